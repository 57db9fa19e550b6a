//! The commands of the drawing accelerator.

use core::iter;

use crate::{
    chip::options::Toggle,
    command::{
        encoded::{Encoded, encode},
        opcode::{Effect, Opcode, one, range},
        window::Window,
    },
    panic_free::{copy, div_ceil},
};

const LINE: u8 = 0x21;
const RECTANGLE: u8 = 0x22;
const COPY: u8 = 0x23;
const DIM: u8 = 0x24;
const CLEAR: u8 = 0x25;
const OPTIONS: u8 = 0x26;
/// The bytes of a rectangle.
const LONGEST: usize = 11;

pub(crate) const OPCODES: &[Opcode] = &[
    one(LINE, 7, Effect::Ram),
    one(RECTANGLE, 10, Effect::Ram),
    one(COPY, 6, Effect::Ram),
    range(DIM, CLEAR, 4, Effect::Ram),
    one(OPTIONS, 1, Effect::Setting),
];

/// A column and a row of RAM.
type Corner = (u8, u8);
/// Colours C, B and A, in 6 bits each.
type Levels = [u8; 3];

/// One command of the accelerator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawing {
    Line(Corner, Corner, Levels),
    /// The colours of its edge and of its inside.
    Rectangle(Corner, Corner, Levels, Levels),
    /// The last is where the first corner goes.
    Copy(Corner, Corner, Corner),
    Dim(Corner, Corner),
    Clear(Corner, Corner),
    Options {
        fill: Toggle,
        inverse_copy: Toggle,
    },
}

impl Drawing {
    /// What a filled rectangle costs: its bytes and its transfers, with its options.
    pub const FILL_TRAFFIC: (u32, u32) = (13, 4);

    /// The opcode and its arguments, and how many bytes those are.
    pub const fn bytes(self) -> ([u8; LONGEST], usize) {
        let command: &[u8] = match self {
            Self::Line(start, end, [c, b, a]) => &[LINE, start.0, start.1, end.0, end.1, c, b, a],
            Self::Rectangle(start, end, [c, b, a], [fill_c, fill_b, fill_a]) => &[
                RECTANGLE, start.0, start.1, end.0, end.1, c, b, a, fill_c, fill_b, fill_a,
            ],
            Self::Copy(start, end, to) => &[COPY, start.0, start.1, end.0, end.1, to.0, to.1],
            Self::Dim(start, end) => &[DIM, start.0, start.1, end.0, end.1],
            Self::Clear(start, end) => &[CLEAR, start.0, start.1, end.0, end.1],
            Self::Options { fill, inverse_copy } => {
                &[OPTIONS, (inverse_copy as u8) << 4 | fill as u8]
            }
        };
        let mut bytes = [0; LONGEST];
        copy(&mut bytes, command);
        (bytes, command.len())
    }

    /// The same, checked for a controller whose RAM ends at `last`.
    pub const fn encoded(self, last: Corner) -> Encoded {
        let ([opcode, arguments @ ..], len) = self.bytes();
        let command = match arguments.split_at_checked(len - 1) {
            Some((arguments, _)) => encode(opcode, arguments),
            None => encode(opcode, &arguments),
        };
        match self {
            Self::Line(start, end, color) => {
                levels(position(position(command, start, last), end, last), color)
            }
            Self::Rectangle(start, end, outline, fill) => {
                let least_end = (start.0.saturating_add(1), start.1.saturating_add(1));
                levels(levels(area(command, least_end, end, last), outline), fill)
            }
            Self::Copy(start, end, to) => {
                let last_column = to.0.saturating_add(end.0.saturating_sub(start.0));
                let last_row = to.1.saturating_add(end.1.saturating_sub(start.1));
                position(
                    area(command, start, end, last),
                    (last_column, last_row),
                    last,
                )
            }
            Self::Dim(start, end) | Self::Clear(start, end) => area(command, start, end, last),
            Self::Options { .. } => command,
        }
    }

    const fn options(fill: Toggle) -> Self {
        Self::Options {
            fill,
            inverse_copy: Toggle::Off,
        }
    }

    /// The datasheet allows no rectangle of one row or column, but a straight line is the same.
    pub fn rectangle(ram: Window, outline: Levels, fill: Option<Levels>) -> [Self; 2] {
        let (start, end) = corners(ram);
        let shape = match ram.width().min(ram.height()) {
            1 => Self::Line(start, end, outline),
            _ => Self::Rectangle(start, end, outline, fill.unwrap_or_default()),
        };
        [
            Self::options(fill.map_or(Toggle::Off, |_| Toggle::On)),
            shape,
        ]
    }

    /// Copies in strips that do not overlap their own target, since the order in which the
    /// accelerator copies is undocumented.
    pub fn copies(from: Window, to: Window) -> impl Iterator<Item = Self> {
        let overlaps = from.left.abs_diff(to.left) < from.width() as u8
            && from.top.abs_diff(to.top) < from.height() as u8;
        let sideways = from.top == to.top;
        let turn = move |window: Window| {
            if sideways {
                window.transposed()
            } else {
                window
            }
        };
        let (mut from, mut to) = (turn(from), turn(to));
        let rows = if overlaps {
            from.top.abs_diff(to.top).into()
        } else {
            from.height()
        };
        let backwards = to.top > from.top;
        let take = move |window: &mut Window| {
            if !backwards {
                return turn(window.take_rows(rows));
            }
            let kept = window.take_rows(window.height().saturating_sub(rows));
            turn(core::mem::replace(window, kept))
        };
        let strips = iter::from_fn(move || {
            (rows > 0 && !from.is_done()).then(|| {
                let ((start, end), (to, _)) = (corners(take(&mut from)), corners(take(&mut to)));
                Self::Copy(start, end, to)
            })
        });
        iter::once(Self::options(Toggle::On)).chain(strips)
    }
}

/// The first and last pixel of `ram`.
pub fn corners(ram: Window) -> (Corner, Corner) {
    ((ram.left, ram.top), (ram.right - 1, ram.bottom - 1))
}

const fn position(command: Encoded, (column, row): Corner, last: Corner) -> Encoded {
    command
        .within("the column", column, 0, last.0)
        .within("the row", row, 0, last.1)
}

const fn area(command: Encoded, start: Corner, end: Corner, last: Corner) -> Encoded {
    command
        .ordered(start.0, end.0, last.0)
        .ordered(start.1, end.1, last.1)
}

const fn levels(command: Encoded, [c, b, a]: Levels) -> Encoded {
    command.within("a colour's level", c | b | a, 0, 63)
}

/// How long the accelerator takes over `pixels`.
///
/// The accelerator has no busy flag, and the datasheets give no time. This allows 500 ns a pixel,
/// which is the SSD1351's figure and the longest of any source, and 30 µs more.
pub const fn drawing_us(pixels: usize) -> u32 {
    30 + div_ceil(pixels, 2) as u32
}

/// How long `command` keeps the accelerator busy.
pub(crate) fn busy_us(command: &[u8]) -> u32 {
    let [
        opcode @ LINE..=CLEAR,
        first_column,
        first_row,
        last_column,
        last_row,
        ..,
    ] = *command
    else {
        return 0;
    };
    let width = usize::from(first_column.abs_diff(last_column)) + 1;
    let height = usize::from(first_row.abs_diff(last_row)) + 1;
    drawing_us(if opcode == LINE {
        width.max(height)
    } else {
        width.saturating_mul(height)
    })
}
