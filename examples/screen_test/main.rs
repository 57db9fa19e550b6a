//! Unit-testing your own screen code against a stored picture, with no hardware.
//!
//! `cargo test --example screen_test` runs the tests, and `cargo run --example screen_test` shows
//! what a failure looks like. After a change that you meant, store the new picture with
//! `SSD13XX_UPDATE_SNAPSHOTS=1 cargo test --example screen_test`.

use std::error::Error;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};
use ssd13xx::{Display, bus, panel};
use ssd13xx_sim::{Depth, Panel, Picture, Sim};

const STORED: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/examples/screen_test/battery-60.png"
);

/// The firmware's code, which knows nothing of the emulator.
fn draw_battery<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    percent: u32,
) -> Result<(), D::Error> {
    let ink = BinaryColor::On;
    target.clear(BinaryColor::Off)?;
    Text::new(
        "Battery",
        Point::new(12, 8),
        MonoTextStyle::new(&FONT_6X10, ink),
    )
    .draw(target)?;
    Rectangle::new(Point::new(12, 14), Size::new(104, 12))
        .into_styled(PrimitiveStyle::with_stroke(ink, 1))
        .draw(target)?;
    target.fill_solid(
        &Rectangle::new(Point::new(14, 16), Size::new(percent.min(100), 8)),
        ink,
    )
}

/// Shows each charge in turn on an emulated module. Its traffic is that of the last.
fn show(charges: &[u32]) -> Result<Sim, Box<dyn Error>> {
    let sim = Sim::new(Panel::Ssd1306_128x32);
    let mut display = Display::new(bus::I2c::new(sim.i2c()), panel::Ssd1306_128x32).shadowed();
    display.init(&mut sim.delay())?;
    for &percent in charges {
        sim.reset_traffic();
        draw_battery(&mut display, percent)?;
        display.flush()?;
    }
    Ok(sim)
}

fn main() -> Result<(), Box<dyn Error>> {
    let stored = Picture::load_png(STORED)?;
    if let Some(difference) = show(&[57])?.picture().difference(&stored, Depth::Exact) {
        println!("A bar three pixels short fails `assert_snapshot` with:\n\n{difference}");
    }
    Ok(())
}

#[test]
fn the_screen_matches_its_stored_picture() -> Result<(), Box<dyn Error>> {
    let sim = show(&[60])?;
    sim.picture().assert_snapshot(STORED);
    assert_eq!(sim.violations(), []);
    Ok(())
}

#[test]
fn a_failure_says_where_the_pictures_differ() -> Result<(), Box<dyn Error>> {
    let difference = show(&[57])?
        .picture()
        .difference(&Picture::load_png(STORED)?, Depth::Exact);
    let report = difference.ok_or("the pictures match")?.to_string();
    assert!(report.contains("from (71, 16) to (73, 23)"), "{report}");
    assert!(report.contains("ooo---..."), "{report}");
    Ok(())
}

#[test]
fn losing_one_percent_sends_one_byte_of_pixels() -> Result<(), Box<dyn Error>> {
    assert_eq!(show(&[60, 59])?.traffic().ram_bytes, 1);
    Ok(())
}
