//! Random calls that meet random faults, beside a display that meets none.

#![cfg(feature = "async")]

mod calls;
mod subject;
mod trio;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
};
use proptest::{
    prelude::*,
    test_runner::{RngAlgorithm, TestRng, TestRunner},
};
use ssd13xx::{
    Display, asynch,
    bus::Spi3Wire,
    chip::{Sh1106, Sh1107, Ssd1306, Ssd1322, Ssd1327, Ssd1331, Ssd1351, Ssd1353},
    panel,
};
use ssd13xx_sim::{Chip, Glass, Sim};

use self::{
    calls::{Call, Past, beginnings, calls, faults},
    subject::{Device, Subject},
    trio::{Check, Trio},
};
use crate::support::{Emulated, Facts, Reference, Shade, i2c, noise, run_or_drop, spi};

/// Glass whose sides are no multiple of 8, at the first column and COM line.
macro_rules! odd_panels {
    ($($name:ident = $chip:ident in $format:ty, ($width:literal, $height:literal);)*) => {$(
        define_panels! { $name: $chip, $format, $width x $height; }

        impl $name {
            fn sim() -> Sim {
                // Where SEG numbers descend, the first column is the highest SEG.
                let glass = Glass::new(Chip::$chip, $width, $height);
                let descends = $chip::WIRING == $chip::WIRING.with_column_scan(panel::Scan::Reversed);
                let spare = Chip::$chip.sheet().columns - $width;
                Sim::new(glass.with_first_seg(if descends { spare } else { 0 }))
            }
        }
    )*};
}

odd_panels! {
    Mono61x64 = Ssd1306 in BinaryColor, (61, 64);
    Mono88x36 = Ssd1306 in BinaryColor, (88, 36);
    Grey48x21 = Ssd1327 in Gray4, (48, 21);
    Color45x27 = Ssd1351 in Rgb666, (45, 27);
    Color48x26 = Ssd1351 in Rgb565, (48, 26);
    Color38x22 = Ssd1353 in Rgb565, (38, 22);
    Mono131x64 = Sh1106 in BinaryColor, (131, 64);
    Mono43x72 = Sh1107 in BinaryColor, (43, 72);
    Grey480x19 = Ssd1322 in Gray4, (480, 19);
    Color46x26 = Ssd1331 in Rgb565, (46, 26);
}

/// Index 0 is black in the palettes with an even seed.
fn palette(seed: u32) -> [Rgb565; 16] {
    let mut colors = noise(seed);
    std::array::from_fn(|index| match (index, seed % 2) {
        (0, 0) => Rgb565::BLACK,
        _ => colors.next().unwrap(),
    })
}

fn assert_indices_shown(indices: &Reference<Gray4>, seed: u32, sim: &Sim) {
    let (indices, colors) = (indices.picture(), palette(seed));
    let mut reference = Reference::upright(sim);
    let levels = indices.pixels().iter().map(|&[level, ..]| level);
    let pixels = levels.map(|level| colors[usize::from(level / 17)]);
    reference
        .fill_contiguous(&reference.bounding_box(), pixels)
        .unwrap();
    reference.assert_shown(sim);
}

type Build<C> = fn(&[Sim; 3], Past) -> [Box<dyn Subject<C>>; 3];

fn run<C: Shade>(cases: u32, new_sim: fn() -> Sim, build: Build<C>, assert_shown: Check<C>) {
    let steps = (calls(new_sim().glass().chip()), faults());
    let sequences = (beginnings(), prop::collection::vec(steps, 1..40));
    for round in 0..=crate::extra_rounds() {
        let config = ProptestConfig {
            cases,
            failure_persistence: None,
            max_shrink_iters: 600,
            ..ProptestConfig::default()
        };
        let rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[round; 32]);
        let mut runner = TestRunner::new_with_rng(config, rng);
        let result = runner.run(&sequences, |((past, habits), mut calls)| {
            if let Past::Nothing = past {
                calls.insert(0, (Call::Init, None));
            }
            let sims = [(); 3].map(|()| new_sim());
            let displays = build(&sims, past);
            Trio::new(sims, displays, habits, assert_shown).run(&calls);
            Ok(())
        });
        result.unwrap();
    }
}

