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

use crate::{
    Refusal,
    bus::cost::HasBusCost,
    command::{job::Job, state::State},
    format::RgbFormat,
    frame::{
        Frame, ShadowedFrame,
        checksums::WithChecksums,
        flush::WholeFlush,
        shadow::WithShadow,
        store::{Alone, FrameStore},
    },
    frameless::render::Bands,
    panel::Panel,
    raster::{shape::Shape, tiles::BLACK},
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
    use crate::{
        Refusal,
        bus::cost::HasBusCost,
        command::{job::Job, light::finish_picture, state::State},
        frame::store::FrameStore,
        panel::Panel,
        raster::shape::Shape,
    };

    /// What a mode keeps, and how that follows the panel.
    pub trait Mode {
        type Data<P: Panel>;

        const HAS_FRAME: bool = false;
        /// Whether the mode sends a whole picture when the panel's is lost.
        const SENDS_WHOLE_PICTURES: bool = Self::HAS_FRAME;

        /// Refuses a mode that was set up wrongly.
        fn check<P: Panel>(_data: &mut Self::Data<P>) -> Result<(), Refusal> {
            Ok(())
        }

        /// The panel is about to be cleared.
        fn expect_black<P: Panel>(_data: &mut Self::Data<P>) {}

        /// The orientation has changed, and the picture now has `shape`.
        fn reshape<P: Panel>(_data: &mut Self::Data<P>, _shape: Shape<P>) {}

        /// Brings a frame into line with `state`, before it is used.
        fn fit_frame<P: Panel>(_data: &mut Self::Data<P>, _state: &mut State<P>) {}

        /// Sends what the panel lacks, if there is a frame to send it from, and finishes the picture.
        fn repaint<P: Panel, B: HasBusCost>(_data: &mut Self::Data<P>) -> impl Job<P> {
            finish_picture()
        }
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
    /// The accelerator's delay.
    type Data<P: Panel> = A;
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
    type Data<P: Panel> = M::Store<P>;

    const HAS_FRAME: bool = true;

    fn check<P: Panel>(store: &mut M::Store<P>) -> Result<(), Refusal> {
        store.check()
    }

    fn expect_black<P: Panel>(store: &mut M::Store<P>) {
        store.expect_black();
    }

    #[inline(always)]
    fn reshape<P: Panel>(store: &mut M::Store<P>, shape: Shape<P>) {
        store.frame_mut().set_turned(shape.turned);
    }

    fn fit_frame<P: Panel>(store: &mut M::Store<P>, state: &mut State<P>) {
        store.frame_mut().follow(state);
    }

    fn repaint<P: Panel, B: HasBusCost>(store: &mut M::Store<P>) -> impl Job<P> {
        WholeFlush::<P, _, B>::new(store)
    }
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
    type Data<P: Panel> = Bands<T, K>;

    const SENDS_WHOLE_PICTURES: bool = true;

    fn expect_black<P: Panel>(bands: &mut Bands<T, K>) {
        if let Some(checksums) = &mut bands.checksums {
            checksums.as_mut().fill(BLACK);
        }
    }
}
