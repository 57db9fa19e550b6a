//! What the driver knows of the controller, and what it wants of it.

use embedded_hal::digital::PinState;

use super::{
    controller::{Chip, Context, Scanning, Setup},
    opcode::{DISPLAY_OFF, DISPLAY_ON},
    window::Held,
    wiring::Scan,
};
use crate::{Refusal, format::sealed::Packing, orientation::Orientation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Power {
    Unknown,
    Awake,
    Asleep,
}

/// How much of the controller may differ from the state. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stale {
    Nothing,
    StartLine,
    Layout,
    Registers,
}

/// What switches the panel supply, and the level that turns it on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    None,
    Pin(PinState),
    Gpio(u8, PinState),
}

/// Slots, as in [`registers`](super::registers), for a scroll area and then a scroll set-up.
pub const SCROLL_AREA_SLOT: usize = 4;
const SCROLL_SLOTS: usize = SCROLL_AREA_SLOT + 9;

pub struct State<S: Setup> {
    pub power: Power,
    pub stale: Stale,
    /// Whether a step broke off, perhaps inside a command.
    pub interrupted: bool,
    pub locked: bool,
    pub scrolling: bool,
    /// The last of display on, off and dim that was asked for.
    pub light: u8,
    /// Whether display off stands in for "all off".
    pub blanked: bool,
    pub orientation: Orientation,
    pub start_line: u8,
    pub held: Held,
    pub switch: Switch,
    pub external_supply: bool,
    /// The data lines of the bus.
    pub lines: u8,
    pub startup_ms: u16,
    pub scroll: [u8; SCROLL_SLOTS],
    pub registers: <S::Chip as Chip>::Registers,
}

impl<S: Setup> State<S> {
    pub const fn new(lines: u8) -> Self {
        Self {
            power: Power::Unknown,
            stale: Stale::Registers,
            interrupted: true,
            locked: false,
            scrolling: false,
            light: DISPLAY_ON,
            blanked: false,
            orientation: Orientation::UPRIGHT,
            start_line: 0,
            held: Held::UNKNOWN,
            switch: Switch::None,
            external_supply: false,
            lines,
            startup_ms: S::Chip::TIMING.startup_ms,
            scroll: [0; SCROLL_SLOTS],
            registers: S::RATED,
        }
    }

    pub fn require_started(&self) -> Result<(), Refusal> {
        match self.power {
            Power::Unknown => Err(Refusal::NotInitialized),
            Power::Awake | Power::Asleep => Ok(()),
        }
    }

    pub fn require_awake(&self) -> Result<(), Refusal> {
        self.require_started()?;
        match self.power {
            Power::Asleep => Err(Refusal::Asleep),
            Power::Awake | Power::Unknown => Ok(()),
        }
    }

    pub fn require_unlocked(&self) -> Result<(), Refusal> {
        self.require_awake()?;
        if self.locked {
            return Err(Refusal::Locked);
        }
        Ok(())
    }

    /// Whether RAM may be accessed.
    pub fn require_still(&self) -> Result<(), Refusal> {
        self.require_unlocked()?;
        if self.scrolling {
            return Err(Refusal::Scrolling);
        }
        Ok(())
    }

    pub fn doubt(&mut self, stale: Stale) {
        self.stale = self.stale.max(stale);
    }

    /// The opcode that puts the panel on, off or dim as wanted.
    pub fn light_opcode(&self) -> u8 {
        if self.blanked {
            DISPLAY_OFF
        } else {
            self.light
        }
    }

    pub fn context(&self) -> Context<'_> {
        Context {
            registers: self.registers.as_ref(),
            rows: S::HEIGHT,
            start_line: self.start_line,
            scroll_rows: match self.scroll {
                [0, ..] => S::Chip::ROWS,
                [_, _, _, rows, ..] => rows,
            },
            external_supply: self.external_supply,
        }
    }

    /// Whether the controller exchanges x and y.
    pub fn column_major(&self) -> bool {
        S::Chip::TURNS && self.orientation.is_turned()
    }

    pub fn scanning(&self) -> Scanning {
        let glass = S::GLASS;
        let rows_reversed = (glass.rows == Scan::Reversed) ^ self.orientation.flips_rows();
        Scanning {
            columns_reversed: (glass.columns == Scan::Reversed) ^ self.orientation.flips_columns(),
            rows_reversed,
            column_major: self.column_major(),
            rows: S::HEIGHT,
            // Reversing mirrors about the multiplex ratio, so the offset changes sign.
            row_offset: if rows_reversed {
                glass.first_com
            } else {
                (S::Chip::ROWS - glass.first_com) % S::Chip::ROWS
            },
            com_layout: glass.com_layout,
            color_order: glass.color_order,
            depth: S::Format::DEPTH,
        }
    }

    /// The pixel columns of RAM before the picture's first.
    pub fn column_offset(&self) -> u8 {
        let upright = S::GLASS.column_offset as u8;
        if self.orientation.flips_columns() {
            S::Chip::COLUMNS - S::WIDTH - upright
        } else {
            upright
        }
    }

    /// Moves the picture up by `rows`, fewer than RAM has, through the start line.
    pub fn advance_start_line(&mut self, rows: i32) {
        let line = (i32::from(self.start_line) + rows).rem_euclid(S::Chip::ROWS.into());
        self.start_line = line as u8;
        self.doubt(Stale::StartLine);
    }
}
