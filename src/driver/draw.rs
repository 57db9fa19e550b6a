//! Sending pixels in the modes with no frame.

use core::{convert::Infallible, iter};

use embedded_graphics_core::{Pixel, draw_target::DrawTarget, primitives::Rectangle};

use super::{
    Driver, Planned, Timed, accelerator, accessible, accessible_as_bytes,
    mode::{Acceleration, Banded, Direct},
    pixel_task,
};
use crate::{
    Band, Refusal,
    bus::cost::HasBusCost,
    command::{
        job::{Job, jobs, steps},
        model::Setup,
        restore::Waiting,
        state::State,
        window::Window,
    },
    format::{RgbFormat, black, sealed::Packing},
    frameless::{
        band::BandBuffer,
        paint::Paint,
        render::{BandChecksums, Render},
        runs::Runs,
        stream::{Blit, ByPacking, Fill, Stage, Stream, as_band},
    },
    panel::{Color, Panel},
    raster::{
        clip::Visible,
        shape::{Shape, exposed},
    },
};

/// The user's closure, without the error that it cannot have.
fn infallible<P: Panel>(
    mut draw: impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
) -> impl FnMut(&mut Band<'_, P>) {
    move |band| {
        let Ok(()) = draw(band);
    }
}

impl<P: Panel, T: AsMut<[u8]>, K: AsMut<[u32]>> Driver<P, Banded<T, K>> {
    pub fn render<F>(&mut self, draw: F) -> Planned<'_, P, impl Job<P>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        self.state.require_still()?;
        let buffer = BandBuffer::new(self.mode.buffer.as_mut(), Shape::of(&self.state));
        let checksums = self.mode.checksums.as_mut();
        let checksums = checksums.map(|stored| BandChecksums::new(&buffer, stored));
        let job = Render::new(buffer, checksums.transpose()?, infallible(draw))?;
        Ok(pixel_task(&mut self.state, Waiting::Impossible, job))
    }

    pub fn render_area<F>(&mut self, area: &Rectangle, draw: F) -> Planned<'_, P, impl Job<P>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        let window = accessible(&self.state, area)?;
        let buffer = BandBuffer::new(self.mode.buffer.as_mut(), Shape::of(&self.state));
        if let Some(stored) = &mut self.mode.checksums {
            BandChecksums::new(&buffer, stored)?.forget(window);
        }
        if !window.is_done() {
            buffer.rows_that_fit(window.width())?;
        }
        let job = Paint::new(buffer, window, infallible(draw));
        Ok(pixel_task(&mut self.state, Waiting::Impossible, job))
    }
}

impl<P: Panel, A: Acceleration> Driver<P, Direct<A>> {
    pub(super) fn timed<J: Job<P>>(
        &mut self,
        job: J,
    ) -> Timed<'_, P, impl Job<P> + use<P, A, J>, A> {
        let waiting = if A::ENABLED {
            Waiting::Possible
        } else {
            Waiting::Impossible
        };
        Ok((pixel_task(&mut self.state, waiting, job), &mut self.mode))
    }

    #[inline(never)]
    pub fn write_window<'a, I>(
        &'a mut self,
        stage: &'a mut Stage,
        area: &Rectangle,
        colors: I,
    ) -> Timed<'a, P, impl Job<P>, A>
    where
        I: Iterator<Item = Color<P>>,
    {
        let window = accessible(&self.state, area)?;
        let mut colors = colors.chain(iter::repeat(black::<P::Format>()));
        let job = if P::Format::SHARES_BYTES {
            let draw = move |band: &mut Band<'_, P>| {
                let Ok(()) = band.fill_contiguous(&band.area(), &mut colors);
            };
            let buffer = as_band(stage, Shape::of(&self.state));
            ByPacking::Shared(Paint::new(buffer, window, draw).in_picture_order())
        } else {
            ByPacking::Whole(Stream::new(stage, window, colors))
        };
        self.timed(job)
    }

    pub fn write_window_bytes<'a>(
        &'a mut self,
        area: &Rectangle,
        bytes: &'a [u8],
    ) -> Timed<'a, P, impl Job<P>, A> {
        let window = accessible_as_bytes(&self.state, area, bytes)?;
        self.timed(Blit::new(Some(window), bytes))
    }

    #[inline(never)]
    pub fn fill_window<'a, B: HasBusCost>(
        &'a mut self,
        stage: &'a mut Stage,
        area: &Rectangle,
        color: Color<P>,
    ) -> Timed<'a, P, impl Job<P>, A> {
        let mut window = accessible(&self.state, area)?;
        let mut by_hardware = A::ENABLED
            .then(|| accelerator::fill::<P, B>(&self.state, window, color))
            .flatten();
        if by_hardware.is_some() {
            window = Window::EMPTY;
        }
        // Without the test of the constant, every firmware would hold the accelerator's code.
        let by_hardware = steps(move |state: &mut State<P>, out| {
            A::ENABLED.then(|| by_hardware.advance(state, out))?
        });
        self.timed(jobs![by_hardware, Fill::new::<P>(stage, window, color)])
    }
}

