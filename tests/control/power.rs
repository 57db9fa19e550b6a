//! Start-up, sleep and power-off, in the datasheets' order.

use std::{cell::RefCell, convert::Infallible, time::Duration};

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use ssd13xx::{
    Display, Error, Refusal,
    bus::{self, SpiError},
    chip::{
        Brightness, Controller, Drive, Gpio, HasGpio, HasPump, Ssd1306, Toggle, sh1106, sh1107,
        ssd1306, ssd1315,
    },
    panel::{self, Color, Dots, Panel, Wiring},
};
use ssd13xx_sim::{Chip, Error as Fault, Glass, Line, Sim, Supply, Switch, bus::Pin};

use crate::support::{
    OnSpi, Reference, UPRIGHT, at_every_write, commands, noise, rectangle, refusal, showing, spi,
    started,
};

const MS: Duration = Duration::from_millis(1);
const MONO: ssd13xx_sim::Panel = ssd13xx_sim::Panel::Ssd1306_128x64;

/// When a pin was set, and how much had been sent by then.
type Edges = RefCell<Vec<(Duration, ssd13xx_sim::Traffic)>>;

struct Probe<'a>(Pin, &'a Sim, &'a Edges);

impl ErrorType for Probe<'_> {
    type Error = Infallible;
}

impl OutputPin for Probe<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, level: PinState) -> Result<(), Infallible> {
        self.0.set_state(level).unwrap();
        self.2.borrow_mut().push((self.1.now(), self.1.traffic()));
        Ok(())
    }
}

fn last_sent(sim: &Sim, opcode: u8) -> Duration {
    let mut commands = sim.commands().into_iter();
    commands.rfind(|sent| sent.opcode == opcode).unwrap().time
}

fn on_i2c(sim: &Sim) -> Display<bus::I2c<ssd13xx_sim::bus::I2c>, panel::Ssd1306_128x64> {
    Display::new(bus::I2c::new(sim.i2c()), panel::Ssd1306_128x64)
}

#[test]
fn pins_of_either_polarity_follow_the_datasheets_order_and_waits() {
    fn check<P: OnSpi>(panel: P) {
        for (switch, on) in [
            (Switch::PinActiveHigh, PinState::High),
            (Switch::PinActiveLow, PinState::Low),
        ] {
            let sim = Sim::new(Glass::from(P::GLASS).with_switch(switch));
            let (delay, edges) = (&mut sim.delay(), Edges::default());
            let mut display = Display::new(spi(&sim), panel)
                .with_reset_pin(sim.reset())
                .with_supply_pin(Probe(sim.supply(), &sim, &edges), on);
            display.init(delay).unwrap();
            let (rose, traffic) = edges.take()[0];
            assert!(sim.state().was_reset && sim.state().lit);
            assert!(last_sent(&sim, 0xAE) < rose);
            assert_eq!(traffic.ram_bytes, sim.traffic().ram_bytes);
            assert!(last_sent(&sim, 0xAF) >= rose + 100 * MS);

            display.sleep(delay).unwrap();
            assert!(!sim.state().supply_on);
            display.wake(delay).unwrap();
            assert!(last_sent(&sim, 0xAF) >= edges.take()[1].0 + 100 * MS);
            Reference::<Color<P>>::upright(&sim).assert_shown_cleanly(&sim);

            display.power_off(delay).unwrap();
            let (fell, _) = edges.take()[0];
            let discharge = u32::from(sim.glass().chip() == Chip::Ssd1353) * 100 * MS;
            assert!(fell >= last_sent(&sim, 0xAE) + discharge);
            assert!(sim.now() >= fell + 100 * MS && !sim.state().supply_on);
            assert_eq!(
                refusal(&sim, || display.wake(delay)),
                Refusal::NotInitialized
            );
            display.init(delay).unwrap();
            assert!(sim.state().lit);
            assert_eq!(sim.violations(), []);
        }
    }
    for_each_chip!(check);
}

