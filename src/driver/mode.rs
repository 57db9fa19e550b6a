//! The ways to draw, as the third type parameter of a [`Display`](crate::Display).
//!
//! | Mode | Made by | RAM | Sends |
//! |---|---|---|---|
//! | [`Direct`] | `Display::new` | None | Each draw at once |
//! | [`Accelerated`] | `accelerated` | None | The same, with the controller drawing by itself |
//! | [`Buffered`], [`BufferedIn`] | `buffered`, `buffered_in` | A frame and an eighth | Where a draw changed a value |
//! | [`Checksummed`] | `with_checksums` on those | 4 bytes more for each tile | The same, but only in the tiles that ended up different |
//! | [`Shadowed`], [`ShadowedIn`] | `shadowed`, `shadowed_in` | A frame more | Where the frame differs from the panel |
//! | [`Banded`] | `banded` | A few rows | Every band, or with checksums the tiles that changed |
//! | `Console` | `console` | None | Each character at once |

use core::{convert::Infallible, marker::PhantomData};

use super::mode_state::{Bands, Framed, Unbuffered};
use crate::{
    format::RgbFormat,
    frame::{Frame, ShadowedFrame, checksums::WithChecksums, shadow::WithShadow, store::Alone},
    panel::Panel,
};

/// A way to draw. Sealed.
pub trait Mode: sealed::Mode {}

impl<M: sealed::Mode> Mode for M {}

/// A mode that keeps a [`Frame`]: buffered, with checksums or shadowed. Sealed.
#[diagnostic::on_unimplemented(
    message = "the mode `{Self}` keeps no frame",
    note = "call `.buffered()` or `.shadowed()` on the display"
)]
pub trait FrameMode: sealed::FrameMode {}

/// A mode whose display, on the panel `P`, can be drawn on and then flushed. Sealed.
#[diagnostic::on_unimplemented(
    message = "the mode `{Self}` keeps no frame",
    note = "call `.buffered()` or `.shadowed()` on the display",
    note = "a banded display is sent by `render`"
)]
pub trait FlushMode<P>: Mode + sealed::FlushMode<P> {}

#[diagnostic::do_not_recommend]
impl<P, M: Mode + sealed::FlushMode<P>> FlushMode<P> for M {}

impl<P, M: FrameMode> sealed::FlushMode<P> for M {}

impl<P: Panel<Format: RgbFormat>, A> sealed::FlushMode<P> for Direct<A> {}

/// Whether [`Direct`] has the controller's accelerator. Sealed.
pub trait Acceleration: sealed::Acceleration {}

pub(crate) mod sealed {
    use crate::{driver::mode_state::ModeState, frame::store::FrameStore, panel::Panel};

    pub trait Mode {
        type State<P: Panel>: ModeState<P>;
    }

    pub trait FrameMode {
        type Store<P: Panel>: FrameStore<P>;
    }

    pub trait FlushMode<P> {}

    pub trait Acceleration {
        const ENABLED: bool;
    }
}

/// No buffer.
#[derive(Debug)]
pub struct Direct<A = NoAccelerator>(Infallible, PhantomData<A>);

/// No buffer, and the controller's accelerator, which `D` waits for.
pub type Accelerated<D> = Direct<Accelerator<D>>;

/// What plain [`Direct`] has in place of an [`Accelerator`]: a delay that does not wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoAccelerator;

/// The delay of an [`Accelerated`] display.
#[derive(Debug)]
pub struct Accelerator<D>(pub(crate) D);

/// A frame inside the display.
#[derive(Debug)]
pub enum Buffered {}

/// A frame that the caller keeps.
#[derive(Debug)]
pub struct BufferedIn<'a>(Infallible, PhantomData<&'a mut ()>);

/// A frame and its shadow inside the display.
#[derive(Debug)]
pub enum Shadowed {}

/// A frame and its shadow that the caller keeps.
#[derive(Debug)]
pub struct ShadowedIn<'a>(Infallible, PhantomData<&'a mut ()>);

/// The frame of the mode `M`, which is [`Buffered`] or [`BufferedIn`], and checksums `K`.
#[derive(Debug)]
pub struct Checksummed<M, K>(Infallible, PhantomData<(M, K)>);

/// A band buffer `T` and checksums `K`, each an array or a `&mut` to one.
#[derive(Debug)]
pub struct Banded<T, K = [u32; 0]>(Infallible, PhantomData<(T, K)>);

/// Text in a font that lives for `'a`. It needs the feature `console`.
#[cfg(feature = "console")]
#[derive(Debug)]
pub struct Console<'a>(Infallible, PhantomData<&'a ()>);

impl<A: Acceleration> sealed::Mode for Direct<A> {
    type State<P: Panel> = Unbuffered<A>;
}

impl Acceleration for NoAccelerator {}

impl sealed::Acceleration for NoAccelerator {
    const ENABLED: bool = false;
}

impl<D> Acceleration for Accelerator<D> {}

impl<D> sealed::Acceleration for Accelerator<D> {
    const ENABLED: bool = true;
}

impl<M: sealed::FrameMode> sealed::Mode for M {
    type State<P: Panel> = Framed<M::Store<P>>;
}

impl FrameMode for Buffered {}

impl sealed::FrameMode for Buffered {
    type Store<P: Panel> = Alone<Frame<P>>;
}

impl FrameMode for BufferedIn<'_> {}

impl<'a> sealed::FrameMode for BufferedIn<'a> {
    type Store<P: Panel> = Alone<&'a mut Frame<P>>;
}

impl FrameMode for Shadowed {}

impl sealed::FrameMode for Shadowed {
    type Store<P: Panel> = WithShadow<ShadowedFrame<P>>;
}

impl FrameMode for ShadowedIn<'_> {}

impl<'a> sealed::FrameMode for ShadowedIn<'a> {
    type Store<P: Panel> = WithShadow<&'a mut ShadowedFrame<P>>;
}

impl<M: FrameMode, K: AsMut<[u32]>> FrameMode for Checksummed<M, K> {}

impl<M: FrameMode, K: AsMut<[u32]>> sealed::FrameMode for Checksummed<M, K> {
    type Store<P: Panel> = WithChecksums<M::Store<P>, K>;
}

impl<T, K: AsMut<[u32]>> sealed::Mode for Banded<T, K> {
    type State<P: Panel> = Bands<T, K>;
}
