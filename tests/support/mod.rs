//! What the tests share: the emulator for each panel and bus, and a reference picture.

// Each test binary uses its own share of this.
#![allow(dead_code, unused_imports, unused_macros)]

#[macro_use]
mod buses;
#[macro_use]
mod chip_list;
mod chips;
mod displays;
mod faults;
#[macro_use]
mod panels;
mod reference;
mod sample;
pub mod spy;

pub use self::{buses::*, chips::*, displays::*, faults::*, panels::*, reference::*, sample::*};
