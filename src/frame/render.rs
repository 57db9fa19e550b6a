//! Drawing a window band by band, and sending the tiles that changed.

use super::{band::Band, shape::Shape};
use crate::{
    Refusal,
    bus::rows::Rows,
    command::{
        job::{Action, Commands, Job},
        state::State,
        window::Window,
    },
    format::sealed::Packing,
    panel::Panel,
    panic_free::div_ceil,
};

/// The checksum of a tile that the panel may hold anything in.
pub const UNKNOWN: u32 = 0;

/// Has `draw` fill each band of a window in turn, and sends it.
pub struct Render<'a, P, B, D> {
    buffer: B,
    draw: D,
    shape: Shape<P>,
    band_rows: usize,
    /// Whether bands are columns of cells, and `band_rows` counts those.
    sideways: bool,
    undrawn: Window,
    band: Window,
    /// The tiles on their way, and the part of them that has gone or is going.
    unsent: Window,
    sending: Window,
    /// For this band's tiles and then the later bands'. Without any, a band is one tile.
    checksums: &'a mut [u32],
    tiles: usize,
    tile_width: usize,
    /// The tiles of this band that are on their way.
    run: (usize, usize),
}

impl<'a, P: Panel, B: AsMut<[u8]> + AsRef<[u8]>, D: FnMut(&mut Band<'_, P>)> Render<'a, P, B, D> {
    pub fn new(buffer: B, shape: Shape<P>, window: Window, draw: D) -> Result<Self, Refusal> {
        let needed = window.width() * P::Format::CELL_BYTES;
        let band_rows = buffer
            .as_ref()
            .len()
            .checked_div(needed)
            .unwrap_or(usize::MAX);
        if band_rows == 0 {
            return Err(Refusal::BufferTooSmall { needed });
        }
        Ok(Self {
            buffer,
            draw,
            shape,
            band_rows,
            sideways: false,
            undrawn: window,
            band: Window::EMPTY,
            unsent: Window::EMPTY,
            sending: Window::EMPTY,
            checksums: &mut [],
            tiles: 1,
            tile_width: window.width(),
            run: (1, 1),
        })
    }

    /// Makes the bands follow the picture's rows, for a `draw` that can only go forwards.
    pub fn in_picture_order(mut self) -> Self {
        if self.shape.transposes() {
            let column_bytes = self.undrawn.height() * P::Format::CELL_BYTES;
            self.band_rows = self.buffer.as_ref().len() / column_bytes.max(1);
            (self.sideways, self.undrawn) = (true, self.undrawn.transposed());
        }
        self
    }

    /// Shares `checksums` evenly between the bands, and each band's between its columns.
    pub fn with_checksums(mut self, checksums: &'a mut [u32]) -> Result<Self, Refusal> {
        let bands = div_ceil(self.undrawn.height(), self.band_rows.max(1));
        let (width, per_band) = (self.undrawn.width(), checksums.len().checked_div(bands));
        let Some(per_band @ 1..) = per_band else {
            return Err(Refusal::TooFewChecksums { needed: bands });
        };
        self.tile_width = div_ceil(width, per_band);
        self.tiles = div_ceil(width, self.tile_width.max(1));
        self.run = (self.tiles, self.tiles);
        self.checksums = checksums;
        Ok(self)
    }

    fn tile_window(&self, first: usize, end: usize) -> Window {
        let edge = |tile: usize| (tile * self.tile_width).min(self.band.width()) as u8;
        Window {
            left: self.band.left + edge(first),
            right: self.band.left + edge(end),
            ..self.band
        }
    }

    fn rows(&self, window: Window) -> Rows<'_> {
        let Window { left, top, .. } = self.band;
        let in_band = Window {
            left: window.left - left,
            top: window.top - top,
            right: window.right - left,
            bottom: window.bottom - top,
        };
        Shape::<P>::rows(self.buffer.as_ref(), self.band.width(), in_band)
    }

    /// FNV-1a, whose every step can be undone, so that a change to one byte always shows.
    fn checksum(&self, tile: usize) -> u32 {
        let mut rows = self.rows(self.tile_window(tile, tile + 1));
        let mut hash: u32 = 0x811C_9DC5;
        while let row @ [_, ..] = rows.take(usize::MAX) {
            for &byte in row {
                hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
            }
        }
        hash
    }

    fn draw_band(&mut self) {
        if !self.band.is_done() {
            let checksums = core::mem::take(&mut self.checksums);
            self.checksums = checksums.get_mut(self.tiles..).unwrap_or_default();
        }
        self.band = self.undrawn.take_rows(self.band_rows);
        if self.sideways {
            self.band = self.band.transposed();
        }
        (self.draw)(&mut Band::new(self.buffer.as_mut(), self.shape, self.band));
        self.run = (0, 0);
    }

    /// Whether the panel lacks `tile`. If so, it counts as unknown until it has been sent.
    fn claim(&mut self, tile: usize) -> bool {
        match self.checksums.get(tile) {
            Some(&shown) if shown != UNKNOWN && shown == self.checksum(tile) => false,
            _ => {
                self.set_checksum(tile, |_| UNKNOWN);
                true
            }
        }
    }

    fn set_checksum(&mut self, tile: usize, value: impl FnOnce(&Self) -> u32) {
        if tile < self.checksums.len() {
            let value = value(self);
            self.checksums
                .get_mut(tile)
                .into_iter()
                .for_each(|checksum| *checksum = value);
        }
    }

    /// Records the tiles just sent, and finds the next neighbouring ones to send.
    fn next_run(&mut self) -> Option<Window> {
        for tile in self.run.0..self.run.1 {
            self.set_checksum(tile, |render| render.checksum(tile));
        }
        loop {
            if let Some(first) = (self.run.1..self.tiles).find(|&tile| self.claim(tile)) {
                let end = (first + 1..self.tiles).find(|&tile| !self.claim(tile));
                self.run = (first, end.unwrap_or(self.tiles));
                return Some(self.tile_window(self.run.0, self.run.1));
            }
            if self.undrawn.is_done() {
                return None;
            }
            self.draw_band();
        }
    }
}

impl<P: Panel, B: AsMut<[u8]> + AsRef<[u8]>, D: FnMut(&mut Band<'_, P>)> Job<P>
    for Render<'_, P, B, D>
{
    fn advance(&mut self, state: &mut State<P>, out: &mut Commands<P>) -> Option<Action> {
        if self.unsent.is_done() {
            self.unsent = self.next_run()?;
        }
        self.sending = state.open(&mut self.unsent, out);
        Some(Action::Pixels)
    }

    fn pixels(&self) -> Rows<'_> {
        self.rows(self.sending)
    }
}
