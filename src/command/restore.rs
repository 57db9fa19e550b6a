//! Setting the controller's registers to what the driver's record says.

use super::{
    cost::WindowCost,
    job::{Action, Job},
    model::Setup,
    opcode::DISPLAY_OFF,
    queue::Queue,
    registers,
    state::{Power, Repair, State},
};
use crate::bus::cost::HasBusCost;

/// Whether a call was given a delay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    Possible,
    Impossible,
}

/// The parts of a restore, in order. Each is a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    /// Decides where to start, for a call that sends pixels and for one that does not.
    BeforePixels,
    BeforeCommand,
    Realign,
    EndDrawing,
    OpenUp,
    Geometry,
    Settings,
    Done,
}

/// Sets every register if they are stale, without disturbing a healthy picture.
///
/// It never lights the panel. It unlocks the controller and stops its scrolling, which
/// [`resume`](super::scrolling::resume) undoes.
#[derive(Debug)]
pub struct Restore {
    part: Part,
    waiting: Waiting,
    /// During [`Part::EndDrawing`], it counts the fillers that were sent. During
    /// [`Part::Settings`], it is the index of the next setting in the registers.
    cursor: usize,
}

impl Restore {
    /// Also puts back the geometry, if only that has changed.
    #[inline]
    pub const fn before_pixels(waiting: Waiting) -> Self {
        Self {
            part: Part::BeforePixels,
            waiting,
            cursor: 0,
        }
    }

    /// Leaves alone a geometry that the user's own commands made.
    #[inline]
    pub const fn before_command(waiting: Waiting) -> Self {
        Self {
            part: Part::BeforeCommand,
            ..Self::before_pixels(waiting)
        }
    }

    /// Writes the commands of the next step, and returns the wait that follows them.
    #[inline]
    fn next_commands<S: Setup>(&mut self, state: &State<S>, out: &mut Queue) -> Option<u32> {
        let stale = state.repair == Repair::Registers;
        self.part = match self.part {
            Part::BeforePixels | Part::BeforeCommand if stale => Part::Realign,
            Part::BeforePixels if state.geometry_due => Part::Geometry,
            Part::BeforePixels | Part::BeforeCommand | Part::Done => return None,
            part => part,
        };
        match self.part {
            Part::Realign => {
                self.part = match self.waiting {
                    Waiting::Possible if S::MODEL.fillers_to_end_drawing > 0 => Part::EndDrawing,
                    _ => Part::OpenUp,
                };
                // A write that broke off may have left CS low in the middle of a 9-bit word. Then
                // this write is misread too, but CS rises at its end.
                if state.nine_bit && state.may_have_strays {
                    out.push(&[S::MODEL.filler]);
                }
                // A failure may have cut short the wait for the accelerator.
                Some(S::MODEL.timing.longest_drawing_us)
            }
            Part::EndDrawing if S::MODEL.fillers_to_end_drawing > 0 => {
                // Any filler may complete a command of the accelerator, so each gets its wait.
                out.push(&[S::MODEL.filler]);
                self.cursor += 1;
                if self.cursor == usize::from(S::MODEL.fillers_to_end_drawing) {
                    (self.part, self.cursor) = (Part::OpenUp, 0);
                }
                Some(S::MODEL.timing.longest_drawing_us)
            }
            Part::OpenUp => {
                self.part = Part::Geometry;
                Some(self.open_up(state, out))
            }
            Part::Geometry => {
                self.part = Part::Settings;
                push_geometry(state, out);
                Some(0)
            }
            _ => {
                self.push_settings(state, out);
                Some(0)
            }
        }
    }

