//! The supplies, and the steps of start-up, sleep and power-off in the datasheets' order.

use embedded_hal::digital::PinState;

use super::{
    addressing::{FillBits, FillRam},
    job::{Action, Job, actions, jobs, numbered, record, step, steps},
    light::finish_picture,
    model::{Setup, Supply},
    opcode::{DISPLAY_OFF, DISPLAY_ON, UNLOCK},
    queue::Queue,
    registers,
    restore::{Restore, Waiting},
    start_line::StartLine,
    state::State,
};
use crate::{Refusal, format::sealed::Packing, panic_free::OrBug};

/// The reset supervisor on some boards holds RES# low for up to 280 ms after power-up, and the
/// grey and colour datasheets ask for 300 ms.
const STARTUP_MS: u16 = 300;
/// How long RES# is low, and then high before the first command. The datasheets ask for far less,
/// but a capacitor on the pin would swallow a short pulse.
const RESET_PIN_MS: u8 = 10;
/// The same two waits with no pin, for the controller's own reset at power-up.
const OWN_RESET_MS: u8 = 1;
/// For the panel supply to rise or fall.
pub const SUPPLY_US: u32 = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    NotStarted,
    Awake,
    Asleep,
}

/// What switches the panel supply, and the level that turns it on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    None,
    Pin(PinState),
    Gpio(u8, PinState),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Switched {
    On,
    Off,
}

/// How the board powers the module, and how far that has got.
#[derive(Clone, Copy, Debug)]
pub struct Power {
    stage: Stage,
    switch: Switch,
    supply: Supply,
    reset_ms: u8,
    startup_ms: u16,
}

impl Power {
    pub const fn new() -> Self {
        Self {
            stage: Stage::NotStarted,
            switch: Switch::None,
            supply: Supply::Usual,
            reset_ms: OWN_RESET_MS,
            startup_ms: STARTUP_MS,
        }
    }

    pub fn set_switch(&mut self, switch: Switch) {
        self.switch = switch;
    }

    pub fn set_startup_ms(&mut self, milliseconds: u16) {
        self.startup_ms = milliseconds;
    }

    pub fn use_reset_pin(&mut self) {
        self.reset_ms = RESET_PIN_MS;
    }

    pub(super) fn use_external_supply(&mut self) {
        self.supply = Supply::External;
    }

    /// The user's own command has turned the regulator off.
    pub(super) fn fall_asleep(&mut self) {
        self.stage = Stage::Asleep;
    }

    pub(super) fn switch(&self) -> Switch {
        self.switch
    }

    pub(super) fn supply(&self) -> Supply {
        self.supply
    }

    pub fn is_awake(&self) -> bool {
        self.stage == Stage::Awake
    }

    pub fn require_started(&self) -> Result<(), Refusal> {
        match self.stage {
            Stage::NotStarted => Err(Refusal::NotInitialized),
            Stage::Awake | Stage::Asleep => Ok(()),
        }
    }

    pub fn require_awake(&self) -> Result<(), Refusal> {
        match self.stage {
            Stage::NotStarted => Err(Refusal::NotInitialized),
            Stage::Asleep => Err(Refusal::Asleep),
            Stage::Awake => Ok(()),
        }
    }
}

impl<P: Setup> State<P> {
    /// Where the registers hold the modes of the controller's own pins.
    const GPIO_INDEX: usize =
        registers::opcode_index(P::MODEL.opcodes, P::MODEL.gpio_opcode).wrapping_add(1);

    pub(super) fn gpio_bits(&self) -> u8 {
        let bits = self.registers.as_ref().get(Self::GPIO_INDEX);
        bits.copied().or_bug(0)
    }

    /// The command that puts the controller's own `pin` in `mode`, and leaves the other as it is.
    pub fn gpio_command(&self, pin: u8, mode: u8) -> [u8; 2] {
        [
            P::MODEL.gpio_opcode,
            self.gpio_bits() & !(3 << (2 * pin)) | mode << (2 * pin),
        ]
    }

    /// Records the supply's level, and returns the command that sets it if a GPIO does.
    fn record_gpio_supply(&mut self, supply: Switched) -> Option<[u8; 2]> {
        match self.power.switch {
            Switch::Gpio(pin, on) if P::MODEL.gpio_pins > 0 => {
                let high = (on == PinState::High) == (supply == Switched::On);
                let command = self.gpio_command(pin, 0b10 | u8::from(high));
                *self.registers.as_mut().get_mut(Self::GPIO_INDEX)? = command[1];
                Some(command)
            }
            _ => None,
        }
    }

    fn switch_supply(&mut self, supply: Switched, out: &mut Queue) -> Action {
        if let Some(command) = self.record_gpio_supply(supply) {
            out.push(&command);
        }
        match (self.power.switch, supply) {
            (Switch::Pin(on), Switched::On) => Action::Supply(on),
            (Switch::Pin(on), Switched::Off) => Action::Supply(!on),
            _ => Action::Nothing,
        }
    }

