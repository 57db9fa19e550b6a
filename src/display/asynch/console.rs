//! Printing text.

use core::fmt;

use embedded_hal::digital::OutputPin;

use super::{Display, Outcome};
use crate::{
    bus::AsyncBus,
    display::io::{NoDelay, accepted},
    driver::{console::Piece, mode::Console},
    panel::Panel,
};

/// Part of some formatted text.
#[derive(Default)]
struct Excerpt {
    /// The bytes still to pass over before it starts.
    skip: usize,
    text: Piece,
}

impl fmt::Write for Excerpt {
    /// Fails once the piece is full.
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match self.skip {
                0 => self.text.push(character).map_err(|_| fmt::Error)?,
                _ => self.skip = self.skip.saturating_sub(character.len_utf8()),
            }
        }
        Ok(())
    }
}

/// # Console mode
///
/// It needs the feature `console`.
impl<B: AsyncBus, P: Panel, R: OutputPin, S: OutputPin> Display<B, P, Console<'_>, R, S> {
    /// Prints `text` at the cursor.
    ///
    /// The blocking [`print`](crate::Display::print) has the details.
    pub async fn print(&mut self, mut text: &str) -> Outcome<B, R, S> {
        let mut stage = bytemuck::zeroed();
        while let Some(task) = accepted(&mut self.driver.print(&mut stage, &mut text))? {
            self.io.run_task_async(task, &mut NoDelay).await?;
        }
        Ok(())
    }

    /// Prints for `write!(console, ..).await` and `writeln!(console, ..).await`.
    ///
    /// Formatting cannot wait for the bus, so the arguments are formatted again for every 64 bytes
    /// of text.
    pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B, R, S> {
        let mut printed = 0;
        loop {
            let mut piece = Excerpt {
                skip: printed,
                ..Excerpt::default()
            };
            let finished = fmt::write(&mut piece, arguments).is_ok();
            self.print(&piece.text).await?;
            if finished || piece.text.is_empty() {
                return Ok(());
            }
            printed += piece.text.len();
        }
    }

    /// Fills the panel with the background colour, and moves the cursor to the top left.
    ///
    /// The blocking [`clear`](crate::Display::clear) has the details.
    pub async fn clear(&mut self) -> Outcome<B, R, S> {
        self.driver.clear_text()?;
        self.print("").await
    }
}
