//! A frame beside a copy of what the panel holds.

use core::fmt;

use super::{
    canvas::Canvas,
    marks,
    pixels::{Frame, Grid, Group, flat, flat_mut},
    store::Store,
};
use crate::{command::window::Window, format::group::Group as _, panel::Panel};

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
    fn settle(&mut self) {
        let unknown = usize::from(self.frame.unknown.0)..usize::from(self.frame.unknown.1);
        let wanted = flat::<_, Group<P>>(&self.frame.cells);
        let shown = flat::<_, Group<P>>(&self.shadow);
        let marks = flat_mut::<_, u8>(&mut self.frame.marks);
        let mut next = 0;
        while let Some((group, _)) = marks::next_group(marks, next) {
            next = group + 1;
            if let (Some(wanted), Some(shown), Some(marks)) =
                (wanted.get(group), shown.get(group), marks.get_mut(group))
                && !unknown.contains(&group)
            {
                *marks = if wanted.differs(shown) {
                    wanted.differences(shown)
                } else {
                    0
                };
            }
        }
    }

    #[inline(always)]
    fn record(&mut self, window: Window) {
        type Cell<P> = super::canvas::Cell<<P as Panel>::Format>;
        let columns = self.frame.shape.columns();
        let wanted = flat::<_, Cell<P>>(&self.frame.cells);
        let shown = flat_mut::<_, Cell<P>>(&mut self.shadow);
        let mut start = usize::from(window.top) * columns + usize::from(window.left);
        for _ in window.top..window.bottom {
            let row = start..start + window.width();
            if let (Some(shown), Some(wanted)) = (shown.get_mut(row.clone()), wanted.get(row)) {
                shown.copy_from_slice(wanted);
            }
            start += columns;
        }
    }
}
