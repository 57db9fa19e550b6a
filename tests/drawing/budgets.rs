//! Three guards on the bytes on the wire: an unchanged picture sends nothing, a small change stays
//! small, and no flush costs more than a frame. Speed is measured in `benches/time`.

#[path = "../../benches/wire/measure/mod.rs"]
mod measure;

use std::fmt::Debug;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, Triangle},
    text::Text,
};
use measure::{Cost, Drawing, Rig};
use scenes::{Ink, Scene, Shape};
use ssd13xx::panel::{
    Sh1106_128x64, Ssd1306_128x64, Ssd1322_256x64, Ssd1327_128x128, Ssd1351_128x128,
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
fn assert_within(cost: Cost, limit: usize, what: impl Debug) {
    assert!(cost.most <= limit, "{what:?}: {cost:?} is over {limit}");
}

/// Calls `$check` with a panel of each kind of cell and of addressing.
macro_rules! for_each_rig {
    ($check:ident) => {
        $check::<Ssd1306_128x64>();
        $check::<Sh1106_128x64>();
        $check::<Ssd1322_256x64>();
        $check::<Ssd1327_128x128>();
        $check::<Ssd1351_128x128>();
    };
}

/// Every drawing as one type, so that each mode is compiled once for a panel.
#[derive(Clone, Copy, Debug)]
enum Any {
    /// Changes every pixel in each frame.
    Flash,
    Scene(Scene),
    Shape(Shape),
    Doodle(Doodle),
}

impl Drawing for Any {
    fn frame<D: DrawTarget<Color: Ink, Error: Debug>>(self, target: &mut D, n: u32) {
        match self {
            Self::Flash => target
                .clear([Ink::TEXT, Ink::PAPER][n as usize % 2])
                .unwrap(),
            Self::Scene(scene) => scene.frame(target, n),
            Self::Shape(shape) => shape.frame(target, n),
            Self::Doodle(doodle) => doodle.frame(target, n),
        }
    }
}

/// The cost of a whole frame, with both of its ranges of addresses.
fn whole_frame<P: Rig>() -> usize {
    measure::buffered::<P>(Any::Flash).most + ADDRESSING
}

/// The most that the two ranges cost. A window that repeats the last one leaves them out.
const ADDRESSING: usize = 22;

#[test]
fn an_unchanged_picture_sends_nothing() {
    fn check<P: Rig>() {
        let idle = Any::Scene(Scene::Idle);
        let modes = [
            measure::shadowed::<P>,
            measure::checksummed::<P>,
            measure::banded::<P>,
        ];
        assert_eq!(modes.map(|cost| cost(idle).most), [0; 3], "{}", P::NAME);
    }
    for_each_rig!(check);
    assert_eq!(
        measure::palette::<Ssd1351_128x128>(Any::Scene(Scene::Idle)).most,
        0
    );
}

#[test]
fn a_small_change_stays_small() {
    fn check<P: Rig>() {
        let [clock, corners] = [Scene::Clock, Scene::Corners].map(Any::Scene);
        let frame = whole_frame::<P>();
        for (what, cost, share) in [
            ("corners, buffered", measure::buffered::<P>(corners), 10),
            ("corners, shadowed", measure::shadowed::<P>(corners), 10),
            ("clock, shadowed", measure::shadowed::<P>(clock), 10),
            ("clock, checksums", measure::checksummed::<P>(clock), 5),
            ("clock, bands", measure::banded::<P>(clock), 3),
        ] {
            assert!(cost.most > 0, "{}: {what} sent nothing", P::NAME);
            assert_within(cost, frame / share, (P::NAME, what));
        }
    }
    for_each_rig!(check);
    type Color = Ssd1351_128x128;
    let (corners, limit) = (Any::Scene(Scene::Corners), whole_frame::<Color>() / 10);
    assert_within(measure::palette::<Color>(corners), limit, "palette");
    assert_within(measure::direct::<Color>(corners), limit, "direct");
}

#[test]
fn no_flush_costs_more_than_a_frame() {
    fn check<P: Rig>() {
        let scenes = Scene::ALL.map(Any::Scene).into_iter();
        let drawings = scenes
            .chain(Shape::ALL.map(Any::Shape))
            .chain(DOODLES.map(Any::Doodle));
        let frame = whole_frame::<P>();
        for drawing in drawings {
            for cost in [measure::buffered::<P>, measure::shadowed::<P>] {
                assert_within(cost(drawing), frame, (P::NAME, drawing));
            }
        }
    }
    for_each_rig!(check);
}
