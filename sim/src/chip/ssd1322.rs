//! SSD1322: 480 x 128 pixels of four bits, four to a column address.

use super::rises;
use crate::{
    Bus, BusWidth, ComWiring,
    DisplayMode::{AllOff, AllOn, Inverse, Normal},
    Gpio, Violation,
    bus::{ParallelTiming, SerialTiming},
    device::{
        Controller, Core, Entry, Framing, Increment, Levels, MS, Reads, Role, Spec, US, Waits,
        Window, Wiring, op, ops,
    },
    glass::Across,
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1322",
    columns: 480,
    rows: 128,
    across: Across::Segs,
    least_mux: 16,
    levels: Levels::Grey,
    framing: Framing::ArgumentsAsData,
    commands: &[COMMANDS],
    reads: Reads::Ram,
    has_bus: |bus| bus != Bus::I2c && bus.width() == BusWidth::Bits8,
    serial: SerialTiming::TEN_MEGAHERTZ,
    parallel: ParallelTiming::USUAL,
    waits: Waits {
        power_to_reset: MS,
        power_to_command: 300 * MS,
        reset_pulse: 100 * US,
        reset_to_supply: 100 * US,
        ..Waits::NONE
    },
    // 138 clocks at 1.94 MHz.
    row_time: 71 * US,
    usual_wiring: Wiring {
        com_wiring: ComWiring::Sequential,
        ..Wiring::USUAL
    },
    reset,
};

const COMMANDS: &[Entry] = &[
    op(0x00, 0, "apply grey table"),
    op(0x15, 2, "column window"),
    op(0x5C, 0, "write RAM").role(Role::WriteRam),
    op(0x5D, 0, "read RAM").role(Role::ReadRam),
    op(0x75, 2, "row window"),
    op(0xA0, 2, "re-map and dual COM"),
    op(0xA1, 1, "start line"),
    op(0xA2, 1, "display offset"),
    ops(0xA4..=0xA7, 0, "display mode"),
    op(0xA8, 2, "partial display"),
    op(0xA9, 0, "end partial display"),
    op(0xAB, 1, "regulator"),
    ops(0xAE..=0xAF, 0, "display off or on"),
    op(0xB1, 1, "phase lengths"),
    op(0xB3, 1, "clock"),
    op(0xB4, 2, "display enhancement A"),
    op(0xB5, 1, "GPIO"),
    op(0xB6, 1, "second pre-charge period"),
    op(0xB8, 15, "grey table"),
    op(0xB9, 0, "built-in grey table"),
    op(0xBB, 1, "pre-charge voltage"),
    op(0xBE, 1, "VCOMH"),
    op(0xC1, 1, "contrast"),
    op(0xC7, 1, "master current"),
    op(0xCA, 1, "multiplex ratio"),
    op(0xD1, 2, "display enhancement B"),
    op(0xFD, 1, "lock").role(Role::Lock),
];

#[derive(Default)]
struct Ssd1322 {
    /// The first nibble of a column is its lowest pixel.
    nibbles_in_order: bool,
    /// The first byte of a column that is being written, or the second of one
    /// that is being read.
    half_column: Option<u8>,
    /// The grey table that waits for 0x00.
    loaded_table: Option<Vec<u8>>,
}

fn reset(core: &mut Core) -> Box<dyn Controller> {
    core.window = Window::new(120, 128);
    core.state.gpio = [Gpio::Low; 2];
    Box::<Ssd1322>::default()
}

