//! Real boards, HALs and substitute chips, and commands that break off at a bad place.

use std::time::Duration;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Display, Mirror, Progress, Rotation, Scroll,
    ScrollDirection::{Right, UpLeft, UpRight},
    chip::Brightness,
    panel,
};
use ssd13xx_sim::{self as sim, Sim, Violation};

use crate::support::{
    Emulated, OnSpi, UPRIGHT, assert_same_settings, at_every_write, commands, draw_with_reference,
    rectangle, showing, spi, started,
};

#[test]
fn a_filler_never_leaves_the_regulator_or_pump_off_when_pixels_follow() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        let healthy = sim.state();
        // The registers take no more writes than this, and no more bytes in one write.
        for (nth, after) in (0..60).flat_map(|nth| (0..60).map(move |after| (nth, after))) {
            display.invalidate();
            sim.reset_traffic();
            sim.fail_write(nth, after, sim::Error::Bus);
            let failed = display.set_brightness(Brightness::new(255)).is_err();
            sim.clear_faults();
            if failed && sim.traffic().longest_write >= after {
                display.set_brightness(Brightness::new(255)).unwrap();
                let state = sim.state();
                assert_eq!(
                    (state.regulator, state.charge_pump, state.locked),
                    (healthy.regulator, healthy.charge_pump, false),
                    "write {nth}, byte {after}"
                );
            }
        }
        display.flush().unwrap();
        reference.assert_shown(&sim);
        assert!(
            !sim.violations()
                .contains(&Violation::RamAccessWithRegulatorOff)
        );
    }
    for_each_chip!(check);
}

#[test]
fn the_ssd1327s_filler_keeps_the_regulator_on_as_the_argument_of_abh() {
    let (sim, mut display, _) = showing(panel::Ssd1327_96x96, UPRIGHT);
    sim.fail_write(0, 1, sim::Error::Bus);
    display.send_raw(0xAB, &[1], &mut sim.delay()).unwrap_err();
    display.flush().unwrap();
    let sent = commands(&sim);
    assert!(
        matches!(sent[0][..], [0xAB, bits] if bits & 1 == 1),
        "{:02X?}",
        sent[0]
    );
}

#[test]
fn waking_does_not_rely_on_the_ssd1322s_ram_after_its_regulator_was_off() {
    let (sim, mut display, reference) = showing(panel::Ssd1322_256x64, UPRIGHT);
    display.send_raw(0xAB, &[0], &mut sim.delay()).unwrap_err();
    display.turn_off().unwrap();
    display.send_raw(0xAB, &[0], &mut sim.delay()).unwrap();
    sim.reset_traffic();
    display.wake(&mut sim.delay()).unwrap();
    assert_eq!(sim.traffic().ram_bytes, 256 * 64 / 2);
    display.turn_on().unwrap();
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn the_ssd1351_is_told_to_stop_scrolling_only_by_a_call_that_can_wait() {
    let (sim, mut display, reference) = showing(panel::Ssd1351_128x128, UPRIGHT);
    sim.fail_write(0, 0, sim::Error::Bus);
    display.set_brightness(Brightness::DIM).unwrap_err();
    display.flush().unwrap();
    assert!(!commands(&sim).contains(&vec![0x9E]));
    reference.assert_shown_cleanly(&sim);

    sim.reset_traffic();
    display.recover(&mut sim.delay()).unwrap();
    let sent = sim.commands();
    let time = |opcode| sent.iter().find(|sent| sent.opcode == opcode).unwrap().time;
    assert!(time(0x5C) - time(0x9E) >= Duration::from_micros(8192));
}

#[test]
fn the_scroll_area_is_all_of_ram_again_after_a_stop_that_broke_off() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        let (delay, whole) = (&mut sim.delay(), sim.register(0xA3).unwrap());
        let area = rectangle(0, 8, display.size().width, 16);
        let scroll = Scroll::new(UpRight).with_area(area);
        for by_init in [false, true] {
            at_every_write(|arm| {
                display.start_scroll(scroll, delay).unwrap();
                assert_eq!(sim.register(0xA3).unwrap(), [8, 16]);
                arm(&sim);
                let failed = display.stop_scroll(delay).is_err();
                sim.clear_faults();
                match by_init {
                    true => display.init(delay).unwrap(),
                    false => display.stop_scroll(delay).unwrap(),
                }
                display.flush().unwrap();
                assert_eq!(sim.register(0xA3).unwrap(), whole);
                reference.assert_shown(&sim);
                failed
            });
        }
    }
    for_panels!(check: Ssd1306_128x64, Ssd1306_128x32, Ssd1309_128x56, Ssd1315_128x64, Ssd1353_160x128);
}

