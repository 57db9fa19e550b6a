//! Rectangles of cells.

/// A rectangle of cells in wire order. `right` and `bottom` lie just outside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(4))]
pub struct Window {
    pub left: u8,
    pub top: u8,
    pub right: u8,
    pub bottom: u8,
}

impl Window {
    pub const EMPTY: Self = Self::new(0, 0, 0, 0);

    #[inline]
    pub const fn new(left: usize, top: usize, right: usize, bottom: usize) -> Self {
        Self {
            left: left as u8,
            top: top as u8,
            right: right as u8,
            bottom: bottom as u8,
        }
    }

    #[inline]
    pub const fn width(self) -> usize {
        self.right as usize - self.left as usize
    }

    #[inline]
    pub const fn height(self) -> usize {
        self.bottom as usize - self.top as usize
    }

    #[inline]
    pub const fn cells(self) -> usize {
        self.width() * self.height()
    }

    /// Whether no rows are left.
    #[inline]
    pub const fn is_done(self) -> bool {
        self.top >= self.bottom
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Splits off at most `rows` from the top.
    #[inline]
    pub fn take_rows(&mut self, rows: usize) -> Self {
        let taken = Self {
            bottom: self.top + rows.min(self.height()) as u8,
            ..*self
        };
        self.top = taken.bottom;
        taken
    }

    /// Splits off at most `columns` from the left.
    pub fn take_columns(&mut self, columns: usize) -> Self {
        let taken = Self {
            right: self.left + columns.min(self.width()) as u8,
            ..*self
        };
        self.left = taken.right;
        taken
    }

    pub const fn transposed(self) -> Self {
        Self {
            left: self.top,
            top: self.left,
            right: self.bottom,
            bottom: self.right,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_taken_from_the_top_until_none_are_left() {
        let mut window = Window::new(2, 1, 6, 4);
        assert_eq!(window.take_rows(2), Window::new(2, 1, 6, 3));
        assert_eq!(window.take_rows(usize::MAX), Window::new(2, 3, 6, 4));
        assert!(window.is_done());
    }
}
