//! Supplies, their order and their waits.

use std::time::Duration;

use super::Core;
use crate::{DisplayMode, Gpio, Supply, Switch, Violation};

/// The minimum times of a chip's power-on sequence, in ns.
pub(crate) struct Waits {
    pub power_to_reset: u64,
    pub power_to_command: u64,
    pub reset_pulse: u64,
    /// From RES# rising.
    pub reset_to_command: u64,
    /// From RES# falling.
    pub reset_to_supply: u64,
    pub pump_to_display: u64,
    pub supply_to_display: u64,
    pub regulator_to_display: u64,
}

impl Waits {
    pub const NONE: Self = Self {
        power_to_reset: 0,
        power_to_command: 0,
        reset_pulse: 0,
        reset_to_command: 0,
        reset_to_supply: 0,
        pump_to_display: 0,
        supply_to_display: 0,
        regulator_to_display: 0,
    };
}

#[derive(Default)]
pub(crate) struct Power {
    /// The MCU holds RES# low.
    pub in_reset: bool,
    /// The module has no power and no wires.
    pub unplugged: bool,
    /// When logic power last came up.
    pub(super) logic_rose: u64,
    /// That was long before time 0, as it is in a capture.
    pub(super) long_up: bool,
    /// How long the module itself holds RES# low after that.
    pub reset_hold: u64,
    /// The supply pin is at its active level.
    pub supply_pin: bool,
    /// The chip is set to a supply that it does not have.
    pub wrong_supply: bool,
    pub(super) reset_rose: Option<u64>,
    pub(super) pump_rose: Option<u64>,
    pub(super) reset_fell: Option<u64>,
    pub(super) supply_rose: Option<u64>,
    pub(super) regulator_rose: Option<u64>,
    pub(super) display_rose: Option<u64>,
    powered: bool,
    shows_ram: bool,
}

impl Core {
    /// The time since logic power last came up.
    pub fn uptime(&self) -> u64 {
        self.now - self.power.logic_rose
    }

    pub fn is_reset_held(&self) -> bool {
        self.uptime() < self.power.reset_hold
    }

    pub(super) fn is_in_reset(&self) -> bool {
        self.power.in_reset || self.is_reset_held()
    }

    /// Whether the display is on, and came on less than `time` ago.
    pub fn woke_within(&self, time: u64) -> bool {
        let rose = self.power.display_rose;
        self.state.display_on && rose.is_some_and(|rose| self.now - rose < time)
    }

    /// Whether RAM that was never written is on the glass.
    pub fn shows_noise(&self) -> bool {
        self.power.shows_ram && self.shows_unwritten_ram()
    }

    /// Flags `opcode` if `wait` has not passed `since` an event.
    pub fn check_wait(&mut self, opcode: u8, since: Option<u64>, wait: u64) {
        if since.is_some_and(|since| self.now - since < wait) {
            let wait = Duration::from_nanos(wait);
            self.flag(Violation::CommandTooEarly { opcode, wait });
        }
    }

    pub fn display_on(&mut self, opcode: u8) {
        if self.is_powered() {
            let waits = &self.spec.waits;
            if self.glass.supply == Supply::ChargePump && !self.state.display_on {
                self.check_wait(opcode, self.power.pump_rose, waits.pump_to_display);
            }
            self.check_wait(opcode, self.power.supply_rose, waits.supply_to_display);
            self.check_wait(
                opcode,
                self.power.regulator_rose,
                waits.regulator_to_display,
            );
        } else {
            self.flag(Violation::DisplayOnWithoutSupply);
        }
        if !std::mem::replace(&mut self.state.display_on, true) {
            self.power.display_rose = Some(self.now);
        }
    }

    pub fn display_off(&mut self) {
        self.state.display_on = false;
        self.state.dim = false;
    }

    pub fn set_charge_pump(&mut self, enabled: bool) {
        self.check_pump_suits_glass(enabled);
        if enabled && !self.state.charge_pump {
            self.start_pump_clock();
        }
        self.state.charge_pump = enabled;
    }

    pub fn check_pump_suits_glass(&mut self, enabled: bool) {
        if enabled && self.glass.supply == Supply::External {
            self.flag(Violation::PumpOnExternalSupply);
        }
    }

    /// Starts the wait that must pass before display on.
    pub fn start_pump_clock(&mut self) {
        self.power.pump_rose = Some(self.now);
    }

    pub fn set_regulator(&mut self, enabled: bool) {
        if enabled && !self.state.regulator {
            self.power.regulator_rose = Some(self.now);
        }
        self.state.regulator = enabled;
    }

    pub(super) fn begin_reset_pulse(&mut self) {
        let is_early = self.uptime() < self.spec.waits.power_to_reset && !self.power.long_up;
        if is_early && !self.power.unplugged {
            self.flag(Violation::ResetTooEarly);
        }
        self.power.in_reset = true;
        self.power.reset_fell = Some(self.now);
    }

    pub(super) fn end_reset_pulse(&mut self) {
        let actual = Duration::from_nanos(self.now - self.power.reset_fell.unwrap_or(0));
        let minimum = Duration::from_nanos(self.spec.waits.reset_pulse);
        if actual < minimum && !self.power.unplugged {
            self.flag(Violation::ResetTooShort { actual, minimum });
        }
        self.power.in_reset = false;
        self.power.reset_rose = Some(self.now);
    }

    fn is_powered(&self) -> bool {
        let state = &self.state;
        let fed = self.glass.supply == Supply::External || state.charge_pump;
        state.supply_on && fed && state.regulator && !self.power.wrong_supply
    }

    /// Works out whether the glass is lit, after anything that may change that.
    pub fn settle(&mut self) {
        self.settle_supply();
        let state = &self.state;
        let powered = self.is_powered();
        let lit = powered && state.display_on && state.mode != DisplayMode::AllOff;
        let shows_ram = lit && state.mode != DisplayMode::AllOn;
        // A wrong choice of supply was reported as the display came on.
        if self.power.powered && !powered && state.display_on && !self.power.wrong_supply {
            self.flag(Violation::SupplyOffWhileDisplayOn);
        }
        if shows_ram && !self.power.shows_ram && self.shows_unwritten_ram() {
            self.flag(Violation::UnwrittenRamShown);
        }
        self.state.went_dark |= self.state.lit && !lit;
        self.state.lit = lit;
        self.power.powered = powered;
        self.power.shows_ram = shows_ram;
    }

    fn settle_supply(&mut self) {
        let on = match self.glass.switch {
            _ if self.power.unplugged => false,
            Switch::AlwaysOn => true,
            Switch::PinActiveHigh | Switch::PinActiveLow => self.power.supply_pin,
            Switch::Gpio0 => self.state.gpio[0] == Gpio::High,
            Switch::Gpio1 => self.state.gpio[1] == Gpio::High,
        };
        if on && !self.state.supply_on && self.glass.switch != Switch::AlwaysOn {
            self.power.supply_rose = Some(self.now);
            let wait = self.spec.waits.reset_to_supply;
            if self
                .power
                .reset_fell
                .is_some_and(|fell| self.now - fell < wait)
            {
                self.flag(Violation::SupplyTooEarly);
            }
        }
        self.state.supply_on = on;
    }
}
