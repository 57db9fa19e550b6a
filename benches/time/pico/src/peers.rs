//! The other crates, each with its frame buffer.

use display_interface_spi::SPIInterface;
use embedded_hal::delay::DelayNs;
use static_cell::ConstStaticCell;

use crate::{
    board::{I2c, Spi},
    mailbox::{Wait, frames},
    modes::draw,
};

/// These crates leave the wait after power-up to their caller.
const STARTUP_MS: u32 = 300;

pub fn ssd1306_on_i2c(i2c: I2c) {
    ssd1306(ssd1306::I2CDisplayInterface::new(i2c));
}

pub fn ssd1306_on_spi(spi: Spi) {
    ssd1306(SPIInterface::new(spi.device, spi.dc));
}

fn ssd1306(interface: impl ssd1306::prelude::WriteOnlyDataCommand) {
    use ssd1306::{Ssd1306, prelude::*};
    let display = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0);
    let mut display = display.into_buffered_graphics_mode();
    Wait.delay_ms(STARTUP_MS);
    assert!(display.init().is_ok());
    for (scene, n) in frames() {
        draw(&mut display, scene, n);
        assert!(display.flush().is_ok());
    }
}

pub fn ssd1351(mut spi: Spi) {
    use ssd1351::{builder::Builder, mode::GraphicsMode};
    static BUFFER: ConstStaticCell<[u8; 32768]> = ConstStaticCell::new([0; 32768]);
    let interface = SPIInterface::new(spi.device, spi.dc);
    let display = Builder::new().connect_interface(interface, BUFFER.take());
    let mut display: GraphicsMode<_> = display.into();
    Wait.delay_ms(STARTUP_MS);
    let Ok(()) = display.reset(&mut spi.reset, &mut Wait);
    assert!(display.init().is_ok());
    for (scene, n) in frames() {
        draw(&mut display, scene, n);
        display.flush();
    }
}
