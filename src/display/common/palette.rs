//! Drawing on a colour panel through a palette.

use super::Display;
use crate::{
    driver::{
        Driver,
        mode::{Direct, Mode},
    },
    format::{RgbFormat, sealed::Packing as _},
    panel::{Color, Panel, WithPalette},
};

/// # A palette
impl<B, P: Panel<Format: RgbFormat>, R, S> Display<B, P, Direct, R, S> {
    /// Limits a colour panel to 16 colours, so that a frame takes 4 bits for each pixel.
    ///
    /// Call it before you choose the mode. You then draw with `Gray4`, whose level is the index
    /// into `colors`. A frame in a `static` has the type `Frame<WithPalette<P>>`. The panel's width
    /// and height must be even.
    pub fn with_palette(self, colors: [Color<P>; 16]) -> Display<B, WithPalette<P>, Direct, R, S> {
        let mut display = Display {
            io: self.io,
            driver: Driver {
                state: self.driver.state.for_format(),
                mode: self.driver.mode,
            },
        };
        display.set_palette(colors);
        display
    }
}

impl<B, P: Panel<Format: RgbFormat>, M: Mode, R, S> Display<B, WithPalette<P>, M, R, S> {
    /// Changes the 16 colours. This call sends nothing.
    ///
    /// The next flush or render sends the whole picture in the new colours. In direct mode, only
    /// later draws have the new colours.
    pub fn set_palette(&mut self, colors: [Color<P>; 16]) {
        self.driver.state.set_palette(colors.map(P::Format::solid));
    }

    /// The 16 colours, in the order of their indices.
    pub fn palette(&self) -> [Color<P>; 16] {
        self.driver
            .state
            .palette()
            .map(|cell| P::Format::color(cell, 0xFF))
    }
}
