//! The settings that are the same calls on every chip.

use embedded_hal::digital::PinState;
use ssd13xx::{
    Display, Refusal, Rotation,
    chip::{
        Brightness, Gamma, Gpio, GpioMode, HasDimMode, HasGamma, HasLock, Output, ssd1306, ssd1322,
    },
    panel,
};
use ssd13xx_sim::{Depth, Glass, Picture, Sim, Switch};

use crate::support::{
    OnSpi, UPRIGHT, assert_draws, assert_same_settings, commands, refusal, showing, spi, started,
};

/// The segment current of each colour, in the chip's own steps.
fn currents(sim: &Sim) -> [f64; 3] {
    let state = sim.state();
    let master = f64::from(state.master_current + 1);
    state.contrast.map(|contrast| f64::from(contrast) * master)
}

#[test]
fn brightness_rises_steadily_from_really_dim_to_the_rated_current_in_balance() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, _) = started(panel, UPRIGHT);
        let (rated, mut last) = (currents(&sim), [0.0; 3]);
        for level in 0..=u8::MAX {
            display.set_brightness(Brightness::new(level)).unwrap();
            let now = currents(&sim);
            let shares = [0, 1, 2].map(|color| now[color] / rated[color]);
            let place = format!("{:?} at {level}: {shares:?}", P::GLASS);
            for (color, share) in shares.into_iter().enumerate() {
                assert!(now[color] >= last[color] && share > 0.0, "{place}");
                assert!((share - f64::from(level) / 255.0).abs() < 0.025, "{place}");
                assert!((share / shares[0] - 1.0).abs() < 0.15, "{place}");
                assert!(
                    level < 32 || (share / shares[0] - 1.0).abs() < 0.04,
                    "{place}"
                );
            }
            last = now;
        }
        assert_same_settings(&sim, &started(panel, UPRIGHT).0);
        assert_eq!(sim.violations(), []);
    }
    for_each_chip!(check);
    for_panels!(check: Ssd1327_96x96, Ssd1351_128x96, Oel9m1002);
}

#[test]
fn the_dim_end_lowers_the_precharge_too() {
    let (sim, mut display, _) = started(panel::Ssd1306_128x64, UPRIGHT);
    sim.reset_traffic();
    display.set_brightness(Brightness::DIMMEST).unwrap();
    assert_eq!(commands(&sim), [[0x81, 1], [0xD9, 0x11], [0xDB, 0]]);

    fn dimmest<P: OnSpi>(panel: P) -> Vec<Vec<u8>> {
        let (sim, mut display, _) = started(panel, UPRIGHT);
        sim.reset_traffic();
        display.set_brightness(Brightness::DIMMEST).unwrap();
        commands(&sim)
    }
    assert_eq!(
        dimmest(panel::Ssd1309_128x64),
        [[0x81, 1], [0xD9, 0x15], [0xDB, 0]]
    );
    // The SH chips have the pre-charge in the low nibble, and keep their VCOMH.
    assert_eq!(dimmest(panel::Sh1106_128x64), [[0x81, 1], [0xD9, 0x21]]);
    assert_eq!(dimmest(panel::Sh1107_128x128), [[0x81, 1], [0xD9, 0x21]]);

    let (sim, mut display, _) = started(panel::Ssd1327_128x128, UPRIGHT);
    let rated = sim.register(0xBC);
    display.set_brightness(Brightness::DIMMEST).unwrap();
    assert!(sim.register(0xBC) < rated);
}

#[test]
fn contrast_phases_and_vcomh_are_each_set_and_outlast_init() {
    use ssd1306::Command::{Contrast, Phases, Vcomh};
    let (sim, mut display, _) = started(panel::Ssd1306_128x64, UPRIGHT);
    let phases = Phases {
        phase1: 3,
        phase2: 1,
    };
    for command in [Contrast(0), phases, Vcomh(ssd1306::Vcomh::Percent65)] {
        display.send(command, &mut sim.delay()).unwrap();
    }
    sim.scramble(1);
    display.init(&mut sim.delay()).unwrap();
    let registers = [0x81, 0xD9, 0xDB].map(|opcode| sim.register(opcode).unwrap());
    assert_eq!(registers, [[0], [0x13], [0]]);
}

#[test]
fn any_output_can_follow_any_other() {
    type Effect = fn(u8) -> u8;

    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        let normal = sim.picture();
        let outputs: [(Output, Effect); 4] = [
            (Output::Inverse, |light| !light),
            (Output::AllOn, |_| 255),
            (Output::AllOff, |_| 0),
            (Output::Normal, |light| light),
        ];
        for (first, _) in outputs {
            for (output, effect) in outputs {
                display.set_output(first).unwrap();
                display.set_output(output).unwrap();
                let shown = |x, y| normal.pixel(x, y).map(effect);
                let expected = Picture::from_fn(normal.width(), normal.height(), shown);
                sim.picture().assert_matches(&expected, Depth::Exact);
            }
        }
        assert_eq!(sim.traffic().ram_bytes, 0);
        reference.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
}

