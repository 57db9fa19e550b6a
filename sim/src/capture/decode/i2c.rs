//! From SCL and SDA to conditions, addresses and bytes.

use std::vec::Drain;

use super::{ClockMeter, Sample};
use crate::capture::{
    Options,
    log::Timebase,
    transfers::{self, Token},
};

/// I2C inputs ignore pulses that are shorter than this, in ns.
const SPIKE: u64 = 50;

/// How 0x3C and 0x3D begin. With its first bit missing this is a reserved address.
const DISPLAY_PREFIX: u16 = 0b01_1110;
const PREFIX_BITS: u8 = 6;

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// The file may have started inside a transfer.
    Unknown,
    Idle,
    Address(Opening),
    Bytes,
}

/// What is known about a START until the address shows whether it had a glitch.
#[derive(Clone, Copy, Default, PartialEq)]
struct Opening {
    /// SCL was not high on both sides of it.
    glitched: bool,
    /// How long the lines were still before it, if no STOP proves an idle bus.
    unproven: Option<u64>,
    /// How long SCL was low before each of the first two clocks.
    lows: [u64; 2],
    settled: bool,
}

pub(super) struct I2c {
    scl: u64,
    sda: u64,
    spike: u64,
    file_start: u64,
    last: Sample,
    /// A change that the next one may show to be a spike.
    pending: Option<Sample>,
    state: State,
    bits: u16,
    count: u8,
    scl_fell: u64,
    first_clock: u64,
    tokens: Vec<(u64, Token)>,
    pub clock: ClockMeter,
    /// Transfers that did not end one clock after a byte.
    broken: usize,
    /// Transfers that ended in the middle of a byte, after a whole address.
    pub broken_bytes: usize,
}

impl I2c {
    pub fn new(scl: u64, sda: u64, first: Sample, timebase: Timebase) -> Self {
        Self {
            scl,
            sda,
            spike: if timebase.is_real() { SPIKE } else { 0 },
            file_start: first.time,
            last: first,
            pending: None,
            state: State::Unknown,
            bits: 0,
            count: 0,
            scl_fell: 0,
            first_clock: 0,
            tokens: Vec::new(),
            clock: ClockMeter::default(),
            broken: 0,
            broken_bytes: 0,
        }
    }

