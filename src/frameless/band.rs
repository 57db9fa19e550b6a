//! A part of the picture that is drawn on as if it were the whole.

use core::fmt;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Size},
    primitives::Rectangle,
};

use crate::{
    Refusal,
    bus::rows::Rows,
    command::window::Window,
    format::{Cell, sealed::Packing},
    panel::Panel,
    panic_free::{OrBug, copy},
    raster::{
        canvas::{Canvas, draw_on_canvas},
        clip::Bounds,
        shape::Shape,
    },
};

/// What a banded display's closure draws on.
///
/// It has the size of the whole picture, starts black, and keeps only its own part.
pub struct Band<'a, P> {
    bytes: &'a mut [u8],
    shape: Shape<P>,
    window: Window,
}

impl<P: Panel> Band<'_, P> {
    /// The part of the picture that this band keeps. Skipping what lies outside it saves time.
    pub fn area(&self) -> Rectangle {
        self.pixels()
            .transposed_if(self.shape.transposes())
            .rectangle()
    }

    #[inline]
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

/// Room for one band at a time.
pub struct BandBuffer<'a, P> {
    bytes: &'a mut [u8],
    shape: Shape<P>,
    /// The cells that were drawn last.
    window: Window,
}

impl<'a, P: Panel> BandBuffer<'a, P> {
    pub fn new(bytes: &'a mut [u8], shape: Shape<P>) -> Self {
        Self {
            bytes,
            shape,
            window: Window::EMPTY,
        }
    }

    pub fn shape(&self) -> Shape<P> {
        self.shape
    }

    pub fn window(&self) -> Window {
        self.window
    }

    /// How many rows of `width` cells fit. A buffer that holds no row is refused.
    pub fn rows_that_fit(&self, width: usize) -> Result<usize, Refusal> {
        let needed = width * P::Format::CELL_BYTES;
        match self.bytes.len().checked_div(needed) {
            Some(0) => Err(Refusal::BufferTooSmall { needed }),
            rows => Ok(rows.unwrap_or(usize::MAX).min(u8::MAX.into())),
        }
    }

    /// Blackens the cells of `window`, and has `draw` draw on them.
    pub fn draw(&mut self, window: Window, draw: &mut impl FnMut(&mut Band<'_, P>)) {
        let len = window.cells() * P::Format::CELL_BYTES;
        let bytes = self.bytes.get_mut(..len).or_bug_default();
        bytes.fill(0);
        self.window = window;
        draw(&mut Band {
            bytes,
            shape: self.shape,
            window,
        });
    }

    /// The bytes of `part`, which lies in the band.
    pub fn rows(&self, part: Window) -> Rows<'_> {
        let Window { left, top, .. } = self.window;
        let in_band = Window {
            left: part.left - left,
            top: part.top - top,
            right: part.right - left,
            bottom: part.bottom - top,
        };
        Shape::<P>::rows(self.bytes, self.window.width(), in_band)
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

    #[inline]
    fn transposes(&self) -> bool {
        self.0.shape.transposes()
    }

    #[inline]
    fn bounds(&self) -> Bounds {
        self.0.pixels()
    }

    #[inline]
    fn index(&self, column: usize, row: usize) -> usize {
        let window = self.0.window;
        (row - usize::from(window.top)) * window.width() + column - usize::from(window.left)
    }

    #[inline]
    fn stride(&self) -> usize {
        self.0.window.width()
    }

    // The caller's bytes may have any alignment, so cells are copied in and out.
    #[inline]
    fn blend(&mut self, index: usize, cell: Cell<P::Format>, mask: u8) {
        let size = P::Format::CELL_BYTES;
        let bytes = self
            .0
            .bytes
            .get_mut(index * size..)
            .and_then(|rest| rest.get_mut(..size));
        if let Some(bytes) = bytes.none_is_bug() {
            let old = bytemuck::try_pod_read_unaligned(bytes).ok().or_bug(cell);
            copy(
                bytes,
                bytemuck::bytes_of(&P::Format::blend(old, cell, mask)),
            );
        }
    }

    #[inline]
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

    #[inline]
    fn fill(&mut self, start: usize, end: usize, cell: Cell<P::Format>, mask: u8) {
        let size = P::Format::CELL_BYTES;
        let bytes = self
            .0
            .bytes
            .get_mut(start * size..end * size)
            .or_bug_default();
        match *bytemuck::bytes_of(&cell) {
            [first, ref rest @ ..] if mask == 0xFF && rest.iter().all(|&byte| byte == first) => {
                bytes.fill(first)
            }
            _ => (start..end).for_each(|index| self.blend(index, cell, mask)),
        }
    }
}
