//! The wires between the microcontroller and the controller.
//!
//! | Wires | Bus |
//! |---|---|
//! | I2C | [`I2c`] |
//! | 4-wire SPI | [`Spi`] |
//! | 3-wire SPI | [`Spi3Wire`], or [`Spi9Bit`] where the HAL has 9-bit words |
//! | Parallel | [`Parallel8080`], [`Parallel6800`] |
//! | Any display-interface 0.5 bus | `DisplayInterface` (feature `display-interface`) |
//! | Anything else | Implement [`Bus`] |
//!
//! Each bus works with the blocking display and with the async one. Not every controller has every
//! bus: see [`HasInterface`](crate::chip::HasInterface). A wrong pair is a compile error.
//!
//! D/C is the pin that tells the controller whether a word is data or a command. A *word* is what
//! one bus cycle carries, which is a byte on most buses.

#[cfg(feature = "display-interface")]
mod display_interface;
mod i2c;
pub mod interface;
pub mod parallel;
mod spi;
mod three_wire;

pub(crate) mod cost;
pub(crate) mod layout;
pub(crate) mod rows;
mod transfer;

#[cfg(feature = "display-interface")]
pub use self::display_interface::DisplayInterface;
pub use i2c::{I2c, I2cAddress, I2cAddressError};
pub use parallel::{Parallel6800, Parallel8080};
pub use spi::{Spi, SpiError};
pub use three_wire::{Spi3Wire, Spi9Bit};
pub use transfer::{Dc, Transfer};

use interface::Interface;

const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

/// A blocking way to reach the controller.
///
/// # A bus of your own
///
/// With a memory controller (FSMC, SEMC), the panel has two addresses: one for each level of D/C.
///
/// ```
/// use core::convert::Infallible;
/// use ssd13xx::bus::{interface::Parallel16, Bus, Dc, Transfer};
/// # struct Register;
/// # impl Register { fn write(&self, _: u16) {} }
///
/// struct Fsmc {
///     command: Register,
///     data: Register,
/// }
///
/// impl Bus for Fsmc {
///     type Interface = Parallel16;
///     type Error = Infallible;
///
///     fn write(&mut self, transfer: &mut Transfer<'_, Parallel16>) -> Result<(), Infallible> {
///         let register = match transfer.dc() {
///             Dc::Command => &self.command,
///             Dc::Data => &self.data,
///         };
///         transfer.for_each(|word| register.write(word));
///         Ok(())
///     }
/// }
/// # let fsmc = Fsmc { command: Register, data: Register };
/// let display = ssd13xx::Display::new(fsmc, ssd13xx::panel::Ssd1351_128x128);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking display bus",
    note = "wrap the HAL's peripheral in `bus::I2c::new(i2c)` or `bus::Spi::new(spi_device, dc)`",
    note = "SPI needs an `SpiDevice`: make one from an `SpiBus` and its CS pin with `embedded_hal_bus::spi::ExclusiveDevice`",
    note = "for an async peripheral, use `ssd13xx::asynch::Display` and `ssd13xx::asynch::DisplayError` (feature `async`)"
)]
pub trait Bus {
    /// The controller interface that these wires drive.
    type Interface: Interface;
    /// The HAL's error.
    type Error;

    /// The most words of a transfer that fit in one write.
    ///
    /// The bus splits transfers itself. The driver only uses this to calculate what they cost.
    const WORDS_PER_WRITE: usize = usize::MAX;

    /// Sends every word of `transfer`, which is never empty, and returns when all are sent.
    ///
    /// # Errors
    ///
    /// The HAL's error. The driver then assumes that none, some or all of the words arrived.
    fn write(&mut self, transfer: &mut Transfer<'_, Self::Interface>) -> Result<(), Self::Error>;
}

/// An async way to reach the controller. See [`Bus`] for an example.
///
/// It needs the feature `async`.
#[cfg(feature = "async")]
#[allow(async_fn_in_trait)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async display bus",
    note = "wrap the HAL's async peripheral in `bus::I2c::new(i2c)` or `bus::Spi::new(spi_device, dc)`",
    note = "SPI needs an `SpiDevice`: make one from an `SpiBus` and its CS pin with `embedded_hal_bus::spi::ExclusiveDevice`, with that crate's `async` feature",
    note = "for a blocking peripheral, use `ssd13xx::Display` and `ssd13xx::DisplayError`"
)]
pub trait AsyncBus {
    /// The controller interface that these wires drive.
    type Interface: Interface;
    /// The HAL's error.
    type Error;

    /// The most words of a transfer that fit in one write. See [`Bus::WORDS_PER_WRITE`].
    const WORDS_PER_WRITE: usize = usize::MAX;

    /// Sends every word of `transfer`, which is never empty, and returns when all are sent.
    ///
    /// # Errors
    ///
    /// The HAL's error. The driver then assumes that none, some or all of the words arrived. It
    /// assumes the same when the future is dropped.
    async fn write(
        &mut self,
        transfer: &mut Transfer<'_, Self::Interface>,
    ) -> Result<(), Self::Error>;
}

/// A bus that can also read from the controller. In this crate, only the parallel buses can.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read from the controller",
    note = "reading needs a parallel bus whose data lines implement `bus::parallel::ReadLines`"
)]
pub trait ReadBus: Bus {
    /// Runs one read cycle for each element of `words`.
    ///
    /// Before a read, the driver calls it with an empty slice, to learn whether reading can work.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    fn read(
        &mut self,
        dc: Dc,
        words: &mut [<Self::Interface as Interface>::Word],
    ) -> Result<(), Self::Error>;
}

impl<B: Bus + ?Sized> Bus for &mut B {
    type Interface = B::Interface;
    type Error = B::Error;
    const WORDS_PER_WRITE: usize = B::WORDS_PER_WRITE;

    fn write(&mut self, transfer: &mut Transfer<'_, B::Interface>) -> Result<(), B::Error> {
        B::write(self, transfer)
    }
}

#[cfg(feature = "async")]
impl<B: AsyncBus + ?Sized> AsyncBus for &mut B {
    type Interface = B::Interface;
    type Error = B::Error;
    const WORDS_PER_WRITE: usize = B::WORDS_PER_WRITE;

    async fn write(&mut self, transfer: &mut Transfer<'_, B::Interface>) -> Result<(), B::Error> {
        B::write(self, transfer).await
    }
}

impl<B: ReadBus + ?Sized> ReadBus for &mut B {
    fn read(
        &mut self,
        dc: Dc,
        words: &mut [<B::Interface as Interface>::Word],
    ) -> Result<(), B::Error> {
        B::read(self, dc, words)
    }
}
