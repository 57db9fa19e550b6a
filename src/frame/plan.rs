//! Choosing the windows that cover the marked cells for the least traffic.
//!
//! One pass walks down the rows. It splits each row into runs at gaps that are not worth sending,
//! and adds each run to one of the latest windows where that is cheaper than opening another.

use core::marker::PhantomData;

use super::pixels::Frame;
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

/// The windows for a range of cells, in the order of their top rows.
#[repr(C)]
pub struct Planner<P, T> {
    /// The cells not yet looked at.
    at: usize,
    end: usize,
    row: usize,
    /// How many windows have been handed out, can grow no more, and have been opened. They wrap
    /// round `windows`.
    taken: usize,
    closed: usize,
    opened: usize,
    windows: [Window; AHEAD],
    costs: PhantomData<Costs<P, T>>,
}

impl<P: Panel, T: Priced> Planner<P, T> {
    #[inline(always)]
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            at: start,
            end,
            row: 0,
            taken: 0,
            closed: 0,
            opened: 0,
            windows: [Window::EMPTY; AHEAD],
            costs: PhantomData,
        }
    }

    /// Falls back on one window where that is cheaper, so that no plan costs more than a frame.
    #[inline(never)]
    pub fn cap(&mut self, frame: &Frame<P>) {
        self.plan_ahead(frame);
        let columns = frame.shape.columns();
        let mut trial = Self { ..*self };
        let (mut around, mut cost) = (self.windows[0], 0);
        while let Some(window) = trial.next(frame) {
            cost += Costs::<P, T>::window(window, columns);
            around = around.union(window);
        }
        // Whole rows need no gathering, which can make up for their greater length.
        for _ in 0..=usize::from(T::TARIFF.gathering_costs()) {
            let alone = Costs::<P, T>::window(around, columns);
            if alone <= cost {
                (cost, self.windows[0]) = (alone, around);
                (self.at, self.opened) = (self.end, 1);
            }
            (around.left, around.right) = (0, columns as u8);
        }
    }

    #[inline(never)]
    pub fn next(&mut self, frame: &Frame<P>) -> Option<Window> {
        if self.at < self.end {
            self.plan_ahead(frame);
        }
        if self.taken == self.opened {
            return None;
        }
        self.taken += 1;
        Some(self.windows[(self.taken - 1) % AHEAD])
    }

    #[inline(never)]
    fn plan_ahead(&mut self, frame: &Frame<P>) {
        let columns = frame.shape.columns();
        let mut stretches = frame.stretches(self.at);
        let none = (usize::MAX, usize::MAX);
        let (mut next, mut next_end) = stretches.next().unwrap_or(none);
        while next < self.end && self.opened - self.taken < AHEAD {
            let mut row_end = (self.row + 1) * columns;
            while next >= row_end {
                (self.row, row_end) = (self.row + 1, row_end + columns);
            }
            let left = next + columns - row_end;
            let end = loop {
                if next_end > row_end {
                    next = row_end;
                    break row_end;
                }
                let end = next_end;
                (next, next_end) = stretches.next().unwrap_or(none);
                if next >= row_end || next - end > Costs::<P, T>::GAP {
                    break end;
                }
            };
            self.place(left, end + columns - row_end);
        }
        self.at = next;
    }

    /// The common case, more quickly: the run lies right below the latest window, and nearly
    /// fills its width.
    #[inline(always)]
    fn lengthen_latest(&mut self, left: usize, right: usize) -> bool {
        let window = &mut self.windows[self.opened.wrapping_sub(1) % AHEAD];
        let (old_left, old_right) = (usize::from(window.left), usize::from(window.right));
        let fits = usize::from(window.bottom) == self.row
            && old_left <= left
            && right <= old_right
            && (left - old_left) + (old_right - right) <= Costs::<P, T>::GAP / 2;
        window.bottom += u8::from(fits);
        fits
    }

    /// Adds a run to the window that grows least by it, or gives it its own.
    #[inline(never)]
    fn place(&mut self, left: usize, right: usize) {
        if Frame::<P>::LARGE && self.lengthen_latest(left, right) {
            return;
        }
        let (opening, bottom) = (Costs::<P, T>::WINDOW_IN_CELLS, self.row + 1);
        let (mut least, mut best) = (right - left + opening, self.opened);
        for number in self.closed..self.opened {
            let window = &self.windows[number % AHEAD];
            let (old_left, old_right) = (usize::from(window.left), usize::from(window.right));
            let added_rows = (bottom - usize::from(window.bottom)) * (old_right - old_left);
            if added_rows >= opening + old_right - old_left {
                self.closed += usize::from(number == self.closed);
                continue;
            }
            let added_columns = old_left.saturating_sub(left) + right.saturating_sub(old_right);
            let growth = added_rows + added_columns * (bottom - usize::from(window.top));
            if growth < least {
                (least, best) = (growth, number);
            }
        }
        let window = &mut self.windows[best % AHEAD];
        if best == self.opened {
            *window = Window::new(left, self.row, right, bottom);
            self.closed += usize::from(self.opened - self.closed == GROWING);
            self.opened += 1;
        }
        window.left = window.left.min(left as u8);
        window.right = window.right.max(right as u8);
        window.bottom = bottom as u8;
    }
}
