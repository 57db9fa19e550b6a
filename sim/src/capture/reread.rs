//! Finds a wiring fault: traffic that makes no sense is read again in each way
//! that a fault could have changed it, and the reading that fits is the fault.

use super::{
    Options,
    decode::{Excerpt, Rewiring},
    log::{Event, LONGEST_INIT},
    pins::Role,
    sense::{EVENTS, Sense},
};
use crate::{Bus, Chip, chip::Framing, finding::is_usual_stray};

/// A change to decoded words. It needs no levels, so it also serves an analyser's exports.
#[derive(Clone, Copy, PartialEq)]
enum Recoding {
    None,
    IgnoreReset,
    /// Gives the words of an init the levels of D/C that the chip's table asks for.
    RestoreDc,
    InvertDc,
    ReverseBits,
    InvertData,
}

impl Recoding {
    const ALL: [Self; 6] = [
        Self::None,
        Self::IgnoreReset,
        Self::RestoreDc,
        Self::InvertDc,
        Self::ReverseBits,
        Self::InvertData,
    ];

    fn apply(self, events: &[Event], bus: Bus, chip: Chip) -> Vec<Event> {
        if self == Self::RestoreDc {
            return stuck_dc(events, bus).map_or_else(Vec::new, |_| as_init(events, chip));
        }
        // On 3-wire SPI, D/C is the first bit of the word.
        let has_nine_bits = bus == Bus::Spi3Wire;
        let recode = |event: &Event| {
            let Some((dc, byte)) = event.as_word() else {
                return (self != Self::IgnoreReset).then_some(*event);
            };
            Some(match self {
                Self::InvertDc => Event::word(!dc, byte),
                Self::InvertData => Event::word(dc != has_nine_bits, !byte),
                Self::ReverseBits if has_nine_bits => {
                    Event::word(byte & 1 != 0, byte.reverse_bits() << 1 | u8::from(dc))
                }
                Self::ReverseBits => Event::word(dc, byte.reverse_bits()),
                _ => *event,
            })
        };
        events.iter().take(EVENTS).filter_map(recode).collect()
    }
}

/// The words as commands, for as long as they make sense so.
fn as_init(events: &[Event], chip: Chip) -> Vec<Event> {
    let spec = chip.spec();
    let dc = spec.framing == Framing::ArgumentsAsData;
    let mut bytes = events.iter().filter_map(|event| Some(event.as_word()?.1));
    let mut init = Vec::new();
    while let Some(opcode) = bytes.next() {
        let stray = is_usual_stray(chip, opcode).then_some(0);
        let Some(count) = spec.entry(opcode).map(|entry| entry.arguments).or(stray) else {
            break;
        };
        init.push(Event::Command(opcode));
        init.extend(bytes.by_ref().take(count).map(|byte| Event::word(dc, byte)));
        if init.len() > LONGEST_INIT || !Sense::of(&init, chip).is_flawless() {
            break;
        }
    }
    init
}

/// Says so if every word has the same level of D/C.
pub(super) fn stuck_dc(events: &[Event], bus: Bus) -> Option<String> {
    let mut levels = events.iter().filter_map(|event| Some(event.as_word()?.0));
    let is_high = levels.next()?;
    let (level, kind) = match is_high {
        true => ("low", "data"),
        false => ("high", "a command"),
    };
    let text = format!(
        "{} never goes {level}, so every byte is taken for {kind}",
        dc_name(bus)
    );
    levels.all(|other| other == is_high).then_some(text)
}

fn dc_name(bus: Bus) -> &'static str {
    match bus {
        Bus::I2c => "D/C (0x40 in the control byte)",
        Bus::Spi3Wire => "D/C (the first of the nine bits)",
        _ => "D/C",
    }
}

/// Traffic as it was wired, and the levels behind it if the file has them.
pub(super) struct Search<'a> {
    pub events: &'a [Event],
    pub bus: Bus,
    pub excerpt: Option<&'a Excerpt>,
    /// The decoder found words that were broken.
    pub is_damaged: bool,
    pub chip: Chip,
    pub options: &'a Options,
}

struct Reading {
    rewiring: Rewiring,
    recoding: Recoding,
    sense: Sense,
}

impl Reading {
    fn faults(&self) -> usize {
        usize::from(self.rewiring != Rewiring::None) + usize::from(self.recoding != Recoding::None)
    }
}

