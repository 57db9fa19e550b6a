//! What a capture holds for the display, once it is decoded.

use std::time::Duration;

use embedded_hal::digital::PinState;

use super::{Parsed, Remark, decode::Excerpt};
use crate::{Bus, finding::Seconds};

/// Each takes 10 bytes of memory.
const EVENT_LIMIT: usize = 10_000_000;

/// More bytes than this with D/C low cannot all be an init.
pub(super) const LONGEST_INIT: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Event {
    Command(u8),
    Data(u8),
    /// An I2C read of one byte, at the D/C level of the last control byte.
    Read(PinState),
    BadControlByte(u8),
    Reset(PinState),
}

impl Event {
    pub fn word(dc_is_high: bool, byte: u8) -> Self {
        if dc_is_high {
            Self::Data(byte)
        } else {
            Self::Command(byte)
        }
    }

    /// Whether D/C is high, and the byte.
    pub fn as_word(self) -> Option<(bool, u8)> {
        match self {
            Self::Command(byte) => Some((false, byte)),
            Self::Data(byte) => Some((true, byte)),
            _ => None,
        }
    }
}

/// What the times of a file count.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Timebase {
    /// Steps of this many nanoseconds.
    Steps(f64),
    /// Samples, at a rate that the file does not give.
    Samples,
    Missing,
}

impl Timebase {
    pub const NANOSECONDS: Self = Self::Steps(1.0);

    pub fn of_samples(rate: Option<f64>) -> Self {
        rate.map_or(Self::Samples, |rate| Self::Steps(1e9 / rate))
    }

    pub fn is_real(self) -> bool {
        matches!(self, Self::Steps(_))
    }

    /// In nanoseconds if the timebase is real.
    pub fn time(self, step: u64) -> u64 {
        match self {
            Self::Steps(length) => (step as f64 * length) as u64,
            Self::Samples | Self::Missing => step,
        }
    }
}

pub(super) struct Log {
    pub bus: Bus,
    pub timebase: Timebase,
    pub events: Vec<Event>,
    /// The time of each event. They are apart from the events to save padding.
    pub times: Vec<u64>,
    /// When the capture ends, if that is after its last event.
    pub end: u64,
    /// The mean period of the clock inside a word, if the file has levels.
    pub clock_period: Option<u64>,
    pub remarks: Vec<Remark>,
    /// The one of the remarks that explains a dark panel whatever the traffic is.
    pub cause: Option<Remark>,
    /// The bus, and the channels or the analyser that it was read from.
    pub title: String,
    /// The first levels, if the file has levels.
    pub excerpt: Option<Excerpt>,
}

impl Log {
    pub fn new(bus: Bus, timebase: Timebase) -> Self {
        Self {
            bus,
            timebase,
            events: Vec::new(),
            times: Vec::new(),
            end: 0,
            clock_period: None,
            remarks: Vec::new(),
            cause: None,
            title: String::new(),
            excerpt: None,
        }
    }

    pub fn push(&mut self, time: u64, event: Event) -> Parsed<()> {
        self.times.push(time);
        self.events.push(event);
        check_length(self.events.len())
    }

    pub fn has_words(&self) -> bool {
        self.events.iter().any(|event| event.as_word().is_some())
    }

    /// Says that the file starts `lead` before its own time 0.
    pub fn note_lead(&mut self, lead: u64) {
        if lead > 0 {
            self.remarks.push(Remark::Note(format!(
                "times count from the start of the file, which is {} before its time 0",
                Seconds(Duration::from_nanos(lead))
            )));
        }
    }
}

pub(super) fn check_length(events: usize) -> Parsed<()> {
    if events > EVENT_LIMIT {
        return Err("the capture has more than 10 million bytes of traffic; export a part".into());
    }
    Ok(())
}

pub(super) fn bus_name(bus: Bus) -> &'static str {
    match bus {
        Bus::I2c => "I2C",
        Bus::Spi3Wire => "3-wire SPI",
        _ => "SPI",
    }
}
