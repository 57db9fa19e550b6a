//! The cells of a CSV row, and the numbers in them.

use chrono::{DateTime, NaiveDateTime, Utc};
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use crate::{capture::Parsed, device::nanos, trace::text::quote};

/// Spreadsheets save with any of these.
pub(super) const SEPARATORS: [u8; 3] = [b',', b';', b'\t'];

/// Splits one line at a time, and reuses its memory.
pub(super) struct Cells {
    reader: Reader,
    bytes: Vec<u8>,
    ends: Vec<usize>,
    count: usize,
}

impl Cells {
    pub fn new(separator: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(separator).build(),
            bytes: Vec::new(),
            ends: Vec::new(),
            count: 0,
        }
    }

    pub fn split(&mut self, line: &str) -> &Self {
        if self.bytes.len() <= line.len() {
            self.bytes.resize(line.len() + 1, 0);
            self.ends.resize(line.len() + 2, 0);
        }
        self.reader.reset();
        let (reader, bytes, ends) = (&mut self.reader, &mut self.bytes, &mut self.ends);
        let (result, _, length, count) = reader.read_record(line.as_bytes(), bytes, ends);
        self.count = count;
        if result == ReadRecordResult::InputEmpty {
            // No input means the end, which finishes the last cell.
            self.count += reader
                .read_record(&[], &mut bytes[length..], &mut ends[count..])
                .3;
        }
        self
    }

    /// The cell in `column`, which is empty past the end of the row.
    pub fn get(&self, column: usize) -> &str {
        if column >= self.count {
            return "";
        }
        let start = column.checked_sub(1).map_or(0, |left| self.ends[left]);
        let cell = str::from_utf8(&self.bytes[start..self.ends[column]]).unwrap_or_default();
        // After a space, the reader takes a quote for part of the cell.
        cell.trim_matches(|c: char| c.is_whitespace() || c == '"')
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.count).map(|column| self.get(column))
    }

    pub fn is_blank(&self) -> bool {
        self.iter().all(str::is_empty)
    }
}

/// Only the letters and digits of a name, in lower case.
pub(super) fn plain(name: &str) -> String {
    let kept = name.chars().filter(|c| c.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}

/// A row of column names.
pub(super) struct Header {
    pub index: usize,
    pub cells: Cells,
    names: Vec<String>,
}

impl Header {
    /// The first line that has all the `wanted` columns. A title may precede it.
    pub fn find(head: &[&str], wanted: &[&str]) -> Option<Self> {
        // Most lines lack the letters, and need not be split.
        let has_letters = |line: &str, name: &str| {
            let mut letters = line.bytes().map(|byte| byte.to_ascii_lowercase());
            name.bytes()
                .all(|wanted| letters.any(|letter| letter == wanted))
        };
        let mut lines: Vec<_> = head.iter().enumerate().collect();
        lines.retain(|(_, line)| wanted.iter().all(|name| has_letters(line, name)));
        lines.first()?;
        SEPARATORS.into_iter().find_map(|separator| {
            let mut cells = Cells::new(separator);
            let (index, names) = lines.iter().find_map(|&(index, line)| {
                let names: Vec<_> = cells.split(line).iter().map(plain).collect();
                let has = |wanted: &&str| names.iter().any(|name| name == wanted);
                wanted.iter().all(has).then_some((index, names))
            })?;
            Some(Self {
                index,
                cells,
                names,
            })
        })
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }
}

/// A finite number, with a decimal point or comma.
pub(super) fn number(cell: &str) -> Option<f64> {
    let parsed = cell.parse().or_else(|_| cell.replace(',', ".").parse());
    parsed.ok().filter(|number: &f64| number.is_finite())
}

/// A date and time as in ISO 8601, in UTC if it names a zone.
pub(super) fn date(cell: &str) -> Option<NaiveDateTime> {
    let text = cell.replacen(' ', "T", 1).replace(',', ".");
    let zoned = text.parse().map(|date: DateTime<Utc>| date.naive_utc());
    zoned.or_else(|_| text.parse()).ok()
}

/// A rate such as `2 MHz` or `500k`, in Hz.
pub(super) fn rate(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let text = text.trim_end_matches("hz");
    let prefixes = [("k", 1e3), ("m", 1e6), ("g", 1e9), ("", 1.0)];
    let split = |(prefix, scale)| Some(number(text.strip_suffix(prefix)?.trim())? * scale);
    prefixes.into_iter().find_map(split).filter(|&hz| hz >= 1.0)
}

/// Turns the times of a file into whole steps that are never negative.
pub(super) struct Times {
    /// Steps in each unit of the file.
    scale: f64,
    /// The first time if that is negative, as it is before a trigger, else 0.
    origin: Option<f64>,
    /// Dates count from the first, in nanoseconds.
    first_date: Option<NaiveDateTime>,
}

impl Times {
    pub fn new(scale: f64) -> Self {
        Self {
            scale,
            origin: None,
            first_date: None,
        }
    }

    pub fn parse(&mut self, cell: &str) -> Parsed<u64> {
        let Some(time) = number(cell).filter(|_| self.first_date.is_none()) else {
            return self.parse_date(cell);
        };
        let origin = *self.origin.get_or_insert(time.min(0.0));
        Ok(((time - origin) * self.scale).round() as u64)
    }

    fn parse_date(&mut self, cell: &str) -> Parsed<u64> {
        let (text, date) = (|| quote(cell), date(cell).filter(|_| self.origin.is_none()));
        let date = date.ok_or_else(|| match self.first_date.is_some() || cell.contains(':') {
            true => format!(
                "{} is not a time; export all times as numbers, or all as dates such as \
                 2026-01-30T14:06:09.197352115Z",
                text()
            ),
            false => format!("the time {} is not a plain number", text()),
        })?;
        let since = date - *self.first_date.get_or_insert(date);
        Ok(since.to_std().map_or(0, nanos))
    }

    /// How far before the file's time 0 its first row is, in steps.
    pub fn lead(&self) -> u64 {
        (self.origin.unwrap_or(0.0) * -self.scale).round() as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_may_be_quoted_padded_or_missing() {
        let mut cells = Cells::new(b',');
        let row = cells.split(r#""a,b", "c" ,,d"#);
        assert_eq!(row.iter().collect::<Vec<_>>(), ["a,b", "c", "", "d"]);
        assert_eq!(row.get(4), "");
        assert_eq!(cells.split("\"open").get(0), "open");
        assert!(cells.split(",,,").is_blank());
    }

    #[test]
    fn rates_have_any_prefix() {
        let rates = ["2 MHz", "500k", "1.5 kHz", "100 Hz", "0", "fast"].map(rate);
        let expected = [Some(2e6), Some(5e5), Some(1.5e3), Some(100.0), None, None];
        assert_eq!(rates, expected);
    }
}
