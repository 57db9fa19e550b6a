//! A part of the picture that is drawn on as if it were the whole.

use core::{convert::Infallible, fmt, iter};

use bytemuck::Pod;
use embedded_graphics_core::{
    Drawable,
    geometry::{Dimensions, OriginDimensions, Size},
    primitives::Rectangle,
};

use crate::{
    Refusal,
    bitmap::bitmaps_on_canvas,
    bus::rows::Rows,
    command::{model::Setup, window::Window},
    format::{Cell, sealed::Packing},
    panel::{Color, Panel},
    panic_free::{OrBug, copy, split_rows},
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
        self.bounds().rectangle()
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.pixels().transposed_if(self.shape.transposes())
    }

    /// Draws `drawable`, unless its bounding box lies outside this band.
    ///
    /// The closure of `render` runs once for each band, and embedded-graphics works out every pixel
    /// each time. This call saves that work in the bands that would keep none of the pixels.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
    /// # let bus = ssd13xx::bus::I2c::new(sim.i2c());
    /// # let mut display = ssd13xx::Display::new(bus, ssd13xx::panel::Ssd1306_128x64).banded([0; 128]);
    /// # display.init(&mut sim.delay())?;
    ///
    /// let style = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    /// let ring = Circle::new(Point::new(8, 8), 12).into_styled(style);
    /// display.render(|band| band.draw_if_visible(&ring))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn draw_if_visible<D>(&mut self, drawable: &D) -> Result<(), Infallible>
    where
        D: Drawable<Color = Color<P>> + Dimensions,
    {
        if self.bounds().clip(&drawable.bounding_box()).is_some() {
            drawable.draw(self)?;
        }
        Ok(())
    }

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

    /// How many cells fit.
    pub fn cells(&self) -> usize {
        (self.bytes.len() / P::Format::CELL_BYTES).min(P::CELLS)
    }

    /// How many rows of `width` cells fit. A buffer that holds no row is refused.
    pub fn rows_that_fit(&self, width: usize) -> Result<usize, Refusal> {
        match split_rows(self.cells(), width) {
            (0, _) => Err(Refusal::BufferTooSmall {
                needed: width * P::Format::CELL_BYTES,
            }),
            (rows, _) => Ok(rows),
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
bitmaps_on_canvas!([P: Panel] Band<'_, P>, |band| Unmarked(band));

struct Unmarked<'a, 'b, P>(&'a mut Band<'b, P>);

impl<P: Panel> Canvas for Unmarked<'_, '_, P> {
    type Format = P::Format;

    fn transposes(&self) -> bool {
        self.0.shape.transposes()
    }

    fn bounds(&self) -> Bounds {
        self.0.pixels()
    }

    // In a function with a large stack frame, Rust 1.96 for AVR can overwrite a product before use.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn index(&self, column: usize, row: usize) -> usize {
        let window = self.0.window;
        (row - usize::from(window.top)) * window.width() + column - usize::from(window.left)
    }

    fn stride(&self) -> usize {
        self.0.window.width()
    }

    fn update(&mut self, index: usize, change: impl FnOnce(Cell<P::Format>) -> Cell<P::Format>) {
        let size = P::Format::CELL_BYTES;
        let rest = self.0.bytes.get_mut(index * size..);
        if let Some(bytes) = rest.and_then(|rest| rest.get_mut(..size)).none_is_bug() {
            update_unaligned(bytes, change);
        }
    }

    fn update_run<T>(
        &mut self,
        start: usize,
        end: usize,
        mut items: impl Iterator<Item = T>,
        change: impl Fn(Cell<P::Format>, T) -> Cell<P::Format>,
    ) -> bool {
        let size = P::Format::CELL_BYTES;
        let mut rest = self
            .0
            .bytes
            .get_mut(start * size..end * size)
            .or_bug_default();
        while let Some((bytes, later)) = rest.split_at_mut_checked(size) {
            let Some(item) = items.next() else {
                return false;
            };
            update_unaligned(bytes, |old| change(old, item));
            rest = later;
        }
        true
    }

    fn update_groups(
        &mut self,
        start: usize,
        items: &[[u32; 2]],
        change: impl Fn(u32, u32) -> u32,
    ) -> bool {
        let bytes = self.0.bytes.get_mut(start..start + size_of_val(items));
        let Ok(groups) = bytemuck::try_cast_slice_mut::<_, [u32; 2]>(bytes.or_bug_default()) else {
            return false;
        };
        for (group, item) in iter::zip(groups, items) {
            *group = [change(group[0], item[0]), change(group[1], item[1])];
        }
        true
    }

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

/// The caller's bytes may have any alignment, so a cell is copied out of them and back in.
fn update_unaligned<C: Pod>(bytes: &mut [u8], change: impl FnOnce(C) -> C) {
    if let Some(old) = bytemuck::try_pod_read_unaligned(bytes).ok().none_is_bug() {
        copy(bytes, bytemuck::bytes_of(&change(old)));
    }
}
