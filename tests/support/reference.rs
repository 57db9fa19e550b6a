//! A pixel-by-pixel reference for what the glass should show.

use std::{convert::Infallible, fmt::Debug};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
};
use ssd13xx::{Mirror, Rotation, format::Rgb332};
use ssd13xx_sim::{Chip, Depth, Picture, Sim};

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];
pub const MIRRORS: [Mirror; 3] = [Mirror::None, Mirror::Horizontal, Mirror::Vertical];
pub const UPRIGHT: (Rotation, Mirror) = (Rotation::Deg0, Mirror::None);

pub fn orientations() -> impl Iterator<Item = (Rotation, Mirror)> {
    let with_mirrors = |rotation| MIRRORS.map(|mirror| (rotation, mirror));
    ROTATIONS.into_iter().flat_map(with_mirrors)
}

pub fn is_turned(rotation: Rotation) -> bool {
    matches!(rotation, Rotation::Deg90 | Rotation::Deg270)
}

/// A colour that tests can make up, and find again on the emulated glass.
pub trait Shade: PixelColor + Debug {
    const DEPTH: Depth;

    /// Any colour. 0 is black and `u32::MAX` white.
    fn from_bits(bits: u32) -> Self;

    fn on_glass(self) -> [u8; 3];
}

impl Shade for BinaryColor {
    const DEPTH: Depth = Depth::Exact;

    fn from_bits(bits: u32) -> Self {
        (bits & 1 == 1).into()
    }

    fn on_glass(self) -> [u8; 3] {
        [255 * u8::from(self.is_on()); 3]
    }
}

impl Shade for Gray4 {
    const DEPTH: Depth = Depth::Exact;

    fn from_bits(bits: u32) -> Self {
        Self::new(bits as u8)
    }

    fn on_glass(self) -> [u8; 3] {
        [17 * self.luma(); 3]
    }
}

macro_rules! rgb_shades {
    ($($color:ident),*) => {$(
        impl Shade for $color {
            const DEPTH: Depth = Depth::$color;

            fn from_bits(bits: u32) -> Self {
                Self::new(bits as u8, (bits >> 8) as u8, (bits >> 16) as u8)
            }

            fn on_glass(self) -> [u8; 3] {
                [(self.r(), Self::MAX_R), (self.g(), Self::MAX_G), (self.b(), Self::MAX_B)]
                    .map(|(level, max)| level << max.leading_zeros())
            }
        }
    )*};
}

rgb_shades!(Rgb332, Rgb565, Rgb666);

/// What a display should show, drawn one pixel at a time with no fast path.
#[derive(Clone, Debug)]
pub struct Reference<C> {
    size: Size,
    rotation: Rotation,
    mirror: Mirror,
    pixels: Vec<C>,
}

impl<C: Shade> Reference<C> {
    /// A black picture for the glass of `sim`.
    pub fn new(sim: &Sim, rotation: Rotation, mirror: Mirror) -> Self {
        let (width, height) = (sim.glass().width(), sim.glass().height());
        let size = match rotation {
            Rotation::Deg0 | Rotation::Deg180 => Size::new(width, height),
            Rotation::Deg90 | Rotation::Deg270 => Size::new(height, width),
        };
        let pixels = vec![C::from_bits(0); (width * height) as usize];
        Self {
            size,
            rotation,
            mirror,
            pixels,
        }
    }

    pub fn upright(sim: &Sim) -> Self {
        Self::new(sim, Rotation::Deg0, Mirror::None)
    }

    pub fn get(&self, at: Point) -> Option<C> {
        self.index(at).map(|index| self.pixels[index])
    }

    fn index(&self, at: Point) -> Option<usize> {
        let inside = self.bounding_box().contains(at);
        inside.then(|| (at.y as u32 * self.size.width + at.x as u32) as usize)
    }

    /// Moves the picture up by `rows`.
    pub fn scroll_rows(&mut self, rows: i32, background: C) {
        let moved = |at: Point| self.get(Point::new(at.x, at.y.saturating_add(rows)));
        let points = self.bounding_box().points();
        self.pixels = points.map(|at| moved(at).unwrap_or(background)).collect();
    }

    /// The picture as the upright glass shows it.
    pub fn picture(&self) -> Picture {
        let (last_x, last_y) = (self.size.width - 1, self.size.height - 1);
        let (width, height) = match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => (self.size.width, self.size.height),
            Rotation::Deg90 | Rotation::Deg270 => (self.size.height, self.size.width),
        };
        Picture::from_fn(width, height, |across, down| {
            let (x, y) = match self.rotation {
                Rotation::Deg0 => (across, down),
                Rotation::Deg90 => (down, last_y - across),
                Rotation::Deg180 => (last_x - across, last_y - down),
                Rotation::Deg270 => (last_x - down, across),
            };
            let (x, y) = match self.mirror {
                Mirror::None => (x, y),
                Mirror::Horizontal => (last_x - x, y),
                Mirror::Vertical => (x, last_y - y),
            };
            self.pixels[(y * self.size.width + x) as usize].on_glass()
        })
    }

    #[track_caller]
    pub fn assert_shown(&self, sim: &Sim) {
        // The SSD1331 takes 18 bits a pixel, but keeps only 16.
        let depth = match (sim.glass().chip(), C::DEPTH) {
            (Chip::Ssd1331, Depth::Rgb666) => Depth::Rgb565,
            (_, depth) => depth,
        };
        if let Some(difference) = sim.picture().difference(&self.picture(), depth) {
            panic!(
                "{:?} at {:?}, {:?}: {difference}",
                sim.glass(),
                self.rotation,
                self.mirror
            );
        }
    }

    #[track_caller]
    pub fn assert_shown_cleanly(&self, sim: &Sim) {
        self.assert_shown(sim);
        assert_eq!(
            sim.violations(),
            [],
            "{:?} at {:?}",
            sim.glass(),
            self.rotation
        );
    }
}

impl<C> OriginDimensions for Reference<C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: Shade> DrawTarget for Reference<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(at, color) in pixels {
            if let Some(index) = self.index(at) {
                self.pixels[index] = color;
            }
        }
        Ok(())
    }
}
