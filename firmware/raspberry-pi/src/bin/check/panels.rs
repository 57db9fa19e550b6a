//! The panels that the check knows.

use std::{any::TypeId, fmt};

use embedded_graphics::prelude::Size;
use ssd13xx::panel::{self, Color, Panel};
use ssd13xx_sim::{Chip, Glass};

use crate::{
    canvas::{Colors, Shade},
    oled::{self, Accelerate, Open},
};

pub struct PanelRow {
    pub name: &'static str,
    id: fn() -> TypeId,
    /// The emulator's module with the same glass.
    pub glass: ssd13xx_sim::Panel,
    pub colors: Colors,
    pub on_spi: Open,
    pub on_i2c: Option<Open>,
    pub accelerate: Option<Accelerate>,
}

/// Each row is a panel, its emulated glass, and what it has apart from SPI.
macro_rules! panels {
    ($($name:ident, $glass:ident $(, $extra:ident)?;)+) => {
        &[$(PanelRow {
            $($extra: Some(oled::$extra::<panel::$name>),)?
            ..PanelRow {
                name: stringify!($name),
                id: TypeId::of::<panel::$name>,
                glass: ssd13xx_sim::Panel::$glass,
                colors: <Color<panel::$name>>::COLORS,
                on_spi: oled::on_spi::<panel::$name>,
                on_i2c: None,
                accelerate: None,
            }
        }),+]
    };
}

pub static PANELS: &[PanelRow] = panels! {
    Dep128128D, Ssd1327_128x128, on_i2c;
    Dep128128E1, Ssd1327_128x128, on_i2c;
    Dep160128A, Ssd1353_160x128, accelerate;
    Gmd09601, Ssd1306_128x64, on_i2c;
    Oel9m1002, Ssd1351_128x36;
    Sh1106_128x64, Sh1106_128x64, on_i2c;
    Sh1106_72x40, Sh1106_72x40, on_i2c;
    Sh1107_128x128, Sh1107_128x128, on_i2c;
    Sh1107_64x128, Sh1107_64x128, on_i2c;
    Sh1107_80x128, Sh1107_80x128, on_i2c;
    Ssd1305_128x32, Ssd1305_128x32, on_i2c;
    Ssd1306_128x64, Ssd1306_128x64, on_i2c;
    Ssd1306_128x32, Ssd1306_128x32, on_i2c;
    Ssd1306_72x40, Ssd1306_72x40, on_i2c;
    Ssd1306_64x48, Ssd1306_64x48, on_i2c;
    Ssd1306_64x32, Ssd1306_64x32, on_i2c;
    Ssd1309_128x64, Ssd1309_128x64, on_i2c;
    Ssd1309_128x56, Ssd1309_128x56, on_i2c;
    Ssd1315_128x64, Ssd1315_128x64, on_i2c;
    Ssd1322_256x64, Ssd1322_256x64;
    Ssd1322_128x64, Ssd1322_128x64;
    Ssd1322_240x128, Ssd1322_240x128;
    Ssd1327_128x128, Ssd1327_128x128, on_i2c;
    Ssd1331_96x64, Ssd1331_96x64, accelerate;
    Ssd1351_128x128, Ssd1351_128x128;
    Ssd1351_128x96, Ssd1351_128x96;
    Ssd1351_96x96, Ssd1351_96x96;
    Ssd1353_160x128, Ssd1353_160x128, accelerate;
};

impl PanelRow {
    pub fn is<P: Panel>(&self) -> bool {
        (self.id)() == TypeId::of::<P>()
    }

    pub fn chip(&self) -> Chip {
        Glass::from(self.glass).chip()
    }

    /// The size of the glass, held upright.
    pub fn size(&self) -> Size {
        let glass = Glass::from(self.glass);
        Size::new(glass.width(), glass.height())
    }
}

impl fmt::Display for PanelRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let i2c = if self.on_i2c.is_some() { " i2c" } else { "" };
        write!(f, "{:24} spi{i2c}", self.name)
    }
}
