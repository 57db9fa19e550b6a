//! The tables of the SSD1309, SSD1315, SH1106, SH1107, SSD1322 and SSD1331.

use ssd13xx::chip::{sh1106, sh1107, ssd1309, ssd1315, ssd1322, ssd1331};

use super::*;

/// The rows of all mono controllers.
#[rustfmt::skip]
pub(super) const MONO: Table = &[
    (0x00..=0x17, 0), (0x81..=0x81, 1), (0xA0..=0xA1, 0), (0xA4..=0xA7, 0), (0xA8..=0xA8, 1),
    (0xAE..=0xAF, 0), (0xB0..=0xB7, 0), (0xC0..=0xC0, 0), (0xC8..=0xC8, 0), (0xD3..=0xD3, 1),
    (0xD5..=0xD5, 1), (0xD9..=0xD9, 1), (0xDB..=0xDB, 1), (0xE3..=0xE3, 0),
];

#[rustfmt::skip]
const SSD130X: Table = &[
    (0x20..=0x20, 1), (0x21..=0x22, 2), (0x29..=0x2A, 7), (0x2E..=0x2F, 0), (0x40..=0x7F, 0),
    (0xA3..=0xA3, 2), (0xDA..=0xDA, 1),
];

const SH110X: Table = &[(0xAD..=0xAD, 1), (0xE0..=0xE0, 0), (0xEE..=0xEE, 0)];

/// The cases of [`MONO`] that are the same on all of them, for the `Command` in scope.
macro_rules! mono_cases {
    () => {{
        let mut cases = cases![
            Contrast(0x42) => [0x81, 0x42],
            AllOn(On) => [0xA5], AllOn(Off) => [0xA4],
            Inverse(On) => [0xA7], Inverse(Off) => [0xA6],
            Display(Off) => [0xAE], Display(On) => [0xAF],
            SegmentScan(Scan::Reversed) => [0xA1], SegmentScan(Scan::Forward) => [0xA0],
            ComScan(Scan::Reversed) => [0xC8], ComScan(Scan::Forward) => [0xC0],
            Multiplex(16) => [0xA8, 15], Offset(63) => [0xD3, 63],
            Clock { oscillator: 15, divider: 2 } => [0xD5, 0xF1],
            Nop => [0xE3],
        ];
        cases.extend((0..16).map(|low| (PageColumnLow(low), vec![low])));
        cases.extend((0..8).map(|high| (PageColumnHigh(high), vec![0x10 + high])));
        cases.extend((0..8).map(|page| (Page(page), vec![0xB0 + page])));
        cases
    }};
}

/// `own`, and then the cases of [`SSD130X`] and [`MONO`].
macro_rules! ssd130x_cases {
    ($own:expr) => {{
        let mut cases = $own;
        cases.extend(cases![
            ScrollArea { fixed_rows: 8, rows: 56 } => [0xA3, 8, 56],
            ScrollVertically { sideways: None, pages: (2, 3), columns: (4, 99), interval: 5, rows: 55 } => [0x29, 0, 2, 5, 3, 55, 4, 99],
            ScrollVertically { sideways: Some(Right), pages: (2, 3), columns: (4, 99), interval: 5, rows: 2 } => [0x29, 1, 2, 5, 3, 2, 4, 99],
            ScrollVertically { sideways: Some(Left), pages: (0, 7), columns: (0, 127), interval: 7, rows: 1 } => [0x2A, 1, 0, 7, 7, 1, 0, 127],
            Scrolling(On) => [0x2F], Scrolling(Off) => [0x2E],
            ScrollArea { fixed_rows: 0, rows: 64 } => [0xA3, 0, 64],
            Columns(3, 127) => [0x21, 3, 127], Pages(1, 7) => [0x22, 1, 7],
            Command::ComLayout(panel::ComLayout::SequentialSwapped) => [0xDA, 0x22],
            Phases { phase1: 1, phase2: 15 } => [0xD9, 0xF1],
            Addressing(ssd1306::Addressing::Page) => [0x20, 2],
        ]);
        cases.extend(mono_cases!());
        cases.extend((0..64).map(|line| (StartLine(line), vec![0x40 + line])));
        cases
    }};
}

