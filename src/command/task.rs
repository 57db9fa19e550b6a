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

impl<P: Setup> State<P> {
    #[inline(never)]
    fn begin_call(&mut self) {
        self.forget_pointer();
        self.repair.begin_call(P::CELLS);
    }
}

/// A job, and the state that it keeps true.
pub struct Task<'a, P: Setup, J: ?Sized> {
    state: &'a mut State<P>,
    job: J,
}

impl<'a, P: Setup, J: Job<P>> Task<'a, P, J> {
    pub fn new(state: &'a mut State<P>, job: J) -> Self {
        state.begin_call();
        Self { state, job }
    }

    /// For a job that spreads a repair over several calls.
    pub fn with_budget(state: &'a mut State<P>, job: J) -> Self {
        state.forget_pointer();
        state.repair.begin_call_with_budget(P::CELLS);
        Self { state, job }
    }
}

impl<P: Setup, J: Job<P> + ?Sized> Task<'_, P, J> {
    /// Writes the commands of the next step, and says what follows them. Asking again means that
    /// the step was sent.
    pub fn next_step(&mut self, commands: &mut Queue) -> Option<Action> {
        self.state.repair.end_step(P::CELLS);
        let action = self.job.advance(self.state, commands)?;
        self.state.repair.begin_step();
        Some(action)
    }

    /// The pixels of the step that ends in `action`.
    pub fn pixels(&self, action: Action) -> Pixels<'_, P> {
        Pixels {
            rows: self.job.pixels().none_is_bug(),
            palette: self.state.palette(),
            action,
        }
    }
}

/// The commands of a step that ends in `action`, as transfers.
pub fn command_transfers<P: Setup, I: Interface>(
    commands: &Queue,
    action: Action,
) -> impl Iterator<Item = Transfer<'_, I>> {
    let mut runs = commands.runs(P::MODEL.arguments);
    core::iter::from_fn(move || {
        let (dc, bytes) = runs.next()?;
        let padding = (runs.is_empty() && !action.has_pixels()).then_some(P::MODEL.nop);
        Some(Transfer::new(
            dc,
            Rows::slice(bytes),
            Layout::Bytes,
            padding,
        ))
    })
}

/// The pixels of a step, as transfers.
pub struct Pixels<'a, P: Setup> {
    rows: Option<Rows<'a>>,
    palette: &'a Palette<P::Format>,
    action: Action,
}

impl<'a, P: Setup> Pixels<'a, P> {
    /// There is only one transfer, unless the format fills `expanded` for each.
    pub fn next_transfer<'t, I: Interface>(
        &mut self,
        expanded: &'t mut Expanded<P::Format>,
    ) -> Option<Transfer<'t, I>>
    where
        'a: 't,
    {
        let rows = match &mut self.rows {
            Some(cells) if P::Format::EXPANDS && self.action != Action::Fill => {
                let colors = expand::<P>(cells, self.palette, expanded);
                self.rows.take_if(|cells| cells.len() == 0);
                Rows::slice(colors)
            }
            rows => rows.take()?,
        };
        let is_last = self.action != Action::SomePixels && self.rows.is_none();
        let layout = format::layout::<P::Format>(I::LINES);
        Some(Transfer::new(
            Dc::Data,
            rows,
            layout,
            is_last.then_some(P::MODEL.nop),
        ))
    }
}

/// Takes as many of `cells` as `expanded` has room for, and returns their colours.
fn expand<'a, P: Setup>(
    cells: &mut Rows<'_>,
    palette: &Palette<P::Format>,
    expanded: &'a mut Expanded<P::Format>,
) -> &'a [u8] {
    let (room, mut count) = (EXPANDED_BYTES / P::Format::WIRE_BYTES, 0);
    while let piece @ [_, ..] = cells.take(room - count) {
        P::Format::expand(piece, palette, expanded, count);
        count += piece.len();
    }
    let bytes = bytemuck::bytes_of(expanded);
    bytes.get(..count * P::Format::WIRE_BYTES).or_bug_default()
}
