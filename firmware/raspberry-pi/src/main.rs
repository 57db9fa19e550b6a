//! The load average on an SSD1327, over spidev.

use std::{error::Error, fs, thread, time::Duration};

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Gray4,
    prelude::*,
    text::Text,
};
use linux_embedded_hal::{
    CdevPin, Delay, SpidevDevice,
    gpio_cdev::{Chip, LineRequestFlags},
    spidev::{SpiModeFlags, SpidevOptions},
};
use ssd13xx::{Display, bus, panel};

const DC_GPIO: u32 = 24;
const RESET_GPIO: u32 = 25;
/// The kernel refuses a longer transfer, unless `spidev.bufsiz` is raised.
const SPIDEV_BYTES: usize = 4096;

fn main() -> Result<(), Box<dyn Error>> {
    let mut spi = SpidevDevice::open("/dev/spidev0.0")
        .map_err(|error| format!("/dev/spidev0.0: {error}; is SPI enabled?"))?;
    let mut options = SpidevOptions::new();
    spi.configure(
        options
            .max_speed_hz(4_000_000)
            .mode(SpiModeFlags::SPI_MODE_0),
    )?;

    let mut gpio = Chip::new("/dev/gpiochip0")?;
    let dc = high_output(&mut gpio, DC_GPIO)?;
    let reset = high_output(&mut gpio, RESET_GPIO)?;

    let bus = bus::Spi::new(spi, dc).with_write_limit::<SPIDEV_BYTES>();
    let mut display = Display::new(bus, panel::Ssd1327_128x128)
        .with_reset_pin(reset)
        .shadowed();
    display.init(&mut Delay)?;

    let label = MonoTextStyle::new(&FONT_10X20, Gray4::new(6));
    let figure = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    loop {
        let loads = fs::read_to_string("/proc/loadavg")?;
        let periods = [" 1 min ", " 5 min ", "15 min "];
        display.clear(Gray4::BLACK)?;
        for ((period, load), y) in periods.iter().zip(loads.split(' ')).zip([36, 68, 100]) {
            let end = Text::new(period, Point::new(4, y), label).draw(&mut display)?;
            Text::new(load, end, figure).draw(&mut display)?;
        }
        display.flush()?;
        thread::sleep(Duration::from_secs(1));
    }
}

fn high_output(gpio: &mut Chip, line: u32) -> Result<CdevPin, Box<dyn Error>> {
    let line = gpio.get_line(line)?;
    let handle = line.request(LineRequestFlags::OUTPUT, 1, "oled")?;
    Ok(CdevPin::new(handle)?)
}
