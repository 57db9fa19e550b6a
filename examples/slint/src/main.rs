//! A Slint user interface on an emulated panel, in one of three ways.

mod by_line;
mod check;
mod in_frame;
mod ui;

use std::error::Error;

use slint::{ComponentHandle, platform::software_renderer::SoftwareRenderer};
use ssd13xx::{Display, bus, panel};
use ssd13xx_sim::{Panel, Sim};

type Outcome = Result<(), Box<dyn Error>>;

/// No frame: each line is sent as Slint draws it.
fn color_by_line() -> Outcome {
    let sim = Sim::new(Panel::Ssd1351_128x128);
    let mut display = Display::new(bus::Spi::new(sim.spi(), sim.dc()), panel::Ssd1351_128x128);
    display.init(&mut sim.delay())?;
    run(&sim, |renderer| {
        Ok(by_line::render(renderer, &mut display)?)
    })
}

/// Slint draws in the frame, and the shadow keeps unchanged pixels off the bus.
fn color_in_frame() -> Outcome {
    let sim = Sim::new(Panel::Ssd1351_128x128);
    let bus = bus::Spi::new(sim.spi(), sim.dc());
    let mut display = Display::new(bus, panel::Ssd1351_128x128).shadowed();
    display.init(&mut sim.delay())?;
    run(&sim, |renderer| {
        in_frame::render(renderer, display.frame_mut());
        Ok(display.flush()?)
    })
}

/// Two grey pixels share a byte, and Slint's lines start at any pixel. So they go to a frame.
fn grey() -> Outcome {
    let sim = Sim::new(Panel::Ssd1327_128x128);
    let mut display = Display::new(bus::I2c::new(sim.i2c()), panel::Ssd1327_128x128).buffered();
    display.init(&mut sim.delay())?;
    run(&sim, |renderer| {
        by_line::render(renderer, &mut display)?;
        Ok(display.flush()?)
    })
}

/// The main loop, with a check of the panel after each turn.
fn run(sim: &Sim, mut show: impl FnMut(&SoftwareRenderer) -> Outcome) -> Outcome {
    let window = ui::start(128, 128);
    let battery = ui::Battery::new().map_err(|error| error.to_string())?;
    battery.show().map_err(|error| error.to_string())?;

    // The bar ends on odd and on even columns, changes colour, and once stays as it is.
    for percent in [100, 73, 72, 72, 19, 0] {
        battery.set_percent(percent);
        sim.reset_traffic();

        slint::platform::update_timers_and_animations();
        let mut shown = Ok(());
        window.draw_if_needed(|renderer| shown = show(renderer));
        shown?;

        check::assert_shows(sim, percent as u32);
        let bytes = sim.traffic().ram_bytes;
        println!("{percent:3}%: the picture is right, after {bytes} bytes of pixels");
    }
    Ok(())
}

fn main() -> Outcome {
    match std::env::args().nth(1).as_deref() {
        Some("color-by-line") => color_by_line(),
        Some("color-in-frame") => color_in_frame(),
        Some("grey") => grey(),
        _ => Err("choose color-by-line, color-in-frame or grey".into()),
    }
}
