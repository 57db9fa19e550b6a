//! What several chips share. A chip takes from its family, and never from another chip.

pub mod accelerated;
mod accelerator;
pub mod mono;
pub mod sh110x;
pub mod ssd130x;
