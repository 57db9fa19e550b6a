//! Random bitmaps, text and inversions show as embedded-graphics' pixels say, on every target.

#![cfg(feature = "console")]

use std::{convert::Infallible, iter};

use embedded_graphics::{
    image::GetPixel,
    mono_font::{MonoFont, MonoTextStyleBuilder, ascii, iso_8859_1},
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    strategy::ValueTree,
    test_runner::{RngAlgorithm, TestRng, TestRunner},
};
use ssd13xx::{
    Display, Frame, Mirror, MonoImage,
    bitmap::{BitmapTarget, Font, Ink},
    format::{Format, Rgb332},
    panel::{self, Color, Panel},
};

use crate::support::{
    Emulated, OnSpi, ROTATIONS, Reference, Shade, UPRIGHT, draw_sample, noise, rectangle, showing,
    spi, started,
};

const FONTS: [MonoFont<'_>; 5] = [
    ascii::FONT_4X6,
    ascii::FONT_5X8,
    iso_8859_1::FONT_6X10,
    ascii::FONT_9X15_BOLD,
    iso_8859_1::FONT_10X20,
];

trait Flip: Shade {
    fn flipped(self) -> Self;
}

macro_rules! flip {
    ($($color:ty),*) => {$(
        impl Flip for $color {
            fn flipped(self) -> Self {
                <Self as PixelColor>::Raw::new(!self.into_storage()).into()
            }
        }
    )*};
}

flip!(BinaryColor, Gray4, Rgb332, Rgb565, Rgb666);

#[derive(Clone, Debug)]
enum Subject {
    /// In one of the three layouts, with bytes from this seed.
    Image(usize, Size, u32),
    /// In one of the fonts, with this spacing.
    Text(usize, u32, String),
    Area(Size),
}

#[derive(Clone, Debug)]
struct Draw {
    subject: Subject,
    at: Point,
    ink: Ink<u32>,
}

/// The pixels that embedded-graphics draws.
struct Pixels(Vec<Pixel<BinaryColor>>);

impl OriginDimensions for Pixels {
    fn size(&self) -> Size {
        Size::new_equal(1000)
    }
}

impl DrawTarget for Pixels {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.0.extend(pixels);
        Ok(())
    }
}

/// A draw, with its image or font made.
struct Prepared {
    draw: Draw,
    bytes: Vec<u8>,
}

fn mono_font(font: usize, character_spacing: u32) -> MonoFont<'static> {
    MonoFont {
        character_spacing,
        ..FONTS[font]
    }
}

fn image(layout: usize, bytes: &[u8], size: Size) -> MonoImage<'_> {
    let (width, height) = (size.width as usize, size.height as usize);
    let image = match layout {
        0 => MonoImage::from_pages(&bytes[..width * height.div_ceil(8)], size),
        1 => MonoImage::from_xbm(&bytes[..width.div_ceil(8) * height], size),
        _ => MonoImage::from_rows(&bytes[..width.div_ceil(8) * height], size),
    };
    image.unwrap()
}

impl Prepared {
    fn new(draw: Draw) -> Self {
        let bytes = match draw.subject {
            Subject::Image(_, _, seed) => {
                let bytes = noise::<Rgb565>(seed).map(|color| color.into_storage() as u8);
                bytes.take(2000).collect()
            }
            Subject::Text(font, ..) => {
                let mut buffer = [0; 145 * 30];
                let font = Font::from_mono_font(&FONTS[font], ' '..='°', &mut buffer);
                font.unwrap().table().to_vec()
            }
            Subject::Area(_) => Vec::new(),
        };
        Self { draw, bytes }
    }

    fn ink<C: Shade>(&self) -> Ink<C> {
        match (&self.draw.subject, self.draw.ink) {
            (Subject::Area(_), _) => Ink::Invert,
            (_, Ink::Over(bits)) => Ink::Over(C::from_bits(bits)),
            (_, Ink::Opaque(set, clear)) => Ink::Opaque(C::from_bits(set), C::from_bits(clear)),
            _ => Ink::Invert,
        }
    }

    fn draw<D: BitmapTarget<Color: Shade>>(&self, target: &mut D) {
        let at = self.draw.at;
        match self.draw.subject {
            Subject::Image(layout, size, _) => {
                target.draw_bitmap(&image(layout, &self.bytes, size), at, self.ink());
            }
            Subject::Text(font, spacing, ref text) => {
                let font = Font::from_pages(&self.bytes, FONTS[font].character_size, ' ');
                let font = font.unwrap().with_spacing(spacing as u8);
                target.draw_text(text, at, &font, self.ink());
            }
            Subject::Area(size) => target.invert_area(&Rectangle::new(at, size)),
        }
    }

