//! Replays a capture or a trace from the command line.

use std::{
    error::Error,
    io::{self, Write},
    path::{Path, PathBuf},
    process::ExitCode,
    time::Duration,
};

use lexopt::ValueExt;
use ssd13xx_sim::{
    Depth, Finding, Harm, Picture, Windows,
    capture::{Options, Remark, Replay},
};

const USAGE: &str = "\
Usage: ssd13xx-sim replay FILE [OPTIONS]

Replays a logic analyser's capture or a trace (- for standard input), and prints
the likeliest reason for a dark or wrong panel, and the datasheet violations. It
reads sigrok's .sr, VCD, raw CSV, Logic 2's data table, and sigrok-cli's and
PulseView's annotations.

About a capture:
  --panel NAME    The panel, such as ssd1306-128x64
  --pins LIST     The channels, by name or number, if their names do not tell:
                  clk=0,mosi=1,dc=2,cs=3 or scl=0,sda=1, and res=4
  --address HEX   The display's I2C address, if the traffic does not tell
  --rate RATE     The sample rate, such as 2MHz, if the file does not give it

What to do:
  --until TIME    Stop at that time, such as 1.5s or 250ms
  --lit           Take the picture as if the display were on
  --out PNG       Save the picture
  --expect PNG    Compare the picture in the top 5, 6 and 5 bits of each pixel
  --show          Draw the picture in the terminal
  --gif GIF       Save every update as an animation
  --windows       Outline in it the windows that each update sent
  --commands      List the commands, with their times and names
  --all           List every violation, even if they do not fit one screen

Exit status: 0 done, 1 not the expected picture, 2 bad input.";

/// Large enough for an outline to leave the pixels under it visible.
const GIF_SCALE: u8 = 3;

/// The size of a terminal that the report fits, with a row left for the prompt.
const ROWS: usize = 23;
const COLUMNS: usize = 80;

#[derive(Default)]
struct Job {
    file: PathBuf,
    options: Options,
    out: Option<PathBuf>,
    expect: Option<PathBuf>,
    gif: Option<PathBuf>,
    windows: Option<Windows>,
    lit: bool,
    show: bool,
    commands: bool,
    all: bool,
}

enum Request {
    Print(&'static str),
    Replay(Box<Job>),
}

fn main() -> ExitCode {
    let result = match parse_arguments() {
        Ok(Request::Print(text)) => {
            say(text);
            Ok(ExitCode::SUCCESS)
        }
        Ok(Request::Replay(job)) => run(&job),
        Err(error @ lexopt::Error::ParsingFailed { .. }) => Err(error.into()),
        Err(error) => Err(format!("{error}\n\n{USAGE}").into()),
    };
    result.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn parse_arguments() -> Result<Request, lexopt::Error> {
    use lexopt::Arg::{Long, Short, Value};
    let mut parser = lexopt::Parser::from_env();
    let mut job = Job::default();
    let mut words = Vec::new();
    while let Some(argument) = parser.next()? {
        let options = &mut job.options;
        match argument {
            Long("help") | Short('h') => return Ok(Request::Print(USAGE)),
            Long("version") | Short('V') => return Ok(Request::Print(env!("CARGO_PKG_VERSION"))),
            Long("panel") => options.panel = Some(parser.value()?.parse()?),
            Long("pins") => options.pins = parser.value()?.parse()?,
            Long("address") => options.address = Some(parser.value()?.parse_with(address)?),
            Long("rate") => options.sample_rate = Some(parser.value()?.parse_with(rate)?),
            Long("until") => options.until = Some(parser.value()?.parse_with(time)?),
            Long("out") => job.out = Some(parser.value()?.into()),
            Long("expect") => job.expect = Some(parser.value()?.into()),
            Long("gif") => job.gif = Some(parser.value()?.into()),
            Long("windows") => job.windows = Some(Windows::Outlined),
            Long("lit") => job.lit = true,
            Long("show") => job.show = true,
            Long("commands") => job.commands = true,
            Long("all") => job.all = true,
            Value(word) => words.push(word),
            _ => return Err(argument.unexpected()),
        }
    }
    match &words[..] {
        [command, file] if command == "replay" => job.file = file.into(),
        _ => return Err("expected `replay` and one capture or trace file".into()),
    }
    job.options.film = job.gif.is_some();
    if job.windows.is_some() && job.gif.is_none() {
        return Err("--windows needs --gif".into());
    }
    Ok(Request::Replay(Box::new(job)))
}

fn address(text: &str) -> Result<u8, &'static str> {
    let text = text.to_lowercase();
    match u8::from_str_radix(text.trim_start_matches("0x").trim_end_matches('h'), 16) {
        // Modules are often labelled with these 8-bit forms, which I2C reserves in 7 bits.
        Ok(address @ (0x78 | 0x7A)) => Ok(address >> 1),
        Ok(address @ ..0x80) => Ok(address),
        _ => Err("expected a 7-bit address in hexadecimal, such as 3c"),
    }
}

/// A number that ends in one of `units`, times the size of that unit.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let text = text.to_lowercase();
    units
        .iter()
        .find_map(|(unit, size)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size))
}

