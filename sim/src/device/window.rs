//! The RAM pointer and the window that it moves in.

#[derive(Clone, Copy)]
pub(crate) enum Increment {
    Horizontal,
    Vertical,
}

impl Increment {
    pub fn decode(register: u8, vertical: u8) -> Self {
        if register & vertical == 0 {
            Self::Horizontal
        } else {
            Self::Vertical
        }
    }
}

pub(crate) struct Axis {
    pub at: usize,
    first: usize,
    last: usize,
    size: usize,
}

impl Axis {
    fn new(size: usize) -> Self {
        Self {
            at: 0,
            first: 0,
            last: size - 1,
            size,
        }
    }

    /// Sets the range and moves to its start. Returns whether it is a legal one.
    pub fn set(&mut self, first: u8, last: u8) -> bool {
        self.first = usize::from(first).min(self.size - 1);
        self.last = usize::from(last).min(self.size - 1);
        self.at = self.first;
        first <= last && usize::from(last) < self.size
    }

    /// Moves on, and returns whether that meant going back to the start.
    fn step(&mut self) -> bool {
        let wraps = self.at == self.last;
        self.at = if wraps {
            self.first
        } else {
            (self.at + 1) % self.size
        };
        wraps
    }
}

/// Both axes count in the chip's own addresses: pages, byte columns or pixels.
pub(crate) struct Window {
    pub column: Axis,
    pub row: Axis,
    pub increment: Increment,
}

impl Window {
    pub fn new(columns: usize, rows: usize) -> Self {
        Self {
            column: Axis::new(columns),
            row: Axis::new(rows),
            increment: Increment::Horizontal,
        }
    }

    /// The column and the row.
    pub fn pointer(&self) -> (usize, usize) {
        (self.column.at, self.row.at)
    }

    pub fn move_to(&mut self, pointer: (usize, usize)) {
        (self.column.at, self.row.at) = pointer;
    }

    pub fn step(&mut self) {
        let (fast, slow) = match self.increment {
            Increment::Horizontal => (&mut self.column, &mut self.row),
            Increment::Vertical => (&mut self.row, &mut self.column),
        };
        if fast.step() {
            slow.step();
        }
    }
}
