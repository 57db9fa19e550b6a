//! What the colour controllers have in common.

use core::num::NonZeroU32;

use super::options::{Increment, scale};
use crate::{
    Refusal,
    command::{
        encoded::{Encoded, encode},
        model::Scanning,
        wiring::{ColorOrder, ComLayout, Scan},
    },
    format::sealed::ColorDepth,
};

const REMAP: u8 = 0xA0;

/// The re-map register of the colour controllers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Remap {
    /// Which way the RAM pointer moves first.
    pub increment: Increment,
    /// Which way column addresses run along the segments.
    pub columns: Scan,
    /// Which way the COM lines are scanned.
    pub rows: Scan,
    /// The colours on the segment pins, for pixels that are sent red first.
    pub color_order: ColorOrder,
    /// How rows reach the COM pads. The SSD1351 cannot exchange the sides.
    pub com_layout: ComLayout,
    /// How pixels arrive.
    pub depth: ColorDepth,
}

impl Remap {
    pub(super) const fn encoded(self) -> Encoded {
        let scanning = Scanning {
            segments_reversed: matches!(self.columns, Scan::Reversed),
            coms_reversed: matches!(self.rows, Scan::Reversed),
            column_major: matches!(self.increment, Increment::Vertical),
            coms: 0,
            com_offset: 0,
            com_layout: self.com_layout,
            dual_com: false,
            color_order: self.color_order,
            depth: self.depth,
        };
        encode(REMAP, &[remap(&scanning)[1]])
    }

    /// The same for the SSD1351, which lacks 256 colours and exchanged COM sides.
    pub(super) const fn encoded_without_extras(self) -> Encoded {
        if self.com_layout.swaps_sides() || matches!(self.depth, ColorDepth::Colors256) {
            return self.encoded().refuse(Refusal::Unsupported(
                "the SSD1351 has neither 256 colours nor exchanged COM sides",
            ));
        }
        self.encoded()
    }
}

pub(super) const fn remap(scanning: &Scanning) -> [u8; 2] {
    let bits = scanning.column_major as u8
        | (scanning.segments_reversed as u8) << 1
        | (matches!(scanning.color_order, ColorOrder::Rgb) as u8) << 2
        | (scanning.com_layout.swaps_sides() as u8) << 3
        | (scanning.coms_reversed as u8) << 4
        | (scanning.com_layout.alternates() as u8) << 5
        | scanning.depth as u8;
    [REMAP, bits]
}

/// The contrasts and the master current at `level`.
///
/// The master current takes the coarse steps, so that the contrasts stay large and rounding
/// hardly moves the white balance.
pub(super) fn dim<const N: usize>(contrasts: [u8; N], master: u8, level: u8) -> ([u8; N], u8) {
    const SMALLEST_SHARE: u32 = 16;
    let wanted = (u32::from(level) + 1) * (u32::from(master) + 1);
    let steps = NonZeroU32::MIN.saturating_add((wanted - 1) / 256);
    let share = (wanted / steps).max(SMALLEST_SHARE);
    let contrasts = contrasts.map(|contrast| {
        // Rounding must not take the current below the top of the step before.
        let least = u32::from(contrast) - u32::from(contrast) / steps;
        scale(contrast, share).max(least as u8)
    });
    (contrasts, steps.get() as u8 - 1)
}
