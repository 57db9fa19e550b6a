//! From the SPI lines to words. The chip samples as the clock rises, which
//! serves modes 0 and 3 alike.
//!
//! Once CS has been high, words are framed as the chip frames them. Before that,
//! and with no CS, the first bit may be anywhere in a word and the clock may have
//! stray edges. Bits are then held back until D/C changes, which marks the end
//! of a word.

use super::{ClockMeter, Sample};
use crate::{
    Bus,
    capture::{
        Parsed, Remark,
        log::{Event, Log, Timebase},
    },
};

/// More bits than any frame has.
const HELD_LIMIT: usize = 1 << 20;

/// The mask of each line's channel, or 0 if it has none. With no D/C, words have nine bits.
#[derive(Clone, Copy)]
pub(super) struct SpiLines {
    pub clk: u64,
    pub mosi: u64,
    pub dc: u64,
    pub cs: u64,
    pub res: u64,
}

impl SpiLines {
    pub fn bus(self) -> Bus {
        if self.dc == 0 {
            Bus::Spi3Wire
        } else {
            Bus::Spi
        }
    }
}

#[derive(Clone, Copy)]
struct Bit {
    time: u64,
    data: bool,
    dc: bool,
}

/// How sure it is where words begin.
#[derive(Clone, Copy, PartialEq)]
enum Framing {
    Unknown,
    Inferred,
    ByChipSelect,
}

#[derive(Default)]
struct Counts {
    clocks: usize,
    dropped_words: usize,
    dc_inside_word: usize,
    data_changes: usize,
    data_changes_with_clock: usize,
}

pub(super) struct Spi {
    lines: SpiLines,
    width: usize,
    last: Sample,
    in_reset: bool,
    framing: Framing,
    bits: Vec<Bit>,
    shortest_period: u64,
    clock: ClockMeter,
    counts: Counts,
    log: Log,
}

impl Spi {
    pub fn new(lines: SpiLines, first: Sample, timebase: Timebase) -> Self {
        let bus = lines.bus();
        let width = if bus == Bus::Spi3Wire { 9 } else { 8 };
        Self {
            lines,
            width,
            last: first,
            in_reset: false,
            framing: Framing::Unknown,
            bits: Vec::new(),
            shortest_period: u64::MAX,
            clock: ClockMeter::default(),
            counts: Counts::default(),
            log: Log::new(bus, timebase),
        }
    }

    pub fn sample(&mut self, now: Sample) -> Parsed<()> {
        let before = std::mem::replace(&mut self.last, now);
        let SpiLines {
            clk, mosi, cs, res, ..
        } = self.lines;
        let rises = now.is_high(clk) && !before.is_high(clk);
        self.counts.clocks += usize::from(rises);
        if !now.is_high(cs) && now.is_high(mosi) != before.is_high(mosi) {
            self.counts.data_changes += 1;
            self.counts.data_changes_with_clock += usize::from(rises);
        }
        // In mode 3, CS may rise in the same sample as the last clock of a word.
        let ends_word = || !before.is_high(cs) && self.bits.len() % self.width == self.width - 1;
        if rises && (!now.is_high(cs) || ends_word()) {
            self.bit(now)?;
        }
        if now.is_high(cs) {
            self.end_selection(now.time)?;
        }
        if res != 0 && now.is_high(res) == self.in_reset {
            self.in_reset = !self.in_reset;
            self.send_words()?;
            self.bits.clear();
            if self.framing == Framing::Unknown {
                self.framing = Framing::Inferred;
            }
            let level = (!self.in_reset).into();
            self.log.push(now.time, Event::Reset(level))?;
        }
        Ok(())
    }

    fn bit(&mut self, now: Sample) -> Parsed<()> {
        let bit = Bit {
            time: now.time,
            data: now.is_high(self.lines.mosi),
            dc: now.is_high(self.lines.dc),
        };
        if let Some(&last) = self.bits.last() {
            self.shortest_period = self.shortest_period.min(bit.time - last.time);
            if last.dc != bit.dc {
                if self.framing != Framing::ByChipSelect {
                    self.align_to_end(bit.time);
                    self.send_words()?;
                }
                self.counts.dc_inside_word += usize::from(!self.bits.is_empty());
            }
        }
        self.bits.push(bit);
        let is_framed = self.framing == Framing::ByChipSelect;
        if is_framed && self.bits.len() == self.width || self.bits.len() == HELD_LIMIT {
            self.send_words()?;
        }
        Ok(())
    }

