//! Rendering one area, skipping drawables, and the first render after `init`.

use std::{cell::Cell, convert::Infallible};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ssd13xx::{Band, Display, Mirror, Refusal, Rotation, mode::Banded, panel};
use ssd13xx_sim::Sim;

use crate::support::{
    Emulated, OnSpi, ROTATIONS, Reference, Shade, SpiBus, draw_sample, rectangle, refusal, spi,
    started,
};

fn banded<P: OnSpi>(sim: &Sim, panel: P) -> Display<SpiBus, P, Banded<[u8; 1300], [u32; 256]>> {
    let display = Display::new(spi(sim), panel).banded([0; 1300]);
    display.with_checksums([7; 256])
}

fn sample<P: Emulated>(band: &mut Band<'_, P>) -> Result<(), Infallible> {
    draw_sample(band);
    Ok(())
}

fn white<P: Emulated>(band: &mut Band<'_, P>) -> Result<(), Infallible> {
    band.clear(Shade::from_bits(u32::MAX))
}

#[test]
fn rendering_an_area_leaves_the_rest_alone_and_the_next_render_knows_of_it() {
    fn check<P: OnSpi>(panel: P) {
        for rotation in ROTATIONS {
            let sim = P::sim();
            let mut display = banded(&sim, panel).with_rotation(rotation);
            let mut reference = Reference::new(&sim, rotation, Mirror::None);
            display.init(&mut sim.delay()).unwrap();
            display.render(sample).unwrap();

            let area = rectangle(8, 16, 48, 40);
            display.render_area(&area, white::<P>).unwrap();
            draw_sample(&mut reference);
            let before = reference.clone();
            reference
                .fill_solid(&area, panel::Color::<P>::from_bits(u32::MAX))
                .unwrap();
            reference.assert_shown_cleanly(&sim);

            display.render(sample).unwrap();
            before.assert_shown_cleanly(&sim);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn an_area_costs_only_its_own_bytes_and_a_bad_one_is_refused() {
    let sim = panel::Ssd1306_128x64::sim();
    let mut display = banded(&sim, panel::Ssd1306_128x64);
    display.init(&mut sim.delay()).unwrap();
    sim.reset_traffic();
    display.render_area(&rectangle(5, 8, 0, 8), white).unwrap();
    assert_eq!(sim.traffic().bytes, 0);
    display.render_area(&rectangle(5, 8, 7, 16), white).unwrap();
    assert_eq!(sim.traffic().ram_bytes, 14);
    let refusals = [rectangle(0, 3, 8, 8), rectangle(124, 0, 8, 8)]
        .map(|area| refusal(&sim, || display.render_area(&area, white)));
    assert_eq!(
        refusals,
        [Refusal::Misaligned { x: 1, y: 8 }, Refusal::OutOfBounds]
    );
}

#[test]
fn an_area_does_not_use_up_the_repair_of_the_whole_picture() {
    let sim = panel::Ssd1306_128x64::sim();
    let mut display = banded(&sim, panel::Ssd1306_128x64);
    display.init(&mut sim.delay()).unwrap();
    display.render(sample).unwrap();
    sim.scramble(1);
    display.invalidate();
    display.render_area(&rectangle(0, 0, 8, 8), sample).unwrap();
    display.render(sample).unwrap();
    let mut reference = Reference::<BinaryColor>::upright(&sim);
    draw_sample(&mut reference);
    reference.assert_shown(&sim);
}

#[test]
fn the_first_render_after_init_skips_the_black_tiles() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, dot) = (P::sim(), rectangle(20, 20, 1, 1));
        let color = panel::Color::<P>::from_bits(u32::MAX);
        let mut display = banded(&sim, panel);
        let mut reference = Reference::upright(&sim);
        reference.fill_solid(&dot, color).unwrap();
        for _ in 0..2 {
            display.init(&mut sim.delay()).unwrap();
            let all_of_ram = sim.traffic().ram_bytes;
            sim.reset_traffic();
            display.render(|band| band.fill_solid(&dot, color)).unwrap();
            assert!(sim.traffic().ram_bytes <= all_of_ram / 128);
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn a_drawable_is_drawn_only_in_the_bands_that_it_reaches() {
    struct Counted(Rectangle, Cell<u32>);

    impl Dimensions for Counted {
        fn bounding_box(&self) -> Rectangle {
            self.0
        }
    }

    impl Drawable for Counted {
        type Color = BinaryColor;
        type Output = ();

        fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
            self.1.set(self.1.get() + 1);
            target.fill_solid(&self.0, BinaryColor::On)
        }
    }

    for (rotation, area, bands) in [
        (Rotation::Deg0, rectangle(7, 8, 30, 9), 2),
        (Rotation::Deg90, rectangle(7, 8, 30, 9), 5),
        (Rotation::Deg0, rectangle(128, 8, 30, 9), 0),
        (
            Rotation::Deg0,
            rectangle(i32::MIN, i32::MIN, u32::MAX, u32::MAX),
            8,
        ),
    ] {
        let (sim, display, mut reference) =
            started(panel::Ssd1306_128x64, (rotation, Mirror::None));
        let (mut display, counted) = (display.banded([0; 128]), Counted(area, Cell::new(0)));
        display
            .render(|band| band.draw_if_visible(&counted))
            .unwrap();
        assert_eq!(counted.1.get(), bands);
        let visible = if bands == 8 {
            reference.bounding_box()
        } else {
            area
        };
        reference.fill_solid(&visible, BinaryColor::On).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}
