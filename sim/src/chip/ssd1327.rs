//! SSD1327: 128 x 128 pixels of four bits, two to a byte.

use super::rises;
use crate::{
    Bus, BusWidth, ComWiring,
    DisplayMode::{AllOff, AllOn, Inverse, Normal},
    Gpio, Order,
    bus::{ParallelTiming, SerialTiming},
    device::{
        Controller, Core, Entry, Framing, Increment, Levels, MS, Motion, Reads, Role, Spec, US,
        Waits, Window, Wiring, op, ops,
    },
    glass::Across,
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1327",
    columns: 128,
    rows: 128,
    across: Across::Segs,
    least_mux: 16,
    levels: Levels::Grey,
    framing: Framing::ArgumentsAsCommands,
    commands: &[COMMANDS],
    reads: Reads::Ram,
    has_bus: |bus: Bus| bus.width() == BusWidth::Bits8,
    serial: SerialTiming {
        cycle: 160,
        ..SerialTiming::TEN_MEGAHERTZ
    },
    parallel: ParallelTiming {
        address_setup_8080: 18,
        data_hold_8080: 20,
        ..ParallelTiming::USUAL
    },
    waits: Waits {
        power_to_reset: MS,
        power_to_command: 300 * MS,
        reset_pulse: 100 * US,
        reset_to_supply: 100 * US,
        ..Waits::NONE
    },
    // 41 clocks at 595 kHz.
    row_time: 69 * US,
    usual_wiring: Wiring {
        seg_order: Order::Descending,
        ..Wiring::USUAL
    },
    reset,
};

const COMMANDS: &[Entry] = &[
    op(0x15, 2, "column window"),
    ops(0x26..=0x27, 7, "horizontal scroll set-up"),
    op(0x2E, 0, "stop scrolling"),
    op(0x2F, 0, "start scrolling"),
    op(0x75, 2, "row window"),
    op(0x81, 1, "contrast"),
    ops(0x84..=0x86, 0, "no operation").role(Role::Nop),
    op(0xA0, 1, "re-map"),
    op(0xA1, 1, "start line"),
    op(0xA2, 1, "display offset"),
    ops(0xA4..=0xA7, 0, "display mode"),
    op(0xA8, 1, "multiplex ratio"),
    op(0xAB, 1, "regulator"),
    ops(0xAE..=0xAF, 0, "display off or on"),
    op(0xB1, 1, "phase lengths"),
    op(0xB2, 0, "no operation").role(Role::Nop),
    op(0xB3, 1, "clock"),
    op(0xB5, 1, "GPIO"),
    op(0xB6, 1, "second pre-charge period"),
    op(0xB8, 15, "grey table"),
    op(0xB9, 0, "built-in grey table"),
    op(0xBB, 0, "no operation").role(Role::Nop),
    op(0xBC, 1, "pre-charge voltage"),
    op(0xBE, 1, "VCOMH"),
    op(0xD5, 1, "second pre-charge and VSL"),
    op(0xFD, 1, "lock").role(Role::Lock),
];

/// Frames per scroll step.
const INTERVALS: [u64; 8] = [6, 32, 64, 256, 3, 4, 5, 2];

struct Ssd1327 {
    nibbles_swapped: bool,
    /// Phase 1 plus phase 2, in clocks.
    phases: u8,
}

fn reset(core: &mut Core) -> Box<dyn Controller> {
    core.window = Window::new(64, 128);
    core.state.gpio[0] = Gpio::Low;
    Box::new(Ssd1327 {
        nibbles_swapped: false,
        phases: 4 + 7,
    })
}

