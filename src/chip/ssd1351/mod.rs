//! The SSD1351: 128 x 128, colour.

mod command;

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

pub use command::{Command, ScrollStep};

use super::{
    HasGamma, HasGpio, HasLock,
    color::{dim, remap},
    gamma::{Limits, Rules},
    options::{GpioMode, Toggle},
};
use crate::{
    Refusal,
    bus::Dc,
    command::{
        controller::{Chip, Context, Scanning, Sink, Timing},
        encoded::Encoded,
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
