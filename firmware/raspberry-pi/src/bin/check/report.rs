//! The report, in Markdown for an issue.

use std::{error::Error, fmt};

use ssd13xx::probe::Kind;

use crate::{
    facts::{self, Fact},
    options::{BusKind, Options, Target},
    steps::Step,
    viewer::Answer,
    wires::WireError,
};

pub struct Report<'a> {
    options: &'a Options,
    pub probe: Option<Result<Kind, WireError>>,
    pub answers: Vec<(&'static Step, Answer)>,
    /// What went wrong as the panel was turned off.
    pub end_fault: Option<Box<dyn Error>>,
}

impl<'a> Report<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            probe: None,
            answers: Vec::new(),
            end_fault: None,
        }
    }

    pub fn has_fault(&self) -> bool {
        let mut answers = self.answers.iter().map(|(_, answer)| answer);
        self.end_fault.is_some() || answers.any(|a| matches!(a, Answer::No | Answer::Fault(_)))
    }

    fn row(&self, f: &mut fmt::Formatter<'_>, cells: [&str; 2], facts: &[Fact]) -> fmt::Result {
        let facts = facts.iter().filter(|fact| (fact.2)(self.options.panel));
        let facts: Vec<_> = facts.map(Fact::to_string).collect();
        writeln!(f, "| {} | {} |", cells.join(" | "), facts.join("; "))
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = self.options;
        write!(f, "Panel check of `{}` on ", options.panel.name)?;
        match options.bus {
            BusKind::I2c => write!(f, "I2C at {:#04X}", options.address as u8)?,
            BusKind::Spi => write!(f, "SPI at {} Hz", options.spi_hz)?,
        }
        let reset = options.reset.map_or("no", |_| "a");
        write!(f, ", with {reset} reset pin.")?;
        if let Target::Emulator { glass, .. } = options.target {
            write!(f, " It ran on an emulated {glass}, so it settles nothing.")?;
        }

        writeln!(f, "\n\n| Step | Answer | Rows of docs/unconfirmed.md |")?;
        writeln!(f, "|---|---|---|")?;
        match &self.probe {
            Some(Ok(kind)) => self.row(f, ["Probe", &format!("`{kind:?}`")], facts::PROBE)?,
            Some(Err(error)) => self.row(f, ["Probe", &format!("Failed: {error}")], &[])?,
            None => {}
        }
        for (step, answer) in &self.answers {
            let (answer, facts) = match answer {
                Answer::Yes => ("Yes".into(), step.settles),
                Answer::No => ("**No**".into(), step.settles),
                Answer::Skipped => ("Skipped".into(), &[][..]),
                Answer::Fault(fault) => (format!("**Failed**: {fault}"), &[][..]),
            };
            self.row(f, [&step.to_string(), &answer], facts)?;
        }
        if let Some(fault) = &self.end_fault {
            self.row(f, ["Power off", &format!("**Failed**: {fault}")], &[])?;
        }
        Ok(())
    }
}
