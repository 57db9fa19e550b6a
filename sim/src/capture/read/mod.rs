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

use super::{Options, Parsed, Remark, log::Log};
use crate::{
    Trace,
    trace::{
        Reader,
        text::{Splitter, Token},
    },
};
use lines::{Lines, read_chunk};

/// What a file held.
pub(super) enum Content {
    Trace(Trace),
    Capture(Box<Log>),
}

impl From<Log> for Content {
    fn from(log: Log) -> Self {
        Self::Capture(Box::new(log))
    }
}

const ZIP: &[u8] = b"PK\x03\x04";

/// An archive has its index at the end, so from a pipe it is kept in memory.
const PIPED_ARCHIVE_LIMIT: u64 = 128 << 20;

pub(super) fn file(mut file: File, options: &Options) -> Parsed<Content> {
    let head = read_chunk(&mut file)?;
    if head.starts_with(ZIP) && file.rewind().is_ok() {
        return sigrok::read(file, options).map(Content::from);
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
        return sigrok::read(Cursor::new(bytes), options).map(Content::from);
    }
    foreign::refuse_binary(&bytes)?;
    if bytes.is_empty() {
        return Err("the file is empty".into());
    }
    let mut lines = Lines::new(&bytes, input);
    let words = trace_words(&lines.head());
    if !starts_as_trace(&words) {
        if let Some(log) = text_capture(&mut lines, options) {
            return match (log, lines.cut_off) {
                (Err(error), Some(cause)) => Err(format!("{cause}\n{error}")),
                (Err(error), None) => Err(error),
                (Ok(mut log), cause) => {
                    let note = |cause| format!("the last line is cut off and left out ({cause})");
                    log.remarks.extend(cause.map(note).map(Remark::Note));
                    Ok(log.into())
                }
            };
        }
        // If it is a faulty trace, that format's parser says what is wrong.
        let is_traffic = |line: &Vec<String>| ["panel", "cmd", "data", "i2c"].contains(&&*line[0]);
        if !words.iter().any(is_traffic) {
            return Err(foreign::explain_text(&lines.head()).into());
        }
    }
    let mut reader = Reader::default();
    lines.each_chunk(|text| reader.read(text).map_err(|error| error.to_string()))?;
    let trace = reader.finish().map_err(|error| error.to_string())?;
    Ok(Content::Trace(trace))
}

/// Gives `None`, with nothing more read, if the text is no kind of capture.
fn text_capture(lines: &mut Lines<'_>, options: &Options) -> Option<Parsed<Log>> {
    let head = lines.head();
    Some(if let Err(advice) = foreign::refuse_text(&head) {
        Err(advice)
    } else if vcd::is_in(&head) {
        vcd::read(lines, options)
    } else if let Some(header) = table::header(&head) {
        table::read(lines, header, options)
    } else if let Some(header) = annotations::table_header(&head) {
        annotations::read_table(lines, header, options)
    } else if annotations::are_in(&head) {
        annotations::read(lines, options)
    } else {
        let layout = samples::Layout::find(&head)?;
        samples::read(lines, &layout, options)
    })
}

/// The first three words that the trace format sees in each line that has any.
fn trace_words(head: &[&str]) -> Vec<Vec<String>> {
    let first_words = |line: &&str| {
        let mut words = Vec::new();
        // The error only stops a long line early.
        let _ = Splitter::default().split(&format!("{line}\n"), &mut |token| {
            if let Token::Word(word) = token {
                words.push(word.to_owned());
            }
            if words.len() < 3 { Ok(()) } else { Err(()) }
        });
        words
    };
    let lines = head.iter().map(first_words);
    lines.filter(|words| !words.is_empty()).collect()
}

/// Only a trace starts with hundreds of comments.
fn starts_as_trace(lines: &[Vec<String>]) -> bool {
    lines.first().is_none_or(|words| match &*words[0] {
        "panel" | "glass" => true,
        keyword => keyword == "address" && words.len() == 2,
    })
}
