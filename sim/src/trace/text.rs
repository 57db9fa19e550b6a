//! From the bytes of a file to lines of words, however it was saved or typed.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Joined files have byte-order marks inside, and DOS files end with 1Ah.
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

/// The lines in lower case and without comments, whichever way they end.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = String> + '_ {
    let lines = text
        .lines()
        .flat_map(|line| line.trim_end_matches('\r').split('\r'));
    lines.map(|line| {
        let line = line.split('#').next().unwrap_or_default();
        without_colors(line.split("//").next().unwrap_or_default()).to_lowercase()
    })
}

/// Logs that were saved from a serial monitor keep its colour codes.
fn without_colors(line: &str) -> String {
    let mut parts = line.split("\x1b[");
    let first = parts.next();
    let rest = parts.map(|part| {
        let code_end = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        code_end.strip_prefix('m').unwrap_or(part)
    });
    first.into_iter().chain(rest).collect()
}

pub(crate) fn words(line: &str) -> Vec<&str> {
    let separates = |c: char| c.is_whitespace() || ",;:=\"".contains(c) || INVISIBLE.contains(&c);
    line.split(separates)
        .filter(|word| !word.is_empty())
        .collect()
}

/// A word as it goes in a message: escaped, and short even from a binary file.
pub(crate) fn quote(word: &str) -> String {
    format!("{:?}", word.chars().take(32).collect::<String>())
}
