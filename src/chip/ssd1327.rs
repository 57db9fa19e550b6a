//! The SSD1327: 128 x 128, 16 greys.

use embedded_graphics_core::pixelcolor::Gray4;

use super::{
    HasGamma, HasGpio, HasLock,
    gamma::{Limits, Rules},
    options::{GpioMode, Increment, LOW_PRECHARGE_BELOW, Sideways, Toggle, scale},
};
use crate::{
    Refusal,
    bus::Dc,
    command::{
        controller::{Chip, Context, Scanning, Sink, Timing},
        encoded::{Encoded, encode, linear_clock, lock, multiplex, phases, single, span},
        opcode::{Effect, GAMMA_TABLE, GPIO, LINEAR_GAMMA, Opcode, UNLOCK, one, range},
        output::Output,
        queue::Queue,
        registers::{argument, arguments, image_len},
        scroll::{Motion, Towards},
        wiring::{Scan, Wiring},
    },
};

/// The SSD1327 controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1327 {}

impl Ssd1327 {
    /// The usual wiring: both axes reversed, and alternating COM pads.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

/// A command of the SSD1327.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// 15h: the first and last column of bytes, 0 to 63.
    Columns(u8, u8),
    /// 75h: the first and last row, 0 to 127.
    Rows(u8, u8),
    /// 81h: segment current.
    Contrast(u8),
    /// A0h: how RAM maps to the panel.
    Remap {
        /// Which way column addresses run along the segments.
        columns: Scan,
        /// Exchanges the two pixels of each byte.
        nibble_swap: Toggle,
        /// Which way the RAM pointer moves first.
        increment: Increment,
        /// Which way the COM lines are scanned.
        rows: Scan,
        /// Alternates rows between the COM pads of the two sides.
        com_split: Toggle,
    },
    /// A1h: the RAM row shown first, 0 to 127.
    StartLine(u8),
    /// A2h: the shift of the COM lines, 0 to 127.
    Offset(u8),
    /// A4h to A7h: what the panel makes of RAM.
    Output(Output),
    /// A8h: the rows scanned, 16 to 128.
    Multiplex(u8),
    /// ABh: the logic regulator. Off needs the display off, and counts as sleep.
    Regulator(Toggle),
    /// AEh, AFh: the panel's drivers.
    Display(Toggle),
    /// B1h: the drive phases, in clocks. Their sum must be below the widest gamma pulse.
    Phases {
        /// Discharge, 1 to 15.
        phase1: u8,
        /// Pre-charge, 1 to 15.
        phase2: u8,
    },
    /// B2h: nothing. So are BBh and 84h to 86h.
    Nop,
    /// B3h: the display clock.
    Clock {
        /// 0 to 15; higher is faster.
        oscillator: u8,
        /// 1 to 16.
        divider: u8,
    },
    /// B5h: the controller's own pin.
    Gpio(GpioMode),
    /// B6h: the second pre-charge, 1 to 15 clocks.
    SecondPrecharge(u8),
    /// B8h: the pulse widths of levels 1 to 15, rising strictly from 1 to at most 63.
    GammaTable([u8; 15]),
    /// B9h: the built-in pulse widths. Level 1 may look black with them.
    LinearGamma,
    /// BCh: the pre-charge voltage, from 0 (0.2 of the supply) to 7 (0.613), or 8 for VCOMH.
    PrechargeVoltage(u8),
    /// BEh: the voltage of unselected rows, from 0 (0.72 of the supply) to 7 (0.86).
    Vcomh(u8),
    /// D5h: function selection B.
    Functions {
        /// The second pre-charge.
        second_precharge: Toggle,
        /// An external segment low voltage.
        external_vsl: Toggle,
    },
    /// FDh: makes the controller ignore everything but this command.
    Lock(Toggle),
    /// 26h, 27h: sets up sideways scrolling.
    ScrollSideways {
        /// Which way.
        direction: Sideways,
        /// The first and last row, 0 to 127.
        rows: (u8, u8),
        /// The first and last column of bytes, 0 to 63.
        columns: (u8, u8),
        /// The code for the frames between steps, 0 to 7.
        interval: u8,
    },
    /// 2Eh, 2Fh: scrolling as last set up.
    Scrolling(Toggle),
}

