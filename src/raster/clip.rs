//! Cutting areas, and the colours that fill them, down to what is visible.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// The largest area whose hidden colours are all read, for iterators that share a decoder.
const FULLY_READ_PIXELS: u64 = 1 << 24;

/// A rectangle of pixels. `right` and `bottom` lie just outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

impl Bounds {
    #[inline]
    pub const fn sized(width: usize, height: usize) -> Self {
        Self {
            left: 0,
            top: 0,
            right: width,
            bottom: height,
        }
    }

    #[inline]
    pub const fn width(self) -> usize {
        self.right - self.left
    }

    #[inline]
    pub const fn height(self) -> usize {
        self.bottom - self.top
    }

    #[inline]
    pub const fn transposed_if(self, transposed: bool) -> Self {
        if !transposed {
            return self;
        }
        Self {
            left: self.top,
            top: self.left,
            right: self.bottom,
            bottom: self.right,
        }
    }

    /// The pixel at `x`, `y`, if it is inside.
    #[inline]
    pub fn locate(self, x: i32, y: i32) -> Option<(usize, usize)> {
        let inside = |value: i32, start: usize, len: usize| {
            (value as u32).wrapping_sub(start as u32) < len as u32
        };
        (inside(x, self.left, self.width()) && inside(y, self.top, self.height()))
            .then_some((x as usize, y as usize))
    }

    /// The part of `area` that is inside.
    #[inline]
    pub fn clip(self, area: &Rectangle) -> Option<Self> {
        let axis = |start: i32, len: u32, min: usize, max: usize| {
            let first = start.max(min as i32);
            let len = len.checked_sub(first.wrapping_sub(start) as u32)?;
            let room = (max as u32).checked_sub(first as u32)?;
            let len = len.min(room) as usize;
            (len > 0).then_some((first as usize, first as usize + len))
        };
        let (left, right) = axis(area.top_left.x, area.size.width, self.left, self.right)?;
        let (top, bottom) = axis(area.top_left.y, area.size.height, self.top, self.bottom)?;
        Some(Self {
            left,
            top,
            right,
            bottom,
        })
    }

    #[inline]
    pub const fn size(self) -> Size {
        Size::new(self.width() as u32, self.height() as u32)
    }

    #[inline]
    pub const fn rectangle(self) -> Rectangle {
        Rectangle::new(Point::new(self.left as i32, self.top as i32), self.size())
    }
}

/// How many colours of an area lie before, between and after its visible rows. With no such row, all
/// lie before.
#[derive(Clone, Copy, Debug)]
pub struct Hidden {
    pub before: u64,
    pub between: u64,
    pub after: u64,
}

impl Hidden {
    pub fn new(area: &Rectangle, visible: Option<Bounds>) -> Self {
        let Size { width, height } = area.size;
        let total = product(height, width);
        let read_anyway = |hidden| {
            if total <= FULLY_READ_PIXELS {
                hidden
            } else {
                0
            }
        };
        let Some(visible) = visible else {
            return Self {
                before: read_anyway(total),
                between: 0,
                after: 0,
            };
        };
        let above = (visible.top as i32).abs_diff(area.top_left.y);
        let beside = (visible.left as i32).abs_diff(area.top_left.x);
        let (below, between) = (
            height - above - visible.height() as u32,
            width - visible.width() as u32,
        );
        Self {
            before: product(above, width) + u64::from(beside),
            between: between.into(),
            after: read_anyway(
                below
                    .wrapping_mul(width)
                    .wrapping_add(between - beside)
                    .into(),
            ),
        }
    }
}

/// Multiplies by shifting and adding. On a small core, that takes less flash than `*` on `u64`.
#[inline(never)]
fn product(mut rows: u32, width: u32) -> u64 {
    let (mut sum, mut addend) = (0, u64::from(width));
    while rows > 0 {
        if rows % 2 == 1 {
            sum += addend;
        }
        (rows, addend) = (rows / 2, addend << 1);
    }
    sum
}

/// The colours of the visible part of an area. The hidden ones are read and dropped.
pub struct Visible<I> {
    colors: I,
    hidden: Hidden,
    part: Bounds,
    column: usize,
}

impl<I: Iterator> Visible<I> {
    pub fn new(mut colors: I, area: &Rectangle, part: Option<Bounds>) -> Self {
        let hidden = Hidden::new(area, part);
        let reached = skip(&mut colors, hidden.before);
        let part = part.filter(|_| reached).unwrap_or(Bounds::sized(0, 0));
        Self {
            colors,
            hidden,
            part,
            column: 0,
        }
    }
}

impl<I: Iterator> Iterator for Visible<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        if self.part.height() == 0 {
            return None;
        }
        let color = self.colors.next()?;
        self.column += 1;
        if self.column == self.part.width() {
            (self.column, self.part.top) = (0, self.part.top + 1);
            let gap = if self.part.height() == 0 {
                self.hidden.after
            } else {
                self.hidden.between
            };
            if !skip(&mut self.colors, gap) {
                self.part.top = self.part.bottom;
            }
        }
        Some(color)
    }
}

/// Drops `count` colours. Returns whether there were that many.
#[inline]
pub fn skip(colors: &mut impl Iterator, mut count: u64) -> bool {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        if colors.nth(step - 1).is_none() {
            return false;
        }
        count -= step as u64;
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    }

    #[test]
    fn clipping_survives_the_extremes() {
        let screen = Bounds::sized(8, 4);
        let clip = |area| screen.clip(&area).map(Bounds::rectangle);
        assert_eq!(clip(area(-2, 3, 5, 9)), Some(area(0, 3, 3, 1)));
        assert_eq!(
            clip(area(i32::MIN, i32::MIN, u32::MAX, u32::MAX)),
            Some(area(0, 0, 8, 4))
        );
        for hidden in [
            area(8, 0, 1, 1),
            area(-3, 0, 3, 1),
            area(i32::MAX, 0, u32::MAX, 1),
            area(1, 1, 0, 5),
        ] {
            assert_eq!(clip(hidden), None);
        }
    }

    #[test]
    fn hidden_colours_are_read_and_dropped() {
        let (area, mut colors) = (area(-1, -1, 4, 4), 0..);
        let visible = Visible::new(&mut colors, &area, Bounds::sized(2, 2).clip(&area));
        assert!(visible.eq([5, 6, 9, 10]));
        assert_eq!(colors.next(), Some(16));
    }
}
