//! Setting the controller's registers to what the driver's record says.

use super::{
    cost::WindowCost,
    job::{Action, Job},
    model::Setup,
    opcode::DISPLAY_OFF,
    queue::Queue,
    registers,
    repair::Stale,
    state::State,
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
    Start,
    Realign,
    EndDrawing,
    OpenUp,
    Geometry,
    Settings,
    Done,
}

/// Why the registers are needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Occasion {
    Pixels,
    /// This leaves alone a geometry that the user's own commands made.
    Command,
    /// This leaves out the settings that a lit panel must have, and may not be sent.
    LitPanel,
}

/// Sets the registers that are stale, without disturbing a healthy picture.
///
/// It unlocks the controller and stops its scrolling, which [`resume`](super::auto_scroll::resume)
/// undoes. It lights the panel only if earlier calls sent a whole picture and then broke off.
#[derive(Debug)]
pub struct Restore {
    part: Part,
    occasion: Occasion,
    waiting: Waiting,
    /// During [`Part::EndDrawing`], it counts the fillers that were sent. During
    /// [`Part::Settings`], it is the index of the next setting in the registers.
    cursor: u8,
}

impl Restore {
    const fn new(occasion: Occasion, waiting: Waiting) -> Self {
        Self {
            part: Part::Start,
            occasion,
            waiting,
            cursor: 0,
        }
    }

    pub const fn before_pixels(waiting: Waiting) -> Self {
        Self::new(Occasion::Pixels, waiting)
    }

    pub const fn before_command(waiting: Waiting) -> Self {
        Self::new(Occasion::Command, waiting)
    }

    pub const fn on_lit_panel() -> Self {
        Self::new(Occasion::LitPanel, Waiting::Possible)
    }

    /// Writes the commands of the next step, and returns the wait that follows them.
    fn next_commands<P: Setup>(&mut self, state: &State<P>, out: &mut Queue) -> Option<u32> {
        if self.part == Part::Start {
            self.part = match state.repair.stale() {
                Stale::Everything => Part::Realign,
                Stale::Geometry if self.occasion != Occasion::Command => Part::Geometry,
                Stale::Geometry | Stale::Nothing => return None,
            };
        }
        let drawing_fillers = P::MODEL.fillers_to_end_drawing;
        match self.part {
            Part::Realign => {
                self.part = match self.waiting {
                    Waiting::Possible if drawing_fillers > 0 => Part::EndDrawing,
                    _ => Part::OpenUp,
                };
                // A write that broke off may have left CS low in the middle of a 9-bit word. Then
                // this write is misread too, but CS rises at its end.
                if state.wires.nine_bit && state.repair.follows_failure() {
                    out.push(&[P::MODEL.filler]);
                }
                // A failure may have cut short the wait for the accelerator.
                Some(P::MODEL.timing.longest_drawing_us)
            }
            Part::EndDrawing if drawing_fillers > 0 => {
                // Any filler may complete a command of the accelerator, so each gets its wait.
                out.push(&[P::MODEL.filler]);
                self.cursor += 1;
                if self.cursor == drawing_fillers {
                    (self.part, self.cursor) = (Part::OpenUp, 0);
                }
                Some(P::MODEL.timing.longest_drawing_us)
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
            Part::Settings => {
                self.push_settings(state, out);
                Some(0)
            }
            _ => None,
        }
    }

    /// Makes the controller listen: ends a command that broke off, unlocks, and stops scrolling.
    fn open_up<P: Setup>(&self, state: &State<P>, out: &mut Queue) -> u32 {
        for _ in 0..P::MODEL.fillers_to_end_command {
            out.push(&[P::MODEL.filler]);
        }
        (P::MODEL.unlock)(out);
        let mut wait_us = P::MODEL.timing.settle_us;
        if let Some(stop) = const { P::MODEL.stop_scroll_opcode() } {
            // A stray start moves nothing if no scroll was ever set up. So a stop that needs a wait
            // is left out in that case, if there is no delay.
            let busy_us = (P::MODEL.busy_us)(&[stop]);
            if busy_us == 0
                || self.waiting == Waiting::Possible
                || state.auto_scroll.was_ever_set_up()
            {
                out.push(&[stop]);
                wait_us = wait_us.max(busy_us);
            }
        }
        if !(state.power.is_awake() && state.light.is_on()) {
            out.push(&[DISPLAY_OFF]);
        }
        (P::MODEL.regulator_on)(state.wires.data_lines, out);
        wait_us
    }

    /// Adds as many settings as fit. The start line comes last, unless it waits for pixels.
    fn push_settings<P: Setup>(&mut self, state: &State<P>, out: &mut Queue) {
        const { assert!(size_of::<P::Registers>() <= u8::MAX as usize) }
        let mut cursor = self.cursor.into();
        while state.repair.stale() == Stale::Everything
            && let Some(command) = registers::next(state.registers.as_ref(), &mut cursor)
        {
            if !out.has_room_for(command) {
                return;
            }
            self.cursor = cursor as u8;
            if self.occasion == Occasion::LitPanel && (P::MODEL.is_implied_by_light)(command) {
                continue;
            }
            if const { P::MODEL.has_setting_with_trailer() } {
                State::<P>::push_with_trailer(command, out);
            } else {
                out.push(command);
            }
        }
        if !state.start_line.is_due() {
            (P::MODEL.start_line)(state.start_line.line(), out);
        }
        self.part = Part::Done;
    }
}

fn push_geometry<P: Setup>(state: &State<P>, out: &mut Queue) {
    // Stray bytes may have set an area too. But unless every COM line is scanned, the reset changes
    // the multiplex ratio for a moment, which could show.
    let is_harmless = State::<P>::SCANNED_COMS == P::MODEL.rows;
    if is_harmless || state.auto_scroll.may_have_area() {
        (const { P::MODEL.reset_scroll_area() })(out);
    }
    (P::MODEL.scan)(&state.scanning(), out);
}

impl<P: Setup> Job<P> for Restore {
    #[inline(never)]
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if let Some(wait_us) = self.next_commands(state, out) {
            return Some(Action::wait_us(wait_us));
        }
        if self.part != Part::Done {
            return None;
        }
        state.finish_restoring();
        if state.repair.light_is_overdue() && state.power.is_awake() {
            return state.finish_picture(out);
        }
        None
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

impl<P: Setup> State<P> {
    fn finish_restoring(&mut self) {
        self.repair.finish_restoring();
        self.auto_scroll.record_area_reset();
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
        let (mut step, mut already_sent) = (Queue::new(), self.repair.restored_commands());
        while restore.next_commands(self, &mut step).is_some() {
            let mut count = 0;
            for command in step.commands().skip(already_sent) {
                out.push(command);
                if WindowCost::<P, B>::commands(out) > budget
                    && (count > 0 || budget < whole_budget)
                {
                    out.pop(command);
                    break;
                }
                count += 1;
            }
            let in_step = step.commands().count();
            if already_sent < in_step {
                self.repair.restore_some(count);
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
            self.finish_restoring();
        }
        Restoring::Done
    }
}
