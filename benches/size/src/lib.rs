//! The work that is measured. It runs on the Cortex-M0, and on the host to be checked.

#![no_std]

#[macro_use]
mod calls;
pub mod cases;
pub mod probe;
pub mod rules;
pub mod screens;
pub mod sink;
pub mod work;
