//! Moving the picture by whole rows, through the start line.

use embedded_graphics::{
    mono_font::{
        MonoTextStyle,
        ascii::{FONT_5X8, FONT_6X10},
    },
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx::{
    Display, Mirror, Refusal, Rotation, bus,
    mode::FrameMode,
    panel::{self, Color},
};
use ssd13xx_sim::{Error, Sim};

use crate::support::{
    Facts, OnSpi, Reference, Shade, SpiBus, UPRIGHT, is_turned, noise, orientations, rectangle,
    refusal, showing, started,
};

/// Small and large, both ways, more than once round RAM, and beyond any panel.
const MOVES: [i32; 26] = [
    8,
    1,
    -3,
    10,
    15,
    0,
    -8,
    24,
    31,
    63,
    56,
    63,
    63,
    127,
    7,
    -1,
    -16,
    -35,
    -63,
    -63,
    -127,
    5,
    128,
    -160,
    i32::MIN,
    i32::MAX,
];

fn check_moves<P: OnSpi, M: FrameMode>(
    sim: &Sim,
    mut display: Display<SpiBus, P, M>,
    mut reference: Reference<Color<P>>,
    moves: impl Iterator<Item = i32>,
) {
    let screen = display.bounding_box();
    display.fill_contiguous(&screen, noise(1)).unwrap();
    reference.fill_contiguous(&screen, noise(1)).unwrap();
    display.flush().unwrap();
    for (step, rows) in (0u32..).zip(moves) {
        // Marks are pending as the picture moves.
        let area = rectangle(step as i32, step as i32 * 7 % 30 - 3, 11, 40);
        display.fill_contiguous(&area, noise(step)).unwrap();
        reference.fill_contiguous(&area, noise(step)).unwrap();
        let background = Shade::from_bits(step % 3 * 0x03_0507);
        display.scroll_rows(rows, background);
        reference.scroll_rows(rows, background);
        match step % 5 {
            1 => {}
            3 => {
                sim.fail_write(step as usize / 5, 1, Error::Bus);
                let failed = display.flush().is_err();
                assert_eq!(failed, sim.pending_faults() == 0);
                sim.clear_faults();
            }
            _ => {
                display.flush().unwrap();
                reference.assert_shown(sim);
            }
        }
    }
    display.flush().unwrap();
    reference.assert_shown(sim);
}

#[test]
fn a_frame_moves_as_the_reference_does_with_pending_marks_and_failed_flushes() {
    fn check<P: OnSpi>(panel: P) {
        for (rotation, mirror) in [
            UPRIGHT,
            (Rotation::Deg180, Mirror::Horizontal),
            (Rotation::Deg180, Mirror::None),
            (Rotation::Deg90, Mirror::None),
            (Rotation::Deg270, Mirror::None),
        ] {
            // A picture that is simply redrawn is slow, and has fewer cases.
            let is_redrawn = is_turned(rotation) && !P::sim().glass().chip().moves_rows(rotation);
            let count = if is_redrawn { 4 } else { MOVES.len() };
            let moves = MOVES.into_iter().take(count);
            let (sim, display, reference) = started(panel, (rotation, mirror));
            check_moves(&sim, display.buffered(), reference, moves.clone());
            let (sim, display, reference) = started(panel, (rotation, mirror));
            check_moves(&sim, display.shadowed(), reference, moves);
        }
    }
    for_each_distinct_chip!(check);
    for_panels!(check: Ssd1306_72x40, Sh1107_64x128, Ssd1309_128x56, Ssd1327_96x96, Ssd1351_128x36);
}

#[test]
fn a_direct_display_moves_as_the_reference_does_or_refuses() {
    fn check<P: OnSpi>(panel: P) {
        for orientation in orientations().step_by(2) {
            let (sim, mut display, mut reference) = started(panel, orientation);
            let is_mono = sim.glass().chip().is_mono();
            let area = rectangle(8, 0, 8, display.size().height);
            for (step, rows) in (0..).zip(MOVES) {
                let background = Shade::from_bits(step * 0x03_0507);
                let splits_page = rows % 8 != 0 && rows.unsigned_abs() < area.size.height;
                if !sim.glass().chip().moves_rows(orientation.0) {
                    let refused = refusal(&sim, || display.scroll_rows(rows, background));
                    assert!(refused.to_string().contains("call `buffered`"));
                } else if is_mono && splits_page && !is_turned(orientation.0) {
                    let refused = refusal(&sim, || display.scroll_rows(rows, background));
                    assert_eq!(refused, Refusal::Misaligned { x: 1, y: 8 });
                } else {
                    display.write_window(&area, noise(step)).unwrap();
                    reference.fill_contiguous(&area, noise(step)).unwrap();
                    display.scroll_rows(rows, background).unwrap();
                    reference.scroll_rows(rows, background);
                    reference.assert_shown_cleanly(&sim);
                }
            }
        }
    }
    for_each_distinct_chip!(check);
    for_panels!(check: Ssd1306_72x40, Sh1107_64x128, Ssd1309_128x56, Ssd1327_96x96, Ssd1351_128x36);
}

#[test]
fn a_moved_picture_outlasts_a_half_turn_and_init() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        let mut turned = showing(panel, (Rotation::Deg180, Mirror::None)).2;
        let background = Shade::from_bits(7);
        display.scroll_rows(13, background);
        reference.scroll_rows(13, background);
        turned.scroll_rows(13, background);
        display.init(&mut sim.delay()).unwrap();
        display.flush().unwrap();
        reference.assert_shown_cleanly(&sim);
        display.set_rotation(Rotation::Deg180).unwrap();
        display.flush().unwrap();
        turned.assert_shown_cleanly(&sim);
    }
    for_each_distinct_chip!(check);
}

