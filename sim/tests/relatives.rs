//! The look-alikes and siblings: where each differs from its family.

mod common;

use std::time::Duration;

use common::*;
use embedded_hal::i2c::I2c;
use ssd13xx_sim::{
    Bus, BusWidth, Chip, Error, Glass, Gpio, Panel, Sim, Supply, Timing, Trace, Violation,
    bus::I2cReads,
};

const SH1106: Panel = Panel::Sh1106_128x64;
const SH1107: Panel = Panel::Sh1107_128x128;
const SSD1309: Panel = Panel::Ssd1309_128x64;
const SSD1315: Panel = Panel::Ssd1315_128x64;
const SSD1322: Panel = Panel::Ssd1322_256x64;
const SSD1331: Panel = Panel::Ssd1331_96x64;

#[test]
fn each_chip_reports_the_opcodes_that_it_lacks() {
    for (panel, lacks) in [
        (SH1106, "20 21 22 23 26 29 2C 2E 2F 8D A3 B8 D6 DC FD"),
        (SH1107, "18 22 26 2E 30 40 7F 8D A3 D6 DA FD"),
        (SSD1309, "23 30 8D AD D6 E0"),
        (SSD1315, "18 1F 30 DC E0 FD"),
        (SSD1322, "2E 81 96 9E AD B0 B2 E3"),
        (SSD1331, "5C 5D A3 B4 C0 E2"),
    ] {
        let sim = lit(panel);
        command(&sim, &bytes(lacks));
        let unknown = bytes(lacks)
            .into_iter()
            .map(|opcode| Violation::UnknownOpcode { opcode });
        assert_eq!(sim.violations(), unknown.collect::<Vec<_>>(), "{panel}");
    }
}

#[test]
fn each_chip_has_its_own_allowed_values() {
    for (panel, allowed, refused) in [
        (SH1106, "A8 00; DB FF; 33; CF; AD 8B", "D9 F0; DA 22; AD 31"),
        (SH1107, "A8 00; D9 F0; AD 8B; DC 7F", "D9 0F; AD 01"),
        (
            SSD1309,
            "DB 3C; 81 00; 26 00 00 00 07 00 00 7F",
            "DB 40; DC 04; FD 00; 26 00 00 00 07 01 00 7F; 2C 00 00 00 07 00 00 7F",
        ),
        (
            SSD1315,
            "DB 10; 8D 95; AD 10; D6 01; D6 00; DA 02",
            "81 00; 8D 15; AD 20; DB 40; D6 01; 29 02 00 00 07 00 00 7F",
        ),
        (
            SSD1322,
            "B4 A0 FD; D1 A2 20; B1 E2; 15 00 77",
            "15 00 78; D1 82 20; B1 F0; A0 14 10; A8 02 01; A0 34 11; CA 40",
        ),
        (
            SSD1331,
            "B0 0B; B1 11; BE 3E; 27 5F 00 40 3F 03",
            "15 00 60; A0 F2; AD 8F; B0 00; BB 01; 27 60 00 40 00 00; A8 40",
        ),
    ] {
        let sim = lit(panel);
        send(&sim, allowed);
        send(&sim, refused);
        let expected: Vec<_> = refused.split(';').map(forbidden).collect();
        assert_eq!(sim.violations(), expected, "{panel}");
    }
}

#[test]
fn each_chip_has_its_own_buses_and_clock() {
    let wide = |width| Bus::Parallel8080(width);
    let (nine, eighteen) = (wide(BusWidth::Bits9), wide(BusWidth::Bits18));
    for (panel, hz, missing) in [
        (SH1106, 4_000_000, vec![nine, eighteen]),
        (SH1107, 4_000_000, vec![nine, eighteen]),
        (SSD1309, 10_000_000, vec![nine, eighteen]),
        (SSD1315, 10_000_000, vec![nine, eighteen]),
        (SSD1322, 10_000_000, vec![Bus::I2c, nine, eighteen]),
        (SSD1331, 6_600_000, vec![Bus::I2c, Bus::Spi3Wire, eighteen]),
    ] {
        let buses = ["spi-3wire", "6800-8", "8080-9", "8080-18"];
        let lines = buses.map(|bus| format!("bus {bus}\ncmd ae\n")).concat();
        let trace: Trace = format!("panel {panel}\ni2c 3c 00 ae\n{lines}")
            .parse()
            .unwrap();
        let expected = missing
            .into_iter()
            .map(|bus| Violation::UnsupportedBus { bus });
        assert_eq!(trace.replay().violations(), expected.collect::<Vec<_>>());

        let sim = powered(panel);
        sim.set_clock_hz(hz);
        send(&sim, "AE");
        assert_eq!(sim.violations(), [], "{panel}");
        sim.set_clock_hz(hz + hz / 20);
        send(&sim, "AE");
        let too_fast = matches!(
            sim.violations()[..],
            [Violation::Timing {
                timing: Timing::Cycle,
                ..
            }]
        );
        assert!(too_fast, "{panel}");
    }
}

