//! Running a job: its steps, as the transfers that a bus takes.

use super::{
    job::{Action, Job},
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
pub struct Task<'a, S: Setup, J: ?Sized> {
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
}

impl<S: Setup, J: Job<S> + ?Sized> Task<'_, S, J> {
    /// Writes the commands of the next step, and says what follows them. Asking again means that
    /// the step was sent.
    #[inline]
    pub fn next_step(&mut self, commands: &mut Queue) -> Option<Action> {
        let action = self.job.advance(self.state, commands);
        self.state.in_flight = action.is_some();
        action
    }

    /// The pixels of the step that ends in `action`.
    #[inline]
    pub fn pixels(&self, action: Action) -> Pixels<'_, S> {
        Pixels {
            rows: self.job.pixels().none_is_bug(),
            palette: self.state.palette(),
            action,
        }
    }
}

/// The commands of a step that ends in `action`, as transfers.
#[inline]
pub fn command_transfers<S: Setup, I: Interface>(
    commands: &Queue,
    action: Action,
) -> impl Iterator<Item = Transfer<'_, I>> {
    let mut runs = commands.runs(S::MODEL.arguments);
    core::iter::from_fn(move || {
        let (dc, bytes) = runs.next()?;
        let padding = (runs.is_empty() && !action.has_pixels()).then_some(S::MODEL.nop);
        Some(Transfer::new(
            dc,
            Rows::slice(bytes),
            Layout::Bytes,
            padding,
        ))
    })
}

/// The pixels of a step, as transfers.
pub struct Pixels<'a, S: Setup> {
    rows: Option<Rows<'a>>,
    palette: &'a Palette<S::Format>,
    action: Action,
}

impl<'a, S: Setup> Pixels<'a, S> {
    /// There is only one transfer, unless a palette fills `expanded` for each.
    #[inline]
    pub fn next_transfer<'t, I: Interface>(
        &mut self,
        expanded: &'t mut Expanded<S::Format>,
    ) -> Option<Transfer<'t, I>>
    where
        'a: 't,
    {
        let rows = match &mut self.rows {
            Some(cells) if S::Format::INDEXED && self.action != Action::Fill => {
                let colors = expand::<S>(cells, self.palette, expanded);
                self.rows.take_if(|cells| cells.len() == 0);
                Rows::slice(colors)
            }
            rows => rows.take()?,
        };
        let is_last = self.action != Action::SomePixels && self.rows.is_none();
        let layout = format::layout::<S::Format>(I::LINES);
        Some(Transfer::new(
            Dc::Data,
            rows,
            layout,
            is_last.then_some(S::MODEL.nop),
        ))
    }
}

/// Takes as many of `cells` as `expanded` has room for, and returns their colours.
fn expand<'a, S: Setup>(
    cells: &mut Rows<'_>,
    palette: &Palette<S::Format>,
    expanded: &'a mut Expanded<S::Format>,
) -> &'a [u8] {
    let (room, mut count) = (EXPANDED_BYTES / S::Format::WIRE_BYTES, 0);
    while let piece @ [_, ..] = cells.take(room - count) {
        S::Format::expand(piece, palette, expanded, count);
        count += piece.len();
    }
    let bytes = bytemuck::bytes_of(expanded);
    bytes.get(..count * S::Format::WIRE_BYTES).or_bug_default()
}
