//! Getting back to the right picture from a scrambled chip, a restart or a broken write.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use embedded_hal::{
    digital::{OutputPin, PinState},
    spi::SpiDevice,
};
use ssd13xx::{
    Display, Mirror, Rotation, Scroll, ScrollDirection,
    chip::{Brightness, Output},
    mode::Buffered,
    panel::{self, Color},
};
use ssd13xx_sim::Sim;

use crate::support::{
    Facts, OnSpi, Reference, Shade, SpiBus, UPRIGHT, assert_same_settings, at_every_write,
    commands, draw_sample, rectangle, showing, spi, started,
};

/// A new driver, as after a restart of the microcontroller, with the sample in its frame.
fn restarted<P: OnSpi>(sim: &Sim, panel: P) -> Display<SpiBus, P, Buffered> {
    let mut display = Display::new(spi(sim), panel).buffered();
    draw_sample(&mut display);
    display
}

#[test]
fn init_with_no_reset_pin_works_from_any_state() {
    fn check<P: OnSpi>(panel: P) {
        let (healthy, _, reference) = showing(panel, UPRIGHT);
        for seed in 0..40 {
            let sim = P::sim();
            sim.scramble(seed);
            let mut display = restarted(&sim, panel);
            display.init(&mut sim.delay()).unwrap();
            Reference::<Color<P>>::upright(&sim).assert_shown(&sim);
            display.flush().unwrap();
            reference.assert_shown_cleanly(&sim);
            assert_same_settings(&sim, &healthy);
        }
    }
    for_each_chip!(check);
}

#[test]
fn init_can_be_retried_after_a_failure_at_any_write() {
    fn check<P: OnSpi>(panel: P) {
        let (healthy, ..) = started(panel, UPRIGHT);
        let black = healthy.picture();
        at_every_write(|arm| {
            let sim = P::sim();
            let mut display = Display::new(spi(&sim), panel);
            arm(&sim);
            let failed = display.init(&mut sim.delay()).is_err();
            sim.clear_faults();
            display.init(&mut sim.delay()).unwrap();
            assert_same_settings(&sim, &healthy);
            assert!(sim.picture() == black);
            failed
        });
    }
    for_each_chip!(check);
}

#[test]
fn one_call_brings_back_rotation_settings_and_picture_after_noise() {
    fn check<P: OnSpi>(panel: P) {
        let [(sim, mut display, _), (healthy, ..)] = [(); 2].map(|()| {
            let (sim, mut display, reference) =
                showing(panel, (Rotation::Deg180, Mirror::Vertical));
            display.set_brightness(Brightness::DIM).unwrap();
            display.set_output(Output::Inverse).unwrap();
            display.set_clock(3, 2).unwrap();
            display.scroll_rows(11, Shade::from_bits(0));
            display.flush().unwrap();
            (sim, display, reference)
        });
        for seed in 0..40 {
            sim.scramble(seed);
            display.recover(&mut sim.delay()).unwrap();
            assert!(sim.picture() == healthy.picture(), "seed {seed}");
            assert_same_settings(&sim, &healthy);
        }
    }
    for_each_chip!(check);
}

#[test]
fn recovery_does_not_disturb_a_healthy_panel_at_any_write() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, _) = showing(panel, UPRIGHT);
        let picture = sim.picture();
        // Stopping between writes shows the glass as it is at that moment.
        for nth in 0.. {
            sim.fail_write(nth, usize::MAX, ssd13xx_sim::Error::Bus);
            let finished = display.recover(&mut sim.delay()).is_ok();
            assert!(sim.picture() == picture, "write {nth}");
            if finished {
                break;
            }
        }
        assert!(!sim.state().went_dark && !sim.state().was_reset);
    }
    for_each_chip!(check);
}

#[test]
fn recovery_leaves_a_panel_that_was_turned_off_dark() {
    let (sim, mut display, _) = showing(panel::Ssd1306_128x64, UPRIGHT);
    display.turn_off().unwrap();
    for seed in 0..8 {
        sim.scramble(seed);
        display.recover(&mut sim.delay()).unwrap();
        assert!(!sim.state().display_on);
    }
}

#[test]
fn attaching_to_a_lit_panel_does_not_reset_darken_or_clear_it() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, _, mut reference) = showing(panel, UPRIGHT);
        let mut display = restarted(&sim, panel).with_reset_pin(sim.reset());
        display.attach(&mut sim.delay()).unwrap();
        assert!(!sim.state().went_dark && !sim.state().was_reset);
        assert!(!commands(&sim).contains(&vec![0xAE]));
        assert_eq!(sim.traffic().ram_bytes, 0);
        reference.assert_shown_cleanly(&sim);

        // Black too must reach the panel, though a new frame is black already.
        let mut display = Display::new(spi(&sim), panel).buffered();
        display.attach(&mut sim.delay()).unwrap();
        display.flush().unwrap();
        reference = Reference::upright(&sim);
        reference.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
}

