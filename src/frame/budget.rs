//! A flush that stops at a number of bytes.

use super::{
    pixels::Frame,
    plan::Planner,
    store::{Comparison, FrameStore},
};
use crate::{
    Refusal,
    bus::{
        cost::{HasBusCost, Spread},
        rows::Rows,
    },
    command::{
        cost::WindowCost,
        job::{Action, Job},
        model::Setup,
        queue::Queue,
        restore::Restoring,
        state::State,
        trust::Resend,
        window::Window,
    },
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
    pub(crate) fn progress(&self, state: &State<P>) -> Progress {
        if state.is_behind() || self.next_mark(0).is_some() {
            return Progress::More;
        }
        Progress::Done
    }
}

/// The work of a flush, in order. A call ends at the first that the budget does not cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Registers,
    UnknownCells,
    Finish,
    Marks,
    Done,
}

/// Goes on from where the last such flush stopped, and round to there again. So every area gets
/// its turn, even while drawing goes on.
#[repr(C)]
pub struct BudgetedFlush<'a, P, S, B> {
    phase: Phase,
    store: &'a mut S,
    whole_budget: u32,
    left: u32,
    resend: Resend,
    /// The marks are sent from this cell to the last, and then from the first cell up to this one.
    /// It is 0 once that second pass has begun.
    wrap_to: usize,
    /// What is left of a planned window, and the part of it that is on its way.
    unsent: Window,
    sending: Window,
    planner: Planner<P, S, B>,
}

impl<'a, P: Panel, S: FrameStore<P>, B: HasBusCost> BudgetedFlush<'a, P, S, B> {
    /// The cost of the smallest window.
    const SMALLEST: u32 = WindowCost::<P, B>::cells(P::COLUMN_CELLS, Spread::Scattered);

    #[inline]
    pub fn new(store: &'a mut S, bytes: usize) -> Self {
        let budget = bytes.try_into().unwrap_or(u32::MAX);
        Self {
            phase: Phase::Registers,
            store,
            whole_budget: budget,
            left: budget,
            resend: Resend::new(),
            wrap_to: 0,
            unsent: Window::EMPTY,
            sending: Window::EMPTY,
            planner: Planner::new(0, 0),
        }
    }

    /// Refuses a budget that gets nowhere.
    pub fn check(bytes: usize) -> Result<(), Refusal> {
        let needed = Self::SMALLEST as usize;
        if bytes < needed {
            return Err(Refusal::BudgetTooSmall { needed });
        }
        Ok(())
    }

    /// The most cells that one window can still carry.
    fn affordable_cells(&self) -> usize {
        let (mut fits, mut too_many) = (0, P::CELLS + 1);
        while too_many - fits > 1 {
            let cells = fits + (too_many - fits) / 2;
            if WindowCost::<P, B>::cells(cells, Spread::Scattered) <= self.left {
                fits = cells;
            } else {
                too_many = cells;
            }
        }
        fits / P::COLUMN_CELLS * P::COLUMN_CELLS
    }

    fn cost(&self, window: Window) -> u32 {
        WindowCost::<P, B>::window(window, self.store.frame().shape.columns())
    }

    /// Whether the budget surely covers the whole picture, which the start line may split in two.
    fn covers_picture(&self, state: &State<P>) -> bool {
        let mut lower = self.store.frame().shape.whole();
        let upper = state.take_unwrapped(&mut lower);
        let lower_cost = if lower.is_done() { 0 } else { self.cost(lower) };
        self.cost(upper) + lower_cost <= self.left
    }

    fn send(&mut self, window: Window, state: &mut State<P>, out: &mut Queue) -> Action {
        self.left = self.left.saturating_sub(self.cost(window));
        self.store.record_sent(window);
        self.sending = window;
        state.start_write(window, out);
        Action::Pixels
    }

    fn next_unknown(&mut self, state: &mut State<P>) -> Option<Window> {
        let most = if self.covers_picture(state) {
            P::CELLS
        } else {
            self.affordable_cells()
        };
        let columns = self.store.frame().shape.columns();
        self.resend.next(state, columns, |_| most)
    }

