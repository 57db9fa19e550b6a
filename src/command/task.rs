//! Running a job: its steps, as the transfers that a bus takes.

use super::{
    job::{Action, Job, Level},
    model::Setup,
    queue::Queue,
    state::State,
};
use crate::{
    bus::{Dc, Transfer, interface::Interface, layout::Layout, rows::Rows},
    format::{self, Expanded, Palette, indexed::EXPANDED_BYTES, sealed::Packing},
    panic_free::OrBug,
};

/// A job, and the state that it keeps true.
pub struct Task<'a, S: Setup, J> {
    state: &'a mut State<S>,
    job: J,
}

impl<'a, S: Setup, J: Job<S>> Task<'a, S, J> {
    #[inline]
    pub fn new(state: &'a mut State<S>, job: J) -> Self {
        state.begin_call();
        Self { state, job }
    }

    /// For a job that spreads a repair over several calls.
    #[inline]
    pub fn with_budget(state: &'a mut State<S>, job: J) -> Self {
        state.begin_call_with_budget();
        Self { state, job }
    }

    /// Asking for another step means that this one was sent.
    #[inline]
    pub fn next_step<'s>(&'s mut self, commands: &'s mut Queue) -> Option<Step<'s, S>> {
        commands.clear();
        let action = self.job.advance(self.state, commands);
        self.state.in_flight = action.is_some();
        let action = action?;
        let pixels = match action {
            Action::Pixels | Action::SomePixels => self.job.pixels(),
            Action::Fill(Level::Zeros, bytes) => Rows::zeros(bytes),
            Action::Fill(Level::Ones, bytes) => Rows::ones(bytes),
            _ => Rows::zeros(0),
        };
        Some(Step {
            commands,
            pixels,
            palette: self.state.palette(),
            action,
        })
    }
}

/// Commands, then perhaps pixels, a wait or a pin level.
pub struct Step<'a, S: Setup> {
    pub commands: &'a Queue,
    pixels: Rows<'a>,
    palette: &'a Palette<S::Format>,
    pub action: Action,
}

impl<'a, S: Setup> Step<'a, S> {
    #[inline]
    pub fn command_transfers<I: Interface>(
        &self,
    ) -> impl Iterator<Item = Transfer<'a, I>> + use<'a, S, I> {
        let (mut runs, has_pixels) = (
            self.commands.runs(S::MODEL.arguments),
            self.pixels.len() > 0,
        );
        core::iter::from_fn(move || {
            let (dc, bytes) = runs.next()?;
            let padding = (runs.is_empty() && !has_pixels).then_some(S::MODEL.nop);
            Some(Transfer::new(
                dc,
                Rows::slice(bytes),
                Layout::Bytes,
                padding,
            ))
        })
    }

    /// The next transfer of pixels. There is only one, unless a palette fills `expanded` for each.
    #[inline]
    pub fn next_pixel_transfer<'t, I: Interface>(
        &mut self,
        expanded: &'t mut Expanded<S::Format>,
    ) -> Option<Transfer<'t, I>>
    where
        'a: 't,
    {
        if self.pixels.len() == 0 {
            return None;
        }
        let rows = if S::Format::INDEXED && !matches!(self.action, Action::Fill(..)) {
            Rows::slice(self.expand(expanded))
        } else {
            core::mem::replace(&mut self.pixels, Rows::slice(&[]))
        };
        let is_last = self.action != Action::SomePixels && self.pixels.len() == 0;
        let layout = format::layout::<S::Format>(I::LINES);
        Some(Transfer::new(
            Dc::Data,
            rows,
            layout,
            is_last.then_some(S::MODEL.nop),
        ))
    }

    fn expand<'t>(&mut self, expanded: &'t mut Expanded<S::Format>) -> &'t [u8] {
        let (room, mut count) = (EXPANDED_BYTES / S::Format::WIRE_BYTES, 0);
        while let cells @ [_, ..] = self.pixels.take(room - count) {
            S::Format::expand(cells, self.palette, expanded, count);
            count += cells.len();
        }
        let bytes = bytemuck::bytes_of(expanded);
        bytes.get(..count * S::Format::WIRE_BYTES).or_bug_default()
    }
}
