//! How much sense traffic makes to a chip, judged from its command table alone.

use embedded_hal::digital::PinState;

use super::{log::Event, start::Vocabulary};
use crate::{
    Chip,
    device::{Framing, Role},
    finding::is_usual_stray,
};

/// Enough for an init and a frame of any panel.
pub(super) const EVENTS: usize = 1 << 16;

/// Noise seldom has this many different commands and no unknown one. Every init has.
const INIT_KINDS: usize = 5;

/// How often a driver sends one kind of command between two runs of pixels.
const REPEATS: u8 = 4;

#[derive(Clone, Copy, Default)]
pub(super) struct Sense {
    /// Commands that the chip knows.
    good: usize,
    /// Words that it cannot use, or that no driver would send.
    bad: usize,
    /// Different commands, without those whose many opcodes any noise hits.
    kinds: usize,
    has_pixels: bool,
    /// Pixels came straight after a column and a row.
    is_addressed: bool,
}

impl Sense {
    pub fn of(events: &[Event], chip: Chip) -> Self {
        let (spec, words) = (chip.spec(), Vocabulary::of(chip));
        let has_data_arguments = spec.framing == Framing::ArgumentsAsData;
        let mut sense = Self::default();
        let mut is_seen = [false; 256];
        let mut repeats = [0u8; 256];
        let (mut owed, mut in_reset, mut in_pixels) = (0, false, false);
        let (mut has_column, mut has_row) = (false, false);
        // A capture may start among pixels.
        let mut takes_pixels = true;
        for &event in events.iter().take(EVENTS) {
            match event {
                Event::Reset(level) => {
                    (owed, in_reset) = (0, level == PinState::Low);
                    takes_pixels = !has_data_arguments;
                }
                Event::BadControlByte(_) => sense.bad += 1,
                Event::Command(_) | Event::Data(_) if in_reset => sense.bad += 1,
                Event::Command(_) if owed > 0 && !has_data_arguments => owed -= 1,
                Event::Data(_) if owed > 0 && has_data_arguments => owed -= 1,
                Event::Data(_) if owed > 0 || !takes_pixels => sense.bad += 1,
                Event::Data(_) => {
                    sense.has_pixels = true;
                    sense.is_addressed |= has_column && has_row;
                    in_pixels = true;
                }
                Event::Read(_) => in_pixels = true,
                Event::Command(opcode) => {
                    if std::mem::take(&mut in_pixels) {
                        (repeats, has_column, has_row) = ([0; 256], false, false);
                    }
                    let entry = spec.entry(opcode);
                    let kind = usize::from(entry.map_or(opcode, |entry| entry.first));
                    repeats[kind] = repeats[kind].saturating_add(1);
                    let is_usual = repeats[kind] <= REPEATS;
                    let (is_column, is_row) = ((words.is_column)(opcode), (words.is_row)(opcode));
                    // Pixels that are taken for commands set the address, or are dark, again and again.
                    let is_bad = match entry {
                        Some(_) => !is_usual && (is_column || is_row || opcode == 0x00),
                        None => !is_usual || !is_usual_stray(chip, opcode),
                    };
                    sense.bad += usize::from(is_bad) + usize::from(owed > 0);
                    owed = entry.map_or(0, |entry| entry.arguments);
                    takes_pixels = !has_data_arguments
                        || entry.is_some_and(|entry| entry.role == Role::WriteRam);
                    if let Some(entry) = entry {
                        let is_new = !std::mem::replace(&mut is_seen[kind], true);
                        sense.kinds += usize::from(is_new && entry.last - entry.first < 4);
                        sense.good += usize::from(is_usual);
                        has_column |= is_column;
                        has_row |= is_row;
                    }
                }
            }
        }
        sense
    }

    pub fn is_flawless(self) -> bool {
        self.bad == 0
    }

    /// Working drivers send the odd command that the datasheet lacks.
    fn is_clean(self) -> bool {
        self.bad * 8 <= self.good
    }

    /// A capture may start with the last two arguments of a window.
    pub fn is_nonsense(self) -> bool {
        !self.is_clean() && self.bad > 2
    }

    /// It is a driver's traffic for this chip, and not so by chance.
    pub fn fits(self) -> bool {
        self.is_clean() && (self.is_addressed || self.kinds >= INIT_KINDS)
    }

    /// It fits and draws, so no other reading is worth trying.
    pub fn is_complete(self) -> bool {
        self.fits() && self.has_pixels
    }

    /// Whether this reading fits, and explains what `other` does not.
    pub fn beats(self, other: Self) -> bool {
        self.fits()
            && (!other.is_clean()
                || self.is_addressed && !other.is_addressed
                || self.kinds >= other.kinds + INIT_KINDS)
    }

    /// Chooses among readings that fit.
    pub fn weight(self) -> usize {
        (self.kinds + INIT_KINDS * usize::from(self.is_addressed)).saturating_sub(self.bad)
    }
}