impl Search<'_> {
    /// `wired` is the sense of the traffic as it is. If it is complete, nothing is tried.
    pub fn fault(&self, wired: Sense) -> Option<String> {
        if wired.is_complete() {
            return None;
        }
        // Words that lost bits to the sampling fit a reading only by chance.
        let undersampling = self.excerpt.filter(|_| self.is_damaged && !wired.fits());
        let undersampling = undersampling.and_then(Excerpt::undersampling);
        let mut readings = match undersampling {
            Some(_) => Vec::new(),
            None => self.recodings(Rewiring::None, self.events, wired),
        };
        let is_unexplained = |excerpt: &&Excerpt| {
            self.events.is_empty() || !wired.is_flawless() || excerpt.has_unused_edges()
        };
        if let Some(excerpt) = self.excerpt.filter(is_unexplained) {
            let decode = |rewiring| excerpt.decode(rewiring, self.options);
            // The excerpt may be cleaner than the whole, so it is compared with itself.
            let wired = Sense::of(&decode(Rewiring::None), self.chip);
            for rewiring in excerpt.rewirings() {
                readings.extend(self.recodings(rewiring, &decode(rewiring), wired));
            }
        }
        // One fault is likelier than two. Among equals, the first is taken.
        let rank = |reading: &Reading| (reading.faults(), usize::MAX - reading.sense.weight());
        let best = readings.into_iter().min_by_key(rank);

        // The wiring may be right, and the chip another one.
        let weight = best.as_ref().map_or(0, |best| best.sense.weight());
        let mut others = Chip::ALL.iter().map(|&chip| Sense::of(self.events, chip));
        if wired.is_nonsense() && others.any(|other| other.fits() && other.weight() >= weight) {
            return None;
        }
        match best {
            Some(reading) => Some(self.describe(&reading)),
            None => undersampling.or_else(|| self.unreadable(wired)),
        }
    }

    /// The readings of `events` that beat `wired`.
    fn recodings(&self, rewiring: Rewiring, events: &[Event], wired: Sense) -> Vec<Reading> {
        let read = |recoding: Recoding| Reading {
            rewiring,
            recoding,
            sense: Sense::of(&recoding.apply(events, self.bus, self.chip), self.chip),
        };
        // Two faults at once fit by chance too often, unless one is only the SPI mode.
        let recodings = match rewiring {
            Rewiring::None | Rewiring::Invert(Role::Clk) => &Recoding::ALL[..],
            _ => &[Recoding::None],
        };
        let readings = recodings.iter().copied().map(read);
        readings.filter(|new| new.sense.beats(wired)).collect()
    }

    /// Faults that lose bits, so that no reading brings the traffic back.
    fn unreadable(&self, wired: Sense) -> Option<String> {
        let events = || self.events.iter().take(EVENTS);
        let mut bytes = events().filter_map(|event| Some(event.as_word()?.1));
        let has_reset = events().any(|event| matches!(event, Event::Reset(_)));
        let has_commands = events().any(|event| matches!(event, Event::Command(_)));
        let stuck_dc = || stuck_dc(self.events, self.bus);
        if !wired.is_nonsense() {
            // After a reset, a driver starts with commands.
            return stuck_dc().filter(|_| has_reset && !has_commands);
        }
        match bytes.next() {
            Some(first @ (0x00 | 0xFF)) if bytes.all(|byte| byte == first) => Some(format!(
                "the data line never changes, so every byte is {first:#04X}"
            )),
            _ => self
                .excerpt
                .and_then(Excerpt::undersampling)
                .or_else(|| stuck_dc().filter(|_| self.events.len() > LONGEST_INIT)),
        }
    }

    fn describe(&self, reading: &Reading) -> String {
        let rewiring = self
            .excerpt
            .and_then(|lines| lines.describe(reading.rewiring));
        let recoding = match reading.recoding {
            Recoding::None => None,
            Recoding::IgnoreReset => {
                let low = "RES# is low while the commands are sent, so the chip ignores them";
                Some(match self.excerpt.and_then(|lines| lines.name(Role::Res)) {
                    Some(name) => {
                        format!("{low}. If {name} is not the display's RES#, use --pins res=none")
                    }
                    None => low.into(),
                })
            }
            Recoding::RestoreDc | Recoding::InvertDc => {
                let inverted = "is inverted. It must be low for a command, and high for pixels";
                let inverted = format!("{} {inverted}", dc_name(self.bus));
                stuck_dc(self.events, self.bus).or(Some(inverted))
            }
            Recoding::ReverseBits => Some(
                "the bit order is wrong. The bytes are sent LSB first, and the chip needs MSB first"
                    .into(),
            ),
            Recoding::InvertData => Some("the data line is inverted".into()),
        };
        let faults: Vec<_> = rewiring.into_iter().chain(recoding).collect();
        faults.join(". Also, ")
    }
}
