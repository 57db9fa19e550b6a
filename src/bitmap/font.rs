//! Fonts whose glyphs have one size and are stored in page order.

use core::{iter, str::Chars};

use embedded_graphics_core::geometry::Size;

use super::strips::{Bitmap, PagePair};
use crate::{Refusal, panic_free::div_ceil};

/// Glyphs of one size, for characters that follow each other in Unicode.
///
/// It borrows its table, so a table in a `const` or a `static` stays in flash.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ssd13xx::bitmap::Font;
///
/// // In a `const`, a wrong length is a compile error.
/// const DIGITS: Font = match Font::from_pages(&[0x1F, 0x11, 0x1F, 0x12, 0x1F, 0x10], Size::new(3, 5), '0') {
///     Ok(font) => font.with_spacing(1),
///     Err(_) => panic!("the table does not hold whole glyphs"),
/// };
///
/// assert_eq!(DIGITS.text_size("101\n1"), Size::new(11, 10));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias("glcdfont"))]
pub struct Font<'a> {
    table: &'a [u8],
    glyphs: usize,
    first: char,
    stand_in: char,
    width: u8,
    height: u8,
    spacing: u8,
}

impl<'a> Font<'a> {
    /// Makes a font from a table of glyphs of `glyph_size`. The first glyph is for the character
    /// `first`, the second for the next character, and so on.
    ///
    /// Each glyph is in page order, as in [`MonoImage::from_pages`](crate::MonoImage::from_pages),
    /// and takes `width * height.div_ceil(8)` bytes. The `glcdfont` tables have this layout, and
    /// start at `'\0'`. QMK's glyphs are 6 by 8. Adafruit's are 5 by 8, and need a spacing of 1.
    ///
    /// # Errors
    ///
    /// - [`Refusal::WrongLength`] if the table is empty or ends inside a glyph. The error gives the
    ///   length that completes that glyph.
    /// - [`Refusal::OutOfRange`] unless each side of a glyph is from 1 to 255 pixels.
    pub const fn from_pages(
        table: &'a [u8],
        glyph_size: Size,
        first: char,
    ) -> Result<Self, Refusal> {
        let glyph_len = match glyph_len(glyph_size) {
            Ok(len) => len,
            Err(refusal) => return Err(refusal),
        };
        let glyphs = match div_ceil(table.len(), glyph_len) {
            0 => 1,
            glyphs => glyphs,
        };
        let expected = glyphs * glyph_len;
        if table.len() != expected {
            return Err(Refusal::WrongLength { expected });
        }
        Ok(Self {
            table,
            glyphs,
            first,
            stand_in: '?',
            width: glyph_size.width as u8,
            height: glyph_size.height as u8,
            spacing: 0,
        })
    }

    /// Leaves `columns` of pixels between the glyphs of a line.
    #[must_use]
    pub const fn with_spacing(mut self, columns: u8) -> Self {
        self.spacing = columns;
        self
    }

    /// Draws `stand_in` for each character that the font lacks. The default is `'?'`.
    ///
    /// If the font lacks the stand-in too, the glyph is blank.
    #[must_use]
    pub const fn with_stand_in(mut self, stand_in: char) -> Self {
        self.stand_in = stand_in;
        self
    }

    /// The glyphs, as [`from_pages`](Self::from_pages) takes them.
    pub const fn table(&self) -> &'a [u8] {
        self.table
    }

    /// The width of the longest line of `text`, and the height down to its last glyph.
    ///
    /// To centre a text in an area, draw it at
    /// `Rectangle::with_center(area.center(), font.text_size(text)).top_left`.
    pub fn text_size(&self, text: &str) -> Size {
        let (mut size, mut bottom) = (Size::zero(), 0u32);
        for line in lines(text) {
            bottom = bottom.saturating_add(self.height());
            let add_glyph = |width: u32, _| width.saturating_add(self.advance());
            let width = line.chars().fold(0, add_glyph);
            if width > 0 {
                size = Size::new(size.width.max(width - u32::from(self.spacing)), bottom);
            }
        }
        size
    }

    pub(super) fn height(&self) -> u32 {
        self.height.into()
    }

    /// How far apart the glyphs of a line start.
    fn advance(&self) -> u32 {
        u32::from(self.width) + u32::from(self.spacing)
    }

    /// Which glyph of the table is for `character`.
    #[inline]
    fn index(&self, character: char) -> Option<usize> {
        let index = u32::from(character).wrapping_sub(self.first.into());
        (index < self.glyphs as u32).then_some(index as usize)
    }
}

