//! The parser, locks, and the values that each datasheet allows.

mod common;

use common::*;
use ssd13xx_sim::{Chip, Gpio, Panel, Violation};

#[test]
fn the_same_opcodes_mean_different_modes() {
    // The first two pixels after 0xA4 to 0xA7, with only the first one written.
    let (normal, inverse, on, off) = ([true, false], [false, true], [true; 2], [false; 2]);
    for (panel, pixel, expected) in [
        (Panel::Ssd1306_128x64, "01", [normal, on, on, on]),
        (Panel::Ssd1327_128x128, "F0", [normal, on, off, inverse]),
        (
            Panel::Ssd1351_128x128,
            "3F 3F 3F",
            [off, on, normal, inverse],
        ),
        (
            Panel::Ssd1353_160x128,
            "3F 3F 3F",
            [normal, on, off, inverse],
        ),
    ] {
        let sim = lit(panel);
        if pixel.len() > 2 {
            send(&sim, "A0 B4; 5C");
        }
        data(&sim, &bytes(pixel));
        for (opcode, expected) in (0xA4..).zip(expected) {
            command(&sim, &[opcode]);
            let shown = [0, 1].map(|x| sim.picture().pixel(x, 0));
            assert_eq!(
                shown,
                expected.map(|lit| if lit { WHITE } else { BLACK }),
                "{panel} {opcode:X}"
            );
        }
    }
}

#[test]
fn forbidden_values_are_reported() {
    for (panel, script) in [
        (
            Panel::Ssd1306_128x64,
            "A8 0E; D9 F0; DB 40; DA 10; 8D 17; 21 05 04; 26 00 03 00 02 00 FF; A3 01 40; 20 03",
        ),
        (
            Panel::Ssd1327_128x128,
            "A0 71; A8 00; B1 0F; B6 00; BC 10; BE 0F; D5 02; B8 0 1 2 3 4 5 6 7 8 9 A B C D 3F",
        ),
        (
            Panel::Ssd1351_128x128,
            "B1 22; B3 FB; B4 A0 E5 55; AB 81; CA 0E; FD 00; 96 01 40 41 00 01; BB 20",
        ),
        (
            Panel::Ssd1353_160x128,
            "15 00 A0; A1 84; A8 84; B1 12; BB 01; BE 2F; 27 84 00 84 00 00; 26 02",
        ),
    ] {
        let sim = lit(panel);
        send(&sim, script);
        assert_eq!(
            sim.violations(),
            script.split(';').map(forbidden).collect::<Vec<_>>()
        );
    }
}

#[test]
fn grey_tables_must_rise_and_fit() {
    let linear: Vec<u8> = (1..=63).collect();
    let steep: Vec<u8> = (17..80).collect();
    for (panel, table, legal) in [
        (Panel::Ssd1351_128x128, &steep, true),
        (Panel::Ssd1351_128x128, &vec![7; 63], false),
        (Panel::Ssd1353_160x128, &linear, true),
        (Panel::Ssd1353_160x128, &steep, false),
    ] {
        let sim = lit(panel);
        command(&sim, &[0xB8]);
        data(&sim, table);
        assert_eq!(sim.violations().is_empty(), legal, "{panel} {table:?}");
        assert!(sim.state().gamma.is_some());
        send(&sim, "B9");
        assert_eq!(sim.state().gamma, None);
    }
}

#[test]
fn arguments_may_come_in_later_writes() {
    let sim = lit(Panel::Ssd1306_128x64);
    send(&sim, "81; 42; FF");
    assert_eq!(sim.state().contrast, [0x42; 3]);
    assert_eq!(sim.register(0x81), Some(vec![0x42]));
    let log: Vec<_> = sim
        .commands()
        .into_iter()
        .map(|c| (c.opcode, c.arguments))
        .collect();
    assert_eq!(log, [(0x81, vec![0x42]), (0xFF, vec![])]);
    send(&sim, "81");
    data(&sim, &[0]);
    let expected = [
        Violation::UnknownOpcode { opcode: 0xFF },
        Violation::DataInsideCommand { opcode: 0x81 },
    ];
    assert_eq!(sim.violations(), expected);
}

