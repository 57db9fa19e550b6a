//! Raw CSV, as sigrok, Saleae and DSView write it: a row for each sample or
//! change, and a column for each channel.

use super::{
    cells::{self, Cells, SEPARATORS, Times, date, number, plain},
    lines::Lines,
};
use crate::{
    capture::{
        Options, Parsed,
        decode::Decoder,
        log::{Log, Timebase},
        pins::{self, Channel},
    },
    trace::text::quote,
};

/// What the numbers in the time column count.
#[derive(Clone, Copy)]
enum Unit {
    Nanoseconds(f64),
    Samples,
    /// The column is only called `Time`.
    Unstated,
}

fn time_unit(name: &str) -> Option<Unit> {
    let name = plain(name);
    let unit = name.strip_prefix("timestamp").or(name.strip_prefix("time"));
    Some(match (unit, unit.unwrap_or(&name)) {
        (Some(_), "") => Unit::Unstated,
        (Some(_), "s") | (_, "seconds") => Unit::Nanoseconds(1e9),
        (Some(_), "ms") | (_, "milliseconds") => Unit::Nanoseconds(1e6),
        (Some(_), "us" | "µs" | "μs") | (_, "microseconds") => Unit::Nanoseconds(1e3),
        (Some(_), "ns") | (_, "nanoseconds") => Unit::Nanoseconds(1.0),
        (_, "picoseconds") => Unit::Nanoseconds(1e-3),
        (_, "sample" | "samples") => Unit::Samples,
        _ => return None,
    })
}

fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" => Some(false),
        "1" => Some(true),
        _ => number(cell).and_then(|n| [0.0, 1.0].contains(&n).then_some(n == 1.0)),
    }
}

/// Logic 2 writes this where a channel has no data, as after the end of a capture.
fn is_unknown(cell: &str) -> bool {
    matches!(cell, "X" | "x")
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start_matches('"');
    // A spreadsheet's error, such as #DIV/0!, stands where a value was.
    let is_error = || {
        let first = line.split([',', ';', '\t', '"']).next().unwrap_or_default();
        first == "#N/A" || first.ends_with(['!', '?']) && !first.contains(' ')
    };
    line.starts_with(';') || line.starts_with('#') && !is_error()
}

/// The values after the colon of the comment that starts with `key`. A spreadsheet
/// may have taken them for cells, and added its own.
fn comment<'a>(head: &[&'a str], key: &str) -> Vec<&'a str> {
    let mut pairs = head.iter().filter_map(|line| line.split_once(':'));
    let found = pairs.find(|(name, _)| plain(name).starts_with(key));
    let values = found
        .into_iter()
        .flat_map(|(_, values)| values.split([',', ';', '\t']));
    values.map(|value| value.trim_matches([' ', '"'])).collect()
}

pub(super) struct Layout {
    separator: u8,
    first_row: usize,
    time: Option<(usize, Unit)>,
    /// The column and name of each channel.
    channels: Vec<(usize, String)>,
    rate: Option<f64>,
}

impl Layout {
    /// With decimal commas, the right separator is the one that finds most channels.
    pub fn find(head: &[&str]) -> Option<Self> {
        let with = |separator| Self::with_separator(head, separator);
        let layouts = SEPARATORS.into_iter().filter_map(with);
        layouts.max_by_key(|layout| layout.channels.len())
    }

