//! SSD1353: 160 x 132 pixels of 18 bits, and a drawing accelerator.

use super::{
    family::accelerated::{self, Accelerated, Scrolling},
    rises,
};
use crate::{
    Bus, Violation,
    bus::{ParallelTiming, SerialTiming},
    device::{
        ColorPort, Controller, Core, Entry, Framing, Levels, Reads, Role, Spec, US, Waits,
        Widening, Wiring, op,
    },
    glass::Across,
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1353",
    columns: 160,
    rows: 132,
    across: Across::Segs,
    least_mux: 16,
    levels: Levels::Color,
    framing: Framing::ArgumentsAsData,
    commands: &[accelerated::COMMANDS, COMMANDS],
    reads: Reads::Ram,
    has_bus: |bus| !matches!(bus, Bus::I2c | Bus::Spi3Wire),
    serial: SerialTiming {
        cycle: 250,
        cycle_3wire: 250,
        pulse: 100,
        address_setup: 150,
        address_hold: 150,
        data_setup: 100,
        data_hold: 100,
        select_setup: 120,
        select_hold: 60,
        select_hold_3wire: 60,
    },
    parallel: ParallelTiming {
        address_setup_6800: 0,
        ..ParallelTiming::USUAL
    },
    waits: Waits {
        reset_pulse: 100 * US,
        reset_to_supply: 100 * US,
        ..Waits::NONE
    },
    // 114 clocks at 1.6 MHz.
    row_time: 71 * US,
    usual_wiring: Wiring::USUAL,
    reset,
};

const COMMANDS: &[Entry] = &[
    op(0x5C, 0, "write RAM").role(Role::WriteRam),
    op(0x5D, 0, "read RAM").role(Role::ReadRam),
    op(0x8A, 1, "second pre-charge speed"),
    op(0xA3, 2, "vertical scroll area"),
    op(0xB4, 1, "second pre-charge period"),
    op(0xB8, 63, "grey table"),
    op(0xC0, 2, "OTP write").role(Role::Special),
    op(0xE2, 0, "software reset").role(Role::Reset),
];

const SCROLLING: Scrolling = Scrolling {
    intervals: [3, 5, 50, 100],
    direction: 1,
};

struct Ssd1353(Accelerated);

fn reset(core: &mut Core) -> Box<dyn Controller> {
    let port = ColorPort::new(Widening::TopBitCopied);
    Box::new(Ssd1353(Accelerated::new(core, port, SCROLLING)))
}

impl Controller for Ssd1353 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        match (opcode, arguments) {
            (0x2F, _) => {
                core.start_scroll() && (core.scroll.motion.up == 0 || core.state.start_line == 0)
            }
            (0x8A, &[speed]) => speed <= 3,
            (0xA3, &[fixed, rows]) => core.set_scroll_area(fixed, rows),
            (0xAB, &[reserved, ..]) => reserved == 0,
            (0xB1, &[phases]) => phases & 0x0F >= 1 && phases >> 4 >= 2,
            (0xB8, _) => {
                let table: Vec<u8> = (1..).zip(arguments).map(grey_field).collect();
                let allowed = table == arguments && table[0] > 0 && rises(&table);
                core.state.gamma = Some(table);
                allowed
            }
            (0xBE, &[level]) => level & !0x3C == 0,
            (0xC0, _) => {
                core.flag(Violation::OtpWrite);
                true
            }
            _ => self.0.execute(core, opcode, arguments),
        }
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        self.0.write_ram(core, word);
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        self.0.read_ram(core)
    }

    fn end_run(&mut self, core: &mut Core) {
        self.0.end_run(core);
    }
}

/// Cuts a grey table entry to its field, which widens as the levels rise.
fn grey_field((level, width): (u8, &u8)) -> u8 {
    width
        & match level {
            ..=7 => 0x0F,
            8..=15 => 0x1F,
            16..=31 => 0x3F,
            _ => 0x7F,
        }
}
