//! What can go wrong.

use core::{convert::Infallible, fmt};

/// Why a display call failed.
///
/// `B` is the bus's error. `R` and `S` are those of the reset and supply pins.
#[doc(alias("TerminalModeError"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<B, R = Infallible, S = Infallible> {
    /// The bus failed. The next flush sets every register and sends the picture, so nothing that you
    /// drew on a frame is lost. If the failed call was `init` or `attach`, repeat it first.
    Bus(B),
    /// The reset pin failed.
    Reset(R),
    /// The panel-supply pin failed.
    Supply(S),
    /// The call was refused. Nothing was sent and nothing changed.
    Refused(Refusal),
}

/// Why a call was refused. A refused call sends nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Refusal {
    /// Neither `init` nor `attach` has succeeded yet. If one of them failed, repeat it.
    NotInitialized,
    /// The display is asleep. Call `wake` first.
    Asleep,
    /// The controller is locked. Call `unlock` first.
    Locked,
    /// The controller is scrolling. Call `stop_scroll` first.
    Scrolling,
    /// A value is outside its allowed range.
    OutOfRange {
        /// What the value sets.
        name: &'static str,
        /// The lowest value allowed.
        min: u16,
        /// The highest value allowed.
        max: u16,
    },
    /// An entry of a gamma table is not above the one before it, or is too large.
    GammaEntry {
        /// The entry's place in the table, from 0.
        index: u8,
        /// The lowest value allowed there.
        min: u8,
        /// The highest value allowed there.
        max: u8,
    },
    /// An area reaches beyond the panel.
    OutOfBounds,
    /// An edge of an area splits pixels that share an address in the controller's RAM.
    Misaligned {
        /// What the left and right edges must be a multiple of.
        x: u8,
        /// What the top and bottom edges must be a multiple of.
        y: u8,
    },
    /// A slice does not have the length that the area, image or command needs.
    WrongLength {
        /// The length needed.
        expected: usize,
    },
    /// The buffer of a banded display is too small for one row.
    BufferTooSmall {
        /// The smallest size that works, in bytes.
        needed: usize,
    },
    /// There are too few checksums. A banded display needs one for each band (strip of rows).
    TooFewChecksums {
        /// The smallest number that works.
        needed: usize,
    },
    /// The limit of `flush_at_most` is too small for one pixel and its address.
    BudgetTooSmall {
        /// The smallest limit that works, in bytes.
        needed: usize,
    },
    /// The controller cannot do this, or its datasheet forbids it. The text says why.
    Unsupported(&'static str),
}

impl<B: fmt::Debug, R: fmt::Debug, S: fmt::Debug> fmt::Display for Error<B, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::Reset(error) => write!(f, "the reset pin failed: {error:?}"),
            Self::Supply(error) => write!(f, "the supply pin failed: {error:?}"),
            Self::Refused(refusal) => refusal.fmt(f),
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotInitialized => {
                f.write_str("the display is not started: call `init` first, and again if it failed")
            }
            Self::Asleep => f.write_str("the display is asleep: call `wake` first"),
            Self::Locked => f.write_str("the controller is locked: call `unlock` first"),
            Self::Scrolling => f.write_str("the controller is scrolling: call `stop_scroll` first"),
            Self::OutOfRange { name, min, max } => write!(f, "{name} must be from {min} to {max}"),
            Self::GammaEntry { index, min, max } => write!(
                f,
                "gamma entry {index} must be from {min} to {max}, to rise and to fit its field"
            ),
            Self::OutOfBounds => f.write_str("the area must lie within the panel"),
            Self::Misaligned { x, y } => write!(
                f,
                "the area's edges must be multiples of {x} in x and of {y} in y"
            ),
            Self::WrongLength { expected } => write!(f, "the slice must have {expected} bytes"),
            Self::BufferTooSmall { needed } => {
                write!(f, "the band buffer must have at least {needed} bytes")
            }
            Self::TooFewChecksums { needed } => {
                write!(f, "give at least {needed} checksums, one for each band")
            }
            Self::BudgetTooSmall { needed } => {
                write!(f, "the budget must be at least {needed} bytes")
            }
            Self::Unsupported(reason) => f.write_str(reason),
        }
    }
}

impl<B: fmt::Debug, R: fmt::Debug, S: fmt::Debug> core::error::Error for Error<B, R, S> {}

impl core::error::Error for Refusal {}

impl<B, R, S> From<Refusal> for Error<B, R, S> {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// Lets you use `?` after a draw on a frame, which cannot fail.
impl<B, R, S> From<Infallible> for Error<B, R, S> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}
