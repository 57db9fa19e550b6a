//! I2C.

use heapless::{Vec, VecView};

use super::{Bus, Dc, Transfer, interface};

/// The controller's 7-bit address.
///
/// Many modules print the 8-bit form, 78h or 7Ah. Those are [`X3C`](Self::X3C) and
/// [`X3D`](Self::X3D).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum I2cAddress {
    /// 3Ch: the SA0 (D/C) pin is low.
    #[default]
    X3C = 0x3C,
    /// 3Dh: the SA0 (D/C) pin is high.
    X3D = 0x3D,
}

/// I2C, on a blocking or async embedded-hal `I2c`.
///
/// Every packet is one plain `write` of at most `LIMIT` bytes from RAM, control byte included.
///
/// ```
/// use ssd13xx::bus::{I2c, I2cAddress};
/// # let i2c = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64).i2c();
///
/// let bus = I2c::new(i2c).with_address(I2cAddress::X3D).with_write_limit::<32>();
/// ```
#[derive(Debug)]
pub struct I2c<I, const LIMIT: usize = 255> {
    i2c: I,
    address: I2cAddress,
}

impl<I> I2c<I> {
    /// Talks to address 3Ch, in writes of at most 255 bytes.
    pub const fn new(i2c: I) -> Self {
        Self {
            i2c,
            address: I2cAddress::X3C,
        }
    }
}

impl<I, const LIMIT: usize> I2c<I, LIMIT> {
    /// Talks to `address`.
    #[must_use]
    pub fn with_address(self, address: I2cAddress) -> Self {
        Self { address, ..self }
    }

    /// Writes at most `BYTES` at a time, control byte included.
    ///
    /// Packets are put together on the stack, so this is also their stack use. 1025 sends a whole
    /// SSD1306 in one write, and 8193 a whole SSD1327. Linux's i2c-dev refuses more than 8192.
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
