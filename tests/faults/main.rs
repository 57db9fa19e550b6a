//! The picture ends right after broken writes, dropped futures and restarts.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod async_modes;
mod call_sequences;
mod random_drawing;
mod recovery;
