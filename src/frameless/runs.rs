//! Joining loose pixels into runs, and runs into rectangles, with no frame behind them.

use core::{iter::Fuse, ops::Range};

use embedded_graphics_core::Pixel;

use super::stream::{Stage, stage_cell};
use crate::{
    bus::rows::Rows,
    command::{
        job::{Action, Job},
        queue::Queue,
        state::State,
        window::Window,
    },
    format::sealed::Packing,
    panel::{Color, Panel},
    panic_free::{OrBug, move_to_front},
    raster::clip::Bounds,
};

/// Sends the pixels of a colour panel, as many in a window as arrive in its order.
pub struct Runs<'a, P: Panel, I> {
    pixels: Fuse<I>,
    picture: Bounds,
    /// The pixel that ended the last window.
    waiting: Option<(usize, usize, Color<P>)>,
    /// The whole rows in `stage`. The row being built follows them, at `block.bottom`.
    block: Window,
    row_len: usize,
    stage: &'a mut Stage,
    unsent: Window,
    sending: Range<usize>,
}

impl<'a, P: Panel, I: Iterator<Item = Pixel<Color<P>>>> Runs<'a, P, I> {
    pub fn new(stage: &'a mut Stage, picture: Bounds, pixels: I) -> Self {
        Self {
            pixels: pixels.fuse(),
            picture,
            waiting: None,
            block: Window::EMPTY,
            row_len: 0,
            stage,
            unsent: Window::EMPTY,
            sending: 0..0,
        }
    }

    fn next_pixel(&mut self) -> Option<(usize, usize, Color<P>)> {
        let picture = self.picture;
        self.waiting.take().or_else(|| {
            self.pixels
                .find_map(|Pixel(at, color)| picture.locate(at.x, at.y).map(|(x, y)| (x, y, color)))
        })
    }

    /// Makes the row being built part of the block, if it is as wide.
    fn close_row(&mut self) -> bool {
        let fits = self.block.is_done() || self.row_len == self.block.width();
        if fits {
            self.block.right = self.block.left + self.row_len as u8;
            self.block.bottom += 1;
            self.row_len = 0;
        }
        fits
    }

    /// Takes pixels until `block` can grow no more. It is empty when they have all gone.
    fn gather(&mut self) {
        while let Some(pixel @ (x, y, color)) = self.next_pixel() {
            if self.stage.is_empty() {
                self.block = Window::new(x, y, x, y);
            }
            let left = usize::from(self.block.left);
            let mut follows = (x, y) == (left + self.row_len, self.block.bottom.into());
            let outgrows = follows && !self.block.is_done() && self.row_len == self.block.width();
            if !follows {
                follows = self.close_row() && (x, y) == (left, self.block.bottom.into());
            }
            if outgrows || !follows || !stage_cell::<P>(self.stage, P::Format::solid(color)) {
                self.waiting = Some(pixel);
                if !self.block.is_done() {
                    return;
                }
                break;
            }
            self.row_len += 1;
        }
        if self.row_len > 0 {
            self.close_row();
        }
    }
}

impl<P: Panel, I: Iterator<Item = Pixel<Color<P>>>> Job<P> for Runs<'_, P, I> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if self.unsent.is_done() {
            // The row that did not fit the last block starts the next.
            let sent = self.sending.end.min(self.stage.len());
            move_to_front(self.stage, sent);
            self.stage.truncate(self.stage.len() - sent);
            (self.block.top, self.sending) = (self.block.bottom, 0..0);
            self.gather();
            self.unsent = Some(self.block).filter(|block| !block.is_done())?;
        }
        let bytes = state.open(&mut self.unsent, out).cells() * P::Format::CELL_BYTES;
        self.sending = self.sending.end..self.sending.end + bytes;
        Some(Action::Pixels)
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        Some(Rows::slice(
            self.stage.get(self.sending.clone()).or_bug_default(),
        ))
    }
}
