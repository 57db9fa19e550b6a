//! What every one-bit chip has: the commands that say how RAM is shown.

use crate::{
    Bus, BusWidth, DisplayMode, Order,
    bus::{ParallelTiming, SerialTiming},
    device::{Core, Entry, Framing, Levels, Reads, Reset, Role, Spec, US, Waits, Wiring, op, ops},
    glass::Across,
};

/// The usual figures of a one-bit chip with this many SEGs and COM lines.
pub const fn spec(
    name: &'static str,
    (columns, rows): (usize, usize),
    commands: &'static [&'static [Entry]],
    reset: Reset,
) -> Spec {
    Spec {
        name,
        columns,
        rows,
        across: Across::Segs,
        least_mux: 16,
        levels: Levels::Mono,
        framing: Framing::ArgumentsAsCommands,
        commands,
        reads: Reads::RamAndStatus,
        has_bus: |bus: Bus| bus.width() == BusWidth::Bits8,
        serial: SerialTiming::TEN_MEGAHERTZ,
        parallel: ParallelTiming::USUAL,
        waits: WAITS,
        row_time: 150 * US,
        usual_wiring: WIRING,
        reset,
    }
}

pub const WAITS: Waits = Waits {
    reset_pulse: 3 * US,
    ..Waits::NONE
};

pub const WIRING: Wiring = Wiring {
    seg_order: Order::Descending,
    ..Wiring::USUAL
};

pub const COMMANDS: &[Entry] = &[
    ops(0x00..=0x0F, 0, "column, low nibble"),
    op(0x81, 1, "contrast"),
    ops(0xA0..=0xA1, 0, "segment re-map"),
    ops(0xA4..=0xA5, 0, "follow RAM or all on"),
    ops(0xA6..=0xA7, 0, "normal or inverse"),
    op(0xA8, 1, "multiplex ratio"),
    ops(0xAE..=0xAF, 0, "display off or on"),
    op(0xD3, 1, "display offset"),
    op(0xD5, 1, "clock"),
    op(0xD9, 1, "pre-charge periods"),
    op(0xDB, 1, "VCOMH"),
    op(0xE3, 0, "no operation").role(Role::Nop),
];

/// The two switches that together make the display mode.
#[derive(Default)]
pub struct Output {
    all_on: bool,
    inverse: bool,
}

impl Output {
    /// Carries out a command that means the same on every one-bit chip.
    pub fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        let last_row = (core.spec.rows - 1) as u8;
        match (opcode, arguments) {
            (0x40..=0x7F, _) => core.set_start_line(opcode & 0x3F),
            (0x81, &[contrast]) => core.state.contrast = [contrast; 3],
            (0xA0 | 0xA1, _) => core.mirrored = opcode == 0xA1,
            (0xA4 | 0xA5, _) => self.all_on = opcode == 0xA5,
            (0xA6 | 0xA7, _) => self.inverse = opcode == 0xA7,
            (0xA8, &[mux]) => return core.set_mux(mux & last_row),
            (0xAE, _) => core.display_off(),
            (0xAF, _) => core.display_on(opcode),
            (0xC0..=0xCF, _) => core.scan.reversed = opcode >= 0xC8,
            (0xD3, &[offset]) => core.state.offset = offset & last_row,
            (0xD5, &[clock]) => core.scan.divider = u64::from(clock & 0x0F) + 1,
            (0xD9, &[phases]) => return phases & 0x0F != 0 && phases & 0xF0 != 0,
            _ => {}
        }
        core.state.mode = match (self.all_on, self.inverse) {
            (true, _) => DisplayMode::AllOn,
            (false, true) => DisplayMode::Inverse,
            (false, false) => DisplayMode::Normal,
        };
        true
    }
}
