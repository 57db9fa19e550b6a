//! Turns live traffic into trace lines.

use embedded_hal::digital::PinState;

use super::{ADDRESSES, Step, Trace};
use crate::{Bus, Sim, Word, device::US};

/// A pause longer than this starts a new line, so that waits are kept.
const PAUSE: u64 = 100 * US;

#[derive(Clone)]
pub(crate) struct Recorder {
    steps: Vec<Step>,
    /// The sum of the waits so far.
    clock: u64,
    last_word: u64,
    bus: Bus,
}

impl Recorder {
    pub fn step(&mut self, now: u64, step: Step) {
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
        match self.steps.last_mut() {
            Some(Step::Words(level, words)) if *level == dc && !paused => words.push(value),
            _ => self.step(now, Step::Words(dc, vec![value])),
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
            steps: held.into_iter().chain(unplugged).collect(),
            clock: 0,
            last_word: 0,
            bus: Bus::Spi,
        });
    }

    /// The recording so far, or `None` without [`record_trace`](Self::record_trace).
    pub fn trace(&self) -> Option<Trace> {
        let board = self.board();
        let mut recorder = board.recorder.clone()?;
        recorder.wait_until(board.now());
        Some(Trace {
            glass: board.device.core.glass,
            address: Some(board.i2c_address).filter(|&address| address != ADDRESSES[0]),
            steps: recorder.steps,
        })
    }
}
