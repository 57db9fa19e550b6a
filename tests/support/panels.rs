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

/// Gives each panel its emulated glass, and defines the macros that go over the list.
macro_rules! panel_list {
    (
        with_i2c: $([$i2c_first:ident $(, $i2c_other:ident)* $(,)?])+
        like_the_ssd1306: $([$like_first:ident $(, $like_other:ident)* $(,)?])+
        without_i2c: $([$first:ident $(, $other:ident)* $(,)?])+
        modules: $($module:ident = $glass:ident,)*
    ) => {
        $(emulated!($i2c_first = $i2c_first $(, $i2c_other = $i2c_other)*);)+
        $(emulated!($like_first = $like_first $(, $like_other = $like_other)*);)+
        $(emulated!($first = $first $(, $other = $other)*);)+
        emulated!($($module = $glass),*);

        /// Calls a generic function with one full-size panel of each controller.
        macro_rules! for_each_chip {
            ($check:ident) => {
                for_panels!($check: $($i2c_first,)+ $($like_first,)+ $($first,)+)
            };
        }

        /// As `for_each_chip`, without the controllers that take pixels just as the SSD1306 does.
        /// Tests of drawing are slow to build, and would learn nothing from those.
        macro_rules! for_each_distinct_chip {
            ($check:ident) => {
                for_panels!($check: $($i2c_first,)+ $($first,)+)
            };
        }

        /// Calls a generic function with each panel whose controller has I2C.
        macro_rules! for_each_i2c_panel {
            ($check:ident) => {
                for_panels!($check: $($i2c_first, $($i2c_other,)*)+ $($like_first, $($like_other,)*)+)
            };
        }

        /// An array of what a generic function makes of each panel but the modules.
        macro_rules! map_panels {
            ($map:ident) => {{
                use ssd13xx::panel::*;
                [
                    $($map($i2c_first), $($map($i2c_other),)*)+
                    $($map($like_first), $($map($like_other),)*)+
                    $($map($first), $($map($other),)*)+
                ]
            }};
        }

        /// Calls a generic function with each panel but the modules.
        macro_rules! for_each_panel {
            ($check:ident) => {
                for_each_i2c_panel!($check);
                for_panels!($check: $($first, $($other,)*)+)
            };
        }
    };
}

/// Calls a generic function with one full-size panel of each controller that scrolls by itself.
macro_rules! for_each_scrolling_chip {
    ($check:ident) => {
        for_panels!($check: Ssd1306_128x64, Ssd1309_128x64, Ssd1315_128x64, Ssd1327_128x128,
            Ssd1331_96x64, Ssd1351_128x128, Ssd1353_160x128)
    };
}

// Each controller has one row, which starts with a full-size panel. A module is a product with
// its own drive values, on the glass of a listed panel.
panel_list! {
    with_i2c:
        [Ssd1306_128x64, Ssd1306_128x32, Ssd1306_96x16, Ssd1306_72x40, Ssd1306_64x48, Ssd1306_64x32]
        [Ssd1327_128x128, Ssd1327_128x96, Ssd1327_96x96]
        [Sh1106_128x64]
        [Sh1107_128x128, Sh1107_64x128]
    like_the_ssd1306:
        [Ssd1309_128x64, Ssd1309_128x56]
        [Ssd1315_128x64]
    without_i2c:
        [Ssd1322_256x64]
        [Ssd1331_96x64]
        [Ssd1351_128x128, Ssd1351_128x96, Ssd1351_96x96, Ssd1351_128x36]
        [Ssd1353_160x128]
    modules:
        Gmd09601 = Ssd1306_128x64,
        Dep128128D = Ssd1327_128x128,
        Dep128128E1 = Ssd1327_128x128,
        Oel9m1002 = Ssd1351_128x36,
        Dep160128A = Ssd1353_160x128,
}
