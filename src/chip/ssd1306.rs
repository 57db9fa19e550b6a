//! The SSD1306: 128 x 64, mono.

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::options::{LOW_PRECHARGE_BELOW, Sideways, Toggle, scale};
use crate::{
    Refusal,
    bus::Dc,
    command::{
        controller::{Chip, Context, Scanning, Sink, Timing},
        encoded::{Encoded, encode, linear_clock, multiplex, phases, single, span, within},
        opcode::{Effect, Opcode, one, range},
        output::Output,
        queue::Queue,
        registers::{argument, image_len},
        scroll::{Motion, Towards},
        wiring::{ComLayout, Scan, Wiring},
    },
};

/// The SSD1306 controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1306 {}

impl Ssd1306 {
    /// The usual wiring: both axes reversed, and alternating COM pads.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

/// A command of the SSD1306.
///
/// Those marked *newer silicon* are missing from early chips, which probably run their arguments
/// as commands. The driver sends none of them unless you, or the panel's drive values, ask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// 81h: segment current.
    Contrast(u8),
    /// A4h, A5h: lights every pixel, whatever RAM holds.
    AllOn(Toggle),
    /// A6h, A7h: shows the negative.
    Inverse(Toggle),
    /// AEh, AFh: the panel's drivers.
    Display(Toggle),
    /// 26h, 27h: sets up sideways scrolling.
    ScrollSideways {
        /// Which way.
        direction: Sideways,
        /// The first and last page, 0 to 7.
        pages: (u8, u8),
        /// The code for the frames between steps, 0 to 7. Only 4, 5 and 7 (3, 4 and 2 frames)
        /// mean the same on all silicon.
        interval: u8,
    },
    /// 29h, 2Ah: sets up diagonal scrolling.
    ScrollDiagonally {
        /// Which way, sideways.
        direction: Sideways,
        /// The first and last page that move sideways, 0 to 7.
        pages: (u8, u8),
        /// As for [`ScrollSideways`](Self::ScrollSideways).
        interval: u8,
        /// The rows moved in a step, fewer than the scroll area has.
        rows: u8,
    },
    /// A3h: the rows that scroll vertically.
    ScrollArea {
        /// The rows above them.
        fixed_rows: u8,
        /// How many there are.
        rows: u8,
    },
    /// 2Eh, 2Fh: scrolling as last set up.
    Scrolling(Toggle),
    /// 00h to 0Fh: the low nibble of the column, in page addressing.
    PageColumnLow(u8),
    /// 10h to 17h: the high nibble of the column, in page addressing.
    PageColumnHigh(u8),
    /// B0h to B7h: the page, in page addressing.
    Page(u8),
    /// 20h: how the RAM pointer moves.
    Addressing(Addressing),
    /// 21h: the first and last column, 0 to 127.
    Columns(u8, u8),
    /// 22h: the first and last page, 0 to 7.
    Pages(u8, u8),
    /// 40h to 7Fh: the RAM row shown first, 0 to 63.
    StartLine(u8),
    /// A0h, A1h: which way column addresses run along the segments.
    SegmentScan(Scan),
    /// C0h, C8h: which way the COM lines are scanned.
    ComScan(Scan),
    /// A8h: the rows scanned, 16 to 64.
    Multiplex(u8),
    /// D3h: the shift of the COM lines, 0 to 63.
    Offset(u8),
    /// DAh: how rows reach the COM pads.
    ComLayout(ComLayout),
    /// D5h: the display clock.
    Clock {
        /// 0 to 15; higher is faster.
        oscillator: u8,
        /// 1 to 16.
        divider: u8,
    },
    /// D9h: the drive phases, in clocks.
    Phases {
        /// Discharge, 1 to 15.
        phase1: u8,
        /// Pre-charge, 1 to 15.
        phase2: u8,
    },
    /// DBh: the voltage of unselected rows.
    Vcomh(Vcomh),
    /// E3h: nothing.
    Nop,
    /// 8Dh: the charge pump. Turning it on is refused with an external supply.
    ChargePump(ChargePump),
    /// ADh: the current reference. *Newer silicon.*
    Iref(Iref),
    /// 23h: fading or blinking. *Newer silicon.*
    Fade(Fade),
    /// D6h: shows the top half of RAM at twice the height. *Newer silicon.*
    Zoom(Toggle),
    /// 2Ch, 2Dh: moves part of RAM by one column, once. *Newer silicon.*
    ScrollOneColumn {
        /// Which way.
        direction: Sideways,
        /// The first and last page, 0 to 7.
        pages: (u8, u8),
        /// The first and last column, 0 to 127.
        columns: (u8, u8),
    },
}

