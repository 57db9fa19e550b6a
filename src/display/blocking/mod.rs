//! The blocking shell.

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
    bus::Bus,
    driver::{
        Driver,
        mode::{Direct, Mode},
    },
    panel::Panel,
};

/// An OLED display: a panel, its bus, and a way to draw on it.
///
/// 1. Make it with [`new`](Self::new), from a [`bus`](crate::bus) and a [`panel`](crate::panel).
/// 2. Choose a [`mode`](crate::mode), for example with [`buffered`](Self::buffered).
/// 3. Start it with [`init`](Self::init).
/// 4. Draw on it with embedded-graphics, and call [`flush`](Self::flush).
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
/// `B` is the bus, `P` the panel and `M` the mode. `R` and `S` are the reset and supply pins.
///
/// The *controller* is the chip on the module, and *RAM* is its memory for the picture. Some
/// methods need a controller with a capability, such as [`HasGamma`](crate::chip::HasGamma). The
/// page of each such trait lists the controllers that have it.
///
/// # Errors
///
/// Every call that sends can return an [`Error`](crate::Error).
///
/// - After a failure of the bus or a pin, you can continue as usual. The next call sets every
///   register again. The next flush or render sends the whole picture and lights the panel. Repeat
///   the failed call only if it was `init`, `attach`, `recover`, `sleep`, `wake`, `power_off`,
///   `start_scroll` or a draw with no buffer.
/// - A call that returns a [`Refusal`](crate::Refusal) has sent nothing and changed nothing. Calls
///   are refused before `init`, and while the display is asleep or locked. Calls that use RAM are
///   also refused while the controller scrolls.
#[doc(alias("Ssd1306"))]
#[must_use]
pub struct Display<B, P: Panel, M: Mode = Direct, R = NoPin, S = NoPin> {
    io: Io<B, R, S>,
    driver: Driver<P, M>,
}

/// The error of a display on the bus `B`, with the reset pin `R` and the supply pin `S`.
pub type DisplayError<B, R = NoPin, S = NoPin> = Failure<<B as Bus>::Error, R, S>;

type Outcome<B, R, S, T = ()> = Result<T, DisplayError<B, R, S>>;
