//! The SSD1309's own commands, and their bytes.

use super::{GPIO, SCROLLS};
use crate::chip::{GpioMode, Toggle, family::commands};

commands! {
    /// A command of the SSD1309.
    ///
    /// The scroll intervals 0 to 7 are 5, 64, 128, 256, 2, 3, 4 and 1 frames.
    groups [
        mono::commands(),
        ssd130x::commands(last_column: SCROLLS.last_column),
        ranged_scroll::commands(SCROLLS),
    ]
    variants {
        /// 0x81: segment current.
        Contrast(u8),
        /// 0xDB: the voltage of unselected rows, from 0 (0.64 of the supply) to 15 (0.84).
        Vcomh(u8),
        /// 0xDC: the controller's own pin.
        Gpio(GpioMode),
        /// 0xFD: makes the controller ignore everything but this command.
        Lock(Toggle),
    }
    bytes {
        Self::Contrast(contrast) => encode(0x81, &[contrast]),
        Self::Vcomh(level) => encode(0xDB, &[level << 2]).within("VCOMH", level, 0, 15),
        Self::Gpio(mode) => encode(GPIO, &[mode as u8]),
        Self::Lock(state) => lock(state as u8),
    }
}
