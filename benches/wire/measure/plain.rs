//! The yardsticks: the bytes of RAM that changed, and what a plain planner sends for them.

use std::convert::Infallible;

use embedded_graphics::prelude::*;

use super::meter::SPI_WRITE;

/// A controller's RAM, and its bus.
#[derive(Clone, Copy)]
pub struct Geometry {
    pub size: Size,
    /// The pixels that share bytes.
    pub cell: Size,
    pub cell_bytes: usize,
}

impl Geometry {
    fn columns(self) -> usize {
        (self.size.width / self.cell.width) as usize
    }

    fn cell_of(self, pixel: usize) -> usize {
        let (x, y) = (
            pixel % self.size.width as usize,
            pixel / self.size.width as usize,
        );
        y / self.cell.height as usize * self.columns() + x / self.cell.width as usize
    }

    fn on_spi(self) -> bool {
        self.cell_bytes > 1
    }

    /// Both axes, then the pixels in writes of 128 bytes, or in one where SPI can.
    fn window_cost(self, window: &Window) -> usize {
        let bytes = window.cells() * self.cell_bytes;
        let writes = bytes.div_ceil(128).max(1);
        match self.on_spi() {
            true if window.right - window.left == self.columns() => 7 + 6 * SPI_WRITE + bytes,
            true => 7 + (5 + writes) * SPI_WRITE + bytes,
            false => 8 + 2 * writes + bytes,
        }
    }

    /// One pass down the rows: split each at long gaps, and grow one of the last eight windows
    /// where that is cheaper than opening another.
    pub fn plain_cost(self, changed: &[bool]) -> usize {
        let opening = self.window_cost(&Window::default());
        let longest_gap = if self.cell.height > 1 {
            opening
        } else {
            opening / 2
        } / self.cell_bytes;
        let mut windows: Vec<Window> = Vec::new();
        for (top, row) in changed.chunks(self.columns()).enumerate() {
            let cells: Vec<usize> = (0..row.len()).filter(|&x| row[x]).collect();
            for run in cells.chunk_by(|a, b| b - a - 1 <= longest_gap) {
                let run = Window {
                    left: run[0],
                    top,
                    right: run[run.len() - 1] + 1,
                    bottom: top + 1,
                };
                let growth = |window: &Window| {
                    (window.union(&run).cells() - window.cells()) * self.cell_bytes
                };
                match windows
                    .iter_mut()
                    .rev()
                    .take(8)
                    .min_by_key(|window| growth(window))
                {
                    Some(window) if growth(window) < opening + run.cells() * self.cell_bytes => {
                        *window = window.union(&run);
                    }
                    _ => windows.push(run),
                }
            }
        }
        windows.iter().map(|window| self.window_cost(window)).sum()
    }
}

#[derive(Default)]
struct Window {
    left: usize,
    top: usize,
    right: usize,
    bottom: usize,
}

impl Window {
    fn cells(&self) -> usize {
        (self.right - self.left) * (self.bottom - self.top)
    }

    fn union(&self, other: &Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}

/// Which cells a frame changed.
pub struct Changes {
    /// By any draw, even if a later one changed them back.
    pub touched: Vec<bool>,
    /// From the frame before.
    pub different: Vec<bool>,
}

/// Pixels that know what has changed.
pub struct Tracker<C> {
    geometry: Geometry,
    pixels: Vec<C>,
    before: Vec<C>,
    touched: Vec<bool>,
}

impl<C: PixelColor> Tracker<C> {
    pub fn new(geometry: Geometry, black: C) -> Self {
        let pixels = vec![black; (geometry.size.width * geometry.size.height) as usize];
        let touched = vec![false; geometry.cell_of(pixels.len() - 1) + 1];
        Self {
            geometry,
            before: pixels.clone(),
            pixels,
            touched,
        }
    }

    pub fn end_frame(&mut self) -> Changes {
        let mut different = vec![false; self.touched.len()];
        for pixel in
            (0..self.pixels.len()).filter(|&pixel| self.pixels[pixel] != self.before[pixel])
        {
            different[self.geometry.cell_of(pixel)] = true;
        }
        self.before.clone_from(&self.pixels);
        let touched = std::mem::replace(&mut self.touched, vec![false; different.len()]);
        Changes { touched, different }
    }
}

impl<C> OriginDimensions for Tracker<C> {
    fn size(&self) -> Size {
        self.geometry.size
    }
}

impl<C: PixelColor> DrawTarget for Tracker<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let Size { width, height } = self.geometry.size;
        for Pixel(at, color) in pixels {
            let index = at.y.wrapping_mul(width as i32).wrapping_add(at.x) as usize;
            if (at.x as u32) < width && (at.y as u32) < height && self.pixels[index] != color {
                self.pixels[index] = color;
                self.touched[self.geometry.cell_of(index)] = true;
            }
        }
        Ok(())
    }
}