#[test]
#[rustfmt::skip]
fn every_ssd1309_command_is_typed() {
    use ssd1309::Command::{self, *};
    let own: Table = &[(0x26..=0x27, 7), (0x2C..=0x2D, 7), (0xDC..=0xDC, 1), (0xFD..=0xFD, 1)];
    let cases = ssd130x_cases!(cases![
        ScrollSideways { direction: Right, pages: (1, 6), columns: (2, 99), interval: 4 } => [0x26, 0, 1, 4, 6, 0, 2, 99],
        ScrollSideways { direction: Left, pages: (0, 7), columns: (0, 127), interval: 7 } => [0x27, 0, 0, 7, 7, 0, 0, 127],
        ScrollOneColumn { direction: Right, pages: (0, 7), columns: (2, 99) } => [0x2C, 0, 0, 1, 7, 0, 2, 99],
        ScrollOneColumn { direction: Left, pages: (1, 2), columns: (0, 127) } => [0x2D, 0, 1, 1, 2, 0, 0, 127],
        Vcomh(15) => [0xDB, 0x3C], Gpio(GpioMode::High) => [0xDC, 3],
        Lock(On) => [0xFD, 0x16], Lock(Off) => [0xFD, 0x12],
    ]);
    check(panel::Ssd1309_128x64, &[MONO, SSD130X, own].concat(), cases);
}

#[test]
#[rustfmt::skip]
fn every_ssd1315_command_is_typed() {
    use ssd1315::Command::{self, *};
    let own: Table = &[
        (0x23..=0x23, 1), (0x26..=0x27, 6), (0x2C..=0x2D, 6), (0x8D..=0x8D, 1), (0xAD..=0xAD, 1), (0xD6..=0xD6, 1),
    ];
    let cases = ssd130x_cases!(cases![
        ScrollSideways { direction: Right, pages: (1, 6), columns: (2, 99), interval: 4 } => [0x26, 0, 1, 4, 6, 2, 99],
        ScrollSideways { direction: Left, pages: (0, 7), columns: (0, 127), interval: 7 } => [0x27, 0, 0, 7, 7, 0, 127],
        ScrollOneColumn { direction: Right, pages: (0, 7), columns: (2, 99) } => [0x2C, 0, 0, 1, 7, 2, 99],
        ScrollOneColumn { direction: Left, pages: (1, 2), columns: (0, 127) } => [0x2D, 0, 1, 1, 2, 0, 127],
        Vcomh(1) => [0xDB, 0x10], ChargePump(ssd1315::ChargePump::Volts9) => [0x8D, 0x95],
        Iref(ssd1315::Iref::InternalHigh) => [0xAD, 0x30],
        Fade(ssd1315::Fade::Blink(15)) => [0x23, 0x3F], Fade(ssd1315::Fade::Off) => [0x23, 0],
        Zoom(On) => [0xD6, 1], Zoom(Off) => [0xD6, 0],
    ]);
    check(panel::Ssd1315_128x64, &[MONO, SSD130X, own].concat(), cases);
}

#[test]
#[rustfmt::skip]
fn every_sh1106_command_is_typed() {
    use sh1106::{Command::{self, *}, PumpVoltage::*};
    let own: Table = &[(0x18..=0x18, 0), (0x30..=0x33, 0), (0x40..=0x7F, 0), (0xDA..=0xDA, 1)];
    let mut cases = cases![
        PageColumnLow(0) => [0x00], PageColumnHigh(8) => [0x18],
        PumpVoltage(Volts6_4) => [0x30], PumpVoltage(Volts7_4) => [0x31],
        PumpVoltage(Volts8) => [0x32], PumpVoltage(Volts9) => [0x33],
        Display(Off) => [0xAE], ChargePump(Off) => [0xAD, 0x8A], ChargePump(On) => [0xAD, 0x8B],
        Multiplex(1) => [0xA8, 0], Vcomh(0x40) => [0xDB, 0x40],
        Phases { precharge: 15, discharge: 1 } => [0xD9, 0x1F],
        Command::ComLayout(panel::ComLayout::Sequential) => [0xDA, 0x02],
        ReadModifyWrite(On) => [0xE0], ReadModifyWrite(Off) => [0xEE],
    ];
    cases.extend(mono_cases!());
    cases.extend((0..64).map(|line| (StartLine(line), vec![0x40 + line])));
    check(panel::Sh1106_128x64, &[MONO, SH110X, own].concat(), cases);
}

