//! Panels that are defined outside the crate: odd sizes, odd places and every wiring.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
};
use ssd13xx::{
    Display, Scroll, ScrollDirection,
    bus::interface,
    chip::{
        HasInterface, Sh1106, Sh1107, Ssd1306, Ssd1309, Ssd1315, Ssd1322, Ssd1327, Ssd1331,
        Ssd1351, Ssd1353, ssd1331,
    },
    format::FitsInterface,
    panel::{Color, ColorOrder, ComLayout, Panel, Scan},
};
use ssd13xx_sim::{self as sim, Chip, ComWiring, Depth, Glass, Order, Picture, Sim, Word};

use crate::support::{
    MIRRORS, ROTATIONS, Reference, Shade, assert_draws_oriented, noise, refusal, spi,
};

define_panels! {
    OddMono: Ssd1306, BinaryColor, 75 x 43, with_column_offset(9), with_first_com(6);
    OddGrey: Ssd1327, Gray4, 70 x 51, with_column_offset(14), with_first_com(23);
    OddSsd1351: Ssd1351, Rgb565, 45 x 27, with_column_offset(7), with_first_com(90);
    OddSsd1353: Ssd1353, Rgb565, 51 x 35, with_column_offset(100), with_first_com(5),
        with_column_scan(Scan::Reversed), with_row_scan(Scan::Forward);
    OddSsd1309: Ssd1309, BinaryColor, 75 x 43, with_column_offset(9), with_first_com(6);
    OddSh1106: Sh1106, BinaryColor, 131 x 21, with_column_offset(1), with_first_com(6),
        with_com_layout(ComLayout::Sequential);
    OddSh1107: Sh1107, BinaryColor, 43 x 72, with_column_offset(16), with_first_com(9),
        with_row_scan(Scan::Reversed);
    OddSsd1331: Ssd1331, Rgb565, 45 x 27, with_column_offset(7), with_first_com(30);
    NarrowSsd1315: Ssd1315, BinaryColor, 64 x 32, with_column_offset(32);
    Zjy: Ssd1322, Gray4, 256 x 64, with_column_offset(96), with_dual_com(), with_column_scan(Scan::Reversed);
    WidestSsd1322: Ssd1322, Gray4, 480 x 67, with_first_com(5), with_com_layout(ComLayout::Alternating);

    Sequential: Ssd1306, BinaryColor, 64 x 48, with_com_layout(ComLayout::Sequential);
    Alternating: Ssd1306, BinaryColor, 64 x 48, with_com_layout(ComLayout::Alternating);
    SequentialSwapped: Ssd1306, BinaryColor, 64 x 48, with_com_layout(ComLayout::SequentialSwapped);
    AlternatingSwapped: Ssd1306, BinaryColor, 64 x 48, with_com_layout(ComLayout::AlternatingSwapped);
    SequentialGrey: Ssd1327, Gray4, 32 x 24, with_com_layout(ComLayout::Sequential);
    SwappedColor: Ssd1353, Rgb565, 32 x 24, with_com_layout(ComLayout::SequentialSwapped);

    Rgb51: Ssd1351, Rgb565, 32 x 24, with_color_order(ColorOrder::Rgb);
    Bgr51: Ssd1351, Rgb565, 32 x 24, with_color_order(ColorOrder::Bgr);
    Rgb53: Ssd1353, Rgb565, 32 x 24, with_color_order(ColorOrder::Rgb);
    Bgr53: Ssd1353, Rgb565, 32 x 24, with_color_order(ColorOrder::Bgr);
}

