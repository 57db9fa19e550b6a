//! Forbidden commands are refused, and allowed ones leave the driver right about the chip.

use std::array;

use embedded_graphics::prelude::*;
use ssd13xx::{
    Refusal,
    chip::{
        Controller,
        Sideways::Left,
        Toggle::{Off, On},
        sh1106, sh1107, ssd1306, ssd1309, ssd1315, ssd1322, ssd1327, ssd1331, ssd1351, ssd1353,
    },
    panel,
};
use ssd13xx_sim::Chip;

use crate::support::{
    OnSpi, Shade, UPRIGHT, assert_same_settings, at_every_write, commands, rectangle, refusal,
    showing, started,
};

/// Each command must be refused with a message that has the words beside it.
fn assert_forbidden<P: OnSpi, const N: usize>(
    panel: P,
    cases: [(<P::Chip as Controller>::Command, &str); N],
) {
    let (sim, mut display, reference) = showing(panel, UPRIGHT);
    for (command, cause) in cases {
        let message = refusal(&sim, || display.send(command, &mut sim.delay())).to_string();
        assert!(message.contains(cause), "{message:?} lacks {cause:?}");
    }
    // Nothing of them was remembered either.
    display.recover(&mut sim.delay()).unwrap();
    assert_same_settings(&sim, &showing(panel, UPRIGHT).0);
    reference.assert_shown_cleanly(&sim);
}

/// A table that rises by 1 from 1, but for `entry` at `index`.
fn gamma_with<const N: usize>(index: usize, entry: u8) -> [u8; N] {
    array::from_fn(|at| if at == index { entry } else { at as u8 + 1 })
}

#[test]
#[rustfmt::skip]
fn forbidden_ssd1306_values_are_refused_with_their_cause() {
    use ssd1306::Command::*;
    assert_forbidden(panel::Ssd1306_128x32, [
        (Multiplex(15), "multiplex ratio must be from 16 to 64"),
        (Multiplex(0), "multiplex"), (Multiplex(65), "multiplex"),
        (Phases { phase1: 0, phase2: 2 }, "phase 1 must be from 1 to 15"),
        (Phases { phase1: 16, phase2: 2 }, "phase 1"),
        (Phases { phase1: 2, phase2: 0 }, "phase 2"), (Phases { phase1: 2, phase2: 16 }, "phase 2"),
        (Clock { oscillator: 16, divider: 1 }, "oscillator"),
        (Clock { oscillator: 8, divider: 0 }, "divider"),
        (Columns(5, 4), "last address must be from 5 to 127"), (Pages(8, 8), "first address"),
        (StartLine(64), "start line"), (Offset(64), "offset"), (Page(8), "page"),
        (PageColumnLow(16), "low nibble"), (PageColumnHigh(8), "high nibble"),
        (Fade(ssd1306::Fade::Blink(16)), "fade"),
        (ScrollSideways { direction: Left, pages: (0, 7), interval: 8 }, "interval"),
        (ScrollArea { fixed_rows: 8, rows: 25 }, "scroll area must be from 1 to 24"),
        (ScrollArea { fixed_rows: 32, rows: 1 }, "fixed rows"),
        (ScrollDiagonally { direction: Left, pages: (0, 3), interval: 7, rows: 1 }, "`ScrollArea` first"),
        (ScrollOneColumn { direction: Left, pages: (0, 7), columns: (0, 128) }, "last address"),
    ]);
}

#[test]
#[rustfmt::skip]
fn forbidden_ssd1327_values_are_refused_with_their_cause() {
    use ssd1327::Command::*;
    assert_forbidden(panel::Ssd1327_128x128, [
        (Multiplex(15), "multiplex"), (Multiplex(129), "multiplex"),
        (Columns(0, 64), "last address"), (Rows(0, 128), "last address"),
        (Phases { phase1: 0, phase2: 1 }, "phase 1"),
        (Phases { phase1: 14, phase2: 14 }, "widest gamma pulse"),
        (GammaTable(gamma_with(0, 0)), "gamma entry 0 must be from 1 to 63"),
        (GammaTable(gamma_with(5, 5)), "gamma entry 5 must be from 6"),
        (GammaTable(gamma_with(14, 64)), "gamma entry 14"),
        (GammaTable(gamma_with(14, 16)), "widest gamma pulse"),
        (SecondPrecharge(0), "second pre-charge"), (PrechargeVoltage(9), "voltage"), (Vcomh(8), "VCOMH"),
        (Regulator(Off), "call `sleep`"), (NopAlias(0xE3), "NOPs"),
    ]);
}

