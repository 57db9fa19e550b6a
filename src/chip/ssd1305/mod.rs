//! The SSD1305: 132 x 64, mono, with a dim mode and no charge pump.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use super::family::ssd130x::Addressing;
pub use command::Command;

use super::{
    Toggle,
    declare::controller,
    family::{
        mono::CONTRAST,
        read_modify_write,
        ssd130x::{self, SCROLL_AREA},
    },
    options::scale,
};
use crate::{
    Refusal,
    command::{
        model::Model,
        opcode::{DISPLAY_DIM, Effect, Opcode, join, one, range},
        queue::Queue,
        registers::argument,
        scroll::Motion,
        wiring::{Scan, Wiring},
    },
};

/// The SSD1305 controller.
///
/// A [`Scroll`](crate::Scroll) moves any way. Its area is whole rows, in groups of 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1305 {}

impl Ssd1305 {
    /// The usual wiring: both axes reversed, and alternating COM pads. Glass that is 128 wide has a
    /// column offset of 0, 2 or 4, as its maker chose.
    pub const WIRING: Wiring = Wiring::new(Scan::Reversed, Scan::Reversed);
}

const LAST_COLUMN: u8 = 131;
const AREA_BRIGHTNESS: u8 = 0x82;
const DIM_SETTINGS: u8 = 0xAB;

const OPCODES: &[Opcode] = join!(
    join!(ssd130x::OPCODES, read_modify_write::OPCODES),
    OWN_OPCODES
);

const OWN_OPCODES: &[Opcode] = &[
    range(0x00, 0x1F, 0, Effect::Pointer),
    range(0x26, 0x27, 4, Effect::ScrollSetup),
    range(0x29, 0x2A, 5, Effect::ScrollSetup),
    one(AREA_BRIGHTNESS, 1, Effect::Setting),
    one(0x91, 4, Effect::Setting),
    one(0x92, 4, Effect::Setting),
    one(0x93, 4, Effect::Setting),
    one(DIM_SETTINGS, 3, Effect::Setting),
    one(DISPLAY_DIM, 0, Effect::Light),
    one(0xAD, 1, Effect::Setting),
    one(0xD8, 1, Effect::Setting),
];

/// The reset values.
const DEFAULTS: &[Command] = &[
    Command::Contrast(0x80),
    Command::AreaBrightness(0x80),
    Command::PulseWidths([0x31, 0x3F, 0x3F, 0x3F]),
    Command::AllOn(Toggle::Off),
    Command::Inverse(Toggle::Off),
    Command::ExternalSupply,
    Command::Clock {
        oscillator: 7,
        divider: 1,
    },
    Command::Modes {
        area_color: Toggle::Off,
        low_power: Toggle::Off,
    },
    Command::Phases {
        phase1: 2,
        phase2: 2,
    },
    Command::Vcomh(13),
];

controller!(Ssd1305 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [I2c, Spi, Parallel8],
    formats: [BinaryColor],
    has: [HasDimMode(dim_mode), HasStatus],
});

const MODEL: Model = Model {
    columns: LAST_COLUMN as usize + 1,
    opcodes: OPCODES,
    scan: |scanning, out| {
        read_modify_write::push_end(out);
        ssd130x::scan(scanning, out);
    },
    // VCOMH stays. It goes as low as that of the SH chips, where it makes some panels black.
    brightness: ssd130x::contrast_and_precharge,
    scrolling: Some(ssd130x::scrolling(set_up_scroll)),
    ..ssd130x::MODEL
};

fn dim_mode(rated: &[u8], level: u8, out: &mut Queue) {
    let dimmed = |opcode| scale(argument(rated, opcode), u32::from(level) + 1);
    out.push(&[DIM_SETTINGS, 0, dimmed(CONTRAST), dimmed(AREA_BRIGHTNESS)]);
}

fn set_up_scroll(motion: &Motion, out: &mut Queue) -> Result<(), Refusal> {
    motion.require_whole_rows()?;
    let (left, columns) = (
        u8::from(motion.column_step < 0),
        motion.column_step.unsigned_abs(),
    );
    let (first, last) = (motion.ram.top, motion.ram.bottom - 1);
    let interval = motion.speed.pick([6, 5, 2]);
    if motion.row_step == 0 {
        out.push(&[0x26 + left, columns, first, interval, last]);
    } else {
        out.push(&[SCROLL_AREA, first * 8, motion.rows]);
        out.push(&[
            0x29 + left,
            columns,
            first,
            interval,
            last,
            motion.row_offset(),
        ]);
    }
    Ok(())
}
