//! Turns latched words into commands and RAM accesses.

use std::{collections::VecDeque, time::Duration};

use embedded_hal::digital::PinState;

use super::{Controller, Core, Entry, Framing, Reads, Role, Spec};
use crate::{Command, Glass, Violation, Word, traffic::log};

/// A command that is collecting its arguments.
pub(super) struct Pending {
    pub opcode: u8,
    pub entry: &'static Entry,
    pub arguments: Vec<u8>,
    pub origin: Origin,
}

/// A driver is not to blame for a command that noise began.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Bus,
    Noise,
}

/// A whole chip.
pub(crate) struct Device {
    pub core: Core,
    pub commands: VecDeque<Command>,
    pub ram_words: usize,
    /// The low bits of the status byte, where a test has chosen them.
    pub status_bits: Option<u8>,
    /// D/C as the latest I2C control byte set it.
    pub i2c_dc: PinState,
    pub(super) controller: Box<dyn Controller>,
    pub(super) pending: Option<Pending>,
    /// The role of the latest command, which says whether pixels may follow.
    pub(super) latest: Role,
    /// The dummy read has been made.
    primed: bool,
    /// The first command has been checked against the power-up wait.
    started: bool,
}

impl Device {
    pub fn new(spec: &'static Spec, glass: Glass) -> Self {
        let mut core = Core::new(spec, glass);
        let controller = (core.spec.reset)(&mut core);
        core.settle();
        Self {
            core,
            commands: VecDeque::new(),
            ram_words: 0,
            status_bits: None,
            i2c_dc: PinState::Low,
            controller,
            pending: None,
            latest: Role::Plain,
            primed: false,
            started: false,
        }
    }

    pub fn set_reset_pin(&mut self, level: PinState) {
        match (level, self.core.power.in_reset) {
            (PinState::Low, false) => {
                self.core.begin_reset_pulse();
                self.reset();
            }
            (PinState::High, true) => self.core.end_reset_pulse(),
            _ => {}
        }
    }

    pub fn unplug(&mut self) {
        self.core.power.unplugged = true;
        self.reset();
    }

    pub fn plug_in(&mut self) {
        let core = &mut self.core;
        core.power.unplugged = false;
        core.power.logic_rose = core.now;
        core.power.regulator_rose = None;
        core.ram.lose_power();
        self.started = false;
        // No driver chose the order in which the pins made contact.
        self.quietly(Self::reset);
    }

    /// Ends the waits that follow power-up, without moving the clock.
    #[cfg(feature = "capture")]
    pub fn skip_power_up(&mut self) {
        self.started = true;
        let power = &mut self.core.power;
        power.long_up = true;
        (power.pump_rose, power.supply_rose, power.regulator_rose) = (None, None, None);
    }

    pub fn hold_reset(&mut self, time: u64) {
        self.core.power.reset_hold = time;
        if self.core.is_reset_held() {
            self.reset();
        }
    }

    fn reset(&mut self) {
        self.core.reset();
        self.controller = (self.core.spec.reset)(&mut self.core);
        self.pending = None;
        self.latest = Role::Plain;
        self.primed = false;
        self.i2c_dc = PinState::Low;
        self.core.settle();
    }

    pub fn write(&mut self, word: Word) {
        if self.core.is_in_reset() {
            return self.core.flag(Violation::TrafficDuringReset);
        }
        self.primed = false;
        match (word, self.core.spec.framing, &mut self.pending) {
            (Word::Data(word), _, None) => self.write_ram(word),
            (Word::Command(byte), _, None) => self.begin(byte as u8),
            (Word::Command(byte), Framing::ArgumentsAsCommands, Some(pending))
            | (Word::Data(byte), Framing::ArgumentsAsData, Some(pending)) => {
                pending.arguments.push(byte as u8);
                self.finish_if_complete();
            }
            (Word::Data(word), Framing::ArgumentsAsCommands, Some(pending)) => {
                let opcode = pending.opcode;
                self.core.flag(Violation::DataInsideCommand { opcode });
                self.write_ram(word);
            }
            (Word::Command(byte), Framing::ArgumentsAsData, Some(pending)) => {
                if pending.origin == Origin::Bus {
                    let opcode = pending.opcode;
                    self.core.flag(Violation::CommandCutShort { opcode });
                }
                self.pending = None;
                self.begin(byte as u8);
            }
        }
    }

    /// Answers a read with D/C low.
    pub fn read_status(&mut self) -> u32 {
        if self.core.power.unplugged {
            return 0;
        }
        let usual_bits = match self.core.spec.reads {
            Reads::Ram => {
                self.core.flag(Violation::UndefinedRead);
                0
            }
            Reads::RamAndStatus => 0,
            Reads::I2cToo { status_bits } => status_bits,
        };
        let has_off_bit = !matches!(self.core.spec.reads, Reads::Ram);
        let off = u8::from(has_off_bit && !self.core.state.display_on) << 6;
        (off | self.status_bits.unwrap_or(usual_bits)).into()
    }

