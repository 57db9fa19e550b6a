//! Scrolling that the chip keeps up by itself, seen as frames pass.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx::{
    Error, Refusal, Scroll,
    ScrollDirection::{self, *},
    ScrollSpeed, panel,
};
use ssd13xx_sim::{Chip, Sim};

use crate::support::{
    Facts, OnSpi, Reference, Shade, UPRIGHT, at_every_write, is_turned, noise, orientations,
    rectangle, refusal, showing, started,
};

const DIRECTIONS: [(ScrollDirection, i32, i32); 8] = [
    (Left, -1, 0),
    (Right, 1, 0),
    (Up, 0, -1),
    (Down, 0, 1),
    (UpLeft, -1, -1),
    (UpRight, 1, -1),
    (DownLeft, -1, 1),
    (DownRight, 1, 1),
];

/// Lets three fast steps pass, and returns how many pixels that is.
fn run_three_steps(sim: &Sim) -> i32 {
    let scrolling = sim.glass().chip().sheet().scrolling.unwrap();
    sim.run_frames(3 * scrolling.fast_frames);
    3
}

/// `picture` with `area` moved `by` some pixels. It comes round after `laps`, with black between.
fn moved<C: Shade>(picture: &Reference<C>, area: Rectangle, by: Point, laps: Size) -> Reference<C> {
    let mut result = picture.clone();
    let colors = area.points().map(|at| {
        let from = at - area.top_left - by;
        let x = from.x.rem_euclid(laps.width as i32);
        let y = from.y.rem_euclid(laps.height as i32);
        let color = picture.get(area.top_left + Point::new(x, y));
        color.unwrap_or(C::from_bits(0))
    });
    result.fill_contiguous(&area, colors).unwrap();
    result
}

/// How far the picture in `area`, given as the upright glass has it, goes before it comes round.
fn laps(sim: &Sim, area: Rectangle) -> Size {
    let width = match sim.glass().chip() {
        Chip::Ssd1327 => area.size.width,
        chip => chip.sheet().columns,
    };
    Size::new(width, area.size.height)
}

