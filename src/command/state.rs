//! The driver's record of the controller: what the user wants of it, and what it may lack.

use embedded_hal::digital::PinState;

use super::{
    model::{Context, Scanning, Setup, Supply},
    opcode::{DISPLAY_OFF, DISPLAY_ON, INVERSE},
    registers,
    unknown::UnknownCells,
    window::Window,
    wiring::Scan,
};
use crate::{
    Refusal,
    bus::interface::Interface,
    format::{
        Palette,
        sealed::{ColorDepth, Packing},
    },
    orientation::Orientation,
};

/// The reset supervisor on some boards holds RES# low for up to 280 ms after power-up, and the
/// grey and colour datasheets ask for 300 ms.
const STARTUP_MS: u16 = 300;

/// Slots, as in [`registers`], for a scroll area and a scroll set-up.
pub(super) const SCROLL_AREA_SLOT: usize = 4;
const SCROLL_SLOTS: usize = SCROLL_AREA_SLOT + 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Power {
    Unknown,
    Awake,
    Asleep,
}

/// What switches the panel supply, and the level that turns it on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    None,
    Pin(PinState),
    Gpio(u8, PinState),
}

/// What a repair sends next. See [`trust`](super::trust).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Repair {
    NotNeeded,
    Registers,
    /// The picture, and then the command that lights the panel.
    Picture,
}

// The small fields come first, where small cores reach them with short offsets.
#[repr(C)]
pub struct State<S: Setup> {
    pub(super) power: Power,
    pub(super) locked: bool,
    pub(super) scrolling: bool,
    /// The last of display on, off and dim that was asked for.
    pub(super) light: u8,
    /// Whether display off stands in for "all off".
    pub(super) blanked: bool,
    pub(super) orientation: Orientation,
    pub(super) start_line: u8,

    // Changes that were asked for, and wait to be sent.
    pub(super) geometry_due: bool,
    pub(super) start_line_due: bool,
    pub(super) light_due: bool,

    pub(super) repair: Repair,
    /// Set while a step is being sent. It stays set if the step fails or its future is dropped.
    pub(super) in_flight: bool,
    /// Whether `invalidate` was called since the last repair began.
    pub(super) invalidated: bool,
    /// Whether the last repair began because of a failure.
    pub(super) bus_failed: bool,
    /// Whether bytes may ever have run as commands.
    pub(super) may_have_strays: bool,
    /// How many commands of a restore the flushes with a budget have sent so far.
    pub(super) restored_commands: u8,
    pub(super) unknown: UnknownCells,
    /// How many unknown cells have been sent while the start line or the light waited.
    pub(super) resent_cells: u16,
    /// The last window of this call. The pointer is back at its start, so an equal range of the
    /// next window need not be sent.
    pub(super) address_window: Window,

    /// The data lines of the bus, and whether D/C travels as a ninth bit.
    pub(super) lines: u8,
    pub(super) nine_bit: bool,
    pub(super) switch: Switch,
    pub(super) supply: Supply,
    pub(super) brightness: u8,
    pub(super) startup_ms: u16,

    /// Whether the controller has ever had a scroll set-up, and whether it has a scroll area now.
    pub(super) scroll_was_set_up: bool,
    pub(super) has_scroll_area: bool,
    pub(super) scroll: [u8; SCROLL_SLOTS],
    pub(super) registers: S::Registers,
    pub(super) palette: Palette<S::Format>,
}

impl<S: Setup> State<S> {
    /// How many COM lines the glass is on, and how many are scanned.
    const GLASS_COMS: u8 = if S::ROWS_ARE_COMS {
        S::HEIGHT
    } else {
        S::WIDTH
    } as u8;
    const SCANNED_COMS: u8 = if S::GLASS.scans_every_com {
        S::MODEL.rows
    } else {
        Self::GLASS_COMS
    };