impl Controller for Ssd1327 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        match (opcode, arguments) {
            (0x15, &[first, last]) => return core.window.column.set(first & 0x3F, last & 0x3F),
            (0x75, &[first, last]) => return core.window.row.set(first & 0x7F, last & 0x7F),
            (0x26 | 0x27, &[dummy, top, interval, bottom, left, right, end]) => {
                let columns = [(left & 0x3F) * 2, (right & 0x3F) * 2 + 1];
                let area = core.area(columns, [top & 0x7F, bottom & 0x7F]);
                core.set_up_scroll(Motion {
                    area,
                    across: if opcode == 0x26 { 1 } else { -1 } * core.next_column(),
                    up: 0,
                    frames: INTERVALS[usize::from(interval & 7)],
                });
                return dummy == 0 && end == 0 && interval & 0x18 == 0 && !area.is_empty();
            }
            (0x2E, _) => core.stop_scroll(),
            (0x2F, _) => return core.start_scroll(),
            (0x81, &[contrast]) => core.state.contrast = [contrast; 3],
            (0xA0, &[remap]) => {
                core.mirrored = remap & 0x01 != 0;
                self.nibbles_swapped = remap & 0x02 != 0;
                core.window.increment = Increment::decode(remap, 0x04);
                core.scan.reversed = remap & 0x10 != 0;
                core.scan.wiring = ComWiring::decode(remap, 0x40, 0);
                return remap & 0xA8 == 0;
            }
            (0xA1, &[line]) => core.state.start_line = line & 0x7F,
            (0xA2, &[offset]) => core.state.offset = offset & 0x7F,
            (0xA4..=0xA7, _) => {
                core.state.mode = [Normal, AllOn, AllOff, Inverse][usize::from(opcode & 3)];
            }
            (0xA8, &[mux]) => return core.set_mux(mux & 0x7F),
            (0xAB, &[regulator]) => {
                core.set_regulator(regulator & 1 != 0);
                return regulator <= 1;
            }
            (0xAE, _) => core.display_off(),
            (0xAF, _) => {
                core.display_on(opcode);
                return self.brightest_outlasts_phases(core);
            }
            (0xB1, &[phases]) => {
                self.phases = (phases & 0x0F) + (phases >> 4);
                return phases & 0x0F != 0 && phases & 0xF0 != 0;
            }
            (0xB3, &[clock]) => core.scan.divider = u64::from(clock & 0x0F) + 1,
            (0xB5, &[gpio]) => {
                core.state.gpio[0] = Gpio::decode(gpio);
                return gpio <= 3;
            }
            (0xB6, &[period]) => return period & 0x0F != 0,
            (0xB8, _) => {
                let table: Vec<u8> = arguments.iter().map(|width| width & 0x3F).collect();
                let ordered = table[0] > 0 && rises(&table);
                core.state.gamma = Some(table);
                // While the display is off, 0xB1 may still follow.
                return ordered && (!core.state.display_on || self.brightest_outlasts_phases(core));
            }
            (0xB9, _) => core.state.gamma = None,
            (0xBC, &[level]) => return level <= 0x0F,
            (0xBE, &[level]) => return level <= 0x07,
            (0xD5, &[function]) => return function & !0x03 == 0x60,
            (0xFD, &[lock]) => return core.set_lock(lock),
            _ => {}
        }
        true
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        let (low, high, row) = self.next_byte(core);
        core.ram.set_grey(low, row, word as u8 & 0x0F);
        core.ram.set_grey(high, row, word as u8 >> 4);
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        let (low, high, row) = self.next_byte(core);
        u32::from(core.ram.grey(high, row) << 4 | core.ram.grey(low, row))
    }
}

impl Ssd1327 {
    /// The SEGs of the low and high nibble under the pointer, and its row. The
    /// pointer then moves on.
    fn next_byte(&self, core: &mut Core) -> (usize, usize, usize) {
        // Mirroring reverses bytes but not the nibbles inside them.
        let even = core.seg(core.window.column.at * 2) & !1;
        let low = even + usize::from(self.nibbles_swapped);
        let row = core.window.row.at;
        core.window.step();
        (low, low ^ 1, row)
    }

    fn brightest_outlasts_phases(&self, core: &Core) -> bool {
        const BUILT_IN: u8 = 28;
        let table = core.state.gamma.as_deref().unwrap_or_default();
        table.last().copied().unwrap_or(BUILT_IN) > self.phases
    }
}
