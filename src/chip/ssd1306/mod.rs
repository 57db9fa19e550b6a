//! The SSD1306: 128 x 64, mono.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use super::family::{
    charge_pump::{Fade, Iref},
    mono::Status,
    ssd130x::Addressing,
};
pub use command::{ChargePump, Command, Vcomh};

use super::{
    Toggle,
    declare::controller,
    family::{
        charge_pump::{self, PUMP_OFF},
        mono::NOP,
        ssd130x::{self, SCROLL_AREA},
    },
};
use crate::{
    Refusal,
    command::{
        model::{Model, Trailer},
        opcode::{Effect, Opcode, join, range},
        queue::Queue,
        scroll::Motion,
        wiring::{Scan, Wiring},
    },
};

/// The SSD1306 controller.
///
/// A [`Scroll`](crate::Scroll) moves sideways or diagonally. Its area is whole rows, in groups of
/// 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1306 {}

impl Ssd1306 {
    /// The usual wiring: both axes reversed, and alternating COM pads.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

const LAST_COLUMN: u8 = 127;

const OPCODES: &[Opcode] = join!(charge_pump::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    range(0x00, 0x1F, 0, Effect::Pointer),
    range(0x29, 0x2A, 5, Effect::ScrollSetup),
];

/// The reset values, and the pump that nearly every module needs.
///
/// Early silicon lacks fade and zoom. It takes their argument, `0x00`, for a page-mode column, which
/// does no harm.
const DEFAULTS: &[Command] = &[
    Command::Fade(Fade::Off),
    Command::Zoom(Toggle::Off),
    Command::Contrast(0x7F),
    Command::ChargePump(ChargePump::Volts7_5),
    Command::AllOn(Toggle::Off),
    Command::Inverse(Toggle::Off),
    Command::Clock {
        oscillator: 8,
        divider: 1,
    },
    Command::Phases {
        phase1: 2,
        phase2: 2,
    },
    Command::Vcomh(Vcomh::Percent77),
];

controller!(Ssd1306 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [I2c, Spi, Spi3Wire, Parallel8],
    formats: [BinaryColor],
    has: [HasPump(&PUMP_OFF), HasStatus],
});

const MODEL: Model = Model {
    columns: LAST_COLUMN as usize + 1,
    opcodes: OPCODES,
    // The SSD1315 and SSD1309 are often sold as this chip. Their scroll set-ups take up to seven
    // arguments, so NOPs make up that number.
    trailers: &[
        Trailer {
            after: 0x26..=0x2D,
            opcode: NOP,
        },
        Trailer {
            after: 0x29..=0x2A,
            opcode: NOP,
        },
    ],
    scrolling: Some(ssd130x::scrolling(set_up_scroll)),
    ..charge_pump::MODEL
};

fn set_up_scroll(motion: &Motion, out: &mut Queue) -> Result<(), Refusal> {
    motion.require_whole_rows()?;
    if motion.column_step == 0 {
        return Err(Refusal::Unsupported(
            "the SSD1306 cannot scroll across the rows of the glass without moving along them too",
        ));
    }
    let left = u8::from(motion.column_step < 0);
    let (first, last) = (motion.ram.top, motion.ram.bottom - 1);
    let interval = motion.speed.pick([7, 5, 1]);
    if motion.row_step == 0 {
        out.push(&[0x26 + left, 0, first, interval, last, 0, 0xFF]);
    } else {
        out.push(&[SCROLL_AREA, first * 8, motion.rows]);
        out.push(&[0x29 + left, 0, first, interval, last, motion.row_offset()]);
    }
    Ok(())
}
