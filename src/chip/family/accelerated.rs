//! What the SSD1331 and SSD1353 share: the colour controllers with an accelerator.

use crate::{
    chip::{
        accelerator,
        color::{dim, remap},
        options::scale,
    },
    command::{
        encoded::{linear_clock, narrow},
        model::{Axes, Model, Supply},
        opcode::{
            DISPLAY_DIM, Effect, GAMMA_TABLE, LINEAR_GAMMA, Opcode, UNLOCK, join, one, range,
        },
        queue::Queue,
        registers::argument,
        wiring::ComLayout,
    },
};

pub const SCROLL: u8 = 0x27;
pub const OUTPUTS: [u8; 4] = [0xA4, 0xA7, 0xA5, 0xA6];
const CONTRASTS: [u8; 3] = [0x81, 0x82, 0x83];
const MASTER: u8 = 0x87;
const DIM_SETTINGS: u8 = 0xAB;
const PRECHARGE: u8 = 0xBB;

pub const OPCODES: &[Opcode] = join!(accelerator::OPCODES, OWN_OPCODES);

const OWN_OPCODES: &[Opcode] = &[
    one(0x15, 2, Effect::Pointer),
    one(SCROLL, 5, Effect::ScrollSetup),
    one(0x2E, 0, Effect::StopScroll),
    one(0x2F, 0, Effect::StartScroll),
    one(0x75, 2, Effect::Pointer),
    one(CONTRASTS[0], 1, Effect::Setting),
    one(CONTRASTS[1], 1, Effect::Setting),
    one(CONTRASTS[2], 1, Effect::Setting),
    one(MASTER, 1, Effect::Setting),
    range(0xA0, 0xA2, 1, Effect::Geometry),
    range(0xA4, 0xA7, 0, Effect::Setting),
    one(0xA8, 1, Effect::Geometry),
    one(DIM_SETTINGS, 5, Effect::Setting),
    one(DISPLAY_DIM, 0, Effect::Light),
    range(0xAE, 0xAF, 0, Effect::Light),
    one(0xB1, 1, Effect::Setting),
    one(0xB3, 1, Effect::Setting),
    one(LINEAR_GAMMA, 0, Effect::SettingOf(GAMMA_TABLE)),
    one(PRECHARGE, 1, Effect::Setting),
    one(0xBE, 1, Effect::Setting),
    one(0xE3, 0, Effect::Nothing),
    one(0xFD, 1, Effect::Lock),
];

pub const MODEL: Model = Model {
    axes: Axes::Turnable,
    com_layouts: ComLayout::EITHER_SIDE_FIRST,
    busy_us: accelerator::busy_us,
    scan: |scanning, out| {
        out.push(&remap(scanning));
        out.push(&[0xA8, scanning.coms - 1]);
        out.push(&[0xA2, scanning.com_offset]);
    },
    output: |output, out| out.push(&[OUTPUTS[output as usize]]),
    clock: |oscillator, divider, out| {
        out.push_checked(&linear_clock(0xB3, oscillator, narrow(divider)))
    },
    brightness,
    ..Model::BASE
};

fn brightness(rated: &[u8], _: Supply, level: u8, out: &mut Queue) {
    let contrasts = CONTRASTS.map(|opcode| argument(rated, opcode));
    let (contrasts, master) = dim(contrasts, argument(rated, MASTER), level);
    for (opcode, contrast) in CONTRASTS.into_iter().zip(contrasts) {
        out.push(&[opcode, contrast]);
    }
    out.push(&[MASTER, master]);
}

pub fn unlock(out: &mut Queue) {
    out.push(&UNLOCK);
}

pub fn dim_mode(rated: &[u8], level: u8, out: &mut Queue) {
    let share = (u32::from(level) + 1).max(16);
    let [a, b, c] = CONTRASTS.map(|opcode| scale(argument(rated, opcode), share));
    out.push(&[DIM_SETTINGS, 0, a, b, c, argument(rated, PRECHARGE) >> 1]);
}

