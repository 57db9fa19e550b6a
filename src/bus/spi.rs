//! 4-wire SPI.

use core::fmt;

use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use heapless::Vec;

use super::{Bus, Transfer, interface, rows::GATHERED_BYTES};

/// 4-wire SPI, on a blocking or async embedded-hal `SpiDevice` in mode 0 or 3.
///
/// Each write comes from the microcontroller's RAM, and has at most `LIMIT` bytes. CS may be tied
/// low.
///
/// ```
/// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1351_128x128);
/// # let (spi_device, dc) = (sim.spi(), sim.dc());
/// // Linux's spidev takes 4096 bytes at a time.
/// let bus = ssd13xx::bus::Spi::new(spi_device, dc).with_write_limit::<4096>();
/// ```
#[doc(alias("SPIInterface"))]
#[derive(Debug)]
pub struct Spi<S, DC, const LIMIT: usize = 65535> {
    spi: S,
    dc: DC,
}

/// Which wire of an [`Spi`] failed, with the HAL's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SpiError<S, DC> {
    /// The SPI device.
    Spi(S),
    /// The D/C pin.
    Dc(DC),
}

impl<S, DC> Spi<S, DC> {
    /// Makes a bus that writes at most 65535 bytes at a time. `dc` is the D/C pin.
    pub const fn new(spi_device: S, dc: DC) -> Self {
        Self {
            spi: spi_device,
            dc,
        }
    }
}

impl<S, DC, const LIMIT: usize> Spi<S, DC, LIMIT> {
    /// Writes at most `BYTES` at a time.
    pub fn with_write_limit<const BYTES: usize>(self) -> Spi<S, DC, BYTES> {
        const { assert!(BYTES >= 1, "the SPI write limit must be at least 1 byte") }
        Spi {
            spi: self.spi,
            dc: self.dc,
        }
    }

    /// The HAL's SPI device, for example to change its clock.
    pub const fn inner_mut(&mut self) -> &mut S {
        &mut self.spi
    }

    /// Gives the device and the D/C pin back.
    pub fn release(self) -> (S, DC) {
        (self.spi, self.dc)
    }
}

#[diagnostic::do_not_recommend]
impl<S: SpiDevice, DC: OutputPin, const LIMIT: usize> Bus for Spi<S, DC, LIMIT> {
    type Interface = interface::Spi;
    type Error = SpiError<S::Error, DC::Error>;
    const WORDS_PER_WRITE: usize = LIMIT;

    // Inlined, its stage would be on the stack while a job draws.
    #[inline(never)]
    fn write(&mut self, transfer: &mut Transfer<'_, interface::Spi>) -> Result<(), Self::Error> {
        let level = transfer.dc().into();
        self.dc.set_state(level).map_err(SpiError::Dc)?;
        let mut stage = Vec::<u8, GATHERED_BYTES>::new();
        while let Some(bytes) = transfer.rows.next_write(&mut stage, LIMIT) {
            self.spi.write(bytes).map_err(SpiError::Spi)?;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<S, DC, const LIMIT: usize> super::AsyncBus for Spi<S, DC, LIMIT>
where
    S: embedded_hal_async::spi::SpiDevice,
    DC: OutputPin,
{
    type Interface = interface::Spi;
    type Error = SpiError<S::Error, DC::Error>;
    const WORDS_PER_WRITE: usize = LIMIT;

    async fn write(
        &mut self,
        transfer: &mut Transfer<'_, interface::Spi>,
    ) -> Result<(), Self::Error> {
        let level = transfer.dc().into();
        self.dc.set_state(level).map_err(SpiError::Dc)?;
        let mut stage = Vec::<u8, GATHERED_BYTES>::new();
        while let Some(bytes) = transfer.rows.next_write(&mut stage, LIMIT) {
            self.spi.write(bytes).await.map_err(SpiError::Spi)?;
        }
        Ok(())
    }
}

impl<S: fmt::Debug, DC: fmt::Debug> fmt::Display for SpiError<S, DC> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spi(error) => write!(f, "the SPI device failed: {error:?}"),
            Self::Dc(error) => write!(f, "the D/C pin failed: {error:?}"),
        }
    }
}

impl<S: fmt::Debug, DC: fmt::Debug> core::error::Error for SpiError<S, DC> {}