#[test]
fn all_off_and_turning_off_do_not_undo_each_other() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        display.set_output(Output::AllOff).unwrap();
        display.turn_on().unwrap();
        assert!(!sim.state().lit);
        display.turn_off().unwrap();
        display.set_output(Output::Normal).unwrap();
        assert!(!sim.state().lit);
        display.turn_on().unwrap();
        reference.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
}

#[test]
fn the_clock_is_set_in_each_chips_own_encoding() {
    fn check<P: OnSpi>(panel: P, expected: [u8; 2], forbidden_divider: u16) {
        let (sim, mut display, _) = started(panel, UPRIGHT);
        sim.reset_traffic();
        display.set_clock(9, 8).unwrap();
        assert_eq!(commands(&sim), [expected]);
        for divider in [0, forbidden_divider, 257, u16::MAX] {
            let message = refusal(&sim, || display.set_clock(9, divider)).to_string();
            assert!(message.contains("divider"), "{message}");
        }
        let message = refusal(&sim, || display.set_clock(16, 1)).to_string();
        assert!(message.contains("oscillator"), "{message}");
    }
    check(panel::Ssd1306_128x64, [0xD5, 0x97], 17);
    check(panel::Ssd1309_128x64, [0xD5, 0x97], 17);
    check(panel::Ssd1315_128x64, [0xD5, 0x97], 17);
    check(panel::Sh1106_128x64, [0xD5, 0x97], 17);
    check(panel::Sh1107_128x128, [0xD5, 0x97], 17);
    check(panel::Ssd1322_256x64, [0xB3, 0x93], 6);
    check(panel::Ssd1331_96x64, [0xB3, 0x97], 17);
    check(panel::Ssd1327_128x128, [0xB3, 0x97], 17);
    check(panel::Ssd1351_128x128, [0xB3, 0x93], 6);
    check(panel::Ssd1353_160x128, [0xB3, 0x97], 17);
}

#[test]
fn gamma_comes_from_a_table_or_an_exponent() {
    fn check<P: OnSpi<Chip: HasGamma>>(panel: P, entries: u8, last_level: u8, white: f32) {
        let (sim, mut display, _) = started(panel, UPRIGHT);
        for exponent in [1.0, 1.3, 1.8, 2.2, 4.0] {
            display.set_gamma(Gamma::Exponent(exponent)).unwrap();
            let mut before = 0.0;
            let levels = (1..=last_level).step_by(last_level.div_ceil(entries).into());
            for (level, width) in levels.zip(sim.state().gamma.unwrap()) {
                let curve = white * (f32::from(level) / f32::from(last_level)).powf(exponent);
                // It leaves the curve only as far as it must to keep rising.
                let expected = curve.max(before + 1.0);
                before = width.into();
                assert!((before - expected).abs() <= 1.0, "{exponent} at {level}");
            }
            assert_eq!(before, white);
        }
        let table: Vec<u8> = (1..=entries).map(|level| level + 5).collect();
        display.set_gamma(Gamma::Table(&table)).unwrap();
        for exponent in [0.49, 4.1, f32::NAN, f32::INFINITY] {
            let refused = refusal(&sim, || display.set_gamma(Gamma::Exponent(exponent)));
            assert!(refused.to_string().contains("from 0.5 to 4"));
        }
        for wrong in [&[][..], &table[1..], &[1; 100]] {
            let expected = entries.into();
            let refused = refusal(&sim, || display.set_gamma(Gamma::Table(wrong)));
            assert_eq!(refused, Refusal::WrongLength { expected });
        }
        assert_eq!(sim.state().gamma, Some(table));
        display.set_gamma(Gamma::Linear).unwrap();
        display.recover(&mut sim.delay()).unwrap();
        assert_eq!(sim.state().gamma, None);
        assert_eq!(sim.violations(), []);
    }
    check(panel::Ssd1322_256x64, 15, 15, 112.0);
    check(panel::Ssd1327_128x128, 15, 15, 28.0);
    check(panel::Ssd1331_96x64, 32, 63, 125.0);
    check(panel::Ssd1351_128x128, 63, 63, 124.0);
    check(panel::Ssd1353_160x128, 63, 63, 127.0);
}

