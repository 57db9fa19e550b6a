//! Works out the bus and its lines, from `--pins`, names and behaviour.

use std::cmp::Reverse;

use super::{
    Excerpt, Sample,
    i2c::{self, Score},
    spi::SpiLines,
};
use crate::{
    Bus,
    capture::{
        Options, Parsed, Remark,
        log::Timebase,
        pins::{Assignment, CHANNEL_LIMIT, Channel, Role},
    },
    trace::text::quote,
};

/// How many of the busiest channels are tried as I2C lines, and listed in a message.
const CANDIDATES: usize = 12;

/// How many changes are enough to confirm what the names say.
const GLANCE: usize = 1 << 12;

const EXAMPLES: &str = "\
Name them with --pins, by name or number:
  --pins clk=0,mosi=1,dc=2,cs=3   for SPI, with dc=none for 3-wire SPI
  --pins scl=0,sda=1              for I2C
Add res=4 if RES# was captured. Parallel buses are not decoded.";

/// Lines are the masks of their channels, and 0 if they have none.
#[derive(Clone, Copy)]
pub(super) enum Wiring {
    I2c { scl: u64, sda: u64, res: u64 },
    Spi(SpiLines),
}

impl Wiring {
    pub fn bus(self) -> Bus {
        match self {
            Self::I2c { .. } => Bus::I2c,
            Self::Spi(lines) => lines.bus(),
        }
    }

    pub fn lines(self) -> Vec<(Role, u64)> {
        match self {
            Self::I2c { scl, sda, res } => {
                vec![(Role::Scl, scl), (Role::Sda, sda), (Role::Res, res)]
            }
            Self::Spi(spi) => vec![
                (Role::Clk, spi.clk),
                (Role::Mosi, spi.mosi),
                (Role::Dc, spi.dc),
                (Role::Cs, spi.cs),
                (Role::Res, spi.res),
            ],
        }
    }
}

/// The start of a capture.
pub(super) struct Survey<'a> {
    channels: &'a [Channel],
    /// The channels whose every change is among the samples.
    watched: u64,
    samples: &'a [Sample],
    timebase: Timebase,
    options: &'a Options,
    changes: [usize; CHANNEL_LIMIT],
}

impl<'a> Survey<'a> {
    pub fn new(
        channels: &'a [Channel],
        watched: u64,
        samples: &'a [Sample],
        timebase: Timebase,
        options: &'a Options,
    ) -> Self {
        let mut changes = [0; CHANNEL_LIMIT];
        for pair in samples.windows(2) {
            let mut flipped = (pair[0].levels ^ pair[1].levels) & watched;
            while flipped != 0 {
                changes[flipped.trailing_zeros() as usize] += 1;
                flipped &= flipped - 1;
            }
        }
        Self {
            channels,
            watched,
            samples,
            timebase,
            options,
            changes,
        }
    }

    pub fn wiring(&self) -> Parsed<(Wiring, Option<Remark>)> {
        self.choose().map_err(|cause| {
            let mut listed = self.busiest();
            listed.sort_by_key(|channel| channel.bit);
            let which = match listed.len() < self.channels.len() {
                true => "Some of the channels",
                false => "The channels",
            };
            let list: String = listed.iter().map(|c| self.describe(c)).collect();
            format!("{cause}. {which} are:\n{list}{EXAMPLES}")
        })
    }