    /// The set and clear bits, from the subject's top left corner.
    fn pixels(&self) -> Vec<Pixel<BinaryColor>> {
        let mut pixels = Pixels(Vec::new());
        match self.draw.subject {
            Subject::Image(layout, size, _) => image(layout, &self.bytes, size).draw(&mut pixels),
            Subject::Text(font, spacing, ref text) => {
                let font = mono_font(font, spacing);
                let style = MonoTextStyleBuilder::new()
                    .font(&font)
                    .text_color(BinaryColor::On)
                    .background_color(BinaryColor::Off);
                let text = Text::with_baseline(text, Point::zero(), style.build(), Baseline::Top);
                text.draw(&mut pixels).map(drop)
            }
            Subject::Area(size) => {
                pixels.fill_solid(&Rectangle::new(Point::zero(), size), BinaryColor::On)
            }
        }
        .unwrap();
        pixels.0
    }

    fn expect<C: Flip>(&self, reference: &mut Reference<C>) {
        let corner = self.draw.at;
        for Pixel(Point { x, y }, bit) in self.pixels() {
            let at = Point::new(corner.x.saturating_add(x), corner.y.saturating_add(y));
            let Some(old) = reference.get(at) else {
                continue;
            };
            let new = match (self.ink(), bit.is_on()) {
                (Ink::Over(color) | Ink::Opaque(color, _), true) => color,
                (Ink::Opaque(_, background), false) => background,
                (Ink::Invert, true) => old.flipped(),
                _ => old,
            };
            Pixel(at, new).draw(reference).unwrap();
        }
    }
}

/// The same random draws on each run, around a picture of `size`.
fn random_draws(size: Size) -> impl FnMut() -> Vec<Prepared> {
    let place = |side: u32| {
        let extremes = select(&[i32::MIN, -65536, 65536, i32::MAX - 3, i32::MAX]);
        prop_oneof![10 => -30..side as i32, 10 => -9..9, 1 => extremes]
    };
    let sizes = || {
        let width = prop_oneof![0..20u32, 0..300u32];
        (width, 0..40u32).prop_map(Size::from)
    };
    let others = select(&['\n', '\r', '°', '€', '\0'][..]);
    let character = prop_oneof![12 => prop::char::range(' ', '~'), 1 => others];
    let text = vec(character, 0..50).prop_map(String::from_iter);
    let subject = prop_oneof![
        3 => (0..3usize, sizes(), any::<u32>()).prop_map(|(a, b, c)| Subject::Image(a, b, c)),
        3 => (0..FONTS.len(), 0..4u32, text).prop_map(|(a, b, c)| Subject::Text(a, b, c)),
        1 => sizes().prop_map(Subject::Area),
    ];
    let ink = prop_oneof![
        any::<u32>().prop_map(Ink::Over),
        any::<(u32, u32)>().prop_map(|(set, clear)| Ink::Opaque(set, clear)),
        Just(Ink::Invert),
    ];
    let at = (place(size.width), place(size.height)).prop_map(Point::from);
    let draw = (subject, at, ink).prop_map(|(subject, at, ink)| Draw { subject, at, ink });
    let draws = vec(draw, 3);
    let random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut runner = TestRunner::new_with_rng(ProptestConfig::default(), random);
    move || {
        let draws = draws.new_tree(&mut runner).unwrap().current();
        // The test's output shows the last of these when it fails.
        println!("{draws:?}");
        draws.into_iter().map(Prepared::new).collect()
    }
}

/// Draws on a buffered, a shadowed and a banded display, `rounds` times in each rotation.
fn check_every_mode<P: OnSpi<Format: Format<Color: Flip>>>(panel: P, rounds: usize) {
    let mut draws = random_draws(Size::new_equal(P::sim().glass().width()));
    for (rotation, band_bytes) in ROTATIONS.into_iter().zip([400, 401, 901, 1300]) {
        let start = || started(panel, (rotation, Mirror::None));
        let ((buffered_sim, buffered, black), shadowed, banded) = (start(), start(), start());
        let (mut buffered, mut reference) = (buffered.buffered(), black.clone());
        let (shadowed_sim, mut shadowed) = (shadowed.0, shadowed.1.shadowed());
        // Bands of an odd length get a buffer that is not aligned as words are.
        let mut buffer = vec![0; band_bytes];
        let (banded_sim, mut banded) = (banded.0, banded.1.banded(&mut buffer[band_bytes % 2..]));
        for round in 0..rounds {
            let draws = draws();
            let (rows, background) = ([0, 3, 0, -13][round % 4], Color::<P>::from_bits(5));
            buffered.scroll_rows(rows, background);
            shadowed.scroll_rows(rows, background);
            reference.scroll_rows(rows, background);
            // With nothing marked, a cell that a draw fails to mark stays wrong.
            buffered.flush().unwrap();
            shadowed.flush().unwrap();
            let mut fresh = black.clone();
            draw_sample(&mut fresh);
            for draw in &draws {
                draw.draw(&mut buffered);
                draw.draw(&mut shadowed);
                draw.expect(&mut reference);
                draw.expect(&mut fresh);
            }
            buffered.flush().unwrap();
            shadowed.flush().unwrap();
            let rendered = banded.render(|band| {
                draw_sample(band);
                draws.iter().for_each(|draw| draw.draw(band));
                Ok(())
            });
            rendered.unwrap();
            reference.assert_shown_cleanly(&buffered_sim);
            reference.assert_shown_cleanly(&shadowed_sim);
            fresh.assert_shown_cleanly(&banded_sim);
        }
    }
}

