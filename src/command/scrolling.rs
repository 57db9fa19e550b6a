//! Starting, stopping and resuming the controller's own scrolling.

use super::{
    addressing::FillRam,
    job::{Action, Job, jobs, record, step},
    model::{Scrolling, Setup},
    opcode::{self, Effect, LOCK, UNLOCK},
    queue::Queue,
    registers,
    scroll::Motion,
    state::{SCROLL_AREA_SLOT, State},
};
use crate::Refusal;

impl<S: Setup> State<S> {
    /// The controller's scroll commands, if it has any.
    pub fn scroll_commands() -> Result<&'static Scrolling, Refusal> {
        S::MODEL.scrolling.as_ref().ok_or(Refusal::Unsupported(
            "this controller cannot scroll by itself: move the picture in a frame",
        ))
    }

    /// Remembers the commands that set up `motion`, unless the controller refuses it.
    pub fn plan_scroll(&mut self, motion: &Motion) -> Result<(), Refusal> {
        let mut commands = Queue::new();
        (Self::scroll_commands()?.set_up)(motion, &mut commands)?;
        self.forget_scroll();
        for command in commands.commands() {
            self.record_scroll(command);
        }
        Ok(())
    }

    fn forget_scroll(&mut self) {
        self.scroll.fill(0);
    }

    /// Remembers `command`, which sets up a scroll or its area.
    pub(super) fn record_scroll(&mut self, command: &[u8]) {
        let (area, setup) = self.scroll.split_at_mut(SCROLL_AREA_SLOT);
        let is_area = opcode::effect(S::MODEL.opcodes, command) == Effect::ScrollArea;
        registers::fill_slot(if is_area { area } else { setup }, command);
        self.has_scroll_area |= is_area;
        self.scroll_was_set_up = true;
    }

    /// Sets up the remembered scroll, which a failure or sleep may have lost, and starts it.
    /// Returns how long that keeps the controller busy.
    pub(super) fn push_scroll(&mut self, out: &mut Queue) -> u32 {
        let Some(scrolling) = &S::MODEL.scrolling else {
            return 0;
        };
        let mut cursor = 0;
        while let Some(command) = registers::next(&self.scroll, &mut cursor) {
            S::MODEL.push_with_trailer(command, out);
        }
        self.has_scroll_area |= self.scroll[0] > 0;
        out.push(&[scrolling.start]);
        (S::MODEL.busy_us)(&[scrolling.start])
    }
}

/// Blackens the RAM beside the glass.
pub fn clear_margins<S: Setup>(state: &State<S>) -> impl Job<S> + use<S> {
    let [left, right] = FillRam::margins(state);
    jobs![left, right]
}

/// Starts the planned scroll. It counts only once it was sent, so a failed call can be made again.
pub fn start<S: Setup>() -> impl Job<S> {
    jobs![
        step(|state: &mut State<S>, out| Action::wait_us(state.push_scroll(out))),
        record(|state: &mut State<S>| state.scrolling = true),
    ]
}

/// Stops scrolling, which leaves the picture and the scroll area to be put back.
pub fn stop<S: Setup>(state: &mut State<S>) -> impl Job<S> + use<S> {
    state.forget_scroll();
    state.forget_picture();
    (state.scrolling, state.geometry_due) = (false, true);
    step(|state: &mut State<S>, out| match &S::MODEL.scrolling {
        // A restore of every register stops it too, and first ends any command that broke off.
        Some(scrolling) if !state.registers_are_stale() => {
            out.push(&[scrolling.stop]);
            Action::wait_us((S::MODEL.busy_us)(&[scrolling.stop]))
        }
        _ => Action::Nothing,
    })
}

/// Starts the scroll and closes the lock again, if a restore has undone them.
pub fn resume<S: Setup>() -> impl Job<S> {
    let scroll = step(|state: &mut State<S>, out| {
        if !state.scrolling {
            return Action::Nothing;
        }
        if state.locked {
            out.push(&UNLOCK);
        }
        Action::wait_us(state.push_scroll(out))
    });
    let lock = step(|state: &mut State<S>, out| {
        if state.locked {
            out.push(&LOCK);
        }
        Action::Nothing
    });
    jobs![scroll, lock]
}
