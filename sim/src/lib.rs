#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

mod board;
pub mod bus;
mod chip;
mod device;
mod fault;
mod glass;
mod noise;
mod panel;
mod picture;
mod sim;
mod state;
mod trace;
mod traffic;
mod violation;
mod waveform;

pub use bus::{Bus, BusWidth, ChipSelect, Direction, Line};
pub use chip::{Chip, Opcode};
pub use fault::Error;
pub use glass::{ColorOrder, ComWiring, Glass, Order, Supply, Switch};
pub use panel::{Panel, UnknownPanel};
pub use picture::{Depth, Difference, Picture};
pub use sim::Sim;
pub use state::{DisplayMode, Gpio, State};
pub use trace::{Trace, TraceError};
pub use traffic::{Command, Traffic, Word};
pub use violation::{Timing, Violation};