    /// Forgets what an earlier run left going.
    fn start_afresh(&mut self) -> Result<(), Refusal> {
        self.require_column_offset_fits()?;
        (self.power.stage, self.locked) = (Stage::NotStarted, false);
        self.auto_scroll.start_afresh();
        self.light.choose(DISPLAY_ON);
        // The start line goes back to the first page. It keeps its row within the page, because the
        // bytes of a scrolled frame are laid out for that row.
        self.start_line = StartLine::at(self.roll());
        self.repair.doubt_registers(P::CELLS);
        Ok(())
    }
}

/// Resets the controller, sets it up, fills its RAM with `bits` and lights the panel.
pub fn init<P: Setup>(
    state: &mut State<P>,
    bits: FillBits,
) -> Result<impl Job<P> + use<P>, Refusal> {
    state.start_afresh()?;
    state.record_gpio_supply(Switched::Off);
    let reset = numbered(|number, state: &mut State<P>, _| {
        let milliseconds = match number {
            0 => state.power.startup_ms,
            1 => return Some(Action::Reset(PinState::Low)),
            3 => return Some(Action::Reset(PinState::High)),
            2 | 4 => state.power.reset_ms.into(),
            _ => return None,
        };
        Some(Action::WaitUs(u32::from(milliseconds) * 1000))
    });
    let cleared = record(move |state: &mut State<P>| {
        state.repair.clear_picture();
        if bits != FillBits::Zeros || !P::Format::zero_is_black(&state.palette) {
            state.lose_picture();
        }
    });
    Ok(jobs![
        reset,
        Restore::before_pixels(Waiting::Possible),
        // All of RAM, since scrolling brings hidden parts of it into view.
        FillRam::new(State::<P>::RAM, bits),
        cleared,
        raise_supply(),
        finish_picture(),
    ])
}

/// Takes over a panel that is already lit.
pub fn attach<P: Setup>(state: &mut State<P>) -> Result<impl Job<P> + use<P>, Refusal> {
    let is_as_it_was_left = !state.repair.is_in_doubt();
    state.start_afresh()?;
    state.lose_picture();
    state.record_gpio_supply(Switched::On);
    let hold_supply = match state.power.switch {
        Switch::Pin(on) => Action::Supply(on),
        _ => Action::Nothing,
    };
    Ok(jobs![
        actions([Action::Reset(PinState::High), hold_supply]),
        record(|state: &mut State<P>| state.power.stage = Stage::Awake),
        match is_as_it_was_left {
            true => Restore::on_lit_panel(),
            false => Restore::before_pixels(Waiting::Possible),
        },
        // The panel is lit already, so no supply starts that it would have to wait for.
        steps(|state: &mut State<P>, out| state.finish_picture(out).map(|_| Action::Nothing)),
    ])
}

/// Turns the supply on if it is off, and lets it rise. The controller then counts as awake.
///
/// A supply that is on may also be rising, because the module had lost power before the restore.
pub fn raise_supply<P: Setup>() -> impl Job<P> {
    numbered(|number, state: &mut State<P>, out| {
        let timing = const { P::MODEL.timing };
        match (number, state.power.is_awake(), state.power.switch) {
            (0, ..) => Some(state.switch_supply(Switched::On, out)),
            (1, _, Switch::Gpio(..)) | (1, false, Switch::Pin(_)) => {
                Some(Action::WaitUs(SUPPLY_US))
            }
            (1, false, _) => Some(Action::wait_us(timing.pump_start_us)),
            (1, true, _) => Some(Action::wait_us(timing.pump_us)),
            _ => {
                state.power.stage = Stage::Awake;
                None
            }
        }
    })
}

/// Darkens the panel, turns off its supply and the pump or regulator, and ends in `stage`.
///
/// `wake` and `init` both set every register, so they also repair a failure of this job.
pub fn darken<P: Setup>(state: &mut State<P>, stage: Stage) -> impl Job<P> + use<P> {
    state.power.stage = stage;
    jobs![
        Restore::before_command(Waiting::Possible),
        step(|state: &mut State<P>, out| {
            if state.locked {
                out.push(&UNLOCK);
            }
            out.push(&[DISPLAY_OFF]);
            let is_switched = state.power.switch != Switch::None;
            Action::wait_us(u32::from(is_switched) * P::MODEL.timing.discharge_us)
        }),
        step(|state: &mut State<P>, out| state.switch_supply(Switched::Off, out)),
        step(move |state: &mut State<P>, out| {
            (P::MODEL.save_power)(state.wires.data_lines, out);
            Action::wait_us(u32::from(stage == Stage::NotStarted) * SUPPLY_US)
        }),
    ]
}
