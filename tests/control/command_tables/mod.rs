//! Every row of the command tables has a typed command, which the chip accepts.

use std::{array, collections::BTreeSet, ops::RangeInclusive};

use ssd13xx::{
    chip::{
        ColorDepth, Controller, GpioMode, Increment, Output as Shown, Remap,
        Sideways::{Left, Right},
        Toggle::{Off, On},
        ssd1306, ssd1327, ssd1351, ssd1353,
    },
    panel::{self, ColorOrder, ComLayout, Scan},
};

use crate::support::{OnSpi, UPRIGHT, commands, showing};

/// Opcodes, and how many arguments each takes.
type Table<'a> = &'a [(RangeInclusive<u8>, usize)];

/// The sheet lists 0x18 to 0x1F too, but they name columns that do not exist. From 0x8D on are the
/// commands that it omits.
#[rustfmt::skip]
const SSD1306: Table = &[
    (0x81..=0x81, 1), (0xA4..=0xA7, 0), (0xAE..=0xAF, 0),
    (0x26..=0x27, 6), (0x29..=0x2A, 5), (0x2E..=0x2F, 0), (0xA3..=0xA3, 2),
    (0x00..=0x17, 0), (0x20..=0x20, 1), (0x21..=0x22, 2), (0xB0..=0xB7, 0),
    (0x40..=0x7F, 0), (0xA0..=0xA1, 0), (0xA8..=0xA8, 1), (0xC0..=0xC0, 0), (0xC8..=0xC8, 0),
    (0xD3..=0xD3, 1), (0xDA..=0xDA, 1), (0xD5..=0xD5, 1), (0xD9..=0xD9, 1), (0xDB..=0xDB, 1),
    (0xE3..=0xE3, 0),
    (0x8D..=0x8D, 1), (0xAD..=0xAD, 1), (0x23..=0x23, 1), (0xD6..=0xD6, 1), (0x2C..=0x2D, 6),
];

#[rustfmt::skip]
const SSD1327: Table = &[
    (0x15..=0x15, 2), (0x75..=0x75, 2), (0x81..=0x81, 1), (0x84..=0x86, 0), (0xA0..=0xA2, 1),
    (0xA4..=0xA7, 0), (0xA8..=0xA8, 1), (0xAB..=0xAB, 1), (0xAE..=0xAF, 0), (0xB1..=0xB1, 1),
    (0xB2..=0xB2, 0), (0xB3..=0xB3, 1), (0xB5..=0xB6, 1), (0xB8..=0xB8, 15), (0xB9..=0xB9, 0),
    (0xBB..=0xBB, 0), (0xBC..=0xBC, 1), (0xBE..=0xBE, 1), (0xD5..=0xD5, 1), (0xFD..=0xFD, 1),
    (0x26..=0x27, 7), (0x2E..=0x2F, 0),
];

#[rustfmt::skip]
const SSD1351: Table = &[
    (0x15..=0x15, 2), (0x75..=0x75, 2), (0x5C..=0x5D, 0), (0xA0..=0xA2, 1), (0xA4..=0xA7, 0),
    (0xAB..=0xAB, 1), (0xAD..=0xB0, 0), (0xB1..=0xB1, 1), (0xB2..=0xB2, 3), (0xB3..=0xB3, 1),
    (0xB4..=0xB4, 3), (0xB5..=0xB6, 1), (0xB8..=0xB8, 63), (0xB9..=0xB9, 0), (0xBB..=0xBB, 1),
    (0xBE..=0xBE, 1), (0xC1..=0xC1, 3), (0xC7..=0xC7, 1), (0xCA..=0xCA, 1), (0xD1..=0xD1, 0),
    (0xE3..=0xE3, 0), (0xFD..=0xFD, 1),
    (0x96..=0x96, 5), (0x9E..=0x9F, 0),
];

