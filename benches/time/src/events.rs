//! Running `emulator/run.js`, and passing what it reports to an emulated panel.

use std::{path::Path, process::Command, str::FromStr, time::Duration};

use embedded_hal::{digital::OutputPin, i2c::I2c, spi::SpiDevice};
use harness::Outcome;
use ssd13xx_sim::{Sim, Violation};

pub enum Event {
    Wire(Wire),
    /// The index of the scene whose frames follow.
    Scene(usize),
    FrameStart,
    FrameEnd {
        n: u32,
        drawing: Duration,
        wire: Duration,
    },
    Finished,
    Panicked,
    /// The time that the counted frames spent at one instruction.
    Spent {
        address: u64,
        time: Duration,
    },
}

/// What reaches the panel.
pub enum Wire {
    I2c {
        hertz: u32,
        address: u8,
        bytes: Vec<u8>,
    },
    Spi {
        hertz: u32,
        dc_high: bool,
        bytes: Vec<u8>,
    },
    Reset {
        high: bool,
    },
}

/// Runs `elf` for at most `limit` of emulated time. Each event comes with its time from power-up.
pub fn run(elf: &Path, limit: Duration, settings: &[usize]) -> Outcome<Vec<(Duration, Event)>> {
    let emulator = Path::new(env!("CARGO_MANIFEST_DIR")).join("emulator");
    if !emulator.join("node_modules/rp2040js").is_dir() {
        return Err("rp2040js is not installed: run .ci/install".into());
    }
    let output = Command::new("node")
        .args([&emulator.join("run.js"), elf])
        .arg(limit.as_secs_f64().to_string())
        .args(settings.iter().map(usize::to_string))
        .output()
        .map_err(|error| format!("node did not start: {error}"))?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(format!("the emulator failed:\n{errors}").into());
    }
    let text = String::from_utf8(output.stdout)?;
    let event = |line| parse(line).ok_or_else(|| format!("not an event: {line}").into());
    text.trim_end().lines().map(event).collect()
}

fn parse(line: &str) -> Option<(Duration, Event)> {
    fn number<T: FromStr>(word: &str) -> Option<T> {
        word.parse().ok()
    }
    let words: Vec<&str> = line.split(' ').collect();
    let event = match words[1..] {
        ["i2c", hertz, address, bytes] => Event::Wire(Wire::I2c {
            hertz: number(hertz)?,
            address: number(address)?,
            bytes: hex::decode(bytes).ok()?,
        }),
        ["spi", hertz, dc, bytes] => Event::Wire(Wire::Spi {
            hertz: number(hertz)?,
            dc_high: dc == "1",
            bytes: hex::decode(bytes).ok()?,
        }),
        ["reset", level] => Event::Wire(Wire::Reset { high: level == "1" }),
        ["scene", index] => Event::Scene(number(index)?),
        ["start", _] => Event::FrameStart,
        ["end", n, drawing, wire] => Event::FrameEnd {
            n: number(n)?,
            drawing: Duration::from_nanos(number(drawing)?),
            wire: Duration::from_nanos(number(wire)?),
        },
        ["finished"] => Event::Finished,
        ["panicked"] => Event::Panicked,
        ["spent", address, nanoseconds] => Event::Spent {
            address: number(address)?,
            time: Duration::from_nanos(number(nanoseconds)?),
        },
        _ => return None,
    };
    Some((Duration::from_nanos(number(words[0])?), event))
}

impl Wire {
    /// Does the same to `sim`, at the same time and clock rate, so that it can judge the waits.
    pub fn replay(&self, sim: &Sim, time: Duration) -> Outcome<()> {
        sim.set_pin_time(Duration::ZERO);
        sim.advance(time.saturating_sub(sim.now()));
        let result = match self {
            Self::I2c {
                hertz,
                address,
                bytes,
            } => {
                sim.set_clock_hz(*hertz);
                sim.i2c().write(*address, bytes)
            }
            Self::Spi {
                hertz,
                dc_high,
                bytes,
            } => {
                sim.set_clock_hz(*hertz);
                let dc = sim.dc().set_state((*dc_high).into());
                dc.and_then(|()| sim.spi().write(bytes))
            }
            Self::Reset { high } => sim.reset().set_state((*high).into()),
        };
        result.map_err(|error| format!("the panel refused a write at {time:?}: {error:?}").into())
    }
}

pub fn check_no_violation(violations: &[Violation]) -> Outcome<()> {
    match violations {
        [] => Ok(()),
        all @ [first, ..] => Err(format!("{} violations. The first: {first}", all.len()).into()),
    }
}
