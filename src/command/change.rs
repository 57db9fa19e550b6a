//! Sending commands while keeping the driver's record of the controller true.

use core::mem;

use super::{
    job::{Action, Job, jobs, record, step},
    model::{Setup, Supply},
    opcode::{self, DISPLAY_OFF, Effect, LOCK, UNLOCK},
    output::Output,
    queue::Queue,
    registers,
    restore::{Restore, Waiting},
    scrolling::resume,
    state::{Power, State, Switch},
};
use crate::Refusal;

/// Commands that the state already reflects, and what they leave to be put right.
pub struct Change {
    commands: Queue,
    busy_us: u32,
    changes_geometry: bool,
    /// Whether the driver cannot follow what a command does.
    needs_repair: bool,
    was_locked: bool,
    was_scrolling: bool,
}

impl<S: Setup> State<S> {
    /// Refuses `command` if it must not be sent now.
    pub fn check(&self, command: &[u8]) -> Result<(), Refusal> {
        let [opcode, arguments @ ..] = command else {
            return Ok(());
        };
        let effect = opcode::effect(S::MODEL.opcodes, command);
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
        (S::MODEL.check)(command, &self.context())?;
        if let Some(row) = opcode::find(S::MODEL.opcodes, *opcode) {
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
                if (bits ^ registers::argument(self.registers.as_ref(), *opcode)) >> (2 * pin)
                    & 3
                    != 0 =>
            {
                Err(Refusal::Unsupported(
                    "that GPIO switches the panel supply: call `sleep` or `power_off`",
                ))
            }
            _ => Ok(()),
        }
    }

    /// Remembers `command` if it is a setting, so that a restore sends it.
    pub fn record_setting(&mut self, command: &[u8]) {
        registers::store(S::MODEL.opcodes, self.registers.as_mut(), command);
    }

    /// Whether `command` is a setting that the controller already has.
    pub fn has_setting(&self, command: &[u8]) -> bool {
        let [opcode, arguments @ ..] = command else {
            return false;
        };
        registers::arguments(self.registers.as_ref(), *opcode) == Some(arguments)
    }

    /// Remembers `settings` without sending them. The next call sets every register.
    pub fn preset(&mut self, settings: &Queue) {
        for command in settings.commands() {
            self.record_setting(command);
        }
        self.mark_registers_stale();
    }

    /// Records the brightness, and returns the settings that make it.
    pub fn choose_brightness(&mut self, level: u8) -> Queue {
        let mut settings = Queue::new();
        (S::MODEL.brightness)(S::RATED.as_ref(), self.supply, level, &mut settings);
        self.brightness = level;
        settings
    }

    /// Records whether display off must stand in for `output`, and returns its settings.
    pub fn choose_output(&mut self, output: Output) -> Queue {
        let mut settings = Queue::new();
        (S::MODEL.output)(output, &mut settings);
        let blanked = output == Output::AllOff && !S::MODEL.has_all_off;
        self.light_due |= mem::replace(&mut self.blanked, blanked) != blanked;
        settings
    }

    /// Has the panel put on, off or dim by `opcode`, after the next commands.
    pub fn choose_light(&mut self, opcode: u8) {
        (self.light, self.light_due) = (opcode, true);
    }

    /// Keeps the charge pump off, and suits the drive to the higher voltage.
    pub fn use_external_supply(&mut self) {
        self.supply = Supply::External;
        let mut settings = self.choose_brightness(self.brightness);
        if let Some(pump_off) = S::MODEL.pump_off {
            settings.push(pump_off);
        }
        self.preset(&settings);
    }
}

impl Change {
    /// Records what `commands`, which are allowed, will do.
    pub fn new<S: Setup>(state: &mut State<S>, commands: &Queue) -> Self {
        let mut change = Self {
            commands: Queue::new(),
            busy_us: 0,
            changes_geometry: false,
            needs_repair: false,
            was_locked: state.locked,
            was_scrolling: state.scrolling,
        };
        for command in commands.commands() {
            change.push(state, command);
        }
        if state.light_due {
            change.push_light(state);
        }
        change
    }

    fn push<S: Setup>(&mut self, state: &mut State<S>, command: &[u8]) {
        let effect = opcode::effect(S::MODEL.opcodes, command);
        match effect {
            Effect::StartScroll => _ = state.push_scroll(&mut self.commands),
            // It goes last, with any change of light that an earlier call failed to send.
            Effect::Light => {}
            _ => S::MODEL.push_with_trailer(command, &mut self.commands),
        }
        self.busy_us = self.busy_us.max((S::MODEL.busy_us)(command));
        match (effect, command) {
            (Effect::Nothing | Effect::Pointer, _) => {}
            (Effect::Setting | Effect::SettingOf(_) | Effect::Gpio, _) => {
                state.record_setting(command)
            }
            (Effect::Light, &[opcode, ..]) => {
                state.choose_light(opcode);
                state.blanked &= opcode == DISPLAY_OFF;
            }
            (Effect::Lock, _) if command == LOCK || command == UNLOCK => {
                state.locked = command == LOCK
            }
            (Effect::Geometry, _) => self.changes_geometry = true,
            (Effect::Ram, _) => state.forget_picture(),
            (Effect::ScrollArea | Effect::ScrollSetup, _) => state.record_scroll(command),
            (Effect::StartScroll, _) => state.scrolling = true,
            (Effect::StopScroll, _) => {
                if mem::take(&mut state.scrolling) {
                    state.forget_picture();
                }
                self.changes_geometry = true;
            }
            (Effect::Regulator, &[_, bits]) if bits & 1 == 0 => state.power = Power::Asleep,
            _ => self.needs_repair = true,
        }
    }

    fn push_light<S: Setup>(&mut self, state: &State<S>) {
        if state.locked {
            self.commands.push(&UNLOCK);
        }
        self.commands.push(&[state.light_opcode()]);
        if state.locked {
            self.commands.push(&LOCK);
        }
    }

    /// The job that sends the commands, once the registers are restored after any failure.
    pub fn job<S: Setup>(mut self, state: &State<S>, waiting: Waiting) -> impl Job<S> + use<S> {
        let was_going =
            (self.was_locked && state.locked) || (self.was_scrolling && state.scrolling);
        let resumes = was_going && state.registers_are_stale();
        // A restore comes first and clears these records, so they are made after it.
        let (changes_geometry, needs_repair) = (self.changes_geometry, self.needs_repair);
        let has_scroll_area = state.has_scroll_area;
        jobs![
            Restore::before_command(waiting),
            step(move |state: &mut State<S>, out| {
                state.has_scroll_area |= has_scroll_area;
                state.restored_commands = 0;
                mem::swap(out, &mut self.commands);
                Action::wait_us(self.busy_us)
            }),
            resumes.then(resume),
            record(move |state: &mut State<S>| {
                state.geometry_due |= changes_geometry;
                (state.invalidated, state.light_due) = (needs_repair, false);
            }),
        ]
    }
}
