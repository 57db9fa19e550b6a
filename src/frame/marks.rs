//! One bit for each cell, set while the panel may not show it. A byte covers a group of eight.

use super::pixels::{Frame, Grid};
use crate::{
    command::{model::Setup, window::Window},
    format::{flat, flat_mut},
    panel::Panel,
    panic_free::OrBug,
};

/// The number of a word's only bit. Small cores have no instruction for it, but
/// multiplying by a de Bruijn sequence gives each single bit its own top five bits.
#[inline]
fn bit_number(bit: u32) -> usize {
    const SEQUENCE: u32 = 0x077C_B531;
    const NUMBERS: [u8; 32] = {
        let (mut numbers, mut number) = ([0; 32], 0);
        while number < 32 {
            numbers[(SEQUENCE << number >> 27) as usize] = number;
            number += 1;
        }
        numbers
    };
    NUMBERS[(bit.wrapping_mul(SEQUENCE) >> 27) as usize].into()
}

impl<P: Panel> Frame<P> {
    pub(super) const GROUPS: usize = size_of::<Grid<P, u8>>();
    /// Whether longer code that works on four groups at a time is worth its flash.
    pub(super) const LARGE: bool = Self::GROUPS >= 512 && Self::GROUPS.is_multiple_of(4);

    /// The marks of a large frame, 32 cells to a word.
    #[inline]
    fn mark_words(&self) -> &[u32] {
        bytemuck::try_cast_slice(flat::<_, u8>(&self.marks))
            .ok()
            .or_bug_default()
    }

    /// The first cell's mark is in bit 0.
    #[inline]
    fn mark_word(&self, index: usize) -> Option<u32> {
        self.mark_words().get(index).copied().map(u32::from_le)
    }

    /// Skips the clear words after the clear word at `index`, four at a time. Returns the last one.
    #[inline(never)]
    fn last_clear_word(&self, mut index: usize) -> usize {
        let later = self.mark_words().get(index + 1..).or_bug_default();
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
        if !Self::LARGE {
            return Stretches {
                frame: self,
                index: start,
                word: 0,
            };
        }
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

    pub(super) fn has_marks(&self, window: Window) -> bool {
        let marks = flat::<_, u8>(&self.marks);
        any_mark_byte(window, self.shape.columns(), |index, mask| {
            marks.get(index).copied().or_bug(0) & mask != 0
        })
    }

    #[inline(never)]
    fn write_marks(&mut self, window: Window, pattern: u8) {
        let marks = flat_mut::<_, u8>(&mut self.marks);
        any_mark_byte(window, self.shape.columns(), |index, mask| {
            if let Some(byte) = marks.get_mut(index).none_is_bug() {
                *byte ^= (*byte ^ pattern) & mask;
            }
            false
        });
    }
}

/// Gives `test` the index of each byte that has marks of `window`, and the bits that those are,
/// until it returns true.
#[inline]
fn any_mark_byte(window: Window, columns: usize, mut test: impl FnMut(usize, u8) -> bool) -> bool {
    for row in usize::from(window.top)..window.bottom.into() {
        let mut cell = row * columns + usize::from(window.left);
        let end = cell + window.width();
        while cell < end {
            let count = (8 - cell % 8).min(end - cell);
            if test(cell / 8, (((1 << count) - 1u32) << (cell % 8)) as u8) {
                return true;
            }
            cell += count;
        }
    }
    false
}

/// The first cell of each stretch of marks, and the cell just after it. A stretch that crosses from
/// one word of marks to the next may be reported as two.
pub struct Stretches<'a, P: Panel> {
    frame: &'a Frame<P>,
    /// The word under way in a large frame, and the next cell in a small one.
    index: usize,
    /// The marks of the word at `index` that are still to come.
    word: u32,
}

impl<P: Panel> Iterator for Stretches<'_, P> {
    type Item = (usize, usize);

    #[inline]
    fn next(&mut self) -> Option<(usize, usize)> {
        if Frame::<P>::LARGE {
            self.find_by_words()
        } else {
            self.find_by_cells()
        }
    }
}

impl<P: Panel> Stretches<'_, P> {
    /// A small frame has few marks, so there flash counts for more than speed.
    #[inline(never)]
    fn find_by_cells(&mut self) -> Option<(usize, usize)> {
        let marks = flat::<_, u8>(&self.frame.marks);
        let marks_from = |cell: usize| marks.get(cell / 8).map(|&byte| byte >> (cell % 8));
        let mut cell = self.index;
        while let bits = marks_from(cell)?
            && bits & 1 == 0
        {
            cell = if bits == 0 { cell | 7 } else { cell } + 1;
        }
        let first = cell;
        while let Some(bits) = marks_from(cell)
            && bits & 1 == 1
        {
            cell += if bits == 0xFF { 8 } else { 1 };
        }
        self.index = cell;
        Some((first, cell))
    }

    #[inline]
    fn find_by_words(&mut self) -> Option<(usize, usize)> {
        while self.word == 0 {
            self.index += 1;
            self.word = self.frame.mark_word(self.index)?;
            if self.word == 0 && self.index.is_multiple_of(8) {
                self.index = self.frame.last_clear_word(self.index);
            }
        }
        let (base, first) = (self.index * 32, self.word & self.word.wrapping_neg());
        // The carry runs through the stretch, and stops just after it.
        let carried = self.word.wrapping_add(first);
        let after = carried & !self.word;
        self.word &= carried;
        if after != 0 {
            return Some((base + bit_number(first), base + bit_number(after)));
        }
        while self.frame.mark_word(self.index + 1) == Some(u32::MAX) {
            self.index += 1;
        }
        Some((base + bit_number(first), (self.index + 1) * 32))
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
