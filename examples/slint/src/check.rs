//! What the panel must show, worked out with neither Slint nor the driver.

use embedded_graphics_core::{
    pixelcolor::{Gray4, Rgb888},
    prelude::*,
};
use ssd13xx_sim::{Chip, Depth, Picture, Sim};

fn battery(percent: u32, x: u32, y: u32) -> [u8; 3] {
    let within = |left, top, width, height| {
        (left..left + width).contains(&x) && (top..top + height).contains(&y)
    };
    if within(7, 40, 108, 48) && !within(9, 42, 104, 44) || within(115, 56, 6, 16) {
        return [255; 3];
    }
    let charge = match (within(11, 44, percent, 40), percent) {
        (false, _) => [0, 0, 0],
        (true, ..20) => [255, 0, 0],
        (true, _) => [0, 255, 0],
    };
    let shine = if within(11, 48, 100, 4) { 128 } else { 0 };
    charge.map(|level: u8| level.max(shine))
}

#[track_caller]
pub fn assert_shows(sim: &Sim, percent: u32) {
    let expected = Picture::from_fn(128, 128, |x, y| {
        let [red, green, blue] = battery(percent, x, y);
        match sim.glass().chip() {
            Chip::Ssd1327 => [17 * Gray4::from(Rgb888::new(red, green, blue)).luma(); 3],
            _ => [red, green, blue],
        }
    });
    sim.picture().assert_matches(&expected, Depth::Rgb565);
    assert_eq!(sim.violations(), []);
}