#[test]
#[rustfmt::skip]
fn every_sh1107_command_is_typed() {
    use sh1107::Command::*;
    let own: Table = &[(0x20..=0x21, 0), (0xB8..=0xBF, 0), (0xDC..=0xDC, 1)];
    let mut cases = cases![
        Addressing(Increment::Horizontal) => [0x20], Addressing(Increment::Vertical) => [0x21],
        Display(Off) => [0xAE],
        Converter { state: Off, frequency: 5 } => [0xAD, 0x8A], Converter { state: On, frequency: 7 } => [0xAD, 0x8F],
        Multiplex(128) => [0xA8, 127], Offset(127) => [0xD3, 127], StartLine(127) => [0xDC, 127],
        Phases { precharge: 0, discharge: 2 } => [0xD9, 0x20], Vcomh(0xFF) => [0xDB, 0xFF],
        ReadModifyWrite(On) => [0xE0], ReadModifyWrite(Off) => [0xEE],
    ];
    cases.extend(mono_cases!());
    cases.extend((8..16).map(|page| (Page(page), vec![0xB0 + page])));
    check(panel::Sh1107_128x128, &[MONO, SH110X, own].concat(), cases);
}

#[test]
#[rustfmt::skip]
fn every_ssd1322_command_is_typed() {
    use ssd1322::Command::{self, *};
    let table: Table = &[
        (0x00..=0x00, 0), (0x15..=0x15, 2), (0x5C..=0x5D, 0), (0x75..=0x75, 2), (0xA0..=0xA0, 2),
        (0xA1..=0xA2, 1), (0xA4..=0xA7, 0), (0xA8..=0xA8, 2), (0xA9..=0xA9, 0), (0xAB..=0xAB, 1),
        (0xAE..=0xAF, 0), (0xB1..=0xB1, 1), (0xB3..=0xB3, 1), (0xB4..=0xB4, 2), (0xB5..=0xB6, 1),
        (0xB8..=0xB8, 15), (0xB9..=0xB9, 0), (0xBB..=0xBB, 1), (0xBE..=0xBE, 1), (0xC1..=0xC1, 1),
        (0xC7..=0xC7, 1), (0xCA..=0xCA, 1), (0xD1..=0xD1, 2), (0xFD..=0xFD, 1),
    ];
    let gamma = array::from_fn(|index| 12 * index as u8 + 12);
    let remap = |increment, columns, nibble_swap, rows, com_split, dual_com| {
        Command::Remap { increment, columns, nibble_swap, rows, com_split, dual_com }
    };
    let cases = cases![
        Columns(2, 119) => [0x15, 2, 119], Rows(5, 127) => [0x75, 5, 127],
        WriteRam => [0x5C], ReadRam => [0x5D],
        remap(Increment::Horizontal, Scan::Forward, On, Scan::Reversed, Off, On) => [0xA0, 0x14, 0x11],
        remap(Increment::Vertical, Scan::Reversed, Off, Scan::Forward, On, Off) => [0xA0, 0x23, 0x01],
        StartLine(127) => [0xA1, 127], Offset(96) => [0xA2, 96],
        Output(Shown::AllOff) => [0xA4], Output(Shown::AllOn) => [0xA5],
        Output(Shown::Inverse) => [0xA7], Output(Shown::Normal) => [0xA6],
        PartialRows(3, 40) => [0xA8, 3, 40], AllRows => [0xA9],
        Regulator(On) => [0xAB, 1], Display(Off) => [0xAE], Display(On) => [0xAF],
        Phases { phase1: 2, phase2: 3 } => [0xB1, 0x32],
        Clock { oscillator: 15, divider: 1024 } => [0xB3, 0xFA],
        Enhancement { external_vsl: On, dark_greys: Off } => [0xB4, 0xA0, 0xB5],
        Enhancement { external_vsl: Off, dark_greys: On } => [0xB4, 0xA2, 0xFD],
        Gpio(GpioMode::High, GpioMode::Input) => [0xB5, 0x07], SecondPrecharge(0) => [0xB6, 0],
        GammaTable(gamma) => gamma_bytes(&gamma), ApplyGammaTable => [0x00], LinearGamma => [0xB9],
        PrechargeVoltage(31) => [0xBB, 31], Vcomh(7) => [0xBE, 7],
        Contrast(0x42) => [0xC1, 0x42], MasterCurrent(9) => [0xC7, 9],
        Multiplex(64) => [0xCA, 63], NormalEnhancementB => [0xD1, 0xA2, 0x20],
        Lock(On) => [0xFD, 0x16], Lock(Off) => [0xFD, 0x12],
    ];
    check(panel::Ssd1322_256x64, table, cases);
}

