//! Clipping, and drawing on any cells.

pub mod canvas;
pub mod clip;
pub mod shape;
pub mod tiles;
