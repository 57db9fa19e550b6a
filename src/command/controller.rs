//! The questions that the core asks of a controller.

use super::{
    encoded::{Encoded, within},
    opcode::Opcode,
    output::Output,
    queue::Queue,
    scroll::Motion,
    wiring::{ColorOrder, ComLayout, Wiring},
};
use crate::{
    Refusal,
    bus::Dc,
    format::{Format, sealed::ColorDepth},
};

/// Takes whole commands: an opcode and its arguments.
pub trait Sink: FnMut(&[u8]) {}

impl<F: FnMut(&[u8])> Sink for F {}

/// How RAM is to be addressed and scanned, for a glass in one orientation.
#[derive(Clone, Copy, Debug)]
pub struct Scanning {
    pub columns_reversed: bool,
    pub rows_reversed: bool,
    /// Whether the RAM pointer moves down a column first.
    pub column_major: bool,
    pub rows: u8,
    pub row_offset: u8,
    pub com_layout: ComLayout,
    pub color_order: ColorOrder,
    pub depth: ColorDepth,
}

/// The waits of the power sequences.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// From logic power to the first command.
    pub startup_ms: u16,
    /// How long RES# is held low.
    pub reset_us: u32,
    /// From [`Chip::PREPARE`] and [`Chip::regulator`] to the next access to RAM.
    pub settle_us: u32,
    /// From display off to panel supply off.
    pub discharge_us: u32,
}

/// What a controller needs to know to judge a command.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    pub registers: &'a [u8],
    pub rows: u8,
    pub start_line: u8,
    /// The rows of the vertical scroll area.
    pub scroll_rows: u8,
    pub external_supply: bool,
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

/// What a controller's module tells the core.
pub trait Chip: Sized + 'static {
    /// RAM, in pixels.
    const COLUMNS: u8;
    const ROWS: u8;
    /// The level of D/C for arguments.
    const ARGUMENTS: Dc;
    const OPCODES: &'static [Opcode];
    const NOP: u8;
    /// How many NOPs are sure to end a command that broke off.
    const FLUSHING_NOPS: usize;
    /// The opcodes that set the column and row range, and start a write or read.
    const SET_COLUMNS: u8;
    const SET_ROWS: u8;
    const WRITE_RAM: Option<u8> = None;
    const READ_RAM: Option<u8> = None;
    /// Whether the controller can exchange x and y by itself.
    const TURNS: bool = false;
    const SWAPS_COM_SIDES: bool = false;
    const GPIO_PINS: u8 = 0;
    const TIMING: Timing;
    /// The longest that the controller draws by itself.
    const LONGEST_DRAWING_US: u32 = 0;
    /// Lifts every lock and stops scrolling, without disturbing a healthy picture.
    const PREPARE: &'static [&'static [u8]];
    const START_SCROLL: u8;
    const STOP_SCROLL: u8;
    /// Undoes a scroll area. It may disturb the picture, and [`Self::scan`] must follow it.
    const RESET_SCROLL_AREA: &'static [&'static [u8]] = &[];
    /// Whether the controller makes the panel supply itself.
    const PUMPS: bool = false;
    /// Whether RAM is known to outlast [`Self::save_power`].
    const KEEPS_RAM_ASLEEP: bool = true;
    /// Without it, display off stands in for [`Output::AllOff`].
    const HAS_ALL_OFF: bool = true;

    /// An image of the settings: see [`registers`](super::registers).
    type Registers: Copy + AsRef<[u8]> + AsMut<[u8]> + Send + Sync + 'static;

    /// Turns on the logic regulator, and says how many data lines the bus has.
    fn regulator(_lines: u8, _out: &mut Queue<Self>) {}

    /// Turns off the pump or regulator.
    fn save_power(_lines: u8, _out: &mut Queue<Self>) {}

    fn scan(scanning: &Scanning, out: &mut Queue<Self>);

    fn start_line(line: u8, out: &mut Queue<Self>) {
        out.push(&[0xA1, line]);
    }

    fn output(output: Output, out: &mut impl Sink);

    fn clock(oscillator: u8, divider: u16) -> Encoded;

    /// Scales the panel's `rated` settings to `level`, where 255 is all of them.
    fn brightness(rated: &Context<'_>, level: u8, out: &mut impl Sink);

    /// Sets up `motion`, or refuses it before giving `out` anything.
    fn scroll(motion: &Motion, out: &mut impl Sink) -> Result<(), Refusal>;

    /// Refuses a command that is wrong for this panel or these settings.
    fn check(_command: &[u8], _context: &Context<'_>) -> Result<(), Refusal> {
        Ok(())
    }

    /// How long the controller is busy after `command`.
    fn busy_us(_command: &[u8]) -> u32 {
        0
    }
}

/// A glass on its controller, as the core sees a panel.
pub trait Setup {
    type Chip: Chip;
    type Format: Format;
    const WIDTH: u8;
    const HEIGHT: u8;
    const GLASS: Wiring;
    const RATED: <Self::Chip as Chip>::Registers;
}
