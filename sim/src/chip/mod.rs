//! The controllers: a [`Spec`] and a [`Controller`] each. A sibling wraps its
//! family's controller and states only what differs.

mod accelerator;
mod sh110x;
mod ssd1306;
mod ssd1309;
mod ssd1315;
mod ssd1322;
mod ssd1327;
mod ssd1331;
mod ssd1351;
mod ssd1353;

use std::{fmt, ops::RangeInclusive};

use crate::{
    Bus, ColorOrder, ComWiring, Order, Supply,
    bus::{ParallelTiming, SerialTiming},
    device::{Core, Levels, Waits},
    glass::Across,
};

/// A display controller. It displays as `ssd1306` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// 128 x 64, one bit per pixel.
    Ssd1306,
    /// 128 x 128, 16 grey levels.
    Ssd1327,
    /// 128 x 128, 262k colours.
    Ssd1351,
    /// 160 x 132, 262k colours, with a drawing accelerator.
    Ssd1353,
    /// 132 x 64, one bit per pixel, with page addressing only.
    Sh1106,
    /// 128 x 128, one bit per pixel. Its COM lines are the columns of the glass.
    Sh1107,
    /// 128 x 64, one bit per pixel, with no charge pump.
    Ssd1309,
    /// 128 x 64, one bit per pixel; often sold as an SSD1306.
    Ssd1315,
    /// 480 x 128, 16 grey levels.
    Ssd1322,
    /// 96 x 64, 65k colours, with a drawing accelerator.
    Ssd1331,
}

impl Chip {
    /// Every chip.
    pub const ALL: &'static [Chip] = &[
        Self::Ssd1306,
        Self::Ssd1327,
        Self::Ssd1351,
        Self::Ssd1353,
        Self::Sh1106,
        Self::Sh1107,
        Self::Ssd1309,
        Self::Ssd1315,
        Self::Ssd1322,
        Self::Ssd1331,
    ];

    pub(crate) fn spec(self) -> &'static Spec {
        match self {
            Self::Ssd1306 => &ssd1306::SPEC,
            Self::Ssd1327 => &ssd1327::SPEC,
            Self::Ssd1351 => &ssd1351::SPEC,
            Self::Ssd1353 => &ssd1353::SPEC,
            Self::Sh1106 => &sh110x::SH1106,
            Self::Sh1107 => &sh110x::SH1107,
            Self::Ssd1309 => &ssd1309::SPEC,
            Self::Ssd1315 => &ssd1315::SPEC,
            Self::Ssd1322 => &ssd1322::SPEC,
            Self::Ssd1331 => &ssd1331::SPEC,
        }
    }

    /// Every opcode that the chip knows, in ascending order.
    pub fn opcodes(self) -> Vec<Opcode> {
        let describe = |code| {
            self.spec().entry(code).map(|entry| Opcode {
                code,
                arguments: entry.arguments,
                name: entry.name,
            })
        };
        (0..=u8::MAX).filter_map(describe).collect()
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.spec().name)
    }
}

/// A row of a chip's command table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Opcode {
    /// The command's first byte.
    pub code: u8,
    /// How many argument bytes follow it.
    pub arguments: usize,
    /// A few words for people. Opcodes that carry a value share them.
    pub name: &'static str,
}

/// What is fixed about a chip.
pub(crate) struct Spec {
    pub name: &'static str,
    /// The number of SEGs, or of their triples on a colour chip.
    pub columns: usize,
    /// The number of COM lines.
    pub rows: usize,
    pub across: Across,
    /// The fewest rows that may be scanned.
    pub least_mux: usize,
    pub levels: Levels,
    pub framing: Framing,
    /// The tables that the chip shares, and its own.
    pub commands: &'static [&'static [Entry]],
    pub reads: Reads,
    pub has_bus: fn(Bus) -> bool,
    pub serial: SerialTiming,
    pub parallel: ParallelTiming,
    pub waits: Waits,
    /// The time to scan one row with the clock undivided, in ns.
    pub row_time: u64,
    pub usual_wiring: Wiring,
    /// Applies the chip's own reset values on top of the shared ones.
    pub reset: fn(&mut Core) -> Box<dyn Controller>,
}

impl Spec {
    pub fn entries(&self) -> impl Iterator<Item = &'static Entry> {
        self.commands.iter().copied().flatten()
    }

    pub fn entry(&self, opcode: u8) -> Option<&'static Entry> {
        let mut entries = self.entries();
        entries.find(|entry| entry.first <= opcode && opcode <= entry.last)
    }
}

/// How the chip's largest panel is wired.
pub(crate) struct Wiring {
    pub seg_order: Order,
    pub com_order: Order,
    pub com_wiring: ComWiring,
    pub color_order: ColorOrder,
    pub supply: Supply,
}

impl Wiring {
    const USUAL: Self = Self {
        seg_order: Order::Ascending,
        com_order: Order::Descending,
        com_wiring: ComWiring::Alternating,
        color_order: ColorOrder::Rgb,
        supply: Supply::External,
    };
}

/// The reads that a datasheet defines.
#[derive(Clone, Copy)]
pub(crate) enum Reads {
    /// RAM, on a parallel bus.
    Ram,
    /// RAM and a status byte, on a parallel bus.
    RamAndStatus,
    /// Both, on I2C as well, and the status byte has these low bits.
    I2cToo { status_bits: u8 },
}

/// How a chip tells arguments from pixels.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Framing {
    /// Arguments have D/C low, and all data is pixels.
    ArgumentsAsCommands,
    /// Arguments have D/C high, and pixels follow a write or read command.
    ArgumentsAsData,
}

/// What the shared logic has to know about a command.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Plain,
    Nop,
    /// Works on a locked chip.
    Lock,
    /// Subject to the second lock.
    Guarded,
    WriteRam,
    ReadRam,
    /// Resets the chip, even while its accelerator runs.
    Reset,
    /// Not on every revision, or not reversible, so noise never sends it.
    Special,
}

pub(crate) struct Entry {
    pub first: u8,
    pub last: u8,
    pub arguments: usize,
    pub name: &'static str,
    pub role: Role,
}

const fn op(opcode: u8, arguments: usize, name: &'static str) -> Entry {
    ops(opcode..=opcode, arguments, name)
}

const fn ops(opcodes: RangeInclusive<u8>, arguments: usize, name: &'static str) -> Entry {
    Entry {
        first: *opcodes.start(),
        last: *opcodes.end(),
        arguments,
        name,
        role: Role::Plain,
    }
}

impl Entry {
    const fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }
}

/// A chip's behaviour. Locks, framing and power are dealt with before it.
pub(crate) trait Controller: Send {
    /// Carries out a complete command whatever its values, and returns whether
    /// the datasheet allows them.
    fn execute(&mut self, core: &mut Core, opcode: u8, arguments: &[u8]) -> bool;

    fn write_ram(&mut self, core: &mut Core, word: u32);

    fn read_ram(&mut self, core: &mut Core) -> u32;

    /// Called when a command ends a run of RAM words.
    fn end_run(&mut self, _core: &mut Core) {}
}

fn rises(table: &[u8]) -> bool {
    table.windows(2).all(|pair| pair[0] < pair[1])
}
