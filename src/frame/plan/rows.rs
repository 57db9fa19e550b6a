//! Planning on a grey or colour frame.
//!
//! A window stops growing when the unmarked cells that it has taken in add up to the time of an
//! opening. That cuts a slanted line into pieces of the best length.
//!
//! Windows are planned a batch at a time. If a batch gains too little, one window takes the place
//! of the batch and of all that is left.

use heapless::Vec;

use super::{Planner, row_of};
use crate::{
    bus::{cost::HasBusCost, rows::GATHERED_BYTES},
    command::{cost::WindowCost, model::Setup, window::Window},
    frame::Frame,
    panel::Panel,
    panic_free::div_ceil,
};

/// Windows whose marks have been cleared.
#[repr(C)]
pub struct Batch {
    /// The time of all earlier batches.
    spent: usize,
    /// How many of `windows` have been handed out.
    taken: u8,
    windows: Vec<Window, 16, u8>,
}

impl Batch {
    #[inline]
    pub const fn new() -> Self {
        Self {
            spent: 0,
            taken: 0,
            windows: Vec::new(),
        }
    }

    #[inline]
    pub fn take(&mut self) -> Option<Window> {
        let window = *self.windows.get(usize::from(self.taken))?;
        self.taken += 1;
        Some(window)
    }
}

impl<P: Panel, B: HasBusCost> Planner<P, B> {
    #[inline]
    pub(super) fn next_on_rows(&mut self, frame: &mut Frame<P>) -> Option<Window> {
        if usize::from(self.batch.taken) == self.batch.windows.len() {
            self.plan_batch(frame);
        }
        self.batch.take()
    }

    #[inline(never)]
    fn plan_batch(&mut self, frame: &mut Frame<P>) {
        let (batch, whole) = (&mut self.batch, frame.shape.whole());
        let columns = whole.width();
        batch.windows.clear();
        batch.taken = 0;
        let (mut around, mut rest, mut time, mut row) = (None::<Window>, None, 0, 0);
        while let Some(first) = frame.next_mark(self.at) {
            (self.at, row) = (first, row_of(first, columns, row));
            if batch.windows.is_full() {
                let last = row_of(frame.last_marked_group() * 8 + 7, columns, row);
                rest = Some(Window::new(0, row, columns, whole.height().min(last + 1)));
                break;
            }
            let window = Self::grow_on_rows(frame, first - row * columns, row);
            frame.unmark(window);
            _ = batch.windows.push(window);
            around = Some(around.unwrap_or(window).union(window));
            time += Self::time(window, columns);
        }
        let Some(around) = around else {
            return;
        };
        let around = Self::widened(around.union(rest.unwrap_or(around)), columns);
        let is_dense = match rest {
            Some(rest) => {
                batch.spent + time + Self::time(rest, columns) > Self::time(whole, columns)
            }
            None => time > Self::time(around, columns),
        };
        if is_dense {
            frame.unmark_all();
            batch.windows.clear();
            _ = batch.windows.push(around);
        } else {
            batch.spent += time;
        }
        if is_dense || rest.is_none() {
            self.at = P::CELLS;
        }
    }

    /// The window that starts at the marked cell in `column` of the row `top`.
    #[inline(never)]
    pub(super) fn grow_on_rows(frame: &Frame<P>, column: usize, top: usize) -> Window {
        let whole = frame.shape.whole();
        let (mut left, mut right, mut bottom) = (column, column + 1, top);
        let mut most_cells = Self::OPENING;
        while bottom < whole.height()
            && let Some(run) = frame.run_near(bottom, left..right)
        {
            let (wider_left, wider_right) = (left.min(run.left), right.max(run.right));
            most_cells += run.cells;
            if (wider_right - wider_left) * (bottom + 1 - top) > most_cells && bottom > top {
                break;
            }
            (left, right, bottom) = (wider_left, wider_right, bottom + 1);
        }
        let step = P::COLUMN_CELLS;
        let (left, right) = (left / step * step, div_ceil(right, step) * step);
        Self::widened(Window::new(left, top, right, bottom), whole.width())
    }

    /// How long `window` takes to open and to send, in cells.
    #[inline]
    fn time(window: Window, columns: usize) -> usize {
        Self::OPENING + Self::row_time(window.width(), columns) * window.height()
    }

    #[inline]
    fn row_time(width: usize, columns: usize) -> usize {
        let gathering = div_ceil(width * WindowCost::<P, B>::GATHERING_TIME, GATHERED_BYTES);
        (width + gathering).min(columns)
    }

    /// `window`, or its whole rows if those take less time because they need no gathering.
    #[inline]
    fn widened(mut window: Window, columns: usize) -> Window {
        if Self::row_time(window.width(), columns) == columns && window.height() > 1 {
            (window.left, window.right) = (0, columns as u8);
        }
        window
    }
}