impl Controller for Ssd1322 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        match (opcode, arguments) {
            (0x00, _) => core.state.gamma.clone_from(&self.loaded_table),
            (0x15, &[first, last]) => return core.window.column.set(first & 0x7F, last & 0x7F),
            (0x75, &[first, last]) => return core.window.row.set(first & 0x7F, last & 0x7F),
            (0xA0, &[remap, dual]) => {
                core.window.increment = Increment::decode(remap, 0x01);
                core.mirrored = remap & 0x02 != 0;
                self.nibbles_in_order = remap & 0x04 != 0;
                core.scan.reversed = remap & 0x10 != 0;
                core.scan.wiring = ComWiring::decode(remap, 0x20, 0);
                core.scan.dual = dual & 0x10 != 0;
                return remap & 0xC8 == 0 && dual & !0x10 == 0x01 && dual_com_fits(core);
            }
            (0xA1, &[line]) => core.state.start_line = line & 0x7F,
            (0xA2, &[offset]) => core.state.offset = offset & 0x7F,
            (0xA4..=0xA7, _) => {
                core.state.mode = [AllOff, AllOn, Normal, Inverse][usize::from(opcode & 3)];
            }
            (0xA8, &[first, last]) => {
                let rows = usize::from(first & 0x7F)..=usize::from(last & 0x7F);
                return !core.scan.partial.insert(rows).is_empty();
            }
            (0xA9, _) => core.scan.partial = None,
            (0xAB, &[regulator]) => {
                core.set_regulator(regulator & 1 != 0);
                return regulator <= 1;
            }
            (0xAE, _) => core.display_off(),
            (0xAF, _) => {
                core.display_on(opcode);
                return dual_com_fits(core);
            }
            (0xB1, &[phases]) => return phases & 0x0F >= 2 && phases >> 4 >= 3,
            (0xB3, &[clock]) => {
                core.scan.divider = 1 << (clock & 0x0F).min(10);
                return clock & 0x0F <= 10;
            }
            (0xB4, _) => return matches!(arguments, [0xA0 | 0xA2, 0xB5 | 0xFD]),
            (0xB5, &[gpio]) => core.state.gpio = [Gpio::decode(gpio), Gpio::decode(gpio >> 2)],
            (0xB6, &[period]) => return period <= 0x0F,
            (0xB8, &[.., brightest]) => {
                self.loaded_table = Some(arguments.to_vec());
                return rises(arguments) && brightest <= 180;
            }
            (0xB9, _) => (core.state.gamma, self.loaded_table) = (None, None),
            (0xBB, &[level]) => return level <= 0x1F,
            (0xBE, &[level]) => return level <= 0x07,
            (0xC1, &[contrast]) => core.state.contrast = [contrast; 3],
            (0xC7, &[current]) => core.state.master_current = current & 0x0F,
            (0xCA, &[mux]) => return core.set_mux(mux & 0x7F) && mux < 0x80 && dual_com_fits(core),
            (0xD1, _) => return arguments == [0xA2, 0x20],
            (0xFD, &[lock]) => return core.set_lock(lock),
            _ => {}
        }
        true
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        let second = word as u8;
        let Some(first) = self.half_column.take() else {
            self.half_column = Some(second);
            return;
        };
        let (segs, row) = self.next_column(core);
        let levels = [first >> 4, first & 0x0F, second >> 4, second & 0x0F];
        for (seg, level) in segs.into_iter().zip(levels) {
            core.ram.set_grey(seg, row, level);
        }
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        if let Some(second) = self.half_column.take() {
            return second.into();
        }
        let (segs, row) = self.next_column(core);
        let [a, b, c, d] = segs.map(|seg| core.ram.grey(seg, row));
        self.half_column = Some(c << 4 | d);
        (a << 4 | b).into()
    }

    fn end_run(&mut self, core: &mut Core) {
        if self.half_column.take().is_some() {
            core.flag(Violation::HalfPixel);
        }
    }
}

impl Ssd1322 {
    /// The SEGs of the nibbles under the pointer, in wire order, and its row.
    /// The pointer then moves on.
    fn next_column(&self, core: &mut Core) -> ([usize; 4], usize) {
        let (column, row) = (core.window.column.at, core.window.row.at);
        core.window.step();
        let order = if self.nibbles_in_order {
            [0, 1, 2, 3]
        } else {
            [3, 2, 1, 0]
        };
        (order.map(|pixel| core.seg(column * 4 + pixel)), row)
    }
}

/// Dual COM needs at most 64 rows and no split. While the display is off, the
/// command that sees to that may still follow.
fn dual_com_fits(core: &Core) -> bool {
    let fits = core.state.mux <= 64 && core.scan.wiring == ComWiring::Sequential;
    fits || !core.scan.dual || !core.state.display_on
}
