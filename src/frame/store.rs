//! A frame, together with whatever is kept of the panel's contents.

use core::borrow::BorrowMut;

use super::pixels::{Frame, Grid, GroupOf};
use crate::{
    Refusal,
    command::window::Window,
    format::{flat, flat_mut, group::Group as _},
    panel::Panel,
    raster::canvas::Canvas,
};

/// What will happen to the marks that a comparison leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// All will be sent, so the store records that at once.
    BeforeSendingAll,
    /// Each window that is sent will be given to [`FrameStore::record_sent`].
    BeforeSendingSome,
}

/// A frame by itself, with a shadow, or with checksums.
pub trait FrameStore<P: Panel> {
    fn frame(&self) -> &Frame<P>;

    fn frame_mut(&mut self) -> &mut Frame<P>;

    fn canvas(&mut self) -> impl Canvas<Format = P::Format> {
        self.frame_mut().canvas::<true>()
    }

    /// Refuses a store that was set up wrongly.
    fn check(&mut self) -> Result<(), Refusal> {
        Ok(())
    }

    /// The panel is about to be cleared.
    fn expect_black(&mut self) {
        self.frame_mut().mark_all_but_black();
    }

    /// Clears the marks of the cells that the panel already holds.
    fn unmark_unchanged(&mut self, _comparison: Comparison) {}

    /// The panel is about to hold `window`.
    fn record_sent(&mut self, window: Window) {
        self.frame_mut().unmark(window);
    }

    /// The same for lost cells. [`Self::unmark_unchanged`] comes before any marks are sent.
    fn record_resent(&mut self, window: Window) {
        self.record_sent(window);
    }

    /// A flush has ended.
    fn end_flush(&mut self) {}

    /// The cells have moved as `roll` moves them, in the frame and on the panel.
    fn follow_scroll(&mut self, _roll: impl FnOnce(&mut Grid<P, GroupOf<P>>)) {}
}

impl<P: Panel> Frame<P> {
    pub(super) fn mark_all_but_black(&mut self) {
        let marks = flat_mut::<_, u8>(&mut self.marks);
        for (marks, group) in marks.iter_mut().zip(flat::<_, GroupOf<P>>(&self.cells)) {
            *marks = group.differences(&bytemuck::zeroed());
        }
    }
}

/// A [`Frame`] or a reference to one, as a store.
pub struct Alone<T>(pub T);

impl<P: Panel, T: BorrowMut<Frame<P>>> FrameStore<P> for Alone<T> {
    fn frame(&self) -> &Frame<P> {
        self.0.borrow()
    }

    fn frame_mut(&mut self) -> &mut Frame<P> {
        self.0.borrow_mut()
    }
}
