//! The cells in which the panel may hold anything.

use crate::command::window::Window;
use crate::panic_free::split_rows;

/// How many cells the first window after a failure has.
const FIRST_WINDOW_AFTER_FAILURE: u16 = 16;

/// A cursor that goes round the picture, and a count of the cells that it must still pass.
///
/// Losing more cells leaves the cursor where it is, so every cell gets its turn. Each method is
/// given the `total` number of cells in the picture.
#[derive(Clone, Copy, Debug)]
pub struct LostCells {
    cursor: u16,
    left: u16,
    /// The most cells in the next window. Nobody knows how much of a failed write arrived, so after
    /// a failure the windows start small and double.
    most: u16,
}

impl LostCells {
    pub const NONE: Self = Self {
        cursor: 0,
        left: 0,
        most: u16::MAX,
    };

    pub const fn count(self) -> usize {
        self.left as usize
    }

    pub const fn lose_all(&mut self, total: usize) {
        self.left = total as u16;
    }

    pub const fn use_small_windows(&mut self) {
        self.most = FIRST_WINDOW_AFTER_FAILURE;
    }

    pub const fn uses_small_windows(self) -> bool {
        self.most < u16::MAX
    }

    /// Follows a picture whose first `count` cells have moved to its end.
    pub fn rotate_left(&mut self, count: usize, total: usize) {
        if self.left > 0 {
            self.advance(total - count, total);
        }
    }

    /// A window at the cursor, of `most` cells at most: whole rows, or else a part of one row.
    pub fn next_window(self, most: usize, columns: usize, total: usize) -> Option<Window> {
        let first = usize::from(self.cursor);
        let count = most.min(self.left.min(self.most).into()).min(total - first);
        let ((top, left), (rows, _)) = (split_rows(first, columns), split_rows(count, columns));
        let (right, rows) = match (left, rows) {
            (0, 1..) => (columns, rows),
            _ => (columns.min(left + count), 1),
        };
        (count > 0).then_some(Window::new(left, top, right, top + rows))
    }

    /// The `count` cells at the cursor have reached the panel.
    pub fn pass(&mut self, count: u16, total: usize) {
        self.advance(count.into(), total);
        (self.left, self.most) = (self.left - count, self.most.max(2 * count));
        if self.left == 0 {
            *self = Self::NONE;
        }
    }

    fn advance(&mut self, count: usize, total: usize) {
        let cell = usize::from(self.cursor) + count;
        self.cursor = cell.checked_sub(total).unwrap_or(cell) as u16;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TOTAL: usize = 80;

    fn take(cells: &mut LostCells, most: usize) -> Option<Window> {
        let window = cells.next_window(most, 10, TOTAL)?;
        cells.pass(window.cells() as u16, TOTAL);
        Some(window)
    }

    #[test]
    fn after_another_loss_it_goes_on_and_comes_round() {
        let mut cells = LostCells::NONE;
        cells.lose_all(TOTAL);
        assert_eq!(take(&mut cells, 15), Some(Window::new(0, 0, 10, 1)));
        assert_eq!(take(&mut cells, 4), Some(Window::new(0, 1, 4, 2)));
        cells.lose_all(TOTAL);
        let expected = [(4, 1, 10, 2), (0, 2, 10, 8), (0, 0, 10, 1), (0, 1, 4, 2)];
        let expected = expected.map(|(left, top, right, end)| Window::new(left, top, right, end));
        assert!(core::iter::from_fn(|| take(&mut cells, TOTAL)).eq(expected));
    }

    #[test]
    fn after_a_failure_the_windows_start_small_and_double() {
        let mut cells = LostCells::NONE;
        cells.lose_all(TOTAL);
        cells.use_small_windows();
        let windows = core::iter::from_fn(|| take(&mut cells, TOTAL));
        assert!(windows.map(Window::height).eq([1, 2, 4, 1]));
    }

    #[test]
    fn the_cursor_follows_a_picture_that_scrolls() {
        let mut cells = LostCells::NONE;
        cells.lose_all(TOTAL);
        take(&mut cells, 10);
        cells.rotate_left(30, TOTAL);
        assert_eq!(take(&mut cells, TOTAL), Some(Window::new(0, 6, 10, 8)));
    }
}
