//! Choosing a mode.

use super::Display;
use crate::{
    chip::HasAccelerator,
    command::state::State,
    display::io::{Io, NoPin},
    driver::{
        Driver,
        mode::{self, Direct, Mode},
    },
    frame::{Frame, ShadowedFrame, shadow::WithShadow, store::Alone},
    frameless::render::Bands,
    panel::Panel,
    raster::shape::Shape,
};

impl<B, P: Panel> Display<B, P> {
    pub(super) fn in_direct_mode(bus: B, state: State<P>) -> Self {
        let (reset, supply, mode) = (NoPin, NoPin, mode::NoAccelerator);
        Self {
            io: Io { bus, reset, supply },
            driver: Driver { state, mode },
        }
    }
}

/// # Choosing a mode
///
/// The module [`mode`] compares them. If you choose none, the display stays in direct mode.
impl<B, P: Panel, R, S> Display<B, P, Direct, R, S> {
    /// Keeps a frame, which is the whole picture, inside the display.
    ///
    /// You draw on the frame, and [`flush`](Self::flush) sends the parts where a draw changed a
    /// value.
    ///
    /// When the display moves, the frame is copied across the stack. For a large frame, use
    /// [`buffered_in`](Self::buffered_in).
    #[doc(alias("into_buffered_graphics_mode", "BufferedGraphicsMode"))]
    #[inline(always)]
    pub fn buffered(self) -> Display<B, P, mode::Buffered, R, S> {
        let shape = Shape::of(&self.driver.state);
        self.into_mode(Alone(Frame::shaped(shape)))
    }

    /// Works like [`buffered`](Self::buffered), with a frame that you own, for example in a
    /// `static`.
    pub fn buffered_in(self, frame: &mut Frame<P>) -> Display<B, P, mode::BufferedIn<'_>, R, S> {
        self.into_mode_with_old(Alone(frame))
    }

    /// Keeps a frame and its *shadow*, which is a copy of what the panel holds.
    ///
    /// [`flush`](Self::flush) sends only the differences between the two. So you can clear and
    /// redraw the whole picture, and only what changed is sent.
    ///
    /// When the display moves, both are copied across the stack. For large frames, use
    /// [`shadowed_in`](Self::shadowed_in).
    #[inline(always)]
    pub fn shadowed(self) -> Display<B, P, mode::Shadowed, R, S> {
        let shape = Shape::of(&self.driver.state);
        self.into_mode(WithShadow(ShadowedFrame::shaped(shape)))
    }

    /// Works like [`shadowed`](Self::shadowed), with frames that you own, for example in a
    /// `static`.
    pub fn shadowed_in(
        self,
        frame: &mut ShadowedFrame<P>,
    ) -> Display<B, P, mode::ShadowedIn<'_>, R, S> {
        self.into_mode_with_old(WithShadow(frame))
    }

    /// Keeps only a *band*, which is as many rows of the picture as fit in `buffer`.
    ///
    /// [`render`](Self::render) draws and sends the picture one band at a time.
    ///
    /// `buffer` is an array of bytes, or a `&mut` to one. It must hold at least one row, or 8 rows
    /// on a mono panel. For example, 8 rows of 128 mono pixels take 128 bytes, and 8 rows of 160
    /// `Rgb565` pixels take 2560.
    pub fn banded<T: AsMut<[u8]>>(self, buffer: T) -> Display<B, P, mode::Banded<T>, R, S> {
        self.into_mode(Bands {
            buffer,
            checksums: None,
        })
    }

    /// Makes a text console, which prints in `font` and needs no frame.
    ///
    /// It needs the feature `console`.
    ///
    /// The text starts white on black. Each character takes whole columns and rows of the
    /// controller's RAM. So on a mono panel the line height is rounded up to a multiple of 8. On a
    /// grey panel the character width is rounded up to the pixels in one column of RAM. At 90 and
    /// 270 degrees, height and width change places in this rule.
    #[doc(alias("into_terminal_mode", "TerminalMode"))]
    #[cfg(feature = "console")]
    pub fn console<'a>(
        self,
        font: &'a embedded_graphics::mono_font::MonoFont<'a>,
    ) -> Display<B, P, mode::Console<'a>, R, S> {
        let shape = Shape::of(&self.driver.state);
        self.into_mode(crate::driver::console::Cursor::new(font, shape))
    }

    /// The new mode knows nothing of what the panel holds.
    ///
    /// Out of line, or with a borrow of `mode`, this would copy a whole frame across the stack.
    #[inline(always)]
    fn into_mode<N: Mode>(self, mode: N::Data<P>) -> Display<B, P, N, R, S> {
        let mut state = self.driver.state;
        state.lose_picture();
        Display {
            io: self.io,
            driver: Driver { state, mode },
        }
    }

    /// For a frame that may have been laid out for another display.
    fn into_mode_with_old<N: Mode>(self, mut mode: N::Data<P>) -> Display<B, P, N, R, S> {
        // A turned frame on an upright display is left as it is, since `with_rotation` may follow.
        if self.orientation().is_turned() {
            N::reshape(&mut mode, Shape::of(&self.driver.state));
        }
        self.into_mode(mode)
    }
}

impl<B, P: Panel<Chip: HasAccelerator>, R, S> Display<B, P, Direct, R, S> {
    /// Lets the controller draw lines and rectangles by itself. `delay` is used to wait for it.
    ///
    /// It needs a controller with [`HasAccelerator`]. Solid fills then use the accelerator where
    /// that is quicker. This call undoes any `scroll_rows`.
    ///
    /// The datasheets do not give the accelerator's speed. Nor do they say whether the SSD1353's
    /// accelerator follows mirroring and the colour order.
    pub fn accelerated<D>(mut self, delay: D) -> Display<B, P, mode::Accelerated<D>, R, S> {
        self.driver.state.set_start_line(0);
        self.into_mode(mode::Accelerator(delay))
    }
}
