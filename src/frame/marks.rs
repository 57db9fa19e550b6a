//! One bit for each cell, set while the panel may not show it. A byte covers a group of eight.

use super::pixels::{Frame, Grid};
use crate::{
    command::{model::Setup, window::Window},
    format::{flat, flat_mut},
    panel::Panel,
    panic_free::OrBug,
};

/// The place of a word's only bit. Small cores have no instruction for it, but
/// multiplying by a de Bruijn sequence gives each single bit its own top five bits.
#[inline]
fn place(bit: u32) -> usize {
    const SEQUENCE: u32 = 0x077C_B531;
    const PLACES: [u8; 32] = {
        let (mut places, mut place) = ([0; 32], 0);
        while place < 32 {
            places[(SEQUENCE << place >> 27) as usize] = place;
            place += 1;
        }
        places
    };
    PLACES[(bit.wrapping_mul(SEQUENCE) >> 27) as usize].into()
}

impl<P: Panel> Frame<P> {
    pub(super) const GROUPS: usize = size_of::<Grid<P, u8>>();
    /// Whether longer code that works on four groups at a time is worth its flash.
    pub(super) const LARGE: bool = Self::GROUPS >= 512 && Self::GROUPS.is_multiple_of(4);

    /// The marks that fill whole words.
    #[inline]
    fn mark_words(&self) -> &[u32] {
        let bytes = flat::<_, u8>(&self.marks).get(..Self::GROUPS & !3);
        bytemuck::try_cast_slice(bytes.or_bug_default())
            .ok()
            .or_bug_default()
    }

    /// The marks of 32 cells, the first in bit 0.
    #[inline]
    fn mark_word(&self, index: usize) -> Option<u32> {
        if let Some(&word) = self.mark_words().get(index) {
            return Some(u32::from_le(word));
        }
        let rest = flat::<_, u8>(&self.marks).get(Self::GROUPS & !3..)?;
        let word = rest
            .iter()
            .rfold(0, |word, &byte| word << 8 | u32::from(byte));
        (!rest.is_empty() && index == Self::GROUPS / 4).then_some(word)
    }

    /// Skips the clear words after the clear word at `index`, four at a time. Returns the last one.
    #[inline(never)]
    fn last_clear_word(&self, mut index: usize) -> usize {
        let later = self.mark_words().get(index + 1..).unwrap_or_default();
        for [a, b, c, d] in later.as_chunks().0 {
            if a | b | c | d != 0 {
                break;
            }
            index += 4;
        }
        index
    }

    /// The stretches of marked cells from `start` on.
    #[inline]
    pub(super) fn stretches(&self, start: usize) -> Stretches<'_, P> {
        let word = self.mark_word(start / 32).unwrap_or(0);
        Stretches {
            frame: self,
            index: start / 32,
            word: word >> (start % 32) << (start % 32),
        }
    }

    pub(super) fn next_mark(&self, start: usize) -> Option<usize> {
        let (first, _) = self.stretches(start).next()?;
        (first < P::CELLS).then_some(first)
    }

    pub(super) fn mark(&mut self, window: Window) {
        self.write_marks(window, 0xFF);
    }

    pub(super) fn unmark(&mut self, window: Window) {
        self.write_marks(window, 0);
    }

    pub(super) fn unmark_all(&mut self) {
        bytemuck::write_zeroes(&mut self.marks);
    }

    pub(super) fn has_marks(&mut self, window: Window) -> bool {
        let mut found = 0;
        self.for_each_mark_byte(window, |byte, mask| found |= *byte & mask);
        found != 0
    }

    #[inline(never)]
    fn write_marks(&mut self, window: Window, pattern: u8) {
        self.for_each_mark_byte(window, |byte, mask| *byte ^= (*byte ^ pattern) & mask);
    }

    /// Calls `visit` with each byte that has marks of `window`, and with the bits that those are.
    #[inline]
    fn for_each_mark_byte(&mut self, window: Window, mut visit: impl FnMut(&mut u8, u8)) {
        let (columns, marks) = (self.shape.columns(), flat_mut::<_, u8>(&mut self.marks));
        for row in usize::from(window.top)..window.bottom.into() {
            let mut cell = row * columns + usize::from(window.left);
            let end = cell + window.width();
            while cell < end
                && let Some(byte) = marks.get_mut(cell / 8).none_is_bug()
            {
                let count = (8 - cell % 8).min(end - cell);
                visit(byte, (((1 << count) - 1u32) << (cell % 8)) as u8);
                cell += count;
            }
        }
    }
}

/// The first cell of each stretch of marks, and the cell just after it. A stretch that crosses from
/// one word of marks to the next may be reported as two.
pub struct Stretches<'a, P: Panel> {
    frame: &'a Frame<P>,
    index: usize,
    /// The marks of the word at `index` that are still to come.
    word: u32,
}

impl<P: Panel> Iterator for Stretches<'_, P> {
    type Item = (usize, usize);

    /// A small frame has few stretches, so there flash counts for more than the call.
    #[inline]
    fn next(&mut self) -> Option<(usize, usize)> {
        if Frame::<P>::LARGE {
            self.find()
        } else {
            self.find_out_of_line()
        }
    }
}

impl<P: Panel> Stretches<'_, P> {
    #[inline(never)]
    fn find_out_of_line(&mut self) -> Option<(usize, usize)> {
        self.find()
    }

    #[inline]
    fn find(&mut self) -> Option<(usize, usize)> {
        while self.word == 0 {
            self.index += 1;
            self.word = self.frame.mark_word(self.index)?;
            if Frame::<P>::LARGE && self.word == 0 && self.index.is_multiple_of(8) {
                self.index = self.frame.last_clear_word(self.index);
            }
        }
        let (base, first) = (self.index * 32, self.word & self.word.wrapping_neg());
        // The carry runs through the stretch, and stops just after it.
        let carried = self.word.wrapping_add(first);
        let after = carried & !self.word;
        self.word &= carried;
        if after != 0 {
            return Some((base + place(first), base + place(after)));
        }
        while Frame::<P>::LARGE && self.frame.mark_word(self.index + 1) == Some(u32::MAX) {
            self.index += 1;
        }
        Some((base + place(first), (self.index + 1) * 32))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::panel::{Ssd1306_72x40, Ssd1351_128x128};

    fn check<P: Panel>() {
        let mut frame = Frame::<P>::new();
        let (columns, bottom) = (
            frame.shape.columns(),
            usize::from(frame.shape.whole().bottom),
        );
        let (wide, corner) = (
            Window::new(3, 1, 70, 3),
            Window::new(columns - 1, bottom - 1, columns, bottom),
        );
        frame.mark(wide);
        frame.mark(corner);
        frame.unmark(Window::new(9, 2, 40, 3));
        let expected = [
            columns + 3..columns + 70,
            2 * columns + 3..2 * columns + 9,
            2 * columns + 40..2 * columns + 70,
            P::CELLS - 1..P::CELLS,
        ];
        assert!(
            frame
                .stretches(0)
                .flat_map(|(first, end)| first..end)
                .eq(expected.into_iter().flatten())
        );
        assert_eq!(frame.next_mark(2 * columns + 9), Some(2 * columns + 40));
        assert!(
            frame.has_marks(Window::new(8, 2, 40, 3)) && !frame.has_marks(Window::new(9, 2, 40, 3))
        );
        frame.unmark_all();
        assert_eq!(frame.next_mark(0), None);
    }

    #[test]
    fn stretches_are_exactly_the_marked_cells() {
        check::<Ssd1306_72x40>();
        check::<Ssd1351_128x128>();
    }
}
