//! The frame: a panel's pixels in wire order, and marks on those that changed.

use core::fmt;

use bytemuck::Pod;
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use super::{canvas::draw_on_canvas, shape::Shape};
use crate::{
    bus::rows::Rows,
    command::{controller::Chip, window::Window},
    format::sealed::Packing,
    panel::{Color, Panel, Resolution},
    panic_free::div_ceil,
};

pub type Group<P> = <<P as Panel>::Format as Packing<Color<P>>>::Group;
pub type Grid<P, T> = <<P as Panel>::Format as Packing<Color<P>>>::Grid<<P as Panel>::Size, T>;

/// `grid` as a flat slice. The cast cannot fail: a grid is nested arrays of aligned groups.
#[inline(always)]
pub fn flat<G: Pod, T: Pod>(grid: &G) -> &[T] {
    bytemuck::try_cast_slice(core::slice::from_ref(grid)).unwrap_or_default()
}

#[inline(always)]
pub fn flat_mut<G: Pod, T: Pod>(grid: &mut G) -> &mut [T] {
    bytemuck::try_cast_slice_mut(core::slice::from_mut(grid)).unwrap_or_default()
}

/// The pixels of the panel `P`, and a mark on each byte or colour pixel that a draw has changed.
///
/// It is a `DrawTarget` with no bus, so drawing cannot fail. A new one is black and all zeros, so
/// a `static` one takes no flash.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx::{panel::Ssd1306_128x64, Frame};
///
/// let mut frame = Frame::<Ssd1306_128x64>::new();
/// Pixel(Point::new(5, 3), BinaryColor::On).draw(&mut frame)?;
///
/// assert_eq!(frame.pixel(Point::new(5, 3)), Some(BinaryColor::On));
/// assert_eq!(frame.bytes()[5], 1 << 3);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
// The marks follow the cells, which aligns them for scanning by words.
#[repr(C)]
pub struct Frame<P: Panel> {
    /// The window that is on its way. It is still here after a failed write.
    pub(super) in_flight: Window,
    /// The groups where the panel may hold anything, so that a shadow says nothing of them.
    pub(super) unknown: (u16, u16),
    /// The cell that a flush with a budget goes on from.
    pub(super) resume_at: u16,
    pub(super) shape: Shape<P>,
    /// How far the start line has rolled the rows within their pages.
    pub(super) roll: u8,
    pub(super) cells: Grid<P, Group<P>>,
    pub(super) marks: Grid<P, u8>,
}

impl<P: Panel> Frame<P> {
    /// A black frame, upright until a display turns it.
    pub const fn new() -> Self {
        Self {
            in_flight: Window::EMPTY,
            unknown: (0, 0),
            resume_at: 0,
            shape: Shape::UPRIGHT,
            roll: 0,
            cells: bytemuck::zeroed(),
            marks: bytemuck::zeroed(),
        }
    }

    /// The pixels, packed as their [`format`](crate::format) says, in rows from the top left with
    /// no padding. A row of a mono frame is a page, 8 pixels high. This layout is stable.
    ///
    /// At 90 and 270 degrees, a colour frame has the picture's rows, while a mono or grey one has
    /// the picture's columns for rows. See also [`row_offset`](Self::row_offset).
    pub fn bytes(&self) -> &[u8] {
        let len = Shape::<P>::CELLS * P::Format::CELL_BYTES;
        flat(&self.cells).get(..len).unwrap_or_default()
    }

    /// The same as [`bytes`](Self::bytes). Call [`mark_dirty`](Self::mark_dirty) on what you change.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        let len = Shape::<P>::CELLS * P::Format::CELL_BYTES;
        flat_mut(&mut self.cells).get_mut(..len).unwrap_or_default()
    }

    /// How many rows the picture is rolled down in [`bytes`](Self::bytes), its last rows wrapping
    /// to the top.
    ///
    /// It is 0 unless a 64-row mono panel has been scrolled by rows that are no multiple of 8.
    pub fn row_offset(&self) -> u8 {
        self.roll
    }

    /// Marks `area` as changed, so that the next flush looks at it.
    pub fn mark_dirty(&mut self, area: &Rectangle) {
        let Some(mut part) = self.shape.picture().clip(area) else {
            return;
        };
        part.top += self.roll();
        part.bottom += self.roll();
        let window = self.shape.cover(part);
        self.write_marks(window, 0xFF);
        if window.bottom > self.shape.whole().bottom {
            self.write_marks(
                Window {
                    top: 0,
                    bottom: 1,
                    ..window
                },
                0xFF,
            );
        }
    }

    #[inline(always)]
    pub(super) fn roll(&self) -> usize {
        if Self::ROLLS { self.roll.into() } else { 0 }
    }

    /// Only where the glass shows all of RAM does a page that wraps have a single place there.
    pub(super) const ROLLS: bool =
        P::Format::CELL_HEIGHT > 1 && P::Size::HEIGHT == P::Chip::ROWS as usize;

    /// Has `window` sent whatever the panel was thought to hold.
    pub(super) fn damage(&mut self, window: Window) {
        if window.is_done() {
            return;
        }
        self.write_marks(window, 0xFF);
        let columns = self.shape.columns();
        let start = (usize::from(window.top) * columns / 8) as u16;
        let end = div_ceil(usize::from(window.bottom) * columns, 8) as u16;
        self.unknown = match self.unknown {
            (_, 0) => (start, end),
            (old_start, old_end) => (old_start.min(start), old_end.max(end)),
        };
    }

    /// A write that broke off may have left anything in its window.
    pub(super) fn note_failure(&mut self) {
        let window = core::mem::take(&mut self.in_flight);
        self.damage(window);
    }

    pub(super) fn rows(&self, window: Window) -> Rows<'_> {
        Shape::<P>::rows(self.bytes(), self.shape.columns(), window)
    }
}

impl<P: Panel> Default for Frame<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Panel> fmt::Debug for Frame<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}

impl<P: Panel> OriginDimensions for Frame<P> {
    fn size(&self) -> Size {
        self.shape.size()
    }
}

impl<P: Panel> GetPixel for Frame<P> {
    type Color = Color<P>;

    fn pixel(&self, point: Point) -> Option<Color<P>> {
        let (x, y) = self.shape.picture().locate(point.x, point.y)?;
        let (x, y) = if self.shape.transposes() {
            (y, x)
        } else {
            (x, y + self.roll())
        };
        let index = index(
            self.shape,
            x / P::Format::CELL_WIDTH,
            y / P::Format::CELL_HEIGHT,
        );
        let cell = flat(&self.cells).get(index)?;
        Some(P::Format::color(*cell, P::Format::mask(x, y)))
    }
}

draw_on_canvas!([P: Panel] Frame<P>, |frame| frame.canvas::<true>());

#[inline(always)]
pub(super) fn index<P: Panel>(shape: Shape<P>, column: usize, mut row: usize) -> usize {
    if Frame::<P>::ROLLS {
        row %= P::Size::HEIGHT / P::Format::CELL_HEIGHT;
    }
    row * shape.columns() + column
}
