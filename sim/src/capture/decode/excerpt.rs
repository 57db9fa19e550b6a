//! The first levels of the bus's lines, which are kept to find out what is wrong with them.

use super::{BusDecoder, Sample, i2c, wiring::Wiring};
use crate::{
    Bus,
    capture::{
        Options,
        log::{Event, Timebase, bus_name},
        pins::{self, Channel, Role},
    },
};

/// Changes of level: about 6,000 bytes of traffic.
const LENGTH: usize = 1 << 17;

/// A change to the lines.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::capture) enum Rewiring {
    None,
    Invert(Role),
    Swap(Role, Role),
}

struct Line {
    role: Role,
    mask: u64,
    /// What `--pins` calls its channel.
    name: String,
}

pub(in crate::capture) struct Excerpt {
    wiring: Wiring,
    /// The clock and the data come first.
    lines: Vec<Line>,
    timebase: Timebase,
    /// Never empty.
    samples: Vec<Sample>,
}

impl Excerpt {
    pub(super) fn new(
        wiring: Wiring,
        channels: &[Channel],
        timebase: Timebase,
        all: &[Sample],
    ) -> Self {
        let line = |(role, mask)| {
            let name = pins::label(channels, mask)?;
            Some(Line { role, mask, name })
        };
        let lines: Vec<_> = wiring.lines().into_iter().filter_map(line).collect();
        let mask: u64 = lines.iter().map(|line| line.mask).sum();
        let runs = all.chunk_by(|a, b| (a.levels ^ b.levels) & mask == 0);
        let samples = runs.take(LENGTH).map(|run| run[0]).collect();
        Self {
            wiring,
            lines,
            timebase,
            samples,
        }
    }

    pub fn bus(&self) -> Bus {
        self.wiring.bus()
    }

    /// The bus and its channels, as in `I2C, with scl=D0,sda=D1`.
    pub fn title(&self) -> String {
        let bus = bus_name(self.bus());
        format!("{bus}, with {}", self.pins(|role| role))
    }

    /// A list for `--pins` that gives each pin the channel of `source(pin)`.
    fn pins(&self, source: impl Fn(Role) -> Role) -> String {
        let pair = |line: &Line| {
            let name = self.name(source(line.role))?;
            Some(format!("{}={name}", line.role.key()))
        };
        let pairs: Vec<_> = self.lines.iter().filter_map(pair).collect();
        pairs.join(",")
    }

    fn line(&self, role: Role) -> Option<&Line> {
        self.lines.iter().find(|line| line.role == role)
    }

    pub fn name(&self, role: Role) -> Option<&str> {
        self.line(role).map(|line| &*line.name)
    }

    fn mask(&self, role: Role) -> u64 {
        self.line(role).map_or(0, |line| line.mask)
    }

    /// The samples at which a line changes.
    fn edges(&self, mask: u64) -> impl Iterator<Item = Sample> {
        let pairs = self.samples.windows(2);
        let edges = pairs.filter(move |pair| pair[0].is_high(mask) != pair[1].is_high(mask));
        edges.map(|pair| pair[1])
    }

