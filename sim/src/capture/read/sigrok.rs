//! sigrok's session file: a ZIP of an INI file and raw samples.

use std::{
    collections::BTreeMap,
    io::{BufReader, Read, Seek},
};

use zip::ZipArchive;

use super::{cells, foreign};
use crate::capture::{
    Options, Parsed,
    decode::Decoder,
    log::{Log, Timebase},
    pins::Channel,
};

const SAMPLES_LIMIT: u64 = 2 << 30;
/// Enough for the longest traffic that is read. A small archive can hold far more.
const CHANGES_LIMIT: u64 = 300_000_000;
const METADATA_LIMIT: u64 = 1 << 16;

pub(super) fn read(input: impl Read + Seek, options: &Options) -> Parsed<Log> {
    let mut archive = ZipArchive::new(BufReader::new(input)).map_err(damaged)?;
    let Some(index) = archive.index_for_name("metadata") else {
        return Err(foreign::explain_archive(archive.file_names()));
    };
    let mut metadata = Vec::new();
    let member = archive.by_index(index).map_err(damaged)?;
    let read = member.take(METADATA_LIMIT + 1).read_to_end(&mut metadata);
    if read.map_err(damaged)? as u64 > METADATA_LIMIT {
        return Err(damaged("its metadata is larger than 64 KiB"));
    }
    let session = Session::parse(&String::from_utf8_lossy(&metadata))?;
    let members = session.members(&mut archive)?;

    let timebase = Timebase::of_samples(session.rate.or(options.sample_rate));
    let mut samples = Samples {
        decoder: Decoder::new(session.channels, timebase, options),
        timebase,
        width: session.width,
        count: 0,
        changes: 0,
    };
    // A sample may begin in one read, or one member, and end in the next.
    let mut buffer = Vec::new();
    for index in members {
        let mut member = archive.by_index(index).map_err(damaged)?;
        let mut left = member.size();
        loop {
            let read = (&mut member).take(1 << 16).read_to_end(&mut buffer);
            let read = read.map_err(damaged)? as u64;
            if read == 0 {
                break;
            }
            let rest = left.checked_sub(read);
            left = rest.ok_or_else(|| damaged("it inflates to more than its index says"))?;
            let whole = buffer.len() - buffer.len() % samples.width;
            samples.take(&buffer[..whole])?;
            buffer.drain(..whole);
        }
    }
    samples.decoder.finish(timebase.time(samples.count))
}

fn damaged(cause: impl ToString) -> String {
    let cause = cause.to_string();
    format!("the archive is damaged or cut off ({cause}); save it again")
}

struct Session {
    /// How the names of the members with samples start.
    prefix: String,
    rate: Option<f64>,
    /// Bytes in a sample.
    width: usize,
    channels: Vec<Channel>,
}

impl Session {
    fn parse(metadata: &str) -> Parsed<Self> {
        let pairs = metadata.split(['\r', '\n']);
        let pairs = pairs.filter_map(|line| line.split_once('='));
        let values: BTreeMap<_, _> = pairs
            .map(|(key, value)| (key.trim(), value.trim()))
            .collect();
        let count = |key| values.get(key).and_then(|text| text.parse::<usize>().ok());
        let width = count("unitsize").or(count("total probes").map(|probes| probes.div_ceil(8)));
        let width = width.unwrap_or(1);
        let probe = |bit: usize| {
            let name = values.get(&*format!("probe{}", bit + 1))?;
            Some(Channel::new(name, bit))
        };
        let channels: Vec<_> = (0..64).filter_map(probe).collect();
        if channels.is_empty() {
            return Err("the session has no logic channels".into());
        }
        if !(1..=8).contains(&width) {
            return Err(format!("a sample has {width} bytes; 1 to 8 can be read"));
        }
        Ok(Self {
            prefix: values.get("capturefile").unwrap_or(&"logic-1").to_string(),
            rate: values.get("samplerate").and_then(|rate| cells::rate(rate)),
            width,
            channels,
        })
    }

    /// The members that hold samples, in order. Nothing is inflated to find them.
    fn members(&self, archive: &mut ZipArchive<impl Read + Seek>) -> Parsed<Vec<usize>> {
        let mut members: Vec<_> = archive.index_for_name(&self.prefix).into_iter().collect();
        let chunk = |number| archive.index_for_name(&format!("{}-{number}", self.prefix));
        members.extend((1..).map_while(chunk));
        let is_samples = |name: &&str| name.starts_with(&self.prefix);
        if members.is_empty() || members.len() != archive.file_names().filter(is_samples).count() {
            return Err(damaged("some of its samples are missing"));
        }
        let mut size = 0u64;
        for &index in &members {
            size = size.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
        }
        if size > SAMPLES_LIMIT {
            return Err(format!(
                "the samples inflate to {} MiB, and the limit is {} MiB. Export them as VCD, \
                 which holds only the changes, or save a shorter range",
                size.div_ceil(1 << 20),
                SAMPLES_LIMIT >> 20
            ));
        }
        Ok(members)
    }
}

struct Samples<'a> {
    decoder: Decoder<'a>,
    timebase: Timebase,
    width: usize,
    count: u64,
    changes: u64,
}

impl Samples<'_> {
    fn take(&mut self, bytes: &[u8]) -> Parsed<()> {
        let mut at = 0;
        while at < bytes.len() {
            let sample = bytes[at..][..self.width].iter().rev();
            let levels = sample.fold(0, |levels, &byte| levels << 8 | u64::from(byte));
            let time = self.timebase.time(self.count);
            self.decoder.sample(time, levels)?;
            let repeats = common_length(&bytes[at..], &bytes[at + self.width..]) / self.width;
            self.count += 1 + repeats as u64;
            self.changes += 1;
            at += (1 + repeats) * self.width;
        }
        if self.changes > CHANGES_LIMIT {
            return Err(
                "the levels change more than 300 million times; save a shorter range, \
                        or only the display's channels"
                    .into(),
            );
        }
        Ok(())
    }
}

/// How many bytes two slices share at their start. Most samples repeat the one
/// before, so blocks are compared first.
fn common_length(a: &[u8], b: &[u8]) -> usize {
    const BLOCK: usize = 32;
    let blocks = a
        .as_chunks::<BLOCK>()
        .0
        .iter()
        .zip(b.as_chunks::<BLOCK>().0);
    let start = blocks.take_while(|(a, b)| a == b).count() * BLOCK;
    let rest = a[start..].iter().zip(&b[start..]);
    start + rest.take_while(|(a, b)| a == b).count()
}
