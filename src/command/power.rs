//! The steps of start-up, sleep and power-off, in the datasheets' order.

use embedded_hal::digital::PinState;

use super::{
    controller::{Chip, Setup},
    job::{Action, Commands, Job, chain, steps},
    opcode::{DISPLAY_OFF, DISPLAY_ON, GPIO, UNLOCK},
    registers,
    restore::Restore,
    state::{Power, Stale, State, Switch},
};
use crate::format::sealed::Packing;

/// From the end of the reset pulse to the first command.
const AFTER_RESET_US: u32 = 1_000;
/// For the panel supply to rise or fall.
const SUPPLY_US: u32 = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Supply {
    On,
    Off,
}

/// Whether the driver can paint the picture again, should sleep lose it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picture {
    InFrame,
    OnlyInRam,
}

/// The GPIO register `bits`, with `pin` changed to `mode`.
pub const fn with_gpio(bits: u8, pin: u8, mode: u8) -> u8 {
    bits & !(3 << (2 * pin)) | mode << (2 * pin)
}

impl<S: Setup> State<S> {
    /// Records the supply's level, and returns the command that sets it if a GPIO does.
    fn record_gpio_supply(&mut self, supply: Supply) -> Option<[u8; 2]> {
        match self.switch {
            Switch::Gpio(pin, on) if S::Chip::GPIO_PINS > 0 => {
                let high = (on == PinState::High) == (supply == Supply::On);
                let bits = registers::argument(self.registers.as_ref(), GPIO);
                let command = [GPIO, with_gpio(bits, pin, 0b10 | u8::from(high))];
                registers::store(S::Chip::OPCODES, self.registers.as_mut(), &command);
                Some(command)
            }
            _ => None,
        }
    }

    fn switch_supply(&mut self, supply: Supply, out: &mut Commands<S>) -> Action {
        if let Some(command) = self.record_gpio_supply(supply) {
            out.push(&command);
        }
        match (self.switch, supply) {
            (Switch::Pin(on), Supply::On) => Action::Supply(on),
            (Switch::Pin(on), Supply::Off) => Action::Supply(!on),
            _ => Action::Nothing,
        }
    }

    /// Forgets what an earlier run left going.
    fn start_afresh(&mut self) {
        self.power = Power::Unknown;
        self.locked = false;
        self.scrolling = false;
        self.light = DISPLAY_ON;
        // A frame's rows stay rolled within their pages.
        self.start_line %= S::Format::CELL_HEIGHT as u8;
    }
}

/// Resets the controller, sets it up, clears its RAM and lights the panel.
pub fn init<S: Setup>(state: &mut State<S>) -> impl Job<S> + use<S> {
    state.start_afresh();
    state.record_gpio_supply(Supply::Off);
    let reset = steps(|number, state: &mut State<S>, _| match number {
        0 => Some(Action::WaitUs(u32::from(state.startup_ms) * 1000)),
        1 => Some(Action::Reset(PinState::Low)),
        2 => Some(Action::WaitUs(S::Chip::TIMING.reset_us)),
        3 => Some(Action::Reset(PinState::High)),
        4 => Some(Action::WaitUs(AFTER_RESET_US)),
        _ => None,
    });
    // All of RAM, since scrolling brings hidden parts of it into view.
    let clear = steps(|number, state: &mut State<S>, out| {
        (number == 0).then(|| Action::Zeros(state.start_write(State::<S>::RAM, out)))
    });
    let restore = Restore::everything(state);
    chain(chain(reset, restore), chain(clear, light_up()))
}

/// Takes over a panel that is already lit.
pub fn attach<S: Setup>(state: &mut State<S>) -> impl Job<S> + use<S> {
    state.start_afresh();
    state.record_gpio_supply(Supply::On);
    let hold_pins = steps(
        |number, state: &mut State<S>, _| match (number, state.switch) {
            (0, _) => Some(Action::Reset(PinState::High)),
            (1, Switch::Pin(on)) => Some(Action::Supply(on)),
            _ => {
                state.power = Power::Awake;
                None
            }
        },
    );
    chain(hold_pins, Restore::everything(state))
}

/// Turns the supply on, lets it rise, and lights the panel.
pub fn light_up<S: Setup>() -> impl Job<S> {
    steps(|number, state: &mut State<S>, out| match number {
        0 => Some(state.switch_supply(Supply::On, out)),
        1 if S::Chip::PUMPS || state.switch != Switch::None => Some(Action::WaitUs(SUPPLY_US)),
        1 => Some(Action::Nothing),
        2 => {
            out.push(&[state.light_opcode()]);
            Some(Action::Nothing)
        }
        _ => {
            state.power = Power::Awake;
            None
        }
    })
}

/// Darkens the panel and turns off its supply and the pump or regulator, and ends in `power`.
///
/// Both ways back restore every register, which also repairs whatever a failure leaves here.
pub fn darken<S: Setup>(
    state: &mut State<S>,
    picture: Picture,
    power: Power,
) -> impl Job<S> + use<S> {
    // Only a full restore gets past the lock.
    if state.interrupted && state.locked {
        state.doubt(Stale::Registers);
    }
    let restore = Restore::after_failure(state);
    state.power = power;
    let off = steps(move |number, state: &mut State<S>, out| {
        let switched = state.switch != Switch::None;
        match number {
            0 => {
                if state.locked {
                    out.push(&UNLOCK);
                }
                out.push(&[DISPLAY_OFF]);
                Some(Action::wait_us(if switched {
                    S::Chip::TIMING.discharge_us
                } else {
                    0
                }))
            }
            1 => Some(state.switch_supply(Supply::Off, out)),
            2 => {
                let harmless = S::Chip::KEEPS_RAM_ASLEEP || picture == Picture::InFrame;
                if harmless {
                    S::Chip::save_power(state.lines, out);
                }
                Some(match power {
                    Power::Unknown => Action::WaitUs(SUPPLY_US),
                    Power::Awake | Power::Asleep => Action::Nothing,
                })
            }
            _ => None,
        }
    });
    chain(restore, off)
}