/// Logs full lines in an 8-row and a 10-row font, and compares the worst with a full frame.
fn check_log_cost<B: bus::Bus<Error: std::fmt::Debug>, P: OnSpi, M: FrameMode>(
    sim: &Sim,
    mut display: Display<B, P, M>,
) {
    let flush_cost = |display: &mut Display<B, P, M>| {
        sim.reset_traffic();
        display.flush().unwrap();
        sim.traffic().wire_cost
    };
    display.init(&mut sim.delay()).unwrap();
    display.invalidate();
    let full_frame = flush_cost(&mut display);
    let quarter_of_ram = sim.traffic().ram_bytes / 4;
    for font in [&FONT_5X8, &FONT_6X10] {
        let rows = font.character_size.height as i32;
        let style = MonoTextStyle::new(font, Shade::from_bits(u32::MAX));
        let corner = Point::new(0, display.size().height as i32 - rows);
        for line in 0..40 {
            let letters = (0..32).map(|column| char::from(33 + (line * 2 + column * 3) % 90));
            display.scroll_rows(rows, Shade::from_bits(0));
            Text::with_baseline(&letters.collect::<String>(), corner, style, Baseline::Top)
                .draw(&mut display)
                .unwrap();
            let cost = flush_cost(&mut display);
            if rows == 10 && sim.glass().chip().is_mono() {
                // Two of its eight pages are a quarter already, and the commands come on top.
                assert!(cost <= quarter_of_ram + 32, "{cost}");
            } else {
                assert!(cost * 4 <= full_frame, "{cost} of {full_frame}");
            }
        }
    }
}

#[test]
fn a_log_line_costs_at_most_a_quarter_of_a_frame() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, display, _) = started(panel, UPRIGHT);
        check_log_cost(&sim, display.buffered());
        let (sim, display, _) = started(panel, (Rotation::Deg180, Mirror::None));
        check_log_cost(&sim, display.shadowed());
    }
    for_panels!(check: Ssd1306_128x64, Sh1106_128x64, Ssd1322_256x64, Ssd1327_128x128,
        Ssd1331_96x64, Ssd1351_128x128, Ssd1353_160x128);

    let sim = Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
    let display = Display::new(bus::I2c::new(sim.i2c()), panel::Ssd1306_128x64);
    check_log_cost(&sim, display.shadowed());
}

#[test]
fn a_turned_sh1107_sends_only_the_rows_that_come_into_view() {
    fn check<P: OnSpi>(panel: P) {
        for rotation in [Rotation::Deg90, Rotation::Deg270] {
            let (sim, mut display, mut reference) = showing(panel, (rotation, Mirror::None));
            for (step, rows) in (0..40).zip([8, 8, -3, 11].into_iter().cycle()) {
                display.scroll_rows(rows, Shade::from_bits(step));
                reference.scroll_rows(rows, Shade::from_bits(step));
                sim.reset_traffic();
                match step % 3 {
                    0 => while display.flush_at_most(40).unwrap() == ssd13xx::Progress::More {},
                    _ => display.flush().unwrap(),
                }
                assert!(sim.traffic().ram_bytes <= 16 * rows.unsigned_abs() as usize);
                reference.assert_shown_cleanly(&sim);
            }
        }
    }
    for_panels!(check: Sh1107_64x128, Sh1107_128x128);
}
