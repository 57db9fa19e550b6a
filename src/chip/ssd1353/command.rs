//! The SSD1353's commands, and their bytes.

use super::{
    CONTRASTS, DIM_SETTINGS, DISPLAY_DIM, MASTER, OUTPUTS, PRECHARGE, RESET, SCROLL, SCROLL_AREA,
    Ssd1353, accelerator::Drawing,
};
use crate::{
    chip::{color::Remap, gamma::Rules, options::Toggle},
    command::{
        encoded::{Encoded, encode, linear_clock, lock, multiplex, phases, single, span},
        opcode::LINEAR_GAMMA,
        output::Output,
    },
};

/// A command of the SSD1353.
///
/// The OTP write, C0h, is left out: it is irreversible and its arguments are undocumented. The
/// driver never sends it, and refuses it as a raw command.
///
/// Positions are a column (0 to 159) and a row (0 to 131) of RAM. Colours are C, B and A, the
/// order in which pixels are sent, from 0 to 63 whatever the pixel format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: the first and last column.
    Columns(u8, u8),
    /// 75h: the first and last row.
    Rows(u8, u8),
    /// 5Ch: starts a write to RAM.
    WriteRam,
    /// 5Dh: starts a read from RAM.
    ReadRam,
    /// 81h: the segment current of colour A.
    ContrastA(u8),
    /// 82h: the segment current of colour B.
    ContrastB(u8),
    /// 83h: the segment current of colour C.
    ContrastC(u8),
    /// 87h: scales all three currents, 0 to 15, for n + 1 sixteenths.
    MasterCurrent(u8),
    /// 8Ah: the speed of the second pre-charge, from 0 (slowest) to 3.
    SecondPrechargeSpeed(u8),
    /// A0h: how RAM maps to the panel.
    Remap(Remap),
    /// A1h: the RAM row shown first.
    StartLine(u8),
    /// A2h: the shift of the COM lines, 0 to 131.
    Offset(u8),
    /// A4h to A7h: what the panel makes of RAM.
    Output(Output),
    /// A8h: the rows scanned, 16 to 132.
    Multiplex(u8),
    /// ABh: the drive in dim mode.
    DimSettings {
        /// The segment currents of colours A, B and C.
        contrast: [u8; 3],
        /// The pre-charge voltage, 0 to 31.
        precharge_voltage: u8,
    },
    /// ACh: turns the display on in dim mode.
    DisplayDim,
    /// AEh, AFh: the panel's drivers.
    Display(Toggle),
    /// B1h: the drive phases.
    Phases {
        /// Discharge, 1 to 15, for 2n + 1 clocks.
        phase1: u8,
        /// Pre-charge, 2 to 15 clocks.
        phase2: u8,
    },
    /// B3h: the display clock.
    Clock {
        /// 0 to 15; higher is faster.
        oscillator: u8,
        /// 1 to 16.
        divider: u8,
    },
    /// B4h: the second pre-charge, 0 to 15 clocks.
    SecondPrecharge(u8),
    /// B8h: the pulse widths of levels 1 to 63, rising strictly from 1. Levels up to 7, 15, 31 and
    /// 63 go no higher than 15, 31, 63 and 127.
    GammaTable([u8; 63]),
    /// B9h: the built-in pulse widths.
    LinearGamma,
    /// BBh: the pre-charge voltage, from 0 (0.1 of the supply) to 31 (0.55).
    PrechargeVoltage(u8),
    /// BEh: the voltage of unselected rows, from 0 (0.51 of the supply) to 15 (0.84).
    Vcomh(u8),
    /// E2h: resets the controller. The driver's next call sets it up again.
    Reset,
    /// E3h: nothing.
    Nop,
    /// FDh: makes the controller ignore everything but this command.
    Lock(Toggle),
    /// 21h: draws a line.
    Line {
        /// One end.
        start: (u8, u8),
        /// The other end.
        end: (u8, u8),
        /// Its colour.
        color: [u8; 3],
    },
    /// 22h: draws a rectangle, at least two pixels each way.
    Rectangle {
        /// The first corner.
        start: (u8, u8),
        /// The last corner.
        end: (u8, u8),
        /// The colour of its edge.
        outline: [u8; 3],
        /// The colour inside, if [`DrawOptions`](Self::DrawOptions) says to fill.
        fill: [u8; 3],
    },
    /// 23h: copies an area.
    Copy {
        /// The first corner.
        start: (u8, u8),
        /// The last corner.
        end: (u8, u8),
        /// Where the first corner goes.
        to: (u8, u8),
    },
    /// 24h: divides the levels above 15 by four, from the first corner to the last.
    Dim((u8, u8), (u8, u8)),
    /// 25h: blackens an area, from the first corner to the last.
    Clear((u8, u8), (u8, u8)),
    /// 26h: how the accelerator draws.
    DrawOptions {
        /// Fills rectangles.
        fill: Toggle,
        /// Inverts what it copies.
        inverse_copy: Toggle,
    },
    /// 27h: sets up scrolling.
    Scroll {
        /// The columns moved in a step, 0 to 131.
        column_step: u8,
        /// The first row that moves sideways.
        first_row: u8,
        /// How many rows move sideways, to row 131 at most.
        rows: u8,
        /// The rows moved in a step, 0 to 131.
        row_step: u8,
        /// 0 to 3, for 3, 5, 50 and 100 frames between steps.
        interval: u8,
    },
    /// A3h: the rows that scroll vertically. The start line must be 0.
    ScrollArea {
        /// The rows above them.
        fixed_rows: u8,
        /// How many there are.
        rows: u8,
    },
    /// 2Eh, 2Fh: scrolling as last set up.
    Scrolling(Toggle),
}

