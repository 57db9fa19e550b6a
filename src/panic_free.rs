//! Replacements for parts of `core` that could panic.
//!
//! At `opt-level = "z"` the originals stay out of line, and keep checks that no caller can fail.

use core::cell::Cell;

/// Unwraps a value that is missing only if the driver has a bug.
///
/// A debug build stops there, so tests find the bug. A release build goes on with a harmless value.
pub trait OrBug<T>: Sized {
    fn or_bug(self, fallback: T) -> T;

    #[inline(always)]
    #[cfg_attr(debug_assertions, track_caller)]
    fn or_bug_default(self) -> T
    where
        T: Default,
    {
        self.or_bug(T::default())
    }

    /// For a caller that skips its work when the value is missing.
    fn none_is_bug(self) -> Option<T>;
}

impl<T> OrBug<T> for Option<T> {
    #[inline(always)]
    #[cfg_attr(debug_assertions, track_caller)]
    fn or_bug(self, fallback: T) -> T {
        self.none_is_bug().unwrap_or(fallback)
    }

    #[inline(always)]
    #[cfg_attr(debug_assertions, track_caller)]
    fn none_is_bug(self) -> Self {
        debug_assert!(self.is_some(), "a bug in ssd13xx: a value is missing");
        self
    }
}

#[inline(always)]
pub const fn div_ceil(value: usize, divisor: usize) -> usize {
    debug_assert!(divisor > 0);
    match value.checked_div(divisor) {
        Some(whole) => whole + (whole * divisor != value) as usize,
        None => 0,
    }
}

/// How many whole rows of `columns` there are in `cells`, and how many cells are left over.
///
/// A picture has few rows, and small cores would need a long routine to divide.
pub fn split_rows(mut cells: usize, columns: usize) -> (usize, usize) {
    let mut rows = 0;
    while let Some(rest) = cells.checked_sub(columns.max(1)) {
        (rows, cells) = (rows + 1, rest);
    }
    (rows, cells)
}

/// Copies as much as both slices hold.
#[inline]
pub const fn copy<T: Copy>(mut to: &mut [T], mut from: &[T]) {
    while let ([slot, slots @ ..], [item, items @ ..]) = (to, from) {
        *slot = *item;
        (to, from) = (slots, items);
    }
}

/// Copies the bytes from `start` on to the front.
pub fn move_to_front(bytes: &mut [u8], start: usize) {
    let bytes = Cell::from_mut(bytes).as_slice_of_cells();
    for (to, from) in bytes.iter().zip(bytes.get(start..).or_bug_default()) {
        to.set(from.get());
    }
}

/// Moves the first `count` items to the end.
pub fn rotate_left<T>(items: &mut [T], count: usize) {
    if let Some((front, back)) = items.split_at_mut_checked(count).none_is_bug() {
        reverse(front);
        reverse(back);
        reverse(items);
    }
}

fn reverse<T>(mut items: &mut [T]) {
    while let [first, middle @ .., last] = items {
        core::mem::swap(first, last);
        items = middle;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_replacements_agree_with_core() {
        for count in 0..=5 {
            let (mut ours, mut theirs) = ([1, 2, 3, 4, 5], [1, 2, 3, 4, 5]);
            rotate_left(&mut ours, count);
            theirs.rotate_left(count);
            assert_eq!(ours, theirs);
            move_to_front(&mut ours, count);
            theirs.copy_within(count.., 0);
            assert_eq!(ours, theirs);
            assert_eq!(split_rows(count, 2), (count / 2, count % 2));
            assert_eq!(div_ceil(count, 2), count.div_ceil(2));
        }
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic = "a bug in ssd13xx"]
    fn a_fallback_is_loud_in_a_debug_build() {
        None.or_bug(0);
    }
}
