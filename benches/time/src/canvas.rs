//! The picture that a drawing must give, made with no driver.

use std::convert::Infallible;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb888},
    prelude::*,
};
use scenes::{PALETTE, Painter, Scene};
use ssd13xx_sim::{Depth, Difference, Picture, Sim};

use crate::cases::Inks;

pub struct Canvas {
    size: Size,
    pixels: Vec<Rgb888>,
}

impl Canvas {
    /// A black one, as large as the glass of `sim`.
    pub fn for_glass(sim: &Sim) -> Self {
        let size = Size::new(sim.glass().width(), sim.glass().height());
        let pixels = vec![Rgb888::BLACK; (size.width * size.height) as usize];
        Self { size, pixels }
    }

    /// A draw target in the colour type `C`, whose colours look as `look` says.
    pub fn pen<C>(&mut self, look: fn(C) -> Rgb888) -> Pen<'_, C> {
        Pen { canvas: self, look }
    }

    pub fn draw_scene(&mut self, inks: Inks, scene: Scene, n: u32) {
        let from_palette = |index: Gray4| PALETTE[usize::from(index.luma())].into();
        let Ok(()) = match inks {
            Inks::Mono => scene.draw(&mut self.pen(BinaryColor::into), n),
            Inks::MonoPages => scene.draw_with(&PageOrder, &mut self.pen(BinaryColor::into), n),
            Inks::Grey => scene.draw(&mut self.pen(Gray4::into), n),
            Inks::Color => scene.draw(&mut self.pen(Rgb565::into), n),
            Inks::Palette => scene.draw(&mut self.pen(from_palette), n),
        };
    }

    pub fn difference(&self, shown: &Picture) -> Option<Difference> {
        let Size { width, height } = self.size;
        let expected = Picture::from_fn(width, height, |x, y| {
            let pixel = self.pixels[(y * width + x) as usize];
            [pixel.r(), pixel.g(), pixel.b()]
        });
        shown.difference(&expected, Depth::Rgb565)
    }
}

struct PageOrder;

impl<D: DrawTarget<Color = BinaryColor>> Painter<D> for PageOrder {
    fn image(&self, target: &mut D, bytes: &[u8]) -> Result<(), D::Error> {
        let area = target.bounding_box();
        let is_on = |Point { x, y }| {
            bytes[(y / 8 * area.size.width as i32 + x) as usize] >> (y % 8) & 1 == 1
        };
        target.draw_iter(area.points().map(|at| Pixel(at, is_on(at).into())))
    }
}

pub struct Pen<'a, C> {
    canvas: &'a mut Canvas,
    look: fn(C) -> Rgb888,
}

impl<C> OriginDimensions for Pen<'_, C> {
    fn size(&self) -> Size {
        self.canvas.size
    }
}

impl<C: PixelColor> DrawTarget for Pen<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let Size { width, height } = self.canvas.size;
        for Pixel(point, color) in pixels {
            let (x, y) = (point.x as u32, point.y as u32);
            if x < width && y < height {
                self.canvas.pixels[(y * width + x) as usize] = (self.look)(color);
            }
        }
        Ok(())
    }
}
