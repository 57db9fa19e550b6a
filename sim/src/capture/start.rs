//! The state of the panel as a capture begins, which is seldom at power-up.

use std::{collections::BTreeSet, ops::Range};

use super::{Remark, log::Event};
use crate::{
    Chip, ColorOrder, ComWiring, Glass, Order, Supply, Word,
    board::Board,
    chip::{Framing, Spec},
    device::Levels,
};

/// What an event is to a chip.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    Opcode(u8),
    Pixel,
    Reset,
    Other,
}

pub(super) fn pieces(events: &[Event], spec: &'static Spec) -> impl Iterator<Item = Piece> {
    let mut owed = 0;
    events
        .iter()
        .map(move |event| match (*event, spec.framing) {
            (Event::Command(_), Framing::ArgumentsAsCommands)
            | (Event::Data(_), Framing::ArgumentsAsData)
                if owed > 0 =>
            {
                owed -= 1;
                Piece::Other
            }
            (Event::Command(opcode), _) => {
                owed = spec.entry(opcode).map_or(0, |entry| entry.arguments);
                Piece::Opcode(opcode)
            }
            (Event::Data(_), _) => Piece::Pixel,
            (Event::Reset(_), _) => {
                owed = 0;
                Piece::Reset
            }
            (Event::Read(_) | Event::BadControlByte(_), _) => Piece::Other,
        })
}

/// The opcodes that tell an init from an update.
pub(super) struct Vocabulary {
    mux: u8,
    clock: u8,
    /// Other commands that only an init sends.
    set_up: &'static [u8],
    /// Commands that an init sends, and so does turning the picture.
    layout: &'static [u8],
    pub is_column: fn(u8) -> bool,
    pub is_row: fn(u8) -> bool,
}

impl Vocabulary {
    pub fn of(chip: Chip) -> Self {
        match chip.spec().levels {
            Levels::Mono => Self {
                mux: 0xA8,
                clock: 0xD5,
                set_up: &[0x8D, 0xAD, 0xDA],
                layout: &[0x20, 0xA0, 0xA1, 0xC0, 0xC8],
                is_column: |opcode| matches!(opcode, 0x10..=0x1F | 0x21),
                is_row: |opcode| matches!(opcode, 0xB0..=0xBF | 0x22),
            },
            Levels::Grey | Levels::Color => Self {
                mux: match chip {
                    Chip::Ssd1322 | Chip::Ssd1351 => 0xCA,
                    _ => 0xA8,
                },
                clock: 0xB3,
                set_up: &[0xAD, 0xFD],
                layout: &[0xA0],
                is_column: |opcode| opcode == 0x15,
                is_row: |opcode| opcode == 0x75,
            },
        }
    }
}

/// The events between two runs of pixels.
#[derive(Default)]
struct Burst {
    events: Range<usize>,
    opcodes: BTreeSet<u8>,
    has_reset: bool,
}

impl Burst {
    fn has_any(&self, opcodes: &[u8]) -> bool {
        opcodes.iter().any(|opcode| self.opcodes.contains(opcode))
    }

