//! SSD1353: 160 x 132 pixels of 18 bits, and a drawing accelerator.

use super::{Controller, Entry, Framing, Role, Spec, op, ops, rises};
use crate::{
    Bus, ComWiring,
    DisplayMode::{AllOff, AllOn, Inverse, Normal},
    Order, Supply, Violation,
    bus::{ParallelTiming, SerialTiming},
    device::{ColorDepth, ColorPort, Core, Levels, Motion, US, Waits, Widening},
};

const COLUMNS: u8 = 160;
const ROWS: u8 = 132;

pub(super) static SPEC: Spec = Spec {
    name: "ssd1353",
    columns: COLUMNS as usize,
    rows: ROWS as usize,
    levels: Levels::Color,
    framing: Framing::ArgumentsAsData,
    commands: COMMANDS,
    has_bus: |bus| !matches!(bus, Bus::I2c | Bus::Spi3Wire),
    serial: SerialTiming {
        cycle: 250,
        cycle_3wire: 250,
        pulse: 100,
        address_setup: 150,
        address_hold: 150,
        data_setup: 100,
        data_hold: 100,
        select_setup: 120,
        select_hold: 60,
        select_hold_3wire: 60,
    },
    parallel: ParallelTiming {
        address_setup_6800: 0,
        ..ParallelTiming::USUAL
    },
    waits: Waits {
        reset_pulse: 100 * US,
        reset_to_supply: 100 * US,
        ..Waits::NONE
    },
    // 114 clocks at 1.6 MHz.
    row_time: 71 * US,
    usual_seg_order: Order::Ascending,
    usual_supply: Supply::External,
    reset,
};

const COMMANDS: &[Entry] = &[
    op(0x15, 2, "column window"),
    op(0x21, 7, "draw line"),
    op(0x22, 10, "draw rectangle"),
    op(0x23, 6, "copy"),
    op(0x24, 4, "dim window"),
    op(0x25, 4, "clear window"),
    op(0x26, 1, "fill and reverse copy"),
    op(0x27, 5, "scroll set-up"),
    op(0x2E, 0, "stop scrolling"),
    op(0x2F, 0, "start scrolling"),
    op(0x5C, 0, "write RAM").role(Role::WriteRam),
    op(0x5D, 0, "read RAM").role(Role::ReadRam),
    op(0x75, 2, "row window"),
    op(0x81, 1, "contrast A"),
    op(0x82, 1, "contrast B"),
    op(0x83, 1, "contrast C"),
    op(0x87, 1, "master current"),
    op(0x8A, 1, "second pre-charge speed"),
    op(0xA0, 1, "re-map and colour depth"),
    op(0xA1, 1, "start line"),
    op(0xA2, 1, "display offset"),
    op(0xA3, 2, "vertical scroll area"),
    ops(0xA4..=0xA7, 0, "display mode"),
    op(0xA8, 1, "multiplex ratio"),
    op(0xAB, 5, "dim mode settings"),
    op(0xAC, 0, "display on, dim"),
    ops(0xAE..=0xAF, 0, "display off or on"),
    op(0xB1, 1, "phase lengths"),
    op(0xB3, 1, "clock"),
    op(0xB4, 1, "second pre-charge period"),
    op(0xB8, 63, "grey table"),
    op(0xB9, 0, "built-in grey table"),
    op(0xBB, 1, "pre-charge voltage"),
    op(0xBE, 1, "VCOMH"),
    op(0xC0, 2, "OTP write").role(Role::Special),
    op(0xE2, 0, "software reset").role(Role::Reset),
    op(0xE3, 0, "no operation").role(Role::Nop),
    op(0xFD, 1, "lock").role(Role::Lock),
];

/// Frames per scroll step.
const INTERVALS: [u64; 4] = [3, 5, 50, 100];

/// The accelerator's time per pixel in ns: the slowest that any source gives.
const PIXEL_TIME: u64 = 500;

struct Ssd1353 {
    port: ColorPort,
    fill: bool,
    reverse_copy: bool,
}

fn reset(core: &mut Core) -> Box<dyn Controller> {
    core.state.contrast = [0x80; 3];
    Box::new(Ssd1353 {
        port: ColorPort::new(Widening::TopBitCopied),
        fill: false,
        reverse_copy: false,
    })
}

