//! Pictures as text.

use std::fmt;

use super::Picture;

impl Picture {
    /// Draws the picture for a terminal with 24-bit colour, two rows to a line.
    pub fn to_terminal(&self) -> String {
        let mut text = String::new();
        for y in (0..self.height).step_by(2) {
            let mut colors = None;
            for x in 0..self.width {
                let pair @ ([r, g, b], [lower_r, lower_g, lower_b]) = self.pair(x, y);
                if colors.replace(pair) != Some(pair) {
                    text += &format!("\x1b[38;2;{r};{g};{b};48;2;{lower_r};{lower_g};{lower_b}m");
                }
                text.push('▀');
            }
            text += "\x1b[0m\n";
        }
        text
    }

    /// Like [`to_terminal`](Self::to_terminal), shrunk if need be to fit that
    /// many columns and lines.
    pub fn to_terminal_within(&self, columns: u32, lines: u32) -> String {
        let rows = lines.max(1).saturating_mul(2);
        let factor = self
            .width
            .div_ceil(columns.max(1))
            .max(self.height.div_ceil(rows))
            .max(1);
        let covered = |at: u32, size: u32| at * factor..size.min((at + 1) * factor);
        let mean = |x, y| {
            let (columns, rows) = (covered(x, self.width), covered(y, self.height));
            let count = (columns.len() * rows.len()) as u64;
            let block = rows.flat_map(|y| columns.clone().map(move |x| self.pixel(x, y)));
            let sum = |channel: usize| {
                block
                    .clone()
                    .map(|pixel| u64::from(pixel[channel]))
                    .sum::<u64>()
            };
            [0, 1, 2].map(|channel| (sum(channel) / count) as u8)
        };
        Self::from_fn(
            self.width.div_ceil(factor),
            self.height.div_ceil(factor),
            mean,
        )
        .to_terminal()
    }

    /// A pixel and the one below it, which is black past the last row.
    fn pair(&self, x: u32, y: u32) -> ([u8; 3], [u8; 3]) {
        let lower = if y + 1 < self.height {
            self.pixel(x, y + 1)
        } else {
            [0; 3]
        };
        (self.pixel(x, y), lower)
    }
}

/// Sketches the pixels that are not black, so that a failed `assert_eq!` can be read.
impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Picture {}x{}", self.width, self.height)?;
        for y in (0..self.height).step_by(2) {
            let block = |x| match self.pair(x, y) {
                ([0, 0, 0], [0, 0, 0]) => ' ',
                (_, [0, 0, 0]) => '▀',
                ([0, 0, 0], _) => '▄',
                _ => '█',
            };
            writeln!(f, "|{}|", (0..self.width).map(block).collect::<String>())?;
        }
        Ok(())
    }
}
