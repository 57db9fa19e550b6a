//! SSD1305: 132 x 64 pixels of one bit, with no pump, a dim mode, and short scroll commands.

use super::family::{
    mono,
    ssd130x::{self, Scroll, Ssd130x},
};
use crate::{
    Bus, BusWidth,
    bus::SerialTiming,
    device::{Controller, Core, Entry, Spec, US, op, ops},
};

pub(super) const SPEC: Spec = Spec {
    has_bus: |bus| bus != Bus::Spi3Wire && bus.width() == BusWidth::Bits8,
    serial: SerialTiming {
        cycle: 250,
        ..SerialTiming::TEN_MEGAHERTZ
    },
    // 54 clocks at 360 kHz.
    row_time: 150 * US,
    ..mono::spec("ssd1305", (132, 64), TABLES, reset)
};

const TABLES: &[&[Entry]] = &[mono::COMMANDS, ssd130x::COMMANDS, COMMANDS];

const COMMANDS: &[Entry] = &[
    ops(0x10..=0x1F, 0, "column, high nibble"),
    ops(0x26..=0x27, 4, "horizontal scroll set-up"),
    ops(0x29..=0x2A, 5, "diagonal scroll set-up"),
    op(0x82, 1, "area colour brightness"),
    op(0x91, 4, "pulse widths"),
    ops(0x92..=0x93, 4, "bank colours"),
    op(0xAB, 3, "dim mode settings"),
    op(0xAC, 0, "display on, dim"),
    op(0xAD, 1, "supply selection"),
    op(0xD8, 1, "area colour and low power"),
    op(0xE0, 0, "begin read-modify-write"),
    op(0xEE, 0, "end read-modify-write"),
];

/// Frames per scroll step. The last value is not allowed.
const INTERVALS: [u64; 8] = [6, 32, 64, 128, 3, 4, 2, 2];

fn reset(core: &mut Core) -> Box<dyn Controller> {
    core.state.contrast = [0x80; 3];
    Ssd130x::reset(core, INTERVALS, execute)
}

fn execute(family: &mut Ssd130x, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
    match (opcode, arguments) {
        (0x26..=0x2A, &[across, first, interval, last, ref up @ ..]) => {
            let scroll = Scroll {
                pages: [first, last],
                columns: [0, 131],
                interval,
                across: across & 7,
                up: up.first().copied().unwrap_or(0),
            };
            family.set_up_scroll(core, opcode, scroll) && across <= 4 && interval & 7 != 7
        }
        (0x91, widths) => widths.iter().all(|width| (0x1F..=0x3F).contains(width)),
        (0xAB, &[reserved, ..]) => reserved == 0,
        (0xAC | 0xAF, _) => {
            core.display_on(opcode);
            core.state.dim = opcode == 0xAC;
            true
        }
        (0xAD, &[supply]) => supply == 0x8E,
        (0xD8, &[modes]) => matches!(modes, 0x00 | 0x05 | 0x30 | 0x35),
        (0xDB, &[level]) => level & !0x3C == 0,
        _ => family.execute_shared(core, opcode, arguments),
    }
}