#[test]
#[rustfmt::skip]
fn forbidden_ssd1351_values_are_refused_with_their_cause() {
    use ssd1351::{Command::*, ScrollStep};
    assert_forbidden(panel::Ssd1351_128x128, [
        (Multiplex(15), "multiplex"), (StartLine(128), "start line"),
        (Phases { phase1: 1, phase2: 3 }, "phase 1 must be from 2"),
        (Phases { phase1: 2, phase2: 2 }, "phase 2 must be from 3"),
        (Clock { oscillator: 1, divider: 3 }, "power of two"),
        (Clock { oscillator: 1, divider: 0 }, "power of two"),
        (Clock { oscillator: 1, divider: 2048 }, "power of two"),
        (GammaTable(gamma_with(62, 181)), "gamma entry 62 must be from 63 to 180"),
        (GammaTable(gamma_with(27, 27)), "gamma entry 27"),
        (MasterCurrent(16), "master current"), (PrechargeVoltage(32), "voltage"),
        (Functions { regulator: On, lines: 9 }, "data lines"),
        (Functions { regulator: Off, lines: 8 }, "call `sleep`"),
        (ScrollSideways { step: ScrollStep::None, first_row: 100, rows: 29, interval: 1 }, "scrolled rows"),
        (ScrollSideways { step: ScrollStep::None, first_row: 0, rows: 1, interval: 0 }, "interval"),
        (NopAlias(0xAE), "NOPs"),
    ]);
}

#[test]
#[rustfmt::skip]
fn forbidden_ssd1353_values_are_refused_with_their_cause() {
    use ssd1353::Command::*;
    assert_forbidden(panel::Ssd1353_160x128, [
        (Multiplex(15), "multiplex"), (Multiplex(133), "multiplex"), (Offset(132), "offset"),
        (Phases { phase1: 0, phase2: 2 }, "phase 1"), (Phases { phase1: 1, phase2: 1 }, "phase 2"),
        (GammaTable(gamma_with(6, 16)), "gamma entry 6 must be from 7 to 15"),
        (GammaTable(gamma_with(14, 32)), "gamma entry 14"), (GammaTable(gamma_with(30, 64)), "gamma entry 30"),
        (GammaTable(gamma_with(62, 128)), "gamma entry 62"),
        (PrechargeVoltage(128), "voltage"), (Vcomh(64), "VCOMH"),
        (DimSettings { contrast: [1; 3], precharge_voltage: 32 }, "voltage"),
        (Line { start: (160, 0), end: (0, 0), color: [0; 3] }, "column"),
        (Line { start: (0, 0), end: (0, 0), color: [0, 64, 0] }, "level"),
        (Rectangle { start: (4, 4), end: (4, 9), outline: [0; 3], fill: [0; 3] }, "last address"),
        (Copy { start: (0, 0), end: (9, 9), to: (0, 123) }, "row"),
        (Clear((0, 0), (160, 0)), "last address"),
        (ScrollArea { fixed_rows: 0, rows: 129 }, "scroll area"),
        (Scroll { column_step: 0, first_row: 0, rows: 0, row_step: 1, interval: 0 }, "`ScrollArea` first"),
        (Scroll { column_step: 132, first_row: 0, rows: 1, row_step: 0, interval: 0 }, "columns"),
    ]);
}

#[test]
#[rustfmt::skip]
fn forbidden_ssd1309_and_ssd1315_values_are_refused_with_their_cause() {
    use ssd1309::Command::*;
    assert_forbidden(panel::Ssd1309_128x64, [
        (Vcomh(16), "VCOMH"), (Multiplex(15), "multiplex"),
        (ScrollSideways { direction: Left, pages: (0, 7), columns: (0, 128), interval: 0 }, "last address"),
        (ScrollOneColumn { direction: Left, pages: (0, 8), columns: (0, 9) }, "last address"),
        (ScrollVertically { sideways: None, pages: (0, 7), columns: (0, 9), interval: 8, rows: 1 }, "interval"),
        (ScrollVertically { sideways: None, pages: (0, 7), columns: (0, 9), interval: 0, rows: 64 }, "rows of a scroll step"),
    ]);
    assert_forbidden(panel::Ssd1315_128x64, [
        (ssd1315::Command::Contrast(0), "contrast must be from 1"), (ssd1315::Command::Vcomh(4), "VCOMH"),
    ]);
}