/// All but 0xC0, the OTP write.
#[rustfmt::skip]
const SSD1353: Table = &[
    (0x15..=0x15, 2), (0x5C..=0x5D, 0), (0x75..=0x75, 2), (0x81..=0x83, 1), (0x87..=0x87, 1),
    (0x8A..=0x8A, 1), (0xA0..=0xA2, 1), (0xA4..=0xA7, 0), (0xA8..=0xA8, 1), (0xAB..=0xAB, 5),
    (0xAC..=0xAC, 0), (0xAE..=0xAF, 0), (0xB1..=0xB1, 1), (0xB3..=0xB4, 1), (0xB8..=0xB8, 63),
    (0xB9..=0xB9, 0), (0xBB..=0xBB, 1), (0xBE..=0xBE, 1), (0xE2..=0xE3, 0), (0xFD..=0xFD, 1),
    (0x21..=0x21, 7), (0x22..=0x22, 10), (0x23..=0x23, 6), (0x24..=0x25, 4), (0x26..=0x26, 1),
    (0x27..=0x27, 5), (0x2E..=0x2F, 0), (0xA3..=0xA3, 2),
];

/// Pairs each command with the bytes that the datasheet gives for it.
macro_rules! cases {
    ($($command:expr => $bytes:expr,)*) => {
        vec![$(($command, $bytes.to_vec())),*]
    };
}

#[macro_use]
mod relatives;
mod ssd1305;

type Cases<P> = Vec<(<<P as panel::Panel>::Chip as Controller>::Command, Vec<u8>)>;

/// Sends `cases` in order, typed and then raw. They end with the output and the lock as they began.
fn check<P: OnSpi>(panel: P, table: Table<'_>, cases: Cases<P>) {
    let [(sim, mut display, reference), (raw_sim, mut raw, _)] =
        [(); 2].map(|()| showing(panel, UPRIGHT));
    let mut typed = BTreeSet::new();
    for (command, bytes) in cases {
        let (opcode, arguments) = bytes.split_first().unwrap();
        display.send(command, &mut sim.delay()).unwrap();
        let mut sent = commands(&sim);
        // NOPs give a scroll set-up the seven arguments that the SSD1306's substitutes take.
        if sim.glass().chip() == ssd13xx_sim::Chip::Ssd1306 && (0x26..=0x2D).contains(opcode) {
            let nops = sent.split_off(sent.len() - (7 - arguments.len()));
            assert!(nops.iter().all(|nop| nop == &[0xE3]), "{nops:02X?}");
        }
        // The SSD1322 needs 0x00 to apply a table, and the SSD1331's three speeds go as one.
        match (sim.glass().chip(), opcode) {
            (ssd13xx_sim::Chip::Ssd1322, 0xB8) => assert_eq!(sent.pop(), Some(vec![0x00])),
            (ssd13xx_sim::Chip::Ssd1331, 0x8A) => sent = vec![sent[sent.len() - 3..].concat()],
            _ => {}
        }
        raw.send_raw(*opcode, arguments, &mut raw_sim.delay())
            .unwrap();
        assert_eq!(sent.last(), Some(&bytes));
        assert_eq!(sim.violations(), [], "{bytes:02X?}");
        typed.insert((*opcode, arguments.len()));
    }
    assert_eq!(raw_sim.words(), sim.words());

    let rows = table.iter().cloned();
    let listed: BTreeSet<_> = rows
        .flat_map(|(opcodes, count)| opcodes.map(move |opcode| (opcode, count)))
        .collect();
    let unmatched: Vec<_> = listed.symmetric_difference(&typed).collect();
    assert!(unmatched.is_empty(), "{unmatched:02X?}");

    display.flush().unwrap();
    reference.assert_shown_cleanly(&sim);
}

fn gamma_bytes(table: &[u8]) -> Vec<u8> {
    [&[0xB8], table].concat()
}

