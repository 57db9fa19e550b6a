//! Commands on their way to the bus. Chips and the core alike hand commands over through a queue.

use heapless::Vec;

use super::encoded::{Encoded, MOST_ARGUMENTS};
use crate::{Refusal, bus::Dc, panic_free::OrBug};

/// The longest command, and room for a few beside it.
const BYTES: usize = MOST_ARGUMENTS + 9;
/// The most NOPs that end a broken command, and room for a few commands after them.
const COMMANDS: usize = 37;

/// The commands of one step.
#[derive(Clone, Debug)]
pub struct Queue {
    bytes: Vec<u8, BYTES, u8>,
    lengths: Vec<u8, COMMANDS, u8>,
    overflowed: bool,
}

impl Queue {
    pub const fn new() -> Self {
        Self {
            bytes: Vec::new(),
            lengths: Vec::new(),
            overflowed: false,
        }
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.lengths.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Whether `command` fits, with the few bytes that may have to follow it.
    pub fn has_room_for(&self, command: &[u8]) -> bool {
        self.bytes.len() + command.len() + 4 <= BYTES && self.lengths.len() + 4 <= COMMANDS
    }

    /// Adds an opcode and its arguments. Callers make sure that they fit.
    #[inline(never)]
    pub fn push(&mut self, command: &[u8]) {
        let fits = self.lengths.push(command.len() as u8).is_ok()
            && self.bytes.extend_from_slice(command).is_ok();
        debug_assert!(fits, "a bug in ssd13xx: a command does not fit the queue");
        self.overflowed |= !fits;
    }

    /// Takes the last command out again.
    pub fn pop(&mut self) {
        let len = usize::from(self.lengths.pop().or_bug(0));
        self.bytes.truncate(self.bytes.len().saturating_sub(len));
    }

    /// Adds `command`, unless its values are not allowed.
    pub fn push_checked(&mut self, command: &Encoded) -> Result<(), Refusal> {
        command.bytes().map(|bytes| self.push(bytes))
    }

    /// Refuses a queue that lost a command, so that a release build reports that bug too.
    pub fn require_whole(&self) -> Result<(), Refusal> {
        if self.overflowed {
            return Err(Refusal::Unsupported("command queue full"));
        }
        Ok(())
    }

    /// Each opcode with its arguments.
    pub fn commands(&self) -> impl Iterator<Item = &[u8]> {
        let mut bytes = self.bytes.as_slice();
        let lengths = self.lengths.iter();
        lengths.map_while(move |&len| bytes.split_off(..len.into()))
    }

    /// The bytes, split where D/C changes, for a chip that takes its arguments at `arguments`.
    #[inline]
    pub fn runs(&self, arguments: Dc) -> DcRuns<'_> {
        DcRuns {
            bytes: &self.bytes,
            lengths: match arguments {
                Dc::Command => &[],
                Dc::Data => &self.lengths,
            },
            due_arguments: 0,
        }
    }
}

/// The bytes of a [`Queue`], in runs at one level of D/C.
#[derive(Debug)]
pub struct DcRuns<'a> {
    bytes: &'a [u8],
    lengths: &'a [u8],
    /// How many arguments follow the opcode that ended the last run.
    due_arguments: usize,
}

impl DcRuns<'_> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }
}

impl<'a> Iterator for DcRuns<'a> {
    type Item = (Dc, &'a [u8]);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.is_empty() {
            return None;
        }
        let (mut dc, mut len) = (Dc::Data, core::mem::take(&mut self.due_arguments));
        if len == 0 {
            dc = Dc::Command;
            while self.due_arguments == 0 {
                let Some(&command_len) = self.lengths.split_off_first() else {
                    len = self.bytes.len();
                    break;
                };
                (len, self.due_arguments) = (len + 1, usize::from(command_len) - 1);
            }
        }
        Some((dc, self.bytes.split_off(..len).none_is_bug()?))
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
