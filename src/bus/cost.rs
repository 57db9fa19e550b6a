//! What traffic costs on a bus, in words.
//!
//! Costs are `u32`, because a frame with its overhead can exceed a 16-bit `usize`.

use core::marker::PhantomData;

use super::{Bus, interface::Interface, rows::GATHERED_BYTES};

/// Whether the bytes of a transfer are neighbours in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spread {
    Contiguous,
    Scattered,
}

/// A bus whose cost is known at compile time.
pub trait HasBusCost {
    const COST: BusCost;
}

/// The bus `B`, used through [`Bus`]. A type can have both bus traits, with different limits.
pub struct Blocking<B>(PhantomData<B>);

impl<B: Bus> HasBusCost for Blocking<B> {
    const COST: BusCost = BusCost::new::<B::Interface>(B::WORDS_PER_WRITE);
}

/// The bus `B`, used through [`AsyncBus`](super::AsyncBus).
#[cfg(feature = "async")]
pub struct Async<B>(PhantomData<B>);

#[cfg(feature = "async")]
impl<B: super::AsyncBus> HasBusCost for Async<B> {
    const COST: BusCost = BusCost::new::<B::Interface>(B::WORDS_PER_WRITE);
}

/// What words and writes cost on a bus. The figures are never too low.
#[derive(Clone, Copy, Debug)]
pub struct BusCost {
    pub lines: u8,
    write: u32,
    write_time: u32,
    words_per_write: u32,
    nine_bit: bool,
    word_ns: u32,
}

impl BusCost {
    pub const fn new<I: Interface>(words_per_write: usize) -> Self {
        Self {
            lines: I::LINES,
            write: I::WRITE_COST,
            write_time: I::WRITE_TIME,
            words_per_write: match words_per_write as u64 {
                0 => 1,
                words @ ..=0xFFFF_FFFF => words as u32,
                _ => u32::MAX,
            },
            nine_bit: I::NINE_BIT,
            word_ns: I::WORD_NS,
        }
    }

    /// The same bus, with the time of each write in place of its cost.
    pub const fn in_time(self) -> Self {
        Self {
            write: self.write_time,
            ..self
        }
    }

    /// Command bytes in `transfers` runs at one level of D/C, and any padding that ends them.
    pub const fn commands(&self, bytes: u32, transfers: u32) -> u32 {
        let writes = transfers + self.splits(bytes.saturating_sub(transfers), self.words_per_write);
        let padding = if self.nine_bit { 9 + self.write } else { 0 };
        self.with_dc_bits(bytes) + writes * self.write + padding
    }

    /// One transfer of pixels.
    pub const fn pixels(&self, words: u32, spread: Spread) -> u32 {
        let per_write = match spread {
            Spread::Scattered if self.gathering_costs() => GATHERED_BYTES as u32,
            _ => self.words_per_write,
        };
        self.with_dc_bits(words)
            + (1 + self.splits(words.saturating_sub(1), per_write)) * self.write
    }

    /// Whether scattered bytes take more writes than contiguous ones.
    const fn gathering_costs(&self) -> bool {
        self.words_per_write > GATHERED_BYTES as u32
    }

    /// What each [`GATHERED_BYTES`] of scattered bytes take beyond contiguous ones: a write, and
    /// about as long again to copy them.
    pub const fn gathering_time(&self) -> u32 {
        if self.gathering_costs() {
            2 * self.write_time
        } else {
            0
        }
    }

    /// How many words the bus could have sent in `microseconds`.
    pub const fn words_in(&self, microseconds: u32) -> u32 {
        microseconds * 1000 / self.word_ns
    }

    /// How many further writes `later_words` need, after the first word of a transfer.
    const fn splits(&self, later_words: u32, per_write: u32) -> u32 {
        // Most transfers are one write, and small cores divide in software.
        if later_words < per_write || per_write == 0 {
            return 0;
        }
        later_words / per_write
    }

    const fn with_dc_bits(&self, words: u32) -> u32 {
        if self.nine_bit {
            words + words.div_ceil(8)
        } else {
            words
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bus::interface::{I2c, Spi, Spi3Wire};

    #[test]
    fn each_write_adds_its_overhead() {
        let i2c = BusCost::new::<I2c>(254);
        assert_eq!(i2c.pixels(254, Spread::Contiguous), 256);
        assert_eq!(i2c.pixels(255, Spread::Contiguous), 259);
        assert_eq!(i2c.commands(6, 1), 8);
        let spi = BusCost::new::<Spi>(usize::MAX);
        assert_eq!(spi.pixels(1024, Spread::Contiguous), 1028);
        assert_eq!(spi.pixels(1024, Spread::Scattered), 1040);
        assert_eq!(
            BusCost::new::<Spi3Wire>(224).pixels(16, Spread::Contiguous),
            22
        );
    }

    #[test]
    fn a_cost_may_exceed_sixteen_bits() {
        let cost = BusCost::new::<Spi>(32).pixels(160 * 128 * 3, Spread::Contiguous);
        assert_eq!(cost, 69_120_u32);
    }
}
