//! What a display knows and owns, in any mode.

use core::fmt;

use embedded_graphics_core::geometry::{OriginDimensions, Size};

use super::Display;
use crate::{
    driver::mode::Mode,
    orientation::{Mirror, Orientation, Rotation},
    panel::Panel,
    raster::shape::Shape,
};

/// # State and parts
impl<B, P: Panel, M: Mode, R, S> Display<B, P, M, R, S> {
    /// How far the picture is turned.
    pub fn rotation(&self) -> Rotation {
        self.orientation().rotation()
    }

    /// Whether the picture is mirrored.
    pub fn mirror(&self) -> Mirror {
        self.orientation().mirror()
    }

    /// Tells the driver that the controller may have lost its settings and its picture.
    ///
    /// This call sends nothing. The next call that sends pixels sets every register, sends the
    /// whole picture if the mode has one, and lights the panel. A healthy panel does not blink.
    /// [`flush_at_most`](Self::flush_at_most) spreads that work over several calls.
    ///
    /// Call it from time to time to repair faults that give no error, such as a loss of power on
    /// SPI.
    pub fn invalidate(&mut self) {
        self.driver.invalidate();
    }

    /// The bus, for example to switch a multiplexer through
    /// [`I2c::inner_mut`](crate::bus::I2c::inner_mut).
    ///
    /// If you send anything to the controller yourself, call [`invalidate`](Self::invalidate)
    /// afterwards.
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.io.bus
    }

    /// Gives back the bus, the reset pin and the supply pin. The panel stays as it is.
    pub fn release(self) -> (B, R, S) {
        (self.io.bus, self.io.reset, self.io.supply)
    }

    pub(super) fn orientation(&self) -> Orientation {
        self.driver.state.orientation()
    }
}

impl<B, P: Panel, M: Mode, R, S> OriginDimensions for Display<B, P, M, R, S> {
    /// The size of the picture. At 90 and 270 degrees, width and height change places.
    #[doc(alias("dimensions"))]
    fn size(&self) -> Size {
        Shape::of(&self.driver.state).size()
    }
}

impl<B, P: Panel, M: Mode, R, S> fmt::Debug for Display<B, P, M, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Display")
            .field("size", &self.size())
            .field("rotation", &self.rotation())
            .field("mirror", &self.mirror())
            .finish_non_exhaustive()
    }
}
