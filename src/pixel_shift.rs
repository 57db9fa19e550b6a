//! Moving a still picture, to prevent burn-in.

use core::iter::FusedIterator;

use embedded_graphics_core::geometry::Point;

/// Offsets that move a still picture slowly, so that its pixels wear evenly.
///
/// The datasheets warn that a picture which stays in one place burns in. This endless iterator
/// moves over a square, one pixel at a time. Leave a margin to the right of the picture and below
/// it, and take the next offset about once a minute.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx::PixelShift;
/// # let mut display = ssd13xx::Frame::<ssd13xx::panel::Ssd1306_128x64>::new();
/// # fn draw_screen<D: DrawTarget>(_: &mut D) -> Result<(), D::Error> { Ok(()) }
///
/// for offset in PixelShift::new(2).take(3) {
///     display.clear(BinaryColor::Off)?;
///     draw_screen(&mut display.translated(offset))?;
/// }
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PixelShift {
    margin: u8,
    step: u32,
}

impl PixelShift {
    /// Gives offsets from 0 to `margin` pixels in x and in y. The first offset is zero.
    pub const fn new(margin: u8) -> Self {
        Self { margin, step: 0 }
    }
}

impl Iterator for PixelShift {
    type Item = Point;

    /// Goes through the square row by row and then back, so that each place gets the same time.
    fn next(&mut self) -> Option<Point> {
        let side = u32::from(self.margin) + 1;
        let round_trip = 2 * side * side;
        let place = self.step.min(round_trip - 1 - self.step);
        self.step = (self.step + 1) % round_trip;
        let (along, y) = (place % side, place / side);
        let x = if y % 2 == 0 { along } else { side - 1 - along };
        Some(Point::new(x as i32, y as i32))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl FusedIterator for PixelShift {}
