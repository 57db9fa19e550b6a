//! The driver's record of the controller: what the user wants of it, and what it may lack.

use super::{
    auto_scroll::AutoScroll,
    geometry::Geometry,
    light::Light,
    model::{Context, Setup},
    opcode::INVERSE,
    power::Power,
    registers,
    repair::{Repair, Stale},
    start_line::StartLine,
    window::Window,
};
use crate::{
    Refusal,
    bus::interface::Interface,
    format::{
        Palette,
        sealed::{ColorDepth, Packing},
    },
};

/// What the commands must know of the bus.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wires {
    pub data_lines: u8,
    /// Whether D/C travels as a ninth bit.
    pub nine_bit: bool,
}

// The small fields come first, where small cores reach them with short offsets.
#[repr(C)]
pub struct State<P: Setup> {
    pub repair: Repair,
    pub(super) light: Light,
    pub(super) locked: bool,
    pub start_line: StartLine,
    pub power: Power,
    /// The last window of this call. The pointer is back at its start, so an equal range of the
    /// next window need not be sent.
    pub(super) address_window: Window,
    pub(super) geometry: Geometry,
    pub(super) wires: Wires,
    pub(super) brightness: u8,
    pub auto_scroll: AutoScroll,
    pub(super) registers: P::Registers,
    pub(super) palette: Palette<P::Format>,
}

impl<P: Setup> State<P> {
    pub const fn new<I: Interface>() -> Self {
        const {
            assert!(
                !matches!(P::Format::DEPTH, ColorDepth::Colors262k)
                    || I::LINES <= P::MODEL.most_lines_for_262k,
                "this controller has no `Rgb666` on so many data lines: use `Rgb565`"
            );
        }
        Self {
            repair: Repair::new(),
            light: Light::ON,
            locked: false,
            start_line: StartLine::at(0),
            power: Power::new(),
            address_window: Window::EMPTY,
            geometry: Geometry::upright(P::GLASS.column_offset),
            wires: Wires {
                data_lines: I::LINES,
                nine_bit: I::NINE_BIT,
            },
            brightness: u8::MAX,
            auto_scroll: AutoScroll::NONE,
            registers: P::RATED,
            palette: bytemuck::zeroed(),
        }
    }

    /// The same record for `Q`, which is the same glass in another pixel format.
    pub fn for_format<Q: Setup<Registers = P::Registers>>(self) -> State<Q> {
        State {
            repair: self.repair,
            light: self.light,
            locked: self.locked,
            start_line: self.start_line,
            power: self.power,
            address_window: self.address_window,
            geometry: self.geometry,
            wires: self.wires,
            brightness: self.brightness,
            auto_scroll: self.auto_scroll,
            registers: self.registers,
            palette: bytemuck::zeroed(),
        }
    }

    pub fn is_inverse(&self) -> bool {
        let index = const { registers::opcode_index(P::MODEL.opcodes, INVERSE) };
        self.registers.as_ref().get(index) == Some(&INVERSE)
    }

    pub fn require_unlocked(&self) -> Result<(), Refusal> {
        self.power.require_awake()?;
        if self.locked {
            return Err(Refusal::Locked);
        }
        Ok(())
    }

    /// Refuses an access to RAM unless it is allowed now.
    pub fn require_still(&self) -> Result<(), Refusal> {
        self.require_unlocked()?;
        if self.auto_scroll.is_running() {
            return Err(Refusal::Scrolling);
        }
        Ok(())
    }

    /// The panel may hold anything, though its registers are right.
    pub fn lose_picture(&mut self) {
        self.repair.lose_picture(P::CELLS);
    }

    /// Whether a flush has more to send than the frame's marks.
    pub fn is_behind(&self) -> bool {
        self.repair.is_needed()
            || self.repair.stale() != Stale::Nothing
            || self.repair.lost_cells() > 0
            || self.start_line.has_unwritten()
            || self.must_finish_picture()
    }

    pub fn palette(&self) -> &Palette<P::Format> {
        &self.palette
    }

    /// Changes the colours that indices stand for, so the picture must be sent again.
    pub fn set_palette(&mut self, palette: Palette<P::Format>) {
        if bytemuck::bytes_of(&palette) != bytemuck::bytes_of(&self.palette) {
            self.palette = palette;
            self.lose_picture();
        }
    }

    pub(super) fn context(&self) -> Context<'_> {
        Context {
            registers: self.registers.as_ref(),
            rows: Self::SCANNED_COMS,
            start_line: self.start_line.line(),
            scroll_rows: self.auto_scroll.area_rows().unwrap_or(P::MODEL.rows),
            supply: self.power.supply(),
            display_on: self.light.is_on(),
        }
    }
}
