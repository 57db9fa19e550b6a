//! The chip together with everything that is wired to it or watches it.

mod clock;
mod plug;
mod watch;

use std::collections::VecDeque;

use embedded_hal::digital::PinState;

pub(crate) use clock::OuterClock;

use crate::{
    Bus, ChipSelect, Error, Glass, Traffic, Violation, Word,
    bus::{Fifo, I2cReads, Shifter, Strobe, Wires},
    device::Device,
    fault::{Faults, Outcome},
    film::Camera,
    trace::{Recorder, Step},
    traffic::log,
};

pub(crate) struct Board {
    pub device: Device,
    pub wires: Wires,
    pub strobe: Strobe,
    pub shifter: Shifter,
    pub fifo: Fifo,
    pub i2c_address: u8,
    pub i2c_reads: I2cReads,
    pub nack_error: Error,
    pub chip_select: ChipSelect,
    /// In ns; `None` is the rated clock.
    pub clock_period: Option<u64>,
    pub pin_time: u64,
    pub outer_clock: Option<OuterClock>,
    /// How long an edge of RES# takes to reach the chip.
    pub reset_lag: u64,
    /// An edge that is on its way, and when it arrives.
    reset_edge: Option<(u64, PinState)>,
    pub write_limit: usize,
    pub faults: Faults,
    pub traffic: Traffic,
    pub words: VecDeque<Word>,
    pub recorder: Option<Recorder>,
    pub camera: Option<Camera>,
    #[cfg(feature = "live")]
    pub pace: Option<crate::live::Pace>,
    watch: Option<watch::Watch>,
}

impl Board {
    pub fn new(glass: Glass) -> Self {
        Self {
            device: Device::new(glass.chip.spec(), glass),
            wires: Wires::new(glass.switch),
            strobe: Strobe::default(),
            shifter: Shifter::default(),
            fifo: Fifo::default(),
            i2c_address: 0x3C,
            i2c_reads: I2cReads::Answered,
            nack_error: Error::NackAddress,
            chip_select: ChipSelect::Driven,
            clock_period: None,
            pin_time: 200,
            outer_clock: None,
            reset_lag: 0,
            reset_edge: None,
            write_limit: usize::MAX,
            faults: Faults::default(),
            traffic: Traffic::default(),
            words: VecDeque::new(),
            recorder: None,
            camera: None,
            #[cfg(feature = "live")]
            pace: None,
            watch: None,
        }
    }

    pub fn flag(&mut self, violation: Violation) {
        self.device.core.flag(violation);
    }

    /// Says which bus the next words come on.
    pub fn use_bus(&mut self, bus: Bus) {
        self.device.core.bus = bus;
        if !(self.device.core.spec.has_bus)(bus) {
            self.flag(Violation::UnsupportedBus { bus });
        }
    }

    /// Counts a HAL write of `length` bytes.
    pub fn count_write(&mut self, length: usize, overhead: usize) {
        self.traffic.writes += 1;
        self.traffic.wire_cost += overhead;
        self.traffic.longest_write = self.traffic.longest_write.max(length);
        if length == 0 {
            self.flag(Violation::EmptyWrite);
        }
    }

    /// Decides how a write of `length` bytes to the chip will go.
    pub fn write_outcome(&mut self, length: usize) -> Outcome {
        match self.faults.next_write() {
            _ if length > self.write_limit => (0, Err(Error::TooLong)),
            Some((after, result)) => (after.min(length), result),
            None => (length, Ok(())),
        }
    }

    pub fn count_bytes(&mut self, count: usize) {
        self.traffic.bytes += count;
        self.traffic.wire_cost += count;
    }

    pub fn latch(&mut self, word: Word) {
        if self.device.core.power.unplugged {
            return;
        }
        self.look_before(word);
        log(&mut self.words, word);
        if let Some(recorder) = &mut self.recorder {
            recorder.word(self.device.core.now, self.device.core.bus, word);
        }
        let Some(camera) = &mut self.camera else {
            return self.device.write(word);
        };
        camera.before_change(&mut self.device.core, Some(word));
        self.device.write(word);
        camera.after_change(&mut self.device.core);
    }

    /// Latches a word that came through pins, as often as the faults say.
    pub fn latch_from_pins(&mut self, word: Word) {
        self.count_bytes(1);
        for _ in 0..self.faults.next_byte() {
            self.latch(word);
        }
    }

    /// Answers a read strobe.
    pub fn read(&mut self, dc: PinState) -> u32 {
        if let Some(recorder) = &mut self.recorder {
            recorder.read(self.device.core.now, self.device.core.bus, dc);
        }
        match dc {
            PinState::Low => self.device.read_status(),
            PinState::High => self.device.read_ram(),
        }
    }

    pub fn set_reset(&mut self, level: PinState) {
        self.note_event(|| Step::Reset(level));
        if level == PinState::Low {
            self.shifter.clear();
        }
        self.device.set_reset_pin(level);
    }

    pub fn set_supply(&mut self, level: PinState) {
        self.note_event(|| Step::Supply(level));
        let core = &mut self.device.core;
        core.power.supply_pin = level != Wires::supply_off_level(core.glass.switch);
        core.settle();
    }

    pub fn scramble(&mut self, seed: u64) {
        self.note_event(|| Step::Scramble(seed));
        self.device.scramble(seed);
    }

    /// Tells the watchers of an event that is about to happen.
    fn note_event(&mut self, step: impl FnOnce() -> Step) {
        self.look();
        if let Some(camera) = &mut self.camera {
            camera.before_change(&mut self.device.core, None);
            camera.after_change(&mut self.device.core);
        }
        self.record(step);
    }

    pub fn record(&mut self, step: impl FnOnce() -> Step) {
        if let Some(recorder) = &mut self.recorder {
            recorder.step(self.device.core.now, step());
        }
    }
}
