//! What is round the chip: odd boards, odd HALs, other devices and other clocks.

mod common;

use std::{
    pin::pin,
    sync::{Arc, Mutex},
    task::{Context, Poll, Waker},
    time::Duration,
};

use common::*;
use embedded_hal::{
    digital::OutputPin,
    i2c::{Error as _, ErrorKind, I2c},
};
use ssd13xx_sim::{Error, Panel, Sim, Violation};

const MS: Duration = Duration::from_millis(1);
const NOP: &[u8] = &[0x00, 0xE3];

#[test]
fn a_board_may_drop_off_the_bus_while_its_pump_starts() {
    let sim = lit(Panel::Sh1106_128x64);
    sim.nack_after_display_on(150 * MS);
    sim.advance(150 * MS);
    let mut i2c = sim.i2c();
    // Only a sleeping chip starts its pump.
    i2c.write(0x3C, &[0x00, 0xAF]).unwrap();
    i2c.write(0x3C, &[0x00, 0xAE, 0xAF]).unwrap();
    sim.advance(149 * MS);
    assert_eq!(i2c.write(0x3C, NOP), Err(Error::NackAddress));
    sim.advance(MS);
    assert_eq!((i2c.write(0x3C, NOP), sim.violations()), (Ok(()), vec![]));
}

#[test]
fn a_capacitor_on_reset_swallows_a_short_pulse_and_ends_a_long_one_late() {
    let early = vec![Violation::TrafficDuringReset];
    for (low, after, was_reset, expected) in [
        (MS / 10, 10 * MS, false, vec![]),
        (10 * MS, MS, true, early),
        (10 * MS, 10 * MS, true, vec![]),
    ] {
        let sim = powered(Panel::Ssd1306_128x64);
        sim.set_reset_lag(5 * MS);
        sim.reset().set_low().unwrap();
        sim.advance(low);
        sim.reset().set_high().unwrap();
        sim.advance(after);
        send(&sim, "E3");
        assert_eq!(
            (sim.state().was_reset, sim.violations()),
            (was_reset, expected)
        );
    }
}

#[test]
fn a_hal_may_not_say_that_an_error_is_a_nack() {
    let sim = powered(Panel::Sh1106_128x64);
    sim.set_nack_error(Error::Other);
    let mut i2c = sim.i2c();
    let errors = [i2c.write(0x3D, NOP), i2c.read(0x3D, &mut [0])];
    assert_eq!(errors.map(|e| e.unwrap_err().kind()), [ErrorKind::Other; 2]);
    assert_eq!(i2c.write(0x3C, NOP), Ok(()));
}

#[test]
fn other_devices_on_the_bus_get_their_own_traffic_and_give_their_own_errors() {
    let [sim, second, third] = [(); 3].map(|()| powered(Panel::Sh1106_128x64));
    second.set_i2c_address(0x48);
    third.set_i2c_address(0x76);
    third.fail_write(0, 0, Error::Overrun);
    let bus = sim.i2c().with_device(0x48, second.i2c());
    let mut bus = bus.with_device(0x76, third.i2c());
    let expected = [Ok(()), Ok(()), Err(Error::Overrun), Err(Error::NackAddress)];
    let addresses = [0x3C, 0x48, 0x76, 0x20];
    assert_eq!(addresses.map(|address| bus.write(address, NOP)), expected);

    for address in [0x3C, 0x48, 0x48] {
        let write = pin!(embedded_hal_async::i2c::I2c::write(&mut bus, address, NOP));
        let mut context = Context::from_waker(Waker::noop());
        assert_eq!(write.poll(&mut context), Poll::Ready(Ok(())));
    }
    assert_eq!([sim, second, third].map(|sim| sim.words().len()), [2, 3, 0]);
}

#[test]
fn waits_on_the_firmwares_own_clock_count_once_it_is_followed() {
    let wait = 300 * MS;
    let early = vec![Violation::CommandTooEarly { opcode: 0xAE, wait }];
    for (waited, expected) in [(wait - MS, early), (wait, vec![])] {
        let clock = Arc::new(Mutex::new(Duration::from_secs(7)));
        let (sim, reader) = (Sim::new(Panel::Ssd1327_128x128), clock.clone());
        sim.follow_clock(move || *reader.lock().unwrap());
        *clock.lock().unwrap() += waited;
        assert_eq!(sim.now(), waited);
        send(&sim, "AE");
        assert_eq!(sim.violations(), expected);
    }
}
