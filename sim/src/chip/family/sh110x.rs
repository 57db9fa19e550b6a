//! SH1106 and SH1107: one bit per pixel, no window, no scrolling, and RAM that I2C can read.
//!
//! On the SH1107 the axes are exchanged: a column is a COM line, and the bits of
//! the pages are the SEGs.

use super::mono::{self, Output};
use crate::{
    ComWiring, Order, Supply, Violation,
    bus::SerialTiming,
    device::{Controller, Core, Entry, Increment, MS, Reads, Spec, US, Waits, Wiring, op, ops},
    glass::Across,
};

const WAITS: Waits = Waits {
    reset_pulse: 10 * US,
    reset_to_command: 2 * US,
    ..Waits::NONE
};

const SERIAL: SerialTiming = SerialTiming {
    cycle: 250,
    cycle_3wire: 250,
    ..SerialTiming::TEN_MEGAHERTZ
};

pub const SH1106: Spec = Spec {
    least_mux: 1,
    // Bits 5 to 3 are undefined. This is what most modules are seen to give.
    reads: Reads::I2cToo { status_bits: 0x08 },
    serial: SERIAL,
    waits: Waits {
        pump_to_display: 100 * MS,
        ..WAITS
    },
    // 54 clocks at 360 kHz.
    row_time: 150 * US,
    usual_wiring: Wiring {
        supply: Supply::ChargePump,
        ..mono::WIRING
    },
    ..mono::spec("sh1106", (132, 64), SH1106_TABLES, |core| {
        Box::new(Sh110x::new(core, Model::Sh1106))
    })
};

pub const SH1107: Spec = Spec {
    across: Across::Coms,
    least_mux: 1,
    reads: Reads::I2cToo { status_bits: 0x07 },
    serial: SERIAL,
    waits: WAITS,
    // 54 clocks at 720 kHz.
    row_time: 75 * US,
    usual_wiring: Wiring {
        com_order: Order::Ascending,
        com_wiring: ComWiring::Sequential,
        ..Wiring::USUAL
    },
    ..mono::spec("sh1107", (128, 128), SH1107_TABLES, |core| {
        Box::new(Sh110x::new(core, Model::Sh1107))
    })
};

const SH1106_TABLES: &[&[Entry]] = &[mono::COMMANDS, FAMILY_COMMANDS, SH1106_COMMANDS];
const SH1107_TABLES: &[&[Entry]] = &[mono::COMMANDS, FAMILY_COMMANDS, SH1107_COMMANDS];

const FAMILY_COMMANDS: &[Entry] = &[
    op(0xAD, 1, "voltage converter"),
    ops(0xC0..=0xC7, 0, "scan forwards"),
    ops(0xC8..=0xCF, 0, "scan backwards"),
    op(0xE0, 0, "begin read-modify-write"),
    op(0xEE, 0, "end read-modify-write"),
];

const SH1106_COMMANDS: &[Entry] = &[
    ops(0x10..=0x1F, 0, "column, high nibble"),
    ops(0x30..=0x33, 0, "pump voltage"),
    ops(0x40..=0x7F, 0, "start line"),
    ops(0xB0..=0xB7, 0, "page"),
    op(0xDA, 1, "COM pads"),
];

const SH1107_COMMANDS: &[Entry] = &[
    ops(0x10..=0x17, 0, "column, high nibble"),
    ops(0x20..=0x21, 0, "addressing mode"),
    ops(0xB0..=0xBF, 0, "page"),
    op(0xDC, 1, "start line"),
];

#[derive(Clone, Copy, PartialEq)]
enum Model {
    Sh1106,
    Sh1107,
}

#[derive(Clone, Copy, Default)]
struct Pointer {
    column: usize,
    page: usize,
}

struct Sh110x {
    model: Model,
    output: Output,
    pointer: Pointer,
    increment: Increment,
    /// Where 0xE0 found the pointer, until 0xEE.
    saved: Option<Pointer>,
    /// Whether the pump or converter runs once the display is on.
    is_armed: bool,
}

