//! What every program draws. The measuring tool draws it too, for the picture that it expects.

use core::hint::black_box;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_4X6},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};

pub const LINE: &str = "Hello, 21.5 C";
/// It crosses pages and bands, and fits a turned panel.
pub const FILL: Rectangle = Rectangle::new(Point::new(13, 21), Size::new(45, 38));

/// Clears `target`, and draws the line and the fill.
pub fn draw<D: DrawTarget>(target: &mut D, ink: D::Color, paper: D::Color) -> Result<(), D::Error> {
    target.clear(paper)?;
    let style = MonoTextStyle::new(&FONT_4X6, ink);
    Text::with_baseline(black_box(LINE), Point::zero(), style, Baseline::Top).draw(target)?;
    target.fill_solid(&black_box(FILL), ink)
}
