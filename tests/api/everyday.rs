//! What a port from another driver needs first: addresses, the HAL's peripheral, the test card.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb888},
    prelude::*,
};
use embedded_hal::{
    i2c::{self, ErrorType, I2c as _, Operation},
    spi::SpiDevice,
};
use ssd13xx::{Display, I2cAddress, TestCard, bus, panel};
use ssd13xx_sim::{self as sim, Sim};

use crate::support::{Emulated, Reference, Shade, draw_with_reference, spi};

#[test]
fn only_the_two_seven_bit_addresses_convert() {
    let accepted: Vec<_> = (0..=u8::MAX)
        .filter_map(|number| Some((number, I2cAddress::try_from(number).ok()?)))
        .collect();
    assert_eq!(accepted, [(0x3C, I2cAddress::X3C), (0x3D, I2cAddress::X3D)]);
}

#[test]
fn a_wrong_address_is_told_the_right_one() {
    for (number, start, end) in [
        (0x78, "0x78 is the 8-bit form", "use 0x3C"),
        (0x7A, "0x7A is the 8-bit form", "use 0x3D"),
        (0x27, "the I2C address must be 0x3C or 0x3D", "not 0x27"),
    ] {
        let text = I2cAddress::try_from(number).unwrap_err().to_string();
        assert!(text.starts_with(start) && text.ends_with(end), "{text}");
    }
}

/// An I2C switch at 0x70, which takes the number of a channel.
struct Multiplexer {
    channels: [sim::bus::I2c; 2],
    selected: usize,
}

impl ErrorType for Multiplexer {
    type Error = <sim::bus::I2c as ErrorType>::Error;
}

impl i2c::I2c for Multiplexer {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), Self::Error> {
        if let (0x70, [Operation::Write([channel])]) = (address, &*steps) {
            self.selected = usize::from(*channel);
            return Ok(());
        }
        self.channels[self.selected].transaction(address, steps)
    }
}

#[test]
fn one_display_serves_two_panels_behind_a_multiplexer() {
    let sims = [sim::Panel::Ssd1306_128x64; 2].map(Sim::new);
    sims[1].set_i2c_address(0x3D);
    let multiplexer = Multiplexer {
        channels: sims.each_ref().map(Sim::i2c),
        selected: 0,
    };
    let mut display = Display::new(bus::I2c::new(multiplexer), panel::Ssd1306_128x64).shadowed();
    let select = |bus: &mut bus::I2c<Multiplexer>, channel: u8| {
        let address = I2cAddress::try_from(0x3C + channel).unwrap();
        bus.inner_mut().write(0x70, &[channel]).unwrap();
        bus.set_address(address);
        assert_eq!(bus.address(), address);
    };
    for (channel, sim) in (0..).zip(&sims) {
        select(display.bus_mut(), channel);
        display.init(&mut sim.delay()).unwrap();
    }

    // The second panel lacks the picture, although the shadow has it.
    for (channel, sim) in (0..).zip(&sims) {
        select(display.bus_mut(), channel);
        display.invalidate();
        let reference = draw_with_reference(sim, &mut display);
        display.flush().unwrap();
        reference.assert_shown_cleanly(sim);
    }
}

#[test]
fn a_write_through_the_lent_spi_device_arrives_and_invalidate_undoes_it() {
    let sim = panel::Ssd1306_128x64::sim();
    let mut display = Display::new(spi(&sim), panel::Ssd1306_128x64).buffered();
    display.init(&mut sim.delay()).unwrap();
    let reference = draw_with_reference(&sim, &mut display);
    display.flush().unwrap();
    let before = sim.picture();

    display.bus_mut().inner_mut().write(&[0xA7]).unwrap();
    assert_ne!(sim.picture(), before);
    display.invalidate();
    display.flush().unwrap();
    reference.assert_shown(&sim);
}

fn test_card<C: Shade + From<Rgb888>>(glass: sim::Panel) -> Reference<C> {
    let mut card = Reference::upright(&Sim::new(glass));
    TestCard::new().draw(&mut card).unwrap();
    card
}

#[test]
fn the_wedge_of_a_tall_mono_test_card_reaches_the_last_page() {
    let card = test_card::<BinaryColor>(sim::Panel::Sh1107_64x128);
    let is_lit = |x, y| card.get(Point::new(x, y)) == Some(BinaryColor::On);
    let width_at = |y| (23..61).filter(|&x| is_lit(x, y)).count();
    let widths: Vec<_> = (3..125).map(width_at).collect();
    assert!(widths.is_sorted(), "{widths:?}");
    assert_eq!(widths.last(), Some(&38));
}

#[test]
fn a_wide_grey_test_card_has_its_whole_ramp_beside_the_wedge() {
    let card = test_card::<Gray4>(sim::Panel::Ssd1322_256x64);
    let level_at = |x| card.get(Point::new(x, 32)).unwrap().luma();
    let mut levels: Vec<_> = (107..253).map(level_at).collect();
    levels.dedup();
    assert_eq!(levels, Vec::from_iter(0..16));
}
