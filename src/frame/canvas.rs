//! The four ways to draw, on any cells.

use embedded_graphics_core::{Pixel, primitives::Rectangle};

use super::clip::{Bounds, Hidden, skip};
use crate::format::{Format, sealed::Packing};

pub type Cell<F> = <F as Packing<<F as Format>::Color>>::Cell;

/// Cells to draw on. Coordinates lie as the cells do.
pub trait Canvas: Sized {
    type Format: Format;

    /// Whether the picture's x is the cells' y.
    fn transposes(&self) -> bool;

    /// The pixels that may be drawn.
    fn bounds(&self) -> Bounds;

    /// How far rows are rolled down within their cells.
    #[inline(always)]
    fn roll(&self) -> usize {
        0
    }

    /// Where a cell is. Those of one row are neighbours.
    fn index(&self, column: usize, row: usize) -> usize;

    /// Whether each row of cells starts where the one before ends.
    fn rows_adjoin(&self, columns: usize) -> bool;

    fn blend(&mut self, index: usize, cell: Cell<Self::Format>, mask: u8);

    /// Sets the cells from `start` to just before `end`.
    fn fill(&mut self, start: usize, end: usize, cell: Cell<Self::Format>);

    #[inline(always)]
    fn put(&mut self, x: usize, y: usize, color: <Self::Format as Format>::Color) {
        let y = y + self.roll();
        let index = self.index(x / Self::Format::CELL_WIDTH, y / Self::Format::CELL_HEIGHT);
        self.blend(index, Self::Format::solid(color), Self::Format::mask(x, y));
    }

    #[inline(always)]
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

    #[inline(always)]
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
        for y in top..=bottom {
            let gap = match y {
                _ if y == bottom => hidden.after,
                _ if y == top => hidden.before,
                _ => hidden.between,
            };
            if !skip(&mut colors, gap) || y == bottom {
                return;
            }
            for x in left..right {
                let Some(color) = colors.next() else { return };
                let (x, y) = if transposes { (y, x) } else { (x, y) };
                self.put(x, y, color);
            }
        }
    }

    #[inline(always)]
    fn fill_area(mut self, area: &Rectangle, color: <Self::Format as Format>::Color) {
        let transposes = self.transposes();
        if let Some(part) = self.bounds().transposed_if(transposes).clip(area) {
            self.fill_bounds(part.transposed_if(transposes), Self::Format::solid(color));
        }
    }

    #[inline(always)]
    fn fill_bounds(&mut self, part: Bounds, cell: Cell<Self::Format>) {
        let (cell_width, cell_height) = (Self::Format::CELL_WIDTH, Self::Format::CELL_HEIGHT);
        let (first, end) = (part.left.div_ceil(cell_width), part.right / cell_width);
        let (mut y, bottom) = (part.top + self.roll(), part.bottom + self.roll());
        if cell_height == 1 && end > first && self.rows_adjoin(end - first) {
            let start = self.index(first, y);
            return self.fill(start, start + (end - first) * part.height(), cell);
        }
        while y < bottom {
            let row = y / cell_height;
            let (start, next_y) = (self.index(first, row), (row + 1) * cell_height);
            let stop = start.wrapping_add(end).wrapping_sub(first);
            if cell_width > 1 && !part.left.is_multiple_of(cell_width) {
                self.blend(
                    start.wrapping_sub(1),
                    cell,
                    Self::Format::mask(part.left, y),
                );
            }
            if cell_width > 1 && !part.right.is_multiple_of(cell_width) {
                self.blend(stop, cell, Self::Format::mask(part.right - 1, y));
            }
            let mask = 0xFF << (y % cell_height) & 0xFF >> next_y.saturating_sub(bottom).min(7);
            if cell_height == 1 || mask == 0xFF {
                self.fill(start, stop, cell);
            } else {
                (start..stop).for_each(|index| self.blend(index, cell, mask));
            }
            y = next_y;
        }
    }
}

/// Implements `DrawTarget` for `$target` with the [`Canvas`] that `$canvas` makes of it.
macro_rules! draw_on_canvas {
    ([$($generics:tt)*] $target:ty, |$this:ident| $canvas:expr) => {
        impl<$($generics)*> embedded_graphics_core::draw_target::DrawTarget for $target {
            type Color = $crate::panel::Color<P>;
            type Error = core::convert::Infallible;

            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
            where
                I: IntoIterator<Item = embedded_graphics_core::Pixel<Self::Color>>,
            {
                let $this = self;
                $crate::frame::canvas::Canvas::draw_pixels($canvas, pixels.into_iter());
                Ok(())
            }

            /// Reads at most a colour for each pixel of `area`, hidden ones included. Past 2^24
            /// pixels it stops at the last visible one.
            fn fill_contiguous<I>(
                &mut self,
                area: &embedded_graphics_core::primitives::Rectangle,
                colors: I,
            ) -> Result<(), Self::Error>
            where
                I: IntoIterator<Item = Self::Color>,
            {
                let $this = self;
                $crate::frame::canvas::Canvas::fill_colors($canvas, area, colors.into_iter());
                Ok(())
            }

            #[inline(never)]
            fn fill_solid(
                &mut self,
                area: &embedded_graphics_core::primitives::Rectangle,
                color: Self::Color,
            ) -> Result<(), Self::Error> {
                let $this = self;
                $crate::frame::canvas::Canvas::fill_area($canvas, area, color);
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
