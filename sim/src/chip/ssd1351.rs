//! SSD1351: 128 x 128 pixels of 18 bits.

use super::rises;
use crate::{
    Bus, BusWidth, ComWiring,
    DisplayMode::{AllOff, AllOn, Inverse, Normal},
    Gpio, Violation,
    bus::{ParallelTiming, SerialTiming},
    device::{
        ColorDepth, ColorPort, Controller, Core, Entry, Framing, Levels, MS, Motion, Reads, Role,
        Spec, US, Waits, Widening, Wiring, op, ops,
    },
    glass::Across,
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1351",
    columns: 128,
    rows: 128,
    across: Across::Segs,
    least_mux: 16,
    levels: Levels::Color,
    framing: Framing::ArgumentsAsData,
    commands: &[COMMANDS],
    reads: Reads::Ram,
    has_bus: |bus| bus != Bus::I2c && bus.width() != BusWidth::Bits9,
    serial: SerialTiming {
        cycle: 220,
        cycle_3wire: 220,
        address_hold: 42,
        data_hold: 20,
        select_hold_3wire: 44,
        ..SerialTiming::TEN_MEGAHERTZ
    },
    parallel: ParallelTiming::USUAL,
    waits: Waits {
        power_to_reset: MS,
        power_to_command: 300 * MS,
        reset_pulse: 2 * US,
        reset_to_supply: 2 * US,
        regulator_to_display: MS,
        ..Waits::NONE
    },
    // 147 clocks at 2.8 MHz.
    row_time: 52_500,
    usual_wiring: Wiring::USUAL,
    reset,
};

const COMMANDS: &[Entry] = &[
    op(0x15, 2, "column window"),
    op(0x5C, 0, "write RAM").role(Role::WriteRam),
    op(0x5D, 0, "read RAM").role(Role::ReadRam),
    op(0x75, 2, "row window"),
    op(0x96, 5, "horizontal scroll set-up"),
    op(0x9E, 0, "stop scrolling"),
    op(0x9F, 0, "start scrolling"),
    op(0xA0, 1, "re-map and colour depth"),
    op(0xA1, 1, "start line"),
    op(0xA2, 1, "display offset").role(Role::Guarded),
    ops(0xA4..=0xA7, 0, "display mode"),
    op(0xAB, 1, "regulator and bus width"),
    op(0xAD, 0, "no operation").role(Role::Nop),
    ops(0xAE..=0xAF, 0, "display off or on"),
    op(0xB0, 0, "no operation").role(Role::Nop),
    op(0xB1, 1, "phase lengths").role(Role::Guarded),
    op(0xB2, 3, "display enhancement"),
    op(0xB3, 1, "clock").role(Role::Guarded),
    op(0xB4, 3, "segment low voltage"),
    op(0xB5, 1, "GPIO"),
    op(0xB6, 1, "second pre-charge period"),
    op(0xB8, 63, "grey table"),
    op(0xB9, 0, "built-in grey table"),
    op(0xBB, 1, "pre-charge voltage").role(Role::Guarded),
    op(0xBE, 1, "VCOMH").role(Role::Guarded),
    op(0xC1, 3, "contrast").role(Role::Guarded),
    op(0xC7, 1, "master current"),
    op(0xCA, 1, "multiplex ratio"),
    op(0xD1, 0, "no operation").role(Role::Nop),
    op(0xE3, 0, "no operation").role(Role::Nop),
    op(0xFD, 1, "lock").role(Role::Lock),
];

/// Frames per scroll step. The sheet names the speeds but gives no figures, so
/// these are the SSD1353's.
const INTERVALS: [u64; 4] = [3, 5, 50, 100];

struct Ssd1351 {
    port: ColorPort,
    width: BusWidth,
}

fn reset(core: &mut Core) -> Box<dyn Controller> {
    core.state.offset = 0x60;
    core.state.contrast = [0x8A, 0x51, 0x8A];
    core.state.settings_locked = true;
    core.state.gpio = [Gpio::Low; 2];
    core.scan.wiring = ComWiring::Alternating;
    core.scan.divider = 2;
    Box::new(Ssd1351 {
        port: ColorPort::new(Widening::Doubled),
        width: BusWidth::Bits8,
    })
}