#[test]
fn the_picture_moves_the_way_asked_in_every_orientation_or_the_scroll_is_refused() {
    fn check<P: OnSpi>(panel: P) {
        for (index, orientation) in orientations().enumerate() {
            let (sim, mut display, mut reference) = showing(panel, orientation);
            let (delay, chip) = (&mut sim.delay(), sim.glass().chip());
            let turn = |size: Size| match is_turned(orientation.0) {
                true => Size::new(size.height, size.width),
                false => size,
            };
            let screen = display.bounding_box();
            display.fill_contiguous(&screen, noise(5)).unwrap();
            reference.fill_contiguous(&screen, noise(5)).unwrap();
            // This leaves noise in the RAM beside a narrow glass.
            sim.scramble(index as u64);
            display.recover(delay).unwrap();
            sim.take_violations();

            let (width, height) = (sim.glass().width(), sim.glass().height());
            let on_glass = match (index % 2, chip) {
                (0, _) => rectangle(0, 0, width, height),
                (_, Chip::Ssd1327) => rectangle(6, 9, 30, 21),
                _ => rectangle(0, 8, width, 24),
            };
            let corner = turn(Size::new(
                on_glass.top_left.x as u32,
                on_glass.top_left.y as u32,
            ));
            let area = Rectangle::new(Point::zero() + corner, turn(on_glass.size));
            let mut accepted = 0;
            for (direction, x, y) in DIRECTIONS {
                let mut scroll = Scroll::new(direction);
                if area != screen {
                    scroll = scroll.with_area(area);
                }
                sim.reset_traffic();
                if let Err(error) = display.start_scroll(scroll, delay) {
                    assert!(matches!(error, Error::Refused(Refusal::Unsupported(_))));
                    assert_eq!(sim.traffic().bytes, 0);
                    continue;
                }
                accepted += 1;
                let by = Point::new(x, y) * run_three_steps(&sim);
                moved(&reference, area, by, turn(laps(&sim, on_glass))).assert_shown(&sim);
                display.stop_scroll(delay).unwrap();
            }
            let expected = match chip {
                Chip::Ssd1331 if area != screen => 2,
                _ => chip.sheet().scrolling.unwrap().directions,
            };
            assert_eq!(accepted, expected);
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_scrolling_chip!(check);
    for_panels!(check: Ssd1306_72x40, Ssd1309_128x56, Ssd1327_96x96, Ssd1351_96x96);
}

#[test]
fn a_chip_that_cannot_scroll_refuses_and_stopping_only_repaints() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        let delay = &mut sim.delay();
        let refused = refusal(&sim, || display.start_scroll(Scroll::new(Left), delay));
        assert!(refused.to_string().contains("cannot scroll by itself"));
        display.stop_scroll(delay).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
    for_panels!(check: Sh1106_128x64, Sh1107_128x128, Ssd1322_256x64);
}

#[test]
fn no_ram_is_written_while_scrolling_and_stopping_repaints_it_all() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        let (delay, scroll) = (&mut sim.delay(), Scroll::new(Right));
        display.start_scroll(scroll, delay).unwrap();
        // Only the RAM beside the glass is written, on the one panel here that has some.
        let beside = sim.glass().chip().sheet().columns - sim.glass().width();
        assert_eq!(sim.traffic().ram_bytes, beside as usize * 8);
        sim.reset_traffic();
        sim.run_frames(40);
        let area = rectangle(20, 20, 9, 9);
        display.fill_contiguous(&area, noise(2)).unwrap();
        reference.fill_contiguous(&area, noise(2)).unwrap();
        let refusals = [
            refusal(&sim, || display.flush()),
            refusal(&sim, || display.flush_at_most(100)),
            refusal(&sim, || display.send_data(&[0; 2])),
            refusal(&sim, || display.set_mirror(ssd13xx::Mirror::Vertical)),
            refusal(&sim, || display.start_scroll(scroll, delay)),
        ];
        assert_eq!(refusals, [Refusal::Scrolling; 5]);
        display
            .set_brightness(ssd13xx::chip::Brightness::DIM)
            .unwrap();
        assert!(sim.state().scrolling && sim.traffic().ram_bytes == 0);
        display.stop_scroll(delay).unwrap();
        assert_eq!(sim.traffic().ram_bytes, display.frame().bytes().len());
        sim.run_frames(40);
        reference.assert_shown_cleanly(&sim);
    }
    for_each_scrolling_chip!(check);
}

#[test]
fn a_direct_display_refuses_to_draw_while_scrolling() {
    let (sim, mut display, _) = started(panel::Ssd1351_128x128, UPRIGHT);
    let white = Shade::from_bits(u32::MAX);
    display
        .start_scroll(Scroll::new(Left), &mut sim.delay())
        .unwrap();
    let refusals = [
        refusal(&sim, || display.clear(white)),
        refusal(&sim, || Pixel(Point::zero(), white).draw(&mut display)),
        refusal(&sim, || display.scroll_rows(1, white)),
    ];
    assert_eq!(refusals, [Refusal::Scrolling; 3]);
}

#[test]
fn slower_speeds_take_more_frames_for_a_step() {
    fn check<P: OnSpi>(panel: P) {
        let speeds = [ScrollSpeed::Fast, ScrollSpeed::Medium, ScrollSpeed::Slow];
        let frames = speeds.map(|speed| {
            let (sim, mut display, _) = showing(panel, UPRIGHT);
            let (still, scroll) = (sim.picture(), Scroll::new(Right).with_speed(speed));
            display.start_scroll(scroll, &mut sim.delay()).unwrap();
            let has_moved = |_: &u32| {
                sim.run_frames(1);
                sim.picture() != still
            };
            (1..200).find(has_moved).unwrap()
        });
        assert!(frames[0] < frames[1] && frames[1] < frames[2], "{frames:?}");
    }
    for_each_scrolling_chip!(check);
}

