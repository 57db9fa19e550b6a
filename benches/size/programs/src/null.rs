//! A display that stores nothing, which leaves embedded-graphics' own share of the flash.

use core::{convert::Infallible, hint::black_box, marker::PhantomData};

use embedded_graphics::{prelude::*, primitives::Rectangle};

#[derive(Default)]
pub struct Null<C>(PhantomData<C>);

impl<C> OriginDimensions for Null<C> {
    fn size(&self) -> Size {
        Size::new(128, 64)
    }
}

impl<C: PixelColor> DrawTarget for Null<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for pixel in pixels {
            black_box(pixel);
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let count = area.size.width * area.size.height;
        for color in colors.into_iter().take(count as usize) {
            black_box(color);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        black_box((area, color));
        Ok(())
    }
}
