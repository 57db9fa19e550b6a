//! One bit for each cell, set while the panel may not show it. A byte covers a group of eight.

use core::ops::Range;

use super::pixels::{Frame, Grid};
use crate::{
    command::{model::Setup, window::Window},
    format::{flat, flat_mut},
    panel::Panel,
    panic_free::{OrBug, div_ceil},
};

/// The marks in one row that lie near a window.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub left: usize,
    pub right: usize,
    /// The cells from `left` to just before `right`, less the blank groups.
    pub cells: usize,
}

/// How many cells of a group lie before its first mark. Small cores have no instruction for it, and
/// `trailing_zeros` takes more flash there than this loop.
#[inline]
fn cells_before(marks: u8) -> usize {
    let (mut bits, mut cells) = (u32::from(marks) | 0x100, 0);
    while bits & 1 == 0 {
        (bits, cells) = (bits >> 1, cells + 1);
    }
    cells
}

/// How many cells of a group there are up to its last mark.
#[inline]
fn cells_to_last(marks: u8) -> usize {
    let (mut bits, mut cells) = (u32::from(marks) << 24 | 1 << 23, 8);
    while bits >> 31 == 0 {
        (bits, cells) = (bits << 1, cells - 1);
    }
    cells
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

    /// The first word of a large frame's marks, from `start` on, that is not clear.
    #[inline(never)]
    pub(super) fn next_marked_word(&self, start: usize) -> Option<usize> {
        let words = self.mark_words();
        let mut rest = words.get(start..)?;
        while let [a, b, c, d, later @ ..] = rest
            && a | b | c | d == 0
        {
            rest = later;
        }
        Some(words.len() - rest.len() + rest.iter().position(|&word| word != 0)?)
    }

    /// The first marked cell from `start` on.
    #[inline(never)]
    pub(super) fn next_mark(&self, start: usize) -> Option<usize> {
        let groups = flat::<_, u8>(&self.marks);
        let (mut rest, mut mask) = (groups.get(start / 8..)?, 0xFF << (start % 8));
        loop {
            let marks = rest.split_off_first()? & mask;
            if marks != 0 {
                let cell = 8 * (groups.len() - rest.len() - 1) + cells_before(marks);
                return (cell < P::CELLS).then_some(cell);
            }
            mask = 0xFF;
            if Self::LARGE && rest.len().is_multiple_of(4) {
                let word = self.next_marked_word((groups.len() - rest.len()) / 4)?;
                rest = groups.get(4 * word..)?;
            }
        }
    }

    /// The cell after the last mark that is joined to the mark `first` by gaps of at most `gap`
    /// blank groups, or `limit` if that comes first.
    #[inline]
    pub(super) fn end_of_run(&self, first: usize, limit: usize, gap: usize) -> usize {
        let groups = flat::<_, u8>(&self.marks);
        let (mut index, mut last, mut last_marks) = (first / 8, first / 8, 0);
        while index < div_ceil(limit, 8) && index <= last + gap + 1 {
            if let Some(&marks @ 1..) = groups.get(index) {
                (last, last_marks) = (index, marks);
            }
            index += 1;
        }
        limit.min(8 * last + cells_to_last(last_marks))
    }

    /// The index of a group that no mark lies after. In a large frame it may be up to 3 too high.
    #[inline]
    pub(super) fn last_marked_group(&self) -> usize {
        let last = if Self::LARGE {
            let word = self.mark_words().iter().rposition(|&word| word != 0);
            word.map(|word| 4 * word + 3)
        } else {
            flat::<_, u8>(&self.marks)
                .iter()
                .rposition(|&marks| marks != 0)
        };
        last.unwrap_or(0)
    }

    /// The marks of `row` that lie in `columns`, and those that are joined to them with no blank
    /// group between.
    ///
    /// Where two rows share a group, a mark of the other row can make the run a little too long.
    #[inline]
    pub(super) fn run_near(&self, row: usize, columns: Range<usize>) -> Option<Run> {
        let width = self.shape.columns();
        let start = row * width;
        // The first `before` cells of `groups` belong to the row above.
        let before = start % 8;
        let groups = flat::<_, u8>(&self.marks).get(start / 8..div_ceil(start + width, 8));
        let groups = groups.none_is_bug()?;
        let is_marked = |index: usize| groups.get(index).is_some_and(|&marks| marks != 0);

        let (mut first, mut end) = (
            (before + columns.start) / 8,
            div_ceil(before + columns.end, 8),
        );
        while is_marked(first.wrapping_sub(1)) {
            first -= 1;
        }
        while is_marked(end) {
            end += 1;
        }
        let mut near = groups.get(first..end).none_is_bug()?;
        while let [0, later @ ..] = near {
            (near, first) = (later, first + 1);
        }
        while let [earlier @ .., 0] = near {
            near = earlier;
        }

        let left = (8 * first + cells_before(*near.first()?)).saturating_sub(before);
        let right = 8 * (first + near.len() - 1) + cells_to_last(*near.last()?);
        let right = right.saturating_sub(before).min(width);
        let blank_groups = near.iter().filter(|&&marks| marks == 0).count();
        (left < right).then(|| Run {
            left,
            right,
            cells: (right - left).saturating_sub(8 * blank_groups),
        })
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
        any_group(window, self.shape.columns(), |index, mask| {
            marks.get(index).copied().or_bug(0) & mask != 0
        })
    }

    #[inline]
    fn write_marks(&mut self, window: Window, pattern: u8) {
        let (marks, columns) = (flat_mut::<_, u8>(&mut self.marks), self.shape.columns());
        if Self::LARGE && window.width() == columns && columns.is_multiple_of(8) {
            let first = usize::from(window.top) * columns / 8;
            let end = first + window.cells() / 8;
            return marks.get_mut(first..end).or_bug_default().fill(pattern);
        }
        any_group(window, columns, |index, mask| {
            if let Some(marks) = marks.get_mut(index).none_is_bug() {
                *marks ^= (*marks ^ pattern) & mask;
            }
            false
        });
    }
}

