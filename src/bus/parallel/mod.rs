//! The 8080 and 6800 buses, and their parts.

mod cycle;
mod lines;

use core::{fmt, marker::PhantomData};

use embedded_hal::delay::DelayNs;

#[cfg(feature = "display-interface-parallel-gpio")]
pub use lines::OutputBusLines;
pub use lines::{DataLines, Direction, IoPin, Port, ReadLines};

/// The 8080 bus, on which the controller takes a word when WR rises.
///
/// ```
/// use ssd13xx::bus::Parallel8080;
/// # use embedded_hal_mock::eh1::delay::NoopDelay;
/// # let pin = || ssd13xx::NoPin;
/// # let (data_pins, dc, wr, cs, rd, delay) = ([pin(); 8], pin(), pin(), pin(), pin(), NoopDelay);
///
/// let bus = Parallel8080::new(data_pins, dc, wr).with_cs(cs).with_rd(rd).paced(delay);
/// # ssd13xx::Display::new(bus, ssd13xx::panel::Dep160128A);
/// ```
pub type Parallel8080<L, P, S, D = Unpaced> = Parallel<Intel8080, L, P, S, D>;

/// The 6800 bus, on which the controller takes a word when E falls.
pub type Parallel6800<L, P, S, D = Unpaced> = Parallel<Motorola6800, L, P, S, D>;

/// Selects the protocol of [`Parallel8080`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intel8080 {}

/// Selects the protocol of [`Parallel6800`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motorola6800 {}

/// No waits: the pins change as fast as the microcontroller can change them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unpaced;

impl DelayNs for Unpaced {
    #[inline]
    fn delay_ns(&mut self, _: u32) {}
}

/// A parallel bus on GPIO pins. Make one through [`Parallel8080`] or [`Parallel6800`].
///
/// `L` is the [`DataLines`], and `S` is the strobe pin: WR or E. The pins D/C, CS and RD (or R/W)
/// seldom change, and share the type `P`. If your HAL gives each pin its own type, convert these
/// three to its common pin type.
///
/// An async display can use this bus too. Its writes then finish without yielding.
#[derive(Debug)]
pub struct Parallel<Protocol, L: DataLines, P, S, D> {
    parts: Parts<L, P, S, D>,
    /// What the data lines hold, if a whole write cycle was the last thing that happened.
    driven: Option<u32>,
    /// Set while the data lines may be inputs. A write cannot name [`ReadLines`] to undo that.
    turn_back: Option<TurnBack<L>>,
    protocol: PhantomData<Protocol>,
}

type TurnBack<L> = fn(&mut L) -> Result<(), <L as DataLines>::Error>;

/// What a [`Parallel`] bus was made of.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parts<L, P, S, D> {
    /// The data lines.
    pub lines: L,
    /// D/C.
    pub dc: P,
    /// WR or E.
    pub strobe: S,
    /// CS.
    pub cs: Option<P>,
    /// RD or R/W.
    pub read: Option<P>,
    /// The delay that paced the bus.
    pub delay: D,
}

impl<L: DataLines, P, S> Parallel8080<L, P, S> {
    /// A bus with CS tied low and RD tied high. Create `wr` with a high level.
    pub const fn new(lines: L, dc: P, wr: S) -> Self {
        Self::unpaced(lines, dc, wr)
    }
}

impl<L: DataLines, P, S, D> Parallel8080<L, P, S, D> {
    /// Drives RD, which stays high except during reads. Create the pin with a high level.
    #[must_use]
    pub fn with_rd(mut self, rd: P) -> Self {
        self.parts.read = Some(rd);
        self
    }
}

impl<L: DataLines, P, S> Parallel6800<L, P, S> {
    /// A bus with CS and R/W tied low. Create `e` with a low level.
    pub const fn new(lines: L, dc: P, e: S) -> Self {
        Self::unpaced(lines, dc, e)
    }
}

impl<L: DataLines, P, S, D> Parallel6800<L, P, S, D> {
    /// Drives R/W, which stays low except during reads. Create the pin with a low level.
    #[must_use]
    pub fn with_rw(mut self, rw: P) -> Self {
        self.parts.read = Some(rw);
        self
    }
}

impl<Protocol, L: DataLines, P, S> Parallel<Protocol, L, P, S, Unpaced> {
    const fn unpaced(lines: L, dc: P, strobe: S) -> Self {
        Self {
            parts: Parts {
                lines,
                dc,
                strobe,
                cs: None,
                read: None,
                delay: Unpaced,
            },
            driven: None,
            turn_back: None,
            protocol: PhantomData,
        }
    }

    /// Adds waits, so that each cycle takes at least 300 ns and keeps the set-up and pulse times.
    ///
    /// Use it if two pin writes can take less than 300 ns. Each wait is 150 ns, so use a delay that
    /// counts CPU cycles, not timer ticks. At a low logic voltage, some controllers need a longer
    /// cycle: see the datasheet.
    pub fn paced<D: DelayNs>(self, delay: D) -> Parallel<Protocol, L, P, S, D> {
        let parts = self.parts;
        Parallel {
            parts: Parts {
                lines: parts.lines,
                dc: parts.dc,
                strobe: parts.strobe,
                cs: parts.cs,
                read: parts.read,
                delay,
            },
            driven: self.driven,
            turn_back: self.turn_back,
            protocol: PhantomData,
        }
    }
}

impl<Protocol, L: DataLines, P, S, D> Parallel<Protocol, L, P, S, D> {
    /// Drives CS, which is low during transfers only. Create the pin with a high level.
    #[must_use]
    pub fn with_cs(mut self, cs: P) -> Self {
        self.parts.cs = Some(cs);
        self
    }

    /// Gives the pins and the delay back.
    pub fn release(self) -> Parts<L, P, S, D> {
        self.parts
    }
}

/// Which wire of a [`Parallel`] bus failed, with the HAL's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ParallelError<L, P, S> {
    /// The data lines.
    Lines(L),
    /// D/C.
    Dc(P),
    /// WR or E.
    Strobe(S),
    /// CS.
    Cs(P),
    /// RD or R/W.
    Read(P),
    /// A read needs `with_rd` or `with_rw`.
    NoReadPin,
}

impl<L: fmt::Debug, P: fmt::Debug, S: fmt::Debug> fmt::Display for ParallelError<L, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lines(error) => write!(f, "the data lines failed: {error:?}"),
            Self::Dc(error) => write!(f, "the D/C pin failed: {error:?}"),
            Self::Strobe(error) => write!(f, "the WR or E pin failed: {error:?}"),
            Self::Cs(error) => write!(f, "the CS pin failed: {error:?}"),
            Self::Read(error) => write!(f, "the RD or R/W pin failed: {error:?}"),
            Self::NoReadPin => f.write_str("reading needs a pin: call `with_rd` or `with_rw`"),
        }
    }
}

impl<L: fmt::Debug, P: fmt::Debug, S: fmt::Debug> core::error::Error for ParallelError<L, P, S> {}
