//! Images from Arduino tools, and frames as images, show as their source does.

use embedded_graphics::{
    image::{GetPixel, Image},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx::{
    Frame, Mirror, MonoImage, Refusal, Rotation,
    format::{Format, Rgb332},
    panel::{self, Panel},
};

use crate::support::{
    OnSpi, ROTATIONS, UPRIGHT, draw_sample, noise, orientations, rectangle, started,
};

/// Neither side is a multiple of 8, and no flip or turn gives the same picture.
const ART: [&str; 10] = [
    "###########",
    "#..........",
    "#.........#",
    "#####......",
    "#..........",
    "#.......#..",
    "#..........",
    "#......#...",
    "##.........",
    "#.#.......#",
];
const SIZE: Size = Size::new(11, 10);

// The unused bits are set in all three, so a reader that shows them is found.
const PAGES: MonoImage = expect(MonoImage::from_pages(
    &[
        0xFF, 0x09, 0x09, 0x09, 0x09, 0x01, 0x01, 0x81, 0x21, 0x01, 0x05, //
        0xFF, 0xFD, 0xFE, 0xFC, 0xFC, 0xFC, 0xFC, 0xFC, 0xFC, 0xFC, 0xFE,
    ],
    SIZE,
));
const XBM: MonoImage = expect(MonoImage::from_xbm(
    &[
        0xFF, 0xFF, 0x01, 0xF8, 0x01, 0xFC, 0x1F, 0xF8, 0x01, 0xF8, //
        0x01, 0xF9, 0x01, 0xF8, 0x81, 0xF8, 0x03, 0xF8, 0x05, 0xFC,
    ],
    SIZE,
));
const ROWS: MonoImage = expect(MonoImage::from_rows(
    &[
        0xFF, 0xFF, 0x80, 0x1F, 0x80, 0x3F, 0xF8, 0x1F, 0x80, 0x1F, //
        0x80, 0x9F, 0x80, 0x1F, 0x81, 0x1F, 0xC0, 0x1F, 0xA0, 0x3F,
    ],
    SIZE,
));

const fn expect(image: Result<MonoImage<'static>, Refusal>) -> MonoImage<'static> {
    match image {
        Ok(image) => image,
        Err(_) => panic!("the bytes do not fit the size"),
    }
}

fn art(point: Point) -> Option<BinaryColor> {
    let row = ART.get(usize::try_from(point.y).ok()?)?;
    let dot = row.as_bytes().get(usize::try_from(point.x).ok()?)?;
    Some((*dot == b'#').into())
}

/// Each image, the part of it to draw, and where. Some hang over an edge of a picture of `size`.
fn placements(size: Size) -> [(MonoImage<'static>, Rectangle, Point); 6] {
    let whole = Rectangle::new(Point::zero(), SIZE);
    [
        (PAGES, whole, Point::new(-3, -2)),
        (XBM, whole, Point::new(13, 5)),
        (PAGES, rectangle(2, 3, 7, 7), Point::new(1, 11)),
        (XBM, rectangle(7, 1, 40, 8), Point::new(9, 7)),
        (PAGES, whole, Point::new(-6, -5) + size),
        (XBM, whole, Point::new(500, 3)),
    ]
}

fn draw_images<D: DrawTarget<Color: From<BinaryColor>>>(target: &mut D) -> Result<(), D::Error> {
    for (image, part, at) in placements(target.bounding_box().size) {
        let target = &mut target.color_converted();
        if part == image.bounding_box() {
            Image::new(&image, at).draw(target)?;
        } else {
            Image::new(&image.sub_image(&part), at).draw(target)?;
        }
    }
    Ok(())
}

/// What [`draw_images`] should draw, taken from the text.
fn draw_art<D: DrawTarget<Color: From<BinaryColor>>>(target: &mut D) -> Result<(), D::Error> {
    for (_, part, at) in placements(target.bounding_box().size) {
        let pixel = |point| Some(Pixel(at + (point - part.top_left), art(point)?.into()));
        target.draw_iter(part.points().filter_map(pixel))?;
    }
    Ok(())
}

#[test]
fn each_layout_has_the_pixels_of_its_source_and_no_others() {
    let extremes = [Point::new(i32::MIN, 0), Point::new(0, i32::MAX)];
    for image in [PAGES, XBM, ROWS] {
        for point in rectangle(-2, -2, 20, 20).points().chain(extremes) {
            assert_eq!(image.pixel(point), art(point), "{point}");
        }
        let expected = image.bounding_box().points().filter_map(art);
        assert!(image.colors().eq(expected));
    }
}

#[test]
fn images_show_on_every_chip_in_every_rotation_with_a_frame_or_bands() {
    fn check<P: OnSpi<Format: Format<Color: From<BinaryColor>>>>(panel: P) {
        for rotation in ROTATIONS {
            let (sim, display, mut reference) = started(panel, (rotation, Mirror::None));
            let mut display = display.shadowed();
            draw_sample(&mut display);
            draw_sample(&mut reference);
            draw_images(&mut display).unwrap();
            draw_art(&mut reference).unwrap();
            display.flush().unwrap();
            reference.assert_shown_cleanly(&sim);

            let (sim, display, mut reference) = started(panel, (rotation, Mirror::None));
            let mut display = display.banded([0; 512]);
            display.render(|band| draw_images(band)).unwrap();
            draw_art(&mut reference).unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_chip!(check);
}

#[test]
fn images_show_on_a_colour_panel_in_direct_mode() {
    for orientation in orientations() {
        let panel = panel::Ssd1353_160x128.with_format::<Rgb332>();
        let (sim, mut display, mut reference) = started(panel, orientation);
        draw_images(&mut display).unwrap();
        draw_art(&mut reference).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn an_images_colours_fill_a_window_of_a_mono_panel_in_direct_mode() {
    let bytes: Vec<u8> = (0..32).map(|index| index * 7 + 1).collect();
    let image = MonoImage::from_xbm(&bytes, Size::new(16, 16)).unwrap();
    let area = rectangle(8, 24, 16, 16);
    for orientation in orientations() {
        let (sim, mut display, mut reference) = started(panel::Ssd1306_128x64, orientation);
        display.write_window(&area, image.colors()).unwrap();
        let placed = Image::new(&image, area.top_left);
        placed.draw(&mut reference).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn a_whole_picture_in_page_order_has_the_bytes_of_a_frame() {
    let mut source = Frame::<panel::Ssd1306_128x64>::new();
    draw_sample(&mut source);
    let mut copy = Frame::<panel::Ssd1306_128x64>::new();
    let image = MonoImage::from_pages(source.bytes(), source.size()).unwrap();
    Image::new(&image, Point::zero()).draw(&mut copy).unwrap();
    assert_eq!(copy.bytes(), source.bytes());
}

#[test]
fn a_wrong_length_names_the_right_one() {
    for length in [0, 14, 21, 23] {
        let bytes = vec![0; length];
        let pages = MonoImage::from_pages(&bytes, SIZE).unwrap_err();
        assert_eq!(pages, Refusal::WrongLength { expected: 22 });
        let xbm = MonoImage::from_xbm(&bytes, SIZE).unwrap_err();
        assert_eq!(xbm.to_string(), "the slice must have 20 bytes");
    }
}

#[test]
fn any_size_gives_an_image_or_a_refusal() {
    let sides = [0, 1, 7, 8, 9, 65535, 65536, 1 << 31, u32::MAX];
    let bytes = vec![0xFF; 2 * 65535];
    for size in sides
        .map(|width| sides.map(|height| Size::new(width, height)))
        .concat()
    {
        for make in [
            MonoImage::from_pages,
            MonoImage::from_xbm,
            MonoImage::from_rows,
        ] {
            let length = match make(&bytes[..3], size) {
                Err(Refusal::WrongLength { expected }) => expected,
                other => {
                    assert!(size.width.max(size.height) > 65535, "{size}");
                    assert!(matches!(other, Err(Refusal::OutOfRange { max: 65535, .. })));
                    continue;
                }
            };
            let Some(bytes) = bytes.get(..length) else {
                continue;
            };
            let image = make(bytes, size).unwrap();
            let mut frame = Frame::<panel::Ssd1306_64x32>::new();
            for at in [
                Point::new_equal(i32::MIN),
                Point::new_equal(i32::MAX),
                Point::zero(),
            ] {
                Image::new(&image, at).draw(&mut frame).unwrap();
            }
            let lit: u32 = frame.bytes().iter().map(|byte| byte.count_ones()).sum();
            assert_eq!(lit, size.width.min(64) * size.height.min(32), "{size}");
        }
    }
}

#[test]
fn a_part_that_is_empty_or_reaches_beyond_the_image_draws_nothing() {
    let mut frame = Frame::<panel::Ssd1306_64x32>::new();
    for area in [
        rectangle(0, 0, 0, 5),
        rectangle(0, 0, 5, 0),
        rectangle(-1, 0, 5, 5),
        rectangle(0, 0, 11, 11),
        rectangle(i32::MIN, i32::MAX, u32::MAX, u32::MAX),
        rectangle(1, 1, u32::MAX, 1),
    ] {
        PAGES.draw_sub_image(&mut frame, &area).unwrap();
        assert_eq!(frame.bytes(), [0; 256], "{area:?}");
    }
}

#[test]
fn a_frame_draws_as_the_picture_that_it_holds_however_it_is_turned_or_scrolled() {
    fn check<P: OnSpi>(panel: P) {
        for rotation in [Rotation::Deg0, Rotation::Deg90] {
            let (_, source, mut picture) = started(panel, (rotation, Mirror::None));
            let (mut source, area) = (source.buffered(), picture.bounding_box());
            let black = picture.get(Point::zero()).unwrap();
            source.fill_contiguous(&area, noise(5)).unwrap();
            picture.fill_contiguous(&area, noise(5)).unwrap();
            source.scroll_rows(3, black);
            picture.scroll_rows(3, black);

            let (sim, display, mut reference) = started(panel, UPRIGHT);
            let mut display = display.buffered();
            let (at, part) = (Point::new(-5, 9), rectangle(3, 5, 21, 13));
            let frame = source.frame();
            Image::new(frame, at).draw(&mut display).unwrap();
            let corner = frame.sub_image(&part);
            Image::new(&corner, Point::zero())
                .draw(&mut display)
                .unwrap();
            display.flush().unwrap();

            for (area, at) in [(area, at), (part, Point::zero())] {
                let colors = area.points().filter_map(|point| picture.get(point));
                let place = Rectangle::new(at, area.size);
                reference.fill_contiguous(&place, colors).unwrap();
            }
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_chip!(check);
}
