//! Bus traffic as a text file. The README defines the format.

mod names;
mod parse;
mod record;
mod steps;
pub(crate) mod text;

use std::fmt;

use embedded_hal::digital::PinState;

#[cfg(feature = "capture")]
pub(crate) use parse::Reader;
pub use parse::TraceError;
pub(crate) use record::Recorder;
pub(crate) use steps::Step;

use crate::{Bus, Glass, Panel, Sim, Word, board::Board, device::MS};
use names::Named;
use steps::Steps;

/// Recorded or hand-written traffic, with the glass that it is for.
///
/// It parses from and displays as the [trace format](crate#trace-format).
///
/// ```
/// use ssd13xx_sim::Trace;
///
/// let trace: Trace = "panel ssd1306-128x64\ncmd 8d 14 a5 af".parse()?;
/// assert_eq!(trace.replay().picture().pixel(0, 0), [255; 3]);
/// # Ok::<(), ssd13xx_sim::TraceError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    glass: Glass,
    /// The chip's I2C address, where the writes alone do not tell.
    address: Option<u8>,
    steps: Steps,
}

/// The I2C addresses that SA0 can select.
pub(crate) const ADDRESSES: [u8; 2] = [0x3C, 0x3D];

impl Trace {
    /// The glass that the traffic is for.
    pub fn glass(&self) -> Glass {
        self.glass
    }

    /// Sends the traffic to a new emulator, and returns that.
    pub fn replay(&self) -> Sim {
        let sim = Sim::new(self.glass);
        self.send(&mut sim.board(), u64::MAX);
        sim
    }

    /// Sends the traffic that comes no later than the time `until`.
    pub(crate) fn send(&self, board: &mut Board, until: u64) {
        let addressed = self.steps.iter().find_map(|step| match step {
            Step::I2c(address, _) if ADDRESSES.contains(&address) => Some(address),
            _ => None,
        });
        board.i2c_address = self.address.or(addressed).unwrap_or(ADDRESSES[0]);
        let mut bus = Bus::Spi;
        for step in self.steps.iter() {
            match step {
                Step::Bus(next) => bus = next,
                Step::I2c(address, bytes) if address == board.i2c_address => {
                    board.receive_i2c(bytes, 0);
                }
                Step::I2cRead(address, count) if address == board.i2c_address => {
                    board.answer_i2c(count.into());
                }
                Step::I2c(..) | Step::I2cRead(..) => {}
                Step::Words(dc, bytes) => {
                    board.use_bus(bus);
                    let tag = if dc == PinState::High {
                        Word::Data
                    } else {
                        Word::Command
                    };
                    for word in steps::words(bytes) {
                        board.count_bytes(1);
                        board.latch(tag(word));
                    }
                }
                Step::Read(dc, count) => {
                    board.use_bus(bus);
                    for _ in 0..count {
                        board.read(dc);
                    }
                }
                Step::Reset(level) => board.set_reset(level),
                Step::Supply(level) => board.set_supply(level),
                Step::Wait(time) if board.now().saturating_add(time) > until => {
                    board.advance(until - board.now());
                    break;
                }
                Step::Wait(time) => board.advance(time),
                Step::Scramble(seed) => board.scramble(seed),
                Step::Unplug => board.unplug(),
                Step::PlugIn => board.plug_in(),
                Step::HoldReset(time) => board.hold_reset(time),
            }
        }
        if !self.steps.iter().any(|step| matches!(step, Step::Wait(_))) {
            board.device.core.violations.forget_timed();
        }
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let glass = self.glass;
        if let Some(panel) = Panel::ALL.iter().find(|&&panel| glass == panel.into()) {
            writeln!(f, "panel {panel}")?;
        } else {
            write!(f, "glass {} {}x{}", glass.chip, glass.width, glass.height)?;
            write!(
                f,
                " first-seg={} first-com={}",
                glass.first_seg, glass.first_com
            )?;
            write!(f, " seg-order={}", glass.seg_order.name())?;
            write!(f, " com-order={}", glass.com_order.name())?;
            write!(f, " com-wiring={}", glass.com_wiring.name())?;
            write!(f, " color-order={}", glass.color_order.name())?;
            write!(f, " supply={}", glass.supply.name())?;
            write!(f, " switch={}", glass.switch.name())?;
            if glass.segs_per_pixel != 1 {
                write!(f, " segs-per-pixel={}", glass.segs_per_pixel)?;
            }
            writeln!(f)?;
        }
        if let Some(address) = self.address {
            writeln!(f, "address {address:02x}")?;
        }
        self.steps.iter().try_for_each(|step| writeln!(f, "{step}"))
    }
}

impl fmt::Display for Step<&[u8]> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(bus) => write!(f, "bus {bus}"),
            Self::I2c(address, bytes) => {
                write!(f, "i2c {address:02x}")?;
                bytes.iter().try_for_each(|byte| write!(f, " {byte:02x}"))
            }
            Self::I2cRead(address, count) => write!(f, "i2c-read {address:02x} {count}"),
            Self::Words(dc, bytes) => {
                f.write_str(if *dc == PinState::High { "data" } else { "cmd" })?;
                steps::words(bytes).try_for_each(|word| write!(f, " {word:02x}"))
            }
            Self::Read(PinState::High, count) => write!(f, "read data {count}"),
            Self::Read(PinState::Low, count) => write!(f, "read status {count}"),
            Self::Reset(level) => write!(f, "reset {}", level.name()),
            Self::Supply(level) => write!(f, "supply {}", level.name()),
            Self::Wait(time) => write!(f, "wait {}", with_unit(*time)),
            Self::Scramble(seed) => write!(f, "scramble {seed}"),
            Self::Unplug => f.write_str("unplug"),
            Self::PlugIn => f.write_str("plug-in"),
            Self::HoldReset(time) => write!(f, "hold-reset {}", with_unit(*time)),
        }
    }
}

fn with_unit(time: u64) -> String {
    match time % MS {
        0 => format!("{}ms", time / MS),
        _ => format!("{time}ns"),
    }
}
