//! The cells in which the panel may hold anything.

use super::window::Window;
use crate::panic_free::OrBug;

/// A stretch of cells in wire order. It may run past the last cell and go on from the first.
///
/// It is sent from its start. Making it longer leaves the start where it is, so even if every
/// flush fails, each goes on from where the last one stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownCells {
    start: u16,
    len: u16,
}

impl UnknownCells {
    pub const NONE: Self = Self { start: 0, len: 0 };

    pub const fn is_empty(self) -> bool {
        self.len == 0
    }

    pub const fn first(self) -> usize {
        self.start as usize
    }

    /// Takes in all `total` cells of the picture.
    pub const fn cover_all(&mut self, total: usize) {
        self.len = total as u16;
    }

    /// Takes in `len` cells from `start`, and as few others as it can.
    pub fn cover(&mut self, start: usize, len: usize, total: usize) {
        let joined = |(start, len): (usize, usize), (later, later_len): (usize, usize)| {
            let reach = wrap(later + total - start, total) + later_len;
            Self {
                start: start as u16,
                len: len.max(reach).min(total) as u16,
            }
        };
        let new = (start, len);
        let old = if self.is_empty() {
            new
        } else {
            (self.first(), self.len.into())
        };
        let (old_first, new_first) = (joined(old, new), joined(new, old));
        *self = if new_first.len < old_first.len {
            new_first
        } else {
            old_first
        };
    }

    /// Follows a picture whose first `count` cells have moved to its end.
    pub fn rotate_left(&mut self, count: usize, total: usize) {
        if !self.is_empty() {
            self.start = wrap(self.first() + total - count, total) as u16;
        }
    }

    /// A window on its first cells, `most` at most: whole rows, or else a part of one row.
    pub fn first_window(self, most: usize, columns: usize, total: usize) -> Window {
        let count = most.min(self.len.into()).min(total - self.first());
        let top = self.first().checked_div(columns).or_bug(0);
        let left = self.first() - top * columns;
        match count.checked_div(columns) {
            Some(rows @ 1..) if left == 0 => Window::new(0, top, columns, top + rows),
            _ => Window::new(left, top, columns.min(left + count), top + 1),
        }
    }

    /// Gives up its first `count` cells, which have been sent.
    pub fn remove_first(&mut self, count: usize, total: usize) {
        self.len -= count as u16;
        self.start = match self.len {
            0 => 0,
            _ => wrap(self.first() + count, total) as u16,
        };
    }
}

/// `cell`, which is below twice `total`, as a cell of the picture.
fn wrap(cell: usize, total: usize) -> usize {
    cell.checked_sub(total).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;

    const TOTAL: usize = 40;

    fn take(cells: &mut UnknownCells, most: usize) -> Window {
        let window = cells.first_window(most, 10, TOTAL);
        cells.remove_first(window.cells(), TOTAL);
        window
    }

    #[test]
    fn after_another_failure_it_goes_on_and_comes_round() {
        let mut cells = UnknownCells::NONE;
        cells.cover_all(TOTAL);
        assert_eq!(take(&mut cells, 15), Window::new(0, 0, 10, 1));
        assert_eq!(take(&mut cells, 4), Window::new(0, 1, 4, 2));
        cells.cover_all(TOTAL);
        let expected = [(4, 1, 10, 2), (0, 2, 10, 4), (0, 0, 10, 1), (0, 1, 4, 2)];
        for (left, top, right, bottom) in expected {
            assert_eq!(
                take(&mut cells, TOTAL),
                Window::new(left, top, right, bottom)
            );
        }
        assert_eq!(cells, UnknownCells::NONE);
    }

    #[test]
    fn rows_that_scroll_in_join_those_before_them_on_either_side() {
        for (moved, exposed, first) in [(10, 30, 20), (30, 0, 0)] {
            let mut cells = UnknownCells::NONE;
            for _ in 0..2 {
                cells.rotate_left(moved, TOTAL);
                cells.cover(exposed, 10, TOTAL);
            }
            assert_eq!(
                cells,
                UnknownCells {
                    start: first,
                    len: 20
                }
            );
        }
    }

    #[test]
    fn covering_loses_no_cell() {
        let holds = |cells: UnknownCells, cell| {
            wrap(cell + TOTAL - cells.first(), TOTAL) < cells.len.into()
        };
        for (start, len, other) in
            (0..TOTAL.pow(3)).map(|n| (n % TOTAL, n / TOTAL % TOTAL, n / TOTAL / TOTAL))
        {
            let old = UnknownCells {
                start: start as u16,
                len: len as u16,
            };
            let new = UnknownCells {
                start: other as u16,
                len: 7,
            };
            let mut both = old;
            both.cover(other, 7, TOTAL);
            assert!(
                (0..TOTAL).all(|cell| holds(both, cell) || !(holds(old, cell) || holds(new, cell)))
            );
        }
    }
}
