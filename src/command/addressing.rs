//! Where a window of the picture lies in RAM, and the commands that point the controller at it.

use super::{
    job::{Action, Job},
    model::{AddressCommands, Setup},
    queue::Queue,
    state::State,
    window::Window,
};
use crate::{bus::rows::Rows, format::sealed::Packing};

impl<S: Setup> State<S> {
    /// All of RAM, in column and row addresses.
    pub const RAM: Window = Window::new(
        0,
        0,
        S::MODEL.columns / S::MODEL.column_pixels,
        S::MODEL.rows as usize / S::Format::CELL_HEIGHT,
    );
    const COLUMN_PIXELS: usize = S::MODEL.column_pixels;
    /// The bytes that fill one address.
    const ADDRESS_BYTES: usize =
        S::Format::WIRE_BYTES * Self::COLUMN_PIXELS / S::Format::CELL_WIDTH;

    /// The row address of a row of cells. The start line is 0 while the picture is turned.
    #[inline]
    fn ram_row(&self, row: u8) -> usize {
        let above = self.margins().1 + usize::from(self.start_line);
        let row = usize::from(row) + above / S::Format::CELL_HEIGHT;
        row.checked_sub(Self::RAM.height()).unwrap_or(row)
    }

    /// Splits off the rows of `window` that RAM holds before the start line wraps them.
    #[inline]
    pub fn take_unwrapped(&self, window: &mut Window) -> Window {
        window.take_rows(match self.is_column_major() {
            true => window.height(),
            false => Self::RAM.height() - self.ram_row(window.top),
        })
    }

    /// Splits off the rows of `window` that one write can fill.
    #[inline]
    pub fn take_contiguous(&self, window: &mut Window) -> Window {
        if S::PAGED {
            return window.take_rows(1);
        }
        self.take_unwrapped(window)
    }

    /// The addresses of `window`, which does not wrap.
    #[inline]
    pub fn place(&self, window: Window) -> Window {
        self.place_in_units(window, S::Format::CELL_WIDTH)
    }

    /// As [`Self::place`], for a window of single colour pixels even where a cell has two.
    pub fn place_pixels(&self, window: Window) -> Window {
        self.place_in_units(window, 1)
    }

    #[inline]
    fn place_in_units(&self, window: Window, unit_pixels: usize) -> Window {
        let pixels = |units: u8| usize::from(units) * unit_pixels;
        let along_wire = (pixels(window.left), pixels(window.right));
        let (columns, rows) = if self.is_column_major() {
            ((window.top.into(), window.bottom.into()), along_wire)
        } else {
            let top = self.ram_row(window.top);
            (along_wire, (top, top + window.height()))
        };
        let address = |column: usize| (column + self.margins().0) / Self::COLUMN_PIXELS;
        Window::new(address(columns.0), rows.0, address(columns.1), rows.1)
    }

    /// Has the next window send both of its ranges, because the pointer has moved.
    pub fn forget_pointer(&mut self) {
        self.address_window = Window::EMPTY;
    }

    fn point_at(&mut self, ram: Window, out: &mut Queue) {
        let (columns, rows) = match S::MODEL.addressing {
            AddressCommands::Windows { columns, rows } => (columns, rows),
            AddressCommands::Pages(point_at) => return point_at(ram.left, ram.top, out),
        };
        let last = core::mem::replace(&mut self.address_window, ram);
        if (last.left, last.right) != (ram.left, ram.right) {
            out.push(&[columns, ram.left, ram.right - 1]);
        }
        if (last.top, last.bottom) != (ram.top, ram.bottom) {
            out.push(&[rows, ram.top, ram.bottom - 1]);
        }
        // In a paired format an odd window gets one more pixel, so the pointer ends past its start.
        if S::Format::PAIRED && ram.cells() % 2 == 1 {
            self.forget_pointer();
        }
    }

    /// Starts a write to `window`, which one write can fill.
    #[inline(never)]
    pub fn start_write(&mut self, window: Window, out: &mut Queue) {
        self.point_at(self.place(window), out);
        Self::write_at_pointer(out);
    }

    /// Starts a write to as much of `window` as one write can fill, and splits that off.
    pub fn open(&mut self, window: &mut Window, out: &mut Queue) -> Window {
        let part = self.take_contiguous(window);
        self.start_write(part, out);
        part
    }

    /// Starts a write wherever the pointer is.
    #[inline]
    pub fn write_at_pointer(out: &mut Queue) {
        if let Some(opcode) = S::MODEL.write_ram {
            out.push(&[opcode]);
        }
    }

    /// Starts a read from `window`, which one write could fill.
    pub fn start_read(&mut self, window: Window, out: &mut Queue) {
        self.point_at(self.place(window), out);
        if let Some(opcode) = S::MODEL.read_ram {
            out.push(&[opcode]);
        }
    }
}

/// What every bit of a fill is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FillBits {
    Zeros,
    Ones,
}

/// Fills a window of RAM addresses with zeros or with ones.
pub struct FillRam {
    unfilled: Window,
    bytes: u16,
    bits: FillBits,
}

impl FillRam {
    pub const fn new(ram: Window, bits: FillBits) -> Self {
        Self {
            unfilled: ram,
            bytes: 0,
            bits,
        }
    }

    /// Blackens the RAM left and right of the glass, which sideways scrolling brings into view.
    pub fn margins<S: Setup>(state: &State<S>) -> [Self; 2] {
        let left = state.margins().0 / State::<S>::COLUMN_PIXELS;
        let right = left + S::WIDTH / State::<S>::COLUMN_PIXELS;
        let ram = State::<S>::RAM;
        [(0, left), (right, ram.width())].map(|(left, right)| {
            Self::new(Window::new(left, 0, right, ram.height()), FillBits::Zeros)
        })
    }
}

impl<S: Setup> Job<S> for FillRam {
    fn advance(&mut self, state: &mut State<S>, out: &mut Queue) -> Option<Action> {
        let part = self
            .unfilled
            .take_rows(if S::PAGED { 1 } else { usize::MAX });
        (part.cells() > 0).then(|| {
            state.point_at(part, out);
            State::<S>::write_at_pointer(out);
            self.bytes = (part.cells() * State::<S>::ADDRESS_BYTES) as u16;
            Action::Fill
        })
    }

    fn pixels(&self) -> Option<Rows<'_>> {
        let pattern = match self.bits {
            FillBits::Zeros => &[0; 8],
            FillBits::Ones => &[0xFF; 8],
        };
        Some(Rows::uniform(pattern, self.bytes.into()))
    }
}
