//! Other devices on the module's I2C bus.

use embedded_hal::i2c::{self, ErrorKind, ErrorType, NoAcknowledgeSource, Operation};

use super::I2c;
use crate::Error;

/// An I2C bus with one more device on it, from [`I2c::with_device`].
///
/// It is blocking if its devices are, and async if they are.
#[derive(Clone, Debug)]
pub struct SharedI2c<B, D> {
    rest: B,
    address: u8,
    device: D,
}

impl I2c {
    /// Puts `device`, such as a model of a sensor or a mock, on the bus at a 7-bit `address`.
    ///
    /// The device gets every transaction for that address. The module sees none of them, and they
    /// take no time. An error of the device becomes the [`Error`] of the same kind.
    pub fn with_device<D>(self, address: u8, device: D) -> SharedI2c<Self, D> {
        SharedI2c {
            rest: self,
            address,
            device,
        }
    }
}

impl<B, D> SharedI2c<B, D> {
    /// Adds another device, as [`I2c::with_device`] does.
    pub fn with_device<N>(self, address: u8, device: N) -> SharedI2c<Self, N> {
        SharedI2c {
            rest: self,
            address,
            device,
        }
    }
}

impl<B, D> ErrorType for SharedI2c<B, D> {
    type Error = Error;
}

impl<B: i2c::I2c<Error = Error>, D: i2c::I2c> i2c::I2c for SharedI2c<B, D> {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        if address != self.address {
            return self.rest.transaction(address, operations);
        }
        let result = self.device.transaction(address, operations);
        result.map_err(same_kind)
    }
}

impl<B, D> embedded_hal_async::i2c::I2c for SharedI2c<B, D>
where
    B: embedded_hal_async::i2c::I2c<Error = Error>,
    D: embedded_hal_async::i2c::I2c,
{
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        if address != self.address {
            return self.rest.transaction(address, operations).await;
        }
        let result = self.device.transaction(address, operations).await;
        result.map_err(same_kind)
    }
}

fn same_kind(error: impl i2c::Error) -> Error {
    match error.kind() {
        ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data) => Error::NackData,
        ErrorKind::NoAcknowledge(_) => Error::NackAddress,
        ErrorKind::Bus => Error::Bus,
        ErrorKind::ArbitrationLoss => Error::ArbitrationLoss,
        ErrorKind::Overrun => Error::Overrun,
        _ => Error::Other,
    }
}
