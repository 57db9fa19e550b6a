//! 3-wire SPI: 9-bit words, the D/C bit first.

use core::mem;

use embedded_hal::spi::SpiDevice;
use heapless::{Vec, VecView};

use super::{Bus, Dc, Transfer, interface, min};

type Words<'a> = Transfer<'a, interface::Spi3Wire>;

/// The most groups in one packed write.
const GROUPS: usize = 28;
/// The most words in one native write.
const NATIVE_WORDS: usize = 128;

fn next_word(transfer: &mut Words<'_>) -> Option<u16> {
    let dc_bit = u16::from(transfer.dc() == Dc::Data) << 8;
    transfer.next().map(|byte| dc_bit | u16::from(byte))
}

/// Up to eight words, packed into nine bytes.
#[derive(Debug, Default)]
struct WordPacker {
    bytes: [u8; 9],
    words: u8,
}

impl WordPacker {
    /// Adds a word, and returns the group's bytes if that filled it.
    fn push(&mut self, word: u16) -> Option<[u8; 9]> {
        let place = usize::from(self.words & 7);
        let [high, low] = (word << (7 - place)).to_be_bytes();
        self.bytes[place] |= high;
        self.bytes[place + 1] = low;
        self.words += 1;
        (self.words == 8).then(|| mem::take(self).bytes)
    }

    /// The next write of whole groups. Words that fill no group stay for the next transfer,
    /// unless this one ends a command or a run of pixels and NOPs can follow.
    fn next_write<'s>(
        &mut self,
        transfer: &mut Words<'_>,
        stage: &'s mut VecView<u8>,
        limit: usize,
    ) -> Option<&'s [u8]> {
        stage.clear();
        while stage.len() + 9 <= limit.min(stage.capacity()) {
            let padding = transfer.padding.filter(|_| self.words > 0);
            let Some(word) = next_word(transfer).or(padding.map(u16::from)) else {
                break;
            };
            if let Some(bytes) = self.push(word) {
                stage.extend_from_slice(&bytes).ok()?;
            }
        }
        (!stage.is_empty()).then_some(stage.as_slice())
    }
}

/// 3-wire SPI on an ordinary 8-bit `SpiDevice`, blocking or async. Tie the D/C pin low.
///
/// The controller takes 9-bit words. This bus packs each group of eight words into nine bytes, and
/// writes only whole groups. After a whole command or run of pixels, it fills the last group with a
/// command that does nothing.
///
/// # With CS tied low
///
/// A write that stops inside a group leaves the controller in the middle of a word. Nothing on the
/// data line can correct that. So connect the reset pin, and call `init` after a bus error or a
/// dropped future.
///
/// If CS is connected, the driver expects the controller to drop the partial word when CS rises.
/// Not every datasheet promises that, so a reset is the sure repair there too.
#[derive(Debug)]
pub struct Spi3Wire<S, const LIMIT: usize = 255> {
    spi: S,
    unsent: WordPacker,
}

impl<S> Spi3Wire<S> {
    /// Makes a bus that writes at most 252 bytes at a time.
    pub const fn new(spi_device: S) -> Self {
        Self {
            spi: spi_device,
            unsent: WordPacker {
                bytes: [0; 9],
                words: 0,
            },
        }
    }
}

impl<S, const LIMIT: usize> Spi3Wire<S, LIMIT> {
    const WORDS: usize = min(LIMIT / 9, GROUPS) * 8;

    /// Writes at most `BYTES` at a time, and never more than 252.
    pub fn with_write_limit<const BYTES: usize>(self) -> Spi3Wire<S, BYTES> {
        const { assert!(BYTES >= 9, "3-wire SPI needs writes of at least 9 bytes") }
        Spi3Wire {
            spi: self.spi,
            unsent: self.unsent,
        }
    }

    /// The HAL's SPI device, for example to change its clock.
    pub const fn inner_mut(&mut self) -> &mut S {
        &mut self.spi
    }

    /// Gives the device back.
    pub fn release(self) -> S {
        self.spi
    }
}

#[diagnostic::do_not_recommend]
impl<S: SpiDevice, const LIMIT: usize> Bus for Spi3Wire<S, LIMIT> {
    type Interface = interface::Spi3Wire;
    type Error = S::Error;
    const WORDS_PER_WRITE: usize = Self::WORDS;

