//! The panels that the crate knows.

macro_rules! panels {
    ($chip:ident, $format:ty: $(
        $(#[$doc:meta])*
        $name:ident($width:literal, $height:literal, $wiring:expr, $drive:expr);
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types)]
        pub struct $name;

        impl $crate::panel::Panel for $name {
            type Chip = $chip;
            type Format = $format;
            type Size = $crate::panel::Dots<$width, $height>;
            const WIRING: Wiring = $wiring;
            const DRIVE: Drive<$chip> = $drive;
        }
    )*};
}

mod color;
mod grey;
mod mono;

pub use color::*;
pub use grey::*;
pub use mono::*;
