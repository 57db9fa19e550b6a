//! The panels that tests go over.

use ssd13xx::{
    bus::interface::{self, Interface},
    chip::HasInterface,
    format::{FitsInterface, Format},
    panel::{self, Panel, WithFormat},
};
use ssd13xx_sim::Sim;

use super::Shade;

/// A panel that the emulator has too.
pub trait Emulated: Panel<Format: Format<Color: Shade>> + Copy {
    const GLASS: ssd13xx_sim::Panel;

    fn sim() -> Sim {
        Sim::new(Self::GLASS)
    }
}

impl<P: Emulated, F: Format<Color: Shade> + Copy> Emulated for WithFormat<P, F>
where
    Self: Panel<Format = F>,
{
    const GLASS: ssd13xx_sim::Panel = P::GLASS;
}

/// A panel that the interface `I` can drive.
pub trait Reached<I: Interface>: Emulated<Chip: HasInterface<I>, Format: FitsInterface<I>> {}

impl<I: Interface, P: Emulated<Chip: HasInterface<I>, Format: FitsInterface<I>>> Reached<I> for P {}

/// Every emulated panel, since all controllers have 4-wire SPI.
pub trait OnSpi: Reached<interface::Spi> {}

impl<P: Reached<interface::Spi>> OnSpi for P {}

/// Calls a generic function with each of the panels.
macro_rules! for_panels {
    ($check:ident: $($panel:ident),+ $(,)?) => {
        $($check(ssd13xx::panel::$panel);)+
    };
}

/// Defines panels as a user would. Each changes its controller's usual wiring by the listed calls.
macro_rules! define_panels {
    ($($name:ident: $chip:ident, $format:ty, $width:literal x $height:literal $(, $with:ident($($value:expr)?))*;)*) => {$(
        #[derive(Clone, Copy)]
        struct $name;

        impl ssd13xx::panel::Panel for $name {
            type Chip = $chip;
            type Format = $format;
            type Size = ssd13xx::panel::Dots<$width, $height>;
            const WIRING: ssd13xx::panel::Wiring = $chip::WIRING$(.$with($($value)?))*;
            const DRIVE: ssd13xx::chip::Drive<$chip> = $chip::drive(&[]);
        }
    )*};
}

macro_rules! emulated {
    ($($panel:ident = $glass:ident),*) => {$(
        impl Emulated for panel::$panel {
            const GLASS: ssd13xx_sim::Panel = ssd13xx_sim::Panel::$glass;
        }
    )*};
}

/// Keeps the code after `yes`, and drops it after `no`.
macro_rules! when {
    (yes $($code:tt)*) => { $($code)* };
    (no $($code:tt)*) => {};
}

/// Gives each panel its emulated glass, and defines the macros that go over the list.
macro_rules! panel_lists {
    ($($chip:ident [$first:ident $(, $other:ident)*] {
        i2c: $i2c:ident, distinct: $distinct:ident, $($rest:tt)*
    })+) => {
        $(emulated!($first = $first $(, $other = $other)*);)+

        /// Calls a generic function with one panel of each controller.
        macro_rules! for_each_chip {
            ($check:ident) => {
                for_panels!($check: $($first),+)
            };
        }

        /// As `for_each_chip`, without the controllers that take pixels just as the SSD1306 does.
        /// Tests of drawing are slow to build, and would learn nothing from those.
        macro_rules! for_each_distinct_chip {
            ($check:ident) => {
                $(when!($distinct for_panels!($check: $first););)+
            };
        }

        /// As `for_each_chip`, for the controllers that scroll by themselves.
        macro_rules! for_each_scrolling_chip {
            ($check:ident) => {
                $(if crate::support::Facts::scrolls(&ssd13xx_sim::Chip::$chip) {
                    $check(ssd13xx::panel::$first);
                })+
            };
        }

        /// Calls a generic function with each panel whose controller has I2C.
        macro_rules! for_each_i2c_panel {
            ($check:ident) => {
                $(when!($i2c for_panels!($check: $first $(, $other)*););)+
            };
        }

        /// An array of what a generic function makes of each panel but the modules.
        macro_rules! map_panels {
            ($map:ident) => {
                [$($map(ssd13xx::panel::$first), $($map(ssd13xx::panel::$other),)*)+]
            };
        }

        /// Calls a generic function with each panel but the modules.
        macro_rules! for_each_panel {
            ($check:ident) => {
                for_panels!($check: $($first, $($other,)*)+)
            };
        }
    };
}

with_chips!(panel_lists);

// A module is a product with its own drive values, on the glass of a listed panel.
emulated!(
    Gmd09601 = Ssd1306_128x64,
    Dep128128D = Ssd1327_128x128,
    Dep128128E1 = Ssd1327_128x128,
    Oel9m1002 = Ssd1351_128x36,
    Dep160128A = Ssd1353_160x128
);
