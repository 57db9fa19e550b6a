//! A HAL that never panics, and that may fail or keep a future waiting at any call.

use core::{future::poll_fn, hint::black_box, task::Poll};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::{delay, digital, i2c, spi};
use ssd13xx::bus::parallel::{Direction, IoPin};

use crate::any;

/// Every peripheral in one.
#[derive(Clone, Copy)]
pub struct Hal;

fn attempt<E>(input: impl Sized, error: E) -> Result<(), E> {
    black_box(input);
    if any() { Err(error) } else { Ok(()) }
}

fn wait() -> impl Future<Output = ()> {
    poll_fn(|_| black_box(Poll::Pending))
}

impl digital::ErrorType for Hal {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for Hal {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        attempt(false, digital::ErrorKind::Other)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        attempt(true, digital::ErrorKind::Other)
    }
}

impl digital::InputPin for Hal {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        black_box(Ok(true))
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}

impl IoPin for Hal {
    fn set_direction(&mut self, direction: Direction) -> Result<(), Self::Error> {
        attempt(direction, digital::ErrorKind::Other)
    }
}

impl delay::DelayNs for Hal {
    fn delay_ns(&mut self, nanoseconds: u32) {
        black_box(nanoseconds);
    }
}

impl embedded_hal_async::delay::DelayNs for Hal {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        black_box(nanoseconds);
        wait().await;
    }
}

impl i2c::ErrorType for Hal {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Hal {
    fn transaction(&mut self, to: u8, parts: &mut [i2c::Operation]) -> Result<(), Self::Error> {
        attempt((to, parts), i2c::ErrorKind::Other)
    }
}

impl embedded_hal_async::i2c::I2c for Hal {
    async fn transaction(
        &mut self,
        to: u8,
        parts: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        wait().await;
        i2c::I2c::transaction(self, to, parts)
    }
}

impl spi::ErrorType for Hal {
    type Error = spi::ErrorKind;
}

impl<W: Copy + 'static> spi::SpiDevice<W> for Hal {
    fn transaction(&mut self, parts: &mut [spi::Operation<W>]) -> Result<(), Self::Error> {
        attempt(parts, spi::ErrorKind::Other)
    }
}

impl<W: Copy + 'static> embedded_hal_async::spi::SpiDevice<W> for Hal {
    async fn transaction(
        &mut self,
        parts: &mut [spi::Operation<'_, W>],
    ) -> Result<(), Self::Error> {
        wait().await;
        spi::SpiDevice::transaction(self, parts)
    }
}

impl WriteOnlyDataCommand for Hal {
    fn send_commands(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        WriteOnlyDataCommand::send_data(self, words)
    }

    fn send_data(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        attempt(words, DisplayError::BusWriteError)
    }
}

impl AsyncWriteOnlyDataCommand for Hal {
    async fn send_commands(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        AsyncWriteOnlyDataCommand::send_data(self, words).await
    }

    async fn send_data(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        wait().await;
        WriteOnlyDataCommand::send_data(self, words)
    }
}
