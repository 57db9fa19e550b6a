//! A colour of one byte, which embedded-graphics lacks.

use embedded_graphics_core::pixelcolor::{
    BinaryColor, PixelColor, Rgb555, Rgb565, Rgb888, RgbColor,
    raw::{RawData, RawU8},
};

/// The 256 colours of the SSD1331 and SSD1353: 3 bits of red, 3 of green and 2 of blue.
///
/// The controller fills the missing low bits of a channel with its top bit, and so does the
/// conversion to `Rgb888`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rgb332(u8);

impl Rgb332 {
    /// Makes a colour from the low 3, 3 and 2 bits of its channels.
    pub const fn new(red: u8, green: u8, blue: u8) -> Self {
        Self(red << 5 | (green & 7) << 2 | blue & 3)
    }

    /// Red, green and blue in 6 bits, as the controller stores them.
    pub(super) fn levels(self) -> [u8; 3] {
        let widen =
            |level: u8, bits: u8| (level << (6 - bits)) | ((level >> (bits - 1)) * (63 >> bits));
        [widen(self.r(), 3), widen(self.g(), 3), widen(self.b(), 2)]
    }
}

impl PixelColor for Rgb332 {
    type Raw = RawU8;
}

impl RgbColor for Rgb332 {
    const MAX_R: u8 = 7;
    const MAX_G: u8 = 7;
    const MAX_B: u8 = 3;
    const BLACK: Self = Self::new(0, 0, 0);
    const RED: Self = Self::new(7, 0, 0);
    const GREEN: Self = Self::new(0, 7, 0);
    const BLUE: Self = Self::new(0, 0, 3);
    const YELLOW: Self = Self::new(7, 7, 0);
    const MAGENTA: Self = Self::new(7, 0, 3);
    const CYAN: Self = Self::new(0, 7, 3);
    const WHITE: Self = Self::new(7, 7, 3);

    fn r(&self) -> u8 {
        self.0 >> 5
    }

    fn g(&self) -> u8 {
        self.0 >> 2 & 7
    }

    fn b(&self) -> u8 {
        self.0 & 3
    }
}

impl From<RawU8> for Rgb332 {
    fn from(raw: RawU8) -> Self {
        Self(raw.into_inner())
    }
}

impl From<Rgb332> for RawU8 {
    fn from(color: Rgb332) -> Self {
        Self::new(color.0)
    }
}

impl From<Rgb888> for Rgb332 {
    fn from(color: Rgb888) -> Self {
        Self::new(color.r() >> 5, color.g() >> 5, color.b() >> 6)
    }
}

impl From<Rgb332> for Rgb888 {
    fn from(color: Rgb332) -> Self {
        let [red, green, blue] = color.levels().map(|level| level << 2 | level >> 4);
        Self::new(red, green, blue)
    }
}

/// Lets images and toolkits that speak the stock colours draw in 256.
macro_rules! rgb332_from {
    ($($color:ty),*) => {$(
        impl From<$color> for Rgb332 {
            fn from(color: $color) -> Self {
                Rgb888::from(color).into()
            }
        }
    )*};
}

rgb332_from!(BinaryColor, Rgb555, Rgb565);
