//! How the picture's coordinates map to cells.

use core::marker::PhantomData;

use embedded_graphics_core::{geometry::Size, primitives::Rectangle};

use super::clip::Bounds;
use crate::{
    Refusal,
    bus::rows::Rows,
    command::{controller::Chip, state::State, window::Window},
    format::sealed::Packing,
    panel::{Panel, Resolution},
    panic_free::div_ceil,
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

impl<P: Panel> Shape<P> {
    pub const UPRIGHT: Self = Self {
        turned: false,
        panel: PhantomData,
    };
    pub const CELLS: usize =
        P::Size::WIDTH / P::Format::CELL_WIDTH * P::Size::HEIGHT.div_ceil(P::Format::CELL_HEIGHT);

    #[inline(always)]
    pub fn of(state: &State<P>) -> Self {
        Self {
            turned: state.orientation.is_turned(),
            panel: PhantomData,
        }
    }

    /// Whether drawing exchanges x and y.
    #[inline(always)]
    pub const fn transposes(self) -> bool {
        self.turned && !P::Chip::TURNS
    }

    /// The picture, in its own coordinates.
    #[inline(always)]
    pub const fn picture(self) -> Bounds {
        Bounds::sized(P::Size::WIDTH, P::Size::HEIGHT).transposed_if(self.turned)
    }

    #[inline(always)]
    pub const fn size(self) -> Size {
        self.picture().size()
    }

    /// The pixels, as the cells lie.
    #[inline(always)]
    pub const fn pixels(self) -> Bounds {
        Bounds::sized(P::Size::WIDTH, P::Size::HEIGHT).transposed_if(self.turned && P::Chip::TURNS)
    }

    /// Cells in a row.
    #[inline(always)]
    pub const fn columns(self) -> usize {
        self.pixels().right / P::Format::CELL_WIDTH
    }

    #[inline(always)]
    pub const fn whole(self) -> Window {
        Self::cells_of(self.pixels())
    }

    /// The pixels that a cell has across and down the picture.
    pub const fn cell_size(self) -> (usize, usize) {
        let cell = Bounds::sized(P::Format::CELL_WIDTH, P::Format::CELL_HEIGHT);
        let cell = cell.transposed_if(self.transposes());
        (cell.right, cell.bottom)
    }

    /// The cells that hold `pixels`, which lie as the cells do.
    #[inline(always)]
    pub const fn cells_of(pixels: Bounds) -> Window {
        let (width, height) = (P::Format::CELL_WIDTH, P::Format::CELL_HEIGHT);
        Window::new(
            pixels.left / width,
            pixels.top / height,
            div_ceil(pixels.right, width),
            div_ceil(pixels.bottom, height),
        )
    }

    /// The cells that hold `part` of the picture.
    #[inline(always)]
    pub const fn cover(self, part: Bounds) -> Window {
        Self::cells_of(part.transposed_if(self.transposes()))
    }

    /// The bytes of `window` among `cells`, whose rows are `columns` cells long.
    #[inline(always)]
    pub fn rows(cells: &[u8], columns: usize, window: Window) -> Rows<'_> {
        let size = P::Format::CELL_BYTES;
        let start = (usize::from(window.top) * columns + usize::from(window.left)) * size;
        let bytes = cells.get(start..).unwrap_or_default();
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

    /// As [`Self::inside`], and refuses an area that splits a cell.
    pub fn aligned(self, area: &Rectangle) -> Result<Option<Bounds>, Refusal> {
        let Some(part) = self.inside(area)? else {
            return Ok(None);
        };
        let ((x, y), picture) = (self.cell_size(), self.picture());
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
