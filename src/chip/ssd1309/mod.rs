//! The SSD1309: 128 x 64, mono. It is an SSD1306 for larger glass, with no charge pump.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use super::family::ssd130x::Addressing;
pub use command::Command;

use super::{
    GpioMode, Toggle,
    declare::controller,
    family::{ranged_scroll::RangedScrolls, ssd130x},
};
use crate::command::{
    model::Model,
    opcode::{Effect, Opcode, UNLOCK, join, one, range},
    wiring::{Scan, Wiring},
};

/// The SSD1309 controller.
///
/// A [`Scroll`](crate::Scroll) moves any way. Its area is whole rows, in groups of 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1309 {}

impl Ssd1309 {
    /// The usual wiring: both axes reversed, and alternating COM pads.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

const GPIO: u8 = 0xDC;

const SCROLLS: RangedScrolls = RangedScrolls {
    last_column: 127,
    is_padded: true,
    intervals: [4, 0, 1],
};

const OPCODES: &[Opcode] = join!(ssd130x::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    range(0x00, 0x1F, 0, Effect::Pointer),
    range(0x26, 0x27, 7, Effect::ScrollSetup),
    range(0x29, 0x2A, 7, Effect::ScrollSetup),
    range(0x2C, 0x2D, 7, Effect::Ram),
    one(GPIO, 1, Effect::Gpio),
    one(0xFD, 1, Effect::Lock),
];

/// The reset values.
const DEFAULTS: &[Command] = &[
    Command::Contrast(0x7F),
    Command::AllOn(Toggle::Off),
    Command::Inverse(Toggle::Off),
    Command::Clock {
        oscillator: 7,
        divider: 1,
    },
    Command::Phases {
        phase1: 2,
        phase2: 2,
    },
    Command::Vcomh(13),
    Command::Gpio(GpioMode::Low),
];

controller!(Ssd1309 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [I2c, Spi, Spi3Wire, Parallel8],
    formats: [BinaryColor],
    has: [
        HasGpio(GPIO, 1),
        HasLock(|out| out.push(&UNLOCK)),
        HasStatus
    ],
});

const MODEL: Model = Model {
    columns: 128,
    opcodes: OPCODES,
    scrolling: Some(ssd130x::scrolling(|motion, out| {
        SCROLLS.set_up(motion, out)
    })),
    ..ssd130x::MODEL
};
