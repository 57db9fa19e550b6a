//! Choosing the windows that cover the marked cells for the least traffic.
//!
//! One pass walks down the rows. It splits each row into runs at gaps that are not worth sending,
//! and adds each run to one of the latest windows where that is cheaper than opening another.

use core::marker::PhantomData;

use super::{marks, shape::Shape};
use crate::{
    bus::cost::{Priced, Spread},
    command::window::{Window, opening_cost},
    format::sealed::Packing,
    panel::Panel,
};

/// How many windows are planned ahead of the one that is sent.
const AHEAD: usize = 32;
/// How many of the latest windows may still grow.
const GROWING: usize = 8;

/// What windows of the panel `P` cost on the bus `T`.
pub struct Costs<P, T>(PhantomData<fn() -> (P, T)>);

impl<P: Panel, T: Priced> Costs<P, T> {
    pub const OPENING: usize = opening_cost::<P::Chip>(&T::TARIFF);
    /// How many cells could be sent for the price of one more window.
    const WINDOW_IN_CELLS: usize = T::TARIFF
        .bytes_in(Self::OPENING + T::TARIFF.pixels(0, Spread::Contiguous))
        / P::Format::CELL_BYTES;
    /// The longest gap that a run carries on over. Where rows are a pixel high, the two sides of
    /// a gap usually each carry on below, and share their window's cost with those rows.
    const GAP: usize = match P::Format::CELL_HEIGHT {
        1 => Self::WINDOW_IN_CELLS / 2,
        _ => Self::WINDOW_IN_CELLS,
    };

    #[inline(always)]
    pub const fn cells(cells: usize, spread: Spread) -> usize {
        Self::OPENING + T::TARIFF.pixels(cells * P::Format::CELL_BYTES, spread)
    }

    #[inline(never)]
    pub fn window(window: Window, columns: usize) -> usize {
        let contiguous = window.width() == columns || window.height() == 1;
        Self::cells(
            window.cells(),
            if contiguous {
                Spread::Contiguous
            } else {
                Spread::Scattered
            },
        )
    }
}

/// The windows for a range of cells, from the top down.
pub struct Planner<P, T> {
    shape: Shape<P>,
    /// The cells not yet looked at.
    at: usize,
    end: usize,
    row: usize,
    /// How many windows have been handed out, and opened. They wrap round `windows`.
    taken: usize,
    opened: usize,
    windows: [Window; AHEAD],
    bus: PhantomData<fn() -> T>,
}

impl<P, T> Clone for Planner<P, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<P: Panel, T: Priced> Planner<P, T> {
    #[inline(always)]
    pub fn new(shape: Shape<P>, start: usize, end: usize) -> Self {
        Self {
            shape,
            at: start,
            end,
            row: 0,
            taken: 0,
            opened: 0,
            windows: [Window::EMPTY; AHEAD],
            bus: PhantomData,
        }
    }

    /// Falls back on one window where that is cheaper, so that no plan costs more than a frame.
    #[inline(never)]
    pub fn cap(&mut self, marks: &[u8]) {
        self.plan_ahead(marks);
        let columns = self.shape.columns();
        let mut trial = self.clone();
        let Some(mut around) = trial.next(marks) else {
            return;
        };
        let mut cost = Costs::<P, T>::window(around, columns);
        while let Some(window) = trial.next(marks) {
            cost += Costs::<P, T>::window(window, columns);
            around = around.union(window);
        }
        for window in [
            around,
            Window {
                left: 0,
                right: columns as u8,
                ..around
            },
        ] {
            let alone = Costs::<P, T>::window(window, columns);
            if alone <= cost {
                (cost, self.windows[0]) = (alone, window);
                (self.at, self.taken, self.opened) = (self.end, 0, 1);
            }
        }
    }

    #[inline(never)]
    pub fn next(&mut self, marks: &[u8]) -> Option<Window> {
        self.plan_ahead(marks);
        if self.taken == self.opened {
            return None;
        }
        self.taken += 1;
        Some(self.windows[(self.taken - 1) % AHEAD])
    }

    #[inline(never)]
    fn plan_ahead(&mut self, marks: &[u8]) {
        while self.opened - self.taken < AHEAD && self.at < self.end {
            match self.next_run(marks) {
                Some((left, right)) => self.place(left, right),
                None => self.at = self.end,
            }
        }
    }

    /// The columns of the next run, which is in `self.row`.
    #[inline(always)]
    fn next_run(&mut self, marks: &[u8]) -> Option<(usize, usize)> {
        let start = marks::next_cell(marks, self.at).filter(|&cell| cell < self.end)?;
        let columns = self.shape.columns();
        while start >= (self.row + 1) * columns {
            self.row += 1;
        }
        let row_start = self.row * columns;
        let row_end = (row_start + columns).min(self.end);

        // Gaps inside a group are too short to matter, so only its outermost marks are looked at.
        let (mut base, mut end) = (start / 8 * 8, start);
        let mut wanted = 0xFF << (start % 8);
        while base < row_end && base <= end + Costs::<P, T>::GAP {
            let mut bits = marks.get(base / 8)? & wanted;
            if row_end - base < 8 {
                bits &= !(0xFF << (row_end - base));
            }
            if bits == 0xFF {
                end = base + 8;
            } else if bits != 0 {
                if base + marks::lowest(bits) > end + Costs::<P, T>::GAP {
                    break;
                }
                end = base + marks::highest(bits) + 1;
            }
            (base, wanted) = (base + 8, 0xFF);
        }
        self.at = end;
        Some((start - row_start, end - row_start))
    }

    /// Adds a run to the window that grows least by it, or gives it its own.
    #[inline(always)]
    fn place(&mut self, left: usize, right: usize) {
        let bottom = self.row + 1;
        let mut least = right - left + Costs::<P, T>::WINDOW_IN_CELLS;
        let mut best = (self.opened, Window::new(left, self.row, right, bottom));
        for number in self.opened.saturating_sub(GROWING).max(self.taken)..self.opened {
            let window = self.windows[number % AHEAD];
            let (old_left, old_right) = (usize::from(window.left), usize::from(window.right));
            let added_rows = (bottom - usize::from(window.bottom)) * (old_right - old_left);
            if added_rows >= least {
                continue;
            }
            let (new_left, new_right) = (left.min(old_left), right.max(old_right));
            let added_columns = (old_left - new_left) + (new_right - old_right);
            let growth = added_rows + added_columns * (bottom - usize::from(window.top));
            if growth < least {
                least = growth;
                best = (
                    number,
                    Window::new(new_left, window.top.into(), new_right, bottom),
                );
            }
        }
        self.windows[best.0 % AHEAD] = best.1;
        self.opened = self.opened.max(best.0 + 1);
    }
}