impl Controller for Sh110x {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        let nibble = usize::from(opcode & 0x0F);
        match (opcode, arguments) {
            (0x00..=0x0F, _) => self.pointer.column = self.pointer.column & 0xF0 | nibble,
            (0x10..=0x1F, _) => self.pointer.column = self.pointer.column & 0x0F | nibble << 4,
            (0x20 | 0x21, _) => self.increment = Increment::decode(opcode, 0x01),
            (0x30..=0x33 | 0xDB, _) => {}
            (0xAD, &[converter]) => return self.set_converter(core, converter),
            (0xAE, _) => {
                core.display_off();
                core.state.charge_pump = false;
            }
            (0xAF, _) => {
                core.state.charge_pump = self.is_armed;
                if self.model == Model::Sh1106 {
                    core.check_pump_suits_glass(self.is_armed);
                }
                core.display_on(opcode);
            }
            (0xB0..=0xBF, _) => self.pointer.page = nibble,
            (0xD9, &[phases]) if self.model == Model::Sh1107 => return phases & 0xF0 != 0,
            (0xDA, &[pads]) => {
                core.scan.wiring = ComWiring::decode(pads, 0x10, 0);
                return pads & !0x10 == 0x02;
            }
            (0xDC, &[line]) => core.state.start_line = line & 0x7F,
            (0xE0, _) => self.saved = Some(self.pointer),
            (0xEE, _) => match self.saved.take() {
                Some(pointer) => self.pointer = pointer,
                None => core.flag(Violation::OutOfSequence { opcode }),
            },
            _ => return self.output.execute(core, opcode, arguments),
        }
        true
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        if let Some(cells) = self.cells(core) {
            for (bit, (seg, row)) in cells.into_iter().enumerate() {
                core.ram.set_grey(seg, row, (word >> bit & 1) as u8 * 15);
            }
            self.step(core.spec);
        }
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        let Some(cells) = self.cells(core) else {
            return 0;
        };
        if self.saved.is_none() {
            self.step(core.spec);
        }
        let bits = cells.map(|(seg, row)| u32::from(core.ram.grey(seg, row) & 1));
        bits.iter().rev().fold(0, |byte, bit| byte << 1 | bit)
    }
}

impl Sh110x {
    fn new(core: &mut Core, model: Model) -> Self {
        core.scan.wiring = core.spec.usual_wiring.com_wiring;
        core.state.contrast = [0x80; 3];
        core.start_pump_clock();
        Self {
            model,
            output: Output::default(),
            pointer: Pointer::default(),
            increment: Increment::Horizontal,
            saved: None,
            is_armed: true,
        }
    }

    fn set_converter(&mut self, core: &mut Core, converter: u8) -> bool {
        let enabled = converter & 1 != 0;
        // A repair cannot know whether the display is on, so it may repeat the setting.
        if core.state.display_on && enabled != self.is_armed {
            core.flag(Violation::CommandWhileDisplayOn { opcode: 0xAD });
        }
        if enabled && !self.is_armed {
            core.start_pump_clock();
        }
        self.is_armed = enabled;
        core.state.charge_pump = enabled && core.state.display_on;
        match self.model {
            Model::Sh1106 => {
                core.check_pump_suits_glass(enabled);
                converter & !0x01 == 0x8A
            }
            // Its converter needs outside parts, and does no harm without them.
            Model::Sh1107 => converter & !0x0F == 0x80,
        }
    }

    /// The SEG and row of each bit of the byte under the pointer, if it is in RAM.
    fn cells(&self, core: &mut Core) -> Option<[(usize, usize); 8]> {
        let Pointer { column, page } = self.pointer;
        if column >= core.spec.columns {
            core.flag(Violation::BeyondLastColumn);
            return None;
        }
        Some(std::array::from_fn(|bit| match self.model {
            Model::Sh1106 => (core.seg(column), page * 8 + bit),
            Model::Sh1107 => (core.seg(page * 8 + bit), column),
        }))
    }

    /// Neither axis ever carries into the other.
    fn step(&mut self, spec: &Spec) {
        let Pointer { column, page } = &mut self.pointer;
        match (self.model, self.increment) {
            (Model::Sh1106, _) => *column += 1,
            (Model::Sh1107, Increment::Horizontal) => *column = (*column + 1) % spec.rows,
            (Model::Sh1107, Increment::Vertical) => *page = (*page + 1) % (spec.columns / 8),
        }
    }
}
