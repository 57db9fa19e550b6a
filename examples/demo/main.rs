//! Draws a screen on each emulated controller, then the same screen a second later.
//!
//! Every screen is redrawn from scratch. The shadowed display sends only what changed.

mod paint;
mod screens;
mod show;

use std::{convert::Infallible, error::Error, fs, path::Path};

use ssd13xx::{
    Display, Frame,
    bus::{self, Bus, interface},
    chip::HasInterface,
    format::FitsInterface,
    panel::{self, Panel},
};
use ssd13xx_sim::{Panel as Glass, Picture, Sim};

struct Shot {
    name: &'static str,
    picture: Picture,
    frame_bytes: usize,
    update_bytes: usize,
}

fn main() -> Result<(), Box<dyn Error>> {
    let [mono, grey, square, wide] = [
        Glass::Ssd1306_128x64,
        Glass::Ssd1327_128x128,
        Glass::Ssd1351_128x128,
        Glass::Ssd1353_160x128,
    ]
    .map(Sim::new);
    let i2c = |sim: &Sim| bus::I2c::new(sim.i2c());
    let spi = |sim: &Sim| bus::Spi::new(sim.spi(), sim.dc());
    let shots = [
        run(
            "ssd1306",
            &mono,
            i2c,
            panel::Ssd1306_128x64,
            screens::weather,
        )?,
        run(
            "ssd1327",
            &grey,
            i2c,
            panel::Ssd1327_128x128,
            screens::watch,
        )?,
        run(
            "ssd1351",
            &square,
            spi,
            panel::Ssd1351_128x128,
            screens::rings,
        )?,
        run(
            "ssd1353",
            &wide,
            spi,
            panel::Ssd1353_160x128,
            screens::player,
        )?,
    ];

    let folder = Path::new("target/demo");
    fs::create_dir_all(folder)?;
    for Shot { name, picture, .. } in &shots {
        println!("{}\n{}", name.to_uppercase(), show::as_text(picture));
        picture.save_png(folder.join(format!("{name}.png")))?;
    }
    let pictures = shots.each_ref().map(|shot| &shot.picture);
    show::side_by_side(&pictures).save_png(folder.join("demo.png"))?;

    println!("Bytes to redraw each screen a second later, commands and bus overhead included:");
    for shot in &shots {
        let (name, update, frame) = (
            shot.name.to_uppercase(),
            shot.update_bytes,
            shot.frame_bytes,
        );
        println!("  {name}  {update:4}, where a whole frame has {frame:5}");
    }
    println!("The pictures are in {}/", folder.display());
    Ok(())
}

fn run<B, P, I>(
    name: &'static str,
    sim: &Sim,
    connect: impl Fn(&Sim) -> B,
    panel: P,
    screen: fn(&mut Frame<P>, u32) -> Result<(), Infallible>,
) -> Result<Shot, Box<dyn Error>>
where
    B: Bus<Interface = I, Error: Error + 'static>,
    P: Panel<Chip: HasInterface<I>, Format: FitsInterface<I>>,
    I: interface::Interface,
{
    let mut display = Display::new(connect(sim), panel).shadowed();
    display.init(&mut sim.delay())?;
    for second in [36, 37] {
        sim.reset_traffic();
        screen(display.frame_mut(), second)?;
        display.flush()?;
    }
    if let Some(violation) = sim.violations().first() {
        return Err(format!("{name}: {violation}").into());
    }
    Ok(Shot {
        name,
        picture: sim.picture(),
        frame_bytes: display.frame().bytes().len(),
        update_bytes: sim.traffic().wire_cost,
    })
}
