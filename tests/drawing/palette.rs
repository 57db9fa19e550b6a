//! Colour panels that are drawn on through a palette.

use std::fmt::Debug;

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565, Rgb666},
    prelude::*,
};
use ssd13xx::{
    Band, Display, Frame, Mirror, Progress, Rotation, ShadowedFrame,
    format::{Rgb332, Rgb666Paired, RgbFormat},
    mode::{Buffered, Shadowed},
    panel::{
        Color, Panel, Ssd1331_96x64, Ssd1351_128x36, Ssd1351_128x128, Ssd1353_160x128, WithPalette,
    },
};
use ssd13xx_sim::Sim;
use static_cell::ConstStaticCell;

use crate::support::{
    Emulated, OnSpi, ROTATIONS, Reached, Reference, Shade, SpiBus, UPRIGHT, Wired, draw_sample,
    draw_with_reference, noise, orientations, rectangle, spi,
};

fn palette<C: Shade>(seed: u32) -> [C; 16] {
    let mut colors = noise(seed);
    [(); 16].map(|()| colors.next().unwrap())
}

#[track_caller]
fn assert_shown<C: Shade>(
    sim: &Sim,
    indices: &Reference<Gray4>,
    (rotation, mirror): (Rotation, Mirror),
    colors: [C; 16],
) {
    let mut reference = Reference::new(sim, rotation, mirror);
    let color = |at| colors[usize::from(indices.get(at).unwrap().luma())];
    let pixels = indices
        .bounding_box()
        .points()
        .map(|at| Pixel(at, color(at)));
    reference.draw_iter(pixels).unwrap();
    reference.assert_shown_cleanly(sim);
}

/// Small patches at odd and even places, of odd and even sizes.
fn draw_patches<D: DrawTarget<Color = Gray4, Error: Debug>>(target: &mut D) {
    for (x, y, side) in [(1, 1, 1), (30, 6, 3), (7, 25, 4)] {
        let area = rectangle(x, y, side, side);
        target.fill_contiguous(&area, noise(side)).unwrap();
    }
}

#[test]
fn a_palette_works_on_every_bus_in_every_format_and_rotation() {
    fn check<I: Wired, P: Reached<I> + Panel<Format: RgbFormat<Color: Shade>>>(panel: P) {
        for (rotation, connect) in ROTATIONS.into_iter().zip(I::BUSES.iter().cycle()) {
            let (sim, colors) = (P::sim(), palette::<Color<P>>(1));
            let display = Display::new(connect(&sim), panel).with_rotation(rotation);
            let mut display = display.with_palette(colors).shadowed();
            let mut indices = Reference::new(&sim, rotation, Mirror::None);
            display.init(&mut sim.delay()).unwrap();
            draw_sample(&mut display);
            display.flush().unwrap();
            draw_patches(&mut display);
            sim.reset_traffic();
            display.flush().unwrap();
            assert!(sim.traffic().ram_bytes <= 3 * (2 + 4 * 3 + 6 * 4));
            draw_sample(&mut indices);
            draw_patches(&mut indices);
            assert_shown(&sim, &indices, (rotation, Mirror::None), colors);
        }
    }
    for_pairings! { check: Ssd1331_96x64, Rgb565 => Spi; }
    for_pairings! { check: Ssd1351_128x36,
        Rgb565 => Spi, Spi3Wire, Parallel8, Parallel16;
        Rgb666 => Spi3Wire, Parallel16, Parallel18;
        Rgb666Paired => Parallel16;
    }
    for_pairings!(check: ssd13xx::panel::Ssd1331_96x64 => Spi);
    for_pairings! { check: Ssd1353_160x128,
        Rgb332 => Spi;
        Rgb666 => Parallel9;
    }
}

#[test]
fn a_frame_in_a_static_shows_in_every_orientation() {
    type Indexed = WithPalette<Ssd1351_128x36>;
    static FRAME: ConstStaticCell<Frame<Indexed>> = ConstStaticCell::new(Frame::new());
    static SHADOWED: ConstStaticCell<ShadowedFrame<Indexed>> =
        ConstStaticCell::new(ShadowedFrame::new());
    let (frame, shadowed, colors) = (FRAME.take(), SHADOWED.take(), palette::<Rgb565>(2));
    macro_rules! check {
        ($orientation:ident, $mode:ident($frame:ident)) => {
            let (sim, (rotation, mirror)) = (Ssd1351_128x36::sim(), $orientation);
            let display = Display::new(spi(&sim), Ssd1351_128x36).with_palette(colors);
            let mut display = display
                .$mode($frame)
                .with_rotation(rotation)
                .with_mirror(mirror);
            let mut indices = Reference::new(&sim, rotation, mirror);
            display.init(&mut sim.delay()).unwrap();
            draw_sample(&mut display);
            draw_sample(&mut indices);
            display.flush().unwrap();
            assert_shown(&sim, &indices, $orientation, colors);
        };
    }
    for orientation in orientations() {
        check!(orientation, buffered_in(frame));
        check!(orientation, shadowed_in(shadowed));
    }
}

