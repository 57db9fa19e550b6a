//! Drivers that have run on real glass must give the right picture here.

use std::time::Duration;

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb565},
    prelude::*,
};
use ssd13xx_sim::{Depth, Panel, Picture, Sim};
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*, size::DisplaySize};

fn pattern(x: u32, y: u32) -> bool {
    (x * x + 3 * y + x * y) % 7 < 3
}

fn check_ssd1306(panel: Panel, size: impl DisplaySize + Copy) {
    use DisplayRotation::{Rotate0, Rotate90, Rotate180, Rotate270};
    for (turns, rotation) in [Rotate0, Rotate90, Rotate180, Rotate270]
        .into_iter()
        .enumerate()
    {
        let sim = Sim::new(panel);
        let interface = I2CDisplayInterface::new(sim.i2c());
        let mut display = Ssd1306::new(interface, size, rotation).into_buffered_graphics_mode();
        display.init().unwrap();
        let pixel = |at: Point| Pixel(at, BinaryColor::from(pattern(at.x as u32, at.y as u32)));
        display
            .draw_iter(display.bounding_box().points().map(pixel))
            .unwrap();
        display.flush().unwrap();

        let (width, height) = (sim.glass().width(), sim.glass().height());
        let expected = Picture::from_fn(width, height, |x, y| {
            let (back_x, back_y) = (width - 1 - x, height - 1 - y);
            let (x, y) = [(x, y), (y, back_x), (back_x, back_y), (back_y, x)][turns];
            [u8::from(pattern(x, y)) * 255; 3]
        });
        assert_eq!(
            sim.picture().difference(&expected, Depth::Exact),
            None,
            "{panel} {rotation:?}"
        );
    }
}

#[test]
fn the_ssd1306_crate_draws_in_every_size_and_rotation() {
    check_ssd1306(Panel::Ssd1306_128x64, DisplaySize128x64);
    check_ssd1306(Panel::Ssd1306_128x32, DisplaySize128x32);
    check_ssd1306(Panel::Ssd1306_96x16, DisplaySize96x16);
    check_ssd1306(Panel::Ssd1306_72x40, DisplaySize72x40);
    check_ssd1306(Panel::Ssd1306_64x48, DisplaySize64x48);
}

#[test]
fn the_ssd1351_crate_draws_in_colour() {
    use ssd1351::{builder::Builder, mode::GraphicsMode, properties::DisplaySize};
    for (panel, size) in [
        (Panel::Ssd1351_128x128, DisplaySize::Display128x128),
        (Panel::Ssd1351_128x96, DisplaySize::Display128x96),
    ] {
        let sim = Sim::new(panel);
        sim.advance(Duration::from_millis(300));
        let interface = SPIInterface::new(sim.spi(), sim.dc());
        let mut display: GraphicsMode<_> = Builder::new()
            .with_size(size)
            .connect_interface(interface)
            .into();
        display.reset(&mut sim.reset(), &mut sim.delay()).unwrap();
        display.init().unwrap();
        let pixel = |at: Point| Pixel(at, Rgb565::new(at.x as u8 / 4, at.y as u8 / 2, 5));
        display
            .draw_iter(display.bounding_box().points().map(pixel))
            .unwrap();

        let expected = Picture::from_fn(128, sim.glass().height(), |x, y| {
            [x as u8 * 2, y as u8 * 2, 40]
        });
        sim.picture().assert_matches(&expected, Depth::Rgb565);
        assert_eq!(sim.violations(), []);
    }
}
