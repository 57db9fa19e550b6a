//! The SH1107's own commands, and their bytes.

use super::{ADDRESSING, START_LINE};
use crate::chip::{
    Increment, Toggle,
    family::{commands, sh110x::CONVERTER},
};

commands! {
    /// A command of the SH1107.
    ///
    /// A column of RAM is a COM line here, and a page is eight segments.
    groups [mono::commands(), sh110x::commands(), read_modify_write::commands()]
    variants {
        /// 0x10 to 0x17: the high nibble of the column.
        PageColumnHigh(u8),
        /// 0xB0 to 0xBF: the page.
        Page(u8),
        /// 0x20, 0x21: whether the RAM pointer moves along its page or down its column. It never
        /// leaves the one that it is in.
        Addressing(Increment),
        /// 0xA8: the COM lines scanned, 1 to 128.
        Multiplex(u8),
        /// 0xAD: the converter for the panel supply, which needs a coil on the board. A change is
        /// refused while the display is on, and so is turning it on with an external supply.
        Converter {
            /// Whether it runs.
            state: Toggle,
            /// 0 to 7; higher is faster.
            frequency: u8,
        },
        /// 0xD3: the shift of the COM lines, 0 to 127.
        Offset(u8),
        /// 0xD9: the drive phases, in clocks.
        Phases {
            /// 0 to 15.
            precharge: u8,
            /// 1 to 15.
            discharge: u8,
        },
        /// 0xDC: the RAM column shown first, 0 to 127.
        StartLine(u8),
    }
    bytes {
        Self::PageColumnHigh(high) => in_opcode(0x10, "the column's high nibble", high, 7),
        Self::Page(page) => in_opcode(0xB0, "the page", page, 15),
        Self::Addressing(increment) => encode(ADDRESSING | increment as u8, &[]),
        Self::Multiplex(lines) => {
            encode(0xA8, &[lines.wrapping_sub(1)]).within("the multiplex ratio", lines, 1, 128)
        }
        Self::Converter { state, frequency } => {
            encode(CONVERTER, &[0x80 | frequency << 1 | state as u8])
                .within("the converter's frequency", frequency, 0, 7)
        }
        Self::Offset(offset) => single(0xD3, "the display offset", offset, 0, 127),
        Self::Phases { precharge, discharge } => encode(0xD9, &[nibbles(discharge, precharge)])
            .within("the pre-charge", precharge, 0, 15)
            .within("the discharge", discharge, 1, 15),
        Self::StartLine(line) => single(START_LINE, "the start line", line, 0, 127),
    }
}
