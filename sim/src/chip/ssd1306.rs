//! SSD1306: 128 x 64 pixels in eight pages of vertical bytes.

use super::{Controller, Entry, Framing, Reads, Role, Spec, Wiring, op, ops};
use crate::{
    Bus, BusWidth, ComWiring, DisplayMode, Order, Supply, Violation,
    bus::{ParallelTiming, SerialTiming},
    device::{Area, Core, Increment, Levels, MS, Motion, US, Waits, Window},
    glass::Across,
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1306",
    columns: 128,
    rows: 64,
    across: Across::Segs,
    least_mux: 16,
    levels: Levels::Mono,
    framing: Framing::ArgumentsAsCommands,
    commands: &[MONO_COMMANDS, FAMILY_COMMANDS, COMMANDS],
    reads: Reads::RamAndStatus,
    has_bus: |bus: Bus| bus.width() == BusWidth::Bits8,
    serial: SerialTiming::TEN_MEGAHERTZ,
    parallel: ParallelTiming::USUAL,
    waits: Waits {
        reset_pulse: 3 * US,
        supply_to_display: 100 * MS,
        ..Waits::NONE
    },
    // 54 clocks at 370 kHz.
    row_time: 146 * US,
    usual_wiring: Wiring {
        seg_order: Order::Descending,
        supply: Supply::ChargePump,
        ..Wiring::USUAL
    },
    reset: |core| Box::new(Ssd1306::new(core, INTERVALS)),
};

/// What every one-bit chip has.
pub(super) const MONO_COMMANDS: &[Entry] = &[
    ops(0x00..=0x0F, 0, "column, low nibble"),
    op(0x81, 1, "contrast"),
    ops(0xA0..=0xA1, 0, "segment re-map"),
    ops(0xA4..=0xA5, 0, "follow RAM or all on"),
    ops(0xA6..=0xA7, 0, "normal or inverse"),
    op(0xA8, 1, "multiplex ratio"),
    ops(0xAE..=0xAF, 0, "display off or on"),
    op(0xD3, 1, "display offset"),
    op(0xD5, 1, "clock"),
    op(0xD9, 1, "pre-charge periods"),
    op(0xDB, 1, "VCOMH"),
    op(0xE3, 0, "no operation").role(Role::Nop),
];

/// What the SSD1309 and SSD1315 have too.
pub(super) const FAMILY_COMMANDS: &[Entry] = &[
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

const COMMANDS: &[Entry] = &[
    ops(0x10..=0x1F, 0, "column, high nibble"),
    op(0x23, 1, "fade or blink").role(Role::Special),
    ops(0x26..=0x27, 6, "horizontal scroll set-up"),
    ops(0x29..=0x2A, 5, "diagonal scroll set-up"),
    ops(0x2C..=0x2D, 6, "scroll one column").role(Role::Special),
    op(0x8D, 1, "charge pump"),
    op(0xAD, 1, "current reference"),
    op(0xD6, 1, "zoom").role(Role::Special),
];

/// Frames per scroll step on the original silicon.
const INTERVALS: [u64; 8] = [5, 64, 128, 256, 3, 4, 25, 2];

#[derive(Default)]
pub(super) struct Ssd1306 {
    intervals: [u64; 8],
    /// Set in horizontal and vertical mode, clear in page mode.
    windowed: bool,
    page_mode_column: usize,
    all_on: bool,
    inverse: bool,
    last_column_scroll: Option<u64>,
}

impl Controller for Ssd1306 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        let last_row = (core.spec.rows - 1) as u8;
        match (opcode, arguments) {
            (0x00..=0x22 | 0xB0..=0xB7, _) => return self.address(core, opcode, arguments),
            (0x26..=0x2F | 0xA3, _) => return self.scroll(core, opcode, arguments),
            (0x23, &[fade]) => return matches!(fade, 0x00..=0x0F | 0x20..=0x3F),
            (0x40..=0x7F, _) => core.state.start_line = opcode & 0x3F,
            (0x81, &[contrast]) => core.state.contrast = [contrast; 3],
            (0x8D, &[pump]) => {
                core.set_charge_pump(pump & 0x04 != 0);
                return matches!(pump, 0x10 | 0x14 | 0x15 | 0x94 | 0x95);
            }
            (0xA0 | 0xA1, _) => core.mirrored = opcode == 0xA1,
            (0xA4 | 0xA5, _) => self.all_on = opcode == 0xA5,
            (0xA6 | 0xA7, _) => self.inverse = opcode == 0xA7,
            (0xA8, &[mux]) => return core.set_mux(mux & last_row),
            (0xAD, &[reference]) => return reference & !0x30 == 0,
            (0xAE, _) => core.display_off(),
            (0xAF, _) => core.display_on(opcode),
            (0xC0 | 0xC8, _) => core.scan.reversed = opcode == 0xC8,
            (0xD3, &[offset]) => core.state.offset = offset & last_row,
            (0xD5, &[clock]) => core.scan.divider = u64::from(clock & 0x0F) + 1,
            (0xD6, &[zoom]) => {
                core.scan.zoomed = zoom & 1 != 0;
                return zoom <= 1;
            }
            (0xD9, &[phases]) => return phases & 0x0F != 0 && phases & 0xF0 != 0,
            (0xDA, &[pads]) => {
                core.scan.wiring = ComWiring::decode(pads, 0x10, 0x20);
                return pads & !0x30 == 0x02;
            }
            (0xDB, &[level]) => return matches!(level, 0x00 | 0x20 | 0x30),
            _ => {}
        }
        core.state.mode = match (self.all_on, self.inverse) {
            (true, _) => DisplayMode::AllOn,
            (false, true) => DisplayMode::Inverse,
            (false, false) => DisplayMode::Normal,
        };
        true
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        let (seg, top) = self.next_byte(core);
        for bit in 0..8 {
            core.ram
                .set_grey(seg, top + bit, (word >> bit & 1) as u8 * 15);
        }
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        let (seg, top) = self.next_byte(core);
        (0..8)
            .map(|bit| u32::from(core.ram.grey(seg, top + bit) & 1) << bit)
            .sum()
    }
}

