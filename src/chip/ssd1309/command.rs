//! The SSD1309's own commands, and their bytes.

use super::GPIO;
use crate::{
    chip::{
        GpioMode, Toggle,
        family::ssd130x::{self, Area, checked_scroll},
    },
    command::encoded::{Encoded, encode},
};

ssd130x::commands_with_ranged_scrolls! {
    /// A command of the SSD1309.
    ///
    /// The scroll intervals 0 to 7 are 5, 64, 128, 256, 2, 3, 4 and 1 frames.
    variants {
        /// 81h: segment current.
        Contrast(u8),
        /// DBh: the voltage of unselected rows, from 0 (0.64 of the supply) to 15 (0.84).
        Vcomh(u8),
        /// DCh: the controller's own pin.
        Gpio(GpioMode),
        /// FDh: makes the controller ignore everything but this command.
        Lock(Toggle),
    }
    bytes {
        Self::Contrast(contrast) => encode(0x81, &[contrast]),
        Self::Vcomh(level) => encode(0xDB, &[level << 2]).within("VCOMH", level, 0, 15),
        Self::Gpio(mode) => encode(GPIO, &[mode as u8]),
        Self::Lock(state) => lock(state as u8),
    }
}

pub(super) const fn sideways_scroll(opcode: u8, area: Area, interval: u8) -> Encoded {
    let (pages, columns) = area;
    let arguments = [0, pages.0, interval, pages.1, 0, columns.0, columns.1];
    checked_scroll(encode(opcode, &arguments), area, interval)
}
