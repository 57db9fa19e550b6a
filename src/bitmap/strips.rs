//! Reading bitmaps in strips of 8 rows.
//!
//! A *strip* is laid out as a page is: a byte for each column, with the top pixel in bit 0. Unlike
//! a page, it may start at any row.

use crate::panic_free::OrBug;

/// Something that is read in strips: an image, a line of text or a solid area.
pub trait Bitmap {
    /// Fills `strip` with the 8 rows from `top` on, starting at the column `left`. Returns how many
    /// columns it filled, which is fewer than asked where the bitmap ends.
    ///
    /// At least one of the rows is in the bitmap. Those above or below it may get any bits.
    fn read(&self, left: u32, top: i32, strip: &mut [u8]) -> usize;
}

/// A bitmap with every bit set.
pub struct Solid;

impl Bitmap for Solid {
    fn read(&self, _left: u32, _top: i32, strip: &mut [u8]) -> usize {
        strip.fill(0xFF);
        strip.len()
    }
}

/// The two pages that hold the rows of a strip.
pub struct PagePair<'a> {
    /// From the start of the upper page on.
    bytes: &'a [u8],
    /// How far the lower page is after the upper one.
    distance: u16,
    shift: u32,
}

impl<'a> PagePair<'a> {
    /// For the strip at the row `top` of `bytes` in page order.
    #[inline]
    pub fn new(bytes: &'a [u8], width: u16, height: u16, top: i32) -> Self {
        let upper = top.max(0) as usize / 8;
        let lower = (top + 7).min(i32::from(height) - 1) as usize / 8;
        Self {
            bytes: bytes.get(upper * usize::from(width)..).or_bug_default(),
            // Where the strip reaches beyond the bitmap, one page serves as both.
            distance: if lower == upper { 0 } else { width },
            shift: top as u32 % 8,
        }
    }

    /// The same pages without their first `columns`.
    #[inline]
    pub fn after(&self, columns: usize) -> Self {
        let bytes = self.bytes.get(columns..).unwrap_or_default();
        Self { bytes, ..*self }
    }

    /// Fills `strip` from the bytes at `start` and after it. If there are too few, it does nothing.
    #[inline]
    pub fn read(&self, start: usize, strip: &mut [u8]) {
        let distance = usize::from(self.distance);
        if let Some(upper) = self.bytes.get(start..)
            && let Some(lower) = upper.get(distance..distance + strip.len())
            && let Some(upper) = upper.get(..strip.len())
        {
            // Counting down saves a small core one register.
            let mut column = strip.len();
            while column > 0 {
                column -= 1;
                let both = u32::from(upper[column]) | u32::from(lower[column]) << 8;
                strip[column] = (both >> self.shift) as u8;
            }
        }
    }
}

/// Exchanges the rows and columns of 8 by 8 pixels: bit `b` of byte `a` becomes bit `a` of byte `b`.
pub fn transpose(block: u64) -> u64 {
    // Exchanges the bits in `mask` with those `distance` above them.
    let exchange = |word: u32, mask: u32, distance: u32| {
        let differing = (word ^ word >> distance) & mask;
        word ^ differing ^ differing << distance
    };
    // Pixels change places within squares of 2, those within squares of 4, and then those.
    let in_fours = |word| exchange(exchange(word, 0x00AA_00AA, 7), 0x0000_CCCC, 14);
    let (first, second) = (in_fours(block as u32), in_fours((block >> 32) as u32));
    let differing = (first >> 4 ^ second) & 0x0F0F_0F0F;
    u64::from(first ^ differing << 4) | u64::from(second ^ differing) << 32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn transposing_moves_each_pixel_across_the_diagonal() {
        for index in 0..64 {
            assert_eq!(transpose(1 << index), 1 << (index % 8 * 8 + index / 8));
        }
    }
}
