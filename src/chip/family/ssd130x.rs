//! What the SSD1306, SSD1309 and SSD1315 share.

use super::mono::{self, CONTRAST, PHASES, VCOMH};
use crate::{
    Refusal,
    chip::options::scale,
    command::{
        encoded::{Encoded, encode, within},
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
    addressing: AddressCommands::Windows {
        columns: 0x21,
        rows: 0x22,
    },
    com_layouts: ComLayout::EITHER_SIDE_FIRST,
    // The longest scroll set-up of the three, since they are often sold as one another.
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
        ..18 => 0x00,
        18..38 => 0x20,
        38.. => u8::MAX,
    };
    out.push(&[CONTRAST, scale(contrast, u32::from(level) + 1)]);
    out.push(&[PHASES, precharge << 4 | phases & 0x0F]);
    out.push(&[VCOMH, argument(rated, VCOMH).min(highest_vcomh)]);
}

fn scan(scanning: &Scanning, out: &mut Queue) {
    // Horizontal addressing.
    out.push(&[0x20, 0x00]);
    mono::push_coms(scanning, out);
    out.push(&mono::com_pins(scanning.com_layout));
    mono::push_directions(scanning, out);
}

#[inline]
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

/// The first and last page, and the first and last column.
pub type Area = ((u8, u8), (u8, u8));

/// The bytes of 26h, 27h, 2Ch or 2Dh, from the opcode, area and interval.
pub type SidewaysBytes = fn(u8, Area, u8) -> Encoded;

/// Refuses a scroll `command` whose area or interval is out of range.
pub const fn checked_scroll(command: Encoded, (pages, columns): Area, interval: u8) -> Encoded {
    command
        .ordered(pages.0, pages.1, 7)
        .ordered(columns.0, columns.1, 127)
        .within("the scroll interval", interval, 0, 7)
}

/// 29h or 2Ah on the SSD1309 and SSD1315. With no `column_step`, it moves only vertically.
pub const fn vertical_scroll(column_step: i8, area: Area, interval: u8, rows: u8) -> Encoded {
    let ((first_page, last_page), (first_column, last_column)) = area;
    let arguments = [
        (column_step != 0) as u8,
        first_page,
        interval,
        last_page,
        rows,
        first_column,
        last_column,
    ];
    let command = encode(0x29 + (column_step < 0) as u8, &arguments);
    checked_scroll(command, area, interval).within("the rows of a scroll step", rows, 0, 63)
}

/// Sets up `motion` on the SSD1309 or SSD1315, with their codes for fast, medium and slow.
pub fn set_up_ranged_scroll(
    motion: &Motion,
    intervals: [u8; 3],
    sideways: SidewaysBytes,
    out: &mut Queue,
) -> Result<(), Refusal> {
    // No sheet says whether a range of columns follows the mirroring, so this takes them all.
    motion.require_whole_rows()?;
    let area = ((motion.ram.top, motion.ram.bottom - 1), (0, 127));
    let interval = motion.speed.pick(intervals);
    if motion.row_step == 0 {
        let opcode = 0x26 + u8::from(motion.column_step < 0);
        return out.push_checked(&sideways(opcode, area, interval));
    }
    out.push(&[SCROLL_AREA, motion.ram.top * 8, motion.rows]);
    let rows = motion.row_offset();
    out.push_checked(&vertical_scroll(motion.column_step, area, interval, rows))
}

