//! Comparing, storing and printing pictures.

use ssd13xx_sim::{Depth, Picture};

fn dot(at: (u32, u32), color: [u8; 3]) -> Picture {
    Picture::from_fn(16, 12, |x, y| if (x, y) == at { color } else { [0; 3] })
}

#[test]
fn a_comparison_looks_at_the_top_bits_only() {
    let depths = [Depth::Exact, Depth::Rgb666, Depth::Rgb565, Depth::Rgb332];
    for (color, seen_by) in [
        ([3, 3, 3], 1),
        ([4, 0, 4], 2),
        ([0, 4, 0], 3),
        ([31, 31, 63], 3),
        ([0, 0, 64], 4),
    ] {
        let differs = |&&depth: &&Depth| {
            dot((1, 1), color)
                .difference(&dot((1, 1), [0; 3]), depth)
                .is_some()
        };
        assert_eq!(depths.iter().filter(differs).count(), seen_by, "{color:?}");
    }
}

#[test]
fn a_difference_shows_where_it_is() {
    let difference = dot((5, 0), [255; 3])
        .difference(&dot((6, 0), [255; 3]), Depth::Exact)
        .unwrap();
    assert_eq!(difference.points(), [(5, 0), (6, 0)]);
    let report = difference.to_string();
    assert!(
        report.starts_with("2 of 192 pixels differ, from (5, 0) to (6, 0)"),
        "{report}"
    );
    assert!(report.contains("x = 2\n   0 ...+-...\n"), "{report}");
}

#[test]
#[should_panic(expected = "the picture is 16x12, expected 12x16")]
fn pictures_of_different_sizes_do_not_match() {
    dot((0, 0), [0; 3]).assert_matches(&Picture::from_fn(12, 16, |_, _| [0; 3]), Depth::Exact);
}

#[test]
fn a_png_round_trips_and_a_truncated_one_is_an_error() {
    let picture = dot((3, 4), [1, 128, 255]);
    let png = picture.to_png().unwrap();
    assert_eq!(Picture::from_png(&png).unwrap(), picture);
    assert!((0..png.len() / 2).all(|length| Picture::from_png(&png[..length]).is_err()));
}

#[test]
fn a_png_that_an_optimiser_reduced_to_one_bit_opens() {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 2, 1);
    encoder.set_depth(png::BitDepth::One);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&[0x40])
        .unwrap();
    assert_eq!(
        Picture::from_png(&bytes).unwrap().pixels(),
        [[0; 3], [255; 3]]
    );
}

#[test]
fn the_terminal_gets_two_rows_to_a_line() {
    let picture = Picture::from_fn(2, 3, |_, y| [y as u8 + 1, 0, 0]);
    let expected = "\x1b[38;2;1;0;0;48;2;2;0;0m▀▀\x1b[0m\n\x1b[38;2;3;0;0;48;2;0;0;0m▀▀\x1b[0m\n";
    assert_eq!(picture.to_terminal(), expected);
}
