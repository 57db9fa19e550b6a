//! Drawing on a frame, and marking what changes.

use core::iter;

use super::{
    canvas::{Canvas, Cell},
    clip::Bounds,
    pixels::{Frame, Group, flat_mut, index},
    shape::Shape,
};
use crate::{
    format::{group::Group as Words, sealed::Packing},
    panel::Panel,
    panic_free::div_ceil,
};

/// Shorter runs are filled a cell at a time.
const SHORTEST_BY_GROUPS: usize = 24;

/// A frame that is being drawn on. The copies beside it can stay in registers.
///
/// With `EXACT`, only cells that change are marked. Without, any group that is drawn on may be.
pub struct Marking<'a, P: Panel, const EXACT: bool> {
    frame: &'a mut Frame<P>,
    shape: Shape<P>,
    roll: usize,
}

impl<P: Panel> Frame<P> {
    #[inline(always)]
    pub(crate) fn canvas<const EXACT: bool>(&mut self) -> Marking<'_, P, EXACT> {
        Marking {
            shape: self.shape,
            roll: self.roll(),
            frame: self,
        }
    }

    #[inline(always)]
    fn blend_run<const EXACT: bool>(
        &mut self,
        start: usize,
        end: usize,
        mut cells: impl Iterator<Item = Cell<P::Format>>,
        mask: u8,
    ) -> bool {
        let marks = flat_mut::<_, u8>(&mut self.marks);
        let Some(run) = flat_mut::<_, Cell<P::Format>>(&mut self.cells).get_mut(start..end) else {
            return false;
        };
        let mut index = start;
        // Stepping by cells keeps this a loop: calling `memset` costs more than these few bytes.
        while !EXACT
            && index < end
            && let Some(marks) = marks.get_mut(index / 8)
        {
            *marks = 0xFF;
            index = (index | 7) + 1;
        }
        for old in run {
            let Some(cell) = cells.next() else {
                return false;
            };
            let new = P::Format::blend(*old, cell, mask);
            if EXACT
                && new != *old
                && let Some(marks) = marks.get_mut(index / 8)
            {
                *marks |= 1 << (index % 8);
            }
            (*old, index) = (new, index + 1);
        }
        true
    }

    #[inline(never)]
    fn fill_cells<const EXACT: bool>(
        &mut self,
        start: usize,
        end: usize,
        cell: Cell<P::Format>,
        mask: u8,
    ) {
        self.blend_run::<EXACT>(start, end, iter::repeat(cell), mask);
    }

    #[inline(never)]
    fn fill_groups<const EXACT: bool>(&mut self, first: usize, end: usize, cell: Cell<P::Format>) {
        let groups = flat_mut::<_, Group<P>>(&mut self.cells).get_mut(first..end);
        let marks = flat_mut::<_, u8>(&mut self.marks).get_mut(first..end);
        let (Some(groups), Some(marks)) = (groups, marks) else {
            return;
        };
        if Self::LARGE && cell == bytemuck::zeroed() {
            return blacken::<_, EXACT>(groups, marks);
        }
        let solid = Group::<P>::repeat(bytemuck::bytes_of(&cell));
        for (group, marks) in iter::zip(groups, marks) {
            if group.differs(&solid) {
                replace::<_, EXACT>(group, marks, &solid);
            }
        }
    }
}

/// Clearing a mostly black picture is the commonest fill, and black is the quickest to test for.
#[inline(never)]
fn blacken<G: Words, const EXACT: bool>(groups: &mut [G], marks: &mut [u8]) {
    for (group, marks) in iter::zip(groups, marks) {
        if !group.is_black() {
            replace::<_, EXACT>(group, marks, &G::repeat(&[]));
        }
    }
}

#[inline(always)]
fn replace<G: Words, const EXACT: bool>(group: &mut G, marks: &mut u8, solid: &G) {
    *marks = if EXACT && !group.ends_differ(solid) {
        *marks | group.differences(solid)
    } else {
        0xFF
    };
    group.assign(solid);
}

impl<P: Panel, const EXACT: bool> Canvas for Marking<'_, P, EXACT> {
    type Format = P::Format;

    #[inline(always)]
    fn transposes(&self) -> bool {
        self.shape.transposes()
    }

    #[inline(always)]
    fn bounds(&self) -> Bounds {
        self.shape.pixels()
    }

    #[inline(always)]
    fn roll(&self) -> usize {
        self.roll
    }

    #[inline(always)]
    fn index(&self, column: usize, row: usize) -> usize {
        index(self.shape, column, row)
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        self.shape.columns()
    }

    #[inline(always)]
    fn blend(&mut self, index: usize, cell: Cell<P::Format>, mask: u8) {
        let old = flat_mut::<_, Cell<P::Format>>(&mut self.frame.cells).get_mut(index);
        let marks = flat_mut::<_, u8>(&mut self.frame.marks).get_mut(index / 8);
        if let (Some(old), Some(marks)) = (old, marks) {
            let new = P::Format::blend(*old, cell, mask);
            if !EXACT {
                *marks = 0xFF;
            } else if new != *old {
                *marks |= 1 << (index % 8);
            }
            *old = new;
        }
    }

    #[inline(always)]
    fn blend_run(
        &mut self,
        start: usize,
        end: usize,
        cells: impl Iterator<Item = Cell<P::Format>>,
        mask: u8,
    ) -> bool {
        self.frame.blend_run::<EXACT>(start, end, cells, mask)
    }

    #[inline(always)]
    fn fill(&mut self, mut start: usize, end: usize, cell: Cell<P::Format>, mask: u8) {
        if mask == 0xFF && end - start >= SHORTEST_BY_GROUPS {
            let (first, last) = (div_ceil(start, 8), end / 8);
            self.frame.fill_cells::<EXACT>(start, first * 8, cell, mask);
            self.frame.fill_groups::<EXACT>(first, last, cell);
            start = last * 8;
        }
        self.frame.fill_cells::<EXACT>(start, end, cell, mask);
    }
}
