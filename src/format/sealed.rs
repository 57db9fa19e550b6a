//! What the driver asks of a pixel format.

use bytemuck::Pod;

/// How pixels arrive at a colour controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ColorDepth {
    /// One byte. SSD1331 and SSD1353 only.
    Colors256 = 0x00,
    /// 5, 6 and 5 bits.
    Colors65k = 0x40,
    /// 6 bits each.
    Colors262k = 0x80,
    /// 6 bits each, two pixels in three 16-bit words.
    Colors262kPaired = 0xC0,
}

/// Arrays with a `T` for every eight cells of a panel, for each shape of cell.
pub trait Grids {
    type Pages<T: Pod>: Pod;
    type Pairs<T: Pod>: Pod;
    type Pixels<T: Pod>: Pod;
}

/// How pixels are packed into cells. A cell is a byte of mono or grey pixels, or a colour pixel.
pub trait Packing<Color>: 'static {
    /// Pixels across and down a cell.
    const CELL_WIDTH: usize = 1;
    const CELL_HEIGHT: usize = 1;
    const CELL_BYTES: usize = size_of::<Self::Cell>();
    /// The bytes that a cell is sent as.
    const WIRE_BYTES: usize = Self::CELL_BYTES;
    /// Whether cells hold indices into a palette.
    const INDEXED: bool = size_of::<Self::Palette>() > 0;
    /// Whether cells go through [`Self::expand`] on their way to the bus.
    const EXPANDS: bool = size_of::<Self::Expanded>() > 0;
    /// How many neighbouring segments light one pixel.
    const PIXEL_SEGMENTS: usize = 1;
    const SHARES_BYTES: bool = Self::CELL_WIDTH * Self::CELL_HEIGHT > 1;
    const DEPTH: ColorDepth = ColorDepth::Colors65k;
    /// The bits of each byte that carry colour.
    const USED_BITS: u8 = match Self::DEPTH {
        ColorDepth::Colors262k | ColorDepth::Colors262kPaired => 0x3F,
        ColorDepth::Colors256 | ColorDepth::Colors65k => 0xFF,
    };
    /// Whether pixels travel in twos.
    const PAIRED: bool = matches!(Self::DEPTH, ColorDepth::Colors262kPaired);

    /// In memory, its bytes are in wire order.
    type Cell: Pod + Eq + Send + Sync;
    /// Eight cells, as words.
    type Group: super::group::Group;
    type Grid<G: Grids, T: Pod>: Pod;
    /// The colours that indices stand for, and room for expanded cells on their way to the bus.
    type Palette: Pod + Send + Sync;
    type Expanded: Pod + Send + Sync;

    /// A cell whose pixels all have `color`.
    fn solid(color: Color) -> Self::Cell;

    /// `cell`, with every bit of its colours flipped.
    fn inverted(cell: Self::Cell) -> Self::Cell;

    fn color(cell: Self::Cell, mask: u8) -> Color;

    /// The bits of its cell that the pixel at `x`, `y` has.
    #[inline]
    fn mask(_x: usize, _y: usize) -> u8 {
        0xFF
    }

    /// `old`, with the bits in `mask` from `new`.
    #[inline]
    fn blend(_old: Self::Cell, new: Self::Cell, _mask: u8) -> Self::Cell {
        new
    }

    /// Red, green and blue in 6 bits, as the accelerator takes them.
    fn levels(_color: Color, _palette: &Self::Palette) -> [u8; 3] {
        [0; 3]
    }

    /// Whether a cell of zeros is black on the panel.
    fn zero_is_black(_palette: &Self::Palette) -> bool {
        true
    }

    /// Writes the colours of `cells` to `expanded`, after the first `at` cells there.
    fn expand(_cells: &[u8], _palette: &Self::Palette, _expanded: &mut Self::Expanded, _at: usize) {
    }
}

pub trait Fits<I> {}
