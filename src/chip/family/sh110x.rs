//! What the SH1106 and SH1107 share.

use super::{
    mono::{self, CONTRAST, PHASES},
    read_modify_write,
};
use crate::{
    Refusal,
    chip::options::scale,
    command::{
        model::{AddressCommands, Context, Model, Scanning, Supply},
        opcode::{Effect, Opcode, join, one, range},
        queue::Queue,
        registers::argument,
    },
};

/// The SH1106's charge pump and the SH1107's converter. Bit 0 of its argument turns it on.
pub const CONVERTER: u8 = 0xAD;
pub const CONVERTER_OFF: [u8; 2] = [CONVERTER, 0x8A];

pub const OPCODES: &[Opcode] = join!(
    join!(mono::OPCODES, read_modify_write::OPCODES),
    OWN_OPCODES
);

const OWN_OPCODES: &[Opcode] = &[
    one(CONVERTER, 1, Effect::Setting),
    range(0xC0, 0xCF, 0, Effect::Geometry),
];

pub const MODEL: Model = Model {
    addressing: AddressCommands::Pages(|column, page, out| {
        out.push(&[0xB0 | page]);
        out.push(&[column & 0x0F]);
        out.push(&[0x10 | column >> 4]);
    }),
    check,
    brightness,
    // Only `attach` knows that the panel is lit. A repair must send this setting even so, since
    // stray bytes may have stopped the pump, and turning the display off for it would blink.
    is_implied_by_light: |command| matches!(command, [CONVERTER, bits] if bits & 1 == 1),
    // There is no `save_power`. Display off stops the pump, and it stays armed, so that `attach`
    // can light the panel again.
    ..mono::MODEL
};

/// The part of a scan that both chips have.
pub fn scan(scanning: &Scanning, out: &mut Queue) {
    read_modify_write::push_end(out);
    mono::push_coms(scanning, out);
    mono::push_directions(scanning, out);
}

/// At the dim end the pre-charge lights a pixel more than the contrast does, so it is shortened
/// too. VCOMH stays, because a low one makes some of these panels black.
fn brightness(rated: &[u8], _: Supply, level: u8, out: &mut Queue) {
    let phases = argument(rated, PHASES);
    out.push(&[
        CONTRAST,
        scale(argument(rated, CONTRAST), u32::from(level) + 1),
    ]);
    out.push(&[PHASES, phases & 0xF0 | (phases & 0x0F).min(1 + level / 4)]);
}

fn check(command: &[u8], context: &Context<'_>) -> Result<(), Refusal> {
    let [CONVERTER, bits] = *command else {
        return Ok(());
    };
    if bits & 1 == 1 && context.supply == Supply::External {
        return Err(Refusal::Unsupported(
            "the pump or converter must stay off with an external supply",
        ));
    }
    if context.display_on && bits != argument(context.registers, CONVERTER) {
        return Err(Refusal::Unsupported(
            "the pump or converter may change only while the display is off: call `turn_off`",
        ));
    }
    Ok(())
}

/// The family's group of commands.
macro_rules! commands {
    (() $($chip:tt)*) => {
        $crate::chip::family::commands! {
            $($chip)*
            variants {
                /// 0x81: segment current.
                Contrast(u8),
                /// 0xDB: the voltage of unselected rows, from 0 (0.43 of the supply) to 63 (0.83).
                /// From 64 it is the whole supply.
                Vcomh(u8),
            }
            bytes {
                Self::Contrast(contrast) => encode(0x81, &[contrast]),
                Self::Vcomh(level) => encode(0xDB, &[level]),
            }
        }
    };
}

pub(in crate::chip) use commands;
