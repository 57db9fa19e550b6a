//! The command line.

use std::path::PathBuf;

use lexopt::prelude::*;
use ssd13xx::I2cAddress;

use crate::{
    Result,
    oled::Open,
    panels::{PANELS, PanelRow},
};

pub const USAGE: &str = "\
Usage: check PANEL i2c|spi --device PATH [OPTION...]
       check PANEL i2c|spi --emulate FOLDER [OPTION...]
       check --list

  --list            Print each panel with its buses
  --device PATH     The bus, such as /dev/i2c-1 or /dev/spidev0.0
  --gpio PATH       The chip of the lines below, such as /dev/gpiochip0
  --dc LINE         The line of D/C, which SPI needs
  --reset LINE      The line of RES#, if the module has that pin
  --address 0x3D    The I2C address, if it is not 0x3C
  --hz HZ           The SPI clock, if it is not 4000000
  --emulate FOLDER  Open no device. Run on the emulator, and save how each step should look
  --glass NAME      Emulate another module than PANEL, such as sh1106-128x64
";

/// Every controller is rated for this SPI clock.
const DEFAULT_HZ: u32 = 4_000_000;

pub enum Request {
    Help,
    List,
    Check(Options),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BusKind {
    I2c,
    Spi,
}

pub struct Options {
    pub panel: &'static PanelRow,
    pub open: Open,
    pub bus: BusKind,
    pub address: I2cAddress,
    pub spi_hz: u32,
    pub reset: Option<u32>,
    pub target: Target,
}

pub enum Target {
    Board(Board),
    Emulator {
        folder: PathBuf,
        glass: ssd13xx_sim::Panel,
    },
}

pub struct Board {
    pub device: PathBuf,
    pub gpio: Option<PathBuf>,
    pub dc: Option<u32>,
}

pub fn parse(mut parser: lexopt::Parser) -> Result<Request> {
    let (mut address, mut spi_hz, mut words) = (I2cAddress::X3C, DEFAULT_HZ, Vec::new());
    let (mut device, mut gpio, mut dc, mut reset) = (None, None, None, None);
    let (mut folder, mut glass) = (None, None);
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Request::Help),
            Long("list") => return Ok(Request::List),
            Long("device") => device = Some(parser.value()?.into()),
            Long("gpio") => gpio = Some(parser.value()?.into()),
            Long("dc") => dc = Some(parser.value()?.parse()?),
            Long("reset") => reset = Some(parser.value()?.parse()?),
            Long("address") => address = parser.value()?.parse_with(parse_address)?,
            Long("hz") => spi_hz = parser.value()?.parse::<std::num::NonZeroU32>()?.get(),
            Long("emulate") => folder = Some(parser.value()?.into()),
            Long("glass") => glass = Some(parser.value()?.parse()?),
            Value(word) => words.push(word.string()?.to_lowercase()),
            _ => return Err(argument.unexpected().into()),
        }
    }

    let [name, bus] = &words[..] else {
        return Err(format!("name a panel and a bus\n\n{USAGE}").into());
    };
    let panel = PANELS
        .iter()
        .find(|row| row.name.eq_ignore_ascii_case(name))
        .ok_or_else(|| format!("there is no panel {name:?}: see --list"))?;
    let (bus, open) = match (bus.as_str(), panel.on_i2c) {
        ("spi", _) => (BusKind::Spi, panel.on_spi),
        ("i2c", Some(open)) => (BusKind::I2c, open),
        ("i2c", None) => return Err(format!("{} has no I2C", panel.name).into()),
        _ => return Err(format!("the bus must be i2c or spi, not {bus:?}").into()),
    };
    let target = match (device, folder) {
        (None, Some(folder)) => Target::Emulator {
            folder,
            glass: glass.unwrap_or(panel.glass),
        },
        (Some(_), None) if glass.is_some() => return Err("--glass needs --emulate".into()),
        (Some(_), None) if bus == BusKind::Spi && dc.is_none() => {
            return Err("SPI needs --dc".into());
        }
        (Some(_), None) if gpio.is_none() && dc.or(reset).is_some() => {
            return Err("--dc and --reset need --gpio".into());
        }
        (Some(device), None) => Target::Board(Board { device, gpio, dc }),
        _ => return Err("give either --device or --emulate".into()),
    };
    Ok(Request::Check(Options {
        panel,
        open,
        bus,
        address,
        spi_hz,
        reset,
        target,
    }))
}

fn parse_address(text: &str) -> std::result::Result<I2cAddress, &'static str> {
    match text.to_lowercase().trim_start_matches("0x") {
        "3c" => Ok(I2cAddress::X3C),
        "3d" => Ok(I2cAddress::X3D),
        _ => Err("the address must be 0x3C or 0x3D"),
    }
}
