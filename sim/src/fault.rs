//! Injected failures and the error that reports them.

use std::{fmt, time::Duration};

use embedded_hal::{digital, i2c, spi};

use crate::{Bus, Line, Sim, Word, device::nanos};

/// The error of every bus and pin handle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// Nothing acknowledged the I2C address.
    NackAddress,
    /// An I2C data byte was not acknowledged.
    NackData,
    /// A bus error.
    Bus,
    /// Another I2C controller took the bus.
    ArbitrationLoss,
    /// The peripheral overran.
    Overrun,
    /// The SPI chip select could not be driven.
    ChipSelect,
    /// The write was longer than [`Sim::set_write_limit`] allows.
    TooLong,
    /// A blocking write met [`Sim::stall_write`].
    Stalled,
    /// An operation on this line met [`Sim::fail_pin`].
    Pin(Line),
    /// An error that the HAL does not explain. Its kind is `Other`.
    Other,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NackAddress => "the address was not acknowledged",
            Self::NackData => "a data byte was not acknowledged",
            Self::Bus => "bus error",
            Self::ArbitrationLoss => "arbitration was lost",
            Self::Overrun => "the peripheral overran",
            Self::ChipSelect => "chip select failed",
            Self::TooLong => "the write is longer than the limit",
            Self::Stalled => "the write never ended",
            Self::Other => "the transfer failed",
            Self::Pin(line) => return write!(f, "the {line} line failed"),
        })
    }
}

impl std::error::Error for Error {}

impl i2c::Error for Error {
    fn kind(&self) -> i2c::ErrorKind {
        use i2c::{ErrorKind, NoAcknowledgeSource};
        match self {
            Self::NackAddress => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
            Self::NackData => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data),
            Self::Bus => ErrorKind::Bus,
            Self::ArbitrationLoss => ErrorKind::ArbitrationLoss,
            Self::Overrun => ErrorKind::Overrun,
            _ => ErrorKind::Other,
        }
    }
}

impl spi::Error for Error {
    fn kind(&self) -> spi::ErrorKind {
        match self {
            Self::Overrun => spi::ErrorKind::Overrun,
            Self::ChipSelect => spi::ErrorKind::ChipSelectFault,
            _ => spi::ErrorKind::Other,
        }
    }
}

impl digital::Error for Error {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

/// How much of a write reaches the chip, and what the caller is told.
pub(crate) type Outcome = (usize, Result<(), Error>);

#[derive(Default)]
pub(crate) struct Faults {
    writes: Countdowns<Outcome>,
    /// How many times a byte arrives, where that is not once.
    bytes: Countdowns<usize>,
    pins: Vec<(Line, Countdowns<()>)>,
    pub nack_until: Option<u64>,
    pub nack_after_display_on: u64,
}

/// Values that each come due after a number of operations.
struct Countdowns<T>(Vec<(usize, T)>);

impl<T> Default for Countdowns<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Countdowns<T> {
    fn tick(&mut self) -> Option<T> {
        let mut due = None;
        self.0.retain_mut(|(left, value)| {
            let rest = left.checked_sub(1);
            match rest {
                Some(rest) => *left = rest,
                None => due = due.or(Some(*value)),
            }
            rest.is_some()
        });
        due
    }
}

impl Faults {
    pub fn next_write(&mut self) -> Option<Outcome> {
        self.writes.tick()
    }

    /// How many times the next byte reaches the chip.
    pub fn next_byte(&mut self) -> usize {
        self.bytes.tick().unwrap_or(1)
    }

    pub fn next_pin_operation(&mut self, line: Line) -> Result<(), Error> {
        let mut result = Ok(());
        for (faulty, countdown) in &mut self.pins {
            if *faulty == line && countdown.tick().is_some() {
                result = Err(Error::Pin(line));
            }
        }
        result
    }
}

/// # Faults
///
/// `nth` counts from now, and 0 is the next. Several faults can wait at once.
impl Sim {
    /// Makes the `nth` I2C or SPI write return `error` once `after` of its
    /// bytes (or all, if it has fewer) have reached the chip. Writes to other I2C
    /// addresses do not count.
    pub fn fail_write(&self, nth: usize, after: usize, error: Error) {
        self.board()
            .faults
            .writes
            .0
            .push((nth, (after, Err(error))));
    }

