//! The picture as a grid of tiles, each with a checksum of what the panel holds there.

use crate::{
    Refusal,
    bus::rows::Rows,
    command::window::Window,
    panic_free::{OrBug, div_ceil},
};

/// The checksum of a tile of zeros, whatever its size.
pub const BLACK: u32 = 0;
/// Stands for a tile whose checksum is not known. It equals no checksum, not even itself.
pub const UNKNOWN: u32 = 1;

/// The steps of FNV-1a, starting from 0. Each step can be undone, so a change to one byte always
/// changes the result.
pub fn checksum(rows: Rows<'_>) -> u32 {
    let step = |hash: u32, byte: &u8| (hash ^ u32::from(*byte)).wrapping_mul(0x0100_0193);
    let mut hash = BLACK;
    for row in rows.each_row() {
        // Written out, since firmware built for size unrolls no loops.
        let (fours, rest) = row.as_chunks();
        for [a, b, c, d] in fours {
            hash = step(step(step(step(hash, a), b), c), d);
        }
        hash = rest.iter().fold(hash, step);
    }
    hash
}

/// Stores `new`, and returns whether the tile may differ from what it was.
pub fn replace(stored: &mut u32, new: u32) -> bool {
    core::mem::replace(stored, new) != new || new == UNKNOWN
}

/// Tiles of equal size, numbered along their rows. Those at the right and bottom may be smaller.
#[derive(Clone, Copy, Debug)]
pub struct Tiles {
    whole: Window,
    width: usize,
    height: usize,
    across: usize,
}

impl Tiles {
    /// Cuts `whole` into at most `count` tiles, `height` cells high and a multiple of `step` wide.
    pub fn new(whole: Window, height: usize, step: usize, count: usize) -> Result<Self, Refusal> {
        let down = div_ceil(whole.height(), height);
        let Some(per_row @ 1..) = count.checked_div(down) else {
            return Err(Refusal::TooFewChecksums { needed: down });
        };
        let width = div_ceil(div_ceil(whole.width(), per_row.min(whole.width())), step) * step;
        Ok(Self {
            whole,
            width,
            height,
            across: div_ceil(whole.width(), width),
        })
    }

    pub fn count(self) -> usize {
        self.across * div_ceil(self.whole.height(), self.height)
    }

    /// The number and cells of each tile that `area` touches.
    pub fn touching(self, area: Window) -> impl Iterator<Item = (usize, Window)> {
        let span = |start: u8, end: u8, size: usize| {
            usize::from(start).checked_div(size).or_bug(0)..div_ceil(end.into(), size)
        };
        let columns = span(area.left, area.right, self.width);
        let (mut column, mut rows) = (columns.start, span(area.top, area.bottom, self.height));
        core::iter::from_fn(move || {
            if column == columns.end {
                (column, rows.start) = (columns.start, rows.start + 1);
            }
            if rows.is_empty() || columns.is_empty() {
                return None;
            }
            let (left, top) = (column * self.width, rows.start * self.height);
            let right = (left + self.width).min(self.whole.width());
            let bottom = (top + self.height).min(self.whole.height());
            column += 1;
            Some((
                rows.start * self.across + column - 1,
                Window::new(left, top, right, bottom),
            ))
        })
    }

    /// Marks the checksums of the tiles that `area` touches as unknown.
    pub fn forget(self, area: Window, checksums: &mut [u32]) {
        for (tile, _) in self.touching(area) {
            if let Some(stored) = checksums.get_mut(tile).none_is_bug() {
                *stored = UNKNOWN;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_cover_the_picture_once_with_no_more_numbers_than_checksums() {
        let whole = Window::new(0, 0, 46, 21);
        for count in [3, 7, 64, 5000] {
            let tiles = Tiles::new(whole, 8, 2, count).unwrap();
            assert_eq!(
                tiles
                    .touching(whole)
                    .map(|(_, tile)| tile.cells())
                    .sum::<usize>(),
                whole.cells()
            );
            assert!(
                tiles
                    .touching(whole)
                    .enumerate()
                    .all(|(n, (number, tile))| n == number && n < count && tile.left % 2 == 0)
            );
        }
        assert_eq!(
            Tiles::new(whole, 8, 2, 2).unwrap_err(),
            Refusal::TooFewChecksums { needed: 3 }
        );
    }

    #[test]
    fn an_area_touches_only_its_own_tiles() {
        let tiles = Tiles::new(Window::new(0, 0, 32, 16), 8, 1, 8).unwrap();
        assert!(
            tiles
                .touching(Window::new(7, 8, 16, 9))
                .map(|(number, _)| number)
                .eq([4, 5])
        );
    }

    #[test]
    fn a_change_to_one_byte_always_shows() {
        assert_eq!(checksum(Rows::slice(&[0; 16])), BLACK);
        for (at, value) in (0..16 * 255).map(|n| (n / 255, 1 + (n % 255) as u8)) {
            let mut bytes = [0; 16];
            bytes[at] = value;
            assert_ne!(checksum(Rows::slice(&bytes)), BLACK);
        }
    }
}
