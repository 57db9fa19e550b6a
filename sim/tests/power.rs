//! Reset, supplies and their waits.

mod common;

use std::time::Duration;

use common::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c};
use ssd13xx_sim::{Error, Glass, Panel, Picture, Sim, Supply, Switch, Violation};

fn too_early(opcode: u8, millis: u64) -> Violation {
    Violation::CommandTooEarly {
        opcode,
        wait: Duration::from_millis(millis),
    }
}

#[test]
fn unwritten_ram_shows_as_snow() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    send(&sim, "8D 14; AF");
    assert!((3000..5000).contains(&points(&sim).len()));
    assert_eq!(sim.violations(), [Violation::UnwrittenRamShown]);
}

#[test]
fn pump_fed_glass_is_dark_without_the_pump() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    send(&sim, "A5; AF");
    assert_eq!(points(&sim), []);
    send(&sim, "8D 14");
    assert_eq!(points(&sim).len(), 128 * 64);
    assert!(!sim.state().went_dark);
    send(&sim, "8D 10");
    assert!(sim.state().went_dark);
    sim.mark();
    assert!(!sim.state().went_dark);
    assert_eq!(
        sim.violations(),
        [
            Violation::DisplayOnWithoutSupply,
            Violation::SupplyOffWhileDisplayOn
        ]
    );
}

#[test]
fn an_external_supply_has_its_order_and_wait() {
    let glass = Glass::from(Panel::Ssd1306_128x64).with_supply(Supply::External);
    let sim = Sim::new(glass.with_switch(Switch::PinActiveLow));
    let mut supply = sim.supply();
    supply.set_low().unwrap();
    sim.delay().delay_ms(99);
    send(&sim, "A5; AF; AE; 8D 14");
    assert_eq!(
        sim.take_violations(),
        [too_early(0xAF, 100), Violation::PumpOnExternalSupply]
    );
    sim.delay().delay_ms(1);
    send(&sim, "AF");
    assert!(sim.state().lit);
    supply.set_high().unwrap();
    assert_eq!(
        (points(&sim), sim.violations()),
        (vec![], vec![Violation::SupplyOffWhileDisplayOn])
    );
}

#[test]
fn a_gpio_can_switch_the_supply() {
    let sim = powered(Glass::from(Panel::Ssd1327_128x128).with_switch(Switch::Gpio0));
    assert!(!sim.state().supply_on);
    send(&sim, "B5 03; A5; AF");
    assert_eq!(
        (sim.picture().pixel(0, 0), sim.violations()),
        (WHITE, vec![])
    );
}

#[test]
fn a_hasty_start_breaks_every_ssd1351_wait() {
    let sim = Sim::new(Panel::Ssd1351_128x128);
    let (mut reset, mut supply) = (sim.reset(), sim.supply());
    reset.set_low().unwrap();
    supply.set_high().unwrap();
    reset.set_high().unwrap();
    send(&sim, "AE");
    let short = Violation::ResetTooShort {
        actual: Duration::from_nanos(400),
        minimum: Duration::from_micros(2),
    };
    assert_eq!(
        sim.violations(),
        [
            Violation::ResetTooEarly,
            Violation::SupplyTooEarly,
            short,
            too_early(0xAE, 300)
        ]
    );
}

#[test]
fn reset_restores_registers_and_keeps_ram() {
    let sim = lit(Panel::Ssd1327_128x128);
    data(&sim, &[0xF0]);
    send(&sim, "A1 05; 81");
    sim.reset().set_low().unwrap();
    send(&sim, "AF");
    sim.delay().delay_us(100);
    sim.reset().set_high().unwrap();
    assert!(sim.state().was_reset && !sim.state().display_on);
    send(&sim, "A0 51; AF");
    assert_eq!(
        (points(&sim), sim.violations()),
        (vec![(0, 0)], vec![Violation::TrafficDuringReset])
    );
}

