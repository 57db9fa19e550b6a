//! Drawing on an async display, which needs a frame.

use super::Display;
use crate::{driver::mode::FrameMode, panel::Panel, raster::canvas::draw_on_canvas};

/// The same modes as [`FrameMode`], with advice that fits drawing. For a method call, the compiler
/// shows only the trait's name.
#[diagnostic::on_unimplemented(
    message = "this async display cannot be drawn on in the mode `{Self}`",
    note = "a banded display is drawn on inside `render`: `display.render(|band| shape.draw(band)).await`",
    note = "drawing cannot wait for the bus: in direct mode call `write_window`, or call `.buffered()` or `.shadowed()` on the display"
)]
pub trait ChooseAModeLikeBufferedToDraw: FrameMode {}

#[diagnostic::do_not_recommend]
impl<M: FrameMode> ChooseAModeLikeBufferedToDraw for M {}

draw_on_canvas!(
    [B, P: Panel, M: ChooseAModeLikeBufferedToDraw, R, S] Display<B, P, M, R, S>,
    |display| display.driver.canvas()
);
