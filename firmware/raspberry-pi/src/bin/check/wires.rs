//! One type for the wires of Linux and of the emulator, so that the driver is built once for both.

use std::{cell::RefCell, fmt, rc::Rc};

use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin, PinState},
    i2c::{self, I2c},
    spi::{self, SpiDevice},
};
use ssd13xx::I2cAddress;

/// A HAL's peripherals.
pub struct Hal<I, S, P, D> {
    pub bus: HalBus<I, S, P>,
    pub reset: Option<P>,
    pub delay: D,
}

pub enum HalBus<I, S, P> {
    I2c(I),
    Spi { spi: S, dc: P },
}

/// The I2C bus, the SPI device and the delay. Clones share them.
#[derive(Clone)]
pub struct Wires {
    hal: Rc<RefCell<dyn AnyHal>>,
    pub address: I2cAddress,
}

pub struct Pin(Wires, Line);

#[derive(Clone, Copy)]
pub enum Line {
    Dc,
    Reset,
}

/// A HAL's error, as text.
pub struct WireError(String, i2c::ErrorKind);

type Sent = Result<(), WireError>;

impl Wires {
    pub fn new<I, S, P, D>(hal: Hal<I, S, P, D>, address: I2cAddress) -> Self
    where
        I: I2c + 'static,
        S: SpiDevice + 'static,
        P: OutputPin + 'static,
        D: DelayNs + 'static,
    {
        let hal = Rc::new(RefCell::new(hal));
        Self { hal, address }
    }

    pub fn pin(&self, line: Line) -> Pin {
        Pin(self.clone(), line)
    }

    /// Sends a command byte that the driver does not know of, as noise would.
    pub fn send_stray(&self, opcode: u8) -> Sent {
        self.hal.borrow_mut().command(self.address as u8, opcode)
    }
}

trait AnyHal {
    fn i2c(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Sent;
    fn spi(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Sent;
    fn set(&mut self, line: Line, level: PinState) -> Sent;
    fn command(&mut self, address: u8, opcode: u8) -> Sent;
    fn delay_ns(&mut self, nanoseconds: u32);
}

impl<I: I2c, S: SpiDevice, P: OutputPin, D: DelayNs> AnyHal for Hal<I, S, P, D> {
    fn i2c(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Sent {
        let HalBus::I2c(i2c) = &mut self.bus else {
            return Err(WireError::other("the bus is not I2C"));
        };
        i2c.transaction(address, operations)
            .map_err(|error| WireError(format!("{error:?}"), i2c::Error::kind(&error)))
    }

    fn spi(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Sent {
        let HalBus::Spi { spi, .. } = &mut self.bus else {
            return Err(WireError::other("the bus is not SPI"));
        };
        spi.transaction(operations).map_err(WireError::other)
    }

    fn set(&mut self, line: Line, level: PinState) -> Sent {
        let pin = match (line, &mut self.bus) {
            (Line::Reset, _) => self.reset.as_mut(),
            (Line::Dc, HalBus::Spi { dc, .. }) => Some(dc),
            (Line::Dc, HalBus::I2c(_)) => None,
        };
        pin.map_or(Ok(()), |pin| pin.set_state(level).map_err(WireError::other))
    }

    fn command(&mut self, address: u8, opcode: u8) -> Sent {
        if let HalBus::I2c(_) = self.bus {
            return self.i2c(address, &mut [i2c::Operation::Write(&[0x00, opcode])]);
        }
        self.set(Line::Dc, PinState::Low)?;
        self.spi(&mut [spi::Operation::Write(&[opcode])])
    }

    fn delay_ns(&mut self, nanoseconds: u32) {
        self.delay.delay_ns(nanoseconds);
    }
}

impl i2c::ErrorType for Wires {
    type Error = WireError;
}

impl I2c for Wires {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Sent {
        self.hal.borrow_mut().i2c(address, operations)
    }
}

impl spi::ErrorType for Wires {
    type Error = WireError;
}

impl SpiDevice for Wires {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Sent {
        self.hal.borrow_mut().spi(operations)
    }
}

impl DelayNs for Wires {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.hal.borrow_mut().delay_ns(nanoseconds);
    }
}

impl digital::ErrorType for Pin {
    type Error = WireError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Sent {
        self.0.hal.borrow_mut().set(self.1, PinState::Low)
    }

    fn set_high(&mut self) -> Sent {
        self.0.hal.borrow_mut().set(self.1, PinState::High)
    }
}

impl WireError {
    fn other(error: impl fmt::Debug) -> Self {
        Self(format!("{error:?}"), i2c::ErrorKind::Other)
    }
}

impl fmt::Debug for WireError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Display for WireError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for WireError {}

impl i2c::Error for WireError {
    fn kind(&self) -> i2c::ErrorKind {
        self.1
    }
}

impl spi::Error for WireError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl digital::Error for WireError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}
