//! From the bytes of a file to lines of words, however it was saved or typed.

use std::{borrow::Cow, mem};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Joined files have byte-order marks inside, and DOS files end with 0x1A.
pub(crate) const INVISIBLE: [char; 3] = ['\u{FEFF}', '\u{200B}', '\u{1A}'];

pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    encoding(bytes).decode(bytes).0
}

/// Guesses by where the zeros are. A decoder lets a byte-order mark overrule this.
///
/// Only comments need more than ASCII, so a legacy code page can pass as UTF-8.
pub(crate) fn encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=0xFF, 0, ..] => UTF_16LE,
        [0, 1..=0xFF, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

/// What a trace's text is made of, once comments and separators are gone.
#[derive(Debug, PartialEq)]
pub(crate) enum Token<'a> {
    /// In lower case.
    Word(&'a str),
    LineEnd,
}

/// Splits text that comes in pieces, which may be cut anywhere. It holds one word at a time.
#[derive(Default)]
pub(crate) struct Splitter {
    word: String,
    in_comment: bool,
    /// What has come of a colour code. Logs that were saved from a serial monitor keep them.
    color: Option<String>,
    /// Each CR ends a line, unless the run of them ends with an LF.
    returns: usize,
}

impl Splitter {
    /// No word of the format is near this long. The rest of a longer one is dropped.
    const LONGEST_WORD: usize = 4096;

    pub fn split<E>(
        &mut self,
        text: &str,
        take: &mut impl FnMut(Token<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        for c in text.chars() {
            if let Some(mut code) = self.color.take() {
                if (c.is_ascii_digit() || c == ';') && code.len() < Self::LONGEST_WORD {
                    code.push(c);
                    self.color = Some(code);
                    continue;
                } else if c == 'm' {
                    continue;
                }
                self.split(&code, take)?;
            }
            if c != '\r' {
                let returns = mem::take(&mut self.returns);
                for _ in 0..if c == '\n' { 0 } else { returns } {
                    self.end_line(take)?;
                }
            }
            match c {
                '\r' => self.returns += 1,
                '\n' => self.end_line(take)?,
                _ if self.in_comment => {}
                '#' => self.in_comment = true,
                '/' if self.drop_last('/') => self.in_comment = true,
                '[' if self.drop_last('\x1b') => self.color = Some(String::new()),
                ' ' | ',' | ';' | ':' | '=' | '"' => self.end_word(take)?,
                _ if c.is_whitespace() || INVISIBLE.contains(&c) => self.end_word(take)?,
                _ if self.word.len() >= Self::LONGEST_WORD => {}
                _ if c.is_ascii() => self.word.push(c.to_ascii_lowercase()),
                _ => self.word.extend(c.to_lowercase()),
            }
        }
        Ok(())
    }

    fn drop_last(&mut self, c: char) -> bool {
        self.word.ends_with(c) && self.word.pop().is_some()
    }

    fn end_word<E>(&mut self, take: &mut impl FnMut(Token<'_>) -> Result<(), E>) -> Result<(), E> {
        if !self.word.is_empty() {
            take(Token::Word(&self.word))?;
            self.word.clear();
        }
        Ok(())
    }

    fn end_line<E>(&mut self, take: &mut impl FnMut(Token<'_>) -> Result<(), E>) -> Result<(), E> {
        self.end_word(take)?;
        self.in_comment = false;
        take(Token::LineEnd)
    }
}

/// A word as it goes in a message: escaped, and short even from a binary file.
pub(crate) fn quote(word: &str) -> String {
    format!("{:?}", word.chars().take(40).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_may_be_cut_anywhere() {
        let text = "\x1b[0;32mCMD\x1b[0m a/b,É // c\r\r\n1\x1b[2;3 # d\r\rx\n";
        for (cut, _) in text.char_indices() {
            let (mut splitter, mut seen) = (Splitter::default(), String::new());
            for piece in [&text[..cut], &text[cut..]] {
                let split = splitter.split(piece, &mut |token| match token {
                    Token::Word(word) => std::fmt::write(&mut seen, format_args!("<{word}>")),
                    Token::LineEnd => std::fmt::write(&mut seen, format_args!("|")),
                });
                assert_eq!(split, Ok(()));
            }
            assert_eq!(seen, "<cmd><a/b><é>|<12><3>||<x>|", "cut at {cut}");
        }
    }
}
