//! Reading a part of an image row by row, which is how a draw target takes it.

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

/// The colours of a part of an image. No side of the image may be longer than `u16::MAX`.
#[derive(Clone)]
pub struct ImageColors<'a, I> {
    image: &'a I,
    corner: Point,
    size: Size,
    /// The next pixel, counted from `corner`.
    column: u32,
    row: u32,
}

impl<'a, I: GetPixel + OriginDimensions> ImageColors<'a, I> {
    pub fn whole(image: &'a I) -> Self {
        Self {
            image,
            corner: Point::zero(),
            size: image.size(),
            column: 0,
            row: 0,
        }
    }

    /// `None` if `area` reaches beyond the image. embedded-graphics clips its sub-images first.
    pub fn part(image: &'a I, area: &Rectangle) -> Option<Self> {
        let fits = |start: i32, length: u32, side: u32| {
            u32::try_from(start).is_ok_and(|start| start.saturating_add(length) <= side)
        };
        let whole = Self::whole(image);
        let inside = fits(area.top_left.x, area.size.width, whole.size.width)
            && fits(area.top_left.y, area.size.height, whole.size.height);
        inside.then_some(Self {
            corner: area.top_left,
            size: area.size,
            ..whole
        })
    }

    /// Draws the part with its top left at the target's origin.
    pub fn draw<D: DrawTarget<Color = I::Color>>(self, target: &mut D) -> Result<(), D::Error> {
        target.fill_contiguous(&Rectangle::new(Point::zero(), self.size), self)
    }
}

impl<I: GetPixel> Iterator for ImageColors<'_, I> {
    type Item = I::Color;

    #[inline]
    fn next(&mut self) -> Option<I::Color> {
        if self.row >= self.size.height || self.size.width == 0 {
            return None;
        }
        let point = self.corner + Point::new(self.column as i32, self.row as i32);
        self.column += 1;
        if self.column == self.size.width {
            (self.column, self.row) = (0, self.row + 1);
        }
        self.image.pixel(point)
    }

    /// Any hint tells a draw that skipping with `nth` may pay.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let pixels = self.size.width * self.size.height;
        (0, usize::try_from(pixels).ok())
    }

    /// Skips without reading. A band keeps only a few rows, so it skips most of an image.
    fn nth(&mut self, skipped: usize) -> Option<I::Color> {
        let skipped = u32::try_from(skipped).unwrap_or(u32::MAX);
        let ahead = self.column.saturating_add(skipped);
        self.column = ahead.checked_rem(self.size.width)?;
        self.row = self.row.saturating_add(ahead.checked_div(self.size.width)?);
        self.next()
    }
}

#[cfg(test)]
mod tests {
    use embedded_graphics_core::pixelcolor::Gray8;

    use super::*;

    /// Each pixel's level names its place.
    #[derive(Clone)]
    struct Numbered;

    impl OriginDimensions for Numbered {
        fn size(&self) -> Size {
            Size::new(5, 4)
        }
    }

    impl GetPixel for Numbered {
        type Color = Gray8;

        fn pixel(&self, point: Point) -> Option<Gray8> {
            Some(Gray8::new((10 * point.y + point.x) as u8))
        }
    }

    #[test]
    fn skipping_lands_where_stepping_does() {
        let area = Rectangle::new(Point::new(1, 2), Size::new(3, 2));
        let levels = [21, 22, 23, 31, 32, 33].map(Gray8::new);
        for first in 0..8 {
            for second in (0..8).chain([usize::MAX]) {
                let mut scan = ImageColors::part(&Numbered, &area).unwrap();
                let mut expected = levels.into_iter();
                assert_eq!(scan.nth(first), expected.nth(first));
                assert_eq!(scan.nth(second), expected.nth(second));
                assert!(scan.eq(expected));
            }
        }
    }
}
