//! The wires of a display, and the two loops that send steps down them.

use core::convert::Infallible;

use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin},
};

use crate::{
    Error,
    bus::Bus,
    command::{
        job::{Action, Job},
        queue::Queue,
        task::{Step, Task},
    },
    driver::mode::{Accelerator, NoAccelerator},
    panel::Panel,
};

/// Takes the place of a pin that is not connected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NoPin;

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl OutputPin for NoPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

pub struct Io<B, R, S> {
    pub bus: B,
    pub reset: R,
    pub supply: S,
}

pub type Failure<E, R, S> = Error<E, <R as ErrorType>::Error, <S as ErrorType>::Error>;

impl<B, R: OutputPin, S: OutputPin> Io<B, R, S> {
    #[inline]
    fn set_pin<E>(&mut self, action: Action) -> Result<(), Failure<E, R, S>> {
        match action {
            Action::Reset(level) => self.reset.set_state(level).map_err(Error::Reset),
            Action::Supply(level) => self.supply.set_state(level).map_err(Error::Supply),
            _ => Ok(()),
        }
    }
}

impl<B: Bus, R: OutputPin, S: OutputPin> Io<B, R, S> {
    #[inline]
    pub fn run<P: Panel>(
        &mut self,
        mut task: Task<'_, P, impl Job<P>>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Failure<B::Error, R, S>> {
        let mut commands = Queue::new();
        while let Some(mut step) = task.next_step(&mut commands) {
            step.commands.require_whole()?;
            self.write(&mut step).map_err(Error::Bus)?;
            self.set_pin(step.action)?;
            if let Action::WaitUs(microseconds) = step.action {
                delay.delay_us(microseconds);
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn write<P: Panel>(&mut self, step: &mut Step<'_, P>) -> Result<(), B::Error> {
        for mut transfer in step.command_transfers() {
            self.bus.write(&mut transfer)?;
        }
        let mut expanded = bytemuck::zeroed();
        while let Some(mut transfer) = step.next_pixel_transfer(&mut expanded) {
            self.bus.write(&mut transfer)?;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<B: crate::bus::AsyncBus, R: OutputPin, S: OutputPin> Io<B, R, S> {
    /// The task is borrowed, so that the future holds it only once.
    pub async fn run_async<P: Panel>(
        &mut self,
        task: &mut Task<'_, P, impl Job<P>>,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Failure<B::Error, R, S>> {
        let mut commands = Queue::new();
        let mut expanded = bytemuck::zeroed();
        while let Some(mut step) = task.next_step(&mut commands) {
            step.commands.require_whole()?;
            for mut transfer in step.command_transfers() {
                self.bus.write(&mut transfer).await.map_err(Error::Bus)?;
            }
            while let Some(mut transfer) = step.next_pixel_transfer(&mut expanded) {
                self.bus.write(&mut transfer).await.map_err(Error::Bus)?;
            }
            self.set_pin(step.action)?;
            if let Action::WaitUs(microseconds) = step.action {
                delay.delay_us(microseconds).await;
            }
        }
        Ok(())
    }
}

impl DelayNs for NoAccelerator {
    fn delay_ns(&mut self, _: u32) {}

    fn delay_us(&mut self, _: u32) {}
}

// Every method is forwarded, because some HALs count `delay_ns` in far coarser units.
impl<D: DelayNs> DelayNs for Accelerator<D> {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.0.delay_ns(nanoseconds);
    }

    fn delay_us(&mut self, microseconds: u32) {
        self.0.delay_us(microseconds);
    }

    fn delay_ms(&mut self, milliseconds: u32) {
        self.0.delay_ms(milliseconds);
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for NoAccelerator {
    async fn delay_ns(&mut self, _: u32) {}

    async fn delay_us(&mut self, _: u32) {}
}

#[cfg(feature = "async")]
impl<D: embedded_hal_async::delay::DelayNs> embedded_hal_async::delay::DelayNs for Accelerator<D> {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        self.0.delay_ns(nanoseconds).await;
    }

    async fn delay_us(&mut self, microseconds: u32) {
        self.0.delay_us(microseconds).await;
    }

    async fn delay_ms(&mut self, milliseconds: u32) {
        self.0.delay_ms(milliseconds).await;
    }
}
