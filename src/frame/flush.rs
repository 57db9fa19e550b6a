//! Sending a frame's marked cells.

use super::{pixels::Frame, plan::Planner, shape::Shape, store::Store};
use crate::{
    bus::{cost::Priced, rows::Rows},
    command::{
        job::{Action, Commands, Job},
        state::State,
        window::Window,
    },
    panel::Panel,
};

/// Decides which windows a flush sends.
pub trait Plan<P: Panel> {
    fn start(&mut self, frame: &Frame<P>);

    fn next(&mut self, frame: &Frame<P>) -> Option<Window>;

    /// The part of `window` that may be sent now.
    #[inline(always)]
    fn admit(&mut self, window: Window, _frame: &Frame<P>) -> Option<Window> {
        Some(window)
    }

    /// Called when nothing more is sent.
    #[inline(always)]
    fn finish(&mut self, frame: &mut Frame<P>) {
        frame.unknown = (0, 0);
    }
}

impl<P: Panel, T: Priced> Plan<P> for Planner<P, T> {
    #[inline(always)]
    fn start(&mut self, frame: &Frame<P>) {
        self.cap(frame.marks());
    }

    #[inline(always)]
    fn next(&mut self, frame: &Frame<P>) -> Option<Window> {
        Planner::next(self, frame.marks())
    }
}

/// Marks are cleared window by window, once each has been written.
pub struct Flush<'a, S, L> {
    store: &'a mut S,
    started: bool,
    /// The rest of a window that the start line wraps.
    rest: Window,
    plan: L,
}

impl<'a, S, L> Flush<'a, S, L> {
    #[inline(always)]
    pub fn new(store: &'a mut S, plan: L) -> Self {
        Self {
            store,
            started: false,
            rest: Window::EMPTY,
            plan,
        }
    }
}

impl<'a, P: Panel, S: Store<P>, T: Priced> Flush<'a, S, Planner<P, T>> {
    #[inline(always)]
    pub fn all(store: &'a mut S) -> Self {
        let shape = store.frame().shape;
        Self::new(store, Planner::new(shape, 0, Shape::<P>::CELLS))
    }
}

impl<S, L> Flush<'_, S, L> {
    #[inline(always)]
    fn open_next<P: Panel>(&mut self, state: &mut State<P>, out: &mut Commands<P>) -> Option<Window>
    where
        S: Store<P>,
        L: Plan<P>,
    {
        let frame = self.store.frame();
        if self.rest.is_done() {
            self.rest = self.plan.next(frame)?;
        }
        let part = self.rest.take_rows(state.rows_before_wrap(self.rest));
        let part = self.plan.admit(part, frame)?;
        state.start_write(state.place(part), out);
        Some(part)
    }
}

impl<P: Panel, S: Store<P>, L: Plan<P>> Job<P> for Flush<'_, S, L> {
    #[inline(never)]
    fn advance(&mut self, state: &mut State<P>, out: &mut Commands<P>) -> Option<Action> {
        if self.started {
            let sent = core::mem::take(&mut self.store.frame_mut().in_flight);
            self.store.frame_mut().write_marks(sent, 0);
            self.store.record(sent);
        } else {
            self.started = true;
            self.store.frame_mut().note_failure();
            self.store.settle();
            self.plan.start(self.store.frame());
        }
        let Some(window) = self.open_next(state, out) else {
            self.plan.finish(self.store.frame_mut());
            return None;
        };
        self.store.frame_mut().in_flight = window;
        Some(Action::Pixels)
    }

    #[inline(always)]
    fn pixels(&self) -> Rows<'_> {
        let frame = self.store.frame();
        frame.rows(frame.in_flight)
    }
}
