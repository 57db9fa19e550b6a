//! Quick text and mono images, which can also be transparent or inverted.
//!
//! embedded-graphics hands over text and images one pixel at a time. The calls of [`BitmapTarget`]
//! move eight pixels at a time on a mono panel, and a [`Band`](crate::Band) skips the lines that lie
//! outside it. They work in every format and rotation, and mix freely with other drawing.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
//! use ssd13xx::{bitmap::{BitmapTarget, Font, Ink}, MonoImage};
//! # let mut display = ssd13xx::Frame::<ssd13xx::panel::Ssd1306_128x64>::new();
//!
//! // The digits 0 and 1. Each byte is a column, with its top pixel in bit 0.
//! const DIGITS: [u8; 6] = [0x1F, 0x11, 0x1F, 0x12, 0x1F, 0x10];
//! let font = Font::from_pages(&DIGITS, Size::new(3, 5), '0')?.with_spacing(1);
//! let cursor = MonoImage::from_rows(&[0x80, 0xC0, 0x80], Size::new(2, 3))?;
//!
//! display.draw_text("101\n110", Point::new(4, 1), &font, Ink::Over(BinaryColor::On));
//! display.draw_bitmap(&cursor, Point::new(1, 2), Ink::Invert);
//! display.invert_area(&Rectangle::new(Point::zero(), Size::new(128, 7)));
//! # Ok::<(), ssd13xx::Refusal>(())
//! ```
//!
//! Every glyph of a [`Font`] has the same size. For proportional fonts and for wrapped text, use
//! the crates of embedded-graphics.

#[cfg(feature = "console")]
mod convert;
mod font;
mod pages;
pub(crate) mod paint;
pub(crate) mod strips;

pub use font::Font;

use embedded_graphics_core::{draw_target::DrawTarget, geometry::Point, primitives::Rectangle};

use crate::{Frame, MonoImage, panel::Panel};

/// What the bits of an image or a glyph do to the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Ink<C> {
    /// Set bits get this colour. Clear bits leave the picture alone.
    #[doc(alias("transparent"))]
    Over(C),
    /// Set bits get the first colour, and clear bits get the second.
    Opaque(C, C),
    /// Set bits flip every bit of the pixel's colour, or of its index in a palette. Clear bits leave
    /// the picture alone. Drawing the same again restores the picture.
    #[doc(alias("xor"))]
    Invert,
}

/// Pixels in memory that take bitmaps: a [`Frame`], a [`Band`](crate::Band), or a blocking or async
/// display with a frame. Sealed.
///
/// The calls send nothing and cannot fail. What lies outside the picture is cut off.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no pixels in memory to put a bitmap on",
    note = "call `.buffered()` or `.shadowed()` on the display, or draw inside `render` on a banded one"
)]
pub trait BitmapTarget: DrawTarget + Sealed {
    /// Draws `image` with its top left corner at `top_left`.
    #[doc(alias("drawBitmap", "drawXBM", "blit"))]
    fn draw_bitmap(&mut self, image: &MonoImage<'_>, top_left: Point, ink: Ink<Self::Color>);

    /// Draws `text` with the top left corner of its first glyph at `top_left`.
    ///
    /// `\n` and `\r\n` start a new line, one glyph lower. [`Ink::Opaque`] also fills the spacing
    /// between the glyphs of a line.
    fn draw_text(&mut self, text: &str, top_left: Point, font: &Font<'_>, ink: Ink<Self::Color>);

    /// Flips every bit of each pixel in `area`, as [`Ink::Invert`] does.
    fn invert_area(&mut self, area: &Rectangle);
}

pub(crate) use sealed::Sealed;

mod sealed {
    pub trait Sealed {}
}

/// Implements [`BitmapTarget`] for `$target` with the canvas that `$canvas` makes of it.
macro_rules! bitmaps_on_canvas {
    ([$($generics:tt)*] $target:ty, |$this:ident| $canvas:expr) => {
        impl<$($generics)*> $crate::bitmap::Sealed for $target {}

        impl<$($generics)*> $crate::bitmap::BitmapTarget for $target {
            fn draw_bitmap(
                &mut self,
                image: &$crate::MonoImage<'_>,
                top_left: embedded_graphics_core::geometry::Point,
                ink: $crate::bitmap::Ink<Self::Color>,
            ) {
                let $this = self;
                $crate::bitmap::paint::image(&mut $canvas, image, top_left, ink);
            }

            fn draw_text(
                &mut self,
                text: &str,
                top_left: embedded_graphics_core::geometry::Point,
                font: &$crate::bitmap::Font<'_>,
                ink: $crate::bitmap::Ink<Self::Color>,
            ) {
                let $this = self;
                $crate::bitmap::paint::text(&mut $canvas, text, top_left, font, ink);
            }

            fn invert_area(&mut self, area: &embedded_graphics_core::primitives::Rectangle) {
                let $this = self;
                $crate::bitmap::paint::invert(&mut $canvas, area);
            }
        }
    };
}

pub(crate) use bitmaps_on_canvas;

bitmaps_on_canvas!([P: Panel] Frame<P>, |frame| frame.canvas::<true>());
