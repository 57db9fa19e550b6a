//! A pixel-by-pixel reference, and the emulator for each panel.

// Each test crate uses its own share of this.
#![allow(dead_code, unused_macros)]

use std::{convert::Infallible, fmt::Debug};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
};
use ssd13xx::{
    Mirror, Rotation,
    format::{Format, Rgb332},
    panel::{self, Panel, WithFormat},
};
use ssd13xx_sim::{Depth, Picture, Sim};

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];
pub const MIRRORS: [Mirror; 3] = [Mirror::None, Mirror::Horizontal, Mirror::Vertical];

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

/// A panel that the emulator has too.
pub trait Emulated: Panel<Format: Format<Color: Shade>> + Copy {
    const GLASS: ssd13xx_sim::Panel;

    fn sim() -> Sim {
        Sim::new(Self::GLASS)
    }
}

macro_rules! emulated {
    ($($panel:ident $(= $glass:ident)?),*) => {$(emulated!(@ $panel $($glass)? $panel);)*};
    (@ $panel:ident $glass:ident $($unused:ident)?) => {
        impl Emulated for panel::$panel {
            const GLASS: ssd13xx_sim::Panel = ssd13xx_sim::Panel::$glass;
        }
    };
}

emulated!(
    Ssd1306_128x64,
    Ssd1306_128x32,
    Ssd1306_96x16,
    Ssd1306_72x40,
    Ssd1306_64x48,
    Ssd1306_64x32,
    Ssd1327_128x128,
    Ssd1327_128x96,
    Ssd1327_96x96,
    Ssd1351_128x128,
    Ssd1351_128x96,
    Ssd1351_96x96,
    Ssd1351_128x36,
    Ssd1353_160x128,
    Gmd09601 = Ssd1306_128x64,
    Dep128128D = Ssd1327_128x128,
    Dep128128E1 = Ssd1327_128x128,
    Oel9m1002 = Ssd1351_128x36,
    Dep160128A = Ssd1353_160x128
);

impl<P: Emulated, F: Format<Color: Shade> + Copy> Emulated for WithFormat<P, F>
where
    Self: Panel<Format = F>,
{
    const GLASS: ssd13xx_sim::Panel = P::GLASS;
}

/// Calls a generic function with each of the panels.
macro_rules! for_panels {
    ($check:ident: $($panel:ident),+ $(,)?) => {
        $($check(ssd13xx::panel::$panel);)+
    };
}

/// Calls a generic function with one full-size panel of each controller.
macro_rules! for_each_chip {
    ($check:ident) => {
        for_panels!($check: Ssd1306_128x64, Ssd1327_128x128, Ssd1351_128x128, Ssd1353_160x128)
    };
}

/// Calls a generic function with each of the 14 panels.
macro_rules! for_each_panel {
    ($check:ident) => {
        for_each_chip!($check);
        for_panels!($check:
            Ssd1306_128x32, Ssd1306_96x16, Ssd1306_72x40, Ssd1306_64x48, Ssd1306_64x32,
            Ssd1327_128x96, Ssd1327_96x96, Ssd1351_128x96, Ssd1351_96x96, Ssd1351_128x36,
        );
    };
}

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
        if let Some(difference) = sim.picture().difference(&self.picture(), C::DEPTH) {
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
