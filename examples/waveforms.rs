//! Draws a few pixels over four buses, and saves the pin activity for PulseView or GTKWave.
//!
//! `cargo run --example waveforms [FOLDER]` writes to `target/waveforms` unless told otherwise.

use std::{env, error::Error, fs, path::PathBuf};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb565},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx::{
    Display,
    bus::{Bus, I2c, Parallel6800, Parallel8080, Spi3Wire},
    panel::{self, Color, Panel},
};
use ssd13xx_sim::{self as sim, BusWidth, Sim};

const NOP: u8 = 0xE3;

/// Starts `display`, and saves what writing `colors` to `area` does on the pins.
fn record<B: Bus<Error: std::fmt::Debug + 'static>, P: Panel>(
    sim: &Sim,
    mut display: Display<B, P>,
    area: Rectangle,
    colors: impl IntoIterator<Item = Color<P>>,
    file: PathBuf,
) -> Result<(), Box<dyn Error>> {
    let mut delay = sim.delay();
    display.init(&mut delay)?;
    sim.record_vcd();
    display.write_window(&area, colors)?;
    // sigrok's parallel decoder prints a word only once the next has begun.
    display.send_raw(NOP, &[], &mut delay)?;

    if let Some(violation) = sim.violations().first() {
        return Err(violation.to_string().into());
    }
    sim.write_vcd(fs::File::create(&file)?)?;
    println!("{}", file.display());
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or("target/waveforms".into()));
    fs::create_dir_all(&folder)?;
    let square = Rectangle::new(Point::new(3, 5), Size::new(2, 2));
    let colors = [
        Rgb565::RED,
        Rgb565::GREEN,
        Rgb565::BLUE,
        Rgb565::new(2, 17, 20),
    ];

    let sim = Sim::new(sim::Panel::Ssd1351_128x128);
    let pins = sim.parallel_8080(BusWidth::Bits8);
    let bus = Parallel8080::new(pins.data::<8>(), pins.dc(), pins.wr()).with_cs(pins.cs());
    let display = Display::new(bus, panel::Ssd1351_128x128);
    record(&sim, display, square, colors, folder.join("8080.vcd"))?;

    let sim = Sim::new(sim::Panel::Ssd1353_160x128);
    let pins = sim.parallel_6800(BusWidth::Bits16);
    let bus = Parallel6800::new(pins.data::<16>(), pins.dc(), pins.e()).with_cs(pins.cs());
    let display = Display::new(bus, panel::Ssd1353_160x128);
    record(&sim, display, square, colors, folder.join("6800.vcd"))?;

    let sim = Sim::new(sim::Panel::Ssd1306_128x64);
    let display = Display::new(Spi3Wire::new(sim.spi_3wire()), panel::Ssd1306_128x64);
    let area = Rectangle::new(Point::new(10, 16), Size::new(5, 8));
    let triangle = area
        .points()
        .map(|at| BinaryColor::from(at.y - 16 <= at.x - 10));
    record(
        &sim,
        display,
        area,
        triangle.clone(),
        folder.join("3wire.vcd"),
    )?;

    let sim = Sim::new(sim::Panel::Ssd1306_128x64);
    let display = Display::new(I2c::new(sim.i2c()), panel::Ssd1306_128x64);
    record(&sim, display, area, triangle, folder.join("i2c.vcd"))
}