    /// Adds the commands that move the start line and light the panel, if they fit. If no pixel
    /// fits beside them, calls take turns: one sends these commands, and the next sends pixels.
    fn finish_picture(&mut self, state: &mut State<P>, out: &mut Queue) {
        state.push_finishing_commands(out);
        let left = self.left.checked_sub(WindowCost::<P, B>::commands(out));
        out.clear();
        if let Some(left) = left
            && (left >= Self::SMALLEST || !self.store.frame().starved)
        {
            self.left = left;
            state.finish_picture(out);
        }
    }

    fn plan_marks(&mut self, state: &State<P>) {
        self.store.unmark_unchanged(Comparison::BeforeSendingSome);
        let frame = self.store.frame();
        self.wrap_to = frame.resume_at.into();
        self.planner = Planner::new(self.wrap_to, P::CELLS);
        // A plan that starts at the top is cheaper, and is fair if all of it fits.
        if self.covers_picture(state) {
            (self.wrap_to, self.planner) = (0, Planner::new(0, P::CELLS));
            self.planner.cap(frame);
        }
    }

    fn next_marked(&mut self, state: &State<P>) -> Option<Window> {
        if self.left < Self::SMALLEST {
            return None;
        }
        let frame = self.store.frame();
        if self.unsent.is_done() {
            self.unsent = self.planner.next(frame).or_else(|| {
                self.planner = Planner::new(0, core::mem::take(&mut self.wrap_to));
                self.planner.next(frame)
            })?;
        }
        let window = state.take_contiguous(&mut self.unsent);
        if self.cost(window) <= self.left {
            return Some(window);
        }
        let part = self.affordable_part(window);
        self.left = 0;
        part
    }

    /// The first rows of `window`, or else a part of its first row from the first mark on.
    fn affordable_part(&self, mut window: Window) -> Option<Window> {
        let (frame, cells) = (self.store.frame(), self.affordable_cells());
        if cells >= window.width() {
            return Some(window.take_rows(cells.checked_div(window.width())?));
        }
        let (top, right) = (usize::from(window.top), usize::from(window.right));
        let row_start = top * frame.shape.columns();
        let first = frame.next_mark((row_start + usize::from(window.left)).max(self.wrap_to))?;
        let left = (first - row_start) / P::COLUMN_CELLS * P::COLUMN_CELLS;
        (left < right).then(|| Window::new(left, top, right.min(left + cells), top + 1))
    }

    /// Notes where the next call goes on.
    fn end(&mut self) {
        let frame = self.store.frame_mut();
        let next = frame
            .next_mark(frame.resume_at.into())
            .or_else(|| frame.next_mark(0));
        frame.resume_at = next.unwrap_or(0) as u16;
        frame.starved = next.is_some() && self.sending.is_done();
        self.store.end_flush();
    }
}

impl<P: Panel, S: FrameStore<P>, B: HasBusCost> Job<P> for BudgetedFlush<'_, P, S, B> {
    #[inline(never)]
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        loop {
            self.phase = match self.phase {
                Phase::Registers => {
                    match state.restore_within::<B>(self.left, self.whole_budget, out) {
                        Restoring::Sending => {
                            self.left = self.left.saturating_sub(WindowCost::<P, B>::commands(out));
                            return Some(Action::Nothing);
                        }
                        Restoring::OutOfBudget => Phase::Done,
                        Restoring::Done if state.finish_is_overdue() => {
                            self.finish_picture(state, out);
                            Phase::UnknownCells
                        }
                        Restoring::Done => Phase::UnknownCells,
                    }
                }
                Phase::UnknownCells => match self.next_unknown(state) {
                    Some(window) => return Some(self.send(window, state, out)),
                    None if state.has_unknown_cells() => Phase::Done,
                    None => Phase::Finish,
                },
                Phase::Finish => {
                    self.finish_picture(state, out);
                    self.plan_marks(state);
                    Phase::Marks
                }
                Phase::Marks => match self.next_marked(state) {
                    Some(window) => return Some(self.send(window, state, out)),
                    None => {
                        self.end();
                        Phase::Done
                    }
                },
                Phase::Done => return (!out.is_empty()).then_some(Action::Nothing),
            };
        }
    }

    #[inline]
    fn pixels(&self) -> Option<Rows<'_>> {
        Some(self.store.frame().rows(self.sending))
    }
}
