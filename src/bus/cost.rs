//! What traffic costs on a bus, in words.

use super::{interface::Interface, layout::Layout, rows::STAGE};
use crate::panic_free::div_ceil;

/// Whether the bytes of a transfer are neighbours in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spread {
    Contiguous,
    Scattered,
}

/// A bus with a pixel format, whose prices are known at compile time.
pub trait Priced {
    const TARIFF: Tariff;
}

/// A bus's prices. They never understate.
#[derive(Clone, Copy, Debug)]
pub struct Tariff {
    write: usize,
    words_per_write: usize,
    grouped: bool,
    word_ns: u32,
    layout: Layout,
}

impl Tariff {
    pub const fn new<I: Interface>(words_per_write: usize, layout: Layout) -> Self {
        Self {
            write: I::WRITE_COST,
            words_per_write: if words_per_write == 0 {
                1
            } else {
                words_per_write
            },
            grouped: I::GROUPED,
            word_ns: I::WORD_NS,
            layout,
        }
    }

    /// Command bytes in `transfers` runs at one level of D/C, and any padding that ends them.
    pub const fn commands(&self, bytes: usize, transfers: usize) -> usize {
        let writes = match bytes
            .saturating_sub(transfers)
            .checked_div(self.words_per_write)
        {
            Some(splits) => transfers + splits,
            None => transfers,
        };
        let padding = if self.grouped { 9 + self.write } else { 0 };
        self.framed(bytes) + writes * self.write + padding
    }

    #[inline]
    pub const fn pixels(&self, bytes: usize, spread: Spread) -> usize {
        let words = self.layout.words(bytes);
        let per_write = match spread {
            Spread::Scattered if self.gathering_costs() => STAGE,
            _ => self.words_per_write,
        };
        // Most windows are one write, and small cores divide in software.
        let writes = if words <= per_write {
            1
        } else {
            div_ceil(words, per_write)
        };
        self.framed(words) + writes * self.write
    }

    /// Whether scattered bytes take more writes than contiguous ones.
    pub const fn gathering_costs(&self) -> bool {
        self.words_per_write > STAGE
    }

    /// How many pixel bytes cost as much as `words`.
    pub const fn bytes_in(&self, words: usize) -> usize {
        let (unit_bytes, unit_words) = self.layout.unit();
        words * unit_bytes / unit_words
    }

    /// How many words the bus could have sent in `microseconds`.
    pub const fn words_in(&self, microseconds: u32) -> usize {
        (microseconds * 1000 / self.word_ns) as usize
    }

    const fn framed(&self, words: usize) -> usize {
        if self.grouped {
            words + div_ceil(words, 8)
        } else {
            words
        }
    }
}
