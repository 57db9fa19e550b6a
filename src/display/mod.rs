//! The public driver: a blocking and an async shell round one driver that does no I/O.

#[macro_use]
mod shared;

#[cfg(feature = "async")]
pub mod asynch;
mod blocking;
mod io;

pub use blocking::{Display, DisplayError, Flush};
pub use io::NoPin;
