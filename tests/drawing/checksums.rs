//! A frame with a checksum for each tile.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::{
    Display, Frame, Mirror, Progress, Refusal,
    mode::{Buffered, Checksummed},
    panel::Ssd1306_128x64,
};
use ssd13xx_sim::Sim;

use crate::support::{
    Emulated, OnSpi, ROTATIONS, Shade, SpiBus, UPRIGHT, draw_sample, draw_with_reference, noise,
    rectangle, refusal, spi, started,
};

type Summed<P> = Display<SpiBus, P, Checksummed<Buffered, Vec<u32>>>;

fn flushed_bytes<P: OnSpi>(sim: &Sim, display: &mut Summed<P>) -> usize {
    sim.reset_traffic();
    display.flush().unwrap();
    sim.traffic().ram_bytes
}

#[test]
fn clearing_and_redrawing_sends_only_the_tiles_that_differ_with_any_number_of_checksums() {
    fn check<P: OnSpi>(panel: P) {
        for (count, rotation) in [1, 7, 64, 256, 3001]
            .into_iter()
            .zip(ROTATIONS.iter().cycle())
        {
            let (sim, display, mut reference) = started(panel, (*rotation, Mirror::None));
            // What the array holds at first must not matter.
            let mut display = display.buffered().with_checksums(vec![0; count]);
            let frame_bytes = display.frame().bytes().len();
            draw_sample(&mut display);
            assert_eq!(flushed_bytes(&sim, &mut display), frame_bytes);
            draw_sample(&mut display);
            assert_eq!(flushed_bytes(&sim, &mut display), 0, "{count}");

            let (dot, white) = (rectangle(40, 30, 1, 1), Shade::from_bits(u32::MAX));
            display.clear(white).unwrap();
            draw_sample(&mut display);
            display.fill_solid(&dot, white).unwrap();
            draw_sample(&mut reference);
            reference.fill_solid(&dot, white).unwrap();
            let sent = flushed_bytes(&sim, &mut display);
            assert!(
                sent <= 2 * frame_bytes / count.min(256),
                "{sent} with {count}"
            );
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn after_init_a_picture_that_ends_up_black_sends_nothing() {
    fn check<P: OnSpi>(panel: P) {
        let sim = P::sim();
        let mut display = Display::new(spi(&sim), panel)
            .buffered()
            .with_checksums(vec![9; 64]);
        for _ in 0..2 {
            draw_sample(&mut display);
            display.init(&mut sim.delay()).unwrap();
            display.clear(Shade::from_bits(0)).unwrap();
            assert_eq!(flushed_bytes(&sim, &mut display), 0);
            let reference = draw_with_reference(&sim, &mut display);
            display.flush().unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_distinct_chip!(check);
}

/// A tile that is half sent matches neither its old picture nor its new one.
#[test]
fn going_back_to_the_old_picture_between_budgets_is_not_missed() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, display, _) = started(panel, UPRIGHT);
        let mut display = display.buffered().with_checksums(vec![0; 5]);
        let reference = draw_with_reference(&sim, &mut display);
        display.flush().unwrap();
        for calls in 1..4 {
            display
                .fill_contiguous(&rectangle(0, 0, 60, 60), noise(calls))
                .unwrap();
            for _ in 0..calls {
                assert_eq!(display.flush_at_most(70), Ok(Progress::More));
            }
            draw_sample(&mut display);
            while display.flush_at_most(900).unwrap() == Progress::More {}
            reference.assert_shown_cleanly(&sim);
            draw_sample(&mut display);
            assert_eq!(flushed_bytes(&sim, &mut display), 0);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn redrawing_the_picture_from_before_a_scroll_is_not_missed() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, display, mut reference) = started(panel, UPRIGHT);
        let mut display = display.buffered().with_checksums(vec![0; 64]);
        draw_sample(&mut reference);
        for rows in [0, 8, -3] {
            display.scroll_rows(rows, Shade::from_bits(0));
            draw_sample(&mut display);
            display.flush().unwrap();
            reference.assert_shown_cleanly(&sim);
            draw_sample(&mut display);
            assert_eq!(flushed_bytes(&sim, &mut display), 0);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn the_frame_and_the_checksums_may_be_the_callers() {
    let (mut frame, mut checksums) = (Frame::new(), [0; 64]);
    for _ in 0..2 {
        let (sim, display, _) = started(Ssd1306_128x64, UPRIGHT);
        let mut display = display
            .buffered_in(&mut frame)
            .with_checksums(&mut checksums);
        let reference = draw_with_reference(&sim, &mut display);
        display.flush().unwrap();
        reference.assert_shown_cleanly(&sim);
        sim.reset_traffic();
        draw_sample(&mut display);
        display.flush().unwrap();
        assert_eq!(sim.traffic().bytes, 0);
    }
}

#[test]
fn a_palette_frame_skips_tiles_too() {
    let (sim, display, _) = started(ssd13xx::panel::Ssd1351_128x36, UPRIGHT);
    let colors = std::array::from_fn(|index| Shade::from_bits(index as u32 * 0x01_0203));
    let mut display = display
        .with_palette(colors)
        .buffered()
        .with_checksums([0; 80]);
    let sent = [(); 2].map(|()| {
        sim.reset_traffic();
        draw_sample(&mut display);
        display.flush().unwrap();
        sim.traffic().ram_bytes
    });
    assert_eq!(sent, [128 * 36 * 2, 0]);
}

#[test]
fn no_checksums_at_all_are_refused_and_nothing_is_lost() {
    let sim = Ssd1306_128x64::sim();
    let mut display = Display::new(spi(&sim), Ssd1306_128x64)
        .buffered()
        .with_checksums([]);
    display.init(&mut sim.delay()).unwrap();
    display.clear(BinaryColor::On).unwrap();
    let refusals = [
        refusal(&sim, || display.flush()),
        refusal(&sim, || display.flush_at_most(99)),
    ];
    assert_eq!(refusals, [Refusal::TooFewChecksums { needed: 1 }; 2]);
    assert_eq!(display.frame().bytes(), [0xFF; 1024]);
}
