//! What Solomon's mono controllers share: windows, scrolling and 64 rows.

use super::mono::{self, CONTRAST, PHASES, VCOMH};
use crate::{
    Refusal,
    chip::options::scale,
    command::{
        encoded::within,
        model::{AddressCommands, Context, Model, Scanning, Scrolling, Supply},
        opcode::{Effect, Opcode, join, one, range},
        queue::Queue,
        registers::argument,
        scroll::Motion,
        wiring::ComLayout,
    },
};

pub const SCROLL_AREA: u8 = 0xA3;

pub const OPCODES: &[Opcode] = join!(mono::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    one(0x20, 1, Effect::Geometry),
    range(0x21, 0x22, 2, Effect::Pointer),
    one(0x2E, 0, Effect::StopScroll),
    one(0x2F, 0, Effect::StartScroll),
    range(0x40, 0x7F, 0, Effect::Geometry),
    one(SCROLL_AREA, 2, Effect::ScrollArea),
    range(0xB0, 0xB7, 0, Effect::Pointer),
    one(0xC0, 0, Effect::Geometry),
    one(0xC8, 0, Effect::Geometry),
    one(0xDA, 1, Effect::Geometry),
];

pub const MODEL: Model = Model {
    rows: 64,
    addressing: AddressCommands::Windows {
        columns: 0x21,
        rows: 0x22,
    },
    com_layouts: ComLayout::EITHER_SIDE_FIRST,
    // The longest scroll set-up of the family, since they are often sold as one another.
    fillers_to_end_command: 7,
    check: check_scrolling,
    busy_us: |command| match command {
        // Two frames, at 50 Hz or more.
        [0x2C | 0x2D, ..] => 40_000,
        _ => 0,
    },
    scan,
    brightness,
    ..mono::MODEL
};

/// The family's scrolling, with a chip's own set-up.
pub const fn scrolling(set_up: fn(&Motion, &mut Queue) -> Result<(), Refusal>) -> Scrolling {
    Scrolling {
        start: 0x2F,
        stop: 0x2E,
        set_up,
        // The area may not be larger than the multiplex ratio.
        reset_area: |out| {
            out.push(&[0xA8, 63]);
            out.push(&[SCROLL_AREA, 0, 64]);
        },
    }
}

/// At the dim end the pre-charge lights a pixel more than the contrast does, so it is shortened
/// too.
pub fn contrast_and_precharge(rated: &[u8], supply: Supply, level: u8, out: &mut Queue) {
    let (mut contrast, mut phases) = (argument(rated, CONTRAST), argument(rated, PHASES));
    if supply == Supply::External {
        // The higher voltage needs less of both.
        (contrast, phases) = (contrast.min(0x9F), 0x22);
    }
    let precharge = (phases >> 4).min(1 + level / 4);
    out.push(&[CONTRAST, scale(contrast, u32::from(level) + 1)]);
    out.push(&[PHASES, precharge << 4 | phases & 0x0F]);
}

/// VCOMH is lowered too, at levels where the pre-charge has no step.
fn brightness(rated: &[u8], supply: Supply, level: u8, out: &mut Queue) {
    contrast_and_precharge(rated, supply, level, out);
    let highest_vcomh = match level {
        ..18 => 0x00,
        18..38 => 0x20,
        38.. => u8::MAX,
    };
    out.push(&[VCOMH, argument(rated, VCOMH).min(highest_vcomh)]);
}

pub fn scan(scanning: &Scanning, out: &mut Queue) {
    // Horizontal addressing.
    out.push(&[0x20, 0x00]);
    mono::push_coms(scanning, out);
    out.push(&mono::com_pins(scanning.com_layout));
    mono::push_directions(scanning, out);
}

pub fn check_scrolling(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
    match *command {
        [SCROLL_AREA, fixed_rows, rows] => {
            context.check_scroll_area(fixed_rows, rows)?;
            within("the start line", context.start_line, 0, rows - 1)
        }
        [0x29 | 0x2A, _, _, _, _, rows, ..] => context.check_row_step(rows),
        _ => Ok(()),
    }
}

/// How the RAM pointer moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Addressing {
    /// Along the window's columns, then to its next page.
    Horizontal = 0,
    /// Down the window's pages, then to its next column.
    Vertical = 1,
    /// Along one page.
    Page = 2,
}

/// The family's group of commands.
macro_rules! commands {
    ((last_column: $last_column:expr) $($chip:tt)*) => {
        $crate::chip::family::commands! {
            $($chip)*
            variants {
                /// 0xA3: the rows that scroll vertically.
                ScrollArea {
                    /// The rows above them.
                    fixed_rows: u8,
                    /// How many there are.
                    rows: u8,
                },
                /// 0x2E, 0x2F: scrolling as last set up.
                Scrolling($crate::chip::Toggle),
                /// From 0x10: the high nibble of the column, in page addressing.
                PageColumnHigh(u8),
                /// 0xB0 to 0xB7: the page, in page addressing.
                Page(u8),
                /// 0x20: how the RAM pointer moves.
                Addressing($crate::chip::family::ssd130x::Addressing),
                /// 0x21: the first and last column of RAM.
                Columns(u8, u8),
                /// 0x22: the first and last page, 0 to 7.
                Pages(u8, u8),
                /// 0x40 to 0x7F: the RAM row shown first, 0 to 63.
                StartLine(u8),
                /// 0xA8: the rows scanned, 16 to 64.
                Multiplex(u8),
                /// 0xD3: the shift of the COM lines, 0 to 63.
                Offset(u8),
                /// 0xDA: how rows reach the COM pads.
                ComLayout($crate::panel::ComLayout),
                /// 0xD9: the drive phases, in clocks. The SSD1315 counts two clocks for each step.
                Phases {
                    /// Discharge, 1 to 15.
                    phase1: u8,
                    /// Pre-charge, 1 to 15.
                    phase2: u8,
                },
            }
            bytes {
                Self::ScrollArea { fixed_rows, rows } => encode(0xA3, &[fixed_rows, rows]),
                Self::Scrolling(state) => encode(0x2E | state as u8, &[]),
                Self::PageColumnHigh(high) => {
                    in_opcode(0x10, "the column's high nibble", high, $last_column >> 4)
                }
                Self::Page(page) => in_opcode(0xB0, "the page", page, 7),
                Self::Addressing(addressing) => encode(0x20, &[addressing as u8]),
                Self::Columns(first, last) => span(0x21, first, last, $last_column),
                Self::Pages(first, last) => span(0x22, first, last, 7),
                Self::StartLine(line) => in_opcode(0x40, "the start line", line, 63),
                Self::Multiplex(rows) => multiplex(0xA8, rows, 64),
                Self::Offset(offset) => single(0xD3, "the display offset", offset, 0, 63),
                Self::ComLayout(layout) => {
                    let [opcode, pins] = $crate::chip::family::mono::com_pins(layout);
                    encode(opcode, &[pins])
                }
                Self::Phases { phase1, phase2 } => phases(0xD9, phase1, phase2, [1, 1]),
            }
        }
    };
}

pub(in crate::chip) use commands;
