//! Choosing the windows that cover the marked cells for little traffic.
//!
//! Two windows are merged where the unmarked cells that this adds cost less than a window does.
//! One pass walks down the rows, and merges each run of marks into one of the latest windows.
//!
//! A *fine* plan makes only the cheapest merges in that pass, and leaves the dearer ones to two
//! later passes. So the sides of a ring join up along its edge, before any merge can bridge its
//! inside.
//!
//! Only a few dozen windows are held at a time, and each is compared with its nearest neighbours.
//! So the time grows no faster than the number of runs.

use core::marker::PhantomData;

use super::{pixels::Frame, store::FrameStore};
use crate::{
    bus::cost::{HasBusCost, Spread},
    command::{cost::WindowCost, model::Setup, window::Window},
    format::sealed::Packing,
    panel::Panel,
    panic_free::div_ceil,
};

/// How many windows are held at a time.
const HELD: usize = 32;
/// How many of the windows before it a run or a window may be merged into.
const REACH: usize = 9;
/// While more rows are to come, the newest windows are left out of the later passes.
const WAITING: usize = 4;

/// Names a type without holding one, so that it has no say in `Send`.
type Marker<T> = fn() -> T;

/// The windows for a range of cells, in the order of their top rows. They may overlap.
#[repr(C)]
pub struct Planner<P, S, B> {
    /// The cells not yet looked at, and the row of the last run.
    at: usize,
    end: usize,
    row: usize,
    /// How many of `windows` have been handed out, are final, and are in use.
    taken: usize,
    ready: usize,
    len: usize,
    windows: [Window; HELD],
    types: PhantomData<Marker<(P, S, B)>>,
}

