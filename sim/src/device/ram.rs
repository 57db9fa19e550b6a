//! Display RAM, one cell per pixel, by SEG and row.

use super::Spec;
use crate::noise::Noise;

/// What a pixel can hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Levels {
    Mono,
    Grey,
    Color,
}

/// A rectangle of SEGs and rows, without its right and bottom edges.
#[derive(Clone, Copy, Default)]
pub(crate) struct Area {
    pub left: usize,
    pub right: usize,
    pub top: usize,
    pub bottom: usize,
}

impl Area {
    pub fn is_empty(&self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    /// The levels on SA, SB and SC, widened to 8 bits so that a picture is a copy.
    pub light: [u8; 3],
    pub written: bool,
}

/// The index of a cell that was written, and what it held before.
pub(crate) type Write = (usize, Cell);

pub(crate) struct Ram {
    cells: Box<[Cell]>,
    columns: usize,
    levels: Levels,
    power_losses: u64,
    /// The latest writes, while a film is recorded.
    pub journal: Option<Vec<Write>>,
}

impl Ram {
    pub fn new(spec: &Spec) -> Self {
        let blank = Cell {
            light: [0; 3],
            written: false,
        };
        let cells = vec![blank; spec.columns * spec.rows].into();
        let mut ram = Self {
            cells,
            columns: spec.columns,
            levels: spec.levels,
            power_losses: 0,
            journal: None,
        };
        ram.fill_with_noise(&mut Noise(0));
        ram
    }

    /// Each power-up leaves other noise.
    pub fn lose_power(&mut self) {
        self.power_losses += 1;
        self.fill_with_noise(&mut Noise(self.power_losses));
    }

    pub fn fill_with_noise(&mut self, noise: &mut Noise) {
        for cell in &mut self.cells {
            let [a, b, c, ..] = noise.next().to_le_bytes();
            let light = match self.levels {
                Levels::Mono => [(a & 1) * 255; 3],
                Levels::Grey => [(a & 15) * 17; 3],
                Levels::Color => [widen(a), widen(b), widen(c)],
            };
            *cell = Cell {
                light,
                written: false,
            };
        }
    }

    /// Makes every cell dark, and no longer noise.
    #[cfg(feature = "capture")]
    pub fn darken(&mut self) {
        self.cells.fill(Cell {
            light: [0; 3],
            written: true,
        });
    }

    /// All cells, row by row.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn row(&self, row: usize) -> &[Cell] {
        &self.cells[row * self.columns..][..self.columns]
    }

    /// Stores a 4-bit level.
    pub fn set_grey(&mut self, seg: usize, row: usize, level: u8) {
        let light = level * 17;
        self.set(seg, row, [light; 3]);
    }

    pub fn grey(&self, seg: usize, row: usize) -> u8 {
        self.row(row)[seg].light[0] >> 4
    }

    /// Stores the 6-bit levels of SA, SB and SC.
    pub fn set_color(&mut self, seg: usize, row: usize, [a, b, c]: [u8; 3]) {
        self.set(seg, row, [widen(a), widen(b), widen(c)]);
    }

    fn set(&mut self, seg: usize, row: usize, light: [u8; 3]) {
        let index = row * self.columns + seg;
        if let Some(journal) = &mut self.journal {
            journal.push((index, self.cells[index]));
        }
        self.cells[index] = Cell {
            light,
            written: true,
        };
    }

    /// Takes `writes` back. A second call makes them again.
    pub fn exchange(&mut self, writes: &mut [Write]) {
        writes.reverse();
        for (index, cell) in writes {
            std::mem::swap(&mut self.cells[*index], cell);
        }
    }

    pub fn color(&self, seg: usize, row: usize) -> [u8; 3] {
        self.row(row)[seg].light.map(|light| light >> 2)
    }

    /// Moves an area towards higher SEGs, wrapping round inside it.
    pub fn rotate(&mut self, area: Area, across: i64) {
        if area.is_empty() {
            return;
        }
        let by = across.rem_euclid((area.right - area.left) as i64) as usize;
        for row in area.top..area.bottom {
            self.cells[row * self.columns..][area.left..area.right].rotate_right(by);
        }
    }
}

/// Six bits to eight, so that full scale is 255 and inversion is a complement.
fn widen(level: u8) -> u8 {
    level << 2 | (level & 0x3F) >> 4
}
