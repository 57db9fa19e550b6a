//! Turns each call of a display into a task, or refuses it. Nothing here does I/O.

pub mod accelerator;
#[cfg(feature = "console")]
pub mod console;
mod draw;
mod motion;
pub mod read;
mod settings;

use embedded_graphics_core::primitives::Rectangle;

use super::mode::Mode;
use crate::{
    Refusal,
    bus::cost::Priced,
    command::{
        controller::Chip,
        job::{Job, Task, chain},
        power::{self, Picture},
        restore::{Restore, resume},
        state::{Power, Stale, State},
        window::Window,
    },
    format::sealed::Packing,
    frame::{shape::Shape, store::Storage},
    orientation::Orientation,
    panel::Panel,
};

/// A task, unless the call is refused.
pub type Planned<'a, P, J> = Result<Task<'a, P, J>, Refusal>;

// The storage is last, so that a frame does not push the state beyond short offsets.
#[repr(C)]
pub struct Driver<P: Panel, M: Mode> {
    pub state: State<P>,
    pub storage: M::Storage<P>,
}

/// `job`, once the controller is as the state has it.
#[inline(always)]
fn restored<P: Panel, J: Job<P>>(
    state: &mut State<P>,
    job: J,
) -> Task<'_, P, impl Job<P> + use<P, J>> {
    let restore = Restore::new(state.stale);
    Task::new(state, chain(restore, job))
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
    #[inline(always)]
    pub fn with_storage<N: Mode>(self, storage: N::Storage<P>) -> Driver<P, N> {
        let mut driver = Driver::<P, N> {
            state: self.state,
            storage,
        };
        driver.storage.reshape(&mut driver.state);
        driver
    }

    pub fn orient(&mut self, orientation: Orientation) {
        if orientation.is_turned() != self.state.orientation.is_turned() {
            self.state.start_line = 0;
        }
        self.state.orientation = orientation;
        self.state.doubt(Stale::Layout);
        self.storage.reshape(&mut self.state);
    }

    pub fn set_orientation(&mut self, orientation: Orientation) -> Planned<'_, P, impl Job<P>> {
        self.state.require_still()?;
        self.orient(orientation);
        let restore = Restore::new(self.state.stale);
        Ok(Task::new(&mut self.state, restore))
    }

    #[inline(always)]
    pub fn init(&mut self) -> Task<'_, P, impl Job<P>> {
        self.storage.expect_black();
        let job = power::init(&mut self.state);
        Task::new(&mut self.state, job)
    }

    pub fn attach(&mut self) -> Task<'_, P, impl Job<P>> {
        self.storage.forget_panel();
        let job = power::attach(&mut self.state);
        Task::new(&mut self.state, job)
    }

    pub fn recover<T: Priced>(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.state.require_awake()?;
        self.storage.forget_panel();
        let restore = Restore::everything(&mut self.state).unfinished();
        // Part of a scrolling picture is in the margins, and repainting would show it twice.
        let restarts = self.state.scrolling && M::Storage::<P>::PICTURE == Picture::InFrame;
        let margins = restarts.then(motion::clear_margins);
        let repaint = chain(margins, self.storage.repaint::<T>());
        let job = chain(chain(restore, repaint), resume(Stale::Nothing));
        Ok(Task::new(&mut self.state, job))
    }

    pub fn sleep(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.state.require_started()?;
        let job = power::darken(&mut self.state, M::Storage::<P>::PICTURE, Power::Asleep);
        Ok(Task::new(&mut self.state, job))
    }

    pub fn wake<T: Priced>(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.state.require_started()?;
        let asleep = self.state.power == Power::Asleep;
        let ram_at_risk = asleep && !P::Chip::KEEPS_RAM_ASLEEP;
        if ram_at_risk {
            self.storage.forget_panel();
        }
        // Even awake, a failure needs repair: that of a `wake` at its very end, say.
        let failed = self.state.interrupted || self.state.stale == Stale::Registers;
        let mut job = None;
        if asleep || failed {
            let restore = Restore::everything(&mut self.state);
            let repaint = ram_at_risk.then(|| self.storage.repaint::<T>());
            let carries_on = self.state.scrolling || self.state.locked;
            let finish = chain(
                asleep.then(power::light_up),
                carries_on.then(|| resume(Stale::Nothing)),
            );
            job = Some(chain(chain(restore, repaint), finish));
        }
        Ok(Task::new(&mut self.state, job))
    }

    pub fn power_off(&mut self) -> Task<'_, P, impl Job<P>> {
        let job = power::darken(&mut self.state, M::Storage::<P>::PICTURE, Power::Unknown);
        Task::new(&mut self.state, job)
    }
}
