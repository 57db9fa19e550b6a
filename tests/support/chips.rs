//! What the datasheets say of each controller, for tests that go over them all.

use ssd13xx::Rotation;
use ssd13xx_sim::Chip::{self, *};

use super::is_turned;

pub const LOCK: &[u8] = &[0xFD, 0x16];
pub const UNLOCK: &[u8] = &[0xFD, 0x12];

pub struct Sheet {
    /// The pixels across RAM.
    pub columns: u32,
    /// The pixels across and down the upright glass that share one address of RAM.
    pub address_pixels: (u32, u32),
    /// The opcode that pads 3-wire SPI.
    pub nop: u8,
    pub scrolling: Option<Scrolling>,
    /// The drive values that the emulator's `State` does not show.
    pub drive_opcodes: &'static [u8],
    /// For random sequences: the lock, and commands that change the pointer, the layout, RAM or a
    /// setting.
    pub raw_commands: &'static [&'static [u8]],
}

pub struct Scrolling {
    /// The frames between two fast steps.
    pub fast_frames: u32,
    /// In how many of the eight directions the whole picture can move.
    pub directions: usize,
}

macro_rules! sheets {
    ($($chip:ident $panels:tt {
        i2c: $i2c:tt, distinct: $distinct:tt, has: $has:tt, buses: $name:tt $check:tt $buses:tt,
        sheet: $sheet:expr
    })+) => {
        fn sheet(chip: Chip) -> Sheet {
            match chip {
                $($chip => $sheet,)+
                _ => panic!("give {chip:?} a row in tests/support/chip_list.rs"),
            }
        }
    };
}

with_chips!(sheets);

pub trait Facts {
    fn sheet(&self) -> Sheet;
    fn is_mono(&self) -> bool;
    fn address_pixels(&self) -> (u32, u32);
    /// Whether the start line moves the rows of the picture.
    fn moves_rows(&self, rotation: Rotation) -> bool;
    fn has_opcode(&self, opcode: u8) -> bool;
    fn has_lock(&self) -> bool;
    fn scrolls(&self) -> bool;
}

impl Facts for Chip {
    fn sheet(&self) -> Sheet {
        sheet(*self)
    }

    fn is_mono(&self) -> bool {
        self.address_pixels() == (1, 8)
    }

    fn address_pixels(&self) -> (u32, u32) {
        self.sheet().address_pixels
    }

    fn moves_rows(&self, rotation: Rotation) -> bool {
        (*self == Sh1107) == is_turned(rotation)
    }

    fn has_opcode(&self, opcode: u8) -> bool {
        self.opcodes().iter().any(|row| row.code == opcode)
    }

    fn has_lock(&self) -> bool {
        self.has_opcode(0xFD)
    }

    fn scrolls(&self) -> bool {
        self.sheet().scrolling.is_some()
    }
}
