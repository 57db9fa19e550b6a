//! What the glass shows while a call is under way.

use embedded_graphics::prelude::*;
use ssd13xx::{
    Display, Mirror, Progress, Rotation, Scroll, ScrollDirection,
    chip::{Brightness, Output},
    format::Rgb332,
    panel::{self, Color, Panel},
};
use ssd13xx_sim::{Picture, Sim};

use crate::support::{
    OnSpi, Reference, Shade, UPRIGHT, commands, noise, rectangle, showing, spi, started,
};

/// The negative of a 5-bit white is the lowest level but one.
fn is_dark(picture: &Picture) -> bool {
    picture
        .pixels()
        .as_flattened()
        .iter()
        .all(|&level| level < 8)
}

#[test]
fn waking_lights_what_was_drawn_during_sleep_and_not_the_old_picture() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        let area = rectangle(9, 9, 30, 20);
        display.sleep(&mut sim.delay()).unwrap();
        display.scroll_rows(8, Shade::from_bits(0));
        reference.scroll_rows(8, Shade::from_bits(0));
        display.fill_contiguous(&area, noise(4)).unwrap();
        reference.fill_contiguous(&area, noise(4)).unwrap();
        sim.watch_glass();
        display.wake(&mut sim.delay()).unwrap();
        assert_eq!(sim.pictures_shown().len(), 2, "dark, then the picture");
        reference.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
}

#[test]
fn starting_with_inverse_output_does_not_flash_white() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, _) = showing(panel, UPRIGHT);
        let white = Shade::from_bits(u32::MAX);
        display.clear(white).unwrap();
        display.set_output(Output::Inverse).unwrap();
        display.flush().unwrap();
        display.power_off(&mut sim.delay()).unwrap();
        sim.watch_glass();
        display.init(&mut sim.delay()).unwrap();
        display.flush().unwrap();
        assert!(sim.state().lit && sim.pictures_shown().iter().all(is_dark));

        let banded = Display::new(spi(&sim), panel).banded([0; 2048]);
        let mut banded = banded.with_checksums([0; 64]).with_output(Output::Inverse);
        banded.init(&mut sim.delay()).unwrap();
        assert!(sim.state().lit && sim.pictures_shown().iter().all(is_dark));
        // RAM is not black now, so black tiles must be sent.
        banded.render(|_| Ok(())).unwrap();
        let mut reference = Reference::<Color<P>>::upright(&sim);
        reference.clear(white).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
}

/// Whether a picture since `watch_glass` had a white pixel.
fn showed_white(sim: &Sim) -> bool {
    !sim.pictures_shown().iter().all(is_dark)
}

#[test]
fn rows_that_scroll_into_view_are_written_before_they_show() {
    fn check<P: OnSpi>(panel: P) {
        let (black, white) = (Shade::from_bits(0), Shade::from_bits(u32::MAX));
        let (sim, mut direct, _) = started(panel, UPRIGHT);
        let screen = direct.bounding_box();
        for _ in 0..17 {
            direct.scroll_rows(8, white).unwrap();
        }
        direct.fill_window(&screen, black).unwrap();
        sim.watch_glass();
        direct.scroll_rows(8, black).unwrap();
        let mut display = direct.buffered();
        for rows in [8, -24] {
            display.scroll_rows(rows, black);
            display.flush().unwrap();
        }
        display.scroll_rows(-8, black);
        while display.flush_at_most(64).unwrap() == Progress::More {}
        display.scroll_rows(-8, black);
        let scroll = Scroll::new(ScrollDirection::Right);
        display.start_scroll(scroll, &mut sim.delay()).unwrap();
        assert!(!showed_white(&sim));
    }
    for_panels!(check: Ssd1306_128x32, Ssd1309_128x56, Ssd1327_96x96, Ssd1351_128x36);
}

#[test]
fn the_ssd1306s_precharge_and_vcomh_step_apart_and_a_little_at_a_time() {
    let (sim, mut display, _) = started(panel::Ssd1306_128x64, UPRIGHT);
    let drives: Vec<_> = (0..=255)
        .map(|level| {
            display.set_brightness(Brightness::new(level)).unwrap();
            [0xD9, 0xDB].map(|opcode| sim.register(opcode).unwrap()[0] >> 4)
        })
        .collect();
    assert!(drives[0][0] < drives[255][0] && drives[0][1] < drives[255][1]);
    for (level, pair) in drives.windows(2).enumerate() {
        // VCOMH has no code 1.
        let steps = [0, 1].map(|which| pair[1][which] - pair[0][which]);
        assert!(
            matches!(steps, [0 | 1, 0] | [0, 1 | 2]),
            "level {level}: {steps:?}"
        );
    }
}

#[test]
fn all_off_outlasts_turning_the_display_off_and_on() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, reference) = showing(panel, UPRIGHT);
        display.set_output(Output::AllOff).unwrap();
        sim.watch_glass();
        display.send_raw(0xAE, &[], &mut sim.delay()).unwrap();
        display.turn_on().unwrap();
        display.invalidate();
        display.flush().unwrap();
        assert!(!showed_white(&sim));
        display.set_output(Output::Normal).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
    for_each_chip!(check);
}

#[test]
fn the_ssd1306_scrolls_right_with_26h_under_either_remap() {
    for rotation in [Rotation::Deg0, Rotation::Deg180] {
        let (sim, mut display, _) = showing(panel::Ssd1306_128x64, (rotation, Mirror::None));
        let scroll = Scroll::new(ScrollDirection::Right);
        display.start_scroll(scroll, &mut sim.delay()).unwrap();
        assert!(commands(&sim).iter().any(|command| command[0] == 0x26));
    }
}

#[test]
fn the_ssd1331_scrolls_towards_its_first_segment_with_a_step_of_one() {
    for (rotation, step) in [(Rotation::Deg180, 0x01), (Rotation::Deg0, 0x5F)] {
        let (sim, mut display, _) = showing(panel::Ssd1331_96x64, (rotation, Mirror::None));
        let scroll = Scroll::new(ScrollDirection::Left);
        display.start_scroll(scroll, &mut sim.delay()).unwrap();
        assert_eq!(sim.register(0x27).unwrap()[0], step);
    }
}

#[test]
fn the_accelerator_gives_each_colour_the_levels_that_streaming_does() {
    fn check<P: OnSpi<Chip = ssd13xx::chip::Ssd1353>>(panel: P, colors: Vec<Color<P>>) {
        let (sim, display, _) = started(panel, UPRIGHT);
        let mut display = display.accelerated(sim.delay());
        for (index, &color) in (0..).zip(&colors) {
            let (x, y) = (index % 128, index / 128 * 2);
            let drawn = Point::new(x, y);
            display.draw_line(drawn, drawn, color).unwrap();
            display
                .write_window(&rectangle(x, y + 1, 1, 1), [color])
                .unwrap();
        }
        let picture = sim.picture();
        let rows: Vec<_> = picture.pixels().chunks(160).collect();
        assert!(rows[0] == rows[1] && rows[2] == rows[3]);
        assert!(rows[..4].concat().contains(&[255; 3]));
    }
    let greys = (0..64).map(|level| Shade::from_bits((level / 2) * 0x01_0001 + (level << 8)));
    check(panel::Ssd1353_160x128, greys.collect());
    let all = (0..=255).map(|bits| Rgb332::new(bits >> 5, bits >> 2, bits));
    check(
        panel::Ssd1353_160x128.with_format::<Rgb332>(),
        all.collect(),
    );
}
