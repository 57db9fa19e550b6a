//! The SSD1306's commands, and their bytes.

use super::{CONTRAST, PHASES, PUMP, SCROLL_AREA, VCOMH, com_pins};
use crate::{
    chip::options::{Sideways, Toggle},
    command::{
        encoded::{Encoded, encode, linear_clock, multiplex, phases, single, span},
        wiring::{ComLayout, Scan},
    },
};

/// A command of the SSD1306.
///
/// Those marked *newer silicon* are missing from early chips, which probably run their arguments
/// as commands. The driver sends none of them unless you, or the panel's drive values, ask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 81h: segment current.
    Contrast(u8),
    /// A4h, A5h: lights every pixel, whatever RAM holds.
    AllOn(Toggle),
    /// A6h, A7h: shows the negative.
    Inverse(Toggle),
    /// AEh, AFh: the panel's drivers.
    Display(Toggle),
    /// 26h, 27h: sets up sideways scrolling.
    ScrollSideways {
        /// Which way.
        direction: Sideways,
        /// The first and last page, 0 to 7.
        pages: (u8, u8),
        /// The code for the frames between steps, 0 to 7. Only 4, 5 and 7 (3, 4 and 2 frames)
        /// mean the same on all silicon.
        interval: u8,
    },
    /// 29h, 2Ah: sets up diagonal scrolling.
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
    /// A3h: the rows that scroll vertically.
    ScrollArea {
        /// The rows above them.
        fixed_rows: u8,
        /// How many there are.
        rows: u8,
    },
    /// 2Eh, 2Fh: scrolling as last set up.
    Scrolling(Toggle),
    /// 00h to 0Fh: the low nibble of the column, in page addressing.
    PageColumnLow(u8),
    /// 10h to 17h: the high nibble of the column, in page addressing.
    PageColumnHigh(u8),
    /// B0h to B7h: the page, in page addressing.
    Page(u8),
    /// 20h: how the RAM pointer moves.
    Addressing(Addressing),
    /// 21h: the first and last column, 0 to 127.
    Columns(u8, u8),
    /// 22h: the first and last page, 0 to 7.
    Pages(u8, u8),
    /// 40h to 7Fh: the RAM row shown first, 0 to 63.
    StartLine(u8),
    /// A0h, A1h: which way column addresses run along the segments.
    SegmentScan(Scan),
    /// C0h, C8h: which way the COM lines are scanned.
    ComScan(Scan),
    /// A8h: the rows scanned, 16 to 64.
    Multiplex(u8),
    /// D3h: the shift of the COM lines, 0 to 63.
    Offset(u8),
    /// DAh: how rows reach the COM pads.
    ComLayout(ComLayout),
    /// D5h: the display clock.
    Clock {
        /// 0 to 15; higher is faster.
        oscillator: u8,
        /// 1 to 16.
        divider: u8,
    },
    /// D9h: the drive phases, in clocks.
    Phases {
        /// Discharge, 1 to 15.
        phase1: u8,
        /// Pre-charge, 1 to 15.
        phase2: u8,
    },
    /// DBh: the voltage of unselected rows.
    Vcomh(Vcomh),
    /// E3h: nothing.
    Nop,
    /// 8Dh: the charge pump. Turning it on is refused with an external supply.
    ChargePump(ChargePump),
    /// ADh: the current reference. *Newer silicon.*
    Iref(Iref),
    /// 23h: fading or blinking. *Newer silicon.*
    Fade(Fade),
    /// D6h: shows the top half of RAM at twice the height. *Newer silicon.*
    Zoom(Toggle),
    /// 2Ch, 2Dh: moves part of RAM by one column, once. *Newer silicon.*
    ScrollOneColumn {
        /// Which way.
        direction: Sideways,
        /// The first and last page, 0 to 7.
        pages: (u8, u8),
        /// The first and last column, 0 to 127.
        columns: (u8, u8),
    },
}

/// How the RAM pointer moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Addressing {
    /// Along the window's columns, then to its next page.
    Horizontal = 0,
    /// Down the window's pages, then to its next column.
    Vertical = 1,
    /// Along one page.
    Page = 2,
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

