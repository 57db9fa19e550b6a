//! The SSD1315: 128 x 64, mono. It is often sold as an SSD1306, and differs most in scrolling.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use super::ssd1306::{Addressing, Fade, Iref};
pub use command::{ChargePump, Command};

use super::{HasPump, HasStatus, Toggle, family::ssd130x, ssd1306};
use crate::command::{
    model::Model,
    opcode::{Effect, Opcode, join, range},
    wiring::{Scan, Wiring},
};

/// The SSD1315 controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1315 {}

impl Ssd1315 {
    /// The usual wiring: both axes reversed, and alternating COM pads.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

const OPCODES: &[Opcode] = join!(ssd1306::OPCODES_WITH_PUMP, OWN_OPCODES);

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
    interfaces: I2c, Spi, Spi3Wire, Parallel8;
    formats: BinaryColor;
});

impl HasPump for Ssd1315 {}
impl HasStatus for Ssd1315 {}

const MODEL: Model = Model {
    opcodes: OPCODES,
    trailers: &[],
    scrolling: Some(ssd130x::scrolling(|motion, out| {
        ssd130x::set_up_ranged_scroll(motion, [7, 6, 1], command::sideways_scroll, out)
    })),
    ..ssd1306::MODEL
};
