//! Starting the controller.

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Display, Outcome};
use crate::{bus::Bus, driver::mode::Mode, panel::Panel};

/// # Starting
impl<B: Bus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Starts the controller from any state, clears its RAM and lights the panel.
    ///
    /// It keeps the settings that you made earlier, and the next flush sends what the frame holds.
    /// It stops at the first failure. Repeat it then: it needs one pass with no failure, and other
    /// calls are refused until that.
    ///
    /// It takes 0.3 to 0.6 s, most of it [waiting](Self::with_startup_wait_ms) for the supplies. Grey
    /// and colour panels need up to 200 ms more to light. You can draw during that time.
    #[doc(alias("init_with_addr_mode"))]
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(&mut self.driver.init(), delay)
    }
}
