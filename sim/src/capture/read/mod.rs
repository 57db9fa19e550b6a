//! Recognises a file by its content, and hands it to the reader of its format.

mod annotations;
mod cells;
mod foreign;
mod lines;
mod samples;
mod sigrok;
mod table;
mod vcd;

use std::{
    fs::File,
    io::{Cursor, Read, Seek},
};

use super::{Options, Parsed, log::Log};
use crate::{Trace, trace::text};
use lines::{Lines, read_chunk};

/// What a file held.
pub(super) enum Content {
    Trace(Trace),
    Capture(Log),
}

const ZIP: &[u8] = b"PK\x03\x04";

/// An archive has its index at the end, so from a pipe it is kept in memory.
const PIPED_ARCHIVE_LIMIT: u64 = 128 << 20;

pub(super) fn file(mut file: File, options: &Options) -> Parsed<Content> {
    let head = read_chunk(&mut file)?;
    if head.starts_with(ZIP) && file.rewind().is_ok() {
        return sigrok::read(file, options).map(Content::Capture);
    }
    recognise(head, &mut file, options)
}

pub(super) fn stream(input: &mut dyn Read, options: &Options) -> Parsed<Content> {
    recognise(read_chunk(input)?, input, options)
}

fn recognise(mut bytes: Vec<u8>, input: &mut dyn Read, options: &Options) -> Parsed<Content> {
    if bytes.starts_with(ZIP) {
        let room = PIPED_ARCHIVE_LIMIT + 1 - bytes.len() as u64;
        let read = input.take(room).read_to_end(&mut bytes);
        if read.map_err(|error| error.to_string())? as u64 == room {
            return Err("an archive from a pipe may have 128 MiB; give it as a file".into());
        }
        return sigrok::read(Cursor::new(bytes), options).map(Content::Capture);
    }
    foreign::refuse_binary(&bytes)?;

    let lines = Lines::new(&bytes, input);
    let head = lines.head();
    let words = trace_words(&head);
    if !starts_as_trace(&words) {
        foreign::refuse_text(&head)?;
        let log = if vcd::is_in(&head) {
            Some(vcd::read(lines, options))
        } else if let Some(header) = table::header(&head) {
            Some(table::read(lines, header, options))
        } else if let Some(header) = annotations::table_header(&head) {
            Some(annotations::read_table(lines, header, options))
        } else if annotations::are_in(&head) {
            Some(annotations::read(lines, options))
        } else {
            samples::Layout::find(&head).map(|layout| samples::read(lines, &layout, options))
        };
        match log {
            Some(log) => return log.map(Content::Capture),
            None if bytes.is_empty() => return Err("the file is empty".into()),
            // The trace's own parser says what is wrong with it.
            None if resembles_trace(&words) => {}
            None => return Err(foreign::UNKNOWN.into()),
        }
    }
    let read = input.read_to_end(&mut bytes);
    read.map_err(|error| error.to_string())?;
    let trace = Trace::from_bytes(&bytes).map_err(|error| error.to_string())?;
    Ok(Content::Trace(trace))
}

/// The words that the trace format sees in each line that has any.
fn trace_words(head: &[&str]) -> Vec<Vec<String>> {
    let lines = head.iter().flat_map(|line| text::lines(line));
    let words = |line: String| text::words(&line).into_iter().map(Into::into).collect();
    let words = lines.map(words);
    words.filter(|words: &Vec<_>| !words.is_empty()).collect()
}

fn starts_as_trace(lines: &[Vec<String>]) -> bool {
    lines.first().is_some_and(|words| match &*words[0] {
        "panel" | "glass" => true,
        keyword => keyword == "address" && words.len() == 2,
    })
}

fn resembles_trace(lines: &[Vec<String>]) -> bool {
    let is_traffic = |words: &Vec<String>| matches!(&*words[0], "panel" | "cmd" | "data" | "i2c");
    // Nothing but comments so far may be a trace too.
    lines.is_empty() || lines.iter().any(is_traffic)
}
