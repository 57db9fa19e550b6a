//! The SSD1327's commands, and their bytes.

use super::{CONTRAST, OUTPUTS, PHASES, PRECHARGE, Ssd1327};
use crate::{
    Refusal,
    chip::{
        gamma::Rules,
        options::{GpioMode, Increment, Sideways, Toggle},
    },
    command::{
        encoded::{Encoded, encode, linear_clock, lock, multiplex, phases, single, span},
        opcode::{GPIO, LINEAR_GAMMA},
        output::Output,
        wiring::Scan,
    },
};

/// A command of the SSD1327.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 0x15: the first and last column of bytes, 0 to 63.
    Columns(u8, u8),
    /// 0x75: the first and last row, 0 to 127.
    Rows(u8, u8),
    /// 0x81: segment current.
    Contrast(u8),
    /// 0xA0: how RAM maps to the panel.
    Remap {
        /// Which way column addresses run along the segments.
        columns: Scan,
        /// Exchanges the two pixels of each byte.
        nibble_swap: Toggle,
        /// Which way the RAM pointer moves first.
        increment: Increment,
        /// Which way the COM lines are scanned.
        rows: Scan,
        /// Alternates rows between the COM pads of the two sides.
        com_split: Toggle,
    },
    /// 0xA1: the RAM row shown first, 0 to 127.
    StartLine(u8),
    /// 0xA2: the shift of the COM lines, 0 to 127.
    Offset(u8),
    /// 0xA4 to 0xA7: normal, inverse, all on or all off.
    Output(Output),
    /// 0xA8: the rows scanned, 16 to 128.
    Multiplex(u8),
    /// 0xAB: the logic regulator. Off needs the display off, and counts as sleep.
    Regulator(Toggle),
    /// 0xAE, 0xAF: the panel's drivers.
    Display(Toggle),
    /// 0xB1: the drive phases, in clocks. Their sum must be below the widest gamma pulse.
    Phases {
        /// Discharge, 1 to 15.
        phase1: u8,
        /// Pre-charge, 1 to 15.
        phase2: u8,
    },
    /// 0xB2: nothing.
    Nop,
    /// 0x84 to 0x86, or 0xBB: nothing, by another opcode.
    NopAlias(u8),
    /// 0xB3: the display clock.
    Clock {
        /// 0 to 15; higher is faster.
        oscillator: u8,
        /// 1 to 16.
        divider: u8,
    },
    /// 0xB5: the controller's own pin.
    Gpio(GpioMode),
    /// 0xB6: the second pre-charge, 1 to 15 clocks.
    SecondPrecharge(u8),
    /// 0xB8: the pulse widths of levels 1 to 15, rising strictly from 1 to at most 63.
    GammaTable([u8; 15]),
    /// 0xB9: the built-in pulse widths. Level 1 may look black with them.
    LinearGamma,
    /// 0xBC: the pre-charge voltage, from 0 (0.2 of the supply) to 7 (0.613), or 8 for VCOMH.
    PrechargeVoltage(u8),
    /// 0xBE: the voltage of unselected rows, from 0 (0.72 of the supply) to 7 (0.86).
    Vcomh(u8),
    /// 0xD5: function selection B.
    Functions {
        /// The second pre-charge.
        second_precharge: Toggle,
        /// An external segment low voltage.
        external_vsl: Toggle,
    },
    /// 0xFD: makes the controller ignore everything but this command.
    Lock(Toggle),
    /// 0x26, 0x27: sets up sideways scrolling.
    ScrollSideways {
        /// Which way.
        direction: Sideways,
        /// The first and last row, 0 to 127.
        rows: (u8, u8),
        /// The first and last column of bytes, 0 to 63.
        columns: (u8, u8),
        /// The code for the frames between steps, 0 to 7.
        interval: u8,
    },
    /// 0x2E, 0x2F: scrolling as last set up.
    Scrolling(Toggle),
}

impl Command {
    pub(super) const fn encoded(&self) -> Encoded {
        match *self {
            Self::Columns(first, last) => span(0x15, first, last, 63),
            Self::Rows(first, last) => span(0x75, first, last, 127),
            Self::Contrast(contrast) => encode(CONTRAST, &[contrast]),
            Self::Remap {
                columns,
                nibble_swap,
                increment,
                rows,
                com_split,
            } => {
                let bits = columns as u8
                    | (nibble_swap as u8) << 1
                    | (increment as u8) << 2
                    | (rows as u8) << 4
                    | (com_split as u8) << 6;
                encode(0xA0, &[bits])
            }
            Self::StartLine(line) => single(0xA1, "the start line", line, 0, 127),
            Self::Offset(offset) => single(0xA2, "the display offset", offset, 0, 127),
            Self::Output(output) => output.encoded(OUTPUTS),
            Self::Multiplex(rows) => multiplex(0xA8, rows, 128),
            Self::Regulator(state) => encode(0xAB, &[state as u8]),
            Self::Display(state) => encode(0xAE | state as u8, &[]),
            Self::Phases { phase1, phase2 } => phases(PHASES, phase1, phase2, [1, 1]),
            Self::Nop => encode(0xB2, &[]),
            Self::NopAlias(opcode @ (0x84..=0x86 | 0xBB)) => encode(opcode, &[]),
            Self::NopAlias(opcode) => encode(opcode, &[]).refuse(Refusal::Unsupported(
                "the SSD1327's other NOPs are 0x84 to 0x86 and 0xBB",
            )),
            Self::Clock {
                oscillator,
                divider,
            } => linear_clock(0xB3, oscillator, divider),
            Self::Gpio(mode) => encode(GPIO, &[mode as u8]),
            Self::SecondPrecharge(clocks) => single(0xB6, "the second pre-charge", clocks, 1, 15),
            Self::GammaTable(table) => Ssd1327::GAMMA.table(&table),
            Self::LinearGamma => encode(LINEAR_GAMMA, &[]),
            Self::PrechargeVoltage(level) => {
                single(PRECHARGE, "the pre-charge voltage", level, 0, 8)
            }
            Self::Vcomh(level) => single(0xBE, "VCOMH", level, 0, 7),
            Self::Functions {
                second_precharge,
                external_vsl,
            } => encode(
                0xD5,
                &[0x60 | (second_precharge as u8) << 1 | external_vsl as u8],
            ),
            Self::Lock(state) => lock(state as u8),
            Self::ScrollSideways {
                direction,
                rows,
                columns,
                interval,
            } => {
                let arguments = [0, rows.0, interval, rows.1, columns.0, columns.1, 0];
                encode(0x26 + direction as u8, &arguments)
                    .ordered(rows.0, rows.1, 127)
                    .ordered(columns.0, columns.1, 63)
                    .within("the scroll interval", interval, 0, 7)
            }
            Self::Scrolling(state) => encode(0x2E | state as u8, &[]),
        }
    }
}
