//! A controller's command table.

/// What a command changes, which tells the driver how to stay right about the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Nothing,
    /// A register that the driver remembers and restores.
    Setting,
    /// The same register as the given opcode.
    SettingOf(u8),
    /// The register of the controller's own output pins.
    Gpio,
    /// Display on, off or dim.
    Light,
    Lock,
    /// The RAM window or pointer.
    Pointer,
    /// How RAM is addressed or scanned. The driver puts its own back before it sends pixels.
    Geometry,
    /// RAM's contents.
    Ram,
    ScrollSetup,
    ScrollArea,
    StartScroll,
    StopScroll,
    /// The logic regulator, in bit 0 of the argument.
    Regulator,
    /// Possibly every register, and RAM.
    Everything,
}

/// Neighbouring opcodes with the same arguments and effect.
#[derive(Clone, Copy, Debug)]
pub struct Opcode {
    pub first: u8,
    pub last: u8,
    pub arguments: u8,
    pub effect: Effect,
}

pub const fn one(opcode: u8, arguments: u8, effect: Effect) -> Opcode {
    range(opcode, opcode, arguments, effect)
}

pub const fn range(first: u8, last: u8, arguments: u8, effect: Effect) -> Opcode {
    Opcode {
        first,
        last,
        arguments,
        effect,
    }
}

/// One table from a family's rows and a chip's own, in the order of the opcodes.
pub const fn joined<const LEN: usize>(family: &[Opcode], own: &[Opcode]) -> [Opcode; LEN] {
    let mut table = [one(0, 0, Effect::Nothing); LEN];
    let mut len = 0;
    while len < LEN {
        let row = if len < family.len() {
            family[len]
        } else {
            own[len - family.len()]
        };
        let mut at = len;
        while at > 0 && table[at - 1].first > row.first {
            table[at] = table[at - 1];
            at -= 1;
        }
        (table[at], len) = (row, len + 1);
    }
    table
}

/// Calls [`joined`] at compile time, with the right length.
macro_rules! join {
    ($family:expr, $own:expr $(,)?) => {
        &$crate::command::opcode::joined::<{ $family.len() + $own.len() }>($family, $own)
    };
}

pub(crate) use join;

pub const fn find(mut table: &[Opcode], opcode: u8) -> Option<Opcode> {
    while let [row, rest @ ..] = table {
        if row.first <= opcode && opcode <= row.last {
            return Some(*row);
        }
        table = rest;
    }
    None
}

/// What `command` changes. One that the table lacks may change anything.
pub fn effect(table: &[Opcode], command: &[u8]) -> Effect {
    let row = command.first().and_then(|&opcode| find(table, opcode));
    row.map_or(Effect::Everything, |row| row.effect)
}

// The same on every controller that has them.
pub const DISPLAY_DIM: u8 = 0xAC;
pub const DISPLAY_OFF: u8 = 0xAE;
pub const DISPLAY_ON: u8 = 0xAF;
pub const INVERSE: u8 = 0xA7;
pub const GPIO: u8 = 0xB5;
pub const GAMMA_TABLE: u8 = 0xB8;
pub const LINEAR_GAMMA: u8 = 0xB9;
pub const LOCK: [u8; 2] = [0xFD, 0x16];
pub const UNLOCK: [u8; 2] = [0xFD, 0x12];
