//! Bands, window writes and direct drawing.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
};
use ssd13xx::{
    Band, Display, Mirror, Refusal, Rotation,
    format::Rgb332,
    panel::{
        Color, Panel, Sh1106_128x64, Sh1107_64x128, Ssd1306_128x64, Ssd1322_256x64,
        Ssd1327_128x128, Ssd1331_96x64, Ssd1351_128x128, Ssd1353_160x128,
    },
};
use ssd13xx_sim::Sim;

use crate::support::{
    Emulated, MIRRORS, OnSpi, ROTATIONS, Reference, Shade, SpiBus, commands, draw_sample, noise,
    rectangle, refusal, spi,
};

fn sample<P: Emulated>(band: &mut Band<'_, P>) -> Result<(), std::convert::Infallible> {
    draw_sample(band);
    Ok(())
}

fn started<P: OnSpi>(panel: P, rotation: Rotation) -> (Sim, Display<SpiBus, P>) {
    let (sim, display, _) = crate::support::started(panel, (rotation, Mirror::None));
    sim.reset_traffic();
    (sim, display)
}

#[test]
fn a_few_rows_of_buffer_draw_the_whole_picture() {
    fn check<P: OnSpi>(panel: P, bytes: usize) {
        for (rotation, mirror) in ROTATIONS.into_iter().zip(MIRRORS.into_iter().cycle()) {
            let (sim, display) = started(panel, rotation);
            // A slice at an odd address, as the caller's may be.
            let mut buffer = vec![0xAA; bytes + 1];
            let mut display = display.with_mirror(mirror).banded(&mut buffer[1..]);
            display.render(sample).unwrap();
            let mut reference = Reference::<Color<P>>::new(&sim, rotation, mirror);
            draw_sample(&mut reference);
            reference.assert_shown_cleanly(&sim);
        }
    }
    check(Ssd1306_128x64, 128);
    check(Sh1106_128x64, 128);
    check(Sh1107_64x128, 150);
    check(Ssd1322_256x64, 600);
    check(Ssd1327_128x128, 200);
    check(Ssd1331_96x64, 500);
    check(Ssd1351_128x128.with_format::<Rgb666>(), 2000);
    check(Ssd1353_160x128, 2560);
    check(Ssd1353_160x128.with_format::<Rgb332>(), 1000);
}

#[test]
fn checksums_send_only_the_tile_that_changed_until_invalidated() {
    let (sim, display) = started(Ssd1306_128x64, Rotation::Deg0);
    let mut display = display.banded([0; 128]).with_checksums([0; 32]);
    let dot = |band: &mut Band<'_, _>| Pixel(Point::new(70, 20), BinaryColor::On).draw(band);
    let sent = |outcome: Result<(), _>| {
        outcome.unwrap();
        let bytes = sim.traffic().ram_bytes;
        sim.reset_traffic();
        bytes
    };
    assert_eq!(sent(display.render(|_| Ok(()))), 1024);
    assert_eq!(sent(display.render(dot)), 32);
    assert_eq!(sent(display.render(dot)), 0);
    display.invalidate();
    assert_eq!(sent(display.render(dot)), 1024);
    assert_eq!(sim.picture().pixel(70, 20), [255; 3]);
}

#[test]
fn a_short_band_buffer_or_too_few_checksums_are_refused() {
    let (sim, display) = started(Ssd1306_128x64, Rotation::Deg0);
    assert_eq!(
        refusal(&sim, || display.banded([0; 127]).render(sample)),
        Refusal::BufferTooSmall { needed: 128 }
    );
    assert_eq!(sim.traffic().bytes, 0);

    let (sim, display) = started(Ssd1306_128x64, Rotation::Deg0);
    let mut display = display.banded([0; 128]).with_checksums([0; 7]);
    assert_eq!(
        refusal(&sim, || display.render(sample)),
        Refusal::TooFewChecksums { needed: 8 }
    );
    assert_eq!(sim.traffic().bytes, 0);
}

