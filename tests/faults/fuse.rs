//! HAL peripherals that break off after a number of bytes, however those are split into writes.

use std::{cell::Cell, rc::Rc};

use embedded_hal::{i2c, spi};
use ssd13xx_sim::{Error, Sim};

/// Stalls one write. A blocking call then fails, and an async one waits to be dropped.
#[derive(Clone)]
pub struct Fuse {
    sim: Sim,
    bytes_left: Rc<Cell<Option<usize>>>,
    period: Rc<Cell<Option<usize>>>,
}

impl Fuse {
    pub fn new(sim: &Sim) -> Self {
        Self {
            sim: sim.clone(),
            bytes_left: Rc::default(),
            period: Rc::default(),
        }
    }

    pub fn blow_after(&self, bytes: usize) {
        self.bytes_left.set(Some(bytes));
    }

    /// Lets `period` bytes through before each failure. With none, nothing fails.
    pub fn blow_every(&self, period: Option<usize>) {
        self.bytes_left.set(period);
        self.period.set(period);
    }

    pub fn disarm(&self) {
        self.blow_every(None);
    }

    pub fn guard<T>(&self, device: impl FnOnce(&Sim) -> T) -> Fused<T> {
        Fused(device(&self.sim), self.clone())
    }

    fn pass(&self, bytes: usize) {
        if let Some(left) = self.bytes_left.get() {
            self.bytes_left
                .set(left.checked_sub(bytes).or(self.period.get()));
            if left < bytes {
                self.sim.stall_write(0, left);
            }
        }
    }
}

pub struct Fused<T>(T, Fuse);

impl<T> i2c::ErrorType for Fused<T> {
    type Error = Error;
}

impl<T> spi::ErrorType for Fused<T> {
    type Error = Error;
}

macro_rules! fused {
    ($hal:ident $(, $async:ident, $await:ident)?) => {
        impl<T: $hal::i2c::I2c<Error = Error>> $hal::i2c::I2c for Fused<T> {
            $($async)? fn transaction(
                &mut self,
                address: u8,
                operations: &mut [i2c::Operation<'_>],
            ) -> Result<(), Error> {
                if let [i2c::Operation::Write(bytes)] = operations {
                    self.1.pass(bytes.len());
                }
                self.0.transaction(address, operations)$(.$await)?
            }
        }

        impl<W: Copy + 'static, T> $hal::spi::SpiDevice<W> for Fused<T>
        where
            T: $hal::spi::SpiDevice<W, Error = Error>,
        {
            $($async)? fn transaction(
                &mut self,
                operations: &mut [spi::Operation<'_, W>],
            ) -> Result<(), Error> {
                if let [spi::Operation::Write(words)] = operations {
                    self.1.pass(words.len());
                }
                self.0.transaction(operations)$(.$await)?
            }
        }
    };
}

fused!(embedded_hal);
fused!(embedded_hal_async, async, await);
