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
//!
//! A lit SSD1306 may have the status 0x00, which a board that cannot be read may give too. To tell
//! them apart, the test turns such a display off for one read. A board that gives 0x00 even then
//! stays off until `init`, or the first flush after `attach`.

mod search;
mod write_and_read;

use core::slice;

use embedded_hal::i2c::{Error, ErrorKind, I2c};

use crate::bus::I2cAddress;
use search::{GLANCE, Look, Search, Step};
use write_and_read::Test;

/// What a controller seems to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Kind {
    /// An SSD1305, SSD1306, SSD1309 or SSD1315. No known test tells these apart.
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

/// Whether a read was acknowledged. Some HALs report a NACK as `Other`.
fn was_answered<E: Error>(result: Result<(), E>) -> Result<bool, E> {
    match result {
        Ok(()) => Ok(true),
        Err(error) => match error.kind() {
            ErrorKind::NoAcknowledge(_) | ErrorKind::Other => Ok(false),
            _ => Err(error),
        },
    }
}

/// Looks for a module at 0x3C, and then at 0x3D. `None` means that nothing answers at either.
///
/// Another device, such as a sensor, may have one of these addresses. So `find` first makes two
/// reads that change no register, and tests only a device that answers them as a display does. If
/// none does, it tests whatever answered. The test writes to the device, so use [`identify`] where
/// you know the address.
///
/// # Errors
///
/// The HAL's error, unless it only says that an address or a read was not acknowledged.
///
/// Some HALs, such as those of the Raspberry Pi, report a NACK as [`ErrorKind::Other`]. A module is
/// found there too, but an empty bus gives that error in place of `None`.
pub fn find<I: I2c>(i2c: &mut I) -> Result<Option<Module>, I::Error> {
    let mut search = Search::new();
    while let Some(step) = search.next_step() {
        match step {
            Step::Glance(address) => search.glanced(address, glance(i2c, address))?,
            Step::Test(address) => search.tested(address, identify(i2c, address)?),
        }
    }
    search.result()
}

fn glance<I: I2c>(i2c: &mut I, address: I2cAddress) -> Result<Look, I::Error> {
    let mut answers = [0; GLANCE.len()];
    for (control, answer) in GLANCE.into_iter().zip(&mut answers) {
        i2c.write(address as u8, &[control])?;
        if !was_answered(i2c.read(address as u8, slice::from_mut(answer)))? {
            // Some display boards cannot be read, but every sensor can.
            return Ok(Look::Display);
        }
    }
    Ok(Look::of(answers))
}

/// Tests the controller at `address`.
///
/// # Errors
///
/// The HAL's error, unless it comes from a read and is a NACK or [`ErrorKind::Other`]. The first
/// byte of RAM may then stay changed.
pub fn identify<I: I2c>(i2c: &mut I, address: I2cAddress) -> Result<Kind, I::Error> {
    let mut test = Test::new();
    while let Some((packet, answer)) = test.next_exchange() {
        i2c.write(address as u8, packet)?;
        if !answer.is_empty() && !was_answered(i2c.read(address as u8, answer))? {
            test.give_up();
        }
    }
    Ok(test.verdict())
}

/// The probe on an async I2C bus. It needs the feature `async`.
#[cfg(feature = "async")]
pub mod asynch {
    use core::slice;

    use embedded_hal_async::i2c::I2c;

    use super::{GLANCE, I2cAddress, Kind, Look, Module, Search, Step, Test, was_answered};

    /// Looks for a module at 0x3C, and then at 0x3D. `None` means that nothing answers at either.
    ///
    /// The blocking [`find`](super::find) has the details.
    ///
    /// # Errors
    ///
    /// The HAL's error, unless it only says that an address or a read was not acknowledged.
    pub async fn find<I: I2c>(i2c: &mut I) -> Result<Option<Module>, I::Error> {
        let mut search = Search::new();
        while let Some(step) = search.next_step() {
            match step {
                Step::Glance(address) => search.glanced(address, glance(i2c, address).await)?,
                Step::Test(address) => search.tested(address, identify(i2c, address).await?),
            }
        }
        search.result()
    }

    async fn glance<I: I2c>(i2c: &mut I, address: I2cAddress) -> Result<Look, I::Error> {
        let mut answers = [0; GLANCE.len()];
        for (control, answer) in GLANCE.into_iter().zip(&mut answers) {
            i2c.write(address as u8, &[control]).await?;
            if !was_answered(i2c.read(address as u8, slice::from_mut(answer)).await)? {
                // Some display boards cannot be read, but every sensor can.
                return Ok(Look::Display);
            }
        }
        Ok(Look::of(answers))
    }

    /// Tests the controller at `address`.
    ///
    /// # Errors
    ///
    /// As for the blocking [`identify`](super::identify). The first byte of RAM may also stay
    /// changed if the future is dropped.
    pub async fn identify<I: I2c>(i2c: &mut I, address: I2cAddress) -> Result<Kind, I::Error> {
        let mut test = Test::new();
        while let Some((packet, answer)) = test.next_exchange() {
            i2c.write(address as u8, packet).await?;
            if !answer.is_empty() && !was_answered(i2c.read(address as u8, answer).await)? {
                test.give_up();
            }
        }
        Ok(test.verdict())
    }
}
