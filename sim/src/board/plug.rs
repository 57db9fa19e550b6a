//! Logic power that goes and comes back, and the reset that follows it.

use std::time::Duration;

use super::Board;
use crate::{Sim, device::nanos, trace::Step};

/// # Plugging
impl Sim {
    /// Takes the module away. It goes dark, acknowledges no I2C address, and
    /// ignores the other buses without any error.
    pub fn unplug(&self) {
        self.board().unplug();
    }

    /// Brings an unplugged module back freshly powered: registers at their reset
    /// values, and new noise in RAM. Every wait after power-up starts again.
    pub fn plug_in(&self) {
        self.board().plug_in();
    }

    /// Holds RES# low for `time` after each power-up, as a supervisor on the
    /// module does. Meanwhile the chip acknowledges no I2C address, and traffic
    /// on the other buses is lost as [`TrafficDuringReset`].
    ///
    /// [`TrafficDuringReset`]: crate::Violation::TrafficDuringReset
    pub fn hold_reset(&self, time: Duration) {
        self.board().hold_reset(nanos(time));
    }

    /// Makes each edge of [`reset`](Self::reset) reach the chip this much later, as a capacitor
    /// on RES# does. A shorter pulse never reaches it. The default is no time.
    pub fn set_reset_lag(&self, time: Duration) {
        self.board().reset_lag = nanos(time);
    }
}

impl Board {
    pub fn unplug(&mut self) {
        self.note_event(|| Step::Unplug);
        self.device.unplug();
    }

    pub fn plug_in(&mut self) {
        self.note_event(|| Step::PlugIn);
        if self.device.core.power.unplugged {
            self.shifter.clear();
            self.device.plug_in();
        }
    }

    pub fn hold_reset(&mut self, time: u64) {
        self.note_event(|| Step::HoldReset(time));
        self.device.hold_reset(time);
    }
}