#[cfg(feature = "async")]
#[test]
fn an_async_display_shows_the_same() {
    let (sim, colors) = (Ssd1351_128x36::sim(), palette::<Rgb565>(3));
    let display = ssd13xx::asynch::Display::new(spi(&sim), Ssd1351_128x36);
    let mut display = display.with_palette(palette(9)).buffered();
    let indices = draw_with_reference(&sim, &mut display);
    embassy_futures::block_on(async {
        display.init(&mut sim.delay()).await.unwrap();
        display.flush().await.unwrap();
        display.set_palette(colors);
        display.flush().await.unwrap();
    });
    assert_shown(&sim, &indices, UPRIGHT, colors);
}

#[test]
fn a_new_palette_repaints_with_no_redraw_and_the_same_one_sends_nothing() {
    fn check<P: OnSpi + Panel<Format = Rgb565>>(panel: P) {
        let sim = P::sim();
        let mut display = Display::new(spi(&sim), panel)
            .with_palette(palette(1))
            .shadowed();
        display.init(&mut sim.delay()).unwrap();
        // Index 0 is not black, so even a new frame must be sent.
        display.flush().unwrap();
        assert_shown(
            &sim,
            &Reference::upright(&sim),
            UPRIGHT,
            palette::<Rgb565>(1),
        );
        let indices = draw_with_reference(&sim, &mut display);
        display.flush().unwrap();

        let night = palette(2);
        sim.reset_traffic();
        display.set_palette(night);
        assert_eq!((display.palette(), sim.traffic().bytes), (night, 0));
        display.flush().unwrap();
        assert_shown(&sim, &indices, UPRIGHT, night);

        sim.reset_traffic();
        display.set_palette(night);
        display.flush().unwrap();
        assert_eq!(sim.traffic().bytes, 0);

        // A fade that is faster than its budget ends in the last palette.
        for step in 0.. {
            display.set_palette(palette(step.min(5)));
            sim.reset_traffic();
            let progress = display.flush_at_most(1000).unwrap();
            assert!(sim.traffic().wire_cost <= 1000);
            if progress == Progress::Done {
                break;
            }
        }
        assert_shown(&sim, &indices, UPRIGHT, palette::<Rgb565>(5));
    }
    for_panels!(check: Ssd1331_96x64, Ssd1351_128x36, Ssd1353_160x128);
}

#[test]
fn bands_are_drawn_in_indices_and_follow_a_new_palette() {
    let sample = |band: &mut Band<'_, _>| {
        draw_sample(band);
        Ok(())
    };
    for rotation in ROTATIONS {
        let sim = Ssd1351_128x36::sim();
        let display = Display::new(spi(&sim), Ssd1351_128x36).with_palette(palette(1));
        let mut display = display
            .with_rotation(rotation)
            .banded([0; 512])
            .with_checksums([0; 40]);
        let mut indices = Reference::new(&sim, rotation, Mirror::None);
        draw_sample(&mut indices);
        display.init(&mut sim.delay()).unwrap();
        for colors in [1, 2].map(palette::<Rgb565>) {
            display.set_palette(colors);
            display.render(sample).unwrap();
            assert_shown(&sim, &indices, (rotation, Mirror::None), colors);
        }
    }
}

#[test]
fn windows_and_the_accelerator_take_indices_too() {
    let mut colors = palette::<Rgb565>(4);
    colors[0] = Rgb565::BLACK;
    for orientation @ (rotation, mirror) in orientations() {
        let sim = Ssd1353_160x128::sim();
        let display = Display::new(spi(&sim), Ssd1353_160x128).with_palette(colors);
        let mut display = display.with_rotation(rotation).with_mirror(mirror);
        let mut indices = Reference::new(&sim, rotation, mirror);
        display.init(&mut sim.delay()).unwrap();
        let areas = [0, 1, 2, 3].map(|place| rectangle(2 + 30 * place, 4, 28, 50));
        display.write_window(&areas[0], noise(1)).unwrap();
        indices.fill_contiguous(&areas[0], noise(1)).unwrap();
        display.fill_window(&areas[1], Gray4::new(3)).unwrap();
        indices.fill_solid(&areas[1], Gray4::new(3)).unwrap();
        display
            .write_window_bytes(&areas[2], &[0x77; 14 * 50])
            .unwrap();
        indices.fill_solid(&areas[2], Gray4::new(7)).unwrap();

        let mut display = display.accelerated(sim.delay());
        let (odd, color) = (rectangle(3, 71, 9, 5), Gray4::new(12));
        sim.reset_traffic();
        display.fill_window(&areas[3], color).unwrap();
        display.draw_rectangle(&odd, color, Some(color)).unwrap();
        assert_eq!(sim.traffic().ram_bytes, 0);
        indices.fill_solid(&areas[3], color).unwrap();
        indices.fill_solid(&odd, color).unwrap();
        assert_shown(&sim, &indices, orientation, colors);
    }
}

#[test]
fn a_128x128_display_takes_9_5_kib_buffered_and_17_5_kib_shadowed() {
    type Indexed<M> = Display<SpiBus, WithPalette<Ssd1351_128x128>, M>;
    assert!(size_of::<Indexed<Buffered>>() <= 9 * 1024 + 512);
    assert!(size_of::<Indexed<Shadowed>>() <= 17 * 1024 + 512);
}