    /// Answers a whole I2C read.
    pub fn read_i2c(&mut self, count: usize) -> Vec<u8> {
        let defined = matches!(self.core.spec.reads, Reads::I2cToo { .. });
        if !defined {
            // The sheets allow no serial read, but real chips give their status.
            self.core.flag(Violation::UndefinedRead);
        }
        let read = if defined && self.i2c_dc == PinState::High {
            self.primed = false;
            Self::read_ram
        } else {
            Self::read_status
        };
        (0..count).map(|_| read(self) as u8).collect()
    }

    /// Answers a read with D/C high.
    pub fn read_ram(&mut self) -> u32 {
        if self.core.power.unplugged {
            return 0;
        }
        if self.core.is_in_reset() {
            self.core.flag(Violation::TrafficDuringReset);
        } else if self.may_access_ram(Role::ReadRam) && std::mem::replace(&mut self.primed, true) {
            return self.controller.read_ram(&mut self.core);
        }
        0
    }

    fn write_ram(&mut self, word: u32) {
        if self.may_access_ram(Role::WriteRam) {
            self.ram_words += 1;
            self.controller.write_ram(&mut self.core, word);
        }
    }

    fn may_access_ram(&mut self, access: Role) -> bool {
        let core = &mut self.core;
        let announced = matches!(
            (core.spec.framing, self.latest, access),
            (Framing::ArgumentsAsCommands, ..)
                | (_, Role::WriteRam, Role::WriteRam)
                | (_, Role::ReadRam, Role::ReadRam)
        );
        let refusal = if core.state.locked {
            Violation::LockedRam
        } else if !announced && access == Role::ReadRam {
            Violation::UndefinedRead
        } else if !announced {
            Violation::DataWithoutCommand
        } else if !core.state.regulator {
            Violation::RamAccessWithRegulatorOff
        } else {
            core.check_not_scrolling();
            if core.now < core.busy_until {
                core.flag(Violation::AcceleratorBusy);
            }
            return true;
        };
        core.flag(refusal);
        false
    }

    fn begin(&mut self, opcode: u8) {
        let core = &mut self.core;
        self.controller.end_run(core);
        self.latest = Role::Plain;
        if !std::mem::replace(&mut self.started, true) {
            let powered = Some(core.power.logic_rose);
            core.check_wait(opcode, powered, core.spec.waits.power_to_command);
        }
        core.check_wait(
            opcode,
            core.power.reset_rose,
            core.spec.waits.reset_to_command,
        );
        let Some(entry) = core.spec.entry(opcode) else {
            core.flag(Violation::UnknownOpcode { opcode });
            return self.log(opcode, Vec::new());
        };
        if core.now < core.busy_until && !matches!(entry.role, Role::Nop | Role::Reset) {
            core.flag(Violation::AcceleratorBusy);
        }
        self.pending = Some(Pending {
            opcode,
            entry,
            arguments: Vec::new(),
            origin: Origin::Bus,
        });
        self.finish_if_complete();
    }

    fn finish_if_complete(&mut self) {
        let complete = |pending: &mut Pending| pending.arguments.len() == pending.entry.arguments;
        let Some(command) = self.pending.take_if(complete) else {
            return;
        };
        let (opcode, role) = (command.opcode, command.entry.role);
        if command.origin == Origin::Bus {
            self.execute(opcode, role, &command.arguments);
        } else {
            self.quietly(|device| device.execute(opcode, role, &command.arguments));
        }
        self.log(opcode, command.arguments);
    }

    fn execute(&mut self, opcode: u8, role: Role, arguments: &[u8]) {
        let core = &mut self.core;
        let locked = match role {
            Role::Nop | Role::Lock => false,
            Role::Guarded => core.state.locked || core.state.settings_locked,
            _ => core.state.locked,
        };
        // With no NOP, 3-wire SPI is padded with 0x5C. Pixels after it are reported.
        if locked && role == Role::WriteRam && !core.spec.has_role(Role::Nop) {
            return;
        }
        if locked {
            return core.flag(Violation::LockedCommand { opcode });
        }
        if role == Role::Reset {
            return self.reset();
        }
        self.latest = role;
        if !self.controller.execute(core, opcode, arguments) {
            core.flag(Violation::ForbiddenValue {
                opcode,
                arguments: arguments.to_vec(),
            });
        }
        if !arguments.is_empty() {
            arguments.clone_into(core.registers.entry(opcode).or_default());
        }
        core.settle();
    }

    /// Runs `action` and discards the violations that it causes.
    pub fn quietly(&mut self, action: impl FnOnce(&mut Self)) {
        let kept = std::mem::take(&mut self.core.violations);
        action(self);
        self.core.violations = kept;
    }

    fn log(&mut self, opcode: u8, arguments: Vec<u8>) {
        let time = Duration::from_nanos(self.core.now);
        log(
            &mut self.commands,
            Command {
                time,
                opcode,
                arguments,
                chip: self.core.glass.chip,
            },
        );
    }
}
