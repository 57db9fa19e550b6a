//! The SSD1327: 128 x 128, 16 greys.

mod command;

use embedded_graphics_core::pixelcolor::Gray4;

pub use command::Command;

use super::{
    declare::controller,
    gamma::{Limits, Rules},
    options::{GpioMode, Toggle, scale},
};
use crate::{
    Refusal,
    command::{
        encoded::{linear_clock, narrow},
        model::{Context, Model, Scanning, Scrolling, Supply, Timing},
        opcode::{Effect, GAMMA_TABLE, GPIO, LINEAR_GAMMA, Opcode, UNLOCK, one, range},
        output::Output,
        queue::Queue,
        registers::{argument, arguments},
        scroll::Motion,
        wiring::{Scan, Wiring},
    },
};

/// The SSD1327 controller.
///
/// A [`Scroll`](crate::Scroll) moves sideways. Its area needs even left and right edges. Sources
/// disagree on the sideways direction, so it may be the opposite of the one asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1327 {}

impl Ssd1327 {
    /// The usual wiring: both axes reversed, and alternating COM pads.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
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
    range(0xA0, 0xA2, 1, Effect::Geometry),
    range(0xA4, 0xA7, 0, Effect::Setting),
    one(0xA8, 1, Effect::Geometry),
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
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [I2c, Spi, Spi3Wire, Parallel8],
    formats: [Gray4],
    has: [HasGpio(GPIO, 1), HasLock(|out| out.push(&UNLOCK))],
    gamma: Limits {
        entries: 15,
        skipped_levels: 0,
        lowest: 1,
        white: 28,
        fields: &[(15, 63)],
    },
});

const MODEL: Model = Model {
    columns: 128,
    rows: 128,
    column_pixels: 2,
    opcodes: OPCODES,
    nop: 0xB2,
    // As a missing argument, this NOP leaves the regulator on and the lock open. 0xB2 would not.
    filler: 0xBB,
    fillers_to_end_command: 15,
    check,
    timing: Timing {
        settle_us: 1_000,
        ..Timing::BASE
    },
    regulator_on: |_, out| out.push(&[0xAB, 1]),
    save_power: |_, out| out.push(&[0xAB, 0]),
    scan,
    output: |output, out| out.push(&[OUTPUTS[output as usize]]),
    clock: |oscillator, divider, out| {
        out.push_checked(&linear_clock(0xB3, oscillator, narrow(divider)))
    },
    brightness,
    scrolling: Some(Scrolling {
        start: 0x2F,
        stop: 0x2E,
        set_up: set_up_scroll,
        reset_area: |_| {},
    }),
    ..Model::BASE
};

fn scan(scanning: &Scanning, out: &mut Queue) {
    // Reversing the columns moves whole bytes. The high nibble stays the first pixel as long
    // as exactly one of that and the nibble swap is on.
    let columns = if scanning.segments_reversed {
        0b01
    } else {
        0b10
    };
    let rows = u8::from(scanning.coms_reversed) << 4;
    let split = u8::from(scanning.com_layout.alternates()) << 6;
    out.push(&[0xA0, columns | rows | split]);
    out.push(&[0xA8, scanning.coms - 1]);
    out.push(&[0xA2, scanning.com_offset]);
}

/// At the dim end the pre-charge alone lights a pixel, so it is lowered too, a step at a time.
fn brightness(rated: &[u8], _: Supply, level: u8, out: &mut Queue) {
    let precharge = argument(rated, PRECHARGE);
    out.push(&[
        CONTRAST,
        scale(argument(rated, CONTRAST), u32::from(level) + 1),
    ]);
    out.push(&[PRECHARGE, precharge.min(precharge / 2 + level / 8)]);
}

fn set_up_scroll(motion: &Motion, out: &mut Queue) -> Result<(), Refusal> {
    motion.require_only_sideways()?;
    let (ram, interval) = (motion.ram, motion.speed.pick([7, 5, 1]));
    let opcode = 0x26 + u8::from(motion.column_step < 0);
    out.push(&[
        opcode,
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
        [PHASES, phases] => (phases, table.copied().unwrap_or(Ssd1327::GAMMA.white)),
        [GAMMA_TABLE, .., white] => (argument(context.registers, PHASES), white),
        [LINEAR_GAMMA] => (argument(context.registers, PHASES), Ssd1327::GAMMA.white),
        _ => return Ok(()),
    };
    if white <= (phases >> 4) + (phases & 0x0F) {
        return Err(Refusal::Unsupported(
            "the widest gamma pulse must be longer than phases 1 and 2 together",
        ));
    }
    Ok(())
}
