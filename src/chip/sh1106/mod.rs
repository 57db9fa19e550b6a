//! The SH1106: 132 x 64, mono. It is often sold as an SSD1306, but has no windows or scrolling.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use command::{Command, PumpVoltage};

use super::{
    Toggle,
    declare::controller,
    family::{mono, sh110x},
};
use crate::command::{
    model::{Model, Timing},
    opcode::{Effect, Opcode, join, one, range},
    wiring::{Scan, Wiring},
};

/// The SH1106 controller.
///
/// It refuses every [`Scroll`](crate::Scroll).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sh1106 {}

impl Sh1106 {
    /// The usual wiring: both axes reversed, and alternating COM pads. Glass that is 128 wide
    /// usually needs a column offset of 2 as well.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

/// From arming the pump to display on.
const PUMP_US: u32 = 100_000;

const OPCODES: &[Opcode] = join!(sh110x::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    range(0x00, 0x1F, 0, Effect::Pointer),
    range(0x30, 0x33, 0, Effect::Setting),
    range(0x40, 0x7F, 0, Effect::Geometry),
    range(0xB0, 0xB7, 0, Effect::Pointer),
    one(0xDA, 1, Effect::Geometry),
];

/// The reset values.
const DEFAULTS: &[Command] = &[
    Command::PumpVoltage(PumpVoltage::Volts8),
    Command::Contrast(0x80),
    Command::AllOn(Toggle::Off),
    Command::Inverse(Toggle::Off),
    Command::ChargePump(Toggle::On),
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

controller!(Sh1106 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [I2c, Spi, Spi3Wire, Parallel8],
    formats: [BinaryColor],
    has: [HasPump(&sh110x::CONVERTER_OFF), HasStatus],
});

const MODEL: Model = Model {
    columns: 132,
    rows: 64,
    opcodes: OPCODES,
    busy_us: |command| match command {
        [sh110x::CONVERTER, bits] if bits & 1 == 1 => PUMP_US,
        _ => 0,
    },
    timing: Timing {
        pump_us: PUMP_US,
        pump_start_us: PUMP_US,
        lit_us: 150_000,
        ..Timing::BASE
    },
    scan: |scanning, out| {
        sh110x::scan(scanning, out);
        out.push(&mono::com_pins(scanning.com_layout));
    },
    ..sh110x::MODEL
};