#[test]
#[rustfmt::skip]
fn forbidden_sh1106_values_are_refused_with_their_cause() {
    use sh1106::Command::*;
    assert_forbidden(panel::Sh1106_128x64, [
        (Multiplex(0), "multiplex"), (Multiplex(65), "multiplex"), (Offset(64), "offset"),
        (Page(8), "page"), (PageColumnHigh(9), "high nibble"), (StartLine(64), "start line"),
        (Phases { precharge: 0, discharge: 1 }, "pre-charge"), (Phases { precharge: 1, discharge: 0 }, "discharge"),
        (ComLayout(panel::ComLayout::AlternatingSwapped), "COM layout"), (ChargePump(Off), "call `turn_off`"),
    ]);
}

#[test]
#[rustfmt::skip]
fn forbidden_sh1107_values_are_refused_with_their_cause() {
    use sh1107::Command::*;
    assert_forbidden(panel::Sh1107_128x128, [
        (Multiplex(0), "multiplex"), (Multiplex(129), "multiplex"), (Offset(128), "offset"),
        (Page(16), "page"), (PageColumnHigh(8), "high nibble"), (StartLine(128), "start line"),
        (Phases { precharge: 16, discharge: 1 }, "pre-charge"),
        (Converter { state: On, frequency: 8 }, "frequency"), (Converter { state: On, frequency: 1 }, "call `turn_off`"),
    ]);
}

#[test]
#[rustfmt::skip]
fn forbidden_ssd1322_values_are_refused_with_their_cause() {
    use ssd1322::Command::*;
    assert_forbidden(panel::Ssd1322_256x64, [
        (Columns(0, 120), "last address"), (PartialRows(9, 8), "last address"), (Multiplex(15), "multiplex"),
        (Phases { phase1: 0, phase2: 15 }, "phase 1 must be from 2"), (Phases { phase1: 2, phase2: 2 }, "phase 2"),
        (Clock { oscillator: 1, divider: 3 }, "power of two"), (GammaTable(gamma_with(14, 181)), "gamma entry 14"),
        (Remap {
            increment: ssd13xx::chip::Increment::Horizontal, columns: panel::Scan::Forward, nibble_swap: On,
            rows: panel::Scan::Forward, com_split: On, dual_com: On,
        }, "split off"),
        (MasterCurrent(16), "master current"), (Vcomh(8), "VCOMH"), (Regulator(Off), "call `sleep`"),
    ]);
}

#[test]
#[rustfmt::skip]
fn forbidden_ssd1331_values_are_refused_with_their_cause() {
    use ssd1331::Command::*;
    assert_forbidden(panel::Ssd1331_96x64, [
        (Columns(0, 96), "last address"), (Multiplex(65), "multiplex"), (Offset(64), "offset"),
        (Phases { phase1: 0, phase2: 1 }, "phase 1"), (Vcomh(32), "VCOMH"), (NopAlias(0xBB), "NOPs"),
        (GammaTable(gamma_with(31, 126)), "gamma entry 31"),
        (Line { start: (96, 0), end: (0, 0), color: [0; 3] }, "column"),
        (Scroll { column_step: 96, first_row: 0, rows: 1, row_step: 0, interval: 0 }, "columns"),
        (Scroll { column_step: 1, first_row: 8, rows: 57, row_step: 0, interval: 0 }, "scrolled rows"),
    ]);
}

#[test]
fn no_raw_command_parts_the_ssd1331s_precharge_speeds() {
    let (sim, mut display, _) = started(panel::Ssd1331_96x64, UPRIGHT);
    let delay = &mut sim.delay();
    for (opcode, arguments) in [
        (0x8A, &[1][..]),
        (0x8C, &[1]),
        (0x8A, &[1, 0x8C, 2, 0x8B, 3]),
    ] {
        let refused = refusal(&sim, || display.send_raw(opcode, arguments, delay));
        assert!(refused.to_string().contains("`SecondPrechargeSpeeds`"));
    }
}

#[test]
fn no_raw_command_sends_the_otp_write() {
    let (sim, mut display, _) = started(panel::Ssd1353_160x128, UPRIGHT);
    let delay = &mut sim.delay();
    for count in 0..=10 {
        let arguments = &[0xC0; 10][..count];
        let message = refusal(&sim, || display.send_raw(0xC0, arguments, delay)).to_string();
        assert!(message.contains("one-time memory"), "{message}");
    }
    // Nor does 0xC0 become an opcode where a write of arguments breaks off.
    at_every_write(|arm| {
        arm(&sim);
        let failed = display.send_raw(0xAB, &[0, 0xC0, 0xC0, 0xC0, 0], delay);
        sim.clear_faults();
        display.turn_on().unwrap();
        failed.is_err()
    });
    assert!(commands(&sim).iter().all(|command| command[0] != 0xC0));
}

