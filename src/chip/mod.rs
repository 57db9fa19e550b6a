//! The controllers, and every command of their datasheets.
//!
//! Each has a `Command` enum in its module, for
//! [`Display::send`](crate::Display::send) and for a panel's [`Drive`].
//!
//! The `Has…` traits say what a controller can do. Each trait's page lists the controllers that
//! have it.

pub(crate) mod accelerator;
mod color;
mod declare;
mod family;
pub(crate) mod gamma;
mod options;
pub mod sh1106;
pub mod sh1107;
pub mod ssd1305;
pub mod ssd1306;
pub mod ssd1309;
pub mod ssd1315;
pub mod ssd1322;
pub mod ssd1327;
pub mod ssd1331;
pub mod ssd1351;
pub mod ssd1353;

use core::fmt;

pub use crate::{command::output::Output, format::sealed::ColorDepth};
pub use color::Remap;
pub use gamma::Gamma;
pub use options::{Brightness, Gpio, GpioMode, Increment, Sideways, Toggle};
pub use sh1106::Sh1106;
pub use sh1107::Sh1107;
pub use ssd1305::Ssd1305;
pub use ssd1306::Ssd1306;
pub use ssd1309::Ssd1309;
pub use ssd1315::Ssd1315;
pub use ssd1322::Ssd1322;
pub use ssd1327::Ssd1327;
pub use ssd1331::Ssd1331;
pub use ssd1351::Ssd1351;
pub use ssd1353::Ssd1353;

use crate::{
    bus::interface::Interface,
    command::{encoded::Encoded, model::Chip, registers},
    format::{Format, Indexed, RgbFormat},
};

/// An OLED controller. Sealed.
///
/// What this and the other sealed traits inherit from private ones is not part of the API.
pub trait Controller: Chip {
    /// Its commands.
    type Command: sealed::Encode;
}

/// A controller that has the interface `I`. Sealed.
#[diagnostic::on_unimplemented(
    message = "the controller `{Self}` cannot be reached over `{I}`",
    label = "this panel's controller does not have this bus",
    note = "I2C: the mono controllers and the SSD1327. 4-wire SPI and 8 data lines: all. 3-wire SPI: all but the SSD1331 and SSD1353 (colour) and the SSD1305 (mono)",
    note = "9 data lines: SSD1331 and SSD1353. 16 data lines: those and the SSD1351. 18 data lines: SSD1351 and SSD1353"
)]
pub trait HasInterface<I: Interface>: Controller + sealed::Pair<I> {}

/// A controller that has the pixel format `F`. Sealed.
#[diagnostic::on_unimplemented(
    message = "the controller `{Self}` has no pixel format `{F}`",
    note = "mono controllers: `BinaryColor`. Grey controllers: `Gray4`. SSD1322: also `Gray4Doubled`",
    note = "SSD1331, SSD1351 and SSD1353: `Rgb565` and `Rgb666`. SSD1331 and SSD1353: `Rgb332`. SSD1351 and SSD1353: `Rgb666Paired`"
)]
pub trait HasFormat<F: Format>: Controller + sealed::Pair<F> {}

#[diagnostic::do_not_recommend]
impl<C: HasFormat<F>, F: RgbFormat> HasFormat<Indexed<F>> for C {}

impl<C: HasFormat<F>, F: RgbFormat> sealed::Pair<Indexed<F>> for C {}

/// A controller with a gamma table. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no gamma table")]
pub trait HasGamma: Controller + gamma::Rules {}

/// A controller with a command lock. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no command lock")]
pub trait HasLock: Controller {}

/// A controller with output pins of its own. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no GPIO pins")]
pub trait HasGpio: Controller {}

/// A controller that can make the panel supply itself. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no charge pump")]
pub trait HasPump: Controller {}

/// A controller whose status byte says whether the display is on. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no defined status byte")]
pub trait HasStatus: Controller {}

/// A controller that can draw lines and rectangles by itself. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no accelerator")]
pub trait HasAccelerator: Controller {}

/// A controller with a dim mode, which has contrast settings of its own. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no dim mode")]
pub trait HasDimMode: Controller {}

pub(crate) mod sealed {
    pub trait Encode {
        fn encode(&self) -> super::Encoded;
    }

    pub trait Pair<T> {}
}

/// The currents, voltages and clocks that a glass is rated for.
///
/// The controller's `drive` function makes it, such as [`Ssd1306::drive`].
pub struct Drive<C: Controller> {
    pub(crate) registers: C::Registers,
    /// What was wrong with the commands.
    pub(crate) fault: Option<&'static str>,
}

impl<C: Controller> Clone for Drive<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Controller> Copy for Drive<C> {}

impl<C: Controller> fmt::Debug for Drive<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (image, mut cursor) = (self.registers.as_ref(), 0);
        let commands = core::iter::from_fn(|| registers::next(image, &mut cursor));
        f.debug_list().entries(commands).finish()
    }
}