    pub const fn new<I: Interface>() -> Self {
        const {
            assert!(
                !matches!(S::Format::DEPTH, ColorDepth::Colors262k)
                    || I::LINES <= S::MODEL.most_lines_for_262k,
                "this controller has no `Rgb666` on so many data lines: use `Rgb565`"
            );
        }
        Self {
            power: Power::Unknown,
            locked: false,
            scrolling: false,
            light: DISPLAY_ON,
            blanked: false,
            orientation: Orientation::UPRIGHT,
            start_line: 0,
            geometry_due: false,
            start_line_due: false,
            light_due: false,
            repair: Repair::Registers,
            in_flight: false,
            invalidated: false,
            bus_failed: false,
            may_have_strays: false,
            restored_commands: 0,
            unknown: UnknownCells::NONE,
            resent_cells: 0,
            address_window: Window::EMPTY,
            lines: I::LINES,
            nine_bit: I::NINE_BIT,
            switch: Switch::None,
            supply: Supply::Usual,
            brightness: u8::MAX,
            startup_ms: STARTUP_MS,
            scroll_was_set_up: false,
            has_scroll_area: false,
            scroll: [0; SCROLL_SLOTS],
            registers: S::RATED,
            palette: bytemuck::zeroed(),
        }
    }

    /// The same record for `T`, which is the same glass in another pixel format.
    pub fn for_format<T: Setup<Registers = S::Registers>>(self) -> State<T> {
        State {
            power: self.power,
            locked: self.locked,
            scrolling: self.scrolling,
            light: self.light,
            blanked: self.blanked,
            orientation: self.orientation,
            start_line: self.start_line,
            geometry_due: self.geometry_due,
            start_line_due: self.start_line_due,
            light_due: self.light_due,
            repair: self.repair,
            in_flight: self.in_flight,
            invalidated: self.invalidated,
            bus_failed: self.bus_failed,
            may_have_strays: self.may_have_strays,
            restored_commands: self.restored_commands,
            lines: self.lines,
            nine_bit: self.nine_bit,
            switch: self.switch,
            supply: self.supply,
            brightness: self.brightness,
            startup_ms: self.startup_ms,
            scroll_was_set_up: self.scroll_was_set_up,
            has_scroll_area: self.has_scroll_area,
            scroll: self.scroll,
            registers: self.registers,
            unknown: UnknownCells::NONE,
            resent_cells: 0,
            address_window: Window::EMPTY,
            palette: bytemuck::zeroed(),
        }
    }

    pub fn set_switch(&mut self, switch: Switch) {
        self.switch = switch;
    }

    pub fn set_startup_ms(&mut self, milliseconds: u16) {
        self.startup_ms = milliseconds;
    }

    pub fn is_asleep(&self) -> bool {
        self.power == Power::Asleep
    }

    pub fn is_scrolling(&self) -> bool {
        self.scrolling
    }

    pub fn is_inverse(&self) -> bool {
        let index = const { registers::opcode_index(S::MODEL.opcodes, INVERSE) };
        self.registers.as_ref().get(index) == Some(&INVERSE)
    }

    pub fn require_started(&self) -> Result<(), Refusal> {
        match self.power {
            Power::Unknown => Err(Refusal::NotInitialized),
            Power::Awake | Power::Asleep => Ok(()),
        }
    }

    pub fn require_awake(&self) -> Result<(), Refusal> {
        self.require_started()?;
        if self.is_asleep() {
            return Err(Refusal::Asleep);
        }
        Ok(())
    }

    pub fn require_unlocked(&self) -> Result<(), Refusal> {
        self.require_awake()?;
        if self.locked {
            return Err(Refusal::Locked);
        }
        Ok(())
    }

    /// Refuses an access to RAM unless it is allowed now.
    pub fn require_still(&self) -> Result<(), Refusal> {
        self.require_unlocked()?;
        if self.scrolling {
            return Err(Refusal::Scrolling);
        }
        Ok(())
    }

    pub fn orientation(&self) -> Orientation {
        self.orientation
    }

    /// Turns or mirrors the picture. What the panel holds no longer counts.
    pub fn set_orientation(&mut self, orientation: Orientation) {
        if orientation.is_turned() != self.orientation.is_turned() {
            self.start_line = 0;
        }
        self.orientation = orientation;
        // The start line goes with the geometry, since there is no picture to wait for.
        (self.geometry_due, self.start_line_due) = (true, false);
        self.restored_commands = 0;
        self.forget_picture();
    }

    pub fn start_line(&self) -> u8 {
        self.start_line
    }

