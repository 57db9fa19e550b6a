//! Runs firmware on an emulated RP2040, checks its pictures and times its frames.

mod canvas;
mod cases;
mod events;
mod example;
mod limits;
mod measure;
mod profile;

use std::process::ExitCode;

use cases::{BOARDS, Board};
use harness::Outcome;
use measure::Times;
use scenes::Scene;

const USAGE: &str = "usage: run.sh [--profile] [--scene SCENE]... [PANEL/MODE]...
       run.sh --example";

#[derive(Default)]
struct Options {
    filters: Vec<String>,
    scenes: Vec<Scene>,
    profile: bool,
    example: bool,
}

fn scene_named(name: &str) -> Result<Scene, String> {
    let mut scenes = Scene::ALL.into_iter();
    let scene = scenes.find(|scene| format!("{scene:?}").eq_ignore_ascii_case(name));
    scene.ok_or(format!("the scenes are {:?}", Scene::ALL))
}

fn options() -> Result<Options, lexopt::Error> {
    use lexopt::prelude::*;
    let (mut parser, mut options) = (lexopt::Parser::from_env(), Options::default());
    while let Some(argument) = parser.next()? {
        match argument {
            Long("example") => options.example = true,
            Long("profile") => options.profile = true,
            Long("scene") => options
                .scenes
                .push(parser.value()?.parse_with(scene_named)?),
            Value(filter) => options.filters.push(filter.string()?),
            _ => return Err(argument.unexpected()),
        }
    }
    if options.scenes.is_empty() {
        options.scenes = Scene::ALL.to_vec();
    }
    Ok(options)
}

fn print_times(board: &Board, all: &[Times]) {
    let mut heads = vec![format!("Milliseconds, {}, {}", board.panel, board.bus)];
    heads.extend(Scene::ALL.map(|scene| format!("{scene:?}")));
    heads.push("Geometric mean".into());
    let cell = |time: Option<f64>| time.map_or("-".into(), |time| format!("{time:.2}"));
    let rows = all.iter().map(|times| {
        let mut row = vec![times.case.name.to_owned()];
        row.extend(times.milliseconds.map(cell));
        row.push(cell(times.mean()));
        row
    });
    harness::table(&heads, rows);
}

fn run() -> Outcome<()> {
    let options = options().map_err(|error| format!("{error}\n{USAGE}"))?;
    if options.example {
        return example::check();
    }
    let names: Vec<String> = BOARDS.iter().flat_map(Board::case_names).collect();
    harness::check_filters(&options.filters, &names)?;

    let (mut budgets, mut failures) = (Vec::new(), Vec::new());
    for (board_index, board) in BOARDS.iter().enumerate() {
        let chosen = board.case_names().enumerate();
        let chosen: Vec<(usize, String)> = chosen
            .filter(|(_, name)| harness::chooses(&options.filters, name, &names))
            .collect();
        if chosen.is_empty() {
            continue;
        }
        let settings = [("TIMING_PANEL", board_index.to_string())];
        let elf = harness::build("benches/time/pico", "pico", &settings)?;
        let mut all = Vec::new();
        for (index, name) in chosen {
            let times = match measure::case(&elf, board, index, &options.scenes) {
                Ok(times) => times,
                Err(error) => {
                    failures.push(format!("{name}: {error}"));
                    continue;
                }
            };
            if options.profile {
                profile::print(&elf, &name, &times)?;
            }
            all.push(times);
        }
        print_times(board, &all);
        budgets.extend(limits::budgets(board, &all));
    }
    harness::judge(&budgets, 2, failures)
}

fn main() -> ExitCode {
    harness::exit(run())
}
