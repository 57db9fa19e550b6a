//! One bit for each cell, set while the panel may not show it. A byte covers a group of eight.

/// Sets the marks from `start` to just before `end` to those of `pattern`, all ones or all zeros.
#[inline(never)]
pub fn write(marks: &mut [u8], start: usize, end: usize, pattern: u8) {
    let bytes = marks.get_mut(start / 8..end.div_ceil(8));
    let Some([before_last @ .., last]) = bytes else {
        return;
    };
    let mut mask = 0xFF << (start % 8);
    for byte in before_last {
        *byte ^= (*byte ^ pattern) & mask;
        mask = 0xFF;
    }
    *last ^= (*last ^ pattern) & mask & 0xFF >> (end.wrapping_neg() % 8);
}

/// The first group from `group` on that has a mark, and its marks.
#[inline(always)]
pub fn next_group(marks: &[u8], mut group: usize) -> Option<(usize, u8)> {
    loop {
        match *marks.get(group)? {
            0 => group += 1,
            bits => return Some((group, bits)),
        }
        if group.is_multiple_of(4) {
            group = skip_clear_words(marks, group);
        }
    }
}

#[inline(always)]
fn skip_clear_words(marks: &[u8], group: usize) -> usize {
    let whole_words = marks.get(..marks.len() & !3).unwrap_or_default();
    let words: &[u32] = bytemuck::try_cast_slice(whole_words).unwrap_or_default();
    let mut word = group / 4;
    while words.get(word) == Some(&0) {
        word += 1;
    }
    word * 4
}

/// The first marked cell from `start` on.
#[inline(never)]
pub fn next_cell(marks: &[u8], start: usize) -> Option<usize> {
    let (mut group, mut bits) = (start / 8, *marks.get(start / 8)? & 0xFF << (start % 8));
    if bits == 0 {
        (group, bits) = next_group(marks, group + 1)?;
    }
    Some(group * 8 + lowest(bits))
}

// Small cores cannot count zeros, and the compiler's stand-ins work on whole words.

/// The place of the lowest mark.
#[inline(always)]
pub fn lowest(bits: u8) -> usize {
    place_of_only(bits & bits.wrapping_neg())
}

/// The place of the highest mark.
#[inline(always)]
pub fn highest(mut bits: u8) -> usize {
    bits |= bits >> 1;
    bits |= bits >> 2;
    bits |= bits >> 4;
    place_of_only(bits ^ bits >> 1)
}

/// Multiplying by a de Bruijn sequence gives each single bit its own top three bits.
#[inline(always)]
fn place_of_only(bit: u8) -> usize {
    const PLACES: [u8; 8] = [0, 1, 6, 2, 7, 5, 4, 3];
    PLACES[usize::from(bit.wrapping_mul(0b0001_1101) >> 5)].into()
}
