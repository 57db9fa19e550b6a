//! SSD1309: 128 x 64 pixels of one bit, with no pump, a lock, and long scroll commands.

use super::family::{
    mono,
    ssd130x::{self, Ssd130x},
};
use crate::{
    Gpio,
    device::{Controller, Core, Entry, Role, Spec, US, op, ops},
};

pub(super) const SPEC: Spec = Spec {
    // 69 clocks at 450 kHz.
    row_time: 153 * US,
    ..mono::spec("ssd1309", (128, 64), TABLES, reset)
};

const TABLES: &[&[Entry]] = &[mono::COMMANDS, ssd130x::COMMANDS, COMMANDS];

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

fn reset(core: &mut Core) -> Box<dyn Controller> {
    core.state.gpio[0] = Gpio::Low;
    Ssd130x::reset(core, INTERVALS, execute)
}

fn execute(family: &mut Ssd130x, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
    match (opcode, arguments) {
        // The family's arguments, with one more dummy before the columns.
        (0x26 | 0x27 | 0x2C | 0x2D, &[a, first, c, last, dummy, left, right]) => {
            let allowed = family.execute_shared(core, opcode, &[a, first, c, last, left, right]);
            allowed && dummy == 0 && (opcode < 0x2C || c == 1)
        }
        (0xDB, &[level]) => level & !0x3C == 0,
        (0xDC, &[gpio]) => {
            core.state.gpio[0] = Gpio::decode(gpio);
            gpio <= 3
        }
        (0xFD, &[lock]) => core.set_lock(lock),
        _ => family.execute_shared(core, opcode, arguments),
    }
}