    /// The changes that are worth trying. D/C, RES# and SPI's data are inverted as words.
    pub fn rewirings(&self) -> Vec<Rewiring> {
        let mut rewirings = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            let is_inverted_as_words = matches!(line.role, Role::Mosi | Role::Dc | Role::Res);
            if !is_inverted_as_words && self.stuck_level(line).is_none() {
                rewirings.push(Rewiring::Invert(line.role));
            }
            let later = self.lines[index + 1..].iter();
            rewirings.extend(later.map(|other| Rewiring::Swap(line.role, other.role)));
        }
        rewirings
    }

    /// What the display would have received, which may be nothing.
    pub fn decode(&self, rewiring: Rewiring, options: &Options) -> Vec<Event> {
        let (inverted, swapped) = match rewiring {
            Rewiring::None => (0, 0),
            Rewiring::Invert(role) => (self.mask(role), 0),
            Rewiring::Swap(a, b) => (0, self.mask(a) | self.mask(b)),
        };
        let rewire = |&Sample { time, levels }: &Sample| {
            let differ = (levels & swapped).count_ones() == 1;
            let levels = levels ^ if differ { swapped } else { inverted };
            Sample { time, levels }
        };
        let first = rewire(&self.samples[0]);
        let mut bus = BusDecoder::new(self.wiring, first, self.timebase, options);
        let fed = (self.samples.iter()).try_for_each(|sample| bus.sample(rewire(sample)));
        let log = fed.and_then(|()| bus.finish());
        log.map(|log| log.events).unwrap_or_default()
    }

    /// The fault that `rewiring` undoes.
    pub fn describe(&self, rewiring: Rewiring) -> Option<String> {
        Some(match rewiring {
            Rewiring::None => return None,
            Rewiring::Invert(Role::Clk) => {
                "the data is valid as the clock falls, as in SPI mode 1 \
                                            or 2. The chip needs SPI mode 0 or 3"
                    .into()
            }
            Rewiring::Invert(Role::Cs) => "CS is inverted. It must be low during a write".into(),
            Rewiring::Invert(role) => format!("{} is inverted", role.title()),
            Rewiring::Swap(a, b) => format!(
                "{} and {} look swapped. If only the probes are, use --pins {}",
                a.title(),
                b.title(),
                self.pins(|role| match role {
                    _ if role == a => b,
                    _ if role == b => a,
                    _ => role,
                })
            ),
        })
    }

    /// Whether the clock runs while CS is high, or the data changes more often than the clock.
    pub fn has_unused_edges(&self) -> bool {
        const STRAYS: usize = 16;
        let [clock, data] = [0, 1].map(|line| self.lines[line].mask);
        let cs = self.mask(Role::Cs);
        let unselected = self.edges(clock).filter(|at| at.is_high(cs));
        unselected.count() > STRAYS || self.edges(data).count() > self.edges(clock).count()
    }

    /// The level at which a line stays. It may change once, as power comes up.
    fn stuck_level(&self, line: &Line) -> Option<&'static str> {
        let is_high = self.samples.last()?.is_high(line.mask);
        let is_stuck = self.edges(line.mask).nth(1).is_none();
        is_stuck.then_some(if is_high { "high" } else { "low" })
    }

    /// Says so if the lines change faster than the samples can follow.
    pub fn undersampling(&self) -> Option<String> {
        let gaps = self.samples.windows(2).map(|at| at[1].time - at[0].time);
        let step = gaps.filter(|&gap| gap > 0).min()?;
        // A clock that is sampled too slowly can look like a slower one, but the data then
        // changes in both of its halves.
        let mut changes = [0, 0];
        for edge in self.edges(self.lines[1].mask) {
            changes[usize::from(edge.is_high(self.lines[0].mask))] += 1;
        }
        let is_aliased = changes[0].min(changes[1]) * 8 > changes[0] + changes[1];
        let is_undersampled = |line: &Line| {
            // For each level, the pulses of 1, 2, 3 and more samples.
            let mut pulses = [[0; 4]; 2];
            for (start, end) in self.edges(line.mask).zip(self.edges(line.mask).skip(1)) {
                let samples = ((end.time - start.time) as f64 / step as f64).round() as usize;
                pulses[usize::from(start.is_high(line.mask))][samples.clamp(1, 4) - 1] += 1;
            }
            let [single, .., long] =
                [0, 1, 2, 3].map(|length| pulses[0][length] + pulses[1][length]);
            let all: usize = pulses.as_flattened().iter().sum();
            // A simulator's clock also has short pulses, but of one length unless it rests.
            let varies =
                |lengths: &[usize; 4]| lengths.iter().filter(|&&count| count > 1).count() > 1;
            long * 2 < all && pulses.iter().all(varies) && (is_aliased || single * 10 > all)
        };
        self.lines[..2].iter().any(is_undersampled).then(|| {
            "the sample rate is too low. Capture again with at least four samples for each clock"
                .into()
        })
    }

    /// What is wrong with lines that gave no traffic for a display, if they are to blame.
    pub fn why_silent(&self, options: &Options) -> Option<String> {
        let Wiring::I2c { scl, sda, .. } = self.wiring else {
            return self.undersampling();
        };
        if i2c::score(&self.samples, (scl, sda), self.timebase, options).is_some() {
            return None;
        }
        Some(
            match [0, 1].map(|line| self.stuck_level(&self.lines[line])) {
                [Some("low"), Some("low")] => {
                    "both lines stay low: the bus has no pull-ups, or no power".into()
                }
                [Some("high"), Some("high")] => "both lines stay high: nothing is sent".into(),
                [None, Some(level)] | [_, Some(level @ "low")] => {
                    format!("SDA stays {level}. Check its wire and its pull-up")
                }
                [Some(level), _] => format!("SCL stays {level}. Check its wire and its pull-up"),
                _ => self.undersampling().unwrap_or_else(|| {
                    "the lines carry no whole I2C transfers. Check the channels, and take at least \
                 four samples for each clock"
                        .into()
                }),
            },
        )
    }
}
