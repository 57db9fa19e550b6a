//! Pixel formats: how colours are packed, in a frame and on the wire alike.
//!
//! | Format | Controllers | Bytes |
//! |---|---|---|
//! | [`BinaryColor`] | The mono ones | One for 8 pixels of a column, the top one in bit 0 |
//! | [`Gray4`] | The grey ones | One for 2 pixels of a row, the left one in the high nibble |
//! | [`Gray4Doubled`] | SSD1322 | As `Gray4`. Each pixel is doubled as it is sent |
//! | [`Rgb565`] | The colour ones | Two, big-endian, red in the top bits |
//! | [`Rgb666`] | The colour ones | Three: red, green, blue, each in the low 6 bits |
//! | [`Rgb666Paired`] | SSD1351, SSD1353 | As `Rgb666` |
//! | [`Rgb332`] | SSD1331, SSD1353 | One, red in the top bits |
//! | [`Indexed`] | The colour ones | As `Gray4`. Each pixel is expanded to its palette colour as it is sent |
//!
//! A colour panel is [`Rgb565`] unless [`Panel::with_format`](crate::panel::Panel::with_format)
//! chooses another.

mod doubled;
pub(crate) mod group;
pub(crate) mod indexed;
mod rgb332;
pub(crate) mod sealed;

pub use doubled::Gray4Doubled;
pub use indexed::Indexed;
pub use rgb332::Rgb332;

use bytemuck::Pod;
use embedded_graphics_core::pixelcolor::{
    BinaryColor, Gray4, GrayColor, PixelColor, Rgb565, Rgb666, RgbColor,
    raw::{RawData, RawU8, RawU16},
};

use crate::{
    bus::{interface, layout::Layout},
    panic_free::OrBug,
};
use sealed::{ColorDepth, Grids, Packing};

/// A way to pack pixels. Sealed.
pub trait Format: Packing<Self::Color> {
    /// The colour that is drawn with.
    type Color: PixelColor;
}

/// A format with whole bytes for each pixel, so that any pixel can be written alone. Sealed.
#[diagnostic::on_unimplemented(
    message = "a `{Self}` panel cannot be drawn on without a buffer",
    note = "its pixels share bytes: call `.buffered()`, `.shadowed()` or `.banded(..)` on the display"
)]
pub trait RgbFormat: Format {}

/// A format that the interface `I` can carry. Sealed.
#[diagnostic::on_unimplemented(
    message = "the pixel format `{Self}` cannot travel over `{I}`",
    note = "9 and 18 data lines need `Rgb666`, `Rgb666Paired` needs 16, and `Rgb332` needs 8 or SPI",
    note = "choose one with `panel.with_format::<Rgb666>()`, from the trait `ssd13xx::panel::Panel`"
)]
pub trait FitsInterface<I: interface::Interface>: Format + sealed::Fits<I> {}

/// The least that a frame stores and sends of the format `F`: a byte, or a colour pixel.
pub(crate) type Cell<F> = <F as Packing<<F as Format>::Color>>::Cell;
pub(crate) type Palette<F> = <F as Packing<<F as Format>::Color>>::Palette;
pub(crate) type Expanded<F> = <F as Packing<<F as Format>::Color>>::Expanded;

/// Nested arrays as one slice. Callers pass types whose size and alignment fit.
#[inline]
pub(crate) fn flat<G: Pod, T: Pod>(grid: &G) -> &[T] {
    let cast = bytemuck::try_cast_slice(core::slice::from_ref(grid));
    cast.ok().or_bug_default()
}

#[inline]
pub(crate) fn flat_mut<G: Pod, T: Pod>(grid: &mut G) -> &mut [T] {
    let cast = bytemuck::try_cast_slice_mut(core::slice::from_mut(grid));
    cast.ok().or_bug_default()
}

/// How `F` is laid out on a bus with `lines` data lines.
pub(crate) const fn layout<F: Format>(lines: u8) -> Layout {
    match (lines, F::DEPTH) {
        (9, _) => Layout::Halves,
        (18, _) => Layout::Whole,
        (16, ColorDepth::Colors262k) => Layout::Format1,
        (16, ColorDepth::Colors262kPaired) => Layout::Format2,
        (16, _) => Layout::Pairs,
        _ => Layout::Bytes,
    }
}

pub(crate) fn black<F: Format>() -> F::Color {
    F::color(bytemuck::zeroed(), 0xFF)
}

#[cfg(feature = "console")]
pub(crate) fn white<F: Format>() -> F::Color {
    let mut cell: F::Cell = bytemuck::zeroed();
    bytemuck::bytes_of_mut(&mut cell).fill(0xFF);
    F::color(cell, 0xFF)
}

#[inline]
fn blend_bits(old: u8, new: u8, mask: u8) -> u8 {
    old ^ (old ^ new) & mask
}

impl Format for BinaryColor {
    type Color = Self;
}

impl Packing<Self> for BinaryColor {
    const CELL_HEIGHT: usize = 8;
    type Cell = u8;
    type Group = [u32; 2];
    type Grid<G: Grids, T: Pod> = G::Pages<T>;
    type Palette = ();
    type Expanded = ();

    #[inline]
    fn solid(color: Self) -> u8 {
        u8::from(color.is_on()).wrapping_neg()
    }

    #[inline]
    fn inverted(cell: u8) -> u8 {
        !cell
    }

