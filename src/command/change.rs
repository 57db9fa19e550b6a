//! Sending commands while keeping the driver's record of the controller true.

use core::mem;

use super::{
    auto_scroll::resume,
    job::{Action, Job, jobs, record, steps},
    model::Setup,
    opcode::{self, DISPLAY_OFF, Effect, LOCK, UNLOCK},
    output::Output,
    power::Switch,
    queue::Queue,
    registers,
    restore::{Restore, Waiting},
    state::State,
};
use crate::Refusal;

impl<P: Setup> State<P> {
    /// Refuses `command` if it must not be sent now.
    pub fn check(&self, command: &[u8]) -> Result<(), Refusal> {
        let [opcode, arguments @ ..] = command else {
            return Ok(());
        };
        let effect = opcode::effect(P::MODEL.opcodes, command);
        match effect {
            Effect::Lock if command == LOCK || command == UNLOCK => self.power.require_awake(),
            Effect::Nothing
            | Effect::Setting
            | Effect::SettingOf(_)
            | Effect::Gpio
            | Effect::Light
            | Effect::Lock
            | Effect::StopScroll => self.require_unlocked(),
            _ => self.require_still(),
        }?;
        (P::MODEL.check)(command, &self.context())?;
        if let Some(row) = opcode::find(P::MODEL.opcodes, *opcode) {
            let expected = row.arguments.into();
            if arguments.len() != expected {
                return Err(Refusal::WrongLength { expected });
            }
        }
        match (effect, arguments, self.power.switch()) {
            (Effect::Regulator, [bits], _) if bits & 1 == 0 && self.light.is_on() => {
                Err(Refusal::Unsupported(
                    "the regulator may be off only while the display is off: call `sleep`",
                ))
            }
            (Effect::Gpio, [bits], Switch::Gpio(pin, _))
                if (bits ^ self.gpio_bits()) >> (2 * pin) & 3 != 0 =>
            {
                Err(Refusal::Unsupported(
                    "that GPIO switches the panel supply: call `sleep` or `power_off`",
                ))
            }
            _ => Ok(()),
        }
    }

    /// Adds `command`, and the opcodes that must follow it.
    pub(super) fn push_with_trailer(command: &[u8], out: &mut Queue) {
        out.push(command);
        for trailer in const { P::MODEL.trailers } {
            if matches!(command, [opcode, ..] if trailer.after.contains(opcode)) {
                out.push(&[trailer.opcode]);
            }
        }
    }

    /// Remembers `command` if it is a setting, so that a restore sends it.
    pub fn record_setting(&mut self, command: &[u8]) {
        registers::store(P::MODEL.opcodes, self.registers.as_mut(), command);
    }

    /// Whether `command` is a setting that the controller already has.
    pub fn has_setting(&self, command: &[u8]) -> bool {
        let [opcode, arguments @ ..] = command else {
            return false;
        };
        registers::arguments(self.registers.as_ref(), *opcode) == Some(arguments)
    }

    /// Remembers `settings` without sending them. The next call sets every register.
    fn preset(&mut self, settings: &Queue) {
        for command in settings.commands() {
            self.record_setting(command);
        }
        self.repair.doubt_registers(P::CELLS);
    }

    // Inlined, these two would keep their queue on the stack for as long as the display lives.
    #[inline(never)]
    pub fn preset_brightness(&mut self, level: u8) {
        let settings = self.choose_brightness(level);
        self.preset(&settings);
    }

    #[inline(never)]
    pub fn preset_output(&mut self, output: Output) {
        let settings = self.choose_output(output);
        self.preset(&settings);
    }

    /// Records the brightness, and returns the settings that make it.
    pub fn choose_brightness(&mut self, level: u8) -> Queue {
        let mut settings = Queue::new();
        (P::MODEL.brightness)(P::RATED.as_ref(), self.power.supply(), level, &mut settings);
        self.brightness = level;
        settings
    }

    /// Records whether display off must stand in for `output`, and returns its settings.
    pub fn choose_output(&mut self, output: Output) -> Queue {
        let mut settings = Queue::new();
        (P::MODEL.output)(output, &mut settings);
        self.light
            .set_blanked(output == Output::AllOff && !P::MODEL.has_all_off);
        settings
    }

    /// Records `opcode`, which is display on, off or dim. It is sent after the next commands.
    pub fn choose_light(&mut self, opcode: u8) {
        self.light.choose(opcode);
    }

