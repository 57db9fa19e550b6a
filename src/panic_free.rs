//! Twins of functions in `core`, with no panic in them.
//!
//! At `opt-level = "z"` the originals stay out of line, and keep checks that no caller can fail.

use core::cell::Cell;

#[inline(always)]
pub const fn div_ceil(value: usize, divisor: usize) -> usize {
    match value.checked_div(divisor) {
        Some(whole) => whole + (whole * divisor != value) as usize,
        None => 0,
    }
}

/// Copies as much as both slices hold.
#[inline(always)]
pub const fn copy<T: Copy>(mut to: &mut [T], mut from: &[T]) {
    while let ([slot, slots @ ..], [item, items @ ..]) = (to, from) {
        *slot = *item;
        (to, from) = (slots, items);
    }
}

/// Copies the bytes from `start` on to the front.
pub fn move_to_front(bytes: &mut [u8], start: usize) {
    let bytes = Cell::from_mut(bytes).as_slice_of_cells();
    for (to, from) in bytes.iter().zip(bytes.get(start..).unwrap_or_default()) {
        to.set(from.get());
    }
}
