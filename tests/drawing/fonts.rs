//! Making fonts, and what they do with spacing, lines and missing glyphs.

use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
use ssd13xx::{
    Frame, Refusal,
    bitmap::{BitmapTarget, Font, Ink},
    panel::Ssd1306_72x40,
};

/// The glyphs of `>`, `?` and `@`.
const TABLE: [u8; 6] = [0b01, 0b10, 0b11, 0b01, 0b10, 0b10];
const FONT: Font = match Font::from_pages(&TABLE, Size::new(2, 2), '>') {
    Ok(font) => font,
    Err(_) => panic!("the table does not hold whole glyphs"),
};

/// The top left corner of a lit frame, after `text` is drawn there.
fn drawn(text: &str, font: &Font<'_>) -> [String; 4] {
    let mut frame = Frame::<Ssd1306_72x40>::new();
    frame.clear(BinaryColor::On).unwrap();
    let ink = Ink::Opaque(BinaryColor::On, BinaryColor::Off);
    frame.draw_text(text, Point::zero(), font, ink);
    let dot = |x, y| match frame.pixel(Point::new(x, y)) {
        Some(BinaryColor::On) => '#',
        _ => '.',
    };
    [0, 1, 2, 3].map(|y| (0..6).map(|x| dot(x, y)).collect())
}

#[test]
fn spacing_lies_only_between_the_glyphs_of_a_line() {
    let expected = ["#....#", ".#.###", "######", "#.####"];
    assert_eq!(drawn(">@\r\n?", &FONT.with_spacing(1)), expected);
}

#[test]
fn a_missing_glyph_gets_the_stand_in_or_a_blank() {
    assert_eq!(drawn("=A😀", &FONT), drawn("???", &FONT));
    assert_eq!(drawn("A?", &FONT.with_stand_in('@')), drawn("@?", &FONT));
    assert_eq!(
        drawn("A>", &FONT.with_stand_in('B'))[..2],
        ["..#.##", "...###"]
    );
}

#[test]
fn a_texts_size_reaches_to_its_last_glyphs() {
    let font = FONT.with_spacing(3);
    for (text, width, height) in [
        ("", 0, 0),
        ("\n", 0, 0),
        ("°", 2, 2),
        ("ab\r\n", 7, 2),
        ("\na\nabc\n\nab", 12, 10),
    ] {
        assert_eq!(font.text_size(text), Size::new(width, height), "{text:?}");
    }
}

#[test]
fn a_table_of_a_wrong_length_names_the_right_one() {
    for (length, expected) in [(0, 12), (11, 12), (13, 24), (1139, 1140)] {
        let refusal = Font::from_pages(&vec![0; length], Size::new(6, 10), ' ').unwrap_err();
        assert_eq!(refusal, Refusal::WrongLength { expected });
    }
    for size in [(0, 8), (8, 0), (256, 8), (1, u32::MAX)] {
        let refusal = Font::from_pages(&TABLE, size.into(), ' ').unwrap_err();
        assert!(matches!(refusal, Refusal::OutOfRange { max: 255, .. }));
    }
}

#[cfg(feature = "console")]
mod converted {
    use embedded_graphics::{
        mono_font::{MonoFont, MonoTextStyle, ascii::FONT_6X10, iso_8859_5},
        text::{Baseline, Text},
    };

    use super::*;

    #[test]
    fn a_font_keeps_its_spacing_and_its_mapping() {
        let source = MonoFont {
            character_spacing: 2,
            ..iso_8859_5::FONT_7X13
        };
        let (text, at, mut buffer) = ("Привет\nмир", Point::new(3, 5), [0xFF; 1000]);
        let font = Font::from_mono_font(&source, 'А'..='я', &mut buffer).unwrap();
        assert_eq!(font.table().len(), 64 * 14);

        let [mut ours, mut theirs] = [(); 2].map(|()| Frame::<Ssd1306_72x40>::new());
        ours.draw_text(text, at, &font, Ink::Over(BinaryColor::On));
        let style = MonoTextStyle::new(&source, BinaryColor::On);
        let expected = Text::with_baseline(text, at, style, Baseline::Top);
        expected.draw(&mut theirs).unwrap();
        assert_eq!(ours.bytes(), theirs.bytes());
        assert_eq!(font.text_size(text), expected.bounding_box().size);
    }

    #[test]
    fn a_glyph_that_is_not_in_the_fonts_image_is_blank() {
        let source = MonoFont {
            glyph_mapping: &|_| usize::MAX / 2,
            ..FONT_6X10
        };
        let mut buffer = [0xFF; 12];
        let font = Font::from_mono_font(&source, 'a'..='a', &mut buffer).unwrap();
        assert_eq!(font.table(), [0; 12]);
    }

    #[test]
    fn a_short_buffer_or_a_bad_range_is_refused_and_the_buffer_is_kept() {
        let mut buffer = [7; 1139];
        let mut refusal =
            |characters| Font::from_mono_font(&FONT_6X10, characters, &mut buffer).unwrap_err();
        assert_eq!(refusal(' '..='~'), Refusal::WrongLength { expected: 1140 });
        for (first, last) in [('b', 'a'), ('\0', char::MAX)] {
            let refusal = refusal(first..=last);
            assert!(matches!(refusal, Refusal::OutOfRange { min: 1, .. }));
        }
        assert_eq!(buffer, [7; 1139]);
    }
}
