//! A bus that only adds up what its traffic costs.

use std::{cell::Cell, convert::Infallible, rc::Rc};

use embedded_hal::{delay::DelayNs, i2c, spi};

/// Counted frames in each scene.
const FRAMES: u32 = 20;

/// What starting an SPI write costs, in bytes.
const SPI_WRITE: usize = 4;

/// Counts every byte, the address of each I2C write, and [`SPI_WRITE`] for each SPI write.
#[derive(Clone, Default)]
pub struct Meter(Rc<Cell<usize>>);

impl Meter {
    pub fn add(&self, bytes: usize) {
        self.0.set(self.0.get() + bytes);
    }

    /// The cost of frames 1 to [`FRAMES`]. Frame 0 is not counted.
    pub fn measure(&self, mut frame: impl FnMut(u32)) -> Cost {
        frame(0);
        let (mut sum, mut most) = (0, 0);
        for n in 1..=FRAMES {
            self.0.set(0);
            frame(n);
            (sum, most) = (sum + self.0.get(), most.max(self.0.get()));
        }
        let mean = sum as f64 / f64::from(FRAMES);
        Cost { mean, most }
    }
}

/// What a frame costs on average, and what the dearest one costs.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub mean: f64,
    pub most: usize,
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