#[test]
fn the_chips_own_gpio_switches_the_supply() {
    fn check<P: OnSpi<Chip: HasGpio>>(panel: P, pin: Gpio, switch: Switch) {
        let sim = Sim::new(Glass::from(P::GLASS).with_switch(switch));
        let delay = &mut sim.delay();
        let mut display = Display::new(spi(&sim), panel).with_supply_gpio(pin, PinState::High);
        let gpio = match sim.glass().chip() {
            Chip::Ssd1309 => 0xDC,
            Chip::Ssd1322 | Chip::Ssd1327 | Chip::Ssd1351 => 0xB5,
            chip => panic!("which opcode sets the pins of {chip:?}?"),
        };
        display.init(delay).unwrap();
        assert!(last_sent(&sim, 0xAF) >= last_sent(&sim, gpio) + 100 * MS);
        display.recover(delay).unwrap();
        assert!(sim.state().lit && !sim.state().went_dark);
        let mut display = display.buffered();
        // A loss of power resets the GPIO, so the supply must rise again.
        sim.unplug();
        sim.plug_in();
        sim.advance(std::time::Duration::from_secs(1));
        display.recover(delay).unwrap();
        assert!(last_sent(&sim, 0xAF) >= last_sent(&sim, gpio) + 100 * MS);
        display.sleep(delay).unwrap();
        assert!(!sim.state().supply_on);
        display.wake(delay).unwrap();
        assert!(last_sent(&sim, 0xAF) >= last_sent(&sim, gpio) + 100 * MS);
        assert!(sim.state().lit);
        display.power_off(delay).unwrap();
        assert!(!sim.state().supply_on);
        assert_eq!(sim.violations(), []);
    }
    check(panel::Ssd1309_128x64, Gpio::Gpio0, Switch::Gpio0);
    check(panel::Ssd1322_256x64, Gpio::Gpio1, Switch::Gpio1);
    check(panel::Ssd1327_128x128, Gpio::Gpio0, Switch::Gpio0);
    check(panel::Ssd1351_128x128, Gpio::Gpio0, Switch::Gpio0);
    check(panel::Ssd1351_128x128, Gpio::Gpio1, Switch::Gpio1);
}

