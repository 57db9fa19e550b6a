//! Painting along a page of a mono picture, 32 pixels at a time.

use super::{Ink, paint::CellInk};
use crate::raster::canvas::Canvas;

/// What an ink does to mono pixels. Each becomes `old & keep ^ flip`.
#[derive(Clone, Copy)]
struct Rule {
    /// For a pixel whose bit is clear.
    keep: u32,
    flip: u32,
    /// How they differ for a pixel whose bit is set.
    keep_change: u32,
    flip_change: u32,
}

impl Rule {
    /// It changes only the rows in `mask`.
    #[inline]
    fn new<C: Canvas>(ink: CellInk<C>, mask: u8) -> Self {
        let rows = u32::from(mask) * 0x0101_0101;
        let lit = |cell| if cell == bytemuck::zeroed() { 0 } else { rows };
        let (keep, flip, keep_change, flip_change) = match ink {
            Ink::Over(color) => (!0, 0, rows, lit(color)),
            Ink::Opaque(set, clear) => (!rows, lit(clear), 0, lit(set) ^ lit(clear)),
            Ink::Invert => (!0, 0, 0, rows),
        };
        Self {
            keep,
            flip,
            keep_change,
            flip_change,
        }
    }

    #[inline]
    fn apply(&self, old: u32, bits: u32) -> u32 {
        old & (self.keep ^ bits & self.keep_change) ^ self.flip ^ bits & self.flip_change
    }
}

/// Paints the rows in `mask` of the mono cells from `start` on, each with one byte of `bits`.
#[inline(never)]
pub fn paint<C: Canvas>(
    canvas: &mut C,
    mut start: usize,
    mut bits: &[u8],
    mask: u8,
    ink: CellInk<C>,
) {
    let rule = Rule::new::<C>(ink, mask);
    if let Some((head, rest)) = bits.split_at_checked(start.wrapping_neg() % 8)
        && let (groups @ [_, ..], tail) = rest.as_chunks::<8>()
        && let Ok(groups) = bytemuck::try_cast_slice(groups)
        && paint_groups(canvas, start + head.len(), groups, &rule)
    {
        paint_cells(canvas, start, head, &rule);
        (start, bits) = (start + bits.len() - tail.len(), tail);
    }
    paint_cells(canvas, start, bits, &rule);
}

#[inline(never)]
fn paint_groups(canvas: &mut impl Canvas, start: usize, bits: &[[u32; 2]], rule: &Rule) -> bool {
    canvas.update_groups(start, bits, |old, bits| rule.apply(old, bits))
}

#[inline(never)]
fn paint_cells(canvas: &mut impl Canvas, start: usize, bits: &[u8], rule: &Rule) {
    canvas.update_run(start, start + bits.len(), bits.iter(), |mut cell, &bits| {
        if let [byte] = bytemuck::bytes_of_mut(&mut cell) {
            *byte = rule.apply((*byte).into(), bits.into()) as u8;
        }
        cell
    });
}
