//! The repair's two promises: it never loses progress, and new drawing does not wait behind it.

use std::time::Duration;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
};
use proptest::{
    prelude::*,
    sample::select,
    test_runner::{RngAlgorithm, TestRng, TestRunner},
};
use ssd13xx::{
    Brightness, Display,
    bus::{self, Bus},
    format::Format,
    mode::Buffered,
    panel::{self, Panel},
};
use ssd13xx_sim::{Error, Sim};

use crate::{
    fuse::Fuse,
    support::{OnSpi, Shade, UPRIGHT, commands, noise, rectangle, showing, started},
};

/// The manual's recipe: a flush of this many bytes at each tick, and `invalidate` now and then.
const BUDGET: usize = 128;
const TICK: Duration = Duration::from_millis(20);
const TICKS_PER_SECOND: usize = 50;

/// The most bytes that the flushes send until the panel is right, in pictures. It is two passes, of
/// which new drawing takes half, in windows that are half commands.
const PICTURES_ON_A_GOOD_BUS: usize = 8;
/// The same where each 260 bytes also hold the registers.
const PICTURES_ON_A_BAD_BUS: usize = 16;

/// A call that leaves the picture as it is.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Nothing,
    Invalidate,
    Setting,
    Palette,
    Scroll,
    Redraw,
    SleepAndWake,
}

fn replug(sim: &Sim) {
    sim.unplug();
    sim.plug_in();
    sim.advance(Duration::from_secs(1));
}

/// Only the last colour changes with `tick`, and no picture here uses it.
fn palette(tick: usize) -> [Rgb565; 16] {
    let mut colors = [Rgb565::CYAN; 16];
    colors[..15].fill_with({
        let mut colors = noise(7);
        move || colors.next().unwrap()
    });
    colors[15] = Rgb565::new(tick as u8, 0, 0);
    colors
}

/// Upright stripes, which look the same after a scroll.
fn draw_stripes<B, P: Panel<Format: Format<Color: Shade>>>(display: &mut Display<B, P, Buffered>) {
    let screen = display.bounding_box();
    let colors = screen.points().map(|at| Shade::from_bits(at.x as u32 % 7));
    display.fill_contiguous(&screen, colors).unwrap();
}

/// Replugs the module while `calls` keep coming, and checks the bytes until the panel is right.
fn check_progress<B: Bus, P: Panel<Format: Format<Color: Shade>>>(
    glass: ssd13xx_sim::Panel,
    build: impl Fn(&Sim, &Fuse) -> Display<B, P, Buffered>,
    set_palette: impl Fn(&mut Display<B, P, Buffered>, usize),
) {
    use Call::*;
    let calls = select(
        &[
            Nothing,
            Invalidate,
            Setting,
            Palette,
            Scroll,
            Redraw,
            SleepAndWake,
        ][..],
    );
    let cases = (
        prop::collection::vec(calls, 1..5),
        0..40usize,
        prop_oneof![Just(BUDGET), BUDGET..1500, Just(usize::MAX)],
        prop_oneof![
            Just(None),
            (260..330usize).prop_map(Some),
            (260..3000usize).prop_map(Some)
        ],
    );
    let config = ProptestConfig {
        cases: 40 * (1 + u32::from(crate::extra_rounds())),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[3; 32]));
    let result = runner.run(&cases, |(calls, replug_at, budget, period)| {
        let sim = Sim::new(glass);
        let (fuse, delay) = (Fuse::new(&sim), &mut sim.delay());
        let mut display = build(&sim, &fuse);
        assert!(display.init(delay).is_ok());
        draw_stripes(&mut display);
        assert!(display.flush().is_ok());
        display.invalidate();
        sim.reset_traffic();
        assert!(display.flush().is_ok());
        let (right, picture_bytes) = (sim.picture(), sim.traffic().ram_bytes);
        let pictures = period.map_or(PICTURES_ON_A_GOOD_BUS, |_| PICTURES_ON_A_BAD_BUS);
        fuse.blow_every(period);

        let mut bytes = 0;
        for (tick, &call) in calls.iter().cycle().enumerate().take(5000) {
            if tick == replug_at {
                replug(&sim);
                display.invalidate();
                bytes = 0;
            }
            match call {
                Nothing => {}
                Invalidate => display.invalidate(),
                Setting => _ = display.set_brightness(Brightness::FULL),
                Palette => set_palette(&mut display, tick),
                Scroll => {
                    display.scroll_rows(8, Shade::from_bits(0));
                    draw_stripes(&mut display);
                }
                Redraw => {
                    let screen = display.bounding_box();
                    display.frame_mut().mark_dirty(&screen);
                }
                SleepAndWake => {
                    _ = display.sleep(delay);
                    assert!((0..50).any(|_| display.wake(delay).is_ok()
                        || display.flush_at_most(0).is_err_and(is_too_small)));
                }
            }
            sim.reset_traffic();
            _ = match budget {
                usize::MAX => display.flush(),
                _ => display.flush_at_most(budget).map(drop),
            };
            bytes += sim.traffic().bytes;
            if tick >= replug_at {
                if sim.state().lit && sim.picture() == right {
                    return Ok(());
                }
                prop_assert!(bytes <= pictures * picture_bytes, "{bytes} bytes");
            }
        }
        Err(TestCaseError::fail("the flushes send nothing"))
    });
    result.unwrap();
}

/// A flush is refused for its budget only if the display is awake.
fn is_too_small<E>(error: ssd13xx::Error<E>) -> bool {
    matches!(
        error,
        ssd13xx::Error::Refused(ssd13xx::Refusal::BudgetTooSmall { .. })
    )
}

