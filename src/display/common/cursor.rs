//! The cursor and the colours of a console.

use embedded_graphics_core::geometry::Size;

use super::Display;
use crate::{
    Refusal,
    driver::mode::Console,
    panel::{Color, Panel},
};

impl<B, P: Panel, R, S> Display<B, P, Console<'_>, R, S> {
    /// How many columns and lines of text fit.
    pub fn text_size(&self) -> Size {
        self.driver.text_size()
    }

    /// The column and line of the cursor, counted from 0.
    ///
    /// Either may be one past the last, until the next character wraps or scrolls.
    #[doc(alias("position"))]
    pub fn cursor(&self) -> (u32, u32) {
        self.driver.cursor()
    }

    /// Moves the cursor.
    ///
    /// # Errors
    ///
    /// A place beyond [`text_size`](Self::text_size) is refused.
    #[doc(alias("set_position"))]
    pub fn set_cursor(&mut self, column: u32, line: u32) -> Result<(), Refusal> {
        self.driver.set_cursor(column, line)
    }

    /// Sets the colours for all later printing and clearing.
    pub fn set_colors(&mut self, text: Color<P>, background: Color<P>) {
        self.driver.set_colors(text, background);
    }
}
