//! The SSD1351's commands, and their bytes.

use super::{CONTRAST, FUNCTIONS, MASTER, SCROLL, Ssd1351, width_bits};
use crate::{
    Refusal,
    chip::{
        color::Remap,
        family::write_ram::OUTPUTS,
        gamma::Rules,
        options::{GpioMode, Toggle},
    },
    command::{
        encoded::{Encoded, encode, lock, multiplex, phases, power_of_two_clock, single, span},
        opcode::{GPIO, LINEAR_GAMMA},
        output::Output,
    },
};

/// A command of the SSD1351.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 0x15: the first and last column, 0 to 127.
    Columns(u8, u8),
    /// 0x75: the first and last row, 0 to 127.
    Rows(u8, u8),
    /// 0x5C: starts a write to RAM.
    WriteRam,
    /// 0x5D: starts a read from RAM.
    ReadRam,
    /// 0xA0: how RAM maps to the panel.
    Remap(Remap),
    /// 0xA1: the RAM row shown first, 0 to 127.
    StartLine(u8),
    /// 0xA2: the shift of the COM lines, 0 to 127.
    Offset(u8),
    /// 0xA4 to 0xA7: normal, inverse, all on or all off.
    Output(Output),
    /// 0xAB: function selection.
    Functions {
        /// The logic regulator. Off needs the display off, and counts as sleep.
        regulator: Toggle,
        /// The data lines of a parallel bus: 8, 16 or 18.
        lines: u8,
    },
    /// 0xAE, 0xAF: the panel's drivers.
    Display(Toggle),
    /// 0xB1: the drive phases.
    Phases {
        /// Discharge, 2 to 15, for 2n + 1 clocks.
        phase1: u8,
        /// Pre-charge, 3 to 15 clocks.
        phase2: u8,
    },
    /// 0xB2: display enhancement.
    Enhancement(Toggle),
    /// 0xB3: the display clock.
    Clock {
        /// 0 to 15; higher is faster.
        oscillator: u8,
        /// A power of two, from 1 to 1024.
        divider: u16,
    },
    /// 0xB4: takes the segment low voltage from outside, the only valid choice.
    ExternalVsl,
    /// 0xB5: the controller's own pins, GPIO0 and GPIO1.
    Gpio(GpioMode, GpioMode),
    /// 0xB6: the second pre-charge, 1 to 15 clocks.
    SecondPrecharge(u8),
    /// 0xB8: the pulse widths of levels 1 to 63, rising strictly to at most 180.
    GammaTable([u8; 63]),
    /// 0xB9: the built-in pulse widths.
    LinearGamma,
    /// 0xBB: the pre-charge voltage, from 0 (0.2 of the supply) to 31 (0.6).
    PrechargeVoltage(u8),
    /// 0xBE: the voltage of unselected rows, from 0 (0.72 of the supply) to 7 (0.86).
    Vcomh(u8),
    /// 0xC1: the segment currents of colours A, B and C.
    Contrast(u8, u8, u8),
    /// 0xC7: scales all three currents, 0 to 15, for n + 1 sixteenths.
    MasterCurrent(u8),
    /// 0xCA: the rows scanned, 16 to 128.
    Multiplex(u8),
    /// 0xE3: nothing.
    Nop,
    /// 0xAD, 0xB0 or 0xD1: nothing, by another opcode.
    NopAlias(u8),
    /// 0xFD 0x12, 0x16: makes the controller ignore everything but 0xFD.
    Lock(Toggle),
    /// 0xFD 0xB1, 0xB0: makes it ignore 0xA2, 0xB1, 0xB3, 0xBB, 0xBE and 0xC1. The driver needs
    /// those, so its next call lifts this.
    Restrict(Toggle),
    /// 0x96: sets up sideways scrolling.
    ScrollSideways {
        /// Which way.
        step: ScrollStep,
        /// The first row that moves.
        first_row: u8,
        /// How many rows move, to row 127 at most.
        rows: u8,
        /// 1 (normal) to 3 (slowest).
        interval: u8,
    },
    /// 0x9E, 0x9F: scrolling as last set up.
    Scrolling(Toggle),
}

