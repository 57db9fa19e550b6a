//! From RAM rows to COM lines, pads and the glass.

use std::ops::RangeInclusive;

use super::{Core, ram::Cell};
use crate::{ColorOrder, ComWiring, DisplayMode, Picture, glass::Across};

pub(crate) struct Scan {
    pub reversed: bool,
    pub wiring: ComWiring,
    /// Each RAM row fills two scan slots.
    pub zoomed: bool,
    /// Each row drives a COM line in both halves of the chip.
    pub dual: bool,
    /// The only RAM rows that are shown.
    pub partial: Option<RangeInclusive<usize>>,
    pub divider: u64,
}

impl Scan {
    pub const RESET: Self = Self {
        reversed: false,
        wiring: ComWiring::Sequential,
        zoomed: false,
        dual: false,
        partial: None,
        divider: 1,
    };
}

impl Core {
    /// Takes the MUX argument, and returns whether it is a legal one.
    pub fn set_mux(&mut self, argument: u8) -> bool {
        let rows = usize::from(argument) + 1;
        self.state.mux = rows.min(self.spec.rows) as u16;
        (self.spec.least_mux..=self.spec.rows).contains(&rows)
    }

    pub fn frame_time(&self) -> u64 {
        self.spec.row_time * self.scan.divider * u64::from(self.state.mux)
    }

    /// The COM line and the RAM row of each slot of the scan that shows something.
    pub fn scanned_rows(&self) -> impl Iterator<Item = (usize, usize)> {
        let lines = self.spec.rows;
        let slots = usize::from(self.state.mux);
        let offset = usize::from(self.state.offset);
        (0..slots).filter_map(move |slot| {
            let line = if self.scan.reversed {
                slots - 1 - slot + offset
            } else {
                slot + lines - offset
            };
            let nth = if self.scan.zoomed { slot / 2 } else { slot };
            let row = (nth + usize::from(self.state.start_line)) % lines;
            let partial = self.scan.partial.as_ref();
            let is_shown = partial.is_none_or(|rows| rows.contains(&row));
            is_shown.then(|| (line % lines, self.scroll.source_row(row) % lines))
        })
    }

    /// The RAM row behind each COM line of the glass, if any is scanned there.
    pub fn visible_rows(&self) -> Vec<Option<usize>> {
        let lines = self.spec.rows;
        let mut pads = vec![None; lines];
        for (line, row) in self.scanned_rows() {
            pads[self.scan.wiring.pad(line, lines)] = Some(row);
            if self.scan.dual {
                pads[self.scan.wiring.pad((line + lines / 2) % lines, lines)] = Some(row);
            }
        }
        let on_line =
            |line| (line < lines).then(|| pads[self.glass.com_wiring.pad(line, lines)])?;
        self.glass.coms().map(on_line).collect()
    }

    pub(super) fn shows_unwritten_ram(&self) -> bool {
        let mut rows = self.visible_rows().into_iter().flatten();
        rows.any(|row| {
            let cells = self.ram.row(row);
            self.glass
                .segs()
                .any(|seg| cells.get(seg).is_some_and(|cell| !cell.written))
        })
    }

    /// A value for each pixel of the upright glass, row by row: `shown` of the
    /// RAM row and the SEGs that drive it, or `dark` if it has none.
    fn map_glass<T: Clone>(&self, dark: T, shown: impl Fn(usize, &[usize]) -> T) -> Vec<T> {
        let (width, columns) = (self.glass.width as usize, self.spec.columns);
        let mut pixels = vec![dark; width * self.glass.height as usize];
        let segs: Vec<usize> = self.glass.segs().collect();
        let (seg_stride, com_stride) = match self.spec.across {
            Across::Segs => (1, width),
            Across::Coms => (width, 1),
        };
        for (line, row) in self.visible_rows().into_iter().enumerate() {
            let Some(row) = row else { continue };
            for (n, segs) in segs.chunks(self.glass.segs_per_pixel as usize).enumerate() {
                if segs.iter().all(|&seg| seg < columns) {
                    pixels[line * com_stride + n * seg_stride] = shown(row, segs);
                }
            }
        }
        pixels
    }

    /// The index of the first RAM cell behind each pixel of the upright glass.
    pub fn cells_on_glass(&self) -> Vec<Option<usize>> {
        self.map_glass(None, |row, segs| Some(row * self.spec.columns + segs[0]))
    }

    pub fn picture(&self) -> Picture {
        if self.state.lit {
            self.picture_if_lit()
        } else {
            Picture::from_fn(self.glass.width, self.glass.height, |_, _| [0; 3])
        }
    }

    pub fn picture_if_lit(&self) -> Picture {
        let (flip, force) = match self.state.mode {
            DisplayMode::Inverse => (0xFF, 0),
            DisplayMode::AllOn => (0, 0xFF),
            DisplayMode::Normal | DisplayMode::AllOff => (0, 0),
        };
        let (red, blue) = match self.glass.color_order {
            ColorOrder::Rgb => (0, 2),
            ColorOrder::Bgr => (2, 0),
        };
        let pixels = self.map_glass([0; 3], |row, segs| {
            let light = mix(self.ram.row(row), segs);
            [
                light[red] ^ flip | force,
                light[1] ^ flip | force,
                light[blue] ^ flip | force,
            ]
        });
        Picture::from_pixels(self.glass.width, self.glass.height, pixels)
    }
}

/// The light of a pixel on these SEGs. Unequal greys give a colour, which no right picture has.
fn mix(row: &[Cell], segs: &[usize]) -> [u8; 3] {
    let &[first, .., last] = segs else {
        return row[segs[0]].light;
    };
    let green: usize = segs.iter().map(|&seg| usize::from(row[seg].light[1])).sum();
    let green = (green / segs.len()) as u8;
    [row[first].light[0], green, row[last].light[2]]
}
