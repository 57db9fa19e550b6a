//! What each mode keeps, and how that follows the panel.

use crate::{
    Refusal,
    bus::cost::HasBusCost,
    command::{
        job::{Job, finish_picture},
        state::State,
    },
    frame::{flush::WholeFlush, store::FrameStore},
    panel::Panel,
    raster::tiles::BLACK,
};

pub trait ModeState<P: Panel> {
    const HAS_FRAME: bool = false;
    /// Whether the mode sends a whole picture when the panel's is unknown.
    const SENDS_WHOLE_PICTURES: bool = Self::HAS_FRAME;

    /// Refuses a mode that was set up wrongly.
    fn check(&mut self) -> Result<(), Refusal> {
        Ok(())
    }

    /// The panel is about to be cleared.
    fn expect_black(&mut self) {}

    /// The mode is new to `state`, or the orientation has changed.
    ///
    /// A turned frame on an upright display is left as it is, since `with_rotation` may follow.
    fn reshape(&mut self, _state: &mut State<P>) {}

    /// Brings a frame into line with `state`, before it is used.
    fn fit_frame(&mut self, _state: &mut State<P>) {}

    /// Sends what the panel lacks, if there is a frame to send it from, and finishes the picture.
    fn repaint<B: HasBusCost>(&mut self) -> impl Job<P> {
        finish_picture()
    }
}

/// Direct mode keeps only the accelerator's delay.
pub struct Unbuffered<A>(pub A);

impl<P: Panel, A> ModeState<P> for Unbuffered<A> {}

pub struct Bands<T, K> {
    pub buffer: T,
    pub checksums: Option<K>,
}

impl<P: Panel, T, K: AsMut<[u32]>> ModeState<P> for Bands<T, K> {
    const SENDS_WHOLE_PICTURES: bool = true;

    fn expect_black(&mut self) {
        if let Some(checksums) = &mut self.checksums {
            checksums.as_mut().fill(BLACK);
        }
    }
}

/// The state of every mode with a frame.
pub struct Framed<T>(pub T);

impl<P: Panel, T: FrameStore<P>> ModeState<P> for Framed<T> {
    const HAS_FRAME: bool = true;

    fn check(&mut self) -> Result<(), Refusal> {
        self.0.check()
    }

    fn expect_black(&mut self) {
        self.0.expect_black();
    }

    fn reshape(&mut self, state: &mut State<P>) {
        if state.orientation().is_turned() || !self.0.frame().is_turned() {
            self.fit_frame(state);
        }
    }

    #[inline]
    fn fit_frame(&mut self, state: &mut State<P>) {
        self.0.frame_mut().follow(state);
    }

    #[inline]
    fn repaint<B: HasBusCost>(&mut self) -> impl Job<P> {
        WholeFlush::<P, T, B>::new(&mut self.0)
    }
}