    fn choose(&self) -> Parsed<(Wiring, Option<Remark>)> {
        let pins = &self.options.pins;
        let Assignment { masks, unclear } = pins.assign(self.channels)?;
        let [clk, mosi, dc, cs, res, scl, sda] = masks;
        let gives = |roles: &[Role]| roles.iter().any(|&role| pins.gives(role));
        // SPI modules often label their pins SCL and SDA, and I2C modules SCK.
        let either = |usual: u64, other: u64, role| match usual == 0 || pins.gives(role) {
            true if other != 0 => other,
            _ => usual,
        };
        let mut spi = SpiLines {
            clk: either(clk, scl, Role::Scl),
            mosi: either(mosi, sda, Role::Sda),
            dc,
            cs,
            res,
        };
        if (spi.clk, spi.mosi) == (0, 0) && dc != 0 {
            (spi.clk, spi.mosi) = self.module_labels().unwrap_or_default();
        }
        let has_lines = spi.clk != 0 && spi.mosi != 0;
        let is_told_spi = gives(&[Role::Clk, Role::Mosi, Role::Dc]);

        if gives(&[Role::Scl, Role::Sda]) && !is_told_spi {
            let (scl, sda) = (either(scl, clk, Role::Clk), either(sda, mosi, Role::Mosi));
            if scl == 0 || sda == 0 {
                return Err("I2C needs both scl and sda".into());
            }
            return Ok((Wiring::I2c { scl, sda, res }, None));
        }
        if !is_told_spi && let Some(pair) = self.i2c_pair(spi, mosi != 0) {
            let remark = self.remark_on(pair, [(scl, sda), (spi.clk, spi.mosi)]);
            let (scl, sda) = pair;
            return Ok((Wiring::I2c { scl, sda, res }, remark));
        }
        // Another bus's SCL and SDA do not matter once SPI has its lines.
        let matters = |role: &Role| !(has_lines && matches!(role, Role::Scl | Role::Sda));
        if let Some(role) = unclear.filter(matters) {
            Err(format!("more than one channel may be {}", role.key()))
        } else if !has_lines {
            Err(self.why_no_lines())
        } else if dc != 0 || pins.gives(Role::Dc) {
            Ok((Wiring::Spi(spi), None))
        } else if self.has_nine_bit_words(spi, mosi != 0) {
            let note = "with no D/C channel and 9-bit words, this is taken to be 3-wire SPI";
            Ok((Wiring::Spi(spi), Some(Remark::Note(note.into()))))
        } else if scl != 0 && sda != 0 && cs == 0 && !is_told_spi {
            Ok((Wiring::I2c { scl, sda, res }, None))
        } else {
            Err("this looks like SPI, but no channel is known to be D/C".into())
        }
    }

    fn why_no_lines(&self) -> String {
        let (scl, sda) = match self.busiest()[..] {
            _ if self.samples.len() == 1 => {
                return "no channel ever changes; check the probes, the power and the pull-ups"
                    .into();
            }
            [first, second, ..] => (first.mask(), second.mask()),
            _ => return "the capture has only one channel".into(),
        };
        let guess = Wiring::I2c { scl, sda, res: 0 };
        let excerpt = Excerpt::new(guess, self.channels, self.timebase, self.samples);
        let rate = excerpt.undersampling().map(|text| text + ". Also, ");
        rate.unwrap_or_default()
            + "no display is found: no two channels behave as I2C, and their names do not tell \
               which is which"
    }

    fn changes_of(&self, mask: u64) -> usize {
        let changes = self.changes.get(mask.trailing_zeros() as usize);
        changes.copied().unwrap_or(0)
    }

    /// The datasheets call the SPI clock D0 and the data D1. Those are also an
    /// analyser's own names, so they only count if no other channel has one.
    fn module_labels(&self) -> Option<(u64, u64)> {
        let numbered = self.channels.iter().filter(|c| c.own_number().is_some());
        let active: Vec<_> = numbered.filter(|c| self.changes[c.bit] > 0).collect();
        let named = |name| active.iter().find(|c| c.name.eq_ignore_ascii_case(name));
        let (clk, mosi) = (named("D0")?.mask(), named("D1")?.mask());
        (active.len() == 2 && self.changes_of(clk) > self.changes_of(mosi)).then_some((clk, mosi))
    }

    fn busiest(&self) -> Vec<&Channel> {
        let mut channels: Vec<_> = self.channels.iter().collect();
        channels.sort_by_key(|channel| Reverse(self.changes[channel.bit]));
        channels.truncate(CANDIDATES);
        channels
    }

