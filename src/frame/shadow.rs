//! A frame beside a copy of what the panel holds.

use core::{borrow::BorrowMut, fmt, iter, ops::Range};

use super::{
    pixels::{Frame, Grid, GroupOf},
    store::{Comparison, FrameStore},
};
use crate::{
    command::window::Window,
    format::{Cell, flat, flat_mut, group::Group},
    panel::Panel,
    panic_free::{OrBug, copy},
    raster::{canvas::Canvas, shape::Shape},
};

/// Marks come in clusters, so this many words are compared before the next search for a mark.
const WORDS_AT_A_TIME: usize = 32;

/// A [`Frame`], and a copy of what the panel holds, for
/// [`Display::shadowed_in`](crate::Display::shadowed_in).
///
/// A new one is all zeros, so a `static` one takes no flash.
#[repr(C)]
pub struct ShadowedFrame<P: Panel> {
    frame: Frame<P>,
    shadow: Grid<P, GroupOf<P>>,
}

impl<P: Panel> ShadowedFrame<P> {
    /// A black frame.
    pub const fn new() -> Self {
        Self::shaped(Shape::UPRIGHT)
    }

    pub(crate) const fn shaped(shape: Shape<P>) -> Self {
        Self {
            frame: Frame::shaped(shape),
            shadow: bytemuck::zeroed(),
        }
    }

    /// Leaves marks only on the cells that differ from the shadow. With `UPDATE`, the shadow then
    /// takes the frame's values.
    #[inline]
    fn diff_with_shadow<const UPDATE: bool>(&mut self) {
        if Frame::<P>::LARGE {
            let mut start = 0;
            while let Some(first) = self.frame.next_marked_word(start) {
                start = (first + WORDS_AT_A_TIME).min(Frame::<P>::GROUPS / 4);
                self.diff_words::<UPDATE>(first..start);
            }
            return;
        }
        let (marks, wanted) = (&mut self.frame.marks, &self.frame.cells);
        let cells = iter::zip(flat::<_, GroupOf<P>>(wanted), flat_mut(&mut self.shadow));
        for (marks, (wanted, shown)) in iter::zip(flat_mut::<_, u8>(marks), cells) {
            if *marks != 0 {
                *marks = compare::<_, UPDATE>(wanted, shown);
            }
        }
    }

    /// The same for the cells of some `words` of a large frame's marks.
    #[inline]
    fn diff_words<const UPDATE: bool>(&mut self, words: Range<usize>) {
        let marks = bytemuck::try_cast_slice_mut::<u8, u32>(flat_mut(&mut self.frame.marks)).ok();
        let marks = marks.and_then(|marks| marks.get_mut(words.clone()));
        let wanted = flat::<_, [GroupOf<P>; 4]>(&self.frame.cells).get(words.clone());
        let shown = flat_mut(&mut self.shadow).get_mut(words);
        let cells = iter::zip(wanted.or_bug_default(), shown.or_bug_default());
        for (marks, (wanted, shown)) in iter::zip(marks.or_bug_default(), cells) {
            if *marks != 0 {
                diff_four::<_, UPDATE>(marks, wanted, shown);
            }
        }
    }
}

/// Written out, since firmware built for size unrolls no loops.
#[inline(never)]
fn diff_four<G: Group, const UPDATE: bool>(marks: &mut u32, wanted: &[G; 4], shown: &mut [G; 4]) {
    // Where so many samples differ, the cells between them are not worth a look.
    if *marks == u32::MAX && wanted[0].ends_differ(&shown[0]) && wanted[3].ends_differ(&shown[3]) {
        if UPDATE {
            shown[0] = wanted[0];
            shown[1] = wanted[1];
            shown[2] = wanted[2];
            shown[3] = wanted[3];
        }
        return;
    }
    let marks: &mut [u8; 4] = bytemuck::cast_mut(marks);
    macro_rules! each {
        ($($at:literal)*) => {$(
            if marks[$at] != 0 {
                marks[$at] = compare::<G, UPDATE>(&wanted[$at], &mut shown[$at]);
            }
        )*};
    }
    each!(0 1 2 3);
}

/// The marks of the cells of a group that differ.
#[inline]
fn compare<G: Group, const UPDATE: bool>(wanted: &G, shown: &mut G) -> u8 {
    if wanted.differs(shown) {
        locate_changes::<G, UPDATE>(wanted, shown)
    } else {
        0
    }
}

#[inline(never)]
fn locate_changes<G: Group, const UPDATE: bool>(wanted: &G, shown: &mut G) -> u8 {
    let marks = if wanted.ends_differ(shown) {
        0xFF
    } else {
        wanted.differences(shown)
    };
    if UPDATE {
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

/// A [`ShadowedFrame`] or a reference to one, as a store.
pub struct WithShadow<T>(pub T);

impl<P: Panel, T: BorrowMut<ShadowedFrame<P>>> FrameStore<P> for WithShadow<T> {
    #[inline]
    fn frame(&self) -> &Frame<P> {
        &self.0.borrow().frame
    }

    #[inline]
    fn frame_mut(&mut self) -> &mut Frame<P> {
        &mut self.0.borrow_mut().frame
    }

    /// A draw only says where to look. The comparison finds the cells that changed.
    #[inline]
    fn canvas(&mut self) -> impl Canvas<Format = P::Format> {
        FrameStore::<P>::frame_mut(self).canvas::<false>()
    }

    fn expect_black(&mut self) {
        let ShadowedFrame { frame, shadow } = self.0.borrow_mut();
        bytemuck::write_zeroes(shadow);
        flat_mut::<_, u8>(&mut frame.marks).fill(0xFF);
    }

    #[inline]
    fn unmark_unchanged(&mut self, comparison: Comparison) {
        match comparison {
            Comparison::BeforeSendingAll => self.0.borrow_mut().diff_with_shadow::<true>(),
            Comparison::BeforeSendingSome => self.0.borrow_mut().diff_with_shadow::<false>(),
        }
    }

    #[inline]
    fn record_sent(&mut self, window: Window) {
        self.0.borrow_mut().frame.unmark(window);
        FrameStore::<P>::record_resent(self, window);
    }

    /// The marks can stay, since the comparison will find these cells equal.
    #[inline]
    fn record_resent(&mut self, window: Window) {
        let ShadowedFrame { frame, shadow } = self.0.borrow_mut();
        let (wanted, shown) = (flat::<_, Cell<P::Format>>(&frame.cells), flat_mut(shadow));
        for row in usize::from(window.top)..window.bottom.into() {
            let start = row * frame.shape.columns() + usize::from(window.left);
            let cells = start..start + window.width();
            if let Some((shown, wanted)) = shown
                .get_mut(cells.clone())
                .zip(wanted.get(cells))
                .none_is_bug()
            {
                copy(shown, wanted);
            }
        }
    }

    fn follow_scroll(&mut self, roll: impl FnOnce(&mut Grid<P, GroupOf<P>>)) {
        roll(&mut self.0.borrow_mut().shadow);
    }
}
