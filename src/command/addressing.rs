//! Where a window of the picture lies in RAM, and the commands that point the controller at it.

use super::{
    job::{Action, Job},
    model::{AddressCommands, Setup},
    queue::Queue,
    state::State,
    window::Window,
};
use crate::{bus::rows::Rows, format::sealed::Packing};

impl<P: Setup> State<P> {
    /// All of RAM, in column and row addresses.
    pub const RAM: Window = Window::new(
        0,
        0,
        P::MODEL.columns / P::MODEL.column_pixels,
        P::MODEL.rows as usize / P::Format::CELL_HEIGHT,
    );
    const COLUMN_PIXELS: usize = P::MODEL.column_pixels;
    /// The bytes that fill one address.
    const ADDRESS_BYTES: usize = P::Format::WIRE_BYTES * Self::COLUMN_PIXELS / P::CELL_COLUMNS;

    /// The pixels of RAM before the picture's first column, and before its first row.
    fn origin(&self) -> (usize, usize) {
        let ((left, top), line) = (self.margins(), usize::from(self.start_line.line()));
        match P::ROWS_ARE_COMS {
            true => (left, top + line),
            false => (left + line, top),
        }
    }

    /// The row address of a row of cells.
    fn ram_row(&self, row: u8) -> usize {
        let above = self.origin().1;
        let row = usize::from(row) + above / P::Format::CELL_HEIGHT;
        row.checked_sub(Self::RAM.height()).unwrap_or(row)
    }

    /// Splits off the rows of `window` that RAM holds before the start line wraps them.
    pub fn take_unwrapped(&self, window: &mut Window) -> Window {
        window.take_rows(match self.is_column_major() {
            true => window.height(),
            false => Self::RAM.height() - self.ram_row(window.top),
        })
    }

    /// Splits off the rows of `window` that one write can fill.
    pub fn take_contiguous(&self, window: &mut Window) -> Window {
        if P::PAGED {
            return window.take_rows(1);
        }
        self.take_unwrapped(window)
    }

    /// The addresses of `window`, which does not wrap.
    pub fn place(&self, window: Window) -> Window {
        self.place_in_units(window, P::CELL_COLUMNS)
    }

    /// As [`Self::place`], for a window of single colour pixels even where a cell has two.
    pub fn place_pixels(&self, window: Window) -> Window {
        self.place_in_units(window, 1)
    }

    fn place_in_units(&self, window: Window, unit_pixels: usize) -> Window {
        let pixels = |units: u8| usize::from(units) * unit_pixels;
        let along_wire = (pixels(window.left), pixels(window.right));
        let (columns, rows) = if self.is_column_major() {
            ((window.top.into(), window.bottom.into()), along_wire)
        } else {
            let top = self.ram_row(window.top);
            (along_wire, (top, top + window.height()))
        };
        let mut left = (columns.0 + self.origin().0) / Self::COLUMN_PIXELS;
        if !P::ROWS_ARE_COMS {
            // The start line wraps the columns here, and so does the controller's pointer.
            left %= Self::RAM.width();
        }
        let width = (columns.1 - columns.0) / Self::COLUMN_PIXELS;
        Window::new(left, rows.0, left + width, rows.1)
    }

    /// Has the next window send both of its ranges, because the pointer has moved.
    pub fn forget_pointer(&mut self) {
        self.address_window = Window::EMPTY;
    }

    fn point_at(&mut self, ram: Window, out: &mut Queue) {
        let (columns, rows) = match const { P::MODEL.addressing } {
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
        if P::Format::PAIRED && ram.cells() % 2 == 1 {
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

    /// The next lost cells that one write can fill, `most` at most. The step must send them.
    pub fn take_lost(&mut self, most: usize, columns: usize) -> Option<Window> {
        let window = self.take_contiguous(&mut self.repair.next_lost(most, columns, P::CELLS)?);
        self.repair.begin_resend(window);
        Some(window)
    }

    /// Starts a write wherever the pointer is.
    pub fn write_at_pointer(out: &mut Queue) {
        if let Some(opcode) = P::MODEL.write_ram {
            out.push(&[opcode]);
        }
    }

    /// Starts a read from `window`, which one write could fill.
    pub fn start_read(&mut self, window: Window, out: &mut Queue) {
        self.point_at(self.place(window), out);
        if let Some(opcode) = P::MODEL.read_ram {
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
    pub fn margins<P: Setup>(state: &State<P>) -> [Self; 2] {
        let left = state.margins().0 / State::<P>::COLUMN_PIXELS;
        let right = left + P::GLASS_COLUMNS / State::<P>::COLUMN_PIXELS;
        let ram = State::<P>::RAM;
        [(0, left), (right, ram.width())].map(|(left, right)| {
            Self::new(Window::new(left, 0, right, ram.height()), FillBits::Zeros)
        })
    }
}

impl<P: Setup> Job<P> for FillRam {
    fn advance(&mut self, state: &mut State<P>, out: &mut Queue) -> Option<Action> {
        let part = self
            .unfilled
            .take_rows(if P::PAGED { 1 } else { usize::MAX });
        (part.cells() > 0).then(|| {
            state.point_at(part, out);
            State::<P>::write_at_pointer(out);
            self.bytes = (part.cells() * State::<P>::ADDRESS_BYTES) as u16;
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
