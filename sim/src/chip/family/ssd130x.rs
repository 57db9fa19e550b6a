//! Solomon's one-bit chips: pages of vertical bytes, three addressing modes, and scrolling.

use super::mono::Output;
use crate::{
    ComWiring, Violation,
    device::{Area, Controller, Core, Entry, Increment, Motion, Window, op, ops},
};

pub const COMMANDS: &[Entry] = &[
    op(0x20, 1, "addressing mode"),
    op(0x21, 2, "column window"),
    op(0x22, 2, "page window"),
    op(0x2E, 0, "stop scrolling"),
    op(0x2F, 0, "start scrolling"),
    ops(0x40..=0x7F, 0, "start line"),
    op(0xA3, 2, "vertical scroll area"),
    ops(0xB0..=0xB7, 0, "page"),
    op(0xC0, 0, "scan forwards"),
    op(0xC8, 0, "scan backwards"),
    op(0xDA, 1, "COM pads"),
];

/// A member's own commands. It passes the rest to [`Ssd130x::execute_shared`].
pub type Execute = fn(&mut Ssd130x, &mut Core, u8, &[u8]) -> bool;

/// A scroll set-up. Each member has these in other arguments.
pub struct Scroll {
    pub pages: [u8; 2],
    pub columns: [u8; 2],
    pub interval: u8,
    /// Columns for each step, in the direction of the opcode.
    pub across: u8,
    pub up: u8,
}

pub struct Ssd130x {
    execute: Execute,
    /// Frames per scroll step.
    intervals: [u64; 8],
    output: Output,
    /// Set in horizontal and vertical mode, clear in page mode.
    windowed: bool,
    page_mode_column: usize,
    last_column_scroll: Option<u64>,
    /// The column and page where 0xE0 found the pointer, until 0xEE.
    saved: Option<(usize, usize)>,
}

impl Controller for Ssd130x {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        (self.execute)(self, core, opcode, arguments)
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        let Some((seg, top)) = self.next_byte(core) else {
            return;
        };
        for bit in 0..8 {
            core.ram
                .set_grey(seg, top + bit, (word >> bit & 1) as u8 * 15);
        }
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        let before = core.window.pointer();
        let Some((seg, top)) = self.next_byte(core) else {
            return 0;
        };
        if self.saved.is_some() {
            core.window.move_to(before);
        }
        (0..8)
            .map(|bit| u32::from(core.ram.grey(seg, top + bit) & 1) << bit)
            .sum()
    }
}

impl Ssd130x {
    /// Resets the chip. `intervals` are its frames per scroll step.
    pub fn reset(core: &mut Core, intervals: [u64; 8], execute: Execute) -> Box<dyn Controller> {
        core.window = Window::new(core.spec.columns, core.spec.rows / 8);
        core.scan.wiring = ComWiring::Alternating;
        Box::new(Self {
            execute,
            intervals,
            output: Output::default(),
            windowed: false,
            page_mode_column: 0,
            last_column_scroll: None,
            saved: None,
        })
    }

    /// Carries out a command that means the same on every member whose table has it.
    pub fn execute_shared(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        match (opcode, arguments) {
            (0x00..=0x22 | 0xB0..=0xB7, _) => self.address(core, opcode, arguments),
            (0x23, &[fade]) => matches!(fade, 0x00..=0x0F | 0x20..=0x3F),
            (0x26 | 0x27, &[dummy, first, interval, last, left, right]) => {
                let scroll = Scroll {
                    pages: [first, last],
                    columns: [left, right],
                    interval,
                    across: 1,
                    up: 0,
                };
                self.set_up_scroll(core, opcode, scroll) && dummy == 0
            }
            (0x29 | 0x2A, &[sideways, first, interval, last, up, left, right]) => {
                let scroll = Scroll {
                    pages: [first, last],
                    columns: [left, right],
                    interval,
                    across: sideways & 1,
                    up,
                };
                self.set_up_scroll(core, opcode, scroll) && sideways <= 1
            }
            (0x2C | 0x2D, &[dummy, first, blank, last, left, right]) => {
                let area = area(core, [first, last], [left, right]);
                self.scroll_one_column(core, opcode, area, blank);
                dummy == 0 && blank <= 1 && !area.is_empty()
            }
            (0x2E, _) => {
                core.stop_scroll();
                true
            }
            (0x2F, _) => {
                let rows = core.scroll.rows;
                let inside =
                    core.scroll.motion.up < rows && usize::from(core.state.start_line) < rows;
                core.start_scroll() && (core.scroll.motion.up == 0 || inside)
            }
            (0x8D, &[pump]) => {
                core.set_charge_pump(pump & 0x04 != 0);
                matches!(pump, 0x10 | 0x14 | 0x15 | 0x94 | 0x95)
            }
            (0xA3, &[fixed, rows]) => core.set_scroll_area(fixed & 0x3F, rows & 0x7F),
            (0xD6, &[zoom]) => {
                core.scan.zoomed = zoom & 1 != 0;
                zoom <= 1
            }
            (0xDA, &[pads]) => {
                core.scan.wiring = ComWiring::decode(pads, 0x10, 0x20);
                pads & !0x30 == 0x02
            }
            (0xE0, _) => {
                self.saved = Some(core.window.pointer());
                true
            }
            (0xEE, _) => {
                if let Some(pointer) = self.saved.take() {
                    core.window.move_to(pointer);
                }
                true
            }
            _ => self.output.execute(core, opcode, arguments),
        }
    }

