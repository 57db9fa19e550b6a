//! Sending pixels, in each mode.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Display, Outcome};
use crate::{
    Band, Progress,
    bus::Bus,
    bus::cost::Blocking,
    driver::mode::{Acceleration, Banded, Direct, FlushMode, FrameMode, Mode},
    driver::mode_state::ModeState,
    frameless::stream::Stage,
    panel::{Color, Panel},
};

impl<B: Bus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Sends what has changed, in the windows that cost least on this bus.
    ///
    /// After a failure or [`invalidate`](Self::invalidate), it first sets every register, and then
    /// sends the whole frame. In direct mode each draw has already been sent, so it sends nothing.
    pub fn flush(&mut self) -> Outcome<B, R, S>
    where
        M: FlushMode<P>,
    {
        self.driver.check_flush()?;
        if !M::State::<P>::HAS_FRAME {
            return Ok(());
        }
        self.io.send(self.driver.flush::<Blocking<B>>())
    }

    /// As [`flush`](Self::flush), but stops within `bytes` on the wire.
    ///
    /// Commands count, and so do 2 bytes for each I2C write and 4 for each SPI write. Each call
    /// goes on from where the last stopped, so no area starves while drawing continues. A repair
    /// after a failure or [`invalidate`](Self::invalidate) is spread over the calls too. Only a
    /// single command that costs more than `bytes`, such as a gamma table, is sent whole.
    pub fn flush_at_most(&mut self, bytes: usize) -> Outcome<B, R, S, Progress>
    where
        M: FrameMode,
    {
        self.io
            .send(self.driver.flush_at_most::<Blocking<B>>(bytes)?)?;
        Ok(self.driver.progress())
    }
}

impl<B, P, T, K, R, S> Display<B, P, Banded<T, K>, R, S>
where
    B: Bus,
    P: Panel,
    T: AsMut<[u8]>,
    K: AsMut<[u32]>,
    R: OutputPin,
    S: OutputPin,
{
    /// Calls `draw` once for each band, and sends it. Each call must draw the same picture.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// use ssd13xx::{bus, panel, Display};
    /// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
    /// # let (i2c, mut delay) = (sim.i2c(), sim.delay());
    ///
    /// let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64)
    ///     .banded([0; 128])
    ///     .with_checksums([0; 32]);
    /// display.init(&mut delay)?;
    ///
    /// let style = PrimitiveStyle::with_fill(BinaryColor::On);
    /// display.render(|band| Circle::new(Point::new(40, 8), 48).into_styled(style).draw(band))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn render(
        &mut self,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    ) -> Outcome<B, R, S> {
        self.io.send(self.driver.render(draw)?)
    }

    /// Draws and sends only `area`, and leaves the rest of the panel as it is.
    ///
    /// `draw` is called once for each band of `area`, in the coordinates of the whole picture. All
    /// of `area` is sent, whatever the checksums say. It must be an area that
    /// [`write_window`](Display::write_window) would take. After a failure, call
    /// [`render`](Self::render), since the rest of the picture may be lost too.
    pub fn render_area(
        &mut self,
        area: &Rectangle,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    ) -> Outcome<B, R, S> {
        self.io.send(self.driver.render_area(area, draw)?)
    }
}

impl<B, P, A, R, S> Display<B, P, Direct<A>, R, S>
where
    B: Bus,
    P: Panel,
    A: Acceleration + DelayNs,
    R: OutputPin,
    S: OutputPin,
{
    /// Writes `colors` to `area`, row by row. If they run out, the rest is black.
    ///
    /// `area` must lie within the panel and split no byte of RAM: on an upright SSD1306 its top
    /// and bottom are multiples of 8, and on an SSD1327 its sides are even. At 90 and 270 degrees
    /// that holds for the other edges.
    pub fn write_window(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = Color<P>>,
    ) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        let (task, delay) = self
            .driver
            .write_window(&mut stage, area, colors.into_iter())?;
        self.io.run(task, delay)
    }

    /// As [`write_window`](Self::write_window), from exactly the bytes that a
    /// [`Frame`](crate::Frame::bytes) of that size would have. They may be in flash.
    pub fn write_window_bytes(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome<B, R, S> {
        let (task, delay) = self.driver.write_window_bytes(area, bytes)?;
        self.io.run(task, delay)
    }

    /// As [`write_window`](Self::write_window), in one colour.
    pub fn fill_window(&mut self, area: &Rectangle, color: Color<P>) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        let (task, delay) = self
            .driver
            .fill_window::<Blocking<B>>(&mut stage, area, color)?;
        self.io.run(task, delay)
    }
}

impl<B: Bus, P: Panel, R: OutputPin, S: OutputPin> Display<B, P, Direct, R, S> {
    /// Moves the picture up by `rows`, or down if negative, through the start line, and fills
    /// what comes into view with `background`. Coordinates stay as they are.
    ///
    /// It is refused at 90 and 270 degrees. On a mono panel, the new rows must be whole pages of 8.
    /// After a failure the picture counts as moved, and the new rows need filling again.
    pub fn scroll_rows(&mut self, rows: i32, background: Color<P>) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        self.io
            .send(self.driver.scroll_rows(&mut stage, rows, background)?)
    }
}
