//! Checks the driver on a real panel. It shows numbered screens, asks one question about each,
//! and prints a report. The emulator can take the place of both the panel and the person.

mod canvas;
mod emulator;
mod facts;
mod linux;
mod oled;
mod options;
mod panels;
mod person;
mod report;
mod steps;
mod viewer;
mod wires;

use std::{io, process::ExitCode};

use embedded_hal::delay::DelayNs;
use ssd13xx::probe;
use ssd13xx_sim::Violation;

use canvas::Colors;
use options::{BusKind, Options, Request, Target};
use report::Report;
use steps::{Bench, STEPS};
use viewer::{Answer, Viewer};
use wires::Wires;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("check: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result {
    match options::parse(lexopt::Parser::from_env())? {
        Request::Help => print!("{}", options::USAGE),
        Request::List => panels::PANELS.iter().for_each(|row| println!("{row}")),
        Request::Check(options) => {
            let (wires, mut viewer) = connect(&options)?;
            let report = check(&options, wires, &mut *viewer)?;
            eprintln!();
            print!("{report}");
            if report.has_fault() {
                return Err("not every screen was right".into());
            }
        }
    }
    Ok(())
}

fn connect(options: &Options) -> Result<(Wires, Box<dyn Viewer>)> {
    Ok(match &options.target {
        Target::Board(board) => {
            let person = person::Person(io::stdin().lock());
            (linux::open(board, options)?, Box::new(person))
        }
        Target::Emulator { folder, glass } => {
            let emulator = emulator::Emulator::new(*glass, folder, options)?;
            (emulator.wires(options), Box::new(emulator))
        }
    })
}

fn check<'a>(options: &'a Options, wires: Wires, viewer: &mut dyn Viewer) -> Result<Report<'a>> {
    let mut report = Report::new(options);
    if options.bus == BusKind::I2c && options.panel.colors == Colors::Mono {
        let mut i2c = wires.clone();
        i2c.delay_ms(300);
        // The probe tries to read RAM, which only some controllers allow.
        viewer.excuse(Violation::UndefinedRead);
        report.probe = Some(probe::identify(&mut i2c, options.address));
    }

    let mut oled = (options.open)(wires.clone());
    oled.init()
        .map_err(|error| format!("{error}. Check the wiring, and on I2C the address"))?;
    let mut bench = Bench {
        panel: options.panel,
        wires,
        oled,
        viewer,
    };
    for step in STEPS.iter().filter(|step| (step.applies)(options.panel)) {
        bench.viewer.introduce(step, options.panel);
        let answer = loop {
            let answer = match (step.show)(&mut bench) {
                Ok(()) => bench.viewer.answer()?,
                Err(error) => {
                    eprintln!("The driver failed: {error}");
                    Some(Answer::Fault(error.to_string()))
                }
            };
            if let Some(answer) = answer {
                break answer;
            }
        };
        report.answers.push((step, answer));
    }

    let ended = bench.oled.power_off();
    report.end_fault = ended.and_then(|()| bench.viewer.finish()).err();
    Ok(report)
}
