//! Bytes to send, which need not be neighbours in memory.

use heapless::VecView;

use crate::panic_free::OrBug;

/// How many bytes a bus gathers for one write, where it can also send them in place.
pub const GATHERED_BYTES: usize = 256;

/// Where bytes are kept. Some DMA engines cannot read flash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A whole word leaves no padding for small cores to copy byte by byte.
#[repr(u32)]
enum Memory {
    Ram,
    MaybeFlash,
    /// In flash, and all the same, so what was gathered once can be written again.
    Uniform,
}

/// Rows of equal length at a fixed distance: a slice, a window of a frame or a repeated pattern.
#[derive(Clone, Debug)]
pub struct Rows<'a> {
    /// The bytes from the start of the row under way, and how many of that row have been taken.
    bytes: &'a [u8],
    taken: usize,
    /// How many bytes are left, in all rows together.
    len: usize,
    row_len: usize,
    stride: usize,
    memory: Memory,
}

impl<'a> Rows<'a> {
    /// `len` bytes, taken `row_len` at a time from every `stride` bytes of `bytes`.
    #[inline]
    pub fn strided(bytes: &'a [u8], row_len: usize, stride: usize, len: usize) -> Self {
        Self {
            bytes,
            taken: 0,
            len,
            row_len: if row_len == stride { len } else { row_len },
            stride,
            memory: Memory::Ram,
        }
    }

    #[inline]
    pub fn slice(bytes: &'a [u8]) -> Self {
        Self::strided(bytes, 0, 0, bytes.len())
    }

    #[inline]
    pub fn repeated(pattern: &'a [u8], len: usize) -> Self {
        Self::strided(pattern, pattern.len(), 0, len)
    }

    /// `len` bytes that are all the same as those of `pattern`.
    #[inline]
    pub fn uniform(pattern: &'static [u8], len: usize) -> Self {
        Self {
            memory: Memory::Uniform,
            ..Self::repeated(pattern, len)
        }
    }

    #[inline]
    pub fn maybe_in_flash(self) -> Self {
        Self {
            memory: Memory::MaybeFlash,
            ..self
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The next neighbouring bytes, at most `limit`. Empty at the end.
    // In a caller's loop, small cores would keep a copy of every field on the stack.
    #[inline(never)]
    pub fn take(&mut self, limit: usize) -> &'a [u8] {
        let count = limit.min(self.row_len - self.taken).min(self.len);
        let piece = self
            .bytes
            .get(self.taken..self.taken + count)
            .or_bug_default();
        (self.taken, self.len) = (self.taken + count, self.len - count);
        if self.taken == self.row_len {
            // The last row may end before the next one would start.
            (self.bytes, self.taken) = (self.bytes.get(self.stride..).unwrap_or_default(), 0);
        }
        piece
    }

    #[inline]
    pub fn take_byte(&mut self) -> Option<u8> {
        if self.len == 0 || self.taken + 1 == self.row_len {
            return self.take(1).first().copied();
        }
        (self.taken, self.len) = (self.taken + 1, self.len - 1);
        self.bytes.get(self.taken - 1).copied().none_is_bug()
    }

    /// The rows, more quickly than by [`Self::take`]. None may have been begun, and the last must
    /// be whole.
    #[inline]
    pub fn each_row(mut self) -> impl Iterator<Item = &'a [u8]> {
        core::iter::from_fn(move || {
            let row = self.bytes.get(..self.row_len).filter(|_| self.len > 0)?;
            self.len = self.len.saturating_sub(self.row_len);
            self.bytes = self.bytes.get(self.stride..).unwrap_or_default();
            Some(row)
        })
    }

    /// Appends bytes to `stage` until it holds `limit` or none are left.
    pub fn gather(&mut self, stage: &mut VecView<u8>, limit: usize) {
        let mut room = limit.min(stage.capacity()) - stage.len();
        while let piece @ [_, ..] = self.take(room)
            && stage.extend_from_slice(piece).is_ok()
        {
            room -= piece.len();
        }
    }

