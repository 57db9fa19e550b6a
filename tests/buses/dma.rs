//! Some DMA engines cannot read flash, so no write may point into it.
//!
//! Here, flash is whatever Linux has mapped read-only: code, constants and immutable statics.

#![cfg(target_os = "linux")]

use std::{fmt::Debug, ops::Range, sync::LazyLock};

use embedded_hal::i2c::I2c as _;
use ssd13xx::{
    Rotation,
    bus::{Bus, I2c, Spi, Spi3Wire},
    chip::{Brightness, Output},
    panel::{Ssd1306_128x64, Ssd1327_96x96, Ssd1351_128x36, Ssd1353_160x128},
};
use ssd13xx_sim::{Chip, Sim};

use crate::support::{Emulated, Reached, Shade, rectangle, spy::Spy, started_on};

static IMAGE: [u8; 1024] = [0x15; 1024];

static READ_ONLY: LazyLock<Vec<Range<usize>>> = LazyLock::new(|| {
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    let read_only = |line: &str| {
        let (range, permissions) = line.split_once(' ')?;
        let (start, end) = range.split_once('-')?;
        let address = |digits| usize::from_str_radix(digits, 16).unwrap();
        permissions
            .starts_with("r-")
            .then(|| address(start)..address(end))
    };
    maps.lines().filter_map(read_only).collect()
});

fn dma<T>(peripheral: T) -> Spy<T> {
    Spy::new(peripheral, |bytes| {
        let in_flash = READ_ONLY
            .iter()
            .any(|range| range.contains(&bytes.as_ptr().addr()));
        assert!(!in_flash && !bytes.is_empty(), "not in RAM: {bytes:02X?}");
    })
}

#[test]
#[should_panic = "not in RAM"]
fn the_mock_rejects_a_static_image() {
    let _ = dma(Ssd1306_128x64::sim().i2c()).write(0x3C, &IMAGE);
}

#[test]
#[should_panic = "not in RAM"]
fn the_mock_rejects_an_inline_constant() {
    let _ = dma(Ssd1306_128x64::sim().i2c()).write(0x3C, &[0x00, 0xAF]);
}

fn check<B: Bus<Error: Debug>, P: Reached<B::Interface>>(connect: fn(&Sim) -> B, panel: P) {
    let sim = P::sim();
    let delay = &mut sim.delay();
    let mut display = started_on(&sim, connect(&sim), panel);
    display.set_brightness(Brightness::DIM).unwrap();
    display.set_output(Output::Inverse).unwrap();
    display.set_rotation(Rotation::Deg180).unwrap();
    display.turn_off().unwrap();
    display.turn_on().unwrap();
    display.sleep(delay).unwrap();
    display.wake(delay).unwrap();
    display.recover(delay).unwrap();

    let area = rectangle(0, 0, 32, 16);
    sim.reset_traffic();
    display.fill_window(&area, Shade::from_bits(0)).unwrap();
    let area_bytes = sim.traffic().ram_bytes;
    display
        .write_window_bytes(&area, &IMAGE[..area_bytes])
        .unwrap();
    display.send_data(&IMAGE).unwrap();
    assert_eq!(sim.traffic().ram_bytes, 2 * area_bytes + IMAGE.len());
    assert_eq!(sim.violations(), []);

    let commands = sim.glass().chip().opcodes();
    // The SSD1353's OTP write is never sent.
    let is_otp = |code| (sim.glass().chip(), code) == (Chip::Ssd1353, 0xC0);
    for command in commands.iter().filter(|command| !is_otp(command.code)) {
        if (sim.glass().chip(), command.code) == (Chip::Ssd1353, 0x27) {
            // Its vertical step needs a scroll area that fits the glass.
            display.send_raw(0xA3, &[0, 128], delay).unwrap();
        }
        let arguments = &IMAGE[..command.arguments];
        display.send_raw(command.code, arguments, delay).unwrap();
        // Undoes a lock or a scroll.
        display.attach(delay).unwrap();
    }
}

#[test]
fn init_every_command_and_a_static_image_are_sent_from_ram() {
    check(|sim| I2c::new(dma(sim.i2c())), Ssd1306_128x64);
    check(|sim| Spi3Wire::new(dma(sim.spi_3wire())), Ssd1327_96x96);
    let spi = |sim: &Sim| Spi::new(dma(sim.spi()), sim.dc());
    check(spi, Ssd1306_128x64);
    check(spi, Ssd1327_96x96);
    check(spi, Ssd1351_128x36);
    check(spi, Ssd1353_160x128);
}

#[cfg(feature = "display-interface")]
#[test]
fn the_display_interface_adapter_sends_from_ram_too() {
    use display_interface_spi::SPIInterface;
    use ssd13xx::bus::DisplayInterface;

    let spi = |sim: &Sim| DisplayInterface::spi(SPIInterface::new(dma(sim.spi()), sim.dc()));
    check(spi, Ssd1351_128x36);
}
