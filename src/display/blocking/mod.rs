//! The blocking shell.

mod accelerator;
#[cfg(feature = "console")]
mod console;
mod control;
mod draw;
mod flush;
mod target;

pub use flush::Flush;

use super::io::Failure;
use crate::{
    bus::Bus,
    command::{job::Job, task::Task},
};

/// An OLED panel `P` on the bus `B`, drawn on in the [`mode`] `M`. `R` and `S` are the reset and
/// supply pins.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
/// use ssd13xx::{bus, panel, Display, Rotation};
/// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
/// # let (i2c, mut delay) = (sim.i2c(), sim.delay());
///
/// let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64)
///     .with_rotation(Rotation::Deg90)
///     .buffered();
/// display.init(&mut delay)?;
///
/// let style = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
/// Circle::new(Point::new(8, 8), 48).into_styled(style).draw(&mut display)?;
/// display.flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Every call that sends returns an [`Error`](crate::Error).
///
/// - After a failure of the bus or a pin, just carry on. The next call sets every register again,
///   and the next flush or render sends the whole picture and lights the panel. Only the power calls
///   (`init` to `power_off`), `start_scroll` and draws with no buffer need calling again.
/// - A [`Refusal`](crate::Refusal) sends nothing and changes nothing. Calls are refused before
///   `init`, and while the display is asleep or locked. Those that touch RAM are also refused
///   while it scrolls.
#[must_use]
#[repr(C)]
pub struct Display<B, P: Panel, M: Mode = Direct, R = NoPin, S = NoPin> {
    io: Io<B, R, S>,
    driver: Driver<P, M>,
}

methods_without_io!(Bus);

/// The error of a display on the bus `B`, with the reset pin `R` and the supply pin `S`.
pub type DisplayError<B, R = NoPin, S = NoPin> = Failure<<B as Bus>::Error, R, S>;

type Outcome<B, R, S, T = ()> = Result<T, DisplayError<B, R, S>>;

impl<B: Bus, R: OutputPin, S: OutputPin> Io<B, R, S> {
    /// Runs a task that has no wait that matters.
    #[inline]
    fn send<P: Panel>(&mut self, task: Task<'_, P, impl Job<P>>) -> Outcome<B, R, S> {
        self.run(task, &mut mode::NoAccelerator)
    }
}
