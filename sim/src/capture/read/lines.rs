//! A stream of bytes as lines of text, however it was saved.

use std::{io::Read, ops::Range};

use encoding_rs::Decoder;

use crate::{capture::Parsed, trace::text};

/// How much is read at a time, and the longest line.
pub(super) const CHUNK: usize = 1 << 20;

pub(super) struct Lines<'a> {
    input: &'a mut dyn Read,
    decoder: Decoder,
    text: String,
    ended: bool,
    /// Why the last line was not taken, if it has no end.
    pub cut_off: Option<String>,
}

impl<'a> Lines<'a> {
    /// `head` is what has been read from `input` already.
    pub fn new(head: &[u8], input: &'a mut dyn Read) -> Self {
        let mut lines = Self {
            input,
            decoder: text::encoding(head).new_decoder(),
            text: String::new(),
            ended: false,
            cut_off: None,
        };
        lines.append(head);
        lines
    }

    /// The first lines, from which the format and the columns are worked out.
    pub fn head(&self) -> Vec<&str> {
        const LINES: usize = 400;
        let mut head = Vec::new();
        let mut start = 0;
        while head.len() < LINES && start < self.text.len() {
            let (line, next) = self.line_at(start);
            head.push(trim(&self.text[line]));
            start = next;
        }
        head
    }

    /// Calls `take` with the index and text of each line that is not blank, and
    /// puts the line number before its error.
    pub fn each(&mut self, mut take: impl FnMut(usize, &str) -> Parsed<()>) -> Parsed<()> {
        let (mut start, mut index) = (0, 0);
        loop {
            let (line, next) = self.line_at(start);
            if line.len() > CHUNK {
                return Err(format!("line {} is longer than 1 MiB", index + 1));
            }
            // The rest of the line, or the LF after its CR, may be in the next chunk.
            if next == self.text.len() && !self.ended {
                self.text.drain(..start);
                start = 0;
                self.append_chunk()?;
                continue;
            }
            let unfinished = line.end == next;
            let line = trim(&self.text[line]);
            let taken = match line {
                "" => Ok(()),
                _ => take(index, line),
            };
            let taken = taken.map_err(|error| format!("line {}: {error}", index + 1));
            // A file that was cut off ends with half a line.
            if unfinished {
                self.cut_off = taken.err();
                return Ok(());
            }
            taken?;
            (start, index) = (next, index + 1);
        }
    }

    /// Calls `take` with all the text, in pieces that need not end with a line.
    pub fn each_chunk(&mut self, mut take: impl FnMut(&str) -> Parsed<()>) -> Parsed<()> {
        loop {
            take(&self.text)?;
            if self.ended {
                return Ok(());
            }
            self.text.clear();
            self.append_chunk()?;
        }
    }

    /// The line that begins at `start`, and where the next one begins.
    fn line_at(&self, start: usize) -> (Range<usize>, usize) {
        let rest = &self.text.as_bytes()[start..];
        let length = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
        let length = length.unwrap_or(rest.len());
        let ending = match rest[length..] {
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        (start..start + length, start + length + ending)
    }

    fn append_chunk(&mut self) -> Parsed<()> {
        let bytes = read_chunk(self.input)?;
        self.append(&bytes);
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) {
        self.ended = bytes.len() < CHUNK;
        let room = self.decoder.max_utf8_buffer_length(bytes.len());
        self.text.reserve(room.unwrap_or(0));
        // With that much room, everything is decoded.
        let _ = self
            .decoder
            .decode_to_string(bytes, &mut self.text, self.ended);
    }
}

/// Reads a whole chunk, or less at the end of the input.
pub(super) fn read_chunk(input: &mut dyn Read) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = input.take(CHUNK as u64).read_to_end(&mut bytes);
    read.map_err(|error| error.to_string())?;
    Ok(bytes)
}

/// Also blanks the code fence of a capture that was copied from a chat.
fn trim(line: &str) -> &str {
    match line.trim_matches(|c: char| c.is_whitespace() || text::INVISIBLE.contains(&c)) {
        line if line.starts_with("```") => "",
        line => line,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbered(text: &str) -> Parsed<Vec<(usize, usize)>> {
        let mut input = text.as_bytes();
        let head = read_chunk(&mut input)?;
        let mut seen = Vec::new();
        Lines::new(&head, &mut input).each(|index, line| {
            seen.push((index, line.len()));
            Ok(())
        })?;
        Ok(seen)
    }

    #[test]
    fn a_line_end_may_fall_anywhere_near_the_end_of_a_chunk() {
        for length in CHUNK - 3..=CHUNK {
            let text = format!("{}\r\nµ\rccc\n\ndddd", "a".repeat(length));
            let expected = vec![(0, length), (1, 2), (2, 3), (4, 4)];
            assert_eq!(numbered(&text), Ok(expected));
        }
    }

    #[test]
    fn an_endless_line_is_refused() {
        let text = format!("a\n{}", "b".repeat(3 * CHUNK));
        assert_eq!(numbered(&text), Err("line 2 is longer than 1 MiB".into()));
    }
}
