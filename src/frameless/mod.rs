//! Sending pixels with no frame: from iterators and slices, and a band of rows at a time.

pub mod band;
pub mod paint;
pub mod render;
pub mod runs;
pub mod stream;
