//! The public displays: a blocking and an async shell around one driver that does no I/O.
//!
//! The methods that do no I/O are written once, in the folder `common`. Each shell includes those
//! files as its own modules, so `super::Display` in them is the display of that shell.

#![allow(clippy::duplicate_mod)]

#[cfg(feature = "async")]
pub mod asynch;
mod blocking;
mod direct;
mod io;

pub use blocking::{Display, DisplayError, Flush};
pub use io::NoPin;
