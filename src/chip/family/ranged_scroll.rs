//! The scroll commands that take a range of columns, as on the SSD1309 and SSD1315.

use super::ssd130x::SCROLL_AREA;
use crate::{
    Refusal,
    command::{
        encoded::{Encoded, encode},
        queue::Queue,
        scroll::Motion,
    },
};

/// The first and last page, and the first and last column.
pub type Area = ((u8, u8), (u8, u8));

/// How one chip writes these commands.
#[derive(Clone, Copy)]
pub struct RangedScrolls {
    pub last_column: u8,
    /// Whether a sideways scroll has a zero before its columns.
    pub is_padded: bool,
    /// The codes for fast, medium and slow.
    pub intervals: [u8; 3],
}

impl RangedScrolls {
    /// 0x26, 0x27, 0x2C or 0x2D.
    pub const fn sideways(self, opcode: u8, area: Area, interval: u8) -> Encoded {
        let ((top, bottom), (left, right)) = area;
        let command = match self.is_padded {
            true => encode(opcode, &[0, top, interval, bottom, 0, left, right]),
            false => encode(opcode, &[0, top, interval, bottom, left, right]),
        };
        self.checked(command, area, interval)
    }

    /// 0x29 or 0x2A. With no `column_step`, it moves only vertically.
    pub const fn vertical(self, column_step: i8, area: Area, interval: u8, rows: u8) -> Encoded {
        let ((top, bottom), (left, right)) = area;
        let arguments = [
            (column_step != 0) as u8,
            top,
            interval,
            bottom,
            rows,
            left,
            right,
        ];
        let command = encode(0x29 + (column_step < 0) as u8, &arguments);
        self.checked(command, area, interval)
            .within("the rows of a scroll step", rows, 0, 63)
    }

    const fn checked(self, command: Encoded, (pages, columns): Area, interval: u8) -> Encoded {
        command
            .ordered(pages.0, pages.1, 7)
            .ordered(columns.0, columns.1, self.last_column)
            .within("the scroll interval", interval, 0, 7)
    }

    pub fn set_up(self, motion: &Motion, out: &mut Queue) -> Result<(), Refusal> {
        // No sheet says whether a range of columns follows the mirroring, so this takes them all.
        motion.require_whole_rows()?;
        let area = (
            (motion.ram.top, motion.ram.bottom - 1),
            (0, self.last_column),
        );
        let interval = motion.speed.pick(self.intervals);
        if motion.row_step == 0 {
            let opcode = 0x26 + u8::from(motion.column_step < 0);
            return out.push_checked(&self.sideways(opcode, area, interval));
        }
        out.push(&[SCROLL_AREA, motion.ram.top * 8, motion.rows]);
        let rows = motion.row_offset();
        out.push_checked(&self.vertical(motion.column_step, area, interval, rows))
    }
}

/// The family's group of commands. It takes the chip's [`RangedScrolls`].
macro_rules! commands {
    (($scrolls:expr) $($chip:tt)*) => {
        $crate::chip::family::commands! {
            $($chip)*
            variants {
                /// 0x26, 0x27: sets up sideways scrolling.
                ScrollSideways {
                    /// Which way.
                    direction: $crate::chip::Sideways,
                    /// The first and last page, 0 to 7.
                    pages: (u8, u8),
                    /// The first and last column.
                    columns: (u8, u8),
                    /// The code for the frames between steps, 0 to 7.
                    interval: u8,
                },
                /// 0x29, 0x2A: sets up vertical or diagonal scrolling.
                ScrollVertically {
                    /// Which way the pages and columns move sideways, if they do.
                    sideways: Option<$crate::chip::Sideways>,
                    /// The first and last page that move sideways, 0 to 7.
                    pages: (u8, u8),
                    /// The first and last column that move sideways.
                    columns: (u8, u8),
                    /// The code for the frames between steps, 0 to 7.
                    interval: u8,
                    /// The rows moved in a step, fewer than the scroll area has.
                    rows: u8,
                },
                /// 0x2C, 0x2D: moves part of RAM by one column, once.
                ScrollOneColumn {
                    /// Which way.
                    direction: $crate::chip::Sideways,
                    /// The first and last page, 0 to 7.
                    pages: (u8, u8),
                    /// The first and last column.
                    columns: (u8, u8),
                },
            }
            bytes {
                Self::ScrollSideways { direction, pages, columns, interval } => {
                    $scrolls.sideways(0x26 + direction as u8, (pages, columns), interval)
                }
                Self::ScrollVertically { sideways, pages, columns, interval, rows } => {
                    let column_step = match sideways {
                        None => 0,
                        Some($crate::chip::Sideways::Right) => 1,
                        Some($crate::chip::Sideways::Left) => -1,
                    };
                    $scrolls.vertical(column_step, (pages, columns), interval, rows)
                }
                Self::ScrollOneColumn { direction, pages, columns } => {
                    $scrolls.sideways(0x2C + direction as u8, (pages, columns), 1)
                }
            }
        }
    };
}

pub(in crate::chip) use commands;
