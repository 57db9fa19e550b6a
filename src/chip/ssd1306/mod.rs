//! The SSD1306: 128 x 64, mono.

mod command;

use embedded_graphics_core::pixelcolor::BinaryColor;

pub use command::{Addressing, ChargePump, Command, Fade, Iref, Vcomh};

use super::{
    HasPump, HasStatus,
    options::{Toggle, scale},
};
use crate::{
    Refusal,
    command::{
        encoded::{linear_clock, narrow, within},
        model::{self, Context, Model, Scanning, Scrolling, Supply, Timing},
        opcode::{Effect, Opcode, one, range},
        output::Output,
        queue::Queue,
        registers::{argument, arguments},
        scroll::Motion,
        wiring::{ComLayout, Scan, Wiring},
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
const CONTRAST: u8 = 0x81;
const PUMP: u8 = 0x8D;
const SCROLL_AREA: u8 = 0xA3;
const ZOOM: u8 = 0xD6;
const PHASES: u8 = 0xD9;
const VCOMH: u8 = 0xDB;
const NOP: u8 = 0xE3;

const fn com_pins(layout: ComLayout) -> u8 {
    (layout as u8) << 4 | 0x02
}

const OPCODES: &[Opcode] = &[
    range(0x00, 0x1F, 0, Effect::Pointer),
    one(0x20, 1, Effect::Geometry),
    range(0x21, 0x22, 2, Effect::Pointer),
    one(FADE, 1, Effect::Setting),
    range(0x26, 0x27, 6, Effect::ScrollSetup),
    range(0x29, 0x2A, 5, Effect::ScrollSetup),
    range(0x2C, 0x2D, 6, Effect::Ram),
    one(0x2E, 0, Effect::StopScroll),
    one(0x2F, 0, Effect::StartScroll),
    range(0x40, 0x7F, 0, Effect::Geometry),
    one(CONTRAST, 1, Effect::Setting),
    one(PUMP, 1, Effect::Setting),
    range(0xA0, 0xA1, 0, Effect::Geometry),
    one(SCROLL_AREA, 2, Effect::ScrollArea),
    range(0xA4, 0xA5, 0, Effect::Setting),
    range(0xA6, 0xA7, 0, Effect::Setting),
    one(0xA8, 1, Effect::Geometry),
    one(0xAD, 1, Effect::Setting),
    range(0xAE, 0xAF, 0, Effect::Light),
    range(0xB0, 0xB7, 0, Effect::Pointer),
    one(0xC0, 0, Effect::Geometry),
    one(0xC8, 0, Effect::Geometry),
    one(0xD3, 1, Effect::Geometry),
    one(0xD5, 1, Effect::Setting),
    one(ZOOM, 1, Effect::Setting),
    one(PHASES, 1, Effect::Setting),
    one(0xDA, 1, Effect::Geometry),
    one(VCOMH, 1, Effect::Setting),
    one(NOP, 0, Effect::Nothing),
];

/// The reset values, and the pump that nearly every module needs.
const DEFAULTS: &[Command] = &[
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

/// What the SSD1306 reports on a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// Whether the display is on.
    pub const fn is_on(self) -> bool {
        self.0 & STATUS_OFF == 0
    }

    /// The whole byte. The other bits are reserved.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

pub(super) const MODEL: Model = Model {
    columns: 128,
    rows: 64,
    addressing: model::Addressing::Windows {
        columns: 0x21,
        rows: 0x22,
    },
    swaps_com_sides: true,
    opcodes: OPCODES,
    // The SSD1315 and SSD1309 are often sold as this chip. Their scroll set-ups take up to seven
    // arguments, so NOPs make up that number.
    fillers_to_end_command: 7,
    trailer: |opcode| match opcode {
        0x26 | 0x27 | 0x2C | 0x2D => &[NOP],
        0x29 | 0x2A => &[NOP, NOP],
        _ => &[],
    },
    check,
    busy_us: |command| match command {
        // Two frames, at 50 Hz or more.
        [0x2C | 0x2D, ..] => 40_000,
        _ => 0,
    },
    timing: Timing {
        reset_us: 10,
        ..Timing::BASE
    },
    save_power: |_, out| out.push(&PUMP_OFF),
    pump_off: Some(&PUMP_OFF),
    scan,
    start_line: |line, out| out.push(&[0x40 | line]),
    undo_stray_commands,
    output: |output, out| {
        out.push(&[0xA4 | u8::from(output == Output::AllOn)]);
        out.push(&[0xA6 | u8::from(output == Output::Inverse)]);
    },
    has_all_off: false,
    clock: |oscillator, divider, out| {
        out.push_checked(&linear_clock(0xD5, oscillator, narrow(divider)))
    },
    brightness,
    scrolling: Some(SCROLLING),
    ..Model::BASE
};

pub(super) const SCROLLING: Scrolling = Scrolling {
    start: 0x2F,
    stop: 0x2E,
    set_up: set_up_scroll,
    // The area may not be larger than the multiplex ratio.
    reset_area: |out| {
        out.push(&[0xA8, 63]);
        out.push(&[SCROLL_AREA, 0, 64]);
    },
};

fn scan(scanning: &Scanning, out: &mut Queue) {
    out.push(&[0x20, Addressing::Horizontal as u8]);
    out.push(&[0xA8, scanning.coms - 1]);
    out.push(&[0xD3, scanning.com_offset]);
    out.push(&[0xDA, com_pins(scanning.com_layout)]);
    out.push(&[0xA0 | u8::from(scanning.segments_reversed)]);
    out.push(&[0xC0 | u8::from(scanning.coms_reversed) << 3]);
}

/// Early silicon lacks fade and zoom. It would take their argument, 00h, for a page-mode column,
/// which does no harm.
fn undo_stray_commands(context: &Context<'_>, out: &mut Queue) {
    for opcode in [FADE, ZOOM] {
        if arguments(context.registers, opcode).is_none() {
            out.push(&[opcode, 0]);
        }
    }
    if context.rows == 64 {
        out.push(&[SCROLL_AREA, 0, 64]);
    }
}

/// At the dim end the pre-charge and VCOMH light a pixel more than the contrast does, so they are
/// lowered too. No two of their steps are at the same level.
fn brightness(rated: &[u8], supply: Supply, level: u8, out: &mut Queue) {
    let (mut contrast, mut phases) = (argument(rated, CONTRAST), argument(rated, PHASES));
    if supply == Supply::External {
        // The higher voltage needs less of both.
        (contrast, phases) = (contrast.min(0x9F), 0x22);
    }
    let precharge = (phases >> 4).min(1 + level / 4);
    let highest_vcomh = match level {
        ..18 => Vcomh::Percent65 as u8,
        18..38 => Vcomh::Percent77 as u8,
        38.. => u8::MAX,
    };
    out.push(&[CONTRAST, scale(contrast, u32::from(level) + 1)]);
    out.push(&[PHASES, precharge << 4 | phases & 0x0F]);
    out.push(&[VCOMH, argument(rated, VCOMH).min(highest_vcomh)]);
}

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
        [SCROLL_AREA, fixed_rows, rows] => {
            context.check_scroll_area(fixed_rows, rows)?;
            within("the start line", context.start_line, 0, rows - 1)
        }
        [0x29 | 0x2A, _, _, _, _, rows, ..] => context.check_row_step(rows),
        _ => Ok(()),
    }
}
