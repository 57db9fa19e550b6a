//! What a chip and a panel tell the core.

use core::ops::RangeInclusive;

use super::{
    encoded::within,
    opcode::{self, Effect, Opcode},
    output::Output,
    queue::Queue,
    scroll::Motion,
    wiring::{ColorOrder, ComLayout, Wiring},
};
use crate::{
    Refusal,
    bus::Dc,
    format::{
        Format,
        sealed::{ColorDepth, Packing},
    },
};

/// A controller, as the core sees it.
pub trait Chip: Sized + 'static {
    const MODEL: &'static Model;

    /// An image of the settings: see [`registers`](super::registers).
    type Registers: Copy + AsRef<[u8]> + AsMut<[u8]> + Send + Sync + 'static;
}

/// A controller's facts, and the functions that write its commands to a [`Queue`].
///
/// A chip starts from its family's model, or from [`Model::BASE`], and states only what
/// differs. Models are constants, so firmware holds only the functions that it calls.
#[derive(Clone, Copy)]
pub struct Model {
    /// RAM, in pixels.
    pub columns: usize,
    pub rows: u8,
    /// How many pixels of a row share one column address.
    pub column_pixels: usize,
    pub axes: Axes,
    pub addressing: AddressCommands,
    /// The opcodes that start a write to RAM and a read from it, if there are any.
    pub write_ram: Option<u8>,
    pub read_ram: Option<u8>,
    pub com_layouts: &'static [ComLayout],
    pub has_dual_com: bool,
    /// The most data lines on which pixels of three 6-bit fields have a layout.
    pub most_lines_for_262k: u8,

    /// The level of D/C for arguments.
    pub arguments: Dc,
    pub opcodes: &'static [Opcode],
    /// An opcode that does nothing. It pads 3-wire SPI to whole bytes.
    pub nop: u8,
    /// The same, but it also does the least harm as the missing argument of another command.
    pub filler: u8,
    /// How many fillers are sure to end a command that broke off.
    pub fillers_to_end_command: u8,
    /// How many fillers may each complete a command of the accelerator, which then draws.
    pub fillers_to_end_drawing: u8,
    pub trailers: &'static [Trailer],
    /// Refuses a command that is wrong for this panel or these settings.
    pub check: fn(&[u8], &Context<'_>) -> Result<(), Refusal>,
    /// How long the controller is busy after a command.
    pub busy_us: fn(&[u8]) -> u32,

    pub timing: Timing,
    /// Turns on the logic regulator. It is given the bus's data lines.
    pub regulator_on: fn(u8, &mut Queue),
    /// Turns off the pump or regulator. It is given the bus's data lines.
    pub save_power: fn(u8, &mut Queue),

    pub scan: fn(&Scanning, &mut Queue),
    pub start_line: fn(u8, &mut Queue),
    /// Whether a setting may only be sent in the dark, and every lit panel has it.
    pub is_implied_by_light: fn(&[u8]) -> bool,
    pub output: fn(Output, &mut Queue),
    /// Whether the controller has a command for [`Output::AllOff`]. If not, display off is used.
    pub has_all_off: bool,
    /// Takes an oscillator setting and a divider.
    pub clock: fn(u8, u16, &mut Queue) -> Result<(), Refusal>,
    /// Scales the panel's rated settings to a level, where 255 is all of them.
    pub brightness: fn(&[u8], Supply, u8, &mut Queue),
    pub scrolling: Option<Scrolling>,

    // The hooks of the `Has…` traits. Only `controller!` sets them: see its `Capability`.
    pub dim_mode: fn(&[u8], u8, &mut Queue),
    pub gpio_opcode: u8,
    pub gpio_pins: u8,
    pub unlock: fn(&mut Queue),
    pub pump_off: Option<&'static [u8]>,
}

impl Model {
    /// What most controllers have in common. It has no RAM and no commands.
    pub const BASE: Self = Self {
        columns: 0,
        rows: 0,
        column_pixels: 1,
        axes: Axes::Fixed,
        addressing: AddressCommands::Windows {
            columns: 0x15,
            rows: 0x75,
        },
        write_ram: None,
        read_ram: None,
        com_layouts: ComLayout::FIXED_SIDES,
        has_dual_com: false,
        most_lines_for_262k: 18,
        arguments: Dc::Command,
        opcodes: &[],
        nop: 0xE3,
        filler: 0xE3,
        fillers_to_end_command: 1,
        fillers_to_end_drawing: 0,
        trailers: &[],
        check: |_, _| Ok(()),
        busy_us: |_| 0,
        timing: Timing::BASE,
        unlock: |_| {},
        regulator_on: |_, _| {},
        save_power: |_, _| {},
        pump_off: None,
        gpio_opcode: opcode::GPIO,
        gpio_pins: 0,
        scan: |_, _| {},
        start_line: |line, out| out.push(&[0xA1, line]),
        is_implied_by_light: |_| false,
        output: |_, _| {},
        has_all_off: true,
        clock: |_, _, _| Ok(()),
        brightness: |_, _, _, _| {},
        dim_mode: |_, _, _| {},
        scrolling: None,
    };

    pub const fn stop_scroll_opcode(&self) -> Option<u8> {
        match self.scrolling {
            Some(scrolling) => Some(scrolling.stop),
            None => None,
        }
    }

    pub const fn reset_scroll_area(&self) -> fn(&mut Queue) {
        match self.scrolling {
            Some(scrolling) => scrolling.reset_area,
            None => |_| {},
        }
    }

