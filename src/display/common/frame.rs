//! The frame of a display that has one.

use super::Display;
use crate::{
    Frame,
    driver::mode::FrameMode,
    panel::{Color, Panel},
};

/// # The frame
impl<B, P: Panel, M: FrameMode, R, S> Display<B, P, M, R, S> {
    /// The frame, to read its pixels or bytes.
    pub fn frame(&self) -> &Frame<P> {
        self.driver.frame()
    }

    /// The frame, to draw on or to change its bytes.
    ///
    /// If you replace it with another frame, call [`mark_dirty`](Frame::mark_dirty) on all of the
    /// new one. With a shadow or checksums, the next flush then sends only what differs. At 90 and
    /// 270 degrees, call [`Frame::set_rotation`] before you draw on that frame. A frame that is not
    /// turned as the display is gets cleared.
    #[doc(alias("bounded_draw"))]
    pub fn frame_mut(&mut self) -> &mut Frame<P> {
        self.driver.frame_mut()
    }

    /// Moves the picture up by `rows`, or down if `rows` is negative.
    ///
    /// The rows that come into view are filled with `background`. Coordinates do not change.
    ///
    /// Usually the next flush changes the row of RAM that the controller shows first, and sends
    /// only the new rows. In these cases it sends everything that changed instead:
    ///
    /// - The display is turned by 90 or 270 degrees. On the SH1107 it is the other way round: there
    ///   the display must be turned.
    /// - A mono panel has fewer rows than its controller, and `rows` is not a multiple of 8.
    /// - The controller is scrolling by itself.
    pub fn scroll_rows(&mut self, rows: i32, background: Color<P>) {
        self.driver.scroll_frame(rows, background);
    }
}
