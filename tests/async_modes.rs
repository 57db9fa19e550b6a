//! Each mode sends the same bytes async as blocking, and outlives a future dropped at any write.

#![cfg(feature = "async")]

#[macro_use]
mod common;
mod rig;

use std::convert::Infallible;

use common::{Emulated, Reference, Shade, draw_sample, noise, rectangle};
use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use rig::{OnSpi, run_or_drop, spi};
use ssd13xx::{Band, Display, Progress, asynch, panel::Color};

/// Patches that lie apart, so that there are several windows to send.
fn patches<D: DrawTarget<Color: Shade>>(target: &mut D) -> Result<(), D::Error> {
    [(1, 1), (40, 9), (20, 25)]
        .into_iter()
        .try_for_each(|(x, y)| target.fill_contiguous(&rectangle(x, y, 9, 5), noise(x as u32)))
}

fn sample<P: Emulated>(band: &mut Band<'_, P>) -> Result<(), Infallible> {
    draw_sample(band);
    Ok(())
}

fn sample_with_patches<P: Emulated>(band: &mut Band<'_, P>) -> Result<(), Infallible> {
    draw_sample(band);
    patches(band)
}

#[test]
fn shadowed_budgeted_banded_and_window_writes_send_the_same_bytes() {
    macro_rules! words_of {
        ($display:ty, $panel:ident, $finish:expr) => {{
            let sim = P::sim();
            let mut direct = <$display>::new(spi(&sim), $panel);
            $finish(direct.init(&mut sim.delay())).unwrap();
            $finish(direct.write_window(&rectangle(8, 8, 16, 16), noise(1))).unwrap();

            let mut shadowed = direct.shadowed();
            draw_sample(&mut shadowed);
            $finish(shadowed.flush()).unwrap();
            patches(&mut shadowed).unwrap();
            while $finish(shadowed.flush_at_most(64)).unwrap() == Progress::More {}

            let banded = <$display>::new(shadowed.release().0, $panel).banded([0; 1024]);
            let mut banded = banded.with_checksums([0; 64]);
            $finish(banded.attach(&mut sim.delay())).unwrap();
            $finish(banded.render(sample)).unwrap();
            $finish(banded.render(sample_with_patches)).unwrap();
            sim.words()
        }};
    }

    fn check<P: OnSpi>(panel: P) {
        let blocking = words_of!(Display<_, _>, panel, std::convert::identity);
        assert!(!blocking.is_empty());
        assert!(blocking == words_of!(asynch::Display<_, _>, panel, block_on));
    }
    for_each_chip!(check);
}

/// Going back to the picture from before the dropped call is the hard case: a shadow or a
/// checksum says that the panel still shows it.
#[test]
fn after_a_dropped_future_the_earlier_picture_comes_back() {
    fn check<P: OnSpi>(panel: P) {
        let sims = [P::sim(), P::sim()];
        let display = |sim| asynch::Display::new(spi(sim), panel);
        let mut shadowed = display(&sims[0]).shadowed();
        let mut banded = display(&sims[1]).banded([0; 1024]).with_checksums([0; 64]);
        block_on(shadowed.init(&mut sims[0].delay())).unwrap();
        block_on(banded.init(&mut sims[1].delay())).unwrap();
        let mut reference = Reference::<Color<P>>::upright(&sims[0]);
        draw_sample(&mut reference);

        let mut show_earlier_after = |stall: Option<(usize, usize)>| {
            let mut dropped = false;
            if let Some((write, bytes)) = stall {
                sims.iter().for_each(|sim| sim.stall_write(write, bytes));
                patches(&mut shadowed).unwrap();
                dropped |= run_or_drop(shadowed.flush()).is_none();
                dropped |= run_or_drop(banded.render(sample_with_patches)).is_none();
                sims.iter().for_each(|sim| sim.clear_faults());
            }
            draw_sample(&mut shadowed);
            block_on(shadowed.flush()).unwrap();
            block_on(banded.render(sample)).unwrap();
            sims.iter().for_each(|sim| reference.assert_shown(sim));
            dropped
        };
        show_earlier_after(None);
        for bytes in [0, 1, 5] {
            let writes = (0..).take_while(|&write| show_earlier_after(Some((write, bytes))));
            assert!(writes.count() > 3);
        }
    }
    for_panels!(check: Ssd1306_64x32, Ssd1327_96x96, Ssd1351_128x36);
}