    pub const fn has_setting_with_trailer(&self) -> bool {
        let mut trailers = self.trailers;
        while let [trailer, later @ ..] = trailers {
            if let Some(Opcode {
                effect: Effect::Setting,
                ..
            }) = opcode::find(self.opcodes, *trailer.after.start())
            {
                return true;
            }
            trailers = later;
        }
        false
    }
}

/// An opcode that must follow certain commands.
pub struct Trailer {
    pub after: RangeInclusive<u8>,
    pub opcode: u8,
}

/// How RAM's axes lie on the controller's pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axes {
    /// Columns are segments, and rows are COM lines.
    Fixed,
    /// The same, and the pointer can move down a column first, which turns the picture.
    Turnable,
    /// Columns are COM lines, and rows are segments. So the start line cannot move rows.
    Exchanged,
}

/// How the controller is told where pixels go.
#[derive(Clone, Copy)]
pub enum AddressCommands {
    /// These two opcodes each take a first and a last address.
    Windows { columns: u8, rows: u8 },
    /// Three bytes move the pointer to a column and a page, and it never leaves that page.
    Pages(fn(u8, u8, &mut Queue)),
}

/// The waits of the power sequences.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// From [`Model::regulator_on`] to the next access to RAM.
    pub settle_us: u32,
    /// From pump on to display on: what the datasheet demands, and what `init` and `wake` give it.
    pub pump_us: u32,
    pub pump_start_us: u32,
    /// From display on to the next command, where that starts the pump.
    pub lit_us: u32,
    /// From display off to panel supply off.
    pub discharge_us: u32,
    /// The longest that the controller draws by itself.
    pub longest_drawing_us: u32,
}

impl Timing {
    pub const BASE: Self = Self {
        settle_us: 0,
        pump_us: 0,
        pump_start_us: 0,
        lit_us: 0,
        discharge_us: 0,
        longest_drawing_us: 0,
    };
}

/// The commands of scrolling that the controller keeps up by itself.
#[derive(Clone, Copy)]
pub struct Scrolling {
    pub start: u8,
    pub stop: u8,
    /// Sets up a motion, or refuses it.
    pub set_up: fn(&Motion, &mut Queue) -> Result<(), Refusal>,
    /// Makes the scroll area all of RAM. It may change the geometry, which is set next.
    pub reset_area: fn(&mut Queue),
}

/// Where the panel's high voltage comes from, on a controller with a charge pump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Supply {
    Usual,
    External,
}

/// How RAM is to be addressed and scanned, for a glass in one orientation.
#[derive(Clone, Copy, Debug)]
pub struct Scanning {
    pub segments_reversed: bool,
    pub coms_reversed: bool,
    /// Whether the RAM pointer moves down a column first.
    pub column_major: bool,
    /// How many COM lines are scanned, and their shift.
    pub coms: u8,
    pub com_offset: u8,
    pub com_layout: ComLayout,
    pub dual_com: bool,
    pub color_order: ColorOrder,
    pub depth: ColorDepth,
}

/// What a controller needs to know to judge a command.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    pub registers: &'a [u8],
    /// How many COM lines are scanned.
    pub rows: u8,
    pub start_line: u8,
    /// The rows of the vertical scroll area.
    pub scroll_rows: u8,
    pub supply: Supply,
    pub display_on: bool,
}

impl Context<'_> {
    pub fn check_scroll_area(&self, fixed_rows: u8, rows: u8) -> Result<(), Refusal> {
        within("the fixed rows", fixed_rows, 0, self.rows - 1)?;
        within(
            "the rows of the scroll area",
            rows,
            1,
            self.rows - fixed_rows,
        )
    }

    pub fn check_row_step(&self, rows: u8) -> Result<(), Refusal> {
        // After reset the area is all of RAM.
        if rows > 0 && self.scroll_rows > self.rows {
            return Err(Refusal::Unsupported(
                "the vertical scroll area reaches beyond the panel: send `ScrollArea` first",
            ));
        }
        let most = self.scroll_rows.saturating_sub(1);
        within("the rows of a scroll step", rows, 0, most)
    }
}

/// A glass on its controller, as the core sees a panel.
pub trait Setup: 'static {
    type Format: Format;
    type Registers: Copy + AsRef<[u8]> + AsMut<[u8]>;
    const MODEL: &'static Model;
    /// The upright size, in pixels.
    const WIDTH: usize;
    const HEIGHT: usize;
    const GLASS: Wiring;
    /// The settings that the glass is rated for.
    const RATED: Self::Registers;

    /// How many cells the picture has.
    const CELLS: usize =
        Self::WIDTH / Self::Format::CELL_WIDTH * Self::HEIGHT.div_ceil(Self::Format::CELL_HEIGHT);
    /// How many columns of RAM a cell fills, and how many the picture's width does.
    const CELL_COLUMNS: usize = Self::Format::CELL_WIDTH * Self::Format::PIXEL_SEGMENTS;
    const GLASS_COLUMNS: usize = Self::WIDTH * Self::Format::PIXEL_SEGMENTS;
    /// A window starts and ends on a multiple of this many cells, which share a column address.
    const COLUMN_CELLS: usize = Self::MODEL.column_pixels.div_ceil(Self::CELL_COLUMNS);
    /// Whether the controller can exchange x and y by itself.
    const TURNS: bool = matches!(Self::MODEL.axes, Axes::Turnable);
    /// Whether the picture's rows are COM lines, so that the start line moves them.
    const ROWS_ARE_COMS: bool = !matches!(Self::MODEL.axes, Axes::Exchanged);
    /// Whether each row of cells needs its own address.
    const PAGED: bool = matches!(Self::MODEL.addressing, AddressCommands::Pages(_));
}
