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
        repair::Turn,
        restore::Restoring,
        state::State,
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

    /// The first mark from where the last flush with a budget stopped, going round.
    fn mark_in_turn(&self) -> Option<usize> {
        self.next_mark(self.resume_at.into())
            .or_else(|| self.next_mark(0))
    }
}

/// The work of a flush, in order. Each takes what it can of the budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Registers,
    /// The lost cells get their share first, since on a failing bus only they get further.
    LostCells,
    Drawing,
    MoreLostCells,
    Finish,
}

/// Once the registers are set, it shares each call between the lost cells and new drawing.
///
/// Both go on from where the last such flush stopped, and round to there again. So every area gets
/// its turn, even while drawing goes on.
pub struct BudgetedFlush<'a, P, T, B> {
    phase: Phase,
    store: &'a mut T,
    whole_budget: u32,
    left: u32,
    /// What is held back from `left` for [`Phase::Drawing`].
    reserved: u32,
    /// The plan of a whole flush, if the budget covers the picture.
    planner: Option<Planner<P, B>>,
    /// What is left of a window of that plan.
    unsent: Window,
    sending: Window,
}

impl<'a, P: Panel, T: FrameStore<P>, B: HasBusCost> BudgetedFlush<'a, P, T, B> {
    /// The cost of the smallest window.
    const SMALLEST: u32 = WindowCost::<P, B>::cells(P::COLUMN_CELLS, Spread::Scattered);

