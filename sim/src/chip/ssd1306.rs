//! SSD1306: 128 x 64 pixels of one bit, with a charge pump.

use super::family::{
    mono,
    ssd130x::{self, Ssd130x},
};
use crate::{
    Supply,
    device::{Controller, Core, Entry, MS, Role, Spec, US, Waits, Wiring, op, ops},
};

pub(super) const SPEC: Spec = Spec {
    waits: Waits {
        supply_to_display: 100 * MS,
        ..mono::WAITS
    },
    // 54 clocks at 370 kHz.
    row_time: 146 * US,
    usual_wiring: Wiring {
        supply: Supply::ChargePump,
        ..mono::WIRING
    },
    ..mono::spec("ssd1306", (128, 64), TABLES, reset)
};

const TABLES: &[&[Entry]] = &[mono::COMMANDS, ssd130x::COMMANDS, COMMANDS];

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

fn reset(core: &mut Core) -> Box<dyn Controller> {
    Ssd130x::reset(core, INTERVALS, execute)
}

fn execute(family: &mut Ssd130x, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
    match (opcode, arguments) {
        // The short form always moves sideways too, and has no columns.
        (0x29 | 0x2A, &[dummy, first, interval, last, up]) => {
            let long_form = [1, first, interval, last, up, 0, 127];
            family.execute_shared(core, opcode, &long_form) && dummy == 0
        }
        (0xAD, &[reference]) => reference & !0x30 == 0,
        (0xDB, &[level]) => matches!(level, 0x00 | 0x20 | 0x30),
        _ => family.execute_shared(core, opcode, arguments),
    }
}
