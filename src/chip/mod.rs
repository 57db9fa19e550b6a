//! The controllers, and every command of their datasheets.
//!
//! Each has a `Command` enum in its module, for
//! [`Display::send`](crate::Display::send) and for a panel's [`Drive`].

/// Gives `$chip` its traits, its interfaces and formats, and its `const fn drive`. It uses the
/// `Command`, `MODEL`, `OPCODES` and `DEFAULTS` of the module that calls it.
macro_rules! controller {
    ($chip:ident { interfaces: $($interface:ident),+; formats: $($format:ty),+; }) => {
        impl $crate::chip::Controller for $chip {
            type Command = Command;
        }

        impl $crate::command::model::Chip for $chip {
            const MODEL: &'static $crate::command::model::Model = &MODEL;
            type Registers = [u8; $crate::command::registers::image_len(OPCODES)];
        }

        impl $crate::chip::sealed::Encode for Command {
            fn encode(&self) -> $crate::command::encoded::Encoded {
                self.encoded()
            }
        }

        $(
            impl $crate::chip::sealed::Pair<$crate::bus::interface::$interface> for $chip {}
            #[diagnostic::do_not_recommend]
            impl $crate::chip::HasInterface<$crate::bus::interface::$interface> for $chip {}
        )+
        $(
            impl $crate::chip::sealed::Pair<$format> for $chip {}
            #[diagnostic::do_not_recommend]
            impl $crate::chip::HasFormat<$format> for $chip {}
        )+

        impl $chip {
            /// A panel's drive values: this controller's defaults, with `commands` over them.
            ///
            /// A value that the datasheet forbids, or a command that is not a setting, is a
            /// compile error where the panel is used.
            pub const fn drive(commands: &[Command]) -> $crate::chip::Drive<Self> {
                let mut drive = $crate::chip::Drive::<Self> {
                    registers: [0; $crate::command::registers::image_len(OPCODES)],
                    fault: None,
                };
                let mut lists: &[&[Command]] = &[DEFAULTS, commands];
                while let [list, later_lists @ ..] = lists {
                    let mut commands = *list;
                    while let [command, later @ ..] = commands {
                        let encoded = command.encoded();
                        let fault = $crate::chip::store(OPCODES, &mut drive.registers, &encoded);
                        if fault.is_some() {
                            drive.fault = fault;
                        }
                        commands = later;
                    }
                    lists = later_lists;
                }
                drive
            }
        }
    };
}

pub(crate) mod accelerator;
mod color;
mod family;
pub(crate) mod gamma;
mod options;
pub mod sh1106;
pub mod sh1107;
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
pub use ssd1306::Ssd1306;
pub use ssd1309::Ssd1309;
pub use ssd1315::Ssd1315;
pub use ssd1322::Ssd1322;
pub use ssd1327::Ssd1327;
pub use ssd1331::Ssd1331;
pub use ssd1351::Ssd1351;
pub use ssd1353::Ssd1353;

use crate::{
    Refusal,
    bus::interface::Interface,
    command::{encoded::Encoded, model::Chip, opcode::Opcode, registers},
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
    note = "I2C: the mono controllers and the SSD1327. 4-wire SPI and 8 data lines: all. 3-wire SPI: all but the SSD1331 and SSD1353",
    note = "9 data lines: SSD1331 and SSD1353. 16 data lines: those and the SSD1351. 18 data lines: SSD1351 and SSD1353"
)]
pub trait HasInterface<I: Interface>: Controller + sealed::Pair<I> {}

/// A controller that has the pixel format `F`. Sealed.
#[diagnostic::on_unimplemented(
    message = "the controller `{Self}` has no pixel format `{F}`",
    note = "SSD1306, SSD1309, SSD1315, SH1106 and SH1107: `BinaryColor`. SSD1322 and SSD1327: `Gray4`",
    note = "SSD1331, SSD1351 and SSD1353: `Rgb565` and `Rgb666`. SSD1331 and SSD1353: `Rgb332`. SSD1351 and SSD1353: `Rgb666Paired`"
)]
pub trait HasFormat<F: Format>: Controller + sealed::Pair<F> {}

#[diagnostic::do_not_recommend]
impl<C: HasFormat<F>, F: RgbFormat> HasFormat<Indexed<F>> for C {}

impl<C: HasFormat<F>, F: RgbFormat> sealed::Pair<Indexed<F>> for C {}

/// A controller with a gamma table: the grey and colour ones. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no gamma table")]
pub trait HasGamma: Controller + gamma::Rules {}

/// A controller with a command lock: the SSD1309, and the grey and colour ones. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no command lock")]
pub trait HasLock: Controller {}

/// A controller with output pins of its own: the SSD1309, SSD1322, SSD1327 and SSD1351. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no GPIO pins")]
pub trait HasGpio: Controller {}

/// A controller that can make the panel supply itself: the mono ones but the SSD1309. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no charge pump")]
pub trait HasPump: Controller {}

/// A controller whose status byte says whether the display is on: the mono ones. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no defined status byte")]
pub trait HasStatus: Controller {}

/// A controller that can draw lines and rectangles by itself: the SSD1331 and SSD1353. Sealed.
#[diagnostic::on_unimplemented(message = "the controller `{Self}` has no accelerator")]
pub trait HasAccelerator: Controller {}

/// A controller with a second set of contrasts, for a dim mode: the SSD1331 and SSD1353. Sealed.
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

/// Puts `command` into a drive's `image`, or names what is wrong with it.
const fn store(table: &[Opcode], image: &mut [u8], command: &Encoded) -> Option<&'static str> {
    match command.bytes() {
        Ok(bytes) if registers::store(table, image, bytes) => None,
        Ok(_) => Some("a command that is not a setting; geometry belongs in `WIRING`"),
        Err(Refusal::OutOfRange { name, .. } | Refusal::Unsupported(name)) => Some(name),
        Err(_) => Some("the gamma table"),
    }
}
