//! Any bus of the display-interface crate.

use core::marker::PhantomData;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use heapless::{Vec, VecView};

use super::{
    Bus, Dc, Transfer,
    interface::{self, Interface},
    min,
    rows::GATHERED_BYTES,
};

/// display-interface-i2c 0.5 panics on a longer command slice.
const COMMAND_BYTES: usize = 7;

/// Any display-interface 0.5 bus, blocking or async. `I` is the interface that it drives.
///
/// It needs the feature `display-interface`.
///
/// Use one of this crate's own buses if you can. display-interface loses the HAL's error, and sends
/// I2C in 16-byte pieces.
///
/// ```
/// # let i2c = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64).i2c();
/// let interface = display_interface_i2c::I2CInterface::new(i2c, 0x3C, 0x40);
/// let bus = ssd13xx::bus::DisplayInterface::i2c(interface);
/// ```
#[doc(alias("WriteOnlyDataCommand"))]
#[derive(Debug)]
pub struct DisplayInterface<D, I = interface::Spi, const LIMIT: usize = 65535> {
    inner: D,
    interface: PhantomData<I>,
}

impl<D> DisplayInterface<D> {
    /// Wraps a 4-wire SPI bus.
    pub const fn spi(inner: D) -> Self {
        Self::wrap(inner)
    }
}

impl<D> DisplayInterface<D, interface::I2c> {
    /// Wraps an I2C bus.
    pub const fn i2c(inner: D) -> Self {
        Self::wrap(inner)
    }
}

impl<D> DisplayInterface<D, interface::Parallel8> {
    /// Wraps a parallel bus with 8 data lines.
    pub const fn parallel8(inner: D) -> Self {
        Self::wrap(inner)
    }
}

impl<D> DisplayInterface<D, interface::Parallel16> {
    /// Wraps a parallel bus with 16 data lines.
    pub const fn parallel16(inner: D) -> Self {
        Self::wrap(inner)
    }
}

impl<D, I: Interface, const LIMIT: usize> DisplayInterface<D, I, LIMIT> {
    const WORDS: usize = min(LIMIT, I::DISPLAY_INTERFACE_WORDS);

    const fn wrap(inner: D) -> Self {
        Self {
            inner,
            interface: PhantomData,
        }
    }

    /// Gives the wrapped bus at most `WORDS` at a time, in place of 65535.
    ///
    /// An I2C bus adds its control byte to those words.
    pub fn with_write_limit<const WORDS: usize>(self) -> DisplayInterface<D, I, WORDS> {
        const { assert!(WORDS >= 1, "the write limit must be at least 1 word") }
        DisplayInterface::wrap(self.inner)
    }

    /// The wrapped bus.
    pub const fn inner_mut(&mut self) -> &mut D {
        &mut self.inner
    }

    /// Gives the wrapped bus back.
    pub fn release(self) -> D {
        self.inner
    }
}

/// Room for one write, in the word size of the bus.
#[derive(Default)]
struct Stage {
    bytes: Vec<u8, GATHERED_BYTES>,
    words: Vec<u16, 16>,
}

impl Stage {
    /// Always a slice: display-interface-i2c 0.5 panics on, or lengthens, what an iterator gives.
    fn next_write<'s, 't: 's, I: Interface>(
        &'s mut self,
        transfer: &mut Transfer<'t, I>,
        limit: usize,
    ) -> Option<DataFormat<'s>> {
        if I::LINES > 8 {
            return Self::next_words(&mut self.words, transfer, limit);
        }
        let limit = match transfer.dc() {
            Dc::Command => limit.min(COMMAND_BYTES),
            Dc::Data => limit,
        };
        let bytes = transfer.rows.next_write(&mut self.bytes, limit);
        bytes.map(DataFormat::U8)
    }

    fn next_words<'s, I: Interface>(
        words: &'s mut VecView<u16>,
        transfer: &mut Transfer<'_, I>,
        limit: usize,
    ) -> Option<DataFormat<'s>> {
        words.clear();
        for word in transfer.take(limit.min(words.capacity())) {
            words.push(Into::<u32>::into(word) as u16).ok()?;
        }
        (!words.is_empty()).then_some(DataFormat::U16(words))
    }
}

impl<D: WriteOnlyDataCommand, I: Interface, const LIMIT: usize> Bus
    for DisplayInterface<D, I, LIMIT>
{
    type Interface = I;
    type Error = DisplayError;
    const WORDS_PER_WRITE: usize = Self::WORDS;

    fn write(&mut self, transfer: &mut Transfer<'_, I>) -> Result<(), DisplayError> {
        let (dc, mut stage) = (transfer.dc(), Stage::default());
        while let Some(words) = stage.next_write(transfer, Self::WORDS) {
            match dc {
                Dc::Command => self.inner.send_commands(words)?,
                Dc::Data => self.inner.send_data(words)?,
            }
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<D, I, const LIMIT: usize> super::AsyncBus for DisplayInterface<D, I, LIMIT>
where
    D: display_interface::AsyncWriteOnlyDataCommand,
    I: Interface,
{
    type Interface = I;
    type Error = DisplayError;
    const WORDS_PER_WRITE: usize = Self::WORDS;

    async fn write(&mut self, transfer: &mut Transfer<'_, I>) -> Result<(), DisplayError> {
        let (dc, mut stage) = (transfer.dc(), Stage::default());
        while let Some(words) = stage.next_write(transfer, Self::WORDS) {
            match dc {
                Dc::Command => self.inner.send_commands(words).await?,
                Dc::Data => self.inner.send_data(words).await?,
            }
        }
        Ok(())
    }
}