    pub fn sample(&mut self, sample: Sample) -> Drain<'_, (u64, Token)> {
        let lines = self.scl | self.sda;
        let differs = |other: Sample| (other.levels ^ sample.levels) & lines != 0;
        if differs(self.pending.unwrap_or(self.last)) {
            // Equal times come from a spreadsheet that has rounded them.
            let is_brief =
                |pending: Sample| (1..self.spike).contains(&(sample.time - pending.time));
            if self.pending.is_some_and(is_brief) && !differs(self.last) {
                self.pending = None;
            } else if let Some(pending) = self.pending.replace(sample) {
                self.change(pending);
            }
        }
        self.tokens.drain(..)
    }

    pub fn finish(&mut self) -> Drain<'_, (u64, Token)> {
        if let Some(pending) = self.pending.take() {
            self.change(pending);
        }
        self.tokens.drain(..)
    }

    fn change(&mut self, now: Sample) {
        let before = std::mem::replace(&mut self.last, now);
        let scl = [before, now].map(|sample| sample.is_high(self.scl));
        let sda = [before, now].map(|sample| sample.is_high(self.sda));
        if scl == [true, false] {
            self.scl_fell = now.time;
        }
        let glitched = Opening {
            glitched: true,
            ..Opening::default()
        };
        match (self.state, scl, sda) {
            (_, [true, true], [true, false]) => self.start(now.time, Opening::default()),
            (_, [true, true], [false, true]) => self.end(now.time, Token::Stop, State::Idle),
            // SDA can pull SCL down with it for a moment.
            (State::Idle, _, [true, false]) => self.start(now.time, glitched),
            (State::Unknown, [true, false], [true, false]) if before.time == self.file_start => {
                let unproven = Some(now.time - before.time);
                self.start(
                    now.time,
                    Opening {
                        unproven,
                        ..glitched
                    },
                );
            }
            (State::Address(_) | State::Bytes, [false, true], _) => self.bit(now.time, sda[1]),
            _ => {}
        }
    }

    fn start(&mut self, time: u64, opening: Opening) {
        self.end(time, Token::Start, State::Address(opening));
    }

    fn end(&mut self, time: u64, condition: Token, next: State) {
        // SCL rises once on its way to a STOP or a repeated START.
        self.broken += usize::from(self.count != 1);
        self.broken_bytes += usize::from(self.count > 1 && self.state == State::Bytes);
        self.tokens.push((time, condition));
        (self.state, self.bits, self.count) = (next, 0, 0);
    }

    fn bit(&mut self, time: u64, high: bool) {
        if self.count == 0 {
            self.first_clock = time;
        }
        if let State::Address(opening) = &mut self.state
            && let Some(low) = opening.lows.get_mut(usize::from(self.count))
        {
            *low = time - self.scl_fell;
        }
        self.bits = self.bits << 1 | u16::from(high);
        self.count += 1;
        let byte = self.bits as u8;
        let token = match (self.state, self.count) {
            (State::Address(opening), PREFIX_BITS) if !opening.settled => {
                return self.settle(time, opening);
            }
            (State::Address(_), 8) if high => Token::ReadFrom(byte >> 1),
            (State::Address(_), 8) => Token::WriteTo(byte >> 1),
            (State::Bytes, 8) => {
                self.clock.add(time - self.first_clock, 7);
                Token::Byte(byte)
            }
            (_, 9) => {
                (self.state, self.bits, self.count) = (State::Bytes, 0, 0);
                if high { Token::Nack } else { Token::Ack }
            }
            _ => return,
        };
        self.tokens.push((time, token));
    }

    /// Decides whether the first clock was only SCL coming back from a glitch.
    fn settle(&mut self, time: u64, opening: Opening) {
        let took = time - self.first_clock;
        if opening.unproven.is_some_and(|still| still < took) {
            (self.state, self.count) = (State::Unknown, 0);
            return;
        }
        let [first, second] = opening.lows;
        let is_suspect = opening.glitched || first.saturating_mul(2) < second;
        let starts_low = self.bits >> (PREFIX_BITS - 1) == 0;
        if is_suspect && starts_low && self.bits != DISPLAY_PREFIX {
            self.count -= 1;
        }
        self.state = State::Address(Opening {
            settled: true,
            ..opening
        });
    }
}

/// How many transfers there are, on lines that behave as I2C. The better sorts last.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    pub to_display: usize,
    pub whole: usize,
}

/// Gives `None` unless most STARTs begin a whole transfer.
pub(super) fn score(
    samples: &[Sample],
    (scl, sda): (u64, u64),
    timebase: Timebase,
    options: &Options,
) -> Option<Score> {
    let own = transfers::addresses(options);
    let mut lines = I2c::new(scl, sda, *samples.first()?, timebase);
    let (mut score, mut starts) = (Score::default(), 0);
    let (mut address, mut broken) = (None, 0);
    let mut tokens = Vec::new();
    for sample in samples.iter().map(Some).chain([None]) {
        tokens.extend(match sample {
            Some(&sample) => lines.sample(sample),
            None => lines.finish(),
        });
        for (_, token) in tokens.drain(..) {
            match token {
                Token::WriteTo(to) | Token::ReadFrom(to) => address = Some(to),
                // This counts even if the file ends before the STOP.
                Token::Ack if address.take_if(|to| own.contains(to)).is_some() => {
                    score.to_display += 1;
                    score.whole += 1;
                }
                Token::Start | Token::Stop => {
                    starts += usize::from(token == Token::Start);
                    let is_whole = broken == lines.broken;
                    broken = lines.broken;
                    // D/C or CS beside an SPI clock reads as a reserved address.
                    let is_device = matches!(address.take(), Some(0x08..=0x7B));
                    score.whole += usize::from(is_whole && is_device);
                }
                _ => {}
            }
        }
    }
    (score.whole * 2 > starts).then_some(score)
}
