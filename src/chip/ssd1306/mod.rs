//! The SSD1306: 128 x 64, mono.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use command::{Addressing, ChargePump, Command, Fade, Iref, Vcomh};

use super::options::{LOW_PRECHARGE_BELOW, Toggle, scale};
use crate::{
    Refusal,
    bus::Dc,
    command::{
        controller::{Chip, Context, Scanning, Sink, Timing},
        encoded::{Encoded, linear_clock, within},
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
            [0x29 | 0x2A, _, _, _, _, rows] => context.check_row_step(rows),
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
