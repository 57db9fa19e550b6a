//! What the driver hands to a bus.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use embedded_hal::digital::PinState;

use super::{
    interface::{Interface, sealed::Word},
    layout::Layout,
    rows::Rows,
};
use crate::panic_free::OrBug;

/// The level of the D/C line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Dc {
    /// Low: opcodes, and on most controllers their arguments too.
    Command,
    /// High: pixels, and the arguments of the SSD1322, SSD1351 and SSD1353.
    Data,
}

impl From<Dc> for PinState {
    fn from(dc: Dc) -> Self {
        Self::from(dc == Dc::Data)
    }
}

/// Words to send at one level of D/C: an iterator over them, already laid out for the interface.
pub struct Transfer<'a, I> {
    dc: Dc,
    layout: Layout,
    /// The controller's NOP, if a pause follows and no word may be held back.
    pub(super) padding: Option<u8>,
    pub(super) rows: Rows<'a>,
    /// Format 2 sends pixels in twos. An odd window gets its first pixel again, where the
    /// controller's pointer has wrapped to by then.
    again: &'a [u8],
    queued: Option<u32>,
    interface: PhantomData<I>,
}

impl<'a, I: Interface> Transfer<'a, I> {
    #[inline]
    pub(crate) fn new(dc: Dc, rows: Rows<'a>, layout: Layout, padding: Option<u8>) -> Self {
        let odd = I::LINES == 16 && layout == Layout::Format2 && rows.len() % 2 == 1;
        Self {
            dc,
            layout,
            padding,
            again: if odd { rows.clone().take(3) } else { &[] },
            rows,
            queued: None,
            interface: PhantomData,
        }
    }

    /// The level of D/C for all of these words.
    pub fn dc(&self) -> Dc {
        self.dc
    }

    fn next_byte(&mut self) -> Option<u8> {
        let byte = self.rows.take_byte();
        byte.or_else(|| self.again.split_off_first().copied())
    }

    fn next_wide(&mut self) -> Option<u32> {
        if let Some(word) = self.queued.take() {
            return Some(word);
        }
        let (bytes, words) = self.layout.unit();
        let mut unit = [0; 3];
        for byte in unit.iter_mut().take(bytes) {
            *byte = self.next_byte()?;
        }
        let [first, second] = self.layout.pack(unit);
        self.queued = (words == 2).then_some(second);
        Some(first)
    }
}

impl<I: Interface> Iterator for Transfer<'_, I> {
    type Item = I::Word;

    fn next(&mut self) -> Option<I::Word> {
        let bits = match I::LINES {
            8 => self.rows.take_byte().map(u32::from),
            _ => self.next_wide(),
        };
        bits.map(I::Word::from_low_bits)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (bytes, words) = self.layout.unit();
        let units = (self.rows.len() + self.again.len())
            .checked_div(bytes)
            .or_bug(0);
        let len = units * words + usize::from(self.queued.is_some());
        (len, Some(len))
    }
}

impl<I: Interface> ExactSizeIterator for Transfer<'_, I> {}

impl<I: Interface> FusedIterator for Transfer<'_, I> {}

impl<I> fmt::Debug for Transfer<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transfer")
            .field("dc", &self.dc)
            .finish_non_exhaustive()
    }
}