const REMAP: Remap = Remap {
    increment: Increment::Vertical,
    columns: Scan::Forward,
    rows: Scan::Reversed,
    color_order: ColorOrder::Rgb,
    com_layout: ComLayout::Alternating,
    depth: ColorDepth::Colors262k,
};

#[test]
#[rustfmt::skip]
fn every_ssd1306_command_is_typed() {
    use ssd1306::Command::{self, *};
    let mut cases = cases![
        Contrast(0x42) => [0x81, 0x42],
        AllOn(On) => [0xA5], AllOn(Off) => [0xA4],
        Inverse(On) => [0xA7], Inverse(Off) => [0xA6],
        Display(Off) => [0xAE], Display(On) => [0xAF],
        ScrollSideways { direction: Right, pages: (1, 6), interval: 4 } => [0x26, 0, 1, 4, 6, 0, 0xFF],
        ScrollSideways { direction: Left, pages: (0, 7), interval: 7 } => [0x27, 0, 0, 7, 7, 0, 0xFF],
        ScrollArea { fixed_rows: 8, rows: 56 } => [0xA3, 8, 56],
        ScrollDiagonally { direction: Right, pages: (2, 3), interval: 5, rows: 55 } => [0x29, 0, 2, 5, 3, 55],
        ScrollDiagonally { direction: Left, pages: (0, 7), interval: 7, rows: 1 } => [0x2A, 0, 0, 7, 7, 1],
        Scrolling(On) => [0x2F], Scrolling(Off) => [0x2E],
        Columns(3, 127) => [0x21, 3, 127], Pages(1, 7) => [0x22, 1, 7],
        SegmentScan(Scan::Reversed) => [0xA1], SegmentScan(Scan::Forward) => [0xA0],
        ComScan(Scan::Reversed) => [0xC8], ComScan(Scan::Forward) => [0xC0],
        Multiplex(16) => [0xA8, 15], Offset(63) => [0xD3, 63],
        Command::ComLayout(panel::ComLayout::SequentialSwapped) => [0xDA, 0x22],
        Clock { oscillator: 15, divider: 2 } => [0xD5, 0xF1],
        Phases { phase1: 1, phase2: 15 } => [0xD9, 0xF1],
        Vcomh(ssd1306::Vcomh::Percent83) => [0xDB, 0x30],
        Nop => [0xE3],
        ChargePump(ssd1306::ChargePump::Volts9) => [0x8D, 0x95],
        Iref(ssd1306::Iref::InternalLow) => [0xAD, 0x10],
        Fade(ssd1306::Fade::Out(3)) => [0x23, 0x23], Fade(ssd1306::Fade::Blink(15)) => [0x23, 0x3F],
        Fade(ssd1306::Fade::Off) => [0x23, 0],
        Zoom(On) => [0xD6, 1], Zoom(Off) => [0xD6, 0],
        ScrollOneColumn { direction: Right, pages: (0, 7), columns: (2, 99) } => [0x2C, 0, 0, 1, 7, 2, 99],
        ScrollOneColumn { direction: Left, pages: (1, 2), columns: (0, 127) } => [0x2D, 0, 1, 1, 2, 0, 127],
        Addressing(ssd1306::Addressing::Page) => [0x20, 2],
    ];
    cases.extend((0..16).map(|low| (PageColumnLow(low), vec![low])));
    cases.extend((0..8).map(|high| (PageColumnHigh(high), vec![0x10 + high])));
    cases.extend((0..8).map(|page| (Page(page), vec![0xB0 + page])));
    cases.push((ScrollArea { fixed_rows: 0, rows: 64 }, vec![0xA3, 0, 64]));
    cases.extend((0..64).map(|line| (StartLine(line), vec![0x40 + line])));
    check(panel::Ssd1306_128x64, SSD1306, cases);
}

