//! The SH1107: 128 x 128, mono. It is an SH1106 whose RAM lies the other way on the pins.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use command::Command;

use super::{Increment, Toggle, declare::controller, family::sh110x};
use crate::command::{
    model::{Axes, Model, Timing},
    opcode::{Effect, Opcode, join, one, range},
    wiring::{ComLayout, Scan, Wiring},
};

/// The SH1107 controller.
///
/// Its COM lines run across the upright glass, and its segments run down it. So its start line
/// moves the picture's rows only at 90 and 270 degrees, unlike that of the other controllers. When
/// it is upright, `scroll_rows` needs a frame and sends what changed, and the console goes on at
/// the top when it is full.
///
/// It refuses every [`Scroll`](crate::Scroll).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sh1107 {}

impl Sh1107 {
    /// The usual wiring: both axes forward. The controller has no other [`ComLayout`].
    pub const WIRING: Wiring =
        Wiring::new(Scan::Forward, Scan::Forward).with_com_layout(ComLayout::Sequential);
}

const ADDRESSING: u8 = 0x20;
const START_LINE: u8 = 0xDC;

const OPCODES: &[Opcode] = join!(sh110x::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    range(0x00, 0x17, 0, Effect::Pointer),
    range(ADDRESSING, ADDRESSING + 1, 0, Effect::Geometry),
    range(0xB0, 0xBF, 0, Effect::Pointer),
    one(START_LINE, 1, Effect::Geometry),
];

/// The reset values.
const DEFAULTS: &[Command] = &[
    Command::Contrast(0x80),
    Command::AllOn(Toggle::Off),
    Command::Inverse(Toggle::Off),
    Command::Converter {
        state: Toggle::On,
        frequency: 0,
    },
    Command::Clock {
        oscillator: 5,
        divider: 1,
    },
    Command::Phases {
        precharge: 2,
        discharge: 2,
    },
    Command::Vcomh(0x35),
];

controller!(Sh1107 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [I2c, Spi, Spi3Wire, Parallel8],
    formats: [BinaryColor],
    has: [HasPump(&sh110x::CONVERTER_OFF), HasStatus],
});

const MODEL: Model = Model {
    columns: 128,
    rows: 128,
    axes: Axes::Exchanged,
    com_layouts: &[ComLayout::Sequential],
    opcodes: OPCODES,
    timing: Timing {
        lit_us: 100_000,
        ..Timing::BASE
    },
    scan: |scanning, out| {
        out.push(&[ADDRESSING | Increment::Horizontal as u8]);
        sh110x::scan(scanning, out);
    },
    start_line: |line, out| out.push(&[START_LINE, line]),
    ..sh110x::MODEL
};
