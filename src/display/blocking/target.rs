//! One `DrawTarget` impl for every mode. With two, the compiler cannot say why neither applies.

use core::convert::Infallible;

use embedded_graphics_core::{Pixel, draw_target::DrawTarget, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::Display;
use crate::{
    bus::Bus,
    display::io::Failure,
    driver::mode::{Acceleration, Direct, FrameMode, Mode},
    format::RgbFormat,
    frameless::stream::Stage,
    panel::{Color, Panel},
    raster::canvas::Canvas,
};

/// The modes that can be drawn on. For a method call such as `clear`, the compiler shows none of the
/// notes below, but only this trait's name. So the name is the advice.
#[diagnostic::on_unimplemented(
    message = "this display cannot be drawn on in the mode `{Self}`",
    note = "mono and grey pixels share bytes: call `.buffered()` or `.shadowed()` on the display",
    note = "a banded display is drawn on inside `render`"
)]
pub trait ChooseAModeLikeBufferedToDraw<B, P: Panel, R, S>: Mode + Sized {
    type Error;

    fn draw_pixels(
        display: &mut Display<B, P, Self, R, S>,
        pixels: impl Iterator<Item = Pixel<Color<P>>>,
    ) -> Result<(), Self::Error>;

    fn fill_colors(
        display: &mut Display<B, P, Self, R, S>,
        area: &Rectangle,
        colors: impl Iterator<Item = Color<P>>,
    ) -> Result<(), Self::Error>;

    fn fill_color(
        display: &mut Display<B, P, Self, R, S>,
        area: &Rectangle,
        color: Color<P>,
    ) -> Result<(), Self::Error>;
}

/// With a frame, drawing sends nothing and cannot fail. In direct mode, which needs a colour panel,
/// each draw is sent at once, and neighbouring pixels are sent together.
impl<B, P: Panel, M: ChooseAModeLikeBufferedToDraw<B, P, R, S>, R, S> DrawTarget
    for Display<B, P, M, R, S>
{
    type Color = Color<P>;
    type Error = M::Error;

    #[doc(alias("set_pixel"))]
    fn draw_iter<I: IntoIterator<Item = Pixel<Color<P>>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), M::Error> {
        M::draw_pixels(self, pixels.into_iter())
    }

    /// Reads at most one colour for each pixel of `area`, including the pixels outside the panel.
    /// If `area` has more than 2^24 pixels, it stops at the last visible one.
    /// An iterator with a quick `nth` needs a `size_hint`, or its hidden colours may be read too.
    fn fill_contiguous<I: IntoIterator<Item = Color<P>>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), M::Error> {
        M::fill_colors(self, area, colors.into_iter())
    }

    /// Fills `area` with one colour. `clear` does the same for the whole picture.
    #[doc(alias("clear_buffer"))]
    fn fill_solid(&mut self, area: &Rectangle, color: Color<P>) -> Result<(), M::Error> {
        M::fill_color(self, area, color)
    }
}

#[diagnostic::do_not_recommend]
impl<B, P: Panel, M: FrameMode, R, S> ChooseAModeLikeBufferedToDraw<B, P, R, S> for M {
    type Error = Infallible;

    fn draw_pixels(
        display: &mut Display<B, P, Self, R, S>,
        pixels: impl Iterator<Item = Pixel<Color<P>>>,
    ) -> Result<(), Self::Error> {
        display.driver.canvas().draw_pixels(pixels);
        Ok(())
    }

    fn fill_colors(
        display: &mut Display<B, P, Self, R, S>,
        area: &Rectangle,
        colors: impl Iterator<Item = Color<P>>,
    ) -> Result<(), Self::Error> {
        display.driver.canvas().fill_colors(area, colors);
        Ok(())
    }

    #[inline(never)]
    fn fill_color(
        display: &mut Display<B, P, Self, R, S>,
        area: &Rectangle,
        color: Color<P>,
    ) -> Result<(), Self::Error> {
        display.driver.canvas().fill_area(area, color);
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<B, P, A, R, S> ChooseAModeLikeBufferedToDraw<B, P, R, S> for Direct<A>
where
    B: Bus,
    P: Panel<Format: RgbFormat>,
    A: Acceleration + DelayNs,
    R: OutputPin,
    S: OutputPin,
{
    type Error = Failure<B::Error, R, S>;

    // Inlined, each draw would keep a stage of its own on the caller's stack.
    #[inline(never)]
    fn draw_pixels(
        display: &mut Display<B, P, Self, R, S>,
        pixels: impl Iterator<Item = Pixel<Color<P>>>,
    ) -> Result<(), Self::Error> {
        let mut stage = Stage::new();
        display
            .io
            .run_timed(&mut display.driver.draw_pixels(&mut stage, pixels))
    }

    #[inline(never)]
    fn fill_colors(
        display: &mut Display<B, P, Self, R, S>,
        area: &Rectangle,
        colors: impl Iterator<Item = Color<P>>,
    ) -> Result<(), Self::Error> {
        let mut stage = Stage::new();
        display
            .io
            .run_timed(&mut display.driver.fill_colors(&mut stage, area, colors))
    }

    fn fill_color(
        display: &mut Display<B, P, Self, R, S>,
        area: &Rectangle,
        color: Color<P>,
    ) -> Result<(), Self::Error> {
        display.fill_window(&display.driver.clipped(area), color)
    }
}
