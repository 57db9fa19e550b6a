//! Beside the ssd1306 crate, on embedded-hal-bus, and through display-interface.

use std::cell::RefCell;

use embedded_graphics::prelude::*;
use embedded_hal::{digital, i2c};
use ssd13xx::{
    Display, Mirror,
    bus::{I2c, I2cAddress, Spi, interface},
    mode::Buffered,
    panel::{self, Ssd1306_128x64, Ssd1327_96x96, Ssd1351_128x36},
};
use ssd13xx_sim::{self as sim, Depth, Sim};

use crate::support::{
    Emulated, ROTATIONS, Reached, Reference, assert_draws_oriented, draw_sample,
    draw_with_reference, noise, rectangle,
    spy::{NoMiso, Transmit},
    started_on,
};

#[test]
fn the_ssd1306_crate_shows_the_same_picture_in_all_four_rotations() {
    use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*, rotation::DisplayRotation::*};

    fn check<P>(panel: P, size: impl ssd1306::size::DisplaySize + Copy)
    where
        P: Reached<interface::I2c>,
    {
        for (ours, theirs) in ROTATIONS
            .into_iter()
            .zip([Rotate0, Rotate90, Rotate180, Rotate270])
        {
            let (our_sim, their_sim) = (P::sim(), P::sim());
            let display = Display::new(I2c::new(our_sim.i2c()), panel);
            _ = assert_draws_oriented(&our_sim, display, ours, Mirror::None);

            let interface = I2CDisplayInterface::new(their_sim.i2c());
            let mut display = Ssd1306::new(interface, size, theirs).into_buffered_graphics_mode();
            display.init().unwrap();
            draw_sample(&mut display);
            display.flush().unwrap();
            our_sim
                .picture()
                .assert_matches(&their_sim.picture(), Depth::Exact);
        }
    }
    check(Ssd1306_128x64, DisplaySize128x64);
    check(panel::Ssd1306_96x16, DisplaySize96x16);
    check(panel::Ssd1306_72x40, DisplaySize72x40);
}

/// Has two displays take turns on their bus, in flushes too small to finish a picture.
fn assert_take_turns<A, B, P, Q>(first: (&Sim, Display<A, P>), second: (&Sim, Display<B, Q>))
where
    A: ssd13xx::bus::Bus<Error: std::fmt::Debug>,
    B: ssd13xx::bus::Bus<Error: std::fmt::Debug>,
    P: Emulated,
    Q: Emulated,
{
    fn draw<B, P: Emulated>(
        (sim, display): (&Sim, Display<B, P>),
    ) -> (Display<B, P, Buffered>, Reference<panel::Color<P>>) {
        let (mut display, area) = (display.buffered(), rectangle(9, 9, 50, 20));
        let mut reference = draw_with_reference(sim, &mut display);
        display.fill_contiguous(&area, noise(9)).unwrap();
        reference.fill_contiguous(&area, noise(9)).unwrap();
        (display, reference)
    }
    let sims = (first.0, second.0);
    let (mut first, mut second) = (draw(first), draw(second));
    for _ in 0..100 {
        let _ = first.0.flush_at_most(200).unwrap();
        let _ = second.0.flush_at_most(200).unwrap();
    }
    first.1.assert_shown_cleanly(sims.0);
    second.1.assert_shown_cleanly(sims.1);
}

/// Two modules on one pair of I2C wires. Each answers its own address.
struct I2cWires([sim::bus::I2c; 2]);

impl i2c::ErrorType for I2cWires {
    type Error = sim::Error;
}

impl i2c::I2c for I2cWires {
    fn transaction(
        &mut self,
        address: u8,
        steps: &mut [i2c::Operation<'_>],
    ) -> Result<(), sim::Error> {
        let [first, second] = self
            .0
            .each_mut()
            .map(|module| module.transaction(address, steps));
        first.or(second)
    }
}

#[test]
fn two_displays_share_one_i2c_bus() {
    use embedded_hal_bus::i2c::RefCellDevice;

    let (mono, grey) = (Ssd1306_128x64::sim(), Ssd1327_96x96::sim());
    grey.set_i2c_address(0x3D);
    let wires = RefCell::new(I2cWires([mono.i2c(), grey.i2c()]));
    let bus = |address| I2c::new(RefCellDevice::new(&wires)).with_address(address);
    assert_take_turns(
        (
            &mono,
            started_on(&mono, bus(I2cAddress::X3C), Ssd1306_128x64),
        ),
        (
            &grey,
            started_on(&grey, bus(I2cAddress::X3D), Ssd1327_96x96),
        ),
    );
}

/// Bit-banged SPI whose clock and data reach two modules, each with its own CS.
struct SpiWires([sim::bus::SpiPins; 2]);

impl Transmit for SpiWires {
    fn write(&mut self, bytes: &[u8]) -> Result<(), sim::Error> {
        use digital::OutputPin;
        for (byte, bit) in bytes
            .iter()
            .flat_map(|byte| (0..8).rev().map(move |bit| (byte, bit)))
        {
            for module in &self.0 {
                module.sdin().set_state((byte >> bit & 1 == 1).into())?;
                module.sclk().set_high()?;
                module.sclk().set_low()?;
            }
        }
        Ok(())
    }
}

#[test]
fn two_displays_share_one_spi_bus() {
    use embedded_hal_bus::spi::RefCellDevice;

    let (mono, color) = (Ssd1306_128x64::sim(), Ssd1351_128x36::sim());
    let pins = [mono.spi_pins(), color.spi_pins()];
    let selects = pins.each_ref().map(|pins| pins.cs());
    let wires = RefCell::new(NoMiso(SpiWires(pins)));
    let [first, second] = selects.map(|cs| RefCellDevice::new_no_delay(&wires, cs).unwrap());
    assert_take_turns(
        (
            &mono,
            started_on(&mono, Spi::new(first, mono.dc()), Ssd1306_128x64),
        ),
        (
            &color,
            started_on(&color, Spi::new(second, color.dc()), Ssd1351_128x36),
        ),
    );
}
