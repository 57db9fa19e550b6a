//! Sending pixels in the modes with no frame.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use super::{Display, Outcome};
use crate::{
    Band,
    bus::AsyncBus,
    bus::cost::Async,
    display::direct::DirectMode,
    driver::mode::{Acceleration, Banded, Direct, Mode},
    frameless::stream::Stage,
    panel::{Color, Panel},
};

/// # Banded mode
impl<B, P, T, K, R, S> Display<B, P, Banded<T, K>, R, S>
where
    B: AsyncBus,
    P: Panel,
    T: AsMut<[u8]>,
    K: AsMut<[u32]>,
    R: OutputPin,
    S: OutputPin,
{
    /// Draws and sends the picture, a few rows at a time.
    ///
    /// The blocking [`render`](crate::Display::render) has the details.
    pub async fn render(
        &mut self,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    ) -> Outcome<B, R, S> {
        self.io.send_async(&mut self.driver.render(draw)).await
    }

    /// Draws and sends only `area`, and leaves the rest of the panel as it is.
    ///
    /// The blocking [`render_area`](crate::Display::render_area) has the details.
    pub async fn render_area(
        &mut self,
        area: &Rectangle,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    ) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.render_area(area, draw))
            .await
    }
}

/// # Direct mode
impl<B, P, A, R, S> Display<B, P, Direct<A>, R, S>
where
    B: AsyncBus,
    P: Panel,
    A: Acceleration + DelayNs,
    R: OutputPin,
    S: OutputPin,
{
    /// Writes `colors` to `area`, row by row.
    ///
    /// The blocking [`write_window`](crate::Display::write_window) has the details.
    pub async fn write_window(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = Color<P>>,
    ) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        self.io
            .run_timed_async(
                &mut self
                    .driver
                    .write_window(&mut stage, area, colors.into_iter()),
            )
            .await
    }

    /// Fills `area` with one colour.
    ///
    /// The blocking [`fill_window`](crate::Display::fill_window) has the details.
    pub async fn fill_window(&mut self, area: &Rectangle, color: Color<P>) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        self.io
            .run_timed_async(&mut self.driver.fill_window::<Async<B>>(&mut stage, area, color))
            .await
    }
}

impl<B: AsyncBus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Writes packed pixels to `area`, in direct mode.
    ///
    /// The blocking [`write_window_bytes`](crate::Display::write_window_bytes) has the details.
    pub async fn write_window_bytes(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome<B, R, S>
    where
        M: DirectMode<Delay: DelayNs>,
    {
        self.io
            .run_timed_async(&mut M::driver(&mut self.driver).write_window_bytes(area, bytes))
            .await
    }
}

impl<B: AsyncBus, P: Panel, R: OutputPin, S: OutputPin> Display<B, P, Direct, R, S> {
    /// Moves the picture up by `rows`, or down if `rows` is negative.
    ///
    /// The rows that come into view are filled with `background`. The limits are those of the
    /// blocking [`Display`](crate::Display#direct-mode) in direct mode.
    pub async fn scroll_rows(&mut self, rows: i32, background: Color<P>) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        self.io
            .send_async(&mut self.driver.scroll_rows(&mut stage, rows, background))
            .await
    }
}