#[test]
fn a_locked_display_refuses_calls_and_stays_locked_through_sleep_and_recovery() {
    fn check<P: OnSpi<Chip: HasLock>>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        let delay = &mut sim.delay();
        display.lock().unwrap();
        let refusals = [
            refusal(&sim, || display.flush()),
            refusal(&sim, || display.turn_off()),
            refusal(&sim, || display.set_brightness(Brightness::DIM)),
            refusal(&sim, || display.set_rotation(Rotation::Deg90)),
        ];
        assert_eq!(refusals, [Refusal::Locked; 4]);
        display.sleep(delay).unwrap();
        assert!(!sim.state().lit);
        display.wake(delay).unwrap();
        assert!(sim.state().locked);
        display.recover(delay).unwrap();
        assert!(sim.state().locked);
        display.unlock().unwrap();
        assert!(!sim.state().locked);
        reference.assert_shown_cleanly(&sim);
    }
    for_panels!(check: Ssd1309_128x64, Ssd1322_256x64, Ssd1327_128x128);
    for_panels!(check: Ssd1331_96x64, Ssd1351_128x128, Ssd1353_160x128);
}

#[test]
fn each_gpio_is_set_without_disturbing_the_other() {
    use ssd13xx_sim::Gpio::{High, Input};
    let (sim, mut display, _) = started(panel::Ssd1351_128x128, UPRIGHT);
    display.set_gpio(Gpio::Gpio1, GpioMode::High).unwrap();
    display.set_gpio(Gpio::Gpio0, GpioMode::Input).unwrap();
    assert_eq!(sim.state().gpio, [Input, High]);

    let (sim, mut display, _) = started(panel::Ssd1327_128x128, UPRIGHT);
    display.set_gpio(Gpio::Gpio0, GpioMode::High).unwrap();
    assert_eq!(sim.state().gpio[0], High);
    let refused = refusal(&sim, || display.set_gpio(Gpio::Gpio1, GpioMode::Low));
    assert!(matches!(refused, Refusal::OutOfRange { max: 0, .. }));
}

#[test]
fn the_gpio_that_switches_the_supply_is_not_the_users() {
    let glass = Glass::from(ssd13xx_sim::Panel::Ssd1351_128x128);
    let sim = Sim::new(glass.with_switch(Switch::Gpio0));
    let mut display = Display::new(spi(&sim), panel::Ssd1351_128x128)
        .with_supply_gpio(Gpio::Gpio0, PinState::High);
    display.init(&mut sim.delay()).unwrap();
    let refused = refusal(&sim, || display.set_gpio(Gpio::Gpio0, GpioMode::Low));
    assert!(refused.to_string().contains("panel supply"));
    display.set_gpio(Gpio::Gpio1, GpioMode::High).unwrap();
    assert!(sim.state().lit);
    assert_eq!(sim.violations(), []);
}

#[test]
fn dim_mode_has_its_own_contrasts_and_lasts_until_turn_on() {
    fn check<P: OnSpi<Chip: HasDimMode>>(panel: P, dim: [u8; 5], rated: [u8; 3]) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        display.turn_on_dim(Brightness::HALF).unwrap();
        display.sleep(&mut sim.delay()).unwrap();
        display.wake(&mut sim.delay()).unwrap();
        assert!(sim.state().dim);
        assert_eq!(sim.register(0xAB), Some(dim.to_vec()));
        assert_eq!(sim.state().contrast, rated);
        display.turn_on().unwrap();
        assert!(!sim.state().dim);
        reference.assert_shown_cleanly(&sim);
    }
    check(
        panel::Ssd1331_96x64,
        [0, 0x49, 0x28, 0x3F, 29],
        [0x91, 0x50, 0x7D],
    );
    check(
        panel::Ssd1353_160x128,
        [0, 0x3B, 0x30, 0x35, 4],
        [0x75, 0x60, 0x6A],
    );
}

#[test]
fn the_ssd1322s_partial_mode_outlasts_padding_and_recovery() {
    let sim = Sim::new(ssd13xx_sim::Panel::Ssd1322_256x64);
    let bus = ssd13xx::bus::Spi3Wire::new(sim.spi_3wire());
    let mut display = assert_draws(&sim, bus, panel::Ssd1322_256x64);
    let (delay, whole) = (&mut sim.delay(), sim.picture());
    display
        .send(ssd1322::Command::PartialRows(8, 23), delay)
        .unwrap();
    display.recover(delay).unwrap();
    let shown = |x, y| {
        if (8..=23).contains(&y) {
            whole.pixel(x, y)
        } else {
            [0; 3]
        }
    };
    sim.picture()
        .assert_matches(&Picture::from_fn(256, 64, shown), Depth::Exact);
    display.send(ssd1322::Command::AllRows, delay).unwrap();
    sim.picture().assert_matches(&whole, Depth::Exact);
    assert_eq!(sim.violations(), []);
}
