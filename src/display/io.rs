//! The wires of a display, and the two loops that send steps down them.

use core::convert::Infallible;

use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin},
};

use crate::{
    Error, Refusal,
    bus::Bus,
    command::{
        job::{Action, Job},
        queue::Queue,
        task::{Task, command_transfers},
    },
    driver::{
        Planned, Timed,
        mode::{Accelerator, NoAccelerator},
    },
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

/// The delay of a call that was given none. Its waits are skipped.
pub use crate::driver::mode::NoAccelerator as NoDelay;

pub struct Io<B, R, S> {
    pub bus: B,
    pub reset: R,
    pub supply: S,
}

pub type Failure<E, R, S> = Error<E, <R as ErrorType>::Error, <S as ErrorType>::Error>;

/// Borrows a task where it was made. Moving it out would leave a second copy on the stack.
#[inline]
pub fn accepted<T>(planned: &mut Result<T, Refusal>) -> Result<&mut T, Refusal> {
    planned.as_mut().map_err(|refusal| *refusal)
}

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
        planned: &mut Planned<'_, P, impl Job<P>>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Failure<B::Error, R, S>> {
        self.run_task(accepted(planned)?, delay)
    }

    /// For a call that was given no delay. Any wait of its task is skipped.
    #[inline]
    pub fn send<P: Panel>(
        &mut self,
        planned: &mut Planned<'_, P, impl Job<P>>,
    ) -> Result<(), Failure<B::Error, R, S>> {
        self.run(planned, &mut NoDelay)
    }

    /// For a task that brings its own delay.
    #[inline]
    pub fn run_timed<P: Panel>(
        &mut self,
        timed: &mut Timed<'_, P, impl Job<P>, impl DelayNs>,
    ) -> Result<(), Failure<B::Error, R, S>> {
        let (task, delay) = accepted(timed)?;
        self.run_task(task, delay)
    }

    /// All calls share the two halves of a step through `dyn`, which saves flash.
    #[inline]
    pub fn run_task<P: Panel>(
        &mut self,
        task: &mut Task<'_, P, dyn Job<P> + '_>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Failure<B::Error, R, S>> {
        while let Some(action) = self.send_commands(task).map_err(Error::Bus)? {
            if action.has_pixels() {
                self.send_pixels(task, action).map_err(Error::Bus)?;
            }
            self.set_pin(action)?;
            if let Action::WaitUs(microseconds) = action {
                delay.delay_us(microseconds);
            }
        }
        Ok(())
    }

    /// The two halves of a step are apart, so that their buffers never take stack together.
    #[inline(never)]
    fn send_commands<P: Panel>(
        &mut self,
        task: &mut Task<'_, P, dyn Job<P> + '_>,
    ) -> Result<Option<Action>, B::Error> {
        let mut commands = Queue::new();
        let Some(action) = task.next_step(&mut commands) else {
            return Ok(None);
        };
        for mut transfer in command_transfers::<P, _>(&commands, action) {
            self.bus.write(&mut transfer)?;
        }
        Ok(Some(action))
    }

    #[inline(never)]
    fn send_pixels<P: Panel>(
        &mut self,
        task: &Task<'_, P, dyn Job<P> + '_>,
        action: Action,
    ) -> Result<(), B::Error> {
        let (mut pixels, mut expanded) = (task.pixels(action), bytemuck::zeroed());
        while let Some(mut transfer) = pixels.next_transfer(&mut expanded) {
            self.bus.write(&mut transfer)?;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<B: crate::bus::AsyncBus, R: OutputPin, S: OutputPin> Io<B, R, S> {
    pub async fn run_async<P: Panel>(
        &mut self,
        planned: &mut Planned<'_, P, impl Job<P>>,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Failure<B::Error, R, S>> {
        self.run_task_async(accepted(planned)?, delay).await
    }

    pub async fn send_async<P: Panel>(
        &mut self,
        planned: &mut Planned<'_, P, impl Job<P>>,
    ) -> Result<(), Failure<B::Error, R, S>> {
        self.run_task_async(accepted(planned)?, &mut NoDelay).await
    }

    pub async fn run_timed_async<P: Panel>(
        &mut self,
        timed: &mut Timed<'_, P, impl Job<P>, impl embedded_hal_async::delay::DelayNs>,
    ) -> Result<(), Failure<B::Error, R, S>> {
        let (task, delay) = accepted(timed)?;
        self.run_task_async(task, delay).await
    }

    /// The job keeps its own type here, because a future that held a `dyn` would not be `Send`.
    pub async fn run_task_async<P: Panel>(
        &mut self,
        task: &mut Task<'_, P, impl Job<P>>,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Failure<B::Error, R, S>> {
        let mut commands = Queue::new();
        while let Some(action) = task.next_step(&mut commands) {
            let sending = self.send_step(
                &commands,
                action.has_pixels().then(|| task.pixels(action)),
                action,
            );
            sending.await.map_err(Error::Bus)?;
            commands.clear();
            self.set_pin(action)?;
            if let Action::WaitUs(microseconds) = action {
                delay.delay_us(microseconds).await;
            }
        }
        Ok(())
    }

    /// It does not name the job's type, so all calls share it.
    async fn send_step<P: Panel>(
        &mut self,
        commands: &Queue,
        mut pixels: Option<crate::command::task::Pixels<'_, P>>,
        action: Action,
    ) -> Result<(), B::Error> {
        let mut commands = command_transfers::<P, _>(commands, action);
        let mut expanded = bytemuck::zeroed();
        while let Some(mut transfer) = commands
            .next()
            .or_else(|| pixels.as_mut()?.next_transfer(&mut expanded))
        {
            self.bus.write(&mut transfer).await?;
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
