//! Replaying captures. Each is made from a waveform of the emulator, and must
//! give the picture that the emulator showed.

mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod damage;
mod export;
mod faults;
mod findings;
mod formats;
mod panels;
mod spoil;
mod traffic;

use std::time::Duration;

use embedded_hal::i2c::I2c;
use ssd13xx_sim::{
    Panel, Picture, Sim,
    capture::{Options, Replay},
};

use common::{bytes, command, data, powered};
use export::Wave;

/// The smallest panel keeps the files small.
const PANEL: Panel = Panel::Ssd1306_96x16;
const INIT: &str = "AE D5 80 A8 0F DA 02 8D 14 20 00 A1 C8";
const WINDOW: &str = "21 00 5F 22 00 01";

fn frame(seed: u8) -> Vec<u8> {
    (0..192u8).map(|n| n.wrapping_mul(37) ^ seed).collect()
}

fn write(sim: &Sim, control: u8, bytes: &[u8]) {
    sim.i2c()
        .write(0x3C, &[&[control], bytes].concat())
        .unwrap();
}

#[derive(Clone, Copy, Debug)]
enum Wire {
    I2c,
    Spi,
}

impl Wire {
    /// A module that records its pins.
    fn module(self) -> Sim {
        let sim = powered(PANEL);
        match self {
            Self::I2c => drop(sim.i2c()),
            Self::Spi => {
                sim.set_clock_hz(1_000_000);
                drop(sim.spi());
            }
        }
        sim.record_vcd();
        sim.advance(Duration::from_micros(100));
        sim
    }

    fn commands(self, sim: &Sim, hex: &str) {
        match self {
            Self::I2c => write(sim, 0x00, &bytes(hex)),
            Self::Spi => command(sim, &bytes(hex)),
        }
    }

    /// Sends a frame, and pauses for 50 ms.
    fn draw(self, sim: &Sim, seed: u8) {
        self.commands(sim, WINDOW);
        match self {
            Self::I2c => write(sim, 0x40, &frame(seed)),
            Self::Spi => data(sim, &frame(seed)),
        }
        sim.advance(Duration::from_millis(50));
    }

    fn start(self, sim: &Sim) {
        self.commands(sim, INIT);
        self.draw(sim, 1);
        self.commands(sim, "AF");
        sim.advance(Duration::from_millis(50));
    }

    /// An init and two frames, and the picture that they leave.
    fn session(self) -> (Wave, Picture) {
        let sim = self.module();
        self.start(&sim);
        self.draw(&sim, 2);
        (Wave::of(&sim), sim.picture())
    }
}

fn options(pins: &str) -> Options {
    let mut options = Options::default();
    options.panel = Some(PANEL);
    options.pins = pins.parse().unwrap();
    options
}

#[track_caller]
fn replay(file: impl AsRef<[u8]>, options: &Options) -> Replay {
    Replay::read(file.as_ref(), options).unwrap_or_else(|error| panic!("{error}"))
}

fn remarks(replay: &Replay) -> String {
    let lines: Vec<_> = replay.remarks.iter().map(ToString::to_string).collect();
    lines.join("\n")
}

fn cause_of(replay: &Replay) -> String {
    let cause = replay.cause.as_ref();
    cause.map(ToString::to_string).unwrap_or_default()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

/// Asserts that `file` gives `picture` with no violation or warning.
#[track_caller]
fn assert_shows(file: impl AsRef<[u8]>, pins: &str, picture: &Picture) -> Replay {
    let replay = replay(file, &options(pins));
    assert_eq!(&replay.sim.picture(), picture, "{}", remarks(&replay));
    assert_eq!(replay.sim.findings(), []);
    assert!(
        !remarks(&replay).contains("warning"),
        "{}",
        remarks(&replay)
    );
    replay
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, pins: &str, cause: &str) {
    let error = Replay::read(file.as_ref(), &options(pins)).unwrap_err();
    assert_has(&error.to_string(), cause);
}
