//! The four ways to draw, on any cells.

use core::{iter, mem};

use embedded_graphics_core::{Pixel, primitives::Rectangle};

use super::clip::{Bounds, Hidden, skip};
use crate::{
    format::{Cell, Format, sealed::Packing},
    panic_free::div_ceil,
};

/// Cells to draw on. Its x runs along a row of cells, which may be the picture's y.
pub trait Canvas: Sized {
    type Format: Format;

    /// Whether the picture's x is the cells' y.
    fn transposes(&self) -> bool;

    /// The pixels that may be drawn.
    fn bounds(&self) -> Bounds;

    /// How far rows are rolled down within their cells.
    #[inline]
    fn roll(&self) -> usize {
        0
    }

    /// Where a cell is. Those of one row are neighbours.
    fn index(&self, column: usize, row: usize) -> usize;

    /// How many cells a row has.
    fn stride(&self) -> usize;

    /// Replaces the cell at `index` with what `change` makes of it.
    fn update(
        &mut self,
        index: usize,
        change: impl FnOnce(Cell<Self::Format>) -> Cell<Self::Format>,
    );

    /// The same for the cells from `start` to just before `end`, each with one of `items`. Returns
    /// whether there were enough.
    fn update_run<T>(
        &mut self,
        start: usize,
        end: usize,
        items: impl Iterator<Item = T>,
        change: impl Fn(Cell<Self::Format>, T) -> Cell<Self::Format>,
    ) -> bool;

    /// As [`Self::update_run`] for cells of one byte, four at a time. `start` is a multiple of 8.
    /// Returns false, with nothing changed, if the cells are not aligned as words are.
    fn update_groups(
        &mut self,
        start: usize,
        items: &[[u32; 2]],
        change: impl Fn(u32, u32) -> u32,
    ) -> bool;

    /// Blends `cell` into those from `start` to just before `end`.
    fn fill(&mut self, start: usize, end: usize, cell: Cell<Self::Format>, mask: u8);

    #[inline]
    fn blend(&mut self, index: usize, cell: Cell<Self::Format>, mask: u8) {
        self.update(index, |old| Self::Format::blend(old, cell, mask));
    }

    #[inline]
    fn put(&mut self, x: usize, y: usize, color: <Self::Format as Format>::Color) {
        let y = y + self.roll();
        let index = self.index(x / Self::Format::CELL_WIDTH, y / Self::Format::CELL_HEIGHT);
        self.blend(index, Self::Format::solid(color), Self::Format::mask(x, y));
    }

    #[inline]
    fn draw_pixels(mut self, pixels: impl Iterator<Item = Pixel<<Self::Format as Format>::Color>>) {
        let (bounds, transposes) = (self.bounds(), self.transposes());
        for Pixel(at, color) in pixels {
            let (x, y) = if transposes {
                (at.y, at.x)
            } else {
                (at.x, at.y)
            };
            if let Some((x, y)) = bounds.locate(x, y) {
                self.put(x, y, color);
            }
        }
    }

    #[inline]
    fn fill_colors(
        mut self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = <Self::Format as Format>::Color>,
    ) {
        let transposes = self.transposes();
        let visible = self.bounds().transposed_if(transposes).clip(area);
        let hidden = Hidden::new(area, visible);
        let Bounds {
            left,
            top,
            right,
            bottom,
        } = visible.unwrap_or(Bounds::sized(0, 0));
        // A compiler that saves flash inlines the iterator of an `ImageRaw` only if one place calls
        // it. So where pixels have whole cells, an iterator of unknown length is read in one place:
        // its hidden colours pass over the first row of cells, and change nothing.
        let skips = Self::Format::SHARES_BYTES || colors.size_hint() != (0, None);
        let (mut y, mut gap) = (top, hidden.before);
        loop {
            if skips && !skip(&mut colors, mem::take(&mut gap)) || gap == 0 && y == bottom {
                return;
            }
            let passed = gap.min(self.stride() as u64) as usize;
            let mut cells = colors.by_ref().map(Self::Format::solid);
            let enough = if transposes {
                self.put_column(y, left, right, &mut cells)
            } else if Self::Format::CELL_WIDTH > 1 {
                self.put_pairs(y, left, right, &mut cells)
            } else {
                let y = y + self.roll();
                let (start, len) = match passed {
                    0 => (
                        self.index(left, y / Self::Format::CELL_HEIGHT),
                        right - left,
                    ),
                    _ => (0, passed),
                };
                let mask = Self::Format::mask(0, y);
                self.update_run(start, start + len, cells, |old, cell| match passed {
                    0 => Self::Format::blend(old, cell, mask),
                    _ => old,
                })
            };
            if !enough {
                return;
            }
            gap -= passed as u64;
            if passed == 0 {
                y += 1;
                gap = if y == bottom {
                    hidden.after
                } else {
                    hidden.between
                };
            }
        }
    }

    /// Draws part of a row from solid cells, one a pixel, where two pixels share a cell. Returns
    /// whether there were enough.
    #[inline]
    fn put_pairs(
        &mut self,
        y: usize,
        left: usize,
        right: usize,
        mut cells: impl Iterator<Item = Cell<Self::Format>>,
    ) -> bool {
        let [first_mask, second_mask] = [Self::Format::mask(0, y), Self::Format::mask(1, y)];
        let mut start = self.index(left / 2, y);
        let end = start + right / 2 - left / 2;
        if left % 2 == 1 {
            let Some(cell) = cells.next() else {
                return false;
            };
            self.blend(start, cell, second_mask);
            start += 1;
        }
        let (mut index, mut unpaired) = (start, None);
        let pairs = iter::from_fn(|| {
            let first = cells.next()?;
            let Some(second) = cells.next() else {
                unpaired = Some(first);
                return None;
            };
            index += 1;
            Some(Self::Format::blend(first, second, second_mask))
        });
        let mut enough = self.update_run(start, end, pairs, |_, pair| pair);
        if enough && right % 2 == 1 {
            unpaired = cells.next();
            enough = unpaired.is_some();
        }
        if let Some(cell) = unpaired {
            self.blend(index, cell, first_mask);
        }
        enough
    }

