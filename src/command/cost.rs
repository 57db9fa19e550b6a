//! What windows and commands cost, for one panel on one bus.

use core::marker::PhantomData;

use super::{model::Setup, queue::Queue, window::Window};
use crate::{
    bus::{
        Dc,
        cost::{BusCost, HasBusCost, Spread},
        layout::Layout,
    },
    format::{self, indexed::EXPANDED_BYTES, sealed::Packing},
};

/// The costs of the panel `S` on the bus `B`, in words. They are never too low.
pub struct WindowCost<S, B>(PhantomData<fn() -> (S, B)>);

impl<S: Setup, B: HasBusCost> WindowCost<S, B> {
    const LAYOUT: Layout = format::layout::<S::Format>(B::COST.lines);

    /// The commands that point the controller at a window.
    const fn opening(bus: BusCost) -> u32 {
        match (S::PAGED, S::MODEL.arguments) {
            (true, _) => bus.commands(3, 1),
            (false, Dc::Command) => bus.commands(6, 1),
            (false, Dc::Data) => bus.commands(7, 5),
        }
    }

    const OPENING: u32 = Self::opening(B::COST);

    /// How many cells could be sent in the time that a window with no pixels takes.
    pub const OPENING_TIME: usize = {
        let bus = B::COST.in_time();
        let words = Self::opening(bus) + bus.pixels(0, Spread::Contiguous);
        let (unit_bytes, unit_words) = Self::LAYOUT.unit();
        (words as usize * unit_bytes).div_ceil(unit_words * S::Format::WIRE_BYTES)
    };

    /// The time that gathering adds for each `GATHERED_BYTES` cells of a narrow window, in cells.
    pub const GATHERING_TIME: usize = match S::PAGED || S::Format::EXPANDS {
        true => 0,
        false => B::COST.gathering_time() as usize,
    };

    /// One window of `count` cells that one write can fill.
    pub const fn cells(count: usize, spread: Spread) -> u32 {
        let bytes = count * S::Format::WIRE_BYTES;
        if !S::Format::EXPANDS {
            return Self::OPENING + Self::transfer(bytes, spread);
        }
        // Expanded cells are sent a buffer at a time.
        let full_buffers = bytes.saturating_sub(1) / EXPANDED_BYTES;
        Self::OPENING
            + full_buffers as u32 * Self::transfer(EXPANDED_BYTES, Spread::Contiguous)
            + Self::transfer(bytes - full_buffers * EXPANDED_BYTES, Spread::Contiguous)
    }

    const fn transfer(bytes: usize, spread: Spread) -> u32 {
        B::COST.pixels(Self::LAYOUT.words(bytes) as u32, spread)
    }

    /// `window`, in a picture of `columns`. The start line does not wrap it.
    #[inline(never)]
    pub fn window(window: Window, columns: usize) -> u32 {
        if S::PAGED {
            // Even an empty window is opened once.
            return window.height().max(1) as u32 * Self::cells(window.width(), Spread::Contiguous);
        }
        let spread = match window.width() == columns || window.height() == 1 {
            true => Spread::Contiguous,
            false => Spread::Scattered,
        };
        Self::cells(window.cells(), spread)
    }

    /// The commands in `queue`, as one step.
    pub fn commands(queue: &Queue) -> u32 {
        let runs = queue.runs(S::MODEL.arguments);
        match runs.fold((0, 0), |(bytes, runs), (_, run)| {
            (bytes + run.len() as u32, runs + 1)
        }) {
            (_, 0) => 0,
            (bytes, runs) => B::COST.commands(bytes, runs),
        }
    }
}
