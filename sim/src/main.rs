//! Replays a trace from the command line.

use std::{
    error::Error,
    fs,
    io::{self, Read, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use ssd13xx_sim::{Depth, Picture, Trace};

const USAGE: &str = "\
Usage: ssd13xx-sim replay FILE [--out PNG] [--expect PNG] [--show]

Replays a trace (- for standard input) and prints its datasheet violations.

  --out PNG     Save the picture
  --expect PNG  Compare the picture in the top 5, 6 and 5 bits of each pixel
  --show        Draw the picture in the terminal

Exit status: 0 done, 1 not the expected picture, 2 bad input.";

#[derive(Default)]
struct Replay {
    trace: PathBuf,
    out: Option<PathBuf>,
    expect: Option<PathBuf>,
    show: bool,
}

enum Request {
    Print(&'static str),
    Replay(Replay),
}

fn main() -> ExitCode {
    let result = match parse_arguments() {
        Ok(Request::Print(text)) => {
            say(text);
            Ok(ExitCode::SUCCESS)
        }
        Ok(Request::Replay(replay)) => run(&replay),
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
    let mut replay = Replay::default();
    let mut words = Vec::new();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("help") | Short('h') => return Ok(Request::Print(USAGE)),
            Long("version") | Short('V') => return Ok(Request::Print(env!("CARGO_PKG_VERSION"))),
            Long("out") => replay.out = Some(parser.value()?.into()),
            Long("expect") => replay.expect = Some(parser.value()?.into()),
            Long("show") => replay.show = true,
            Value(word) => words.push(word),
            _ => return Err(argument.unexpected()),
        }
    }
    match &words[..] {
        [command, file] if command == "replay" => replay.trace = file.into(),
        _ => return Err("expected `replay` and one trace file".into()),
    }
    Ok(Request::Replay(replay))
}

fn run(replay: &Replay) -> Result<ExitCode, Box<dyn Error>> {
    let trace = read_trace(&replay.trace)
        .map_err(|error| format!("{}: {error}", replay.trace.display()))?;
    // Read first, in case --out names the same file.
    let expected = replay.expect.as_ref().map(Picture::load_png).transpose()?;
    let sim = trace.replay();
    let picture = sim.picture();
    for violation in sim.violations() {
        say(format_args!("violation: {violation}"));
    }
    if !sim.state().lit {
        say("note: the display is off or unpowered at the end of the trace");
    }
    if replay.show {
        say(picture.to_terminal().trim_end());
    }
    if let Some(out) = &replay.out {
        picture.save_png(out)?;
    }
    match expected.and_then(|expected| picture.difference(&expected, Depth::Rgb565)) {
        Some(difference) => {
            say(difference);
            Ok(ExitCode::FAILURE)
        }
        None => Ok(ExitCode::SUCCESS),
    }
}

fn read_trace(path: &Path) -> Result<Trace, Box<dyn Error>> {
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().read_to_end(&mut bytes)?;
    } else {
        bytes = fs::read(path)?;
    }
    Ok(Trace::from_bytes(&bytes)?)
}

/// Prints a line. A closed pipe must not stop the picture from being saved.
fn say(text: impl std::fmt::Display) {
    let _ = writeln!(io::stdout(), "{text}");
}
