//! Clipping, and what `fill_contiguous` reads, in every mode.

use std::{cell::Cell, fmt::Debug, iter};

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx::{
    Display, Frame, Mirror, Rotation,
    format::{Format, Rgb332},
    panel::{self, Color, Panel},
};

use crate::support::{
    Emulated, OnSpi, ROTATIONS, Reference, Shade, draw_sample, noise, rectangle, spi,
};

/// A drawing that is checked on every kind of target.
trait Check: Copy {
    fn draw<D: DrawTarget<Color: Shade, Error: Debug>>(self, target: &mut D);

    /// What the reference draws in its place.
    fn expect<C: Shade>(self, reference: &mut Reference<C>) {
        self.draw(reference);
    }
}

fn in_every_mode(check: impl Check) {
    fn with_buffers<P: OnSpi>(panel: P, rotation: Rotation, check: impl Check) {
        let sims = [(); 3].map(|()| P::sim());
        let display = |sim| Display::new(spi(sim), panel).with_rotation(rotation);
        let mut buffered = display(&sims[0]).buffered();
        buffered.init(&mut sims[0].delay()).unwrap();
        check.draw(&mut buffered);
        buffered.flush().unwrap();
        let mut shadowed = display(&sims[1]).shadowed();
        shadowed.init(&mut sims[1].delay()).unwrap();
        check.draw(&mut shadowed);
        shadowed.flush().unwrap();
        let mut banded = display(&sims[2]).banded([0; 700]);
        banded.init(&mut sims[2].delay()).unwrap();
        let draw = banded.render(|band| {
            check.draw(band);
            Ok(())
        });
        draw.unwrap();

        let mut reference = Reference::<Color<P>>::new(&sims[0], rotation, Mirror::None);
        check.expect(&mut reference);
        sims.iter()
            .for_each(|sim| reference.assert_shown_cleanly(sim));
    }

    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        with_buffers(panel::Ssd1306_128x32, rotation, check);
        with_buffers(panel::Ssd1327_96x96, rotation, check);
        with_buffers(panel::Ssd1351_128x36, rotation, check);

        let sim = panel::Ssd1351_128x36::sim();
        let mut direct = Display::new(spi(&sim), panel::Ssd1351_128x36).with_rotation(rotation);
        direct.init(&mut sim.delay()).unwrap();
        check.draw(&mut direct);
        let mut reference = Reference::<Rgb565>::new(&sim, rotation, Mirror::None);
        check.expect(&mut reference);
        reference.assert_shown_cleanly(&sim);
    }
}

fn white<C: Shade>() -> C {
    C::from_bits(u32::MAX)
}

#[test]
fn what_lies_outside_draws_nothing() {
    #[derive(Clone, Copy)]
    struct Outside;

    impl Check for Outside {
        fn draw<D: DrawTarget<Color: Shade, Error: Debug>>(self, target: &mut D) {
            let size = target.bounding_box().size;
            let beyond = |len: u32| [-1, i32::MIN, i32::MAX, len as i32, 256, 65536];
            let points = beyond(size.width).map(|x| Point::new(x, 1));
            for at in points
                .into_iter()
                .chain(beyond(size.height).map(|y| Point::new(1, y)))
            {
                Pixel(at, white()).draw(target).unwrap();
                let area = Rectangle::new(at, Size::new(1, 1));
                target.fill_solid(&area, white()).unwrap();
                target
                    .fill_contiguous(&area, iter::repeat(white()))
                    .unwrap();
            }
            for area in [
                rectangle(1, 1, 0, 9),
                rectangle(1, 1, 9, 0),
                rectangle(i32::MAX, i32::MAX, u32::MAX, u32::MAX),
            ] {
                target.fill_solid(&area, white()).unwrap();
                target
                    .fill_contiguous(&area, iter::repeat(white()))
                    .unwrap();
            }
        }

        fn expect<C: Shade>(self, _: &mut Reference<C>) {}
    }
    in_every_mode(Outside);
}

#[test]
fn pixels_beyond_an_edge_mark_nothing() {
    let sim = panel::Ssd1306_128x32::sim();
    let mut display = Display::new(spi(&sim), panel::Ssd1306_128x32).buffered();
    display.init(&mut sim.delay()).unwrap();
    sim.reset_traffic();
    let pixels = [(128, 0), (256, 0), (0, 32)].map(|at| Pixel(at.into(), BinaryColor::On));
    display.draw_iter(pixels).unwrap();
    display.flush().unwrap();
    assert_eq!(display.frame().bytes(), [0; 512]);
    assert_eq!(sim.traffic().bytes, 0);
}