/// How the RAM pointer moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Addressing {
    /// Along the window's columns, then to its next page.
    Horizontal = 0,
    /// Down the window's pages, then to its next column.
    Vertical = 1,
    /// Along one page.
    Page = 2,
}

/// The voltage of unselected rows, as a share of the panel supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Vcomh {
    /// 0.65.
    Percent65 = 0x00,
    /// 0.77, as after reset.
    Percent77 = 0x20,
    /// 0.83.
    Percent83 = 0x30,
}

/// The charge pump's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChargePump {
    /// Off, for an external supply.
    Off = 0x10,
    /// 6 V. *Newer silicon.*
    Volts6 = 0x15,
    /// 7.5 V.
    Volts7_5 = 0x14,
    /// 8.5 V. *Newer silicon.*
    Volts8_5 = 0x94,
    /// 9 V. *Newer silicon.*
    Volts9 = 0x95,
}

/// Where the segment current's reference comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Iref {
    /// A resistor on the board, as after reset.
    External = 0x00,
    /// The lower internal current.
    InternalLow = 0x10,
    /// The higher internal current. Boards with no resistor are very dim without it.
    InternalHigh = 0x30,
}

/// Contrast that moves by itself. Each number, 0 to 15, slows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fade {
    /// Steady.
    Off,
    /// Fades out once.
    Out(u8),
    /// Fades out and in, over and over.
    Blink(u8),
}

impl Command {
    const fn encoded(&self) -> Encoded {
        match *self {
            Self::Contrast(contrast) => encode(CONTRAST, &[contrast]),
            Self::AllOn(state) => encode(0xA4 | state as u8, &[]),
            Self::Inverse(state) => encode(0xA6 | state as u8, &[]),
            Self::Display(state) => encode(0xAE | state as u8, &[]),
            Self::ScrollSideways {
                direction,
                pages: (first, last),
                interval,
            } => encode(0x26 + direction as u8, &[0, first, interval, last, 0, 0xFF])
                .ordered(first, last, 7)
                .within("the scroll interval", interval, 0, 7),
            Self::ScrollDiagonally {
                direction,
                pages: (first, last),
                interval,
                rows,
            } => encode(0x29 + direction as u8, &[0, first, interval, last, rows])
                .ordered(first, last, 7)
                .within("the scroll interval", interval, 0, 7)
                .within("the rows of a scroll step", rows, 0, 63),
            Self::ScrollArea { fixed_rows, rows } => encode(SCROLL_AREA, &[fixed_rows, rows]),
            Self::Scrolling(state) => encode(0x2E | state as u8, &[]),
            Self::PageColumnLow(low) => {
                encode(low, &[]).within("the column's low nibble", low, 0, 15)
            }
            Self::PageColumnHigh(high) => {
                encode(0x10 | high, &[]).within("the column's high nibble", high, 0, 7)
            }
            Self::Page(page) => encode(0xB0 | page, &[]).within("the page", page, 0, 7),
            Self::Addressing(addressing) => encode(0x20, &[addressing as u8]),
            Self::Columns(first, last) => span(Ssd1306::SET_COLUMNS, first, last, 127),
            Self::Pages(first, last) => span(Ssd1306::SET_ROWS, first, last, 7),
            Self::StartLine(line) => encode(0x40 | line, &[]).within("the start line", line, 0, 63),
            Self::SegmentScan(scan) => encode(0xA0 | scan as u8, &[]),
            Self::ComScan(scan) => encode(0xC0 | (scan as u8) << 3, &[]),
            Self::Multiplex(rows) => multiplex(0xA8, rows, 64),
            Self::Offset(offset) => single(0xD3, "the display offset", offset, 0, 63),
            Self::ComLayout(layout) => encode(0xDA, &[com_pins(layout)]),
            Self::Clock {
                oscillator,
                divider,
            } => linear_clock(0xD5, oscillator, divider),
            Self::Phases { phase1, phase2 } => phases(PHASES, phase1, phase2, [1, 1]),
            Self::Vcomh(level) => encode(VCOMH, &[level as u8]),
            Self::Nop => encode(Ssd1306::NOP, &[]),
            Self::ChargePump(output) => encode(PUMP, &[output as u8]),
            Self::Iref(source) => encode(0xAD, &[source as u8]),
            Self::Fade(Fade::Off) => encode(0x23, &[0]),
            Self::Fade(Fade::Out(pace)) => {
                encode(0x23, &[0x20 | pace]).within("the fade", pace, 0, 15)
            }
            Self::Fade(Fade::Blink(pace)) => {
                encode(0x23, &[0x30 | pace]).within("the fade", pace, 0, 15)
            }
            Self::Zoom(state) => encode(0xD6, &[state as u8]),
            Self::ScrollOneColumn {
                direction,
                pages,
                columns,
            } => encode(
                0x2C + direction as u8,
                &[0, pages.0, 1, pages.1, columns.0, columns.1],
            )
            .ordered(pages.0, pages.1, 7)
            .ordered(columns.0, columns.1, 127),
        }
    }
}

