//! An SPI peripheral's transmit FIFO, which goes on after a write is dropped.

use std::collections::VecDeque;

use crate::{Line, Sim, board::Board};

#[derive(Default)]
pub(crate) struct Fifo {
    pub(super) depth: usize,
    items: VecDeque<u32>,
    /// The bits in each item, and the time that they take.
    bits: u32,
    item_time: u64,
    /// When the first item will have left.
    due: u64,
}

impl Sim {
    /// Gives the SPI peripheral a FIFO of `depth` bytes. The default is none.
    ///
    /// When [`stall_write`](Self::stall_write) strikes, that many more bytes of
    /// the write are already in the FIFO. They leave at the SPI clock as time
    /// passes, each with the level that D/C has by then, and are lost while CS is
    /// high. The next transaction, even an empty one, lowers CS and waits for them.
    pub fn set_spi_fifo(&self, depth: usize) {
        self.board().fifo.depth = depth;
    }
}

impl Board {
    /// Queues as many of a stalled write's unsent items as fit.
    pub(super) fn fill_fifo(&mut self, unsent: impl Iterator<Item = u32>, bits: u32, period: u64) {
        let (now, fifo) = (self.now(), &mut self.fifo);
        fifo.items = unsent.take(fifo.depth).collect();
        fifo.bits = bits;
        fifo.item_time = u64::from(bits) * period;
        fifo.due = now.saturating_add(fifo.item_time);
        self.count_bytes(self.fifo.items.len());
    }

    /// Sends the items that leave by `end`, and moves the clock to the last.
    pub(crate) fn run_fifo(&mut self, end: u64) {
        while self.fifo.due <= end
            && let Some(item) = self.fifo.items.pop_front()
        {
            self.device.core.advance(self.fifo.due - self.now());
            self.fifo.due = self.fifo.due.saturating_add(self.fifo.item_time);
            let copies = self.faults.next_byte();
            if !self.wires.is_high(Line::Cs) {
                for _ in 0..copies {
                    self.shift_in(item, self.fifo.bits);
                }
            }
        }
    }
}
