//! Whether the panel is lit, and the last step of a picture, which shows it.

use core::mem;

use super::{
    job::{Action, Job, steps},
    model::Setup,
    opcode::{DISPLAY_OFF, DISPLAY_ON},
    queue::Queue,
    state::State,
};

/// What the user wants of the panel's drivers.
#[derive(Clone, Copy, Debug)]
pub struct Light {
    /// The last of display on, off and dim that was asked for.
    chosen: u8,
    /// Whether display off stands in for "all off".
    blanked: bool,
    /// Whether a change has yet to reach the controller.
    due: bool,
}

impl Light {
    pub const ON: Self = Self {
        chosen: DISPLAY_ON,
        blanked: false,
        due: false,
    };

    /// The opcode that puts the panel on, off or dim as wanted.
    pub fn opcode(self) -> u8 {
        if self.blanked {
            DISPLAY_OFF
        } else {
            self.chosen
        }
    }

    pub fn is_on(self) -> bool {
        self.opcode() != DISPLAY_OFF
    }

    pub fn is_due(self) -> bool {
        self.due
    }

    pub fn choose(&mut self, opcode: u8) {
        (self.chosen, self.due) = (opcode, true);
    }

    pub fn set_blanked(&mut self, blanked: bool) {
        self.due |= mem::replace(&mut self.blanked, blanked) != blanked;
    }

    pub fn record_sent(&mut self) {
        self.due = false;
    }
}

impl<P: Setup> State<P> {
    pub fn owes_light(&self) -> bool {
        (self.light.is_due() || self.repair.is_under_way()) && self.power.is_awake()
    }

    pub fn must_finish_picture(&self) -> bool {
        self.start_line.is_due() || self.owes_light()
    }

    /// How long the controller must be left alone after the light's opcode.
    pub(super) fn wait_after_light_us(&self) -> u32 {
        u32::from(self.light.is_on()) * P::MODEL.timing.lit_us
    }

    pub fn push_due_start_line(&mut self, out: &mut Queue) {
        if let Some(line) = self.start_line.take_due() {
            (P::MODEL.start_line)(line, out);
        }
    }

    /// The commands that [`Self::finish_picture`] would send.
    pub fn finishing_commands(&self) -> Queue {
        let mut commands = Queue::new();
        if self.start_line.is_due() {
            (P::MODEL.start_line)(self.start_line.line(), &mut commands);
        }
        if self.owes_light() {
            commands.push(&[self.light.opcode()]);
        }
        commands
    }

    /// Moves the start line and lights the panel, if either is due. Both wait for the pixels,
    /// because they show RAM that was hidden.
    #[inline(never)]
    pub fn finish_picture(&mut self, out: &mut Queue) -> Option<Action> {
        self.push_due_start_line(out);
        if !self.owes_light() {
            return (!out.is_empty()).then_some(Action::Nothing);
        }
        out.push(&[self.light.opcode()]);
        self.light.record_sent();
        self.repair.begin_light();
        Some(Action::wait_us(self.wait_after_light_us()))
    }
}

/// Ends a call that sent pixels: see [`State::finish_picture`].
pub fn finish_picture<P: Setup>() -> impl Job<P> {
    steps(State::finish_picture)
}
