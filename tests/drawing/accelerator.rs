//! Drawing that the SSD1353 and SSD1331 do by themselves.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
    primitives::{Line, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle},
};
use ssd13xx::{
    Display, Mirror, Refusal, Rotation, Scroll, ScrollDirection,
    chip::{HasAccelerator, Toggle, ssd1353::Command},
    mode::Accelerated,
    panel::{Color, Panel, Ssd1331_96x64, Ssd1353_160x128, WithFormat},
};
use ssd13xx_sim::{Sim, Violation, bus::Delay};

use crate::support::{
    OnSpi, Reference, SpiBus, UPRIGHT, at_every_write, commands, noise, orientations, rectangle,
    refusal, started,
};

type Rig<P> = (
    Sim,
    Display<SpiBus, P, Accelerated<Delay>>,
    Reference<Color<P>>,
);

const ORANGE: Rgb666 = Rgb666::new(63, 33, 5);
const TEAL: Rgb666 = Rgb666::new(2, 40, 47);

fn accelerated<P: OnSpi<Chip: HasAccelerator>>(
    panel: P,
    orientation: (Rotation, Mirror),
) -> Rig<P> {
    let (sim, display, mut reference) = started(panel, orientation);
    let mut display = display.accelerated(sim.delay());
    let area = rectangle(0, 0, 64, 64);
    display.write_window(&area, noise(3)).unwrap();
    reference.fill_contiguous(&area, noise(3)).unwrap();
    sim.reset_traffic();
    (sim, display, reference)
}

/// In the format whose colours the accelerator takes as they are.
fn exact(orientation: (Rotation, Mirror)) -> Rig<WithFormat<Ssd1353_160x128, Rgb666>> {
    accelerated(Ssd1353_160x128.with_format(), orientation)
}

fn colors_in(reference: &Reference<Rgb666>, area: &Rectangle) -> Vec<Rgb666> {
    area.points().map(|at| reference.get(at).unwrap()).collect()
}