#[test]
fn attaching_holds_the_supply_on() {
    let sim = Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
    let wire = || {
        Display::new(spi(&sim), panel::Ssd1306_128x64).with_supply_pin(sim.supply(), PinState::High)
    };
    wire().init(&mut sim.delay()).unwrap();
    wire().attach(&mut sim.delay()).unwrap();
    assert!(sim.state().lit && !sim.state().went_dark);
    assert_eq!(sim.violations(), []);
}

#[test]
fn sleep_and_wake_can_be_retried_after_a_failure_at_any_write_while_scrolling_and_locked() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, _) = showing(panel, UPRIGHT);
        let (delay, chip) = (&mut sim.delay(), sim.glass().chip());
        let (has_lock, scrolls) = (chip.has_lock(), chip.scrolls());
        if scrolls {
            let scroll = Scroll::new(ScrollDirection::Right);
            display.start_scroll(scroll, delay).unwrap();
        }
        if has_lock {
            display.send_raw(0xFD, &[0x16], delay).unwrap();
        }
        at_every_write(|arm| {
            arm(&sim);
            display
                .sleep(delay)
                .or_else(|_| display.sleep(delay))
                .unwrap();
            assert!(!sim.state().display_on && !sim.state().charge_pump);
            display
                .wake(delay)
                .or_else(|_| display.wake(delay))
                .unwrap();
            let state = sim.state();
            assert!(state.lit && state.scrolling == scrolls && state.locked == has_lock);
            let struck = sim.pending_faults() == 0;
            sim.clear_faults();
            struck
        });
    }
    for_each_chip!(check);
}

#[test]
fn a_rotation_that_broke_off_is_finished_by_the_next_setting() {
    fn check<P: OnSpi>(panel: P) {
        let (healthy, ..) = showing(panel, (Rotation::Deg180, Mirror::None));
        let (sim, mut display, _) = showing(panel, UPRIGHT);
        let remap = |sim: &Sim| (sim.register(0xA0), sim.register(0xDA));
        at_every_write(|arm| {
            display.set_rotation(Rotation::Deg0).unwrap();
            arm(&sim);
            let failed = display.set_rotation(Rotation::Deg180).is_err();
            sim.clear_faults();
            display.turn_on().unwrap();
            assert_eq!(remap(&sim), remap(&healthy));
            assert_same_settings(&sim, &healthy);
            failed
        });
    }
    for_each_chip!(check);
}

#[test]
fn waking_an_awake_display_does_not_forget_a_command_that_broke_off() {
    let (sim, mut display, mut reference) = showing(panel::Ssd1327_96x96, UPRIGHT);
    let area = rectangle(10, 10, 4, 4);
    display.fill_solid(&area, Gray4::WHITE).unwrap();
    reference.fill_solid(&area, Gray4::WHITE).unwrap();
    sim.fail_write(0, 1, ssd13xx_sim::Error::Bus);
    display.flush().unwrap_err();
    display.wake(&mut sim.delay()).unwrap();
    display.flush().unwrap();
    reference.assert_shown(&sim);
}

#[test]
fn a_repair_undoes_any_command_that_stray_bytes_make() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, _) = showing(panel, UPRIGHT);
        let picture = sim.picture();
        for opcode in 0..=u8::MAX {
            for [first, second] in [[0x05, 0x09], [0x36, 0x0E]] {
                // D/C is low, as when a FIFO empties into the next call.
                sim.dc().set_low().unwrap();
                sim.spi().write(&[opcode, first, second]).unwrap();
                display.invalidate();
                display.flush().unwrap();
                sim.run_frames(99);
                assert!(sim.picture() == picture, "{:?}, {opcode:#04X}", P::GLASS);
            }
        }
    }
    for_each_chip!(check);
    for_panels!(check: Ssd1306_128x32);
}

#[test]
fn recovery_of_a_replugged_module_keeps_every_wait() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        sim.unplug();
        sim.plug_in();
        // The SH1106 takes commands at once, but its pump needs time.
        if sim.glass().chip() != ssd13xx_sim::Chip::Sh1106 {
            sim.advance(std::time::Duration::from_millis(300));
        }
        display.recover(&mut sim.delay()).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
}
