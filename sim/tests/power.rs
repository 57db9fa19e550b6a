//! Reset, supplies and their waits.

mod common;

use std::time::Duration;

use common::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use ssd13xx_sim::{Glass, Panel, Sim, Supply, Switch, Violation};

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
    sim.delay().delay_us(2);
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
