//! From drawing calls to the picture in each mode, and the bytes that it takes.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod accelerator;
mod bands;
mod bitmaps;
mod budgets;
mod checksums;
mod clipping;
mod console;
mod flushing;
mod fonts;
mod orientation;
mod palette;
mod pixel_shift;
mod unbuffered;
