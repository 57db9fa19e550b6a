//! Works out the bus and its lines, from `--pins`, names and behaviour.

use std::cmp::Reverse;

use super::{Sample, i2c::I2c, spi::SpiLines};
use crate::{
    capture::{
        Options, Parsed, Remark,
        log::Timebase,
        pins::{Assignment, Channel, Role},
        transfers::{self, Token},
    },
    trace::text::quote,
};

/// How many of the busiest channels are tried as I2C lines.
const CANDIDATES: usize = 12;

const EXAMPLES: &str = "\
Name them with --pins, by name or number:
  --pins clk=0,mosi=1,dc=2,cs=3   for SPI, with dc=none for 3-wire SPI
  --pins scl=0,sda=1              for I2C
Add res=4 if RES# was captured. Parallel buses are not decoded.";

/// Lines are the masks of their channels, and 0 if they have none.
pub(super) enum Wiring {
    I2c { scl: u64, sda: u64, res: u64 },
    Spi(SpiLines),
}

/// The start of a capture.
pub(super) struct Survey<'a> {
    channels: &'a [Channel],
    /// The channels whose every change is among the samples.
    watched: u64,
    samples: &'a [Sample],
    timebase: Timebase,
    options: &'a Options,
    changes: [usize; 64],
}

impl<'a> Survey<'a> {
    pub fn new(
        channels: &'a [Channel],
        watched: u64,
        samples: &'a [Sample],
        timebase: Timebase,
        options: &'a Options,
    ) -> Self {
        let mut changes = [0; 64];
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
            let list: String = self.channels.iter().map(|c| self.describe(c)).collect();
            format!("{cause}. The channels are:\n{list}{EXAMPLES}")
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
        let may_be_i2c = !(is_told_spi || has_lines && self.changes_of(dc) > 0);
        if may_be_i2c && let Some(pair) = self.i2c_pair() {
            let remark = self.remark_on(pair, [(scl, sda), (spi.clk, spi.mosi)]);
            let (scl, sda) = pair;
            return Ok((Wiring::I2c { scl, sda, res }, remark));
        }
        // Another bus's SCL and SDA do not matter once SPI has its lines.
        let matters = |role: &Role| !(has_lines && matches!(role, Role::Scl | Role::Sda));
        if let Some(role) = unclear.filter(matters) {
            Err(format!("more than one channel may be {}", role.key()))
        } else if !has_lines {
            Err("the names of the channels do not tell which is which".into())
        } else if dc != 0 || pins.gives(Role::Dc) {
            Ok((Wiring::Spi(spi), None))
        } else if self.has_nine_bit_words(spi) {
            let note = "with no D/C channel and 9-bit words, this is taken to be 3-wire SPI";
            Ok((Wiring::Spi(spi), Some(Remark::Note(note.into()))))
        } else if scl != 0 && sda != 0 && cs == 0 && !is_told_spi {
            Ok((Wiring::I2c { scl, sda, res }, None))
        } else {
            Err("this looks like SPI, but no channel is known to be D/C".into())
        }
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

    /// The SCL and SDA that carry most I2C traffic, the display's above all.
    fn i2c_pair(&self) -> Option<(u64, u64)> {
        let mut lines: Vec<_> = self.channels.iter().map(Channel::mask).collect();
        lines.retain(|&line| self.changes_of(line) >= 2);
        lines.sort_by_key(|&line| Reverse(self.changes_of(line)));
        lines.truncate(CANDIDATES);
        let pairs = lines
            .iter()
            .flat_map(|&scl| lines.iter().map(move |&sda| (scl, sda)));
        let scored = pairs
            .filter(|(scl, sda)| scl != sda)
            .filter_map(|pair| Some((self.i2c_score(pair)?, pair)));
        scored.max().map(|(_, pair)| pair)
    }

    /// The transfers to the display and to any device, if the lines behave as I2C.
    fn i2c_score(&self, (scl, sda): (u64, u64)) -> Option<(usize, usize)> {
        let own = transfers::addresses(self.options);
        let mut lines = I2c::new(scl, sda, *self.samples.first()?, self.timebase);
        let (mut starts, mut to_display, mut whole) = (0, 0, 0);
        let (mut address, mut broken) = (None, 0);
        let mut tokens = Vec::new();
        for sample in self.samples.iter().map(Some).chain([None]) {
            tokens.extend(match sample {
                Some(&sample) => lines.sample(sample),
                None => lines.finish(),
            });
            for (_, token) in tokens.drain(..) {
                match token {
                    Token::WriteTo(to) | Token::ReadFrom(to) => address = Some(to),
                    // This counts even if the file ends before the STOP.
                    Token::Ack if address.take_if(|to| own.contains(to)).is_some() => {
                        (to_display, whole) = (to_display + 1, whole + 1);
                    }
                    Token::Start | Token::Stop => {
                        starts += usize::from(token == Token::Start);
                        let is_whole = broken == lines.broken;
                        broken = lines.broken;
                        // D/C or CS beside an SPI clock reads as a reserved address.
                        let is_device = matches!(address.take(), Some(0x08..=0x7B));
                        whole += usize::from(is_whole && is_device);
                    }
                    _ => {}
                }
            }
        }
        (whole * 2 > starts).then_some((to_display, whole))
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

    /// Whether CS frames whole 9-bit words, but for the odd one that is cut off.
    fn has_nine_bit_words(&self, lines: SpiLines) -> bool {
        let (mut clocks, mut selections, mut whole) = (0usize, 0, 0);
        for pair in self.samples.windows(2) {
            let rises = |line| pair[1].is_high(line) && !pair[0].is_high(line);
            let is_selected = !(pair[0].is_high(lines.cs) && pair[1].is_high(lines.cs));
            clocks += usize::from(rises(lines.clk) && is_selected);
            if rises(lines.cs) && clocks > 0 {
                selections += 1;
                whole += usize::from(std::mem::take(&mut clocks).is_multiple_of(9));
            }
        }
        whole * 4 > selections * 3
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
