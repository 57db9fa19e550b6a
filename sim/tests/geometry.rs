//! RAM addressing, scan order and the wiring of each panel.

mod common;

use common::*;
use ssd13xx_sim::{Chip, ComWiring, Glass, Order, Panel, Violation};

#[test]
fn ssd1306_com_lines_match_the_datasheet_tables() {
    // Glass with COM0 on top, and a RAM diagonal that names each row.
    let glass = Glass::new(Chip::Ssd1306, 128, 64).with_com_order(Order::Ascending);
    let check = |script, expected: &[(u32, Option<u32>)]| {
        let sim = lit(glass);
        for row in 0..64u8 {
            command(&sim, &[0x21, row, row, 0x22, row / 8, row / 8]);
            data(&sim, &[1 << (row % 8)]);
        }
        send(&sim, script);
        let shown = points(&sim);
        for &(com, row) in expected {
            let found = shown
                .iter()
                .find(|point| point.1 == com)
                .map(|point| point.0);
            assert_eq!(found, row, "{script}: COM{com}");
        }
    };
    check(
        "C0; A8 37; D3 08",
        &[
            (0, Some(8)),
            (47, Some(55)),
            (48, None),
            (55, None),
            (56, Some(0)),
        ],
    );
    check("C0; A8 37; 48", &[(0, Some(8)), (55, Some(63))]);
    check("C8; A8 3F; D3 08", &[(0, Some(7)), (8, Some(63))]);
    check("C8; A8 2F; D3 08", &[(0, None), (7, None), (8, Some(47))]);
    check("C8; A8 2F; 48", &[(0, Some(55))]);
}