/// The family's group of commands. It takes the last column and row of RAM, and the most
/// columns of a scroll step.
macro_rules! commands {
    ((last: $last:expr, most_column_step: $most_step:expr) $($chip:tt)*) => {
        $crate::chip::family::commands! {
            $($chip)*
            variants {
                /// 0x15: the first and last column.
                Columns(u8, u8),
                /// 0x75: the first and last row.
                Rows(u8, u8),
                /// 0x81: the segment current of colour A.
                ContrastA(u8),
                /// 0x82: the segment current of colour B.
                ContrastB(u8),
                /// 0x83: the segment current of colour C.
                ContrastC(u8),
                /// 0x87: scales all three currents, 0 to 15, for n + 1 sixteenths.
                MasterCurrent(u8),
                /// 0xA1: the RAM row shown first.
                StartLine(u8),
                /// 0xA2: the shift of the COM lines, up to the last row.
                Offset(u8),
                /// 0xA4 to 0xA7: normal, inverse, all on or all off.
                Output($crate::chip::Output),
                /// 0xA8: the rows scanned, from 16 to all of RAM's.
                Multiplex(u8),
                /// 0xAB: the drive in dim mode.
                DimSettings {
                    /// The segment currents of colours A, B and C.
                    contrast: [u8; 3],
                    /// The pre-charge voltage, 0 to 31.
                    precharge_voltage: u8,
                },
                /// 0xAC: turns the display on in dim mode.
                DisplayDim,
                /// 0xAE, 0xAF: the panel's drivers.
                Display($crate::chip::Toggle),
                /// 0xB3: the display clock.
                Clock {
                    /// 0 to 15; higher is faster.
                    oscillator: u8,
                    /// 1 to 16.
                    divider: u8,
                },
                /// 0xB9: the built-in pulse widths.
                LinearGamma,
                /// 0xBB: the pre-charge voltage, from 0 (0.1 of the supply) to 31 (about half).
                PrechargeVoltage(u8),
                /// 0xE3: nothing.
                Nop,
                /// 0xFD: makes the controller ignore everything but this command.
                Lock($crate::chip::Toggle),
                /// 0x21: draws a line.
                Line {
                    /// One end.
                    start: (u8, u8),
                    /// The other end.
                    end: (u8, u8),
                    /// Its colour.
                    color: [u8; 3],
                },
                /// 0x22: draws a rectangle, at least two pixels each way.
                Rectangle {
                    /// The first corner.
                    start: (u8, u8),
                    /// The last corner.
                    end: (u8, u8),
                    /// The colour of its edge.
                    outline: [u8; 3],
                    /// The colour inside, if [`DrawOptions`](Self::DrawOptions) says to fill.
                    fill: [u8; 3],
                },
                /// 0x23: copies an area.
                Copy {
                    /// The first corner.
                    start: (u8, u8),
                    /// The last corner.
                    end: (u8, u8),
                    /// Where the first corner goes.
                    to: (u8, u8),
                },
                /// 0x24: divides the levels above 15 by four, from the first corner to the last.
                Dim((u8, u8), (u8, u8)),
                /// 0x25: blackens an area, from the first corner to the last.
                Clear((u8, u8), (u8, u8)),
                /// 0x26: how the accelerator draws.
                DrawOptions {
                    /// Fills rectangles.
                    fill: $crate::chip::Toggle,
                    /// Inverts what it copies.
                    inverse_copy: $crate::chip::Toggle,
                },
                /// 0x27: sets up scrolling.
                Scroll {
                    /// The columns moved in a step: up to 131 on the SSD1353, and 95 on the
                    /// SSD1331.
                    column_step: u8,
                    /// The first row that moves sideways.
                    first_row: u8,
                    /// How many rows move sideways, to the last row at most.
                    rows: u8,
                    /// The rows moved in a step, fewer than RAM has.
                    row_step: u8,
                    /// 0 to 3, for 3, 5, 50 and 100 frames between steps on the SSD1353, and twice
                    /// as many on the SSD1331.
                    interval: u8,
                },
                /// 0x2E, 0x2F: scrolling as last set up.
                Scrolling($crate::chip::Toggle),
            }
            bytes {
                Self::Columns(first, last) => span(0x15, first, last, $last.0),
                Self::Rows(first, last) => span(0x75, first, last, $last.1),
                Self::ContrastA(contrast) => encode(0x81, &[contrast]),
                Self::ContrastB(contrast) => encode(0x82, &[contrast]),
                Self::ContrastC(contrast) => encode(0x83, &[contrast]),
                Self::MasterCurrent(current) => single(0x87, "the master current", current, 0, 15),
                Self::StartLine(line) => single(0xA1, "the start line", line, 0, $last.1),
                Self::Offset(offset) => single(0xA2, "the display offset", offset, 0, $last.1),
                Self::Output(output) => output.encoded($crate::chip::family::accelerated::OUTPUTS),
                Self::Multiplex(rows) => multiplex(0xA8, rows, $last.1 + 1),
                Self::DimSettings { contrast: [a, b, c], precharge_voltage } => {
                    encode(0xAB, &[0, a, b, c, precharge_voltage])
                        .within("the pre-charge voltage", precharge_voltage, 0, 31)
                }
                Self::DisplayDim => encode(0xAC, &[]),
                Self::Display(state) => encode(0xAE | state as u8, &[]),
                Self::Clock { oscillator, divider } => linear_clock(0xB3, oscillator, divider),
                Self::LinearGamma => encode($crate::command::opcode::LINEAR_GAMMA, &[]),
                Self::PrechargeVoltage(level) => {
                    encode(0xBB, &[level << 1]).within("the pre-charge voltage", level, 0, 31)
                }
                Self::Nop => encode(0xE3, &[]),
                Self::Lock(state) => lock(state as u8),
                Self::Line { start, end, color } => {
                    $crate::chip::accelerator::Drawing::Line(start, end, color).encoded($last)
                }
                Self::Rectangle { start, end, outline, fill } => {
                    $crate::chip::accelerator::Drawing::Rectangle(start, end, outline, fill)
                        .encoded($last)
                }
                Self::Copy { start, end, to } => {
                    $crate::chip::accelerator::Drawing::Copy(start, end, to).encoded($last)
                }
                Self::Dim(start, end) => {
                    $crate::chip::accelerator::Drawing::Dim(start, end).encoded($last)
                }
                Self::Clear(start, end) => {
                    $crate::chip::accelerator::Drawing::Clear(start, end).encoded($last)
                }
                Self::DrawOptions { fill, inverse_copy } => {
                    $crate::chip::accelerator::Drawing::Options { fill, inverse_copy }
                        .encoded($last)
                }
                Self::Scroll { column_step, first_row, rows, row_step, interval } => {
                    let most_rows = u8::saturating_sub($last.1 + 1, first_row);
                    encode(0x27, &[column_step, first_row, rows, row_step, interval])
                        .within("the columns of a scroll step", column_step, 0, $most_step)
                        .within("the first scrolled row", first_row, 0, $last.1)
                        .within("the scrolled rows", rows, 0, most_rows)
                        .within("the rows of a scroll step", row_step, 0, $last.1)
                        .within("the scroll interval", interval, 0, 3)
                }
                Self::Scrolling(state) => encode(0x2E | state as u8, &[]),
            }
        }
    };
}

pub(in crate::chip) use commands;
