//! SSD1309: an SSD1306 with no pump, a lock, and longer scroll commands.

use super::{
    Controller, Entry, Role, Spec, Wiring, op, ops,
    ssd1306::{self, Ssd1306},
};
use crate::{
    Gpio, Supply,
    device::{Core, US, Waits},
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1309",
    commands: &[ssd1306::MONO_COMMANDS, ssd1306::FAMILY_COMMANDS, COMMANDS],
    waits: Waits {
        reset_pulse: 3 * US,
        ..Waits::NONE
    },
    // 69 clocks at 450 kHz.
    row_time: 153 * US,
    usual_wiring: Wiring {
        supply: Supply::External,
        ..ssd1306::SPEC.usual_wiring
    },
    reset,
    ..ssd1306::SPEC
};

const COMMANDS: &[Entry] = &[
    ops(0x10..=0x1F, 0, "column, high nibble"),
    ops(0x26..=0x27, 7, "horizontal scroll set-up"),
    ops(0x29..=0x2A, 7, "diagonal scroll set-up"),
    ops(0x2C..=0x2D, 7, "scroll one column").role(Role::Special),
    op(0xDC, 1, "GPIO"),
    op(0xFD, 1, "lock").role(Role::Lock),
];

/// Frames per scroll step.
const INTERVALS: [u64; 8] = [5, 64, 128, 256, 2, 3, 4, 1];

struct Ssd1309(Ssd1306);

fn reset(core: &mut Core) -> Box<dyn Controller> {
    core.state.gpio[0] = Gpio::Low;
    Box::new(Ssd1309(Ssd1306::new(core, INTERVALS)))
}

impl Controller for Ssd1309 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        match (opcode, arguments) {
            // The SSD1306's arguments, with one more dummy before the columns.
            (0x26 | 0x27 | 0x2C | 0x2D, &[a, first, c, last, dummy, left, right]) => {
                let allowed = self
                    .0
                    .execute(core, opcode, &[a, first, c, last, left, right]);
                allowed && dummy == 0 && (opcode < 0x2C || c == 1)
            }
            (0xDB, &[level]) => level & !0x3C == 0,
            (0xDC, &[gpio]) => {
                core.state.gpio[0] = Gpio::decode(gpio);
                gpio <= 3
            }
            (0xFD, &[lock]) => core.set_lock(lock),
            _ => self.0.execute(core, opcode, arguments),
        }
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        self.0.write_ram(core, word);
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        self.0.read_ram(core)
    }
}
