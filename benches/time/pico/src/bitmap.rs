//! The scenes' text and mono images through `ssd13xx::bitmap`.

use embedded_graphics::{pixelcolor::raw::RawData, prelude::*};
use scenes::{EmbeddedGraphics, Face, Label, Painter};
use ssd13xx::{
    MonoImage,
    bitmap::{BitmapTarget, Font, Ink},
};
use static_cell::ConstStaticCell;

const GLYPHS: usize = 95;

pub struct Bitmaps {
    small: Font<'static>,
    large: Font<'static>,
}

impl Bitmaps {
    /// Converts the fonts, which is not timed.
    pub fn new() -> Self {
        static SMALL: ConstStaticCell<[u8; GLYPHS * 6 * 2]> =
            ConstStaticCell::new([0; GLYPHS * 6 * 2]);
        static LARGE: ConstStaticCell<[u8; GLYPHS * 10 * 3]> =
            ConstStaticCell::new([0; GLYPHS * 10 * 3]);
        let convert = |face: Face, table: &'static mut [u8]| {
            Font::from_mono_font(face.font(), ' '..='~', table).expect("the table fits")
        };
        Self {
            small: convert(Face::Small, SMALL.take()),
            large: convert(Face::Large, LARGE.take()),
        }
    }
}

impl<D: BitmapTarget<Color: scenes::Ink>> Painter<D> for Bitmaps {
    fn label(&self, target: &mut D, label: Label<'_, D::Color>) -> Result<(), D::Error> {
        let font = match label.face {
            Face::Small => &self.small,
            Face::Large => &self.large,
        };
        let ink = match label.background {
            Some(background) => Ink::Opaque(label.color, background),
            None => Ink::Over(label.color),
        };
        target.draw_text(label.text, label.top_left, font, ink);
        Ok(())
    }

    /// A mono image is read in page order.
    fn image(&self, target: &mut D, bytes: &[u8]) -> Result<(), D::Error> {
        if <D::Color as PixelColor>::Raw::BITS_PER_PIXEL > 1 {
            return EmbeddedGraphics.image(target, bytes);
        }
        let image = MonoImage::from_pages(bytes, target.bounding_box().size);
        let image = image.expect("the bytes fill the panel");
        let ink = Ink::Opaque(scenes::Ink::TEXT, scenes::Ink::PAPER);
        target.draw_bitmap(&image, Point::zero(), ink);
        Ok(())
    }
}