/// Declares the `Command` of a chip of this family.
macro_rules! commands {
    ($(#[$doc:meta])* variants { $($variants:tt)* } bytes { $($arms:tt)* }) => {
        $crate::chip::family::mono::commands! {
            $(#[$doc])*
            variants {
                /// A3h: the rows that scroll vertically.
                ScrollArea {
                    /// The rows above them.
                    fixed_rows: u8,
                    /// How many there are.
                    rows: u8,
                },
                /// 2Eh, 2Fh: scrolling as last set up.
                Scrolling($crate::chip::Toggle),
                /// 10h to 17h: the high nibble of the column, in page addressing.
                PageColumnHigh(u8),
                /// B0h to B7h: the page, in page addressing.
                Page(u8),
                /// 20h: how the RAM pointer moves.
                Addressing($crate::chip::ssd1306::Addressing),
                /// 21h: the first and last column, 0 to 127.
                Columns(u8, u8),
                /// 22h: the first and last page, 0 to 7.
                Pages(u8, u8),
                /// 40h to 7Fh: the RAM row shown first, 0 to 63.
                StartLine(u8),
                /// A8h: the rows scanned, 16 to 64.
                Multiplex(u8),
                /// D3h: the shift of the COM lines, 0 to 63.
                Offset(u8),
                /// DAh: how rows reach the COM pads.
                ComLayout($crate::panel::ComLayout),
                /// D9h: the drive phases, in clocks. The SSD1315 counts two clocks for each step.
                Phases {
                    /// Discharge, 1 to 15.
                    phase1: u8,
                    /// Pre-charge, 1 to 15.
                    phase2: u8,
                },
                $($variants)*
            }
            bytes {
                Self::ScrollArea { fixed_rows, rows } => encode(0xA3, &[fixed_rows, rows]),
                Self::Scrolling(state) => encode(0x2E | state as u8, &[]),
                Self::PageColumnHigh(high) => in_opcode(0x10, "the column's high nibble", high, 7),
                Self::Page(page) => in_opcode(0xB0, "the page", page, 7),
                Self::Addressing(addressing) => encode(0x20, &[addressing as u8]),
                Self::Columns(first, last) => span(0x21, first, last, 127),
                Self::Pages(first, last) => span(0x22, first, last, 7),
                Self::StartLine(line) => in_opcode(0x40, "the start line", line, 63),
                Self::Multiplex(rows) => multiplex(0xA8, rows, 64),
                Self::Offset(offset) => single(0xD3, "the display offset", offset, 0, 63),
                Self::ComLayout(layout) => {
                    let [opcode, pins] = $crate::chip::family::mono::com_pins(layout);
                    encode(opcode, &[pins])
                }
                Self::Phases { phase1, phase2 } => phases(0xD9, phase1, phase2, [1, 1]),
                $($arms)*
            }
        }
    };
}

/// As [`commands`], for the SSD1309 and SSD1315, whose scrolls take a range of columns. It uses
/// the `sideways_scroll` of the module that calls it: see [`SidewaysBytes`].
macro_rules! commands_with_ranged_scrolls {
    ($(#[$doc:meta])* variants { $($variants:tt)* } bytes { $($arms:tt)* }) => {
        $crate::chip::family::ssd130x::commands! {
            $(#[$doc])*
            variants {
                /// 26h, 27h: sets up sideways scrolling.
                ScrollSideways {
                    /// Which way.
                    direction: $crate::chip::Sideways,
                    /// The first and last page, 0 to 7.
                    pages: (u8, u8),
                    /// The first and last column, 0 to 127.
                    columns: (u8, u8),
                    /// The code for the frames between steps, 0 to 7.
                    interval: u8,
                },
                /// 29h, 2Ah: sets up vertical or diagonal scrolling.
                ScrollVertically {
                    /// Which way the pages and columns move sideways, if they do.
                    sideways: Option<$crate::chip::Sideways>,
                    /// The first and last page that move sideways, 0 to 7.
                    pages: (u8, u8),
                    /// The first and last column that move sideways, 0 to 127.
                    columns: (u8, u8),
                    /// The code for the frames between steps, 0 to 7.
                    interval: u8,
                    /// The rows moved in a step, fewer than the scroll area has.
                    rows: u8,
                },
                /// 2Ch, 2Dh: moves part of RAM by one column, once.
                ScrollOneColumn {
                    /// Which way.
                    direction: $crate::chip::Sideways,
                    /// The first and last page, 0 to 7.
                    pages: (u8, u8),
                    /// The first and last column, 0 to 127.
                    columns: (u8, u8),
                },
                $($variants)*
            }
            bytes {
                Self::ScrollSideways { direction, pages, columns, interval } => {
                    sideways_scroll(0x26 + direction as u8, (pages, columns), interval)
                }
                Self::ScrollVertically { sideways, pages, columns, interval, rows } => {
                    use $crate::chip::{Sideways, family::ssd130x::vertical_scroll};
                    let column_step = match sideways {
                        None => 0,
                        Some(Sideways::Right) => 1,
                        Some(Sideways::Left) => -1,
                    };
                    vertical_scroll(column_step, (pages, columns), interval, rows)
                }
                Self::ScrollOneColumn { direction, pages, columns } => {
                    sideways_scroll(0x2C + direction as u8, (pages, columns), 1)
                }
                $($arms)*
            }
        }
    };
}

pub(in crate::chip) use {commands, commands_with_ranged_scrolls};
