//! Every bus, from the HAL's calls to the picture.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod display_interface;
mod dma;
mod formats;
mod matrix;
mod other_crates;
mod parallel;
mod probe;
mod reading;
mod three_wire;
mod transport;
