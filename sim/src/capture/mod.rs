#![doc = include_str!("../../docs/captures.md")]

// A file passes through these in turn: `read` recognises and parses it. Levels go
// to `decode`, and an analyser's bytes to `decoded`. Both fill a `log`, on I2C by
// way of `transfers`. Then `start` sets the emulator up, `play` sends it the log,
// and `fit` says whether the panel was the right one.
mod decode;
mod decoded;
mod fit;
mod log;
mod pins;
mod play;
mod read;
mod start;
mod transfers;

use std::{fmt, fs::File, io, path::Path, time::Duration};

pub use pins::Pins;

use crate::{DisplayMode, Glass, Panel, Sim, Trace, device::nanos, finding::Seconds};
use log::{Log, Timebase};
use read::Content;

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
        let (mut replay, kind) = match content.map_err(invalid)? {
            Content::Trace(trace) => (Self::of_trace(&trace, options), "trace"),
            Content::Capture(log) => (Self::of_capture(log, options).map_err(invalid)?, "capture"),
        };
        let now = replay.sim.now();
        let is_stopped = options.until.is_some_and(|until| until <= now);
        if options.until.is_some() && !is_stopped {
            replay.note(format!("the {kind} ends at {}", Seconds(now)));
        }
        if let Some(cause) = why_dark(&replay.sim) {
            let when = match is_stopped {
                true => "at that time".to_owned(),
                false => format!("at the end of the {kind}"),
            };
            replay.note(format!(
                "the display is off or unpowered {when}: {cause}. --lit shows what it was told to draw"
            ));
        }
        let is_warning = |remark: &Remark| matches!(remark, Remark::Warning(_));
        replay.remarks.sort_by_key(is_warning);
        Ok(replay)
    }

    fn of_trace(trace: &Trace, options: &Options) -> Self {
        let sim = Sim::new(trace.glass());
        if options.film {
            sim.record_film();
        }
        trace.send(&mut sim.board(), options.until.map_or(u64::MAX, nanos));
        let unused = options.panel.filter(|&panel| trace.glass() != panel.into());
        let warning = unused.map(|panel| {
            Remark::Warning(format!(
                "{panel} is not used: the trace names another panel"
            ))
        });
        let remarks = warning.into_iter().collect();
        Self { sim, remarks }
    }

    fn of_capture(mut log: Log, options: &Options) -> Parsed<Self> {
        let panel = options.panel.ok_or_else(|| {
            let names: Vec<_> = Panel::ALL.iter().map(Panel::to_string).collect();
            format!(
                "a capture does not name its panel. Add --panel with one of {}",
                names.join(", ")
            )
        })?;
        let mut replay = Self {
            sim: Sim::new(panel),
            remarks: std::mem::take(&mut log.remarks),
        };
        let untimed = "Waits are not checked, and times are those of traffic with no pauses";
        match log.timebase {
            Timebase::Steps(_) => {}
            Timebase::Samples => replay.note(format!(
                "the file does not give its sample rate; --rate does. {untimed}"
            )),
            Timebase::Missing => replay.note(format!("the file has no times. {untimed}")),
        }
        let start = start::Start::of(&log.events, Glass::from(panel));
        replay.remarks.extend(start.remarks());
        start.prepare(&mut replay.sim.board());
        if options.film {
            replay.sim.record_film();
        }
        let until = options.until.map_or(u64::MAX, nanos);
        play::play(&log, &start, &mut replay.sim.board(), usize::MAX, until);
        if replay.sim.traffic().ram_bytes == 0 {
            replay.note("no pixels reached the display".into());
        }
        if replay.sim.board().device.core.violations.is_cut_off {
            replay.note("pixels were still being sent, so the picture may be unfinished".into());
        }
        replay.remarks.extend(fit::warning(&log, panel));
        Ok(replay)
    }

    fn note(&mut self, text: String) {
        self.remarks.push(Remark::Note(text));
    }
}

fn why_dark(sim: &Sim) -> Option<&'static str> {
    let in_reset = sim.board().device.core.power.in_reset;
    let state = sim.state();
    match state {
        _ if state.lit => None,
        _ if in_reset => Some("RES# is low"),
        _ if !state.display_on => Some("AFh has not turned it on"),
        _ if state.mode == DisplayMode::AllOff => Some("its display mode is all off"),
        _ => Some("its supply, charge pump or regulator is off"),
    }
}

/// The error is a message for the user.
type Parsed<T> = Result<T, String>;

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}