    /// Before any pixels, even a faulty init counts: it may be why the panel is dark.
    fn is_init(&self, words: &Vocabulary) -> bool {
        let timing = [words.mux, words.clock];
        let is_short_init = self.has_any(&timing)
            || self.has_any(words.set_up)
            || self.has_any(words.layout) && self.has_any(&[0xAE, 0xAF]);
        self.has_reset
            || timing.iter().all(|opcode| self.opcodes.contains(opcode))
            || self.events.start == 0 && is_short_init
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Init {
    AtStart,
    Later,
    Missing,
}

pub(super) struct Start {
    init: Init,
    /// What the panel is taken to have received before the capture.
    assumed: Vec<Word>,
    /// The events before this are the tail of a command that was not captured.
    pub first_event: usize,
    /// Pixels before this event have no known place.
    pub first_placed: usize,
    is_never_addressed: bool,
}

impl Start {
    pub fn of(events: &[Event], glass: Glass) -> Self {
        let (spec, words) = (glass.chip.spec(), Vocabulary::of(glass.chip));
        let mut start = Self {
            init: Init::AtStart,
            assumed: Vec::new(),
            first_event: 0,
            first_placed: 0,
            is_never_addressed: false,
        };
        let sends = |opcode| pieces(events, spec).any(|piece| piece == Piece::Opcode(opcode));
        match first_init(events, spec, &words) {
            Some(init) if init.start == 0 => return start,
            // The firmware restarted, so it had set the panel up in the same way before.
            Some(init) => {
                start.init = Init::Later;
                let word = |event: &Event| match *event {
                    Event::Command(byte) => Some(Word::Command(byte.into())),
                    Event::Data(byte) => Some(Word::Data(byte.into())),
                    _ => None,
                };
                start.assumed.extend(events[init].iter().filter_map(word));
                start
                    .assumed
                    .extend(sends(0xAF).then_some(Word::Command(0xAF)));
            }
            None => {
                start.init = Init::Missing;
                let uses_pages = (0xB0..=0xB7).any(sends) && !sends(0x21);
                let addressing = if uses_pages { PAGE_MODE } else { HORIZONTAL };
                start.assumed = upright(glass, addressing);
            }
        }

        let first = |test: fn(u8) -> bool| {
            pieces(events, spec).position(|piece| matches!(piece, Piece::Opcode(op) if test(op)))
        };
        let (column, row) = (first(words.is_column), first(words.is_row));
        let first_pixel = pieces(events, spec).position(|piece| piece == Piece::Pixel);
        start.first_placed = column.zip(row).map_or(0, |(column, row)| column.max(row));
        start.is_never_addressed = first_pixel.is_some() && column.or(row).is_none();
        // Up to two bytes before an incomplete address are the arguments of a window.
        let known = [column, row, first_pixel].into_iter().flatten().min();
        if first_pixel.is_some_and(|pixel| pixel < start.first_placed) {
            start.first_event = known.filter(|&known| known <= 2).unwrap_or(0);
        }
        start
    }

    pub fn remarks(&self) -> impl Iterator<Item = Remark> {
        let assumption = match self.init {
            Init::AtStart => None,
            Init::Later => Some(
                "the capture starts before its init, so the panel is taken to have had the same \
                 init before. Pixels that are never written are shown dark",
            ),
            Init::Missing => Some(
                "the capture has no init, so the panel is taken to be lit and upright, with the \
                 usual settings. Pixels that are never written are shown dark",
            ),
        };
        let shifted = "no command says where the pixels go, so the picture may be shifted";
        let warning = self
            .is_never_addressed
            .then(|| Remark::Warning(shifted.into()));
        let note = assumption.map(|text| Remark::Note(text.into()));
        note.into_iter().chain(warning)
    }

    /// Whether the capture shows how the chip was set up.
    pub fn has_init(&self) -> bool {
        self.init != Init::Missing
    }

    pub fn prepare(&self, board: &mut Board) {
        let device = &mut board.device;
        if self.init != Init::AtStart {
            device.core.ram.darken();
            device.quietly(|device| self.assumed.iter().for_each(|&word| device.write(word)));
            device.commands.clear();
            device.ram_words = 0;
        }
        device.skip_power_up();
    }
}

fn first_init(events: &[Event], spec: &'static Spec, words: &Vocabulary) -> Option<Range<usize>> {
    let mut burst = Burst::default();
    for (index, piece) in pieces(events, spec).chain([Piece::Pixel]).enumerate() {
        match piece {
            Piece::Opcode(opcode) => drop(burst.opcodes.insert(opcode)),
            Piece::Reset => burst.has_reset = true,
            Piece::Other => {}
            Piece::Pixel if burst.events.start < index && burst.is_init(words) => {
                return Some(burst.events.start..index);
            }
            Piece::Pixel => {
                burst = Burst::default();
                burst.events.start = index + 1;
            }
        }
    }
    None
}

const HORIZONTAL: u8 = 0;
const PAGE_MODE: u8 = 2;

/// The commands that light the glass the right way up, in RGB565 if it has colour.
fn upright(glass: Glass, addressing: u8) -> Vec<Word> {
    let spec = glass.chip.spec();
    let mirrored = u8::from(glass.seg_order == Order::Descending);
    let reversed = u8::from(glass.com_order == Order::Descending);
    let split = u8::from(glass.com_wiring == ComWiring::Alternating);
    let red_first = u8::from(glass.color_order == ColorOrder::Rgb);
    let mux = (glass.coms().count() - 1) as u8;
    let offset = match glass.com_order {
        Order::Descending => glass.first_com as u8,
        Order::Ascending => ((spec.rows - glass.first_com as usize) % spec.rows) as u8,
    };
    let remap = mirrored << 1 | reversed << 4 | split << 5;
    // An SSD1322 then drives each row from both sides.
    let dual = u8::from(mux < 64 && split == 0);

    let mut commands = vec![vec![Vocabulary::of(glass.chip).mux, mux]];
    if spec.levels == Levels::Mono {
        let pump = 0x10 | u8::from(glass.supply == Supply::ChargePump) << 2;
        commands.extend([vec![0xA0 | mirrored], vec![0xC0 | reversed << 3]]);
        commands.extend([vec![0xD3, offset], vec![0xDA, 0x02 | split << 4]]);
        commands.extend([vec![0x8D, pump], vec![0x20, addressing]]);
    } else {
        commands.extend(match glass.chip {
            Chip::Ssd1327 => vec![vec![0xA0, mirrored | reversed << 4 | split << 6]],
            Chip::Ssd1322 => vec![vec![0xA0, remap | 0x04, dual << 4 | 0x01]],
            Chip::Ssd1351 => vec![vec![0xFD, 0xB1], vec![0xA0, remap | red_first << 2 | 0x40]],
            _ => vec![vec![0xAD, 0x8E], vec![0xA0, remap | red_first << 2 | 0x40]],
        });
        commands.push(vec![0xA2, offset]);
    }
    commands.push(vec![0xAF]);
    if spec.framing == Framing::ArgumentsAsData {
        commands.push(vec![0x5C]);
    }

    // Each sibling lacks a few of its family's commands.
    let is_known = |command: &Vec<u8>| {
        let entry = spec.entry(command[0]);
        entry.is_some_and(|entry| entry.arguments == command.len() - 1)
    };
    let word = |(index, byte): (usize, u8)| match (index, spec.framing) {
        (1.., Framing::ArgumentsAsData) => Word::Data(byte.into()),
        _ => Word::Command(byte.into()),
    };
    let known = commands.into_iter().filter(is_known);
    known
        .flat_map(|command| command.into_iter().enumerate().map(word))
        .collect()
}