#[test]
fn lines_and_rectangles_land_as_drawn_in_every_orientation() {
    for orientation in orientations() {
        let (sim, mut display, mut reference) = exact(orientation);
        let screen = display.bounding_box();
        let corner = screen.bottom_right().unwrap();
        for (area, fill) in [
            (screen, None),
            (rectangle(70, 3, 30, 50), Some(TEAL)),
            (rectangle(5, 9, 20, 11), None),
            (rectangle(9, 70, 1, 20), Some(TEAL)),
            (rectangle(12, 70, 20, 1), None),
            (rectangle(40, 80, 2, 2), Some(TEAL)),
            (rectangle(50, 80, 0, 5), Some(TEAL)),
        ] {
            display.draw_rectangle(&area, ORANGE, fill).unwrap();
            let mut style = PrimitiveStyleBuilder::new()
                .stroke_color(ORANGE)
                .stroke_width(1)
                .build();
            style.fill_color = fill;
            area.into_styled(style).draw(&mut reference).unwrap();
        }
        for (start, end) in [
            (Point::new(3, 100), Point::new(90, 100)),
            (Point::new(110, 90), Point::new(110, 2)),
            (Point::new(10, 60), Point::new(50, 20)),
            (corner, corner - Point::new(30, 30)),
            (Point::new(77, 77), Point::new(77, 77)),
        ] {
            display.draw_line(start, end, TEAL).unwrap();
            let line = Line::new(start, end).into_styled(PrimitiveStyle::with_stroke(TEAL, 1));
            line.draw(&mut reference).unwrap();
        }
        assert_eq!(sim.traffic().ram_bytes, 0);
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn dimming_and_clearing_change_just_their_area_in_every_orientation() {
    for orientation in orientations() {
        let (sim, mut display, mut reference) = exact(orientation);
        let (dimmed, cleared) = (rectangle(3, 7, 40, 21), rectangle(30, 20, 9, 33));
        display.dim_area(&dimmed).unwrap();
        display.clear_area(&cleared).unwrap();
        let dim = |level: u8| if level < 16 { level } else { level / 4 };
        let colors = colors_in(&reference, &dimmed).into_iter();
        let colors =
            colors.map(|color| Rgb666::new(dim(color.r()), dim(color.g()), dim(color.b())));
        reference.fill_contiguous(&dimmed, colors).unwrap();
        reference.fill_solid(&cleared, Rgb666::BLACK).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn copies_may_overlap_in_any_direction_though_no_command_does() {
    for orientation in orientations() {
        let (sim, mut display, mut reference) = exact(orientation);
        // The user's own option must not turn the copies negative.
        let options = Command::DrawOptions {
            fill: Toggle::Off,
            inverse_copy: Toggle::On,
        };
        display.send(options, &mut sim.delay()).unwrap();
        let area = rectangle(20, 22, 17, 13);
        for x in [-17, -5, 0, 1, 60] {
            for y in [-13, -1, 0, 4] {
                let target = area.translate(Point::new(x, y));
                display.copy_area(&area, target.top_left).unwrap();
                let colors = colors_in(&reference, &area);
                reference.fill_contiguous(&target, colors).unwrap();
            }
            reference.assert_shown_cleanly(&sim);
        }
        for command in commands(&sim) {
            if let [0x23, left, top, right, bottom, x, y] = command[..] {
                let apart = left.abs_diff(x) > right - left || top.abs_diff(y) > bottom - top;
                assert!(apart, "{command:?}");
            }
        }
    }
}

#[test]
fn what_reaches_beyond_the_panel_is_refused_as_is_drawing_while_scrolling() {
    let (sim, mut display, _) = exact((Rotation::Deg90, Mirror::None));
    let (inside, beyond) = (rectangle(0, 150, 8, 10), rectangle(121, 0, 8, 8));
    let far = Point::new(i32::MAX, i32::MIN);
    let refusals = [
        refusal(&sim, || display.draw_line(Point::zero(), far, TEAL)),
        refusal(&sim, || {
            display.draw_line(Point::new(128, 0), Point::zero(), TEAL)
        }),
        refusal(&sim, || display.draw_rectangle(&beyond, TEAL, None)),
        refusal(&sim, || display.copy_area(&beyond, Point::zero())),
        refusal(&sim, || display.copy_area(&inside, Point::new(0, 151))),
        refusal(&sim, || display.copy_area(&inside, far)),
        refusal(&sim, || display.dim_area(&beyond)),
        refusal(&sim, || display.clear_area(&rectangle(-1, 0, u32::MAX, 1))),
    ];
    assert_eq!(refusals, [Refusal::OutOfBounds; 8]);
    let scroll = Scroll::new(ScrollDirection::Left);
    display.start_scroll(scroll, &mut sim.delay()).unwrap();
    assert_eq!(
        refusal(&sim, || display.clear_area(&inside)),
        Refusal::Scrolling
    );
}

#[test]
fn solid_fills_go_by_hardware_in_the_colour_that_streaming_gives() {
    for orientation in orientations() {
        let (sim, mut display, mut reference) = accelerated(Ssd1353_160x128, orientation);
        let (plain_sim, mut plain, _) = accelerated(Ssd1353_160x128, orientation);
        for (x, color) in [
            (-9, Rgb565::BLACK),
            (20, Rgb565::new(15, 41, 16)),
            (50, Rgb565::RED),
            (80, Rgb565::WHITE),
        ] {
            sim.reset_traffic();
            let area = rectangle(x, 5, 30, 40);
            display.fill_solid(&area, color).unwrap();
            reference.fill_solid(&area, color).unwrap();
            plain
                .fill_contiguous(&area, std::iter::repeat(color))
                .unwrap();
            assert_eq!(sim.traffic().ram_bytes, 0);
        }
        assert!(sim.picture() == plain_sim.picture());
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn a_fill_by_hardware_is_never_slower_than_streaming() {
    let (sim, mut display, mut reference) = exact(UPRIGHT);
    let (plain_sim, mut plain, _) = started(Ssd1353_160x128.with_format::<Rgb666>(), UPRIGHT);
    let mut by_hardware = Vec::new();
    for (step, side) in (0..).zip([1, 2, 3, 4, 5, 6, 8, 30, 100]) {
        let area = rectangle(step, step, side, side);
        let starts = (sim.now(), plain_sim.now());
        sim.reset_traffic();
        display.fill_solid(&area, ORANGE).unwrap();
        plain.fill_solid(&area, ORANGE).unwrap();
        reference.fill_solid(&area, ORANGE).unwrap();
        assert!(sim.now() - starts.0 <= plain_sim.now() - starts.1, "{side}");
        by_hardware.push(sim.traffic().ram_bytes == 0);
    }
    assert!(!by_hardware[0] && by_hardware[6..] == [true; 3]);
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn the_call_after_a_failure_waits_for_the_accelerator() {
    at_every_write(|arm| {
        let (sim, mut display, mut reference) = exact(UPRIGHT);
        arm(&sim);
        let failed = display.clear(TEAL).is_err();
        sim.clear_faults();
        display.clear(ORANGE).unwrap();
        reference.clear(ORANGE).unwrap();
        reference.assert_shown(&sim);
        assert!(!sim.violations().contains(&Violation::AcceleratorBusy));
        failed
    });
}

#[test]
fn the_ssd1331_draws_fills_copies_and_clears_in_every_orientation() {
    let (outline, fill) = (Rgb565::new(31, 33, 2), Rgb565::new(1, 40, 23));
    for orientation in orientations() {
        let (sim, mut display, mut reference) = accelerated(Ssd1331_96x64, orientation);
        let (screen, boxed) = (display.bounding_box(), rectangle(5, 9, 20, 11));
        let (end, stroke) = (
            screen.bottom_right().unwrap(),
            PrimitiveStyle::with_stroke(outline, 1),
        );
        for area in [screen, boxed] {
            display.draw_rectangle(&area, outline, None).unwrap();
            area.into_styled(stroke).draw(&mut reference).unwrap();
        }
        let line = Line::new(end - Point::new(30, 30), end);
        display.draw_line(line.start, line.end, outline).unwrap();
        line.into_styled(stroke).draw(&mut reference).unwrap();
        let (filled, cleared) = (rectangle(30, 2, 25, 28), rectangle(40, 20, 9, 33));
        display.fill_solid(&filled, fill).unwrap();
        reference.fill_solid(&filled, fill).unwrap();
        display.clear_area(&cleared).unwrap();
        reference.fill_solid(&cleared, Rgb565::BLACK).unwrap();
        let target = boxed.translate(Point::new(3, 4));
        display.copy_area(&boxed, target.top_left).unwrap();
        let colors: Vec<_> = boxed
            .points()
            .map(|at| reference.get(at).unwrap())
            .collect();
        reference.fill_contiguous(&target, colors).unwrap();
        assert_eq!(sim.traffic().ram_bytes, 0);

        // Pixels must wait for the accelerator too.
        display.write_window(&boxed, noise(5)).unwrap();
        reference.fill_contiguous(&boxed, noise(5)).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn the_ssd1331_draws_again_after_a_failure_at_any_byte_of_a_fill() {
    for (nth, after) in (0..2).flat_map(|nth| (0..12).map(move |after| (nth, after))) {
        let (sim, mut display, mut reference) = accelerated(Ssd1331_96x64, UPRIGHT);
        sim.fail_write(nth, after, ssd13xx_sim::Error::Bus);
        assert!(display.clear(Rgb565::CYAN).is_err());
        display.clear(Rgb565::RED).unwrap();
        reference.clear(Rgb565::RED).unwrap();
        reference.assert_shown(&sim);
    }
}
