//! The handles that a driver is given, all made by methods of [`Sim`](crate::Sim).

mod bitbang;
mod delay;
mod fifo;
mod i2c;
mod parallel;
mod pin;
mod shared;
mod spi;
mod timing;
mod wires;

use std::fmt;

pub(crate) use bitbang::Shifter;
pub use bitbang::SpiPins;
pub use delay::Delay;
pub(crate) use fifo::Fifo;
pub use i2c::{I2c, I2cReads};
pub(crate) use parallel::Strobe;
pub use parallel::{Parallel6800, Parallel8080};
pub use pin::{Pin, Port};
pub use shared::SharedI2c;
pub use spi::{Spi, Spi3Wire};
pub(crate) use timing::{ParallelTiming, SerialTiming};
pub(crate) use wires::Wires;
#[cfg(feature = "capture")]
pub(crate) use {i2c::ControlBytes, timing::I2C_CYCLE};

use crate::Error;

/// A kind of bus. It displays as in a trace: `spi-3wire`, `8080-16` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bus {
    /// I2C.
    I2c,
    /// SPI with a D/C line.
    Spi,
    /// SPI with 9-bit words.
    Spi3Wire,
    /// Parallel, with WR# and RD#.
    Parallel8080(BusWidth),
    /// Parallel, with E and R/W#.
    Parallel6800(BusWidth),
}

impl Bus {
    /// The width of the words that reach the chip.
    pub(crate) fn width(self) -> BusWidth {
        match self {
            Self::Parallel8080(width) | Self::Parallel6800(width) => width,
            _ => BusWidth::Bits8,
        }
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::I2c => f.write_str("i2c"),
            Self::Spi => f.write_str("spi"),
            Self::Spi3Wire => f.write_str("spi-3wire"),
            Self::Parallel8080(width) => write!(f, "8080-{width}"),
            Self::Parallel6800(width) => write!(f, "6800-{width}"),
        }
    }
}

/// The number of data lines of a parallel bus. It displays as that number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BusWidth {
    /// D0 to D7.
    Bits8,
    /// D0 to D8.
    Bits9,
    /// D0 to D15.
    Bits16,
    /// D0 to D17.
    Bits18,
}

impl BusWidth {
    pub(crate) const ALL: [Self; 4] = [Self::Bits8, Self::Bits9, Self::Bits16, Self::Bits18];

    pub(crate) fn bits(self) -> u8 {
        match self {
            Self::Bits8 => 8,
            Self::Bits9 => 9,
            Self::Bits16 => 16,
            Self::Bits18 => 18,
        }
    }

    pub(crate) fn mask(self) -> u32 {
        (1 << self.bits()) - 1
    }
}

impl fmt::Display for BusWidth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bits().fmt(f)
    }
}

/// How CS is wired for [`Spi`] and [`Spi3Wire`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChipSelect {
    /// It rises after each transaction, even a failed or dropped one, and the
    /// chip then discards a partial word.
    Driven,
    /// It never rises, so a partial word runs on into the next transaction.
    TiedLow,
    /// As `Driven`, but after [`stall_write`](crate::Sim::stall_write) it stays
    /// low until the next transaction ends. embedded-hal-bus's `ExclusiveDevice`
    /// leaves it so when its future is dropped.
    LeftLowOnDrop,
}

/// Which way the MCU's data lines are turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The MCU drives them.
    Output,
    /// The chip may drive them.
    Input,
}

/// A wire between the MCU and the module. It displays as its name in a VCD file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Line {
    /// Data or command.
    Dc,
    /// RES#.
    Reset,
    /// The switch of the panel supply.
    Supply,
    /// CS#.
    Cs,
    /// The 8080 write strobe.
    Wr,
    /// The 8080 read strobe.
    Rd,
    /// The 6800 strobe.
    E,
    /// The 6800 direction: high to read.
    Rw,
    /// The serial clock.
    Sclk,
    /// Serial data.
    Sdin,
    /// One parallel data line, from 0.
    Data(u8),
    /// All the data lines, through a [`Port`].
    Port,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Dc => "DC",
            Self::Reset => "RES",
            Self::Supply => "SUPPLY",
            Self::Cs => "CS",
            Self::Wr => "WR",
            Self::Rd => "RD",
            Self::E => "E",
            Self::Rw => "RW",
            Self::Sclk => "SCLK",
            Self::Sdin => "SDIN",
            Self::Data(bit) => return write!(f, "D{bit}"),
            Self::Port => "PORT",
        })
    }
}

/// Ends an async transaction: at once, or never if it has stalled.
async fn complete(result: Result<(), Error>) -> Result<(), Error> {
    if result == Err(Error::Stalled) {
        std::future::pending::<()>().await;
    }
    result
}