#[test]
fn each_chip_has_its_own_start_up() {
    let short = |micros| Violation::ResetTooShort {
        actual: Duration::from_nanos(200),
        minimum: Duration::from_micros(micros),
    };
    let early = |micros| Violation::CommandTooEarly {
        opcode: 0xAE,
        wait: Duration::from_micros(micros),
    };
    for (panel, expected) in [
        (SH1106, vec![short(10), early(2)]),
        (SH1107, vec![short(10), early(2)]),
        (SSD1309, vec![short(3)]),
        (SSD1315, vec![Violation::ResetTooEarly, short(3)]),
        (
            SSD1322,
            vec![Violation::ResetTooEarly, short(100), early(300_000)],
        ),
        (SSD1331, vec![short(3)]),
    ] {
        let text = format!("panel {panel}\nreset low\nwait 200ns\nreset high\ncmd ae");
        let trace: Trace = text.parse().unwrap();
        assert_eq!(trace.replay().violations(), expected, "{panel}");
    }
}

#[test]
fn an_sh1106_driven_as_an_ssd1306_shows_one_shifted_page_over_noise() {
    let sim = powered(SH1106);
    send(&sim, "8D 14; 20 00; A1; C8; 21 00 7F; 22 00 07; 40; 10 00");
    let mut frame = [0; 1024];
    frame[2] = 0x01;
    data(&sim, &frame);
    send(&sim, "AF");
    let (first_page, rest): (Vec<_>, Vec<_>) = points(&sim).into_iter().partition(|at| at.1 < 8);
    assert_eq!(first_page, [(0, 0)]);
    assert!(rest.len() > 3000);
    let unknown = [0x8D, 0x20, 0x21, 0x22].map(|opcode| Violation::UnknownOpcode { opcode });
    assert_eq!(sim.violations()[..4], unknown);
    assert_eq!(
        sim.violations()[4..],
        [Violation::BeyondLastColumn, Violation::UnwrittenRamShown]
    );

    // The SSD1306's current reference is this chip's pump.
    send(&sim, "AE; AD 30; AF");
    assert_eq!(points(&sim), []);
}

#[test]
fn the_sh1106_pump_needs_time_and_a_dark_display() {
    let sim = lit(SH1106);
    send(&sim, "AD 8B; AE; AD 8A; AD 8B; AF");
    let wait = Duration::from_millis(100);
    assert_eq!(
        sim.take_violations(),
        [Violation::CommandTooEarly { opcode: 0xAF, wait }]
    );
    send(&sim, "AD 8A");
    assert_eq!(
        sim.violations(),
        [
            Violation::CommandWhileDisplayOn { opcode: 0xAD },
            Violation::SupplyOffWhileDisplayOn
        ]
    );

    let sim = powered(Glass::from(SH1106).with_supply(Supply::External));
    send(&sim, "A5; AF");
    assert_eq!(sim.take_violations(), [Violation::PumpOnExternalSupply]);
    send(&sim, "AE; AD 8A; AF");
    assert_eq!((sim.state().lit, sim.violations()), (true, vec![]));
}

#[test]
fn sh1107_pointers_wrap_without_carrying_and_its_start_line_moves_columns() {
    for (script, expected) in [
        ("20; B1; 0F; 17", [(127, 8), (0, 9)]),
        ("21; BF; 05; 10", [(5, 1), (5, 120)]),
        ("20; B0; 00; 10; DC 01", [(127, 0), (0, 1)]),
    ] {
        let sim = lit(SH1107);
        send(&sim, script);
        data(&sim, &[0x01, 0x02]);
        assert_eq!((points(&sim), sim.violations()), (expected.into(), vec![]));
    }
}

/// Writes two bytes at column 0, and reads three from there.
fn write_and_read(sim: &Sim) -> Result<[u8; 3], Error> {
    let mut answer = [0; 3];
    sim.i2c()
        .write(0x3C, &bytes("80 B0 80 00 80 10 40 A5 3C"))?;
    sim.i2c()
        .write_read(0x3C, &bytes("80 00 80 10 40"), &mut answer)?;
    Ok(answer)
}

fn status(sim: &Sim) -> u8 {
    let mut answer = [0];
    sim.i2c().write_read(0x3C, &[0x00], &mut answer).unwrap();
    answer[0]
}

