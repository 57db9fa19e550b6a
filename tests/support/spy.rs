//! HAL peripherals that let a test watch them.

use std::{cell::RefCell, rc::Rc};

use embedded_hal::{i2c, spi};
use ssd13xx_sim::Error;

type Inspector = Box<dyn Fn(&[u8])>;

/// Shows each write to the test, and takes nothing but plain writes.
pub struct Spy<T> {
    inner: T,
    inspect: Inspector,
}

/// The bytes of each write so far.
pub type Writes = Rc<RefCell<Vec<Vec<u8>>>>;

impl<T> Spy<T> {
    pub fn new(inner: T, inspect: impl Fn(&[u8]) + 'static) -> Self {
        Self {
            inner,
            inspect: Box::new(inspect),
        }
    }

    pub fn recording(inner: T) -> (Self, Writes) {
        let writes = Writes::default();
        let log = writes.clone();
        let spy = Self::new(inner, move |bytes| log.borrow_mut().push(bytes.to_vec()));
        (spy, writes)
    }
}

impl<T> i2c::ErrorType for Spy<T> {
    type Error = Error;
}

impl<T: i2c::I2c<Error = Error>> i2c::I2c for Spy<T> {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Error> {
        (self.inspect)(bytes);
        self.inner.write(address, bytes)
    }

    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Result<(), Error> {
        panic!("this HAL has no I2C transactions")
    }
}

impl<T: i2c::I2c<Error = Error>> embedded_hal_async::i2c::I2c for Spy<T> {
    async fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Error> {
        i2c::I2c::write(self, address, bytes)
    }

    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Error> {
        i2c::I2c::transaction(self, address, operations)
    }
}

impl<T> spi::ErrorType for Spy<T> {
    type Error = Error;
}

impl<T: spi::SpiDevice<Error = Error>> spi::SpiDevice for Spy<T> {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Error> {
        let [spi::Operation::Write(bytes)] = operations else {
            panic!("this HAL takes one write at a time, not {operations:?}")
        };
        (self.inspect)(bytes);
        self.inner.write(bytes)
    }
}

/// The sending half of an `SpiBus`.
pub trait Transmit {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Error>;

    fn flush(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

/// An `SpiBus` that can only send.
pub struct NoMiso<T>(pub T);

impl<T> spi::ErrorType for NoMiso<T> {
    type Error = Error;
}

impl<T: Transmit> spi::SpiBus for NoMiso<T> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.0.flush()
    }

    fn read(&mut self, _: &mut [u8]) -> Result<(), Error> {
        panic!("there is no MISO")
    }

    fn transfer(&mut self, read: &mut [u8], _: &[u8]) -> Result<(), Error> {
        self.read(read)
    }

    fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), Error> {
        self.read(bytes)
    }
}
