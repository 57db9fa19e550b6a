//! The work that is measured. It runs on the Cortex-M0, and on the host for its checksum.

#![no_std]

pub mod cases;
pub mod screens;
pub mod sink;
pub mod work;
