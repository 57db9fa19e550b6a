//! Sending commands while keeping the driver's idea of the controller true.

use core::mem;

use super::{
    controller::{Chip, Setup},
    job::{Action, Commands, Job, chain, steps},
    opcode::{self, DISPLAY_OFF, Effect, GPIO, LOCK, UNLOCK},
    registers,
    restore::{Restore, resume},
    state::{Power, SCROLL_AREA_SLOT, Stale, State, Switch},
    window::Held,
};
use crate::Refusal;

/// Commands that the state already reflects, and what they leave to be put right.
pub struct Change<S: Setup> {
    commands: Commands<S>,
    busy_us: u32,
    leaves: Stale,
    /// Whether RAM no longer holds the picture.
    pub spoils_picture: bool,
    was_locked: bool,
    was_scrolling: bool,
}

fn effect<S: Setup>(opcode: u8) -> Effect {
    opcode::find(S::Chip::OPCODES, opcode).map_or(Effect::Everything, |row| row.effect)
}

impl<S: Setup> State<S> {
    /// Remembers `command`, which sets up a scroll or its area.
    pub fn record_scroll(&mut self, command: &[u8]) {
        let (area, setup) = self.scroll.split_at_mut(SCROLL_AREA_SLOT);
        match command.first().map(|&opcode| effect::<S>(opcode)) {
            Some(Effect::ScrollArea) => registers::fill_slot(area, command),
            _ => registers::fill_slot(setup, command),
        }
    }

    /// Sets up the remembered scroll, which a failure or sleep may have lost, and starts it.
    /// Returns how long that keeps the controller busy.
    pub fn push_scroll(&self, out: &mut Commands<S>) -> u32 {
        let mut cursor = 0;
        while let Some(command) = registers::next(&self.scroll, &mut cursor) {
            out.push(command);
        }
        out.push(&[S::Chip::START_SCROLL]);
        S::Chip::busy_us(&[S::Chip::START_SCROLL])
    }

    /// Refuses `command` if it must not be sent now.
    pub fn check(&self, command: &[u8]) -> Result<(), Refusal> {
        let [opcode, arguments @ ..] = command else {
            return Ok(());
        };
        let effect = effect::<S>(*opcode);
        match effect {
            Effect::Lock if command == LOCK || command == UNLOCK => self.require_awake(),
            Effect::Nothing
            | Effect::Setting
            | Effect::SettingOf(_)
            | Effect::Gpio
            | Effect::Light
            | Effect::Lock
            | Effect::StopScroll => self.require_unlocked(),
            _ => self.require_still(),
        }?;
        S::Chip::check(command, &self.context())?;
        if let Some(row) = opcode::find(S::Chip::OPCODES, *opcode) {
            let expected = row.arguments.into();
            if arguments.len() != expected {
                return Err(Refusal::WrongLength { expected });
            }
        }
        match (effect, arguments, self.switch) {
            (Effect::Regulator, [bits], _)
                if bits & 1 == 0 && self.light_opcode() != DISPLAY_OFF =>
            {
                Err(Refusal::Unsupported(
                    "the regulator may be off only while the display is off: call `sleep`",
                ))
            }
            (Effect::Gpio, [bits], Switch::Gpio(pin, _))
                if (bits ^ registers::argument(self.registers.as_ref(), GPIO)) >> (2 * pin) & 3
                    != 0 =>
            {
                Err(Refusal::Unsupported(
                    "that GPIO switches the panel supply: call `sleep` or `power_off`",
                ))
            }
            _ => Ok(()),
        }
    }
}

impl<S: Setup> Change<S> {
    pub fn new(state: &State<S>) -> Self {
        Self {
            commands: Commands::<S>::new(),
            busy_us: 0,
            leaves: Stale::Nothing,
            spoils_picture: false,
            was_locked: state.locked,
            was_scrolling: state.scrolling,
        }
    }

    /// Adds `command`, which is allowed, and records what it will do.
    pub fn push(&mut self, state: &mut State<S>, command: &[u8]) {
        let [opcode, arguments @ ..] = command else {
            return;
        };
        let effect = effect::<S>(*opcode);
        if effect == Effect::StartScroll {
            state.push_scroll(&mut self.commands);
        } else {
            self.commands.push(command);
        }
        self.busy_us = self.busy_us.max(S::Chip::busy_us(command));
        let first_argument = arguments.first().copied().unwrap_or(0);
        match effect {
            Effect::Nothing => {}
            Effect::Setting | Effect::SettingOf(_) | Effect::Gpio => {
                registers::store(S::Chip::OPCODES, state.registers.as_mut(), command);
            }
            Effect::Light => (state.light, state.blanked) = (*opcode, false),
            Effect::Lock if command == LOCK || command == UNLOCK => state.locked = command == LOCK,
            Effect::Lock => self.leave(Stale::Registers),
            Effect::Pointer => state.held = Held::UNKNOWN,
            Effect::Layout => self.leave(Stale::Layout),
            Effect::Ram => {
                state.held = Held::UNKNOWN;
                self.spoils_picture = true;
            }
            Effect::ScrollArea | Effect::ScrollSetup => state.record_scroll(command),
            Effect::StartScroll => state.scrolling = true,
            Effect::StopScroll => {
                self.spoils_picture |= mem::take(&mut state.scrolling);
                self.leave(Stale::Layout);
            }
            Effect::Regulator => {
                if first_argument & 1 == 0 {
                    state.power = Power::Asleep;
                }
                self.leave(Stale::Registers);
            }
            Effect::Everything => {
                self.spoils_picture = true;
                self.leave(Stale::Registers);
            }
        }
    }

    /// Adds the command that puts the panel on, off or dim as the state has it.
    pub fn push_light(&mut self, state: &State<S>) {
        self.commands.push(&[state.light_opcode()]);
    }

    /// Adds commands that the state keeps no record of.
    pub fn push_unrecorded(&mut self, commands: &[&[u8]]) {
        self.commands.push_all(commands);
    }

    fn leave(&mut self, stale: Stale) {
        self.leaves = self.leaves.max(stale);
    }

    /// The job that sends the commands, once whatever a failure left is repaired.
    pub fn job(mut self, state: &mut State<S>) -> impl Job<S> + use<S> {
        let restore = Restore::after_failure(state);
        // Until the commands are through, a failure could leave any of them half made.
        let before = mem::replace(&mut state.stale, Stale::Registers);
        if restore.stale() != before {
            self.leave(before);
        }
        let carries_on =
            (self.was_locked && state.locked) || (self.was_scrolling && state.scrolling);
        let resume = (before == Stale::Registers && carries_on).then(|| resume(self.leaves));
        let send = steps(move |number, state: &mut State<S>, out| {
            if number > 0 {
                state.stale = self.leaves;
                return None;
            }
            state.stale = Stale::Registers;
            mem::swap(out, &mut self.commands);
            Some(Action::wait_us(self.busy_us))
        });
        chain(restore, chain(send, resume))
    }
}
