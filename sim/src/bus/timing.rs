//! The bus timing tables, in ns.

use std::time::Duration;

use crate::{Bus, Timing, Violation, board::Board};

pub(crate) const I2C_CYCLE: u64 = 2500;

/// The parallel figures, on which the sheets agree.
pub(super) mod parallel {
    pub const WRITE_PULSE: u64 = 60;
    pub const READ_PULSE_8080: u64 = 150;
    pub const READ_PULSE_6800: u64 = 120;
    pub const GAP: u64 = 60;
    pub const DATA_SETUP: u64 = 40;
    pub const SELECT_HOLD_8080: u64 = 20;
    pub const ACCESS: u64 = 140;
    pub const READ_HOLD: u64 = 20;
}

/// The parallel figures that differ between chips.
pub(crate) struct ParallelTiming {
    pub cycle: u64,
    pub address_setup_8080: u64,
    pub address_setup_6800: u64,
    pub data_hold_8080: u64,
    pub data_hold_6800: u64,
}

impl ParallelTiming {
    pub const USUAL: Self = Self {
        cycle: 300,
        address_setup_8080: 10,
        address_setup_6800: 10,
        data_hold_8080: 7,
        data_hold_6800: 7,
    };
}

pub(crate) struct SerialTiming {
    pub cycle: u64,
    pub cycle_3wire: u64,
    /// SCLK high, and SCLK low.
    pub pulse: u64,
    pub address_setup: u64,
    pub address_hold: u64,
    pub data_setup: u64,
    pub data_hold: u64,
    pub select_setup: u64,
    pub select_hold: u64,
    pub select_hold_3wire: u64,
}

impl SerialTiming {
    pub const TEN_MEGAHERTZ: Self = Self {
        cycle: 100,
        cycle_3wire: 100,
        pulse: 20,
        address_setup: 15,
        address_hold: 15,
        data_setup: 15,
        data_hold: 15,
        select_setup: 20,
        select_hold: 10,
        select_hold_3wire: 10,
    };

    pub(super) fn cycle_on(&self, bus: Bus) -> u64 {
        match bus {
            Bus::Spi3Wire => self.cycle_3wire,
            _ => self.cycle,
        }
    }
}

impl Board {
    pub(crate) fn check(&mut self, timing: Timing, actual: u64, minimum: u64) {
        if actual < minimum {
            self.flag(Violation::Timing {
                timing,
                actual: Duration::from_nanos(actual),
                minimum: Duration::from_nanos(minimum),
            });
        }
    }

    /// Checks the time since an event, if there has been one.
    pub(super) fn check_since(&mut self, timing: Timing, event: Option<u64>, minimum: u64) {
        if let Some(event) = event {
            self.check(timing, self.now() - event, minimum);
        }
    }

    /// The period of a peripheral's clock, checked against the rated one.
    pub(super) fn checked_clock(&mut self, rated: u64) -> u64 {
        let period = self.clock_period.unwrap_or(rated);
        self.check(Timing::Cycle, period, rated);
        period
    }
}
