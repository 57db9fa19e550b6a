//! Power, settings, commands and reading.

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use super::{Display, Outcome};
use crate::{
    Error, Mirror, Rotation, Scroll,
    bus::cost::Async,
    bus::{AsyncBus, ReadBus},
    chip::{
        Brightness, Controller, Gamma, Gpio, GpioMode, HasDimMode, HasGamma, HasGpio, HasLock,
        HasStatus, Output, sealed::Encode, ssd1306::Status,
    },
    command::restore::Waiting,
    command::{
        encoded::{encode, lock},
        opcode::{DISPLAY_OFF, DISPLAY_ON},
    },
    driver::{
        mode::Mode,
        read::{self, Reading},
    },
    orientation::Orientation,
    panel::Panel,
};

impl<B: AsyncBus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// See the blocking [`init`](crate::Display::init).
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run_async(&mut self.driver.init(), delay).await
    }

    /// See the blocking [`attach`](crate::Display::attach).
    pub async fn attach(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run_async(&mut self.driver.attach(), delay).await
    }

    /// See the blocking [`recover`](crate::Display::recover).
    pub async fn recover(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run_async(&mut self.driver.recover::<Async<B>>()?, delay)
            .await
    }

    /// See the blocking [`sleep`](crate::Display::sleep).
    pub async fn sleep(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run_async(&mut self.driver.sleep()?, delay).await
    }

    /// See the blocking [`wake`](crate::Display::wake).
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run_async(&mut self.driver.wake::<Async<B>>()?, delay)
            .await
    }

    /// See the blocking [`power_off`](crate::Display::power_off).
    pub async fn power_off(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run_async(&mut self.driver.power_off(), delay).await
    }

    /// See the blocking [`turn_on`](crate::Display::turn_on).
    pub async fn turn_on(&mut self) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_light(DISPLAY_ON)?)
            .await
    }

    /// See the blocking [`turn_off`](crate::Display::turn_off).
    pub async fn turn_off(&mut self) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_light(DISPLAY_OFF)?)
            .await
    }

    /// See the blocking [`set_brightness`](crate::Display::set_brightness).
    pub async fn set_brightness(&mut self, brightness: Brightness) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_brightness(brightness)?)
            .await
    }

    /// See the blocking [`set_output`](crate::Display::set_output).
    pub async fn set_output(&mut self, output: Output) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_output(output)?)
            .await
    }

    /// See the blocking [`set_clock`](crate::Display::set_clock).
    pub async fn set_clock(&mut self, oscillator: u8, divider: u16) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_clock(oscillator, divider)?)
            .await
    }

    /// See the blocking [`set_gamma`](crate::Display::set_gamma).
    pub async fn set_gamma(&mut self, gamma: Gamma<'_>) -> Outcome<B, R, S>
    where
        P::Chip: HasGamma,
    {
        self.io.send_async(&mut self.driver.set_gamma(gamma)?).await
    }

    /// See the blocking [`set_gpio`](crate::Display::set_gpio).
    pub async fn set_gpio(&mut self, pin: Gpio, mode: GpioMode) -> Outcome<B, R, S>
    where
        P::Chip: HasGpio,
    {
        self.io
            .send_async(&mut self.driver.set_gpio(pin, mode)?)
            .await
    }

    /// See the blocking [`lock`](crate::Display::lock).
    pub async fn lock(&mut self) -> Outcome<B, R, S>
    where
        P::Chip: HasLock,
    {
        self.io
            .send_async(&mut self.driver.send(lock(1), Waiting::Impossible)?)
            .await
    }

    /// See the blocking [`unlock`](crate::Display::unlock).
    pub async fn unlock(&mut self) -> Outcome<B, R, S>
    where
        P::Chip: HasLock,
    {
        self.io
            .send_async(&mut self.driver.send(lock(0), Waiting::Impossible)?)
            .await
    }

    /// See the blocking [`set_rotation`](crate::Display::set_rotation).
    pub async fn set_rotation(&mut self, rotation: Rotation) -> Outcome<B, R, S> {
        let orientation = Orientation {
            rotation,
            ..self.orientation()
        };
        self.io
            .send_async(&mut self.driver.set_orientation(orientation)?)
            .await
    }

    /// See the blocking [`set_mirror`](crate::Display::set_mirror).
    pub async fn set_mirror(&mut self, mirror: Mirror) -> Outcome<B, R, S> {
        let orientation = Orientation {
            mirror,
            ..self.orientation()
        };
        self.io
            .send_async(&mut self.driver.set_orientation(orientation)?)
            .await
    }

    /// See the blocking [`start_scroll`](crate::Display::start_scroll).
    pub async fn start_scroll(
        &mut self,
        scroll: Scroll,
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io
            .run_async(&mut self.driver.start_scroll::<Async<B>>(scroll)?, delay)
            .await
    }

    /// See the blocking [`stop_scroll`](crate::Display::stop_scroll).
    pub async fn stop_scroll(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run_async(&mut self.driver.stop_scroll::<Async<B>>()?, delay)
            .await
    }

    /// See the blocking [`send`](crate::Display::send).
    pub async fn send(
        &mut self,
        command: <P::Chip as Controller>::Command,
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io
            .run_async(
                &mut self.driver.send(command.encode(), Waiting::Possible)?,
                delay,
            )
            .await
    }

    /// See the blocking [`send_raw`](crate::Display::send_raw).
    pub async fn send_raw(
        &mut self,
        opcode: u8,
        arguments: &[u8],
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io
            .run_async(
                &mut self
                    .driver
                    .send(encode(opcode, arguments), Waiting::Possible)?,
                delay,
            )
            .await
    }

    /// See the blocking [`send_data`](crate::Display::send_data).
    pub async fn send_data(&mut self, bytes: &[u8]) -> Outcome<B, R, S> {
        self.io.send_async(&mut self.driver.send_data(bytes)?).await
    }

    /// See the blocking [`read_window_bytes`](crate::Display::read_window_bytes).
    pub async fn read_window_bytes(
        &mut self,
        area: &Rectangle,
        bytes: &mut [u8],
    ) -> Outcome<B, R, S>
    where
        B: ReadBus<Error = <B as AsyncBus>::Error>,
    {
        let mut reading = Reading::new(&self.driver.state, area, bytes)?;
        read::probe(&mut self.io.bus).map_err(Error::Bus)?;
        while let Some(mut task) = reading.open(&mut self.driver.state) {
            self.io.send_async(&mut task).await?;
            reading
                .receive::<P, B>(&mut self.io.bus)
                .map_err(Error::Bus)?;
        }
        Ok(())
    }
}

impl<B: AsyncBus, P: Panel<Chip: HasStatus>, M: Mode, R: OutputPin, S: OutputPin>
    Display<B, P, M, R, S>
{
    /// See the blocking [`read_status`](crate::Display::read_status).
    pub async fn read_status(&mut self) -> Outcome<B, R, S, Status>
    where
        B: ReadBus<Error = <B as AsyncBus>::Error>,
    {
        read::status(&mut self.io.bus).map_err(Error::Bus)
    }
}

impl<B: AsyncBus, P: Panel<Chip: HasDimMode>, M: Mode, R: OutputPin, S: OutputPin>
    Display<B, P, M, R, S>
{
    /// See the blocking [`turn_on_dim`](crate::Display::turn_on_dim).
    pub async fn turn_on_dim(&mut self, brightness: Brightness) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.turn_on_dim(brightness)?)
            .await
    }
}
