//! Starting, stopping and resuming the scrolling that the controller keeps up by itself.

use core::mem;

use super::{
    addressing::FillRam,
    job::{Action, Job, jobs, record, step},
    model::{Scrolling, Setup},
    opcode::{self, Effect, LOCK, UNLOCK},
    queue::Queue,
    registers,
    scroll::Motion,
    state::State,
};
use crate::Refusal;

/// The commands of the controller's own scrolling, and what it has been sent of them.
#[derive(Clone, Copy, Debug)]
pub struct AutoScroll {
    running: bool,
    /// Whether the controller may have a scroll area that is not all of RAM.
    may_have_area: bool,
    was_ever_set_up: bool,
    /// Slots, as in [`registers`].
    area: [u8; 4],
    set_up: [u8; 9],
}

impl AutoScroll {
    pub const NONE: Self = Self {
        running: false,
        may_have_area: false,
        was_ever_set_up: false,
        area: [0; 4],
        set_up: [0; 9],
    };

    pub fn is_running(&self) -> bool {
        self.running
    }

    pub(super) fn may_have_area(&self) -> bool {
        self.may_have_area
    }

    pub(super) fn was_ever_set_up(&self) -> bool {
        self.was_ever_set_up
    }

    /// The rows of the scroll area, if one was chosen.
    pub(super) fn area_rows(&self) -> Option<u8> {
        let [len, _, _, rows] = self.area;
        (len > 0).then_some(rows)
    }

    /// Returns whether it was running before.
    pub(super) fn set_running(&mut self, running: bool) -> bool {
        mem::replace(&mut self.running, running)
    }

    /// An earlier run may have left any area.
    pub(super) fn start_afresh(&mut self) {
        (self.running, self.may_have_area) = (false, true);
    }

    /// Returns whether the controller must be told.
    pub(super) fn forget_area(&mut self) -> bool {
        self.area = [0; 4];
        self.may_have_area
    }

    pub(super) fn record_area_sent(&mut self) {
        self.may_have_area = true;
    }

    pub(super) fn record_area_reset(&mut self) {
        self.may_have_area = false;
    }

    fn forget_commands(&mut self) {
        (self.area, self.set_up) = ([0; 4], [0; 9]);
    }
}

impl<P: Setup> State<P> {
    /// The controller's scroll commands, if it has any.
    pub fn scroll_commands() -> Result<Scrolling, Refusal> {
        const { P::MODEL.scrolling }.ok_or(Refusal::Unsupported(
            "this controller cannot scroll by itself: move the picture in a frame",
        ))
    }

    /// Remembers the commands that set up `motion`, unless the controller refuses it.
    pub fn plan_scroll(&mut self, motion: &Motion) -> Result<(), Refusal> {
        let mut commands = Queue::new();
        (Self::scroll_commands()?.set_up)(motion, &mut commands)?;
        self.auto_scroll.forget_commands();
        for command in commands.commands() {
            self.record_scroll(command);
        }
        Ok(())
    }

    /// Remembers `command`, which sets up a scroll or its area.
    pub(super) fn record_scroll(&mut self, command: &[u8]) {
        let scroll = &mut self.auto_scroll;
        if opcode::effect(P::MODEL.opcodes, command) == Effect::ScrollArea {
            registers::fill_slot(&mut scroll.area, command);
            scroll.record_area_sent();
        } else {
            registers::fill_slot(&mut scroll.set_up, command);
        }
        scroll.was_ever_set_up = true;
    }

    /// Sets up the remembered scroll, which a failure or sleep may have lost, and starts it.
    /// Returns how long that keeps the controller busy.
    pub(super) fn push_scroll(&mut self, out: &mut Queue) -> u32 {
        let Ok(Scrolling { start, .. }) = Self::scroll_commands() else {
            return 0;
        };
        let scroll = &mut self.auto_scroll;
        for slot in [&scroll.area[..], &scroll.set_up] {
            if let Some(command) = registers::next(slot, &mut 0) {
                Self::push_with_trailer(command, out);
            }
        }
        scroll.may_have_area |= scroll.area_rows().is_some();
        out.push(&[start]);
        (P::MODEL.busy_us)(&[start])
    }
}

/// Blackens the RAM beside the glass.
pub fn clear_margins<P: Setup>(state: &State<P>) -> impl Job<P> + use<P> {
    let [left, right] = FillRam::margins(state);
    jobs![left, right]
}

/// Starts the planned scroll. It counts only once it was sent, so a failed call can be made again.
pub fn start<P: Setup>() -> impl Job<P> {
    jobs![
        step(|state: &mut State<P>, out| Action::wait_us(state.push_scroll(out))),
        record(|state: &mut State<P>| state.auto_scroll.running = true),
    ]
}

/// Stops scrolling, which leaves the picture and the scroll area to be put back.
pub fn stop<P: Setup>(state: &mut State<P>) -> impl Job<P> + use<P> {
    state.auto_scroll.forget_commands();
    state.auto_scroll.running = false;
    state.repair.doubt_geometry();
    state.lose_picture();
    step(
        |state: &mut State<P>, out| match State::<P>::scroll_commands() {
            // A restore of every register stops it too, and first ends any command that broke off.
            Ok(scrolling) if !state.repair.will_restore_everything() => {
                out.push(&[scrolling.stop]);
                Action::wait_us((P::MODEL.busy_us)(&[scrolling.stop]))
            }
            _ => Action::Nothing,
        },
    )
}

/// Starts the scroll and closes the lock again, if a restore has undone them.
pub fn resume<P: Setup>() -> impl Job<P> {
    let scroll = step(|state: &mut State<P>, out| {
        if !state.auto_scroll.running {
            return Action::Nothing;
        }
        if state.locked {
            out.push(&UNLOCK);
        }
        Action::wait_us(state.push_scroll(out))
    });
    let lock = step(|state: &mut State<P>, out| {
        if state.locked {
            out.push(&LOCK);
        }
        Action::Nothing
    });
    jobs![scroll, lock]
}
