//! A frame beside a copy of what the panel holds.

use core::{fmt, iter};

use super::{
    canvas::{Canvas, Cell},
    pixels::{Frame, Grid, Group, flat, flat_mut},
    store::Store,
};
use crate::{
    command::window::Window, format::group::Group as Words, panel::Panel, panic_free::copy,
};

/// A [`Frame`], and a copy of what the panel holds, for
/// [`Display::shadowed_in`](crate::Display::shadowed_in).
///
/// A new one is all zeros, so a `static` one takes no flash.
#[repr(C)]
pub struct ShadowedFrame<P: Panel> {
    frame: Frame<P>,
    shadow: Grid<P, Group<P>>,
}

impl<P: Panel> ShadowedFrame<P> {
    /// A black frame.
    pub const fn new() -> Self {
        Self {
            frame: Frame::new(),
            shadow: bytemuck::zeroed(),
        }
    }

    /// Each group's marks, its cells, and the panel's.
    #[inline(always)]
    fn groups(&mut self) -> impl Iterator<Item = (&mut u8, &Group<P>, &mut Group<P>)> {
        let marks = flat_mut(&mut self.frame.marks).iter_mut();
        let cells = flat(&self.frame.cells)
            .iter()
            .zip(flat_mut(&mut self.shadow));
        marks
            .zip(cells)
            .map(|(marks, (wanted, shown))| (marks, wanted, shown))
    }

    /// Passes over clear marks a word at a time.
    #[inline(never)]
    fn settle_large<const ALL: bool>(&mut self) {
        let marks = bytemuck::try_cast_slice_mut::<u8, u32>(flat_mut(&mut self.frame.marks));
        let wanted = flat::<_, [Group<P>; 4]>(&self.frame.cells);
        let shown = flat_mut::<_, [Group<P>; 4]>(&mut self.shadow);
        for (marks, (wanted, shown)) in
            iter::zip(marks.unwrap_or_default(), iter::zip(wanted, shown))
        {
            if *marks != 0 {
                settle_four::<_, ALL>(bytemuck::cast_mut(marks), wanted, shown);
            }
        }
    }
}

/// Written out, since firmware built for size unrolls no loops.
#[inline(never)]
fn settle_four<G: Words, const ALL: bool>(
    marks: &mut [u8; 4],
    wanted: &[G; 4],
    shown: &mut [G; 4],
) {
    macro_rules! each {
        ($($at:literal)*) => {$(
            if marks[$at] != 0 {
                marks[$at] = compare::<G, ALL>(&wanted[$at], &mut shown[$at]);
            }
        )*};
    }
    each!(0 1 2 3);
}

/// The marks of a group. With `ALL`, the shadow takes its cells.
#[inline(always)]
fn compare<G: Words, const ALL: bool>(wanted: &G, shown: &mut G) -> u8 {
    if wanted.differs(shown) {
        locate_changes::<G, ALL>(wanted, shown)
    } else {
        0
    }
}

#[inline(never)]
fn locate_changes<G: Words, const ALL: bool>(wanted: &G, shown: &mut G) -> u8 {
    let marks = if wanted.ends_differ(shown) {
        0xFF
    } else {
        wanted.differences(shown)
    };
    if ALL {
        *shown = *wanted;
    }
    marks
}

impl<P: Panel> Default for ShadowedFrame<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Panel> fmt::Debug for ShadowedFrame<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ShadowedFrame")
            .field("frame", &self.frame)
            .finish_non_exhaustive()
    }
}

impl<P: Panel> Store<P> for ShadowedFrame<P> {
    #[inline(always)]
    fn frame(&self) -> &Frame<P> {
        &self.frame
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut Frame<P>, Option<&mut Grid<P, Group<P>>>) {
        (&mut self.frame, Some(&mut self.shadow))
    }

    /// Drawing only says where to look. Settling finds the cells.
    #[inline(always)]
    fn canvas(&mut self) -> impl Canvas<Format = P::Format> {
        self.frame.canvas::<false>()
    }

    #[inline(never)]
    fn settle<const ALL: bool>(&mut self) {
        if Frame::<P>::LARGE && self.frame.unknown.1 == 0 {
            return self.settle_large::<ALL>();
        }
        let unknown = usize::from(self.frame.unknown.0)..usize::from(self.frame.unknown.1);
        for (index, (marks, wanted, shown)) in self.groups().enumerate() {
            if *marks != 0 {
                let differing = compare::<_, ALL>(wanted, shown);
                if !unknown.contains(&index) {
                    *marks = differing;
                }
            }
        }
    }

    #[inline(always)]
    fn record(&mut self, window: Window) {
        let columns = self.frame.shape.columns();
        let wanted = flat::<_, Cell<P::Format>>(&self.frame.cells);
        let shown = flat_mut::<_, Cell<P::Format>>(&mut self.shadow);
        let mut start = usize::from(window.top) * columns + usize::from(window.left);
        for _ in window.top..window.bottom {
            let row = start..start + window.width();
            if let (Some(shown), Some(wanted)) = (shown.get_mut(row.clone()), wanted.get(row)) {
                copy(shown, wanted);
            }
            start += columns;
        }
    }
}
