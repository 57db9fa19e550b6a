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

/// # Power, settings and commands
impl<B: AsyncBus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Takes over a panel that is already lit, in place of [`init`](Self::init).
    ///
    /// The blocking [`attach`](crate::Display::attach) has the details.
    pub async fn attach(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run_async(&mut self.driver.attach(), delay).await
    }

    /// Sets every register and sends the whole frame, in case noise has changed them.
    ///
    /// The blocking [`recover`](crate::Display::recover) has the details.
    pub async fn recover(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run_async(&mut self.driver.recover::<Async<B>>(), delay)
            .await
    }

    /// Turns off the panel, its supply, and the pump or regulator. The picture is kept.
    ///
    /// The blocking [`sleep`](crate::Display::sleep) has the details.
    pub async fn sleep(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run_async(&mut self.driver.sleep(), delay).await
    }

    /// Turns the panel on again after [`sleep`](Self::sleep).
    ///
    /// The blocking [`wake`](crate::Display::wake) has the details.
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run_async(&mut self.driver.wake::<Async<B>>(), delay)
            .await
    }

    /// Shuts the panel down, so that you can remove the logic supply.
    ///
    /// The blocking [`power_off`](crate::Display::power_off) has the details.
    pub async fn power_off(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run_async(&mut self.driver.power_off(), delay).await
    }

    /// Lights the panel, and ends any dim mode.
    ///
    /// The blocking [`turn_on`](crate::Display::turn_on) has the details.
    pub async fn turn_on(&mut self) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_light(DISPLAY_ON))
            .await
    }

    /// Makes the panel dark. Its supplies stay on, and you can still draw on it.
    ///
    /// The blocking [`turn_off`](crate::Display::turn_off) has the details.
    pub async fn turn_off(&mut self) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_light(DISPLAY_OFF))
            .await
    }

    /// Sets the brightness, as a share of what the panel is rated for.
    ///
    /// The blocking [`set_brightness`](crate::Display::set_brightness) has the details.
    pub async fn set_brightness(&mut self, brightness: Brightness) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_brightness(brightness))
            .await
    }

    /// Shows the picture as it is or inverted, or turns every pixel on or off.
    ///
    /// The blocking [`set_output`](crate::Display::set_output) has the details.
    pub async fn set_output(&mut self, output: Output) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_output(output))
            .await
    }

    /// Sets the frame rate, from the oscillator's setting and a divider.
    ///
    /// The blocking [`set_clock`](crate::Display::set_clock) has the details.
    pub async fn set_clock(&mut self, oscillator: u8, divider: u16) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.set_clock(oscillator, divider))
            .await
    }

    /// Sets how much light each grey or colour level gives.
    ///
    /// The blocking [`set_gamma`](crate::Display::set_gamma) has the details.
    pub async fn set_gamma(&mut self, gamma: Gamma<'_>) -> Outcome<B, R, S>
    where
        P::Chip: HasGamma,
    {
        self.io.send_async(&mut self.driver.set_gamma(gamma)).await
    }

    /// Sets one of the controller's own pins.
    ///
    /// The blocking [`set_gpio`](crate::Display::set_gpio) has the details.
    pub async fn set_gpio(&mut self, pin: Gpio, mode: GpioMode) -> Outcome<B, R, S>
    where
        P::Chip: HasGpio,
    {
        self.io
            .send_async(&mut self.driver.set_gpio(pin, mode))
            .await
    }

    /// Makes the controller ignore its bus, and any noise on it, until [`unlock`](Self::unlock).
    ///
    /// The blocking [`lock`](crate::Display::lock) has the details.
    pub async fn lock(&mut self) -> Outcome<B, R, S>
    where
        P::Chip: HasLock,
    {
        self.io
            .send_async(&mut self.driver.send(lock(1), Waiting::Impossible))
            .await
    }

    /// Makes the controller accept commands again after [`lock`](Self::lock).
    ///
    /// The blocking [`unlock`](crate::Display::unlock) has the details.
    pub async fn unlock(&mut self) -> Outcome<B, R, S>
    where
        P::Chip: HasLock,
    {
        self.io
            .send_async(&mut self.driver.send(lock(0), Waiting::Impossible))
            .await
    }

    /// Turns the picture.
    ///
    /// The blocking [`set_rotation`](crate::Display::set_rotation) has the details.
    pub async fn set_rotation(&mut self, rotation: Rotation) -> Outcome<B, R, S> {
        let orientation = Orientation::new(rotation, self.mirror());
        self.io
            .send_async(&mut self.driver.set_orientation(orientation))
            .await
    }

    /// Mirrors the picture.
    ///
    /// The blocking [`set_mirror`](crate::Display::set_mirror) has the details.
    pub async fn set_mirror(&mut self, mirror: Mirror) -> Outcome<B, R, S> {
        let orientation = Orientation::new(self.rotation(), mirror);
        self.io
            .send_async(&mut self.driver.set_orientation(orientation))
            .await
    }

    /// Makes the controller scroll the picture by itself, until [`stop_scroll`](Self::stop_scroll).
    ///
    /// The blocking [`start_scroll`](crate::Display::start_scroll) has the details.
    pub async fn start_scroll(
        &mut self,
        scroll: Scroll,
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io
            .run_async(&mut self.driver.start_scroll::<Async<B>>(scroll), delay)
            .await
    }

    /// Stops scrolling and sends the whole frame.
    ///
    /// The blocking [`stop_scroll`](crate::Display::stop_scroll) has the details.
    pub async fn stop_scroll(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run_async(&mut self.driver.stop_scroll::<Async<B>>(), delay)
            .await
    }

    /// Sends one of the controller's commands, and waits until the controller is ready again.
    ///
    /// The blocking [`send`](crate::Display::send) has the details.
    pub async fn send(
        &mut self,
        command: <P::Chip as Controller>::Command,
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io
            .run_async(
                &mut self.driver.send(command.encode(), Waiting::Possible),
                delay,
            )
            .await
    }

    /// Sends one command as bytes, and does not check its values.
    ///
    /// The blocking [`send_raw`](crate::Display::send_raw) has the details.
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
                    .send(encode(opcode, arguments), Waiting::Possible),
                delay,
            )
            .await
    }

    /// Writes packed pixels at the controller's current RAM address.
    ///
    /// The blocking [`send_data`](crate::Display::send_data) has the details.
    pub async fn send_data(&mut self, bytes: &[u8]) -> Outcome<B, R, S> {
        self.io.send_async(&mut self.driver.send_data(bytes)).await
    }

    /// Reads `area` from the controller's RAM into `bytes`.
    ///
    /// The blocking [`read_window_bytes`](crate::Display::read_window_bytes) has the details.
    pub async fn read_window_bytes(
        &mut self,
        area: &Rectangle,
        bytes: &mut [u8],
    ) -> Outcome<B, R, S>
    where
        B: ReadBus<Error = <B as AsyncBus>::Error>,
    {
        let mut reading = Reading::new(&self.driver.state, area, bytes)?;
        read::require_readable(&mut self.io.bus).map_err(Error::Bus)?;
        while let Some(task) = reading.open(&mut self.driver.state) {
            self.io.send_async(&mut Ok(task)).await?;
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
    /// Reads the controller's status byte.
    ///
    /// The blocking [`read_status`](crate::Display::read_status) has the details.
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
    /// Lights the panel in the controller's dim mode, until [`turn_on`](Self::turn_on).
    ///
    /// The blocking [`turn_on_dim`](crate::Display::turn_on_dim) has the details.
    pub async fn turn_on_dim(&mut self, brightness: Brightness) -> Outcome<B, R, S> {
        self.io
            .send_async(&mut self.driver.turn_on_dim(brightness))
            .await
    }
}
