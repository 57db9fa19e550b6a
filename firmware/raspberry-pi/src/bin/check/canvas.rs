//! Pictures in one colour type, so that the steps need not be generic.

use std::convert::Infallible;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb888},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, Triangle},
};
use ssd13xx::{Rotation, TestCard};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colors {
    Mono,
    Grey,
    Rgb,
}

/// The colour type of a panel.
pub trait Shade: PixelColor + From<Rgb888> {
    const COLORS: Colors;
}

impl Shade for BinaryColor {
    const COLORS: Colors = Colors::Mono;
}

impl Shade for Gray4 {
    const COLORS: Colors = Colors::Grey;
}

impl Shade for Rgb565 {
    const COLORS: Colors = Colors::Rgb;
}

#[derive(Clone)]
pub struct Canvas {
    size: Size,
    pixels: Vec<Rgb888>,
}

impl Canvas {
    pub fn from_fn(size: Size, color: impl FnMut(Point) -> Rgb888) -> Self {
        let points = Rectangle::new(Point::zero(), size).points();
        let pixels = points.map(color).collect();
        Self { size, pixels }
    }

    pub fn black(size: Size) -> Self {
        Self::from_fn(size, |_| Rgb888::BLACK)
    }

    pub fn card(size: Size, colors: Colors) -> Self {
        let mut canvas = Self::black(size);
        let Ok(()) = match colors {
            Colors::Mono => TestCard::<BinaryColor>::new().draw(&mut canvas.color_converted()),
            Colors::Grey => TestCard::<Gray4>::new().draw(&mut canvas.color_converted()),
            Colors::Rgb => TestCard::<Rgb565>::new().draw(&mut canvas.color_converted()),
        };
        canvas
    }

    /// Sixteen bars from black to white, in shades that a colour panel has.
    pub fn ramp(size: Size) -> Self {
        Self::from_fn(size, |point| {
            let grey = Gray4::new((16 * point.x as u32 / size.width) as u8);
            Rgb565::from(grey).into()
        })
    }

    /// An arrowhead in the middle. It points to the right.
    pub fn arrow(size: Size) -> Self {
        let mut canvas = Self::black(size);
        let middle = canvas.bounding_box().center();
        let [tip, top, bottom] =
            [(12, 0), (-12, -10), (-12, 10)].map(|(x, y)| middle + Point::new(x, y));
        let Ok(()) = Triangle::new(tip, top, bottom)
            .into_styled(PrimitiveStyle::with_fill(Rgb888::WHITE))
            .draw(&mut canvas);
        canvas
    }

    /// Adds a square with a dot in it. Its edges are odd, so they lie inside bytes of RAM.
    pub fn with_marker(mut self) -> Self {
        let middle = self.bounding_box().center();
        let middle = Point::new(middle.x & !1, middle.y & !1);
        for (side, color) in [(15, Rgb888::BLACK), (11, Rgb888::WHITE), (3, Rgb888::BLACK)] {
            let square = Rectangle::with_center(middle, Size::new_equal(side));
            let Ok(()) = self.fill_solid(&square, color);
        }
        self
    }

    /// How this picture lies on glass that is held upright.
    pub fn turned(&self, rotation: Rotation) -> Self {
        let (right, bottom) = (self.size.width as i32 - 1, self.size.height as i32 - 1);
        Self::from_fn(turned_size(self.size, rotation), |Point { x, y }| {
            self.pixel(match rotation {
                Rotation::Deg0 => Point::new(x, y),
                Rotation::Deg90 => Point::new(y, bottom - x),
                Rotation::Deg180 => Point::new(right - x, bottom - y),
                Rotation::Deg270 => Point::new(right - y, x),
            })
        })
    }

    pub fn moved_right(&self, columns: i32) -> Self {
        Self::from_fn(self.size, |at| self.pixel(at - Point::new(columns, 0)))
    }

    pub fn inverted(&self) -> Self {
        Self::from_fn(self.size, |at| {
            let color = self.pixel(at);
            Rgb888::new(!color.r(), !color.g(), !color.b())
        })
    }

    pub fn pixels<C: Shade>(&self) -> impl Iterator<Item = Pixel<C>> {
        let points = self.bounding_box().points();
        points.map(|at| Pixel(at, self.pixel(at).into()))
    }

    /// Black outside the picture.
    pub fn pixel(&self, at: Point) -> Rgb888 {
        self.index(at).map_or(Rgb888::BLACK, |i| self.pixels[i])
    }

    fn index(&self, at: Point) -> Option<usize> {
        let (x, y) = (u32::try_from(at.x).ok()?, u32::try_from(at.y).ok()?);
        (x < self.size.width && y < self.size.height).then(|| (y * self.size.width + x) as usize)
    }
}

pub fn turned_size(size: Size, rotation: Rotation) -> Size {
    match rotation {
        Rotation::Deg0 | Rotation::Deg180 => size,
        Rotation::Deg90 | Rotation::Deg270 => Size::new(size.height, size.width),
    }
}

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Canvas {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        for Pixel(at, color) in pixels {
            if let Some(index) = self.index(at) {
                self.pixels[index] = color;
            }
        }
        Ok(())
    }
}
