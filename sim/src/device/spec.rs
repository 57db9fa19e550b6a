//! What a chip must state about itself: a [`Spec`] and a [`Controller`].

use std::ops::RangeInclusive;

use super::{Core, Levels, Waits};
use crate::{
    Bus, ColorOrder, ComWiring, Order, Supply,
    bus::{ParallelTiming, SerialTiming},
    glass::Across,
};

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
    pub reset: Reset,
}

pub(crate) type Reset = fn(&mut Core) -> Box<dyn Controller>;

impl Spec {
    pub fn entries(&self) -> impl Iterator<Item = &'static Entry> {
        self.commands.iter().copied().flatten()
    }

    pub fn has_role(&self, role: Role) -> bool {
        self.entries().any(|entry| entry.role == role)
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
    pub const USUAL: Self = Self {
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

pub(crate) const fn op(opcode: u8, arguments: usize, name: &'static str) -> Entry {
    ops(opcode..=opcode, arguments, name)
}

pub(crate) const fn ops(
    opcodes: RangeInclusive<u8>,
    arguments: usize,
    name: &'static str,
) -> Entry {
    Entry {
        first: *opcodes.start(),
        last: *opcodes.end(),
        arguments,
        name,
        role: Role::Plain,
    }
}

impl Entry {
    pub const fn role(self, role: Role) -> Self {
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
