//! Divides the traffic into updates, and takes a shot of each.

use std::time::Duration;

use super::{Film, Shot};
use crate::{
    Sim, Word,
    device::{Core, MS},
};

/// A pause as long as one refresh of the glass ends an update.
const PAUSE: u64 = 10 * MS;
/// The shortest time for which a GIF can show a picture.
const GIF_FRAME: u64 = 20 * MS;
const SCROLL_STEP: u64 = 40 * MS;

const BYTE_LIMIT: usize = 64_000_000;
/// Bounds the work for shots that show nothing new, and so are not kept.
const LOOK_LIMIT: usize = 50_000;

pub(crate) struct Camera {
    film: Film,
    bytes: usize,
    looks: usize,
    last_look: u64,
    /// The times of the first and the latest change that no shot shows yet.
    update: Option<(u64, u64)>,
    /// The window that wrote each cell of RAM in this update, or 0.
    writers: Vec<u32>,
    window: u32,
    written: usize,
}

impl Sim {
    /// Starts a new [`Film`], whose first shot is the glass as it is now.
    ///
    /// An update ends when the traffic pauses for 10 ms. With no pause, it ends
    /// when its pixels are written again, if it has lasted 20 ms or covered an
    /// eighth of the glass. So let time pass between small updates.
    pub fn record_film(&self) {
        let board = &mut *self.board();
        let core = &mut board.device.core;
        core.ram.start_journal();
        let mut camera = Camera {
            film: Film::default(),
            bytes: 0,
            looks: 0,
            last_look: 0,
            update: None,
            writers: vec![0; core.ram.cells().len()],
            window: 1,
            written: 0,
        };
        camera.shoot(core, core.now);
        board.camera = Some(camera);
    }

    /// Ends the recording, or gives `None` without [`record_film`](Self::record_film).
    pub fn take_film(&self) -> Option<Film> {
        let board = &mut *self.board();
        let mut camera = board.camera.take()?;
        let core = &mut board.device.core;
        core.ram.end_journal();
        camera.shoot(core, camera.update.map_or(core.now, |(_, latest)| latest));
        Some(camera.film)
    }
}

impl Camera {
    /// Call this before a word or an event reaches the chip.
    pub fn before_change(&mut self, core: &Core) {
        if let Some((first, latest)) = self.update {
            // Commands alone can move the picture, as a changing start line does.
            let is_only_commands = self.written == 0 && core.now - first >= GIF_FRAME;
            if core.now - latest >= PAUSE || is_only_commands {
                self.shoot(core, latest);
            }
        }
    }

    /// Call this after a word has reached it, or with `None` for an event.
    pub fn after_change(&mut self, core: &mut Core, word: Option<Word>) {
        if let Some((first, latest)) = self.update {
            let glass = (core.glass.width * core.glass.height) as usize;
            let is_worth_a_shot = latest - first >= GIF_FRAME || self.written >= glass / 8;
            if is_worth_a_shot && core.ram.journal().any(|cell| self.writers[cell] != 0) {
                core.ram.toggle_journal();
                self.shoot(core, latest);
                core.ram.toggle_journal();
            }
        }
        for cell in core.ram.journal() {
            self.written += usize::from(self.writers[cell] == 0);
            self.writers[cell] = self.window;
        }
        core.ram.start_journal();
        if matches!(word, Some(Word::Command(_))) {
            self.window = self.window.saturating_add(1);
        }
        self.update = Some((self.update.map_or(core.now, |(first, _)| first), core.now));
    }

    /// Moves the clock towards `end`, with shots of a picture that scrolls by itself.
    pub fn follow_scrolling(&mut self, core: &mut Core, end: u64) {
        while core.state.scrolling && core.state.display_on && !self.film.is_cut_short {
            let next = self.last_look.saturating_add(SCROLL_STEP).max(core.now);
            if next >= end {
                return;
            }
            core.advance(next - core.now);
            self.shoot(core, next);
        }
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
            self.writers.fill(0);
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
        let mut writers = Vec::new();
        for (y, row) in (0..).zip(cells.chunks(core.glass.width as usize)) {
            let row: Vec<_> = row
                .iter()
                .map(|cell| cell.map_or(0, |at| self.writers[at]))
                .collect();
            let mut x = 0;
            for run in row.chunk_by(|a, b| a == b) {
                let columns = x..x + run.len() as u32;
                x = columns.end;
                if run[0] == 0 {
                    continue;
                }
                let mut known = writers.iter().zip(&mut shot.windows).rev();
                match known.find(|(writer, (across, down))| {
                    **writer == run[0] && down.end == y && *across == columns
                }) {
                    Some((_, (_, down))) => down.end += 1,
                    None => {
                        writers.push(run[0]);
                        shot.windows.push((columns, y..y + 1));
                    }
                }
            }
        }
    }
}
