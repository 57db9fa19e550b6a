//! How pixels lie on the data lines.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
};
use ssd13xx::{
    Mirror, Progress,
    bus::interface::{Parallel8, Parallel9, Parallel16, Parallel18, Spi, Spi3Wire},
    format::{Rgb332, Rgb666Paired},
    panel::{Color, Panel, Ssd1306_64x32, Ssd1327_96x96, Ssd1351_128x36, Ssd1353_160x128},
};
use ssd13xx_sim::Word;

use crate::support::{
    Emulated, ROTATIONS, Reached, Reference, Wired, draw_sample, noise, rectangle, started_on,
};

/// Writes one row or column of `colors`, and checks the words of RAM data on each of `I`'s buses.
/// Returns what 0xA0 and 0xAB were set to.
#[track_caller]
fn assert_words<I: Wired, P: Reached<I>>(
    panel: P,
    (width, height): (u32, u32),
    colors: &[Color<P>],
    expected: &[u32],
) -> [Option<u8>; 2] {
    let mut registers = [None; 2];
    for connect in I::BUSES {
        let sim = P::sim();
        let mut display = started_on(&sim, connect(&sim), panel);
        sim.reset_traffic();
        let area = rectangle(0, 0, width, height);
        display.write_window(&area, colors.iter().copied()).unwrap();

        let words = sim.words();
        let mut runs = words.split(|word| matches!(word, Word::Command(_)));
        let expected: Vec<_> = expected.iter().copied().map(Word::Data).collect();
        assert_eq!(runs.rfind(|run| !run.is_empty()).unwrap(), expected);
        assert_eq!(sim.violations(), []);
        registers = [0xA0, 0xAB].map(|opcode| sim.register(opcode).map(|bytes| bytes[0]));
    }
    registers
}

/// Checks two pixels on both colour controllers, the depth bits of 0xA0, and the SSD1351's 0xAB.
macro_rules! assert_layout {
    ($format:ty, $colors:expr, $interface:ty, $words:expr, depth: $depth:literal $(, abh: $abh:literal)?) => {
        let panel = Ssd1353_160x128.with_format::<$format>();
        let [remap, _] = assert_words::<$interface, _>(panel, (2, 1), &$colors, &$words);
        assert_eq!(remap.unwrap() >> 6, $depth);
        $(
            let panel = Ssd1351_128x36.with_format::<$format>();
            let [remap, functions] = assert_words::<$interface, _>(panel, (2, 1), &$colors, &$words);
            assert_eq!((remap.unwrap() >> 6, functions), ($depth, Some($abh)));
        )?
    };
}

// The digits of the words are grouped as the columns of the datasheet's table are.
#[expect(clippy::unusual_byte_groupings)]
mod layouts {
    use super::*;

    // C is red, B is green and A is blue.
    const IN_65K: [Rgb565; 2] = [
        Rgb565::new(0b10011, 0b101100, 0b01110),
        Rgb565::new(0b00001, 0b010011, 0b11000),
    ];
    const IN_262K: [Rgb666; 2] = [
        Rgb666::new(0b100111, 0b101100, 0b011101),
        Rgb666::new(0b000011, 0b010011, 0b110000),
    ];

    #[test]
    fn a_mono_byte_is_a_column_with_the_top_pixel_in_bit_0() {
        let column = [1, 1, 0, 1, 0, 0, 0, 0].map(|bit| BinaryColor::from(bit == 1));
        assert_words::<Spi, _>(Ssd1306_64x32, (1, 8), &column, &[0b0000_1011]);
    }

    #[test]
    fn a_grey_byte_has_the_left_pixel_in_the_high_nibble() {
        let row = [0x1, 0xE, 0x7, 0x0].map(Gray4::new);
        assert_words::<Spi, _>(Ssd1327_96x96, (4, 1), &row, &[0x1E, 0x70]);
    }

    #[test]
    fn colors_256_take_one_byte() {
        let colors = [
            Rgb332::new(0b100, 0b011, 0b01),
            Rgb332::new(0b001, 0b110, 0b10),
        ];
        let words = [0b100_011_01, 0b001_110_10];
        assert_layout!(Rgb332, colors, Spi, words, depth: 0b00);
        assert_layout!(Rgb332, colors, Parallel8, words, depth: 0b00);
    }

    #[test]
    fn colors_65k_take_two_bytes_on_8_lines_and_serial() {
        let words = [0b10011_101, 0b100_01110, 0b00001_010, 0b011_11000];
        assert_layout!(Rgb565, IN_65K, Spi, words, depth: 0b01, abh: 0x01);
        assert_layout!(Rgb565, IN_65K, Parallel8, words, depth: 0b01, abh: 0x01);
        assert_words::<Spi3Wire, _>(Ssd1351_128x36, (2, 1), &IN_65K, &words);
    }

    #[test]
    fn colors_262k_take_three_bytes_on_8_lines_and_serial() {
        let words = [0b100111, 0b101100, 0b011101, 0b000011, 0b010011, 0b110000];
        assert_layout!(Rgb666, IN_262K, Spi, words, depth: 0b10, abh: 0x01);
        assert_layout!(Rgb666, IN_262K, Parallel8, words, depth: 0b10, abh: 0x01);
        let panel = Ssd1351_128x36.with_format::<Rgb666>();
        assert_words::<Spi3Wire, _>(panel, (2, 1), &IN_262K, &words);
    }