#[test]
fn random_draws_show_on_mono_panels() {
    check_every_mode(panel::Ssd1306_128x64, 24);
    check_every_mode(panel::Ssd1306_72x40, 8);
}

#[test]
fn random_draws_show_on_grey_and_colour_panels() {
    check_every_mode(panel::Ssd1322_256x64, 4);
    check_every_mode(panel::Ssd1351_128x36, 4);
}

/// Checks the pixels of a frame that is drawn on by itself.
fn check_frame<P: Panel<Format: Format<Color: Flip>>>(
    frame: &mut Frame<P>,
    mut reference: Reference<Color<P>>,
) {
    let mut draws = random_draws(frame.size());
    for _ in 0..10 {
        for draw in draws() {
            draw.draw(frame);
            draw.expect(&mut reference);
        }
        for at in frame.bounding_box().points() {
            assert_eq!(frame.pixel(at), reference.get(at), "at {at}");
        }
    }
}

#[test]
fn random_draws_reach_a_frame_in_the_other_formats_and_with_a_palette() {
    let (panel, sim) = (panel::Ssd1331_96x64, panel::Ssd1331_96x64::sim());
    let mut bytes = Display::new(spi(&sim), panel.with_format::<Rgb332>()).buffered();
    check_frame(bytes.frame_mut(), Reference::upright(&sim));
    let mut deep = Display::new(spi(&sim), panel.with_format::<Rgb666>()).buffered();
    check_frame(deep.frame_mut(), Reference::upright(&sim));
    assert!(deep.frame().bytes().iter().all(|&level| level < 64));
    for rotation in ROTATIONS.into_iter().take(2) {
        let display = Display::new(spi(&sim), panel).with_rotation(rotation);
        let mut indexed = display.with_palette([Rgb565::RED; 16]).buffered();
        let reference = Reference::new(&sim, rotation, Mirror::None);
        check_frame(indexed.frame_mut(), reference);
    }
}

#[test]
#[cfg(feature = "async")]
fn random_draws_show_on_an_async_display() {
    let sim = panel::Ssd1306_128x64::sim();
    let mut display = ssd13xx::asynch::Display::new(spi(&sim), panel::Ssd1306_128x64).buffered();
    embassy_futures::block_on(display.init(&mut sim.delay())).unwrap();
    let mut reference = Reference::<BinaryColor>::upright(&sim);
    for draw in iter::repeat_with(random_draws(display.size()))
        .flatten()
        .take(20)
    {
        draw.draw(&mut display);
        draw.expect(&mut reference);
        embassy_futures::block_on(display.flush()).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn random_draws_show_in_an_area_of_bands_with_odd_sides() {
    let (sim, display, black) = started(panel::Ssd1306_128x64, UPRIGHT);
    let (mut display, area) = (display.banded([0; 400]), rectangle(5, 8, 101, 40));
    for draws in iter::repeat_with(random_draws(area.size)).take(20) {
        let (mut whole, mut reference) = (black.clone(), black.clone());
        draws.iter().for_each(|draw| draw.expect(&mut whole));
        let kept = area.points().filter_map(|at| whole.get(at));
        reference.fill_contiguous(&area, kept).unwrap();
        let rendered = display.render_area(&area, |band| {
            draws.iter().for_each(|draw| draw.draw(band));
            Ok(())
        });
        rendered.unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn the_largest_area_inverts_every_pixel() {
    let mut frame = Frame::<panel::Ssd1306_72x40>::new();
    frame.invert_area(&rectangle(i32::MAX, i32::MAX, u32::MAX, u32::MAX));
    assert_eq!(frame.bytes(), [0; 360]);
    frame.invert_area(&rectangle(i32::MIN, i32::MIN, u32::MAX, u32::MAX));
    assert_eq!(frame.bytes(), [0xFF; 360]);
}

#[test]
fn a_buffered_display_sends_only_the_bytes_that_a_bitmap_changes() {
    let (sim, mut display, _) = showing(panel::Ssd1306_128x64, UPRIGHT);
    let mut bytes_sent = |columns: [u8; 40]| {
        let image = MonoImage::from_pages(&columns, Size::new(40, 8)).unwrap();
        let ink = Ink::Opaque(BinaryColor::On, BinaryColor::Off);
        display.draw_bitmap(&image, Point::new(35, 21), ink);
        sim.reset_traffic();
        display.flush().unwrap();
        sim.traffic().ram_bytes
    };
    let mut columns = [0x5A; 40];
    assert_eq!(bytes_sent(columns), 80);
    assert_eq!(bytes_sent(columns), 0);
    columns[17] ^= 1;
    assert_eq!(bytes_sent(columns), 1);
}
