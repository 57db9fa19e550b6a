//! Violations in groups, and how much each group matters.

use std::{
    collections::HashMap,
    fmt,
    mem::{Discriminant, discriminant},
    time::Duration,
};

use crate::{
    Chip, Sim, Timing, Violation,
    device::{Core, Levels},
};

/// What a violation can damage. The worst sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Harm {
    /// The hardware.
    Panel,
    /// What the glass shows.
    Picture,
    /// Nothing that is known. Most of these are sent by drivers in wide use.
    None,
}

/// Every violation of one rule by one command.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The first of them.
    pub violation: Violation,
    /// When that came.
    pub first: Duration,
    /// How many there were.
    pub count: usize,
    /// What they can damage.
    pub harm: Harm,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (violation, first) = (&self.violation, Seconds(self.first));
        match self.count {
            1 => write!(f, "{violation} (once, at {first})"),
            count => write!(f, "{violation} ({count} times, first at {first})"),
        }
    }
}

/// A time to the microsecond, as analysers show it.
pub(crate) struct Seconds(pub Duration);

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{:06} s", self.0.as_secs(), self.0.subsec_micros())
    }
}

impl Sim {
    /// The [`violations`](Self::violations) in groups, with the most harmful
    /// first and then in order of time.
    ///
    /// A fault that has passed, such as noise that was then drawn over, counts
    /// as harmless.
    pub fn findings(&self) -> Vec<Finding> {
        let core = &self.board().device.core;
        let finding = |tally: &Tally| Finding {
            violation: tally.violation.clone(),
            first: Duration::from_nanos(tally.first),
            count: tally.count,
            harm: harm(&tally.violation, core),
        };
        let mut tallies: Vec<_> = core.violations.tallies.0.values().collect();
        tallies.sort_by_key(|tally| (tally.first, tally.order));
        let mut findings: Vec<_> = tallies.into_iter().map(finding).collect();
        findings.sort_by_key(|finding| finding.harm);
        findings
    }
}

struct Tally {
    violation: Violation,
    first: u64,
    /// Its place among those that came at the same time.
    order: usize,
    count: usize,
}

/// The rule, and the opcode or the row of the timing table.
type Key = (Discriminant<Violation>, Option<u8>, Option<Timing>);

#[derive(Default)]
pub(crate) struct Tallies(HashMap<Key, Tally>);

impl Tallies {
    pub fn add(&mut self, violation: &Violation, now: u64) {
        let (opcode, timing) = match *violation {
            Violation::UnknownOpcode { opcode }
            | Violation::ForbiddenValue { opcode, .. }
            | Violation::CommandCutShort { opcode }
            | Violation::DataInsideCommand { opcode }
            | Violation::LockedCommand { opcode }
            | Violation::CommandTooEarly { opcode, .. }
            | Violation::CommandWhileDisplayOn { opcode } => (Some(opcode), None),
            // Page and column commands carry their value in the opcode.
            Violation::WrongAddressingMode { opcode } => (Some(is_window(opcode).into()), None),
            Violation::Timing { timing, .. } => (None, Some(timing)),
            _ => (None, None),
        };
        let order = self.0.len();
        let entry = self.0.entry((discriminant(violation), opcode, timing));
        let tally = entry.or_insert_with(|| Tally {
            violation: violation.clone(),
            first: now,
            order,
            count: 0,
        });
        tally.count += 1;
        // A slow first clock must not hide a much faster one.
        if let Violation::Timing { actual, .. } = violation
            && matches!(tally.violation, Violation::Timing { actual: worst, .. } if *actual < worst)
        {
            tally.violation = violation.clone();
        }
    }

    pub fn retain(&mut self, keep: impl Fn(&Violation) -> bool) {
        self.0.retain(|_, tally| keep(&tally.violation));
    }
}

fn is_window(opcode: u8) -> bool {
    matches!(opcode, 0x21 | 0x22)
}

fn harm(violation: &Violation, core: &Core) -> Harm {
    let chip = core.glass.chip;
    let is_harmless = match *violation {
        Violation::OtpWrite
        | Violation::PumpOnExternalSupply
        | Violation::SupplyOffWhileDisplayOn
        | Violation::SupplyTooEarly
        | Violation::CommandWhileDisplayOn { .. }
        | Violation::BusDirection => return Harm::Panel,
        Violation::EmptyWrite | Violation::UndefinedRead | Violation::OutOfSequence { .. } => true,
        Violation::UnknownOpcode { opcode } => is_usual_stray(chip, opcode),
        Violation::ForbiddenValue { opcode: 0xFD, .. } => !core.state.locked,
        Violation::ForbiddenValue { opcode, .. } => is_drive_setting(chip, opcode),
        Violation::WrongAddressingMode { opcode } => !is_window(opcode),
        Violation::CommandTooEarly { opcode, .. } => matches!(opcode, 0xAC | 0xAF),
        Violation::UnwrittenRamShown => !core.shows_noise() || core.violations.is_cut_off,
        Violation::DisplayOnWithoutSupply => core.state.lit || !core.state.display_on,
        // An 8 MHz Arduino on a 4 MHz chip, or 800 kHz on I2C.
        Violation::Timing {
            timing: Timing::Cycle,
            actual,
            minimum,
        } => actual * 21 >= minimum * 10,
        _ => false,
    };
    if is_harmless {
        Harm::None
    } else {
        Harm::Picture
    }
}

/// Opcodes of a related chip that working drivers send to this one.
pub(crate) fn is_usual_stray(chip: Chip, opcode: u8) -> bool {
    match chip {
        Chip::Sh1106 | Chip::Sh1107 => matches!(opcode, 0x20 | 0x2E | 0x8D | 0xDA),
        Chip::Ssd1309 => opcode == 0x8D,
        Chip::Ssd1331 => matches!(opcode, 0x00 | 0x12 | 0x31 | 0x5C),
        _ => false,
    }
}

/// Commands that set voltages, currents and times, and move no pixel.
fn is_drive_setting(chip: Chip, opcode: u8) -> bool {
    match chip.spec().levels {
        Levels::Mono => matches!(opcode, 0x81 | 0xD5 | 0xD9 | 0xDB),
        Levels::Grey | Levels::Color => matches!(
            opcode,
            0x81..=0x8C | 0xAF..=0xB4 | 0xB6 | 0xB8 | 0xBB..=0xBE | 0xC1 | 0xC7 | 0xD1 | 0xD5
        ),
    }
}