#[test]
fn every_panel_shows_its_origin_upright_and_turned() {
    // The set-up and first column, upright and then at 180 degrees.
    let panels = [
        ("ssd1306-128x64", "A8 3F", 0, "A0; C0", 0),
        ("ssd1306-128x32", "A8 1F; DA 02", 0, "A0; C0", 0),
        ("ssd1306-96x16", "A8 0F; DA 02", 0, "A0; C0", 32),
        ("ssd1306-72x40", "A8 27", 28, "A0; C0", 28),
        ("ssd1306-64x48", "A8 2F", 32, "A0; C0", 32),
        ("ssd1306-64x32", "A8 1F", 32, "A0; C0", 32),
        ("ssd1327-128x128", "A0 51", 0, "A0 42", 0),
        ("ssd1327-128x96", "A8 5F; A2 20", 0, "A0 42; A2 60", 0),
        ("ssd1327-96x96", "A8 5F; A2 20", 8, "A0 42; A2 60", 8),
        ("ssd1351-128x128", "A0 74", 0, "A0 66", 0),
        ("ssd1351-128x96", "A1 60", 0, "A0 66; A1 00", 0),
        (
            "ssd1351-96x96",
            "CA 5F; A0 32; A2 20",
            16,
            "A0 20; A2 60",
            16,
        ),
        ("ssd1351-128x36", "CA 23; A0 20", 0, "A0 32", 0),
        ("ssd1353-160x128", "A0 74", 0, "A0 66", 0),
        ("ssd1353-160x128-visionox", "A0 64", 0, "A0 76", 0),
        ("sh1106-128x64", "A8 3F", 2, "A0; C0", 2),
        ("sh1107-128x128", "A8 7F", 0, "A1; C8", 0),
        ("sh1107-64x128", "A8 3F; D3 60", 0, "A1; C8; D3 20", 0),
        ("ssd1309-128x64", "A8 3F", 0, "A0; C0", 0),
        ("ssd1309-128x56", "A8 37; D3 08", 0, "A0; C0; D3 38", 0),
        ("ssd1315-128x64", "A8 3F", 0, "A0; C0", 0),
        ("ssd1322-256x64", "A0 14 11", 0x1C, "A0 06 11", 0x1C),
        ("ssd1331-96x64", "A0 72", 0, "A0 60", 0),
        ("ssd1305-128x32", "A8 1F", 4, "A0; C0", 0),
        ("sh1106-72x40", "A8 27; D3 0C", 30, "A0; C0; D3 34", 30),
        ("sh1107-80x128", "A8 4F; D3 68", 0, "A1; C8; D3 18", 0),
        ("ssd1322-128x64", "A0 16 11", 0x1C, "A0 04 11", 0x1C),
        ("ssd1322-240x128", "A0 36 01; CA 7F", 0x18, "A0 24 01", 0x24),
    ];
    assert_eq!(panels.len(), Panel::ALL.len());
    for (name, upright, first, turned, first_turned) in panels {
        let panel: Panel = name.parse().unwrap();
        assert_eq!(panel.to_string(), name);
        let sim = lit(panel);
        let glass = sim.glass();
        let dot = |column: u8| {
            let (script, pixel, color): (_, &[u8], _) = match glass.chip() {
                Chip::Sh1106 | Chip::Sh1107 => {
                    let (high, low) = (column >> 4, column & 0x0F);
                    (format!("B0; 1{high:X}; {low:X}"), &[0x01], WHITE)
                }
                Chip::Ssd1322 => (
                    format!("15 {column:X} 77; 75 0 7F; 5C"),
                    if panel == Panel::Ssd1322_128x64 {
                        &[0x77, 0]
                    } else {
                        &[0x70, 0]
                    },
                    [119; 3],
                ),
                Chip::Ssd1331 => ("15 0 5F; 75 0 3F".into(), &[0x78, 0], [121, 0, 0]),
                Chip::Ssd1305 | Chip::Ssd1306 | Chip::Ssd1309 | Chip::Ssd1315 => {
                    (format!("21 {column:X} 7F; 22 0 7"), &[0x01], WHITE)
                }
                Chip::Ssd1327 => (format!("15 {column:X} 3F; 75 0 7F"), &[0x70], [119; 3]),
                Chip::Ssd1351 | Chip::Ssd1353 => (
                    format!("15 {column:X} 7F; 75 0 7F; 5C"),
                    &[0x78, 0],
                    [121, 0, 0],
                ),
                chip => panic!("say how to draw a dot on the {chip}"),
            };
            send(&sim, &script);
            data(&sim, pixel);
            color
        };
        send(&sim, upright);
        let color = dot(first);
        assert_eq!(points(&sim), [(0, 0)], "{name}");
        assert_eq!(sim.picture().pixel(0, 0), color, "{name}");
        send(&sim, turned);
        dot(first_turned);
        // The old dot follows the scan at once, but stays on its SEG.
        let (right, bottom) = (glass.width() - 1, glass.height() - 1);
        let old = match glass.chip() {
            Chip::Sh1107 => (right, 0),
            _ => (0, bottom),
        };
        assert_eq!(points(&sim), [old, (right, bottom)], "{name}");
        assert_eq!(sim.violations(), [], "{name}");
    }
}

