//! The SSD1322: 480 x 128, 16 greys. Its commands are much like the SSD1351's.

mod command;

use embedded_graphics_core::pixelcolor::Gray4;

pub use command::Command;

use super::{
    GpioMode, Output, Toggle,
    color::dim,
    declare::controller,
    family::write_ram::{self, CONTRAST, MASTER, OUTPUTS, WRITE_RAM},
    gamma::Limits,
};
use crate::command::{
    model::{Model, Scanning, Supply, Trailer},
    opcode::{Effect, GAMMA_TABLE, GPIO, Opcode, UNLOCK, join, one},
    queue::Queue,
    registers::argument,
    wiring::{ComLayout, Scan, Wiring},
};
use crate::format::Gray4Doubled;

/// The SSD1322 controller.
///
/// One column address holds four pixels, so a panel's width and column offset are multiples of 4.
/// So are the sides of an area that is sent without a frame.
/// Glass that has each pixel on two segments needs the format [`Gray4Doubled`].
///
/// It refuses every [`Scroll`](crate::Scroll).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1322 {}

impl Ssd1322 {
    /// The usual wiring: rows reversed, and sequential COM pads. Most glass with 64 rows needs
    /// [`with_dual_com`](Wiring::with_dual_com) as well.
    pub const WIRING: Wiring =
        Wiring::new(Scan::Forward, Scan::Reversed).with_com_layout(ComLayout::Sequential);
}

const APPLY_GAMMA: u8 = 0x00;
const PARTIAL: u8 = 0xA8;
const END_PARTIAL: u8 = 0xA9;

const OPCODES: &[Opcode] = join!(write_ram::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    one(APPLY_GAMMA, 0, Effect::Nothing),
    one(0xA0, 2, Effect::Geometry),
    one(0xA1, 1, Effect::Geometry),
    one(0xA2, 1, Effect::Geometry),
    one(PARTIAL, 2, Effect::Setting),
    one(END_PARTIAL, 0, Effect::SettingOf(PARTIAL)),
    one(0xB4, 2, Effect::Setting),
    one(GAMMA_TABLE, 15, Effect::Setting),
    one(CONTRAST, 1, Effect::Setting),
    one(0xD1, 2, Effect::Setting),
];

/// The reset values.
const DEFAULTS: &[Command] = &[
    Command::Output(Output::Normal),
    Command::AllRows,
    Command::Phases {
        phase1: 4,
        phase2: 7,
    },
    Command::Clock {
        oscillator: 5,
        divider: 1,
    },
    Command::Enhancement {
        external_vsl: Toggle::Off,
        dark_greys: Toggle::Off,
    },
    Command::Gpio(GpioMode::Low, GpioMode::Low),
    Command::SecondPrecharge(8),
    Command::LinearGamma,
    Command::PrechargeVoltage(0x17),
    Command::Vcomh(4),
    Command::Contrast(0x7F),
    Command::MasterCurrent(15),
    Command::NormalEnhancementB,
];

controller!(Ssd1322 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [Spi, Spi3Wire, Parallel8],
    formats: [Gray4, Gray4Doubled],
    has: [HasGpio(GPIO, 2), HasLock(unlock)],
    gamma: Limits {
        entries: 15,
        skipped_levels: 0,
        lowest: 0,
        white: 112,
        fields: &[(15, 180)],
    },
});

const MODEL: Model = Model {
    columns: 480,
    rows: 128,
    column_pixels: 4,
    has_dual_com: true,
    opcodes: OPCODES,
    // There is no NOP. A write of no pixels does nothing, while 0xA9 would end partial mode.
    nop: WRITE_RAM,
    filler: WRITE_RAM,
    fillers_to_end_command: 0,
    trailers: &[Trailer {
        after: GAMMA_TABLE..=GAMMA_TABLE,
        opcode: APPLY_GAMMA,
    }],
    regulator_on: |_, out| out.push(&[0xAB, 1]),
    save_power: |_, out| out.push(&[0xAB, 0]),
    scan,
    brightness,
    ..write_ram::MODEL
};

/// There is no filler to end a command that broke off. The first unlock ends it, and may be lost in
/// doing so.
fn unlock(out: &mut Queue) {
    out.push(&UNLOCK);
    out.push(&UNLOCK);
}

fn scan(scanning: &Scanning, out: &mut Queue) {
    const LEFT_PIXEL_FIRST: u8 = 0x04;
    let bits = LEFT_PIXEL_FIRST
        | u8::from(scanning.segments_reversed) << 1
        | u8::from(scanning.coms_reversed) << 4
        | u8::from(scanning.com_layout.alternates()) << 5;
    out.push(&[0xA0, bits, u8::from(scanning.dual_com) << 4 | 1]);
    out.push(&[0xCA, scanning.coms - 1]);
    out.push(&[0xA2, scanning.com_offset]);
}

fn brightness(rated: &[u8], _: Supply, level: u8, out: &mut Queue) {
    let ([contrast], master) = dim([argument(rated, CONTRAST)], argument(rated, MASTER), level);
    out.push(&[CONTRAST, contrast]);
    out.push(&[MASTER, master]);
}
