//! What a display asks of the pixels that it keeps.

use super::{
    canvas::Canvas,
    flush::{Everything, Flush},
    pixels::{Frame, Grid, Group, flat, flat_mut},
    shape::Shape,
};
use crate::{
    bus::cost::Priced,
    command::{
        job::{Job, steps},
        power::Picture,
        state::State,
        window::Window,
    },
    format::{group::Group as _, sealed::Packing},
    panel::Panel,
};

/// Whatever a mode keeps, told of what happens to the panel.
pub trait Storage<P: Panel> {
    const PICTURE: Picture = Picture::OnlyInRam;

    /// The panel may now hold anything.
    fn forget_panel(&mut self) {}

    /// The panel is about to be cleared.
    fn expect_black(&mut self) {
        self.forget_panel();
    }

    /// The storage is new to `state`, or its orientation has changed.
    fn reshape(&mut self, _state: &mut State<P>) {
        self.forget_panel();
    }

    /// Sends what the panel lacks, if there is a frame to send it from.
    fn repaint<T: Priced>(&mut self) -> impl Job<P> {
        steps(|_, _, _| None)
    }
}

/// A frame, perhaps with a shadow.
pub trait Store<P: Panel> {
    fn frame(&self) -> &Frame<P>;

    /// The frame, and what the panel holds if that is kept.
    fn parts(&mut self) -> (&mut Frame<P>, Option<&mut Grid<P, Group<P>>>);

    fn canvas(&mut self) -> impl Canvas<Format = P::Format>;

    /// Unmarks the cells that the panel already shows. With `ALL`, the rest count as sent: the
    /// frame must be unknown until they are.
    fn settle<const ALL: bool>(&mut self) {}

    /// The panel now shows `window`.
    fn record(&mut self, _window: Window) {}

    #[inline(always)]
    fn frame_mut(&mut self) -> &mut Frame<P> {
        self.parts().0
    }
}

impl<P: Panel> Store<P> for Frame<P> {
    #[inline(always)]
    fn frame(&self) -> &Self {
        self
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut Self, Option<&mut Grid<P, Group<P>>>) {
        (self, None)
    }

    #[inline(always)]
    fn canvas(&mut self) -> impl Canvas<Format = P::Format> {
        Frame::canvas::<true>(self)
    }
}

impl<P: Panel, T: Store<P>> Store<P> for &mut T {
    #[inline(always)]
    fn frame(&self) -> &Frame<P> {
        T::frame(self)
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut Frame<P>, Option<&mut Grid<P, Group<P>>>) {
        T::parts(self)
    }

    #[inline(always)]
    fn canvas(&mut self) -> impl Canvas<Format = P::Format> {
        T::canvas(self)
    }

    #[inline(always)]
    fn settle<const ALL: bool>(&mut self) {
        T::settle::<ALL>(self);
    }

    #[inline(always)]
    fn record(&mut self, window: Window) {
        T::record(self, window);
    }
}

/// A [`Store`] as a mode's [`Storage`].
#[derive(Debug)]
pub struct Framed<T>(pub T);

impl<P: Panel, T: Store<P>> Storage<P> for Framed<T> {
    const PICTURE: Picture = Picture::InFrame;

    fn forget_panel(&mut self) {
        let frame = self.0.frame_mut();
        frame.in_flight = frame.shape.whole();
    }

    fn expect_black(&mut self) {
        let (frame, shadow) = self.0.parts();
        (frame.in_flight, frame.unknown) = (Window::EMPTY, (0, 0));
        if let Some(shadow) = shadow {
            bytemuck::write_zeroes(shadow);
            return frame.write_marks(frame.shape.whole(), 0xFF);
        }
        let marks = flat_mut::<_, u8>(&mut frame.marks);
        for (marks, group) in marks.iter_mut().zip(flat::<_, Group<P>>(&frame.cells)) {
            *marks = group.differences(&bytemuck::zeroed());
        }
    }

    fn reshape(&mut self, state: &mut State<P>) {
        let (frame, shape) = (self.0.frame_mut(), Shape::of(state));
        if frame.shape.turned != shape.turned {
            (frame.shape, frame.roll, frame.resume_at) = (shape, 0, 0);
            bytemuck::write_zeroes(&mut frame.cells);
        }
        let page_rows = P::Format::CELL_HEIGHT as u8;
        state.start_line = state.start_line / page_rows * page_rows + frame.roll;
        self.forget_panel();
    }

    fn repaint<C: Priced>(&mut self) -> impl Job<P> {
        Flush::new(&mut self.0, Everything::<P, C>::new())
    }
}
