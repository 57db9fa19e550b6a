//! From RAM rows to COM lines, pads and the glass.

use super::{Core, ram::Cell};
use crate::{ColorOrder, ComWiring, DisplayMode, Picture};

pub(crate) struct Scan {
    pub reversed: bool,
    pub wiring: ComWiring,
    /// Each RAM row fills two scan slots.
    pub zoomed: bool,
    pub divider: u64,
}

impl Scan {
    pub const RESET: Self = Self {
        reversed: false,
        wiring: ComWiring::Sequential,
        zoomed: false,
        divider: 1,
    };
}

impl Core {
    /// Takes the MUX argument, and returns whether it is a legal one.
    pub fn set_mux(&mut self, argument: u8) -> bool {
        let rows = usize::from(argument) + 1;
        self.state.mux = rows.min(self.spec.rows) as u16;
        (16..=self.spec.rows).contains(&rows)
    }

    pub fn frame_time(&self) -> u64 {
        self.spec.row_time * self.scan.divider * u64::from(self.state.mux)
    }

    /// The RAM row behind each row of the glass, if any is scanned there.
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
            let cells = self.ram.row(self.scroll.source_row(row) % lines);
            pads[self.scan.wiring.pad(line % lines, lines)] = Some(cells);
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
        for (line, cells) in pixels.chunks_exact_mut(width).zip(rows) {
            let Some(cells) = cells else { continue };
            for (pixel, &seg) in line.iter_mut().zip(&segs) {
                if seg < cells.len() {
                    let light = cells[seg].light;
                    *pixel = [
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