/// A [`Subject`] on `$sim`. `$finish` turns what a call returns into an option.
macro_rules! device {
    ($Display:ty, $finish:expr, $sim:expr, $past:expr, $panel:path, $bus:expr, $set_palette:expr, $($mode:tt)*) => {{
        let build = |sim: &Sim, past| {
            let mut display = <$Display>::new($bus(sim), $panel);
            if let Past::Direct(rows) = past {
                let (screen, white) = (display.bounding_box(), Shade::from_bits(u32::MAX));
                $finish(display.init(&mut sim.delay())).unwrap().unwrap();
                $finish(display.fill_window(&screen, white)).unwrap().unwrap();
                // Some panels refuse it.
                _ = $finish(display.scroll_rows(rows, white));
            }
            display$($mode)*
        };
        Box::new(Device::new($sim, $past, build, $set_palette))
    }};
}

macro_rules! sequences {
    ($($test:ident: $cases:literal, $panel:path, $bus:expr, [$($mode:tt)*];)*) => {$(
        sequences!(@ $test, $cases, $panel, $bus, |_, _| {},
            |reference, _, sim| reference.assert_shown(sim), $($mode)*);
    )*};
    (with a palette $($test:ident: $cases:literal, $panel:path, $bus:expr, [$($mode:tt)*];)*) => {$(
        sequences!(@ $test, $cases, $panel, $bus, |display, seed| display.set_palette(palette(seed)),
            assert_indices_shown, .with_palette(palette(0))$($mode)*);
    )*};
    (@ $test:ident, $cases:literal, $panel:path, $bus:expr, $set_palette:expr, $check:expr, $($mode:tt)*) => {
        #[test]
        fn $test() {
            let build: Build<_> = |[healthy, blocking, dropped], past| {
                let on = |sim| device!(Display<_, _>, Some, sim, past, $panel, $bus, $set_palette, $($mode)*);
                [
                    on(healthy),
                    on(blocking),
                    device!(asynch::Display<_, _>, run_or_drop, dropped, past, $panel, $bus, $set_palette, $($mode)*),
                ]
            };
            run($cases, <$panel>::sim, build, $check);
        }
    };
}

fn three_wire(sim: &Sim) -> Spi3Wire<ssd13xx_sim::bus::Spi3Wire> {
    Spi3Wire::new(sim.spi_3wire())
}

sequences! {
    a_full_ssd1306_ends_right: 40, panel::Ssd1306_128x64, i2c, [.shadowed()];
    a_small_ssd1306_ends_right: 60, panel::Ssd1306_72x40, spi, [.buffered()];
    a_narrow_ssd1306_ends_right: 60, Mono61x64, spi, [.buffered().with_checksums([0; 13])];
    an_ssd1306_with_half_a_page_ends_right: 60, Mono88x36, three_wire, [.shadowed()];
    an_ssd1327_ends_right: 15, panel::Ssd1327_128x96, i2c, [.shadowed()];
    an_odd_ssd1327_ends_right: 60, Grey48x21, three_wire, [.buffered().with_checksums([0; 64])];
    an_ssd1351_ends_right: 20, panel::Ssd1351_128x36, spi, [.shadowed()];
    an_odd_ssd1351_ends_right: 30, Color45x27, three_wire, [.buffered()];
    an_ssd1353_ends_right: 8, panel::Ssd1353_160x128, spi, [.buffered()];
    an_ssd1305_ends_right: 20, panel::Ssd1305_128x32, i2c, [.buffered()];
    an_ssd1309_ends_right: 20, panel::Ssd1309_128x56, spi, [.buffered()];
    an_ssd1315_ends_right: 20, panel::Ssd1315_128x64, spi, [.buffered()];
    an_sh1106_ends_right: 20, panel::Sh1106_128x64, spi, [.shadowed()];
    an_sh1107_ends_right: 20, panel::Sh1107_64x128, i2c, [.buffered().with_checksums([0; 64])];
    an_ssd1322_ends_right: 12, panel::Ssd1322_256x64, spi, [.buffered().with_checksums([0; 100])];
    a_doubled_ssd1322_ends_right: 12, panel::Ssd1322_128x64, three_wire, [.shadowed()];
    an_ssd1331_ends_right: 20, panel::Ssd1331_96x64, spi, [.shadowed()];
    an_odd_sh1106_ends_right: 20, Mono131x64, three_wire, [.buffered()];
    an_odd_sh1107_ends_right: 20, Mono43x72, spi, [.shadowed()];
    the_widest_ssd1322_ends_right: 12, Grey480x19, three_wire, [.shadowed()];
}

sequences! { with a palette
    an_ssd1351_with_a_palette_ends_right: 30, Color48x26, spi, [.shadowed()];
    an_ssd1353_with_a_palette_ends_right: 30, Color38x22, spi, [.buffered().with_checksums([0; 7])];
    an_ssd1331_with_a_palette_ends_right: 20, Color46x26, spi, [.buffered()];
}
