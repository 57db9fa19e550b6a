//! Rectangles of cells, and the commands that point the controller at them.

use super::{
    controller::{Chip, Setup},
    job::Commands,
    state::State,
};
use crate::{
    bus::{Dc, cost::Tariff},
    format::sealed::Packing,
};

/// A rectangle of cells in wire order. `right` and `bottom` lie just outside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(4))]
pub struct Window {
    pub left: u8,
    pub top: u8,
    pub right: u8,
    pub bottom: u8,
}

impl Window {
    pub const EMPTY: Self = Self::new(0, 0, 0, 0);

    #[inline(always)]
    pub const fn new(left: usize, top: usize, right: usize, bottom: usize) -> Self {
        Self {
            left: left as u8,
            top: top as u8,
            right: right as u8,
            bottom: bottom as u8,
        }
    }

    #[inline(always)]
    pub const fn width(self) -> usize {
        self.right as usize - self.left as usize
    }

    #[inline(always)]
    pub const fn height(self) -> usize {
        self.bottom as usize - self.top as usize
    }

    #[inline(always)]
    pub const fn cells(self) -> usize {
        self.width() * self.height()
    }

    /// Whether no rows are left.
    #[inline(always)]
    pub const fn is_done(self) -> bool {
        self.top >= self.bottom
    }

    #[inline(always)]
    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Splits off at most `rows` from the top.
    #[inline]
    pub fn take_rows(&mut self, rows: usize) -> Self {
        let taken = Self {
            bottom: self.top + rows.min(self.height()) as u8,
            ..*self
        };
        self.top = taken.bottom;
        taken
    }

    pub const fn transposed(self) -> Self {
        Self {
            left: self.top,
            top: self.left,
            right: self.bottom,
            bottom: self.right,
        }
    }
}

/// The column and row ranges that the controller holds with its pointer at their start.
///
/// The pointer is back there after every whole window, so an unchanged range is not sent again.
#[derive(Clone, Copy, Debug)]
pub struct Held(Window);

impl Held {
    pub const UNKNOWN: Self = Self(Window::EMPTY);
}

/// What it costs at most to point the controller at a window.
pub const fn opening_cost<C: Chip>(tariff: &Tariff) -> usize {
    match C::ARGUMENTS {
        Dc::Command => tariff.commands(6, 1),
        Dc::Data => tariff.commands(7, 5),
    }
}

impl<S: Setup> State<S> {
    /// All of RAM, in cells.
    pub const RAM: Window = Window::new(
        0,
        0,
        S::Chip::COLUMNS as usize / S::Format::CELL_WIDTH,
        S::Chip::ROWS as usize / S::Format::CELL_HEIGHT,
    );

    /// The RAM row of a row of cells. The start line is 0 while the picture is turned.
    #[inline(always)]
    fn ram_row(&self, row: u8) -> usize {
        let row = usize::from(row) + usize::from(self.start_line) / S::Format::CELL_HEIGHT;
        row.checked_sub(Self::RAM.height()).unwrap_or(row)
    }

    /// How many rows of `window` RAM holds before the start line wraps it.
    #[inline(always)]
    pub fn rows_before_wrap(&self, window: Window) -> usize {
        if self.column_major() {
            return window.height();
        }
        Self::RAM.height() - self.ram_row(window.top)
    }

    /// Where `window`, which does not wrap, is in RAM.
    #[inline]
    pub fn place(&self, window: Window) -> Window {
        let mut ram = window.transposed();
        if !self.column_major() {
            let top = self.ram_row(window.top) as u8;
            ram = Window {
                top,
                bottom: top + window.height() as u8,
                ..window
            };
        }
        let offset = self.column_offset() / S::Format::CELL_WIDTH as u8;
        Window {
            left: ram.left + offset,
            right: ram.right + offset,
            ..ram
        }
    }

    pub fn point_at(&mut self, ram: Window, out: &mut Commands<S>) {
        let Held(held) = self.held;
        if (held.left, held.right) != (ram.left, ram.right) {
            out.push(&[S::Chip::SET_COLUMNS, ram.left, ram.right - 1]);
        }
        if (held.top, held.bottom) != (ram.top, ram.bottom) {
            out.push(&[S::Chip::SET_ROWS, ram.top, ram.bottom - 1]);
        }
        // Pixels go in twos there, so an odd window leaves the pointer one further on.
        let overshoots = S::Format::PAIRED && ram.cells() % 2 == 1;
        self.held = if overshoots { Held::UNKNOWN } else { Held(ram) };
    }

    /// Starts a write to `ram`, and returns how many bytes fill it.
    pub fn start_write(&mut self, ram: Window, out: &mut Commands<S>) -> usize {
        self.point_at(ram, out);
        Self::push_write(out);
        ram.cells() * S::Format::CELL_BYTES
    }

    /// Starts a write of unknown length wherever the pointer is.
    pub fn write_at_pointer(&mut self, out: &mut Commands<S>) {
        self.held = Held::UNKNOWN;
        Self::push_write(out);
    }

    #[inline(always)]
    fn push_write(out: &mut Commands<S>) {
        if let Some(opcode) = S::Chip::WRITE_RAM {
            out.push(&[opcode]);
        }
    }

    /// Starts a write to as much of `window` as RAM holds in one piece, and splits that off.
    pub fn open(&mut self, window: &mut Window, out: &mut Commands<S>) -> Window {
        let part = window.take_rows(self.rows_before_wrap(*window));
        self.start_write(self.place(part), out);
        part
    }
}
