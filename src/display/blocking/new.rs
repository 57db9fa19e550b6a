//! Making a display.

use super::Display;
use crate::{
    bus::Bus, chip::HasInterface, command::state::State, format::FitsInterface, panel::Panel,
};

impl<B: Bus, P: Panel> Display<B, P> {
    /// Makes a display in direct mode, which has no buffer.
    ///
    /// Choose a mode next, for example with [`buffered`](Self::buffered). Nothing is sent until
    /// [`init`](Self::init).
    pub fn new(bus: B, panel: P) -> Self
    where
        P::Chip: HasInterface<B::Interface>,
        P::Format: FitsInterface<B::Interface>,
    {
        // Only its type matters.
        let _ = panel;
        Self::in_direct_mode(bus, State::new::<B::Interface>())
    }
}
