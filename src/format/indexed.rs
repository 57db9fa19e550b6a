//! Colour in 4 bits a pixel, through a palette.

use core::{convert::Infallible, marker::PhantomData};

use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};

use super::{
    FitsInterface, Format, RgbFormat,
    sealed::{ColorDepth, Fits, Packing},
};
use crate::bus::interface::Interface;

/// How many bytes are expanded for one transfer. It holds whole cells of every format.
pub const EXPANDED_BYTES: usize = 120;

/// The part of `Packing` for a format that is stored as `Gray4` is, and expanded as it is sent.
macro_rules! packed_as_gray4 {
    () => {
        const CELL_WIDTH: usize = 2;
        type Cell = u8;
        type Group = [u32; 2];
        type Grid<G: $crate::format::sealed::Grids, T: bytemuck::Pod> = G::Pairs<T>;
        type Expanded = [u32; $crate::format::indexed::EXPANDED_BYTES / 4];

        #[inline]
        fn solid(color: Gray4) -> u8 {
            Gray4::solid(color)
        }

        #[inline]
        fn inverted(cell: u8) -> u8 {
            !cell
        }

        fn color(cell: u8, mask: u8) -> Gray4 {
            Gray4::color(cell, mask)
        }

        #[inline]
        fn mask(x: usize, y: usize) -> u8 {
            Gray4::mask(x, y)
        }

        #[inline]
        fn blend(old: u8, new: u8, mask: u8) -> u8 {
            Gray4::blend(old, new, mask)
        }
    };
}

pub(super) use packed_as_gray4;

/// Indices into a palette of 16 colours, which are sent in the format `F`.
///
/// It is drawn on and packed as [`Gray4`] is.
/// [`Display::with_palette`](crate::Display::with_palette) chooses it.
#[derive(Debug)]
pub struct Indexed<F>(Infallible, PhantomData<F>);

impl<F: RgbFormat> Format for Indexed<F> {
    type Color = Gray4;
}

impl<F: RgbFormat> Packing<Gray4> for Indexed<F> {
    const WIRE_BYTES: usize = 2 * F::CELL_BYTES;
    const DEPTH: ColorDepth = F::DEPTH;
    type Palette = [F::Cell; 16];

    packed_as_gray4!();

    fn levels(color: Gray4, palette: &Self::Palette) -> [u8; 3] {
        let color = F::color(palette[usize::from(color.luma() & 0x0F)], 0xFF);
        F::levels(color, &bytemuck::zeroed())
    }

    fn zero_is_black(palette: &Self::Palette) -> bool {
        palette[0] == bytemuck::zeroed()
    }

    fn expand(cells: &[u8], palette: &Self::Palette, expanded: &mut Self::Expanded, at: usize) {
        let pairs = super::flat_mut::<_, [F::Cell; 2]>(expanded);
        for (pair, &cell) in pairs.iter_mut().skip(at).zip(cells) {
            pair[0] = palette[usize::from(cell >> 4)];
            pair[1] = palette[usize::from(cell & 0x0F)];
        }
    }
}

impl<F: RgbFormat + Fits<I>, I> Fits<I> for Indexed<F> {}

#[diagnostic::do_not_recommend]
impl<F: RgbFormat + FitsInterface<I>, I: Interface> FitsInterface<I> for Indexed<F> {}