impl Command {
    const fn encoded(&self) -> Encoded {
        match *self {
            Self::Columns(first, last) => span(Ssd1327::SET_COLUMNS, first, last, 63),
            Self::Rows(first, last) => span(Ssd1327::SET_ROWS, first, last, 127),
            Self::Contrast(contrast) => encode(CONTRAST, &[contrast]),
            Self::Remap {
                columns,
                nibble_swap,
                increment,
                rows,
                com_split,
            } => {
                let bits = columns as u8
                    | (nibble_swap as u8) << 1
                    | (increment as u8) << 2
                    | (rows as u8) << 4
                    | (com_split as u8) << 6;
                encode(0xA0, &[bits])
            }
            Self::StartLine(line) => single(0xA1, "the start line", line, 0, 127),
            Self::Offset(offset) => single(0xA2, "the display offset", offset, 0, 127),
            Self::Output(output) => output.encoded(OUTPUTS),
            Self::Multiplex(rows) => multiplex(0xA8, rows, 128),
            Self::Regulator(state) => encode(0xAB, &[state as u8]),
            Self::Display(state) => encode(0xAE | state as u8, &[]),
            Self::Phases { phase1, phase2 } => phases(PHASES, phase1, phase2, [1, 1]),
            Self::Nop => encode(Ssd1327::NOP, &[]),
            Self::Clock {
                oscillator,
                divider,
            } => linear_clock(0xB3, oscillator, divider),
            Self::Gpio(mode) => encode(GPIO, &[mode as u8]),
            Self::SecondPrecharge(clocks) => single(0xB6, "the second pre-charge", clocks, 1, 15),
            Self::GammaTable(table) => Ssd1327::GAMMA.table(&table),
            Self::LinearGamma => encode(LINEAR_GAMMA, &[]),
            Self::PrechargeVoltage(level) => {
                single(PRECHARGE, "the pre-charge voltage", level, 0, 8)
            }
            Self::Vcomh(level) => single(0xBE, "VCOMH", level, 0, 7),
            Self::Functions {
                second_precharge,
                external_vsl,
            } => encode(
                0xD5,
                &[0x60 | (second_precharge as u8) << 1 | external_vsl as u8],
            ),
            Self::Lock(state) => lock(state as u8),
            Self::ScrollSideways {
                direction,
                rows,
                columns,
                interval,
            } => {
                let arguments = [0, rows.0, interval, rows.1, columns.0, columns.1, 0];
                encode(0x26 + direction as u8, &arguments)
                    .ordered(rows.0, rows.1, 127)
                    .ordered(columns.0, columns.1, 63)
                    .within("the scroll interval", interval, 0, 7)
            }
            Self::Scrolling(state) => encode(0x2E | state as u8, &[]),
        }
    }
}

const CONTRAST: u8 = 0x81;
const PHASES: u8 = 0xB1;
const PRECHARGE: u8 = 0xBC;
const OUTPUTS: [u8; 4] = [0xA4, 0xA7, 0xA5, 0xA6];

const OPCODES: &[Opcode] = &[
    one(0x15, 2, Effect::Pointer),
    range(0x26, 0x27, 7, Effect::ScrollSetup),
    one(0x2E, 0, Effect::StopScroll),
    one(0x2F, 0, Effect::StartScroll),
    one(0x75, 2, Effect::Pointer),
    one(CONTRAST, 1, Effect::Setting),
    range(0x84, 0x86, 0, Effect::Nothing),
    range(0xA0, 0xA2, 1, Effect::Layout),
    range(0xA4, 0xA7, 0, Effect::Setting),
    one(0xA8, 1, Effect::Layout),
    one(0xAB, 1, Effect::Regulator),
    range(0xAE, 0xAF, 0, Effect::Light),
    one(PHASES, 1, Effect::Setting),
    one(0xB2, 0, Effect::Nothing),
    one(0xB3, 1, Effect::Setting),
    one(GPIO, 1, Effect::Gpio),
    one(0xB6, 1, Effect::Setting),
    one(GAMMA_TABLE, 15, Effect::Setting),
    one(LINEAR_GAMMA, 0, Effect::SettingOf(GAMMA_TABLE)),
    one(0xBB, 0, Effect::Nothing),
    one(PRECHARGE, 1, Effect::Setting),
    one(0xBE, 1, Effect::Setting),
    one(0xD5, 1, Effect::Setting),
    one(0xFD, 1, Effect::Lock),
];

/// The reset values, and the second pre-charge that every module uses.
const DEFAULTS: &[Command] = &[
    Command::Contrast(0x7F),
    Command::Output(Output::Normal),
    Command::Phases {
        phase1: 4,
        phase2: 7,
    },
    Command::Clock {
        oscillator: 0,
        divider: 1,
    },
    Command::Gpio(GpioMode::Low),
    Command::SecondPrecharge(4),
    Command::LinearGamma,
    Command::PrechargeVoltage(5),
    Command::Vcomh(5),
    Command::Functions {
        second_precharge: Toggle::On,
        external_vsl: Toggle::Off,
    },
];

