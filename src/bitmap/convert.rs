//! Converting the fonts of embedded-graphics.

use core::ops::RangeInclusive;

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    image::GetPixel,
};

use super::font::{Font, glyph_len};
use crate::Refusal;

impl<'a> Font<'a> {
    /// Converts the glyphs of `characters` in `font`, and stores them at the start of `buffer`. It
    /// needs the feature `console`.
    ///
    /// Text then has the same pixels as embedded-graphics' `Text` with `Baseline::Top`. Each
    /// character takes `width * height.div_ceil(8)` bytes. Convert once, since it is slow.
    ///
    /// ```
    /// use embedded_graphics::mono_font::{ascii, iso_8859_1};
    /// use ssd13xx::bitmap::Font;
    ///
    /// let mut buffer = [0; 95 * 12];
    /// let font = Font::from_mono_font(&ascii::FONT_6X10, ' '..='~', &mut buffer)?;
    ///
    /// // The degree sign is 0xB0 in Unicode, and the `ascii` fonts lack it.
    /// let mut buffer = [0; 145 * 12];
    /// let font = Font::from_mono_font(&iso_8859_1::FONT_6X10, ' '..='°', &mut buffer)?;
    /// # Ok::<(), ssd13xx::Refusal>(())
    /// ```
    ///
    /// To use no RAM, convert in `build.rs`, write the [`table`](Self::table) to a file, and give
    /// that to [`from_pages`](Self::from_pages) with `include_bytes!`.
    ///
    /// # Errors
    ///
    /// - [`Refusal::WrongLength`] if `buffer` is too short. The error gives the length needed.
    /// - [`Refusal::OutOfRange`] unless there are 1 to 65535 characters, each side of a glyph is
    ///   from 1 to 255 pixels, and the spacing is at most 255.
    pub fn from_mono_font(
        font: &MonoFont<'_>,
        characters: RangeInclusive<char>,
        buffer: &'a mut [u8],
    ) -> Result<Self, Refusal> {
        let out_of_range = |name, min, max| Refusal::OutOfRange { name, min, max };
        let glyph_len = glyph_len(font.character_size)?;
        let spacing = u8::try_from(font.character_spacing)
            .map_err(|_| out_of_range("the spacing of a font", 0, 255))?;
        let (first, last) = characters.into_inner();
        let count = match (u32::from(last) + 1).saturating_sub(first.into()) {
            count @ 1..=0xFFFF => count,
            _ => return Err(out_of_range("the number of characters", 1, 0xFFFF)),
        };
        let expected = usize::try_from(count * glyph_len as u32).unwrap_or(usize::MAX);
        let table = buffer
            .get_mut(..expected)
            .ok_or(Refusal::WrongLength { expected })?;

        let (mut rest, mut code) = (&mut *table, u32::from(first));
        while let Some((glyph, later)) = rest.split_at_mut_checked(glyph_len) {
            glyph.fill(0);
            if let Some(corner) = char::from_u32(code).and_then(|c| glyph_corner(font, c)) {
                copy_glyph(font, corner, glyph);
            }
            (rest, code) = (later, code + 1);
        }
        Ok(Self::from_pages(table, font.character_size, first)?.with_spacing(spacing))
    }
}

/// Where the glyph of `character` is in the font's image, if all of it is there.
fn glyph_corner(font: &MonoFont<'_>, character: char) -> Option<Point> {
    let (image, glyph) = (font.image.size(), font.character_size);
    let index = u32::try_from(font.glyph_mapping.index(character)).ok()?;
    let in_a_row = image.width.checked_div(glyph.width)?;
    let (column, row) = (index.checked_rem(in_a_row)?, index.checked_div(in_a_row)?);
    (row < image.height.checked_div(glyph.height)?)
        .then(|| Point::new((column * glyph.width) as i32, (row * glyph.height) as i32))
}

/// Sets the bits of `glyph` from the pixels at `corner` of the font's image.
fn copy_glyph(font: &MonoFont<'_>, corner: Point, glyph: &mut [u8]) {
    let size = font.character_size;
    for y in 0..size.height {
        for x in 0..size.width {
            if let Some(color) = font.image.pixel(corner + Point::new(x as i32, y as i32))
                && let Some(byte) = glyph.get_mut((y / 8 * size.width + x) as usize)
            {
                *byte |= u8::from(color.is_on()) << (y % 8);
            }
        }
    }
}