#[test]
#[rustfmt::skip]
fn every_ssd1331_command_is_typed() {
    use ssd1331::Command::*;
    // 0x8B and 0x8C go among the bytes of 0x8A.
    let table: Table = &[
        (0x15..=0x15, 2), (0x21..=0x21, 7), (0x22..=0x22, 10), (0x23..=0x23, 6), (0x24..=0x25, 4),
        (0x26..=0x26, 1), (0x27..=0x27, 5), (0x2E..=0x2F, 0), (0x75..=0x75, 2), (0x81..=0x83, 1),
        (0x87..=0x87, 1), (0x8A..=0x8A, 5), (0xA0..=0xA2, 1), (0xA4..=0xA7, 0), (0xA8..=0xA8, 1),
        (0xAB..=0xAB, 5), (0xAC..=0xAC, 0), (0xAD..=0xAD, 1), (0xAE..=0xAF, 0), (0xB0..=0xB1, 1),
        (0xB3..=0xB3, 1), (0xB8..=0xB8, 32), (0xB9..=0xB9, 0), (0xBB..=0xBB, 1), (0xBC..=0xBD, 0),
        (0xBE..=0xBE, 1), (0xE3..=0xE3, 0), (0xFD..=0xFD, 1),
    ];
    let gamma = array::from_fn(|index| 3 * index as u8 + 32);
    let cases = cases![
        Columns(2, 95) => [0x15, 2, 95], Rows(5, 63) => [0x75, 5, 63],
        ContrastA(1) => [0x81, 1], ContrastB(2) => [0x82, 2], ContrastC(3) => [0x83, 3],
        MasterCurrent(9) => [0x87, 9], SecondPrechargeSpeeds([4, 5, 6]) => [0x8A, 4, 0x8B, 5, 0x8C, 6],
        Output(Shown::AllOn) => [0xA5], Output(Shown::AllOff) => [0xA6],
        Output(Shown::Inverse) => [0xA7], Output(Shown::Normal) => [0xA4],
        DimSettings { contrast: [4, 5, 6], precharge_voltage: 31 } => [0xAB, 0, 4, 5, 6, 31],
        DisplayDim => [0xAC], Display(Off) => [0xAE], ExternalSupply => [0xAD, 0x8E], Display(On) => [0xAF],
        PowerSave(On) => [0xB0, 0x1A], PowerSave(Off) => [0xB0, 0x0B],
        Phases { phase1: 2, phase2: 1 } => [0xB1, 0x12],
        Clock { oscillator: 4, divider: 16 } => [0xB3, 0x4F],
        GammaTable(gamma) => gamma_bytes(&gamma), LinearGamma => [0xB9],
        PrechargeVoltage(31) => [0xBB, 0x3E], Vcomh(31) => [0xBE, 0x3E],
        Nop => [0xE3], NopAlias(0xBC) => [0xBC], NopAlias(0xBD) => [0xBD],
        Lock(On) => [0xFD, 0x16], Lock(Off) => [0xFD, 0x12],
        Line { start: (95, 0), end: (0, 63), color: [63, 2, 1] } => [0x21, 95, 0, 0, 63, 63, 2, 1],
        DrawOptions { fill: On, inverse_copy: On } => [0x26, 0x11],
        Rectangle { start: (0, 1), end: (95, 63), outline: [1, 2, 3], fill: [4, 5, 6] } => [0x22, 0, 1, 95, 63, 1, 2, 3, 4, 5, 6],
        Copy { start: (0, 1), end: (9, 10), to: (86, 54) } => [0x23, 0, 1, 9, 10, 86, 54],
        Dim((1, 2), (3, 4)) => [0x24, 1, 2, 3, 4], Clear((5, 6), (7, 8)) => [0x25, 5, 6, 7, 8],
        Scroll { column_step: 95, first_row: 2, rows: 62, row_step: 63, interval: 3 } => [0x27, 95, 2, 62, 63, 3],
        Scrolling(On) => [0x2F], Scrolling(Off) => [0x2E],
        Remap(REMAP) => [0xA0, 0xB5],
        StartLine(63) => [0xA1, 63], Offset(4) => [0xA2, 4], Multiplex(16) => [0xA8, 15],
    ];
    check(panel::Ssd1331_96x64, table, cases);
}
