//! Counts and logs of what crossed the bus.

use std::{collections::VecDeque, fmt, time::Duration};

use crate::Chip;

/// Totals since [`Sim::reset_traffic`](crate::Sim::reset_traffic).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// Bytes sent, with I2C control bytes but without addresses. A native 9-bit
    /// word, or a word clocked in through pins, counts as one.
    pub bytes: usize,
    /// I2C and SPI writes, failed ones included.
    pub writes: usize,
    /// The length of the longest write.
    pub longest_write: usize,
    /// Bytes, or wider words, that carried pixels to RAM.
    pub ram_bytes: usize,
    /// `bytes`, plus 1 for the address of each I2C write and 4 for the overhead
    /// of each SPI write.
    pub wire_cost: usize,
    /// Calls on pins and the port.
    pub pin_operations: usize,
    /// Those of `pin_operations` that were on data lines or the port.
    pub data_line_operations: usize,
    /// Calls on a [`Delay`](crate::bus::Delay).
    pub delay_calls: usize,
    /// The time that those calls asked for.
    pub delay_time: Duration,
}

/// A word that the chip latched, with the level of D/C.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Word {
    /// D/C was low.
    Command(u32),
    /// D/C was high.
    Data(u32),
}

/// In hexadecimal, as the datasheets have it.
impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command(value) => write!(f, "Command({value:#04X})"),
            Self::Data(value) => write!(f, "Data({value:#04X})"),
        }
    }
}

/// A complete command as the chip decoded it, even if unknown or locked.
///
/// It prints in hexadecimal with its name, as in `81 7F (contrast)`.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Command {
    /// When its last byte arrived, counted from power-up.
    pub time: Duration,
    /// Its first byte.
    pub opcode: u8,
    /// Its other bytes. Pixel data is not among them.
    pub arguments: Vec<u8>,
    pub(crate) chip: Chip,
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02X}", self.opcode)?;
        self.arguments
            .iter()
            .try_for_each(|byte| write!(f, " {byte:02X}"))?;
        let entry = self.chip.spec().entry(self.opcode);
        write!(f, " ({})", entry.map_or("unknown", |entry| entry.name))
    }
}

impl fmt::Debug for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} at {:?}", self.time)
    }
}

/// Logs keep their newest entries only, so that a long test stays small.
const LOG_LIMIT: usize = 1 << 20;

pub(crate) fn log<T>(entries: &mut VecDeque<T>, entry: T) {
    if entries.len() == LOG_LIMIT {
        entries.drain(..LOG_LIMIT / 2);
    }
    entries.push_back(entry);
}
