//! Every controller shows the reference on each of its buses, in each of its pixel formats.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
};
use ssd13xx::{
    Display, Mirror,
    bus::{self, I2cAddress, interface},
    format::{Rgb332, Rgb666Paired, RgbFormat},
    panel::*,
};

use crate::support::{
    ROTATIONS, Reached, Reference, Wired, assert_draws_oriented, draw_sample, noise, orientations,
    rectangle, started_on,
};

type DrawDirectly<B, P> = fn(&mut Display<B, P>, &mut Reference<Color<P>>);

fn check_rotations<I: Wired, P: Reached<I>>(panel: P, draw: DrawDirectly<I::Bus, P>) {
    for connect in I::BUSES {
        let sim = P::sim();
        let mut display = started_on(&sim, connect(&sim), panel);
        for rotation in ROTATIONS {
            let mut reference = Reference::<Color<P>>::new(&sim, rotation, Mirror::None);
            display.set_rotation(rotation).unwrap();
            draw(&mut display, &mut reference);
            reference.assert_shown_cleanly(&sim);
        }

        let mut display = display.buffered();
        for rotation in ROTATIONS {
            let mut reference = Reference::<Color<P>>::new(&sim, rotation, Mirror::None);
            display.set_rotation(rotation).unwrap();
            draw_sample(&mut display);
            draw_sample(&mut reference);
            display.flush().unwrap();
            for area in [rectangle(5, 3, 7, 3), rectangle(33, 30, 1, 1)] {
                display.fill_contiguous(&area, noise(7)).unwrap();
                reference.fill_contiguous(&area, noise(7)).unwrap();
            }
            display.flush().unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
}

fn check_packed<I: Wired, P: Reached<I>>(panel: P) {
    check_rotations::<I, P>(panel, |display, reference| {
        for area in [display.bounding_box(), rectangle(8, 16, 24, 8)] {
            display.write_window(&area, noise(3)).unwrap();
            reference.fill_contiguous(&area, noise(3)).unwrap();
        }
    });
}

fn check_color<I: Wired, P: Reached<I, Format: RgbFormat>>(panel: P) {
    check_rotations::<I, P>(panel, |display, reference| {
        draw_sample(display);
        draw_sample(reference);
    });
}

/// Makes a test for each controller, and one that its async twin sends the same words.
macro_rules! matrix {
    ($($chip:ident $panels:tt {
        i2c: $i2c:tt, distinct: $distinct:tt, has: $has:tt,
        buses: $name:ident $check:ident($($pairings:tt)*), $($rest:tt)*
    })*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn shows_the_reference_in_every_rotation_direct_and_buffered() {
                for_pairings!($check: $($pairings)*);
            }

            #[cfg(feature = "async")]
            #[test]
            fn gets_the_same_words_from_blocking_and_async() {
                for_pairings!(check_async_twin: $($pairings)*);
            }
        }
    )*};
}

with_chips!(matrix);

#[cfg(feature = "async")]
fn check_async_twin<I, P>(panel: P)
where
    I: Wired<Bus: bus::AsyncBus<Interface = I, Error: std::fmt::Debug>>,
    P: Reached<I>,
{
    macro_rules! traffic {
        ($($display:ident)::+, $connect:expr, $finish:path) => {{
            let sim = P::sim();
            let mut display = $($display)::+::new($connect(&sim), panel);
            $finish(display.init(&mut sim.delay())).unwrap();
            let mut display = display.buffered();
            for area in [rectangle(5, 3, 61, 19), rectangle(33, 30, 1, 1)] {
                display.fill_contiguous(&area, noise(7)).unwrap();
                $finish(display.flush()).unwrap();
            }
            (sim.words(), sim.traffic())
        }};
    }
    for connect in I::BUSES {
        let blocking = traffic!(Display, connect, std::convert::identity);
        let asynch = traffic!(ssd13xx::asynch::Display, connect, embassy_futures::block_on);
        assert_eq!(blocking.1, asynch.1, "{:?}", P::GLASS);
        assert!(blocking.0 == asynch.0, "{:?}: the words differ", P::GLASS);
    }
}

#[test]
fn every_i2c_panel_rotation_and_mirror_shows_the_reference_at_either_address() {
    fn check<P: Reached<interface::I2c>>(panel: P) {
        let mut addresses = [(I2cAddress::X3C, 0x3C), (I2cAddress::X3D, 0x3D)]
            .into_iter()
            .cycle();
        for (rotation, mirror) in orientations() {
            let (sim, (address, strapped)) = (P::sim(), addresses.next().unwrap());
            sim.set_i2c_address(strapped);
            let display = Display::new(bus::I2c::new(sim.i2c()).with_address(address), panel);
            _ = assert_draws_oriented(&sim, display, rotation, mirror);
        }
    }
    for_each_i2c_panel!(check);
}
