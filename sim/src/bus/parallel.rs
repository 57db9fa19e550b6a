//! The 8080 and 6800 buses.

use super::{Pin, Port, timing::parallel as table};
use crate::{Bus, BusWidth, Direction, Line, Sim, Timing, Violation, board::Board};

/// The pins of an 8080 bus. The chip latches on WR# rising.
#[derive(Clone, Debug)]
pub struct Parallel8080(Sim);

/// The pins of a 6800 bus. The chip latches on E falling.
#[derive(Clone, Debug)]
pub struct Parallel6800(Sim);

impl Sim {
    /// Pins for an 8080 bus.
    pub fn parallel_8080(&self, width: BusWidth) -> Parallel8080 {
        self.board().wire_pins(Bus::Parallel8080(width));
        Parallel8080(self.clone())
    }

    /// Pins for a 6800 bus.
    pub fn parallel_6800(&self, width: BusWidth) -> Parallel6800 {
        self.board().wire_pins(Bus::Parallel6800(width));
        Parallel6800(self.clone())
    }
}

macro_rules! shared_pins {
    () => {
        /// The first `N` data lines, from D0. Any beyond the bus go nowhere.
        pub fn data<const N: usize>(&self) -> [Pin; N] {
            std::array::from_fn(|bit| self.0.pin(Line::Data(bit.try_into().unwrap_or(u8::MAX))))
        }

        /// All the data lines as one register.
        pub fn port(&self) -> Port {
            Port(self.0.clone())
        }

        /// The D/C line, which starts low.
        pub fn dc(&self) -> Pin {
            self.0.dc()
        }

        /// CS#, which starts high. Until this is called it is tied low.
        pub fn cs(&self) -> Pin {
            self.0.cs()
        }
    };
}

impl Parallel8080 {
    shared_pins!();

    /// WR#, which starts high.
    pub fn wr(&self) -> Pin {
        self.0.pin(Line::Wr)
    }

    /// RD#, which starts high and may be left unused.
    pub fn rd(&self) -> Pin {
        self.0.pin(Line::Rd)
    }
}

impl Parallel6800 {
    shared_pins!();

    /// E, which starts low.
    pub fn e(&self) -> Pin {
        self.0.pin(Line::E)
    }

    /// R/W#, which starts low (write) and may be left unused.
    pub fn rw(&self) -> Pin {
        self.0.pin(Line::Rw)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Write,
    Read,
}

/// The bus cycle in progress, and the times of the last one.
#[derive(Default)]
pub(crate) struct Strobe {
    /// `None` until a port is used.
    pub(super) direction: Option<Direction>,
    active: Option<Access>,
    began: Option<u64>,
    ended: Option<u64>,
    latched: Option<u64>,
    read_ended: Option<u64>,
    output: u32,
}

impl Board {
    /// Reacts to an edge on `line`. CS takes part in the strobe, so it too can
    /// start and end a cycle.
    pub(super) fn parallel_edge(&mut self, line: Line) {
        let is_8080 = matches!(self.wires.bus, Bus::Parallel8080(_));
        match line {
            Line::Data(_) | Line::Port => {
                let own = &self.device.core.spec.parallel;
                let hold = if is_8080 {
                    own.data_hold_8080
                } else {
                    own.data_hold_6800
                };
                return self.check_since(Timing::DataHold, self.strobe.latched, hold);
            }
            Line::Cs if is_8080 && self.wires.is_high(line) => {
                self.check_since(
                    Timing::ChipSelectHold,
                    self.strobe.latched,
                    table::SELECT_HOLD_8080,
                );
            }
            Line::Dc | Line::Rw if self.strobe.active.is_some() => {
                // However long the strobe, this is later than its start.
                self.check_since(
                    Timing::AddressSetup,
                    Some(self.now()),
                    self.address_setup().max(1),
                );
            }
            _ => {}
        }
        let high = |line| self.wires.is_high(line);
        let access = match is_8080 {
            _ if high(Line::Cs) => None,
            true if !high(Line::Wr) => Some(Access::Write),
            true => (!high(Line::Rd)).then_some(Access::Read),
            false if high(Line::Rw) => high(Line::E).then_some(Access::Read),
            false => high(Line::E).then_some(Access::Write),
        };
        if access != self.strobe.active {
            match std::mem::replace(&mut self.strobe.active, access) {
                Some(Access::Write) => self.end_write(),
                Some(Access::Read) => self.end_read(),
                None => {}
            }
            if let Some(access) = access {
                self.begin_cycle(access);
            }
        }
    }

    fn address_setup(&self) -> u64 {
        let own = &self.device.core.spec.parallel;
        match self.wires.bus {
            Bus::Parallel6800(_) => own.address_setup_6800,
            _ => own.address_setup_8080,
        }
    }

    fn begin_cycle(&mut self, access: Access) {
        let now = self.now();
        let previous = self.strobe.began.replace(now);
        let addressed = self
            .wires
            .changed(Line::Dc)
            .max(self.wires.changed(Line::Rw));
        self.check_since(
            Timing::Cycle,
            previous,
            self.device.core.spec.parallel.cycle,
        );
        self.check_since(Timing::PulseGap, self.strobe.ended, table::GAP);
        self.check_since(Timing::AddressSetup, addressed, self.address_setup());
        self.use_bus(self.wires.bus);
        if access == Access::Read {
            if self.strobe.direction == Some(Direction::Output) {
                self.flag(Violation::BusDirection);
            }
            let mask = self.wires.bus.width().mask();
            self.strobe.output = self.read(self.wires.level(Line::Dc)) & mask;
            self.wires
                .show(self.wires.levels & !mask | self.strobe.output, now);
        }
    }

    fn end_write(&mut self) {
        self.check_since(Timing::PulseWidth, self.strobe.began, table::WRITE_PULSE);
        self.check_since(
            Timing::DataSetup,
            self.wires.data_changed(),
            table::DATA_SETUP,
        );
        if self.strobe.direction == Some(Direction::Input) {
            self.flag(Violation::BusDirection);
        }
        self.strobe.ended = Some(self.now());
        self.strobe.latched = self.strobe.ended;
        self.latch_from_pins(
            self.wires
                .word(self.wires.levels & self.wires.bus.width().mask()),
        );
    }

    fn end_read(&mut self) {
        let pulse = match self.wires.bus {
            Bus::Parallel6800(_) => table::READ_PULSE_6800,
            _ => table::READ_PULSE_8080,
        };
        self.check_since(Timing::PulseWidth, self.strobe.began, pulse);
        let (now, mask) = (self.now(), self.wires.bus.width().mask());
        self.strobe.ended = Some(now);
        self.strobe.read_ended = Some(now);
        // An analyser samples on this edge, so the data has to outlast it.
        self.wires
            .show(self.wires.levels & !mask | self.strobe.output, now);
    }

    /// The data lines as the MCU sees them.
    pub(super) fn sample_data(&mut self) -> u32 {
        let held = |ended| self.now() - ended < table::READ_HOLD;
        if self.strobe.active == Some(Access::Read) || self.strobe.read_ended.is_some_and(held) {
            self.check_since(Timing::Access, self.strobe.began, table::ACCESS);
            self.strobe.output
        } else {
            self.wires.levels & self.wires.bus.width().mask()
        }
    }
}
