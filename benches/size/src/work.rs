//! What is drawn to count instructions and flash.

use core::hint::black_box;

use embedded_graphics::{
    image::{Image, ImageDrawable, ImageRaw},
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::raw::RawData,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use scenes::{FRAMES, Ink, Scene};

use crate::{probe::Probe, screens::Screen, sink};

/// The draws that are measured alone, after the scenes.
pub const DRAWS: [&str; 4] = ["clear", "fill", "text", "image"];

static IMAGE: [u8; 32 * 32 * 2] = {
    let (mut bytes, mut index) = ([0; 32 * 32 * 2], 0);
    while index < bytes.len() {
        bytes[index] = ((index as u32).wrapping_mul(0x9E37_79B9) >> 24) as u8;
        index += 1;
    }
    bytes
};

#[inline(never)]
fn draw<S: Screen>(screen: &mut S, scene: Scene, n: u32) {
    black_box(black_box(scene).draw(screen, n).is_ok());
}

#[inline(never)]
fn present<S: Screen>(screen: &mut S) {
    screen.present();
}

/// Every scene and every single draw.
pub fn everything<S: Screen>(screen: &mut S, probe: &mut impl Probe)
where
    ImageRaw<'static, S::Color>: ImageDrawable<Color = S::Color>,
{
    for scene in Scene::ALL {
        let mut frame = |n| {
            draw(screen, scene, n);
            present(screen);
        };
        frame(0);
        probe.count(FRAMES, || (1..=FRAMES).for_each(frame));
    }

    let at = black_box(Point::new(13, 5));
    let image_bytes = 32 * 32 * <S::Color as PixelColor>::Raw::BITS_PER_PIXEL / 8;
    let image = ImageRaw::<S::Color>::new(black_box(&IMAGE[..image_bytes]), 32);
    let style = MonoTextStyle::new(&FONT_6X10, Ink::TEXT);
    let text = Text::with_baseline(
        black_box("The quick brown fox."),
        Point::zero(),
        style,
        Baseline::Top,
    );
    let mut single = |work: &dyn Fn(&mut S) -> bool| {
        black_box(screen.clear(Ink::PAPER).is_ok());
        present(screen);
        probe.count(1, || _ = black_box(work(screen)));
    };
    single(&|screen| screen.clear(Ink::TEXT).is_ok());
    single(&|screen| {
        screen
            .fill_solid(&Rectangle::new(at, Size::new(100, 50)), Ink::TEXT)
            .is_ok()
    });
    single(&|screen| text.draw(screen).is_ok());
    single(&|screen| Image::new(&image, at).draw(screen).is_ok());

    // Hashing would add to the counts and to the stack, so it has a pass of its own.
    let frames = || {
        Scene::ALL
            .into_iter()
            .flat_map(|scene| (0..8).map(move |n| (scene, n)))
    };
    for (scene, n) in frames() {
        draw(screen, scene, n);
        probe.watch_stack("flush", &mut || present(screen));
    }
    let checksum = sink::checksum(|| {
        for (scene, n) in frames() {
            draw(screen, scene, n);
            present(screen);
        }
    });
    probe.finish(checksum);
}

/// All that a small firmware does, for its size: the Clock scene, for ever.
pub fn clock(mut frame: impl FnMut(u32)) -> ! {
    let mut n = 0;
    loop {
        frame(black_box(n));
        n += 1;
    }
}
