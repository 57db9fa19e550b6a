//! Sending all that the panel lacks of a frame.

use super::{
    plan::Planner,
    store::{Comparison, FrameStore},
};
use crate::{
    bus::{cost::HasBusCost, rows::Rows},
    command::{
        job::{Action, Job},
        model::Setup,
        queue::Queue,
        state::State,
        trust::Resend,
        window::Window,
    },
    panel::Panel,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    UnknownCells,
    Marks,
    Done,
}

/// Sends the unknown cells, and then the marked ones.
#[repr(C)]
pub struct WholeFlush<'a, P, S, B> {
    phase: Phase,
    store: &'a mut S,
    resend: Resend,
    /// What is left of a planned window, and the part of it that is on its way.
    unsent: Window,
    sending: Window,
    planner: Planner<P, S, B>,
}

impl<'a, P: Panel, S: FrameStore<P>, B: HasBusCost> WholeFlush<'a, P, S, B> {
    #[inline]
    pub fn new(store: &'a mut S) -> Self {
        Self {
            phase: Phase::UnknownCells,
            store,
            resend: Resend::new(),
            unsent: Window::EMPTY,
            sending: Window::EMPTY,
            planner: Planner::new(0, P::CELLS),
        }
    }

    #[inline]
    fn next_window(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Window> {
        if self.phase == Phase::UnknownCells {
            let columns = self.store.frame().shape.columns();
            if let Some(window) = self.resend.next(state, columns, |_| P::CELLS) {
                self.store.record_resent(window);
                return Some(window);
            }
            self.phase = Phase::Marks;
            state.finish_picture(out);
            self.store.unmark_unchanged(Comparison::BeforeSendingAll);
            self.planner.cap(self.store.frame());
        }
        if self.unsent.is_done() {
            self.unsent = self.planner.next(self.store.frame())?;
        }
        Some(state.take_contiguous(&mut self.unsent))
    }
}

impl<P: Panel, S: FrameStore<P>, B: HasBusCost> Job<P> for WholeFlush<'_, P, S, B> {
    #[inline]
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if self.phase == Phase::Done {
            return None;
        }
        if let Some(window) = self.next_window(state, out) {
            self.sending = window;
            state.start_write(window, out);
            return Some(Action::Pixels);
        }
        self.phase = Phase::Done;
        // Clearing all the marks in one go is far quicker than window by window.
        if !self.sending.is_done() {
            self.store.frame_mut().unmark_all();
        }
        self.store.end_flush();
        (!out.is_empty()).then_some(Action::Nothing)
    }

    #[inline]
    fn pixels(&self) -> Option<Rows<'_>> {
        Some(self.store.frame().rows(self.sending))
    }
}