impl Ssd1306 {
    /// Resets the chip. `intervals` are its frames per scroll step.
    pub fn new(core: &mut Core, intervals: [u64; 8]) -> Self {
        core.window = Window::new(128, 8);
        core.scan.wiring = ComWiring::Alternating;
        Self {
            intervals,
            ..Self::default()
        }
    }

    /// The SEG and top row under the pointer, which then moves on.
    fn next_byte(&self, core: &mut Core) -> (usize, usize) {
        let (column, page) = (core.window.column.at, core.window.row.at);
        if self.windowed {
            core.window.step();
        } else if column == 127 {
            core.window.column.at = self.page_mode_column;
        } else {
            core.window.column.at += 1;
        }
        (core.seg(column), page * 8)
    }

    fn address(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        if opcode != 0x20 && matches!(opcode, 0x21 | 0x22) != self.windowed {
            core.flag(Violation::WrongAddressingMode { opcode });
        }
        let window = &mut core.window;
        let low_bits = usize::from(opcode & 0x0F);
        match (opcode, arguments) {
            (0x20, &[mode]) => {
                self.windowed = mode & 2 == 0;
                window.increment = Increment::decode(mode, 0x01);
                mode & 3 != 3
            }
            (0x21, &[first, last]) => window.column.set(first & 0x7F, last & 0x7F),
            (0x22, &[first, last]) => window.row.set(first & 7, last & 7),
            (0xB0..=0xB7, _) => {
                window.row.at = low_bits;
                true
            }
            _ => {
                self.page_mode_column = match opcode {
                    0x00..=0x0F => self.page_mode_column & 0x70 | low_bits,
                    _ => self.page_mode_column & 0x0F | (low_bits & 7) << 4,
                };
                window.column.at = self.page_mode_column;
                opcode < 0x18
            }
        }
    }

    fn scroll(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        let across = match opcode {
            0x26 | 0x29 | 0x2C => core.next_column(),
            _ => -core.next_column(),
        };
        match (opcode, arguments) {
            (0x26 | 0x27, &[dummy, first, interval, last, left, right]) => {
                let area = area(core, [first, last], [left, right]);
                let frames = self.intervals[usize::from(interval & 7)];
                core.set_up_scroll(Motion {
                    area,
                    across,
                    up: 0,
                    frames,
                });
                dummy == 0 && !area.is_empty()
            }
            (0x29 | 0x2A, &[dummy, first, interval, last, up]) => {
                self.scroll(core, opcode, &[1, first, interval, last, up, 0, 127]) && dummy == 0
            }
            // The siblings' longer form, of which the SSD1306's is a special case.
            (0x29 | 0x2A, &[sideways, first, interval, last, up, left, right]) => {
                let area = area(core, [first, last], [left, right]);
                core.set_up_scroll(Motion {
                    area,
                    across: across * i64::from(sideways & 1),
                    up: usize::from(up & 0x3F),
                    frames: self.intervals[usize::from(interval & 7)],
                });
                sideways <= 1 && !area.is_empty()
            }
            (0x2C | 0x2D, &[dummy, first, blank, last, left, right]) => {
                let area = area(core, [first, last], [left, right]);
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
                dummy == 0 && blank <= 1 && !area.is_empty()
            }
            (0xA3, &[fixed, rows]) => core.set_scroll_area(fixed & 0x3F, rows & 0x7F),
            (0x2F, _) => {
                let rows = core.scroll.rows;
                let inside =
                    core.scroll.motion.up < rows && usize::from(core.state.start_line) < rows;
                core.start_scroll() && (core.scroll.motion.up == 0 || inside)
            }
            _ => {
                core.stop_scroll();
                true
            }
        }
    }
}

fn area(core: &Core, pages: [u8; 2], columns: [u8; 2]) -> Area {
    let rows = [(pages[0] & 7) * 8, (pages[1] & 7) * 8 + 7];
    core.area(columns.map(|column| column & 0x7F), rows)
}