    /// Makes the controller listen: ends a command that broke off, unlocks, and stops scrolling.
    #[inline]
    fn open_up<S: Setup>(&self, state: &State<S>, out: &mut Queue) -> u32 {
        for _ in 0..S::MODEL.fillers_to_end_command {
            out.push(&[S::MODEL.filler]);
        }
        (S::MODEL.unlock)(out);
        let mut wait_us = S::MODEL.timing.settle_us;
        if let Some(scrolling) = &S::MODEL.scrolling {
            // A stray start moves nothing if no scroll was ever set up. So a stop that needs a wait
            // is left out in that case, if there is no delay.
            let busy_us = (S::MODEL.busy_us)(&[scrolling.stop]);
            if busy_us == 0 || self.waiting == Waiting::Possible || state.scroll_was_set_up {
                out.push(&[scrolling.stop]);
                wait_us = wait_us.max(busy_us);
            }
        }
        if state.power != Power::Awake || state.light_opcode() == DISPLAY_OFF {
            out.push(&[DISPLAY_OFF]);
        }
        (S::MODEL.regulator_on)(state.lines, out);
        wait_us
    }

    /// Adds as many settings as fit. The start line comes last, unless it waits for pixels.
    #[inline]
    fn push_settings<S: Setup>(&mut self, state: &State<S>, out: &mut Queue) {
        let mut cursor = self.cursor;
        while state.repair == Repair::Registers
            && let Some(command) = registers::next(state.registers.as_ref(), &mut cursor)
        {
            if !out.has_room_for(command) {
                return;
            }
            if const { S::MODEL.has_setting_with_trailer() } {
                S::MODEL.push_with_trailer(command, out);
            } else {
                out.push(command);
            }
            self.cursor = cursor;
        }
        if !state.start_line_due {
            (S::MODEL.start_line)(state.start_line, out);
        }
        self.part = Part::Done;
    }
}

#[inline]
fn push_geometry<S: Setup>(state: &State<S>, out: &mut Queue) {
    let stale = state.repair == Repair::Registers;
    if let Some(scrolling) = &S::MODEL.scrolling
        && (state.has_scroll_area || state.power != Power::Awake)
    {
        (scrolling.reset_area)(out);
    }
    (S::MODEL.scan)(&state.scanning(), out);
    if stale && state.may_have_strays {
        (S::MODEL.undo_stray_commands)(&state.context(), out);
    }
}

impl<S: Setup> Job<S> for Restore {
    #[inline(never)]
    fn advance(&mut self, state: &mut State<S>, out: &mut Queue) -> Option<Action> {
        let wait_us = self.next_commands(state, out);
        if wait_us.is_none() && self.part == Part::Done {
            state.record_restored();
            if state.finish_is_overdue() {
                state.finish_picture(out);
                return Some(Action::Nothing);
            }
        }
        wait_us.map(Action::wait_us)
    }
}

/// How far a restore with a budget has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restoring {
    /// The next commands are in the queue.
    Sending,
    OutOfBudget,
    Done,
}

impl<S: Setup> State<S> {
    fn record_restored(&mut self) {
        if self.repair == Repair::Registers {
            self.repair = Repair::Picture;
        }
        (
            self.geometry_due,
            self.has_scroll_area,
            self.restored_commands,
        ) = (false, false, 0);
    }

    /// Adds the next commands of a restore that cost `budget` at most.
    ///
    /// A command cannot be split. So one that costs more than a `whole_budget` goes by itself.
    pub fn restore_within<B: HasBusCost>(
        &mut self,
        budget: u32,
        whole_budget: u32,
        out: &mut Queue,
    ) -> Restoring {
        let mut restore = Restore::before_pixels(Waiting::Impossible);
        let (mut step, mut already_sent) = (Queue::new(), usize::from(self.restored_commands));
        while restore.next_commands(self, &mut step).is_some() {
            let mut count = 0;
            for command in step.commands().skip(already_sent) {
                out.push(command);
                if WindowCost::<S, B>::commands(out) > budget
                    && (count > 0 || budget < whole_budget)
                {
                    out.pop();
                    break;
                }
                count += 1;
            }
            let in_step = step.commands().count();
            if already_sent < in_step {
                self.restored_commands += count;
                return if count > 0 {
                    Restoring::Sending
                } else {
                    Restoring::OutOfBudget
                };
            }
            already_sent -= in_step;
            step.clear();
        }
        if restore.part == Part::Done {
            self.record_restored();
        }
        Restoring::Done
    }
}
