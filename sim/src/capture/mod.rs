#![doc = include_str!("../../docs/captures.md")]

// A file passes through these in turn: `read` recognises and parses it. Levels go
// to `decode`, and an analyser's bytes to `decoded`. Both fill a `log`, on I2C by
// way of `transfers`. Then `start` sets the emulator up, and `play` sends it the log.
// If the log makes no `sense`, `reread` looks for a wiring fault. If there is none,
// `fit` says whether the panel was the right one, and `dark` why it shows nothing.
mod dark;
mod decode;
mod decoded;
mod fit;
mod log;
mod pins;
mod play;
mod read;
mod reread;
mod sense;
mod start;
mod transfers;

use std::{fmt, fs::File, io, path::Path, time::Duration};

pub use pins::Pins;

use crate::{Glass, Harm, Panel, Sim, Trace, device::nanos, finding::Seconds};
use log::{LONGEST_INIT, Log, Timebase};
use read::Content;
use reread::Search;
use sense::Sense;

/// What a file does not say, and what to do with it. Each field is a flag of
/// the `replay` command, and messages call it by that name.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// `--panel`: a capture needs it, and a trace names its own.
    pub panel: Option<Panel>,
    /// `--pins`: the channels that their names do not tell.
    pub pins: Pins,
    /// `--address`: the display's 7-bit I2C address, if the traffic does not tell.
    pub address: Option<u8>,
    /// `--rate`: samples in a second, for a file that only numbers them.
    pub sample_rate: Option<f64>,
    /// `--until`: the time at which to stop.
    pub until: Option<Duration>,
    /// `--gif`: record the film that [`Sim::take_film`] gives.
    pub film: bool,
}

/// Something that a reader of the picture should know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remark {
    /// What was assumed or left out.
    Note(String),
    /// A sign of trouble on the bus, in the capture or in the choice of panel.
    Warning(String),
}

impl Remark {
    fn is_warning(&self) -> bool {
        matches!(self, Self::Warning(_))
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Note(text) => write!(f, "note: {text}"),
            Self::Warning(text) => write!(f, "warning: {text}"),
        }
    }
}

/// A capture or a trace that has been sent to an emulator.
#[derive(Debug)]
#[non_exhaustive]
pub struct Replay {
    /// The emulator, with its picture, findings and commands.
    pub sim: Sim,
    /// The notes, and then the warnings.
    pub remarks: Vec<Remark>,
    /// The bus that a capture was read as, and its channels. A trace has none to choose.
    pub bus: Option<String>,
    /// The likeliest reason why the panel is dark or wrong, if there is any. It repeats one of
    /// the remarks or of the findings.
    pub cause: Option<Remark>,
    /// The cause garbles the traffic, so the findings say nothing about the driver's commands.
    pub is_garbled: bool,
}

