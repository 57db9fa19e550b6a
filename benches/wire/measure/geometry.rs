//! A controller's RAM, and what it costs to send a window of it.

use embedded_graphics::prelude::*;

use super::meter::SPI_WRITE;

/// The address and the control byte.
const I2C_WRITE: usize = 2;
/// The most bytes that a yardstick gathers for one write.
const GATHERED: usize = 128;

/// How a controller is told where pixels go, on one bus.
#[derive(Clone, Copy)]
pub struct Protocol {
    /// The cost of the commands before the pixels.
    addressing: usize,
    /// The cost of starting a write.
    write: usize,
    /// Whether the controller has no windows, so that each row of cells is addressed by itself.
    pub pages_only: bool,
    /// Whether a window as wide as the panel goes out in one write, however long.
    whole_rows_at_once: bool,
}

impl Protocol {
    /// Two commands with two arguments each, in one write.
    pub const WINDOWS_ON_I2C: Self = Self {
        addressing: I2C_WRITE + 6,
        write: I2C_WRITE,
        pages_only: false,
        whole_rows_at_once: false,
    };

    /// The same and the write-RAM command. Arguments go as data, which makes five writes.
    pub const WINDOWS_ON_SPI: Self = Self {
        addressing: 5 * SPI_WRITE + 7,
        write: SPI_WRITE,
        pages_only: false,
        whole_rows_at_once: true,
    };

    /// The page and the two nibbles of the column, in one write before each page's bytes.
    pub const PAGES_ON_I2C: Self = Self {
        addressing: I2C_WRITE + 3,
        pages_only: true,
        ..Self::WINDOWS_ON_I2C
    };
}

#[derive(Clone, Copy)]
pub struct Geometry {
    pub size: Size,
    /// The pixels that are addressed as one.
    pub cell: Size,
    pub cell_bytes: usize,
    pub protocol: Protocol,
}

impl Geometry {
    pub fn columns(self) -> usize {
        (self.size.width / self.cell.width) as usize
    }

    pub fn cell_of(self, pixel: usize) -> usize {
        let (x, y) = (
            pixel % self.size.width as usize,
            pixel / self.size.width as usize,
        );
        y / self.cell.height as usize * self.columns() + x / self.cell.width as usize
    }

    /// What a window costs beyond its pixels, at the least.
    pub fn opening_cost(self) -> usize {
        self.protocol.addressing + self.protocol.write
    }

    /// The commands for both axes, and then the pixels.
    pub fn window_cost(self, window: Window) -> usize {
        let protocol = self.protocol;
        let pieces = if protocol.pages_only {
            window.height()
        } else {
            1
        };
        let bytes = window.cells() / pieces * self.cell_bytes;
        let writes = if protocol.whole_rows_at_once && window.width() == self.columns() {
            1
        } else {
            bytes.div_ceil(GATHERED)
        };
        pieces * (protocol.addressing + writes * protocol.write + bytes)
    }
}

/// A rectangle of cells. `right` and `bottom` lie just outside it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Window {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

impl Window {
    pub fn width(self) -> usize {
        self.right - self.left
    }

    pub fn height(self) -> usize {
        self.bottom - self.top
    }

    pub fn cells(self) -> usize {
        self.width() * self.height()
    }

    pub fn transposed(self) -> Self {
        Self {
            left: self.top,
            top: self.left,
            right: self.bottom,
            bottom: self.right,
        }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}
