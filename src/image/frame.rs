//! Drawing a frame as an image.

use embedded_graphics_core::{
    draw_target::DrawTarget, image::ImageDrawable, primitives::Rectangle,
};

use super::colors::ImageColors;
use crate::{
    Frame,
    panel::{Color, Panel},
};

/// A frame is an image too, so you can draw it on a display or on another frame.
///
/// ```
/// use embedded_graphics::{image::Image, pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx::{panel, Frame};
/// # let mut display = Frame::<panel::Ssd1306_128x64>::new();
///
/// let mut dialog = Frame::<panel::Ssd1306_64x32>::new();
/// dialog.clear(BinaryColor::On)?;
/// Image::new(&dialog, Point::new(32, 16)).draw(&mut display)?;
/// # Ok::<(), core::convert::Infallible>(())
/// ```
impl<P: Panel> ImageDrawable for Frame<P> {
    type Color = Color<P>;

    fn draw<D: DrawTarget<Color = Color<P>>>(&self, target: &mut D) -> Result<(), D::Error> {
        ImageColors::whole(self).draw(target)
    }

    fn draw_sub_image<D: DrawTarget<Color = Color<P>>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        ImageColors::part(self, area).map_or(Ok(()), |part| part.draw(target))
    }
}
