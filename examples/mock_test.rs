//! Unit-testing your own display code with embedded-hal-mock, which checks exact bytes and
//! returns the errors that you choose.
//!
//! `cargo test --example mock_test` runs the tests.

use std::convert::Infallible;

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use embedded_hal_mock::eh1::{
    delay::NoopDelay,
    i2c::{Mock, Transaction},
};
use ssd13xx::{Display, Error, bus, chip::Output, panel::Ssd1306_128x32};

type Screen<I> = Display<bus::I2c<I>, Ssd1306_128x32>;

/// The firmware's code. On a device with no display fitted, it fails at once.
fn start<I: I2c>(i2c: I) -> Result<Screen<I>, Error<I::Error>> {
    let mut screen = Display::new(bus::I2c::new(i2c), Ssd1306_128x32);
    screen.init(&mut NoopDelay)?;
    Ok(screen)
}

/// More of the firmware's code: an alarm inverts the screen and lights it.
fn raise_alarm<I: I2c>(screen: &mut Screen<I>) -> Result<(), Error<I::Error>> {
    screen.set_output(Output::Inverse)?;
    screen.turn_on()
}

/// Start-up bytes are the driver's business and may change, so record them rather than list them.
fn start_up_writes() -> Vec<(u8, Vec<u8>)> {
    struct Recorder(Vec<(u8, Vec<u8>)>);

    impl ErrorType for Recorder {
        type Error = Infallible;
    }

    impl I2c for Recorder {
        fn transaction(
            &mut self,
            address: u8,
            operations: &mut [Operation<'_>],
        ) -> Result<(), Infallible> {
            for operation in operations {
                if let Operation::Write(bytes) = operation {
                    self.0.push((address, bytes.to_vec()));
                }
            }
            Ok(())
        }
    }

    let mut recorder = Recorder(Vec::new());
    _ = start(&mut recorder).unwrap();
    recorder.0
}

fn check_the_alarm() {
    // Each write starts with the control byte for commands.
    let alarm = [(0x3C, vec![0x00, 0xA4, 0xA7]), (0x3C, vec![0x00, 0xAF])];
    let writes = start_up_writes().into_iter().chain(alarm);
    let expected: Vec<_> = writes
        .map(|(address, bytes)| Transaction::write(address, bytes))
        .collect();
    let mut i2c = Mock::new(&expected);

    raise_alarm(&mut start(&mut i2c).unwrap()).unwrap();
    i2c.done();
}

fn main() {
    check_the_alarm();
    println!("The alarm sent the expected bytes.");
}

#[test]
fn the_alarm_inverts_the_screen_and_lights_it() {
    check_the_alarm();
}

#[test]
fn a_missing_display_costs_one_write_and_gives_the_hals_error() {
    use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};

    let nack = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
    let (address, first) = start_up_writes().remove(0);
    let mut i2c = Mock::new(&[Transaction::write(address, first).with_error(nack)]);

    assert_eq!(start(&mut i2c).err(), Some(Error::Bus(nack)));
    i2c.done();
}
