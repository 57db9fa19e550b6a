//! I2C.

use core::fmt;

use heapless::{Vec, VecView};

use super::{Bus, Dc, Transfer, interface};

/// The controller's 7-bit I2C address.
///
/// Many modules have the 8-bit form printed on them. 0x78 is [`X3C`](Self::X3C), and 0x7A is
/// [`X3D`](Self::X3D).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum I2cAddress {
    /// 0x3C: the SA0 (D/C) pin is low.
    #[default]
    X3C = 0x3C,
    /// 0x3D: the SA0 (D/C) pin is high.
    X3D = 0x3D,
}

/// Accepts the 7-bit addresses `0x3C` and `0x3D`.
///
/// ```
/// use ssd13xx::I2cAddress;
///
/// assert_eq!(I2cAddress::try_from(0x3D), Ok(I2cAddress::X3D));
/// assert!(I2cAddress::try_from(0x78).is_err());
/// ```
impl TryFrom<u8> for I2cAddress {
    type Error = I2cAddressError;

    fn try_from(address: u8) -> Result<Self, I2cAddressError> {
        match address {
            0x3C => Ok(Self::X3C),
            0x3D => Ok(Self::X3D),
            0x78 => Err(I2cAddressError::EightBitForm { meant: Self::X3C }),
            0x7A => Err(I2cAddressError::EightBitForm { meant: Self::X3D }),
            _ => Err(I2cAddressError::Unknown { address }),
        }
    }
}

/// Why a number is not an [`I2cAddress`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum I2cAddressError {
    /// The number is 0x78 or 0x7A, which is the address followed by the read/write bit.
    EightBitForm {
        /// The same address in 7 bits.
        meant: I2cAddress,
    },
    /// The controllers cannot have this address.
    Unknown {
        /// The number that was given.
        address: u8,
    },
}

impl fmt::Display for I2cAddressError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::EightBitForm { meant } => write!(
                f,
                "{:#04X} is the 8-bit form of the I2C address, with the read/write bit: use {:#04X}",
                (meant as u8) << 1,
                meant as u8
            ),
            Self::Unknown { address } => write!(
                f,
                "the I2C address must be 0x3C or 0x3D (0x78 or 0x7A on the module's label), not {address:#04X}"
            ),
        }
    }
}

impl core::error::Error for I2cAddressError {}

/// I2C, on a blocking or async embedded-hal `I2c`.
///
/// Each packet is one plain `write` from the microcontroller's RAM. It has at most `LIMIT` bytes,
/// including the control byte.
///
/// ```
/// use ssd13xx::bus::{I2c, I2cAddress};
/// # let i2c = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64).i2c();
///
/// let bus = I2c::new(i2c).with_address(I2cAddress::X3D).with_write_limit::<32>();
/// ```
#[doc(alias("I2CDisplayInterface", "I2CInterface"))]
#[derive(Debug)]
pub struct I2c<I, const LIMIT: usize = 255> {
    i2c: I,
    address: I2cAddress,
}

impl<I> I2c<I> {
    /// Makes a bus that uses the address 0x3C, and writes at most 255 bytes at a time.
    pub const fn new(i2c: I) -> Self {
        Self {
            i2c,
            address: I2cAddress::X3C,
        }
    }
}

impl<I, const LIMIT: usize> I2c<I, LIMIT> {
    /// Uses `address` in place of 0x3C.
    #[doc(alias("new_alternate_address", "new_custom_address"))]
    #[must_use]
    pub fn with_address(self, address: I2cAddress) -> Self {
        Self { address, ..self }
    }

    /// Writes at most `BYTES` at a time, including the control byte.
    ///
    /// Each packet is built on the stack, so it takes `BYTES` of stack. A whole 128 x 64 mono
    /// picture fits in 1025 bytes, and a 128 x 128 grey one in 8193. Linux's i2c-dev refuses more
    /// than 8192.
    pub fn with_write_limit<const BYTES: usize>(self) -> I2c<I, BYTES> {
        const {
            assert!(
                BYTES >= 2 && BYTES <= 8193,
                "the I2C write limit must be from 2 to 8193 bytes"
            );
        }
        I2c {
            i2c: self.i2c,
            address: self.address,
        }
    }

    /// The address that the bus writes to.
    pub const fn address(&self) -> I2cAddress {
        self.address
    }

    /// Changes the address for all later writes.
    ///
    /// A display does not notice that it now reaches another controller. Call
    /// [`init`](crate::Display::init) for a controller that is not started yet, and
    /// [`invalidate`](crate::Display::invalidate) for one that is.
    pub const fn set_address(&mut self, address: I2cAddress) {
        self.address = address;
    }

    /// The HAL's peripheral, to talk to another device on the same wires.
    ///
    /// If you switch a multiplexer to another panel, the advice of
    /// [`set_address`](Self::set_address) applies.
    ///
    /// ```
    /// use embedded_hal::i2c::I2c as _;
    /// use ssd13xx::{bus, panel, Display};
    /// # use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
    /// # let i2c = Mock::new(&[Transaction::write(0x70, vec![1 << 2])]);
    ///
    /// let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64).buffered();
    /// // Select channel 2 of a TCA9548A multiplexer.
    /// display.bus_mut().inner_mut().write(0x70, &[1 << 2]).unwrap();
    /// # display.bus_mut().inner_mut().done();
    /// ```
    pub const fn inner_mut(&mut self) -> &mut I {
        &mut self.i2c
    }

    /// Gives the peripheral back.
    pub fn release(self) -> I {
        self.i2c
    }
}

fn next_packet<'p>(
    transfer: &mut Transfer<'_, interface::I2c>,
    packet: &'p mut VecView<u8>,
) -> Option<&'p [u8]> {
    let control = match transfer.dc() {
        Dc::Command => 0x00,
        Dc::Data => 0x40,
    };
    packet.clear();
    packet.push(control).ok()?;
    transfer.rows.gather(packet, usize::MAX);
    (packet.len() > 1).then_some(packet.as_slice())
}

#[diagnostic::do_not_recommend]
impl<I: embedded_hal::i2c::I2c, const LIMIT: usize> Bus for I2c<I, LIMIT> {
    type Interface = interface::I2c;
    type Error = I::Error;
    const WORDS_PER_WRITE: usize = LIMIT - 1;

    fn write(&mut self, transfer: &mut Transfer<'_, interface::I2c>) -> Result<(), I::Error> {
        let mut stage = Vec::<u8, LIMIT>::new();
        while let Some(packet) = next_packet(transfer, &mut stage) {
            self.i2c.write(self.address as u8, packet)?;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<I: embedded_hal_async::i2c::I2c, const LIMIT: usize> super::AsyncBus for I2c<I, LIMIT> {
    type Interface = interface::I2c;
    type Error = I::Error;
    const WORDS_PER_WRITE: usize = LIMIT - 1;

    async fn write(&mut self, transfer: &mut Transfer<'_, interface::I2c>) -> Result<(), I::Error> {
        let mut stage = Vec::<u8, LIMIT>::new();
        while let Some(packet) = next_packet(transfer, &mut stage) {
            self.i2c.write(self.address as u8, packet).await?;
        }
        Ok(())
    }
}
