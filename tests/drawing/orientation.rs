//! Every panel shows the reference picture in every orientation.

use embedded_graphics::prelude::*;
use ssd13xx::panel::Color;

use crate::support::{OnSpi, Shade, UPRIGHT, draw_sample, orientations, started};

#[test]
fn every_panel_rotation_and_mirror_shows_the_reference() {
    fn check<P: OnSpi>(panel: P) {
        for orientation in orientations() {
            let (sim, display, mut reference) = started(panel, orientation);
            let mut display = display.shadowed();
            draw_sample(&mut display);
            draw_sample(&mut reference);
            display.flush().unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_panel!(check);
}

#[test]
fn the_first_and_last_pixel_light_opposite_corners_of_offset_glass() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, display, _) = started(panel, UPRIGHT);
        let mut display = display.buffered();
        let last = display.bounding_box().bottom_right().unwrap();
        let white = Color::<P>::from_bits(u32::MAX);
        display
            .draw_iter([Pixel(Point::zero(), white), Pixel(last, white)])
            .unwrap();
        display.flush().unwrap();
        let picture = sim.picture();
        let lit = |at: &Point| picture.pixel(at.x as u32, at.y as u32) != [0; 3];
        assert!(
            display
                .bounding_box()
                .points()
                .filter(lit)
                .eq([Point::zero(), last])
        );
    }
    for_panels!(check: Ssd1306_72x40, Ssd1327_128x96, Ssd1327_96x96, Ssd1351_128x96, Ssd1351_96x96);
    for_panels!(check: Sh1106_128x64, Sh1107_64x128, Ssd1309_128x56, Ssd1322_256x64);
}
