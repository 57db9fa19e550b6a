//! A hint at which mono controller is on an I2C bus, for firmware that runs on several modules.
//!
//! An SH1106 or SH1107 lets its RAM be read over I2C, and an SSD1306 does not. So the probe writes
//! a byte of RAM three times and reads it back. The status byte then tells the two SH chips apart.
//!
//! ```
//! use ssd13xx::probe::{self, Kind};
//! use ssd13xx::{bus, panel, Display};
//! # use embedded_hal::delay::DelayNs;
//! # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Sh1106_128x64);
//! # let (mut i2c, mut delay) = (sim.i2c(), sim.delay());
//!
//! delay.delay_ms(300);
//! let module = probe::find(&mut i2c)?.ok_or("no display")?;
//! let bus = bus::I2c::new(i2c).with_address(module.address);
//! match module.kind {
//!     Kind::Sh1106 => Display::new(bus, panel::Sh1106_128x64).init(&mut delay)?,
//!     _ => Display::new(bus, panel::Ssd1306_128x64).init(&mut delay)?,
//! }
//! # assert_eq!(module.kind, Kind::Sh1106);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Only a hint
//!
//! The test has not been run on hardware, and it cannot find the size of the glass. Let the user
//! of your firmware overrule it. Do not use it where the module may have an SSD1327: that chip
//! lacks the test's commands, and may be taken for [`Kind::Ssd1306Like`].
//!
//! # When to call it
//!
//! Call it before `init` or `attach`, with RES# high. Wait 300 ms after power-up, since some
//! boards stay in reset that long.
//!
//! The test changes the first byte of RAM, and puts it back on an SH chip. The others cannot be
//! read, so up to four bytes stay changed until `init`, or the first flush after `attach`.

mod write_and_read;

use embedded_hal::i2c::{Error, ErrorKind, I2c};

use crate::bus::I2cAddress;
use write_and_read::{END_ANY_COMMAND, Test};

/// What a controller seems to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Kind {
    /// An SSD1306, SSD1309 or SSD1315. No known test tells these apart.
    Ssd1306Like,
    /// An SH1106.
    Sh1106,
    /// An SH1107.
    Sh1107,
    /// The board cannot be read, or its answers fit none of these.
    Unknown,
}

/// A module that answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Module {
    /// For [`I2c::with_address`](crate::bus::I2c::with_address).
    pub address: I2cAddress,
    /// What its controller seems to be.
    pub kind: Kind,
}

const ADDRESSES: [I2cAddress; 2] = [I2cAddress::X3C, I2cAddress::X3D];

/// Whether a transfer was acknowledged. Any other failure stays an error.
fn acknowledged<E: Error>(result: Result<(), E>) -> Result<bool, E> {
    match result {
        Ok(()) => Ok(true),
        Err(error) if matches!(error.kind(), ErrorKind::NoAcknowledge(_)) => Ok(false),
        Err(error) => Err(error),
    }
}

/// Tests the first of 3Ch and 3Dh that answers. `None` means that neither does.
///
/// It writes to whatever has those addresses. If another device has one of them, use [`identify`].
///
/// # Errors
///
/// The HAL's error, unless it only says that an address or a read was not acknowledged.
pub fn find<I: I2c>(i2c: &mut I) -> Result<Option<Module>, I::Error> {
    for address in ADDRESSES {
        if acknowledged(i2c.write(address as u8, END_ANY_COMMAND))? {
            let kind = identify(i2c, address)?;
            return Ok(Some(Module { address, kind }));
        }
    }
    Ok(None)
}

/// Tests the controller at `address`.
///
/// # Errors
///
/// The HAL's error, unless it only says that a read was not acknowledged. The first byte of RAM
/// may then stay changed.
pub fn identify<I: I2c>(i2c: &mut I, address: I2cAddress) -> Result<Kind, I::Error> {
    let mut test = Test::new();
    while let Some((packet, answer)) = test.next_exchange() {
        i2c.write(address as u8, packet)?;
        if !answer.is_empty() && !acknowledged(i2c.read(address as u8, answer))? {
            test.give_up();
        }
    }
    Ok(test.verdict())
}

/// The probe on an async I2C bus. It needs the feature `async`.
#[cfg(feature = "async")]
pub mod asynch {
    use embedded_hal_async::i2c::I2c;

    use super::{ADDRESSES, END_ANY_COMMAND, I2cAddress, Kind, Module, Test, acknowledged};

    /// Tests the first of 3Ch and 3Dh that answers. `None` means that neither does.
    ///
    /// The blocking [`find`](super::find) has the details.
    ///
    /// # Errors
    ///
    /// The HAL's error, unless it only says that an address or a read was not acknowledged.
    pub async fn find<I: I2c>(i2c: &mut I) -> Result<Option<Module>, I::Error> {
        for address in ADDRESSES {
            if acknowledged(i2c.write(address as u8, END_ANY_COMMAND).await)? {
                let kind = identify(i2c, address).await?;
                return Ok(Some(Module { address, kind }));
            }
        }
        Ok(None)
    }

    /// Tests the controller at `address`.
    ///
    /// # Errors
    ///
    /// The HAL's error, unless it only says that a read was not acknowledged. The first byte of
    /// RAM may then stay changed, as it may if the future is dropped.
    pub async fn identify<I: I2c>(i2c: &mut I, address: I2cAddress) -> Result<Kind, I::Error> {
        let mut test = Test::new();
        while let Some((packet, answer)) = test.next_exchange() {
            i2c.write(address as u8, packet).await?;
            if !answer.is_empty() && !acknowledged(i2c.read(address as u8, answer).await)? {
                test.give_up();
            }
        }
        Ok(test.verdict())
    }
}
