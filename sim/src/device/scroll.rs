//! Continuous scrolling. Sideways it moves RAM itself, which is why the sheets
//! ask for a redraw; upwards it only shifts the scan.

use super::{Area, Core};
use crate::Violation;

/// What happens at each step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Motion {
    pub area: Area,
    /// Pixels towards higher SEGs.
    pub across: i64,
    /// Rows towards row 0.
    pub up: usize,
    /// Frames between steps.
    pub frames: u64,
}

pub(crate) struct Scroll {
    pub motion: Motion,
    /// The vertical scroll area: the rows above it, and those in it.
    fixed: usize,
    pub rows: usize,
    /// Noise set that area, so no driver is to blame for it.
    pub(super) is_noise: bool,
    /// How far that area has moved.
    shift: usize,
    since_step: u64,
}

impl Scroll {
    pub fn new(rows: usize) -> Self {
        Self {
            motion: Motion::default(),
            fixed: 0,
            rows,
            is_noise: false,
            shift: 0,
            since_step: 0,
        }
    }

    /// The RAM row that is shown in place of `row`.
    pub fn source_row(&self, row: usize) -> usize {
        if (self.fixed..self.fixed + self.rows).contains(&row) {
            self.fixed + (row - self.fixed + self.shift) % self.rows
        } else {
            row
        }
    }
}

impl Core {
    /// The area between inclusive pixel addresses that lie in RAM.
    pub fn area(&self, columns: [u8; 2], rows: [u8; 2]) -> Area {
        let [first, last] = columns.map(|column| self.seg(column.into()));
        let (left, right) = if self.mirrored {
            (last, first)
        } else {
            (first, last)
        };
        Area {
            left,
            right: right + 1,
            top: rows[0].into(),
            bottom: usize::from(rows[1]) + 1,
        }
    }

    /// The step across the SEGs that is one pixel towards higher column addresses.
    pub fn next_column(&self) -> i64 {
        if self.mirrored { -1 } else { 1 }
    }

    /// Whole rows, cut off at the end of RAM.
    pub fn band(&self, top: u8, rows: u8) -> Area {
        let bottom = (usize::from(top) + usize::from(rows)).min(self.spec.rows);
        Area {
            left: 0,
            right: self.spec.columns,
            top: top.into(),
            bottom,
        }
    }

    pub fn set_up_scroll(&mut self, motion: Motion) {
        if self.state.scrolling {
            self.flag(Violation::ScrollSetupWhileScrolling);
        }
        self.scroll.motion = motion;
    }

    /// Returns whether the area fits RAM. The MUX is compared only when a scroll
    /// starts, since the reset area is itself too large for a short panel.
    pub fn set_scroll_area(&mut self, fixed: u8, rows: u8) -> bool {
        self.scroll.fixed = fixed.into();
        self.scroll.rows = rows.into();
        self.scroll.is_noise = false;
        self.scroll.fixed + self.scroll.rows <= self.spec.rows
    }

    /// Sets the start line on a chip that may have a vertical scroll area.
    pub fn set_start_line(&mut self, line: u8) {
        self.state.start_line = line;
        if line != 0 && usize::from(line) >= self.scroll.rows && !self.scroll.is_noise {
            self.flag(Violation::StartLineOutsideScrollArea);
        }
    }

    /// Returns whether the vertical area, if it is used, fits the MUX.
    pub fn start_scroll(&mut self) -> bool {
        self.state.scrolling = true;
        self.scroll.since_step = 0;
        self.scroll.motion.up == 0 || self.scroll.fixed + self.scroll.rows <= self.state.mux.into()
    }

    pub fn stop_scroll(&mut self) {
        self.state.scrolling = false;
        self.scroll.shift = 0;
    }

    pub fn check_not_scrolling(&mut self) {
        if self.state.scrolling {
            self.flag(Violation::RamAccessWhileScrolling);
        }
    }

    pub(super) fn run_scroll(&mut self, time: u64) {
        let motion = self.scroll.motion;
        let period = self.frame_time() * motion.frames.max(1);
        let elapsed = self.scroll.since_step.saturating_add(time);
        self.scroll.since_step = elapsed % period;
        // A period is at least 50 us, so `steps` times a byte cannot overflow.
        let steps = elapsed / period;
        if steps > 0 {
            self.ram.rotate(motion.area, motion.across * steps as i64);
            let shift = self.scroll.shift as u64 + motion.up as u64 * steps;
            self.scroll.shift = (shift % self.scroll.rows.max(1) as u64) as usize;
        }
    }
}
