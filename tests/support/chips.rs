//! What the datasheets say of each controller, for tests that go over them all.

use ssd13xx::Rotation;
use ssd13xx_sim::Chip::{self, *};

use super::is_turned;

pub trait Facts {
    fn is_mono(&self) -> bool;
    /// The pixels across and down the upright glass that share one address of RAM.
    fn address_pixels(&self) -> (u32, u32);
    /// Whether the start line moves the rows of the picture.
    fn moves_rows(&self, rotation: Rotation) -> bool;
    fn has_opcode(&self, opcode: u8) -> bool;
    fn has_lock(&self) -> bool;
    fn scrolls(&self) -> bool;
}

impl Facts for Chip {
    fn is_mono(&self) -> bool {
        matches!(self, Ssd1306 | Ssd1309 | Ssd1315 | Sh1106 | Sh1107)
    }

    fn address_pixels(&self) -> (u32, u32) {
        match self {
            _ if self.is_mono() => (1, 8),
            Ssd1327 => (2, 1),
            Ssd1322 => (4, 1),
            _ => (1, 1),
        }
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
        !matches!(self, Sh1106 | Sh1107 | Ssd1322)
    }
}
