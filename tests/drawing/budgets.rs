//! The bytes on the wire keep their budgets, for the scenes and for drawing in general.

#[path = "../../benches/wire/measure/mod.rs"]
mod measure;

use std::fmt::Debug;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, Triangle},
    text::Text,
};
use measure::{Drawing, Rig};
use scenes::{Ink, Scene, Shape};
use ssd13xx::{
    format::RgbFormat,
    panel::{
        Sh1106_128x64, Ssd1306_128x64, Ssd1322_256x64, Ssd1327_128x128, Ssd1351_128x128,
        Ssd1353_160x128,
    },
};

/// Shapes of one kind at random places, other ones in each frame.
#[derive(Clone, Copy, Debug)]
enum Doodle {
    Dots,
    Lines,
    Rings,
    Boxes,
    Triangles,
    Words,
}

const DOODLES: [Doodle; 6] = [
    Doodle::Dots,
    Doodle::Lines,
    Doodle::Rings,
    Doodle::Boxes,
    Doodle::Triangles,
    Doodle::Words,
];

impl Drawing for Doodle {
    fn frame<D: DrawTarget<Color: Ink, Error: Debug>>(self, target: &mut D, n: u32) {
        let mut state = n.wrapping_mul(0x9E37_79B9);
        let mut random = || {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            state
        };
        let size = target.bounding_box().size;
        for _ in 0..if matches!(self, Self::Dots) { 40 } else { 3 } {
            let ink = D::Color::noise(random());
            let [a, b, c] = [(); 3].map(|()| {
                let (x, y) = (
                    (random() >> 16) % size.width,
                    (random() >> 16) % size.height,
                );
                Point::new(x as i32, y as i32)
            });
            let (stroke, fill) = (
                PrimitiveStyle::with_stroke(ink, 1),
                PrimitiveStyle::with_fill(ink),
            );
            match self {
                Self::Dots => Pixel(a, ink).draw(target),
                Self::Lines => Line::new(a, b).into_styled(stroke).draw(target),
                Self::Rings => Circle::with_center(a, b.y as u32)
                    .into_styled(stroke)
                    .draw(target),
                Self::Boxes => Rectangle::with_corners(a, (a + b) / 2)
                    .into_styled(fill)
                    .draw(target),
                Self::Triangles => Triangle::new(a, (a + b) / 2, (a + c) / 2)
                    .into_styled(fill)
                    .draw(target),
                Self::Words => Text::new("Mixed 42", a, MonoTextStyle::new(&FONT_6X10, ink))
                    .draw(target)
                    .map(drop),
            }
            .unwrap();
        }
    }
}

#[track_caller]
fn assert_within(cost: f64, limit: f64, what: impl Debug) {
    assert!(cost <= limit, "{what:?} costs {cost:.1}, over {limit:.1}");
}

/// `plain` is the plain planner's published cost, buffered and shadowed, rounded down.
fn assert_frame_budgets<P: Rig>(plain: [[u32; 7]; 2]) {
    for (index, scene) in Scene::ALL.into_iter().enumerate() {
        let [buffered, shadowed] = plain.map(|row| f64::from(row[index]));
        assert_within(
            measure::buffered::<P>(scene),
            1.15 * buffered,
            (scene, "buffered"),
        );
        assert_within(
            measure::shadowed::<P>(scene),
            1.05 * shadowed,
            (scene, "shadowed"),
        );
    }
    for doodle in DOODLES {
        let plain = measure::yardsticks::<P>(doodle);
        let shadowed = measure::shadowed::<P>(doodle);
        assert_within(
            measure::buffered::<P>(doodle),
            1.15 * plain.plain_buffered,
            (doodle, "buffered"),
        );
        assert_within(shadowed, 1.05 * plain.plain_shadowed, (doodle, "shadowed"));
        assert!(
            shadowed >= plain.floor,
            "{}: {doodle:?} sent less than changed",
            P::NAME
        );
    }
}

#[test]
fn the_ssd1306_stays_near_a_plain_planner() {
    assert_frame_budgets::<Ssd1306_128x64>([
        [629, 721, 629, 29, 137, 362, 1048],
        [32, 529, 0, 29, 137, 362, 1048],
    ]);
}

#[test]
fn the_ssd1327_stays_near_a_plain_planner() {
    assert_frame_budgets::<Ssd1327_128x128>([
        [1623, 2017, 1619, 53, 337, 906, 8328],
        [80, 1569, 0, 53, 337, 890, 8328],
    ]);
}

#[test]
fn the_ssd1351_stays_near_a_plain_planner() {
    assert_frame_budgets::<Ssd1351_128x128>([
        [5153, 7881, 5169, 166, 1296, 3005, 32799],
        [260, 6181, 0, 166, 1323, 2834, 32799],
    ]);
}

#[test]
fn the_ssd1353_stays_near_a_plain_planner() {
    assert_frame_budgets::<Ssd1353_160x128>([
        [5281, 9417, 5297, 166, 1299, 3761, 40991],
        [260, 7717, 0, 166, 1323, 3539, 40991],
    ]);
}

