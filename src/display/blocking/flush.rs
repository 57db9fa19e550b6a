//! Flushing: the methods, and a trait for generic code.

use core::fmt::Debug;

use embedded_hal::digital::OutputPin;

use super::{Display, DisplayError, Outcome};
use crate::{
    Progress,
    bus::{Bus, cost::Blocking},
    driver::mode::{Acceleration, Direct, FlushMode, FrameMode, Mode},
    panel::Panel,
};

/// # Flushing
impl<B: Bus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Sends what has changed in the frame.
    ///
    /// It chooses the *windows*, or rectangles of RAM, that cost least on this bus. After a failure
    /// or [`invalidate`](Self::invalidate), it sets every register and then sends the whole frame.
    /// In direct mode it sends nothing, because each draw has already been sent.
    pub fn flush(&mut self) -> Outcome<B, R, S>
    where
        M: FlushMode<P>,
    {
        if !M::HAS_FRAME {
            return Ok(self.driver.check_flush()?);
        }
        self.io.send(&mut self.driver.flush::<Blocking<B>>())
    }

    /// Sends a part of what has changed, in at most `bytes` on the wire.
    ///
    /// The count includes commands, 2 bytes for each I2C write and 4 bytes for each SPI write. Each
    /// call continues where the last one stopped, so every area gets its turn while you keep
    /// drawing.
    ///
    /// A repair after a failure or [`invalidate`](Self::invalidate) is spread over the calls too.
    /// Once it has set the registers, it shares each call equally with what you draw.
    ///
    /// The limit has one exception: a single command that is longer than `bytes`, such as a gamma
    /// table, is sent whole.
    pub fn flush_at_most(&mut self, bytes: usize) -> Outcome<B, R, S, Progress>
    where
        M: FrameMode,
    {
        self.io
            .send(&mut self.driver.flush_at_most::<Blocking<B>>(bytes))?;
        Ok(self.driver.progress())
    }
}

/// A display that can show what was drawn on it.
///
/// With this trait, a function for any display needs only one type parameter. Displays with a frame
/// and displays in direct mode implement it. You may implement it too, for example for a
/// simulator's window.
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

    /// Sends what has changed.
    ///
    /// In direct mode it sends nothing, because each draw has already been sent.
    ///
    /// # Errors
    ///
    /// The same as those of [`Display::flush`].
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
