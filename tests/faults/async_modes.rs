//! Each mode sends the same bytes async as blocking, and outlives a future dropped at any write.

#![cfg(feature = "async")]

use std::convert::Infallible;

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use ssd13xx::{
    Band, Display, Progress, asynch,
    chip::{Brightness, Gamma, Gpio, GpioMode, ssd1351},
    panel::{self, Color},
};

use crate::support::{
    Emulated, OnSpi, Reference, Shade, draw_sample, noise, rectangle, run_or_drop, spi,
};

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

/// Makes each call on a blocking and an async display, and compares their words and waits.
macro_rules! assert_twins {
    ($panel:ident, |$display:ident, $delay:ident| $mode:expr, $($call:expr),+ $(,)?) => {{
        let sims = [(); 2].map(|()| panel::$panel::sim());
        let ($display, $delay) = (Display::new(spi(&sims[0]), panel::$panel), &mut sims[0].delay());
        let mut $display = $mode;
        $($call.unwrap();)+
        let ($display, $delay) = (asynch::Display::new(spi(&sims[1]), panel::$panel), &mut sims[1].delay());
        let mut $display = $mode;
        $(run_or_drop($call).unwrap().unwrap();)+
        assert!(sims[0].words() == sims[1].words());
        assert_eq!(sims[0].commands(), sims[1].commands());
        assert_eq!(sims[1].violations(), []);
    }};
}

#[test]
fn calls_that_only_some_chips_have_are_the_same_blocking_and_async() {
    let (area, color) = (rectangle(3, 4, 20, 30), Shade::from_bits(0x05_0A0F));
    assert_twins!(
        Ssd1351_128x36,
        |display, delay| display,
        display.init(delay),
        display.set_gamma(Gamma::Exponent(2.2)),
        display.set_gpio(Gpio::Gpio1, GpioMode::High),
        display.send(ssd1351::Command::Vcomh(3), delay),
        display.lock(),
        display.unlock(),
        display.scroll_rows(5, color),
    );
    assert_twins!(
        Ssd1353_160x128,
        |display, delay| display.accelerated(delay.clone()),
        display.init(delay),
        display.turn_on_dim(Brightness::DIM),
        display.draw_line(Point::zero(), Point::new(9, 50), color),
        display.draw_rectangle(&area, color, Some(color)),
        display.copy_area(&area, Point::new(5, 9)),
        display.dim_area(&area),
        display.clear_area(&area),
        display.fill_window(&area, Shade::from_bits(0)),
    );
}