/// Draws through a frame and without one. Returns the emulator after the last orientation.
fn assert_draws_in_every_orientation<P>(panel: P, glass: Glass) -> Sim
where
    P: Panel<Chip: HasInterface<interface::Spi>> + Copy,
    P::Format: FitsInterface<interface::Spi, Color: Shade>,
{
    let sim = Sim::new(glass);
    for rotation in ROTATIONS {
        for mirror in MIRRORS {
            let display = Display::new(spi(&sim), panel);
            _ = assert_draws_oriented(&sim, display, rotation, mirror);

            let mut display = Display::new(spi(&sim), panel)
                .with_rotation(rotation)
                .with_mirror(mirror);
            let mut reference = Reference::<Color<P>>::new(&sim, rotation, mirror);
            let screen = display.bounding_box();
            display.attach(&mut sim.delay()).unwrap();
            display.write_window(&screen, noise(1)).unwrap();
            reference.fill_contiguous(&screen, noise(1)).unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
    sim
}

#[test]
fn off_centre_glass_whose_sides_are_no_multiple_of_8_shows_the_reference() {
    // Where SEG numbers descend, the columns left of the glass are the highest SEGs.
    let glass = Glass::new(Chip::Ssd1306, 75, 43).with_first_seg(128 - 9 - 75);
    assert_draws_in_every_orientation(OddMono, glass.with_first_com(6));
    let glass = Glass::new(Chip::Ssd1327, 70, 51).with_first_seg(128 - 14 - 70);
    assert_draws_in_every_orientation(OddGrey, glass.with_first_com(23));
    let glass = Glass::new(Chip::Ssd1351, 45, 27).with_first_seg(7);
    assert_draws_in_every_orientation(OddSsd1351, glass.with_first_com(90));
    let glass = Glass::new(Chip::Ssd1353, 51, 35)
        .with_first_seg(160 - 100 - 51)
        .with_seg_order(Order::Descending)
        .with_com_order(Order::Ascending);
    assert_draws_in_every_orientation(OddSsd1353, glass.with_first_com(5));
}

#[test]
fn so_does_such_glass_on_the_relatives() {
    let glass = Glass::new(Chip::Ssd1309, 75, 43).with_first_seg(128 - 9 - 75);
    assert_draws_in_every_orientation(OddSsd1309, glass.with_first_com(6));
    let glass = Glass::new(Chip::Ssd1315, 64, 32).with_first_seg(32);
    assert_draws_in_every_orientation(NarrowSsd1315, glass);
    let glass = Glass::new(Chip::Sh1106, 131, 21).with_com_wiring(ComWiring::Sequential);
    assert_draws_in_every_orientation(OddSh1106, glass.with_first_com(6));
    let glass = Glass::new(Chip::Sh1107, 43, 72)
        .with_first_seg(16)
        .with_com_order(Order::Descending);
    assert_draws_in_every_orientation(OddSh1107, glass.with_first_com(9));
    let glass = Glass::new(Chip::Ssd1331, 45, 27).with_first_seg(96 - 7 - 45);
    assert_draws_in_every_orientation(OddSsd1331, glass.with_first_com(30));
}

#[test]
fn short_ssd1331_glass_cannot_scroll_up_by_any_call() {
    let sim = Sim::new(Glass::new(Chip::Ssd1331, 45, 27));
    let (mut display, delay) = (Display::new(spi(&sim), OddSsd1331), &mut sim.delay());
    display.init(delay).unwrap();
    let typed = ssd1331::Command::Scroll {
        column_step: 0,
        first_row: 0,
        rows: 0,
        row_step: 1,
        interval: 0,
    };
    for refused in [
        refusal(&sim, || {
            display.start_scroll(Scroll::new(ScrollDirection::Up), delay)
        }),
        refusal(&sim, || display.send(typed, delay)),
    ] {
        assert!(refused.to_string().contains("only with all 64"));
    }
}

#[test]
fn the_ssd1322_drives_the_mirrored_zjy_glass_and_all_of_its_width() {
    let glass = Glass::new(Chip::Ssd1322, 256, 64).with_first_seg(128);
    assert_draws_in_every_orientation(Zjy, glass.with_seg_order(Order::Descending));
    let glass = Glass::new(Chip::Ssd1322, 480, 67).with_com_wiring(ComWiring::Alternating);
    assert_draws_in_every_orientation(WidestSsd1322, glass.with_first_com(5));
}

#[test]
fn all_four_com_layouts_reach_the_wire_whatever_the_size() {
    let glass = |wiring| {
        Glass::new(Chip::Ssd1306, 64, 48)
            .with_first_seg(64)
            .with_com_wiring(wiring)
    };
    let sims = [
        assert_draws_in_every_orientation(Sequential, glass(ComWiring::Sequential)),
        assert_draws_in_every_orientation(Alternating, glass(ComWiring::Alternating)),
        assert_draws_in_every_orientation(SequentialSwapped, glass(ComWiring::SequentialSwapped)),
        assert_draws_in_every_orientation(AlternatingSwapped, glass(ComWiring::AlternatingSwapped)),
    ];
    assert_eq!(
        sims.map(|sim| sim.register(0xDA).unwrap()[0]),
        [0x02, 0x12, 0x22, 0x32]
    );
}

#[test]
fn grey_and_colour_glass_can_have_another_com_layout_too() {
    let glass = Glass::new(Chip::Ssd1327, 32, 24).with_first_seg(96);
    assert_draws_in_every_orientation(SequentialGrey, glass.with_com_wiring(ComWiring::Sequential));
    let glass = Glass::new(Chip::Ssd1353, 32, 24).with_com_wiring(ComWiring::SequentialSwapped);
    assert_draws_in_every_orientation(SwappedColor, glass);
}

/// Shows each pure colour in each rotation, and returns the words that it took.
fn show_primaries<P>(panel: P, chip: Chip, order: sim::ColorOrder) -> Vec<Word>
where
    P: Panel<Chip: HasInterface<interface::Spi>, Format = Rgb565>,
{
    let sim = Sim::new(Glass::new(chip, 32, 24).with_color_order(order));
    let mut display = Display::new(spi(&sim), panel);
    display.init(&mut sim.delay()).unwrap();
    for rotation in ROTATIONS {
        display.set_rotation(rotation).unwrap();
        for (color, light) in [
            (Rgb565::RED, [255, 0, 0]),
            (Rgb565::GREEN, [0, 255, 0]),
            (Rgb565::BLUE, [0, 0, 255]),
        ] {
            display.clear(color).unwrap();
            let expected = Picture::from_fn(32, 24, |_, _| light);
            sim.picture().assert_matches(&expected, Depth::Rgb565);
        }
    }
    assert_eq!(sim.violations(), []);
    sim.words()
}

#[test]
fn pure_colours_are_right_on_rgb_and_bgr_glass_and_only_one_remap_bit_differs() {
    use sim::ColorOrder::{Bgr, Rgb};
    for (rgb, bgr) in [
        (
            show_primaries(Rgb51, Chip::Ssd1351, Rgb),
            show_primaries(Bgr51, Chip::Ssd1351, Bgr),
        ),
        (
            show_primaries(Rgb53, Chip::Ssd1353, Rgb),
            show_primaries(Bgr53, Chip::Ssd1353, Bgr),
        ),
    ] {
        let mut expected = bgr.clone();
        for (before, word) in bgr.iter().zip(&mut expected[1..]) {
            if let (Word::Command(0xA0), Word::Data(remap)) = (before, word) {
                *remap ^= 0b100;
            }
        }
        assert!(rgb == expected && rgb != bgr);
    }
}