    /// Sets the start line, which is sent after the next pixels.
    pub fn set_start_line(&mut self, line: u8) {
        self.start_line_due |= line != self.start_line;
        self.start_line = line;
    }

    /// Moves the picture up by `rows`, fewer than RAM has, through the start line.
    pub fn advance_start_line(&mut self, rows: i32) {
        let line = (i32::from(self.start_line) + rows).rem_euclid(S::MODEL.rows.into());
        self.set_start_line(line as u8);
    }

    /// How many rows the start line lies below the top of its page. Only mono RAM has pages, so on
    /// the other controllers it is 0.
    pub fn roll(&self) -> u8 {
        self.start_line % S::Format::CELL_HEIGHT as u8
    }

    pub fn palette(&self) -> &Palette<S::Format> {
        &self.palette
    }

    /// Changes the colours that indices stand for, so the picture must be sent again.
    pub fn set_palette(&mut self, palette: Palette<S::Format>) {
        if bytemuck::bytes_of(&palette) != bytemuck::bytes_of(&self.palette) {
            self.palette = palette;
            self.forget_picture();
        }
    }

    /// The opcode that puts the panel on, off or dim as wanted.
    pub(super) fn light_opcode(&self) -> u8 {
        if self.blanked {
            DISPLAY_OFF
        } else {
            self.light
        }
    }

    pub(super) fn context(&self) -> Context<'_> {
        Context {
            registers: self.registers.as_ref(),
            rows: Self::SCANNED_COMS,
            start_line: self.start_line,
            scroll_rows: match self.scroll {
                [0, ..] => S::MODEL.rows,
                [_, _, _, rows, ..] => rows,
            },
            supply: self.supply,
            display_on: self.light_opcode() != DISPLAY_OFF,
        }
    }

    /// Whether the controller exchanges x and y.
    pub(super) fn is_column_major(&self) -> bool {
        S::TURNS && self.orientation.is_turned()
    }

    /// Whether the orientation flips the picture along the segments, and along the COM lines.
    fn flips(&self) -> (bool, bool) {
        let (columns, rows) = (
            self.orientation.flips_columns(),
            self.orientation.flips_rows(),
        );
        if S::ROWS_ARE_COMS {
            (columns, rows)
        } else {
            (rows, columns)
        }
    }

    pub fn scanning(&self) -> Scanning {
        let (glass, (flips_segments, flips_coms)) = (S::GLASS, self.flips());
        let coms_reversed = (glass.rows == Scan::Reversed) ^ flips_coms;
        Scanning {
            segments_reversed: (glass.columns == Scan::Reversed) ^ flips_segments,
            coms_reversed,
            column_major: self.is_column_major(),
            coms: Self::SCANNED_COMS,
            // Reversing mirrors about the multiplex ratio, so the offset changes sign.
            com_offset: match (glass.scans_every_com, coms_reversed) {
                (true, _) => 0,
                (false, true) => glass.first_com,
                (false, false) => const { (S::MODEL.rows - S::GLASS.first_com) % S::MODEL.rows },
            },
            com_layout: glass.com_layout,
            dual_com: glass.dual_com,
            color_order: glass.color_order,
            depth: S::Format::DEPTH,
        }
    }

    /// The pixels of RAM that lie left of the picture, and above it.
    pub(super) fn margins(&self) -> (usize, usize) {
        let (glass, (flips_segments, flips_coms)) = (S::GLASS, self.flips());
        let (ram, picture) = match S::ROWS_ARE_COMS {
            true => (S::MODEL.columns, S::WIDTH),
            false => (S::MODEL.rows.into(), S::HEIGHT),
        };
        let upright = usize::from(glass.column_offset);
        let segments = if flips_segments {
            ram - picture - upright
        } else {
            upright
        };
        let coms = match (
            glass.scans_every_com,
            (glass.rows == Scan::Reversed) ^ flips_coms,
        ) {
            (false, _) => 0,
            (true, false) => glass.first_com,
            (true, true) => S::MODEL.rows - Self::GLASS_COMS - glass.first_com,
        };
        if S::ROWS_ARE_COMS {
            (segments, coms.into())
        } else {
            (coms.into(), segments)
        }
    }
}
