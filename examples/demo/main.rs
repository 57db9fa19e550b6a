//! Runs a screen on each of four emulated controllers, and saves pictures and a GIF of them.
//!
//! Every screen is redrawn from scratch each second. The shadowed display sends only what changed.
//! `cargo run --example demo -- --live` plays them in the terminal, one after the other.

mod paint;
mod screens;
mod show;

use std::{convert::Infallible, env, error::Error, fs, io, ops::Range, path::Path, time::Duration};

use ssd13xx::{
    Display, Frame,
    bus::{self, Bus, interface},
    chip::HasInterface,
    format::FitsInterface,
    panel::{self, Panel},
};
use ssd13xx_sim::{Film, Panel as Glass, Shot, Sim, Windows};

/// The seconds of the minute at which the screens are updated.
const SECONDS: Range<u32> = 37..45;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Save,
    Live,
}

/// What one display did.
struct Run {
    chip: String,
    frame_bytes: usize,
    updates: Vec<Update>,
}

struct Update {
    shot: Shot,
    bytes: usize,
}

fn main() -> Result<(), Box<dyn Error>> {
    let mode = match env::args().nth(1).as_deref() {
        None => Mode::Save,
        Some("--live") => Mode::Live,
        Some(other) => return Err(format!("{other} is unknown; the only flag is --live").into()),
    };
    let [mono, grey, square, wide] = [
        Glass::Ssd1306_128x64,
        Glass::Ssd1327_128x128,
        Glass::Ssd1351_128x128,
        Glass::Ssd1353_160x128,
    ]
    .map(Sim::new);
    let i2c = |sim: &Sim| bus::I2c::new(sim.i2c());
    let spi = |sim: &Sim| bus::Spi::new(sim.spi(), sim.dc());
    let runs = [
        run(mode, &mono, i2c, panel::Ssd1306_128x64, screens::weather)?,
        run(mode, &grey, i2c, panel::Ssd1327_128x128, screens::watch)?,
        run(mode, &square, spi, panel::Ssd1351_128x128, screens::rings)?,
        run(mode, &wide, spi, panel::Ssd1353_160x128, screens::player)?,
    ];
    if mode == Mode::Save {
        save(&runs)?;
    }
    println!("Bytes to redraw each screen a second later, commands and bus overhead included:");
    for run in &runs {
        let (chip, update, frame) = (&run.chip, run.updates[0].bytes, run.frame_bytes);
        println!("  {chip}  {update:4}, where a whole frame has {frame:5}");
    }
    Ok(())
}

fn run<B, P, I>(
    mode: Mode,
    sim: &Sim,
    connect: impl Fn(&Sim) -> B,
    panel: P,
    screen: fn(&mut Frame<P>, u32) -> Result<(), Infallible>,
) -> Result<Run, Box<dyn Error>>
where
    B: Bus<Interface = I, Error: Error + 'static>,
    P: Panel<Chip: HasInterface<I>, Format: FitsInterface<I>>,
    I: interface::Interface,
{
    let chip = sim.glass().chip().to_string().to_uppercase();
    let mut display = Display::new(connect(sim), panel).shadowed();
    display.init(&mut sim.delay())?;
    screen(display.frame_mut(), SECONDS.start - 1)?;
    display.flush()?;

    let _view = (mode == Mode::Live).then(|| {
        println!("{chip}");
        sim.show_live(io::stdout())
    });
    sim.record_film();
    let mut costs = Vec::new();
    for second in SECONDS {
        // Twice as fast as a clock, to keep the show short.
        sim.advance(Duration::from_millis(500));
        sim.reset_traffic();
        screen(display.frame_mut(), second)?;
        display.flush()?;
        costs.push(sim.traffic().wire_cost);
    }
    if let Some(violation) = sim.violations().first() {
        return Err(format!("{chip}: {violation}").into());
    }
    // The first shot is the glass before any of these updates.
    let film = sim.take_film().ok_or("no film was recorded")?;
    let shots = film.shots().iter().skip(1).cloned();
    let updates = shots.zip(costs).map(|(shot, bytes)| Update { shot, bytes });
    Ok(Run {
        chip,
        frame_bytes: display.frame().bytes().len(),
        updates: updates.collect(),
    })
}

fn save(runs: &[Run]) -> Result<(), Box<dyn Error>> {
    let folder = Path::new("target/demo");
    fs::create_dir_all(folder)?;
    for Run { chip, updates, .. } in runs {
        let picture = &updates[0].shot.picture;
        println!("{chip}\n{}", show::as_text(picture));
        picture.save_png(folder.join(format!("{}.png", chip.to_lowercase())))?;
    }
    show::side_by_side(runs, 0, Windows::Hidden).save_png(folder.join("demo.png"))?;
    let shot = |nth| {
        let picture = show::side_by_side(runs, nth, Windows::Outlined);
        Shot::new(Duration::from_secs(nth as u64), picture)
    };
    let film: Film = (0..SECONDS.len()).map(shot).collect();
    film.save_gif(folder.join("demo.gif"), 1, Windows::Hidden)?;
    println!("The pictures and demo.gif are in {}/", folder.display());
    Ok(())
}
