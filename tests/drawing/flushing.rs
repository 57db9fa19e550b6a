//! What a flush sends, and when.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_5X8},
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx::{
    Display, Frame, Mirror, Progress, Refusal, Rotation, ShadowedFrame, bus,
    mode::{Buffered, BufferedIn, Shadowed, ShadowedIn},
    panel::{self, Color, Ssd1306_128x64, Ssd1327_128x128, Ssd1353_160x128},
};
use ssd13xx_sim::{Error, Sim, Traffic};

use crate::support::{
    Emulated, OnSpi, ROTATIONS, Reference, Shade, commands, draw_sample, i2c, noise, rectangle,
    refusal, spi,
};

/// An emulator, and a started display on its I2C in a mode.
macro_rules! on_i2c {
    ($panel:ident, $($mode:tt)*) => {{
        let sim = $panel::sim();
        let mut display = Display::new(i2c(&sim), $panel).$($mode)*;
        display.init(&mut sim.delay()).unwrap();
        (sim, display)
    }};
}

fn traffic<T, E: std::fmt::Debug>(sim: &Sim, send: impl FnOnce() -> Result<T, E>) -> Traffic {
    sim.reset_traffic();
    send().unwrap();
    sim.traffic()
}

#[test]
fn one_grey_pixel_sends_its_column_its_row_and_one_byte() {
    let (sim, mut display) = on_i2c!(Ssd1327_128x128, buffered());
    Pixel(Point::new(5, 3), Gray4::WHITE)
        .draw(&mut display)
        .unwrap();
    assert_eq!(traffic(&sim, || display.flush()).ram_bytes, 1);
    assert_eq!(commands(&sim), [[0x15, 2, 2], [0x75, 3, 3]]);
}

#[test]
fn a_grey_pixel_keeps_its_neighbour() {
    let (sim, mut display) = on_i2c!(Ssd1327_128x128, buffered());
    for (x, level) in [(4, 15), (5, 3)] {
        Pixel(Point::new(x, 0), Gray4::new(level))
            .draw(&mut display)
            .unwrap();
        display.flush().unwrap();
    }
    assert_eq!(
        [4, 5].map(|x| sim.picture().pixel(x, 0)),
        [[255; 3], [51; 3]]
    );
}

#[test]
fn opposite_corners_go_as_two_small_windows_and_then_nothing() {
    let (sim, mut display) = on_i2c!(Ssd1306_128x64, buffered());
    display
        .draw_iter([(0, 0), (127, 63)].map(|at| Pixel(at.into(), BinaryColor::On)))
        .unwrap();
    let sent = traffic(&sim, || display.flush());
    assert!(sent.ram_bytes == 2 && sent.wire_cost < 40, "{sent:?}");
    assert_eq!(traffic(&sim, || display.flush()).wire_cost, 0);
}

#[test]
fn replacing_text_sends_its_bytes_and_the_same_pixels_send_none() {
    let (sim, mut display) = on_i2c!(Ssd1306_128x64, buffered());
    let style = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
    let digits = |text| Text::with_baseline(text, Point::new(40, 16), style, Baseline::Top);
    for text in ["1234", "5678"] {
        display
            .fill_solid(&rectangle(40, 16, 24, 8), BinaryColor::Off)
            .unwrap();
        digits(text).draw(&mut display).unwrap();
        assert!((1..=24).contains(&traffic(&sim, || display.flush()).ram_bytes));
    }
    digits("5678").draw(&mut display).unwrap();
    assert_eq!(traffic(&sim, || display.flush()).wire_cost, 0);
}

