//! Buses, pins and a delay that only print what they are asked to do.
//!
//! `src/traffic.rs` of the measuring tool reads the events.

use core::convert::Infallible;

use embedded_hal::{delay::DelayNs, digital, i2c, spi};

use crate::board::print;

pub struct I2c;

impl i2c::ErrorType for I2c {
    type Error = Infallible;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        print(b'A', &[address]);
        for operation in operations {
            if let i2c::Operation::Write(bytes) = operation {
                print(b'I', bytes);
            }
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        i2c::I2c::transaction(self, address, operations)
    }
}

pub struct Spi;

impl spi::ErrorType for Spi {
    type Error = Infallible;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let spi::Operation::Write(bytes) = operation {
                print(b'S', bytes);
            }
        }
        Ok(())
    }
}

pub struct Pin<const EVENT: u8>;

pub const DC: Pin<b'D'> = Pin;
pub const RESET: Pin<b'R'> = Pin;

impl<const EVENT: u8> digital::ErrorType for Pin<EVENT> {
    type Error = Infallible;
}

impl<const EVENT: u8> digital::OutputPin for Pin<EVENT> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        print(EVENT, &[0]);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        print(EVENT, &[1]);
        Ok(())
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, nanoseconds: u32) {
        print(b'W', &nanoseconds.to_be_bytes());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        DelayNs::delay_ns(self, nanoseconds);
    }
}