/// Gives `test` the index of each group that has cells of `window`, and the bits of those cells,
/// until it returns true.
#[inline]
fn any_group(window: Window, columns: usize, mut test: impl FnMut(usize, u8) -> bool) -> bool {
    for row in usize::from(window.top)..window.bottom.into() {
        let mut cell = row * columns + usize::from(window.left);
        let end = cell + window.width();
        while cell < end {
            let next = (cell | 7) + 1;
            let mask = 0xFF << (cell % 8) & 0xFF_u32 >> next.saturating_sub(end);
            if test(cell / 8, mask as u8) {
                return true;
            }
            cell = next;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::panel::{Ssd1306_72x40, Ssd1351_128x128};

    fn check<P: Panel>() {
        let mut frame = Frame::<P>::new();
        let (columns, bottom) = (frame.shape.columns(), frame.shape.whole().height());
        frame.mark(Window::new(3, 1, 70, 3));
        frame.mark(Window::new(columns - 1, bottom - 1, columns, bottom));
        frame.unmark(Window::new(9, 2, 40, 3));
        let expected = [
            columns + 3..columns + 70,
            2 * columns + 3..2 * columns + 9,
            2 * columns + 40..2 * columns + 70,
            P::CELLS - 1..P::CELLS,
        ];
        let marked = core::iter::successors(frame.next_mark(0), |cell| frame.next_mark(cell + 1));
        assert!(marked.eq(expected.into_iter().flatten()));
        assert!(frame.has_marks(Window::new(8, 2, 40, 3)));
        assert!(!frame.has_marks(Window::new(9, 2, 40, 3)));
        frame.unmark_all();
        assert_eq!(frame.next_mark(0), None);
    }

    #[test]
    fn exactly_the_marked_cells_are_found() {
        check::<Ssd1306_72x40>();
        check::<Ssd1351_128x128>();
    }

    #[test]
    fn a_run_takes_in_the_marks_beside_its_columns() {
        let mut frame = Frame::<Ssd1351_128x128>::new();
        for (left, right) in [(3, 5), (17, 30), (60, 61)] {
            frame.mark(Window::new(left, 9, right, 10));
        }
        let run = |columns| {
            frame
                .run_near(9, columns)
                .map(|run| (run.left, run.right, run.cells))
        };
        assert_eq!(run(20..21), Some((17, 30, 13)));
        assert_eq!(run(8..9), Some((3, 30, 19)));
        assert_eq!(run(17..61), Some((17, 61, 20)));
        assert_eq!(run(90..128), None);
    }

    #[test]
    fn a_run_ends_at_the_first_long_gap() {
        let mut frame = Frame::<Ssd1306_72x40>::new();
        for (left, right) in [(3, 5), (17, 30), (60, 72)] {
            frame.mark(Window::new(left, 0, right, 1));
        }
        let ends = [0, 1, 2, 3].map(|gap| frame.end_of_run(3, 70, gap));
        assert_eq!(ends, [5, 30, 30, 70]);
    }

    #[test]
    fn the_ends_of_a_group_are_found() {
        for marks in 1..=u8::MAX {
            assert_eq!(cells_before(marks), marks.trailing_zeros() as usize);
            assert_eq!(cells_to_last(marks), 8 - marks.leading_zeros() as usize);
        }
    }
}