#[test]
fn an_opcode_discards_an_unfinished_command_or_pixel() {
    let sim = lit(Panel::Ssd1351_128x128);
    send(&sim, "C1 01 02; 5C FF; 5C 00 1F; E3 FF FF");
    assert_eq!(sim.state().contrast, [0x8A, 0x51, 0x8A]);
    assert_eq!(
        (points(&sim), levels(&sim, 0, 0)),
        (vec![(0, 0)], [0, 0, 62])
    );
    let expected = [
        Violation::CommandCutShort { opcode: 0xC1 },
        Violation::HalfPixel,
        Violation::DataWithoutCommand,
    ];
    assert_eq!(sim.violations(), expected);
}

#[test]
fn a_lock_blocks_all_but_unlocking_and_nops() {
    for (panel, nop) in [
        (Panel::Ssd1327_128x128, 0xB2),
        (Panel::Ssd1351_128x128, 0xE3),
        (Panel::Ssd1353_160x128, 0xE3),
    ] {
        let sim = lit(panel);
        send(&sim, "FD 16; AE");
        command(&sim, &[nop]);
        data(&sim, &[0xFF; 2]);
        assert!(sim.state().display_on && points(&sim).is_empty());
        send(&sim, "FD 12; AE");
        assert!(!sim.state().display_on);
        assert_eq!(
            sim.violations(),
            [
                Violation::LockedCommand { opcode: 0xAE },
                Violation::LockedRam
            ]
        );
    }
}

#[test]
fn the_ssd1351_offset_is_locked_from_reset() {
    let sim = powered(Panel::Ssd1351_128x128);
    send(&sim, "A2 00");
    assert_eq!(sim.state().offset, 0x60);
    send(&sim, "FD B1; A2 00; B5 0D");
    assert_eq!(
        (sim.state().offset, sim.state().gpio),
        (0, [Gpio::Input, Gpio::High])
    );
    assert_eq!(
        sim.violations(),
        [Violation::LockedCommand { opcode: 0xA2 }]
    );
}

#[test]
fn ssd1353_dims_resets_and_reports_otp_writes() {
    let sim = lit(Panel::Ssd1353_160x128);
    send(&sim, "82 11; 87 03; AC; C0 00 00");
    let state = sim.state();
    assert_eq!(
        (state.dim, state.contrast, state.master_current),
        (true, [0x80, 0x11, 0x80], 3)
    );
    send(&sim, "E2");
    let state = sim.state();
    assert_eq!(
        (state.display_on, state.was_reset, state.mux),
        (false, true, 132)
    );
    assert_eq!(sim.violations(), [Violation::OtpWrite]);
}

#[test]
fn opcode_tables_give_each_chips_argument_counts() {
    let arguments = |chip: Chip, code| {
        chip.opcodes()
            .iter()
            .find(|op| op.code == code)
            .map(|op| op.arguments)
    };
    let counts = |code| {
        Chip::ALL[..4]
            .iter()
            .map(|&chip| arguments(chip, code))
            .collect::<Vec<_>>()
    };
    assert_eq!(counts(0xAB), [None, Some(1), Some(1), Some(5)]);
    assert_eq!(counts(0x27), [Some(6), Some(7), None, Some(5)]);
    assert_eq!(counts(0xE3), [Some(0), None, Some(0), Some(0)]);
    let longest = |chip: &Chip| chip.opcodes().iter().map(|op| op.arguments).max().unwrap();
    let longest: Vec<_> = Chip::ALL.iter().map(longest).collect();
    assert_eq!(longest, [6, 15, 63, 63, 1, 1, 7, 7, 15, 32, 5]);
}

#[test]
fn the_ssd1353_widens_by_copying_the_top_bit() {
    let sim = lit(Panel::Ssd1353_160x128);
    send(&sim, "5C FF FF 80 0F; A0 34; 5C 8E");
    assert_eq!(
        [0, 1, 2].map(|x| levels(&sim, x, 0)),
        [[63; 3], [33, 0, 30], [39, 24, 47]]
    );
}
