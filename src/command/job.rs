//! Work as a series of steps, which the blocking and async shells send alike.

use embedded_hal::digital::PinState;

use super::{model::Setup, queue::Queue, state::State};
use crate::bus::rows::Rows;

/// What follows the commands of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A word-sized tag spares small cores from copying this byte by byte.
#[repr(u32)]
pub enum Action {
    Nothing,
    WaitUs(u32),
    Reset(PinState),
    Supply(PinState),
    /// Sends the job's bytes as they are, with no palette.
    Fill,
    /// Sends the job's pixels.
    Pixels,
    /// Sends the job's pixels, and the next step carries on in the same window.
    SomePixels,
}

impl Action {
    #[inline]
    pub const fn has_pixels(self) -> bool {
        matches!(self, Self::Fill | Self::Pixels | Self::SomePixels)
    }

    #[inline]
    pub const fn wait_us(microseconds: u32) -> Self {
        match microseconds {
            0 => Self::Nothing,
            _ => Self::WaitUs(microseconds),
        }
    }
}

pub trait Job<S: Setup> {
    /// Makes the next step, or ends the job. Being called again means that the step was sent.
    fn advance(&mut self, state: &mut State<S>, out: &mut Queue) -> Option<Action>;

    /// The pixels of the step just made, if its action has any. There is at least one.
    fn pixels(&self) -> Option<Rows<'_>> {
        None
    }
}

/// A job that does the given jobs one after another.
macro_rules! jobs {
    ($last:expr $(,)?) => { $last };
    ($first:expr, $($later:expr),+ $(,)?) => {
        $crate::command::job::Chain::new($first, $crate::command::job::jobs!($($later),+))
    };
}

pub(crate) use jobs;

// The flag comes first, where small cores reach it with a short offset.
#[repr(C)]
pub struct Chain<A, B> {
    in_second: bool,
    first: A,
    second: B,
}

impl<A, B> Chain<A, B> {
    #[inline]
    pub const fn new(first: A, second: B) -> Self {
        Self {
            in_second: false,
            first,
            second,
        }
    }
}

impl<S: Setup, A: Job<S>, B: Job<S>> Job<S> for Chain<A, B> {
    #[inline]
    fn advance(&mut self, state: &mut State<S>, out: &mut Queue) -> Option<Action> {
        if !self.in_second {
            if let action @ Some(_) = self.first.advance(state, out) {
                return action;
            }
            self.in_second = true;
        }
        self.second.advance(state, out)
    }

    #[inline]
    fn pixels(&self) -> Option<Rows<'_>> {
        if self.in_second {
            self.second.pixels()
        } else {
            self.first.pixels()
        }
    }
}

impl<S: Setup, J: Job<S>> Job<S> for Option<J> {
    fn advance(&mut self, state: &mut State<S>, out: &mut Queue) -> Option<Action> {
        self.as_mut()?.advance(state, out)
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        self.as_ref()?.pixels()
    }
}

/// A job whose steps `make` gives, until it gives none.
#[inline]
pub const fn steps<S, F>(make: F) -> Steps<F>
where
    S: Setup,
    F: FnMut(&mut State<S>, &mut Queue) -> Option<Action>,
{
    Steps(make)
}

pub struct Steps<F>(F);

impl<S, F> Job<S> for Steps<F>
where
    S: Setup,
    F: FnMut(&mut State<S>, &mut Queue) -> Option<Action>,
{
    #[inline]
    fn advance(&mut self, state: &mut State<S>, out: &mut Queue) -> Option<Action> {
        (self.0)(state, out)
    }
}

/// A job of one step.
#[inline]
pub fn step<S: Setup>(make: impl FnOnce(&mut State<S>, &mut Queue) -> Action) -> impl Job<S> {
    let mut make = Some(make);
    steps(move |state, out| Some(make.take()?(state, out)))
}

/// A job of steps that have no commands.
#[inline]
pub fn actions<S: Setup, const COUNT: usize>(actions: [Action; COUNT]) -> impl Job<S> {
    let mut next = 0;
    steps(move |_, _| {
        next += 1;
        actions.get(next - 1).copied()
    })
}

/// A job that sends nothing, and records what the jobs before it have achieved.
#[inline]
pub fn record<S: Setup>(mut update: impl FnMut(&mut State<S>)) -> impl Job<S> {
    steps(move |state, _| {
        update(state);
        None
    })
}

/// Ends a call that sent pixels: see [`State::finish_picture`].
#[inline]
pub fn finish_picture<S: Setup>() -> impl Job<S> {
    steps(|state: &mut State<S>, out| {
        state.must_finish_picture().then(|| {
            state.finish_picture(out);
            Action::Nothing
        })
    })
}