    /// Like [`fail_write`](Self::fail_write), but an async write stays pending
    /// for ever, so that its future can be dropped. A blocking write returns
    /// [`Error::Stalled`].
    pub fn stall_write(&self, nth: usize, after: usize) {
        self.fail_write(nth, after, Error::Stalled);
    }

    /// Makes the `nth` byte miss the chip, with no error. Bytes count as in
    /// [`Traffic::bytes`](crate::Traffic::bytes), on any bus.
    pub fn lose_byte(&self, nth: usize) {
        self.board().faults.bytes.0.push((nth, 0));
    }

    /// Like [`lose_byte`](Self::lose_byte), but the byte arrives twice.
    pub fn double_byte(&self, nth: usize) {
        self.board().faults.bytes.0.push((nth, 2));
    }

    /// Gives the chip a data byte now that no driver sent, as a glitch on the
    /// wires does. It is not counted in [`Traffic::bytes`](crate::Traffic::bytes).
    pub fn stray_data(&self, byte: u8) {
        let mut board = self.board();
        match board.device.core.bus {
            Bus::I2c => board.decode_i2c(&[0x40, byte], 0),
            _ => board.latch(Word::Data(byte.into())),
        }
    }

    /// Leaves the I2C address unacknowledged until `time` after each power-up.
    pub fn nack_until(&self, time: Duration) {
        self.board().faults.nack_until = Some(nanos(time));
    }

    /// Leaves the I2C address unacknowledged, as if no display were fitted.
    pub fn nack_always(&self) {
        self.nack_until(Duration::MAX);
    }

    /// Leaves the I2C address unacknowledged for `time` after each command that wakes the display,
    /// as a board may whose supply sags while the pump starts.
    ///
    /// The datasheets ask for a wait of 150 ms there on the SH1106, and 100 ms on the SH1107.
    /// Working drivers do not wait, so traffic in that time is no [`Violation`](crate::Violation).
    pub fn nack_after_display_on(&self, time: Duration) {
        self.board().faults.nack_after_display_on = nanos(time);
    }

    /// Sets the error for an I2C address that nothing acknowledges. The default is
    /// [`Error::NackAddress`]. The HALs of the Raspberry Pi behave like [`Error::Other`].
    pub fn set_nack_error(&self, error: Error) {
        self.board().nack_error = error;
    }

    /// Makes the `nth` operation on `line` do nothing and return [`Error::Pin`].
    pub fn fail_pin(&self, line: Line, nth: usize) {
        let countdown = Countdowns(vec![(nth, ())]);
        self.board().faults.pins.push((line, countdown));
    }

    /// The number of write, byte and pin faults that have not struck yet.
    pub fn pending_faults(&self) -> usize {
        let faults = &self.board().faults;
        let pins = faults.pins.iter().map(|(_, countdown)| countdown.0.len());
        faults.writes.0.len() + faults.bytes.0.len() + pins.sum::<usize>()
    }

    /// Withdraws every waiting fault, and ends [`nack_until`](Self::nack_until) and
    /// [`nack_after_display_on`](Self::nack_after_display_on).
    pub fn clear_faults(&self) {
        self.board().faults = Faults::default();
    }

    /// Refuses writes of more than `limit` bytes with [`Error::TooLong`].
    pub fn set_write_limit(&self, limit: usize) {
        self.board().write_limit = limit;
    }

    /// Fills RAM and the registers with noise, locks and scrolling included,
    /// and may leave a command waiting for arguments: what a driver can meet
    /// after interference, or when only the MCU was reset.
    ///
    /// The same seed gives the same state. Features that only newer SSD1306
    /// silicon has are left alone.
    pub fn scramble(&self, seed: u64) {
        self.board().scramble(seed);
    }
}
