//! "Hello" on an SSD1306, over I2C.

#![no_std]
#![no_main]

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use esp_backtrace as _;
use esp_hal::i2c::master::{Config, I2c};
use esp_hal::{delay::Delay, time::Rate};
use ssd13xx::{Display, bus, panel};

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default());
    let config = Config::default().with_frequency(Rate::from_khz(400));
    let i2c = I2c::new(chip.I2C0, config).unwrap();
    let i2c = i2c.with_sda(chip.GPIO5).with_scl(chip.GPIO6);
    let mut delay = Delay::new();

    let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64).shadowed();
    display.init(&mut delay).unwrap();

    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    let Ok(_) = Text::new("Hello", Point::new(39, 37), style).draw(&mut display);
    display.flush().unwrap();

    loop {
        delay.delay_millis(1000);
    }
}
