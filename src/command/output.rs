//! Normal, inverse, all on and all off.

use super::encoded::{Encoded, encode};

/// Normal, inverse, all on or all off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Output {
    /// The picture.
    #[default]
    Normal = 0,
    /// The picture's negative.
    Inverse = 1,
    /// Every pixel fully lit.
    AllOn = 2,
    /// Every pixel dark.
    AllOff = 3,
}

impl Output {
    /// This output's entry of `opcodes`, which are in the order of the variants.
    pub(crate) const fn encoded(self, opcodes: [u8; 4]) -> Encoded {
        encode(opcodes[self as usize], &[])
    }
}
