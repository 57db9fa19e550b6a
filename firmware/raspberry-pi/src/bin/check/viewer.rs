//! Who looks at the panel: a person, or the emulator.

use ssd13xx_sim::Violation;

use crate::{Result, canvas::Canvas, panels::PanelRow, steps::Step};

/// What the glass should show at one moment of a step.
pub enum Look<'a> {
    Still(&'a Canvas),
    /// The picture at a lower brightness than at the last look.
    Dimmer(&'a Canvas),
    MovingRight(&'a Canvas),
    /// The picture, with no other since the last look.
    Steady(&'a Canvas),
}

#[derive(Debug, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
    Skipped,
    /// What the driver or the emulator found wrong.
    Fault(String),
}

pub trait Viewer {
    fn introduce(&mut self, step: &Step, panel: &PanelRow);

    /// Gives the viewer time to see the glass.
    fn look(&mut self, look: Look<'_>) -> Result;

    /// Says that a datasheet rule is broken on purpose, until the next answer.
    fn excuse(&mut self, _rule: Violation) {}

    /// `None` asks to see the step again.
    fn answer(&mut self) -> Result<Option<Answer>>;

    /// Fails if the viewer saw something go wrong after the last step.
    fn finish(&mut self) -> Result {
        Ok(())
    }
}
