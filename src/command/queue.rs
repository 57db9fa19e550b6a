//! Commands on their way to the bus.

use core::marker::PhantomData;

use heapless::Vec;

use super::{controller::Chip, encoded::MOST_ARGUMENTS};
use crate::bus::Dc;

/// The longest command, and room for a few beside it.
const BYTES: usize = MOST_ARGUMENTS + 9;
/// Two for each command with arguments.
const EDGES: usize = 16;

/// The commands of one step, in runs at one level of D/C.
///
/// Every step that the core makes fits, so pushing cannot fail.
#[derive(Debug)]
pub struct Queue<C> {
    bytes: Vec<u8, BYTES, u8>,
    /// Where D/C changes. It starts low.
    edges: Vec<u8, EDGES, u8>,
    chip: PhantomData<C>,
}

impl<C: Chip> Queue<C> {
    pub const fn new() -> Self {
        Self {
            bytes: Vec::new(),
            edges: Vec::new(),
            chip: PhantomData,
        }
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.edges.clear();
    }

    /// Adds an opcode and its arguments.
    #[inline(never)]
    pub fn push(&mut self, command: &[u8]) {
        let start = self.bytes.len() as u8;
        let fits = self.bytes.extend_from_slice(command).is_ok();
        if C::ARGUMENTS == Dc::Data && fits && command.len() > 1 {
            let _ = self.edges.push(start + 1);
            let _ = self.edges.push(self.bytes.len() as u8);
        }
    }

    pub fn push_all(&mut self, commands: &[&[u8]]) {
        for command in commands {
            self.push(command);
        }
    }

    /// The run at `index`, and whether it is the last.
    #[inline]
    pub fn run(&self, index: usize) -> Option<(Dc, &[u8], bool)> {
        let len = self.bytes.len();
        let edges = match C::ARGUMENTS {
            Dc::Command => &[],
            Dc::Data => self.edges.as_slice(),
        };
        let start = match index.checked_sub(1) {
            Some(before) => usize::from(*edges.get(before)?),
            None => 0,
        };
        let end = edges.get(index).map_or(len, |&edge| edge.into());
        let dc = [Dc::Command, Dc::Data][index % 2];
        let bytes = self.bytes.get(start..end)?;
        (!bytes.is_empty()).then_some((dc, bytes, end == len))
    }
}
