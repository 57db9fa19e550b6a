//! The handle that tests hold.

use std::{
    fmt, mem,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use crate::{
    ChipSelect, Command, Glass, Picture, State, Traffic, Violation, Word,
    board::{Board, OuterClock},
    device::nanos,
};

/// An emulated display module. Clones, and the bus and pin handles, all refer
/// to the same one.
#[derive(Clone)]
pub struct Sim(Arc<Mutex<Board>>);

impl fmt::Debug for Sim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sim")
            .field("glass", &self.glass())
            .finish_non_exhaustive()
    }
}

impl Sim {
    /// A [`Panel`](crate::Panel) or [`Glass`] at the moment that logic power
    /// comes up: registers at their reset values, and RAM full of noise.
    pub fn new(glass: impl Into<Glass>) -> Self {
        Self(Arc::new(Mutex::new(Board::new(glass.into()))))
    }

    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        let mut board = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        board.catch_up();
        board
    }

    /// The glass and its wiring.
    pub fn glass(&self) -> Glass {
        self.board().device.core.glass
    }

    /// What the glass shows, upright, with no contrast or gamma applied. It is
    /// black while the display is off or unpowered.
    pub fn picture(&self) -> Picture {
        self.board().device.core.picture()
    }

    /// What the glass would show if the display were on and powered. This is
    /// what a dark panel was told to draw.
    pub fn picture_if_lit(&self) -> Picture {
        self.board().device.core.picture_if_lit()
    }

    /// The datasheet rules that were broken, in order. Each distinct violation
    /// is listed once, up to 4096 of them.
    pub fn violations(&self) -> Vec<Violation> {
        self.board().device.core.violations.list.clone()
    }

    /// Returns the [`violations`](Self::violations) and starts a new list.
    pub fn take_violations(&self) -> Vec<Violation> {
        mem::take(&mut self.board().device.core.violations).list
    }

    /// The chip's main registers.
    pub fn state(&self) -> State {
        self.board().device.core.state.clone()
    }

    /// The arguments that `opcode` was last carried out with, or `None` if it
    /// takes none or has not run since reset.
    pub fn register(&self, opcode: u8) -> Option<Vec<u8>> {
        self.board().device.core.registers.get(&opcode).cloned()
    }

    /// Clears [`State::went_dark`] and [`State::was_reset`].
    pub fn mark(&self) {
        let state = &mut self.board().device.core.state;
        state.went_dark = false;
        state.was_reset = false;
    }

    /// Totals of bytes, writes and delays.
    pub fn traffic(&self) -> Traffic {
        let board = self.board();
        Traffic {
            ram_bytes: board.device.ram_words,
            ..board.traffic
        }
    }

    /// The commands that the chip decoded. Past a million, the older half is
    /// dropped.
    pub fn commands(&self) -> Vec<Command> {
        self.board().device.commands.clone().into()
    }

    /// The words that the chip latched. Past a million, the older half is
    /// dropped.
    pub fn words(&self) -> Vec<Word> {
        self.board().words.clone().into()
    }

    /// Clears [`traffic`](Self::traffic), [`commands`](Self::commands) and
    /// [`words`](Self::words).
    pub fn reset_traffic(&self) {
        let mut board = self.board();
        board.traffic = Traffic::default();
        board.words.clear();
        board.device.ram_words = 0;
        board.device.commands.clear();
    }
}

/// # Time
///
/// The clock is virtual. Delays, bus traffic and pin operations move it on.
impl Sim {
    /// The time since logic power first came up.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.board().now())
    }

    /// Lets time pass. Call it first to say that power has long been up.
    pub fn advance(&self, time: Duration) {
        #[cfg(feature = "live")]
        if self.pass_live(time) {
            return;
        }
        self.board().advance(nanos(time));
    }

    /// From now on, the time that passes on `clock` also passes here.
    ///
    /// This is for [firmware with its own delay](crate#firmware-with-its-own-delay). `clock` gives
    /// the time since any fixed moment, and must not use this `Sim`.
    pub fn follow_clock(&self, clock: impl FnMut() -> Duration + Send + 'static) {
        self.board().outer_clock = Some(OuterClock::new(clock));
    }

    /// Lets `frames` display frames pass, which moves hardware scrolling on.
    pub fn run_frames(&self, frames: u32) {
        let frame = self.board().device.core.frame_time();
        self.advance(Duration::from_nanos(frame.saturating_mul(frames.into())));
    }

    /// Sets how long each pin or port operation takes. The default of 200 ns
    /// meets every timing table; a few ns models a fast MCU.
    pub fn set_pin_time(&self, time: Duration) {
        self.board().pin_time = nanos(time);
    }

    /// Sets the I2C or SPI clock. The default is the chip's rated one.
    pub fn set_clock_hz(&self, hz: u32) {
        self.board().clock_period = Some((1_000_000_000 / u64::from(hz.max(1))).max(2));
    }
}

/// # Straps
impl Sim {
    /// Sets the 7-bit address that the chip answers: 0x3C by default, and 0x3D
    /// on a real chip with SA0 high.
    pub fn set_i2c_address(&self, address: u8) {
        self.board().i2c_address = address;
    }

    /// Sets the low six bits of the status byte, which vary between modules. The
    /// default is 0x08 on the SH1106, 0x07 on the SH1107 and 0x00 on the others.
    pub fn set_status_bits(&self, bits: u8) {
        self.board().device.status_bits = Some(bits & 0x3F);
    }

    /// Says whether the SPI device handles drive CS, as they do by default.
    pub fn set_chip_select(&self, chip_select: ChipSelect) {
        let mut board = self.board();
        board.chip_select = chip_select;
        board.release_spi();
    }
}
