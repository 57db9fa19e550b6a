//! What only the SSD1305 has: its table, its start-up bytes and its dim mode.

use ssd13xx::chip::{
    Brightness,
    ssd1305::{
        self,
        Command::{self, *},
    },
};

use super::{relatives::MONO, *};
use crate::support::{refusal, started};

const PANEL: panel::Ssd1305_128x32 = panel::Ssd1305_128x32;

#[test]
#[rustfmt::skip]
fn every_command_is_typed() {
    let own: Table = &[
        (0x18..=0x18, 0), (0x20..=0x20, 1), (0x21..=0x22, 2), (0x26..=0x27, 4), (0x29..=0x2A, 5),
        (0x2E..=0x2F, 0), (0x40..=0x7F, 0), (0x82..=0x82, 1), (0x91..=0x93, 4), (0xA3..=0xA3, 2),
        (0xAB..=0xAB, 3), (0xAC..=0xAC, 0), (0xAD..=0xAD, 1), (0xD8..=0xD8, 1), (0xDA..=0xDA, 1),
        (0xE0..=0xE0, 0), (0xEE..=0xEE, 0),
    ];
    let mut cases: Vec<_> = (0..64).map(|line| (StartLine(line), vec![0x40 + line])).collect();
    cases.extend(cases![
        StartLine(0) => [0x40], ScrollArea { fixed_rows: 8, rows: 24 } => [0xA3, 8, 24],
        ScrollSideways { direction: Right, columns: 4, pages: (1, 3), interval: 6 } => [0x26, 4, 1, 6, 3],
        ScrollSideways { direction: Left, columns: 1, pages: (0, 7), interval: 0 } => [0x27, 1, 0, 0, 7],
        ScrollDiagonally { direction: Right, columns: 0, pages: (2, 3), interval: 5, rows: 23 } => [0x29, 0, 2, 5, 3, 23],
        ScrollDiagonally { direction: Left, columns: 2, pages: (0, 3), interval: 4, rows: 1 } => [0x2A, 2, 0, 4, 3, 1],
        Scrolling(On) => [0x2F], Scrolling(Off) => [0x2E],
        Columns(3, 131) => [0x21, 3, 131], Pages(1, 7) => [0x22, 1, 7],
        Command::ComLayout(panel::ComLayout::SequentialSwapped) => [0xDA, 0x22],
        Phases { phase1: 1, phase2: 15 } => [0xD9, 0xF1], Vcomh(15) => [0xDB, 0x3C],
        AreaBrightness(7) => [0x82, 7], PulseWidths([31, 40, 50, 63]) => [0x91, 31, 40, 50, 63],
        FirstBankColors([1, 2, 3, 4]) => [0x92, 1, 2, 3, 4], LastBankColors([5, 6, 7, 8]) => [0x93, 5, 6, 7, 8],
        DimSettings { contrast: 9, area_brightness: 10 } => [0xAB, 0, 9, 10], DisplayDim => [0xAC],
        ExternalSupply => [0xAD, 0x8E],
        Modes { area_color: On, low_power: Off } => [0xD8, 0x30],
        Modes { area_color: Off, low_power: On } => [0xD8, 0x05],
        ReadModifyWrite(On) => [0xE0], ReadModifyWrite(Off) => [0xEE],
        Addressing(ssd1305::Addressing::Page) => [0x20, 2],
        PageColumnLow(0) => [0x00], PageColumnHigh(8) => [0x18], PageColumnHigh(0) => [0x10],
    ]);
    cases.extend(mono_cases!());
    check(PANEL, &[MONO, own].concat(), cases);
}

#[test]
#[rustfmt::skip]
fn forbidden_values_are_refused_with_their_cause() {
    let (sim, mut display, _) = started(PANEL, UPRIGHT);
    let scroll = |columns, interval| ScrollSideways { direction: Left, columns, pages: (0, 3), interval };
    for (command, cause) in [
        (Columns(0, 132), "last address"), (PageColumnHigh(9), "high nibble"), (Vcomh(16), "VCOMH"),
        (PulseWidths([63, 63, 30, 63]), "pulse width"), (scroll(5, 0), "columns"), (scroll(1, 7), "interval"),
    ] {
        let refused = refusal(&sim, || display.send(command, &mut sim.delay()));
        assert!(refused.to_string().contains(cause), "{refused}");
    }
}

#[test]
#[rustfmt::skip]
fn it_starts_with_the_values_of_its_sources() {
    let sent = commands(&started(PANEL, UPRIGHT).0);
    let expected: [&[u8]; 9] = [
        &[0xA8, 0x1F], &[0xDA, 0x12], &[0x81, 0x80], &[0xD5, 0x80], &[0xD9, 0xD2], &[0xDB, 0x34],
        &[0xAD, 0x8E], &[0xD8, 0x05], &[0x91, 0x3F, 0x3F, 0x3F, 0x3F],
    ];
    for command in expected {
        assert_eq!(sent.iter().rfind(|other| other[0] == command[0]).unwrap(), command);
    }
}

#[test]
fn dim_mode_waits_while_the_output_is_all_off_and_outlasts_a_repair() {
    let (sim, mut display, reference) = showing(PANEL, UPRIGHT);
    display.set_output(Shown::AllOff).unwrap();
    display.turn_on_dim(Brightness::HALF).unwrap();
    assert!(!sim.state().lit);
    display.recover(&mut sim.delay()).unwrap();
    assert!(!sim.state().lit);

    display.set_output(Shown::Normal).unwrap();
    assert!(sim.state().lit && sim.state().dim);
    sim.scramble(1);
    display.recover(&mut sim.delay()).unwrap();
    assert!(sim.state().dim);
    assert_eq!(sim.register(0xAB), Some(vec![0, 0x40, 0x40]));

    display.turn_on().unwrap();
    assert!(!sim.state().dim);
    reference.assert_shown(&sim);
}
