//! Sending a frame's marked cells.

use core::{marker::PhantomData, mem};

use super::{
    pixels::{Frame, flat_mut},
    plan::Planner,
    shape::Shape,
    store::Store,
};
use crate::{
    bus::{cost::Priced, rows::Rows},
    command::{
        job::{Action, Commands, Job},
        state::State,
        window::Window,
    },
    panel::Panel,
};

/// Decides which windows a flush sends, and clears their marks once they have been written.
pub trait Plan<P: Panel> {
    fn start(&mut self, store: &mut impl Store<P>);

    /// Being called again means that the window before was sent, as far as it was admitted.
    fn next(&mut self, frame: &Frame<P>) -> Option<Window>;

    /// The part of `window` that may be sent now.
    #[inline(always)]
    fn admit(&mut self, window: Window, _frame: &Frame<P>) -> Option<Window> {
        Some(window)
    }

    #[inline(always)]
    fn sent(&mut self, _window: Window, _store: &mut impl Store<P>) {}

    /// The flush has finished, failed or been dropped.
    fn end(&mut self, frame: &mut Frame<P>);
}

/// Sends every mark.
pub struct Everything<P, T> {
    /// The groups before this one have been sent.
    sent: usize,
    /// Whether there was anything to send.
    any: bool,
    planner: Planner<P, T>,
}

impl<P: Panel, T: Priced> Everything<P, T> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            sent: 0,
            any: false,
            planner: Planner::new(0, Shape::<P>::CELLS),
        }
    }
}

impl<P: Panel, T: Priced> Plan<P> for Everything<P, T> {
    #[inline(always)]
    fn start(&mut self, store: &mut impl Store<P>) {
        store.settle::<true>();
        store.frame_mut().unknown = (0, Frame::<P>::GROUPS as u16);
        self.planner.cap(store.frame());
    }

    #[inline(always)]
    fn next(&mut self, frame: &Frame<P>) -> Option<Window> {
        let window = self.planner.next(frame);
        self.any |= window.is_some();
        self.sent = match window {
            Some(window) => usize::from(window.top) * frame.shape.columns() / 8,
            None => Frame::<P>::GROUPS,
        };
        window
    }

    /// Clearing all the marks in one go is far quicker than window by window.
    #[inline(always)]
    fn end(&mut self, frame: &mut Frame<P>) {
        if self.any
            && let Some(marks) = flat_mut::<_, u8>(&mut frame.marks).get_mut(..self.sent)
        {
            marks.fill(0);
        }
        if self.sent == Frame::<P>::GROUPS {
            frame.unknown = (0, 0);
        }
    }
}

pub struct Flush<'a, P: Panel, S: Store<P>, L: Plan<P>> {
    store: &'a mut S,
    started: bool,
    /// The rest of a window that the start line wraps.
    rest: Window,
    plan: L,
    panel: PhantomData<fn() -> P>,
}

impl<'a, P: Panel, S: Store<P>, L: Plan<P>> Flush<'a, P, S, L> {
    #[inline(always)]
    pub fn new(store: &'a mut S, plan: L) -> Self {
        Self {
            store,
            started: false,
            rest: Window::EMPTY,
            plan,
            panel: PhantomData,
        }
    }
}

impl<P: Panel, S: Store<P>, L: Plan<P>> Job<P> for Flush<'_, P, S, L> {
    #[inline(never)]
    fn advance(&mut self, state: &mut State<P>, out: &mut Commands<P>) -> Option<Action> {
        if mem::replace(&mut self.started, true) {
            let sent = mem::take(&mut self.store.frame_mut().in_flight);
            self.plan.sent(sent, self.store);
        } else {
            self.store.frame_mut().note_failure();
            self.plan.start(self.store);
        }
        let frame = self.store.frame_mut();
        if self.rest.is_done() {
            self.rest = self.plan.next(frame)?;
        }
        let part = self.rest.take_rows(state.rows_before_wrap(self.rest));
        frame.in_flight = self.plan.admit(part, frame)?;
        state.start_write(state.place(frame.in_flight), out);
        Some(Action::Pixels)
    }

    #[inline(always)]
    fn pixels(&self) -> Rows<'_> {
        let frame = self.store.frame();
        frame.rows(frame.in_flight)
    }
}

impl<P: Panel, S: Store<P>, L: Plan<P>> Drop for Flush<'_, P, S, L> {
    #[inline(always)]
    fn drop(&mut self) {
        self.plan.end(self.store.frame_mut());
    }
}
