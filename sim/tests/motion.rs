//! Hardware scrolling and the SSD1353's accelerator.

mod common;

use std::time::Duration;

use common::*;
use ssd13xx_sim::{Panel, Sim, Violation};

#[test]
fn ssd1306_scrolls_the_chosen_pages_and_leaves_ram_moved() {
    let sim = lit(Panel::Ssd1306_128x64);
    send(&sim, "21 00 00");
    data(&sim, &[1, 1]);
    send(&sim, "26 00 00 00 00 00 FF; 2F");
    sim.run_frames(4);
    assert_eq!(points(&sim), [(0, 0), (0, 8)]);
    sim.run_frames(11);
    send(&sim, "2E; 27 00 01 07 01 00 FF; 2F");
    sim.run_frames(2);
    assert_eq!(
        (points(&sim), sim.violations()),
        (vec![(3, 0), (127, 8)], vec![])
    );
    data(&sim, &[0]);
    send(&sim, "26 00 00 00 00 00 FF");
    assert_eq!(
        sim.violations(),
        [
            Violation::RamAccessWhileScrolling,
            Violation::ScrollSetupWhileScrolling
        ]
    );
}

#[test]
fn vertical_scrolling_spares_the_fixed_rows_and_is_undone_by_stopping() {
    let sim = lit(Panel::Ssd1306_128x64);
    send(&sim, "21 00 00");
    data(&sim, &[1, 1]);
    send(&sim, "A3 08 38; 29 00 01 07 07 01; 2F");
    sim.run_frames(4);
    assert_eq!(points(&sim), [(0, 0), (2, 62)]);
    send(&sim, "2E");
    assert_eq!(
        (points(&sim), sim.take_violations()),
        (vec![(0, 0), (2, 8)], vec![])
    );
    send(&sim, "A8 1F; 2F");
    assert_eq!(sim.violations(), [forbidden("2F")]);
}

#[test]
fn a_one_column_scroll_wraps_or_blanks_and_needs_two_frames() {
    let sim = lit(Panel::Ssd1306_128x64);
    data(&sim, &[1, 2]);
    send(&sim, "2D 00 00 00 00 00 07");
    assert_eq!(points(&sim), [(7, 0), (0, 1)]);
    sim.run_frames(2);
    send(&sim, "2C 00 00 01 00 00 07");
    assert_eq!((points(&sim), sim.violations()), (vec![(1, 1)], vec![]));
    send(&sim, "2C 00 00 01 00 00 07");
    assert!(matches!(
        sim.violations()[..],
        [Violation::CommandTooEarly { opcode: 0x2C, .. }]
    ));
}

#[test]
fn the_other_chips_scroll_too() {
    for (panel, script, frames, expected) in [
        (
            Panel::Ssd1327_128x128,
            "26 00 00 07 7F 00 3F 00; 2F",
            4,
            (2, 0),
        ),
        (
            Panel::Ssd1351_128x128,
            "5C FF FF; 96 01 00 80 00 01; 9F",
            10,
            (2, 0),
        ),
        (
            Panel::Ssd1351_128x128,
            "5C FF FF; 96 FF 00 80 00 01; 9F",
            5,
            (127, 0),
        ),
        (
            Panel::Ssd1353_160x128,
            "5C FF FF; A3 00 80; 27 03 00 80 01 00; 2F",
            6,
            (6, 126),
        ),
    ] {
        let sim = lit(panel);
        if panel == Panel::Ssd1327_128x128 {
            data(&sim, &[0xF0]);
        }
        send(&sim, script);
        sim.run_frames(frames);
        assert_eq!(
            (points(&sim), sim.violations()),
            (vec![expected], vec![]),
            "{script}"
        );
        sim.advance(Duration::MAX);
        assert!(points(&sim).len() <= 1);
    }
}

