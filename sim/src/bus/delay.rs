//! Waiting on the virtual clock.

use std::time::Duration;

use crate::Sim;

/// A blocking and async `DelayNs` that moves the virtual clock. It only sleeps
/// while the glass is shown live.
#[derive(Clone, Debug)]
pub struct Delay(Sim);

impl Sim {
    /// A delay on the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

impl Delay {
    fn wait(&self, time: Duration) {
        let mut board = self.0.board();
        board.traffic.delay_calls += 1;
        board.traffic.delay_time = board.traffic.delay_time.saturating_add(time);
        drop(board);
        self.0.advance(time);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(Duration::from_nanos(ns.into()));
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(Duration::from_micros(us.into()));
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(Duration::from_millis(ms.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.wait(Duration::from_nanos(ns.into()));
    }

    async fn delay_us(&mut self, us: u32) {
        self.wait(Duration::from_micros(us.into()));
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.wait(Duration::from_millis(ms.into()));
    }
}
