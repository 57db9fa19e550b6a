//! Gamma tables: the pulse width of each level but 0.

use crate::{
    Refusal,
    command::{
        encoded::{Encoded, MOST_ARGUMENTS, encode},
        opcode::{GAMMA_TABLE, LINEAR_GAMMA},
        queue::Queue,
    },
    panic_free::OrBug,
};

/// A gamma table: how bright each grey or colour level is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Gamma<'a> {
    /// The controller's own straight line.
    Linear,
    /// A power curve with an exponent from 0.5 to 4, up to the same white as `Linear`.
    ///
    /// The table must rise strictly, which flattens the curve at its dark end. The SSD1353's
    /// narrow fields refuse exponents much below 1.
    Exponent(f32),
    /// The pulse width of each level from 1: 15 entries on the grey controllers, and 63 on the
    /// colour ones. The SSD1331 takes 32, for levels 1, 3, 5 and so on.
    Table(&'a [u8]),
}

/// What a controller allows in its table.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub entries: u8,
    /// How many levels lie between two entries. The controller works those out.
    pub skipped_levels: u8,
    pub lowest: u8,
    /// The last entry of the built-in table.
    pub white: u8,
    /// Pairs of an index and a limit, in rising order. The entries before that index must not be
    /// above that limit.
    pub fields: &'static [(u8, u8)],
}

pub trait Rules {
    const GAMMA: Limits;
}

impl Limits {
    const fn highest(&self, index: u8) -> u8 {
        let mut fields = self.fields;
        while let [(before, highest), rest @ ..] = fields {
            if index < *before {
                return *highest;
            }
            fields = rest;
        }
        0
    }

    pub const fn table(&self, table: &[u8]) -> Encoded {
        let command = encode(GAMMA_TABLE, table);
        if table.len() != self.entries as usize {
            let expected = self.entries as usize;
            return command.refuse(Refusal::WrongLength { expected });
        }
        let (mut rest, mut index, mut min) = (table, 0, self.lowest);
        while let [entry, later @ ..] = rest {
            let max = self.highest(index);
            if *entry < min || *entry > max {
                return command.refuse(Refusal::GammaEntry { index, min, max });
            }
            (rest, index, min) = (later, index + 1, *entry + 1);
        }
        command
    }

    /// Not inlined, so that the tables are off the stack before the command is sent.
    #[inline(never)]
    pub fn push(&self, gamma: Gamma<'_>, out: &mut Queue) -> Result<(), Refusal> {
        out.push_checked(&match gamma {
            Gamma::Linear => encode(LINEAR_GAMMA, &[]),
            Gamma::Table(table) => self.table(table),
            Gamma::Exponent(exponent) if (0.5..=4.0).contains(&exponent) => {
                self.curve((exponent * 256.0) as u32)
            }
            Gamma::Exponent(_) => encode(GAMMA_TABLE, &[]).refuse(Refusal::Unsupported(
                "the gamma exponent must be from 0.5 to 4",
            )),
        })
    }

    fn curve(&self, exponent_256ths: u32) -> Encoded {
        let mut table = [0; MOST_ARGUMENTS];
        let mut lowest = self.lowest;
        let level = |number: u8| u32::from(number + (number - 1) * self.skipped_levels);
        for (number, entry) in (1..=self.entries).zip(&mut table) {
            let fraction = (level(number) * ONE).checked_div(level(self.entries));
            let light = power(fraction.or_bug(ONE), exponent_256ths);
            let width = ((light * u32::from(self.white) + ONE / 2) / ONE) as u8;
            let leaving_room = self.white - (self.entries - number);
            *entry = width.max(lowest).min(leaving_room);
            lowest = *entry + 1;
        }
        self.table(table.get(..self.entries.into()).or_bug_default())
    }
}

/// 1 in the fixed-point numbers of [`power`].
const ONE: u32 = 1 << 15;

/// `base`, at most [`ONE`], to a power. Integers keep a maths library out of small firmware.
fn power(base: u32, exponent_256ths: u32) -> u32 {
    let mut result = (0..exponent_256ths / 256).fold(ONE, |result, _| result * base / ONE);
    let mut root = base;
    for bit in (0..8).rev() {
        root = (root * ONE).isqrt();
        if exponent_256ths >> bit & 1 == 1 {
            result = result * root / ONE;
        }
    }
    result
}