#[test]
fn a_pixel_on_two_segs_is_grey_only_if_both_have_the_same_level() {
    let own = Glass::new(Chip::Ssd1322, 32, 64).with_first_seg(112);
    for (glass, remap) in [
        (Panel::Ssd1322_128x64.into(), "16"),
        (own.with_segs_per_pixel(2), "14"),
    ] {
        let sim = lit(glass);
        send(&sim, &format!("A0 {remap} 11; 15 1C 5B; 5C 88 F0 0F 79"));
        let shown = [0, 1, 2, 3].map(|x| sim.picture().pixel(x, 0));
        let expected = [[136; 3], [255, 127, 0], [0, 127, 255], [119, 136, 153]];
        assert_eq!((shown, points(&sim).len()), (expected, 4));
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn sh1106_glass_can_have_any_of_the_three_column_offsets() {
    for offset in [0, 2, 4] {
        let sim = lit(Glass::from(Panel::Sh1106_128x64).with_first_seg(4 - offset));
        send(&sim, &format!("B0; 10; 0{offset}"));
        let mut page = [0; 128];
        (page[0], page[127]) = (0x01, 0x01);
        data(&sim, &page);
        assert_eq!(points(&sim), [(0, 0), (127, 0)], "{offset}");
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn only_the_matching_com_layout_gives_the_right_rows() {
    let layouts = [
        (ComWiring::Sequential, 0x02),
        (ComWiring::Alternating, 0x12),
        (ComWiring::SequentialSwapped, 0x22),
        (ComWiring::AlternatingSwapped, 0x32),
    ];
    for (wiring, matching) in layouts {
        let sim = lit(Glass::from(Panel::Ssd1306_128x64).with_com_wiring(wiring));
        data(&sim, &[0x06]);
        for (_, setting) in layouts {
            command(&sim, &[0xDA, setting]);
            assert_eq!(points(&sim) == [(0, 1), (0, 2)], setting == matching);
        }
    }
}

#[test]
fn ssd1306_addressing_modes_wrap_as_documented() {
    for (script, expected) in [
        (
            "20 00; 21 02 03; 22 01 02",
            vec![(3, 8), (2, 12), (2, 16), (3, 16)],
        ),
        (
            "20 01; 21 02 04; 22 01 02",
            vec![(2, 8), (3, 8), (4, 12), (2, 16), (3, 16)],
        ),
        ("20 02; B1; 0D; 17", vec![(125, 8), (127, 8), (126, 12)]),
    ] {
        let sim = lit(Panel::Ssd1306_128x64);
        send(&sim, script);
        data(&sim, &[1, 1, 1, 1, 0x10]);
        assert_eq!(points(&sim), expected, "{script}");
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn commands_of_the_other_addressing_mode_are_reported_and_obeyed() {
    let sim = lit(Panel::Ssd1306_128x64);
    send(&sim, "B2");
    data(&sim, &[1]);
    send(&sim, "20 02; 21 00 7F");
    assert_eq!(points(&sim), [(0, 16)]);
    assert_eq!(
        sim.violations(),
        [0xB2, 0x21].map(|opcode| Violation::WrongAddressingMode { opcode })
    );
}

#[test]
fn ssd1327_nibble_order_follows_both_remap_bits() {
    for (remap, high_nibble) in [
        ("51", (0, 0)),
        ("53", (1, 0)),
        ("42", (127, 127)),
        ("40", (126, 127)),
    ] {
        let sim = lit(Panel::Ssd1327_128x128);
        send(&sim, &format!("A0 {remap}"));
        data(&sim, &[0xF0]);
        assert_eq!(points(&sim), [high_nibble], "{remap}");
    }
}

#[test]
fn vertical_increment_turns_a_colour_picture() {
    let sim = lit(Panel::Ssd1351_128x128);
    send(&sim, "A0 77; 5C FF FF FF FF");
    assert_eq!(points(&sim), [(127, 0), (127, 1)]);
}

#[test]
fn the_start_line_wraps_at_the_end_of_ram() {
    let sim = lit(Panel::Ssd1353_160x128);
    send(&sim, "5C FF FF; A1 80");
    assert_eq!(points(&sim), [(0, 4)]);
}

#[test]
fn zoom_doubles_rows() {
    let sim = lit(Panel::Ssd1306_128x64);
    data(&sim, &[0x02]);
    send(&sim, "D6 01");
    assert_eq!(points(&sim), [(0, 2), (0, 3)]);
}

#[test]
fn glass_beyond_the_chip_is_dark() {
    let sim = lit(Glass::new(Chip::Ssd1306, 500, 2)
        .with_first_seg(127)
        .with_first_com(63));
    send(&sim, "A5");
    assert_eq!(points(&sim), [(127, 1)]);
}
