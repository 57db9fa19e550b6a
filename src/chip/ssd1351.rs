//! The SSD1351: 128 x 128, colour.

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

use super::{
    HasGamma, HasGpio, HasLock,
    color::{Remap, dim, remap},
    gamma::{Limits, Rules},
    options::{GpioMode, Toggle},
};
use crate::{
    Refusal,
    bus::Dc,
    command::{
        controller::{Chip, Context, Scanning, Sink, Timing},
        encoded::{Encoded, encode, lock, multiplex, nibbles, phases, single, span},
        opcode::{Effect, GAMMA_TABLE, GPIO, LINEAR_GAMMA, Opcode, UNLOCK, one, range},
        output::Output,
        queue::Queue,
        registers::{argument, arguments, image_len},
        scroll::{Motion, Towards},
        wiring::{Scan, Wiring},
    },
    format::Rgb666Paired,
};

/// The SSD1351 controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1351 {}

impl Ssd1351 {
    /// The usual wiring: rows reversed, alternating COM pads, and red on SA.
    pub const WIRING: Wiring = Wiring::new(Scan::Forward, Scan::Reversed);
}

/// A command of the SSD1351.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// 15h: the first and last column, 0 to 127.
    Columns(u8, u8),
    /// 75h: the first and last row, 0 to 127.
    Rows(u8, u8),
    /// 5Ch: starts a write to RAM.
    WriteRam,
    /// 5Dh: starts a read from RAM.
    ReadRam,
    /// A0h: how RAM maps to the panel.
    Remap(Remap),
    /// A1h: the RAM row shown first, 0 to 127.
    StartLine(u8),
    /// A2h: the shift of the COM lines, 0 to 127.
    Offset(u8),
    /// A4h to A7h: what the panel makes of RAM.
    Output(Output),
    /// ABh: function selection.
    Functions {
        /// The logic regulator. Off needs the display off, and counts as sleep.
        regulator: Toggle,
        /// The data lines of a parallel bus: 8, 16 or 18.
        lines: u8,
    },
    /// AEh, AFh: the panel's drivers.
    Display(Toggle),
    /// B1h: the drive phases.
    Phases {
        /// Discharge, 2 to 15, for 2n + 1 clocks.
        phase1: u8,
        /// Pre-charge, 3 to 15 clocks.
        phase2: u8,
    },
    /// B2h: display enhancement.
    Enhancement(Toggle),
    /// B3h: the display clock.
    Clock {
        /// 0 to 15; higher is faster.
        oscillator: u8,
        /// A power of two, from 1 to 1024.
        divider: u16,
    },
    /// B4h: takes the segment low voltage from outside, the only valid choice.
    ExternalVsl,
    /// B5h: the controller's own pins, GPIO0 and GPIO1.
    Gpio(GpioMode, GpioMode),
    /// B6h: the second pre-charge, 1 to 15 clocks.
    SecondPrecharge(u8),
    /// B8h: the pulse widths of levels 1 to 63, rising strictly to at most 180.
    GammaTable([u8; 63]),
    /// B9h: the built-in pulse widths.
    LinearGamma,
    /// BBh: the pre-charge voltage, from 0 (0.2 of the supply) to 31 (0.6).
    PrechargeVoltage(u8),
    /// BEh: the voltage of unselected rows, from 0 (0.72 of the supply) to 7 (0.86).
    Vcomh(u8),
    /// C1h: the segment currents of colours A, B and C.
    Contrast(u8, u8, u8),
    /// C7h: scales all three currents, 0 to 15, for n + 1 sixteenths.
    MasterCurrent(u8),
    /// CAh: the rows scanned, 16 to 128.
    Multiplex(u8),
    /// E3h: nothing. So are ADh, B0h and D1h.
    Nop,
    /// FDh 12h, 16h: makes the controller ignore everything but FDh.
    Lock(Toggle),
    /// FDh B1h, B0h: makes it ignore A2h, B1h, B3h, BBh, BEh and C1h. The driver needs those, so
    /// its next call lifts this.
    Restrict(Toggle),
    /// 96h: sets up sideways scrolling.
    ScrollSideways {
        /// Which way.
        step: ScrollStep,
        /// The first row that moves.
        first_row: u8,
        /// How many rows move, to row 127 at most.
        rows: u8,
        /// 1 (normal) to 3 (slowest).
        interval: u8,
    },
    /// 9Eh, 9Fh: scrolling as last set up.
    Scrolling(Toggle),
}

/// Which way the SSD1351 scrolls, a column at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScrollStep {
    /// Not at all.
    None = 0x00,
    /// Towards SEG127.
    TowardsLastSegment = 0x01,
    /// Towards SEG0.
    TowardsFirstSegment = 0xFF,
}

