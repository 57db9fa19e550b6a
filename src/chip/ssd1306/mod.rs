//! The SSD1306: 128 x 64, mono.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use command::{Addressing, ChargePump, Command, Fade, Iref, Vcomh};

use super::{
    HasPump, HasStatus,
    family::{
        mono::NOP,
        ssd130x::{self, SCROLL_AREA},
    },
    options::Toggle,
};
use crate::{
    Refusal,
    command::{
        model::{Context, Model, Supply, Timing, Trailer},
        opcode::{Effect, Opcode, join, one, range},
        power::SUPPLY_US,
        queue::Queue,
        scroll::Motion,
        wiring::{Scan, Wiring},
    },
};

/// The SSD1306 controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1306 {}

impl Ssd1306 {
    /// The usual wiring: both axes reversed, and alternating COM pads.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

const FADE: u8 = 0x23;
const PUMP: u8 = 0x8D;
const ZOOM: u8 = 0xD6;

const OPCODES: &[Opcode] = join!(OPCODES_WITH_PUMP, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    range(0x00, 0x1F, 0, Effect::Pointer),
    range(0x29, 0x2A, 5, Effect::ScrollSetup),
];

/// The rows that the SSD1315 has too.
pub(super) const OPCODES_WITH_PUMP: &[Opcode] = join!(
    ssd130x::OPCODES,
    &[
        one(FADE, 1, Effect::Setting),
        range(0x26, 0x27, 6, Effect::ScrollSetup),
        range(0x2C, 0x2D, 6, Effect::Ram),
        one(PUMP, 1, Effect::Setting),
        one(0xAD, 1, Effect::Setting),
        one(ZOOM, 1, Effect::Setting),
    ]
);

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
    interfaces: I2c, Spi, Spi3Wire, Parallel8;
    formats: BinaryColor;
});

impl HasPump for Ssd1306 {}
impl HasStatus for Ssd1306 {}

const PUMP_OFF: [u8; 2] = [PUMP, ChargePump::Off as u8];
/// The status bit that says the display is off.
const STATUS_OFF: u8 = 0x40;

/// What a mono controller reports on a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// Whether the display is on.
    pub const fn is_on(self) -> bool {
        self.0 & STATUS_OFF == 0
    }

    /// The whole byte. The other bits differ between controllers, or are reserved.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

pub(super) const MODEL: Model = Model {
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
    check,
    save_power: |_, out| out.push(&PUMP_OFF),
    pump_off: Some(&PUMP_OFF),
    timing: Timing {
        pump_start_us: SUPPLY_US,
        ..Timing::BASE
    },
    scrolling: Some(ssd130x::scrolling(set_up_scroll)),
    ..ssd130x::MODEL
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

fn check(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
    match *command {
        [PUMP, bits] if bits & 0x04 != 0 && context.supply == Supply::External => Err(
            Refusal::Unsupported("the charge pump must stay off with an external supply"),
        ),
        _ => ssd130x::check_scrolling(command, context),
    }
}
