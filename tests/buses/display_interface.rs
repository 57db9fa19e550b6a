//! The display-interface adapter, on the real buses of that family.

#![cfg(feature = "display-interface")]

use display_interface::DisplayError;
use display_interface_i2c::I2CInterface;
use display_interface_parallel_gpio::{
    Generic8BitBus, Generic16BitBus, PGPIO8BitInterface, PGPIO16BitInterface,
};
use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::Rgb666, prelude::*};
use ssd13xx::{
    Error,
    bus::{DisplayInterface, interface},
    chip::Gamma,
    format::Rgb666Paired,
    panel::{Panel, Ssd1306_128x64, Ssd1327_96x96, Ssd1351_128x36},
};
use ssd13xx_sim::{self as sim, BusWidth, Sim, bus::Pin};

use crate::support::{
    Emulated, Reached, assert_draws, assert_repairs_each_fault, noise, rectangle, started_on,
};

const GREY_TABLE: [u8; 15] = [1, 2, 4, 6, 9, 12, 15, 19, 23, 28, 33, 39, 46, 54, 63];

fn i2c(sim: &Sim) -> DisplayInterface<I2CInterface<sim::bus::I2c>, interface::I2c> {
    DisplayInterface::i2c(I2CInterface::new(sim.i2c(), 0x3C, 0x40))
}

fn spi(sim: &Sim) -> DisplayInterface<SPIInterface<sim::bus::Spi, Pin>> {
    DisplayInterface::spi(SPIInterface::new(sim.spi(), sim.dc()))
}

#[test]
fn the_spi_interface_draws_on_every_kind_of_controller() {
    fn check<P: Reached<interface::Spi>>(panel: P) {
        let sim = P::sim();
        _ = assert_draws(&sim, spi(&sim), panel);
        #[cfg(feature = "async")]
        {
            let twin = P::sim();
            _ = crate::support::assert_draws_async(&twin, spi(&twin), panel);
            assert!(twin.words() == sim.words());
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn the_i2c_interface_draws_and_takes_the_16_byte_grey_table() {
    let sim = Ssd1306_128x64::sim();
    _ = assert_draws(&sim, i2c(&sim), Ssd1306_128x64);

    let sim = Ssd1327_96x96::sim();
    let mut display = assert_draws(&sim, i2c(&sim), Ssd1327_96x96);
    display.set_gamma(Gamma::Table(&GREY_TABLE)).unwrap();
    assert_eq!(sim.register(0xB8).unwrap(), GREY_TABLE);
    assert_eq!(sim.violations(), []);

    #[cfg(feature = "async")]
    {
        let twin = Ssd1327_96x96::sim();
        let mut display = crate::support::assert_draws_async(&twin, i2c(&twin), Ssd1327_96x96);
        embassy_futures::block_on(display.set_gamma(Gamma::Table(&GREY_TABLE))).unwrap();
        assert!(twin.words() == sim.words());
    }
}

#[test]
fn the_i2c_interface_sends_each_length_of_data_with_no_byte_more() {
    let sim = Ssd1306_128x64::sim();
    let mut display = started_on(&sim, i2c(&sim), Ssd1306_128x64);
    for width in 1..=33 {
        sim.reset_traffic();
        display
            .write_window(&rectangle(0, 0, width, 8), noise(width))
            .unwrap();
        assert_eq!(sim.traffic().ram_bytes, width as usize);
    }
}

#[test]
fn no_write_exceeds_the_adapters_limit() {
    let sim = Ssd1351_128x36::sim();
    _ = assert_draws(&sim, spi(&sim).with_write_limit::<4096>(), Ssd1351_128x36);
    assert_eq!(sim.traffic().longest_write, 4096);

    let sim = Ssd1327_96x96::sim();
    _ = assert_draws(&sim, i2c(&sim).with_write_limit::<5>(), Ssd1327_96x96);
    assert_eq!(sim.traffic().longest_write, 1 + 5);
}

#[test]
fn the_8_bit_gpio_interface_draws() {
    fn check<P: Reached<interface::Parallel8>>(panel: P) {
        let sim = P::sim();
        let pins = sim.parallel_8080(BusWidth::Bits8);
        let lines = Generic8BitBus::new(pins.data::<8>().into());
        let inner = PGPIO8BitInterface::new(lines, pins.dc(), pins.wr());
        _ = assert_draws(&sim, DisplayInterface::parallel8(inner), panel);
    }
    for_panels!(check: Ssd1327_96x96, Ssd1351_128x36);
}

#[test]
fn the_16_bit_gpio_interface_draws_in_each_format() {
    fn check<P: Reached<interface::Parallel16>>(panel: P) {
        let sim = P::sim();
        let pins = sim.parallel_8080(BusWidth::Bits16);
        let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = pins.data();
        let lines = Generic16BitBus::new((a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p));
        let inner = PGPIO16BitInterface::new(lines, pins.dc(), pins.wr());
        _ = assert_draws(&sim, DisplayInterface::parallel16(inner), panel);
    }
    check(Ssd1351_128x36);
    check(Ssd1351_128x36.with_format::<Rgb666>());
    check(Ssd1351_128x36.with_format::<Rgb666Paired>());
}

#[test]
fn a_failed_write_gives_the_interfaces_error_and_the_next_flush_repairs_the_picture() {
    let sim = Ssd1306_128x64::sim();
    let mut display = started_on(&sim, i2c(&sim), Ssd1306_128x64).buffered();
    let writes = assert_repairs_each_fault(
        &sim,
        &mut display,
        Size::new(40, 9),
        |nth| sim.fail_write(nth, 3, sim::Error::NackData),
        // `DisplayError` cannot be compared.
        |display| {
            let outcome = display.flush();
            outcome.map_err(|error| matches!(error, Error::Bus(DisplayError::BusWriteError)))
        },
        true,
    );
    assert!(writes > 5);
}