    fn end_selection(&mut self, time: u64) -> Parsed<()> {
        if self.framing == Framing::Unknown {
            self.align_to_end(time);
        }
        self.framing = Framing::ByChipSelect;
        self.send_words()?;
        // Packed 9-bit words are padded to whole bytes on purpose.
        self.counts.dropped_words += usize::from(!self.bits.is_empty() && self.width == 8);
        self.bits.clear();
        Ok(())
    }

    /// Drops stray bits, given that a word should have ended before `time`.
    fn align_to_end(&mut self, time: u64) {
        let extra = self.bits.len() % self.width;
        if std::mem::replace(&mut self.framing, Framing::Inferred) == Framing::Unknown {
            let first = self.first_word_by_pauses().filter(|_| extra > 0);
            self.bits.drain(..first.unwrap_or(extra));
        } else if extra > 0 {
            // Strays are followed by a long pause, and then by whole words.
            let pause = |&at: &usize| {
                self.bits.get(at).map_or(time, |bit| bit.time) - self.bits[at - 1].time
            };
            let places = (extra..=self.bits.len()).step_by(self.width);
            let is_long = |at: &usize| pause(at) / 8 > self.shortest_period;
            if let Some(at) = places.max_by_key(pause).filter(is_long) {
                self.bits.drain(at - extra..at);
                self.counts.dropped_words += 1;
            }
        }
    }

    /// Where the first whole word starts, if most pauses of the clock agree on it.
    fn first_word_by_pauses(&self) -> Option<usize> {
        let mut votes = vec![0; self.width];
        for (before, pair) in self.bits.windows(2).enumerate() {
            let is_pause = pair[1].time - pair[0].time > self.shortest_period.saturating_mul(7) / 4;
            votes[(before + 1) % self.width] += usize::from(is_pause);
        }
        let total: usize = votes.iter().sum();
        let needed = if self.width == 8 { 2 } else { 1 };
        let mut votes = votes.into_iter();
        votes.position(|votes| votes >= needed && votes * 2 > total)
    }

    /// Logs the whole words, and keeps the bits after them.
    fn send_words(&mut self) -> Parsed<()> {
        if self.framing == Framing::Unknown {
            self.bits.drain(..self.first_word_by_pauses().unwrap_or(0));
            self.framing = Framing::Inferred;
        }
        for word in self.bits.chunks_exact(self.width) {
            let (first, last) = (word[0], word[self.width - 1]);
            let shift = |byte: u8, bit: &Bit| byte << 1 | u8::from(bit.data);
            let dc = if self.width == 9 { first.data } else { last.dc };
            let event = Event::word(dc, word.iter().fold(0, shift));
            self.log.push(last.time, event)?;
            self.clock.add(last.time - first.time, self.width - 1);
        }
        self.bits.drain(..self.bits.len() / self.width * self.width);
        Ok(())
    }

    pub fn finish(mut self) -> Parsed<Log> {
        self.send_words()?;
        let counts = &self.counts;
        if !self.log.has_words() {
            return Err(match counts.clocks {
                0 => "the SPI clock never rises; check the channels and the sample rate".into(),
                clocks => format!(
                    "the SPI clock rises {clocks} times, but never for a whole word with CS low. \
                     Check CS, or ignore it with --pins cs=none"
                ),
            });
        }
        let mut warn = |text: String| self.log.remarks.push(Remark::Warning(text));
        if counts.dropped_words > 0 {
            warn(format!(
                "unfinished SPI bytes are left out: {}. The clock has stray edges, or the capture \
                 has too few samples. With CS tied low, a stray edge shifts every later byte",
                counts.dropped_words
            ));
        }
        if counts.dc_inside_word > 0 {
            warn(format!(
                "bytes with a change of D/C inside them: {}. The firmware may set D/C before the \
                 last byte has left",
                counts.dc_inside_word
            ));
        }
        if counts.data_changes_with_clock * 2 > counts.data_changes {
            warn(
                "the data changes as the clock rises. The chip needs SPI mode 0 or 3, and the \
                 capture needs at least four samples for each clock"
                    .into(),
            );
            self.log.cause = self.log.remarks.last().cloned();
        }
        self.log.clock_period = self.clock.mean_period();
        Ok(self.log)
    }
}
