//! From the bytes of a file to lines of words, however it was saved or typed.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

/// Decodes by the byte-order mark or, failing that, by where the zeros are.
///
/// Only comments need more than ASCII, so a legacy code page can pass as UTF-8.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match bytes {
        [1..=0xFF, 0, ..] => UTF_16LE,
        [0, 1..=0xFF, ..] => UTF_16BE,
        _ => UTF_8,
    };
    encoding.decode(bytes).0
}

/// The lines in lower case and without comments, whichever way they end.
pub(super) fn lines(text: &str) -> impl Iterator<Item = String> + '_ {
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

pub(super) fn words(line: &str) -> Vec<&str> {
    // Joined files have byte-order marks inside, and DOS files end with 1Ah.
    const INVISIBLE: [char; 3] = ['\u{FEFF}', '\u{200B}', '\u{1A}'];
    let separates = |c: char| c.is_whitespace() || ",;:=\"".contains(c) || INVISIBLE.contains(&c);
    line.split(separates)
        .filter(|word| !word.is_empty())
        .collect()
}
