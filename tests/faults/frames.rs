//! Frames that are replaced, kept or scrolled, and drawing that ends early.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb565},
    prelude::*,
};
use ssd13xx::{
    Display, Frame, Mirror, Progress, Refusal, Rotation,
    chip::Ssd1306,
    panel::{self, Color},
};
use ssd13xx_sim::{Chip, Glass, Sim};

use crate::support::{
    Emulated, OnSpi, Reference, Shade, UPRIGHT, draw_sample, i2c, noise, rectangle, refusal,
    showing, spi, started, started_on,
};

#[test]
fn a_new_frame_in_a_turned_or_scrolled_display_shows_rightly() {
    fn check<P: OnSpi>(panel: P) {
        for rotation in [Rotation::Deg0, Rotation::Deg90] {
            let (sim, mut display, reference) = showing(panel, (rotation, Mirror::None));
            for restarts in [false, true] {
                display.scroll_rows(3, Shade::from_bits(0));
                display.flush().unwrap();
                *display.frame_mut() = Frame::new();
                display.invalidate();
                if restarts {
                    display.init(&mut sim.delay()).unwrap();
                }
                draw_sample(&mut display);
                display.flush().unwrap();
                reference.assert_shown_cleanly(&sim);
            }
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn a_kept_frame_that_was_scrolled_shows_rightly_on_a_new_display() {
    fn check<P: OnSpi>(panel: P) {
        let mut frame = Box::new(Frame::new());
        let (sim, display, mut reference) = started(panel, UPRIGHT);
        let mut display = display.buffered_in(&mut frame);
        draw_sample(&mut display);
        draw_sample(&mut reference);
        display.scroll_rows(3, Shade::from_bits(0));
        reference.scroll_rows(3, Shade::from_bits(0));
        display.flush().unwrap();

        let mut display = started_on(&sim, spi(&sim), panel).buffered_in(&mut frame);
        display.flush().unwrap();
        reference.assert_shown_cleanly(&sim);

        let mut display = Display::new(spi(&sim), panel).buffered_in(&mut frame);
        display.init(&mut sim.delay()).unwrap();
        display.flush().unwrap();
        reference.assert_shown_cleanly(&sim);
    }
    for_each_distinct_chip!(check);
}

#[test]
fn a_turned_frame_is_kept_whatever_the_order_of_the_builder() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut frame) = (P::sim(), Box::new(Frame::new()));
        let (rotation, mirror) = (Rotation::Deg90, Mirror::Horizontal);
        let mut reference = Reference::<Color<P>>::new(&sim, rotation, mirror);
        let new = || Display::new(spi(&sim), panel);
        draw_sample(&mut new().with_rotation(rotation).buffered_in(&mut frame));
        draw_sample(&mut reference);
        for order in 0..3 {
            let mut display = match order {
                0 => new()
                    .with_mirror(mirror)
                    .with_rotation(rotation)
                    .buffered_in(&mut frame),
                1 => new()
                    .buffered_in(&mut frame)
                    .with_rotation(rotation)
                    .with_mirror(mirror),
                _ => new()
                    .buffered_in(&mut frame)
                    .with_mirror(mirror)
                    .with_rotation(rotation),
            };
            display.init(&mut sim.delay()).unwrap();
            display.flush().unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn direct_drawing_stops_where_an_iterator_first_ends() {
    // It goes on after its first `None`, for ever.
    let three = || (0..).map_while(|x| (x != 3).then_some(x));
    let (sim, mut display, mut reference) = started(panel::Ssd1351_128x36, UPRIGHT);
    sim.reset_traffic();
    let pixels = three().map(|x| Pixel(Point::new(x, 0), Rgb565::RED));
    display.draw_iter(pixels).unwrap();
    let colors = || three().map(|_| Rgb565::RED);
    display
        .fill_contiguous(&rectangle(0, 1, 10, 1), colors())
        .unwrap();
    assert_eq!(sim.traffic().ram_bytes, 6 * 2);
    // Here the end comes among pixels that are off the panel.
    display
        .fill_contiguous(&rectangle(-5, 4, 10, 2), colors())
        .unwrap();
    display
        .write_window(&rectangle(0, 2, 10, 1), colors())
        .unwrap();
    reference
        .fill_solid(&rectangle(0, 0, 3, 3), Rgb565::RED)
        .unwrap();
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn the_last_pixel_gets_its_turn_while_a_scrolled_frame_keeps_changing() {
    for budget in [1045, 1040, 500] {
        let sim = panel::Ssd1306_128x64::sim();
        let mut display = started_on(&sim, i2c(&sim), panel::Ssd1306_128x64).buffered();
        let (screen, corner) = (display.bounding_box(), Point::new(127, 63));
        display.scroll_rows(8, BinaryColor::Off);
        display.flush().unwrap();
        for seed in 0..4 {
            display.fill_contiguous(&screen, noise(seed)).unwrap();
            Pixel(corner, BinaryColor::On).draw(&mut display).unwrap();
            _ = display.flush_at_most(budget).unwrap();
        }
        assert_eq!(sim.picture().pixel(127, 63), [255; 3], "{budget}");
    }
}

#[test]
fn pixels_and_the_start_line_both_get_out_with_a_scroll_before_each_call() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        let Refusal::BudgetTooSmall { needed } = refusal(&sim, || display.flush_at_most(0)) else {
            panic!("no budget is too small");
        };
        // The new rows cost far more than the first budget, and a little less than the second.
        let new_rows = display.frame().bytes().len() * 8 / display.size().height as usize;
        for budget in [needed, needed + new_rows - 1] {
            let (mut start_lines, mut ram_bytes) = (vec![], 0);
            for call in 0..40 {
                display.scroll_rows(8, Shade::from_bits(call % 3 * 0x7F_FFFF));
                reference.scroll_rows(8, Shade::from_bits(call % 3 * 0x7F_FFFF));
                sim.reset_traffic();
                _ = display.flush_at_most(budget).unwrap();
                assert!(sim.traffic().wire_cost <= budget);
                ram_bytes += sim.traffic().ram_bytes;
                start_lines.push(sim.state().start_line);
            }
            start_lines.dedup();
            // Hidden rows are written before they show, and the least budget never catches up.
            assert!(
                ram_bytes >= 20 && (budget == needed || start_lines.len() > 2),
                "{budget}"
            );
            while display.flush_at_most(budget + 999).unwrap() == Progress::More {}
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_panels!(check: Sh1106_128x64, Ssd1322_256x64, Ssd1306_128x64, Ssd1306_128x32, Ssd1327_96x96, Ssd1351_128x36);
}

#[test]
fn direct_scrolling_is_refused_where_new_rows_share_a_page_with_old_ones() {
    define_panels! { Short: Ssd1306, BinaryColor, 128 x 36; }

    let sim = Sim::new(Glass::new(Chip::Ssd1306, 128, 36));
    let mut display = Display::new(spi(&sim), Short);
    display.init(&mut sim.delay()).unwrap();
    let refused = refusal(&sim, || display.scroll_rows(8, BinaryColor::On));
    assert_eq!(refused, Refusal::Misaligned { x: 1, y: 8 });
}

#[test]
fn mark_dirty_reaches_the_page_that_wraps_in_a_scrolled_frame() {
    let (sim, mut display, mut reference) = showing(panel::Ssd1306_128x64, UPRIGHT);
    display.scroll_rows(3, BinaryColor::Off);
    reference.scroll_rows(3, BinaryColor::Off);
    display.flush().unwrap();

    // The last three rows are the low bits of the first page.
    let (frame, area) = (display.frame_mut(), rectangle(20, 60, 1, 4));
    assert_eq!(frame.row_offset(), 3);
    frame.bytes_mut()[20] |= 0b111;
    frame.bytes_mut()[7 * 128 + 20] |= 0x80;
    frame.mark_dirty(&area);
    reference.fill_solid(&area, BinaryColor::On).unwrap();
    sim.reset_traffic();
    display.flush().unwrap();
    assert!(sim.traffic().ram_bytes <= 8);
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn the_start_line_counts_towards_a_budget() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        for budget in 300..308 {
            let background = Shade::from_bits(budget as u32 % 2 * u32::MAX);
            display.scroll_rows(8, background);
            reference.scroll_rows(8, background);
            let area = rectangle(0, 0, 64, 40);
            display
                .fill_contiguous(&area, noise(budget as u32))
                .unwrap();
            reference
                .fill_contiguous(&area, noise(budget as u32))
                .unwrap();
            let mut progress = Progress::More;
            while progress == Progress::More {
                sim.reset_traffic();
                progress = display.flush_at_most(budget).unwrap();
                assert!(sim.traffic().wire_cost <= budget);
            }
        }
        reference.assert_shown_cleanly(&sim);
    }
    for_each_distinct_chip!(check);
}

#[test]
fn a_frame_of_ones_own_can_be_turned_and_swapped_in() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, display, mut reference) = started(panel, (Rotation::Deg90, Mirror::None));
        let (mut display, mut own) = (display.shadowed(), Box::new(Frame::new()));
        display.flush().unwrap();
        own.set_rotation(Rotation::Deg90);
        draw_sample(&mut *own);
        draw_sample(&mut reference);
        // The second time, the panel has this picture already.
        for most_bytes in [usize::MAX, 0] {
            let screen = display.bounding_box();
            std::mem::swap(display.frame_mut(), &mut own);
            display.frame_mut().mark_dirty(&screen);
            sim.reset_traffic();
            display.flush().unwrap();
            assert!(sim.traffic().bytes <= most_bytes);
            reference.assert_shown_cleanly(&sim);
            own.bytes_mut().copy_from_slice(display.frame().bytes());
        }
    }
    for_panels!(check: Ssd1306_128x64, Ssd1327_128x96, Ssd1351_128x36);
}
