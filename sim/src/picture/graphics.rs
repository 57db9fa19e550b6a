//! Pictures as embedded-graphics images.

use embedded_graphics_core::{
    image::{GetPixel, ImageDrawable},
    pixelcolor::Rgb888,
    prelude::{Dimensions, DrawTarget, OriginDimensions, Point, PointsIter, Size},
    primitives::Rectangle,
};

use super::Picture;

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }
}

impl GetPixel for Picture {
    type Color = Rgb888;

    fn pixel(&self, point: Point) -> Option<Rgb888> {
        let is_inside = self.bounding_box().contains(point);
        let pixel = is_inside.then(|| Picture::pixel(self, point.x as u32, point.y as u32));
        pixel.map(|[red, green, blue]| Rgb888::new(red, green, blue))
    }
}

/// With the `embedded-graphics` feature, `Image::new(&picture, at)` draws on any
/// `Rgb888` target, such as the display of embedded-graphics-simulator.
impl ImageDrawable for Picture {
    type Color = Rgb888;

    fn draw<D: DrawTarget<Color = Rgb888>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = Rgb888>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let inside = area.intersection(&self.bounding_box());
        let colors = inside.points().filter_map(|at| GetPixel::pixel(self, at));
        let place = Rectangle::new(inside.top_left - area.top_left, inside.size);
        target.fill_contiguous(&place, colors)
    }
}