controller!(Ssd1327 {
    interfaces: I2c, Spi, Spi3Wire, Parallel8;
    formats: Gray4;
});

impl HasGamma for Ssd1327 {}
impl HasGpio for Ssd1327 {}
impl HasLock for Ssd1327 {}

impl Rules for Ssd1327 {
    const GAMMA: Limits = Limits {
        entries: 15,
        lowest: 1,
        white: 28,
        fields: &[(15, 63)],
    };
}

impl Chip for Ssd1327 {
    const COLUMNS: u8 = 128;
    const ROWS: u8 = 128;
    const ARGUMENTS: Dc = Dc::Command;
    const OPCODES: &'static [Opcode] = OPCODES;
    const NOP: u8 = 0xB2;
    const FLUSHING_NOPS: usize = 15;
    const SET_COLUMNS: u8 = 0x15;
    const SET_ROWS: u8 = 0x75;
    const GPIO_PINS: u8 = 1;
    const TIMING: Timing = Timing {
        startup_ms: 20,
        reset_us: 10,
        settle_us: 1_000,
        discharge_us: 0,
    };
    const PREPARE: &'static [&'static [u8]] = &[&UNLOCK, &[0x2E]];
    const START_SCROLL: u8 = 0x2F;
    const STOP_SCROLL: u8 = 0x2E;
    const KEEPS_RAM_ASLEEP: bool = false;

    type Registers = [u8; image_len(OPCODES)];

    fn regulator(_lines: u8, out: &mut Queue<Self>) {
        out.push(&[0xAB, 1]);
    }

    fn save_power(_lines: u8, out: &mut Queue<Self>) {
        out.push(&[0xAB, 0]);
    }

    fn scan(scanning: &Scanning, out: &mut Queue<Self>) {
        // Reversing the columns moves whole bytes. The high nibble stays the first pixel as long
        // as exactly one of that and the nibble swap is on.
        let columns = if scanning.columns_reversed {
            0b01
        } else {
            0b10
        };
        let rows = u8::from(scanning.rows_reversed) << 4;
        let split = u8::from(scanning.com_layout.alternates()) << 6;
        out.push(&[0xA0, columns | rows | split]);
        out.push(&[0xA8, scanning.rows - 1]);
        out.push(&[0xA2, scanning.row_offset]);
    }

    fn output(output: Output, out: &mut impl Sink) {
        out(&[OUTPUTS[output as usize]]);
    }

    fn clock(oscillator: u8, divider: u16) -> Encoded {
        linear_clock(0xB3, oscillator, divider.try_into().unwrap_or(0))
    }

    fn brightness(rated: &Context<'_>, level: u8, out: &mut impl Sink) {
        let contrast = argument(rated.registers, CONTRAST);
        let mut precharge = argument(rated.registers, PRECHARGE);
        if level < LOW_PRECHARGE_BELOW {
            precharge /= 2;
        }
        out(&[CONTRAST, scale(contrast, u32::from(level) + 1)]);
        out(&[PRECHARGE, precharge]);
    }

    fn scroll(motion: &Motion, out: &mut impl Sink) -> Result<(), Refusal> {
        let left = u8::from(motion.only_sideways()? == Towards::LastSegment);
        let (ram, interval) = (motion.ram, motion.speed.pick([7, 5, 1]));
        out(&[
            0x26 + left,
            0,
            ram.top,
            interval,
            ram.bottom - 1,
            ram.left,
            ram.right - 1,
            0,
        ]);
        Ok(())
    }

    fn check(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
        let table = arguments(context.registers, GAMMA_TABLE).and_then(<[u8]>::last);
        let (phases, white) = match *command {
            [PHASES, phases] => (phases, table.copied().unwrap_or(Self::GAMMA.white)),
            [GAMMA_TABLE, .., white] => (argument(context.registers, PHASES), white),
            [LINEAR_GAMMA] => (argument(context.registers, PHASES), Self::GAMMA.white),
            _ => return Ok(()),
        };
        if white <= (phases >> 4) + (phases & 0x0F) {
            return Err(Refusal::Unsupported(
                "the widest gamma pulse must be longer than phases 1 and 2 together",
            ));
        }
        Ok(())
    }
}
