//! Bytes that an analyser has already decoded, from a table or annotations.

use super::{
    Options, Parsed,
    log::{self, Event, LONGEST_INIT, Log, Timebase},
    transfers::{AddressBits, Token, Transfers},
};
use crate::{Bus, trace::text::quote};

/// One thing that an analyser saw.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Item {
    I2c(Token),
    Mosi(u16),
    /// D/C, if the user gave that to the analyser as MISO.
    Miso(u16),
    /// sigrok-cli does not say which line a word is from.
    SpiWord(u16),
    SpiBit,
}

/// The items of each analyser in a file.
#[derive(Default)]
pub(super) struct Analysers {
    all: Vec<Analyser>,
    items: usize,
}

#[derive(Default)]
struct Analyser {
    name: String,
    items: Vec<Item>,
    /// When each item starts, or nothing if the file does not say.
    starts: Vec<u64>,
    /// If sigrok-cli prints bits, only the words straight after them are new.
    new_words: Option<u8>,
}

impl Analysers {
    const LIMIT: usize = 64;

    pub fn is_i2c(&self, name: &str) -> bool {
        let mut all = self.all.iter();
        all.any(|analyser| analyser.name == name && analyser.is_i2c())
    }

    pub fn push(&mut self, name: &str, start: Option<u64>, item: Item) -> Parsed<()> {
        let known = self.all.iter().position(|analyser| analyser.name == name);
        if known.is_none() {
            if self.all.len() == Self::LIMIT {
                return Err(format!(
                    "the file names more than {} analysers",
                    Self::LIMIT
                ));
            }
            self.all.push(Analyser {
                name: name.to_owned(),
                ..Analyser::default()
            });
        }
        let index = known.unwrap_or(self.all.len() - 1);
        let analyser = &mut self.all[index];
        match (item, &mut analyser.new_words) {
            (Item::SpiBit, words) => *words = Some(2),
            (Item::SpiWord(_), Some(0)) => {}
            (_, words) => {
                *words = words.map(|words| words.saturating_sub(1));
                analyser.items.push(item);
                analyser.starts.extend(start);
                self.items += 1;
            }
        }
        // Each byte comes with its acknowledge, or with D/C.
        log::check_length(self.items / 2)
    }

    /// The traffic of the one analyser that saw a display. `dc_hint` says how
    /// to get D/C into this kind of file.
    pub fn finish(mut self, timebase: Timebase, dc_hint: &str, options: &Options) -> Parsed<Log> {
        // If none did, the busiest has the error that matters.
        self.all.sort_by_key(|analyser| analyser.items.len());
        let mut found: Option<(String, Log)> = None;
        let mut error = "the file has no I2C or SPI traffic; export VCD or raw CSV".to_owned();
        for mut analyser in self.all {
            let name = std::mem::take(&mut analyser.name);
            match (analyser.finish(timebase, dc_hint, options), &found) {
                (Err(cause), _) => error = cause,
                (Ok(log), None) => found = Some((name, log)),
                (Ok(_), Some((other, _))) => {
                    let (name, other) = (quote(&name), quote(other));
                    return Err(format!(
                        "both {name} and {other} may be the display; export only one of them"
                    ));
                }
            }
        }
        let (name, mut log) = found.ok_or(error)?;
        log.title = log::bus_name(log.bus).to_owned();
        if !name.is_empty() {
            log.title += &format!(", as decoded by {}", quote(&name));
        }
        Ok(log)
    }
}

impl Analyser {
    fn is_i2c(&self) -> bool {
        matches!(self.items.first(), Some(Item::I2c(_)))
    }

    fn finish(mut self, timebase: Timebase, dc_hint: &str, options: &Options) -> Parsed<Log> {
        let timebase = if self.starts.len() == self.items.len() {
            self.sort();
            timebase
        } else {
            self.starts.clear();
            Timebase::Missing
        };
        let time = |index| self.starts.get(index).map_or(0, |&at| timebase.time(at));
        if self.is_i2c() {
            let mut transfers = Transfers::new(timebase, options);
            for (index, item) in self.items.iter().enumerate() {
                if let Item::I2c(token) = item {
                    transfers.token(time(index), *token)?;
                }
            }
            return transfers.finish(AddressBits::SevenOrEight);
        }
        let mut log = Log::new(Bus::Spi, timebase);
        // The file may start between the two words of a pair.
        if let Some(first) = (0..2).find(|&first| self.has_pairs_from(first)) {
            for (nth, pair) in self.items[first..].as_chunks().0.iter().enumerate() {
                if let Some((dc, byte)) = dc_and_byte(*pair) {
                    log.push(time(first + 2 * nth), Event::word(dc & 1 != 0, byte))?;
                }
            }
            return Ok(log);
        }
        let words = self.items.iter().enumerate();
        let words = words.filter_map(|(index, item)| match *item {
            Item::Mosi(word) | Item::SpiWord(word) => Some((index, word)),
            _ => None,
        });
        if !matches!(
            words.clone().map(|(_, word)| word).max(),
            Some(0x100..0x200)
        ) {
            return Err(format!(
                "the SPI bytes come without D/C, or it never changes; {dc_hint}"
            ));
        }
        log.bus = Bus::Spi3Wire;
        for (index, word) in words {
            log.push(time(index), Event::word(word > 0xFF, word as u8))?;
        }
        Ok(log)
    }

    /// PulseView exports row by row, not in order of time.
    fn sort(&mut self) {
        if !self.starts.is_sorted() {
            let mut order: Vec<u32> = (0..self.items.len() as u32).collect();
            order.sort_by_key(|&index| self.starts[index as usize]);
            self.items = order.iter().map(|&at| self.items[at as usize]).collect();
            self.starts.sort_unstable();
        }
    }

    /// Whether every byte comes with a word that can be D/C. A real MISO line
    /// stays at one level, since the chip does not drive it.
    fn has_pairs_from(&self, first: usize) -> bool {
        let items = self.items.get(first..).unwrap_or_default();
        let mut levels = [false; 2];
        for &pair in items.as_chunks().0 {
            match dc_and_byte(pair) {
                Some((dc, _)) if changes_at_most_once(dc) => levels[usize::from(dc & 1)] = true,
                _ => return false,
            }
        }
        let is_short = items.len() < 2 * LONGEST_INIT;
        levels[0] && (levels[1] || is_short)
    }
}

fn dc_and_byte(pair: [Item; 2]) -> Option<(u8, u8)> {
    match pair {
        [Item::Miso(dc), Item::Mosi(byte)]
        | [Item::Mosi(byte), Item::Miso(dc)]
        | [Item::SpiWord(dc), Item::SpiWord(byte)] => {
            Some((dc.try_into().ok()?, byte.try_into().ok()?))
        }
        _ => None,
    }
}

fn changes_at_most_once(bits: u8) -> bool {
    ((bits ^ bits >> 1) & 0x7F).count_ones() <= 1
}
