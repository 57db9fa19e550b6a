//! Divides the traffic into updates, and takes a shot of each.

use std::{collections::HashMap, time::Duration};

use super::{Film, Shot};
use crate::{
    Sim, Word,
    device::{Core, MS, Write},
};

/// A pause as long as one refresh of the glass ends an update.
const PAUSE: u64 = 10 * MS;
/// The shortest time for which a GIF can show a picture.
const GIF_FRAME: u64 = 20 * MS;
const SCROLL_STEP: u64 = 40 * MS;

const BYTE_LIMIT: usize = 64_000_000;
/// Bounds the work for shots that show nothing new, and so are not kept.
const LOOK_LIMIT: usize = 50_000;

/// Only when a window ends is it known whether it began the next update. Its
/// writes are kept until then, so that they can be taken back for the shot.
#[derive(Default)]
pub(crate) struct Camera {
    film: Film,
    bytes: usize,
    looks: usize,
    last_look: u64,
    /// The changes that no shot shows yet.
    update: Option<Span>,
    /// For each cell of RAM, the finished window of this update that wrote it.
    writers: Vec<Option<usize>>,
    /// The number of cells in each of those windows.
    sizes: Vec<usize>,
    written: usize,
    /// When the latest of them ended.
    window_end: u64,
    open_window: Vec<Write>,
    is_in_open_window: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Span {
    first: u64,
    latest: u64,
}

impl Sim {
    /// Starts a new [`Film`], whose first shot is the glass as it is now.
    ///
    /// An update ends when the traffic pauses for 10 ms. With no pause, it ends
    /// when one of its windows is drawn again, if it has lasted 20 ms or covered
    /// an eighth of the glass. So let time pass between small updates.
    pub fn record_film(&self) {
        let board = &mut *self.board();
        let core = &mut board.device.core;
        core.ram.journal = Some(Vec::new());
        let cells = core.ram.cells().len();
        let mut camera = Camera {
            writers: vec![None; cells],
            is_in_open_window: vec![false; cells],
            ..Camera::default()
        };
        camera.shoot(core, core.now);
        board.camera = Some(camera);
    }

    /// Ends the recording, or gives `None` without [`record_film`](Self::record_film).
    pub fn take_film(&self) -> Option<Film> {
        let board = &mut *self.board();
        let mut camera = board.camera.take()?;
        let core = &mut board.device.core;
        core.ram.journal = None;
        camera.end_window(core);
        camera.shoot(core, camera.update.map_or(core.now, |span| span.latest));
        Some(camera.film)
    }
}

impl Camera {
    /// Call this before `word` reaches the chip, or with `None` before another event.
    pub fn before_change(&mut self, core: &mut Core, word: Option<Word>) {
        let Some(Span { first, latest }) = self.update else {
            return;
        };
        let has_paused = core.now - latest >= PAUSE;
        if has_paused || !matches!(word, Some(Word::Data(_))) {
            self.end_window(core);
        }
        // Commands alone can move the picture, as a changing start line does.
        let is_only_commands = self.written == 0 && self.open_window.is_empty();
        if has_paused || is_only_commands && core.now - first >= GIF_FRAME {
            self.shoot(core, latest);
        }
    }

    pub fn after_change(&mut self, core: &mut Core) {
        let mut writes = core.ram.journal.take().unwrap_or_default();
        if self.film.is_cut_short {
            return;
        }
        // A window that the pointer wraps round in begins again.
        if writes.iter().any(|&(cell, _)| self.is_in_open_window[cell]) {
            core.ram.exchange(&mut writes);
            self.end_window(core);
            core.ram.exchange(&mut writes);
        }
        for &(cell, _) in &writes {
            self.is_in_open_window[cell] = true;
        }
        self.open_window.append(&mut writes);
        core.ram.journal = Some(writes);
        let first = self.update.map_or(core.now, |span| span.first);
        let latest = core.now;
        self.update = Some(Span { first, latest });
    }

    /// Moves the clock towards `end`, with shots of a picture that scrolls by itself.
    pub fn follow_scrolling(&mut self, core: &mut Core, end: u64) {
        while core.state.scrolling && core.state.display_on && !self.film.is_cut_short {
            let next = self.last_look.saturating_add(SCROLL_STEP).max(core.now);
            if next >= end {
                return;
            }
            self.end_window(core);
            core.advance(next - core.now);
            self.shoot(core, next);
        }
    }

    fn end_window(&mut self, core: &mut Core) {
        let Some(span) = self.update.filter(|_| !self.open_window.is_empty()) else {
            return;
        };
        let mut writes = std::mem::take(&mut self.open_window);
        // Windows of one update may overlap a little, as pages of 130 bytes do.
        let mut covered = writes.iter().filter_map(|&(cell, _)| self.writers[cell]);
        let earlier = covered.next().map(|window| self.sizes[window]);
        let draws_again = earlier.is_some_and(|size| (1 + covered.count()) * 4 > size);
        let glass = (core.glass.width * core.glass.height) as usize;
        let lasted = self.window_end.saturating_sub(span.first);
        if draws_again && (lasted >= GIF_FRAME || self.written >= glass / 8) {
            let first = self.window_end;
            core.ram.exchange(&mut writes);
            self.shoot(core, first);
            core.ram.exchange(&mut writes);
            self.update = Some(Span { first, ..span });
        }
        for &(cell, _) in &writes {
            let before = self.writers[cell].replace(self.sizes.len());
            self.written += usize::from(before.is_none());
            self.is_in_open_window[cell] = false;
        }
        self.sizes.push(writes.len());
        self.window_end = span.latest;
    }

    fn shoot(&mut self, core: &Core, time: u64) {
        self.update = None;
        self.last_look = time;
        self.looks += 1;
        self.film.is_cut_short |= self.looks > LOOK_LIMIT || self.bytes > BYTE_LIMIT;
        if self.film.is_cut_short {
            return;
        }
        let mut shot = Shot::new(Duration::from_nanos(time), core.picture());
        if std::mem::take(&mut self.written) > 0 {
            self.find_windows(core, &mut shot);
            self.writers.fill(None);
            self.sizes.clear();
        }
        let is_same = |last: &Shot| last.picture == shot.picture && last.windows == shot.windows;
        if !self.film.shots.last().is_some_and(is_same) {
            self.bytes += size_of_val(shot.picture.pixels()) + size_of_val(&shot.windows[..]);
            self.film.shots.push(shot);
        }
    }

    /// A window that wraps round the edge of the glass shows as two.
    fn find_windows(&self, core: &Core, shot: &mut Shot) {
        let cells = core.cells_on_glass();
        // The latest rectangle of each window and range of columns.
        let mut open = HashMap::new();
        for (y, row) in (0..).zip(cells.chunks(core.glass.width as usize)) {
            let row: Vec<_> = row
                .iter()
                .map(|cell| cell.and_then(|at| self.writers[at]))
                .collect();
            let mut x = 0;
            for run in row.chunk_by(|a, b| a == b) {
                let columns = x..x + run.len() as u32;
                x = columns.end;
                if run[0].is_none() {
                    continue;
                }
                let index = open.entry((run[0], columns.clone())).or_insert(usize::MAX);
                match shot.windows.get_mut(*index) {
                    Some((_, rows)) if rows.end == y => rows.end += 1,
                    _ => {
                        *index = shot.windows.len();
                        shot.windows.push((columns, y..y + 1));
                    }
                }
            }
        }
    }
}