const CONTRAST: u8 = 0x81;
const PUMP: u8 = 0x8D;
const SCROLL_AREA: u8 = 0xA3;
const PHASES: u8 = 0xD9;
const VCOMH: u8 = 0xDB;

const fn com_pins(layout: ComLayout) -> u8 {
    (layout as u8) << 4 | 0x02
}

const OPCODES: &[Opcode] = &[
    range(0x00, 0x1F, 0, Effect::Pointer),
    one(0x20, 1, Effect::Layout),
    range(0x21, 0x22, 2, Effect::Pointer),
    one(0x23, 1, Effect::Setting),
    range(0x26, 0x27, 6, Effect::ScrollSetup),
    range(0x29, 0x2A, 5, Effect::ScrollSetup),
    range(0x2C, 0x2D, 6, Effect::Ram),
    one(0x2E, 0, Effect::StopScroll),
    one(0x2F, 0, Effect::StartScroll),
    range(0x40, 0x7F, 0, Effect::Layout),
    one(CONTRAST, 1, Effect::Setting),
    one(PUMP, 1, Effect::Setting),
    range(0xA0, 0xA1, 0, Effect::Layout),
    one(SCROLL_AREA, 2, Effect::ScrollArea),
    range(0xA4, 0xA5, 0, Effect::Setting),
    range(0xA6, 0xA7, 0, Effect::Setting),
    one(0xA8, 1, Effect::Layout),
    one(0xAD, 1, Effect::Setting),
    range(0xAE, 0xAF, 0, Effect::Light),
    range(0xB0, 0xB7, 0, Effect::Pointer),
    one(0xC0, 0, Effect::Layout),
    one(0xC8, 0, Effect::Layout),
    one(0xD3, 1, Effect::Layout),
    one(0xD5, 1, Effect::Setting),
    one(0xD6, 1, Effect::Setting),
    one(PHASES, 1, Effect::Setting),
    one(0xDA, 1, Effect::Layout),
    one(VCOMH, 1, Effect::Setting),
    one(0xE3, 0, Effect::Nothing),
];

/// The reset values, and the pump that nearly every module needs.
const DEFAULTS: &[Command] = &[
    Command::Contrast(0x7F),
    Command::ChargePump(ChargePump::Volts7_5),
    Command::AllOn(Toggle::Off),
    Command::Inverse(Toggle::Off),
    Command::Clock {
        oscillator: 8,
        divider: 1,
    },
    Command::Phases {
        phase1: 2,
        phase2: 2,
    },
    Command::Vcomh(Vcomh::Percent77),
];

controller!(Ssd1306 {
    interfaces: I2c, Spi, Spi3Wire, Parallel8;
    formats: BinaryColor;
});

/// Turns the pump off.
pub(crate) const PUMP_OFF: [u8; 2] = [PUMP, ChargePump::Off as u8];
/// The status bit that says the display is off.
const STATUS_OFF: u8 = 0x40;

/// What the SSD1306 reports on a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// Whether the display is on.
    pub const fn is_on(self) -> bool {
        self.0 & STATUS_OFF == 0
    }

    /// The whole byte. The other bits are reserved.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

