//! The SSD1305's own commands, and their bytes.

use super::{DIM_SETTINGS, LAST_COLUMN};
use crate::{
    chip::{Sideways, Toggle, family::commands},
    command::{
        encoded::{Encoded, encode},
        opcode::DISPLAY_DIM,
    },
};

commands! {
    /// A command of the SSD1305.
    ///
    /// The scroll intervals 0 to 6 are 6, 32, 64, 128, 3, 4 and 2 frames.
    groups [
        mono::commands(),
        ssd130x::commands(last_column: LAST_COLUMN),
        read_modify_write::commands(),
    ]
    variants {
        /// 0x81: segment current.
        Contrast(u8),
        /// 0x82: the brightness of the banks of an area-colour panel.
        AreaBrightness(u8),
        /// 0x91: the pulse widths of bank 0 and of colours A, B and C, each from 31 to 63. The
        /// first sets the brightness and the frame rate of a mono panel.
        PulseWidths([u8; 4]),
        /// 0x92: the colours of banks 1 to 16, in two bits each.
        FirstBankColors([u8; 4]),
        /// 0x93: the colours of banks 17 to 32, in two bits each.
        LastBankColors([u8; 4]),
        /// 0xAB: the drive in dim mode.
        DimSettings {
            /// As [`Contrast`](Self::Contrast).
            contrast: u8,
            /// As [`AreaBrightness`](Self::AreaBrightness).
            area_brightness: u8,
        },
        /// 0xAC: turns the display on in dim mode.
        DisplayDim,
        /// 0xAD: takes the panel supply from outside, the only valid choice.
        ExternalSupply,
        /// 0xD8: the kind of panel, and power saving.
        Modes {
            /// For glass that has areas of different colours.
            area_color: Toggle,
            /// The low-power mode.
            low_power: Toggle,
        },
        /// 0xDB: the voltage of unselected rows, from 0 (0.43 of the supply) to 15 (0.83).
        Vcomh(u8),
        /// 0x26, 0x27: sets up sideways scrolling.
        ScrollSideways {
            /// Which way.
            direction: Sideways,
            /// The columns moved in a step, 0 to 4.
            columns: u8,
            /// The first and last page, 0 to 7.
            pages: (u8, u8),
            /// The code for the frames between steps, 0 to 6.
            interval: u8,
        },
        /// 0x29, 0x2A: sets up vertical or diagonal scrolling.
        ScrollDiagonally {
            /// Which way, sideways.
            direction: Sideways,
            /// The columns moved in a step, 0 to 4. With 0 it moves only vertically.
            columns: u8,
            /// The first and last page that move sideways, 0 to 7.
            pages: (u8, u8),
            /// The code for the frames between steps, 0 to 6.
            interval: u8,
            /// The rows moved in a step, fewer than the scroll area has.
            rows: u8,
        },
    }
    bytes {
        Self::Contrast(contrast) => encode(0x81, &[contrast]),
        Self::AreaBrightness(brightness) => encode(0x82, &[brightness]),
        Self::PulseWidths([bank0, a, b, c]) => encode(0x91, &[bank0, a, b, c])
            .within("a pulse width", bank0, 31, 63)
            .within("a pulse width", a, 31, 63)
            .within("a pulse width", b, 31, 63)
            .within("a pulse width", c, 31, 63),
        Self::FirstBankColors(colors) => encode(0x92, &colors),
        Self::LastBankColors(colors) => encode(0x93, &colors),
        Self::DimSettings { contrast, area_brightness } => {
            encode(DIM_SETTINGS, &[0, contrast, area_brightness])
        }
        Self::DisplayDim => encode(DISPLAY_DIM, &[]),
        Self::ExternalSupply => encode(0xAD, &[0x8E]),
        Self::Modes { area_color, low_power } => {
            encode(0xD8, &[0x30 * area_color as u8 + 0x05 * low_power as u8])
        }
        Self::Vcomh(level) => encode(0xDB, &[level << 2]).within("VCOMH", level, 0, 15),
        Self::ScrollSideways { direction, columns, pages, interval } => {
            scroll(0x26 + direction as u8, &[columns, pages.0, interval, pages.1])
        }
        Self::ScrollDiagonally { direction, columns, pages, interval, rows } => {
            scroll(0x29 + direction as u8, &[columns, pages.0, interval, pages.1, rows])
                .within("the rows of a scroll step", rows, 0, 63)
        }
    }
}

/// A scroll set-up, with the four arguments checked that both kinds begin with.
const fn scroll(opcode: u8, arguments: &[u8]) -> Encoded {
    let command = encode(opcode, arguments);
    let [columns, first_page, interval, last_page, ..] = *arguments else {
        return command;
    };
    command
        .within("the columns of a scroll step", columns, 0, 4)
        .ordered(first_page, last_page, 7)
        .within("the scroll interval", interval, 0, 6)
}
