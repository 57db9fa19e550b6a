//! Flushing any display, for generic code.

use core::fmt::Debug;

use embedded_hal::digital::OutputPin;

use super::{Display, DisplayError};
use crate::{
    bus::Bus,
    driver::mode::{Acceleration, Direct, FrameMode},
    panel::Panel,
};

/// A display that can be told to show what was drawn on it.
///
/// With it, a function over any display needs one type parameter. Displays with a frame and
/// displays in direct mode have it. You may implement it too, for example for a simulator's window.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ssd13xx::Flush;
///
/// fn show<D: DrawTarget + Flush>(display: &mut D, color: D::Color) -> Result<(), D::FlushError> {
///     let _ = display.clear(color);
///     display.flush()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be flushed by a blocking call",
    note = "an async display has `ssd13xx::asynch::Flush`, and a banded one is sent by `render`"
)]
pub trait Flush {
    /// Why a flush failed.
    type FlushError: Debug;

    /// Sends what the panel lacks. In direct mode each draw has already been sent, so this sends
    /// nothing.
    ///
    /// # Errors
    ///
    /// As for [`Display::flush`].
    fn flush(&mut self) -> Result<(), Self::FlushError>;
}

impl<B, P, M, R, S> Flush for Display<B, P, M, R, S>
where
    B: Bus<Error: Debug>,
    P: Panel,
    M: FrameMode,
    R: OutputPin,
    S: OutputPin,
{
    type FlushError = DisplayError<B, R, S>;

    fn flush(&mut self) -> Result<(), Self::FlushError> {
        Display::flush(self)
    }
}

impl<B, P, A, R, S> Flush for Display<B, P, Direct<A>, R, S>
where
    B: Bus<Error: Debug>,
    P: Panel,
    A: Acceleration,
    R: OutputPin,
    S: OutputPin,
{
    type FlushError = DisplayError<B, R, S>;

    fn flush(&mut self) -> Result<(), Self::FlushError> {
        Ok(self.driver.check_flush()?)
    }
}