    fn with_separator(head: &[&str], separator: u8) -> Option<Self> {
        let mut cells = Cells::new(separator);
        let mut rows: Vec<(usize, Vec<String>)> = Vec::new();
        for (index, line) in head.iter().enumerate() {
            if !is_comment(line) && !cells.split(line).is_blank() {
                // Room for every channel, with an analogue copy of each.
                let kept = cells.iter().take(4 * pins::CHANNEL_LIMIT);
                rows.push((index, kept.map(Into::into).collect()));
            }
        }
        let listed = comment(head, "channels");
        let has_time = |row: &[String]| row.iter().any(|name| time_unit(name).is_some());
        // Some analysers call their channels 0, 1, 2 and so on.
        let is_data = |row: &[String]| {
            let levels = row.iter().filter(|cell| level(cell).is_some());
            levels.count() >= 2 && !has_time(row) && row != listed
        };
        let (above, data) = rows.split_at(rows.iter().position(|(_, row)| is_data(row))?);
        let (first_row, first) = &data[0];
        let mut headers = above.iter().rev().map(|(_, row)| &row[..]);
        let header = headers.clone().find(|row| has_time(row));
        let header = header.or(headers.find(|row| row.len() == first.len()));
        let header = header.unwrap_or_default();

        let holds_levels = |column: usize| {
            let cells = data.iter().filter_map(|(_, row)| row.get(column));
            let levels = cells.clone().filter(|cell| level(cell).is_some()).count();
            levels * 2 > data.len() - cells.filter(|cell| is_unknown(cell)).count()
        };
        let mut names = header.iter().enumerate();
        let named_time = names.find_map(|(column, name)| Some((column, time_unit(name)?)));
        let is_date = |column| {
            first
                .get(column)
                .is_some_and(|cell: &String| date(cell).is_some())
        };
        let unnamed_time = !holds_levels(0) && (number(&first[0]).is_some() || is_date(0));
        let time = named_time.or(unnamed_time.then_some((0, Unit::Unstated)));
        let time = time.map(|(column, unit)| {
            let times = data.iter().filter_map(|(_, row)| number(row.get(column)?));
            match (unit, times.clone().all(|time| time.fract() == 0.0)) {
                _ if is_date(column) => (column, Unit::Nanoseconds(1e9)),
                (Unit::Unstated, false) => (column, Unit::Nanoseconds(1e9)),
                _ => (column, unit),
            }
        });
        let is_time = |column| time.is_some_and(|(time, _)| time == column);
        let columns = (0..first.len()).filter(|&column| !is_time(column) && holds_levels(column));
        let name = |(nth, column): (usize, usize)| {
            let own = header.get(column).filter(|name| plain(name) != "logic");
            let name = own.map(String::as_str).or(listed.get(nth).copied());
            (column, name.unwrap_or_default().to_owned())
        };
        let channels: Vec<_> = columns.enumerate().map(name).collect();
        (channels.len() >= 2).then(|| Self {
            separator,
            first_row: *first_row,
            time,
            channels,
            rate: comment(head, "samplerate")
                .into_iter()
                .find_map(cells::rate),
        })
    }

    /// The timebase, and its steps in each unit of the time column.
    fn clock(&self, options: &Options) -> (Timebase, f64) {
        match (self.time, self.rate) {
            (Some((_, Unit::Nanoseconds(scale))), _) => (Timebase::NANOSECONDS, scale),
            (Some((_, Unit::Unstated)), Some(rate)) => {
                // sigrok counts in the first of s, ms, us and ns that is no longer
                // than a sample, and rounds the length of a sample down.
                let mut units = (0..5).map(|power| 1000f64.powi(power));
                let units = units.find(|&units| units >= rate).unwrap_or(rate);
                let period = (units / rate).floor();
                (Timebase::NANOSECONDS, 1e9 / rate / period)
            }
            _ => (Timebase::of_samples(self.rate.or(options.sample_rate)), 1.0),
        }
    }

    /// Updates `levels` from the channels at `places`. One with no data stays as it was.
    fn update(&self, levels: &mut u64, places: &[usize], row: &Cells) -> Parsed<()> {
        for (bit, &place) in places.iter().enumerate() {
            let (column, name) = &self.channels[place];
            let cell = row.get(*column);
            match level(cell) {
                Some(high) => *levels = *levels & !(1 << bit) | u64::from(high) << bit,
                None if is_unknown(cell) => {}
                None => {
                    let (cell, name) = (quote(cell), quote(name));
                    return Err(format!(
                        "{cell} in the column of channel {name} is not 0 or 1"
                    ));
                }
            }
        }
        Ok(())
    }
}

pub(super) fn read(lines: &mut Lines<'_>, layout: &Layout, options: &Options) -> Parsed<Log> {
    let (timebase, scale) = layout.clock(options);
    let names = layout.channels.iter().enumerate();
    let channels = names.map(|(place, (_, name))| Channel::new(name, place));
    let channels = options.pins.narrow(channels.collect());
    let places: Vec<_> = channels.iter().map(|channel| channel.place).collect();
    let mut decoder = Decoder::new(channels, timebase, options);
    let mut levels = u64::MAX;
    let (mut cells, mut times) = (Cells::new(layout.separator), Times::new(scale));
    let (mut previous, mut rows, mut step) = (String::new(), 0, 0);
    lines.each(|index, line| {
        if index < layout.first_row || is_comment(line) {
            return Ok(());
        }
        // With a row for every sample, most repeat the one before.
        if line != previous {
            let row = cells.split(line);
            if row.is_blank() {
                return Ok(());
            }
            let next = match layout.time {
                Some((column, _)) => times.parse(row.get(column))?,
                None => rows,
            };
            if next < step {
                return Err("the time goes back; the rows must be in order".into());
            }
            layout.update(&mut levels, &places, row)?;
            decoder.sample(timebase.time(next), levels)?;
            step = next;
            line.clone_into(&mut previous);
        }
        rows += 1;
        Ok(())
    })?;
    let end = if layout.time.is_some() { step } else { rows };
    let mut log = decoder.finish(timebase.time(end))?;
    log.note_lead(timebase.time(times.lead()));
    Ok(log)
}
