//! Slint draws a line at a time, and each line goes to a `DrawTarget`. This suits every panel.

use core::ops::Range;

use embedded_graphics_core::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use slint::{
    Rgb8Pixel,
    platform::software_renderer::{LineBufferProvider, SoftwareRenderer},
};

/// The widest panel has this many pixels.
const LONGEST_LINE: usize = 256;

/// Draws what has changed. After an error, the rest of the picture is not drawn.
pub fn render<D>(renderer: &SoftwareRenderer, target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    let mut lines = Lines {
        target,
        buffer: [Rgb8Pixel::default(); LONGEST_LINE],
        result: Ok(()),
    };
    renderer.render_by_line(&mut lines);
    lines.result
}

struct Lines<'a, D: DrawTarget> {
    target: &'a mut D,
    buffer: [Rgb8Pixel; LONGEST_LINE],
    result: Result<(), D::Error>,
}

impl<D: DrawTarget<Color: From<Rgb888>>> LineBufferProvider for &mut Lines<'_, D> {
    type TargetPixel = Rgb8Pixel;

    fn process_line(
        &mut self,
        y: usize,
        columns: Range<usize>,
        draw: impl FnOnce(&mut [Rgb8Pixel]),
    ) {
        let start = Point::new(columns.start as i32, y as i32);
        let area = Rectangle::new(start, Size::new(columns.len() as u32, 1));
        let pixels = &mut self.buffer[columns];
        draw(pixels);
        if self.result.is_ok() {
            let colors = pixels
                .iter()
                .map(|pixel| Rgb888::new(pixel.r, pixel.g, pixel.b).into());
            self.result = self.target.fill_contiguous(&area, colors);
        }
    }
}