#[test]
#[rustfmt::skip]
fn every_ssd1327_command_is_typed() {
    use ssd1327::Command::{self, *};
    let gamma = array::from_fn(|index| 4 * index as u8 + 7);
    let mut cases = cases![
        Columns(2, 63) => [0x15, 2, 63], Rows(5, 127) => [0x75, 5, 127],
        Contrast(0x42) => [0x81, 0x42],
        Command::Remap {
            columns: Scan::Reversed, nibble_swap: Off, increment: Increment::Vertical,
            rows: Scan::Forward, com_split: On,
        } => [0xA0, 0x45],
        StartLine(127) => [0xA1, 127], Offset(32) => [0xA2, 32],
        Output(Shown::AllOn) => [0xA5], Output(Shown::AllOff) => [0xA6],
        Output(Shown::Inverse) => [0xA7], Output(Shown::Normal) => [0xA4],
        Multiplex(96) => [0xA8, 95], Regulator(On) => [0xAB, 1],
        Display(Off) => [0xAE], Display(On) => [0xAF],
        Phases { phase1: 3, phase2: 9 } => [0xB1, 0x93],
        Nop => [0xB2],
        Clock { oscillator: 9, divider: 16 } => [0xB3, 0x9F],
        Gpio(GpioMode::High) => [0xB5, 3], SecondPrecharge(15) => [0xB6, 15],
        GammaTable(gamma) => gamma_bytes(&gamma), LinearGamma => [0xB9],
        PrechargeVoltage(8) => [0xBC, 8], Vcomh(7) => [0xBE, 7],
        Functions { second_precharge: Off, external_vsl: On } => [0xD5, 0x61],
        Lock(On) => [0xFD, 0x16], Lock(Off) => [0xFD, 0x12],
        ScrollSideways { direction: Right, rows: (1, 126), columns: (2, 61), interval: 3 } => [0x26, 0, 1, 3, 126, 2, 61, 0],
        ScrollSideways { direction: Left, rows: (0, 127), columns: (0, 63), interval: 7 } => [0x27, 0, 0, 7, 127, 0, 63, 0],
        Scrolling(On) => [0x2F], Scrolling(Off) => [0x2E],
    ];
    cases.extend([0x84, 0x85, 0x86, 0xBB].map(|opcode| (NopAlias(opcode), vec![opcode])));
    check(panel::Ssd1327_128x128, SSD1327, cases);
}

#[test]
#[rustfmt::skip]
fn every_ssd1351_command_is_typed() {
    use ssd1351::{Command::*, ScrollStep};
    let gamma = array::from_fn(|index| 2 * index as u8 + 56);
    let mut cases = cases![
        Columns(2, 127) => [0x15, 2, 127], Rows(5, 99) => [0x75, 5, 99],
        WriteRam => [0x5C], ReadRam => [0x5D],
        Remap(REMAP) => [0xA0, 0xB5],
        StartLine(127) => [0xA1, 127], Offset(96) => [0xA2, 96],
        Output(Shown::AllOff) => [0xA4], Output(Shown::AllOn) => [0xA5],
        Output(Shown::Inverse) => [0xA7], Output(Shown::Normal) => [0xA6],
        Functions { regulator: On, lines: 16 } => [0xAB, 0x41],
        Functions { regulator: On, lines: 18 } => [0xAB, 0xC1],
        Display(Off) => [0xAE], Display(On) => [0xAF],
        Phases { phase1: 2, phase2: 3 } => [0xB1, 0x32],
        Enhancement(On) => [0xB2, 0xA4, 0, 0],
        Clock { oscillator: 15, divider: 1024 } => [0xB3, 0xFA],
        ExternalVsl => [0xB4, 0xA0, 0xB5, 0x55],
        Gpio(GpioMode::High, GpioMode::Input) => [0xB5, 0x07], SecondPrecharge(1) => [0xB6, 1],
        GammaTable(gamma) => gamma_bytes(&gamma), LinearGamma => [0xB9],
        PrechargeVoltage(31) => [0xBB, 31], Vcomh(7) => [0xBE, 7],
        Restrict(On) => [0xFD, 0xB0],
        Contrast(1, 2, 3) => [0xC1, 1, 2, 3], MasterCurrent(9) => [0xC7, 9],
        Restrict(Off) => [0xFD, 0xB1],
        Multiplex(36) => [0xCA, 35], Nop => [0xE3],
        Lock(On) => [0xFD, 0x16], Lock(Off) => [0xFD, 0x12],
        ScrollSideways { step: ScrollStep::TowardsFirstSegment, first_row: 28, rows: 100, interval: 1 } => [0x96, 0xFF, 28, 100, 0, 1],
        Scrolling(On) => [0x9F], Scrolling(Off) => [0x9E],
    ];
    cases.extend([0xAD, 0xB0, 0xD1].map(|opcode| (NopAlias(opcode), vec![opcode])));
    check(panel::Ssd1351_128x128, SSD1351, cases);
}