#[test]
fn init_gives_the_ssd1327_its_300_ms_and_its_long_reset() {
    let sim = panel::Ssd1327_128x128::sim();
    let mut display = Display::new(spi(&sim), panel::Ssd1327_128x128).with_reset_pin(sim.reset());
    display.init(&mut sim.delay()).unwrap();
    assert!(sim.commands()[0].time >= Duration::from_micros(300_100));
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_substitute_for_the_ssd1306_stays_in_step() {
    for substitute in [sim::Panel::Ssd1315_128x64, sim::Panel::Ssd1309_128x64] {
        let sim = Sim::new(substitute);
        let mut display = Display::new(spi(&sim), panel::Ssd1306_128x64).buffered();
        let delay = &mut sim.delay();
        display.init(delay).unwrap();
        let reference = draw_with_reference(&sim, &mut display);
        for scroll in [Right, UpLeft].map(Scroll::new) {
            display.start_scroll(scroll, delay).unwrap();
            assert!(sim.state().scrolling);
            display.sleep(delay).unwrap();
            assert!(!sim.state().display_on);
            display.wake(delay).unwrap();
            display.stop_scroll(delay).unwrap();
            reference.assert_shown(&sim);
        }

        // The longest command breaks off right after its opcode.
        sim.fail_write(0, 1, sim::Error::Bus);
        display.send_raw(0x29, &[0, 0, 0, 7, 1], delay).unwrap_err();
        sim.reset_traffic();
        display.sleep(delay).unwrap();
        assert_eq!(commands(&sim)[1], [0x2E]);
        assert!(!sim.state().display_on);
    }
}

/// Counts `delay_ns` in microseconds, as the timers of some HALs do.
struct CoarseDelay(sim::bus::Delay);

macro_rules! coarse_delay {
    ($hal:ident $(, $async:ident)?) => {
        impl $hal::delay::DelayNs for CoarseDelay {
            $($async)? fn delay_ns(&mut self, count: u32) {
                DelayNs::delay_us(&mut self.0, count);
            }

            $($async)? fn delay_us(&mut self, count: u32) {
                DelayNs::delay_us(&mut self.0, count);
            }
        }
    };
}

coarse_delay!(embedded_hal);
coarse_delay!(embedded_hal_async, async);

#[test]
fn the_accelerator_waits_in_the_units_that_it_asks_for() {
    let clear_time = Duration::from_millis(10)..Duration::from_millis(12);
    let (sim, display, _) = started(panel::Ssd1353_160x128, UPRIGHT);
    let mut display = display.accelerated(CoarseDelay(sim.delay()));
    sim.reset_traffic();
    display.clear(Rgb565::BLACK).unwrap();
    assert!(clear_time.contains(&sim.traffic().delay_time));

    #[cfg(feature = "async")]
    embassy_futures::block_on(async {
        let display = ssd13xx::asynch::Display::new(spi(&sim), panel::Ssd1353_160x128);
        let mut display = display.accelerated(CoarseDelay(sim.delay()));
        display.attach(&mut sim.delay()).await.unwrap();
        sim.reset_traffic();
        display.clear_area(&display.bounding_box()).await.unwrap();
        assert!(clear_time.contains(&sim.traffic().delay_time));
    });
}

#[test]
fn a_command_that_is_longer_than_the_budget_goes_by_itself() {
    let (sim, mut display, reference) = showing(panel::Ssd1351_128x36, UPRIGHT);
    let (mut progress, mut too_long) = (Progress::More, vec![]);
    display.invalidate();
    while progress == Progress::More {
        sim.reset_traffic();
        progress = display.flush_at_most(40).unwrap();
        if sim.traffic().wire_cost > 40 {
            too_long.extend(sim.commands().iter().map(|command| command.opcode));
        }
    }
    assert_eq!(too_long, [0xB8]);
    reference.assert_shown_cleanly(&sim);
}

/// With no picture to send, these modes can bring back only the settings and the light.
#[test]
fn the_console_and_the_accelerator_draw_rightly_on_a_replugged_module() {
    macro_rules! check {
        ($panel:ident, |$display:ident, $sim:ident| $mode:expr, $draw:expr) => {
            let [healthy, replugged] = [false, true].map(|replugs| {
                let ($sim, $display, _) = started(panel::$panel, (Rotation::Deg180, Mirror::None));
                let mut $display = $mode;
                $display.set_brightness(Brightness::DIM).unwrap();
                if replugs {
                    $sim.fail_write(0, 0, sim::Error::Bus);
                    $draw.unwrap_err();
                    $sim.unplug();
                    $sim.plug_in();
                }
                $draw.unwrap();
                $sim
            });
            assert_same_settings(&replugged, &healthy);
            assert!(replugged.picture() == healthy.picture());
        };
    }
    check!(
        Ssd1353_160x128,
        |display, sim| display.accelerated(sim.delay()),
        display.clear(Rgb565::RED)
    );
    #[cfg(feature = "console")]
    check!(
        Ssd1306_128x32,
        |display, sim| display.console(&embedded_graphics::mono_font::ascii::FONT_5X8),
        display
            .clear()
            .and_then(|()| display.print("a\nb\nc\nd\ne"))
    );
}
