//! Glass that has each pixel on two segments, in every mode.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    Display, Frame, MonoImage,
    bitmap::{BitmapTarget, Ink},
    chip::Ssd1322,
    format::Gray4Doubled,
    panel::Ssd1322_128x64,
};
use ssd13xx_sim::{Chip, Glass, Sim};

use crate::support::{
    UPRIGHT, assert_draws_oriented, noise, orientations, rectangle, showing, spi, started,
};

#[test]
fn a_pixel_is_half_a_byte_in_the_frame_and_a_whole_one_on_the_bus() {
    assert_eq!(Frame::<Ssd1322_128x64>::new().bytes().len(), 128 * 64 / 2);
    let (sim, mut display, _) = started(Ssd1322_128x64, UPRIGHT);
    sim.reset_traffic();
    display
        .write_window_bytes(&rectangle(126, 0, 2, 1), &[0x3C])
        .unwrap();
    assert_eq!(sim.register(0x15), Some(vec![0x5B, 0x5B]));
    assert!(
        sim.words()
            .ends_with(&[0x33, 0xCC].map(ssd13xx_sim::Word::Data))
    );
}

#[test]
fn windows_and_bands_show_the_reference_in_every_orientation() {
    for orientation in orientations() {
        let (sim, mut display, mut reference) = started(Ssd1322_128x64, orientation);
        let (screen, grey) = (display.bounding_box(), Gray4::new(9));
        display.fill_window(&screen, grey).unwrap();
        reference.fill_solid(&screen, grey).unwrap();
        let area = rectangle(2, 6, 58, 22);
        display.write_window(&area, noise(3)).unwrap();
        reference.fill_contiguous(&area, noise(3)).unwrap();
        reference.assert_shown_cleanly(&sim);

        let mut display = display.banded([0; 500]).with_checksums([0; 64]);
        for area in [area, rectangle(33, 30, 1, 1)] {
            display
                .render(|band| band.fill_contiguous(&area, noise(4)))
                .unwrap();
            reference.clear(Gray4::BLACK).unwrap();
            reference.fill_contiguous(&area, noise(4)).unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
}

#[test]
fn bitmaps_and_scrolled_rows_arrive_within_a_budget_in_every_orientation() {
    const BUDGET: usize = 300;
    let stripe = MonoImage::from_rows(&[0xFF; 3], Size::new(7, 3)).unwrap();
    for orientation in orientations() {
        let (sim, display, mut reference) = showing(Ssd1322_128x64, orientation);
        let mut display = display.with_checksums([0; 32]);
        display.scroll_rows(5, Gray4::new(2));
        reference.scroll_rows(5, Gray4::new(2));
        display.draw_bitmap(&stripe, Point::new(9, 11), Ink::Over(Gray4::new(7)));
        reference
            .fill_solid(&rectangle(9, 11, 7, 3), Gray4::new(7))
            .unwrap();
        display.invalidate();
        for _ in 0..128 * 64 / (BUDGET / 4) {
            sim.reset_traffic();
            _ = display.flush_at_most(BUDGET).unwrap();
            assert!(sim.traffic().bytes <= BUDGET);
        }
        assert_eq!(sim.traffic().bytes, 0);
        reference.assert_shown_cleanly(&sim);
    }
}

#[cfg(feature = "console")]
#[test]
fn the_console_shows_its_text_in_every_orientation() {
    use embedded_graphics::{
        mono_font::{MonoTextStyle, ascii::FONT_6X10},
        text::{Baseline, Text},
    };
    for orientation in orientations() {
        let (sim, display, mut reference) = started(Ssd1322_128x64, orientation);
        display.console(&FONT_6X10).print("21.5 C\nok").unwrap();
        let style = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
        let text = Text::with_baseline("21.5 C\nok", Point::zero(), style, Baseline::Top);
        text.draw(&mut reference).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn a_panel_of_ones_own_can_have_them() {
    define_panels! { Strip: Ssd1322, Gray4Doubled, 102 x 21, with_column_offset(36); }
    let glass = Glass::new(Chip::Ssd1322, 102, 21).with_segs_per_pixel(2);
    for (rotation, mirror) in orientations() {
        let sim = Sim::new(glass.with_first_seg(36));
        _ = assert_draws_oriented(&sim, Display::new(spi(&sim), Strip), rotation, mirror);
    }
}
