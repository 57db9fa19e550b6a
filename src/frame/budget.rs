//! A flush that stops at a number of bytes.

use super::{
    flush::Plan,
    pixels::Frame,
    plan::{Costs, Planner},
    shape::Shape,
    store::Store,
};
use crate::{
    bus::cost::{Priced, Spread},
    command::window::Window,
    panel::Panel,
};

/// Whether a flush with a budget got through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub enum Progress {
    /// The panel shows the frame.
    Done,
    /// More remains to be sent.
    More,
}

impl<P: Panel> Frame<P> {
    pub(crate) fn progress(&self) -> Progress {
        match self.next_mark(0) {
            Some(_) => Progress::More,
            None => Progress::Done,
        }
    }
}

/// Goes on from where the last such flush stopped, round to there again. Each call sends at
/// least the first mark that it meets, so no area starves while drawing goes on.
pub struct Budget<P, T> {
    planner: Planner<P, T>,
    /// Where the second sweep, from the top, ends. 0 once it has begun.
    wrap_to: usize,
    left: usize,
}

impl<P: Panel, T: Priced> Budget<P, T> {
    /// The least that gets anywhere.
    pub const SMALLEST: usize = Costs::<P, T>::cells(1, Spread::Scattered);

    pub fn new(frame: &Frame<P>, bytes: usize) -> Self {
        let whole = Costs::<P, T>::cells(Shape::<P>::CELLS, Spread::Contiguous);
        let start = if bytes >= whole {
            0
        } else {
            frame.resume_at.into()
        };
        Self {
            planner: Planner::new(start, Shape::<P>::CELLS),
            wrap_to: start,
            left: bytes,
        }
    }

    /// The most cells, up to `limit`, that one window can still carry.
    fn affordable_cells(&self, limit: usize) -> usize {
        let (mut fits, mut too_many) = (0, limit + 1);
        while too_many - fits > 1 {
            let cells = fits + (too_many - fits) / 2;
            if Costs::<P, T>::cells(cells, Spread::Scattered) <= self.left {
                fits = cells;
            } else {
                too_many = cells;
            }
        }
        fits
    }
}

impl<P: Panel, T: Priced> Plan<P> for Budget<P, T> {
    fn start(&mut self, store: &mut impl Store<P>) {
        store.settle::<false>();
        if self.left >= Costs::<P, T>::cells(Shape::<P>::CELLS, Spread::Contiguous) {
            self.planner.cap(store.frame());
        }
    }

    fn next(&mut self, frame: &Frame<P>) -> Option<Window> {
        if self.left < Self::SMALLEST {
            return None;
        }
        self.planner.next(frame).or_else(|| {
            self.planner = Planner::new(0, core::mem::take(&mut self.wrap_to));
            self.planner.next(frame)
        })
    }

    fn admit(&mut self, mut window: Window, frame: &Frame<P>) -> Option<Window> {
        let columns = frame.shape.columns();
        if let Some(left) = self
            .left
            .checked_sub(Costs::<P, T>::window(window, columns))
        {
            self.left = left;
            return Some(window);
        }
        let cells = self.affordable_cells(window.cells());
        self.left = 0;
        if cells >= window.width() {
            return Some(window.take_rows(cells.checked_div(window.width())?));
        }
        let (top, right) = (usize::from(window.top), usize::from(window.right));
        let start = (top * columns + usize::from(window.left)).max(self.wrap_to);
        let left = frame.next_mark(start)? - top * columns;
        (cells > 0 && left < right)
            .then(|| Window::new(left, top, right.min(left + cells), top + 1))
    }

    fn sent(&mut self, window: Window, store: &mut impl Store<P>) {
        store.frame_mut().write_marks(window, 0);
        store.record(window);
    }

    fn end(&mut self, frame: &mut Frame<P>) {
        let next = frame
            .next_mark(frame.resume_at.into())
            .or_else(|| frame.next_mark(0));
        frame.resume_at = next.unwrap_or(0) as u16;
        let (start, end) = frame.unknown;
        let first_unsent = frame
            .next_mark(usize::from(start) * 8)
            .map(|cell| (cell / 8) as u16);
        frame.unknown = first_unsent
            .filter(|&group| group < end)
            .map_or((0, 0), |group| (group, end));
    }
}
