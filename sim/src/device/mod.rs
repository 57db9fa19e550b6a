//! What all the chips have in common, behind their bus interface.

mod color;
mod parser;
mod power;
mod ram;
mod scan;
mod scramble;
mod scroll;
mod spec;
mod window;

use std::{collections::BTreeMap, time::Duration};

pub(crate) use color::{ColorDepth, ColorPort, Widening};
pub(crate) use parser::Device;
pub(crate) use power::Waits;
pub(crate) use ram::{Area, Levels, Write};
pub(crate) use scroll::Motion;
pub(crate) use spec::{Controller, Entry, Framing, Reads, Reset, Role, Spec, Wiring, op, ops};
pub(crate) use window::{Increment, Window};

use crate::{Bus, Glass, State, Violation, violation::Violations};

/// The virtual clock counts nanoseconds.
pub(crate) const US: u64 = 1_000;
pub(crate) const MS: u64 = 1_000_000;

pub(crate) fn nanos(time: Duration) -> u64 {
    time.as_nanos().try_into().unwrap_or(u64::MAX)
}

/// The registers and RAM that a [`Controller`] works on.
pub(crate) struct Core {
    pub spec: &'static Spec,
    pub glass: Glass,
    pub now: u64,
    /// The bus that carried the latest word.
    pub bus: Bus,
    pub state: State,
    /// The latest arguments that each command accepted.
    pub registers: BTreeMap<u8, Vec<u8>>,
    pub ram: ram::Ram,
    pub window: Window,
    /// Column addresses count down from the last SEG.
    pub mirrored: bool,
    pub scan: scan::Scan,
    pub scroll: scroll::Scroll,
    pub power: power::Power,
    pub busy_until: u64,
    pub violations: Violations,
}

impl Core {
    fn new(spec: &'static Spec, glass: Glass) -> Self {
        Self {
            spec,
            glass,
            now: 0,
            bus: Bus::Spi,
            state: State::new(spec.rows),
            registers: BTreeMap::new(),
            ram: ram::Ram::new(spec),
            window: Window::new(spec.columns, spec.rows),
            mirrored: false,
            scan: scan::Scan::RESET,
            scroll: scroll::Scroll::new(spec.rows),
            power: power::Power::default(),
            busy_until: 0,
            violations: Violations::default(),
        }
    }

    /// Returns the registers to their shared reset values. RAM is kept.
    fn reset(&mut self) {
        self.state = State {
            supply_on: self.state.supply_on,
            lit: self.state.lit,
            went_dark: self.state.went_dark,
            was_reset: true,
            ..State::new(self.spec.rows)
        };
        self.registers.clear();
        self.window = Window::new(self.spec.columns, self.spec.rows);
        self.mirrored = false;
        self.scan = scan::Scan::RESET;
        self.scroll = scroll::Scroll::new(self.spec.rows);
        self.busy_until = 0;
        self.power.wrong_supply = false;
    }

    pub fn flag(&mut self, violation: Violation) {
        self.violations.add(violation, self.now);
    }

    /// Takes the argument of 0xFD, and returns whether it is a legal one.
    pub fn set_lock(&mut self, lock: u8) -> bool {
        self.state.locked = lock & 0x04 != 0;
        lock & !0x04 == 0x12
    }

    /// Moves the virtual clock on.
    pub fn advance(&mut self, time: u64) {
        self.now = self.now.saturating_add(time);
        if self.state.scrolling && self.state.display_on {
            self.run_scroll(time);
        }
    }

    /// The SEG that a pixel column address stands for.
    pub fn seg(&self, column: usize) -> usize {
        if self.mirrored {
            self.spec.columns - 1 - column
        } else {
            column
        }
    }
}
