//! What the SSD1322 and SSD1351 share. Their pixels follow a "write RAM" command, and their
//! arguments go with D/C high.

use crate::{
    bus::Dc,
    command::{
        encoded::power_of_two_clock,
        model::{Model, Timing},
        opcode::{Effect, GAMMA_TABLE, GPIO, LINEAR_GAMMA, Opcode, one, range},
    },
};

pub const WRITE_RAM: u8 = 0x5C;
pub const READ_RAM: u8 = 0x5D;
pub const FUNCTIONS: u8 = 0xAB;
pub const CONTRAST: u8 = 0xC1;
pub const MASTER: u8 = 0xC7;
pub const OUTPUTS: [u8; 4] = [0xA6, 0xA7, 0xA5, 0xA4];

pub const OPCODES: &[Opcode] = &[
    one(0x15, 2, Effect::Pointer),
    range(WRITE_RAM, READ_RAM, 0, Effect::Pointer),
    one(0x75, 2, Effect::Pointer),
    range(0xA4, 0xA7, 0, Effect::Setting),
    one(FUNCTIONS, 1, Effect::Regulator),
    range(0xAE, 0xAF, 0, Effect::Light),
    one(0xB1, 1, Effect::Setting),
    one(0xB3, 1, Effect::Setting),
    one(GPIO, 1, Effect::Gpio),
    one(0xB6, 1, Effect::Setting),
    one(LINEAR_GAMMA, 0, Effect::SettingOf(GAMMA_TABLE)),
    one(0xBB, 1, Effect::Setting),
    one(0xBE, 1, Effect::Setting),
    one(MASTER, 1, Effect::Setting),
    one(0xCA, 1, Effect::Geometry),
    one(0xFD, 1, Effect::Lock),
];

pub const MODEL: Model = Model {
    write_ram: Some(WRITE_RAM),
    read_ram: Some(READ_RAM),
    arguments: Dc::Data,
    timing: Timing {
        settle_us: 1_000,
        ..Timing::BASE
    },
    output: |output, out| out.push(&[OUTPUTS[output as usize]]),
    clock: |oscillator, divider, out| out.push_checked(&power_of_two_clock(oscillator, divider)),
    ..Model::BASE
};
