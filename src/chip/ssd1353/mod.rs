//! The SSD1353: 160 x 132, colour, with a drawing accelerator.

mod command;

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

pub use command::Command;

use super::{
    HasGamma, HasLock,
    color::{dim, remap},
    gamma::{Limits, Rules},
    options::{Toggle, scale},
};
use crate::{
    Refusal,
    bus::Dc,
    command::{
        controller::{Chip, Context, Scanning, Sink, Timing},
        encoded::{Encoded, linear_clock, within},
        opcode::{Effect, GAMMA_TABLE, LINEAR_GAMMA, Opcode, UNLOCK, one, range},
        output::Output,
        queue::Queue,
        registers::{argument, image_len},
        scroll::{Motion, Towards},
        wiring::{Scan, Wiring},
    },
    format::{Rgb332, Rgb666Paired},
};

/// The SSD1353 controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssd1353 {}

impl Ssd1353 {
    /// The usual wiring: rows reversed, alternating COM pads, and red on SA.
    pub const WIRING: Wiring = Wiring::new(Scan::Forward, Scan::Reversed);
}

const LINE: u8 = 0x21;
const RECTANGLE: u8 = 0x22;
const COPY: u8 = 0x23;
const DIM: u8 = 0x24;
const CLEAR: u8 = 0x25;
pub(crate) const DRAW_OPTIONS: u8 = 0x26;
const SCROLL: u8 = 0x27;
const CONTRASTS: [u8; 3] = [0x81, 0x82, 0x83];
const MASTER: u8 = 0x87;
const SCROLL_AREA: u8 = 0xA3;
const DIM_SETTINGS: u8 = 0xAB;
const DISPLAY_DIM: u8 = 0xAC;
const PRECHARGE: u8 = 0xBB;
const OTP_WRITE: u8 = 0xC0;
const RESET: u8 = 0xE2;
const OUTPUTS: [u8; 4] = [0xA4, 0xA7, 0xA5, 0xA6];

const OPCODES: &[Opcode] = &[
    one(0x15, 2, Effect::Pointer),
    one(LINE, 7, Effect::Ram),
    one(RECTANGLE, 10, Effect::Ram),
    one(COPY, 6, Effect::Ram),
    range(DIM, CLEAR, 4, Effect::Ram),
    one(DRAW_OPTIONS, 1, Effect::Setting),
    one(SCROLL, 5, Effect::ScrollSetup),
    one(0x2E, 0, Effect::StopScroll),
    one(0x2F, 0, Effect::StartScroll),
    range(0x5C, 0x5D, 0, Effect::Pointer),
    one(0x75, 2, Effect::Pointer),
    one(CONTRASTS[0], 1, Effect::Setting),
    one(CONTRASTS[1], 1, Effect::Setting),
    one(CONTRASTS[2], 1, Effect::Setting),
    one(MASTER, 1, Effect::Setting),
    one(0x8A, 1, Effect::Setting),
    range(0xA0, 0xA2, 1, Effect::Layout),
    one(SCROLL_AREA, 2, Effect::ScrollArea),
    range(0xA4, 0xA7, 0, Effect::Setting),
    one(0xA8, 1, Effect::Layout),
    one(DIM_SETTINGS, 5, Effect::Setting),
    one(DISPLAY_DIM, 0, Effect::Light),
    range(0xAE, 0xAF, 0, Effect::Light),
    one(0xB1, 1, Effect::Setting),
    one(0xB3, 1, Effect::Setting),
    one(0xB4, 1, Effect::Setting),
    one(GAMMA_TABLE, 63, Effect::Setting),
    one(LINEAR_GAMMA, 0, Effect::SettingOf(GAMMA_TABLE)),
    one(PRECHARGE, 1, Effect::Setting),
    one(0xBE, 1, Effect::Setting),
    one(RESET, 0, Effect::Everything),
    one(0xE3, 0, Effect::Nothing),
    one(0xFD, 1, Effect::Lock),
];

/// The reset values.
const DEFAULTS: &[Command] = &[
    Command::DrawOptions {
        fill: Toggle::Off,
        inverse_copy: Toggle::Off,
    },
    Command::ContrastA(0x80),
    Command::ContrastB(0x80),
    Command::ContrastC(0x80),
    Command::MasterCurrent(15),
    Command::SecondPrechargeSpeed(2),
    Command::Output(Output::Normal),
    Command::Phases {
        phase1: 4,
        phase2: 7,
    },
    Command::Clock {
        oscillator: 12,
        divider: 1,
    },
    Command::SecondPrecharge(7),
    Command::LinearGamma,
    Command::PrechargeVoltage(31),
    Command::Vcomh(15),
];

controller!(Ssd1353 {
    interfaces: Spi, Parallel8, Parallel9, Parallel16, Parallel18;
    formats: Rgb332, Rgb565, Rgb666, Rgb666Paired;
});

impl HasGamma for Ssd1353 {}
impl HasLock for Ssd1353 {}

impl Rules for Ssd1353 {
    const GAMMA: Limits = Limits {
        entries: 63,
        lowest: 1,
        white: 127,
        fields: &[(7, 15), (15, 31), (31, 63), (63, 127)],
    };
}

