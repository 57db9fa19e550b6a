//! One command as bytes, checked against the datasheet's ranges.

use super::opcode::UNLOCK;
use crate::{Refusal, panic_free::copy};

/// The most arguments that a command has: a gamma table.
pub const MOST_ARGUMENTS: usize = 63;

/// An opcode and its arguments, or why they are not allowed.
///
/// Everything is `const`, so that a panel's drive values are encoded and checked at compile time.
#[derive(Clone, Copy, Debug)]
pub struct Encoded {
    bytes: [u8; 1 + MOST_ARGUMENTS],
    len: usize,
    refusal: Option<Refusal>,
}

pub const fn encode(opcode: u8, arguments: &[u8]) -> Encoded {
    let mut bytes = [opcode; 1 + MOST_ARGUMENTS];
    let [_, slots @ ..] = &mut bytes;
    copy(slots, arguments);
    Encoded {
        bytes,
        len: 1 + arguments.len(),
        refusal: None,
    }
}

pub const fn nibbles(high: u8, low: u8) -> u8 {
    high << 4 | low & 0x0F
}

/// A range of RAM addresses, on an axis whose last is `limit`.
pub const fn span(opcode: u8, first: u8, last: u8, limit: u8) -> Encoded {
    encode(opcode, &[first, last]).ordered(first, last, limit)
}

/// One argument, which is `value` as it stands.
pub const fn single(opcode: u8, name: &'static str, value: u8, min: u8, max: u8) -> Encoded {
    encode(opcode, &[value]).within(name, value, min, max)
}

/// No arguments: `value` is added to the opcode.
pub const fn in_opcode(first: u8, name: &'static str, value: u8, max: u8) -> Encoded {
    encode(first | value, &[]).within(name, value, 0, max)
}

/// The command lock, which `locked` (0 or 1) closes.
pub const fn lock(locked: u8) -> Encoded {
    encode(UNLOCK[0], &[UNLOCK[1] | locked << 2])
}

/// A multiplex ratio, on a controller with `limit` rows.
pub const fn multiplex(opcode: u8, rows: u8, limit: u8) -> Encoded {
    encode(opcode, &[rows.wrapping_sub(1)]).within("the multiplex ratio", rows, 16, limit)
}

/// `value` as a byte. One that is too large becomes 255, which no range allows where this is used.
pub const fn narrow(value: u16) -> u8 {
    if value > 0xFF { u8::MAX } else { value as u8 }
}

/// An oscillator setting and a divider from 1 to 16.
pub const fn linear_clock(opcode: u8, oscillator: u8, divider: u8) -> Encoded {
    encode(opcode, &[nibbles(oscillator, divider.wrapping_sub(1))])
        .within("the oscillator setting", oscillator, 0, 15)
        .within("the clock divider", divider, 1, 16)
}

/// 0xB3, with an oscillator setting and a divider that is a power of two.
pub const fn power_of_two_clock(oscillator: u8, divider: u16) -> Encoded {
    let bits = nibbles(oscillator, divider.trailing_zeros() as u8);
    let command = encode(0xB3, &[bits]).within("the oscillator setting", oscillator, 0, 15);
    if divider.is_power_of_two() && divider <= 1024 {
        return command;
    }
    command.refuse(Refusal::Unsupported(
        "the clock divider must be a power of two, up to 1024",
    ))
}

/// The two drive phases, as register values from `min` to 15.
pub const fn phases(opcode: u8, phase1: u8, phase2: u8, min: [u8; 2]) -> Encoded {
    encode(opcode, &[nibbles(phase2, phase1)])
        .within("phase 1", phase1, min[0], 15)
        .within("phase 2", phase2, min[1], 15)
}

impl Encoded {
    pub const fn refuse(mut self, refusal: Refusal) -> Self {
        if self.refusal.is_none() {
            self.refusal = Some(refusal);
        }
        self
    }

    pub const fn within(self, name: &'static str, value: u8, min: u8, max: u8) -> Self {
        match within(name, value, min, max) {
            Ok(()) => self,
            Err(refusal) => self.refuse(refusal),
        }
    }

    pub const fn ordered(self, first: u8, last: u8, limit: u8) -> Self {
        self.within("the first address", first, 0, limit).within(
            "the last address",
            last,
            first,
            limit,
        )
    }

    pub const fn bytes(&self) -> Result<&[u8], Refusal> {
        match (self.refusal, self.bytes.split_at_checked(self.len)) {
            (Some(refusal), _) => Err(refusal),
            (None, Some((bytes, _))) => Ok(bytes),
            (None, None) => Err(Refusal::OutOfRange {
                name: "the number of arguments",
                min: 0,
                max: MOST_ARGUMENTS as u16,
            }),
        }
    }
}

pub const fn within(name: &'static str, value: u8, min: u8, max: u8) -> Result<(), Refusal> {
    if min <= value && value <= max {
        return Ok(());
    }
    Err(Refusal::OutOfRange {
        name,
        min: min as u16,
        max: max as u16,
    })
}