impl<P: Panel, S: FrameStore<P>, B: HasBusCost> Planner<P, S, B> {
    const WINDOW: usize = WindowCost::<P, B>::IN_CELLS;
    /// A fine plan takes about twice the time. Rows of pages are too few to gain by it, and without
    /// a shadow there are too many runs.
    const FINE: bool = P::Format::CELL_HEIGHT == 1 && S::HAS_SHADOW;
    /// While more rows are to come, the newest windows are not handed out, so that they can still
    /// grow. On a frame of pages there are seldom enough windows for that to matter.
    const KEPT: usize = if P::Format::CELL_HEIGHT == 1 { 12 } else { 0 };
    /// The longest gap that a run carries on over. Where each page needs its own address, that is
    /// the only way to merge.
    const GAP: usize = match (P::PAGED, Self::FINE) {
        (true, _) => Self::WINDOW,
        (false, false) => Self::WINDOW / 2,
        (false, true) => Self::WINDOW / 5,
    };
    /// The most cells that a run gains when both its ends are rounded to whole columns.
    const ROUNDING: usize = 2 * (P::COLUMN_CELLS - 1);
    /// The most cells that the first pass adds with one merge.
    const FIRST_PASS: usize = if Self::FINE {
        (Self::WINDOW / 3).saturating_sub(Self::ROUNDING)
    } else {
        Self::WINDOW
    };

    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            at: start,
            end,
            row: 0,
            taken: 0,
            ready: 0,
            len: 0,
            windows: [Window::EMPTY; HELD],
            types: PhantomData,
        }
    }

    /// Falls back on one window where that is cheaper, so that no plan costs more than a frame.
    #[inline]
    pub fn cap(&mut self, frame: &Frame<P>) {
        self.plan_ahead(frame);
        // A trial of a long plan would double the work.
        if Frame::<P>::LARGE && self.at < self.end && Self::is_surely_cheaper_than_frame(frame) {
            return;
        }
        let columns = frame.shape.columns();
        let mut trial = Self { ..*self };
        let (mut around, mut cost) = (self.windows[0], 0);
        while let Some(window) = trial.next(frame) {
            cost += WindowCost::<P, B>::window(window, columns);
            around = around.union(window);
        }
        // Whole rows need no gathering, which can make up for their greater length.
        for _ in 0..=usize::from(WindowCost::<P, B>::FAVOURS_WHOLE_ROWS) {
            let alone = WindowCost::<P, B>::window(around, columns);
            if alone <= cost {
                (cost, self.windows[0]) = (alone, around);
                (self.at, self.ready, self.len) = (self.end, 1, 1);
            }
            (around.left, around.right) = (0, columns as u8);
        }
    }

    /// No merge makes a plan dearer. So it costs at most what a window for each run would.
    #[inline(never)]
    fn is_surely_cheaper_than_frame(frame: &Frame<P>) -> bool {
        let for_each_run = Self::WINDOW + 1 + Self::GAP + Self::ROUNDING;
        let mut cells = frame.shape.whole().height() * for_each_run;
        for (first, end) in frame.stretches(0) {
            cells += end - first + for_each_run;
            if cells >= P::CELLS {
                return false;
            }
        }
        WindowCost::<P, B>::cells(cells, Spread::Scattered)
            <= WindowCost::<P, B>::cells(P::CELLS, Spread::Contiguous)
    }

    #[inline(never)]
    pub fn next(&mut self, frame: &Frame<P>) -> Option<Window> {
        if self.taken == self.ready && self.at < self.end {
            self.plan_ahead(frame);
        }
        if self.taken == self.ready {
            return None;
        }
        self.taken += 1;
        Some(self.windows[(self.taken - 1) % HELD])
    }

    /// Drops the windows that were handed out, and goes on until more are final.
    #[inline(never)]
    fn plan_ahead(&mut self, frame: &Frame<P>) {
        let kept = if Self::KEPT > 0 {
            self.len - self.taken
        } else {
            0
        };
        for index in 0..kept {
            self.windows[index % HELD] = self.windows[(index + self.taken) % HELD];
        }
        (self.taken, self.len) = (0, kept);
        loop {
            self.add_runs(frame);
            if !Self::FINE || self.make_later_passes() {
                break;
            }
        }
        self.ready = self.len - if self.at < self.end { Self::KEPT } else { 0 };
    }

    /// Returns whether windows must be handed out now.
    fn make_later_passes(&mut self) -> bool {
        let is_last = self.at >= self.end;
        for most in [Self::WINDOW * 2 / 3, Self::WINDOW] {
            self.merge(most, if is_last { 0 } else { WAITING });
            // Dearer merges can wait while there is room to see more of the picture.
            if !is_last && self.len <= HELD / 2 {
                return false;
            }
        }
        true
    }

    /// Makes the first pass over the next runs, until no more windows fit.
    #[inline]
    fn add_runs(&mut self, frame: &Frame<P>) {
        let columns = frame.shape.columns();
        let mut stretches = frame.stretches(self.at);
        let none = (usize::MAX, usize::MAX);
        let (mut next, mut next_end) = stretches.next().unwrap_or(none);
        while next < self.end && self.len < HELD {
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
            let step = P::COLUMN_CELLS;
            let right = div_ceil(end + columns - row_end, step) * step;
            let run = Window::new(left / step * step, self.row, right, self.row + 1);
            self.add(run, if P::PAGED { 0 } else { REACH }, Self::FIRST_PASS);
        }
        self.at = next;
    }

    /// Makes a later pass over all windows but the last `waiting`.
    #[inline(never)]
    fn merge(&mut self, most: usize, waiting: usize) {
        let count = core::mem::take(&mut self.len);
        for index in 0..count {
            let reach = if index + waiting < count { REACH } else { 0 };
            self.add(self.windows[index % HELD], reach, most);
        }
    }

    /// Merges `window` into the one of the last `reach` where that adds the fewest cells, `most` at
    /// most. Otherwise it becomes the last. No other window starts below it.
    #[inline]
    fn add(&mut self, window: Window, reach: usize, most: usize) {
        let (left, right) = (usize::from(window.left), usize::from(window.right));
        let (cells, mut best) = (window.cells(), self.len);
        let mut limit = cells + most;
        for index in (self.len.saturating_sub(reach)..self.len).rev() {
            let other = &self.windows[index % HELD];
            let (other_left, other_right) = (usize::from(other.left), usize::from(other.right));
            // Most windows are too far to one side, which is quick to see.
            if Frame::<P>::LARGE && (other_left > right + most || left > other_right + most) {
                continue;
            }
            let width = other_right.max(right) - other_left.min(left);
            let height = usize::from(other.bottom.max(window.bottom)) - usize::from(other.top);
            let growth = width * height - other.cells();
            if growth <= limit {
                (limit, best) = (growth.saturating_sub(1), index);
                if growth <= cells + Self::WINDOW / 5 {
                    break;
                }
            }
        }
        let slot = &mut self.windows[best % HELD];
        if best == self.len {
            (*slot, self.len) = (window, best + 1);
        } else {
            *slot = slot.union(window);
        }
    }
}

