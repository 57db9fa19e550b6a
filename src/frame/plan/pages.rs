//! Planning on a mono frame. It has so few pages that short code does as well as any.

use core::ops::Range;

use super::{Planner, row_of};
use crate::{
    bus::cost::HasBusCost,
    command::{model::Setup, window::Window},
    frame::Frame,
    panel::Panel,
};

/// What one more page can add to the cost of a window, when a bus splits long writes.
const LONGER_WRITES: usize = 2;

impl<P: Panel, B: HasBusCost> Planner<P, B> {
    /// How many blank groups a run carries on over. Where each page needs its own address, a page
    /// is only split where that is sure to save time.
    const PAGE_GAP: usize = match P::PAGED {
        true => (Self::OPENING - 1) / 8,
        false => (Self::OPENING / 8).saturating_sub(1),
    };

    /// Only the first call looks at how dense the marks are.
    #[inline]
    pub(super) fn next_on_pages(&mut self, frame: &mut Frame<P>) -> Option<Window> {
        let first = frame.next_mark(self.at)?;
        if !P::PAGED
            && self.at == 0
            && let dense @ Some(_) = Self::dense_pages(frame, first)
        {
            frame.unmark_all();
            self.at = P::CELLS;
            return dense;
        }
        let window = Self::grow_on_pages(frame, first);
        frame.unmark(window);
        self.at = usize::from(window.top) * frame.shape.columns() + usize::from(window.right);
        Some(window)
    }

    /// The pages from the first mark to the last, unless a window for each run takes less time.
    /// No plan takes longer than those windows.
    #[inline]
    fn dense_pages(frame: &Frame<P>, first: usize) -> Option<Window> {
        let (mut time, mut end) = (0, first);
        while let Some(run) = Self::next_run(frame, end) {
            (time, end) = (time + Self::OPENING + run.len(), run.end);
        }
        let columns = frame.shape.columns();
        let (top, last) = (row_of(first, columns, 0), row_of(end - 1, columns, 0));
        let pages = Window::new(0, top, columns, last + 1);
        (time > Self::OPENING + pages.cells()).then_some(pages)
    }

    /// The run that starts at the mark `first`, and a run of each later page while that saves time.
    #[inline]
    pub(super) fn grow_on_pages(frame: &Frame<P>, first: usize) -> Window {
        let columns = frame.shape.columns();
        let top = row_of(first, columns, 0);
        let mut left = first - top * columns;
        let mut right = left;
        let (mut page, mut cells, mut at) = (top, 0, first);
        while let Some(run) = Self::next_run(frame, at)
            && run.start < page * columns + columns.min(right + Self::OPENING)
        {
            let start = page * columns;
            let (wider_left, wider_right) =
                (left.min(run.start - start), right.max(run.end - start));
            let grown = (wider_right - wider_left) * (page + 1 - top);
            at = run.end;
            if grown <= cells + run.len() + Self::OPENING - LONGER_WRITES {
                (left, right, cells) = (wider_left, wider_right, grown);
                (page, at) = (page + 1, start + columns);
                if P::PAGED {
                    break;
                }
            }
        }
        Window::new(left, top, right, page)
    }

    /// The cells from the next mark up to a gap that is worth a window, or to the end of its page.
    #[inline(never)]
    fn next_run(frame: &Frame<P>, from: usize) -> Option<Range<usize>> {
        let (first, columns) = (frame.next_mark(from)?, frame.shape.columns());
        let page_end = (row_of(first, columns, 0) + 1) * columns;
        Some(first..frame.end_of_run(first, page_end, Self::PAGE_GAP))
    }
}