impl Controller for Ssd1353 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        match (opcode, arguments) {
            (0x15, &[first, last]) => return core.window.column.set(first, last),
            (0x75, &[first, last]) => return core.window.row.set(first, last),
            (0x21..=0x25, &[x0, y0, x1, y1, ref rest @ ..]) => {
                return self.accelerate(core, opcode, [x0, y0, x1, y1], rest);
            }
            (0x26, &[options]) => {
                self.fill = options & 0x01 != 0;
                self.reverse_copy = options & 0x10 != 0;
                return options & 0x0E == 0;
            }
            (0x27, &[across, top, rows, up, interval]) => {
                core.set_up_scroll(Motion {
                    area: core.band(top, rows),
                    across: across.into(),
                    up: up.into(),
                    frames: INTERVALS[usize::from(interval & 3)],
                });
                let fits = top.checked_add(rows).is_some_and(|end| end <= ROWS);
                // The sheet limits the horizontal step by the rows, too.
                return fits && across < ROWS && up < ROWS;
            }
            (0x2E, _) => core.stop_scroll(),
            (0x2F, _) => {
                return core.start_scroll()
                    && (core.scroll.motion.up == 0 || core.state.start_line == 0);
            }
            (0x81..=0x83, &[contrast]) => {
                core.state.contrast[usize::from(opcode - 0x81)] = contrast
            }
            (0x87, &[current]) => core.state.master_current = current & 0x0F,
            (0x8A, &[speed]) => return speed <= 3,
            (0xA0, &[remap]) => {
                self.port.remap(core, remap, ColorDepth::Colors256);
                core.scan.wiring = ComWiring::decode(remap, 0x20, 0x08);
            }
            (0xA1, &[line]) => {
                core.state.start_line = line % ROWS;
                return line < ROWS;
            }
            (0xA2, &[offset]) => {
                core.state.offset = offset % ROWS;
                return offset < ROWS;
            }
            (0xA3, &[fixed, rows]) => return core.set_scroll_area(fixed, rows),
            (0xA4..=0xA7, _) => {
                core.state.mode = [Normal, AllOn, AllOff, Inverse][usize::from(opcode & 3)];
            }
            (0xA8, &[mux]) => return core.set_mux(mux),
            (0xAB, &[reserved, ..]) => return reserved == 0,
            (0xAC | 0xAF, _) => {
                core.display_on(opcode);
                core.state.dim = opcode == 0xAC;
            }
            (0xAE, _) => core.display_off(),
            (0xB1, &[phases]) => return phases & 0x0F >= 1 && phases >> 4 >= 2,
            (0xB3, &[clock]) => core.scan.divider = u64::from(clock & 0x0F) + 1,
            (0xB8, _) => {
                let table: Vec<u8> = (1..).zip(arguments).map(grey_field).collect();
                let allowed = table == arguments && table[0] > 0 && rises(&table);
                core.state.gamma = Some(table);
                return allowed;
            }
            (0xB9, _) => core.state.gamma = None,
            (0xBB, &[level]) => return level & !0x3E == 0,
            (0xBE, &[level]) => return level & !0x3C == 0,
            (0xC0, _) => core.flag(Violation::OtpWrite),
            (0xFD, &[lock]) => {
                core.state.locked = lock & 0x04 != 0;
                return lock & !0x04 == 0x12;
            }
            _ => {}
        }
        true
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        self.port.write(core, core.bus.width(), word);
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        self.port.read(core, core.bus.width())
    }

    fn end_run(&mut self, core: &mut Core) {
        self.port.end_run(core);
    }
}

/// Cuts a grey table entry to its field, which widens as the levels rise.
fn grey_field((level, width): (u8, &u8)) -> u8 {
    width
        & match level {
            ..=7 => 0x0F,
            8..=15 => 0x1F,
            16..=31 => 0x3F,
            _ => 0x7F,
        }
}

type Point = (usize, usize);

impl Ssd1353 {
    fn accelerate(&self, core: &mut Core, opcode: u8, corners: [u8; 4], rest: &[u8]) -> bool {
        let [x0, y0, x1, y1] = corners.map(usize::from);
        let window = || (y0..=y1).flat_map(move |y| (x0..=x1).map(move |x| (x, y)));
        let mut allowed = in_ram((x0, y0)) && in_ram((x1, y1));
        allowed &= match opcode {
            0x21 => true,
            0x22 => x0 < x1 && y0 < y1,
            _ => x0 <= x1 && y0 <= y1,
        };
        let source = || window().filter(|&at| in_ram(at));
        let get = |(x, y): Point| self.port.get(core, x, y);
        // Collected first, so that a copy onto itself reads the old pixels.
        let pixels: Vec<(Point, [u8; 3])> = match (opcode, rest) {
            (0x21, &[c, b, a]) => line((x0, y0), (x1, y1)).map(|at| (at, [c, b, a])).collect(),
            (0x22, &[c, b, a, fill_c, fill_b, fill_a]) => window()
                .filter_map(|(x, y)| {
                    if x == x0 || x == x1 || y == y0 || y == y1 {
                        Some(((x, y), [c, b, a]))
                    } else {
                        self.fill.then_some(((x, y), [fill_c, fill_b, fill_a]))
                    }
                })
                .collect(),
            (0x23, &[to_x, to_y]) => {
                let moved =
                    |(x, y): Point| (x - x0 + usize::from(to_x), y - y0 + usize::from(to_y));
                let flip = if self.reverse_copy { 0x3F } else { 0 };
                source()
                    .map(|at| (moved(at), get(at).map(|level| level ^ flip)))
                    .collect()
            }
            (0x24, _) => {
                let dim = |level| if level < 16 { level } else { level / 4 };
                source().map(|at| (at, get(at).map(dim))).collect()
            }
            _ => window().map(|at| (at, [0; 3])).collect(),
        };
        core.check_not_scrolling();
        core.busy_until = core.now.saturating_add(PIXEL_TIME * pixels.len() as u64);
        for ((x, y), color) in pixels {
            if in_ram((x, y)) {
                self.port.set(core, x, y, color);
            } else {
                allowed = false;
            }
        }
        allowed
    }
}

fn in_ram((x, y): Point) -> bool {
    x < COLUMNS.into() && y < ROWS.into()
}

/// One pixel for each step along the longer axis, the nearest to the true line.
fn line(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1);
    let between = move |a: usize, b: usize, n: usize| (a * (steps - n) + b * n + steps / 2) / steps;
    let last = if from == to { 0 } else { steps };
    (0..=last).map(move |n| (between(from.0, to.0, n), between(from.1, to.1, n)))
}