/// The bytes that a glyph of `size` takes.
pub(super) const fn glyph_len(size: Size) -> Result<usize, Refusal> {
    match (size.width, size.height) {
        (1..=255, 1..=255) => Ok(size.width as usize * div_ceil(size.height as usize, 8)),
        _ => Err(Refusal::OutOfRange {
            name: "each side of a glyph",
            min: 1,
            max: 255,
        }),
    }
}

/// The lines of `text`, without their ends. `str::lines` takes far more flash, and could panic.
pub(super) fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let end = text.bytes().position(|byte| byte == b'\n');
        let (line, rest) = text.split_at_checked(end.unwrap_or(text.len()))?;
        text = rest.get(1..).unwrap_or_default();
        match line.as_bytes() {
            [kept @ .., b'\r'] => line.get(..kept.len()),
            _ => Some(line),
        }
    })
}

/// One line of text, as a bitmap.
pub(super) struct Line<'a> {
    pub text: &'a str,
    pub font: &'a Font<'a>,
}

impl Bitmap for Line<'_> {
    fn read(&self, mut left: u32, top: i32, strip: &mut [u8]) -> usize {
        let font = self.font;
        let mut characters = self.text.chars();
        while left >= font.advance() {
            if characters.next().is_none() {
                return 0;
            }
            left -= font.advance();
        }
        let stand_in = font.index(font.stand_in);
        if font.spacing > 0 || stand_in.is_none() {
            strip.fill(0);
        }
        let mut glyphs = Glyphs {
            font,
            characters,
            // An index past the table reads nothing, and leaves the glyph blank.
            stand_in: stand_in.unwrap_or(font.glyphs),
            pages: PagePair::new(font.table, font.width.into(), font.height.into(), top),
        };

        // The whole glyphs are read together. One that an end of the strip cuts is read by itself.
        let (advance, mut hidden, mut start) = (font.advance() as usize, left as usize, 0);
        while !glyphs.characters.as_str().is_empty() {
            let Some(rest @ [_, ..]) = strip.get_mut(start..) else {
                return strip.len();
            };
            let step = (advance - hidden).min(rest.len());
            let room = if step < advance { step } else { rest.len() };
            let count = glyphs.read(hidden, step, rest.get_mut(..room).unwrap_or_default());
            (hidden, start) = (0, start + count * advance - hidden);
        }
        // No spacing follows the last glyph.
        start.saturating_sub(font.spacing.into()).min(strip.len())
    }
}

/// The glyphs of a line that are still to be read into a strip.
struct Glyphs<'a> {
    font: &'a Font<'a>,
    characters: Chars<'a>,
    stand_in: usize,
    pages: PagePair<'a>,
}

impl Glyphs<'_> {
    /// Reads a glyph, from its column `left` on, into each `step` columns of `strip`. Returns how
    /// many glyphs it read.
    #[inline(never)]
    fn read(&mut self, left: usize, step: usize, mut strip: &mut [u8]) -> usize {
        let (font, pages) = (*self.font, self.pages.after(left));
        let glyph_len = usize::from(font.width) * div_ceil(font.height.into(), 8);
        let width = usize::from(font.width).saturating_sub(left).min(step);
        let (mut characters, mut count) = (self.characters.clone(), 0);
        while let Some((columns, later)) = strip.split_at_mut_checked(step)
            && let Some(character) = characters.next()
        {
            let index = font.index(character).unwrap_or(self.stand_in);
            pages.read(
                index * glyph_len,
                columns.get_mut(..width).unwrap_or_default(),
            );
            (strip, count) = (later, count + 1);
        }
        self.characters = characters;
        count
    }
}