#[test]
fn window_writes_land_on_every_chip_in_every_rotation() {
    fn check<P: OnSpi>(panel: P) {
        for rotation in ROTATIONS {
            let (sim, mut display) = started(panel, rotation);
            let mut reference = Reference::<Color<P>>::new(&sim, rotation, Mirror::None);
            let (white, black) = (Shade::from_bits(u32::MAX), Shade::from_bits(0));

            let screen = display.bounding_box();
            display.write_window(&screen, noise(1)).unwrap();
            reference.fill_contiguous(&screen, noise(1)).unwrap();
            let area = rectangle(8, 16, 24, 8);
            display.fill_window(&area, white).unwrap();
            reference.fill_solid(&area, white).unwrap();
            let area = rectangle(16, 32, 40, 24);
            display.write_window(&area, noise(2).take(333)).unwrap();
            reference.fill_solid(&area, black).unwrap();
            reference
                .fill_contiguous(&area, noise(2).take(333))
                .unwrap();
            reference.assert_shown_cleanly(&sim);

            let mut framed = Display::new(spi(&P::sim()), panel)
                .with_rotation(rotation)
                .buffered();
            draw_sample(&mut framed);
            draw_sample(&mut reference);
            display
                .write_window_bytes(&screen, framed.frame().bytes())
                .unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
fn a_window_that_splits_a_byte_or_leaves_the_panel_is_refused() {
    let (sim, mut mono) = started(Ssd1306_128x64, Rotation::Deg0);
    assert_eq!(
        refusal(&sim, || mono
            .fill_window(&rectangle(0, 4, 8, 8), BinaryColor::On)),
        Refusal::Misaligned { x: 1, y: 8 }
    );
    assert_eq!(
        refusal(&sim, || mono
            .write_window(&rectangle(121, 0, 8, 8), noise(1))),
        Refusal::OutOfBounds
    );
    assert_eq!(
        refusal(&sim, || mono
            .write_window_bytes(&rectangle(0, 0, 8, 16), &[0; 15])),
        Refusal::WrongLength { expected: 16 }
    );
    mono.write_window(&rectangle(3, 3, 0, 0), noise(1)).unwrap();
    assert_eq!(sim.traffic().bytes, 0);

    for (rotation, x, y) in [(Rotation::Deg0, 2, 1), (Rotation::Deg90, 1, 2)] {
        let (sim, mut grey) = started(Ssd1327_128x128, rotation);
        assert_eq!(
            refusal(&sim, || grey
                .write_window(&rectangle(5, 5, 1, 1), [Gray4::WHITE])),
            Refusal::Misaligned { x, y }
        );
        assert_eq!(sim.traffic().bytes, 0);
    }

    for (rotation, x, y) in [(Rotation::Deg0, 4, 1), (Rotation::Deg90, 1, 4)] {
        let (sim, mut grey) = started(Ssd1322_256x64, rotation);
        assert_eq!(
            refusal(&sim, || grey
                .fill_window(&rectangle(2, 2, 4, 4), Gray4::WHITE)),
            Refusal::Misaligned { x, y }
        );
        let half_a_column = refusal(&sim, || grey.send_data(&[0; 3]));
        assert_eq!(half_a_column, Refusal::WrongLength { expected: 2 });
    }
}

#[test]
fn an_image_that_hangs_off_the_panel_sends_only_what_shows() {
    let (sim, mut display) = started(Ssd1351_128x128, Rotation::Deg0);
    let (mut reference, area) = (
        Reference::<Rgb565>::upright(&sim),
        rectangle(-5, -5, 20, 20),
    );
    display.fill_contiguous(&area, noise(1)).unwrap();
    reference.fill_contiguous(&area, noise(1)).unwrap();
    assert_eq!(sim.traffic().ram_bytes, 2 * 225);
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn loose_pixels_that_neighbour_share_a_window() {
    for area in [
        rectangle(3, 4, 100, 1),
        rectangle(3, 4, 1, 100),
        rectangle(3, 4, 16, 16),
    ] {
        let (sim, mut display) = started(Ssd1351_128x128, Rotation::Deg0);
        display
            .draw_iter(area.points().map(|at| Pixel(at, Rgb565::RED)))
            .unwrap();
        let corner = area.bottom_right().unwrap();
        assert_eq!(
            commands(&sim),
            [
                vec![0x15, 3, corner.x as u8],
                vec![0x75, 4, corner.y as u8],
                vec![0x5C]
            ]
        );
    }
}