/// Which way the SSD1351 scrolls, a column at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ScrollStep {
    /// Not at all.
    None = 0x00,
    /// Towards SEG127.
    TowardsLastSegment = 0x01,
    /// Towards SEG0.
    TowardsFirstSegment = 0xFF,
}

impl Command {
    pub(super) const fn encoded(&self) -> Encoded {
        match *self {
            Self::Columns(first, last) => span(0x15, first, last, 127),
            Self::Rows(first, last) => span(0x75, first, last, 127),
            Self::WriteRam => encode(0x5C, &[]),
            Self::ReadRam => encode(0x5D, &[]),
            Self::Remap(remap) => remap.encoded_without_extras(),
            Self::StartLine(line) => single(0xA1, "the start line", line, 0, 127),
            Self::Offset(offset) => single(0xA2, "the display offset", offset, 0, 127),
            Self::Output(output) => output.encoded(OUTPUTS),
            Self::Functions { regulator, lines } => {
                let command = encode(FUNCTIONS, &[width_bits(lines) | regulator as u8]);
                match lines {
                    8 | 16 | 18 => command,
                    _ => command.refuse(Refusal::Unsupported(
                        "the SSD1351 has 8, 16 or 18 data lines",
                    )),
                }
            }
            Self::Display(state) => encode(0xAE | state as u8, &[]),
            Self::Phases { phase1, phase2 } => phases(0xB1, phase1, phase2, [2, 3]),
            Self::Enhancement(state) => encode(0xB2, &[0xA4 * state as u8, 0, 0]),
            Self::Clock {
                oscillator,
                divider,
            } => power_of_two_clock(oscillator, divider),
            Self::ExternalVsl => encode(0xB4, &[0xA0, 0xB5, 0x55]),
            Self::Gpio(gpio0, gpio1) => encode(GPIO, &[(gpio1 as u8) << 2 | gpio0 as u8]),
            Self::SecondPrecharge(clocks) => single(0xB6, "the second pre-charge", clocks, 1, 15),
            Self::GammaTable(table) => Ssd1351::GAMMA.table(&table),
            Self::LinearGamma => encode(LINEAR_GAMMA, &[]),
            Self::PrechargeVoltage(level) => single(0xBB, "the pre-charge voltage", level, 0, 31),
            Self::Vcomh(level) => single(0xBE, "VCOMH", level, 0, 7),
            Self::Contrast(a, b, c) => encode(CONTRAST, &[a, b, c]),
            Self::MasterCurrent(current) => single(MASTER, "the master current", current, 0, 15),
            Self::Multiplex(rows) => multiplex(0xCA, rows, 128),
            Self::Nop => encode(0xE3, &[]),
            Self::NopAlias(opcode @ (0xAD | 0xB0 | 0xD1)) => encode(opcode, &[]),
            Self::NopAlias(opcode) => encode(opcode, &[]).refuse(Refusal::Unsupported(
                "the SSD1351's other NOPs are 0xAD, 0xB0 and 0xD1",
            )),
            Self::Lock(state) => lock(state as u8),
            Self::Restrict(state) => encode(0xFD, &[0xB1 - state as u8]),
            Self::ScrollSideways {
                step,
                first_row,
                rows,
                interval,
            } => encode(SCROLL, &[step as u8, first_row, rows, 0, interval])
                .within("the first scrolled row", first_row, 0, 127)
                .within(
                    "the scrolled rows",
                    rows,
                    0,
                    128u8.saturating_sub(first_row),
                )
                .within("the scroll interval", interval, 1, 3),
            Self::Scrolling(state) => encode(0x9E | state as u8, &[]),
        }
    }
}