#[test]
fn whatever_calls_and_failures_keep_coming_a_mono_panel_gets_right() {
    check_progress(
        ssd13xx_sim::Panel::Ssd1306_128x64,
        |_, fuse| {
            Display::new(bus::I2c::new(fuse.guard(Sim::i2c)), panel::Ssd1306_128x64).buffered()
        },
        |_, _| {},
    );
}

#[test]
fn whatever_calls_and_failures_keep_coming_a_panel_with_a_palette_gets_right() {
    check_progress(
        ssd13xx_sim::Panel::Ssd1331_96x64,
        |sim, fuse| {
            let bus = bus::Spi::new(fuse.guard(Sim::spi), sim.dc());
            Display::new(bus, panel::Ssd1331_96x64)
                .with_palette(palette(0))
                .buffered()
        },
        |display, tick| display.set_palette(palette(tick)),
    );
}

#[test]
fn at_every_period_of_failures_wake_and_flush_light_the_panel() {
    for period in 260..1300 {
        let sim = Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
        let (fuse, delay) = (Fuse::new(&sim), &mut sim.delay());
        let bus = bus::I2c::new(fuse.guard(Sim::i2c));
        let mut display = Display::new(bus, panel::Ssd1306_128x64).buffered();
        display.init(delay).unwrap();
        display.sleep(delay).unwrap();
        display.clear(BinaryColor::On).unwrap();
        replug(&sim);
        display.invalidate();
        fuse.blow_every(Some(period));
        sim.reset_traffic();
        while !sim.state().lit {
            assert!(sim.traffic().bytes <= 4 * 1024, "every {period} bytes");
            _ = display.wake(delay);
            _ = display.flush();
        }
        assert!(
            !sim.picture().pixels().contains(&[0; 3]),
            "every {period} bytes"
        );
    }
}

#[test]
fn under_the_recipe_a_replugged_panel_lights_while_it_follows_a_light_sensor() {
    let (sim, mut display, reference) = showing(panel::Ssd1331_96x64, UPRIGHT);
    for tick in 0..8 * TICKS_PER_SECOND {
        match tick {
            130 => replug(&sim),
            _ if tick % (2 * TICKS_PER_SECOND) == 0 => display.invalidate(),
            _ if tick % 10 == 5 => display.set_brightness(Brightness::new(tick as u8)).unwrap(),
            _ => sim.advance(TICK),
        }
        _ = display.flush_at_most(BUDGET).unwrap();
    }
    reference.assert_shown(&sim);
}

#[test]
fn under_the_recipe_a_replugged_panel_lights_while_its_palette_cycles() {
    let (sim, display, _) = started(panel::Ssd1331_96x64, UPRIGHT);
    let mut display = display.with_palette(palette(0)).buffered();
    display.clear(Gray4::new(3)).unwrap();
    display.flush().unwrap();
    let right = sim.picture();
    for tick in 0..3 * TICKS_PER_SECOND {
        match tick {
            30 => replug(&sim),
            _ if tick % (2 * TICKS_PER_SECOND) == 0 => display.invalidate(),
            _ => {}
        }
        display.set_palette(palette(tick));
        _ = display.flush_at_most(4096).unwrap();
    }
    assert!(sim.picture() == right);
}

#[test]
fn under_the_recipe_a_small_change_shows_within_a_few_calls() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        for round in 0..30 {
            if round % 10 == 0 {
                display.invalidate();
            }
            let area = rectangle(round * 29 % 50, round * 13 % 50, 8, 8);
            display.fill_contiguous(&area, noise(round as u32)).unwrap();
            reference
                .fill_contiguous(&area, noise(round as u32))
                .unwrap();
            for _ in 0..10 {
                _ = display.flush_at_most(BUDGET).unwrap();
            }
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn under_the_recipe_a_scroll_shows_as_soon_as_its_own_rows_are_sent() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        display.invalidate();
        for _ in 0..4 {
            display.scroll_rows(1, Shade::from_bits(0x55));
            reference.scroll_rows(1, Shade::from_bits(0x55));
            for _ in 0..14 {
                _ = display.flush_at_most(BUDGET).unwrap();
            }
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_panels!(check: Ssd1351_128x128, Ssd1351_96x96, Ssd1327_96x96);
}

#[test]
fn the_smallest_budget_serves_both_the_repair_and_drawing_that_never_ends() {
    let (sim, mut display, _) = showing(panel::Ssd1306_128x32, UPRIGHT);
    replug(&sim);
    display.invalidate();
    let (corner, mut shown) = (rectangle(0, 0, 1, 1), vec![]);
    for tick in 0..1800 {
        display
            .fill_solid(&corner, BinaryColor::from(tick % 4 < 2))
            .unwrap();
        _ = display.flush_at_most(15).unwrap();
        if !sim.state().lit && tick > 100 {
            shown.push(sim.picture_if_lit().pixel(0, 0));
        }
    }
    shown.dedup();
    assert!(sim.state().lit && shown.len() > 100);
}

#[test]
fn if_only_the_light_fails_the_picture_that_was_sent_still_counts() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        display.invalidate();
        display.flush().unwrap();
        let writes = sim.traffic().writes;
        replug(&sim);
        display.invalidate();
        sim.fail_write(writes - 1, 0, Error::Bus);
        display.flush().unwrap_err();
        assert!(!sim.state().lit);

        sim.reset_traffic();
        assert!((0..4).any(|_| display.flush_at_most(BUDGET).is_ok() && sim.state().lit));
        assert!(commands(&sim).contains(&vec![0xAF]) && sim.traffic().ram_bytes <= BUDGET);
        reference.assert_shown(&sim);
    }
    for_each_distinct_chip!(check);
}
