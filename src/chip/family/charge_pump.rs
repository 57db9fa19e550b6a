//! What the SSD1306 and SSD1315 add to their family: a charge pump, fading and zoom.

use super::ssd130x;
use crate::{
    Refusal,
    command::{
        encoded::{Encoded, encode},
        model::{Context, Model, Supply, Timing},
        opcode::{Effect, Opcode, join, one, range},
        power::SUPPLY_US,
    },
};

const FADE: u8 = 0x23;
pub const PUMP: u8 = 0x8D;
pub const PUMP_OFF: [u8; 2] = [PUMP, 0x10];
pub const ZOOM: u8 = 0xD6;

pub const OPCODES: &[Opcode] = join!(ssd130x::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    one(FADE, 1, Effect::Setting),
    range(0x26, 0x27, 6, Effect::ScrollSetup),
    range(0x2C, 0x2D, 6, Effect::Ram),
    one(PUMP, 1, Effect::Setting),
    one(0xAD, 1, Effect::Setting),
    one(ZOOM, 1, Effect::Setting),
];

pub const MODEL: Model = Model {
    check,
    save_power: |_, out| out.push(&PUMP_OFF),
    timing: Timing {
        pump_start_us: SUPPLY_US,
        ..Timing::BASE
    },
    ..ssd130x::MODEL
};

fn check(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
    match *command {
        [PUMP, bits] if bits & 0x04 != 0 && context.supply == Supply::External => Err(
            Refusal::Unsupported("the charge pump must stay off with an external supply"),
        ),
        _ => ssd130x::check_scrolling(command, context),
    }
}

/// Where the segment current's reference comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Iref {
    /// A resistor on the board, as after reset.
    External = 0x00,
    /// The lower internal current.
    InternalLow = 0x10,
    /// The higher internal current. Boards with no resistor are very dim without it.
    InternalHigh = 0x30,
}

/// Contrast that moves by itself. Each number, 0 to 15, slows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fade {
    /// Steady.
    Off,
    /// Fades out once.
    Out(u8),
    /// Fades out and in, over and over.
    Blink(u8),
}

impl Fade {
    pub(in crate::chip) const fn encoded(self) -> Encoded {
        match self {
            Self::Off => encode(FADE, &[0]),
            Self::Out(pace) => encode(FADE, &[0x20 | pace]).within("the fade", pace, 0, 15),
            Self::Blink(pace) => encode(FADE, &[0x30 | pace]).within("the fade", pace, 0, 15),
        }
    }
}
