//! A part of the picture that is drawn on as if it were the whole.

use core::fmt;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Size},
    primitives::Rectangle,
};

use super::{
    canvas::{Canvas, Cell, draw_on_canvas},
    clip::Bounds,
    shape::Shape,
};
use crate::{command::window::Window, format::sealed::Packing, panel::Panel, panic_free::copy};

/// What a banded display's closure draws on.
///
/// It has the size of the whole picture, starts black, and keeps only its own part.
pub struct Band<'a, P> {
    bytes: &'a mut [u8],
    shape: Shape<P>,
    window: Window,
}

impl<'a, P: Panel> Band<'a, P> {
    /// Blackens as much of `buffer` as `window` needs.
    pub(crate) fn new(buffer: &'a mut [u8], shape: Shape<P>, window: Window) -> Self {
        let bytes = buffer
            .get_mut(..window.cells() * P::Format::CELL_BYTES)
            .unwrap_or_default();
        bytes.fill(0);
        Self {
            bytes,
            shape,
            window,
        }
    }

    /// The part of the picture that this band keeps. Skipping what lies outside it saves time.
    pub fn area(&self) -> Rectangle {
        self.pixels()
            .transposed_if(self.shape.transposes())
            .rectangle()
    }

    #[inline(always)]
    fn pixels(&self) -> Bounds {
        let (width, height) = (P::Format::CELL_WIDTH, P::Format::CELL_HEIGHT);
        Bounds {
            left: usize::from(self.window.left) * width,
            top: usize::from(self.window.top) * height,
            right: usize::from(self.window.right) * width,
            bottom: (usize::from(self.window.bottom) * height).min(self.shape.pixels().bottom),
        }
    }
}

impl<P: Panel> fmt::Debug for Band<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Band")
            .field("area", &self.area())
            .finish_non_exhaustive()
    }
}

impl<P: Panel> OriginDimensions for Band<'_, P> {
    fn size(&self) -> Size {
        self.shape.size()
    }
}

draw_on_canvas!([P: Panel] Band<'_, P>, |band| Unmarked(band));

struct Unmarked<'a, 'b, P>(&'a mut Band<'b, P>);

impl<P: Panel> Canvas for Unmarked<'_, '_, P> {
    type Format = P::Format;

    #[inline(always)]
    fn transposes(&self) -> bool {
        self.0.shape.transposes()
    }

    #[inline(always)]
    fn bounds(&self) -> Bounds {
        self.0.pixels()
    }

    #[inline(always)]
    fn index(&self, column: usize, row: usize) -> usize {
        let window = self.0.window;
        (row - usize::from(window.top)) * window.width() + column - usize::from(window.left)
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        self.0.window.width()
    }

    // The caller's bytes may have any alignment, so cells are copied in and out.
    #[inline(always)]
    fn blend(&mut self, index: usize, cell: Cell<P::Format>, mask: u8) {
        let size = P::Format::CELL_BYTES;
        let bytes = self
            .0
            .bytes
            .get_mut(index * size..)
            .and_then(|rest| rest.get_mut(..size));
        if let Some(bytes) = bytes {
            let old = bytemuck::try_pod_read_unaligned(bytes).unwrap_or(cell);
            copy(
                bytes,
                bytemuck::bytes_of(&P::Format::blend(old, cell, mask)),
            );
        }
    }

    #[inline(always)]
    fn blend_run(
        &mut self,
        start: usize,
        end: usize,
        mut cells: impl Iterator<Item = Cell<P::Format>>,
        mask: u8,
    ) -> bool {
        (start..end).all(|index| {
            cells
                .next()
                .map(|cell| self.blend(index, cell, mask))
                .is_some()
        })
    }

    #[inline(always)]
    fn fill(&mut self, start: usize, end: usize, cell: Cell<P::Format>, mask: u8) {
        let size = P::Format::CELL_BYTES;
        let bytes = self
            .0
            .bytes
            .get_mut(start * size..end * size)
            .unwrap_or_default();
        match *bytemuck::bytes_of(&cell) {
            [first, ref rest @ ..] if mask == 0xFF && rest.iter().all(|&byte| byte == first) => {
                bytes.fill(first)
            }
            _ => (start..end).for_each(|index| self.blend(index, cell, mask)),
        }
    }
}