impl<P: Panel<Format: RgbFormat>, A: Acceleration> Driver<P, Direct<A>> {
    pub fn draw_pixels<'a, I>(
        &'a mut self,
        stage: &'a mut Stage,
        pixels: I,
    ) -> Timed<'a, P, impl Job<P>, A>
    where
        I: Iterator<Item = Pixel<Color<P>>>,
    {
        self.state.require_still()?;
        self.timed(Runs::new(stage, Shape::of(&self.state).picture(), pixels))
    }

    #[inline(never)]
    pub fn fill_colors<'a, I>(
        &'a mut self,
        stage: &'a mut Stage,
        area: &Rectangle,
        colors: I,
    ) -> Timed<'a, P, impl Job<P>, A>
    where
        I: Iterator<Item = Color<P>>,
    {
        self.state.require_still()?;
        let shape = Shape::of(&self.state);
        let part = shape.picture().clip(area);
        let window = part.map_or(Window::EMPTY, |part| shape.cover(part));
        self.timed(Stream::new(stage, window, Visible::new(colors, area, part)))
    }

    /// The part of `area` that is on the panel.
    pub fn clipped(&self, area: &Rectangle) -> Rectangle {
        let part = Shape::of(&self.state).picture().clip(area);
        part.map_or(Rectangle::zero(), |part| part.rectangle())
    }
}

impl<P: Panel> Driver<P, Direct> {
    pub fn scroll_rows<'a>(
        &'a mut self,
        stage: &'a mut Stage,
        rows: i32,
        background: Color<P>,
    ) -> Planned<'a, P, impl Job<P>> {
        self.state.require_still()?;
        let shape = Shape::of(&self.state);
        if !self.state.start_line_moves_rows() {
            return Err(Refusal::Unsupported(if P::ROWS_ARE_COMS {
                "at 90 and 270 degrees, scrolling by rows needs a frame: call `buffered`"
            } else {
                "on this controller, scrolling by rows needs a quarter turn or a frame: call `buffered`"
            }));
        }
        let area = exposed(shape.size(), rows);
        if area.size.height < shape.size().height {
            if !shape.turned && rows % P::Format::CELL_HEIGHT as i32 != 0 {
                return Err(Refusal::Misaligned {
                    x: 1,
                    y: P::Format::CELL_HEIGHT as u8,
                });
            }
            // On a panel whose last page is cut short, the new rows share a page with old ones.
            shape.aligned(&area)?;
            self.state.advance_start_line(rows);
        }
        let fill = Fill::new::<P>(stage, shape.cover_visible(&area), background);
        Ok(pixel_task(&mut self.state, Waiting::Impossible, fill))
    }
}