    #[test]
    fn colors_262k_take_two_words_on_9_lines() {
        let words = [0b100111_101, 0b100_011101, 0b000011_010, 0b011_110000];
        assert_layout!(Rgb666, IN_262K, Parallel9, words, depth: 0b10);
    }

    #[test]
    fn colors_65k_take_one_word_on_16_lines() {
        let words = [0b10011_101100_01110, 0b00001_010011_11000];
        assert_layout!(Rgb565, IN_65K, Parallel16, words, depth: 0b01, abh: 0x41);
    }

    #[test]
    fn format_1_takes_two_words_on_16_lines() {
        let words = [0b100111, 0b101100_00_011101, 0b000011, 0b010011_00_110000];
        assert_layout!(Rgb666, IN_262K, Parallel16, words, depth: 0b10, abh: 0x41);
    }

    #[test]
    fn format_2_takes_three_words_for_two_pixels_on_16_lines() {
        let words = [0b100111_00_101100, 0b011101_00_000011, 0b010011_00_110000];
        assert_layout!(Rgb666Paired, IN_262K, Parallel16, words, depth: 0b11, abh: 0x41);
    }

    #[test]
    fn colors_262k_take_one_word_on_18_lines() {
        let words = [0b100111_101100_011101, 0b000011_010011_110000];
        assert_layout!(Rgb666, IN_262K, Parallel18, words, depth: 0b10, abh: 0xC1);
    }
}

type Paired = ssd13xx::panel::WithFormat<Ssd1351_128x36, Rgb666Paired>;

fn paired() -> (
    ssd13xx_sim::Sim,
    ssd13xx::Display<<Parallel16 as Wired>::Bus, Paired>,
) {
    let sim = Paired::sim();
    let display = started_on(
        &sim,
        Parallel16::BUSES[0](&sim),
        Ssd1351_128x36.with_format(),
    );
    (sim, display)
}

#[test]
fn paired_pixels_fill_odd_windows_and_stop_where_a_short_iterator_does() {
    let (sim, mut display) = paired();
    let mut seed = 0;
    for rotation in ROTATIONS {
        let mut reference = Reference::<Rgb666>::new(&sim, rotation, Mirror::None);
        display.set_rotation(rotation).unwrap();
        display.clear(Rgb666::BLACK).unwrap();
        // 170 pixels are sent at a time, so the largest windows cross that with every remainder.
        for (width, height) in [
            (1, 1),
            (3, 1),
            (1, 3),
            (2, 2),
            (5, 3),
            (19, 9),
            (31, 11),
            (23, 21),
        ] {
            let (area, all) = (rectangle(-1 + seed % 3, 2, width, height), width * height);
            for count in [0, 1, 2, 3, 169, 170, 171, 172, 341, all - 1, all] {
                seed += 1;
                let colors = noise(seed as u32).take(count as usize);
                display.fill_contiguous(&area, colors.clone()).unwrap();
                reference.fill_contiguous(&area, colors).unwrap();
                reference.assert_shown_cleanly(&sim);
            }
            display.fill_solid(&area, Rgb666::CYAN).unwrap();
            reference.fill_solid(&area, Rgb666::CYAN).unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
}

#[test]
fn paired_pixels_fill_an_odd_window_that_the_start_line_splits() {
    let (sim, mut display) = paired();
    let mut reference = Reference::<Rgb666>::upright(&sim);
    display.scroll_rows(-7, Rgb666::BLACK).unwrap();
    for (seed, count) in [(1, 50), (2, 24), (3, 25), (4, 26), (5, 27), (6, 49)] {
        let (area, colors) = (rectangle(9, 2, 5, 10), noise(seed).take(count));
        display.fill_contiguous(&area, colors.clone()).unwrap();
        reference.fill_contiguous(&area, colors).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn paired_pixels_survive_a_flush_budget_that_cuts_windows_anywhere() {
    let (sim, display) = paired();
    let (mut display, mut reference) = (display.shadowed(), Reference::<Rgb666>::upright(&sim));
    for budget in 30..50 {
        let area = rectangle(3, 1, 37, 5);
        display.fill_contiguous(&area, noise(budget)).unwrap();
        reference.fill_contiguous(&area, noise(budget)).unwrap();
        let finished = (0..1000).any(|_| {
            sim.reset_traffic();
            let progress = display.flush_at_most(budget as usize).unwrap();
            assert!(sim.traffic().bytes <= budget as usize);
            progress == Progress::Done
        });
        assert!(finished);
        reference.assert_shown_cleanly(&sim);
    }
}

#[test]
fn paired_pixels_are_drawn_in_bands() {
    let (sim, display) = paired();
    let mut display = display.banded([0; 3 * 128 * 3]).with_checksums([0; 12 * 5]);
    let mut reference = Reference::<Rgb666>::upright(&sim);
    draw_sample(&mut reference);
    let draw = |band: &mut ssd13xx::Band<'_, Paired>| {
        draw_sample(band);
        Ok(())
    };
    display.render(draw).unwrap();
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn raw_paired_data_that_ends_inside_a_pair_is_refused() {
    let (sim, mut display) = paired();
    sim.reset_traffic();
    let refusal = ssd13xx::Refusal::WrongLength { expected: 6 };
    assert_eq!(display.send_data(&[0x3F; 9]), Err(refusal.into()));
    assert_eq!(sim.words(), []);
}
