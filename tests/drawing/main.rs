//! From drawing calls to the picture in each mode, and the bytes that it takes.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod accelerator;
mod budgets;
mod clipping;
mod console;
mod flushing;
mod orientation;
mod pixel_shift;
mod unbuffered;