#[test]
fn a_raw_command_needs_its_arguments() {
    let (sim, mut display, _) = started(panel::Ssd1306_128x64, UPRIGHT);
    let mut send = |opcode, arguments: &[u8]| {
        refusal(&sim, || {
            display.send_raw(opcode, arguments, &mut sim.delay())
        })
    };
    assert_eq!(send(0x81, &[]), Refusal::WrongLength { expected: 1 });
    assert_eq!(send(0xAF, &[1]), Refusal::WrongLength { expected: 0 });
    assert!(matches!(
        send(0xFF, &[0; 64]),
        Refusal::OutOfRange { max: 63, .. }
    ));
}

#[test]
fn the_next_flush_is_right_after_any_raw_command() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        let chip = sim.glass().chip();
        let known = chip.opcodes();
        for opcode in 0..=u8::MAX {
            let row = known.iter().find(|row| row.code == opcode);
            // On a mono chip, an unknown command's 0x81 starts another that takes the next byte.
            let arguments = row.map_or(vec![0x81], |row| vec![0x11; row.arguments]);
            // These are meant to last, and would hide the picture.
            let hides = matches!(opcode, 0x2F | 0x8D | 0x9F | 0xA4..=0xA7 | 0xAE | 0xD6)
                || matches!(
                    (chip, opcode),
                    (Chip::Ssd1322, 0xA8) | (Chip::Ssd1331, 0xAD)
                );
            if hides || (row.is_none() && opcode % 32 != 31) {
                continue;
            }
            match display.send_raw(opcode, &arguments, &mut sim.delay()) {
                Ok(()) | Err(ssd13xx::Error::Refused(_)) => {}
                Err(error) => panic!("{error}"),
            }
            // The same window each time, which the driver may think that the chip still holds.
            let (area, color) = (rectangle(8, 8, 8, 8), Shade::from_bits(opcode.into()));
            display.fill_solid(&area, color).unwrap();
            reference.fill_solid(&area, color).unwrap();
            display.flush().unwrap();
            reference.assert_shown(&sim);
        }
    }
    for_each_chip!(check);
}

#[test]
fn raw_data_goes_to_the_window_of_the_users_commands_until_the_next_flush() {
    use ssd1306::Command::{Columns, Pages};
    let (sim, mut display, reference) = showing(panel::Ssd1306_128x64, UPRIGHT);
    let mut changed = reference.clone();
    display.send(Columns(40, 41), &mut sim.delay()).unwrap();
    display.send(Pages(2, 2), &mut sim.delay()).unwrap();
    display.send_data(&[0xFF; 2]).unwrap();
    let white = Shade::from_bits(1);
    changed.fill_solid(&rectangle(40, 16, 2, 8), white).unwrap();
    changed.assert_shown_cleanly(&sim);
    display.flush().unwrap();
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn a_typed_scroll_outlasts_a_sleep_between_its_set_up_and_its_start() {
    use ssd1306::Command::{ScrollArea, ScrollDiagonally, Scrolling};
    let (sim, mut display, _) = showing(panel::Ssd1306_128x32, UPRIGHT);
    let delay = &mut sim.delay();
    let area = ScrollArea {
        fixed_rows: 8,
        rows: 24,
    };
    let set_up = ScrollDiagonally {
        direction: Left,
        pages: (1, 3),
        interval: 7,
        rows: 1,
    };
    display.send(area, delay).unwrap();
    display.send(set_up, delay).unwrap();
    display.sleep(delay).unwrap();
    display.wake(delay).unwrap();
    display.send(Scrolling(On), delay).unwrap();
    assert_eq!(sim.register(0xA3), Some(vec![8, 24]));
    assert_eq!(refusal(&sim, || display.flush()), Refusal::Scrolling);
    assert_eq!(sim.violations(), []);
}

#[test]
fn turning_the_regulator_off_counts_as_sleep() {
    let (sim, mut display, reference) = showing(panel::Ssd1327_128x128, UPRIGHT);
    let delay = &mut sim.delay();
    display.turn_off().unwrap();
    let off = ssd1327::Command::Regulator(Off);
    display.send(off, delay).unwrap();
    assert_eq!(refusal(&sim, || display.flush()), Refusal::Asleep);
    display.wake(delay).unwrap();
    display.turn_on().unwrap();
    reference.assert_shown_cleanly(&sim);
}
