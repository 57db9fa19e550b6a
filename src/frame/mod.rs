//! Frames: packed pixels, what changed in them, and which windows to send.
//!
//! # What is known about the panel
//!
//! A *cell* is a byte of mono or grey pixels, or one colour pixel. A frame has a *mark* for each.
//!
//! - **The panel holds every cell that is neither marked nor lost.** A draw marks the cells that
//!   it may have changed. A flush sends them and clears the marks.
//! - **A shadow or a checksum says what the panel holds.** A flush uses it only to clear the marks
//!   of cells that ended up as they were. So it never causes a cell to be sent.
//! - ***Lost* cells are always sent,** whatever their marks and the shadow say. The
//!   [repair](crate::command::repair) keeps them. All cells are lost after a failed write, a
//!   dropped future or `invalidate`. Cells that scroll into view from hidden RAM are always sent too.
//!
//! A flush updates the marks and the shadow *before* each write. If the write then fails, they are
//! wrong, but every cell is lost, and sending those makes them right again.
//!
//! # One flush
//!
//! [`flush::WholeFlush`] sends the lost cells. It then has the [`store::FrameStore`] clear the marks
//! of unchanged cells, and sends the windows that the [`plan::Planner`] lays over the rest.
//! [`budget::BudgetedFlush`] shares a number of bytes between the two.

pub(crate) mod budget;
pub(crate) mod checksums;
mod draw;
pub(crate) mod flush;
mod marks;
mod pixels;
mod plan;
pub(crate) mod scroll_rows;
pub(crate) mod shadow;
pub(crate) mod store;

pub use budget::Progress;
pub use pixels::Frame;
pub use shadow::ShadowedFrame;