impl Command {
    const fn encoded(&self) -> Encoded {
        match *self {
            Self::Columns(first, last) => span(Ssd1351::SET_COLUMNS, first, last, 127),
            Self::Rows(first, last) => span(Ssd1351::SET_ROWS, first, last, 127),
            Self::WriteRam => encode(0x5C, &[]),
            Self::ReadRam => encode(0x5D, &[]),
            Self::Remap(remap) => remap.encoded_without_extras(),
            Self::StartLine(line) => single(0xA1, "the start line", line, 0, 127),
            Self::Offset(offset) => single(0xA2, "the display offset", offset, 0, 127),
            Self::Output(output) => output.encoded(OUTPUTS),
            Self::Functions { regulator, lines } => {
                let command = encode(FUNCTIONS, &[width_bits(lines) | regulator as u8]);
                match lines {
                    8 | 16 | 18 => command,
                    _ => command.refuse(Refusal::Unsupported(
                        "the SSD1351 has 8, 16 or 18 data lines",
                    )),
                }
            }
            Self::Display(state) => encode(0xAE | state as u8, &[]),
            Self::Phases { phase1, phase2 } => phases(0xB1, phase1, phase2, [2, 3]),
            Self::Enhancement(state) => encode(0xB2, &[0xA4 * state as u8, 0, 0]),
            Self::Clock {
                oscillator,
                divider,
            } => {
                let command = encode(0xB3, &[nibbles(oscillator, divider.trailing_zeros() as u8)])
                    .within("the oscillator setting", oscillator, 0, 15);
                if divider.is_power_of_two() && divider <= 1024 {
                    return command;
                }
                command.refuse(Refusal::Unsupported(
                    "the SSD1351's clock divider must be a power of two, up to 1024",
                ))
            }
            Self::ExternalVsl => encode(0xB4, &[0xA0, 0xB5, 0x55]),
            Self::Gpio(gpio0, gpio1) => encode(GPIO, &[(gpio1 as u8) << 2 | gpio0 as u8]),
            Self::SecondPrecharge(clocks) => single(0xB6, "the second pre-charge", clocks, 1, 15),
            Self::GammaTable(table) => Ssd1351::GAMMA.table(&table),
            Self::LinearGamma => encode(LINEAR_GAMMA, &[]),
            Self::PrechargeVoltage(level) => single(0xBB, "the pre-charge voltage", level, 0, 31),
            Self::Vcomh(level) => single(0xBE, "VCOMH", level, 0, 7),
            Self::Contrast(a, b, c) => encode(CONTRAST, &[a, b, c]),
            Self::MasterCurrent(current) => single(MASTER, "the master current", current, 0, 15),
            Self::Multiplex(rows) => multiplex(0xCA, rows, 128),
            Self::Nop => encode(Ssd1351::NOP, &[]),
            Self::Lock(state) => lock(state as u8),
            Self::Restrict(state) => encode(0xFD, &[0xB1 - state as u8]),
            Self::ScrollSideways {
                step,
                first_row,
                rows,
                interval,
            } => encode(SCROLL, &[step as u8, first_row, rows, 0, interval])
                .within("the first scrolled row", first_row, 0, 127)
                .within(
                    "the scrolled rows",
                    rows,
                    0,
                    128u8.saturating_sub(first_row),
                )
                .within("the scroll interval", interval, 1, 3),
            Self::Scrolling(state) => encode(0x9E | state as u8, &[]),
        }
    }
}

const SCROLL: u8 = 0x96;
const FUNCTIONS: u8 = 0xAB;
const CONTRAST: u8 = 0xC1;
const MASTER: u8 = 0xC7;
const OUTPUTS: [u8; 4] = [0xA6, 0xA7, 0xA5, 0xA4];
/// The datasheet's 500 ns a pixel after a scroll command, for all of RAM.
const SCROLL_US: u32 = 128 * 128 / 2;

const fn width_bits(lines: u8) -> u8 {
    match lines {
        16 => 0x40,
        18 => 0xC0,
        _ => 0x00,
    }
}

const OPCODES: &[Opcode] = &[
    one(0x15, 2, Effect::Pointer),
    range(0x5C, 0x5D, 0, Effect::Pointer),
    one(0x75, 2, Effect::Pointer),
    one(SCROLL, 5, Effect::ScrollSetup),
    one(0x9E, 0, Effect::StopScroll),
    one(0x9F, 0, Effect::StartScroll),
    range(0xA0, 0xA2, 1, Effect::Layout),
    range(0xA4, 0xA7, 0, Effect::Setting),
    one(FUNCTIONS, 1, Effect::Regulator),
    one(0xAD, 0, Effect::Nothing),
    range(0xAE, 0xAF, 0, Effect::Light),
    one(0xB0, 0, Effect::Nothing),
    one(0xB1, 1, Effect::Setting),
    one(0xB2, 3, Effect::Setting),
    one(0xB3, 1, Effect::Setting),
    one(0xB4, 3, Effect::Setting),
    one(GPIO, 1, Effect::Gpio),
    one(0xB6, 1, Effect::Setting),
    one(GAMMA_TABLE, 63, Effect::Setting),
    one(LINEAR_GAMMA, 0, Effect::SettingOf(GAMMA_TABLE)),
    one(0xBB, 1, Effect::Setting),
    one(0xBE, 1, Effect::Setting),
    one(CONTRAST, 3, Effect::Setting),
    one(MASTER, 1, Effect::Setting),
    one(0xCA, 1, Effect::Layout),
    one(0xD1, 0, Effect::Nothing),
    one(0xE3, 0, Effect::Nothing),
    one(0xFD, 1, Effect::Lock),
];

