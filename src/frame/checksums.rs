//! A frame beside a checksum of each tile that the panel holds.

use super::{
    pixels::{Frame, Grid, GroupOf},
    store::{Comparison, FrameStore},
};
use crate::{
    Refusal,
    command::{model::Setup, window::Window},
    format::sealed::Packing,
    panel::Panel,
    panic_free::{OrBug, div_ceil},
    raster::tiles::{self, BLACK, Tiles, UNKNOWN},
};

/// Tiles are this many pixels high, unless there are too few checksums for that.
const TILE_PIXEL_ROWS: usize = 8;

/// The frame of the store `S`, and the checksums `K`.
///
/// The checksum of a tile that is only partly sent is unknown. It is worked out again at the end
/// of the first flush that leaves the tile with no mark.
#[repr(C)]
pub struct WithChecksums<S, K> {
    pub store: S,
    pub checksums: K,
}

impl<S, K: AsMut<[u32]>> WithChecksums<S, K> {
    fn parts<P: Panel>(&mut self) -> Option<(&mut Frame<P>, Tiles, &mut [u32])>
    where
        S: FrameStore<P>,
    {
        let (frame, checksums) = (self.store.frame_mut(), self.checksums.as_mut());
        let whole = frame.shape.whole();
        let least_height = div_ceil(whole.height(), checksums.len().max(1));
        let height = least_height.max(TILE_PIXEL_ROWS / P::Format::CELL_HEIGHT);
        let tiles = Tiles::new(whole, height, P::COLUMN_CELLS, checksums.len()).ok()?;
        Some((frame, tiles, checksums))
    }
}

impl<P: Panel, S: FrameStore<P>, K: AsMut<[u32]>> FrameStore<P> for WithChecksums<S, K> {
    fn frame(&self) -> &Frame<P> {
        self.store.frame()
    }

    fn frame_mut(&mut self) -> &mut Frame<P> {
        self.store.frame_mut()
    }

    fn check(&mut self) -> Result<(), Refusal> {
        match self.checksums.as_mut() {
            [] => Err(Refusal::TooFewChecksums { needed: 1 }),
            _ => Ok(()),
        }
    }

    fn expect_black(&mut self) {
        self.checksums.as_mut().fill(BLACK);
        self.store.expect_black();
    }

    #[inline(never)]
    fn unmark_unchanged(&mut self, comparison: Comparison) {
        let Some((frame, tiles, checksums)) = self.parts() else {
            return;
        };
        let (whole, mut checked_rows) = (frame.shape.whole(), 0);
        // Only the rows of tiles that have a mark are looked at.
        while let Some(cell) = frame.next_mark(checked_rows * whole.width()) {
            let row = cell.checked_div(whole.width()).or_bug(0);
            for (number, tile) in tiles.touching(Window::new(0, row, whole.width(), row + 1)) {
                checked_rows = tile.bottom.into();
                let Some(stored) = checksums.get_mut(number).none_is_bug() else {
                    return;
                };
                // The rows above `row` have no mark.
                let marked = Window {
                    top: row as u8,
                    ..tile
                };
                if !frame.has_marks(marked) {
                    continue;
                }
                if !tiles::replace(stored, tiles::checksum(frame.rows(tile))) {
                    frame.unmark(marked);
                } else if comparison == Comparison::BeforeSendingSome {
                    *stored = UNKNOWN;
                }
            }
        }
    }

    fn record_sent(&mut self, window: Window) {
        self.store.record_sent(window);
        if let Some((_, tiles, checksums)) = self.parts() {
            tiles.forget(window, checksums);
        }
    }

    #[inline(never)]
    fn end_flush(&mut self) {
        let Some((frame, tiles, checksums)) = self.parts() else {
            return;
        };
        let used = tiles.touching(frame.shape.whole());
        if !checksums
            .iter()
            .take(tiles.count())
            .any(|&stored| stored == UNKNOWN)
        {
            return;
        }
        for ((_, tile), stored) in used.zip(checksums) {
            if *stored == UNKNOWN && !frame.has_marks(tile) {
                *stored = tiles::checksum(frame.rows(tile));
            }
        }
    }

    fn follow_scroll(&mut self, _roll: impl FnOnce(&mut Grid<P, GroupOf<P>>)) {
        self.checksums.as_mut().fill(UNKNOWN);
    }
}
