//! SSD1315: 128 x 64 pixels of one bit, with a charge pump and a long diagonal scroll command.

use super::family::{
    mono,
    ssd130x::{self, Ssd130x},
};
use crate::{
    ComWiring, Supply,
    device::{Controller, Core, Entry, MS, Role, Spec, US, Waits, Wiring, op, ops},
};

pub(super) const SPEC: Spec = Spec {
    waits: Waits {
        power_to_reset: 20 * MS,
        ..mono::WAITS
    },
    // 103 clocks at 688 kHz.
    row_time: 150 * US,
    usual_wiring: Wiring {
        supply: Supply::ChargePump,
        ..mono::WIRING
    },
    ..mono::spec("ssd1315", (128, 64), TABLES, reset)
};

const TABLES: &[&[Entry]] = &[mono::COMMANDS, ssd130x::COMMANDS, COMMANDS];

const COMMANDS: &[Entry] = &[
    ops(0x10..=0x17, 0, "column, high nibble"),
    op(0x23, 1, "fade or blink"),
    ops(0x26..=0x27, 6, "horizontal scroll set-up"),
    ops(0x29..=0x2A, 7, "diagonal scroll set-up"),
    ops(0x2C..=0x2D, 6, "scroll one column").role(Role::Special),
    op(0x8D, 1, "charge pump"),
    op(0xAD, 1, "current reference"),
    op(0xD6, 1, "zoom"),
];

/// Frames per scroll step.
const INTERVALS: [u64; 8] = [6, 32, 64, 128, 3, 4, 5, 2];

fn reset(core: &mut Core) -> Box<dyn Controller> {
    Ssd130x::reset(core, INTERVALS, execute)
}

fn execute(family: &mut Ssd130x, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
    let allowed = family.execute_shared(core, opcode, arguments);
    match (opcode, arguments) {
        (0x2C | 0x2D, &[_, _, fixed, ..]) => allowed && fixed == 1,
        (0x81, &[contrast]) => contrast != 0,
        (0x8D, &[pump]) => allowed && pump != 0x15,
        (0xAD, &[reference]) => matches!(reference, 0x00 | 0x10 | 0x30),
        (0xD6, &[1]) => matches!(
            core.scan.wiring,
            ComWiring::Alternating | ComWiring::AlternatingSwapped
        ),
        (0xDB, &[level]) => level & !0x30 == 0,
        _ => allowed,
    }
}
