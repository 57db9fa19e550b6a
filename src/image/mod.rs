//! Images for embedded-graphics: the layouts of Arduino tools, and frames.

mod frame;
mod mono;
mod scan;

pub use mono::MonoImage;
