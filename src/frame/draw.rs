//! Drawing on a frame, and marking what changes.

use core::iter;

use super::pixels::{Frame, GroupOf, index};
use crate::{
    format::{Cell, flat_mut, group::Group, sealed::Packing},
    panel::Panel,
    panic_free::{OrBug, div_ceil},
    raster::{canvas::Canvas, clip::Bounds, shape::Shape},
};

/// Shorter runs are filled a cell at a time.
const SHORTEST_BY_GROUPS: usize = 24;

/// A frame that is being drawn on. Its shape and roll are copied, so that they stay in registers.
///
/// With `EXACT`, a draw marks only the cells that it changes. Without it, a draw marks whole
/// groups, which is quicker, and a shadow later finds the cells that changed.
pub struct Marking<'a, P: Panel, const EXACT: bool> {
    frame: &'a mut Frame<P>,
    shape: Shape<P>,
    roll: usize,
}

impl<P: Panel> Frame<P> {
    pub(crate) fn canvas<const EXACT: bool>(&mut self) -> Marking<'_, P, EXACT> {
        Marking {
            shape: self.shape,
            roll: self.roll(),
            frame: self,
        }
    }

    fn update_run<const EXACT: bool, T>(
        &mut self,
        start: usize,
        end: usize,
        mut items: impl Iterator<Item = T>,
        change: impl Fn(Cell<P::Format>, T) -> Cell<P::Format>,
    ) -> bool {
        let marks = flat_mut::<_, u8>(&mut self.marks);
        let Some(run) = flat_mut::<_, Cell<P::Format>>(&mut self.cells)
            .get_mut(start..end)
            .none_is_bug()
        else {
            return false;
        };
        if !EXACT {
            mark_groups(marks, start, end);
            return run
                .iter_mut()
                .all(|old| items.next().map(|item| *old = change(*old, item)).is_some());
        }
        let (mut run, mut bit) = (run.iter_mut(), 1u32 << (start % 8));
        for marks in marks.get_mut(start / 8..).or_bug_default() {
            while bit <= 0xFF {
                let Some(old) = run.next() else {
                    return true;
                };
                let Some(item) = items.next() else {
                    return false;
                };
                let new = change(*old, item);
                if new != *old {
                    (*old, *marks) = (new, *marks | bit as u8);
                }
                bit <<= 1;
            }
            bit = 1;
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
        self.update_run::<EXACT, _>(start, end, iter::repeat(cell), |old, cell| {
            P::Format::blend(old, cell, mask)
        });
    }

    #[inline(never)]
    fn fill_groups<const EXACT: bool>(&mut self, first: usize, end: usize, cell: Cell<P::Format>) {
        let groups = flat_mut::<_, GroupOf<P>>(&mut self.cells).get_mut(first..end);
        let marks = flat_mut::<_, u8>(&mut self.marks).get_mut(first..end);
        let Some((groups, marks)) = groups.zip(marks).none_is_bug() else {
            return;
        };
        if Self::LARGE && cell == bytemuck::zeroed() {
            return blacken::<_, EXACT>(groups, marks);
        }
        let solid = GroupOf::<P>::repeat(bytemuck::bytes_of(&cell));
        for (group, marks) in iter::zip(groups, marks) {
            if group.differs(&solid) {
                replace::<_, EXACT>(group, marks, &solid);
            }
        }
    }
}

/// Marks each group that has one of the cells from `index` to just before `end`.
fn mark_groups(marks: &mut [u8], mut index: usize, end: usize) {
    // Stepping by cells keeps this a loop: calling `memset` costs more than these few bytes.
    while index < end
        && let Some(marks) = marks.get_mut(index / 8)
    {
        *marks = 0xFF;
        index = (index | 7) + 1;
    }
}

/// Clearing a mostly black picture is the commonest fill, and black is the quickest to test for.
#[inline(never)]
fn blacken<G: Group, const EXACT: bool>(groups: &mut [G], marks: &mut [u8]) {
    for (group, marks) in iter::zip(groups, marks) {
        if !group.is_black() {
            replace::<_, EXACT>(group, marks, &G::repeat(&[]));
        }
    }
}

fn replace<G: Group, const EXACT: bool>(group: &mut G, marks: &mut u8, solid: &G) {
    *marks = if EXACT && !group.ends_differ(solid) {
        *marks | group.differences(solid)
    } else {
        0xFF
    };
    group.assign(solid);
}

impl<P: Panel, const EXACT: bool> Canvas for Marking<'_, P, EXACT> {
    type Format = P::Format;

    fn transposes(&self) -> bool {
        self.shape.transposes()
    }

    fn bounds(&self) -> Bounds {
        self.shape.pixels()
    }

    fn roll(&self) -> usize {
        self.roll
    }

    fn index(&self, column: usize, row: usize) -> usize {
        index(self.shape, column, row)
    }

    fn stride(&self) -> usize {
        self.shape.columns()
    }

    fn update(&mut self, index: usize, change: impl FnOnce(Cell<P::Format>) -> Cell<P::Format>) {
        let old = flat_mut::<_, Cell<P::Format>>(&mut self.frame.cells).get_mut(index);
        let marks = flat_mut::<_, u8>(&mut self.frame.marks).get_mut(index / 8);
        if let Some((old, marks)) = old.zip(marks).none_is_bug() {
            let new = change(*old);
            if !EXACT {
                *marks = 0xFF;
            } else if new != *old {
                *marks |= 1 << (index % 8);
            }
            *old = new;
        }
    }

    fn update_run<T>(
        &mut self,
        start: usize,
        end: usize,
        items: impl Iterator<Item = T>,
        change: impl Fn(Cell<P::Format>, T) -> Cell<P::Format>,
    ) -> bool {
        self.frame.update_run::<EXACT, T>(start, end, items, change)
    }

    fn update_groups(
        &mut self,
        start: usize,
        items: &[[u32; 2]],
        change: impl Fn(u32, u32) -> u32,
    ) -> bool {
        let range = start / 8..start / 8 + items.len();
        let groups = flat_mut::<_, [u32; 2]>(&mut self.frame.cells).get_mut(range.clone());
        let marks = flat_mut::<_, u8>(&mut self.frame.marks).get_mut(range);
        let Some((groups, marks)) = groups.zip(marks).none_is_bug() else {
            return false;
        };
        for ((group, marks), item) in iter::zip(iter::zip(groups, marks), items) {
            let new = [change(group[0], item[0]), change(group[1], item[1])];
            *marks = if EXACT {
                *marks | group.differences(&new)
            } else {
                0xFF
            };
            group.assign(&new);
        }
        true
    }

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