/// How long the accelerator takes over `pixels`.
///
/// The SSD1353 has no busy flag and no figure. This is the SSD1351's 500 ns a pixel, the longest
/// of any source, and a margin for short work.
pub(crate) const fn drawing_us(pixels: usize) -> u32 {
    30 + crate::panic_free::div_ceil(pixels, 2) as u32
}

impl Ssd1353 {
    /// Enters dim mode with `level` of the panel's `rated` contrasts.
    pub(crate) fn dim_mode(rated: &Context<'_>, level: u8, out: &mut impl Sink) {
        let share = (u32::from(level) + 1).max(16);
        let [a, b, c] = CONTRASTS.map(|opcode| scale(argument(rated.registers, opcode), share));
        out(&[
            DIM_SETTINGS,
            0,
            a,
            b,
            c,
            argument(rated.registers, PRECHARGE) >> 1,
        ]);
        out(&[DISPLAY_DIM]);
    }
}

impl Chip for Ssd1353 {
    const COLUMNS: u8 = 160;
    const ROWS: u8 = 132;
    const ARGUMENTS: Dc = Dc::Data;
    const OPCODES: &'static [Opcode] = OPCODES;
    const NOP: u8 = 0xE3;
    const FLUSHING_NOPS: usize = 1;
    const SET_COLUMNS: u8 = 0x15;
    const SET_ROWS: u8 = 0x75;
    const WRITE_RAM: Option<u8> = Some(0x5C);
    const READ_RAM: Option<u8> = Some(0x5D);
    const TURNS: bool = true;
    const SWAPS_COM_SIDES: bool = true;
    const TIMING: Timing = Timing {
        startup_ms: 20,
        reset_us: 100,
        settle_us: 0,
        // The sheet gives no figure.
        discharge_us: 100_000,
    };
    const LONGEST_DRAWING_US: u32 = drawing_us(160 * 132);
    const PREPARE: &'static [&'static [u8]] = &[&UNLOCK, &[0x2E]];
    const START_SCROLL: u8 = 0x2F;
    const STOP_SCROLL: u8 = 0x2E;

    type Registers = [u8; image_len(OPCODES)];

    fn scan(scanning: &Scanning, out: &mut Queue<Self>) {
        out.push(&remap(scanning));
        out.push(&[0xA8, scanning.rows - 1]);
        out.push(&[0xA2, scanning.row_offset]);
    }

    fn output(output: Output, out: &mut impl Sink) {
        out(&[OUTPUTS[output as usize]]);
    }

    fn clock(oscillator: u8, divider: u16) -> Encoded {
        linear_clock(0xB3, oscillator, divider.try_into().unwrap_or(0))
    }

    fn brightness(rated: &Context<'_>, level: u8, out: &mut impl Sink) {
        let contrasts = CONTRASTS.map(|opcode| argument(rated.registers, opcode));
        let (contrasts, master) = dim(contrasts, argument(rated.registers, MASTER), level);
        for (opcode, contrast) in CONTRASTS.into_iter().zip(contrasts) {
            out(&[opcode, contrast]);
        }
        out(&[MASTER, master]);
    }

    fn scroll(motion: &Motion, out: &mut impl Sink) -> Result<(), Refusal> {
        motion.require_whole_rows()?;
        // The other way is a step of 159 columns, and the sheet allows 131.
        if motion.sideways == Some(Towards::FirstSegment) {
            return Err(Refusal::Unsupported(
                "the SSD1353 scrolls along the rows of the glass only the other way",
            ));
        }
        let (top, rows) = (motion.ram.top, motion.ram.height() as u8);
        if motion.row_step != 0 {
            out(&[SCROLL_AREA, top, motion.rows]);
        }
        let (column_step, interval) = (
            motion.sideways.is_some().into(),
            motion.speed.pick([0, 1, 2]),
        );
        out(&[
            SCROLL,
            column_step,
            top,
            rows,
            motion.row_offset(),
            interval,
        ]);
        Ok(())
    }

    fn check(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
        match *command {
            [OTP_WRITE, ..] => Err(Refusal::Unsupported(
                "C0h writes the SSD1353's one-time memory, which cannot be undone",
            )),
            [SCROLL_AREA, fixed_rows, rows] => {
                context.check_scroll_area(fixed_rows, rows)?;
                within("the start line", context.start_line, 0, 0)
            }
            [SCROLL, _, _, _, rows, _] => context.check_row_step(rows),
            _ => Ok(()),
        }
    }

    fn busy_us(command: &[u8]) -> u32 {
        match *command {
            [
                opcode @ LINE..=CLEAR,
                first_column,
                first_row,
                last_column,
                last_row,
                ..,
            ] => {
                let width = usize::from(first_column.abs_diff(last_column)) + 1;
                let height = usize::from(first_row.abs_diff(last_row)) + 1;
                drawing_us(if opcode == LINE {
                    width.max(height)
                } else {
                    width * height
                })
            }
            [RESET] => 100_000,
            _ => 0,
        }
    }
}