#[test]
fn only_the_sh_chips_read_ram_over_i2c() {
    for (panel, id) in [(SH1106, 0x08), (SH1107, 0x07)] {
        let sim = powered(panel);
        assert_eq!(write_and_read(&sim), Ok([0x00, 0xA5, 0x3C]));
        assert_eq!(status(&sim), 0x40 | id);
        send(&sim, "A5; AF");
        assert_eq!((status(&sim), sim.violations()), (id, vec![]));
    }
    for panel in [Panel::Ssd1306_128x64, SSD1309, SSD1315] {
        let sim = powered(panel);
        sim.set_status_bits(0x07);
        assert_eq!(write_and_read(&sim), Ok([0x47; 3]));
        assert_eq!(sim.violations(), [Violation::UndefinedRead]);
    }
}

#[test]
fn either_control_byte_for_data_selects_ram_for_a_read() {
    for (panel, control) in [(SH1106, 0x40), (SH1106, 0xC0), (SH1107, 0xC0)] {
        let (sim, mut answer) = (powered(panel), [0; 2]);
        let mut i2c = sim.i2c();
        i2c.write(0x3C, &bytes("C0 A5 80 00")).unwrap();
        i2c.write_read(0x3C, &[control], &mut answer).unwrap();
        assert_eq!((answer[1], sim.violations()), (0xA5, vec![]));
    }
}

#[test]
fn a_lit_ssd1306_may_have_a_status_of_zero() {
    let sim = lit(Panel::Ssd1306_128x64);
    assert_eq!(status(&sim), 0x00);
    send(&sim, "AE");
    assert_eq!(status(&sim), 0x40);
}

#[test]
fn a_board_may_not_be_readable() {
    let sim = powered(SH1106);
    sim.set_i2c_reads(I2cReads::Refused);
    assert_eq!(write_and_read(&sim), Err(Error::NackAddress));
    sim.set_i2c_reads(I2cReads::Stuck(0xFF));
    assert_eq!(write_and_read(&sim), Ok([0xFF; 3]));
}

#[test]
fn read_modify_write_holds_the_pointer_and_replays() {
    let sim = powered(SH1106);
    sim.record_trace();
    write_and_read(&sim).unwrap();
    let (mut i2c, mut answer) = (sim.i2c(), [0; 3]);
    // The read left the pointer at column 2, the first on the glass.
    i2c.write(0x3C, &bytes("80 E0 40 11 22")).unwrap();
    i2c.write_read(0x3C, &bytes("80 EE 80 E0 40"), &mut answer)
        .unwrap();
    assert_eq!(answer[1..], [0x11, 0x11]);
    i2c.write(0x3C, &bytes("00 AF")).unwrap();
    let trace: Trace = sim.trace().unwrap().to_string().parse().unwrap();
    assert_eq!(trace.replay().picture(), sim.picture());
}

#[test]
fn read_modify_write_may_only_end_after_it_began() {
    for panel in [SH1106, SH1107] {
        let sim = lit(panel);
        send(&sim, "E0; EE");
        assert_eq!(sim.violations(), []);
        send(&sim, "EE");
        assert_eq!(
            sim.violations(),
            [Violation::OutOfSequence { opcode: 0xEE }]
        );
    }
}

#[test]
fn an_ssd1331_with_no_mirroring_scrolls_towards_column_0() {
    let sim = lit(SSD1331);
    // At 180 degrees, column 0 and row 0 are at the bottom right of the glass.
    send(&sim, "A0 60; 15 05 5F");
    data(&sim, &[0xFF; 2]);
    assert_eq!(points(&sim), [(90, 63)]);
    send(&sim, "27 01 00 40 00 00; 2F");
    sim.run_frames(6);
    assert_eq!((points(&sim), sim.violations()), (vec![(91, 63)], vec![]));
}

#[test]
fn an_ssd1306s_diagonal_scroll_swallows_the_next_commands() {
    for panel in [SSD1309, SSD1315] {
        let sim = lit(panel);
        send(&sim, "29 00 00 07 07 01; 2F; AE");
        assert!(sim.state().lit && !sim.state().scrolling);
        assert_eq!(sim.register(0x29), Some(bytes("00 00 07 07 01 2F AE")));
    }
}

#[test]
fn the_siblings_scroll_by_their_own_arguments_and_intervals() {
    for (panel, script, frames, expected) in [
        (SSD1315, "26 00 00 00 07 00 7F; 2F", 12, (2, 0)),
        (SSD1315, "29 00 00 07 07 01 00 7F; 2F", 2, (0, 63)),
        (SSD1315, "2A 01 00 07 07 01 00 07; 2F", 2, (7, 63)),
        (SSD1309, "26 00 00 07 07 00 00 7F; 2F", 3, (3, 0)),
        (SSD1309, "29 01 00 04 07 02 00 7F; 2F", 2, (1, 62)),
        (SSD1309, "2C 00 00 01 07 00 00 7F", 0, (1, 0)),
        (SSD1331, "27 02 00 40 01 00; 2F", 6, (2, 63)),
    ] {
        let sim = lit(panel);
        data(&sim, if panel == SSD1331 { &[0xFF; 2] } else { &[1] });
        send(&sim, script);
        sim.run_frames(frames);
        assert_eq!(
            (points(&sim), sim.violations()),
            (vec![expected], vec![]),
            "{script}"
        );
    }
}

