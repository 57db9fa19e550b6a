//! Sending pixels, in each mode.

use core::{convert::Infallible, iter};

use embedded_graphics_core::{Pixel, draw_target::DrawTarget, primitives::Rectangle};

use super::{Driver, Planned, accelerator, accessible, accessible_as_bytes, restored};
use crate::{
    Refusal,
    bus::cost::Priced,
    command::{
        controller::Chip,
        job::{Either, Job, Task, chain},
        state::Stale,
        window::Window,
    },
    display::mode::{Acceleration, Banded, Direct, FrameMode},
    format::{RgbFormat, black, sealed::Packing},
    frame::{
        Band,
        budget::Budget,
        clip::Visible,
        flush::Flush,
        render::Render,
        runs::Runs,
        scroll::exposed,
        shape::Shape,
        store::{Storage, Store},
        stream::{Blit, Fill, STAGE_BYTES, Stream},
    },
    panel::{Color, Panel},
};

/// A task, and the delay that it needs.
pub type Timed<'a, P, J, A> = Result<(Task<'a, P, J>, &'a mut A), Refusal>;

impl<P: Panel, M: FrameMode> Driver<P, M> {
    #[inline(always)]
    pub fn flush<T: Priced>(&mut self) -> Task<'_, P, impl Job<P>> {
        restored(&mut self.state, self.storage.repaint::<T>())
    }

    pub fn flush_at_most<T: Priced>(&mut self, bytes: usize) -> Planned<'_, P, impl Job<P>> {
        self.state.require_still()?;
        let needed = Budget::<P, T>::SMALLEST;
        if bytes < needed {
            return Err(Refusal::BudgetTooSmall { needed });
        }
        let mut left = bytes;
        if self.state.interrupted {
            left = left.saturating_sub(T::TARIFF.commands(P::Chip::FLUSHING_NOPS, 1));
        }
        left = match self.state.stale {
            Stale::Nothing => left,
            Stale::StartLine => left.saturating_sub(T::TARIFF.commands(2, 2)),
            Stale::Layout | Stale::Registers => 0,
        };
        let budget = Budget::<P, T>::new(self.storage.0.frame(), left);
        Ok(restored(
            &mut self.state,
            Flush::new(&mut self.storage.0, budget),
        ))
    }
}

impl<P: Panel, T: AsMut<[u8]>, K: AsMut<[u32]>> Driver<P, Banded<T, K>> {
    pub fn render<F>(&mut self, mut draw: F) -> Planned<'_, P, impl Job<P>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        self.state.require_still()?;
        let shape = Shape::of(&self.state);
        let draw = move |band: &mut Band<'_, P>| {
            let Ok(()) = draw(band);
        };
        let mut job = Render::new(self.storage.buffer.as_mut(), shape, shape.whole(), draw)?;
        if let Some(checksums) = &mut self.storage.checksums {
            job = job.with_checksums(checksums.as_mut())?;
        }
        Ok(restored(&mut self.state, job))
    }
}

impl<P: Panel, A: Acceleration> Driver<P, Direct<A>> {
    fn timed<J: Job<P>>(&mut self, job: J) -> Timed<'_, P, impl Job<P> + use<P, A, J>, A> {
        Ok((restored(&mut self.state, job), &mut self.storage.0))
    }

    pub fn write_window<I>(&mut self, area: &Rectangle, colors: I) -> Timed<'_, P, impl Job<P>, A>
    where
        I: Iterator<Item = Color<P>>,
    {
        let window = accessible(&self.state, area)?;
        let mut colors = colors.chain(iter::repeat(black::<P::Format>()));
        let job = if P::Format::SHARES_BYTES {
            let draw = move |band: &mut Band<'_, P>| {
                let Ok(()) = band.fill_contiguous(&band.area(), &mut colors);
            };
            let render = Render::new([0; STAGE_BYTES], Shape::of(&self.state), window, draw)?;
            Either::First(render.in_picture_order())
        } else {
            Either::Second(Stream::new(window, colors))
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

    pub fn fill_window<T: Priced>(
        &mut self,
        area: &Rectangle,
        color: Color<P>,
    ) -> Timed<'_, P, impl Job<P>, A> {
        let mut window = accessible(&self.state, area)?;
        let by_hardware = A::ENABLED
            .then(|| accelerator::fill::<P, T>(&self.state, window, color))
            .flatten();
        if by_hardware.is_some() {
            window = Window::EMPTY;
        }
        self.timed(chain(by_hardware, Fill::new::<P>(window, color)))
    }
}

impl<P: Panel<Format: RgbFormat>, A: Acceleration> Driver<P, Direct<A>> {
    pub fn draw_pixels<I>(&mut self, pixels: I) -> Timed<'_, P, impl Job<P>, A>
    where
        I: Iterator<Item = Pixel<Color<P>>>,
    {
        self.state.require_still()?;
        self.timed(Runs::new(Shape::of(&self.state).picture(), pixels))
    }

    pub fn fill_colors<I>(&mut self, area: &Rectangle, colors: I) -> Timed<'_, P, impl Job<P>, A>
    where
        I: Iterator<Item = Color<P>>,
    {
        self.state.require_still()?;
        let shape = Shape::of(&self.state);
        let part = shape.picture().clip(area);
        let window = part.map_or(Window::EMPTY, |part| shape.cover(part));
        self.timed(Stream::new(window, Visible::new(colors, area, part)))
    }

    /// The part of `area` that is on the panel.
    pub fn clipped(&self, area: &Rectangle) -> Rectangle {
        let part = Shape::of(&self.state).picture().clip(area);
        part.map_or(Rectangle::zero(), |part| part.rectangle())
    }
}

impl<P: Panel> Driver<P, Direct> {
    pub fn scroll_rows(&mut self, rows: i32, background: Color<P>) -> Planned<'_, P, impl Job<P>> {
        self.state.require_still()?;
        let shape = Shape::of(&self.state);
        if shape.turned {
            return Err(Refusal::Unsupported(
                "at 90 and 270 degrees, scrolling by rows needs a frame: call `buffered`",
            ));
        }
        let area = exposed(shape.size(), rows);
        let window = shape.cover_visible(&area);
        if area.size.height < shape.size().height {
            if rows % P::Format::CELL_HEIGHT as i32 != 0 {
                return Err(Refusal::Misaligned {
                    x: 1,
                    y: P::Format::CELL_HEIGHT as u8,
                });
            }
            self.state.advance_start_line(rows);
        }
        Ok(restored(
            &mut self.state,
            Fill::new::<P>(window, background),
        ))
    }
}
