//! The drawing commands of the SSD1353 and SSD1331.

use crate::device::{ColorPort, Core};

/// The time per pixel in ns: the slowest that any source gives.
const PIXEL_TIME: u64 = 500;

type Point = (usize, usize);

#[derive(Default)]
pub(super) struct Accelerator {
    fill: bool,
    reverse_copy: bool,
}

impl Accelerator {
    /// Takes the argument of 0x26, and returns whether it is a legal one.
    pub fn set_options(&mut self, options: u8) -> bool {
        self.fill = options & 0x01 != 0;
        self.reverse_copy = options & 0x10 != 0;
        options & 0x0E == 0
    }

    /// Carries out 0x21 to 0x25, and returns whether the arguments are legal.
    pub fn draw(
        &self,
        core: &mut Core,
        port: &ColorPort,
        opcode: u8,
        corners: [u8; 4],
        rest: &[u8],
    ) -> bool {
        let [x0, y0, x1, y1] = corners.map(usize::from);
        let spec = core.spec;
        let in_ram = |(x, y): Point| x < spec.columns && y < spec.rows;
        let window = || (y0..=y1).flat_map(move |y| (x0..=x1).map(move |x| (x, y)));
        let mut allowed = in_ram((x0, y0)) && in_ram((x1, y1));
        allowed &= match opcode {
            0x21 => true,
            0x22 => x0 < x1 && y0 < y1,
            _ => x0 <= x1 && y0 <= y1,
        };
        let source = || window().filter(|&at| in_ram(at));
        let get = |(x, y): Point| port.get(core, x, y);
        // Collected first, so that a copy onto itself reads the old pixels.
        let pixels: Vec<(Point, [u8; 3])> = match (opcode, rest) {
            (0x21, &[c, b, a]) => line((x0, y0), (x1, y1)).map(|at| (at, [c, b, a])).collect(),
            (0x22, &[c, b, a, fill_c, fill_b, fill_a]) => window()
                .filter_map(|(x, y)| {
                    if x == x0 || x == x1 || y == y0 || y == y1 {
                        Some(((x, y), [c, b, a]))
                    } else {
                        self.fill.then_some(((x, y), [fill_c, fill_b, fill_a]))
                    }
                })
                .collect(),
            (0x23, &[to_x, to_y]) => {
                let moved =
                    |(x, y): Point| (x - x0 + usize::from(to_x), y - y0 + usize::from(to_y));
                let flip = if self.reverse_copy { 0x3F } else { 0 };
                source()
                    .map(|at| (moved(at), get(at).map(|level| level ^ flip)))
                    .collect()
            }
            (0x24, _) => {
                let dim = |level| if level < 16 { level } else { level / 4 };
                source().map(|at| (at, get(at).map(dim))).collect()
            }
            _ => window().map(|at| (at, [0; 3])).collect(),
        };
        core.check_not_scrolling();
        core.busy_until = core.now.saturating_add(PIXEL_TIME * pixels.len() as u64);
        for ((x, y), color) in pixels {
            if in_ram((x, y)) {
                port.set(core, x, y, color);
            } else {
                allowed = false;
            }
        }
        allowed
    }
}

/// One pixel for each step along the longer axis, the nearest to the true line.
fn line(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1);
    let between = move |a: usize, b: usize, n: usize| (a * (steps - n) + b * n + steps / 2) / steps;
    let last = if from == to { 0 } else { steps };
    (0..=last).map(move |n| (between(from.0, to.0, n), between(from.1, to.1, n)))
}
