//! The async display, with the same names as the blocking one.

mod accelerator;
#[cfg(feature = "console")]
mod console;
mod control;
mod draw;
mod flush;

pub use flush::Flush;

use super::io::Failure;
use crate::{
    bus::AsyncBus,
    command::{job::Job, task::Task},
    raster::canvas::draw_on_canvas,
};

/// The async twin of [`crate::Display`]. It sends the same bytes.
///
/// Dropping a future counts as a bus failure: the next call repairs what was cut short. A
/// `DrawTarget` cannot wait, so with no buffer this one has only the window writes.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use ssd13xx::{asynch::Display, bus, panel, Frame};
/// use static_cell::ConstStaticCell;
///
/// static FRAME: ConstStaticCell<Frame<panel::Ssd1351_128x128>> = ConstStaticCell::new(Frame::new());
/// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1351_128x128);
/// # let (spi_device, dc, mut delay) = (sim.spi(), sim.dc(), sim.delay());
/// # embassy_futures::block_on(async {
///
/// let mut display = Display::new(bus::Spi::new(spi_device, dc), panel::Ssd1351_128x128)
///     .buffered_in(FRAME.take());
/// display.init(&mut delay).await?;
/// display.clear(Rgb565::BLUE)?;
/// display.flush().await?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// # }).unwrap();
/// ```
#[must_use]
#[repr(C)]
pub struct Display<B, P: Panel, M: Mode = Direct, R = NoPin, S = NoPin> {
    io: Io<B, R, S>,
    driver: Driver<P, M>,
}

methods_without_io!(AsyncBus);

draw_on_canvas!(
    [B, P: Panel, M: FrameMode, R, S] Display<B, P, M, R, S>,
    |display| display.driver.canvas()
);

/// The error of a display on the bus `B`, with the reset pin `R` and the supply pin `S`.
pub type DisplayError<B, R = NoPin, S = NoPin> = Failure<<B as AsyncBus>::Error, R, S>;

type Outcome<B, R, S, T = ()> = Result<T, DisplayError<B, R, S>>;

impl<B: AsyncBus, R: OutputPin, S: OutputPin> Io<B, R, S> {
    /// Runs a task that has no wait that matters.
    async fn send_async<P: Panel>(
        &mut self,
        task: &mut Task<'_, P, impl Job<P>>,
    ) -> Outcome<B, R, S> {
        self.run_async(task, &mut mode::NoAccelerator).await
    }
}
