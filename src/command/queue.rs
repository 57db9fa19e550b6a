//! Commands on their way to the bus.

use core::{marker::PhantomData, mem};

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

    #[inline(always)]
    pub fn runs(&self) -> Runs<'_> {
        let edges = match C::ARGUMENTS {
            Dc::Command => &[],
            Dc::Data => self.edges.as_slice(),
        };
        Runs {
            bytes: &self.bytes,
            edges,
            taken: 0,
            dc: Dc::Command,
        }
    }
}

/// The bytes of a [`Queue`], split where D/C changes.
#[derive(Debug)]
pub struct Runs<'a> {
    bytes: &'a [u8],
    edges: &'a [u8],
    taken: usize,
    dc: Dc,
}

impl Runs<'_> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }
}

impl<'a> Iterator for Runs<'a> {
    type Item = (Dc, &'a [u8]);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(&edge) = self.edges.split_off_first() else {
            return (!self.is_empty()).then(|| (Dc::Command, mem::take(&mut self.bytes)));
        };
        let len = usize::from(edge) - mem::replace(&mut self.taken, edge.into());
        let next_dc = if self.dc == Dc::Command {
            Dc::Data
        } else {
            Dc::Command
        };
        Some((
            mem::replace(&mut self.dc, next_dc),
            self.bytes.split_off(..len)?,
        ))
    }
}