    /// As [`Self::put_pairs`], down the column `x`. The pixels of a cell are stored together.
    #[inline]
    fn put_column(
        &mut self,
        x: usize,
        top: usize,
        bottom: usize,
        mut cells: impl Iterator<Item = Cell<Self::Format>>,
    ) -> bool {
        let cell_height = Self::Format::CELL_HEIGHT;
        let mut index = self.index(x / Self::Format::CELL_WIDTH, top / cell_height);
        let (mut y, mut enough) = (top, true);
        while y < bottom && enough {
            let end = ((y / cell_height + 1) * cell_height).min(bottom);
            let (mut joined, mut drawn, mut mask) =
                (bytemuck::zeroed(), 0, Self::Format::mask(x, y));
            for _ in y..end {
                let Some(cell) = cells.next() else {
                    enough = false;
                    break;
                };
                joined = Self::Format::blend(joined, cell, mask);
                (drawn, mask) = (drawn | mask, mask << 1);
            }
            self.blend(index, joined, drawn);
            (y, index) = (end, index + self.stride());
        }
        enough
    }

    #[inline]
    fn fill_area(mut self, area: &Rectangle, color: <Self::Format as Format>::Color) {
        let transposes = self.transposes();
        if let Some(part) = self.bounds().transposed_if(transposes).clip(area) {
            self.fill_bounds(part.transposed_if(transposes), Self::Format::solid(color));
        }
    }

    #[inline]
    fn fill_bounds(&mut self, part: Bounds, cell: Cell<Self::Format>) {
        let (cell_width, cell_height) = (Self::Format::CELL_WIDTH, Self::Format::CELL_HEIGHT);
        let (first, end) = (div_ceil(part.left, cell_width), part.right / cell_width);
        if cell_height > 1 {
            return self.fill_pages(part, cell);
        }
        if end > first + 1 {
            let (mut rows, mut len) = (part.height(), end - first);
            if len == self.stride() {
                (rows, len) = (1, rows * len);
            }
            let mut start = self.index(first, part.top);
            for _ in 0..rows {
                self.fill(start, start + len, cell, 0xFF);
                start += self.stride();
            }
        } else if end > first {
            self.fill_column(part, first, cell, 0xFF);
        }
        if !part.left.is_multiple_of(cell_width) {
            self.fill_column(part, first - 1, cell, Self::Format::mask(part.left, 0));
        }
        if !part.right.is_multiple_of(cell_width) {
            self.fill_column(part, end, cell, Self::Format::mask(part.right - 1, 0));
        }
    }

    #[inline]
    fn fill_column(&mut self, part: Bounds, column: usize, cell: Cell<Self::Format>, mask: u8) {
        let mut index = self.index(column, part.top);
        for _ in part.top..part.bottom {
            self.blend(index, cell, mask);
            index += self.stride();
        }
    }

    #[inline]
    fn fill_pages(&mut self, part: Bounds, cell: Cell<Self::Format>) {
        let (mut y, bottom) = (part.top + self.roll(), part.bottom + self.roll());
        while y < bottom {
            let rows = (8 - y % 8).min(bottom - y);
            let mask = (((1 << rows) - 1u32) << (y % 8)) as u8;
            let start = self.index(part.left, y / 8);
            self.fill(start, start + part.width(), cell, mask);
            y += rows;
        }
    }
}

/// Implements `DrawTarget` for `$target` with the [`Canvas`] that `$canvas` makes of it.
macro_rules! draw_on_canvas {
    ([$($generics:tt)*] $target:ty, |$this:ident| $canvas:expr) => {
        impl<$($generics)*> embedded_graphics_core::draw_target::DrawTarget for $target {
            type Color = <P::Format as $crate::format::Format>::Color;
            type Error = core::convert::Infallible;

            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
            where
                I: IntoIterator<Item = embedded_graphics_core::Pixel<Self::Color>>,
            {
                let $this = self;
                $crate::raster::canvas::Canvas::draw_pixels($canvas, pixels.into_iter());
                Ok(())
            }

            /// Reads at most a colour for each pixel of `area`, hidden ones included. Past 2^24
            /// pixels it stops at the last visible one. An iterator with a quick `nth` should have a
            /// `size_hint`, or its hidden colours may be read one by one.
            fn fill_contiguous<I>(
                &mut self,
                area: &embedded_graphics_core::primitives::Rectangle,
                colors: I,
            ) -> Result<(), Self::Error>
            where
                I: IntoIterator<Item = Self::Color>,
            {
                let $this = self;
                $crate::raster::canvas::Canvas::fill_colors($canvas, area, colors.into_iter());
                Ok(())
            }

            #[inline(never)]
            fn fill_solid(
                &mut self,
                area: &embedded_graphics_core::primitives::Rectangle,
                color: Self::Color,
            ) -> Result<(), Self::Error> {
                let $this = self;
                $crate::raster::canvas::Canvas::fill_area($canvas, area, color);
                Ok(())
            }

            /// A solid fill of whole rows, which is one run of words.
            fn clear(&mut self, color: Self::Color) -> Result<(), Self::Error> {
                let area = embedded_graphics_core::geometry::Dimensions::bounding_box(self);
                self.fill_solid(&area, color)
            }
        }
    };
}

pub(crate) use draw_on_canvas;
