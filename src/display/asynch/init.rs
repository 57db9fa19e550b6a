//! Starting the controller.

use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use super::{Display, Outcome};
use crate::{bus::AsyncBus, driver::mode::Mode, panel::Panel};

/// # Starting
impl<B: AsyncBus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Starts the controller from any state, clears its RAM and lights the panel.
    ///
    /// The blocking [`init`](crate::Display::init) has the details.
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run_async(&mut self.driver.init(), delay).await
    }
}
