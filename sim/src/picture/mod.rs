//! What the glass shows.

mod difference;
mod file;
#[cfg(feature = "embedded-graphics")]
mod graphics;
mod snapshot;
mod text;

use std::ops::Range;

pub use difference::{Depth, Difference};
pub(crate) use file::in_file;

/// An image with 8 bits each of red, green and blue.
///
/// A lit mono pixel is 255 and grey level n is 17n. A colour keeps the bits that
/// were written as its top bits, so compare colours at their [`Depth`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Picture {
    width: u32,
    height: u32,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// A picture whose pixel at (x, y) is `pixel(x, y)`.
    pub fn from_fn(width: u32, height: u32, mut pixel: impl FnMut(u32, u32) -> [u8; 3]) -> Self {
        let mut pixels = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            pixels.extend((0..width).map(|x| pixel(x, y)));
        }
        Self::from_pixels(width, height, pixels)
    }

    pub(crate) fn from_pixels(width: u32, height: u32, pixels: Vec<[u8; 3]>) -> Self {
        Self {
            width,
            height,
            pixels,
        }
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Red, green and blue at (x, y), counted from the top left.
    ///
    /// # Panics
    ///
    /// If the point is outside the picture.
    #[track_caller]
    pub fn pixel(&self, x: u32, y: u32) -> [u8; 3] {
        let Self { width, height, .. } = *self;
        assert!(
            x < width && y < height,
            "({x}, {y}) is outside a {width}x{height} picture"
        );
        self.pixels[y as usize * width as usize + x as usize]
    }

    /// All pixels, row by row.
    pub fn pixels(&self) -> &[[u8; 3]] {
        &self.pixels
    }

    pub(crate) fn sides(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    /// Colours the outermost pixels of an area that is inside the picture.
    pub(crate) fn outline(&mut self, columns: Range<u32>, rows: Range<u32>, color: [u8; 3]) {
        if columns.is_empty() || rows.is_empty() {
            return;
        }
        let across = columns
            .clone()
            .flat_map(|x| [(x, rows.start), (x, rows.end - 1)]);
        let down = rows
            .clone()
            .flat_map(|y| [(columns.start, y), (columns.end - 1, y)]);
        for (x, y) in across.chain(down) {
            self.pixels[y as usize * self.width as usize + x as usize] = color;
        }
    }
}
