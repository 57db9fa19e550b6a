//! The controller-agnostic core: what the driver knows of a controller, and the steps that it
//! takes. Nothing here does I/O.

pub mod controller;
pub mod effect;
pub mod encoded;
pub mod job;
pub mod opcode;
pub mod output;
pub mod power;
pub mod queue;
pub mod registers;
pub mod restore;
pub mod scroll;
pub mod state;
pub mod window;
pub mod wiring;