#[test]
fn no_draw_marks_a_cell_that_it_leaves_as_it_was() {
    fn check<P: OnSpi>(panel: P) {
        for rotation in [Rotation::Deg0, Rotation::Deg90] {
            let sim = P::sim();
            let mut display = Display::new(spi(&sim), panel)
                .with_rotation(rotation)
                .buffered();
            display.init(&mut sim.delay()).unwrap();
            let (white, area) = (Color::<P>::from_bits(u32::MAX), rectangle(3, 5, 50, 41));
            display.clear(white).unwrap();
            display.flush().unwrap();
            display.clear(white).unwrap();
            display.fill_solid(&area, white).unwrap();
            display
                .fill_contiguous(&area, std::iter::repeat(white))
                .unwrap();
            display
                .draw_iter(area.points().map(|at| Pixel(at, white)))
                .unwrap();
            assert_eq!(traffic(&sim, || display.flush()).wire_cost, 0);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn what_was_drawn_before_init_is_shown_after_it() {
    fn check<P: OnSpi>(panel: P) {
        let sims = [P::sim(), P::sim()];
        let mut buffered = Display::new(spi(&sims[0]), panel).buffered();
        let mut shadowed = Display::new(spi(&sims[1]), panel).shadowed();
        let mut reference = Reference::<Color<P>>::upright(&sims[0]);
        draw_sample(&mut buffered);
        draw_sample(&mut shadowed);
        draw_sample(&mut reference);
        assert_eq!(
            refusal(&sims[0], || buffered.flush()),
            Refusal::NotInitialized
        );
        for _ in 0..2 {
            buffered.init(&mut sims[0].delay()).unwrap();
            buffered.flush().unwrap();
            shadowed.init(&mut sims[1].delay()).unwrap();
            shadowed.flush().unwrap();
            sims.iter()
                .for_each(|sim| reference.assert_shown_cleanly(sim));
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn a_forced_flush_sends_the_whole_frame() {
    let (sim, mut display) = on_i2c!(Ssd1306_128x64, shadowed());
    display.invalidate();
    assert_eq!(traffic(&sim, || display.flush()).ram_bytes, 1024);
    assert_eq!(traffic(&sim, || display.flush()).wire_cost, 0);
}

#[test]
fn no_pattern_costs_more_than_a_whole_frame() {
    fn check<P: OnSpi>(panel: P) {
        let sim = P::sim();
        let mut display = Display::new(spi(&sim), panel).shadowed();
        display.init(&mut sim.delay()).unwrap();
        let mut reference = Reference::<Color<P>>::upright(&sim);
        let pixel = |at| Pixel(at, Color::<P>::from_bits(u32::MAX));
        let screen = display.bounding_box();
        for step in [2, 3, 5, 7, 9, 10, 13, 17, 29] {
            // Both axes are sent for the whole frame, as they are after any other window.
            pixel(Point::zero()).draw(&mut display).unwrap();
            display.flush().unwrap();
            display.clear(Shade::from_bits(0)).unwrap();
            display.invalidate();
            let whole = traffic(&sim, || display.flush()).wire_cost;

            let lattice = screen
                .points()
                .filter(|at| (at.x + at.y * (step / 2)) % step == 0)
                .map(pixel);
            display.draw_iter(lattice.clone()).unwrap();
            assert!(
                traffic(&sim, || display.flush()).wire_cost <= whole,
                "step {step}"
            );
            reference.clear(Shade::from_bits(0)).unwrap();
            reference.draw_iter(lattice).unwrap();
            reference.assert_shown_cleanly(&sim);
            display.clear(Shade::from_bits(0)).unwrap();
            display.flush().unwrap();
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn after_a_failure_the_whole_picture_is_sent_once() {
    let (sim, mut display) = on_i2c!(Ssd1306_128x64, shadowed());
    let mut reference = Reference::upright(&sim);
    for area in [rectangle(0, 0, 100, 8), rectangle(120, 56, 4, 8)] {
        display.fill_solid(&area, BinaryColor::On).unwrap();
        reference.fill_solid(&area, BinaryColor::On).unwrap();
    }
    sim.fail_write(3, 2, Error::NackData);
    assert_eq!(display.flush(), Err(ssd13xx::Error::Bus(Error::NackData)));
    assert_eq!(traffic(&sim, || display.flush()).ram_bytes, 1024);
    assert_eq!(traffic(&sim, || display.flush()).bytes, 0);
    reference.assert_shown(&sim);
}

#[test]
fn a_flush_with_a_budget_keeps_within_it_and_converges() {
    fn check<P: OnSpi>(panel: P) {
        for budget in [64, 333] {
            let sim = P::sim();
            let mut display = Display::new(spi(&sim), panel).shadowed();
            display.init(&mut sim.delay()).unwrap();
            let mut reference = Reference::<Color<P>>::upright(&sim);
            draw_sample(&mut display);
            draw_sample(&mut reference);
            let calls = (0..5000).position(|_| {
                sim.reset_traffic();
                let progress = display.flush_at_most(budget).unwrap();
                assert!(
                    (1..=budget).contains(&sim.traffic().wire_cost),
                    "{:?}",
                    sim.traffic()
                );
                progress == Progress::Done
            });
            assert!(calls.is_some_and(|calls| calls > 0));
            reference.assert_shown_cleanly(&sim);
            assert_eq!(traffic(&sim, || display.flush()).wire_cost, 0);
        }
    }
    for_panels!(check: Ssd1306_128x64, Ssd1327_96x96, Ssd1351_128x36);
    for_panels!(check: Sh1106_128x64, Sh1107_64x128, Ssd1322_256x64, Ssd1331_96x64);
}

#[test]
fn a_budget_counts_the_overhead_of_each_bus() {
    fn check<B: bus::Bus<Error: std::fmt::Debug>>(sim: &Sim, display: Display<B, Ssd1306_128x64>) {
        let mut display = display.buffered();
        display.init(&mut sim.delay()).unwrap();
        display
            .fill_contiguous(&rectangle(9, 0, 20, 64), noise(1))
            .unwrap();
        display
            .fill_contiguous(&rectangle(0, 8, 128, 24), noise(2))
            .unwrap();
        sim.fail_write(0, 0, Error::Bus);
        assert!(display.flush_at_most(100).is_err());
        // The registers go first, and may take up two calls.
        for call in 0..8 {
            let sent = traffic(sim, || display.flush_at_most(100));
            assert!((1..=100).contains(&sent.wire_cost), "{sent:?}");
            assert!(call < 2 || sent.ram_bytes > 0, "{sent:?}");
        }
    }
    let sims = [(); 3].map(|()| Ssd1306_128x64::sim());
    check(
        &sims[0],
        Display::new(i2c(&sims[0]).with_write_limit::<8>(), Ssd1306_128x64),
    );
    check(
        &sims[1],
        Display::new(spi(&sims[1]).with_write_limit::<5>(), Ssd1306_128x64),
    );
    check(
        &sims[2],
        Display::new(bus::Spi3Wire::new(sims[2].spi_3wire()), Ssd1306_128x64),
    );
}

#[test]
fn a_budget_below_one_pixel_is_refused_with_the_least_that_works() {
    let (sim, mut display) = on_i2c!(Ssd1306_128x64, buffered());
    display.clear(BinaryColor::On).unwrap();
    sim.reset_traffic();
    assert_eq!(
        refusal(&sim, || display.flush_at_most(10)),
        Refusal::BudgetTooSmall { needed: 11 }
    );
    assert_eq!(sim.traffic().wire_cost, 0);
    assert_eq!(traffic(&sim, || display.flush_at_most(11)).ram_bytes, 1);
}

#[test]
fn no_area_starves_while_drawing_goes_on() {
    let (sim, mut display) = on_i2c!(Ssd1306_128x64, shadowed());
    let quiet = [Point::new(127, 0), Point::new(60, 63)];
    display
        .draw_iter(quiet.map(|at| Pixel(at, BinaryColor::On)))
        .unwrap();
    for seed in 0..40 {
        display
            .fill_contiguous(&rectangle(0, 0, 120, 40), noise(seed))
            .unwrap();
        assert_eq!(display.flush_at_most(64), Ok(Progress::More));
    }
    assert_eq!(
        quiet.map(|at| sim.picture().pixel(at.x as u32, at.y as u32)),
        [[255; 3]; 2]
    );
}

#[test]
fn bytes_changed_by_hand_are_sent_once_marked() {
    let (sim, mut display) = on_i2c!(Ssd1306_128x64, shadowed());
    display.flush().unwrap();
    display.frame_mut().bytes_mut()[128 + 7] = 0b0000_0100;
    assert_eq!(traffic(&sim, || display.flush()).wire_cost, 0);
    display.frame_mut().mark_dirty(&rectangle(-9, -9, 999, 999));
    assert_eq!(traffic(&sim, || display.flush()).ram_bytes, 1);
    assert_eq!(sim.picture().pixel(7, 10), [255; 3]);
}

#[test]
fn turning_at_run_time_keeps_the_picture_unless_its_shape_changes() {
    fn check<P: OnSpi>(panel: P) {
        let sim = P::sim();
        let mut display = Display::new(spi(&sim), panel).shadowed();
        display.init(&mut sim.delay()).unwrap();
        for rotation in ROTATIONS {
            display.set_rotation(rotation).unwrap();
            display.flush().unwrap();
            Reference::<Color<P>>::upright(&sim).assert_shown_cleanly(&sim);
            draw_sample(&mut display);
            display.flush().unwrap();

            let opposite = ROTATIONS[(rotation as usize + 2) % 4];
            for (rotation, mirror) in [
                (opposite, Mirror::None),
                (rotation, Mirror::Vertical),
                (rotation, Mirror::Horizontal),
            ] {
                display.set_rotation(rotation).unwrap();
                display.set_mirror(mirror).unwrap();
                display.flush().unwrap();
                let mut reference = Reference::<Color<P>>::new(&sim, rotation, mirror);
                draw_sample(&mut reference);
                reference.assert_shown_cleanly(&sim);
            }
        }
    }
    for_each_panel!(check);
}

#[test]
fn with_the_callers_frame_the_display_does_not_grow_with_the_panel() {
    type Small = panel::Ssd1351_128x36;
    type Large = panel::Ssd1351_128x128;
    assert_eq!(
        size_of::<Display<(), Small, BufferedIn>>(),
        size_of::<Display<(), Large, BufferedIn>>()
    );
    assert!(size_of::<Display<(), Ssd1353_160x128, ShadowedIn>>() < 200);

    let (sim, mut frame) = (Small::sim(), ShadowedFrame::new());
    let mut display = Display::new(spi(&sim), Small::default()).shadowed_in(&mut frame);
    display.init(&mut sim.delay()).unwrap();
    let mut reference = Reference::<Rgb565>::upright(&sim);
    draw_sample(&mut display);
    draw_sample(&mut reference);
    display.flush().unwrap();
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn marks_take_at_most_an_eighth_of_the_frame() {
    const BOOKKEEPING: usize = 16;
    fn check<P: OnSpi>(_: P) {
        let pixels = Frame::<P>::new().bytes().len();
        let beside = size_of::<Display<(), P>>() + pixels / 8 + BOOKKEEPING;
        assert!(size_of::<Frame<P>>() <= pixels + pixels / 8 + BOOKKEEPING);
        assert!(size_of::<Display<(), P, Buffered>>() <= pixels + beside + 4);
        assert!(size_of::<Display<(), P, Shadowed>>() <= 2 * pixels + beside + 4);
    }
    for_each_panel!(check);
}
