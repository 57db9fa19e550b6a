//! The COM line of RAM that is shown first, and the cells that must be written before it moves.

use super::window::Window;

#[derive(Clone, Copy, Debug)]
pub struct StartLine {
    line: u8,
    /// Whether the controller still has an earlier line.
    due: bool,
    /// Cells that have scrolled into a frame from RAM that was hidden, and may hold anything.
    unwritten: Window,
    /// How many cells of their first row have been sent.
    written: u8,
    /// How many of them have been sent while the line waited.
    waited: u16,
}

impl StartLine {
    /// A line that is sent with the geometry.
    pub const fn at(line: u8) -> Self {
        Self {
            line,
            due: false,
            unwritten: Window::EMPTY,
            written: 0,
            waited: 0,
        }
    }

    pub fn line(&self) -> u8 {
        self.line
    }

    pub fn is_due(&self) -> bool {
        self.due
    }

    /// Sets a line that is sent with the next pixels.
    pub fn move_to(&mut self, line: u8) {
        (self.line, self.due) = (line, true);
    }

    /// The line, if it is due. It then counts as sent.
    pub fn take_due(&mut self) -> Option<u8> {
        self.waited = 0;
        core::mem::take(&mut self.due).then_some(self.line)
    }

    /// Whether the line need not wait. If a frame of `cells` scrolls faster than it is sent, the
    /// line waits for only that many cells.
    pub fn is_ready(&self, cells: usize) -> bool {
        !self.has_unwritten() || usize::from(self.waited) >= cells
    }

    pub fn has_unwritten(&self) -> bool {
        !self.unwritten.is_done()
    }

    /// Follows a frame that has scrolled. `follow` moves the cells that were unwritten before.
    pub fn expose(&mut self, new: Window, follow: impl FnOnce(Window) -> Window) {
        self.unwritten = match follow(self.take_all_unwritten()) {
            old if old.cells() == 0 => new,
            old => old.union(new),
        };
    }

    pub fn take_all_unwritten(&mut self) -> Window {
        self.written = 0;
        core::mem::take(&mut self.unwritten)
    }

    /// The next unwritten cells that form a window.
    pub fn next_unwritten(&self) -> Window {
        let mut window = self.unwritten;
        if self.written > 0 {
            (window.left, window.bottom) = (window.left + self.written, window.top + 1);
        }
        window
    }

    /// Records `part`: the first rows of [`Self::next_unwritten`], or the start of its first row.
    pub fn write(&mut self, part: Window) {
        self.waited = self.waited.saturating_add(part.cells() as u16);
        if part.right < self.unwritten.right {
            self.written = part.right - self.unwritten.left;
        } else {
            (self.unwritten.top, self.written) = (part.bottom, 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_waits_until_each_exposed_cell_is_written() {
        let mut line = StartLine::at(0);
        line.move_to(2);
        line.expose(Window::new(0, 6, 10, 8), |old| old);
        line.write(Window::new(0, 6, 4, 7));
        for rest in [Window::new(4, 6, 10, 7), Window::new(0, 7, 10, 8)] {
            assert!(!line.is_ready(80));
            assert_eq!(line.next_unwritten(), rest);
            line.write(rest);
        }
        assert!(line.is_ready(80));
        assert_eq!([line.take_due(), line.take_due()], [Some(2), None]);
    }
}
