//! Flushing any async display, for generic code.

use core::fmt::Debug;

use embedded_hal::digital::OutputPin;

use super::{Display, DisplayError};
use crate::{
    bus::AsyncBus,
    driver::mode::{Acceleration, Direct, FrameMode},
    panel::Panel,
};

/// An async display that can be told to show what was drawn on it: the twin of [`crate::Flush`].
#[allow(async_fn_in_trait)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be flushed by an async call",
    note = "a blocking display has `ssd13xx::Flush`, and a banded one is sent by `render`"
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
    async fn flush(&mut self) -> Result<(), Self::FlushError>;
}

impl<B, P, M, R, S> Flush for Display<B, P, M, R, S>
where
    B: AsyncBus<Error: Debug>,
    P: Panel,
    M: FrameMode,
    R: OutputPin,
    S: OutputPin,
{
    type FlushError = DisplayError<B, R, S>;

    async fn flush(&mut self) -> Result<(), Self::FlushError> {
        Display::flush(self).await
    }
}

impl<B, P, A, R, S> Flush for Display<B, P, Direct<A>, R, S>
where
    B: AsyncBus<Error: Debug>,
    P: Panel,
    A: Acceleration,
    R: OutputPin,
    S: OutputPin,
{
    type FlushError = DisplayError<B, R, S>;

    async fn flush(&mut self) -> Result<(), Self::FlushError> {
        Ok(self.driver.check_flush()?)
    }
}
