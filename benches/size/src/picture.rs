//! Replaying a program's traffic on the emulator, and checking the picture.

use std::{collections::HashMap, convert::Infallible, time::Duration};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use harness::Outcome;
use ssd13xx_sim::{Depth, Picture, Trace};

use crate::traffic::Traffic;

#[path = "../programs/src/scene.rs"]
mod scene;

/// What a program shows. The mono panel is on I2C, and the others are on SPI.
#[derive(Clone, Copy, PartialEq)]
pub enum Shows {
    Mono,
    Turned,
    Text,
    TextInAnotherFont,
    Grey,
    Color,
    Palette,
    MonoAndColor,
}

impl Shows {
    /// The program that draws the same on a display that stores nothing.
    pub fn baseline(self) -> &'static str {
        match self {
            Self::Mono | Self::Turned => "null_mono",
            Self::Text | Self::TextInAnotherFont => "empty",
            Self::Grey | Self::Palette => "null_grey",
            Self::Color => "null_color",
            Self::MonoAndColor => "null_both",
        }
    }

    pub fn check(self, traffic: &Traffic) -> Outcome<()> {
        let shown = match self {
            Self::MonoAndColor => return Self::Mono.check(traffic).and(Self::Color.check(traffic)),
            Self::Grey => replay("ssd1327-128x128", &traffic.spi)?,
            Self::Color | Self::Palette => replay("ssd1351-128x128", &traffic.spi)?,
            _ => replay("ssd1306-128x64", &traffic.i2c)?,
        };
        if self == Self::TextInAnotherFont {
            let (line, rest) = shown.pixels().split_at(8 * shown.width() as usize);
            let is_dark = |pixels: &[[u8; 3]]| pixels.iter().all(|&pixel| pixel == [0; 3]);
            let is_one_line = !is_dark(line) && is_dark(rest);
            return Ok(is_one_line
                .then_some(())
                .ok_or("it shows no single line of text")?);
        }
        match shown.difference(&self.expected(&shown), Depth::Rgb565) {
            Some(difference) => Err(format!("its picture is wrong: {difference}").into()),
            None => Ok(()),
        }
    }

    fn expected(self, shown: &Picture) -> Picture {
        let (ink, paper) = match self {
            Self::Color | Self::Palette => (Rgb888::YELLOW, Rgb888::BLUE),
            _ => (Rgb888::WHITE, Rgb888::BLACK),
        };
        let mut canvas = Canvas::default();
        let Ok(()) = scene::draw(&mut canvas, ink, paper);
        if self == Self::Text {
            let Ok(()) = canvas.fill_solid(&scene::FILL, paper);
        }
        Picture::from_fn(shown.width(), shown.height(), |x, y| {
            let (x, y) = match self {
                Self::Turned => (y, shown.width() - 1 - x),
                _ => (x, y),
            };
            let color = canvas.0[&Point::new(x as i32, y as i32)];
            [color.r(), color.g(), color.b()]
        })
    }
}

fn replay(panel: &str, lines: &str) -> Outcome<Picture> {
    let sim = format!("panel {panel}{lines}").parse::<Trace>()?.replay();
    // A panel takes a while to light.
    sim.advance(Duration::from_secs(1));
    Ok(sim.picture())
}

#[derive(Default)]
struct Canvas(HashMap<Point, Rgb888>);

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        Size::new(128, 128)
    }
}

impl DrawTarget for Canvas {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0
            .extend(pixels.into_iter().map(|Pixel(at, color)| (at, color)));
        Ok(())
    }
}

#[test]
fn a_program_that_sends_nothing_fails() {
    for case in crate::cases::optimised() {
        assert!(
            case.shows.check(&Traffic::default()).is_err(),
            "{}",
            case.name
        );
    }
}
