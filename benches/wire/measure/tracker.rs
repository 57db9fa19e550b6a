//! Finds the cells that each frame of a drawing changes.

use std::convert::Infallible;

use embedded_graphics::prelude::*;

use super::geometry::Geometry;

/// Which cells a frame changed.
pub struct Changes {
    /// By any draw, even if a later one changed them back.
    pub touched: Vec<bool>,
    /// From the frame before.
    pub different: Vec<bool>,
}

impl Changes {
    /// The touched cells of each tile that ended up different. `tile` is in pixels.
    pub fn touched_in_changed_tiles(&self, geometry: Geometry, tile: Size) -> Vec<bool> {
        let (columns, tile) = (geometry.columns(), tile.component_div(geometry.cell));
        let first_cell_of_tile = |cell: usize| {
            let (x, y) = (cell % columns, cell / columns);
            (y - y % tile.height as usize) * columns + x - x % tile.width as usize
        };
        let cells = 0..self.touched.len();
        let mut changed = vec![false; cells.len()];
        for cell in cells.clone().filter(|&cell| self.different[cell]) {
            changed[first_cell_of_tile(cell)] = true;
        }
        cells
            .map(|cell| self.touched[cell] && changed[first_cell_of_tile(cell)])
            .collect()
    }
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