/// Where the segment current's reference comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Iref {
    /// A resistor on the board, as after reset.
    External = 0x00,
    /// The lower internal current.
    InternalLow = 0x10,
    /// The higher internal current. Boards with no resistor are very dim without it.
    InternalHigh = 0x30,
}

/// Contrast that moves by itself. Each number, 0 to 15, slows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fade {
    /// Steady.
    Off,
    /// Fades out once.
    Out(u8),
    /// Fades out and in, over and over.
    Blink(u8),
}

impl Command {
    pub(super) const fn encoded(&self) -> Encoded {
        match *self {
            Self::Contrast(contrast) => encode(CONTRAST, &[contrast]),
            Self::AllOn(state) => encode(0xA4 | state as u8, &[]),
            Self::Inverse(state) => encode(0xA6 | state as u8, &[]),
            Self::Display(state) => encode(0xAE | state as u8, &[]),
            Self::ScrollSideways {
                direction,
                pages: (first, last),
                interval,
            } => encode(0x26 + direction as u8, &[0, first, interval, last, 0, 0xFF])
                .ordered(first, last, 7)
                .within("the scroll interval", interval, 0, 7),
            Self::ScrollDiagonally {
                direction,
                pages: (first, last),
                interval,
                rows,
            } => encode(0x29 + direction as u8, &[0, first, interval, last, rows])
                .ordered(first, last, 7)
                .within("the scroll interval", interval, 0, 7)
                .within("the rows of a scroll step", rows, 0, 63),
            Self::ScrollArea { fixed_rows, rows } => encode(SCROLL_AREA, &[fixed_rows, rows]),
            Self::Scrolling(state) => encode(0x2E | state as u8, &[]),
            Self::PageColumnLow(low) => {
                encode(low, &[]).within("the column's low nibble", low, 0, 15)
            }
            Self::PageColumnHigh(high) => {
                encode(0x10 | high, &[]).within("the column's high nibble", high, 0, 7)
            }
            Self::Page(page) => encode(0xB0 | page, &[]).within("the page", page, 0, 7),
            Self::Addressing(addressing) => encode(0x20, &[addressing as u8]),
            Self::Columns(first, last) => span(0x21, first, last, 127),
            Self::Pages(first, last) => span(0x22, first, last, 7),
            Self::StartLine(line) => encode(0x40 | line, &[]).within("the start line", line, 0, 63),
            Self::SegmentScan(scan) => encode(0xA0 | scan as u8, &[]),
            Self::ComScan(scan) => encode(0xC0 | (scan as u8) << 3, &[]),
            Self::Multiplex(rows) => multiplex(0xA8, rows, 64),
            Self::Offset(offset) => single(0xD3, "the display offset", offset, 0, 63),
            Self::ComLayout(layout) => encode(0xDA, &[com_pins(layout)]),
            Self::Clock {
                oscillator,
                divider,
            } => linear_clock(0xD5, oscillator, divider),
            Self::Phases { phase1, phase2 } => phases(PHASES, phase1, phase2, [1, 1]),
            Self::Vcomh(level) => encode(VCOMH, &[level as u8]),
            Self::Nop => encode(0xE3, &[]),
            Self::ChargePump(output) => encode(PUMP, &[output as u8]),
            Self::Iref(source) => encode(0xAD, &[source as u8]),
            Self::Fade(Fade::Off) => encode(0x23, &[0]),
            Self::Fade(Fade::Out(pace)) => {
                encode(0x23, &[0x20 | pace]).within("the fade", pace, 0, 15)
            }
            Self::Fade(Fade::Blink(pace)) => {
                encode(0x23, &[0x30 | pace]).within("the fade", pace, 0, 15)
            }
            Self::Zoom(state) => encode(0xD6, &[state as u8]),
            Self::ScrollOneColumn {
                direction,
                pages,
                columns,
            } => encode(
                0x2C + direction as u8,
                &[0, pages.0, 1, pages.1, columns.0, columns.1],
            )
            .ordered(pages.0, pages.1, 7)
            .ordered(columns.0, columns.1, 127),
        }
    }
}
