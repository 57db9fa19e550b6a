//! The SSD1353: 160 x 132, colour, with a drawing accelerator.

mod command;

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

pub use command::Command;

use super::{
    Output, Toggle, accelerator,
    declare::controller,
    family::accelerated::{self, SCROLL},
    gamma::Limits,
};
use crate::{
    Refusal,
    bus::Dc,
    command::{
        encoded::within,
        model::{Context, Model, Scrolling, Timing},
        opcode::{Effect, GAMMA_TABLE, Opcode, join, one, range},
        queue::Queue,
        scroll::Motion,
        wiring::{Scan, Wiring},
    },
    format::{Rgb332, Rgb666Paired},
};

/// The SSD1353 controller.
///
/// A [`Scroll`](crate::Scroll) moves up, down, to one side only, or diagonally to that side. Its
/// area is whole rows. Sources disagree on the sideways direction, so it may be the opposite of the
/// one asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1353 {}

impl Ssd1353 {
    /// The usual wiring: rows reversed, alternating COM pads, and red on SA.
    pub const WIRING: Wiring = Wiring::new(Scan::Forward, Scan::Reversed);
}

const SCROLL_AREA: u8 = 0xA3;
const OTP_WRITE: u8 = 0xC0;
const RESET: u8 = 0xE2;

const OPCODES: &[Opcode] = join!(accelerated::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    range(0x5C, 0x5D, 0, Effect::Pointer),
    one(0x8A, 1, Effect::Setting),
    one(SCROLL_AREA, 2, Effect::ScrollArea),
    one(0xB4, 1, Effect::Setting),
    one(GAMMA_TABLE, 63, Effect::Setting),
    one(RESET, 0, Effect::Everything),
];

/// The reset values.
const DEFAULTS: &[Command] = &[
    Command::DrawOptions {
        fill: Toggle::Off,
        inverse_copy: Toggle::Off,
    },
    Command::ContrastA(0x80),
    Command::ContrastB(0x80),
    Command::ContrastC(0x80),
    Command::MasterCurrent(15),
    Command::SecondPrechargeSpeed(2),
    Command::Output(Output::Normal),
    Command::Phases {
        phase1: 4,
        phase2: 7,
    },
    Command::Clock {
        oscillator: 12,
        divider: 1,
    },
    Command::SecondPrecharge(7),
    Command::LinearGamma,
    Command::PrechargeVoltage(31),
    Command::Vcomh(15),
];

controller!(Ssd1353 {
    command: Command,
    model: MODEL,
    defaults: DEFAULTS,
    interfaces: [Spi, Parallel8, Parallel9, Parallel16, Parallel18],
    formats: [Rgb332, Rgb565, Rgb666, Rgb666Paired],
    has: [
        HasAccelerator,
        HasDimMode(accelerated::dim_mode),
        HasLock(accelerated::unlock)
    ],
    gamma: Limits {
        entries: 63,
        skipped_levels: 0,
        lowest: 1,
        white: 127,
        fields: &[(7, 15), (15, 31), (31, 63), (63, 127)],
    },
});

const MODEL: Model = Model {
    columns: 160,
    rows: 132,
    write_ram: Some(0x5C),
    read_ram: Some(0x5D),
    arguments: Dc::Data,
    opcodes: OPCODES,
    check,
    busy_us: |command| match command {
        [RESET] => 100_000,
        _ => accelerator::busy_us(command),
    },
    timing: Timing {
        // The controller's datasheet asks for no wait. One module's sheet does, but gives no time.
        discharge_us: 100_000,
        ..Timing::BASE
    },
    scrolling: Some(Scrolling {
        start: 0x2F,
        stop: 0x2E,
        set_up: set_up_scroll,
        // An area needs the start line at 0, and may not be larger than the multiplex ratio.
        reset_area: |out| {
            out.push(&[0xA1, 0]);
            out.push(&[0xA8, 131]);
            out.push(&[SCROLL_AREA, 0, 132]);
        },
    }),
    ..accelerated::MODEL
};

fn set_up_scroll(motion: &Motion, out: &mut Queue) -> Result<(), Refusal> {
    motion.require_whole_rows()?;
    // The other way is a step of 159 columns, and the sheet allows 131.
    if motion.segment_step < 0 {
        return Err(Refusal::Unsupported(
            "the SSD1353 scrolls along the rows of the glass only the other way",
        ));
    }
    let (top, rows) = (motion.ram.top, motion.ram.height() as u8);
    if motion.row_step != 0 {
        out.push(&[SCROLL_AREA, top, motion.rows]);
    }
    let (column_step, interval) = (motion.segment_step as u8, motion.speed.pick([0, 1, 2]));
    out.push(&[
        SCROLL,
        column_step,
        top,
        rows,
        motion.row_offset(),
        interval,
    ]);
    Ok(())
}

fn check(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
    match *command {
        [OTP_WRITE, ..] => Err(Refusal::Unsupported(
            "0xC0 writes the SSD1353's one-time memory, which cannot be undone",
        )),
        [SCROLL_AREA, fixed_rows, rows] => {
            context.check_scroll_area(fixed_rows, rows)?;
            within("the start line", context.start_line, 0, 0)
        }
        [SCROLL, _, _, _, rows, _] => context.check_row_step(rows),
        _ => Ok(()),
    }
}
