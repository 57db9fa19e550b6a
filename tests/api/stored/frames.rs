//! Frame layout 1. Each file is the `Frame::bytes` of one picture on a small panel.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
};
use ssd13xx::{
    Display, Mirror, Rotation,
    bus::interface::{Parallel16, Spi},
    chip::{Ssd1306, Ssd1327, Ssd1353},
    format::{Rgb332, Rgb666Paired},
    panel::{Color, ColorOrder, Panel},
};
use ssd13xx_sim::{self as sim, Chip, Glass, Sim};

use crate::support::{Reference, Shade, Wired, is_turned, orientations, spi};

// Sides that are no multiple of 8 would show any padding. `TallMono` has a size that can roll.
define_panels! {
    Mono: Ssd1306, BinaryColor, 11 x 19;
    TallMono: Ssd1306, BinaryColor, 16 x 64;
    Grey: Ssd1327, Gray4, 10 x 19;
    Color332: Ssd1353, Rgb332, 6 x 19;
    Color565: Ssd1353, Rgb565, 6 x 19;
    Bgr565: Ssd1353, Rgb565, 6 x 19, with_color_order(ColorOrder::Bgr);
    Color666: Ssd1353, Rgb666, 6 x 19;
    Paired666: Ssd1353, Rgb666Paired, 6 x 19;
}

/// The picture in the files, so this must not change either.
fn draw_stored_picture<D: DrawTarget<Color: Shade, Error: std::fmt::Debug>>(target: &mut D) {
    let pixels = target.bounding_box().points().map(|at| {
        let mixed = ((at.y * 256 + at.x + 1) as u32).wrapping_mul(0x9E37_79B9);
        let bits = (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 8;
        Pixel(at, Shade::from_bits(bits))
    });
    target.draw_iter(pixels).unwrap();
}

/// In every orientation, the picture gives the stored bytes, and the stored bytes give the picture.
fn check<I: Wired, P>(panel: P, glass: Glass, name: &str)
where
    P: Panel<Chip: ssd13xx::chip::HasInterface<I>> + Copy,
    P::Format: ssd13xx::format::FitsInterface<I, Color: Shade>,
{
    for (rotation, mirror) in orientations() {
        let layout = if is_turned(rotation) {
            "turned"
        } else {
            "upright"
        };
        let sim = Sim::new(glass);
        let new = || {
            let display = Display::new(I::BUSES[0](&sim), panel);
            display
                .with_rotation(rotation)
                .with_mirror(mirror)
                .buffered()
        };

        let mut drawn = new();
        draw_stored_picture(&mut drawn);
        let stored = super::read(&format!("frames/{name}-{layout}.bin"));
        assert_eq!(drawn.frame().bytes(), stored, "{rotation:?}, {mirror:?}");

        let mut loaded = new();
        loaded.init(&mut sim.delay()).unwrap();
        let screen = loaded.bounding_box();
        loaded.frame_mut().bytes_mut().copy_from_slice(&stored);
        loaded.frame_mut().mark_dirty(&screen);
        loaded.flush().unwrap();
        let mut reference = Reference::<Color<P>>::new(&sim, rotation, mirror);
        draw_stored_picture(&mut reference);
        reference.assert_shown_cleanly(&sim);
    }
}

fn color_glass() -> Glass {
    Glass::new(Chip::Ssd1353, 6, 19)
}

#[test]
fn mono() {
    let glass = Glass::new(Chip::Ssd1306, 11, 19).with_first_seg(128 - 11);
    check::<Spi, _>(Mono, glass, "mono");
}

#[test]
fn gray4() {
    let glass = Glass::new(Chip::Ssd1327, 10, 19).with_first_seg(128 - 10);
    check::<Spi, _>(Grey, glass, "gray4");
}

#[test]
fn rgb332() {
    check::<Spi, _>(Color332, color_glass(), "rgb332");
}

#[test]
fn rgb565_whatever_the_colour_order_of_the_glass() {
    check::<Spi, _>(Color565, color_glass(), "rgb565");
    let glass = color_glass().with_color_order(sim::ColorOrder::Bgr);
    check::<Spi, _>(Bgr565, glass, "rgb565");
}

#[test]
fn rgb666_paired_or_not() {
    check::<Spi, _>(Color666, color_glass(), "rgb666");
    check::<Parallel16, _>(Paired666, color_glass(), "rgb666");
}

#[test]
fn mono_that_a_scroll_has_rolled_within_its_pages() {
    let sim = Sim::new(Glass::new(Chip::Ssd1306, 16, 64).with_first_seg(128 - 16));
    let mut display = Display::new(spi(&sim), TallMono).shadowed();
    display.init(&mut sim.delay()).unwrap();
    display.scroll_rows(11, BinaryColor::Off);
    draw_stored_picture(&mut display);
    let stored = super::read("frames/mono-rolled.bin");
    assert_eq!(display.frame().row_offset(), 3);
    assert_eq!(display.frame().bytes(), stored);

    let screen = display.bounding_box();
    display.clear(BinaryColor::Off).unwrap();
    display.flush().unwrap();
    display.frame_mut().bytes_mut().copy_from_slice(&stored);
    display.frame_mut().mark_dirty(&screen);
    display.flush().unwrap();
    let mut reference = Reference::<BinaryColor>::new(&sim, Rotation::Deg0, Mirror::None);
    draw_stored_picture(&mut reference);
    reference.assert_shown_cleanly(&sim);
}