    fn write(&mut self, transfer: &mut Words<'_>) -> Result<(), S::Error> {
        // Taken out, so that a failure discards the words of the command that it broke.
        let mut packer = mem::take(&mut self.unsent);
        let mut stage = Vec::<u8, { GROUPS * 9 }>::new();
        while let Some(bytes) = packer.next_write(transfer, &mut stage, LIMIT) {
            self.spi.write(bytes)?;
        }
        self.unsent = packer;
        Ok(())
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<S: embedded_hal_async::spi::SpiDevice, const LIMIT: usize> super::AsyncBus
    for Spi3Wire<S, LIMIT>
{
    type Interface = interface::Spi3Wire;
    type Error = S::Error;
    const WORDS_PER_WRITE: usize = Self::WORDS;

    async fn write(&mut self, transfer: &mut Words<'_>) -> Result<(), S::Error> {
        let mut packer = mem::take(&mut self.unsent);
        let mut stage = Vec::<u8, { GROUPS * 9 }>::new();
        while let Some(bytes) = packer.next_write(transfer, &mut stage, LIMIT) {
            self.spi.write(bytes).await?;
        }
        self.unsent = packer;
        Ok(())
    }
}

/// 3-wire SPI on an `SpiDevice<u16>` that the HAL has set to 9-bit words, blocking or async.
///
/// It works only with a HAL that lets you set the word size, and holds each word in a `u16`. One
/// example is rp2040-hal with a data size of 9. On embassy-stm32 and stm32f4xx-hal, `u16` means
/// 16-bit words: the code compiles, but the panel stays dark. If in doubt, use [`Spi3Wire`].
///
/// This bus needs no padding. The advice of [`Spi3Wire`] about interrupted writes applies here too.
#[derive(Debug)]
pub struct Spi9Bit<S, const LIMIT: usize = 128> {
    spi: S,
}

impl<S> Spi9Bit<S> {
    /// Makes a bus that writes at most 128 words at a time.
    pub const fn new(spi_device: S) -> Self {
        Self { spi: spi_device }
    }
}

impl<S, const LIMIT: usize> Spi9Bit<S, LIMIT> {
    const WORDS: usize = min(LIMIT, NATIVE_WORDS);

    /// Writes at most `WORDS` at a time, and never more than 128.
    pub fn with_write_limit<const WORDS: usize>(self) -> Spi9Bit<S, WORDS> {
        const { assert!(WORDS >= 1, "the SPI write limit must be at least 1 word") }
        Spi9Bit { spi: self.spi }
    }

    /// The HAL's SPI device, for example to change its clock.
    pub const fn inner_mut(&mut self) -> &mut S {
        &mut self.spi
    }

    /// Gives the device back.
    pub fn release(self) -> S {
        self.spi
    }

    fn next_write<'s>(transfer: &mut Words<'_>, stage: &'s mut VecView<u16>) -> Option<&'s [u16]> {
        stage.clear();
        for word in core::iter::from_fn(|| next_word(transfer)).take(Self::WORDS) {
            stage.push(word).ok()?;
        }
        (!stage.is_empty()).then_some(stage.as_slice())
    }
}

#[diagnostic::do_not_recommend]
impl<S: SpiDevice<u16>, const LIMIT: usize> Bus for Spi9Bit<S, LIMIT> {
    type Interface = interface::Spi3Wire;
    type Error = S::Error;
    const WORDS_PER_WRITE: usize = Self::WORDS;

    fn write(&mut self, transfer: &mut Words<'_>) -> Result<(), S::Error> {
        let mut stage = Vec::<u16, NATIVE_WORDS>::new();
        while let Some(words) = Self::next_write(transfer, &mut stage) {
            self.spi.write(words)?;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<S: embedded_hal_async::spi::SpiDevice<u16>, const LIMIT: usize> super::AsyncBus
    for Spi9Bit<S, LIMIT>
{
    type Interface = interface::Spi3Wire;
    type Error = S::Error;
    const WORDS_PER_WRITE: usize = Self::WORDS;

    async fn write(&mut self, transfer: &mut Words<'_>) -> Result<(), S::Error> {
        let mut stage = Vec::<u16, NATIVE_WORDS>::new();
        while let Some(words) = Self::next_write(transfer, &mut stage) {
            self.spi.write(words).await?;
        }
        Ok(())
    }
}
