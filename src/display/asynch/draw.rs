//! Sending pixels, in each mode.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use super::{Display, Outcome};
use crate::{
    Band, Progress,
    bus::AsyncBus,
    bus::cost::Async,
    driver::mode::{Acceleration, Banded, Direct, FlushMode, FrameMode, Mode},
    driver::mode_state::ModeState,
    frameless::stream::Stage,
    panel::{Color, Panel},
};

impl<B: AsyncBus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// See the blocking [`flush`](crate::Display::flush).
    pub async fn flush(&mut self) -> Outcome<B, R, S>
    where
        M: FlushMode<P>,
    {
        self.driver.check_flush()?;
        if !M::State::<P>::HAS_FRAME {
            return Ok(());
        }
        self.io
            .send_async(&mut self.driver.flush::<Async<B>>())
            .await
    }

    /// See the blocking [`flush_at_most`](crate::Display::flush_at_most).
    pub async fn flush_at_most(&mut self, bytes: usize) -> Outcome<B, R, S, Progress>
    where
        M: FrameMode,
    {
        self.io
            .send_async(&mut self.driver.flush_at_most::<Async<B>>(bytes)?)
            .await?;
        Ok(self.driver.progress())
    }
}

impl<B, P, T, K, R, S> Display<B, P, Banded<T, K>, R, S>
where
    B: AsyncBus,
    P: Panel,
    T: AsMut<[u8]>,
    K: AsMut<[u32]>,
    R: OutputPin,
    S: OutputPin,
{
    /// See the blocking [`render`](crate::Display::render).
    pub async fn render(
        &mut self,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    ) -> Outcome<B, R, S> {
        self.io.send_async(&mut self.driver.render(draw)?).await
    }

    /// See the blocking [`render_area`](crate::Display::render_area).
    pub async fn render_area(
        &mut self,
        area: &Rectangle,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    ) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.render_area(area, draw)?)
            .await
    }
}

impl<B, P, A, R, S> Display<B, P, Direct<A>, R, S>
where
    B: AsyncBus,
    P: Panel,
    A: Acceleration + DelayNs,
    R: OutputPin,
    S: OutputPin,
{
    /// See the blocking [`write_window`](crate::Display::write_window).
    pub async fn write_window(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = Color<P>>,
    ) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        let (mut task, delay) = self
            .driver
            .write_window(&mut stage, area, colors.into_iter())?;
        self.io.run_async(&mut task, delay).await
    }

    /// See the blocking [`write_window_bytes`](crate::Display::write_window_bytes).
    pub async fn write_window_bytes(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome<B, R, S> {
        let (mut task, delay) = self.driver.write_window_bytes(area, bytes)?;
        self.io.run_async(&mut task, delay).await
    }

    /// See the blocking [`fill_window`](crate::Display::fill_window).
    pub async fn fill_window(&mut self, area: &Rectangle, color: Color<P>) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        let (mut task, delay) = self
            .driver
            .fill_window::<Async<B>>(&mut stage, area, color)?;
        self.io.run_async(&mut task, delay).await
    }
}

impl<B: AsyncBus, P: Panel, R: OutputPin, S: OutputPin> Display<B, P, Direct, R, S> {
    /// See the blocking [`scroll_rows`](crate::Display::scroll_rows).
    pub async fn scroll_rows(&mut self, rows: i32, background: Color<P>) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        self.io
            .send_async(&mut self.driver.scroll_rows(&mut stage, rows, background)?)
            .await
    }
}
