//! Turns each call of a display into a task, or refuses it. Nothing here does I/O.

pub mod accelerator;
#[cfg(feature = "console")]
pub mod console;
mod draw;
mod framed;
pub mod mode;
mod power;
pub mod read;
mod settings;
mod start_scroll;

use embedded_graphics_core::primitives::Rectangle;

use crate::{
    Refusal,
    command::{
        job::{Job, jobs},
        light::finish_picture,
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
    pub mode: M::Data<P>,
}

/// The task that sends the pixels of `job`, with whatever repair they need before and after.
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
    /// Has a frame follow the orientation now.
    pub fn fit_frame(&mut self) {
        M::fit_frame(&mut self.mode, &mut self.state);
    }

    pub fn set_orientation(&mut self, orientation: Orientation) -> Planned<'_, P, impl Job<P>> {
        self.state.require_still()?;
        self.state.set_orientation(orientation);
        M::reshape(&mut self.mode, Shape::of(&self.state));
        self.fit_frame();
        let restore = Restore::before_pixels(Waiting::Impossible);
        Ok(Task::new(&mut self.state, restore))
    }

    pub fn invalidate(&mut self) {
        self.state.repair.invalidate();
        self.fit_frame();
    }
}
