//! Writing a window with no frame behind it.

use core::iter::{Fuse, Peekable};

use heapless::Vec;

use super::band::BandBuffer;
use crate::{
    bus::rows::Rows,
    command::{
        job::{Action, Job},
        queue::Queue,
        state::State,
        window::Window,
    },
    format::{Cell, sealed::Packing},
    panel::{Color, Panel},
    panic_free::{OrBug, split_rows},
    raster::shape::Shape,
};

/// How many pixel bytes are put together for one transfer. It holds a row of any mono or grey panel.
/// A microcontroller with a 16-bit `usize` has so little RAM that more writes are the lesser cost.
const STAGE_BYTES: usize = if usize::BITS > 16 { 512 } else { 256 };

/// Whole cells, on their way to the bus.
///
/// A job borrows it, because a job that owned it would copy it across the stack with each move.
pub type Stage = Vec<u8, STAGE_BYTES>;

/// The whole stage, as room for a band.
pub fn as_band<P: Panel>(stage: &mut Stage, shape: Shape<P>) -> BandBuffer<'_, P> {
    stage.resize(STAGE_BYTES, 0).ok().or_bug(());
    BandBuffer::new(stage, shape)
}

/// Adds a cell, if there is room.
pub fn stage_cell<P: Panel>(stage: &mut Stage, cell: Cell<P::Format>) -> bool {
    stage.extend_from_slice(bytemuck::bytes_of(&cell)).is_ok()
}

/// Fills a window with one colour.
pub struct Fill<'a> {
    pattern: &'a [u8],
    unsent: Window,
    bytes: usize,
}

impl<'a> Fill<'a> {
    pub fn new<P: Panel>(pattern: &'a mut Stage, window: Window, color: Color<P>) -> Self {
        let cell = P::Format::solid(color);
        for _ in 0..window.cells().min(STAGE_BYTES / P::Format::CELL_BYTES) {
            stage_cell::<P>(pattern, cell);
        }
        Self {
            pattern,
            unsent: window,
            bytes: 0,
        }
    }
}

impl<P: Panel> Job<P> for Fill<'_> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        (!self.unsent.is_done()).then(|| {
            self.bytes = state.open(&mut self.unsent, out).cells() * P::Format::CELL_BYTES;
            Action::Pixels
        })
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        Some(Rows::repeated(self.pattern, self.bytes))
    }
}

/// Writes a window from packed bytes, which may be in flash. Without a window, they go wherever
/// the controller's pointer is.
pub struct Blit<'a> {
    unsent: Option<Window>,
    sending: &'a [u8],
    rest: &'a [u8],
}

impl<'a> Blit<'a> {
    pub const fn new(window: Option<Window>, bytes: &'a [u8]) -> Self {
        Self {
            unsent: window,
            sending: &[],
            rest: bytes,
        }
    }
}

impl<P: Panel> Job<P> for Blit<'_> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        if self.rest.is_empty() {
            return None;
        }
        let bytes = match &mut self.unsent {
            Some(window) => state.open(window, out).cells() * P::Format::CELL_BYTES,
            None => {
                State::<P>::write_at_pointer(out);
                self.rest.len()
            }
        };
        (self.sending, self.rest) = self.rest.split_at_checked(bytes).none_is_bug()?;
        Some(Action::Pixels)
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        Some(Rows::slice(self.sending).maybe_in_flash())
    }
}

/// Writes a window of a colour panel from an iterator. It stops early if the iterator ends.
pub struct Stream<'a, I: Iterator> {
    colors: Peekable<Fuse<I>>,
    stage: &'a mut Stage,
    unopened: Window,
    open: Window,
    sent: usize,
    /// A last pixel that has no partner, and where it goes.
    unpaired: Option<(I::Item, Window)>,
}

impl<'a, I: Iterator> Stream<'a, I> {
    pub fn new(stage: &'a mut Stage, window: Window, colors: I) -> Self {
        Self {
            colors: colors.fuse().peekable(),
            stage,
            unopened: window,
            open: Window::EMPTY,
            sent: 0,
            unpaired: None,
        }
    }

    /// The open window's cell at `index`.
    fn cell_window(&self, index: usize) -> Window {
        let (row, column) = split_rows(index, self.open.width());
        let (left, top) = (
            usize::from(self.open.left) + column,
            usize::from(self.open.top) + row,
        );
        Window::new(left, top, left + 1, top + 1)
    }
}

impl<P: Panel, I: Iterator<Item = Color<P>>> Job<P> for Stream<'_, I> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        self.stage.clear();
        if let Some((color, mut window)) = self.unpaired.take() {
            state.open(&mut window, out);
            stage_cell::<P>(self.stage, P::Format::solid(color));
            return Some(Action::Pixels);
        }
        if self.sent == self.open.cells() {
            if self.unopened.is_done() {
                return None;
            }
            self.colors.peek()?;
            (self.open, self.sent) = (state.open(&mut self.unopened, out), 0);
        }

        let room = (STAGE_BYTES / P::Format::CELL_BYTES) & !1;
        let (mut count, mut last) = (0, None);
        for color in self
            .colors
            .by_ref()
            .take(room.min(self.open.cells() - self.sent))
        {
            stage_cell::<P>(self.stage, P::Format::solid(color));
            (count, last) = (count + 1, Some(color));
        }
        self.sent += count;
        if self.sent < self.open.cells() && self.colors.peek().is_some() {
            return Some(Action::SomePixels);
        }

        // Pixels travel in twos here. A transfer that fills its window makes up the last pair by
        // sending its first pixel again. Otherwise the odd pixel gets a window of its own.
        if P::Format::PAIRED && count % 2 == 1 && count < self.open.cells() {
            self.stage.truncate((count - 1) * P::Format::CELL_BYTES);
            self.unpaired = last.map(|color| (color, self.cell_window(self.sent - 1)));
            state.forget_pointer();
        }
        if self.sent < self.open.cells() {
            (self.unopened, self.sent) = (Window::EMPTY, self.open.cells());
            state.forget_pointer();
        }
        Some(if self.stage.is_empty() {
            Action::Nothing
        } else {
            Action::Pixels
        })
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        Some(Rows::slice(self.stage))
    }
}

/// The job for pixels that share bytes, or the one for pixels that have whole bytes.
///
/// The format is tested as well as the variant, so that firmware holds only one of the two.
pub enum ByPacking<A, B> {
    Shared(A),
    Whole(B),
}

impl<P: Panel, A: Job<P>, B: Job<P>> Job<P> for ByPacking<A, B> {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        match self {
            Self::Shared(job) if P::Format::SHARES_BYTES => job.advance(state, out),
            Self::Whole(job) if !P::Format::SHARES_BYTES => job.advance(state, out),
            _ => None.none_is_bug(),
        }
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        match self {
            Self::Shared(job) if P::Format::SHARES_BYTES => job.pixels(),
            Self::Whole(job) if !P::Format::SHARES_BYTES => job.pixels(),
            _ => None,
        }
    }
}
