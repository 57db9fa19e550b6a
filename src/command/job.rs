//! Work as a series of steps, which the blocking and async shells send alike.

use embedded_hal::digital::PinState;

use super::{
    controller::{Chip, Setup},
    queue::Queue,
    state::State,
};
use crate::{
    bus::{Dc, Transfer, interface::Interface, layout::Layout, rows::Rows},
    format,
};

/// What follows the commands of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A word-sized tag spares small cores from copying this byte by byte.
#[repr(u32)]
pub enum Action {
    Nothing,
    WaitUs(u32),
    Reset(PinState),
    Supply(PinState),
    /// Sends this many bytes of black.
    Zeros(usize),
    /// Sends the job's pixels.
    Pixels,
    /// Sends the job's pixels, and the next step carries on in the same window.
    SomePixels,
}

impl Action {
    #[inline(always)]
    pub const fn wait_us(microseconds: u32) -> Self {
        match microseconds {
            0 => Self::Nothing,
            _ => Self::WaitUs(microseconds),
        }
    }
}

pub type Commands<S> = Queue<<S as Setup>::Chip>;

pub trait Job<S: Setup> {
    /// Makes the next step, or ends the job. Being called again means that the step was sent.
    fn advance(&mut self, state: &mut State<S>, out: &mut Commands<S>) -> Option<Action>;

    /// The pixels of the step just made.
    fn pixels(&self) -> Rows<'_> {
        Rows::slice(&[])
    }
}

/// `first`, then `second`.
pub const fn chain<A, B>(first: A, second: B) -> Chain<A, B> {
    Chain {
        first,
        second,
        in_second: false,
    }
}

pub struct Chain<A, B> {
    first: A,
    second: B,
    in_second: bool,
}

impl<S: Setup, A: Job<S>, B: Job<S>> Job<S> for Chain<A, B> {
    #[inline]
    fn advance(&mut self, state: &mut State<S>, out: &mut Commands<S>) -> Option<Action> {
        if !self.in_second {
            if let action @ Some(_) = self.first.advance(state, out) {
                return action;
            }
            self.in_second = true;
        }
        self.second.advance(state, out)
    }

    #[inline]
    fn pixels(&self) -> Rows<'_> {
        if self.in_second {
            self.second.pixels()
        } else {
            self.first.pixels()
        }
    }
}

impl<S: Setup, J: Job<S>> Job<S> for Option<J> {
    fn advance(&mut self, state: &mut State<S>, out: &mut Commands<S>) -> Option<Action> {
        self.as_mut()?.advance(state, out)
    }

    fn pixels(&self) -> Rows<'_> {
        self.as_ref().map_or(Rows::slice(&[]), J::pixels)
    }
}

/// One of two jobs.
pub enum Either<A, B> {
    First(A),
    Second(B),
}

impl<S: Setup, A: Job<S>, B: Job<S>> Job<S> for Either<A, B> {
    fn advance(&mut self, state: &mut State<S>, out: &mut Commands<S>) -> Option<Action> {
        match self {
            Self::First(job) => job.advance(state, out),
            Self::Second(job) => job.advance(state, out),
        }
    }

    fn pixels(&self) -> Rows<'_> {
        match self {
            Self::First(job) => job.pixels(),
            Self::Second(job) => job.pixels(),
        }
    }
}

/// A job whose steps `make` gives by their number, from 0.
pub const fn steps<S, F>(make: F) -> Steps<F>
where
    S: Setup,
    F: FnMut(usize, &mut State<S>, &mut Commands<S>) -> Option<Action>,
{
    Steps { number: 0, make }
}

pub struct Steps<F> {
    number: usize,
    make: F,
}

impl<S, F> Job<S> for Steps<F>
where
    S: Setup,
    F: FnMut(usize, &mut State<S>, &mut Commands<S>) -> Option<Action>,
{
    #[inline]
    fn advance(&mut self, state: &mut State<S>, out: &mut Commands<S>) -> Option<Action> {
        let number = self.number;
        self.number = number.wrapping_add(1);
        (self.make)(number, state, out)
    }
}

/// A job, and the state that it keeps true.
pub struct Task<'a, S: Setup, J> {
    state: &'a mut State<S>,
    job: J,
}

impl<'a, S: Setup, J: Job<S>> Task<'a, S, J> {
    #[inline(always)]
    pub fn new(state: &'a mut State<S>, job: J) -> Self {
        Self { state, job }
    }

    #[inline]
    pub fn next_step<'s>(&'s mut self, commands: &'s mut Commands<S>) -> Option<Step<'s, S>> {
        commands.clear();
        let action = self.job.advance(self.state, commands);
        // Stays set if the step fails or its future is dropped.
        self.state.interrupted = action.is_some();
        let action = action?;
        let pixels = match action {
            Action::Pixels | Action::SomePixels => self.job.pixels(),
            Action::Zeros(bytes) => Rows::zeros(bytes),
            _ => Rows::zeros(0),
        };
        Some(Step {
            commands,
            pixels,
            action,
        })
    }
}

/// Commands, then perhaps pixels, a wait or a pin level.
pub struct Step<'a, S: Setup> {
    commands: &'a Commands<S>,
    pixels: Rows<'a>,
    pub action: Action,
}

impl<'a, S: Setup> Step<'a, S> {
    #[inline(always)]
    pub fn commands<I: Interface>(&self) -> impl Iterator<Item = Transfer<'a, I>> + use<'a, S, I> {
        let (mut runs, has_pixels) = (self.commands.runs(), self.pixels.len() > 0);
        core::iter::from_fn(move || {
            let (dc, bytes) = runs.next()?;
            let padding = (runs.is_empty() && !has_pixels).then_some(S::Chip::NOP);
            Some(Transfer::new(
                dc,
                Rows::slice(bytes),
                Layout::Bytes,
                padding,
            ))
        })
    }

    #[inline(always)]
    pub fn pixels<I: Interface>(&self) -> Option<Transfer<'a, I>> {
        let layout = format::layout::<S::Format>(I::LINES);
        let padding = (self.action != Action::SomePixels).then_some(S::Chip::NOP);
        (self.pixels.len() > 0)
            .then(|| Transfer::new(Dc::Data, self.pixels.clone(), layout, padding))
    }
}
