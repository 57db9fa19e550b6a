//! Turns live traffic into trace lines.

use embedded_hal::digital::PinState;

use super::{
    ADDRESSES, Step, Trace,
    steps::{self, Steps},
};
use crate::{
    Bus, Sim, Word,
    chip::{Framing, Spec},
    device::US,
};

/// Among pixels and arguments, only a longer pause than this starts a new line.
const PAUSE: u64 = 100 * US;

/// Drawing and scrolling commands have at least this many arguments. The chip is busy from the
/// last of them.
const LONG_COMMAND: usize = 4;

#[derive(Clone)]
pub(crate) struct Recorder {
    spec: &'static Spec,
    steps: Vec<Step>,
    /// The sum of the waits so far.
    clock: u64,
    last_word: u64,
    /// How many arguments the latest command has, and how many of them are still to come.
    arguments: usize,
    owed: usize,
    bus: Bus,
}

impl Recorder {
    pub fn step(&mut self, now: u64, step: Step) {
        if matches!(step, Step::Reset(_) | Step::Unplug) {
            self.owed = 0;
        }
        self.wait_until(now);
        self.steps.push(step);
    }

    pub fn word(&mut self, now: u64, bus: Bus, word: Word) {
        // I2C is recorded as whole writes, control bytes included.
        if bus == Bus::I2c {
            return;
        }
        self.use_bus(bus);
        let (dc, value) = match word {
            Word::Command(value) => (PinState::Low, value),
            Word::Data(value) => (PinState::High, value),
        };
        let paused = now - std::mem::replace(&mut self.last_word, now) > PAUSE;
        let keeps_time = self.is_timed(word) && now > self.clock || paused;
        if keeps_time || !matches!(self.steps.last(), Some(Step::Words(level, _)) if *level == dc) {
            self.step(now, Step::Words(dc, Vec::new()));
        }
        if let Some(Step::Words(_, bytes)) = self.steps.last_mut() {
            steps::pack(bytes, value.into());
        }
    }

    /// Follows the commands, and says whether a wait may end or begin at `word`.
    fn is_timed(&mut self, word: Word) -> bool {
        match (word, self.spec.framing) {
            (Word::Command(_), Framing::ArgumentsAsCommands)
            | (Word::Data(_), Framing::ArgumentsAsData)
                if self.owed > 0 =>
            {
                self.owed -= 1;
                self.owed == 0 && self.arguments >= LONG_COMMAND
            }
            (Word::Command(opcode), _) => {
                let entry = self.spec.entry(opcode as u8);
                self.arguments = entry.map_or(0, |entry| entry.arguments);
                self.owed = self.arguments;
                true
            }
            (Word::Data(_), _) => false,
        }
    }

    pub fn read(&mut self, now: u64, bus: Bus, dc: PinState) {
        self.use_bus(bus);
        match self.steps.last_mut() {
            Some(Step::Read(level, count)) if *level == dc && *count < u16::MAX => *count += 1,
            _ => self.step(now, Step::Read(dc, 1)),
        }
    }

    fn use_bus(&mut self, bus: Bus) {
        if std::mem::replace(&mut self.bus, bus) != bus {
            self.steps.push(Step::Bus(bus));
        }
    }

    fn wait_until(&mut self, now: u64) {
        if now > self.clock {
            self.steps.push(Step::Wait(now - self.clock));
            self.clock = now;
        }
    }
}

/// # Traces
impl Sim {
    /// Starts recording what reaches the chip.
    ///
    /// A replay starts from power-up, so call this before the first traffic.
    pub fn record_trace(&self) {
        let mut board = self.board();
        let power = &board.device.core.power;
        let held = (power.reset_hold > 0).then_some(Step::HoldReset(power.reset_hold));
        let unplugged = power.unplugged.then_some(Step::Unplug);
        board.recorder = Some(Recorder {
            spec: board.device.core.spec,
            steps: held.into_iter().chain(unplugged).collect(),
            clock: 0,
            last_word: 0,
            arguments: 0,
            owed: 0,
            bus: Bus::Spi,
        });
    }

    /// The recording so far, or `None` without [`record_trace`](Self::record_trace).
    pub fn trace(&self) -> Option<Trace> {
        let board = self.board();
        let mut recorder = board.recorder.clone()?;
        recorder.wait_until(board.now());
        let mut steps = Steps::default();
        recorder.steps.iter().for_each(|step| steps.push(step));
        Some(Trace {
            glass: board.device.core.glass,
            address: Some(board.i2c_address).filter(|&address| address != ADDRESSES[0]),
            steps,
        })
    }
}