impl Replay {
    /// Replays a file, whose format is recognised from its content.
    ///
    /// # Errors
    ///
    /// If the file cannot be read or holds no traffic for a display. The message
    /// names the file and says what to do.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> io::Result<Self> {
        let path = path.as_ref();
        let replay = File::open(path).and_then(|file| Self::of(read::file(file, options), options));
        replay.map_err(|error| crate::picture::in_file(path, &error))
    }

    /// Like [`open`](Self::open), for a pipe or for bytes in memory.
    ///
    /// # Errors
    ///
    /// If `input` cannot be read or holds no traffic for a display.
    pub fn read(mut input: impl io::Read, options: &Options) -> io::Result<Self> {
        Self::of(read::stream(&mut input, options), options)
    }

    fn of(content: Parsed<Content>, options: &Options) -> io::Result<Self> {
        let mut replay = match content.map_err(invalid)? {
            Content::Trace(trace) => Self::of_trace(&trace, options),
            Content::Capture(log) => Self::of_capture(*log, options).map_err(invalid)?,
        };
        replay.cause = replay.cause.or_else(|| {
            let mut findings = replay.sim.findings().into_iter();
            let first = findings.find(|finding| finding.harm == Harm::Picture)?;
            Some(Remark::Note(first.violation.to_string()))
        });
        replay.remarks.sort_by_key(Remark::is_warning);
        Ok(replay)
    }

    fn new(glass: Glass) -> Self {
        Self {
            sim: Sim::new(glass),
            remarks: Vec::new(),
            bus: None,
            cause: None,
            is_garbled: false,
        }
    }

    fn of_trace(trace: &Trace, options: &Options) -> Self {
        let mut replay = Self::new(trace.glass());
        if options.film {
            replay.sim.record_film();
        }
        trace.send(&mut replay.sim.board(), until(options));
        if let Some(panel) = options.panel.filter(|&panel| trace.glass() != panel.into()) {
            let text = format!("{panel} is not used: the trace names another panel");
            replay.remarks.push(Remark::Warning(text));
        }
        replay.cause = replay.end("trace", options);
        replay
    }

    fn of_capture(mut log: Log, options: &Options) -> Parsed<Self> {
        let panel = options.panel.ok_or_else(|| {
            let names: Vec<_> = Panel::ALL.iter().map(Panel::to_string).collect();
            format!(
                "a capture does not name its panel. Add --panel with one of {}",
                names.join(", ")
            )
        })?;
        let glass = Glass::from(panel);
        let mut replay = Self::new(glass);
        replay.bus = Some(std::mem::take(&mut log.title));
        replay.remarks = std::mem::take(&mut log.remarks);
        let untimed = "Waits are not checked, and times are those of traffic with no pauses";
        match log.timebase {
            Timebase::Steps(_) => {}
            Timebase::Samples => replay.note(format!(
                "the file does not give its sample rate; --rate does. {untimed}"
            )),
            Timebase::Missing => replay.note(format!("the file has no times. {untimed}")),
        }
        let start = start::Start::of(&log.events, glass);
        start.prepare(&mut replay.sim.board());
        if options.film {
            replay.sim.record_film();
        }
        play::play(
            &log,
            &start,
            &mut replay.sim.board(),
            usize::MAX,
            until(options),
        );

        let sense = Sense::of(&log.events, glass.chip());
        let search = Search {
            events: &log.events,
            bus: log.bus,
            excerpt: log.excerpt.as_ref(),
            is_damaged: replay.remarks.iter().any(Remark::is_warning),
            chip: glass.chip(),
            options,
        };
        if let Some(fault) = search.fault(sense).map(Remark::Warning) {
            // The decoder's warnings follow from the fault, and would blame something else.
            replay.remarks.retain(|remark| !remark.is_warning());
            replay.remarks.push(fault.clone());
            (replay.cause, replay.is_garbled) = (Some(fault), true);
            return Ok(replay);
        }

        replay.remarks.extend(fit::warning(&log, panel));
        replay.remarks.extend(start.remarks());
        let no_pixels = replay.note_pixels(&log);
        let dark = replay.end("capture", options);
        // Nonsense leaves a panel dark, so what made the nonsense comes first.
        let warning = replay.remarks.iter().find(|remark| remark.is_warning());
        let first = warning.filter(|_| sense.is_nonsense()).cloned();
        replay.cause = (log.cause.or(first).or(dark).or(no_pixels)).or(warning.cloned());
        Ok(replay)
    }

    /// Notes pixels that are missing, and returns the note if the glass shows noise for want of any.
    fn note_pixels(&mut self, log: &Log) -> Option<Remark> {
        if self.sim.board().device.core.violations.is_cut_off {
            self.note("pixels were still being sent, so the picture may be unfinished".into());
        }
        if self.sim.traffic().ram_bytes > 0 {
            return None;
        }
        self.note(match reread::stuck_dc(&log.events, log.bus) {
            Some(stuck) if log.events.len() > LONGEST_INIT => {
                format!("no pixels reached the display: {stuck}")
            }
            _ => "no pixels reached the display".into(),
        });
        let shows_noise = self.sim.board().device.core.shows_noise();
        self.remarks.last().filter(|_| shows_noise).cloned()
    }

    /// Notes how the `kind` of file ends, and returns the note on why the glass is dark.
    fn end(&mut self, kind: &str, options: &Options) -> Option<Remark> {
        let now = self.sim.now();
        let is_stopped = options.until.is_some_and(|until| until <= now);
        if options.until.is_some() && !is_stopped {
            self.note(format!("the {kind} ends at {}", Seconds(now)));
        }
        let when = match is_stopped {
            true => "at that time".to_owned(),
            false => format!("at the end of the {kind}"),
        };
        self.note(dark::why(&self.sim, &when)?);
        self.remarks.last().cloned()
    }

    fn note(&mut self, text: String) {
        self.remarks.push(Remark::Note(text));
    }
}

fn until(options: &Options) -> u64 {
    options.until.map_or(u64::MAX, nanos)
}

/// The error is a message for the user.
type Parsed<T> = Result<T, String>;

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}
