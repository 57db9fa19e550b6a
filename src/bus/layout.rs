//! How pixel bytes are spread over the lines of a wide bus.

use crate::panic_free::div_ceil;

/// A row of the datasheets' bus-mapping tables. Colours are C, B and A, in wire order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// A byte a word.
    Bytes,
    /// Two bytes a word: 65k colours on 16 lines.
    Pairs,
    /// `C`, then `B A`: 262k colours on 16 lines, format 1.
    Format1,
    /// `C B`, `A C`, `B A` for two pixels: 262k colours on 16 lines, format 2.
    Format2,
    /// `C` and the top half of `B`, then the rest: 262k colours on 9 lines.
    Halves,
    /// `C B A` in one word: 262k colours on 18 lines.
    Whole,
}

impl Layout {
    /// The bytes that are converted together, and the words that they become.
    pub const fn unit(self) -> (usize, usize) {
        match self {
            Self::Bytes => (1, 1),
            Self::Pairs | Self::Format2 => (2, 1),
            Self::Format1 | Self::Halves => (3, 2),
            Self::Whole => (3, 1),
        }
    }

    /// How many words `bytes` of whole pixels take.
    pub const fn words(self, bytes: usize) -> usize {
        match self {
            Self::Format2 => div_ceil(bytes, 6) * 3,
            _ => bytes / self.unit().0 * self.unit().1,
        }
    }

    pub fn pack(self, bytes: [u8; 3]) -> [u32; 2] {
        let [first, second, third] = bytes.map(u32::from);
        let whole = (first & 0x3F) << 12 | (second & 0x3F) << 6 | third & 0x3F;
        match self {
            Self::Bytes => [first, 0],
            Self::Pairs | Self::Format2 => [first << 8 | second, 0],
            Self::Format1 => [first, second << 8 | third],
            Self::Halves => [whole >> 9, whole & 0x1FF],
            Self::Whole => [whole, 0],
        }
    }

    /// The reverse of [`Self::pack`], but for the unused top bits of 6-bit colours.
    pub fn unpack(self, [first, second]: [u32; 2]) -> [u8; 3] {
        match self {
            Self::Bytes => [first, 0, 0],
            Self::Pairs | Self::Format2 => [first >> 8, first, 0],
            Self::Format1 => [first, second >> 8, second],
            Self::Halves => [first >> 3, first << 3 | second >> 6 & 7, second],
            Self::Whole => [first >> 12, first >> 6, first],
        }
        .map(|bits| bits as u8)
    }
}
