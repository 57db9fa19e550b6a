//! The colour chips that have a drawing accelerator.

use super::accelerator::Accelerator;
use crate::{
    ComWiring,
    DisplayMode::{AllOff, AllOn, Inverse, Normal},
    device::{ColorDepth, ColorPort, Controller, Core, Entry, Motion, Role, op, ops},
};

pub const COMMANDS: &[Entry] = &[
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
    op(0x75, 2, "row window"),
    op(0x81, 1, "contrast A"),
    op(0x82, 1, "contrast B"),
    op(0x83, 1, "contrast C"),
    op(0x87, 1, "master current"),
    op(0xA0, 1, "re-map and colour depth"),
    op(0xA1, 1, "start line"),
    op(0xA2, 1, "display offset"),
    ops(0xA4..=0xA7, 0, "display mode"),
    op(0xA8, 1, "multiplex ratio"),
    op(0xAB, 5, "dim mode settings"),
    op(0xAC, 0, "display on, dim"),
    ops(0xAE..=0xAF, 0, "display off or on"),
    op(0xB1, 1, "phase lengths"),
    op(0xB3, 1, "clock"),
    op(0xB9, 0, "built-in grey table"),
    op(0xBB, 1, "pre-charge voltage"),
    op(0xBE, 1, "VCOMH"),
    op(0xE3, 0, "no operation").role(Role::Nop),
    op(0xFD, 1, "lock").role(Role::Lock),
];

/// How a member scrolls.
pub struct Scrolling {
    /// Frames per step.
    pub intervals: [u64; 4],
    /// 1 if a sideways step moves towards higher SEGs, and -1 if towards SEG0.
    pub direction: i64,
}

pub struct Accelerated {
    pub port: ColorPort,
    accelerator: Accelerator,
    scrolling: Scrolling,
}

impl Accelerated {
    /// Resets the chip.
    pub fn new(core: &mut Core, port: ColorPort, scrolling: Scrolling) -> Self {
        core.state.contrast = [0x80; 3];
        Self {
            port,
            accelerator: Accelerator::default(),
            scrolling,
        }
    }
}

impl Controller for Accelerated {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        let ram_rows = core.spec.rows as u8;
        match (opcode, arguments) {
            (0x15, &[first, last]) => return core.window.column.set(first, last),
            (0x75, &[first, last]) => return core.window.row.set(first, last),
            (0x21..=0x25, &[x0, y0, x1, y1, ref rest @ ..]) => {
                return self
                    .accelerator
                    .draw(core, &self.port, opcode, [x0, y0, x1, y1], rest);
            }
            (0x26, &[options]) => return self.accelerator.set_options(options),
            (0x27, &[across, top, rows, up, interval]) => {
                core.set_up_scroll(Motion {
                    area: core.band(top, rows),
                    across: self.scrolling.direction * i64::from(across),
                    up: up.into(),
                    frames: self.scrolling.intervals[usize::from(interval & 3)],
                });
                let fits = top.checked_add(rows).is_some_and(|end| end <= ram_rows);
                // The sheet limits the horizontal step by the rows, too.
                return fits && across < ram_rows && up < ram_rows;
            }
            (0x2E, _) => core.stop_scroll(),
            (0x81..=0x83, &[contrast]) => {
                core.state.contrast[usize::from(opcode - 0x81)] = contrast
            }
            (0x87, &[current]) => core.state.master_current = current & 0x0F,
            (0xA0, &[remap]) => {
                self.port.remap(core, remap, ColorDepth::Colors256);
                core.scan.wiring = ComWiring::decode(remap, 0x20, 0x08);
            }
            (0xA1, &[line]) => {
                core.set_start_line(line % ram_rows);
                return line < ram_rows;
            }
            (0xA2, &[offset]) => {
                core.state.offset = offset % ram_rows;
                return offset < ram_rows;
            }
            (0xA4..=0xA7, _) => {
                core.state.mode = [Normal, AllOn, AllOff, Inverse][usize::from(opcode & 3)];
            }
            (0xA8, &[mux]) => return core.set_mux(mux),
            (0xAC | 0xAF, _) => {
                core.display_on(opcode);
                core.state.dim = opcode == 0xAC;
            }
            (0xAE, _) => core.display_off(),
            (0xB3, &[clock]) => core.scan.divider = u64::from(clock & 0x0F) + 1,
            (0xB9, _) => core.state.gamma = None,
            (0xBB, &[level]) => return level & !0x3E == 0,
            (0xFD, &[lock]) => return core.set_lock(lock),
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
