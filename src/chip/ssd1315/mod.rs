//! The SSD1315: 128 x 64, mono. It is often sold as an SSD1306, and differs most in scrolling.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use super::family::{
    charge_pump::{Fade, Iref},
    ssd130x::Addressing,
};
pub use command::{ChargePump, Command};

use super::{
    Toggle,
    declare::controller,
    family::{
        charge_pump::{self, PUMP_OFF},
        ranged_scroll::RangedScrolls,
        ssd130x,
    },
};
use crate::command::{
    model::Model,
    opcode::{Effect, Opcode, join, range},
    wiring::{Scan, Wiring},
};

/// The SSD1315 controller.
///
/// A [`Scroll`](crate::Scroll) moves any way. Its area is whole rows, in groups of 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1315 {}

impl Ssd1315 {
    /// The usual wiring: both axes reversed, and alternating COM pads.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

const SCROLLS: RangedScrolls = RangedScrolls {
    last_column: 127,
    is_padded: false,
    intervals: [7, 6, 1],
};

const OPCODES: &[Opcode] = join!(charge_pump::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    range(0x00, 0x17, 0, Effect::Pointer),
    range(0x29, 0x2A, 7, Effect::ScrollSetup),
];

/// The reset values, and the pump that nearly every module needs.
const DEFAULTS: &[Command] = &[
    Command::Fade(Fade::Off),
    Command::Contrast(0x7F),
    Command::ChargePump(ChargePump::Volts7_5),
    Command::AllOn(Toggle::Off),
    Command::Inverse(Toggle::Off),
    Command::Iref(Iref::External),
    Command::Clock {
        oscillator: 8,
        divider: 1,
    },
    Command::Zoom(Toggle::Off),
    Command::Phases {
        phase1: 2,
        phase2: 2,
    },
    Command::Vcomh(2),
];

controller!(Ssd1315 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [I2c, Spi, Spi3Wire, Parallel8],
    formats: [BinaryColor],
    has: [HasPump(&PUMP_OFF), HasStatus],
});

const MODEL: Model = Model {
    columns: 128,
    opcodes: OPCODES,
    scrolling: Some(ssd130x::scrolling(|motion, out| {
        SCROLLS.set_up(motion, out)
    })),
    ..charge_pump::MODEL
};
