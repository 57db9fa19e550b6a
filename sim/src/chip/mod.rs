//! The controllers: one file each, holding a [`Spec`] and a [`Controller`].

mod ssd1306;
mod ssd1327;
mod ssd1351;
mod ssd1353;

use std::{fmt, ops::RangeInclusive};

use crate::{
    Bus, Order, Supply,
    bus::{ParallelTiming, SerialTiming},
    device::{Core, Levels, Waits},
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
}

impl Chip {
    /// Every chip.
    pub const ALL: &'static [Chip] = &[Self::Ssd1306, Self::Ssd1327, Self::Ssd1351, Self::Ssd1353];

    pub(crate) fn spec(self) -> &'static Spec {
        match self {
            Self::Ssd1306 => &ssd1306::SPEC,
            Self::Ssd1327 => &ssd1327::SPEC,
            Self::Ssd1351 => &ssd1351::SPEC,
            Self::Ssd1353 => &ssd1353::SPEC,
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
    pub columns: usize,
    pub rows: usize,
    pub levels: Levels,
    pub framing: Framing,
    pub commands: &'static [Entry],
    pub has_bus: fn(Bus) -> bool,
    pub serial: SerialTiming,
    pub parallel: ParallelTiming,
    pub waits: Waits,
    /// The time to scan one row with the clock undivided, in ns.
    pub row_time: u64,
    pub usual_seg_order: Order,
    pub usual_supply: Supply,
    /// Applies the chip's own reset values on top of the shared ones.
    pub reset: fn(&mut Core) -> Box<dyn Controller>,
}

impl Spec {
    pub fn entry(&self, opcode: u8) -> Option<&'static Entry> {
        let mut entries = self.commands.iter();
        entries.find(|entry| entry.first <= opcode && opcode <= entry.last)
    }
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

    /// The status byte, if the chip documents one.
    fn status(&self, _core: &Core) -> Option<u8> {
        None
    }
}

fn rises(table: &[u8]) -> bool {
    table.windows(2).all(|pair| pair[0] < pair[1])
}