#[test]
fn right_is_towards_higher_column_addresses_under_either_remap() {
    let (mono, grey) = (Panel::Ssd1306_128x64, Panel::Ssd1327_128x128);
    for (panel, remap, dot, scroll, x) in [
        (mono, "A1", 0x01, "26 00 00 07 07 00 FF; 2F", 1),
        (mono, "A0", 0x01, "26 00 00 07 07 00 FF; 2F", 126),
        (mono, "A0", 0x01, "29 00 00 07 07 00; 2F", 126),
        (mono, "A0", 0x01, "2C 00 00 01 07 00 7F", 126),
        (mono, "A0", 0x01, "27 00 00 07 07 00 FF; 2F", 0),
        (grey, "A0 51", 0xF0, "26 00 00 07 7F 00 3F 00; 2F", 1),
        (grey, "A0 52", 0xF0, "26 00 00 07 7F 00 3F 00; 2F", 126),
        (grey, "A0 52", 0xF0, "27 00 00 07 7F 00 3F 00; 2F", 0),
    ] {
        let sim = lit(panel);
        send(&sim, remap);
        data(&sim, &[dot]);
        send(&sim, scroll);
        sim.run_frames(2);
        assert_eq!(points(&sim), [(x, 0)], "{remap}; {scroll}");
    }
}

#[test]
fn the_ssd1327_has_its_own_scroll_intervals() {
    for (code, frames) in [6, 32, 64, 256, 3, 4, 5, 2].into_iter().enumerate() {
        let sim = lit(Panel::Ssd1327_128x128);
        data(&sim, &[0xF0]);
        send(&sim, &format!("26 00 00 {code} 7F 00 3F 00; 2F"));
        sim.run_frames(frames - 1);
        assert_eq!(points(&sim), [(0, 0)], "{code}");
        sim.run_frames(1);
        assert_eq!(points(&sim), [(1, 0)], "{code}");
    }
}

fn draw(sim: &Sim, script: &str) {
    for command in script.split(';') {
        send(sim, command);
        sim.advance(Duration::from_millis(11));
    }
}

#[test]
fn lines_follow_mirroring_but_not_vertical_increment() {
    let sim = lit(Panel::Ssd1353_160x128);
    draw(
        &sim,
        "21 02 00 00 02 3F 00 01; A0 77; 21 00 05 01 05 01 01 01; 21 09 09 09 09 01 01 01",
    );
    assert_eq!(
        points(&sim),
        [(2, 0), (1, 1), (0, 2), (158, 5), (159, 5), (150, 9)]
    );
    assert_eq!((levels(&sim, 1, 1), sim.violations()), ([63, 0, 1], vec![]));
}

#[test]
fn rectangles_are_filled_copied_dimmed_and_cleared() {
    let sim = lit(Panel::Ssd1353_160x128);
    let rectangle = "22 00 00 02 02 3F 0F 10 01 02 03";
    draw(&sim, rectangle);
    assert_eq!(points(&sim).len(), 8);
    draw(&sim, &format!("26 01; {rectangle}; 23 00 00 02 02 01 00"));
    assert_eq!(
        [1, 2, 3].map(|x| levels(&sim, x, 1)),
        [[63, 15, 16], [1, 2, 3], [63, 15, 16]]
    );
    draw(&sim, "26 10; 23 00 00 00 00 09 09; 24 00 00 00 00");
    assert_eq!(
        (levels(&sim, 9, 9), levels(&sim, 0, 0)),
        ([0, 48, 47], [15, 15, 4])
    );
    draw(&sim, "25 00 00 9F 7F");
    assert_eq!((points(&sim), sim.violations()), (vec![], vec![]));
}

#[test]
fn the_accelerator_is_busy_for_half_a_microsecond_a_pixel() {
    for (wait, expected) in [(45, vec![Violation::AcceleratorBusy]), (50, vec![])] {
        let sim = lit(Panel::Ssd1353_160x128);
        send(&sim, "25 00 00 09 09");
        sim.advance(Duration::from_micros(wait));
        send(&sim, "5C");
        assert_eq!(sim.violations(), expected);
    }
}

#[test]
fn the_start_line_must_stay_inside_the_scroll_area() {
    let outside = Violation::StartLineOutsideScrollArea;
    for (panel, allowed, refused) in [
        (Panel::Ssd1306_128x64, "68; 40; A3 00 10; 4F", "50"),
        (Panel::Ssd1353_160x128, "A1 83; A1 00; A3 00 10", "A1 28"),
    ] {
        let sim = lit(panel);
        send(&sim, allowed);
        assert_eq!(sim.violations(), [], "{panel}");
        send(&sim, refused);
        assert_eq!(sim.violations(), std::slice::from_ref(&outside), "{panel}");
    }
    // No driver is to blame for an area that noise set.
    for seed in 0..8 {
        let sim = lit(Panel::Ssd1306_128x64);
        sim.scramble(seed);
        send(&sim, "E3 E3 E3 E3 E3 E3; 7F");
        assert!(!sim.violations().contains(&outside), "{seed}");
    }
}
