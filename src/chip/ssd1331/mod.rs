//! The SSD1331: 96 x 64, colour, with a drawing accelerator.

mod command;

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

pub use command::Command;

use super::{
    Output, Toggle,
    declare::controller,
    family::accelerated::{self, SCROLL},
    gamma::Limits,
};
use crate::{
    Refusal,
    command::{
        model::{Context, Model, Scrolling},
        opcode::{Effect, GAMMA_TABLE, Opcode, join, one, range},
        queue::Queue,
        scroll::Motion,
        wiring::{ColorOrder, Scan, Wiring},
    },
    format::Rgb332,
};

/// The SSD1331 controller.
///
/// Its RAM holds 65k colours. It takes `Rgb666` too, which 9 data lines need, but drops the lowest
/// bit of red and blue. That format is a compile error on 16 data lines.
///
/// A [`Scroll`](crate::Scroll) moves any way. Its area is whole rows, and all 64 to move up or
/// down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1331 {}

impl Ssd1331 {
    /// The usual wiring: both axes reversed, alternating COM pads, and blue on SA.
    pub const WIRING: Wiring =
        Wiring::new(Scan::Reversed, Scan::Reversed).with_color_order(ColorOrder::Bgr);
}

const COLUMNS: u8 = 96;
const ROWS: u8 = 64;
const PRECHARGE_SPEEDS: [u8; 3] = [0x8A, 0x8B, 0x8C];

const OPCODES: &[Opcode] = join!(accelerated::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    // The other two count as its arguments, so nothing can ever come between the three.
    one(PRECHARGE_SPEEDS[0], 5, Effect::Setting),
    one(0xAD, 1, Effect::Setting),
    one(0xB0, 1, Effect::Setting),
    one(GAMMA_TABLE, 32, Effect::Setting),
    range(0xBC, 0xBD, 0, Effect::Nothing),
];

/// The reset values, and the choice of supply that must follow every reset.
const DEFAULTS: &[Command] = &[
    Command::DrawOptions {
        fill: Toggle::Off,
        inverse_copy: Toggle::Off,
    },
    Command::ContrastA(0x80),
    Command::ContrastB(0x80),
    Command::ContrastC(0x80),
    Command::MasterCurrent(15),
    Command::SecondPrechargeSpeeds([0x80; 3]),
    Command::Output(Output::Normal),
    Command::ExternalSupply,
    Command::PowerSave(Toggle::On),
    Command::Phases {
        phase1: 4,
        phase2: 7,
    },
    Command::Clock {
        oscillator: 13,
        divider: 1,
    },
    Command::LinearGamma,
    Command::PrechargeVoltage(31),
    Command::Vcomh(31),
];

controller!(Ssd1331 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [Spi, Parallel8, Parallel9, Parallel16],
    formats: [Rgb332, Rgb565, Rgb666],
    has: [
        HasAccelerator,
        HasDimMode(accelerated::dim_mode),
        HasLock(accelerated::unlock)
    ],
    gamma: Limits {
        entries: 32,
        skipped_levels: 1,
        lowest: 1,
        white: 125,
        fields: &[(32, 125)],
    },
});

const MODEL: Model = Model {
    columns: COLUMNS as usize,
    rows: ROWS,
    most_lines_for_262k: 9,
    opcodes: OPCODES,
    // The arguments of a gamma table, and of a rectangle.
    fillers_to_end_command: 32,
    fillers_to_end_drawing: 10,
    check,
    scrolling: Some(Scrolling {
        start: 0x2F,
        stop: 0x2E,
        set_up: set_up_scroll,
        reset_area: |_| {},
    }),
    ..accelerated::MODEL
};

const ONLY_ALL_ROWS: Refusal =
    Refusal::Unsupported("the SSD1331 scrolls across the rows of the glass only with all 64");

fn set_up_scroll(motion: &Motion, out: &mut Queue) -> Result<(), Refusal> {
    motion.require_whole_rows()?;
    if motion.row_step != 0 && motion.rows != ROWS {
        return Err(ONLY_ALL_ROWS);
    }
    // The controller scrolls only towards SEG0. A step of 95 columns looks like one column the
    // other way.
    let column_step = (-motion.segment_step).rem_euclid(COLUMNS as i8) as u8;
    let (top, rows) = (motion.ram.top, motion.ram.height() as u8);
    let (row_step, interval) = (motion.row_offset(), motion.speed.pick([0, 1, 2]));
    out.push(&[SCROLL, column_step, top, rows, row_step, interval]);
    Ok(())
}

fn check(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
    match *command {
        [SCROLL, _, _, _, 1..=u8::MAX, _] if context.rows != ROWS => Err(ONLY_ALL_ROWS),
        [a, _, b, _, c, _] if [a, b, c] == PRECHARGE_SPEEDS => Ok(()),
        [opcode, ..] if PRECHARGE_SPEEDS.contains(&opcode) => Err(Refusal::Unsupported(
            "0x8A, 0x8B and 0x8C must come together: send `SecondPrechargeSpeeds`",
        )),
        _ => Ok(()),
    }
}
