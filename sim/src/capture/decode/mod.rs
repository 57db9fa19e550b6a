//! From the levels of channels to what the display received.

mod excerpt;
mod i2c;
mod spi;
mod wiring;

use super::{
    Options, Parsed, Remark,
    log::{Log, Timebase},
    pins::{Assignment, Channel, Role},
    reread::Search,
    sense::Sense,
    transfers::{AddressBits, Transfers},
};
use crate::Glass;
pub(super) use excerpt::{Excerpt, Rewiring};
use wiring::{Survey, Wiring};

/// How many changes are held back, to work out the wiring from.
const LOOK_AHEAD: usize = 1 << 20;

/// The levels of all channels from `time` on, one bit each.
#[derive(Clone, Copy)]
struct Sample {
    time: u64,
    levels: u64,
}

impl Sample {
    fn is_high(self, mask: u64) -> bool {
        self.levels & mask != 0
    }
}

/// Takes the samples of any reader, one at a time.
pub(super) struct Decoder<'a> {
    options: &'a Options,
    channels: Vec<Channel>,
    timebase: Timebase,
    /// The channels that may matter.
    mask: u64,
    levels: Option<u64>,
    held: Vec<Sample>,
    bus: Option<(BusDecoder, Excerpt)>,
    /// How the lines were found, if not by their names.
    remark: Option<Remark>,
}

enum BusDecoder {
    I2c {
        lines: i2c::I2c,
        res: u64,
        in_reset: bool,
        transfers: Transfers,
    },
    Spi(spi::Spi),
}

impl<'a> Decoder<'a> {
    pub fn new(channels: Vec<Channel>, timebase: Timebase, options: &'a Options) -> Self {
        // A busy channel that is known to be something else must not fill the look-ahead.
        let Assignment { masks, unclear } = options.pins.assign(&channels).unwrap_or_default();
        let any_of = |roles: [Role; 2]| roles.iter().any(|&role| masks[role as usize] != 0);
        let has_lines = any_of([Role::Clk, Role::Scl]) && any_of([Role::Mosi, Role::Sda]);
        let mask = if has_lines && unclear.is_none() {
            masks.iter().sum()
        } else {
            channels.iter().map(Channel::mask).sum()
        };
        Self {
            options,
            channels,
            timebase,
            mask,
            levels: None,
            held: Vec::new(),
            bus: None,
            remark: None,
        }
    }

    /// Times must not go back.
    pub fn sample(&mut self, time: u64, levels: u64) -> Parsed<()> {
        let before = self.levels.replace(levels);
        if before.is_some_and(|before| (before ^ levels) & self.mask == 0) {
            return Ok(());
        }
        let sample = Sample { time, levels };
        if let Some((bus, _)) = &mut self.bus {
            return bus.sample(sample);
        }
        self.held.push(sample);
        if self.held.len() == LOOK_AHEAD {
            self.bus = Some(self.start()?);
        }
        Ok(())
    }

    pub fn finish(mut self, end: u64) -> Parsed<Log> {
        let bus = self.bus.take();
        let (bus, excerpt) = bus.map_or_else(|| self.start(), Ok)?;
        let mut log = bus.finish().map_err(|cause| {
            let cause = self.why_silent(&excerpt).unwrap_or(cause);
            format!("the bus is {}\n{cause}", excerpt.title())
        })?;
        log.end = end;
        log.title = excerpt.title();
        log.excerpt = Some(excerpt);
        log.cause = log.cause.or(self.remark.clone().filter(Remark::is_warning));
        log.remarks.splice(..0, self.remark);
        Ok(log)
    }

    fn why_silent(&self, excerpt: &Excerpt) -> Option<String> {
        let fault = self.options.panel.and_then(|panel| {
            let search = Search {
                events: &[],
                bus: excerpt.bus(),
                excerpt: Some(excerpt),
                is_damaged: false,
                chip: Glass::from(panel).chip(),
                options: self.options,
            };
            search.fault(Sense::default())
        });
        fault.or_else(|| excerpt.why_silent(self.options))
    }

    fn start(&mut self) -> Parsed<(BusDecoder, Excerpt)> {
        let held = std::mem::take(&mut self.held);
        let &first = held.first().ok_or("the capture has no samples")?;
        let survey = Survey::new(
            &self.channels,
            self.mask,
            &held,
            self.timebase,
            self.options,
        );
        let (wiring, remark) = survey.wiring()?;
        self.remark = remark;
        let mut bus = BusDecoder::new(wiring, first, self.timebase, self.options);
        held.iter().try_for_each(|&sample| bus.sample(sample))?;
        Ok((
            bus,
            Excerpt::new(wiring, &self.channels, self.timebase, &held),
        ))
    }
}

impl BusDecoder {
    fn new(wiring: Wiring, first: Sample, timebase: Timebase, options: &Options) -> Self {
        match wiring {
            Wiring::I2c { scl, sda, res } => Self::I2c {
                lines: i2c::I2c::new(scl, sda, first, timebase),
                res,
                in_reset: false,
                transfers: Transfers::new(timebase, options),
            },
            Wiring::Spi(lines) => Self::Spi(spi::Spi::new(lines, first, timebase)),
        }
    }

    fn sample(&mut self, sample: Sample) -> Parsed<()> {
        match self {
            Self::Spi(spi) => spi.sample(sample),
            Self::I2c {
                lines,
                res,
                in_reset,
                transfers,
            } => {
                for (time, token) in lines.sample(sample) {
                    transfers.token(time, token)?;
                }
                if *res != 0 && sample.is_high(*res) == *in_reset {
                    *in_reset = !*in_reset;
                    transfers.reset(sample.time, (!*in_reset).into())?;
                }
                Ok(())
            }
        }
    }

    fn finish(self) -> Parsed<Log> {
        match self {
            Self::Spi(spi) => spi.finish(),
            Self::I2c {
                mut lines,
                mut transfers,
                ..
            } => {
                for (time, token) in lines.finish() {
                    transfers.token(time, token)?;
                }
                let mut log = transfers.finish(AddressBits::Seven)?;
                if lines.broken_bytes > 0 {
                    log.remarks.push(Remark::Warning(format!(
                        "I2C transfers that end inside a byte: {}. The bus has noise, or the \
                         capture has too few samples",
                        lines.broken_bytes
                    )));
                }
                log.clock_period = lines.clock.mean_period();
                Ok(log)
            }
        }
    }
}

/// Measures the clock over whole words, since one period may be only a few samples.
#[derive(Default)]
struct ClockMeter {
    time: u64,
    periods: u64,
}

impl ClockMeter {
    fn add(&mut self, time: u64, periods: usize) {
        self.time = self.time.saturating_add(time);
        self.periods += periods as u64;
    }

    fn mean_period(&self) -> Option<u64> {
        (self.periods > 0).then(|| self.time.div_ceil(self.periods))
    }
}