#[test]
fn the_largest_areas_clip_and_end() {
    #[derive(Clone, Copy)]
    struct Huge;

    impl Check for Huge {
        fn draw<D: DrawTarget<Color: Shade, Error: Debug>>(self, target: &mut D) {
            let everywhere = rectangle(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
            target
                .fill_solid(&everywhere, Shade::from_bits(0x04_0404))
                .unwrap();
            let area = rectangle(i32::MIN, 8, u32::MAX, u32::MAX);
            target
                .fill_contiguous(&area, iter::repeat(white()))
                .unwrap();
        }

        fn expect<C: Shade>(self, reference: &mut Reference<C>) {
            reference.clear(white()).unwrap();
            reference
                .fill_solid(&rectangle(0, 0, 200, 8), Shade::from_bits(0x04_0404))
                .unwrap();
        }
    }
    in_every_mode(Huge);
}

#[test]
fn a_shared_iterator_gives_up_exactly_the_colours_of_each_area() {
    #[derive(Clone, Copy)]
    struct Shared;

    impl Check for Shared {
        fn draw<D: DrawTarget<Color: Shade, Error: Debug>>(self, target: &mut D) {
            let (read, corner) = (Cell::new(0), target.bounding_box().bottom_right().unwrap());
            let mut colors = noise(7).inspect(|_| read.set(read.get() + 1));
            for at in [
                Point::new(-5, -5),
                Point::new(-40, 3),
                Point::new(9, 6),
                corner - Point::new(7, 4),
                corner * 2,
            ] {
                target
                    .fill_contiguous(&Rectangle::new(at, Size::new(20, 20)), &mut colors)
                    .unwrap();
                assert_eq!(read.take(), 400, "at {at}");
            }
        }
    }
    in_every_mode(Shared);
}

#[test]
fn a_short_iterator_leaves_the_rest_of_its_area() {
    #[derive(Clone, Copy)]
    struct Short;

    impl Check for Short {
        fn draw<D: DrawTarget<Color: Shade, Error: Debug>>(self, target: &mut D) {
            target.clear(white()).unwrap();
            for (area, count) in [
                (rectangle(-3, -2, 20, 20), 113),
                (rectangle(1, 9, 30, 20), 256),
                (rectangle(-3, -2, 9, 9), 5),
                (rectangle(4, 4, 9, 9), 0),
            ] {
                target.fill_contiguous(&area, noise(3).take(count)).unwrap();
                // The same window again, from wherever the last write left the pointer.
                target
                    .fill_contiguous(&area, noise(4).take(count / 2))
                    .unwrap();
            }
        }
    }
    in_every_mode(Short);
}

#[test]
fn an_iterator_of_unknown_length_is_read_as_any_other() {
    #[derive(Clone, Copy)]
    struct Unknown;

    impl Check for Unknown {
        fn draw<D: DrawTarget<Color: Shade, Error: Debug>>(self, target: &mut D) {
            draw_sample(target);
            for (area, available) in [
                (rectangle(-150, -3, 400, 12), 5000),
                (rectangle(-40, 3, 20, 20), 5000),
                (rectangle(9, 6, 11, 200), 5000),
                (rectangle(-3, 12, 20, 20), 113),
                (rectangle(-3, -9, 20, 20), 113),
            ] {
                let (mut colors, mut read) = (noise(7).take(available), 0);
                let counted = iter::from_fn(|| colors.next().inspect(|_| read += 1));
                target.fill_contiguous(&area, counted).unwrap();
                assert_eq!(read, available.min(area.points().count()), "{area:?}");
            }
        }
    }
    in_every_mode(Unknown);
}

#[test]
fn past_two_to_the_24_pixels_reading_stops_at_the_last_visible_one() {
    struct Counting<'a>(&'a Cell<usize>);

    impl Iterator for Counting<'_> {
        type Item = BinaryColor;

        fn next(&mut self) -> Option<BinaryColor> {
            self.nth(0)
        }

        fn nth(&mut self, skipped: usize) -> Option<BinaryColor> {
            self.0.set(self.0.get() + skipped + 1);
            Some(BinaryColor::On)
        }
    }

    let (mut frame, read) = (Frame::<panel::Ssd1306_128x64>::new(), Cell::new(0));
    frame
        .fill_contiguous(&rectangle(0, 0, 4096, 4096), Counting(&read))
        .unwrap();
    assert_eq!(read.take(), 1 << 24);
    frame
        .fill_contiguous(&rectangle(0, 0, 4096, 4097), Counting(&read))
        .unwrap();
    assert_eq!(read.take(), 63 * 4096 + 128);
}

#[test]
fn a_frame_gives_back_the_pixels_drawn_in_every_rotation() {
    fn check<P: OnSpi>(panel: P) {
        for rotation in ROTATIONS {
            let sim = P::sim();
            let mut display = Display::new(spi(&sim), panel)
                .with_rotation(rotation)
                .buffered();
            let mut reference = Reference::<Color<P>>::new(&sim, rotation, Mirror::None);
            draw_sample(display.frame_mut());
            draw_sample(&mut reference);
            for at in reference.bounding_box().offset(1).points() {
                assert_eq!(display.frame().pixel(at), reference.get(at), "at {at}");
            }
        }
    }
    for_panels!(check: Ssd1306_72x40, Sh1107_64x128, Ssd1322_256x64, Ssd1327_128x96, Ssd1351_128x36);
}

#[test]
fn the_byte_layout_of_frames_is_the_documented_one() {
    /// The frame's length, and where it is not zero, with one pixel at (5, 11).
    fn layout<P: Panel>(_: P, color: <P::Format as Format>::Color) -> (usize, Vec<(usize, u8)>) {
        let mut frame = Frame::<P>::new();
        Pixel(Point::new(5, 11), color).draw(&mut frame).unwrap();
        let bytes = frame.bytes().iter().copied().enumerate();
        (
            frame.bytes().len(),
            bytes.filter(|&(_, byte)| byte != 0).collect(),
        )
    }

    assert_eq!(
        layout(panel::Ssd1306_72x40, BinaryColor::On),
        (360, vec![(77, 0x08)])
    );
    assert_eq!(
        layout(panel::Ssd1327_96x96, Gray4::new(9)),
        (4608, vec![(530, 0x09)])
    );
    let color = panel::Ssd1353_160x128;
    assert_eq!(
        layout(color, Rgb565::new(16, 1, 3)),
        (40960, vec![(3530, 0x80), (3531, 0x23)])
    );
    assert_eq!(
        layout(color.with_format::<Rgb666>(), Rgb666::new(63, 2, 1)),
        (61440, vec![(5295, 63), (5296, 2), (5297, 1)])
    );
    assert_eq!(
        layout(color.with_format::<Rgb332>(), Rgb332::new(4, 1, 2)),
        (20480, vec![(1765, 0x86)])
    );
}