impl Chip for Ssd1306 {
    const COLUMNS: u8 = 128;
    const ROWS: u8 = 64;
    const ARGUMENTS: Dc = Dc::Command;
    const OPCODES: &'static [Opcode] = OPCODES;
    const NOP: u8 = 0xE3;
    const FLUSHING_NOPS: usize = 6;
    const SET_COLUMNS: u8 = 0x21;
    const SET_ROWS: u8 = 0x22;
    const SWAPS_COM_SIDES: bool = true;
    const TIMING: Timing = Timing {
        startup_ms: 20,
        reset_us: 10,
        settle_us: 0,
        discharge_us: 0,
    };
    const PREPARE: &'static [&'static [u8]] = &[&[0x2E]];
    const START_SCROLL: u8 = 0x2F;
    const STOP_SCROLL: u8 = 0x2E;
    // The area may not be larger than the multiplex ratio.
    const RESET_SCROLL_AREA: &'static [&'static [u8]] = &[&[0xA8, 63, SCROLL_AREA, 0, 64]];
    const PUMPS: bool = true;
    const HAS_ALL_OFF: bool = false;

    type Registers = [u8; image_len(OPCODES)];

    fn save_power(_lines: u8, out: &mut Queue<Self>) {
        out.push(&PUMP_OFF);
    }

    fn scan(scanning: &Scanning, out: &mut Queue<Self>) {
        // Arguments travel as commands here, so several commands can go as one.
        out.push(&[
            0x20,
            Addressing::Horizontal as u8,
            0xA8,
            scanning.rows - 1,
            0xD3,
            scanning.row_offset,
            0xDA,
            com_pins(scanning.com_layout),
            0xA0 | u8::from(scanning.columns_reversed),
            0xC0 | u8::from(scanning.rows_reversed) << 3,
        ]);
    }

    fn start_line(line: u8, out: &mut Queue<Self>) {
        out.push(&[0x40 | line]);
    }

    fn output(output: Output, out: &mut impl Sink) {
        out(&[0xA4 | u8::from(output == Output::AllOn)]);
        out(&[0xA6 | u8::from(output == Output::Inverse)]);
    }

    fn clock(oscillator: u8, divider: u16) -> Encoded {
        linear_clock(0xD5, oscillator, divider.try_into().unwrap_or(0))
    }

    fn brightness(rated: &Context<'_>, level: u8, out: &mut impl Sink) {
        let mut contrast = argument(rated.registers, CONTRAST);
        let mut phases = argument(rated.registers, PHASES);
        let mut vcomh = argument(rated.registers, VCOMH);
        if rated.external_supply {
            // The higher voltage needs less of both.
            (contrast, phases) = (contrast.min(0x9F), 0x22);
        }
        if level < LOW_PRECHARGE_BELOW {
            (phases, vcomh) = (0x10 | phases & 0x0F, Vcomh::Percent65 as u8);
        }
        out(&[CONTRAST, scale(contrast, u32::from(level) + 1)]);
        out(&[PHASES, phases]);
        out(&[VCOMH, vcomh]);
    }

    fn scroll(motion: &Motion, out: &mut impl Sink) -> Result<(), Refusal> {
        motion.require_whole_rows()?;
        let towards = motion.sideways.ok_or(Refusal::Unsupported(
            "the SSD1306 cannot scroll across the rows of the glass without moving along them too",
        ))?;
        let left = u8::from(towards == Towards::LastSegment);
        let (first, last) = (motion.ram.top, motion.ram.bottom - 1);
        let interval = motion.speed.pick([7, 5, 1]);
        if motion.row_step == 0 {
            out(&[0x26 + left, 0, first, interval, last, 0, 0xFF]);
        } else {
            out(&[SCROLL_AREA, first * 8, motion.rows]);
            out(&[0x29 + left, 0, first, interval, last, motion.row_offset()]);
        }
        Ok(())
    }

    fn check(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
        match *command {
            [PUMP, bits] if bits & 0x04 != 0 && context.external_supply => Err(
                Refusal::Unsupported("the charge pump must stay off with an external supply"),
            ),
            [SCROLL_AREA, fixed_rows, rows] => {
                context.check_scroll_area(fixed_rows, rows)?;
                within("the start line", context.start_line, 0, rows - 1)
            }
            [0x29 | 0x2A, .., rows] => within(
                "the rows of a scroll step",
                rows,
                0,
                context.scroll_rows.saturating_sub(1),
            ),
            _ => Ok(()),
        }
    }

    fn busy_us(command: &[u8]) -> u32 {
        match command {
            // Two frames, at 50 Hz or more.
            [0x2C | 0x2D, ..] => 40_000,
            _ => 0,
        }
    }
}
