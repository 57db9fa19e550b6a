//! Drawing that the controller does by itself.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use super::{Display, Outcome};
use crate::{
    bus::AsyncBus,
    chip::HasAccelerator,
    driver::{accelerator::Wipe, mode::Accelerated},
    panel::{Color, Panel},
};

/// # Accelerated mode
///
/// The accelerator does not clip, so a shape that reaches beyond the panel is refused.
impl<B, P, D, R, S> Display<B, P, Accelerated<D>, R, S>
where
    B: AsyncBus,
    P: Panel<Chip: HasAccelerator>,
    D: DelayNs,
    R: OutputPin,
    S: OutputPin,
{
    /// Draws a line.
    ///
    /// The blocking [`draw_line`](crate::Display::draw_line) has the details.
    pub async fn draw_line(
        &mut self,
        start: Point,
        end: Point,
        color: Color<P>,
    ) -> Outcome<B, R, S> {
        self.io
            .run_timed_async(&mut self.driver.draw_line(start, end, color))
            .await
    }

    /// Draws the outline of `area`, one pixel wide, and fills the inside if `fill` is a colour.
    ///
    /// The blocking [`draw_rectangle`](crate::Display::draw_rectangle) has the details.
    pub async fn draw_rectangle(
        &mut self,
        area: &Rectangle,
        outline: Color<P>,
        fill: Option<Color<P>>,
    ) -> Outcome<B, R, S> {
        self.io
            .run_timed_async(&mut self.driver.draw_rectangle(area, outline, fill))
            .await
    }

    /// Copies `area` so that its top left is at `to`. The two areas may overlap.
    ///
    /// The blocking [`copy_area`](crate::Display::copy_area) has the details.
    pub async fn copy_area(&mut self, area: &Rectangle, to: Point) -> Outcome<B, R, S> {
        self.io
            .run_timed_async(&mut self.driver.copy_area(area, to))
            .await
    }

    /// Makes `area` darker.
    ///
    /// The blocking [`dim_area`](crate::Display::dim_area) has the details.
    pub async fn dim_area(&mut self, area: &Rectangle) -> Outcome<B, R, S> {
        self.io
            .run_timed_async(&mut self.driver.wipe_area(area, Wipe::Dim))
            .await
    }

    /// Makes `area` black.
    ///
    /// The blocking [`clear_area`](crate::Display::clear_area) has the details.
    pub async fn clear_area(&mut self, area: &Rectangle) -> Outcome<B, R, S> {
        self.io
            .run_timed_async(&mut self.driver.wipe_area(area, Wipe::Clear))
            .await
    }
}