    /// Fills the empty `stage` with whole rows, `most` bytes at most. This is most of the work, and
    /// needs far less bookkeeping than [`Self::gather`].
    #[inline(never)]
    fn gather_whole_rows(&mut self, stage: &mut VecView<u8>, most: usize) {
        let (mut bytes, row_len, stride) = (self.bytes, self.row_len, self.stride);
        let Some(last_start) = most
            .checked_sub(row_len)
            .filter(|_| self.taken == 0 && row_len > 0)
        else {
            return;
        };
        while stage.len() <= last_start
            && let Some(row) = bytes.get(..row_len)
            && stage.extend_from_slice(row).is_ok()
        {
            bytes = bytes.get(stride..).unwrap_or_default();
        }
        (self.bytes, self.len) = (bytes, self.len - stage.len());
    }

    /// The next write of at most `limit` bytes, in RAM: in place unless gathering makes it longer.
    /// Each call is given the same `stage`, which starts empty.
    #[inline(always)]
    pub fn next_write<'s>(&mut self, stage: &'s mut VecView<u8>, limit: usize) -> Option<&'s [u8]>
    where
        'a: 's,
    {
        if self.len == 0 {
            return None;
        }
        // Commands and many windows are one write, which should take little longer than the HAL's.
        if self.memory == Memory::Ram && self.len <= limit.min(self.row_len - self.taken) {
            let end = self.taken + core::mem::take(&mut self.len);
            return self.bytes.get(self.taken..end).none_is_bug();
        }
        self.next_of_several(stage, limit)
    }

    #[inline(never)]
    fn next_of_several<'s>(&mut self, stage: &'s mut VecView<u8>, limit: usize) -> Option<&'s [u8]>
    where
        'a: 's,
    {
        let gathered = limit.min(stage.capacity()).min(self.len);
        match self.memory {
            Memory::Ram if self.row_len - self.taken >= gathered => return Some(self.take(limit)),
            Memory::Uniform if !stage.is_empty() => {
                stage.truncate(gathered);
                self.len -= stage.len();
            }
            _ => {
                stage.clear();
                self.gather_whole_rows(stage, gathered);
                if stage.len() < gathered {
                    self.gather(stage, limit);
                }
            }
        }
        Some(stage.as_slice()).filter(|write| !write.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use heapless::Vec;

    use super::*;

    /// The bytes of every write, and the length of each.
    fn writes(mut rows: Rows<'_>, limit: usize) -> (Vec<u8, 32>, Vec<usize, 8>) {
        let (mut stage, mut bytes, mut lengths) = (Vec::<u8, 4>::new(), Vec::new(), Vec::new());
        while let Some(write) = rows.next_write(&mut stage, limit) {
            bytes.extend_from_slice(write).unwrap();
            lengths.push(write.len()).unwrap();
        }
        (bytes, lengths)
    }

    #[test]
    fn short_rows_are_gathered_and_long_ones_go_in_place() {
        let memory = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
        let (bytes, lengths) = writes(Rows::strided(&memory, 3, 5, 9), 100);
        assert_eq!(
            (&*bytes, &*lengths),
            (&[0, 1, 2, 5, 6, 7, 10, 11, 12][..], &[4, 4, 1][..])
        );
        assert_eq!(writes(Rows::strided(&memory, 5, 5, 10), 7).1, [7, 3]);
        assert_eq!(
            writes(Rows::slice(&memory).maybe_in_flash(), 100).1,
            [4, 4, 4, 1]
        );
    }

    #[test]
    fn a_pattern_repeats_to_its_length() {
        assert_eq!(
            writes(Rows::repeated(&[1, 2, 3], 7), 100).0,
            [1, 2, 3, 1, 2, 3, 1]
        );
        let (bytes, lengths) = writes(Rows::uniform(&[9; 2], 10), 3);
        assert_eq!((&*bytes, &*lengths), (&[9; 10][..], &[3, 3, 3, 1][..]));
    }
}
