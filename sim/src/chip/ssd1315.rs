//! SSD1315: an SSD1306 with a longer diagonal scroll command and fewer values.

use super::{
    Controller, Entry, Role, Spec, op, ops,
    ssd1306::{self, Ssd1306},
};
use crate::{
    ComWiring,
    device::{Core, MS, US, Waits},
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1315",
    commands: &[ssd1306::MONO_COMMANDS, ssd1306::FAMILY_COMMANDS, COMMANDS],
    waits: Waits {
        power_to_reset: 20 * MS,
        reset_pulse: 3 * US,
        ..Waits::NONE
    },
    // 103 clocks at 688 kHz.
    row_time: 150 * US,
    reset: |core| Box::new(Ssd1315(Ssd1306::new(core, INTERVALS))),
    ..ssd1306::SPEC
};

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

struct Ssd1315(Ssd1306);

impl Controller for Ssd1315 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        let allowed = self.0.execute(core, opcode, arguments);
        match (opcode, arguments) {
            (0x2C | 0x2D, &[_, _, fixed, ..]) => allowed && fixed == 1,
            (0x81, &[contrast]) => contrast != 0,
            (0x8D, &[pump]) => allowed && pump != 0x15,
            (0xAD, &[reference]) => allowed && reference != 0x20,
            (0xD6, &[1]) => matches!(
                core.scan.wiring,
                ComWiring::Alternating | ComWiring::AlternatingSwapped
            ),
            (0xDB, &[level]) => level & !0x30 == 0,
            _ => allowed,
        }
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        self.0.write_ram(core, word);
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        self.0.read_ram(core)
    }
}
