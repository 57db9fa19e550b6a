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
    pub const fn has_pixels(self) -> bool {
        matches!(self, Self::Fill | Self::Pixels | Self::SomePixels)
    }

    pub const fn wait_us(microseconds: u32) -> Self {
        match microseconds {
            0 => Self::Nothing,
            _ => Self::WaitUs(microseconds),
        }
    }
}

pub trait Job<P: Setup> {
    /// Makes the next step, or ends the job. Being called again means that the step was sent.
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action>;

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
    pub const fn new(first: A, second: B) -> Self {
        Self {
            in_second: false,
            first,
            second,
        }
    }
}

impl<P: Setup, A: Job<P>, B: Job<P>> Job<P> for Chain<A, B> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if !self.in_second {
            if let action @ Some(_) = self.first.advance(state, out) {
                return action;
            }
            self.in_second = true;
        }
        self.second.advance(state, out)
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        if self.in_second {
            self.second.pixels()
        } else {
            self.first.pixels()
        }
    }
}

impl<P: Setup, J: Job<P>> Job<P> for Option<J> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        self.as_mut()?.advance(state, out)
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        self.as_ref()?.pixels()
    }
}

/// A job whose steps `make` gives, until it gives none.
pub const fn steps<P, F>(make: F) -> Steps<F>
where
    P: Setup,
    F: FnMut(&mut State<P>, &mut Queue) -> Option<Action>,
{
    Steps(make)
}

pub struct Steps<F>(F);

impl<P, F> Job<P> for Steps<F>
where
    P: Setup,
    F: FnMut(&mut State<P>, &mut Queue) -> Option<Action>,
{
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        (self.0)(state, out)
    }
}

/// A job of one step.
pub fn step<P: Setup>(make: impl FnOnce(&mut State<P>, &mut Queue) -> Action) -> impl Job<P> {
    let mut make = Some(make);
    steps(move |state, out| Some(make.take()?(state, out)))
}

/// As [`steps`], and `make` is given the number of each step, from 0.
pub fn numbered<P: Setup>(
    mut make: impl FnMut(u8, &mut State<P>, &mut Queue) -> Option<Action>,
) -> impl Job<P> {
    let mut next = 0;
    steps(move |state, out| {
        next += 1;
        make(next - 1, state, out)
    })
}

/// A job of steps that have no commands.
pub fn actions<P: Setup, const COUNT: usize>(actions: [Action; COUNT]) -> impl Job<P> {
    numbered(move |number, _, _| actions.get(usize::from(number)).copied())
}

/// A job that sends nothing, and records what the jobs before it have achieved.
pub fn record<P: Setup>(mut update: impl FnMut(&mut State<P>)) -> impl Job<P> {
    steps(move |state, _| {
        update(state);
        None
    })
}
