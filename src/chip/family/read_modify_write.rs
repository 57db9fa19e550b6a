//! The mode in which reads leave the RAM pointer where it is.

use crate::command::{
    opcode::{Effect, Opcode, one},
    queue::Queue,
};

const BEGIN: u8 = 0xE0;
const END: u8 = 0xEE;

pub const OPCODES: &[Opcode] = &[
    one(BEGIN, 0, Effect::Geometry),
    one(END, 0, Effect::Geometry),
];

/// Ends the mode, which a command or a stray byte may have begun. The datasheets allow its end only
/// after its beginning.
pub fn push_end(out: &mut Queue) {
    out.push(&[BEGIN]);
    out.push(&[END]);
}

/// The family's group of commands.
macro_rules! commands {
    (() $($chip:tt)*) => {
        $crate::chip::family::commands! {
            $($chip)*
            variants {
                /// 0xE0, 0xEE: stops reads from moving the RAM pointer. Turning it off puts the
                /// pointer back. The driver does that before it next sends or reads pixels.
                ReadModifyWrite($crate::chip::Toggle),
            }
            bytes {
                Self::ReadModifyWrite($crate::chip::Toggle::On) => encode(0xE0, &[]),
                Self::ReadModifyWrite($crate::chip::Toggle::Off) => encode(0xEE, &[]),
            }
        }
    };
}

pub(in crate::chip) use commands;