    /// Keeps the charge pump off, and suits the drive to the higher voltage.
    pub fn use_external_supply(&mut self) {
        self.power.use_external_supply();
        let mut settings = self.choose_brightness(self.brightness);
        if let Some(pump_off) = P::MODEL.pump_off {
            settings.push(pump_off);
        }
        self.preset(&settings);
    }
}

/// What the user's commands leave behind, which a later call must undo.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Leaves {
    Nothing,
    OtherGeometry,
    /// The driver cannot follow what they do.
    Anything,
}

impl<P: Setup> State<P> {
    /// Records what `command`, which is allowed, will do.
    fn record_command(&mut self, command: &[u8]) -> Leaves {
        match (opcode::effect(P::MODEL.opcodes, command), command) {
            (Effect::Nothing | Effect::Pointer, _) => {}
            (Effect::Setting | Effect::SettingOf(_) | Effect::Gpio, _) => {
                self.record_setting(command)
            }
            (Effect::Light, &[opcode, ..]) => {
                self.light.choose(opcode);
                if opcode != DISPLAY_OFF {
                    self.light.set_blanked(false);
                }
            }
            (Effect::Lock, _) if command == LOCK || command == UNLOCK => {
                self.locked = command == LOCK
            }
            (Effect::Geometry, _) => return Leaves::OtherGeometry,
            (Effect::Ram, _) => self.lose_picture(),
            (Effect::ScrollArea | Effect::ScrollSetup, _) => self.record_scroll(command),
            (Effect::StartScroll, _) => _ = self.auto_scroll.set_running(true),
            (Effect::StopScroll, _) => {
                if self.auto_scroll.set_running(false) {
                    self.lose_picture();
                }
                return Leaves::OtherGeometry;
            }
            (Effect::Regulator, &[_, bits]) if bits & 1 == 0 => {
                // Not every datasheet says that RAM is kept without the regulator.
                self.lose_picture();
                self.power.fall_asleep();
            }
            _ => return Leaves::Anything,
        }
        Leaves::Nothing
    }

    /// Adds `commands`, which are recorded. Returns how long they keep the controller busy.
    fn push_recorded(&mut self, commands: &Queue, out: &mut Queue) -> u32 {
        let mut busy_us = 0;
        for command in commands.commands() {
            let effect = opcode::effect(P::MODEL.opcodes, command);
            match effect {
                Effect::StartScroll => _ = self.push_scroll(out),
                // It goes last, with any change of light that an earlier call failed to send.
                Effect::Light => {}
                _ => Self::push_with_trailer(command, out),
            }
            // A restore may have reset the area since it was recorded.
            if effect == Effect::ScrollArea {
                self.auto_scroll.record_area_sent();
            }
            busy_us = busy_us.max((P::MODEL.busy_us)(command));
        }
        if self.light.is_due() {
            self.push_light(out);
            busy_us = busy_us.max(self.wait_after_light_us());
        }
        busy_us
    }

    fn push_light(&self, out: &mut Queue) {
        if self.locked {
            out.push(&UNLOCK);
        }
        out.push(&[self.light.opcode()]);
        if self.locked {
            out.push(&LOCK);
        }
    }
}

/// Sends `commands`, which are allowed, once the registers are restored after any failure.
///
/// They are recorded at once, so that the repair after a failure applies them.
pub fn change<P: Setup>(
    state: &mut State<P>,
    commands: &Queue,
    waiting: Waiting,
) -> impl Job<P> + use<P> {
    let (was_locked, was_scrolling) = (state.locked, state.auto_scroll.is_running());
    let left = commands
        .commands()
        .map(|command| state.record_command(command));
    let leaves = left.fold(Leaves::Nothing, Leaves::max);
    let was_going =
        (was_locked && state.locked) || (was_scrolling && state.auto_scroll.is_running());
    let (commands, mut sent) = (commands.clone(), false);
    jobs![
        Restore::before_command(waiting),
        steps(move |state: &mut State<P>, out| {
            (!mem::replace(&mut sent, true))
                .then(|| Action::wait_us(state.push_recorded(&commands, out)))
        }),
        (was_going && state.repair.will_restore_everything()).then(resume),
        record(move |state: &mut State<P>| {
            state.light.record_sent();
            match leaves {
                Leaves::Nothing => {}
                Leaves::OtherGeometry => state.repair.doubt_geometry(),
                Leaves::Anything => state.repair.invalidate(),
            }
        }),
    ]
}