    pub fn new(store: &'a mut T, bytes: usize) -> Self {
        let budget = bytes.try_into().unwrap_or(u32::MAX);
        Self {
            phase: Phase::Registers,
            store,
            whole_budget: budget,
            left: budget,
            reserved: 0,
            planner: None,
            unsent: Window::EMPTY,
            sending: Window::EMPTY,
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

    /// Finds what was drawn, and holds half of the budget back for it.
    fn reserve_for_drawing(&mut self, state: &State<P>) {
        self.store.unmark_unchanged(Comparison::BeforeSendingSome);
        let frame = self.store.frame();
        let next_lost = state
            .repair
            .next_lost(P::COLUMN_CELLS, frame.shape.columns(), P::CELLS);
        // The lost cells take the new drawing with them if they all fit, or if it is next in line.
        let has_marks = next_lost.is_some_and(|next| !frame.has_marks(next))
            && frame.next_mark(0).is_some()
            && !self.covers_picture(state);
        self.reserved = match self.left / 2 {
            _ if !has_marks && !state.start_line.has_unwritten() => 0,
            half if half >= Self::SMALLEST => half,
            _ if state.repair.turn() == Turn::LostCells => 0,
            _ => self.left,
        };
        self.left -= self.reserved;
    }

    fn next_lost(&mut self, state: &mut State<P>) -> Option<Window> {
        let most = match state.repair.lost_cells() {
            0 => return None,
            _ if self.covers_picture(state) => P::CELLS,
            _ => self.affordable_cells(),
        };
        state.take_lost(most, self.store.frame().shape.columns())
    }

    /// Adds the commands that move the start line and light the panel, once their pixels are sent.
    fn push_finishing_commands(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        let line_is_ready = state.start_line.is_ready(P::CELLS);
        let lights = state.owes_light()
            && match state.repair.lost_cells() {
                0 => line_is_ready,
                _ => state.repair.light_is_overdue(),
            };
        if !(lights || line_is_ready && state.start_line.is_due()) {
            return None;
        }
        let cost = WindowCost::<P, B>::commands(&state.finishing_commands());
        let spare = (self.left + self.reserved).checked_sub(cost)?;
        let goes_first = state.repair.turn() == Turn::Commands || self.phase == Phase::Finish;
        if spare < Self::SMALLEST && !goes_first {
            return None;
        }
        self.reserved = self.reserved.min(spare);
        self.left = spare - self.reserved;
        if lights {
            return state.finish_picture(out);
        }
        state.push_due_start_line(out);
        Some(Action::Nothing)
    }

    /// The next cells that have scrolled into view.
    fn next_unwritten(&self, state: &mut State<P>) -> Option<Window> {
        if !state.start_line.has_unwritten() {
            return None;
        }
        let window = state.take_contiguous(&mut state.start_line.next_unwritten());
        let part = self.affordable_part(window, window.left.into())?;
        state.start_line.write(part);
        Some(part)
    }

    fn next_marked(&mut self, state: &State<P>) -> Option<Window> {
        let Some(planner) = &mut self.planner else {
            return self.next_in_turn(state);
        };
        if self.unsent.is_done() {
            self.unsent = planner.next(self.store.frame_mut())?;
        }
        // The plan does not count the windows that the start line splits, so it can still run out.
        let mut later = self.unsent;
        let window = state.take_contiguous(&mut later);
        (self.cost(window) <= self.left).then(|| {
            self.unsent = later;
            window
        })
    }

    /// What fits of the window at the mark whose turn it is.
    fn next_in_turn(&mut self, state: &State<P>) -> Option<Window> {
        let frame = self.store.frame();
        let first = frame.mark_in_turn()?;
        let window = state.take_contiguous(&mut Planner::<P, B>::window_at(frame, first));
        let column = first - usize::from(window.top) * frame.shape.columns();
        let part = self.affordable_part(window, column);
        if part != Some(window) {
            // The next call goes on with the rest of this window, so no later one may come first.
            self.phase = Phase::MoreLostCells;
        }
        part
    }

    /// `window`, its first rows, or else a part of its first row from `column` on.
    fn affordable_part(&self, mut window: Window, column: usize) -> Option<Window> {
        if self.cost(window) <= self.left {
            return Some(window);
        }
        let cells = self.affordable_cells();
        if cells >= window.width() {
            return Some(window.take_rows(cells.checked_div(window.width())?));
        }
        let (top, right) = (usize::from(window.top), usize::from(window.right));
        let left = column / P::COLUMN_CELLS * P::COLUMN_CELLS;
        Some(Window::new(left, top, right.min(left + cells), top + 1))
    }

    /// The next window of this phase.
    fn next_window(&mut self, state: &mut State<P>) -> Option<Window> {
        match self.phase {
            _ if self.left < Self::SMALLEST => None,
            Phase::Drawing => self
                .next_unwritten(state)
                .or_else(|| self.next_marked(state)),
            _ => self.next_lost(state),
        }
    }

    /// Notes where the next call goes on.
    fn end(&mut self) {
        let frame = self.store.frame_mut();
        if let Some(planner) = &mut self.planner {
            frame.mark(self.unsent);
            planner.give_back(frame);
        }
        frame.resume_at = frame.mark_in_turn().unwrap_or(0) as u16;
        self.store.end_flush();
    }
}

impl<P: Panel, T: FrameStore<P>, B: HasBusCost> Job<P> for BudgetedFlush<'_, P, T, B> {
    #[inline(never)]
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if self.phase == Phase::Registers {
            match state.restore_within::<B>(self.left, self.whole_budget, out) {
                Restoring::Sending => {
                    self.left = self.left.saturating_sub(WindowCost::<P, B>::commands(out));
                    return Some(Action::Nothing);
                }
                Restoring::OutOfBudget => return None,
                Restoring::Done => self.reserve_for_drawing(state),
            }
            self.phase = Phase::LostCells;
        }
        loop {
            if let action @ Some(_) = self.push_finishing_commands(state, out) {
                return action;
            }
            if self.phase == Phase::Finish {
                return None;
            }
            if let Some(window) = self.next_window(state) {
                return Some(self.send(window, state, out));
            }
            self.phase = match self.phase {
                Phase::Registers | Phase::LostCells => {
                    self.left += core::mem::take(&mut self.reserved);
                    // A plan that starts at the top is cheaper, and is fair if all of it fits.
                    self.planner = self.covers_picture(state).then(Planner::new);
                    Phase::Drawing
                }
                Phase::Drawing => Phase::MoreLostCells,
                Phase::MoreLostCells | Phase::Finish => {
                    self.end();
                    Phase::Finish
                }
            };
        }
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        Some(self.store.frame().rows(self.sending))
    }
}