    fn color(cell: u8, mask: u8) -> Self {
        (cell & mask != 0).into()
    }

    #[inline]
    fn mask(_x: usize, y: usize) -> u8 {
        1 << (y % 8)
    }

    #[inline]
    fn blend(old: u8, new: u8, mask: u8) -> u8 {
        blend_bits(old, new, mask)
    }
}

impl Format for Gray4 {
    type Color = Self;
}

impl Packing<Self> for Gray4 {
    const CELL_WIDTH: usize = 2;
    type Cell = u8;
    type Group = [u32; 2];
    type Grid<G: Grids, T: Pod> = G::Pairs<T>;
    type Palette = ();
    type Expanded = ();

    #[inline]
    fn solid(color: Self) -> u8 {
        color.luma() << 4 | color.luma()
    }

    #[inline]
    fn inverted(cell: u8) -> u8 {
        !cell
    }

    fn color(cell: u8, mask: u8) -> Self {
        Self::new((cell & mask) >> 4 | cell & mask & 0x0F)
    }

    #[inline]
    fn mask(x: usize, _y: usize) -> u8 {
        0xF0 >> (x % 2 * 4)
    }

    #[inline]
    fn blend(old: u8, new: u8, mask: u8) -> u8 {
        blend_bits(old, new, mask)
    }
}

impl Format for Rgb565 {
    type Color = Self;
}

impl Packing<Self> for Rgb565 {
    type Cell = u16;
    type Group = [u32; 4];
    type Grid<G: Grids, T: Pod> = G::Pixels<T>;
    type Palette = ();
    type Expanded = ();

    #[inline]
    fn solid(color: Self) -> u16 {
        RawU16::from(color).into_inner().to_be()
    }

    #[inline]
    fn inverted(cell: u16) -> u16 {
        !cell
    }

    fn color(cell: u16, _mask: u8) -> Self {
        RawU16::new(u16::from_be(cell)).into()
    }

    fn levels(color: Self, (): &()) -> [u8; 3] {
        // The controllers widen 5 bits by copying the top one to the bottom.
        let widen = |level: u8| level << 1 | level >> 4;
        [widen(color.r()), color.g(), widen(color.b())]
    }
}

impl RgbFormat for Rgb565 {}

/// [`Rgb666`] on 16 data lines, two pixels in three words: the datasheets' "format 2".
///
/// Plain [`Rgb666`] takes two words a pixel there. The frame and the colour are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rgb666Paired {}

macro_rules! rgb666_formats {
    ($($format:ty: $depth:ident),*) => {$(
        impl Format for $format {
            type Color = Rgb666;
        }

        impl Packing<Rgb666> for $format {
            const DEPTH: ColorDepth = ColorDepth::$depth;
            type Cell = [u8; 3];
            type Group = [u32; 6];
            type Grid<G: Grids, T: Pod> = G::Pixels<T>;
            type Palette = ();
            type Expanded = ();

            #[inline]
            fn solid(color: Rgb666) -> [u8; 3] {
                [color.r(), color.g(), color.b()]
            }

            #[inline]
            fn inverted(cell: [u8; 3]) -> [u8; 3] {
                [cell[0] ^ 0x3F, cell[1] ^ 0x3F, cell[2] ^ 0x3F]
            }

            fn color([red, green, blue]: [u8; 3], _mask: u8) -> Rgb666 {
                Rgb666::new(red, green, blue)
            }

            fn levels(color: Rgb666, (): &()) -> [u8; 3] {
                Self::solid(color)
            }
        }

        impl RgbFormat for $format {}
    )*};
}

rgb666_formats!(Rgb666: Colors262k, Rgb666Paired: Colors262kPaired);

impl Format for Rgb332 {
    type Color = Self;
}

impl Packing<Self> for Rgb332 {
    const DEPTH: ColorDepth = ColorDepth::Colors256;
    type Cell = u8;
    type Group = [u32; 2];
    type Grid<G: Grids, T: Pod> = G::Pixels<T>;
    type Palette = ();
    type Expanded = ();

    #[inline]
    fn solid(color: Self) -> u8 {
        RawU8::from(color).into_inner()
    }

    #[inline]
    fn inverted(cell: u8) -> u8 {
        !cell
    }

    fn color(cell: u8, _mask: u8) -> Self {
        RawU8::new(cell).into()
    }

    fn levels(color: Self, (): &()) -> [u8; 3] {
        color.levels()
    }
}

impl RgbFormat for Rgb332 {}

macro_rules! fits {
    ($($format:ty: $($interface:ident)*;)*) => {$($(
        impl sealed::Fits<interface::$interface> for $format {}
        #[diagnostic::do_not_recommend]
        impl FitsInterface<interface::$interface> for $format {}
    )*)*};
}

// I2C is left to the controller to refuse, so that the mistake gets one message.
fits! {
    BinaryColor: I2c Spi Spi3Wire Parallel8;
    Gray4: I2c Spi Spi3Wire Parallel8;
    Gray4Doubled: I2c Spi Spi3Wire Parallel8;
    Rgb332: I2c Spi Spi3Wire Parallel8;
    Rgb565: I2c Spi Spi3Wire Parallel8 Parallel16;
    Rgb666: I2c Spi Spi3Wire Parallel8 Parallel9 Parallel16 Parallel18;
    Rgb666Paired: Parallel16;
}
