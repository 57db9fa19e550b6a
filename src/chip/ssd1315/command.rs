//! The SSD1315's own commands, and their bytes.

use super::{Fade, Iref, SCROLLS};
use crate::chip::{Toggle, family::commands};

commands! {
    /// A command of the SSD1315.
    ///
    /// The scroll intervals 0 to 7 are 6, 32, 64, 128, 3, 4, 5 and 2 frames.
    groups [
        mono::commands(),
        ssd130x::commands(last_column: SCROLLS.last_column),
        ranged_scroll::commands(SCROLLS),
    ]
    variants {
        /// 0x81: segment current, 1 to 255.
        Contrast(u8),
        /// 0xDB: the voltage of unselected rows, from 0 (0.65 of the supply) to 3 (0.83).
        Vcomh(u8),
        /// 0x8D: the charge pump. Turning it on is refused with an external supply.
        ChargePump(ChargePump),
        /// 0xAD: the current reference. The internal ones are 19 and 30 µA.
        Iref(Iref),
        /// 0x23: fading or blinking.
        Fade(Fade),
        /// 0xD6: shows the top half of RAM at twice the height. It needs alternating COM pads.
        Zoom(Toggle),
    }
    bytes {
        Self::Contrast(contrast) => single(0x81, "the contrast", contrast, 1, 255),
        Self::Vcomh(level) => encode(0xDB, &[level << 4]).within("VCOMH", level, 0, 3),
        Self::ChargePump(output) => encode(0x8D, &[output as u8]),
        Self::Iref(source) => encode(0xAD, &[source as u8]),
        Self::Fade(fade) => fade.encoded(),
        Self::Zoom(state) => encode(0xD6, &[state as u8]),
    }
}

/// The charge pump's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ChargePump {
    /// Off, for an external supply.
    Off = 0x10,
    /// 7.5 V.
    Volts7_5 = 0x14,
    /// 8.5 V.
    Volts8_5 = 0x94,
    /// 9 V.
    Volts9 = 0x95,
}