fn rate(text: &str) -> Result<f64, &'static str> {
    let units = [("ghz", 1e9), ("mhz", 1e6), ("khz", 1e3), ("hz", 1.0)];
    let rate = quantity(text, &units).filter(|rate| (1.0..1e12).contains(rate));
    rate.ok_or("expected a rate with its unit, such as 2MHz or 500kHz")
}

fn time(text: &str) -> Result<Duration, &'static str> {
    let units = [
        ("ns", 1e-9),
        ("us", 1e-6),
        ("µs", 1e-6),
        ("ms", 1e-3),
        ("s", 1.0),
    ];
    let time = quantity(text, &units).and_then(|time| Duration::try_from_secs_f64(time).ok());
    time.ok_or("expected a time with its unit, such as 1.5s or 250ms")
}

fn run(job: &Job) -> Result<ExitCode, Box<dyn Error>> {
    let replay = if job.file == Path::new("-") {
        Replay::read(io::stdin().lock(), &job.options).map_err(|error| format!("-: {error}"))?
    } else {
        Replay::open(&job.file, &job.options)?
    };
    // Read first, in case --out names the same file.
    let expected = job.expect.as_ref().map(Picture::load_png).transpose()?;
    report(&replay, job);
    let sim = replay.sim;
    let picture = if job.lit {
        sim.picture_if_lit()
    } else {
        sim.picture()
    };
    if job.show {
        say(picture.to_terminal().trim_end());
    }
    if let Some(out) = &job.out {
        picture.save_png(out)?;
    }
    if let Some((path, film)) = job.gif.as_ref().zip(sim.take_film()) {
        film.save_gif(path, GIF_SCALE, job.windows.unwrap_or(Windows::Hidden))?;
        if let Some(last) = film.shots().last().filter(|_| film.is_cut_short()) {
            let (count, time) = (film.shots().len(), last.time.as_secs_f64());
            say(format_args!(
                "warning: the GIF is full after {count} pictures, and ends at {time:.3} s"
            ));
        }
    }
    match expected.and_then(|expected| picture.difference(&expected, Depth::Rgb565)) {
        Some(difference) => {
            say(difference);
            Ok(ExitCode::FAILURE)
        }
        None => Ok(ExitCode::SUCCESS),
    }
}

fn report(replay: &Replay, job: &Job) {
    let bus = replay.bus.iter().map(|bus| format!("bus: {bus}"));
    let cause = replay.cause.iter().map(|cause| match cause {
        Remark::Note(text) => format!("note: likeliest cause: {text}"),
        Remark::Warning(text) => format!("warning: likeliest cause: {text}"),
        _ => cause.to_string(),
    });
    let opening: Vec<_> = bus.chain(cause).collect();
    let remarks = replay.remarks.iter();
    let remarks = remarks.filter(|&remark| replay.cause.as_ref() != Some(remark));
    let remarks: Vec<_> = remarks.map(Remark::to_string).collect();

    let findings = replay.sim.findings();
    let room = ROWS.saturating_sub(rows(&opening) + rows(&remarks));
    let lines = |shown| finding_lines(&findings, shown, replay);
    // What can damage the panel is never left out.
    let least = findings.partition_point(|finding| finding.harm == Harm::Panel);
    let shown = match (job.all, replay.is_garbled) {
        (true, _) => findings.len(),
        (false, true) => least,
        (false, false) => (least..=findings.len().min(ROWS))
            .rfind(|&shown| rows(&lines(shown)) <= room)
            .unwrap_or(least),
    };

    opening.iter().for_each(say);
    if job.commands {
        for command in replay.sim.commands() {
            let time = command.time.as_secs_f64();
            say(format_args!("{time:11.6} s  {command}"));
        }
    }
    lines(shown).iter().chain(&remarks).for_each(say);
}

fn rows(lines: &[String]) -> usize {
    lines.iter().map(|line| line.len().div_ceil(COLUMNS)).sum()
}

/// The first `shown` findings under their headings, and how many more there are.
fn finding_lines(findings: &[Finding], shown: usize, replay: &Replay) -> Vec<String> {
    let mut lines = Vec::new();
    for group in findings[..shown].chunk_by(|a, b| a.harm == b.harm) {
        let heading = match group[0].harm {
            Harm::Panel => "These can damage the panel:",
            Harm::None if lines.is_empty() && replay.cause.is_none() => {
                "Nothing harms the picture or the panel. These are harmless:"
            }
            Harm::None => "These are harmless:",
            _ => "These can spoil the picture:",
        };
        lines.push(heading.to_owned());
        lines.extend(group.iter().map(|finding| format!("violation: {finding}")));
    }
    let more = findings.len() - shown;
    if more > 0 {
        lines.push(format!(
            "Violations that are not shown: {more}. --all lists them."
        ));
    }
    lines
}

/// Prints a line. A closed pipe must not stop the picture from being saved.
fn say(text: impl std::fmt::Display) {
    let _ = writeln!(io::stdout(), "{text}");
}
