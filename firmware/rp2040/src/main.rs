//! A bouncing ball on an SSD1351, over SPI with DMA, from an embassy task.

#![no_std]
#![no_main]

use core::convert::Infallible;

use defmt_rtt as _;
use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::{DMA_CH0, SPI0},
    spi::{self, Spi},
};
use embassy_time::{Delay, Duration, Ticker, Timer};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use ssd13xx::{ShadowedFrame, asynch::Display, bus, mode::ShadowedIn, panel};
use static_cell::ConstStaticCell;

type Pin = Output<'static>;
type Device = ExclusiveDevice<Spi<'static, SPI0, spi::Async>, Pin, Delay>;
type Oled = Display<bus::Spi<Device, Pin>, panel::Ssd1351_128x128, ShadowedIn<'static>, Pin>;

// In a static, these 68 KiB never cross the stack and are no part of the task.
static FRAME: ConstStaticCell<ShadowedFrame<panel::Ssd1351_128x128>> =
    ConstStaticCell::new(ShadowedFrame::new());

bind_interrupts!(struct Interrupts {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let pico = embassy_rp::init(Default::default());

    let mut config = spi::Config::default();
    config.frequency = 4_000_000;
    let (clock, data) = (pico.PIN_18, pico.PIN_19);
    let spi = Spi::new_txonly(pico.SPI0, clock, data, pico.DMA_CH0, Interrupts, config);
    let cs = Output::new(pico.PIN_17, Level::High);
    let dc = Output::new(pico.PIN_20, Level::Low);
    let reset = Output::new(pico.PIN_21, Level::High);
    let Ok(device) = ExclusiveDevice::new(spi, cs, Delay);

    let display = Display::new(bus::Spi::new(device, dc), panel::Ssd1351_128x128)
        .with_reset_pin(reset)
        .shadowed_in(FRAME.take());
    spawner.spawn(animate(display).expect("the task is spawned once"));

    // The LED keeps time while DMA feeds the panel.
    let mut led = Output::new(pico.PIN_25, Level::Low);
    loop {
        led.toggle();
        Timer::after_millis(500).await;
    }
}

#[embassy_executor::task]
async fn animate(mut display: Oled) {
    while let Err(error) = display.init(&mut Delay).await {
        defmt::error!("the display did not start: {}", error);
        Timer::after_secs(1).await;
    }
    let mut ticker = Ticker::every(Duration::from_hz(50));
    for step in (-100..100_i32).cycle() {
        let Ok(()) = draw(&mut display, step.abs());
        // What a failed flush lost goes out with the next one.
        if let Err(error) = display.flush().await {
            defmt::error!("the flush failed: {}", error);
        }
        ticker.next().await;
    }
}

/// Redraws everything. The flush sends only what differs from the panel.
fn draw(display: &mut Oled, ball_x: i32) -> Result<(), Infallible> {
    display.clear(Rgb565::BLACK)?;
    let style = MonoTextStyle::new(&FONT_10X20, Rgb565::CYAN);
    Text::new("RP2040", Point::new(34, 24), style).draw(display)?;
    Circle::new(Point::new(ball_x, 64), 28)
        .into_styled(PrimitiveStyle::with_fill(Rgb565::YELLOW))
        .draw(display)
}
