//! The SSD1322's commands, and their bytes.

use super::{APPLY_GAMMA, CONTRAST, END_PARTIAL, MASTER, OUTPUTS, PARTIAL, Ssd1322, WRITE_RAM};
use crate::{
    Refusal,
    chip::{GpioMode, Increment, Output, Toggle, family::commands, gamma::Rules},
    command::{
        opcode::{GPIO, LINEAR_GAMMA},
        wiring::Scan,
    },
};

commands! {
    /// A command of the SSD1322. It has no NOP.
    groups []
    variants {
        /// 0x15: the first and last column of four pixels, 0 to 119.
        Columns(u8, u8),
        /// 0x75: the first and last row, 0 to 127.
        Rows(u8, u8),
        /// 0x5C: starts a write to RAM.
        WriteRam,
        /// 0x5D: starts a read from RAM.
        ReadRam,
        /// 0xA0: how RAM maps to the panel.
        Remap {
            /// Which way the RAM pointer moves first.
            increment: Increment,
            /// Which way column addresses run along the segments.
            columns: Scan,
            /// Puts the four pixels of a column in the order in which they are sent.
            nibble_swap: Toggle,
            /// Which way the COM lines are scanned.
            rows: Scan,
            /// Alternates rows between the COM pads of the two sides.
            com_split: Toggle,
            /// Drives each row from both sides. It needs the split off, and 64 rows at most.
            dual_com: Toggle,
        },
        /// 0xA1: the RAM row shown first, 0 to 127.
        StartLine(u8),
        /// 0xA2: the shift of the COM lines, 0 to 127.
        Offset(u8),
        /// 0xA4 to 0xA7: normal, inverse, all on or all off.
        Output(Output),
        /// 0xA8: shows only the rows from the first to the last, 0 to 127.
        PartialRows(u8, u8),
        /// 0xA9: shows all rows again.
        AllRows,
        /// 0xAB: the logic regulator. Off needs the display off, and counts as sleep.
        Regulator(Toggle),
        /// 0xAE, 0xAF: the panel's drivers.
        Display(Toggle),
        /// 0xB1: the drive phases.
        Phases {
            /// Discharge, 2 to 15, for 2n + 1 clocks.
            phase1: u8,
            /// Pre-charge, 3 to 15 clocks.
            phase2: u8,
        },
        /// 0xB3: the display clock.
        Clock {
            /// 0 to 15; higher is faster.
            oscillator: u8,
            /// A power of two, from 1 to 1024.
            divider: u16,
        },
        /// 0xB4: display enhancement A.
        Enhancement {
            /// Takes the segment low voltage from outside.
            external_vsl: Toggle,
            /// Improves the darkest greys.
            dark_greys: Toggle,
        },
        /// 0xB5: the controller's own pins, GPIO0 and GPIO1.
        Gpio(GpioMode, GpioMode),
        /// 0xB6: the second pre-charge, 0 to 15 clocks.
        SecondPrecharge(u8),
        /// 0xB8: the pulse widths of levels 1 to 15, rising strictly to at most 180. The driver
        /// applies them with 0x00.
        GammaTable([u8; 15]),
        /// 0x00: applies the last gamma table. The driver does not remember this, so send
        /// [`GammaTable`](Self::GammaTable) for a table that must last.
        ApplyGammaTable,
        /// 0xB9: the built-in pulse widths. Level 1 has none, so it looks black.
        LinearGamma,
        /// 0xBB: the pre-charge voltage, from 0 (0.2 of the supply) to 31 (0.6).
        PrechargeVoltage(u8),
        /// 0xBE: the voltage of unselected rows, from 0 (0.72 of the supply) to 7 (0.86).
        Vcomh(u8),
        /// 0xC1: segment current.
        Contrast(u8),
        /// 0xC7: scales the current, 0 to 15, for n + 1 sixteenths.
        MasterCurrent(u8),
        /// 0xCA: the rows scanned, 16 to 128. Keep to 64 with dual COM.
        Multiplex(u8),
        /// 0xD1: display enhancement B at normal, the only choice that is not reserved.
        NormalEnhancementB,
        /// 0xFD: makes the controller ignore everything but this command.
        Lock(Toggle),
    }
    bytes {
        Self::Columns(first, last) => span(0x15, first, last, 119),
        Self::Rows(first, last) => span(0x75, first, last, 127),
        Self::WriteRam => encode(WRITE_RAM, &[]),
        Self::ReadRam => encode(0x5D, &[]),
        Self::Remap { increment, columns, nibble_swap, rows, com_split, dual_com } => {
            let bits = increment as u8
                | (columns as u8) << 1
                | (nibble_swap as u8) << 2
                | (rows as u8) << 4
                | (com_split as u8) << 5;
            let command = encode(0xA0, &[bits, (dual_com as u8) << 4 | 1]);
            match (com_split, dual_com) {
                (Toggle::On, Toggle::On) => {
                    command.refuse(Refusal::Unsupported("dual COM needs the COM split off"))
                }
                _ => command,
            }
        }
        Self::StartLine(line) => single(0xA1, "the start line", line, 0, 127),
        Self::Offset(offset) => single(0xA2, "the display offset", offset, 0, 127),
        Self::Output(output) => output.encoded(OUTPUTS),
        Self::PartialRows(first, last) => span(PARTIAL, first, last, 127),
        Self::AllRows => encode(END_PARTIAL, &[]),
        Self::Regulator(state) => encode(0xAB, &[state as u8]),
        Self::Display(state) => encode(0xAE | state as u8, &[]),
        Self::Phases { phase1, phase2 } => phases(0xB1, phase1, phase2, [2, 3]),
        Self::Clock { oscillator, divider } => power_of_two_clock(oscillator, divider),
        Self::Enhancement { external_vsl, dark_greys } => {
            let vsl = if matches!(external_vsl, Toggle::On) { 0xA0 } else { 0xA2 };
            let greys = if matches!(dark_greys, Toggle::On) { 0xFD } else { 0xB5 };
            encode(0xB4, &[vsl, greys])
        }
        Self::Gpio(gpio0, gpio1) => encode(GPIO, &[(gpio1 as u8) << 2 | gpio0 as u8]),
        Self::SecondPrecharge(clocks) => single(0xB6, "the second pre-charge", clocks, 0, 15),
        Self::GammaTable(table) => Ssd1322::GAMMA.table(&table),
        Self::ApplyGammaTable => encode(APPLY_GAMMA, &[]),
        Self::LinearGamma => encode(LINEAR_GAMMA, &[]),
        Self::PrechargeVoltage(level) => single(0xBB, "the pre-charge voltage", level, 0, 31),
        Self::Vcomh(level) => single(0xBE, "VCOMH", level, 0, 7),
        Self::Contrast(contrast) => encode(CONTRAST, &[contrast]),
        Self::MasterCurrent(current) => single(MASTER, "the master current", current, 0, 15),
        Self::Multiplex(rows) => multiplex(0xCA, rows, 128),
        Self::NormalEnhancementB => encode(0xD1, &[0xA2, 0x20]),
        Self::Lock(state) => lock(state as u8),
    }
}
