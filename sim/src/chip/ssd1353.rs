//! SSD1353: 160 x 132 pixels of 18 bits, and a drawing accelerator.

use super::{
    Controller, Entry, Framing, Reads, Role, Spec, Wiring, accelerator::Accelerator, op, ops, rises,
};
use crate::{
    Bus, ComWiring,
    DisplayMode::{AllOff, AllOn, Inverse, Normal},
    Violation,
    bus::{ParallelTiming, SerialTiming},
    device::{ColorDepth, ColorPort, Core, Levels, Motion, US, Waits, Widening},
    glass::Across,
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1353",
    columns: 160,
    rows: 132,
    across: Across::Segs,
    least_mux: 16,
    levels: Levels::Color,
    framing: Framing::ArgumentsAsData,
    commands: &[FAMILY_COMMANDS, COMMANDS],
    reads: Reads::Ram,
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
    usual_wiring: Wiring::USUAL,
    reset,
};

/// What the SSD1331 has too.
pub(super) const FAMILY_COMMANDS: &[Entry] = &[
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

const COMMANDS: &[Entry] = &[
    op(0x5C, 0, "write RAM").role(Role::WriteRam),
    op(0x5D, 0, "read RAM").role(Role::ReadRam),
    op(0x8A, 1, "second pre-charge speed"),
    op(0xA3, 2, "vertical scroll area"),
    op(0xB4, 1, "second pre-charge period"),
    op(0xB8, 63, "grey table"),
    op(0xC0, 2, "OTP write").role(Role::Special),
    op(0xE2, 0, "software reset").role(Role::Reset),
];

/// Frames per scroll step.
const INTERVALS: [u64; 4] = [3, 5, 50, 100];

pub(super) struct Ssd1353 {
    pub port: ColorPort,
    accelerator: Accelerator,
    intervals: [u64; 4],
}

fn reset(core: &mut Core) -> Box<dyn Controller> {
    Box::new(Ssd1353::new(
        core,
        ColorPort::new(Widening::TopBitCopied),
        INTERVALS,
    ))
}

impl Ssd1353 {
    /// Resets the chip. `intervals` are its frames per scroll step.
    pub fn new(core: &mut Core, port: ColorPort, intervals: [u64; 4]) -> Self {
        core.state.contrast = [0x80; 3];
        Self {
            port,
            accelerator: Accelerator::default(),
            intervals,
        }
    }
}

impl Controller for Ssd1353 {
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
                    across: across.into(),
                    up: up.into(),
                    frames: self.intervals[usize::from(interval & 3)],
                });
                let fits = top.checked_add(rows).is_some_and(|end| end <= ram_rows);
                // The sheet limits the horizontal step by the rows, too.
                return fits && across < ram_rows && up < ram_rows;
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
                core.state.start_line = line % ram_rows;
                return line < ram_rows;
            }
            (0xA2, &[offset]) => {
                core.state.offset = offset % ram_rows;
                return offset < ram_rows;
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
