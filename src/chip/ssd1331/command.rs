//! The SSD1331's own commands, and their bytes.

use super::{PRECHARGE_SPEEDS, Ssd1331};
use crate::{
    Refusal,
    chip::{ColorDepth, Toggle, color::Remap, family::commands, gamma::Rules},
};

commands! {
    /// A command of the SSD1331.
    ///
    /// Positions are a column (0 to 95) and a row (0 to 63) of RAM. Colours are C, B and A, the
    /// order in which pixels are sent, from 0 to 63. The controller drops bit 0 of C and A.
    groups [accelerated::commands(last: (95, 63), most_column_step: 95)]
    variants {
        /// 0x8A, 0x8B, 0x8C: the speeds of the second pre-charge of colours A, B and C. The
        /// datasheet wants the three commands together, so this sends all six bytes.
        SecondPrechargeSpeeds([u8; 3]),
        /// 0xA0: how RAM maps to the panel. [`ColorDepth::Colors262k`] sends three bytes a pixel,
        /// for 65k colours, and there is no paired depth.
        Remap(Remap),
        /// 0xAD: takes the panel supply from outside, the only valid choice. It acts at display on.
        ExternalSupply,
        /// 0xB0: power saving.
        PowerSave(Toggle),
        /// 0xB1: the drive phases, in clocks.
        Phases {
            /// Discharge, 1 to 15.
            phase1: u8,
            /// Pre-charge, 1 to 15.
            phase2: u8,
        },
        /// 0xB8: the pulse widths of levels 1, 3, 5 and so on to 63, rising strictly to at most
        /// 125.
        GammaTable([u8; 32]),
        /// 0xBC or 0xBD: nothing, by another opcode.
        NopAlias(u8),
        /// 0xBE: the voltage of unselected rows, from 0 (0.44 of the supply) to 31 (0.83).
        Vcomh(u8),
    }
    bytes {
        Self::SecondPrechargeSpeeds([a, b, c]) => {
            let [for_a, for_b, for_c] = PRECHARGE_SPEEDS;
            encode(for_a, &[a, for_b, b, for_c, c])
        }
        Self::Remap(remap) => {
            let command = remap.encoded();
            match remap.depth {
                ColorDepth::Colors262kPaired => command.refuse(Refusal::Unsupported(
                    "the SSD1331 has no paired colour depth",
                )),
                _ => command,
            }
        }
        Self::ExternalSupply => encode(0xAD, &[0x8E]),
        Self::PowerSave(Toggle::On) => encode(0xB0, &[0x1A]),
        Self::PowerSave(Toggle::Off) => encode(0xB0, &[0x0B]),
        Self::Phases { phase1, phase2 } => phases(0xB1, phase1, phase2, [1, 1]),
        Self::GammaTable(table) => Ssd1331::GAMMA.table(&table),
        Self::NopAlias(opcode @ (0xBC | 0xBD)) => encode(opcode, &[]),
        Self::NopAlias(opcode) => encode(opcode, &[]).refuse(Refusal::Unsupported(
            "the SSD1331's other NOPs are 0xBC and 0xBD",
        )),
        Self::Vcomh(level) => encode(0xBE, &[level << 1]).within("VCOMH", level, 0, 31),
    }
}
