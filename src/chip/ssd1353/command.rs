//! The SSD1353's own commands, and their bytes.

use super::{RESET, SCROLL_AREA, Ssd1353};
use crate::chip::{color::Remap, family::commands, gamma::Rules};

commands! {
    /// A command of the SSD1353.
    ///
    /// The OTP write, 0xC0, is left out: it is irreversible and its arguments are undocumented. The
    /// driver never sends it, and refuses it as a raw command.
    ///
    /// Positions are a column (0 to 159) and a row (0 to 131) of RAM. Colours are C, B and A, the
    /// order in which pixels are sent, from 0 to 63 whatever the pixel format.
    groups [accelerated::commands(last: (159, 131), most_column_step: 131)]
    variants {
        /// 0x5C: starts a write to RAM.
        WriteRam,
        /// 0x5D: starts a read from RAM.
        ReadRam,
        /// 0x8A: the speed of the second pre-charge, from 0 (slowest) to 3.
        SecondPrechargeSpeed(u8),
        /// 0xA0: how RAM maps to the panel.
        Remap(Remap),
        /// 0xA3: the rows that scroll vertically. The start line must be 0.
        ScrollArea {
            /// The rows above them.
            fixed_rows: u8,
            /// How many there are.
            rows: u8,
        },
        /// 0xB1: the drive phases.
        Phases {
            /// Discharge, 1 to 15, for 2n + 1 clocks.
            phase1: u8,
            /// Pre-charge, 2 to 15 clocks.
            phase2: u8,
        },
        /// 0xB4: the second pre-charge, 0 to 15 clocks.
        SecondPrecharge(u8),
        /// 0xB8: the pulse widths of levels 1 to 63, rising strictly from 1. Levels up to 7, 15, 31
        /// and 63 go no higher than 15, 31, 63 and 127.
        GammaTable([u8; 63]),
        /// 0xBE: the voltage of unselected rows, from 0 (0.51 of the supply) to 15 (0.84).
        Vcomh(u8),
        /// 0xE2: resets the controller. The driver's next call sets it up again.
        Reset,
    }
    bytes {
        Self::WriteRam => encode(0x5C, &[]),
        Self::ReadRam => encode(0x5D, &[]),
        Self::SecondPrechargeSpeed(speed) => single(0x8A, "the pre-charge speed", speed, 0, 3),
        Self::Remap(remap) => remap.encoded(),
        Self::ScrollArea { fixed_rows, rows } => encode(SCROLL_AREA, &[fixed_rows, rows]),
        Self::Phases { phase1, phase2 } => phases(0xB1, phase1, phase2, [1, 2]),
        Self::SecondPrecharge(clocks) => single(0xB4, "the second pre-charge", clocks, 0, 15),
        Self::GammaTable(table) => Ssd1353::GAMMA.table(&table),
        Self::Vcomh(level) => encode(0xBE, &[level << 2]).within("VCOMH", level, 0, 15),
        Self::Reset => encode(RESET, &[]),
    }
}
