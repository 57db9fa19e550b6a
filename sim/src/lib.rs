// In rustdoc, these definitions come first and so replace the README's own.
#![doc = "[captures]: capture/index.html\n[pictures]: #checking-and-watching-pictures\n"]
#![doc = "[firmware]: #running-whole-firmware\n"]
#![doc = include_str!("../README.md")]
#![doc = include_str!("../docs/pictures.md")]
#![doc = include_str!("../docs/firmware.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

// First, so that the page of `Sim` starts with `new`.
mod sim;

mod board;
pub mod bus;
#[cfg(feature = "capture")]
pub mod capture;
mod chip;
mod device;
mod fault;
mod film;
mod finding;
mod glass;
#[cfg(feature = "live")]
mod live;
mod noise;
mod panel;
mod picture;
mod state;
mod trace;
mod traffic;
mod violation;
mod waveform;

pub use bus::{Bus, BusWidth, ChipSelect, Direction, Line};
pub use chip::{Chip, Opcode};
pub use fault::Error;
pub use film::{Film, Shot, Windows};
pub use finding::{Finding, Harm};
pub use glass::{ColorOrder, ComWiring, Glass, Order, Supply, Switch};
#[cfg(feature = "live")]
pub use live::LiveView;
pub use panel::{Panel, UnknownPanel};
pub use picture::{Depth, Difference, Picture};
pub use sim::Sim;
pub use state::{DisplayMode, Gpio, State};
pub use trace::{Trace, TraceError};
pub use traffic::{Command, Traffic, Word};
pub use violation::{Timing, Violation};
