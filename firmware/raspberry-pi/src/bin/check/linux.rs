//! The devices that the command line names.

use std::{fmt::Display, path::Path};

use linux_embedded_hal::{
    CdevPin, Delay, I2cdev, SpidevDevice,
    gpio_cdev::{Chip, LineRequestFlags},
    spidev::{SpiModeFlags, SpidevOptions},
};

use crate::{
    Result,
    options::{Board, BusKind, Options},
    wires::{Hal, HalBus, Wires},
};

pub fn open(board: &Board, options: &Options) -> Result<Wires> {
    let device = &board.device;
    let output = |line: Option<u32>| match (&board.gpio, line) {
        (Some(gpio), Some(line)) => naming(gpio, high_output(gpio, line)).map(Some),
        _ => Ok(None),
    };
    let bus = match options.bus {
        BusKind::I2c => HalBus::I2c(naming(device, I2cdev::new(device))?),
        BusKind::Spi => HalBus::Spi {
            spi: naming(device, spi(device, options.spi_hz))?,
            dc: output(board.dc)?.ok_or("SPI needs --dc")?,
        },
    };
    let (reset, delay) = (output(options.reset)?, Delay);
    Ok(Wires::new(Hal { bus, reset, delay }, options.address))
}

fn spi(device: &Path, hz: u32) -> Result<SpidevDevice> {
    let mut spi = SpidevDevice::open(device)?;
    let mut options = SpidevOptions::new();
    spi.configure(options.max_speed_hz(hz).mode(SpiModeFlags::SPI_MODE_0))?;
    Ok(spi)
}

fn high_output(gpio: &Path, line: u32) -> Result<CdevPin> {
    let line = Chip::new(gpio)?.get_line(line)?;
    let handle = line.request(LineRequestFlags::OUTPUT, 1, "oled")?;
    Ok(CdevPin::new(handle)?)
}

fn naming<T>(path: &Path, result: std::result::Result<T, impl Display>) -> Result<T> {
    Ok(result.map_err(|error| format!("{}: {error}", path.display()))?)
}