    /// The SCL and SDA that carry most I2C traffic, the display's above all. `spi` has the lines
    /// that the names give, and `is_mosi` says that the data line has a name of SPI's.
    fn i2c_pair(&self, spi: SpiLines, is_mosi: bool) -> Option<(u64, u64)> {
        let best = |lines: &[u64], samples: &[Sample]| {
            let lines = lines.iter().filter(|&&line| self.changes_of(line) >= 2);
            let pairs = (lines.clone()).flat_map(|&scl| lines.clone().map(move |&sda| (scl, sda)));
            let score = |pair| {
                Some((
                    i2c::score(samples, pair, self.timebase, self.options)?,
                    pair,
                ))
            };
            pairs
                .filter(|(scl, sda)| scl != sda)
                .filter_map(score)
                .max()
        };
        let has_lines = spi.clk != 0 && spi.mosi != 0;
        let has_dc = has_lines && self.changes_of(spi.dc) > 0;
        let glance = &self.samples[..GLANCE.min(self.samples.len())];
        let named = best(&[spi.clk, spi.mosi], glance);
        let (Score { to_display, whole }, pair) = match named {
            Some(named) if named.0.to_display > 0 => named,
            _ if has_dc => named?,
            _ => {
                let lines: Vec<_> = self.busiest().into_iter().map(Channel::mask).collect();
                best(&lines, self.samples)?
            }
        };
        // SPI in mode 3 can look like I2C to other devices, and A0 is not always D/C.
        let is_spi = || {
            is_mosi && spi.dc | spi.cs != 0
                || has_dc && whole < 4
                || [8, 9]
                    .into_iter()
                    .any(|width| self.has_words(spi, width, u64::MAX))
        };
        (to_display > 0 || !has_lines || !is_spi()).then_some(pair)
    }

    fn remark_on(&self, (scl, sda): (u64, u64), named: [(u64, u64); 2]) -> Option<Remark> {
        let name = |mask| {
            let channel = self.channels.iter().find(|channel| channel.mask() == mask);
            channel.map_or_else(String::new, |channel| match &*channel.name {
                "" => format!("channel {}", channel.number()),
                name => quote(name),
            })
        };
        let found = format!("SCL is {} and SDA is {}", name(scl), name(sda));
        if named.contains(&(scl, sda)) {
            None
        } else if named.contains(&(sda, scl)) {
            Some(Remark::Warning(format!(
                "by their behaviour, {found}. The probes, or the wires to the display, are swapped"
            )))
        } else {
            Some(Remark::Note(format!("by their behaviour, {found}")))
        }
    }

    /// Whether the words have nine bits, even if the clock and the data are swapped.
    fn has_nine_bit_words(&self, lines: SpiLines, is_mosi: bool) -> bool {
        [lines.clk, lines.mosi].into_iter().any(|clk| {
            let lines = SpiLines { clk, ..lines };
            // I2C may also pause after every nine clocks.
            let may_pause = is_mosi || lines.cs != 0;
            self.has_words(lines, 9, u64::MAX)
                || may_pause && self.has_words(SpiLines { cs: 0, ..lines }, 9, self.pause(clk))
        })
    }

    /// The time between two rises of `clock` past which it has paused.
    fn pause(&self, clock: u64) -> u64 {
        let pairs = self.samples.windows(2);
        let rises = pairs.filter(|pair| pair[1].is_high(clock) && !pair[0].is_high(clock));
        let periods = (rises.clone().zip(rises.skip(1))).map(|(a, b)| b[1].time - a[1].time);
        periods
            .min()
            .map_or(u64::MAX, |period| period.saturating_mul(7) / 4)
    }

    /// Whether CS, and gaps longer than `pause`, frame whole words, but for the odd one that is
    /// cut off.
    fn has_words(&self, lines: SpiLines, width: usize, pause: u64) -> bool {
        let (mut clocks, mut bursts, mut whole, mut last_clock) = (0usize, 0, 0, 0);
        let mut end_burst = |clocks: &mut usize| {
            bursts += usize::from(*clocks > 0);
            whole += usize::from(*clocks > 0 && clocks.is_multiple_of(width));
            *clocks = 0;
        };
        for pair in self.samples.windows(2) {
            let rises = |line| pair[1].is_high(line) && !pair[0].is_high(line);
            let is_selected = !(pair[0].is_high(lines.cs) && pair[1].is_high(lines.cs));
            if rises(lines.clk) && is_selected {
                if pair[1].time - std::mem::replace(&mut last_clock, pair[1].time) > pause {
                    end_burst(&mut clocks);
                }
                clocks += 1;
            }
            if rises(lines.cs) {
                end_burst(&mut clocks);
            }
        }
        whole * 4 > bursts * 3
    }

    fn describe(&self, channel: &Channel) -> String {
        let activity = match self.changes[channel.bit] {
            _ if self.watched & channel.mask() == 0 => String::new(),
            1 => "1 change".to_owned(),
            changes => format!("{changes} changes"),
        };
        let line = format!(
            "{:4}  {:16} {activity}",
            channel.number(),
            quote(&channel.name)
        );
        format!("{}\n", line.trim_end())
    }
}
