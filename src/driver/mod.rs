//! Turns each call of a display into a task, or refuses it. Nothing here does I/O.

pub mod accelerator;
#[cfg(feature = "console")]
pub mod console;
mod draw;
mod framed;
pub mod mode;
pub mod mode_state;
mod power;
pub mod read;
mod scroll;
mod settings;

use embedded_graphics_core::primitives::Rectangle;

use crate::{
    Refusal,
    command::{
        job::{Job, finish_picture, jobs},
        restore::{Restore, Waiting},
        state::State,
        task::Task,
        window::Window,
    },
    format::sealed::Packing,
    orientation::Orientation,
    panel::Panel,
    raster::shape::Shape,
};
use mode::Mode;
use mode_state::ModeState;

/// A task, unless the call is refused.
///
/// A function that needs much stack to make one is `inline(never)`, so that this stack is free again
/// while the task is sent.
pub type Planned<'a, P, J> = Result<Task<'a, P, J>, Refusal>;

/// The same, with the delay that the task needs.
pub type Timed<'a, P, J, A> = Result<(Task<'a, P, J>, &'a mut A), Refusal>;

// The mode is last, so that a frame does not push the state beyond short offsets.
#[repr(C)]
pub struct Driver<P: Panel, M: Mode> {
    pub state: State<P>,
    pub mode: M::State<P>,
}

/// The task that sends the pixels of `job`, with whatever repair they need before and after.
#[inline]
fn pixel_task<P: Panel, J: Job<P>>(
    state: &mut State<P>,
    waiting: Waiting,
    job: J,
) -> Task<'_, P, impl Job<P> + use<P, J>> {
    Task::new(
        state,
        jobs![Restore::before_pixels(waiting), job, finish_picture()],
    )
}

/// The cells of `area`, if they may be written or read now.
fn accessible<P: Panel>(state: &State<P>, area: &Rectangle) -> Result<Window, Refusal> {
    state.require_still()?;
    let shape = Shape::of(state);
    Ok(shape
        .aligned(area)?
        .map_or(Window::EMPTY, |part| shape.cover(part)))
}

/// As [`accessible`], if `bytes` has the length of those cells.
fn accessible_as_bytes<P: Panel>(
    state: &State<P>,
    area: &Rectangle,
    bytes: &[u8],
) -> Result<Window, Refusal> {
    let window = accessible(state, area)?;
    let expected = window.cells() * P::Format::CELL_BYTES;
    if bytes.len() != expected {
        return Err(Refusal::WrongLength { expected });
    }
    Ok(window)
}

impl<P: Panel, M: Mode> Driver<P, M> {
    /// A driver in a new mode, which knows nothing of what the panel holds.
    ///
    /// Out of line, it would copy a whole frame across the stack.
    #[inline(always)]
    pub fn new(state: State<P>, mode: M::State<P>) -> Self {
        let mut driver = Self { state, mode };
        driver.state.forget_picture();
        driver.mode.reshape(&mut driver.state);
        driver
    }

    pub fn orient(&mut self, orientation: Orientation) {
        self.state.set_orientation(orientation);
        self.mode.reshape(&mut self.state);
    }

    /// Has a frame follow the orientation now. See [`ModeState::reshape`].
    pub fn fit_frame(&mut self) {
        self.mode.fit_frame(&mut self.state);
    }

    pub fn set_orientation(&mut self, orientation: Orientation) -> Planned<'_, P, impl Job<P>> {
        self.state.require_still()?;
        self.orient(orientation);
        self.fit_frame();
        let restore = Restore::before_pixels(Waiting::Impossible);
        Ok(Task::new(&mut self.state, restore))
    }

    pub fn invalidate(&mut self) {
        self.state.invalidate();
        self.fit_frame();
    }
}
