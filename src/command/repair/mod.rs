//! When the driver relies on its record of the controller, and what it sends when it cannot.
//!
//! It relies on the RAM pointer only within one call, and on the rest only while nothing has gone
//! wrong. After a failed write, a dropped future or `invalidate`, anything may have happened:
//! bytes ran as commands, or the module lost power. One *pass* repairs all of it. A pass sends
//! every register, then every cell, and then the command that lights the panel.
//!
//! So a job may record a change before it has been sent. If sending fails, the repair covers it.
//!
//! No event takes a pass back to its start:
//!
//! - The cursor of the cells never moves back. New doubt only makes it go further round.
//! - The light is owed once the pass has sent as many cells as the picture has, whatever happened
//!   in between. It stays owed until its command has arrived.
//! - Under a budget, `invalidate` waits for the end of the pass, and then starts another. So every
//!   register and every cell is sent within two passes.
//!
//! New drawing does not wait for a pass: see [`BudgetedFlush`](crate::frame::budget::BudgetedFlush).

mod lost;
#[cfg(test)]
mod tests;

use super::window::Window;
use lost::LostCells;

/// Which of the controller's registers may be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stale {
    Nothing,
    Geometry,
    Everything,
}

/// A step that was handed to the bus. If a call begins with one, the call before it broke off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InFlight {
    Nothing,
    OtherStep,
    LostCells(u16),
    Light,
}

/// Who goes first in a call whose budget is too small to share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Commands,
    LostCells,
    Drawing,
}

/// What the controller may lack. Methods that take `cells` are told how many the picture has.
#[derive(Clone, Copy, Debug)]
pub struct Repair {
    in_flight: InFlight,
    /// Whether `invalidate` was called, and no call has acted on it yet.
    invalidated: bool,
    stale: Stale,
    /// How many commands for the stale registers the calls with a budget have sent.
    restored: u8,
    lost: LostCells,
    /// During a pass, how many more cells it sends before it lights the panel.
    cells_to_light: Option<u16>,
    turn: Turn,
}

/// The events.
impl Repair {
    pub const fn new() -> Self {
        Self {
            in_flight: InFlight::Nothing,
            invalidated: false,
            stale: Stale::Nothing,
            restored: 0,
            lost: LostCells::NONE,
            cells_to_light: None,
            turn: Turn::Drawing,
        }
    }

    pub fn invalidate(&mut self) {
        self.invalidated = true;
    }

    /// Acts on a failure or `invalidate`. Each call does this before its first step.
    pub fn begin_call(&mut self, cells: usize) {
        if self.broke_off() {
            self.lost.use_small_windows();
        } else if !self.invalidated {
            return;
        }
        (self.in_flight, self.invalidated) = (InFlight::Nothing, false);
        self.doubt_registers(cells);
        self.lose_picture(cells);
    }

    /// As [`Self::begin_call`], but `invalidate` waits for a pass that has begun. Otherwise a
    /// caller that invalidates often would never get past the registers.
    pub fn begin_call_with_budget(&mut self, cells: usize) {
        let has_begun = self.stale < Stale::Everything || self.restored > 0;
        if self.broke_off() || !(self.is_under_way() && has_begun) {
            self.begin_call(cells);
        }
        self.turn = match self.turn {
            Turn::Commands => Turn::LostCells,
            Turn::LostCells => Turn::Drawing,
            Turn::Drawing => Turn::Commands,
        };
    }

    /// Every register must be sent, and then the light. That starts a pass, unless one is on.
    pub fn doubt_registers(&mut self, cells: usize) {
        (self.stale, self.restored) = (Stale::Everything, 0);
        self.cells_to_light.get_or_insert(cells as u16);
    }

    pub fn doubt_geometry(&mut self) {
        (self.stale, self.restored) = (self.stale.max(Stale::Geometry), 0);
    }

    /// The panel may hold anything.
    pub fn lose_picture(&mut self, cells: usize) {
        self.lost.lose_all(cells);
    }

    /// All of RAM was written with what a new frame holds.
    pub fn clear_picture(&mut self) {
        self.lost = LostCells::NONE;
    }

    /// The first `count` cells of the picture have moved to its end.
    pub fn rotate_picture(&mut self, count: usize, cells: usize) {
        self.lost.rotate_left(count, cells);
    }

    /// A call with a budget sends `count` more commands for the stale registers.
    pub fn restore_some(&mut self, count: u8) {
        self.restored += count;
    }

    pub fn finish_restoring(&mut self) {
        (self.stale, self.restored) = (Stale::Nothing, 0);
    }

    /// The next step sends `window`, which starts where [`Self::next_lost`] does.
    pub fn begin_resend(&mut self, window: Window) {
        self.in_flight = InFlight::LostCells(window.cells() as u16);
    }

    /// The next step lights the panel.
    pub fn begin_light(&mut self) {
        self.in_flight = InFlight::Light;
    }

    /// A step goes to the bus.
    pub fn begin_step(&mut self) {
        if self.in_flight == InFlight::Nothing {
            self.in_flight = InFlight::OtherStep;
        }
    }

    /// The step that went to the bus has arrived.
    pub fn end_step(&mut self, cells: usize) {
        match core::mem::replace(&mut self.in_flight, InFlight::Nothing) {
            InFlight::LostCells(count) => {
                self.lost.pass(count, cells);
                if let Some(left) = &mut self.cells_to_light {
                    *left = left.saturating_sub(count);
                }
            }
            InFlight::Light => self.cells_to_light = None,
            InFlight::Nothing | InFlight::OtherStep => {}
        }
    }
}

/// The questions.
impl Repair {
    /// Between two calls, whether the first one failed or was dropped.
    fn broke_off(&self) -> bool {
        self.in_flight != InFlight::Nothing
    }

    /// Whether a failure or `invalidate` waits for the next call.
    pub fn is_in_doubt(&self) -> bool {
        self.broke_off() || self.invalidated
    }

    /// Whether a pass has yet to light the panel.
    pub fn is_under_way(&self) -> bool {
        self.cells_to_light.is_some()
    }

    /// Whether a pass is under way, or the next call starts one.
    pub fn is_needed(&self) -> bool {
        self.is_in_doubt() || self.is_under_way()
    }

    /// Whether this pass began with a failure, or has met one.
    pub fn follows_failure(&self) -> bool {
        self.lost.uses_small_windows()
    }

    pub fn stale(&self) -> Stale {
        self.stale
    }

    /// Whether the next call with no budget sends every register.
    pub fn will_restore_everything(&self) -> bool {
        self.is_in_doubt() || self.stale == Stale::Everything
    }

    pub fn turn(&self) -> Turn {
        self.turn
    }

    pub fn restored_commands(&self) -> usize {
        self.restored.into()
    }

    pub fn lost_cells(&self) -> usize {
        self.lost.count()
    }

    /// The next lost cells, `most` at most, in a picture of `columns`.
    pub fn next_lost(&self, most: usize, columns: usize, cells: usize) -> Option<Window> {
        self.lost.next_window(most, columns, cells)
    }

    /// Whether the pass has sent a whole picture, so that the light waits for no more lost cells.
    pub fn light_is_overdue(&self) -> bool {
        self.cells_to_light == Some(0)
    }
}
