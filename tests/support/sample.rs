//! Things to draw.

use std::fmt::Debug;

use embedded_graphics::{
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
};
use ssd13xx_sim::Sim;

use super::{Reference, Shade};

pub fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// Endless colours that look random, and are the same for the same `seed`.
pub fn noise<C: Shade>(mut seed: u32) -> impl Iterator<Item = C> + Clone {
    std::iter::repeat_with(move || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        C::from_bits(seed >> 8 ^ seed >> 23)
    })
}

/// A border and marks with no symmetry, through all of a target's drawing methods.
pub fn draw_sample<D: DrawTarget<Color: Shade, Error: Debug>>(target: &mut D) {
    let stroke = |bits| PrimitiveStyle::with_stroke(D::Color::from_bits(bits), 1);
    let screen = target.bounding_box();
    target.clear(Shade::from_bits(0x02_0402)).unwrap();
    target
        .fill_contiguous(&rectangle(-3, 5, 20, 9), noise(1))
        .unwrap();
    target
        .fill_solid(&rectangle(3, 2, 9, 3), Shade::from_bits(0x00_001F))
        .unwrap();
    let corner = screen.bottom_right().unwrap();
    Line::new(Point::new(2, 9), corner)
        .into_styled(stroke(0x00_3F07))
        .draw(target)
        .unwrap();
    Circle::with_center(corner, 21)
        .into_styled(stroke(0x1F_0009))
        .draw(target)
        .unwrap();
    screen.into_styled(stroke(u32::MAX)).draw(target).unwrap();
}

/// Draws the sample, and returns what the glass should show once it is sent.
pub fn draw_with_reference<D>(sim: &Sim, display: &mut D) -> Reference<D::Color>
where
    D: DrawTarget<Color: Shade, Error: Debug>,
{
    let mut reference = Reference::upright(sim);
    draw_sample(display);
    draw_sample(&mut reference);
    reference
}
