//! Choosing the windows that cover the marked cells for the least traffic.
//!
//! One pass walks down the rows. It splits each row into runs at gaps that are not worth sending,
//! and adds each run to one of the latest windows where that is cheaper than opening another.

use core::marker::PhantomData;

use super::pixels::Frame;
use crate::{
    bus::cost::HasBusCost,
    command::{cost::WindowCost, model::Setup, window::Window},
    format::sealed::Packing,
    panel::Panel,
};

/// How many windows are planned ahead of the one that is sent.
const AHEAD: usize = 32;
/// How many of the latest windows may still grow.
const GROWING: usize = 8;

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
    costs: PhantomData<fn() -> (P, T)>,
}

impl<P: Panel, T: HasBusCost> Planner<P, T> {
    /// The longest gap that a run carries on over. Where rows are a pixel high, the two sides of
    /// a gap usually each carry on below, and share their window's cost with those rows.
    const GAP: usize = match P::Format::CELL_HEIGHT {
        1 => WindowCost::<P, T>::IN_CELLS / 2,
        _ => WindowCost::<P, T>::IN_CELLS,
    };

    #[inline]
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
            cost += WindowCost::<P, T>::window(window, columns);
            around = around.union(window);
        }
        // Whole rows need no gathering, which can make up for their greater length.
        for _ in 0..=usize::from(WindowCost::<P, T>::FAVOURS_WHOLE_ROWS) {
            let alone = WindowCost::<P, T>::window(around, columns);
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
                if next >= row_end || next - end > Self::GAP {
                    break end;
                }
            };
            let right = end + columns - row_end;
            let step = P::COLUMN_CELLS;
            self.place(
                left / step * step,
                crate::panic_free::div_ceil(right, step) * step,
            );
        }
        self.at = next;
    }

    /// The common case, more quickly: the run lies right below the latest window, and nearly
    /// fills its width.
    #[inline]
    fn lengthen_latest(&mut self, left: usize, right: usize) -> bool {
        let window = &mut self.windows[self.opened.wrapping_sub(1) % AHEAD];
        let (old_left, old_right) = (usize::from(window.left), usize::from(window.right));
        let fits = usize::from(window.bottom) == self.row
            && old_left <= left
            && right <= old_right
            && (left - old_left) + (old_right - right) <= Self::GAP / 2;
        window.bottom += u8::from(fits);
        fits
    }

    /// Adds a run to the window that grows least by it, or gives it its own.
    #[inline(never)]
    fn place(&mut self, left: usize, right: usize) {
        if Frame::<P>::LARGE && self.lengthen_latest(left, right) {
            return;
        }
        let (opening, bottom) = (WindowCost::<P, T>::IN_CELLS, self.row + 1);
        let (mut least, mut best) = (right - left + opening, self.opened);
        // Each page needs its own address anyway, so there a window gains nothing by growing.
        let growing = if P::PAGED { self.opened } else { self.closed };
        for number in growing..self.opened {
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
