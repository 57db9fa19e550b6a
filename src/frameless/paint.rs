//! Drawing a window band by band, and sending all of it.

use super::band::{Band, BandBuffer};
use crate::{
    Refusal,
    bus::rows::Rows,
    command::{
        job::{Action, Job},
        model::Setup,
        queue::Queue,
        state::State,
        window::Window,
    },
    panel::Panel,
};

/// Has `draw` fill each band of a window in turn, and sends it.
pub struct Paint<'a, P, D> {
    buffer: BandBuffer<'a, P>,
    draw: D,
    band_rows: usize,
    /// Whether bands are columns of cells. Then `undrawn` is transposed, and its rows are those.
    sideways: bool,
    undrawn: Window,
    unsent: Window,
    sending: Window,
}

impl<'a, P: Panel, D: FnMut(&mut Band<'_, P>)> Paint<'a, P, D> {
    pub fn new(buffer: BandBuffer<'a, P>, window: Window, draw: D) -> Result<Self, Refusal> {
        Ok(Self {
            band_rows: buffer.rows_that_fit(window.width())?,
            buffer,
            draw,
            sideways: false,
            undrawn: window,
            unsent: Window::EMPTY,
            sending: Window::EMPTY,
        })
    }

    /// Makes the bands follow the picture's rows, for a `draw` that can only go forwards.
    pub fn in_picture_order(mut self) -> Result<Self, Refusal> {
        if self.buffer.shape().transposes() {
            let steps = self
                .buffer
                .rows_that_fit(self.undrawn.height() * P::COLUMN_CELLS)?;
            self.band_rows = steps * P::COLUMN_CELLS;
            (self.sideways, self.undrawn) = (true, self.undrawn.transposed());
        }
        Ok(self)
    }
}

impl<P: Panel, D: FnMut(&mut Band<'_, P>)> Job<P> for Paint<'_, P, D> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if self.unsent.is_done() {
            if self.undrawn.is_done() {
                return None;
            }
            let band = self.undrawn.take_rows(self.band_rows);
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