#[test]
fn the_panel_lights_on_black_and_never_on_snow() {
    fn check<P: OnSpi>(panel: P) {
        // The emulator's RAM starts as noise, and showing any of that is a violation.
        let (sim, _, black) = started(panel, UPRIGHT);
        assert!(sim.state().lit);
        let lightings = commands(&sim).into_iter().filter(|sent| sent == &[0xAF]);
        assert_eq!(lightings.count(), 1);
        black.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
    for_panels!(check: Ssd1306_72x40, Ssd1327_96x96, Ssd1351_96x96);
}

#[test]
fn a_display_that_is_slow_to_power_up_starts_with_the_default_wait() {
    let sim = Sim::new(MONO);
    sim.nack_until(10 * MS);
    on_i2c(&sim).init(&mut sim.delay()).unwrap();
    assert!(sim.state().lit);
}

#[test]
fn the_startup_wait_is_a_setting_and_init_can_be_retried() {
    let sim = Sim::new(MONO);
    sim.nack_until(10 * MS);
    let mut display = on_i2c(&sim).with_startup_wait_ms(5);
    let failure = display.init(&mut sim.delay());
    assert_eq!(failure, Err(Error::Bus(Fault::NackAddress)));
    assert_eq!(refusal(&sim, || display.turn_on()), Refusal::NotInitialized);
    display.init(&mut sim.delay()).unwrap();
    Reference::<BinaryColor>::upright(&sim).assert_shown_cleanly(&sim);
}

/// The times are the emulator's own, so they are the same on every run.
#[test]
fn init_takes_as_long_as_the_manual_says() {
    fn milliseconds<P: OnSpi>(panel: P) -> u128 {
        let sim = Sim::new(P::GLASS);
        sim.set_clock_hz(4_000_000);
        Display::new(spi(&sim), panel)
            .init(&mut sim.delay())
            .unwrap();
        sim.now().as_millis()
    }
    let row = format!(
        "| On SPI at 4 MHz | {} | {} | {} | {} |",
        milliseconds(panel::Ssd1306_128x64),
        milliseconds(panel::Sh1106_128x64),
        milliseconds(panel::Ssd1327_128x128),
        milliseconds(panel::Ssd1351_128x128),
    );
    let manual = include_str!("../../docs/control.md");
    assert!(manual.contains(&row), "docs/control.md should have: {row}");
}

#[test]
fn the_reset_pulse_and_its_wait_end_before_the_first_byte() {
    let (sim, edges) = (Sim::new(MONO), Edges::default());
    let mut display = on_i2c(&sim).with_reset_pin(Probe(sim.reset(), &sim, &edges));
    display.init(&mut sim.delay()).unwrap();
    let [(fell, _), (rose, traffic)] = edges.take()[..] else {
        panic!("RES# must fall and rise once");
    };
    assert_eq!(traffic.bytes, 0);
    assert!(rose >= fell + 10 * MS && sim.commands()[0].time >= rose + 10 * MS);
    assert_eq!(sim.violations(), []);
}

#[test]
fn with_no_display_init_fails_at_the_first_write_and_the_bus_comes_back() {
    let sim = Sim::new(MONO);
    sim.nack_always();
    let mut display = on_i2c(&sim);
    let failure = display.init(&mut sim.delay());
    assert_eq!(failure, Err(Error::Bus(Fault::NackAddress)));
    assert!(sim.traffic().writes == 1 && sim.now() < 305 * MS);

    sim.clear_faults();
    let mut display = Display::new(display.release().0, panel::Ssd1306_128x64);
    display.init(&mut sim.delay()).unwrap();
    assert!(sim.state().lit);
}

#[test]
fn each_failure_names_its_wire_and_keeps_the_hals_error() {
    let sim = Sim::new(MONO);
    let delay = &mut sim.delay();
    let mut display = Display::new(spi(&sim), panel::Ssd1306_128x64)
        .with_reset_pin(sim.reset())
        .with_supply_pin(sim.supply(), PinState::High);
    sim.fail_write(1, 0, Fault::Overrun);
    let overrun = Error::Bus(SpiError::Spi(Fault::Overrun));
    assert_eq!(display.init(delay), Err(overrun));
    for (line, nth, error) in [
        (Line::Dc, 0, Error::Bus(SpiError::Dc(Fault::Pin(Line::Dc)))),
        (Line::Reset, 0, Error::Reset(Fault::Pin(Line::Reset))),
        (Line::Reset, 1, Error::Reset(Fault::Pin(Line::Reset))),
        (Line::Supply, 0, Error::Supply(Fault::Pin(Line::Supply))),
    ] {
        sim.fail_pin(line, nth);
        assert_eq!(display.init(delay), Err(error));
    }
    display.init(delay).unwrap();
    assert!(sim.state().lit);
    assert_eq!(sim.violations(), []);
}

#[test]
fn glass_with_no_reference_resistor_gets_the_internal_current_before_it_lights() {
    struct Custom;

    impl Panel for Custom {
        type Chip = Ssd1306;
        type Format = BinaryColor;
        type Size = Dots<128, 64>;
        const WIRING: Wiring = Ssd1306::WIRING;
        const DRIVE: Drive<Ssd1306> =
            Ssd1306::drive(&[ssd1306::Command::Iref(ssd1306::Iref::InternalHigh)]);
    }

    let custom = Sim::new(MONO);
    let mut display = Display::new(spi(&custom), Custom);
    display.init(&mut custom.delay()).unwrap();
    let (preset, mut display, _) = started(panel::Ssd1306_72x40, UPRIGHT);
    for sim in [&custom, &preset] {
        assert_eq!(sim.register(0xAD), Some(vec![0x30]));
        assert!(last_sent(sim, 0xAD) < last_sent(sim, 0xAF));
    }
    let area = rectangle(0, 0, 72, 8);
    display.fill_window(&area, BinaryColor::On).unwrap();
    assert_eq!(preset.register(0x21), Some(vec![28, 99]));
    let (ordinary, ..) = started(panel::Ssd1306_128x64, UPRIGHT);
    assert_eq!(ordinary.register(0xAD), None);
}

#[test]
fn with_an_external_supply_the_pump_is_never_on_even_after_a_broken_write() {
    at_every_write(|arm| {
        let sim = Sim::new(Glass::from(MONO).with_supply(Supply::External));
        let delay = &mut sim.delay();
        let mut display = on_i2c(&sim).with_external_supply();
        arm(&sim);
        let mut cycle = || {
            display.init(delay)?;
            display.set_brightness(Brightness::FULL)?;
            display.sleep(delay)?;
            display.wake(delay)?;
            display.recover(delay)?;
            display.attach(delay)
        };
        let failed = cycle().is_err();
        sim.clear_faults();
        cycle().unwrap();
        let pump = ssd1306::Command::ChargePump(ssd1306::ChargePump::Volts7_5);
        let refused = refusal(&sim, || display.send(pump, delay));
        assert!(refused.to_string().contains("external supply"));
        let pump_on = ssd13xx_sim::Violation::PumpOnExternalSupply;
        assert!(sim.state().lit && !sim.violations().contains(&pump_on));
        failed
    });
}

#[test]
fn every_other_pump_stays_off_with_an_external_supply() {
    fn check<P: OnSpi<Chip: HasPump>>(panel: P, pump_on: <P::Chip as Controller>::Command) {
        let sim = Sim::new(Glass::from(P::GLASS).with_supply(Supply::External));
        let delay = &mut sim.delay();
        let mut display = Display::new(spi(&sim), panel).with_external_supply();
        display.init(delay).unwrap();
        display.sleep(delay).unwrap();
        display.wake(delay).unwrap();
        display.recover(delay).unwrap();
        let refused = refusal(&sim, || display.send(pump_on, delay));
        assert!(refused.to_string().contains("external supply"));
        assert!(sim.state().lit && !sim.state().charge_pump);
        assert_eq!(sim.violations(), []);
    }
    let pump = ssd1315::ChargePump::Volts9;
    check(panel::Ssd1315_128x64, ssd1315::Command::ChargePump(pump));
    check(
        panel::Sh1106_128x64,
        sh1106::Command::ChargePump(Toggle::On),
    );
    let converter = sh1107::Command::Converter {
        state: Toggle::On,
        frequency: 5,
    };
    check(panel::Sh1107_128x128, converter);
}

#[test]
fn the_sh1106s_pump_changes_only_in_the_dark_and_gets_time_to_rise() {
    let (sim, mut display, reference) = showing(panel::Sh1106_128x64, UPRIGHT);
    let (delay, pump) = (&mut sim.delay(), sh1106::Command::ChargePump);
    let refused = refusal(&sim, || display.send(pump(Toggle::Off), delay));
    assert!(refused.to_string().contains("call `turn_off`"));
    display.turn_off().unwrap();
    display.send(pump(Toggle::Off), delay).unwrap();
    assert_eq!(sim.register(0xAD), Some(vec![0x8A]));
    display.send(pump(Toggle::On), delay).unwrap();
    display.turn_on().unwrap();
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn the_sh_chips_are_left_alone_while_their_supply_starts() {
    fn check<P: OnSpi>(panel: P, before: std::ops::Range<u32>, after: u32) {
        let sim = P::sim();
        let (delay, mut display) = (&mut sim.delay(), Display::new(spi(&sim), panel).buffered());
        for call in [Display::init, Display::wake] {
            call(&mut display, delay).unwrap();
            let (armed, lit) = (last_sent(&sim, 0xAD), last_sent(&sim, 0xAF));
            assert!((before.start * MS..before.end * MS).contains(&(lit - armed)));
            assert!(sim.now() >= lit + after * MS);
            display.sleep(delay).unwrap();
        }
        assert_eq!(sim.violations(), []);
    }
    check(panel::Sh1106_128x64, 100..120, 150);
    check(panel::Sh1107_128x128, 0..20, 100);
}

#[test]
fn sleep_stops_the_pump_or_regulator_and_wake_brings_the_picture_back() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        let delay = &mut sim.delay();
        display.wake(delay).unwrap();
        assert_eq!(sim.traffic().bytes, 0);
        for _ in 0..2 {
            display.sleep(delay).unwrap();
        }
        let state = sim.state();
        let has_regulator = matches!(
            sim.glass().chip(),
            Chip::Ssd1322 | Chip::Ssd1327 | Chip::Ssd1351
        );
        assert!(!state.display_on && !state.charge_pump);
        assert_eq!(state.regulator, !has_regulator);
        assert_eq!(refusal(&sim, || display.flush()), Refusal::Asleep);
        assert_eq!(refusal(&sim, || display.turn_on()), Refusal::Asleep);
        assert_eq!(refusal(&sim, || display.recover(delay)), Refusal::Asleep);
        display.wake(delay).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
}

#[test]
fn the_grey_chips_keep_their_ram_in_sleep_with_the_regulator_off() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = started(panel, UPRIGHT);
        let (screen, colors) = (display.bounding_box(), noise(1));
        display.write_window(&screen, colors.clone()).unwrap();
        reference.fill_contiguous(&screen, colors).unwrap();
        display.sleep(&mut sim.delay()).unwrap();
        assert!(!sim.state().regulator && !sim.state().lit);

        sim.reset_traffic();
        display.wake(&mut sim.delay()).unwrap();
        assert_eq!(sim.traffic().ram_bytes, 0);
        reference.assert_shown_cleanly(&sim);
    }
    for_panels!(check: Ssd1322_256x64, Ssd1327_128x128);
}