#[test]
fn ram_is_out_of_reach_while_the_regulator_is_off() {
    let sim = lit(Panel::Ssd1351_128x128);
    send(&sim, "AE; AB 00; 5C FF FF; AB 01; AF");
    assert_eq!(points(&sim), []);
    assert_eq!(
        sim.violations(),
        [Violation::RamAccessWithRegulatorOff, too_early(0xAF, 1)]
    );
}

#[test]
fn the_ssd1327_needs_a_long_start_and_reset() {
    let sim = Sim::new(Panel::Ssd1327_128x128);
    sim.delay().delay_ms(20);
    sim.reset().set_low().unwrap();
    sim.delay().delay_us(10);
    sim.reset().set_high().unwrap();
    send(&sim, "A5; AF");
    let short = Violation::ResetTooShort {
        actual: Duration::from_nanos(10_200),
        minimum: Duration::from_micros(100),
    };
    assert_eq!(sim.violations(), [short, too_early(0xA5, 300)]);
    assert_eq!(sim.picture().pixel(0, 0), WHITE);
}

#[test]
fn an_unplugged_module_is_silent_and_comes_back_freshly_powered() {
    let sim = lit(Panel::Ssd1327_128x128);
    sim.unplug();
    assert_eq!(sim.i2c().write(0x3C, &[0, 0xAF]), Err(Error::NackAddress));
    send(&sim, "A5; AF");
    assert!(sim.state().went_dark && points(&sim).is_empty());
    assert_eq!((sim.words(), sim.violations()), (vec![], vec![]));

    sim.plug_in();
    assert_eq!(sim.register(0xA0), None);
    send(&sim, "AF");
    assert!(points(&sim).len() > 10_000);
    assert_eq!(
        sim.violations(),
        [too_early(0xAF, 300), Violation::UnwrittenRamShown]
    );
    sim.plug_in();
    assert!(sim.state().lit);
}

#[test]
fn a_supervisor_holds_reset_after_each_power_up() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    sim.hold_reset(Duration::from_millis(280));
    for _ in 0..2 {
        sim.delay().delay_ms(279);
        assert_eq!(sim.i2c().write(0x3C, &[0, 0xE3]), Err(Error::NackAddress));
        send(&sim, "8D 14; A5; AF");
        assert!(!sim.state().lit);
        sim.delay().delay_ms(1);
        sim.i2c().write(0x3C, &bytes("00 8D 14 A5 AF")).unwrap();
        assert!(sim.state().lit);
        assert_eq!(sim.take_violations(), [Violation::TrafficDuringReset]);
        sim.unplug();
        sim.plug_in();
    }
}

#[test]
fn watching_finds_flashes_old_pictures_and_noise() {
    let sim = lit(Panel::Ssd1306_128x64);
    data(&sim, &[0x01]);
    send(&sim, "AE");
    sim.watch_glass();
    send(&sim, "AF; A7; A6; 21 00 7F");
    data(&sim, &[0x03, 0x03]);
    sim.unplug();
    let lit_pixels = |picture: &Picture| picture.pixels().iter().filter(|&&p| p != BLACK).count();
    let counts: Vec<_> = sim.pictures_shown().iter().map(lit_pixels).collect();
    assert_eq!(
        (counts, sim.showed_noise()),
        (vec![0, 1, 8191, 1, 4, 0], false)
    );

    // Only the hidden half of RAM is noise, until the start line moves.
    sim.plug_in();
    send(&sim, "8D 14; 20 00; A8 1F");
    data(&sim, &[0; 512]);
    send(&sim, "AF");
    assert!(!sim.showed_noise());
    send(&sim, "48; 40");
    assert!(sim.showed_noise() && points(&sim).is_empty());
    sim.watch_glass();
    assert_eq!((sim.pictures_shown().len(), sim.showed_noise()), (1, false));
}

#[test]
fn the_ssd1322_keeps_its_ram_with_the_regulator_off() {
    let sim = lit(Panel::Ssd1322_256x64);
    send(&sim, "15 1C 5B; 5C F0 00; AE; AB 00");
    assert!(!sim.state().regulator);
    send(&sim, "AB 01; AF");
    assert_eq!((points(&sim), sim.violations()), (vec![(0, 0)], vec![]));
}
