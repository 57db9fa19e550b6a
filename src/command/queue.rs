//! Commands on their way to the bus. Chips and the core alike hand commands over through a queue.

use heapless::Vec;

use super::encoded::{Encoded, MOST_ARGUMENTS};
use crate::{Refusal, bus::Dc};

/// The longest command, and room for a few beside it.
const BYTES: usize = MOST_ARGUMENTS + 9;

/// The commands of one step.
#[derive(Clone, Debug)]
pub struct Queue {
    /// A bit for each byte, set if it is an opcode.
    opcodes: [u32; BYTES.div_ceil(32)],
    bytes: Vec<u8, BYTES, u8>,
}

impl Queue {
    pub const fn new() -> Self {
        Self {
            opcodes: [0; BYTES.div_ceil(32)],
            bytes: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        *self = Self::new();
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Whether `command` fits, with the few bytes that may have to follow it.
    pub fn has_room_for(&self, command: &[u8]) -> bool {
        self.bytes.len() + command.len() + 4 <= BYTES
    }

    /// Adds an opcode and its arguments. Callers make sure that they fit.
    #[inline(never)]
    pub fn push(&mut self, command: &[u8]) {
        self.flip_opcode_bit(self.bytes.len());
        let fits = self.bytes.extend_from_slice(command).is_ok();
        debug_assert!(fits, "a bug in ssd13xx: a command does not fit the queue");
    }

    /// Takes out `command`, which was added last.
    pub fn pop(&mut self, command: &[u8]) {
        let start = self.bytes.len().saturating_sub(command.len());
        self.bytes.truncate(start);
        self.flip_opcode_bit(start);
    }

    fn flip_opcode_bit(&mut self, index: usize) {
        if let Some(word) = self.opcodes.get_mut(index / 32) {
            *word ^= 1 << (index % 32);
        }
    }

    /// Adds `command`, unless its values are not allowed.
    pub fn push_checked(&mut self, command: &Encoded) -> Result<(), Refusal> {
        command.bytes().map(|bytes| self.push(bytes))
    }

    fn is_opcode(&self, index: usize) -> bool {
        let word = self.opcodes.get(index / 32);
        word.is_some_and(|word| word >> (index % 32) & 1 == 1)
    }

    /// The bytes from `start` on, for as long as `goes_on` holds for the index of the next.
    fn span(&self, start: usize, goes_on: impl Fn(usize) -> bool) -> Option<&[u8]> {
        let mut end = start + 1;
        while end < self.bytes.len() && goes_on(end) {
            end += 1;
        }
        self.bytes.get(start..end)
    }

    /// Each opcode with its arguments.
    pub fn commands(&self) -> impl Iterator<Item = &[u8]> {
        let mut start = 0;
        core::iter::from_fn(move || {
            let command = self.span(start, |index| !self.is_opcode(index))?;
            start += command.len();
            Some(command)
        })
    }

    /// The bytes, split where D/C changes, for a chip that takes its arguments at `arguments`.
    #[inline]
    pub fn runs(&self, arguments: Dc) -> DcRuns<'_> {
        DcRuns {
            queue: self,
            start: 0,
            arguments,
        }
    }
}

/// The bytes of a [`Queue`], in runs at one level of D/C.
#[derive(Debug)]
pub struct DcRuns<'a> {
    queue: &'a Queue,
    start: usize,
    arguments: Dc,
}

impl DcRuns<'_> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start >= self.queue.bytes.len()
    }
}

impl<'a> Iterator for DcRuns<'a> {
    type Item = (Dc, &'a [u8]);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let level = |index| match self.arguments {
            Dc::Data if !self.queue.is_opcode(index) => Dc::Data,
            _ => Dc::Command,
        };
        let dc = level(self.start);
        let run = self.queue.span(self.start, |index| level(index) == dc)?;
        self.start += run.len();
        Some((dc, run))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn queue() -> Queue {
        let mut queue = Queue::new();
        for command in [&[0xE3][..], &[0x15, 1, 2], &[0x75, 3, 4], &[0x5C]] {
            queue.push(command);
        }
        queue
    }

    #[test]
    fn arguments_at_the_data_level_split_the_bytes() {
        let expected: [(Dc, &[u8]); 5] = [
            (Dc::Command, &[0xE3, 0x15]),
            (Dc::Data, &[1, 2]),
            (Dc::Command, &[0x75]),
            (Dc::Data, &[3, 4]),
            (Dc::Command, &[0x5C]),
        ];
        assert!(queue().runs(Dc::Data).eq(expected));
    }

    #[test]
    fn arguments_at_the_command_level_leave_one_run() {
        let expected: &[u8] = &[0xE3, 0x15, 1, 2, 0x75, 3, 4, 0x5C];
        assert!(queue().runs(Dc::Command).eq([(Dc::Command, expected)]));
        assert!(queue().commands().map(<[u8]>::len).eq([1, 3, 3, 1]));
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic = "does not fit"]
    fn a_command_that_does_not_fit_is_loud() {
        queue().push(&[0; BYTES]);
    }
}