/// Calls `$check` with each scene, each round or diagonal shape and each doodle.
macro_rules! for_each_drawing {
    ($check:expr) => {{
        Scene::ALL.into_iter().for_each($check);
        Shape::ALL.into_iter().for_each($check);
        DOODLES.into_iter().for_each($check);
    }};
}

#[test]
fn pages_and_columns_of_four_pixels_stay_near_a_plain_planner() {
    fn check<P: Rig>(drawing: impl Drawing + Debug) {
        let (plain, what) = (measure::yardsticks::<P>(drawing), (P::NAME, drawing));
        assert_within(
            measure::buffered::<P>(drawing),
            1.15 * plain.plain_buffered,
            what,
        );
        assert_within(
            measure::shadowed::<P>(drawing),
            1.05 * plain.plain_shadowed,
            what,
        );
    }
    for_each_drawing!(check::<Sh1106_128x64>);
    for_each_drawing!(check::<Ssd1322_256x64>);
}

fn assert_near_best_cut<P: Rig>(drawing: impl Drawing + Debug) {
    let limit = 1.1 * measure::best_cut::<P>(drawing);
    assert_within(measure::shadowed::<P>(drawing), limit, (P::NAME, drawing));
}

#[test]
fn mono_and_grey_shadows_stay_near_the_best_cut() {
    for_each_drawing!(assert_near_best_cut::<Ssd1306_128x64>);
    for_each_drawing!(assert_near_best_cut::<Ssd1327_128x128>);
}

#[test]
fn round_shapes_on_pages_and_columns_of_four_pixels_stay_near_the_best_cut() {
    for shape in Shape::ALL {
        assert_near_best_cut::<Sh1106_128x64>(shape);
        assert_near_best_cut::<Ssd1322_256x64>(shape);
    }
}

#[test]
fn a_colour_shadow_stays_near_the_best_cut() {
    for_each_drawing!(assert_near_best_cut::<Ssd1351_128x128>);
}

#[test]
fn checksums_on_a_frame_stay_near_a_plain_planner_on_the_changed_tiles() {
    fn check<P: Rig>(drawing: impl Drawing + Debug) {
        let limit = 1.15 * measure::tiles::<P>(drawing);
        assert_within(
            measure::checksummed::<P>(drawing),
            limit,
            (P::NAME, drawing),
        );
    }
    for_each_drawing!(check::<Ssd1306_128x64>);
    for_each_drawing!(check::<Ssd1327_128x128>);
    for_each_drawing!(check::<Ssd1351_128x128>);
}

#[test]
fn a_shadowed_palette_stays_near_a_plain_planner_on_pairs_of_pixels() {
    fn check(drawing: impl Drawing + Debug) {
        let limit = 1.15 * measure::plain_on_pairs::<Ssd1351_128x128>(drawing);
        assert_within(measure::palette::<Ssd1351_128x128>(drawing), limit, drawing);
    }
    for_each_drawing!(check);
}

#[test]
fn shadowed_never_costs_more_than_the_other_crates() {
    for scene in Scene::ALL {
        assert_within(
            measure::shadowed::<Ssd1306_128x64>(scene),
            measure::ssd1306_crate(scene),
            scene,
        );
        assert_within(
            measure::shadowed::<Sh1106_128x64>(scene),
            measure::sh1106_crate(scene),
            scene,
        );
        assert_within(
            measure::shadowed::<Ssd1351_128x128>(scene),
            measure::ssd1351_crate_buffered(),
            scene,
        );
    }
}

#[test]
fn bands_with_checksums_send_nothing_when_idle_and_a_quarter_for_the_clock() {
    fn check<P: Rig>(frame_bytes: f64) {
        assert_eq!(measure::banded::<P>(Scene::Idle), 0.0, "{}", P::NAME);
        assert_within(
            measure::banded::<P>(Scene::Clock),
            frame_bytes / 4.0,
            P::NAME,
        );
    }
    check::<Ssd1306_128x64>(1024.0);
    check::<Ssd1353_160x128>(40960.0);
}

#[test]
fn direct_drawing_costs_no_more_than_the_unbuffered_crates() {
    fn check<P: Rig<Format: RgbFormat>>(drawing: impl Drawing + Debug) -> f64 {
        let direct = measure::direct::<P>(drawing);
        assert_within(
            direct,
            measure::mipidsi_crate::<P>(drawing),
            (P::NAME, drawing),
        );
        direct
    }
    fn check_both(drawing: impl Drawing + Debug) {
        assert_within(
            check::<Ssd1351_128x128>(drawing),
            measure::ssd1351_crate_unbuffered(drawing),
            drawing,
        );
        assert_within(
            measure::accelerated(drawing),
            check::<Ssd1353_160x128>(drawing),
            drawing,
        );
    }
    Scene::ALL.into_iter().for_each(check_both);
    // Those crates do not clip every shape, so these stay on the panel.
    [
        Doodle::Dots,
        Doodle::Lines,
        Doodle::Boxes,
        Doodle::Triangles,
    ]
    .into_iter()
    .for_each(check_both);
}