#[test]
fn the_ssd1309_has_a_lock_and_a_gpio() {
    let sim = lit(SSD1309);
    send(&sim, "FD 16; DC 03; E3");
    data(&sim, &[1]);
    assert_eq!((sim.state().gpio[0], points(&sim)), (Gpio::Low, vec![]));
    send(&sim, "FD 12; DC 03");
    assert_eq!(sim.state().gpio[0], Gpio::High);
    assert_eq!(
        sim.violations(),
        [
            Violation::LockedCommand { opcode: 0xDC },
            Violation::LockedRam
        ]
    );
}

#[test]
fn a_locked_ssd1322_reports_pixels_but_not_the_5ch_that_pads_a_write() {
    let sim = lit(SSD1322);
    send(&sim, "FD 16; 5C");
    assert_eq!(sim.violations(), []);
    data(&sim, &[1, 2]);
    assert_eq!(sim.violations()[0], Violation::LockedRam);
}

#[test]
fn an_ssd1322_column_is_four_pixels_in_the_order_of_the_remap() {
    for (remap, first_x, expected) in [
        ("14", 0, [1, 2, 3, 4]),
        ("10", 0, [4, 3, 2, 1]),
        ("16", 252, [4, 3, 2, 1]),
    ] {
        let sim = lit(SSD1322);
        send(&sim, &format!("A0 {remap} 11; 15 1C 5B; 5C 12 34 FF; A9"));
        let shown = [0, 1, 2, 3].map(|x| sim.picture().pixel(first_x + x, 0)[0] / 17);
        assert_eq!((shown, points(&sim).len()), (expected, 4), "{remap}");
        assert_eq!(sim.violations(), [Violation::HalfPixel]);
    }
}

#[test]
fn the_ssd1322_has_dual_com_partial_display_and_a_table_that_waits() {
    let sim = lit(Glass::new(Chip::Ssd1322, 4, 128));
    send(&sim, "15 00 00; 5C F0 00 F0 00; A8 01 3F");
    assert_eq!(points(&sim), [(0, 1), (0, 65)]);
    send(&sim, "A9; A0 14 01; B8 0 1 2 3 4 5 6 7 8 9 A B C D B4");
    assert_eq!(
        (points(&sim), sim.state().gamma),
        (vec![(0, 64), (0, 65)], None)
    );
    send(&sim, "00");
    assert_eq!(
        (sim.state().gamma.unwrap()[14], sim.violations()),
        (180, vec![])
    );
}

#[test]
fn the_ssd1331_is_dark_until_its_supply_is_selected() {
    let sim = powered(SSD1331);
    send(&sim, "A5; AF; AD 8E");
    assert!(!sim.state().lit);
    send(&sim, "AF");
    assert!(sim.state().lit);
    assert_eq!(sim.violations(), [Violation::DisplayOnWithoutSupply]);
}

#[test]
fn the_ssd1331_wants_its_three_speeds_together() {
    let sim = lit(SSD1331);
    send(&sim, "8A 64; 8B 78; 8C 64; 8A 64; E3; A4");
    assert_eq!(sim.violations(), []);
    send(&sim, "8A 64; 81 10; 8B 78; 8C 64");
    assert_eq!(
        sim.violations(),
        [0x81, 0x8B].map(|opcode| Violation::OutOfSequence { opcode })
    );
}

#[test]
fn the_ssd1331_keeps_sixteen_bits_of_any_pixel() {
    let sim = lit(SSD1331);
    send(&sim, "A0 B2");
    data(&sim, &[0x3E, 0x01, 0x03]);
    send(&sim, "26 01; 22 01 00 03 02 3F 3F 3F 01 02 20");
    let shown = [(0, 0), (1, 0), (2, 1)].map(|(x, y)| levels(&sim, x, y));
    assert_eq!(
        (shown, sim.violations()),
        ([[63, 1, 2], [63; 3], [0, 2, 33]], vec![])
    );
}

#[test]
fn pixels_must_wait_for_the_ssd1331s_accelerator() {
    let busy = vec![Violation::AcceleratorBusy];
    for (clear, micros, expected) in [
        ("25 00 00 00 00", 8, busy.clone()),
        ("25 00 00 00 00", 10, vec![]),
        ("25 00 00 5F 3F", 3070, busy),
        ("25 00 00 5F 3F", 3072, vec![]),
    ] {
        let sim = lit(SSD1331);
        send(&sim, clear);
        sim.advance(Duration::from_micros(micros));
        data(&sim, &[0, 0]);
        assert_eq!(sim.violations(), expected, "{clear} {micros}");
    }
}
