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
        window::Window,
    },
    panel::Panel,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    LostCells,
    Marks,
    Finish,
}

/// Sends the lost cells, moves the start line, sends the marked cells and lights the panel.
#[repr(C)]
pub struct WholeFlush<'a, P, T, B> {
    phase: Phase,
    store: &'a mut T,
    /// What is left of a planned window, and the part of it that is on its way.
    unsent: Window,
    sending: Window,
    planner: Planner<P, B>,
}

impl<'a, P: Panel, T: FrameStore<P>, B: HasBusCost> WholeFlush<'a, P, T, B> {
    pub fn new(store: &'a mut T) -> Self {
        Self {
            phase: Phase::LostCells,
            store,
            unsent: Window::EMPTY,
            sending: Window::EMPTY,
            planner: Planner::new(),
        }
    }

    /// The next cells that must be sent whatever their marks say.
    fn next_unknown(&mut self, state: &mut State<P>) -> Option<Window> {
        if State::<P>::HAS_HIDDEN_LINES && state.start_line.has_unwritten() {
            let unwritten = state.start_line.take_all_unwritten();
            if state.repair.lost_cells() < P::CELLS {
                self.unsent = unwritten;
            }
        }
        if State::<P>::HAS_HIDDEN_LINES && !self.unsent.is_done() {
            return Some(state.take_contiguous(&mut self.unsent));
        }
        state.take_lost(P::CELLS, self.store.frame().shape.columns())
    }

    fn next_window(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Window> {
        if self.phase == Phase::LostCells {
            if let Some(window) = self.next_unknown(state) {
                self.store.record_resent(window);
                return Some(window);
            }
            self.phase = Phase::Marks;
            state.push_due_start_line(out);
            self.store.unmark_unchanged(Comparison::BeforeSendingAll);
        }
        if self.unsent.is_done() {
            self.unsent = self.planner.next(self.store.frame_mut())?;
        }
        Some(state.take_contiguous(&mut self.unsent))
    }
}

impl<P: Panel, T: FrameStore<P>, B: HasBusCost> Job<P> for WholeFlush<'_, P, T, B> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if self.phase == Phase::Finish {
            return None;
        }
        if let Some(window) = self.next_window(state, out) {
            self.sending = window;
            state.start_write(window, out);
            return Some(Action::Pixels);
        }
        self.phase = Phase::Finish;
        self.store.end_flush();
        state.finish_picture(out)
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        Some(self.store.frame().rows(self.sending))
    }
}
