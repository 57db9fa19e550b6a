//! Printing text.

use core::fmt;

use embedded_hal::digital::OutputPin;

use super::{Display, Outcome};
use crate::{
    bus::Bus,
    display::io::{NoDelay, accepted},
    driver::{console::Piece, mode::Console},
    panel::Panel,
};

/// # Console mode
///
/// It needs the feature `console`.
impl<B: Bus, P: Panel, R: OutputPin, S: OutputPin> Display<B, P, Console<'_>, R, S> {
    /// Prints `text` at the cursor.
    ///
    /// Long lines wrap. `\n` starts a new line, `\r` goes back to the start of the line, and `\t`
    /// moves to the next multiple of four columns. A character that is not in the font shows as the
    /// font's replacement glyph.
    ///
    /// At the bottom, the text scrolls up. At 90 and 270 degrees it continues from the top instead.
    /// On the SH1107 it is the other way round.
    ///
    /// After a failure, [`cursor`](Self::cursor) is at the first character that was not printed.
    #[doc(alias("print_char", "write_str"))]
    #[inline(never)]
    pub fn print(&mut self, mut text: &str) -> Outcome<B, R, S> {
        let mut stage = bytemuck::zeroed();
        while let Some(task) = accepted(&mut self.driver.print(&mut stage, &mut text))? {
            self.io.run_task(task, &mut NoDelay)?;
        }
        Ok(())
    }

    /// Prints for `write!` and `writeln!`.
    ///
    /// With this method they return the display's own error. [`fmt::Write`] would lose it.
    ///
    /// ```
    /// use embedded_graphics::mono_font::ascii::FONT_5X8;
    /// use ssd13xx::{bus, panel, Display};
    /// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
    /// # let (i2c, mut delay) = (sim.i2c(), sim.delay());
    ///
    /// let mut console = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64).console(&FONT_5X8);
    /// console.init(&mut delay)?;
    /// writeln!(console, "{} mV", 3300)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B, R, S> {
        struct Printer<F>(F);

        impl<F: FnMut(&str) -> fmt::Result> fmt::Write for Printer<F> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                (self.0)(text)
            }
        }

        // Small parts are gathered, so that their characters share windows.
        let (mut outcome, mut piece) = (Ok(()), Piece::new());
        let mut printer = Printer(|text: &str| {
            for character in text.chars() {
                while piece.push(character).is_err() {
                    self.print(&piece).map_err(|error| {
                        outcome = Err(error);
                        fmt::Error
                    })?;
                    piece.clear();
                }
            }
            Ok(())
        });
        // A formatter passes on the printer's failure, which `outcome` has in full.
        let _ = fmt::write(&mut printer, arguments);
        outcome?;
        self.print(&piece)
    }

    /// Fills the panel with the background colour, and moves the cursor to the top left.
    pub fn clear(&mut self) -> Outcome<B, R, S> {
        self.driver.clear_text()?;
        self.print("")
    }
}

impl<B: Bus, P: Panel, R: OutputPin, S: OutputPin> fmt::Write for Display<B, P, Console<'_>, R, S> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text).map_err(|_| fmt::Error)
    }
}
