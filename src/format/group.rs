//! Eight cells as words, so that they are compared and stored a word at a time.

use bytemuck::Pod;

/// The methods are written out for each size, since firmware built for size unrolls no loops,
/// not even that of `[word; 4]`.
pub trait Group: Pod {
    /// Eight of the cell whose bytes these are.
    fn repeat(cell: &[u8]) -> Self;

    fn differs(&self, other: &Self) -> bool;

    #[inline]
    fn assign(&mut self, other: &Self) {
        *self = *other;
    }

    #[inline]
    fn is_black(&self) -> bool {
        !self.differs(&Self::zeroed())
    }

    /// A quick way to see that the first and last cells differ, if there is one. No window is
    /// worth opening to leave out the cells between them.
    #[inline]
    fn ends_differ(&self, _other: &Self) -> bool {
        false
    }

    /// A bit for each cell that differs, the first cell in bit 0.
    fn differences(&self, other: &Self) -> u8;
}

/// The bits that differ in the word at `index`, its first byte lowest.
#[inline]
fn changes<const N: usize>(a: &[u32; N], b: &[u32; N], index: usize) -> u32 {
    u32::from_le(a[index] ^ b[index])
}

#[inline]
fn byte(cell: &[u8], index: usize) -> u8 {
    cell.get(index).copied().unwrap_or(0)
}

/// One-byte cells.
impl Group for [u32; 2] {
    #[inline]
    fn repeat(cell: &[u8]) -> Self {
        let word = u32::from(byte(cell, 0)) * 0x0101_0101;
        [word, word]
    }

    #[inline]
    fn differs(&self, other: &Self) -> bool {
        self[0] != other[0] || self[1] != other[1]
    }

    /// As one 64-bit value, a repeated cell would take a long multiplication.
    #[inline]
    fn assign(&mut self, other: &Self) {
        self[0] = other[0];
        self[1] = other[1];
    }

    #[inline]
    fn differences(&self, other: &Self) -> u8 {
        // The top bit of each byte that is not zero.
        let flags = |index| {
            let word = changes(self, other, index);
            (((word & 0x7F7F_7F7F) + 0x7F7F_7F7F) | word) & 0x8080_8080
        };
        // The multiplication gathers bits 0, 8, 16 and 24 in bits 24 to 27, and the next four above.
        ((flags(0) >> 7 | flags(1) >> 3).wrapping_mul(0x0102_0408) >> 24) as u8
    }
}

/// Two-byte cells.
impl Group for [u32; 4] {
    #[inline]
    fn repeat(cell: &[u8]) -> Self {
        let word = u32::from(u16::from_ne_bytes([byte(cell, 0), byte(cell, 1)])) * 0x0001_0001;
        [word, word, word, word]
    }

    #[inline]
    fn differs(&self, other: &Self) -> bool {
        self[0] != other[0] || self[1] != other[1] || self[2] != other[2] || self[3] != other[3]
    }

    #[inline]
    fn is_black(&self) -> bool {
        self[0] | self[1] | self[2] | self[3] == 0
    }

    #[inline]
    fn ends_differ(&self, other: &Self) -> bool {
        changes(self, other, 0) << 16 != 0 && changes(self, other, 3) >> 16 != 0
    }

    #[inline]
    fn differences(&self, other: &Self) -> u8 {
        // The top bit of each half that is not zero.
        let flags = |index| {
            let word = changes(self, other, index);
            (((word & 0x7FFF_7FFF) + 0x7FFF_7FFF) | word) & 0x8000_8000
        };
        let all = ((flags(0) >> 2 | flags(1)) >> 2 | flags(2)) >> 2 | flags(3);
        (all >> 9 | all >> 24) as u8
    }
}

/// Three-byte cells.
impl Group for [u32; 6] {
    #[inline]
    fn repeat(cell: &[u8]) -> Self {
        let [a, b, c] = [byte(cell, 0), byte(cell, 1), byte(cell, 2)];
        let first = u32::from_ne_bytes([a, b, c, a]);
        let second = u32::from_ne_bytes([b, c, a, b]);
        let third = u32::from_ne_bytes([c, a, b, c]);
        [first, second, third, first, second, third]
    }

    #[inline]
    fn differs(&self, other: &Self) -> bool {
        let half = |at| {
            changes(self, other, at) | changes(self, other, at + 1) | changes(self, other, at + 2)
        };
        half(0) != 0 || half(3) != 0
    }

    #[inline]
    fn differences(&self, other: &Self) -> u8 {
        let half = |at: usize| {
            let first = changes(self, other, at);
            let second = changes(self, other, at + 1);
            let third = changes(self, other, at + 2);
            u8::from(first << 8 != 0)
                | u8::from(first >> 24 | second << 16 != 0) << 1
                | u8::from(second >> 16 | third << 24 != 0) << 2
                | u8::from(third >> 8 != 0) << 3
        };
        half(0) | half(3) << 4
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<G: Group>() {
        let cell_bytes = size_of::<G>() / 8;
        let solid = G::repeat(&[0x12, 0x80, 0x3F][..cell_bytes]);
        assert!(!solid.differs(&solid) && !solid.is_black() && G::repeat(&[]).is_black());
        for bit in 0..8 * size_of::<G>() {
            let mut changed = solid;
            bytemuck::bytes_of_mut(&mut changed)[bit / 8] ^= 1 << (bit % 8);
            assert!(changed.differs(&solid) && !changed.ends_differ(&solid));
            assert_eq!(changed.differences(&solid), 1 << (bit / 8 / cell_bytes));
        }
    }

    #[test]
    fn each_changed_bit_marks_its_own_cell() {
        check::<[u32; 2]>();
        check::<[u32; 4]>();
        check::<[u32; 6]>();
    }
}
