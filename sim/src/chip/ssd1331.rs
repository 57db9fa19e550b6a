//! SSD1331: 96 x 64 pixels of 16 bits, and a drawing accelerator. Arguments have D/C low.

use super::{
    family::accelerated::{self, Accelerated, Scrolling},
    rises,
};
use crate::{
    Bus, BusWidth, ColorOrder, Order, Violation,
    bus::{ParallelTiming, SerialTiming},
    device::{
        ColorDepth, ColorPort, Controller, Core, Entry, Framing, Levels, Reads, Role, Spec, US,
        Waits, Wiring, op, ops,
    },
    glass::Across,
};

pub(super) const SPEC: Spec = Spec {
    name: "ssd1331",
    columns: 96,
    rows: 64,
    across: Across::Segs,
    least_mux: 16,
    levels: Levels::Color,
    framing: Framing::ArgumentsAsCommands,
    commands: &[accelerated::COMMANDS, COMMANDS],
    reads: Reads::Ram,
    has_bus: |bus| !matches!(bus, Bus::I2c | Bus::Spi3Wire) && bus.width() != BusWidth::Bits18,
    serial: SerialTiming {
        cycle: 150,
        cycle_3wire: 150,
        ..SerialTiming::TEN_MEGAHERTZ
    },
    parallel: ParallelTiming {
        cycle: 130,
        ..ParallelTiming::USUAL
    },
    waits: Waits {
        reset_pulse: 3 * US,
        ..Waits::NONE
    },
    // 136 clocks at 890 kHz.
    row_time: 153 * US,
    usual_wiring: Wiring {
        seg_order: Order::Descending,
        color_order: ColorOrder::Bgr,
        ..Wiring::USUAL
    },
    reset,
};

const COMMANDS: &[Entry] = &[
    op(0x8A, 1, "second pre-charge speed A"),
    op(0x8B, 1, "second pre-charge speed B"),
    op(0x8C, 1, "second pre-charge speed C"),
    op(0xAD, 1, "supply selection"),
    op(0xB0, 1, "power saving"),
    op(0xB8, 32, "grey table"),
    ops(0xBC..=0xBD, 0, "no operation").role(Role::Nop),
];

const SCROLLING: Scrolling = Scrolling {
    intervals: [6, 10, 100, 200],
    direction: -1,
};

/// The accelerator's least time in ns: the longest that any driver waits.
const LEAST_BUSY: u64 = 10 * US;

struct Ssd1331 {
    family: Accelerated,
    /// 0xAD has selected the outside supply, the only one that works.
    supply_selected: bool,
    /// The command that must come next, after 0x8A or 0x8B.
    next_speed: Option<u8>,
}

fn reset(core: &mut Core) -> Box<dyn Controller> {
    Box::new(Ssd1331 {
        family: Accelerated::new(core, ColorPort::with_565_ram(), SCROLLING),
        supply_selected: false,
        next_speed: None,
    })
}

impl Controller for Ssd1331 {
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool {
        self.check_speed_order(core, opcode);
        match (opcode, arguments) {
            (0x21..=0x25, _) => {
                let allowed = self.family.execute(core, opcode, arguments);
                core.busy_until = core.busy_until.max(core.now.saturating_add(LEAST_BUSY));
                allowed
            }
            (0x27, &[across, top, rows, up, interval]) => {
                self.family.execute(core, opcode, arguments);
                across < 96 && usize::from(top) + usize::from(rows) <= 64 && up < 64 && interval < 4
            }
            (0x2F, _) => core.start_scroll(),
            (0x8A..=0x8C, _) => true,
            (0xA0, &[remap]) => self.family.execute(core, opcode, arguments) && remap < 0xC0,
            (0xAB, &[reserved, .., precharge]) => reserved == 0 && precharge <= 0x1F,
            (0xAC | 0xAF, _) => {
                core.power.wrong_supply = !self.supply_selected;
                self.family.execute(core, opcode, arguments)
            }
            (0xAD, &[supply]) => {
                self.supply_selected = supply & 1 == 0;
                supply == 0x8E
            }
            (0xB0, &[saving]) => matches!(saving, 0x0B | 0x1A),
            (0xB1, &[phases]) => phases & 0x0F != 0 && phases & 0xF0 != 0,
            (0xB8, &[.., brightest]) => {
                core.state.gamma = Some(arguments.to_vec());
                rises(arguments) && brightest <= 125
            }
            (0xBE, &[level]) => level & !0x3E == 0,
            _ => self.family.execute(core, opcode, arguments),
        }
    }

    fn write_ram(&mut self, core: &mut Core, word: u32) {
        self.check_format(core);
        self.family.write_ram(core, word);
    }

    fn read_ram(&mut self, core: &mut Core) -> u32 {
        self.check_format(core);
        self.family.read_ram(core)
    }

    fn end_run(&mut self, core: &mut Core) {
        self.family.end_run(core);
    }
}

impl Ssd1331 {
    /// 0x8A, 0x8B and 0x8C belong together. A NOP may give them up, as it does
    /// when a driver ends a broken write.
    fn check_speed_order(&mut self, core: &mut Core, opcode: u8) {
        let next = matches!(opcode, 0x8A | 0x8B).then(|| opcode + 1);
        let in_order = match std::mem::replace(&mut self.next_speed, next) {
            Some(wanted) => opcode == wanted || matches!(opcode, 0xBC | 0xBD | 0xE3),
            None => !matches!(opcode, 0x8B | 0x8C),
        };
        if !in_order {
            core.flag(Violation::OutOfSequence { opcode });
        }
    }

    fn check_format(&self, core: &mut Core) {
        if let (BusWidth::Bits9, ColorDepth::Colors256)
        | (BusWidth::Bits16, ColorDepth::Colors262k | ColorDepth::Colors262kPaired) =
            (core.bus.width(), self.family.port.depth)
        {
            core.flag(Violation::UnsupportedFormat);
        }
    }
}
