//! Commands, and the settings that are the same on every controller.

use embedded_hal::digital::PinState;

use super::{Driver, Planned};
use crate::{
    Refusal,
    chip::{
        Brightness, Gamma, Gpio, GpioMode, Output, Ssd1306, Ssd1353, gamma::Rules,
        ssd1306::PUMP_OFF,
    },
    command::{
        controller::{Chip, Context, Setup},
        effect::Change,
        encoded::{Encoded, encode, within},
        job::{Job, Task, chain},
        opcode::GPIO,
        power::with_gpio,
        registers,
        restore::Restore,
        state::{Stale, State, Switch},
    },
    display::mode::Mode,
    format::sealed::Packing,
    frame::{store::Storage, stream::Blit},
    panel::Panel,
};

/// Calls `use_rated` with the panel's own drive values in place of the user's.
fn with_rated<P: Panel>(external_supply: bool, use_rated: impl FnOnce(&Context<'_>)) {
    use_rated(&Context {
        registers: <P as Setup>::RATED.as_ref(),
        rows: <P as Setup>::HEIGHT,
        start_line: 0,
        scroll_rows: 0,
        external_supply,
    });
}

impl<P: Panel, M: Mode> Driver<P, M> {
    /// Sends the commands that `make` gives, which are known to be allowed.
    ///
    /// A layout that the user's own commands changed stays as they made it, until pixels are sent.
    fn change<F>(&mut self, make: F) -> Task<'_, P, impl Job<P> + use<P, M, F>>
    where
        F: FnOnce(&mut Change<P>, &mut State<P>),
    {
        let mut change = Change::new(&self.state);
        make(&mut change, &mut self.state);
        if change.spoils_picture {
            self.storage.forget_panel();
        }
        let job = change.job(&mut self.state);
        Task::new(&mut self.state, job)
    }

    pub fn send(&mut self, command: Encoded) -> Planned<'_, P, impl Job<P>> {
        self.state.check(command.bytes()?)?;
        Ok(self
            .change(move |change, state| change.push(state, command.bytes().unwrap_or_default())))
    }

    pub fn send_data<'a>(&'a mut self, bytes: &'a [u8]) -> Planned<'a, P, impl Job<P>> {
        self.state.require_still()?;
        let unit = P::Format::CELL_BYTES << usize::from(P::Format::PAIRED);
        let expected = bytes.len() / unit * unit;
        if bytes.len() != expected {
            return Err(Refusal::WrongLength { expected });
        }
        self.storage.forget_panel();
        let restore = Restore::after_failure(&self.state);
        Ok(Task::new(
            &mut self.state,
            chain(restore, Blit::new(None, bytes)),
        ))
    }

    pub fn set_light(&mut self, opcode: u8) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        Ok(self.change(move |change, state| {
            state.light = opcode;
            change.push_light(state);
        }))
    }

    pub fn set_output(&mut self, output: Output) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        Ok(self.change(move |change, state| {
            P::Chip::output(output, &mut |command: &[u8]| change.push(state, command));
            let blanked = output == Output::AllOff && !P::Chip::HAS_ALL_OFF;
            if core::mem::replace(&mut state.blanked, blanked) != blanked {
                change.push_light(state);
            }
        }))
    }

    pub fn set_brightness(&mut self, brightness: Brightness) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        Ok(self.change(move |change, state| {
            with_rated::<P>(state.external_supply, |rated| {
                let mut push = |command: &[u8]| change.push(state, command);
                P::Chip::brightness(rated, brightness.level(), &mut push);
            });
        }))
    }

    pub fn set_clock(&mut self, oscillator: u8, divider: u16) -> Planned<'_, P, impl Job<P>> {
        self.send(P::Chip::clock(oscillator, divider))
    }

    pub fn set_gamma(&mut self, gamma: Gamma<'_>) -> Planned<'_, P, impl Job<P>>
    where
        P::Chip: Rules,
    {
        self.send(P::Chip::GAMMA.command(gamma))
    }

    pub fn set_gpio(&mut self, pin: Gpio, mode: GpioMode) -> Planned<'_, P, impl Job<P>> {
        Self::require_gpio(pin)?;
        let bits = registers::argument(self.state.registers.as_ref(), GPIO);
        self.send(encode(GPIO, &[with_gpio(bits, pin as u8, mode as u8)]))
    }

    pub fn switch_supply_by_gpio(&mut self, pin: Gpio, on: PinState) {
        // The SSD1327's only pin answers to both names.
        let pin = (pin as u8).min(P::Chip::GPIO_PINS.saturating_sub(1));
        self.state.switch = Switch::Gpio(pin, on);
    }

    fn require_gpio(pin: Gpio) -> Result<(), Refusal> {
        within(
            "the GPIO's number",
            pin as u8,
            0,
            P::Chip::GPIO_PINS.saturating_sub(1),
        )
    }
}

impl<P: Panel<Chip = Ssd1306>, M: Mode> Driver<P, M> {
    pub fn use_external_supply(&mut self) {
        self.state.external_supply = true;
        self.state.doubt(Stale::Registers);
        let mut store = |command: &[u8]| {
            registers::store(Ssd1306::OPCODES, &mut self.state.registers, command);
        };
        store(&PUMP_OFF);
        with_rated::<P>(true, |rated| {
            Ssd1306::brightness(rated, u8::MAX, &mut store)
        });
    }
}

impl<P: Panel<Chip = Ssd1353>, M: Mode> Driver<P, M> {
    pub fn turn_on_dim(&mut self, brightness: Brightness) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        Ok(self.change(move |change, state| {
            with_rated::<P>(false, |rated| {
                let mut push = |command: &[u8]| change.push(state, command);
                Ssd1353::dim_mode(rated, brightness.level(), &mut push);
            });
        }))
    }
}
