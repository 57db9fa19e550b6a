//! The SH1106's own commands, and their bytes.

use crate::{
    Refusal,
    chip::{
        Toggle,
        family::{commands, mono::com_pins, sh110x::CONVERTER},
    },
    command::wiring::ComLayout,
};

commands! {
    /// A command of the SH1106.
    groups [mono::commands(), sh110x::commands(), read_modify_write::commands()]
    variants {
        /// 0x10 to 0x18: the high nibble of the column. The last column is 131.
        PageColumnHigh(u8),
        /// 0xB0 to 0xB7: the page.
        Page(u8),
        /// 0x30 to 0x33: the charge pump's output.
        PumpVoltage(PumpVoltage),
        /// 0x40 to 0x7F: the RAM row shown first, 0 to 63.
        StartLine(u8),
        /// 0xA8: the rows scanned, 1 to 64.
        Multiplex(u8),
        /// 0xAD: the charge pump. A change is refused while the display is on, and so is turning it
        /// on with an external supply.
        ChargePump(Toggle),
        /// 0xD3: the shift of the COM lines, 0 to 63.
        Offset(u8),
        /// 0xD9: the drive phases, in clocks.
        Phases {
            /// 1 to 15.
            precharge: u8,
            /// 1 to 15.
            discharge: u8,
        },
        /// 0xDA: how rows reach the COM pads: sequential or alternating.
        ComLayout(ComLayout),
    }
    bytes {
        Self::PageColumnHigh(high) => in_opcode(0x10, "the column's high nibble", high, 8),
        Self::Page(page) => in_opcode(0xB0, "the page", page, 7),
        Self::PumpVoltage(voltage) => encode(voltage as u8, &[]),
        Self::StartLine(line) => in_opcode(0x40, "the start line", line, 63),
        Self::Multiplex(rows) => {
            encode(0xA8, &[rows.wrapping_sub(1)]).within("the multiplex ratio", rows, 1, 64)
        }
        Self::ChargePump(state) => encode(CONVERTER, &[0x8A | state as u8]),
        Self::Offset(offset) => single(0xD3, "the display offset", offset, 0, 63),
        Self::Phases { precharge, discharge } => encode(0xD9, &[nibbles(discharge, precharge)])
            .within("the pre-charge", precharge, 1, 15)
            .within("the discharge", discharge, 1, 15),
        Self::ComLayout(layout) => {
            let [opcode, pins] = com_pins(layout);
            match layout.swaps_sides() {
                false => encode(opcode, &[pins]),
                true => encode(opcode, &[pins]).refuse(Refusal::Unsupported(
                    "the SH1106 has no COM layout with exchanged sides",
                )),
            }
        }
    }
}

/// The charge pump's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PumpVoltage {
    /// 6.4 V.
    Volts6_4 = 0x30,
    /// 7.4 V.
    Volts7_4 = 0x31,
    /// 8 V, as after reset.
    Volts8 = 0x32,
    /// 9 V.
    Volts9 = 0x33,
}
