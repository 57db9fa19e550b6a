//! The SSD1306's own commands, and their bytes.

use super::{Fade, Iref, LAST_COLUMN};
use crate::chip::{
    Sideways, Toggle,
    family::{
        charge_pump::{PUMP, ZOOM},
        commands,
    },
};

commands! {
    /// A command of the SSD1306.
    ///
    /// Those marked *newer silicon* are missing from early chips, which probably run their
    /// arguments as commands. The driver sends them when you, or the panel's drive values, ask. A
    /// repair also ends fade and zoom with the argument 0x00, which is harmless as a command.
    groups [mono::commands(), ssd130x::commands(last_column: LAST_COLUMN)]
    variants {
        /// 0x81: segment current.
        Contrast(u8),
        /// 0x26, 0x27: sets up sideways scrolling.
        ScrollSideways {
            /// Which way.
            direction: Sideways,
            /// The first and last page, 0 to 7.
            pages: (u8, u8),
            /// The code for the frames between steps, 0 to 7. Only 4, 5 and 7 (3, 4 and 2 frames)
            /// mean the same on all silicon.
            interval: u8,
        },
        /// 0x29, 0x2A: sets up diagonal scrolling.
        ScrollDiagonally {
            /// Which way, sideways.
            direction: Sideways,
            /// The first and last page that move sideways, 0 to 7.
            pages: (u8, u8),
            /// As for [`ScrollSideways`](Self::ScrollSideways).
            interval: u8,
            /// The rows moved in a step, fewer than the scroll area has.
            rows: u8,
        },
        /// 0xDB: the voltage of unselected rows.
        Vcomh(Vcomh),
        /// 0x8D: the charge pump. Turning it on is refused with an external supply.
        ChargePump(ChargePump),
        /// 0xAD: the current reference. *Newer silicon.*
        Iref(Iref),
        /// 0x23: fading or blinking. *Newer silicon.*
        Fade(Fade),
        /// 0xD6: shows the top half of RAM at twice the height. *Newer silicon.*
        Zoom(Toggle),
        /// 0x2C, 0x2D: moves part of RAM by one column, once. *Newer silicon.*
        ScrollOneColumn {
            /// Which way.
            direction: Sideways,
            /// The first and last page, 0 to 7.
            pages: (u8, u8),
            /// The first and last column, 0 to 127.
            columns: (u8, u8),
        },
    }
    bytes {
        Self::Contrast(contrast) => encode(0x81, &[contrast]),
        Self::ScrollSideways { direction, pages: (first, last), interval } => {
            encode(0x26 + direction as u8, &[0, first, interval, last, 0, 0xFF])
                .ordered(first, last, 7)
                .within("the scroll interval", interval, 0, 7)
        }
        Self::ScrollDiagonally { direction, pages: (first, last), interval, rows } => {
            encode(0x29 + direction as u8, &[0, first, interval, last, rows])
                .ordered(first, last, 7)
                .within("the scroll interval", interval, 0, 7)
                .within("the rows of a scroll step", rows, 0, 63)
        }
        Self::Vcomh(level) => encode(0xDB, &[level as u8]),
        Self::ChargePump(output) => encode(PUMP, &[output as u8]),
        Self::Iref(source) => encode(0xAD, &[source as u8]),
        Self::Fade(fade) => fade.encoded(),
        Self::Zoom(state) => encode(ZOOM, &[state as u8]),
        Self::ScrollOneColumn { direction, pages, columns } => {
            let arguments = [0, pages.0, 1, pages.1, columns.0, columns.1];
            encode(0x2C + direction as u8, &arguments)
                .ordered(pages.0, pages.1, 7)
                .ordered(columns.0, columns.1, LAST_COLUMN)
        }
    }
}

/// The voltage of unselected rows, as a share of the panel supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Vcomh {
    /// 0.65.
    Percent65 = 0x00,
    /// 0.77, as after reset.
    Percent77 = 0x20,
    /// 0.83.
    Percent83 = 0x30,
}

/// The charge pump's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ChargePump {
    /// Off, for an external supply.
    Off = 0x10,
    /// 6 V. *Newer silicon.*
    Volts6 = 0x15,
    /// 7.5 V.
    Volts7_5 = 0x14,
    /// 8.5 V. *Newer silicon.*
    Volts8_5 = 0x94,
    /// 9 V. *Newer silicon.*
    Volts9 = 0x95,
}
