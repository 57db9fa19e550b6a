//! The ways to draw, as the third type parameter of a [`Display`](crate::Display).
//!
//! | Mode | Made by | RAM | Sends |
//! |---|---|---|---|
//! | [`Direct`] | `Display::new` | None | Each draw at once |
//! | [`Accelerated`] | `accelerated` | None | The same, with the SSD1353 drawing by itself |
//! | [`Buffered`], [`BufferedIn`] | `buffered`, `buffered_in` | A frame and an eighth | Where a draw changed a value |
//! | [`Shadowed`], [`ShadowedIn`] | `shadowed`, `shadowed_in` | A frame more | Where the frame differs from the panel |
//! | [`Banded`] | `banded` | A few rows | Every band, or with checksums the tiles that changed |
//! | `Console` | `console` | None | Each character at once |

use core::{convert::Infallible, marker::PhantomData};

use crate::{
    frame::{
        Frame, ShadowedFrame,
        render::UNKNOWN,
        store::{Framed, Storage, Store},
    },
    panel::Panel,
};

/// A way to draw. Sealed.
pub trait Mode: sealed::Mode {}

impl<M: sealed::Mode> Mode for M {}

/// A mode that keeps a [`Frame`]: buffered or shadowed. Sealed.
#[diagnostic::on_unimplemented(
    message = "the mode `{Self}` keeps no frame",
    note = "call `.buffered()` or `.shadowed()` on the display"
)]
pub trait FrameMode: sealed::FrameMode {}

/// Whether [`Direct`] has the SSD1353's accelerator. Sealed.
pub trait Acceleration: sealed::Acceleration {}

pub(crate) mod sealed {
    use super::{Panel, Storage, Store};

    pub trait Mode {
        type Storage<P: Panel>: Storage<P>;
    }

    pub trait FrameMode {
        type Store<P: Panel>: Store<P>;
    }

    pub trait Acceleration {
        const ENABLED: bool;
    }

    /// Drawing with no storage but for the accelerator's delay.
    pub struct Unbuffered<A>(pub A);

    pub struct Bands<T, K> {
        pub buffer: T,
        pub checksums: Option<K>,
    }
}

/// No buffer.
#[derive(Debug)]
pub struct Direct<A = NoAccelerator>(Infallible, PhantomData<A>);

/// No buffer, and the SSD1353's accelerator, which `D` waits for.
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

/// A band buffer `T` and checksums `K`, each an array or a `&mut` to one.
#[derive(Debug)]
pub struct Banded<T, K = [u32; 0]>(Infallible, PhantomData<(T, K)>);

/// Text in a font that lives for `'a`.
#[cfg(feature = "console")]
#[derive(Debug)]
pub struct Console<'a>(Infallible, PhantomData<&'a ()>);

impl<A: Acceleration> sealed::Mode for Direct<A> {
    type Storage<P: Panel> = sealed::Unbuffered<A>;
}

impl<P: Panel, A> Storage<P> for sealed::Unbuffered<A> {}

impl Acceleration for NoAccelerator {}

impl sealed::Acceleration for NoAccelerator {
    const ENABLED: bool = false;
}

impl<D> Acceleration for Accelerator<D> {}

impl<D> sealed::Acceleration for Accelerator<D> {
    const ENABLED: bool = true;
}

impl<M: sealed::FrameMode> sealed::Mode for M {
    type Storage<P: Panel> = Framed<M::Store<P>>;
}

impl FrameMode for Buffered {}

impl sealed::FrameMode for Buffered {
    type Store<P: Panel> = Frame<P>;
}

impl FrameMode for BufferedIn<'_> {}

impl<'a> sealed::FrameMode for BufferedIn<'a> {
    type Store<P: Panel> = &'a mut Frame<P>;
}

impl FrameMode for Shadowed {}

impl sealed::FrameMode for Shadowed {
    type Store<P: Panel> = ShadowedFrame<P>;
}

impl FrameMode for ShadowedIn<'_> {}

impl<'a> sealed::FrameMode for ShadowedIn<'a> {
    type Store<P: Panel> = &'a mut ShadowedFrame<P>;
}

impl<T, K: AsMut<[u32]>> sealed::Mode for Banded<T, K> {
    type Storage<P: Panel> = sealed::Bands<T, K>;
}

impl<P: Panel, T, K: AsMut<[u32]>> Storage<P> for sealed::Bands<T, K> {
    fn forget_panel(&mut self) {
        if let Some(checksums) = &mut self.checksums {
            checksums.as_mut().fill(UNKNOWN);
        }
    }
}

#[cfg(feature = "console")]
impl<'a> sealed::Mode for Console<'a> {
    type Storage<P: Panel> = super::driver::console::Cursor<'a, P>;
}
