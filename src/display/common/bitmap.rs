//! Bitmaps on a display that has a frame.

use super::Display;
use crate::{bitmap::bitmaps_on_canvas, driver::mode::FrameMode, panel::Panel};

bitmaps_on_canvas!(
    [B, P: Panel, M: FrameMode, R, S] Display<B, P, M, R, S>,
    |display| display.driver.canvas()
);
