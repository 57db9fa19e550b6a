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

    /// The RAM row behind each COM line of the glass, if any is scanned there.
    fn visible_rows(&self) -> Vec<Option<&[Cell]>> {
        let lines = self.spec.rows;
        let slots = usize::from(self.state.mux);
        let offset = usize::from(self.state.offset);
        let mut pads = vec![None; lines];
        for slot in 0..slots {
            let line = if self.scan.reversed {
                slots - 1 - slot + offset
            } else {
                slot + lines - offset
            };
            let nth = if self.scan.zoomed { slot / 2 } else { slot };
            let row = (nth + usize::from(self.state.start_line)) % lines;
            if self
                .scan
                .partial
                .as_ref()
                .is_some_and(|rows| !rows.contains(&row))
            {
                continue;
            }
            let cells = self.ram.row(self.scroll.source_row(row) % lines);
            pads[self.scan.wiring.pad(line % lines, lines)] = Some(cells);
            if self.scan.dual {
                pads[self.scan.wiring.pad((line + lines / 2) % lines, lines)] = Some(cells);
            }
        }
        let on_line =
            |line| (line < lines).then(|| pads[self.glass.com_wiring.pad(line, lines)])?;
        self.glass.coms().map(on_line).collect()
    }

    pub(super) fn shows_unwritten_ram(&self) -> bool {
        let mut rows = self.visible_rows().into_iter().flatten();
        rows.any(|cells| {
            self.glass
                .segs()
                .any(|seg| cells.get(seg).is_some_and(|cell| !cell.written))
        })
    }

    pub fn picture(&self) -> Picture {
        let width = self.glass.width as usize;
        let mut pixels = vec![[0; 3]; width * self.glass.height as usize];
        let (flip, force) = match self.state.mode {
            DisplayMode::Inverse => (0xFF, 0),
            DisplayMode::AllOn => (0, 0xFF),
            DisplayMode::Normal | DisplayMode::AllOff => (0, 0),
        };
        let (red, blue) = match self.glass.color_order {
            ColorOrder::Rgb => (0, 2),
            ColorOrder::Bgr => (2, 0),
        };
        let segs: Vec<usize> = self.glass.segs().collect();
        let rows = if self.state.lit {
            self.visible_rows()
        } else {
            Vec::new()
        };
        let (seg_stride, com_stride) = match self.spec.across {
            Across::Segs => (1, width),
            Across::Coms => (width, 1),
        };
        for (line, cells) in rows.into_iter().enumerate() {
            let Some(cells) = cells else { continue };
            for (n, &seg) in segs.iter().enumerate() {
                if seg < cells.len() {
                    let light = cells[seg].light;
                    pixels[line * com_stride + n * seg_stride] = [
                        light[red] ^ flip | force,
                        light[1] ^ flip | force,
                        light[blue] ^ flip | force,
                    ];
                }
            }
        }
        Picture::from_pixels(self.glass.width, self.glass.height, pixels)
    }
}