impl Controller for Ssd1351 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        match (opcode, arguments) {
            (0x15, &[first, last]) => return core.window.column.set(first & 0x7F, last & 0x7F),
            (0x75, &[first, last]) => return core.window.row.set(first & 0x7F, last & 0x7F),
            (0x96, &[direction, top, rows, reserved, interval]) => {
                core.set_up_scroll(Motion {
                    area: core.band(top & 0x7F, rows),
                    across: match direction {
                        0x00 => 0,
                        0x01..=0x3F => 1,
                        _ => -1,
                    },
                    up: 0,
                    frames: INTERVALS[usize::from(interval & 3)],
                });
                let fits = top < 128 && usize::from(top) + usize::from(rows) <= 128;
                return fits && reserved == 0 && interval <= 3;
            }
            (0x9E, _) => core.stop_scroll(),
            (0x9F, _) => return core.start_scroll(),
            (0xA0, &[remap]) => {
                self.port.remap(core, remap, ColorDepth::Colors65k);
                core.scan.wiring = ComWiring::decode(remap, 0x20, 0);
            }
            (0xA1, &[line]) => core.state.start_line = line & 0x7F,
            (0xA2, &[offset]) => core.state.offset = offset & 0x7F,
            (0xA4..=0xA7, _) => {
                core.state.mode = [AllOff, AllOn, Normal, Inverse][usize::from(opcode & 3)];
            }
            (0xAB, &[function]) => {
                core.set_regulator(function & 1 != 0);
                self.width = match function >> 6 {
                    0b01 => BusWidth::Bits16,
                    0b11 => BusWidth::Bits18,
                    _ => BusWidth::Bits8,
                };
                return matches!(function & !1, 0x00 | 0x40 | 0xC0);
            }
            (0xAE, _) => core.display_off(),
            (0xAF, _) => core.display_on(opcode),
            (0xB1, &[phases]) => return phases & 0x0F >= 2 && phases >> 4 >= 3,
            (0xB2, _) => return matches!(arguments, [0x00 | 0xA4, 0, 0]),
            (0xB3, &[clock]) => {
                core.scan.divider = 1 << (clock & 0x0F).min(10);
                return clock & 0x0F <= 10;
            }
            (0xB4, _) => return arguments == [0xA0, 0xB5, 0x55],
            (0xB5, &[gpio]) => core.state.gpio = [Gpio::decode(gpio), Gpio::decode(gpio >> 2)],
            (0xB6, &[period]) => return period & 0x0F != 0,
            (0xB8, &[.., brightest]) => {
                core.state.gamma = Some(arguments.to_vec());
                return rises(arguments) && brightest <= 180;
            }
            (0xB9, _) => core.state.gamma = None,
            (0xBB, &[level]) => return level <= 0x1F,
            (0xBE, &[level]) => return level <= 0x07,
            (0xC1, &[a, b, c]) => core.state.contrast = [a, b, c],
            (0xC7, &[current]) => core.state.master_current = current & 0x0F,
            (0xCA, &[mux]) => return core.set_mux(mux & 0x7F) && mux < 0x80,
            (0xFD, &[lock @ (0x12 | 0x16)]) => core.state.locked = lock == 0x16,
            (0xFD, &[lock @ (0xB0 | 0xB1)]) => core.state.settings_locked = lock == 0xB0,
            (0xFD, _) => return false,
            _ => {}
        }
        true
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        let width = self.pixel_width(core);
        self.port.write(core, width, word);
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        let width = self.pixel_width(core);
        self.port.read(core, width)
    }

    fn end_run(&mut self, core: &mut Core) {
        self.port.end_run(core);
    }
}

impl Ssd1351 {
    /// Straps choose a serial bus whatever 0xAB says; on a parallel one 0xAB rules.
    fn pixel_width(&self, core: &mut Core) -> BusWidth {
        let (Bus::Parallel8080(wired) | Bus::Parallel6800(wired)) = core.bus else {
            return BusWidth::Bits8;
        };
        let selected = self.width;
        if wired != selected {
            core.flag(Violation::BusWidthMismatch { wired, selected });
        } else if selected == BusWidth::Bits18 && self.port.depth != ColorDepth::Colors262k {
            core.flag(Violation::UnsupportedFormat);
        }
        selected
    }
}
