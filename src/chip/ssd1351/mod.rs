//! The SSD1351: 128 x 128, colour.

mod command;

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

pub use command::{Command, ScrollStep};

use super::{
    color::{dim, remap},
    declare::controller,
    family::write_ram::{self, CONTRAST, FUNCTIONS, MASTER},
    gamma::Limits,
    options::{GpioMode, Toggle},
};
use crate::{
    Refusal,
    command::{
        model::{Axes, Model, Scrolling, Supply},
        opcode::{Effect, GAMMA_TABLE, GPIO, Opcode, UNLOCK, join, one, range},
        output::Output,
        queue::Queue,
        registers::{argument, arguments},
        scroll::Motion,
        wiring::{Scan, Wiring},
    },
    format::Rgb666Paired,
    panic_free::OrBug,
};

/// The SSD1351 controller.
///
/// A [`Scroll`](crate::Scroll) moves sideways. Its area is whole rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1351 {}

impl Ssd1351 {
    /// The usual wiring: rows reversed, alternating COM pads, and red on SA.
    pub const WIRING: Wiring = Wiring::new(Scan::Forward, Scan::Reversed);
}

const SCROLL: u8 = 0x96;
/// The datasheet's 500 ns a pixel after a scroll command, for all of RAM.
const SCROLL_US: u32 = 128 * 128 / 2;

const fn width_bits(lines: u8) -> u8 {
    match lines {
        16 => 0x40,
        18 => 0xC0,
        _ => 0x00,
    }
}

const OPCODES: &[Opcode] = join!(write_ram::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    one(SCROLL, 5, Effect::ScrollSetup),
    one(0x9E, 0, Effect::StopScroll),
    one(0x9F, 0, Effect::StartScroll),
    range(0xA0, 0xA2, 1, Effect::Geometry),
    one(0xAD, 0, Effect::Nothing),
    one(0xB0, 0, Effect::Nothing),
    one(0xB2, 3, Effect::Setting),
    one(0xB4, 3, Effect::Setting),
    one(GAMMA_TABLE, 63, Effect::Setting),
    one(CONTRAST, 3, Effect::Setting),
    one(0xD1, 0, Effect::Nothing),
    one(0xE3, 0, Effect::Nothing),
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
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [Spi, Spi3Wire, Parallel8, Parallel16, Parallel18],
    formats: [Rgb565, Rgb666, Rgb666Paired],
    has: [HasGpio(GPIO, 2), HasLock(unlock)],
    gamma: Limits {
        entries: 63,
        skipped_levels: 0,
        lowest: 0,
        white: 124,
        fields: &[(63, 180)],
    },
});

const MODEL: Model = Model {
    columns: 128,
    rows: 128,
    axes: Axes::Turnable,
    opcodes: OPCODES,
    busy_us: |command| match command {
        [0x9E | 0x9F] => SCROLL_US,
        _ => 0,
    },
    regulator_on: |lines, out| out.push(&[FUNCTIONS, width_bits(lines) | 1]),
    save_power: |lines, out| out.push(&[FUNCTIONS, width_bits(lines)]),
    scan: |scanning, out| {
        out.push(&remap(scanning));
        out.push(&[0xCA, scanning.coms - 1]);
        out.push(&[0xA2, scanning.com_offset]);
    },
    brightness,
    scrolling: Some(Scrolling {
        start: 0x9F,
        stop: 0x9E,
        set_up: set_up_scroll,
        reset_area: |_| {},
    }),
    ..write_ram::MODEL
};

fn unlock(out: &mut Queue) {
    out.push(&UNLOCK);
    out.push(&[0xFD, 0xB1]);
}

fn brightness(rated: &[u8], _: Supply, level: u8, out: &mut Queue) {
    let contrasts = arguments(rated, CONTRAST).and_then(<[u8]>::first_chunk);
    let ([a, b, c], master) = dim(
        contrasts.copied().or_bug_default(),
        argument(rated, MASTER),
        level,
    );
    out.push(&[CONTRAST, a, b, c]);
    out.push(&[MASTER, master]);
}

fn set_up_scroll(motion: &Motion, out: &mut Queue) -> Result<(), Refusal> {
    motion.require_only_sideways()?;
    motion.require_whole_rows()?;
    let step = match motion.segment_step {
        ..0 => ScrollStep::TowardsFirstSegment,
        0.. => ScrollStep::TowardsLastSegment,
    };
    let (rows, interval) = (motion.ram.height() as u8, motion.speed.pick([1, 2, 3]));
    out.push(&[SCROLL, step as u8, motion.ram.top, rows, 0, interval]);
    Ok(())
}
