//! Settings that are chosen before `init`, the `Flush` traits and `bus_mut`.

use std::fmt::Debug;

use embedded_graphics::prelude::*;
use ssd13xx::{Brightness, Display, Error, Flush, Output, Refusal, panel};
use ssd13xx_sim::{Glass, Sim, Supply};

use crate::support::{
    Emulated, OnSpi, Shade, UPRIGHT, assert_same_settings, commands, draw_with_reference, spi,
    started,
};

#[test]
fn a_display_lights_with_the_brightness_and_output_that_it_was_built_with() {
    fn check<P: OnSpi>(panel: P) {
        let outputs = [
            Output::Normal,
            Output::Inverse,
            Output::AllOn,
            Output::AllOff,
        ];
        for (level, output) in [255, 0, 40, 128].into_iter().zip(outputs) {
            let (later, mut set_later, _) = started(panel, UPRIGHT);
            set_later.set_brightness(Brightness::new(level)).unwrap();
            set_later.set_output(output).unwrap();

            let sim = P::sim();
            let display = Display::new(spi(&sim), panel).with_output(output);
            let mut display = display.with_brightness(Brightness::new(level));
            display.init(&mut sim.delay()).unwrap();
            assert_same_settings(&sim, &later);
            let sent = commands(&sim);
            assert!(
                !sent[..sent.len() - 1].contains(&vec![0xAF]),
                "lit too early"
            );
            assert_eq!(sim.violations(), []);

            display.set_output(Output::Normal).unwrap();
            assert!(sim.state().lit);
        }
    }
    for_each_chip!(check);
}

#[test]
fn the_order_of_the_settings_and_the_external_supply_does_not_matter() {
    let glass = Glass::from(panel::Ssd1306_128x64::GLASS).with_supply(Supply::External);
    let (level, output) = (Brightness::new(200), Output::Inverse);
    let sims = [0, 1, 2].map(|order| {
        let sim = Sim::new(glass);
        let new = Display::new(spi(&sim), panel::Ssd1306_128x64);
        let mut display = match order {
            0 => new
                .with_external_supply()
                .with_brightness(level)
                .with_output(output),
            1 => new
                .with_output(output)
                .with_brightness(level)
                .with_external_supply(),
            _ => new.with_external_supply(),
        };
        display.init(&mut sim.delay()).unwrap();
        if order == 2 {
            display.set_brightness(level).unwrap();
            display.set_output(output).unwrap();
        }
        assert_eq!(sim.violations(), []);
        sim
    });
    assert_eq!(sims[0].words(), sims[1].words());
    assert_same_settings(&sims[0], &sims[2]);
}

#[test]
fn settings_that_are_chosen_after_init_go_with_the_next_flush() {
    let (sim, display, _) = started(panel::Ssd1306_128x64, UPRIGHT);
    let rated = sim.state().contrast;
    let mut display = display.buffered().with_brightness(Brightness::DIM);
    let reference = draw_with_reference(&sim, &mut display);
    display.flush().unwrap();
    assert!(sim.state().contrast < rated);
    reference.assert_shown_cleanly(&sim);
}

fn assert_shows<D: DrawTarget<Color: Shade, Error: Debug> + Flush>(sim: &Sim, mut display: D) {
    let reference = draw_with_reference(sim, &mut display);
    display.flush().unwrap();
    reference.assert_shown_cleanly(sim);
    sim.reset_traffic();
    display.flush().unwrap();
    assert_eq!(sim.traffic().bytes, 0);
}

#[test]
fn one_generic_function_shows_on_a_display_in_any_mode() {
    macro_rules! check {
        ($(|$display:ident, $sim:ident| $mode:expr;)*) => {$(
            let ($sim, $display, _) = started(panel::Ssd1353_160x128, UPRIGHT);
            assert_shows(&$sim, $mode);
        )*};
    }
    check! {
        |display, sim| display;
        |display, sim| display.accelerated(sim.delay());
        |display, sim| display.shadowed();
        |display, sim| display.buffered().with_checksums([0; 64]);
    }
}

#[test]
fn a_direct_flush_is_refused_when_any_other_is() {
    let mut display = Display::new(spi(&panel::Ssd1351_128x36::sim()), panel::Ssd1351_128x36);
    let refused = Err(Error::Refused(Refusal::NotInitialized));
    assert_eq!([display.flush(), Flush::flush(&mut display)], [refused; 2]);
}

#[cfg(feature = "async")]
#[test]
fn an_async_display_flushes_through_its_trait() {
    use ssd13xx::asynch;

    async fn show<D>(sim: &Sim, mut display: D)
    where
        D: DrawTarget<Color: Shade, Error: Debug> + asynch::Flush,
    {
        let reference = draw_with_reference(sim, &mut display);
        display.flush().await.unwrap();
        reference.assert_shown_cleanly(sim);
    }

    let sim = panel::Ssd1306_128x64::sim();
    let mut display = asynch::Display::new(spi(&sim), panel::Ssd1306_128x64).buffered();
    embassy_futures::block_on(async {
        display.init(&mut sim.delay()).await.unwrap();
        show(&sim, display).await;
    });
}

#[test]
fn one_display_can_serve_two_modules_by_switching_its_bus() {
    let (first, display, _) = started(panel::Ssd1306_128x64, UPRIGHT);
    let (second, ..) = started(panel::Ssd1306_128x64, UPRIGHT);
    let mut display = display.buffered();
    let reference = draw_with_reference(&first, &mut display);
    display.flush().unwrap();
    *display.bus_mut() = spi(&second);
    display.invalidate();
    display.flush().unwrap();
    reference.assert_shown_cleanly(&first);
    reference.assert_shown_cleanly(&second);
}
