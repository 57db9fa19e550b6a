//! Reading RAM back.

use core::ops::Range;

use embedded_graphics_core::primitives::Rectangle;

use super::accessible_as_bytes;
use crate::{
    Refusal,
    bus::{
        Dc, ReadBus,
        interface::{Interface, sealed::Interface as _},
    },
    chip::ssd1306::Status,
    command::{
        job::{Action, Job, jobs, step},
        restore::{Restore, Waiting},
        state::State,
        task::Task,
        window::Window,
    },
    format::{self, sealed::Packing},
    panel::Panel,
    panic_free::OrBug,
};

/// How many words are read at a time: whole pixels in every layout.
const WORDS: usize = 24;

type Word<B> = <<B as crate::bus::Bus>::Interface as Interface>::Word;

/// A window that is being read, in as many parts as the start line splits it into.
pub struct Reading<'a> {
    unopened: Window,
    /// The pages below, which are read next if the start line lies inside a page.
    below: Option<Window>,
    share: Share,
    bytes: &'a mut [u8],
    open: Range<usize>,
}

/// A start line inside a page spreads each byte of the picture over two pages of RAM. The upper
/// page has its bits `From` the given one on, and the lower page has those `Before` it.
#[derive(Clone, Copy)]
enum Share {
    From(u8),
    Before(u8),
}

impl Share {
    fn merge(self, byte: &mut u8, ram: u8) {
        match self {
            Self::From(bit) => *byte = ram >> (bit % 8),
            Self::Before(bit) => *byte |= ram << (bit.wrapping_neg() % 8),
        }
    }
}

impl<'a> Reading<'a> {
    pub fn new<P: Panel>(
        state: &State<P>,
        area: &Rectangle,
        bytes: &'a mut [u8],
    ) -> Result<Self, Refusal> {
        let window = accessible_as_bytes(state, area, bytes)?;
        if P::Format::INDEXED {
            return Err(Refusal::Unsupported(
                "the controller holds colours, so a palette's indices cannot be read back",
            ));
        }
        let first_bit = state.roll();
        Ok(Self {
            unopened: window,
            below: (first_bit != 0 && !bytes.is_empty()).then(|| Window {
                top: window.top + 1,
                bottom: window.bottom + 1,
                ..window
            }),
            share: Share::From(first_bit),
            bytes,
            open: 0..0,
        })
    }

    /// Points the controller at the next part.
    pub fn open<'s, P: Panel>(
        &mut self,
        state: &'s mut State<P>,
    ) -> Option<Task<'s, P, impl Job<P> + use<P>>> {
        if self.unopened.is_done() {
            let (Share::From(bit) | Share::Before(bit)) = self.share;
            self.unopened = self.below.take()?;
            (self.share, self.open) = (Share::Before(bit), 0..0);
        }
        let part = state.take_contiguous(&mut self.unopened);
        self.open = self.open.end..self.open.end + part.cells() * P::Format::CELL_BYTES;
        let point = step(move |state: &mut State<P>, out| {
            state.start_read(part, out);
            Action::Nothing
        });
        let restore = Restore::before_pixels(Waiting::Impossible);
        Some(Task::new(state, jobs![restore, point]))
    }

    /// Reads the part that is open.
    pub fn receive<P: Panel, B: ReadBus>(&mut self, bus: &mut B) -> Result<(), B::Error> {
        let layout = format::layout::<P::Format>(B::Interface::LINES);
        let (unit_bytes, unit_words) = layout.unit();
        // The first word is whatever the controller's pipeline held.
        bus.read(Dc::Data, &mut [Word::<B>::default()])?;
        let open = self.bytes.get_mut(self.open.clone()).or_bug_default();
        if P::Format::PIXEL_SEGMENTS == 2 {
            return receive_doubled(bus, open);
        }
        for bytes in open.chunks_mut(WORDS / unit_words * unit_bytes) {
            let mut words = [Word::<B>::default(); WORDS];
            let words = words.get_mut(..layout.words(bytes.len())).or_bug_default();
            bus.read(Dc::Data, words)?;
            for (unit, bytes) in bytes.chunks_mut(unit_bytes).enumerate() {
                let words = words.get(unit * unit_words..).or_bug_default();
                let word = |index| words.get(index).map_or(0, |&word: &Word<B>| word.into());
                for (byte, bits) in bytes.iter_mut().zip(layout.unpack([word(0), word(1)])) {
                    self.share.merge(byte, bits & P::Format::USED_BITS);
                }
            }
        }
        Ok(())
    }
}

/// Reads grey cells whose two pixels each fill a byte of RAM.
fn receive_doubled<B: ReadBus>(bus: &mut B, cells: &mut [u8]) -> Result<(), B::Error> {
    for cell in cells {
        let mut words = [Word::<B>::default(); 2];
        bus.read(Dc::Data, &mut words)?;
        let [left, right] = words.map(|word| word.into() as u8);
        *cell = left & 0xF0 | right & 0x0F;
    }
    Ok(())
}

/// Fails where the bus cannot read at all, so that no window is opened in vain.
pub fn require_readable<B: ReadBus>(bus: &mut B) -> Result<(), B::Error> {
    bus.read(Dc::Data, &mut [])
}

pub fn status<B: ReadBus>(bus: &mut B) -> Result<Status, B::Error> {
    let mut word = [Word::<B>::default()];
    bus.read(Dc::Command, &mut word)?;
    Ok(Status(word[0].into() as u8))
}