    /// Returns whether the area has any pixels.
    pub fn set_up_scroll(&self, core: &mut Core, opcode: u8, scroll: Scroll) -> bool {
        let area = area(core, scroll.pages, scroll.columns);
        core.set_up_scroll(Motion {
            area,
            across: direction(core, opcode) * i64::from(scroll.across),
            up: usize::from(scroll.up & 0x3F),
            frames: self.intervals[usize::from(scroll.interval & 7)],
        });
        !area.is_empty()
    }

    fn scroll_one_column(&mut self, core: &mut Core, opcode: u8, area: Area, blank: u8) {
        let across = direction(core, opcode);
        let previous = self.last_column_scroll.replace(core.now);
        core.check_wait(opcode, previous, 2 * core.frame_time());
        core.check_not_scrolling();
        core.ram.rotate(area, across);
        if blank & 1 != 0 && !area.is_empty() {
            let seg = if across < 0 {
                area.right - 1
            } else {
                area.left
            };
            (area.top..area.bottom).for_each(|row| core.ram.set_grey(seg, row, 0));
        }
    }

    /// The SEG and top row under the pointer, if that is in RAM. The pointer then moves on.
    fn next_byte(&self, core: &mut Core) -> Option<(usize, usize)> {
        let (column, page) = core.window.pointer();
        if column >= core.spec.columns {
            core.flag(Violation::BeyondLastColumn);
            return None;
        }
        if self.windowed {
            core.window.step();
        } else if column + 1 == core.spec.columns {
            core.window.column.at = self.page_mode_column;
        } else {
            core.window.column.at += 1;
        }
        Some((core.seg(column), page * 8))
    }

    fn address(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        if opcode != 0x20 && matches!(opcode, 0x21 | 0x22) != self.windowed {
            core.flag(Violation::WrongAddressingMode { opcode });
        }
        let (columns, mask) = (core.spec.columns, column_mask(core));
        let window = &mut core.window;
        let low_bits = usize::from(opcode & 0x0F);
        match (opcode, arguments) {
            (0x20, &[mode]) => {
                self.windowed = mode & 2 == 0;
                window.increment = Increment::decode(mode, 0x01);
                mode & 3 != 3
            }
            (0x21, &[first, last]) => window.column.set(first & mask, last & mask),
            (0x22, &[first, last]) => window.row.set(first & 7, last & 7),
            (0xB0..=0xB7, _) => {
                window.row.at = low_bits;
                true
            }
            _ => {
                let column = match opcode {
                    0x00..=0x0F => self.page_mode_column & 0xF0 | low_bits,
                    _ => self.page_mode_column & 0x0F | low_bits << 4,
                };
                self.page_mode_column = column & usize::from(mask);
                window.column.at = self.page_mode_column;
                opcode < 0x10 || low_bits << 4 < columns
            }
        }
    }
}

/// The bits that a column address has.
fn column_mask(core: &Core) -> u8 {
    (core.spec.columns.next_power_of_two() - 1) as u8
}

/// One pixel across the SEGs, in the direction of a scroll command.
fn direction(core: &Core, opcode: u8) -> i64 {
    match opcode {
        0x26 | 0x29 | 0x2C => core.next_column(),
        _ => -core.next_column(),
    }
}

fn area(core: &Core, pages: [u8; 2], columns: [u8; 2]) -> Area {
    let rows = [(pages[0] & 7) * 8, (pages[1] & 7) * 8 + 7];
    let last = (core.spec.columns - 1) as u8;
    let columns = columns.map(|column| (column & column_mask(core)).min(last));
    core.area(columns, rows)
}
