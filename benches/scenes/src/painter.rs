//! How a scene puts text and images on its target.

use embedded_graphics::{
    image::Image,
    mono_font::{
        ascii::{FONT_10X20, FONT_6X10},
        MonoFont, MonoTextStyle,
    },
    prelude::*,
    text::{Baseline, Text},
};

use crate::Ink;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Small,
    Large,
}

impl Face {
    pub const fn font(self) -> &'static MonoFont<'static> {
        match self {
            Self::Small => &FONT_6X10,
            Self::Large => &FONT_10X20,
        }
    }
}

/// One line of text.
pub struct Label<'a, C> {
    pub text: &'a str,
    pub top_left: Point,
    pub face: Face,
    pub color: C,
    pub background: Option<C>,
}

/// Draws with embedded-graphics, unless an implementation has a quicker way.
pub trait Painter<D: DrawTarget<Color: Ink>> {
    fn label(&self, target: &mut D, label: Label<'_, D::Color>) -> Result<(), D::Error> {
        let mut style = MonoTextStyle::new(label.face.font(), label.color);
        style.background_color = label.background;
        Text::with_baseline(label.text, label.top_left, style, Baseline::Top).draw(target)?;
        Ok(())
    }

    /// Fills the whole target from `bytes`.
    fn image(&self, target: &mut D, bytes: &[u8]) -> Result<(), D::Error> {
        let width = target.bounding_box().size.width;
        Image::new(&D::Color::image(bytes, width), Point::zero()).draw(target)
    }
}

pub struct EmbeddedGraphics;

impl<D: DrawTarget<Color: Ink>> Painter<D> for EmbeddedGraphics {}