#[test]
fn areas_that_the_chip_cannot_scroll_are_refused() {
    let (sim, mut display, _) = showing(panel::Ssd1306_128x32, UPRIGHT);
    let mut refused = |area| {
        let scroll = Scroll::new(Left).with_area(area);
        refusal(&sim, || display.start_scroll(scroll, &mut sim.delay()))
    };
    assert_eq!(refused(rectangle(0, 24, 128, 16)), Refusal::OutOfBounds);
    assert_eq!(
        refused(rectangle(i32::MAX, 0, u32::MAX, 8)),
        Refusal::OutOfBounds
    );
    assert_eq!(
        refused(rectangle(0, 4, 128, 8)),
        Refusal::Misaligned { x: 1, y: 8 }
    );
    assert!(
        refused(rectangle(0, 0, 64, 8))
            .to_string()
            .contains("whole rows")
    );
    assert!(
        refused(rectangle(0, 0, 128, 0))
            .to_string()
            .contains("empty")
    );
    display.flush().unwrap();
    assert_eq!(sim.traffic().bytes, 0);
}

#[test]
fn a_picture_moved_by_rows_scrolls_sideways_as_a_whole() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        let (delay, screen) = (&mut sim.delay(), display.bounding_box());
        // On short mono glass, only whole pages move the start line.
        let rows = if screen.size.height < 64 { -8 } else { -3 };
        display.scroll_rows(rows, Shade::from_bits(0));
        reference.scroll_rows(rows, Shade::from_bits(0));
        display.flush().unwrap();
        let refused = refusal(&sim, || display.start_scroll(Scroll::new(UpRight), delay));
        assert!(refused.to_string().contains("scroll_rows"));
        display.start_scroll(Scroll::new(Right), delay).unwrap();
        let by = Point::new(run_three_steps(&sim), 0);
        moved(&reference, screen, by, laps(&sim, screen)).assert_shown_cleanly(&sim);
        display.stop_scroll(delay).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
    for_each_scrolling_chip!(check);
}

#[test]
fn recovery_starts_the_scroll_again_from_a_clean_picture() {
    let (sim, mut display, reference) = showing(panel::Ssd1306_72x40, UPRIGHT);
    let (delay, screen) = (&mut sim.delay(), display.bounding_box());
    display.start_scroll(Scroll::new(UpLeft), delay).unwrap();
    sim.scramble(9);
    display.recover(delay).unwrap();
    let by = Point::new(-1, -1) * run_three_steps(&sim);
    moved(&reference, screen, by, laps(&sim, screen)).assert_shown(&sim);
}

#[test]
fn moving_the_frame_by_rows_leaves_a_running_scroll_alone() {
    let (sim, mut display, mut reference) = showing(panel::Ssd1353_160x128, UPRIGHT);
    let delay = &mut sim.delay();
    display.start_scroll(Scroll::new(Down), delay).unwrap();
    display.scroll_rows(9, Shade::from_bits(0));
    reference.scroll_rows(9, Shade::from_bits(0));
    display.recover(delay).unwrap();
    display.stop_scroll(delay).unwrap();
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn a_start_that_failed_at_any_write_can_be_retried_or_given_up() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        let (delay, scroll) = (&mut sim.delay(), Scroll::new(Right));
        for retries in 0..2 {
            at_every_write(|arm| {
                arm(&sim);
                let failed = display.start_scroll(scroll, delay).is_err();
                sim.clear_faults();
                sim.run_frames(10);
                if failed && retries == 0 {
                    display.flush().unwrap();
                } else {
                    if failed {
                        display.start_scroll(scroll, delay).unwrap();
                    }
                    assert!(sim.state().scrolling);
                    display.stop_scroll(delay).unwrap();
                }
                assert!(!sim.state().scrolling);
                reference.assert_shown(&sim);
                failed
            });
        }
    }
    for_each_scrolling_chip!(check);
}
