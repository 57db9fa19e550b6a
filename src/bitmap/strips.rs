//! Reading bitmaps in strips of 8 rows.
//!
//! A *strip* is laid out as a page is: a byte for each column, with the top pixel in bit 0. Unlike
//! a page, it may start at any row.

use core::iter;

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

/// The two pages that hold the rows of a strip. They have the same length.
pub struct PagePair<'a> {
    upper: &'a [u8],
    lower: &'a [u8],
    shift: u32,
}

impl<'a> PagePair<'a> {
    /// For the strip at the row `top` of `bytes` in page order.
    #[inline]
    pub fn new(bytes: &'a [u8], width: usize, height: usize, top: i32) -> Self {
        // Where the strip reaches beyond the bitmap, one page serves as both.
        let upper = top.max(0) as usize / 8;
        let lower = ((top + 7) as u32).min(height as u32 - 1) as usize / 8;
        let lower = bytes.get(lower * width..).or_bug_default();
        let upper = bytes.get(upper * width..).or_bug_default();
        Self {
            upper: upper.get(..lower.len()).or_bug_default(),
            lower,
            shift: top as u32 % 8,
        }
    }

    /// Fills `strip` from the bytes at `start` and after it.
    #[inline]
    pub fn read(&self, start: usize, strip: &mut [u8]) {
        let columns = start..start + strip.len();
        let upper = self.upper.get(columns.clone());
        if let Some((upper, lower)) = upper.zip(self.lower.get(columns)).none_is_bug() {
            for (bits, (&upper, &lower)) in iter::zip(strip, iter::zip(upper, lower)) {
                *bits = (u16::from_le_bytes([upper, lower]) >> self.shift) as u8;
            }
        }
    }
}

/// Exchanges the rows and columns of 8 by 8 pixels: bit `b` of byte `a` becomes bit `a` of byte `b`.
pub fn transpose([a, b, c, d, e, f, g, h]: [u8; 8]) -> [u8; 8] {
    // Exchanges the bits in `mask` with those `distance` above them.
    let exchange = |word: u32, mask: u32, distance: u32| {
        let differing = (word ^ word >> distance) & mask;
        word ^ differing ^ differing << distance
    };
    // Single pixels change places within squares of 2, then those within squares of 4, then those.
    let in_fours = |word| exchange(exchange(word, 0x00AA_00AA, 7), 0x0000_CCCC, 14);
    let first = in_fours(u32::from_le_bytes([a, b, c, d]));
    let second = in_fours(u32::from_le_bytes([e, f, g, h]));
    let differing = (first >> 4 ^ second) & 0x0F0F_0F0F;
    let [a, b, c, d] = (first ^ differing << 4).to_le_bytes();
    let [e, f, g, h] = (second ^ differing).to_le_bytes();
    [a, b, c, d, e, f, g, h]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn transposing_moves_each_pixel_across_the_diagonal() {
        let pixel = |byte: usize, bit: usize| (1u64 << (8 * byte + bit)).to_le_bytes();
        for index in 0..64 {
            let (byte, bit) = (index / 8, index % 8);
            assert_eq!(transpose(pixel(byte, bit)), pixel(bit, byte));
        }
    }
}
