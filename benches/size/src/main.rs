//! Measures the flash and RAM of whole programs. benches/README.md has the method.

mod cases;
mod elf;
mod machine;
mod picture;
mod traffic;

use std::{collections::HashMap, env, path::PathBuf, process::ExitCode};

use harness::{Budget, Outcome};

use crate::{cases::Case, machine::Machine};

const ATMEGA328P_FLASH: u64 = 32 * 1024;
const ATMEGA328P_RAM: u64 = 2048;

/// A program that has run, and shown the right picture.
struct Run {
    machine: Machine,
    elf: PathBuf,
    firmware: u64,
    statics: u64,
    stack: u64,
}

impl Run {
    fn on(machine: Machine, case: &Case) -> Outcome<Self> {
        let elf = machine.build(case.program)?;
        let sizes = elf::sizes(&elf)?;
        let traffic = traffic::parse(&machine.run(&elf)?)?;
        case.shows.check(&traffic)?;
        Ok(Self {
            machine,
            elf,
            firmware: sizes.flash,
            statics: sizes.statics,
            stack: traffic.stack,
        })
    }

    /// An AVR program runs on the larger chip first, since one that does not fit gives no figure.
    fn of(case: &Case) -> Outcome<Self> {
        let run = Self::on(case.machine, case)?;
        let fits = run.firmware <= ATMEGA328P_FLASH && run.ram() < ATMEGA328P_RAM;
        if case.machine == Machine::Atmega1284p && fits {
            return Self::on(Machine::Atmega328p, case);
        }
        Ok(run)
    }

    fn ram(&self) -> u64 {
        self.statics + self.stack
    }
}

/// The flash of the programs on a display that stores nothing. Each is built once.
#[derive(Default)]
struct Baselines(HashMap<(Machine, &'static str), u64>);

impl Baselines {
    fn of(&mut self, case: &Case) -> Outcome<u64> {
        let key @ (machine, program) = (case.machine, case.shows.baseline());
        if let Some(&flash) = self.0.get(&key) {
            return Ok(flash);
        }
        let flash = elf::sizes(&machine.build(program)?)?.flash;
        self.0.insert(key, flash);
        Ok(flash)
    }
}

fn budgets(case: &Case, flash: u64, ram: u64) -> impl Iterator<Item = Budget> {
    let rows = cases::REACHED
        .iter()
        .filter(|(name, ..)| *name == case.name);
    rows.flat_map(move |&(_, reached_flash, reached_ram)| {
        [
            ("flash", flash, reached_flash),
            ("RAM", ram, Some(reached_ram)),
        ]
    })
    .filter_map(|(memory, figure, reached)| {
        Some(Budget {
            name: format!("{}: {memory}", case.name),
            figure: figure as f64,
            limit: (reached? * 11 / 10) as f64,
        })
    })
}

fn report() -> Outcome<()> {
    let (options, filters): (Vec<_>, Vec<_>) =
        env::args().skip(1).partition(|it| it.starts_with('-'));
    let (mut cases, mut lists_symbols) = (cases::optimised(), false);
    for option in options {
        match option.as_str() {
            "--symbols" => lists_symbols = true,
            "--unoptimised" => cases = cases::unoptimised(),
            _ => return Err("usage: run.sh [--symbols] [--unoptimised] [FILTER...]".into()),
        }
    }
    let names: Vec<String> = cases.iter().map(|case| case.name.clone()).collect();
    harness::check_filters(&filters, &names)?;
    cases.retain(|case| harness::chooses(&filters, &case.name, &names));

    let mut baselines = Baselines::default();
    let (mut rows, mut all_budgets, mut failures) = (Vec::new(), Vec::new(), Vec::new());
    for case in &cases {
        // If the baseline does not build, nothing will.
        let baseline = baselines.of(case)?;
        let run = match Run::of(case) {
            Ok(run) => run,
            Err(error) => {
                failures.push(format!("{}: {error}", case.name));
                continue;
            }
        };
        if lists_symbols {
            elf::print_symbols(&run.elf)?;
        }
        let flash = run.firmware - baseline;
        let mut row = vec![case.name.clone(), run.machine.name().into()];
        row.extend(
            [flash, run.ram(), run.statics, run.stack, run.firmware].map(|it| it.to_string()),
        );
        rows.push(row);
        all_budgets.extend(budgets(case, flash, run.ram()));
    }
    let heads = [
        "Case",
        "Ran on",
        "Flash",
        "RAM",
        "Statics",
        "Stack",
        "Whole firmware",
    ];
    harness::table(&heads, rows);
    harness::judge(&all_budgets, 0, failures)
}

fn main() -> ExitCode {
    harness::exit(report())
}
