//! Runs firmware/rp2040 as it is, and checks what its panel shows.

use std::time::Duration;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};
use harness::Outcome;
use ssd13xx_sim::{Panel, Sim};

use crate::{
    canvas::Canvas,
    events::{self, Event},
};

const RUN_TIME: Duration = Duration::from_secs(2);
/// The example draws 50 frames a second, and its start takes less than a second.
const FEWEST_FRAMES: usize = 50;
/// A pause on the bus this long lies between two frames, or within `init`.
const PAUSE: Duration = Duration::from_millis(10);
/// The ball starts here, and moves left by a pixel in each frame.
const FIRST_X: i32 = 100;

fn expected(sim: &Sim, ball_x: i32) -> Canvas {
    let mut canvas = Canvas::for_glass(sim);
    let pen = &mut canvas.pen(Rgb565::into);
    let style = MonoTextStyle::new(&FONT_10X20, Rgb565::CYAN);
    let Ok(_) = Text::new("RP2040", Point::new(34, 24), style).draw(pen);
    let ball = Circle::new(Point::new(ball_x, 64), 28);
    let Ok(()) = ball
        .into_styled(PrimitiveStyle::with_fill(Rgb565::YELLOW))
        .draw(pen);
    canvas
}

pub fn check() -> Outcome<()> {
    let elf = harness::build("firmware/rp2040", "oled-rp2040", &[])?;
    let sim = Sim::new(Panel::Ssd1351_128x128);
    let mut frames = 0;
    for (time, event) in events::run(&elf, RUN_TIME, &[])? {
        let Event::Wire(wire) = event else { continue };
        if time > sim.now() + PAUSE {
            let shown = sim.picture();
            let starting = frames == 0 && Canvas::for_glass(&sim).difference(&shown).is_none();
            if !starting {
                if let Some(difference) = expected(&sim, FIRST_X - frames as i32).difference(&shown)
                {
                    return Err(format!("frame {frames} is wrong: {difference}").into());
                }
                frames += 1;
            }
        }
        wire.replay(&sim, time)?;
    }
    events::check_no_violation(&sim.violations())?;
    if frames < FEWEST_FRAMES {
        return Err(format!("only {frames} frames came in {RUN_TIME:?}").into());
    }
    println!("firmware/rp2040: {frames} frames are right, with no violation");
    Ok(())
}