const LAST_COLUMN: u8 = 159;
const LAST_ROW: u8 = 131;

const LAST: (u8, u8) = (LAST_COLUMN, LAST_ROW);

impl Command {
    pub(super) const fn encoded(&self) -> Encoded {
        match *self {
            Self::Columns(first, last) => span(0x15, first, last, LAST_COLUMN),
            Self::Rows(first, last) => span(0x75, first, last, LAST_ROW),
            Self::WriteRam => encode(0x5C, &[]),
            Self::ReadRam => encode(0x5D, &[]),
            Self::ContrastA(contrast) => encode(CONTRASTS[0], &[contrast]),
            Self::ContrastB(contrast) => encode(CONTRASTS[1], &[contrast]),
            Self::ContrastC(contrast) => encode(CONTRASTS[2], &[contrast]),
            Self::MasterCurrent(current) => single(MASTER, "the master current", current, 0, 15),
            Self::SecondPrechargeSpeed(speed) => single(0x8A, "the pre-charge speed", speed, 0, 3),
            Self::Remap(remap) => remap.encoded(),
            Self::StartLine(line) => single(0xA1, "the start line", line, 0, LAST_ROW),
            Self::Offset(offset) => single(0xA2, "the display offset", offset, 0, LAST_ROW),
            Self::Output(output) => output.encoded(OUTPUTS),
            Self::Multiplex(rows) => multiplex(0xA8, rows, 132),
            Self::DimSettings {
                contrast: [a, b, c],
                precharge_voltage,
            } => encode(DIM_SETTINGS, &[0, a, b, c, precharge_voltage]).within(
                "the pre-charge voltage",
                precharge_voltage,
                0,
                31,
            ),
            Self::DisplayDim => encode(DISPLAY_DIM, &[]),
            Self::Display(state) => encode(0xAE | state as u8, &[]),
            Self::Phases { phase1, phase2 } => phases(0xB1, phase1, phase2, [1, 2]),
            Self::Clock {
                oscillator,
                divider,
            } => linear_clock(0xB3, oscillator, divider),
            Self::SecondPrecharge(clocks) => single(0xB4, "the second pre-charge", clocks, 0, 15),
            Self::GammaTable(table) => Ssd1353::GAMMA.table(&table),
            Self::LinearGamma => encode(LINEAR_GAMMA, &[]),
            Self::PrechargeVoltage(level) => {
                encode(PRECHARGE, &[level << 1]).within("the pre-charge voltage", level, 0, 31)
            }
            Self::Vcomh(level) => encode(0xBE, &[level << 2]).within("VCOMH", level, 0, 15),
            Self::Reset => encode(RESET, &[]),
            Self::Nop => encode(0xE3, &[]),
            Self::Lock(state) => lock(state as u8),
            Self::Line { start, end, color } => Drawing::Line(start, end, color).encoded(LAST),
            Self::Rectangle {
                start,
                end,
                outline,
                fill,
            } => Drawing::Rectangle(start, end, outline, fill).encoded(LAST),
            Self::Copy { start, end, to } => Drawing::Copy(start, end, to).encoded(LAST),
            Self::Dim(start, end) => Drawing::Dim(start, end).encoded(LAST),
            Self::Clear(start, end) => Drawing::Clear(start, end).encoded(LAST),
            Self::DrawOptions { fill, inverse_copy } => {
                Drawing::Options { fill, inverse_copy }.encoded(LAST)
            }
            Self::Scroll {
                column_step,
                first_row,
                rows,
                row_step,
                interval,
            } => encode(SCROLL, &[column_step, first_row, rows, row_step, interval])
                .within("the columns of a scroll step", column_step, 0, 131)
                .within("the first scrolled row", first_row, 0, LAST_ROW)
                .within(
                    "the scrolled rows",
                    rows,
                    0,
                    132u8.saturating_sub(first_row),
                )
                .within("the rows of a scroll step", row_step, 0, LAST_ROW)
                .within("the scroll interval", interval, 0, 3),
            Self::ScrollArea { fixed_rows, rows } => encode(SCROLL_AREA, &[fixed_rows, rows]),
            Self::Scrolling(state) => encode(0x2E | state as u8, &[]),
        }
    }
}
