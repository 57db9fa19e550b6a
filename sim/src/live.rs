//! Watching the glass in a terminal while a program runs.

use std::{
    io::{self, Write},
    sync::mpsc::{self, RecvTimeoutError, Sender},
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use terminal_size::terminal_size;

use crate::Sim;

const REFRESH: Duration = Duration::from_millis(20);

/// Keeps a [`Sim`] on the terminal. Dropping it leaves the last picture there.
#[derive(Debug)]
#[must_use = "the view ends when this is dropped"]
pub struct LiveView {
    sim: Sim,
    stop: Sender<()>,
    thread: Option<JoinHandle<io::Result<()>>>,
}

/// The real time at which the virtual clock last showed `clock`.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
    real: Instant,
    clock: Duration,
}

impl Sim {
    /// Draws the glass on `terminal`, and redraws it in place whenever it changes.
    ///
    /// The terminal needs 24-bit colour, and a picture that is too large for it
    /// is shrunk. Print nothing else there meanwhile.
    ///
    /// While the view lasts, delays and [`advance`](Self::advance) take real
    /// time, so that the program runs at its true speed. Async delays then block.
    pub fn show_live(&self, mut terminal: impl Write + Send + 'static) -> LiveView {
        let (real, clock) = (Instant::now(), self.now());
        self.board().pace = Some(Pace { real, clock });
        let (stop, stopped) = mpsc::channel();
        let sim = self.clone();
        let thread = thread::spawn(move || {
            let mut shown = String::new();
            loop {
                let is_last = stopped.recv_timeout(REFRESH) != Err(RecvTimeoutError::Timeout);
                redraw(&sim, &mut shown, &mut terminal)?;
                if is_last {
                    return Ok(());
                }
            }
        });
        LiveView {
            sim: self.clone(),
            stop,
            thread: Some(thread),
        }
    }

    /// If the glass is being watched, lets `time` pass at its real speed, and
    /// returns whether it did.
    pub(crate) fn pass_live(&self, mut time: Duration) -> bool {
        let Some(mut pace) = self.board().pace else {
            return false;
        };
        // In steps, so that a picture that scrolls by itself is seen to move.
        while !time.is_zero() {
            let step = time.min(REFRESH);
            time -= step;
            self.board().advance(crate::device::nanos(step));
            let clock = self.now();
            let due = pace.real + (clock - pace.clock);
            // A program that fell behind does not race to catch up.
            let real = due.max(Instant::now() - REFRESH);
            thread::sleep(due.saturating_duration_since(Instant::now()));
            pace = Pace { real, clock };
        }
        if let Some(kept) = &mut self.board().pace {
            *kept = pace;
        }
        true
    }
}

fn redraw(sim: &Sim, shown: &mut String, terminal: &mut impl Write) -> io::Result<()> {
    let picture = sim.picture();
    let text = match terminal_size() {
        // The cursor needs a line below the picture.
        Some((columns, lines)) => {
            picture.to_terminal_within(columns.0.into(), u32::from(lines.0).saturating_sub(1))
        }
        None => picture.to_terminal(),
    };
    if text != *shown {
        let back_up = match shown.lines().count() {
            0 => String::new(),
            lines => format!("\x1b[{lines}F"),
        };
        terminal.write_all(format!("{back_up}{text}\x1b[J").as_bytes())?;
        terminal.flush()?;
        *shown = text;
    }
    Ok(())
}

impl Drop for LiveView {
    fn drop(&mut self) {
        self.sim.board().pace = None;
        // A closed terminal has ended the thread already, and must not stop the program.
        let _ = self.stop.send(());
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
