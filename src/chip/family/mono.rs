//! What all mono controllers share.

use crate::command::{
    encoded::{linear_clock, narrow},
    model::{Model, Scanning},
    opcode::{Effect, Opcode, one, range},
    output::Output,
    queue::Queue,
};

pub const CONTRAST: u8 = 0x81;
pub const PHASES: u8 = 0xD9;
pub const VCOMH: u8 = 0xDB;
pub const NOP: u8 = 0xE3;

pub const OPCODES: &[Opcode] = &[
    one(CONTRAST, 1, Effect::Setting),
    range(0xA0, 0xA1, 0, Effect::Geometry),
    range(0xA4, 0xA5, 0, Effect::Setting),
    range(0xA6, 0xA7, 0, Effect::Setting),
    one(0xA8, 1, Effect::Geometry),
    range(0xAE, 0xAF, 0, Effect::Light),
    one(0xD3, 1, Effect::Geometry),
    one(0xD5, 1, Effect::Setting),
    one(PHASES, 1, Effect::Setting),
    one(VCOMH, 1, Effect::Setting),
    one(NOP, 0, Effect::Nothing),
];

pub const MODEL: Model = Model {
    start_line: |line, out| out.push(&[0x40 | line]),
    output: |output, out| {
        out.push(&[0xA4 | u8::from(output == Output::AllOn)]);
        out.push(&[0xA6 | u8::from(output == Output::Inverse)]);
    },
    has_all_off: false,
    clock: |oscillator, divider, out| {
        out.push_checked(&linear_clock(0xD5, oscillator, narrow(divider)))
    },
    ..Model::BASE
};

/// What a mono controller reports on a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// Whether the display is on.
    pub const fn is_on(self) -> bool {
        const DISPLAY_IS_OFF: u8 = 0x40;
        self.0 & DISPLAY_IS_OFF == 0
    }

    /// The whole byte. The other bits differ between controllers, or are reserved.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

/// 0xDA. The SH1107 lacks it.
pub const fn com_pins(layout: crate::panel::ComLayout) -> [u8; 2] {
    [0xDA, (layout as u8) << 4 | 0x02]
}

/// Sets which COM lines are scanned.
pub fn push_coms(scanning: &Scanning, out: &mut Queue) {
    out.push(&[0xA8, scanning.coms - 1]);
    out.push(&[0xD3, scanning.com_offset]);
}

/// Sets which way both axes run.
pub fn push_directions(scanning: &Scanning, out: &mut Queue) {
    out.push(&[0xA0 | u8::from(scanning.segments_reversed)]);
    out.push(&[0xC0 | u8::from(scanning.coms_reversed) << 3]);
}

/// The family's group of commands.
macro_rules! commands {
    (() $($chip:tt)*) => {
        $crate::chip::family::commands! {
            $($chip)*
            variants {
                /// 0xA4, 0xA5: lights every pixel, whatever RAM holds.
                AllOn($crate::chip::Toggle),
                /// 0xA6, 0xA7: shows the negative.
                Inverse($crate::chip::Toggle),
                /// 0xAE, 0xAF: the panel's drivers.
                Display($crate::chip::Toggle),
                /// 0x00 to 0x0F: the low nibble of the column, in page addressing.
                PageColumnLow(u8),
                /// 0xA0, 0xA1: which way RAM runs along the segments.
                SegmentScan($crate::panel::Scan),
                /// 0xC0, 0xC8: which way the COM lines are scanned.
                ComScan($crate::panel::Scan),
                /// 0xD5: the display clock.
                Clock {
                    /// 0 to 15; higher is faster.
                    oscillator: u8,
                    /// 1 to 16.
                    divider: u8,
                },
                /// 0xE3: nothing.
                Nop,
            }
            bytes {
                Self::AllOn(state) => encode(0xA4 | state as u8, &[]),
                Self::Inverse(state) => encode(0xA6 | state as u8, &[]),
                Self::Display(state) => encode(0xAE | state as u8, &[]),
                Self::PageColumnLow(low) => in_opcode(0x00, "the column's low nibble", low, 15),
                Self::SegmentScan(scan) => encode(0xA0 | scan as u8, &[]),
                Self::ComScan(scan) => encode(0xC0 | (scan as u8) << 3, &[]),
                Self::Clock { oscillator, divider } => linear_clock(0xD5, oscillator, divider),
                Self::Nop => encode(0xE3, &[]),
            }
        }
    };
}

pub(in crate::chip) use commands;
