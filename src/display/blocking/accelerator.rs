//! Drawing that the controller does by itself.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Display, Outcome};
use crate::{
    bus::Bus,
    chip::HasAccelerator,
    driver::{accelerator::Wipe, mode::Accelerated},
    panel::{Color, Panel},
};

/// # Accelerated mode
///
/// The accelerator does not clip, so a shape that reaches beyond the panel is refused.
///
/// After a failure, draw the whole picture again. The controller may finish a command that broke
/// off with other corners, and so draw anywhere.
///
/// No datasheet gives the accelerator's speed, so each call waits 30 us, and 0.5 us for each pixel.
/// If a call fails or is dropped, the next draw waits for it. A call with no delay, such as
/// `set_brightness`, cannot wait: let 11 ms pass before it.
impl<B, P, D, R, S> Display<B, P, Accelerated<D>, R, S>
where
    B: Bus,
    P: Panel<Chip: HasAccelerator>,
    D: DelayNs,
    R: OutputPin,
    S: OutputPin,
{
    /// Draws a line.
    ///
    /// A sloping line may not have the same pixels as a line of embedded-graphics.
    pub fn draw_line(&mut self, start: Point, end: Point, color: Color<P>) -> Outcome<B, R, S> {
        self.io
            .run_timed(&mut self.driver.draw_line(start, end, color))
    }

    /// Draws the outline of `area`, one pixel wide, and fills the inside if `fill` is a colour.
    pub fn draw_rectangle(
        &mut self,
        area: &Rectangle,
        outline: Color<P>,
        fill: Option<Color<P>>,
    ) -> Outcome<B, R, S> {
        self.io
            .run_timed(&mut self.driver.draw_rectangle(area, outline, fill))
    }

    /// Copies `area` so that its top left is at `to`. The two areas may overlap.
    pub fn copy_area(&mut self, area: &Rectangle, to: Point) -> Outcome<B, R, S> {
        self.io.run_timed(&mut self.driver.copy_area(area, to))
    }

    /// Makes `area` darker.
    ///
    /// Each colour level is divided by four, unless it is already below a quarter of full.
    pub fn dim_area(&mut self, area: &Rectangle) -> Outcome<B, R, S> {
        self.io
            .run_timed(&mut self.driver.wipe_area(area, Wipe::Dim))
    }

    /// Makes `area` black.
    pub fn clear_area(&mut self, area: &Rectangle) -> Outcome<B, R, S> {
        self.io
            .run_timed(&mut self.driver.wipe_area(area, Wipe::Clear))
    }
}
