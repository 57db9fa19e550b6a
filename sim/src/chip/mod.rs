//! The controllers. Each states its [`Spec`], and takes what it shares from a [`family`].
//!
//! A new chip needs a file here and a row in the list below. Nothing in `device` names a chip.

mod family;
mod ssd1305;
mod ssd1306;
mod ssd1309;
mod ssd1315;
mod ssd1322;
mod ssd1327;
mod ssd1331;
mod ssd1351;
mod ssd1353;

use std::fmt;

pub(crate) use crate::device::{Framing, Spec};

/// Makes [`Chip`] from one row for each chip. Add new rows at the end: users index `Chip::ALL`.
macro_rules! chips {
    ($($(#[$doc:meta])+ $chip:ident => $spec:path,)+) => {
        /// A display controller. It displays as `ssd1306` and so on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Chip {
            $($(#[$doc])+ $chip,)+
        }

        impl Chip {
            /// Every chip.
            pub const ALL: &'static [Chip] = &[$(Self::$chip),+];

            pub(crate) fn spec(self) -> &'static Spec {
                match self {
                    $(Self::$chip => &$spec,)+
                }
            }
        }
    };
}

chips! {
    /// 128 x 64, one bit per pixel.
    Ssd1306 => ssd1306::SPEC,
    /// 128 x 128, 16 grey levels.
    Ssd1327 => ssd1327::SPEC,
    /// 128 x 128, 262k colours.
    Ssd1351 => ssd1351::SPEC,
    /// 160 x 132, 262k colours, with a drawing accelerator.
    Ssd1353 => ssd1353::SPEC,
    /// 132 x 64, one bit per pixel, with page addressing only.
    Sh1106 => family::sh110x::SH1106,
    /// 128 x 128, one bit per pixel. Its COM lines are the columns of the glass.
    Sh1107 => family::sh110x::SH1107,
    /// 128 x 64, one bit per pixel, with no charge pump.
    Ssd1309 => ssd1309::SPEC,
    /// 128 x 64, one bit per pixel; often sold as an SSD1306.
    Ssd1315 => ssd1315::SPEC,
    /// 480 x 128, 16 grey levels.
    Ssd1322 => ssd1322::SPEC,
    /// 96 x 64, 65k colours, with a drawing accelerator.
    Ssd1331 => ssd1331::SPEC,
    /// 132 x 64, one bit per pixel, with no charge pump and a dim mode.
    Ssd1305 => ssd1305::SPEC,
}

impl Chip {
    /// Every opcode that the chip knows, in ascending order.
    pub fn opcodes(self) -> Vec<Opcode> {
        let describe = |code| {
            self.spec().entry(code).map(|entry| Opcode {
                code,
                arguments: entry.arguments,
                name: entry.name,
            })
        };
        (0..=u8::MAX).filter_map(describe).collect()
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.spec().name)
    }
}

/// A row of a chip's command table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Opcode {
    /// The command's first byte.
    pub code: u8,
    /// How many argument bytes follow it.
    pub arguments: usize,
    /// A few words for people. Opcodes that carry a value share them.
    pub name: &'static str,
}

fn rises(table: &[u8]) -> bool {
    table.windows(2).all(|pair| pair[0] < pair[1])
}
