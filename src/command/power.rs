//! The steps of start-up, sleep and power-off, in the datasheets' order.

use embedded_hal::digital::PinState;

use super::{
    addressing::{FillBits, FillRam},
    job::{Action, Job, actions, finish_picture, jobs, record, step},
    model::Setup,
    opcode::{DISPLAY_OFF, DISPLAY_ON, UNLOCK},
    queue::Queue,
    registers,
    restore::{Restore, Waiting},
    state::{Power, Repair, State, Switch},
    unknown::UnknownCells,
};
use crate::format::sealed::Packing;

/// From the end of the reset pulse to the first command.
const AFTER_RESET_US: u32 = 1_000;
/// For the panel supply to rise or fall.
const SUPPLY_US: u32 = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Switched {
    On,
    Off,
}

impl<S: Setup> State<S> {
    /// The command that puts the controller's own `pin` in `mode`, and leaves the other as it is.
    pub fn gpio_command(&self, pin: u8, mode: u8) -> [u8; 2] {
        let bits = registers::argument(self.registers.as_ref(), S::MODEL.gpio_opcode);
        [
            S::MODEL.gpio_opcode,
            bits & !(3 << (2 * pin)) | mode << (2 * pin),
        ]
    }

    /// Records the supply's level, and returns the command that sets it if a GPIO does.
    fn record_gpio_supply(&mut self, supply: Switched) -> Option<[u8; 2]> {
        match self.switch {
            Switch::Gpio(pin, on) if S::MODEL.gpio_pins > 0 => {
                let high = (on == PinState::High) == (supply == Switched::On);
                let command = self.gpio_command(pin, 0b10 | u8::from(high));
                self.record_setting(&command);
                Some(command)
            }
            _ => None,
        }
    }

    fn switch_supply(&mut self, supply: Switched, out: &mut Queue) -> Action {
        if let Some(command) = self.record_gpio_supply(supply) {
            out.push(&command);
        }
        match (self.switch, supply) {
            (Switch::Pin(on), Switched::On) => Action::Supply(on),
            (Switch::Pin(on), Switched::Off) => Action::Supply(!on),
            _ => Action::Nothing,
        }
    }

    /// Forgets what an earlier run left going.
    fn start_afresh(&mut self) {
        self.power = Power::Unknown;
        self.locked = false;
        self.scrolling = false;
        self.light = DISPLAY_ON;
        // The start line goes back to the first page. It keeps its row within the page, because the
        // bytes of a scrolled frame are laid out for that row.
        (self.start_line, self.start_line_due) = (self.roll(), false);
        self.resent_cells = 0;
        self.mark_registers_stale();
    }
}

/// Resets the controller, sets it up, fills its RAM with `bits` and lights the panel.
pub fn init<S: Setup>(state: &mut State<S>, bits: FillBits) -> impl Job<S> + use<S> {
    state.start_afresh();
    state.record_gpio_supply(Switched::Off);
    let reset = actions([
        Action::WaitUs(u32::from(state.startup_ms) * 1000),
        Action::Reset(PinState::Low),
        Action::WaitUs(S::MODEL.timing.reset_us),
        Action::Reset(PinState::High),
        Action::WaitUs(AFTER_RESET_US),
    ]);
    let cleared = record(move |state: &mut State<S>| {
        state.unknown = UnknownCells::NONE;
        if bits != FillBits::Zeros || !S::Format::zero_is_black(&state.palette) {
            state.forget_picture();
        }
    });
    jobs![
        reset,
        Restore::before_pixels(Waiting::Possible),
        // All of RAM, since scrolling brings hidden parts of it into view.
        FillRam::new(State::<S>::RAM, bits),
        cleared,
        light_up(),
    ]
}

/// Takes over a panel that is already lit.
pub fn attach<S: Setup>(state: &mut State<S>) -> impl Job<S> + use<S> {
    state.start_afresh();
    state.forget_picture();
    state.record_gpio_supply(Switched::On);
    let hold_supply = match state.switch {
        Switch::Pin(on) => Action::Supply(on),
        _ => Action::Nothing,
    };
    jobs![
        actions([Action::Reset(PinState::High), hold_supply]),
        record(|state: &mut State<S>| state.power = Power::Awake),
        Restore::before_pixels(Waiting::Possible),
        finish_picture(),
    ]
}

/// Waits for a supply that a restore may have started, because the module had lost power.
///
/// A sleeping panel does not wait here, since [`light_up`] follows.
pub fn wait_for_supply<S: Setup>() -> impl Job<S> {
    step(|state: &mut State<S>, _| {
        Action::wait_us(match state.switch {
            _ if state.is_asleep() => 0,
            Switch::Gpio(..) if S::MODEL.gpio_pins > 0 => SUPPLY_US,
            _ => S::MODEL.timing.pump_us,
        })
    })
}

/// Turns the supply on, lets it rise, and lights the panel.
pub fn light_up<S: Setup>() -> impl Job<S> {
    jobs![
        step(|state: &mut State<S>, out| state.switch_supply(Switched::On, out)),
        step(|state: &mut State<S>, _| {
            let rises = S::MODEL.pump_off.is_some() || state.switch != Switch::None;
            Action::wait_us(if rises { SUPPLY_US } else { 0 })
        }),
        step(|state: &mut State<S>, out| {
            out.push(&[state.light_opcode()]);
            Action::Nothing
        }),
        record(|state: &mut State<S>| {
            (state.power, state.repair) = (Power::Awake, Repair::NotNeeded);
            (state.light_due, state.bus_failed) = (false, false);
        }),
    ]
}

/// Darkens the panel, turns off its supply and the pump or regulator, and ends in `power`.
///
/// `wake` and `init` both set every register, so they also repair a failure of this job.
pub fn darken<S: Setup>(state: &mut State<S>, power: Power) -> impl Job<S> + use<S> {
    state.power = power;
    jobs![
        Restore::before_command(Waiting::Possible),
        step(|state: &mut State<S>, out| {
            if state.locked {
                out.push(&UNLOCK);
            }
            out.push(&[DISPLAY_OFF]);
            let switched = state.switch != Switch::None;
            Action::wait_us(if switched {
                S::MODEL.timing.discharge_us
            } else {
                0
            })
        }),
        step(|state: &mut State<S>, out| state.switch_supply(Switched::Off, out)),
        step(move |state: &mut State<S>, out| {
            (S::MODEL.save_power)(state.lines, out);
            Action::wait_us(if power == Power::Unknown {
                SUPPLY_US
            } else {
                0
            })
        }),
    ]
}
