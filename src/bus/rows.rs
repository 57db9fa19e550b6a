//! Bytes to send, which need not be neighbours in memory.

use heapless::VecView;

/// Where bytes are kept. Some DMA engines cannot read flash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    Ram,
    MaybeFlash,
}

/// Rows of equal length at a fixed distance: a slice, a window of a frame or a repeated pattern.
#[derive(Clone, Debug)]
pub struct Rows<'a> {
    bytes: &'a [u8],
    /// The next byte, and the end of its row.
    at: usize,
    row_end: usize,
    row_len: usize,
    stride: usize,
    left: usize,
    memory: Memory,
}

impl<'a> Rows<'a> {
    /// `total` bytes, taken `row_len` at a time from every `stride` bytes of `bytes`.
    #[inline]
    pub fn strided(bytes: &'a [u8], row_len: usize, stride: usize, total: usize) -> Self {
        let row_len = if row_len == stride { total } else { row_len };
        Self {
            bytes,
            at: 0,
            row_end: row_len,
            row_len,
            stride,
            left: total,
            memory: Memory::Ram,
        }
    }

    #[inline]
    pub fn slice(bytes: &'a [u8]) -> Self {
        Self::repeated(bytes, bytes.len())
    }

    #[inline]
    pub fn repeated(pattern: &'a [u8], total: usize) -> Self {
        Self::strided(pattern, pattern.len(), 0, total)
    }

    #[inline]
    pub fn zeros(total: usize) -> Self {
        Self::repeated(&[0; 8], total).maybe_in_flash()
    }

    #[inline]
    pub fn maybe_in_flash(self) -> Self {
        Self {
            memory: Memory::MaybeFlash,
            ..self
        }
    }

    pub fn len(&self) -> usize {
        self.left
    }

    #[inline]
    pub fn take_all(&mut self) -> Self {
        let all = self.clone();
        self.left = 0;
        all
    }

    /// The next neighbouring bytes, at most `limit`. Empty at the end.
    pub fn take(&mut self, limit: usize) -> &'a [u8] {
        let start = self.at;
        let count = limit.min(self.row_end - start).min(self.left);
        self.left -= count;
        self.at += count;
        if self.at == self.row_end {
            self.row_end += self.stride;
            self.at = self.row_end - self.row_len;
        }
        self.bytes.get(start..start + count).unwrap_or_default()
    }

    /// Appends bytes to `stage` until it holds `limit` or none are left.
    pub fn gather(&mut self, stage: &mut VecView<u8>, limit: usize) {
        loop {
            let piece = self.take(limit.min(stage.capacity()) - stage.len());
            if piece.is_empty() || stage.extend_from_slice(piece).is_err() {
                return;
            }
        }
    }

    /// The next write of at most `limit` bytes, in RAM: in place unless gathering makes it longer.
    pub fn next_write<'s>(&mut self, stage: &'s mut VecView<u8>, limit: usize) -> Option<&'s [u8]>
    where
        'a: 's,
    {
        let gathered = limit.min(stage.capacity()).min(self.left);
        let write = if self.memory == Memory::Ram && self.row_end - self.at >= gathered {
            self.take(limit)
        } else {
            stage.clear();
            self.gather(stage, limit);
            stage.as_slice()
        };
        (!write.is_empty()).then_some(write)
    }
}

/// How many bytes a bus gathers for one write, where it can also send them in place.
pub const STAGE: usize = 256;
