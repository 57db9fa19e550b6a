//! Smooth shapes and text, for any colour type.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use u8g2_fonts::{
    Font, FontRenderer,
    types::{FontColor, HorizontalAlignment, VerticalPosition},
};

/// Red, green and blue, from 0 to 255.
pub type Tint = [f32; 3];
pub type Spot = (f32, f32);

pub const BLACK: Tint = [0.0; 3];
pub const WHITE: Tint = [255.0; 3];

/// A frame, in any of the panels' colour types.
pub trait Screen: DrawTarget<Color: From<Rgb888>, Error = Infallible> {}

impl<D: DrawTarget<Color: From<Rgb888>, Error = Infallible>> Screen for D {}

fn color<C: From<Rgb888>>([red, green, blue]: Tint) -> C {
    Rgb888::new(red as u8, green as u8, blue as u8).into()
}

/// Colours every pixel by the place of its middle.
pub fn shade(screen: &mut impl Screen, tint: impl Fn(Spot) -> Tint) -> Result<(), Infallible> {
    let area = screen.bounding_box();
    let middles = area
        .points()
        .map(|at| (at.x as f32 + 0.5, at.y as f32 + 0.5));
    screen.fill_contiguous(&area, middles.map(|spot| color(tint(spot))))
}

pub fn mix(from: Tint, to: Tint, share: f32) -> Tint {
    std::array::from_fn(|channel| {
        from[channel] + (to[channel] - from[channel]) * share.clamp(0.0, 1.0)
    })
}

/// Paints a shape over `ground`, at a pixel that is `distance` outside its edge.
pub fn cover(ground: Tint, shape: Tint, distance: f32) -> Tint {
    mix(ground, shape, 0.5 - distance)
}

pub fn distance(from: Spot, to: Spot) -> f32 {
    (from.0 - to.0).hypot(from.1 - to.1)
}

pub fn distance_to_line(spot: Spot, start: Spot, end: Spot) -> f32 {
    let (across, down) = (end.0 - start.0, end.1 - start.1);
    let along = (spot.0 - start.0) * across + (spot.1 - start.1) * down;
    let share = (along / (across * across + down * down)).clamp(0.0, 1.0);
    distance(spot, (start.0 + share * across, start.1 + share * down))
}

/// The spot `radius` from `center`, `turns` clockwise from the top.
pub fn polar(center: Spot, radius: f32, turns: f32) -> Spot {
    let (sin, cos) = (turns * std::f32::consts::TAU).sin_cos();
    (center.0 + radius * sin, center.1 - radius * cos)
}

/// How far round `center` a spot is, from 0 at the top to 1.
pub fn turns(center: Spot, spot: Spot) -> f32 {
    ((spot.0 - center.0).atan2(center.1 - spot.1) / std::f32::consts::TAU).rem_euclid(1.0)
}

pub fn write<F: Font>(
    screen: &mut impl Screen,
    _font: F,
    text: &str,
    (x, baseline): (i32, i32),
    alignment: HorizontalAlignment,
    tint: Tint,
) {
    let (at, ink) = (Point::new(x, baseline), FontColor::Transparent(color(tint)));
    FontRenderer::new::<F>()
        .render_aligned(text, at, VerticalPosition::Baseline, alignment, ink, screen)
        .expect("the font has every character");
}
