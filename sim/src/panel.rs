//! The panels that have names.

use std::{fmt, str::FromStr};

use crate::{Chip, ColorOrder, ComWiring, Glass, Order};

/// Makes [`Panel`] from one row for each panel. Add new rows at the end: users index `Panel::ALL`.
macro_rules! panels {
    ($($(#[$doc:meta])+ $panel:ident => $glass:expr,)+) => {
        /// A common module. It parses from and displays as `ssd1306-128x64` and so on.
        ///
        /// The one-bit modules are upright with 0xA1 and 0xC8, except those with an SH1107. Those
        /// with an SSD1306, SSD1315 or SH1106 are fed by the charge pump. Use [`Glass`] for
        /// anything else.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Panel {
            $($(#[$doc])+ $panel,)+
        }

        impl Panel {
            /// Every named panel.
            pub const ALL: &'static [Panel] = &[$(Self::$panel),+];
        }

        impl From<Panel> for Glass {
            fn from(panel: Panel) -> Self {
                match panel {
                    $(Panel::$panel => $glass,)+
                }
            }
        }
    };
}

panels! {
    /// The common 0.96" module.
    Ssd1306_128x64 => Glass::new(Chip::Ssd1306, 128, 64),
    /// Sequential COM wiring.
    Ssd1306_128x32 => Glass::new(Chip::Ssd1306, 128, 32).with_com_wiring(ComWiring::Sequential),
    /// SEG32 to SEG127, sequential COM wiring.
    Ssd1306_96x16 => Glass::new(Chip::Ssd1306, 96, 16)
        .with_first_seg(32)
        .with_com_wiring(ComWiring::Sequential),
    /// SEG28 to SEG99.
    Ssd1306_72x40 => Glass::new(Chip::Ssd1306, 72, 40).with_first_seg(28),
    /// SEG32 to SEG95.
    Ssd1306_64x48 => Glass::new(Chip::Ssd1306, 64, 48).with_first_seg(32),
    /// SEG32 to SEG95.
    Ssd1306_64x32 => Glass::new(Chip::Ssd1306, 64, 32).with_first_seg(32),
    /// Upright with re-map 0x51.
    Ssd1327_128x128 => Glass::new(Chip::Ssd1327, 128, 128),
    /// COM32 to COM127.
    Ssd1327_128x96 => Glass::new(Chip::Ssd1327, 128, 96).with_first_com(32),
    /// SEG16 to SEG111, COM32 to COM127.
    Ssd1327_96x96 => Glass::new(Chip::Ssd1327, 96, 96).with_first_seg(16).with_first_com(32),
    /// Upright RGB565 with re-map 0x74.
    Ssd1351_128x128 => Glass::new(Chip::Ssd1351, 128, 128),
    /// COM0 to COM95; re-map 0x74.
    Ssd1351_128x96 => Glass::new(Chip::Ssd1351, 128, 96),
    /// SEG16 to SEG111, COM32 to COM127; re-map 0x32.
    Ssd1351_96x96 => Glass::new(Chip::Ssd1351, 96, 96)
        .with_first_seg(16)
        .with_first_com(32)
        .with_seg_order(Order::Descending)
        .with_color_order(ColorOrder::Bgr),
    /// COM0 to COM35; re-map 0x20.
    Ssd1351_128x36 => Glass::new(Chip::Ssd1351, 128, 36)
        .with_com_order(Order::Ascending)
        .with_color_order(ColorOrder::Bgr),
    /// COM0 to COM127; re-map 0x74.
    Ssd1353_160x128 => Glass::new(Chip::Ssd1353, 160, 128),
    /// Visionox's glass, `ssd1353-160x128-visionox`: COM0 is at the top; re-map 0x64.
    Ssd1353_160x128Visionox => Glass::new(Chip::Ssd1353, 160, 128)
        .with_com_order(Order::Ascending),
    /// The common 1.3" module: SEG2 to SEG129.
    Sh1106_128x64 => Glass::new(Chip::Sh1106, 128, 64).with_first_seg(2),
    /// Upright with 0xA0 and 0xC0.
    Sh1107_128x128 => Glass::new(Chip::Sh1107, 128, 128),
    /// COM32 to COM95, from left to right.
    Sh1107_64x128 => Glass::new(Chip::Sh1107, 64, 128).with_first_com(32),
    /// The 1.54" and 2.42" modules.
    Ssd1309_128x64 => Glass::new(Chip::Ssd1309, 128, 64),
    /// The transparent module: COM8 to COM63.
    Ssd1309_128x56 => Glass::new(Chip::Ssd1309, 128, 56).with_first_com(8),
    /// The 0.96" module that is often sold as an SSD1306.
    Ssd1315_128x64 => Glass::new(Chip::Ssd1315, 128, 64),
    /// SEG112 to SEG367, COM0 to COM63; re-map 0x14 0x11.
    Ssd1322_256x64 => Glass::new(Chip::Ssd1322, 256, 64).with_first_seg(112),
    /// Upright RGB565 with re-map 0x72.
    Ssd1331_96x64 => Glass::new(Chip::Ssd1331, 96, 64),
    /// The 2.23" module: SEG0 to SEG127, so the upright picture starts at column 4.
    Ssd1305_128x32 => Glass::new(Chip::Ssd1305, 128, 32),
    /// The 0.42" module: SEG30 to SEG101, COM12 to COM51.
    Sh1106_72x40 => Glass::new(Chip::Sh1106, 72, 40).with_first_seg(30).with_first_com(12),
    /// COM24 to COM103, from left to right.
    Sh1107_80x128 => Glass::new(Chip::Sh1107, 80, 128).with_first_com(24),
    /// Newhaven's 2.7" module: each pixel is on two of SEG112 to SEG367; re-map 0x16 0x11.
    Ssd1322_128x64 => Glass::new(Chip::Ssd1322, 128, 64)
        .with_first_seg(112)
        .with_segs_per_pixel(2)
        .with_seg_order(Order::Descending),
    /// SEG144 to SEG383, so the upright picture starts at column 0x18; re-map 0x36 0x01.
    Ssd1322_240x128 => Glass::new(Chip::Ssd1322, 240, 128)
        .with_first_seg(144)
        .with_seg_order(Order::Descending)
        .with_com_wiring(ComWiring::Alternating),
}

impl fmt::Display for Panel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let glass = Glass::from(*self);
        let maker = match self {
            Self::Ssd1353_160x128Visionox => "-visionox",
            _ => "",
        };
        f.pad(&format!(
            "{}-{}x{}{maker}",
            glass.chip, glass.width, glass.height
        ))
    }
}

impl FromStr for Panel {
    type Err = UnknownPanel;

    fn from_str(name: &str) -> Result<Self, UnknownPanel> {
        let wanted = name
            .trim()
            .to_lowercase()
            .replace('_', "-")
            .replace('×', "x");
        let found = Self::ALL.iter().find(|panel| panel.to_string() == wanted);
        found.copied().ok_or_else(|| UnknownPanel(name.to_owned()))
    }
}

/// A name that is no [`Panel`]. Its message lists the names that are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownPanel(String);

impl fmt::Display for UnknownPanel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known: Vec<_> = Panel::ALL.iter().map(Panel::to_string).collect();
        write!(
            f,
            "unknown panel {:?}; use one of {}",
            self.0,
            known.join(", ")
        )
    }
}

impl std::error::Error for UnknownPanel {}
