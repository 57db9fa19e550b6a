//! Round and diagonal shapes, whose changes fit badly into rectangular windows.

use embedded_graphics::{
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle},
};

use crate::{bounce, extent, Ink};

/// A scene of one kind of shape. Each frame clears the picture and draws it again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A filled ball, 28 pixels wide, that moves sideways by one pixel.
    Ball,
    /// Three thin rings that grow from the centre.
    Rings,
    /// A thick ring that moves diagonally by one pixel.
    Hoop,
    /// Three lines of different slopes, whose ends slide along the edges.
    Slopes,
}

impl Shape {
    pub const ALL: [Self; 4] = [Self::Ball, Self::Rings, Self::Hoop, Self::Slopes];

    /// Draws frame `n`.
    pub fn draw<D: DrawTarget<Color: Ink>>(self, target: &mut D, n: u32) -> Result<(), D::Error> {
        let ((w, h), step) = (extent(target), n as i32);
        let stroke = |width| PrimitiveStyle::with_stroke(Ink::ACCENT, width);
        target.clear(Ink::PAPER)?;
        match self {
            Self::Ball => Circle::new(Point::new(bounce(step, w - 28), h / 2), 28)
                .into_styled(PrimitiveStyle::with_fill(Ink::ACCENT))
                .draw(target),
            Self::Rings => (0..3).try_for_each(|ring| {
                let diameter = (2 * step + ring * h / 3) % h;
                Circle::with_center(Point::new(w / 2, h / 2), diameter as u32)
                    .into_styled(stroke(1))
                    .draw(target)
            }),
            Self::Hoop => {
                let corner = Point::new(bounce(step, w - 30), bounce(step, h - 30));
                Circle::new(corner + Point::new(2, 2), 26)
                    .into_styled(stroke(4))
                    .draw(target)
            }
            Self::Slopes => [(0, w - 1), (w / 4, w / 2), (w - 1, w / 3)]
                .into_iter()
                .try_for_each(|(top, bottom)| {
                    let end = |x, y| Point::new(bounce(x + step, w - 1), y);
                    Line::new(end(top, 0), end(bottom, h - 1))
                        .into_styled(stroke(1))
                        .draw(target)
                }),
        }
    }
}
