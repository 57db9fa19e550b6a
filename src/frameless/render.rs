//! Drawing the whole picture band by band, and sending the tiles that changed.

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
    panic_free::OrBug,
    raster::tiles::{self, Tiles},
};

/// What a banded display keeps.
pub struct Bands<T, K> {
    pub buffer: T,
    pub checksums: Option<K>,
}

/// The checksums of a banded display. Each band is one row of tiles.
pub struct BandChecksums<'a, K> {
    tiles: Tiles,
    stored: &'a mut K,
}

impl<'a, K: AsMut<[u32]>> BandChecksums<'a, K> {
    pub fn new<P: Panel>(buffer: &BandBuffer<'_, P>, stored: &'a mut K) -> Result<Self, Refusal> {
        let whole = buffer.shape().whole();
        let band_rows = buffer.rows_that_fit(whole.width())?;
        let tiles = Tiles::new(whole, band_rows, P::COLUMN_CELLS, stored.as_mut().len())?;
        Ok(Self { tiles, stored })
    }

    /// For an `area` that is sent by other means.
    pub fn forget(&mut self, area: Window) {
        self.tiles.forget(area, self.stored.as_mut());
    }

    /// Splits the next neighbouring tiles that changed off `unchecked`, and stores their checksums.
    fn take_changed<P: Panel>(
        &mut self,
        buffer: &BandBuffer<'_, P>,
        unchecked: &mut Window,
    ) -> Option<Window> {
        let mut run: Option<Window> = None;
        for (number, tile) in self.tiles.touching(*unchecked) {
            unchecked.left = tile.right;
            let stored = self.stored.as_mut().get_mut(number).none_is_bug()?;
            if tiles::replace(stored, tiles::checksum(buffer.rows(tile))) {
                run = Some(run.unwrap_or(tile).union(tile));
            } else if run.is_some() {
                break;
            }
        }
        run
    }
}

/// Has `draw` fill each band in turn, and sends what the panel lacks of it.
pub struct Render<'a, P, K, D> {
    buffer: BandBuffer<'a, P>,
    draw: D,
    band_rows: usize,
    checksums: Option<BandChecksums<'a, K>>,
    undrawn: Window,
    /// The tiles of this band that have not been compared with their checksums.
    unchecked: Window,
    unsent: Window,
    sending: Window,
}

impl<'a, P: Panel, K: AsMut<[u32]>, D: FnMut(&mut Band<'_, P>)> Render<'a, P, K, D> {
    pub fn new(
        buffer: BandBuffer<'a, P>,
        checksums: Option<BandChecksums<'a, K>>,
        draw: D,
    ) -> Result<Self, Refusal> {
        let whole = buffer.shape().whole();
        Ok(Self {
            band_rows: buffer.rows_that_fit(whole.width())?,
            buffer,
            draw,
            checksums,
            undrawn: whole,
            unchecked: Window::EMPTY,
            unsent: Window::EMPTY,
            sending: Window::EMPTY,
        })
    }

    /// The next window of a picture that the panel may have lost. In this mode either every cell is
    /// lost or none is. So once this has sent anything, no band is left to check.
    fn next_lost(&mut self, state: &mut State<P>) -> Option<Window> {
        let mut rows = self.buffer.shape().whole();
        let mut window = state.repair.next_lost(P::CELLS, rows.width(), P::CELLS)?;
        let mut band = rows.take_rows(self.band_rows);
        while band.bottom <= window.top {
            band = rows.take_rows(self.band_rows);
        }
        window.bottom = window.bottom.min(band.bottom);
        window = state.take_contiguous(&mut window);
        state.repair.begin_resend(window);
        self.undrawn = Window::EMPTY;
        if band != self.buffer.window() {
            self.draw_band(band);
            while self.take_changed().is_some() {}
        }
        Some(window)
    }

    fn next_changed(&mut self, state: &State<P>) -> Option<Window> {
        while self.unsent.is_done() {
            match self.take_changed() {
                Some(run) => self.unsent = run,
                None if self.undrawn.is_done() => return None,
                None => {
                    let band = self.undrawn.take_rows(self.band_rows);
                    self.draw_band(band);
                }
            }
        }
        Some(state.take_contiguous(&mut self.unsent))
    }

    fn draw_band(&mut self, band: Window) {
        self.buffer.draw(band, &mut self.draw);
        self.unchecked = band;
    }

    /// Without checksums, the whole band counts as changed.
    fn take_changed(&mut self) -> Option<Window> {
        if self.unchecked.cells() == 0 {
            return None;
        }
        match &mut self.checksums {
            // The test of the type keeps this code out of firmware that has no checksums.
            Some(checksums) if size_of::<K>() > 0 => {
                checksums.take_changed(&self.buffer, &mut self.unchecked)
            }
            _ => Some(core::mem::take(&mut self.unchecked)),
        }
    }
}

impl<P: Panel, K: AsMut<[u32]>, D: FnMut(&mut Band<'_, P>)> Job<P> for Render<'_, P, K, D> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        self.sending = self.next_lost(state).or_else(|| self.next_changed(state))?;
        state.start_write(self.sending, out);
        Some(Action::Pixels)
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        Some(self.buffer.rows(self.sending))
    }
}