/// The reset values.
const DEFAULTS: &[Command] = &[
    Command::Output(Output::Normal),
    Command::Phases {
        phase1: 2,
        phase2: 8,
    },
    Command::Enhancement(Toggle::Off),
    Command::Clock {
        oscillator: 13,
        divider: 2,
    },
    Command::ExternalVsl,
    Command::Gpio(GpioMode::Low, GpioMode::Low),
    Command::SecondPrecharge(8),
    Command::LinearGamma,
    Command::PrechargeVoltage(0x17),
    Command::Vcomh(5),
    Command::Contrast(0x8A, 0x51, 0x8A),
    Command::MasterCurrent(15),
];

controller!(Ssd1351 {
    interfaces: Spi, Spi3Wire, Parallel8, Parallel16, Parallel18;
    formats: Rgb565, Rgb666, Rgb666Paired;
});

impl HasGamma for Ssd1351 {}
impl HasGpio for Ssd1351 {}
impl HasLock for Ssd1351 {}

impl Rules for Ssd1351 {
    const GAMMA: Limits = Limits {
        entries: 63,
        lowest: 0,
        white: 124,
        fields: &[(63, 180)],
    };
}

impl Chip for Ssd1351 {
    const COLUMNS: u8 = 128;
    const ROWS: u8 = 128;
    const ARGUMENTS: Dc = Dc::Data;
    const OPCODES: &'static [Opcode] = OPCODES;
    const NOP: u8 = 0xE3;
    const FLUSHING_NOPS: usize = 1;
    const SET_COLUMNS: u8 = 0x15;
    const SET_ROWS: u8 = 0x75;
    const WRITE_RAM: Option<u8> = Some(0x5C);
    const READ_RAM: Option<u8> = Some(0x5D);
    const TURNS: bool = true;
    const GPIO_PINS: u8 = 2;
    const TIMING: Timing = Timing {
        startup_ms: 300,
        reset_us: 10,
        settle_us: SCROLL_US,
        discharge_us: 0,
    };
    const PREPARE: &'static [&'static [u8]] = &[&UNLOCK, &[0xFD, 0xB1], &[0x9E]];
    const START_SCROLL: u8 = 0x9F;
    const STOP_SCROLL: u8 = 0x9E;

    type Registers = [u8; image_len(OPCODES)];

    fn regulator(lines: u8, out: &mut Queue<Self>) {
        out.push(&[FUNCTIONS, width_bits(lines) | 1]);
    }

    fn save_power(lines: u8, out: &mut Queue<Self>) {
        out.push(&[FUNCTIONS, width_bits(lines)]);
    }

    fn scan(scanning: &Scanning, out: &mut Queue<Self>) {
        out.push(&remap(scanning));
        out.push(&[0xCA, scanning.rows - 1]);
        out.push(&[0xA2, scanning.row_offset]);
    }

    fn output(output: Output, out: &mut impl Sink) {
        out(&[OUTPUTS[output as usize]]);
    }

    fn clock(oscillator: u8, divider: u16) -> Encoded {
        Command::Clock {
            oscillator,
            divider,
        }
        .encoded()
    }

    fn brightness(rated: &Context<'_>, level: u8, out: &mut impl Sink) {
        let contrasts = arguments(rated.registers, CONTRAST).and_then(<[u8]>::first_chunk);
        let contrasts = contrasts.copied().unwrap_or_default();
        let ([a, b, c], master) = dim(contrasts, argument(rated.registers, MASTER), level);
        out(&[CONTRAST, a, b, c]);
        out(&[MASTER, master]);
    }

    fn scroll(motion: &Motion, out: &mut impl Sink) -> Result<(), Refusal> {
        let step = match motion.only_sideways()? {
            Towards::FirstSegment => ScrollStep::TowardsFirstSegment,
            Towards::LastSegment => ScrollStep::TowardsLastSegment,
        };
        motion.require_whole_rows()?;
        let (rows, interval) = (motion.ram.height() as u8, motion.speed.pick([1, 2, 3]));
        out(&[SCROLL, step as u8, motion.ram.top, rows, 0, interval]);
        Ok(())
    }

    fn busy_us(command: &[u8]) -> u32 {
        match command {
            [0x9E | 0x9F] => SCROLL_US,
            _ => 0,
        }
    }
}
