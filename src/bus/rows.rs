//! Bytes to send, which need not be neighbours in memory.

use core::mem;

use heapless::VecView;

/// How many bytes a bus gathers for one write, where it can also send them in place.
pub const GATHERED_BYTES: usize = 256;

/// Where bytes are kept. Some DMA engines cannot read flash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Memory {
    Ram,
    MaybeFlash,
}

/// Rows of equal length at a fixed distance: a slice, a window of a frame or a repeated pattern.
#[derive(Clone, Debug)]
pub struct Rows<'a> {
    /// What is left of the row under way.
    row: &'a [u8],
    /// The bytes from the start of the next row on, and how many bytes the later rows have in all.
    later: &'a [u8],
    later_len: usize,
    row_len: usize,
    stride: usize,
    memory: Memory,
}

impl<'a> Rows<'a> {
    /// `total` bytes, taken `row_len` at a time from every `stride` bytes of `bytes`.
    #[inline]
    pub fn strided(bytes: &'a [u8], row_len: usize, stride: usize, total: usize) -> Self {
        let row_len = if row_len == stride { total } else { row_len };
        Self {
            row: &[],
            later: bytes,
            later_len: total,
            row_len,
            stride,
            memory: Memory::Ram,
        }
    }

    #[inline]
    pub fn slice(bytes: &'a [u8]) -> Self {
        Self {
            row: bytes,
            ..Self::strided(bytes, bytes.len(), 1, 0)
        }
    }

    #[inline]
    pub fn repeated(pattern: &'a [u8], total: usize) -> Self {
        Self::strided(pattern, pattern.len(), 0, total)
    }

    #[inline]
    pub fn zeros(total: usize) -> Self {
        Self::repeated(&[0; 16], total).maybe_in_flash()
    }

    #[inline]
    pub fn ones(total: usize) -> Self {
        Self::repeated(&[0xFF; 16], total).maybe_in_flash()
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
        self.row.len() + self.later_len
    }

    #[inline]
    fn start_row_if_due(&mut self) {
        let len = self.row_len.min(self.later_len);
        if self.row.is_empty()
            && let Some(row) = self.later.get(..len)
        {
            self.row = row;
            self.later = self.later.get(self.stride..).unwrap_or_default();
            self.later_len -= len;
        }
    }

    /// The next neighbouring bytes, at most `limit`. Empty at the end.
    #[inline]
    pub fn take(&mut self, limit: usize) -> &'a [u8] {
        self.start_row_if_due();
        self.row
            .split_off(..limit)
            .unwrap_or_else(|| mem::take(&mut self.row))
    }

    /// Appends bytes to `stage` until it holds `limit` or none are left.
    #[inline(never)]
    pub fn gather(&mut self, stage: &mut VecView<u8>, limit: usize) {
        let mut room = limit.min(stage.capacity()) - stage.len();
        while let piece @ [_, ..] = self.take(room)
            && stage.extend_from_slice(piece).is_ok()
        {
            room -= piece.len();
        }
    }

    /// The next write of at most `limit` bytes, in RAM: in place unless gathering makes it longer.
    #[inline]
    pub fn next_write<'s>(&mut self, stage: &'s mut VecView<u8>, limit: usize) -> Option<&'s [u8]>
    where
        'a: 's,
    {
        let mut is_longest = true;
        if self.later_len > 0 {
            self.start_row_if_due();
            is_longest = self.later_len == 0 || self.row.len() >= limit.min(stage.capacity());
        }
        let write = if self.memory == Memory::Ram && is_longest {
            self.row
                .split_off(..limit)
                .unwrap_or_else(|| mem::take(&mut self.row))
        } else {
            stage.clear();
            self.gather(stage, limit);
            stage.as_slice()
        };
        (!write.is_empty()).then_some(write)
    }
}
