//! The async display, with the same names as the blocking one. It needs the feature `async`.

// Rustdoc lists the methods in the order of these modules. The blank lines keep that order.
mod new;

#[path = "../common/modes.rs"]
mod modes;

mod init;

mod flush;

#[path = "../common/options.rs"]
mod options;

#[path = "../common/frame.rs"]
mod frame;

mod draw;

mod control;

#[path = "../common/access.rs"]
mod access;
#[path = "../common/bitmap.rs"]
mod bitmap;
#[path = "../common/checksums.rs"]
mod checksums;
#[path = "../common/palette.rs"]
mod palette;

mod accelerator;
#[cfg(feature = "console")]
mod console;
#[cfg(feature = "console")]
#[path = "../common/cursor.rs"]
mod cursor;
mod target;

pub use flush::Flush;

use super::io::{Failure, Io, NoPin};
use crate::{
    bus::AsyncBus,
    driver::{
        Driver,
        mode::{Direct, Mode},
    },
    panel::Panel,
};

/// An OLED display on an async bus.
///
/// It has the methods of the blocking [`Display`](crate::Display), and sends the same bytes. Make
/// it with [`new`](Self::new), choose a [`mode`](crate::mode), call [`init`](Self::init), draw,
/// and call [`flush`](Self::flush).
///
/// Dropping a future counts as a bus failure: the next call repairs what was interrupted.
///
/// A `DrawTarget` cannot wait for the bus, so this display is one only when it has a frame. In
/// banded mode, draw inside [`render`](Self::render). In direct mode, use
/// [`write_window`](Self::write_window).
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
#[doc(alias("Ssd1306Async"))]
#[must_use]
pub struct Display<B, P: Panel, M: Mode = Direct, R = NoPin, S = NoPin> {
    io: Io<B, R, S>,
    driver: Driver<P, M>,
}

/// The error of a display on the bus `B`, with the reset pin `R` and the supply pin `S`.
pub type DisplayError<B, R = NoPin, S = NoPin> = Failure<<B as AsyncBus>::Error, R, S>;

type Outcome<B, R, S, T = ()> = Result<T, DisplayError<B, R, S>>;
