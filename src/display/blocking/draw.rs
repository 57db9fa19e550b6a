//! Sending pixels in the modes with no frame.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Display, Outcome};
use crate::{
    Band,
    bus::Bus,
    bus::cost::Blocking,
    display::direct::DirectMode,
    driver::mode::{Acceleration, Banded, Direct, Mode},
    frameless::stream::Stage,
    panel::{Color, Panel},
};

/// # Banded mode
impl<B, P, T, K, R, S> Display<B, P, Banded<T, K>, R, S>
where
    B: Bus,
    P: Panel,
    T: AsMut<[u8]>,
    K: AsMut<[u32]>,
    R: OutputPin,
    S: OutputPin,
{
    /// Draws and sends the picture, a few rows at a time.
    ///
    /// It calls `draw` once for each band of rows. Each call must draw the same picture.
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
        self.io.send(&mut self.driver.render(draw))
    }

    /// Draws and sends only `area`, and leaves the rest of the panel as it is.
    ///
    /// It calls `draw` once for each band of `area`, with the coordinates of the whole picture. It
    /// sends all of `area`, even with checksums. `area` must follow the rules of
    /// [`write_window`](Self::write_window).
    ///
    /// After a failure, call [`render`](Self::render), because the rest of the picture may be lost
    /// too.
    pub fn render_area(
        &mut self,
        area: &Rectangle,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    ) -> Outcome<B, R, S> {
        self.io.send(&mut self.driver.render_area(area, draw))
    }
}

/// # Direct mode
impl<B, P, A, R, S> Display<B, P, Direct<A>, R, S>
where
    B: Bus,
    P: Panel,
    A: Acceleration + DelayNs,
    R: OutputPin,
    S: OutputPin,
{
    /// Writes `colors` to `area`, row by row.
    ///
    /// If there are too few colours, the rest of `area` is black. `area` has the coordinates of the
    /// picture, so it turns with the display.
    ///
    /// `area` must lie within the panel, and must not split pixels that share an address in RAM. On
    /// an upright mono panel, its top and bottom edges must be multiples of 8. On an upright grey
    /// panel, its left and right edges must be multiples of 2, or of 4 on some controllers. At 90
    /// and 270 degrees, those rules apply to the other two edges. With a palette, the left and right
    /// edges must be multiples of 2 in every rotation.
    /// [`Refusal::Misaligned`](crate::Refusal::Misaligned) gives the multiples that are needed.
    #[inline(never)]
    pub fn write_window(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = Color<P>>,
    ) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        self.io.run_timed(
            &mut self
                .driver
                .write_window(&mut stage, area, colors.into_iter()),
        )
    }

    /// Fills `area` with one colour.
    ///
    /// `area` must follow the rules of [`write_window`](Self::write_window).
    #[inline(never)]
    pub fn fill_window(&mut self, area: &Rectangle, color: Color<P>) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        self.io.run_timed(
            &mut self
                .driver
                .fill_window::<Blocking<B>>(&mut stage, area, color),
        )
    }
}

impl<B: Bus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Writes packed pixels to `area`, in direct mode.
    ///
    /// `bytes` must be exactly what [`Frame::bytes`](crate::Frame::bytes) gives for a frame of that
    /// size. It may be in flash. `area` must follow the rules of
    /// [`write_window`](Self::write_window).
    #[doc(alias("set_draw_area", "draw"))]
    pub fn write_window_bytes(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome<B, R, S>
    where
        M: DirectMode<Delay: DelayNs>,
    {
        self.io
            .run_timed(&mut M::driver(&mut self.driver).write_window_bytes(area, bytes))
    }
}

impl<B: Bus, P: Panel, R: OutputPin, S: OutputPin> Display<B, P, Direct, R, S> {
    /// Moves the picture up by `rows`, or down if `rows` is negative.
    ///
    /// It changes the row of RAM that the controller shows first, and fills the rows that come into
    /// view with `background`. Coordinates do not change.
    ///
    /// It is refused at 90 and 270 degrees, but on the SH1107 it works only there. On the other mono
    /// panels, `rows` must be a multiple of 8. After a failure the picture
    /// counts as moved, and you must fill the new rows again.
    #[inline(never)]
    pub fn scroll_rows(&mut self, rows: i32, background: Color<P>) -> Outcome<B, R, S> {
        let mut stage = Stage::new();
        self.io
            .send(&mut self.driver.scroll_rows(&mut stage, rows, background))
    }
}