#[test]
#[rustfmt::skip]
fn every_ssd1353_command_but_the_otp_write_is_typed() {
    use ssd1353::Command::*;
    let gamma = array::from_fn(|index| 2 * index as u8 + 3);
    let cases = cases![
        Reset => [0xE2],
        Columns(2, 159) => [0x15, 2, 159], Rows(5, 131) => [0x75, 5, 131],
        WriteRam => [0x5C], ReadRam => [0x5D],
        ContrastA(1) => [0x81, 1], ContrastB(2) => [0x82, 2], ContrastC(3) => [0x83, 3],
        MasterCurrent(9) => [0x87, 9], SecondPrechargeSpeed(3) => [0x8A, 3],
        Output(Shown::AllOn) => [0xA5], Output(Shown::AllOff) => [0xA6],
        Output(Shown::Inverse) => [0xA7], Output(Shown::Normal) => [0xA4],
        DimSettings { contrast: [4, 5, 6], precharge_voltage: 31 } => [0xAB, 0, 4, 5, 6, 31],
        DisplayDim => [0xAC], Display(Off) => [0xAE], Display(On) => [0xAF],
        Phases { phase1: 1, phase2: 2 } => [0xB1, 0x21],
        Clock { oscillator: 4, divider: 16 } => [0xB3, 0x4F],
        SecondPrecharge(0) => [0xB4, 0],
        GammaTable(gamma) => gamma_bytes(&gamma), LinearGamma => [0xB9],
        PrechargeVoltage(31) => [0xBB, 0x3E], Vcomh(15) => [0xBE, 0x3C],
        Nop => [0xE3], Lock(On) => [0xFD, 0x16], Lock(Off) => [0xFD, 0x12],
        Line { start: (159, 0), end: (0, 131), color: [63, 2, 1] } => [0x21, 159, 0, 0, 131, 63, 2, 1],
        DrawOptions { fill: On, inverse_copy: On } => [0x26, 0x11],
        Rectangle { start: (0, 1), end: (159, 131), outline: [1, 2, 3], fill: [4, 5, 6] } => [0x22, 0, 1, 159, 131, 1, 2, 3, 4, 5, 6],
        Copy { start: (0, 1), end: (9, 10), to: (150, 122) } => [0x23, 0, 1, 9, 10, 150, 122],
        Dim((1, 2), (3, 4)) => [0x24, 1, 2, 3, 4], Clear((5, 6), (7, 8)) => [0x25, 5, 6, 7, 8],
        ScrollArea { fixed_rows: 8, rows: 120 } => [0xA3, 8, 120],
        Scroll { column_step: 131, first_row: 2, rows: 130, row_step: 1, interval: 3 } => [0x27, 131, 2, 130, 1, 3],
        Scrolling(On) => [0x2F], Scrolling(Off) => [0x2E],
        Remap(REMAP) => [0xA0, 0xB5],
        StartLine(119) => [0xA1, 119], Offset(4) => [0xA2, 4], Multiplex(132) => [0xA8, 131],
    ];
    check(panel::Ssd1353_160x128, SSD1353, cases);
}
