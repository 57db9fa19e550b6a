//! A thermometer on two panels: an SSD1306 that shares I2C with the sensor, and an SSD1353 on an
//! 8080 bus.

#![no_std]
#![no_main]

use core::{
    cell::RefCell,
    fmt::{Debug, Write},
};

use cortex_m::peripheral::{DCB, DWT};
use cortex_m_rt::entry;
use defmt::Debug2Format;
use defmt_rtt as _;
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::{BinaryColor, Rgb565},
    prelude::*,
    text::{Alignment, Text},
};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use embedded_hal_bus::i2c::RefCellDevice;
use heapless::String;
use panic_halt as _;
use ssd13xx::{Display, bus, panel};
use stm32f4xx_hal::{
    gpio::{PinState, Speed},
    pac,
    prelude::*,
    rcc,
};

const CORE_MHZ: u32 = 84;
const TMP102_ADDRESS: u8 = 0x48;
/// The SSD1353 needs edges of at most 15 ns. After reset, a pin has its slowest ones.
const EDGES: Speed = Speed::High;

/// Counts core cycles, since a timer is too coarse for the 8080 bus's waits of 150 ns.
struct CycleDelay;

impl CycleDelay {
    fn start(mut debug: DCB, mut counter: DWT) -> Self {
        debug.enable_trace();
        counter.enable_cycle_counter();
        Self
    }
}

impl DelayNs for CycleDelay {
    #[inline(always)]
    fn delay_ns(&mut self, nanoseconds: u32) {
        let start = DWT::cycle_count();
        // Both divisions round towards a longer wait.
        let cycles = nanoseconds.div_ceil(1000 / CORE_MHZ);
        while DWT::cycle_count().wrapping_sub(start) < cycles {}
    }
}

#[entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().expect("the peripherals are taken once");
    let core = cortex_m::Peripherals::take().expect("the peripherals are taken once");
    let mut rcc = chip.RCC.freeze(rcc::Config::hsi().sysclk(CORE_MHZ.MHz()));
    let mut delay = chip.TIM5.delay_us(&mut rcc);
    let (b, c) = (chip.GPIOB.split(&mut rcc), chip.GPIOC.split(&mut rcc));

    // With no module there is no other pull-up. A floating line can look like a busy bus, and the
    // HAL waits for a busy bus for ever. The lines get time to rise before the peripheral starts.
    let scl = b.pb8.internal_pull_up(true).into_alternate_open_drain();
    let sda = b.pb9.internal_pull_up(true).into_alternate_open_drain();
    DelayNs::delay_ms(&mut delay, 1);
    let i2c = RefCell::new(chip.I2C1.i2c((scl, sda), 400.kHz(), &mut rcc));
    let mut sensor = RefCellDevice::new(&i2c);
    let shared = bus::I2c::new(RefCellDevice::new(&i2c));
    let mut mono = Display::new(shared, panel::Ssd1306_128x64).shadowed();

    // Erasing gives the pins one type, so that they fit in an array.
    let data = [
        c.pc0.into_push_pull_output().speed(EDGES).erase(),
        c.pc1.into_push_pull_output().speed(EDGES).erase(),
        c.pc2.into_push_pull_output().speed(EDGES).erase(),
        c.pc3.into_push_pull_output().speed(EDGES).erase(),
        c.pc4.into_push_pull_output().speed(EDGES).erase(),
        c.pc5.into_push_pull_output().speed(EDGES).erase(),
        c.pc6.into_push_pull_output().speed(EDGES).erase(),
        c.pc7.into_push_pull_output().speed(EDGES).erase(),
    ];
    let dc = b.pb12.into_push_pull_output().speed(EDGES).erase();
    let wr = b.pb13.into_push_pull_output_in_state(PinState::High);
    let cs = b.pb14.into_push_pull_output_in_state(PinState::High);
    let reset = b.pb15.into_push_pull_output_in_state(PinState::High);
    let parallel = bus::Parallel8080::new(data, dc, wr.speed(EDGES))
        .with_cs(cs.speed(EDGES).erase())
        .paced(CycleDelay::start(core.DCB, core.DWT));
    // Eight rows at a time: about 3 KiB, where a frame takes 40.
    let mut color = Display::new(parallel, panel::Dep160128A)
        .with_reset_pin(reset)
        .banded([0; 2560])
        .with_checksums([0; 160]);

    let (mut mono_started, mut color_started) = (false, false);
    loop {
        // A panel that fails to start is tried again, and does not hold up the other.
        mono_started = mono_started || logged("SSD1306 init", mono.init(&mut delay)).is_ok();
        color_started = color_started || logged("SSD1353 init", color.init(&mut delay)).is_ok();

        let reading = read_temperature(&mut sensor);
        let Ok(()) = draw(&mut mono, &reading, BinaryColor::On, BinaryColor::Off);
        // What a failed update lost goes out with the next one.
        if mono_started {
            let _ = logged("SSD1306 flush", mono.flush());
        }
        if color_started {
            let sent = color.render(|band| draw(band, &reading, Rgb565::YELLOW, Rgb565::BLACK));
            let _ = logged("SSD1353 render", sent);
        }
        DelayNs::delay_ms(&mut delay, 250);
    }
}

/// This HAL's I2C error has no `defmt::Format`, so errors are logged through `Debug`.
fn logged<E: Debug>(call: &str, result: Result<(), E>) -> Result<(), E> {
    result.inspect_err(|error| defmt::error!("{=str} failed: {}", call, Debug2Format(error)))
}

fn read_temperature(sensor: &mut impl I2c) -> String<12> {
    let (mut register, mut text) = ([0; 2], String::new());
    let read = sensor.write_read(TMP102_ADDRESS, &[0], &mut register);
    // Either text fits.
    let _ = match logged("TMP102 read", read) {
        Ok(()) => write!(text, "{} C", i16::from_be_bytes(register) / 256),
        Err(_) => write!(text, "No sensor"),
    };
    text
}

fn draw<D: DrawTarget>(
    target: &mut D,
    text: &str,
    ink: D::Color,
    background: D::Color,
) -> Result<(), D::Error> {
    target.clear(background)?;
    let centre = target.bounding_box().center();
    let style = MonoTextStyle::new(&FONT_10X20, ink);
    Text::with_alignment(text, centre, style, Alignment::Center).draw(target)?;
    Ok(())
}