#[cfg(test)]
mod tests {
    use embedded_graphics::{prelude::*, primitives::Circle};

    use super::*;
    use crate::{
        ShadowedFrame,
        bus::{cost::BusCost, interface::Spi},
        frame::shadow::WithShadow,
        panel::{Ssd1306_128x64, Ssd1327_96x96, Ssd1351_128x128},
    };

    enum OnSpi {}

    impl HasBusCost for OnSpi {
        const COST: BusCost = BusCost::new::<Spi>(usize::MAX);
    }

    fn plan<P: Panel>(frame: &Frame<P>) -> impl Iterator<Item = Window> {
        let mut planner = Planner::<P, WithShadow<ShadowedFrame<P>>, OnSpi>::new(0, P::CELLS);
        planner.cap(frame);
        core::iter::from_fn(move || planner.next(frame))
    }

    fn cell(x: usize, y: usize) -> Window {
        Window::new(x, y, x + 1, y + 1)
    }

    fn check_random_marks<P: Panel>() {
        let mut seed = 1_u32;
        for count in [0, 1, 5, 40, 300, 2000, 9000] {
            let (mut frame, mut uncovered) = (Frame::<P>::new(), Frame::<P>::new());
            let whole = frame.shape.whole();
            for _ in 0..count {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                let at = (seed >> 8) as usize % P::CELLS;
                for frame in [&mut frame, &mut uncovered] {
                    frame.mark(cell(at % whole.width(), at / whole.width()));
                }
            }
            let cost = |window| WindowCost::<P, OnSpi>::window(window, whole.width());
            assert!(plan(&frame).map(cost).sum::<u32>() <= cost(whole));
            assert!(plan(&frame).is_sorted_by_key(|window| window.top));
            plan(&frame).for_each(|window| uncovered.unmark(window));
            assert_eq!(uncovered.next_mark(0), None);
        }
    }

    #[test]
    fn a_plan_covers_every_mark_and_costs_no_more_than_a_frame() {
        check_random_marks::<Ssd1306_128x64>();
        check_random_marks::<Ssd1327_96x96>();
        check_random_marks::<Ssd1351_128x128>();
    }

    #[test]
    fn rectangles_that_are_far_apart_stay_as_they_are() {
        let mut frame = Frame::<Ssd1351_128x128>::new();
        let windows = [Window::new(3, 5, 20, 90), Window::new(60, 7, 127, 128)];
        windows.into_iter().for_each(|window| frame.mark(window));
        assert!(plan(&frame).eq(windows));
    }

    #[test]
    fn no_window_bridges_the_inside_of_a_ring() {
        let mut frame = Frame::<Ssd1351_128x128>::new();
        let [outer, inner] = [18, 16].map(|size| Circle::with_center(Point::new(40, 40), size));
        for at in outer.points().filter(|&at| !inner.contains(at)) {
            frame.mark(cell(at.x as usize, at.y as usize));
        }
        assert!(plan(&frame).all(|window| window.union(cell(40, 40)) != window));
    }
}
