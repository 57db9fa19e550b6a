//! When the driver relies on its record of the controller.
//!
//! It relies on the RAM pointer only within one call, and on the rest only while nothing has gone
//! wrong. After a failed write, a dropped future or `invalidate`, anything may have happened:
//! bytes ran as commands, or the module lost power. There is one repair for all of it:
//!
//! 1. The next call sets every register: see [`Restore`](super::restore::Restore).
//! 2. The next call that sends pixels sends the whole picture, if the mode has one: [`Resend`].
//! 3. That call lights the panel last: [`State::finish_picture`].
//!
//! If calls keep breaking off, none gets to step 3. The panel is then lit once those calls have
//! together sent a whole picture: [`State::finish_is_overdue`].
//!
//! So a job may record a change before it has been sent. If sending fails, the repair covers it.

use core::mem;

use super::{
    model::Setup,
    queue::Queue,
    state::{Power, Repair, State},
    window::Window,
};

/// How many cells the first window after a failure has.
const FIRST_CELLS_AFTER_FAILURE: usize = 16;

impl<S: Setup> State<S> {
    /// Has the next call start a repair.
    pub fn invalidate(&mut self) {
        self.invalidated = true;
    }

    /// Starts a repair if one is needed. Each call does this before its first step.
    #[inline(never)]
    pub(super) fn begin_call(&mut self) {
        self.address_window = Window::EMPTY;
        if self.in_flight || self.invalidated {
            if !(self.in_flight && self.bus_failed) {
                self.resent_cells = 0;
            }
            self.bus_failed = mem::take(&mut self.in_flight);
            (self.invalidated, self.may_have_strays) = (false, true);
            self.mark_registers_stale();
            self.forget_picture();
        }
    }

    /// As [`Self::begin_call`], but `invalidate` waits for a repair that is under way. Otherwise
    /// a caller that invalidates often would never get past the registers.
    pub(super) fn begin_call_with_budget(&mut self) {
        let waits = self.invalidated && !self.in_flight && self.repair != Repair::NotNeeded;
        self.invalidated &= !waits;
        self.begin_call();
        self.invalidated = waits;
    }

    /// Whether the next call will set every register.
    pub(super) fn registers_are_stale(&self) -> bool {
        self.in_flight || self.invalidated || self.repair == Repair::Registers
    }

    pub fn needs_repair(&self) -> bool {
        self.in_flight || self.invalidated || self.repair != Repair::NotNeeded
    }

    /// Whether a flush has more to send than the frame's marks.
    pub fn is_behind(&self) -> bool {
        self.needs_repair()
            || self.geometry_due
            || self.must_finish_picture()
            || self.has_unknown_cells()
    }

    pub fn mark_registers_stale(&mut self) {
        (self.repair, self.restored_commands) = (Repair::Registers, 0);
    }

    /// The panel may hold anything, though its registers are right.
    pub fn forget_picture(&mut self) {
        self.unknown.cover_all(S::CELLS);
    }

    pub fn has_unknown_cells(&self) -> bool {
        !self.unknown.is_empty()
    }

    /// Follows a frame whose first `count` cells have moved to its end.
    pub fn rotate_unknown_cells(&mut self, count: usize) {
        self.unknown.rotate_left(count, S::CELLS);
    }

    /// The panel may hold anything in `rows`, which is a window of whole rows.
    pub fn forget_rows(&mut self, rows: Window) {
        let start = usize::from(rows.top) * rows.width();
        self.unknown.cover(start, rows.cells(), S::CELLS);
    }

    pub fn must_finish_picture(&self) -> bool {
        self.start_line_due || self.light_due || self.repair == Repair::Picture
    }

    /// Whether a whole picture has been sent, and new unknown cells still hold up its finish.
    pub fn finish_is_overdue(&self) -> bool {
        usize::from(self.resent_cells) >= S::CELLS && self.has_unknown_cells()
    }

    /// The commands that wait for the pixels, because they show RAM that was hidden before.
    #[inline]
    pub fn push_finishing_commands(&self, out: &mut Queue) {
        if self.start_line_due {
            (S::MODEL.start_line)(self.start_line, out);
        }
        if (self.light_due || self.repair == Repair::Picture) && self.power == Power::Awake {
            out.push(&[self.light_opcode()]);
        }
    }

    /// Moves the start line and lights the panel. That ends a repair, unless it was overdue.
    #[inline(never)]
    pub fn finish_picture(&mut self, out: &mut Queue) {
        self.push_finishing_commands(out);
        if !self.finish_is_overdue() {
            (self.repair, self.bus_failed) = (Repair::NotNeeded, false);
        }
        (self.start_line_due, self.light_due, self.resent_cells) = (false, false, 0);
    }
}

/// Cuts the unknown cells into windows.
///
/// Nobody knows how much of a failed write arrived. So after a failure the windows start small and
/// double, and a bus that fails every few hundred bytes still gets further each time.
pub struct Resend {
    /// How many cells the last window had, and the most that the next may have after a failure.
    sending: usize,
    cautious_limit: usize,
}

impl Resend {
    pub const fn new() -> Self {
        Self {
            sending: 0,
            cautious_limit: FIRST_CELLS_AFTER_FAILURE,
        }
    }

    /// The next window, in a picture of `columns`. Asking again means that the last one was sent.
    ///
    /// `limit` is given the window's first cell, and says how many cells it may have.
    #[inline]
    pub fn next<S: Setup>(
        &mut self,
        state: &mut State<S>,
        columns: usize,
        limit: impl FnOnce(usize) -> usize,
    ) -> Option<Window> {
        let sent = mem::take(&mut self.sending);
        state.unknown.remove_first(sent, S::CELLS);
        state.resent_cells = state.resent_cells.saturating_add(sent as u16);
        if state.unknown.is_empty() {
            return None;
        }
        let mut most = limit(state.unknown.first());
        if state.bus_failed {
            most = most.min(self.cautious_limit);
            self.cautious_limit = self.cautious_limit.saturating_mul(2);
        }
        let mut window = state.unknown.first_window(most, columns, S::CELLS);
        window = state.take_contiguous(&mut window);
        self.sending = window.cells();
        (self.sending > 0).then_some(window)
    }
}
