//! Flushing: the methods, and a trait for generic code.

use core::fmt::Debug;

use embedded_hal::digital::OutputPin;

use super::{Display, DisplayError, Outcome};
use crate::{
    Progress,
    bus::{AsyncBus, cost::Async},
    driver::mode::{Acceleration, Direct, FlushMode, FrameMode, Mode},
    panel::Panel,
};

/// # Flushing
impl<B: AsyncBus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Sends what has changed in the frame.
    ///
    /// The blocking [`flush`](crate::Display::flush) has the details.
    pub async fn flush(&mut self) -> Outcome<B, R, S>
    where
        M: FlushMode<P>,
    {
        if !M::HAS_FRAME {
            return Ok(self.driver.check_flush()?);
        }
        self.io
            .send_async(&mut self.driver.flush::<Async<B>>())
            .await
    }

    /// Sends a part of what has changed, in at most `bytes` on the wire.
    ///
    /// The blocking [`flush_at_most`](crate::Display::flush_at_most) has the details.
    pub async fn flush_at_most(&mut self, bytes: usize) -> Outcome<B, R, S, Progress>
    where
        M: FrameMode,
    {
        self.io
            .send_async(&mut self.driver.flush_at_most::<Async<B>>(bytes))
            .await?;
        Ok(self.driver.progress())
    }
}

/// An async display that can show what was drawn on it.
///
/// It is the async form of [`crate::Flush`].
#[allow(async_fn_in_trait)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be flushed by an async call",
    note = "a blocking display has `ssd13xx::Flush`, and a banded one is sent by `render`"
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
