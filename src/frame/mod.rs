//! Packed pixels, what changed in them, and which windows to send.

pub(crate) mod band;
pub(crate) mod budget;
pub(crate) mod canvas;
pub(crate) mod clip;
pub(crate) mod flush;
mod marking;
mod marks;
mod pixels;
pub(crate) mod plan;
pub(crate) mod render;
pub(crate) mod runs;
pub(crate) mod scroll;
mod shadow;
pub(crate) mod shape;
pub(crate) mod store;
pub(crate) mod stream;

pub use band::Band;
pub use budget::Progress;
pub use pixels::Frame;
pub use shadow::ShadowedFrame;
