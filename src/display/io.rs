//! The wires of a display, and the two loops that send steps down them.

use core::{convert::Infallible, marker::PhantomData};

use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin},
};

use super::mode::{Accelerator, NoAccelerator};
use crate::{
    Error,
    bus::{
        Bus,
        cost::{Priced, Tariff},
        interface::sealed::Interface,
    },
    command::job::{Action, Commands, Job, Step, Task},
    format,
    panel::Panel,
};

/// Stands for a pin that is not wired.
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
    #[inline(always)]
    fn set_pin<E>(&mut self, action: Action) -> Result<(), Failure<E, R, S>> {
        match action {
            Action::Reset(level) => self.reset.set_state(level).map_err(Error::Reset),
            Action::Supply(level) => self.supply.set_state(level).map_err(Error::Supply),
            _ => Ok(()),
        }
    }
}

impl<B: Bus, R: OutputPin, S: OutputPin> Io<B, R, S> {
    #[inline(always)]
    pub fn run<P: Panel>(
        &mut self,
        mut task: Task<'_, P, impl Job<P>>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Failure<B::Error, R, S>> {
        let mut commands = Commands::<P>::new();
        while let Some(step) = task.next_step(&mut commands) {
            self.write(&step).map_err(Error::Bus)?;
            self.set_pin(step.action)?;
            if let Action::WaitUs(microseconds) = step.action {
                delay.delay_us(microseconds);
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn write<P: Panel>(&mut self, step: &Step<'_, P>) -> Result<(), B::Error> {
        for mut transfer in step.commands() {
            self.bus.write(&mut transfer)?;
        }
        step.pixels()
            .map_or(Ok(()), |mut transfer| self.bus.write(&mut transfer))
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
        let mut commands = Commands::<P>::new();
        while let Some(step) = task.next_step(&mut commands) {
            for mut transfer in step.commands().chain(step.pixels()) {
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

/// The prices of the panel `P` on the blocking bus `B`.
pub struct Prices<B, P>(PhantomData<(B, P)>);

impl<B: Bus, P: Panel> Priced for Prices<B, P> {
    const TARIFF: Tariff = Tariff::new::<B::Interface>(
        B::WORDS_PER_WRITE,
        format::layout::<P::Format>(B::Interface::LINES),
    );
}

/// The prices of the panel `P` on the async bus `B`.
#[cfg(feature = "async")]
pub struct AsyncPrices<B, P>(PhantomData<(B, P)>);

#[cfg(feature = "async")]
impl<B: crate::bus::AsyncBus, P: Panel> Priced for AsyncPrices<B, P> {
    const TARIFF: Tariff = Tariff::new::<B::Interface>(
        B::WORDS_PER_WRITE,
        format::layout::<P::Format>(B::Interface::LINES),
    );
}

impl DelayNs for NoAccelerator {
    fn delay_ns(&mut self, _: u32) {}

    fn delay_us(&mut self, _: u32) {}
}

impl<D: DelayNs> DelayNs for Accelerator<D> {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.0.delay_ns(nanoseconds);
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
}
