//! Runs firmware on an emulated RP2040, checks its pictures and times its frames.

mod canvas;
mod cases;
mod events;
mod example;
mod limits;
mod measure;
mod profile;

use std::{process::ExitCode, thread};

use cases::{BOARDS, Board};
use harness::Outcome;
use limits::Reached;
use measure::{Split, Times};
use scenes::Scene;

const USAGE: &str = "usage: run.sh [--profile] [--record] [--scene SCENE]... [BOARD/CASE]...
       run.sh --example";

#[derive(Default)]
struct Options {
    filters: Vec<String>,
    scenes: Vec<Scene>,
    profile: bool,
    record: bool,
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
            Long("record") => options.record = true,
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
    let table = |title: String, last: &str, cells: &dyn Fn(&Times) -> Vec<Option<String>>| {
        let mut heads = vec![title];
        heads.extend(Scene::ALL.map(|scene| format!("{scene:?}")));
        heads.extend((!last.is_empty()).then(|| last.into()));
        let rows = all.iter().map(|times| {
            let cells = cells(times)
                .into_iter()
                .map(|cell| cell.unwrap_or("-".into()));
            [times.case.name.into()].into_iter().chain(cells).collect()
        });
        harness::table(&heads, rows);
    };
    let title = format!("{}: {}, {}", board.name, board.panel, board.bus);
    table(title, "Geometric mean", &|times| {
        let figures = times.totals().into_iter().chain([times.mean()]);
        figures.map(|time| Some(format!("{:.2}", time?))).collect()
    });
    table("Drawing + planning + wire".into(), "", &|times| {
        let text =
            |Split {
                 total,
                 drawing,
                 wire,
             }| { format!("{drawing:.2} + {:.2} + {wire:.2}", total - drawing - wire) };
        times.scenes.map(|split| split.map(text)).into()
    });
}

/// Builds the firmware of the board at `index`, and times the `chosen` cases side by side.
fn time_board(
    index: usize,
    chosen: &[usize],
    options: &Options,
    failures: &mut Vec<String>,
) -> Outcome<Vec<Times>> {
    let board = &BOARDS[index];
    let settings = [("TIMING_BOARD", index.to_string())];
    let elf = harness::build("benches/time/pico", "pico", &settings)?;
    let time =
        |case| measure::case(&elf, board, case, &options.scenes).map_err(|error| error.to_string());
    let results: Vec<_> = thread::scope(|scope| {
        let threads: Vec<_> = chosen
            .iter()
            .map(|&case| scope.spawn(move || time(case)))
            .collect();
        threads.into_iter().map(|thread| thread.join()).collect()
    });
    let mut all = Vec::new();
    for (&case, result) in chosen.iter().zip(results) {
        let name = board.name_of(&board.cases[case]);
        match result.unwrap_or_else(|_| Err("its thread panicked".into())) {
            Ok(times) => {
                if options.profile {
                    profile::print(&elf, &name, &times)?;
                }
                all.push(times);
            }
            Err(error) => failures.push(format!("{name}: {error}")),
        }
    }
    Ok(all)
}

fn run() -> Outcome<()> {
    let options = options().map_err(|error| format!("{error}\n{USAGE}"))?;
    if options.example {
        return example::check();
    }
    let names: Vec<String> = BOARDS.iter().flat_map(Board::case_names).collect();
    harness::check_filters(&options.filters, &names)?;

    let mut reached = Reached::read()?;
    let (mut budgets, mut failures) = (Vec::new(), Vec::new());
    for (index, board) in BOARDS.iter().enumerate() {
        let cases = board.case_names().enumerate();
        let chosen = cases.filter(|(_, name)| harness::chooses(&options.filters, name, &names));
        let chosen: Vec<usize> = chosen.map(|(case, _)| case).collect();
        if chosen.is_empty() {
            continue;
        }
        let all = time_board(index, &chosen, &options, &mut failures)?;
        print_times(board, &all);
        if options.record {
            reached.record(board, &all);
            reached.write(&names)?;
        }
        budgets.extend(reached.budgets(board, &all));
    }
    harness::judge(&budgets, 2, failures)
}

fn main() -> ExitCode {
    harness::exit(run())
}
