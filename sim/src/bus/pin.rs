//! Single pins and the whole data port.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};

use super::Wires;
use crate::{Bus, Direction, Error, Line, Sim, Switch, board::Board};

/// One wire to the module.
///
/// As an input, a data line gives what the chip drives during a read. It needs
/// no turning round; use a [`Port`] to have the direction checked.
#[derive(Clone, Debug)]
pub struct Pin {
    sim: Sim,
    line: Line,
}

/// All the data lines of a parallel bus as one register, with D0 in bit 0.
#[derive(Clone, Debug)]
pub struct Port(pub(super) Sim);

/// # Buses and pins
///
/// Use one kind of bus for each `Sim`, as on a real board.
impl Sim {
    /// The D/C line, which starts low.
    pub fn dc(&self) -> Pin {
        self.pin(Line::Dc)
    }

    /// RES#, which starts high.
    pub fn reset(&self) -> Pin {
        self.pin(Line::Reset)
    }

    /// The pin that switches the panel supply, which starts off.
    ///
    /// On glass whose supply is [always on](Switch::AlwaysOn), this fits an
    /// active-high switch.
    pub fn supply(&self) -> Pin {
        let core = &mut self.board().device.core;
        if core.glass.switch == Switch::AlwaysOn {
            core.glass.switch = Switch::PinActiveHigh;
            core.settle();
        }
        self.pin(Line::Supply)
    }

    pub(super) fn cs(&self) -> Pin {
        let mut board = self.board();
        let now = board.now();
        board.wires.set(Line::Cs, PinState::High, now);
        self.pin(Line::Cs)
    }

    pub(super) fn pin(&self, line: Line) -> Pin {
        Pin {
            sim: self.clone(),
            line,
        }
    }
}

impl ErrorType for Pin {
    type Error = Error;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.sim.board().drive(self.line, PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.sim.board().drive(self.line, PinState::High)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Error> {
        let mut board = self.sim.board();
        board.operate(self.line)?;
        let levels = match self.line {
            Line::Data(_) => board.sample_data(),
            _ => board.wires.levels,
        };
        Ok(levels & Wires::mask(self.line) != 0)
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}

impl Port {
    /// Sets every data line in one operation. Bits beyond the bus are ignored.
    ///
    /// # Errors
    ///
    /// Like the other methods, only after [`Sim::fail_pin`] on [`Line::Port`].
    pub fn write(&mut self, word: u32) -> Result<(), Error> {
        let mut board = self.0.board();
        board.operate(Line::Port)?;
        board.strobe.direction.get_or_insert(Direction::Output);
        let (mask, now) = (board.wires.bus.width().mask(), board.now());
        if board.wires.set_bits(mask, word, now) {
            board.parallel_edge(Line::Port);
        }
        Ok(())
    }

    /// Samples every data line in one operation.
    pub fn read(&mut self) -> Result<u32, Error> {
        let mut board = self.0.board();
        board.operate(Line::Port)?;
        Ok(board.sample_data())
    }

    /// Turns the data lines round. They are outputs from the first write.
    pub fn set_direction(&mut self, direction: Direction) -> Result<(), Error> {
        let mut board = self.0.board();
        board.operate(Line::Port)?;
        board.strobe.direction = Some(direction);
        Ok(())
    }
}

impl Board {
    /// Gives the pins the meaning that they have on `bus`, with CS tied low.
    pub(super) fn wire_pins(&mut self, bus: Bus) {
        self.wires.bus = bus;
        self.wires.set(Line::Cs, PinState::Low, self.now());
    }

    /// Spends the time of one pin operation, which may then fail.
    fn operate(&mut self, line: Line) -> Result<(), Error> {
        self.advance(self.pin_time);
        self.traffic.pin_operations += 1;
        if matches!(line, Line::Data(_) | Line::Port) {
            self.traffic.data_line_operations += 1;
        }
        self.faults.next_pin_operation(line)
    }

    fn drive(&mut self, line: Line, level: PinState) -> Result<(), Error> {
        self.operate(line)?;
        let before = self.wires.changed(line);
        if self.wires.set(line, level, self.now()) {
            match (line, self.wires.bus) {
                (Line::Reset, _) => self.drive_reset(level),
                (Line::Supply, _) => self.set_supply(level),
                (_, Bus::Parallel8080(_) | Bus::Parallel6800(_)) => self.parallel_edge(line),
                _ => self.serial_edge(line, before),
            }
        }
        Ok(())
    }
}
