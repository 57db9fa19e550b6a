//! A bus that only adds up what its traffic costs.

use std::{cell::Cell, convert::Infallible, rc::Rc};

use embedded_hal::{delay::DelayNs, i2c, spi};
use scenes::FRAMES;

/// What starting an SPI write costs, in bytes.
pub const SPI_WRITE: usize = 4;

/// Counts every byte, the address of each I2C write, and [`SPI_WRITE`] for each SPI write.
#[derive(Clone, Default)]
pub struct Meter(Rc<Cell<usize>>);

impl Meter {
    pub fn add(&self, bytes: usize) {
        self.0.set(self.0.get() + bytes);
    }

    /// The mean cost of frames 1 to [`FRAMES`]. Frame 0 is not counted.
    pub fn mean(&self, mut frame: impl FnMut(u32)) -> f64 {
        frame(0);
        self.0.set(0);
        (1..=FRAMES).for_each(frame);
        self.0.get() as f64 / f64::from(FRAMES)
    }
}

impl i2c::ErrorType for Meter {
    type Error = Infallible;
}

impl i2c::I2c for Meter {
    fn transaction(
        &mut self,
        _: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        for operation in operations {
            if let i2c::Operation::Write(bytes) = operation {
                self.add(1 + bytes.len());
            }
        }
        Ok(())
    }
}

impl embedded_hal_02::blocking::i2c::Write for Meter {
    type Error = Infallible;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        i2c::I2c::write(self, address, bytes)
    }
}

impl spi::ErrorType for Meter {
    type Error = Infallible;
}

impl spi::SpiDevice for Meter {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let spi::Operation::Write(bytes) = operation {
                self.add(SPI_WRITE + bytes.len());
            }
        }
        Ok(())
    }
}

impl DelayNs for Meter {
    fn delay_ns(&mut self, _: u32) {}
}
