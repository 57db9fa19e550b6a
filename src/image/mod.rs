//! Images for embedded-graphics: the layouts of Arduino tools, and frames.

mod colors;
mod frame;
mod mono;

pub use mono::MonoImage;
