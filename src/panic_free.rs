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
pub fn copy<T: Copy>(to: &mut [T], from: &[T]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}

/// Copies the bytes from `start` on to the front.
pub fn move_to_front(bytes: &mut [u8], start: usize) {
    let bytes = Cell::from_mut(bytes).as_slice_of_cells();
    for (to, from) in bytes.iter().zip(bytes.get(start..).unwrap_or_default()) {
        to.set(from.get());
    }
}
