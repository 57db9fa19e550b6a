//! Choosing windows that cover the marked cells, and take little time to choose and to send.
//!
//! A window starts at the first mark, and grows downwards while that takes less time than another
//! window would. Its marks are then cleared, and the next window starts at the first mark that is
//! left. Where the marks are dense, one window takes the place of many. So no plan costs more than
//! a frame.
//!
//! Times are counted in cells: the number that the bus could send meanwhile.

mod pages;
mod rows;

use core::marker::PhantomData;

use super::pixels::Frame;
use crate::{
    bus::cost::HasBusCost,
    command::{cost::WindowCost, window::Window},
    format::sealed::Packing,
    panel::Panel,
};
use rows::Batch;

/// Hands out windows in the order of their top rows. They may overlap.
#[repr(C)]
pub struct Planner<P, B> {
    /// No cell before this one has a mark.
    at: usize,
    batch: Batch,
    types: PhantomData<fn() -> (P, B)>,
}

impl<P: Panel, B: HasBusCost> Planner<P, B> {
    const OPENING: usize = WindowCost::<P, B>::OPENING_TIME;
    const ON_PAGES: bool = P::Format::CELL_HEIGHT > 1;

    #[inline]
    pub fn new() -> Self {
        Self {
            at: 0,
            batch: Batch::new(),
            types: PhantomData,
        }
    }

    /// The next window. Its marks are cleared, and those of a few later ones may be too. So the
    /// caller must send every window, or call [`Self::give_back`].
    #[inline]
    pub fn next(&mut self, frame: &mut Frame<P>) -> Option<Window> {
        if Self::ON_PAGES {
            self.next_on_pages(frame)
        } else {
            self.next_on_rows(frame)
        }
    }

    /// Marks the windows that were planned and not handed out.
    pub fn give_back(&mut self, frame: &mut Frame<P>) {
        while let Some(window) = self.batch.take() {
            frame.mark(window);
        }
    }

    /// The window that starts at the marked cell `first`. No mark is cleared.
    pub fn window_at(frame: &Frame<P>, first: usize) -> Window {
        if Self::ON_PAGES {
            return Self::grow_on_pages(frame, first);
        }
        let columns = frame.shape.columns();
        let row = row_of(first, columns, 0);
        Self::grow_on_rows(frame, first - row * columns, row)
    }
}

/// The row that `cell` is in, which is `row` or a later one. Small cores divide in software.
#[inline]
fn row_of(cell: usize, columns: usize, mut row: usize) -> usize {
    if columns.is_power_of_two() {
        return cell >> columns.trailing_zeros();
    }
    while (row + 1) * columns <= cell {
        row += 1;
    }
    row
}

#[cfg(test)]
mod tests {
    use embedded_graphics::{prelude::*, primitives::Circle};

    use super::*;
    use crate::{
        bus::{cost::BusCost, interface},
        command::model::Setup,
        panel::{
            Sh1106_128x64, Ssd1306_72x40, Ssd1306_128x64, Ssd1322_256x64, Ssd1327_96x96,
            Ssd1351_128x36, Ssd1351_128x128,
        },
    };

    enum OnI2c {}
    enum OnSpi {}

    impl HasBusCost for OnI2c {
        const COST: BusCost = BusCost::new::<interface::I2c>(254);
    }

    impl HasBusCost for OnSpi {
        const COST: BusCost = BusCost::new::<interface::Spi>(usize::MAX);
    }

    fn plan<P: Panel, B: HasBusCost>(frame: &mut Frame<P>) -> impl Iterator<Item = Window> {
        let mut planner = Planner::<P, B>::new();
        core::iter::from_fn(move || planner.next(frame))
    }

    fn cell(x: usize, y: usize) -> Window {
        Window::new(x, y, x + 1, y + 1)
    }

    fn check_random_marks<P: Panel, B: HasBusCost>(turned: bool) {
        let mut seed = 1_u32;
        for count in [0, 1, 5, 17, 40, 70, 120, 300, 500, 900, 2000, 9000] {
            let (mut frame, mut uncovered) = (Frame::<P>::new(), Frame::<P>::new());
            (frame.shape.turned, uncovered.shape.turned) = (turned, turned);
            let whole = frame.shape.whole();
            for _ in 0..count {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                let at = (seed >> 8) as usize % P::CELLS;
                for frame in [&mut frame, &mut uncovered] {
                    frame.mark(cell(at % whole.width(), at / whole.width()));
                }
            }
            let cost = |window| WindowCost::<P, B>::window(window, whole.width());
            let (mut spent, mut top) = (0, 0);
            for window in plan::<P, B>(&mut frame) {
                assert!(window.top >= top && window.union(whole) == whole);
                assert!(window.width().is_multiple_of(P::COLUMN_CELLS));
                (spent, top) = (spent + cost(window), window.top);
                uncovered.unmark(window);
            }
            assert!(spent <= cost(whole), "{count} marks");
            assert_eq!([frame.next_mark(0), uncovered.next_mark(0)], [None; 2]);
        }
    }

    #[test]
    fn a_plan_covers_every_mark_and_costs_no_more_than_a_frame() {
        check_random_marks::<Ssd1306_128x64, OnI2c>(false);
        check_random_marks::<Ssd1306_72x40, OnSpi>(false);
        check_random_marks::<Ssd1306_128x64, OnSpi>(false);
        check_random_marks::<Sh1106_128x64, OnI2c>(false);
        check_random_marks::<Sh1106_128x64, OnSpi>(false);
        check_random_marks::<Ssd1322_256x64, OnSpi>(false);
        check_random_marks::<Ssd1327_96x96, OnI2c>(false);
        check_random_marks::<Ssd1351_128x128, OnSpi>(false);
        // Its rows of 36 cells start and end inside groups.
        check_random_marks::<Ssd1351_128x36, OnSpi>(true);
    }

    #[test]
    fn rectangles_that_are_far_apart_stay_as_they_are() {
        let mut frame = Frame::<Ssd1351_128x128>::new();
        let windows = [Window::new(3, 5, 20, 90), Window::new(60, 7, 127, 128)];
        windows.into_iter().for_each(|window| frame.mark(window));
        assert!(plan::<_, OnSpi>(&mut frame).eq(windows));
    }

    #[test]
    fn no_window_bridges_the_inside_of_a_large_ring() {
        let mut frame = Frame::<Ssd1351_128x128>::new();
        let [outer, inner] = [60, 56].map(|size| Circle::with_center(Point::new(40, 40), size));
        for at in outer.points().filter(|&at| !inner.contains(at)) {
            frame.mark(cell(at.x as usize, at.y as usize));
        }
        let mut windows = plan::<_, OnSpi>(&mut frame);
        assert!(windows.all(|window| window.union(cell(40, 40)) != window));
    }

    #[test]
    fn windows_that_are_given_back_are_marked_again() {
        let mut frame = Frame::<Ssd1351_128x128>::new();
        let windows = [cell(0, 0), cell(90, 50), cell(5, 100)];
        windows.into_iter().for_each(|window| frame.mark(window));
        let mut planner = Planner::<_, OnSpi>::new();
        assert_eq!(planner.next(&mut frame), Some(windows[0]));
        planner.give_back(&mut frame);
        assert!(plan::<_, OnSpi>(&mut frame).eq(windows.into_iter().skip(1)));
    }
}
