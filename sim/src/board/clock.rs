//! The passing of time, and what happens meanwhile.

use std::time::Duration;

use embedded_hal::digital::PinState;

use super::Board;
use crate::device::nanos;

/// A clock outside the emulator, whose time passes here too.
pub(crate) struct OuterClock {
    read: Box<dyn FnMut() -> Duration + Send>,
    latest: Duration,
}

impl OuterClock {
    pub fn new(mut read: impl FnMut() -> Duration + Send + 'static) -> Self {
        Self {
            latest: read(),
            read: Box::new(read),
        }
    }
}

impl Board {
    pub fn now(&self) -> u64 {
        self.device.core.now
    }

    pub fn advance(&mut self, time: u64) {
        let end = self.now().saturating_add(time);
        if let Some((due, level)) = self.reset_edge.take_if(|(due, _)| *due <= end) {
            self.run_until(due.max(self.now()));
            self.set_reset(level);
        }
        self.run_until(end);
    }

    /// Lets the time pass that has passed on the outer clock since the last call.
    pub fn catch_up(&mut self) {
        if let Some(clock) = &mut self.outer_clock {
            let reading = (clock.read)();
            let passed = reading.saturating_sub(clock.latest);
            clock.latest = reading;
            self.advance(nanos(passed));
        }
    }

    /// Takes an edge of the MCU's reset pin. It cancels one that has not reached the chip yet.
    pub fn drive_reset(&mut self, level: PinState) {
        if self.reset_edge.take().is_none() {
            match self.reset_lag {
                0 => self.set_reset(level),
                lag => self.reset_edge = Some((self.now().saturating_add(lag), level)),
            }
        }
    }

    fn run_until(&mut self, end: u64) {
        self.run_fifo(end);
        if let Some(camera) = &mut self.camera {
            camera.follow_scrolling(&mut self.device.core, end);
        }
        self.device.core.advance(end - self.now());
    }
}
