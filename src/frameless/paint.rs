//! Drawing a window band by band, and sending all of it.

use super::band::{Band, BandBuffer};
use crate::{
    bus::rows::Rows,
    command::{
        job::{Action, Job},
        model::Setup,
        queue::Queue,
        state::State,
        window::Window,
    },
    panel::Panel,
    panic_free::split_rows,
};

/// Has `draw` fill each band of a window in turn, and sends it.
///
/// A window that is wider than the buffer is cut into upright strips first.
pub struct Paint<'a, P, D> {
    buffer: BandBuffer<'a, P>,
    draw: D,
    /// Whether bands are columns of cells. Then `later` and `undrawn` are transposed.
    sideways: bool,
    /// The strips that have not been begun, and what is left of the strip that has.
    later: Window,
    undrawn: Window,
    unsent: Window,
    sending: Window,
}

impl<'a, P: Panel, D: FnMut(&mut Band<'_, P>)> Paint<'a, P, D> {
    pub fn new(buffer: BandBuffer<'a, P>, window: Window, draw: D) -> Self {
        Self {
            buffer,
            draw,
            sideways: false,
            later: window,
            undrawn: Window::EMPTY,
            unsent: Window::EMPTY,
            sending: Window::EMPTY,
        }
    }

    /// Makes the bands follow the picture's rows, for a `draw` that can only go forwards. The buffer
    /// must hold the cells that share an address with a whole row of the picture.
    pub fn in_picture_order(mut self) -> Self {
        if self.buffer.shape().transposes() {
            (self.sideways, self.later) = (true, self.later.transposed());
        }
        self
    }
}

impl<P: Panel, D: FnMut(&mut Band<'_, P>)> Job<P> for Paint<'_, P, D> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if self.unsent.is_done() {
            let whole_addresses = |cells: usize| cells / P::COLUMN_CELLS * P::COLUMN_CELLS;
            if self.undrawn.is_done() {
                self.undrawn = self
                    .later
                    .take_columns(whole_addresses(self.buffer.cells()));
                if self.undrawn.cells() == 0 {
                    return None;
                }
            }
            let (rows, _) = split_rows(self.buffer.cells(), self.undrawn.width());
            let band = self.undrawn.take_rows(if self.sideways {
                whole_addresses(rows)
            } else {
                rows
            });
            self.unsent = if self.sideways {
                band.transposed()
            } else {
                band
            };
            self.buffer.draw(self.unsent, &mut self.draw);
        }
        self.sending = state.open(&mut self.unsent, out);
        Some(Action::Pixels)
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        Some(self.buffer.rows(self.sending))
    }
}
