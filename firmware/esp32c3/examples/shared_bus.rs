//! A thermometer: an SSD1306 and a TMP102 on one async I2C bus, each in its own task.

#![no_std]
#![no_main]

use core::fmt::Write;

use embassy_embedded_hal::shared_bus::asynch::i2c::I2cDevice;
use embassy_executor::Spawner;
use embassy_sync::blocking_mutex::raw::{CriticalSectionRawMutex, NoopRawMutex};
use embassy_sync::{mutex::Mutex, signal::Signal};
use embassy_time::{Delay, Timer};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use embedded_hal_async::i2c::I2c as _;
use esp_backtrace as _;
use esp_hal::i2c::master::{Config, I2c};
use esp_hal::{Async, time::Rate, timer::timg::TimerGroup};
use esp_println::println;
use heapless::String;
use ssd13xx::{asynch::Display, bus, panel};
use static_cell::StaticCell;

esp_bootloader_esp_idf::esp_app_desc!();

const TMP102_ADDRESS: u8 = 0x48;

static I2C: StaticCell<Mutex<NoopRawMutex, I2c<'static, Async>>> = StaticCell::new();
/// Degrees Celsius, or `None` if the sensor did not answer.
static TEMPERATURE: Signal<CriticalSectionRawMutex, Option<i16>> = Signal::new();

#[esp_rtos::main]
async fn main(spawner: Spawner) -> ! {
    let chip = esp_hal::init(esp_hal::Config::default());
    esp_rtos::start(TimerGroup::new(chip.TIMG0).timer0, chip.FROM_CPU_INTR0);
    let config = Config::default().with_frequency(Rate::from_khz(400));
    let i2c = I2c::new(chip.I2C0, config).unwrap();
    let i2c = i2c.with_sda(chip.GPIO5).with_scl(chip.GPIO6).into_async();
    let i2c = I2C.init(Mutex::new(i2c));
    spawner.spawn(measure(I2cDevice::new(i2c)).unwrap());

    // The display locks the bus for one write at a time. 32 bytes take less than 1 ms.
    let bus = bus::I2c::new(I2cDevice::new(i2c)).with_write_limit::<32>();
    let mut display = Display::new(bus, panel::Ssd1306_128x64).shadowed();
    while let Err(error) = display.init(&mut Delay).await {
        println!("init: {error}");
        Timer::after_secs(1).await;
    }

    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    loop {
        let mut text = String::<12>::new();
        // Either text fits.
        let _ = match TEMPERATURE.wait().await {
            Some(degrees) => write!(text, "{degrees} C"),
            None => write!(text, "No sensor"),
        };
        let Ok(()) = display.clear(BinaryColor::Off);
        let Ok(_) = Text::new(&text, Point::new(19, 37), style).draw(&mut display);
        // After a failure, the next flush repairs the picture.
        if let Err(error) = display.flush().await {
            println!("flush: {error}");
        }
    }
}

#[embassy_executor::task]
async fn measure(mut sensor: I2cDevice<'static, NoopRawMutex, I2c<'static, Async>>) {
    loop {
        let mut register = [0; 2];
        let read = sensor.write_read(TMP102_ADDRESS, &[0], &mut register).await;
        TEMPERATURE.signal(read.ok().map(|()| i16::from_be_bytes(register) / 256));
        Timer::after_millis(250).await;
    }
}
