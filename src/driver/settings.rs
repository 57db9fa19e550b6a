//! Commands, and the settings that are the same on every controller.

use super::{Driver, Planned, mode::Mode};
use crate::{
    Refusal,
    chip::{Brightness, Gamma, Gpio, GpioMode, Output, gamma::Rules},
    command::{
        change::change,
        encoded::{Encoded, within},
        job::{Job, jobs},
        model::Setup,
        opcode::DISPLAY_DIM,
        queue::Queue,
        restore::{Restore, Waiting},
        task::Task,
    },
    format::sealed::Packing,
    frameless::stream::Blit,
    panel::Panel,
};

impl<P: Panel, M: Mode> Driver<P, M> {
    /// Sends `commands`, which are known to be allowed.
    ///
    /// A geometry that the user's own commands made stays until pixels are sent.
    fn change(
        &mut self,
        commands: &Queue,
        waiting: Waiting,
    ) -> Planned<'_, P, impl Job<P> + use<P, M>> {
        let job = change(&mut self.state, commands, waiting);
        Ok(Task::new(&mut self.state, job))
    }

    /// As [`Self::change`], for commands that may not be allowed.
    fn check_and_change(
        &mut self,
        commands: &Queue,
        waiting: Waiting,
    ) -> Planned<'_, P, impl Job<P> + use<P, M>> {
        commands
            .commands()
            .try_for_each(|command| self.state.check(command))?;
        self.change(commands, waiting)
    }

    #[inline(never)]
    pub fn send(&mut self, command: Encoded, waiting: Waiting) -> Planned<'_, P, impl Job<P>> {
        let mut commands = Queue::new();
        commands.push_checked(&command)?;
        self.check_and_change(&commands, waiting)
    }

    pub fn send_data<'a>(&'a mut self, bytes: &'a [u8]) -> Planned<'a, P, impl Job<P>> {
        self.state.require_still()?;
        let in_twos = P::Format::PAIRED && !P::Format::INDEXED;
        let unit = (P::Format::CELL_BYTES * P::COLUMN_CELLS) << usize::from(in_twos);
        let expected = bytes.len() / unit * unit;
        if bytes.len() != expected {
            return Err(Refusal::WrongLength { expected });
        }
        self.state.lose_picture();
        let job = jobs![
            Restore::before_command(Waiting::Impossible),
            Blit::new(None, bytes)
        ];
        Ok(Task::new(&mut self.state, job))
    }

    #[inline(never)]
    pub fn set_light(&mut self, opcode: u8) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        self.state.choose_light(opcode);
        self.change(&Queue::new(), Waiting::Impossible)
    }

    #[inline(never)]
    pub fn set_output(&mut self, output: Output) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        let settings = self.state.choose_output(output);
        self.change(&settings, Waiting::Impossible)
    }

    #[inline(never)]
    pub fn set_brightness(&mut self, brightness: Brightness) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        let settings = self.state.choose_brightness(brightness.level());
        self.change(&settings, Waiting::Impossible)
    }

    #[inline(never)]
    pub fn turn_on_dim(&mut self, brightness: Brightness) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        let mut commands = Queue::new();
        (P::MODEL.dim_mode)(P::RATED.as_ref(), brightness.level(), &mut commands);
        self.state.choose_light(DISPLAY_DIM);
        self.change(&commands, Waiting::Impossible)
    }

    #[inline(never)]
    pub fn set_clock(&mut self, oscillator: u8, divider: u16) -> Planned<'_, P, impl Job<P>> {
        let mut commands = Queue::new();
        (P::MODEL.clock)(oscillator, divider, &mut commands)?;
        self.check_and_change(&commands, Waiting::Impossible)
    }

    #[inline(never)]
    pub fn set_gamma(&mut self, gamma: Gamma<'_>) -> Planned<'_, P, impl Job<P>>
    where
        P::Chip: Rules,
    {
        let mut commands = Queue::new();
        P::Chip::GAMMA.push(gamma, &mut commands)?;
        self.check_and_change(&commands, Waiting::Impossible)
    }

    #[inline(never)]
    pub fn set_gpio(&mut self, pin: Gpio, mode: GpioMode) -> Planned<'_, P, impl Job<P>> {
        within("the GPIO's number", pin as u8, 0, Self::LAST_GPIO)?;
        let mut commands = Queue::new();
        commands.push(&self.state.gpio_command(pin as u8, mode as u8));
        self.check_and_change(&commands, Waiting::Impossible)
    }

    const LAST_GPIO: u8 = P::MODEL.gpio_pins.saturating_sub(1);
}
