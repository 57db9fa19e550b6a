//! The frame: a panel's pixels in wire order, and marks on those that changed.

use core::fmt;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use crate::{
    bus::rows::Rows,
    command::{model::Setup, state::State, window::Window},
    format::{flat, flat_mut, sealed::Packing},
    orientation::Rotation,
    panel::{Color, Panel},
    panic_free::OrBug,
    raster::{canvas::draw_on_canvas, shape::Shape},
};

pub type GroupOf<P> = <<P as Panel>::Format as Packing<Color<P>>>::Group;
pub type Grid<P, T> = <<P as Panel>::Format as Packing<Color<P>>>::Grid<<P as Panel>::Size, T>;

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
    /// Where the next flush with a budget goes on.
    pub(super) resume_at: u16,
    /// How the cells are laid out: turned or not, and rolled by how many rows within their pages.
    /// These describe the bytes, and `follow` keeps them in line with a display.
    pub(super) shape: Shape<P>,
    pub(super) roll: u8,
    pub(super) cells: Grid<P, GroupOf<P>>,
    pub(super) marks: Grid<P, u8>,
}

impl<P: Panel> Frame<P> {
    /// A black frame, upright until a display or [`set_rotation`](Self::set_rotation) turns it.
    pub const fn new() -> Self {
        Self::shaped(Shape::UPRIGHT)
    }

    pub(crate) const fn shaped(shape: Shape<P>) -> Self {
        Self {
            resume_at: 0,
            shape,
            roll: 0,
            cells: bytemuck::zeroed(),
            marks: bytemuck::zeroed(),
        }
    }

    /// Lays the frame out for a display with `rotation`, so that you can draw on it beforehand.
    ///
    /// At 90 and 270 degrees, width and height change places. A change of that clears the frame.
    /// A half turn changes nothing here, because the controller makes it.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        if self.set_turned(rotation.is_turned()) {
            flat_mut::<_, u8>(&mut self.marks).fill(0xFF);
        }
    }

    /// Returns whether that cleared the frame.
    #[inline(always)]
    pub(crate) fn set_turned(&mut self, turned: bool) -> bool {
        let changes = self.shape.turned != turned;
        if changes {
            (self.shape.turned, self.roll, self.resume_at) = (turned, 0, 0);
            bytemuck::write_zeroes(&mut self.cells);
        }
        changes
    }

    /// The pixels, packed as their [`format`](crate::format) says, in rows from the top left with
    /// no padding. A row of a mono frame is a page, 8 pixels high. This layout is stable.
    ///
    /// At 90 and 270 degrees, a colour frame has the picture's rows, while a mono or grey one has
    /// the picture's columns for rows. See also [`row_offset`](Self::row_offset).
    pub fn bytes(&self) -> &[u8] {
        let len = P::CELLS * P::Format::CELL_BYTES;
        flat(&self.cells).get(..len).or_bug_default()
    }

    /// The same as [`bytes`](Self::bytes). Call [`mark_dirty`](Self::mark_dirty) on what you change.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        let len = P::CELLS * P::Format::CELL_BYTES;
        flat_mut(&mut self.cells).get_mut(..len).or_bug_default()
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
        let mut window = self.shape.cover(part);
        let rows_to_end = self.shape.whole().bottom.saturating_sub(window.top);
        self.mark(window.take_rows(rows_to_end.into()));
        // What is left has rolled past the last page, into the first.
        self.mark(Window {
            top: 0,
            bottom: window.height() as u8,
            ..window
        });
    }

    pub(super) fn roll(&self) -> usize {
        if Self::ROLLS { self.roll.into() } else { 0 }
    }

    /// Whether the start line may split a page. The page that it splits shows at both the top and
    /// the bottom, so the glass must show all of RAM.
    pub(super) const ROLLS: bool =
        P::Format::CELL_HEIGHT > 1 && P::ROWS_ARE_COMS && P::HEIGHT == P::MODEL.rows as usize;

    pub(crate) fn is_turned(&self) -> bool {
        self.shape.turned
    }

    /// Brings this frame and `state` into line, since the user may have swapped in another frame.
    ///
    /// The state alone decides the orientation, so a frame of the other shape is cleared. A rolled
    /// frame shows rightly only at a start line that matches, so the state is told of that.
    #[inline(never)]
    pub(crate) fn follow(&mut self, state: &mut State<P>) {
        if self.set_turned(state.orientation().is_turned()) {
            state.lose_picture();
        }
        if self.roll() != state.roll().into() {
            state.set_start_line(state.start_line.line() - state.roll() + self.roll);
            state.lose_picture();
        }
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
        let cell = flat(&self.cells).get(index).none_is_bug()?;
        Some(P::Format::color(*cell, P::Format::mask(x, y)))
    }
}

draw_on_canvas!([P: Panel] Frame<P>, |frame| frame.canvas::<true>());

pub(super) fn index<P: Panel>(shape: Shape<P>, column: usize, mut row: usize) -> usize {
    if Frame::<P>::ROLLS {
        row %= P::HEIGHT / P::Format::CELL_HEIGHT;
    }
    row * shape.columns() + column
}
