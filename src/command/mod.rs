//! The controller-agnostic core: what the driver knows of a controller, and the steps that it
//! takes. Nothing here does I/O, and nothing here names a chip.
//!
//! A chip describes itself in a [`model::Model`]. [`state::State`] is the driver's record of it,
//! and [`repair`] says when that record may be relied on. Each call of a display is a [`job::Job`].

pub mod addressing;
pub mod auto_scroll;
pub mod change;
pub mod cost;
pub mod encoded;
mod geometry;
pub mod job;
pub mod light;
pub mod model;
pub mod opcode;
pub mod output;
pub mod power;
pub mod queue;
pub mod registers;
pub mod repair;
pub mod restore;
pub mod scroll;
mod start_line;
pub mod state;
pub mod task;
pub mod window;
pub mod wiring;
