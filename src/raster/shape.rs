//! How the picture's coordinates map to cells.

use core::marker::PhantomData;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::clip::Bounds;
use crate::{
    Refusal, Rotation,
    bus::rows::Rows,
    command::{model::Setup, state::State, window::Window},
    format::sealed::Packing,
    panic_free::{OrBug, div_ceil},
};

/// The cells of the panel `P`, in wire order.
///
/// A colour controller turns the picture itself, so its cells follow the picture. The others can
/// only flip it, so their cells follow the glass and drawing exchanges x and y.
pub struct Shape<P> {
    pub turned: bool,
    panel: PhantomData<fn() -> P>,
}

impl<P> Clone for Shape<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Shape<P> {}

impl<P: Setup> Shape<P> {
    pub const UPRIGHT: Self = Self {
        turned: false,
        panel: PhantomData,
    };

    pub fn of(state: &State<P>) -> Self {
        Self {
            turned: state.orientation().is_turned(),
            panel: PhantomData,
        }
    }

    pub fn with(rotation: Rotation) -> Self {
        Self {
            turned: rotation.is_turned(),
            panel: PhantomData,
        }
    }

    /// Whether drawing exchanges x and y.
    pub const fn transposes(self) -> bool {
        self.turned && !P::TURNS
    }

    /// The picture, in its own coordinates.
    pub const fn picture(self) -> Bounds {
        Bounds::sized(P::WIDTH, P::HEIGHT).transposed_if(self.turned)
    }

    pub const fn size(self) -> Size {
        self.picture().size()
    }

    /// The picture, with x along a row of cells.
    pub const fn pixels(self) -> Bounds {
        Bounds::sized(P::WIDTH, P::HEIGHT).transposed_if(self.turned && P::TURNS)
    }

    /// Cells in a row.
    pub const fn columns(self) -> usize {
        self.pixels().right / P::Format::CELL_WIDTH
    }

    pub const fn whole(self) -> Window {
        Self::cells_of(self.pixels())
    }

    /// The pixels across and down the picture that can only be sent together.
    pub const fn smallest_window(self) -> (usize, usize) {
        let cell = Bounds::sized(
            P::Format::CELL_WIDTH * P::COLUMN_CELLS,
            P::Format::CELL_HEIGHT,
        );
        let cell = cell.transposed_if(self.transposes());
        (cell.right, cell.bottom)
    }

    /// The smallest window that holds `pixels`, whose x is along a row of cells.
    pub const fn cells_of(pixels: Bounds) -> Window {
        let (width, height) = (
            P::Format::CELL_WIDTH * P::COLUMN_CELLS,
            P::Format::CELL_HEIGHT,
        );
        Window::new(
            pixels.left / width * P::COLUMN_CELLS,
            pixels.top / height,
            div_ceil(pixels.right, width) * P::COLUMN_CELLS,
            div_ceil(pixels.bottom, height),
        )
    }

    /// The cells that hold `part` of the picture.
    pub const fn cover(self, part: Bounds) -> Window {
        Self::cells_of(part.transposed_if(self.transposes()))
    }

    /// The bytes of `window` among `cells`, whose rows are `columns` cells long.
    pub fn rows(cells: &[u8], columns: usize, window: Window) -> Rows<'_> {
        let size = P::Format::CELL_BYTES;
        let start = (usize::from(window.top) * columns + usize::from(window.left)) * size;
        let bytes = cells.get(start..).or_bug_default();
        Rows::strided(
            bytes,
            window.width() * size,
            columns * size,
            window.cells() * size,
        )
    }

    /// The cells that hold what is visible of `area`.
    pub fn cover_visible(self, area: &Rectangle) -> Window {
        self.picture()
            .clip(area)
            .map_or(Window::EMPTY, |part| self.cover(part))
    }

    /// `area`, unless it reaches beyond the picture. An empty one is `None`.
    pub fn inside(self, area: &Rectangle) -> Result<Option<Bounds>, Refusal> {
        match self.picture().clip(area) {
            None if area.is_zero_sized() => Ok(None),
            Some(part) if part.rectangle() == *area => Ok(Some(part)),
            _ => Err(Refusal::OutOfBounds),
        }
    }

    /// As [`Self::inside`], and refuses an area that no window fits exactly.
    pub fn aligned(self, area: &Rectangle) -> Result<Option<Bounds>, Refusal> {
        let Some(part) = self.inside(area)? else {
            return Ok(None);
        };
        let ((x, y), picture) = (self.smallest_window(), self.picture());
        let on_edge = |at: usize, step: usize, end: usize| at & (step - 1) == 0 || at == end;
        let columns = [part.left, part.right]
            .into_iter()
            .all(|at| on_edge(at, x, picture.right));
        let rows = [part.top, part.bottom]
            .into_iter()
            .all(|at| on_edge(at, y, picture.bottom));
        if columns && rows {
            return Ok(Some(part));
        }
        Err(Refusal::Misaligned {
            x: x as u8,
            y: y as u8,
        })
    }
}

/// The rows that come into view when a picture of `size` moves up by `rows`.
pub fn exposed(size: Size, rows: i32) -> Rectangle {
    let count = rows.unsigned_abs().min(size.height);
    let top = if rows > 0 { size.height - count } else { 0 };
    Rectangle::new(Point::new(0, top as i32), Size::new(size.width, count))
}
