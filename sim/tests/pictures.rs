//! Comparing, storing, printing and filming pictures.

mod common;

use std::{env, fs, path::Path, process::Command, time::Duration};

use common::{BLACK, WHITE, data, lit, send};
use ssd13xx_sim::{Depth, Panel, Picture, Sim, Windows};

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

#[test]
fn a_picture_shrinks_to_fit_a_terminal() {
    let picture = Picture::from_fn(9, 8, |x, _| [x as u8 * 10; 3]);
    let halved = Picture::from_fn(5, 4, |x, _| [(x as u8 * 20 + 5).min(80); 3]);
    assert_eq!(picture.to_terminal_within(9, 4), picture.to_terminal());
    assert_eq!(picture.to_terminal_within(8, 4), halved.to_terminal());
    assert_eq!(picture.to_terminal_within(9, 3), halved.to_terminal());
}

/// The variable is set for a copy of this test in a process of its own.
#[test]
fn a_snapshot_fails_with_a_picture_until_it_is_updated() {
    const UPDATE: &str = "SSD13XX_UPDATE_SNAPSHOTS";
    const CHILD: &str = "SNAPSHOT_TEST_DOT";
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("snapshots");
    let (path, diff) = (folder.join("dot.png"), folder.join("dot.diff.png"));
    if let Ok(x) = env::var(CHILD) {
        return dot((x.parse().unwrap(), 0), WHITE).assert_snapshot(path);
    }
    let check = |x: &str, update: &str| {
        let output = Command::new(env::current_exe().unwrap())
            .arg("a_snapshot_fails_with_a_picture")
            .envs([(CHILD, x), (UPDATE, update)])
            .output()
            .unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        if output.status.success() {
            Ok(())
        } else {
            Err(text)
        }
    };
    let _ = fs::remove_dir_all(&folder);
    assert!(
        check("5", "")
            .unwrap_err()
            .contains("SSD13XX_UPDATE_SNAPSHOTS=1")
    );
    assert_eq!((check("5", "1"), check("5", "")), (Ok(()), Ok(())));

    assert!(check("6", "0").unwrap_err().contains("dot.diff.png"));
    assert_eq!(Picture::load_png(&path).unwrap(), dot((5, 0), WHITE));
    let picture = Picture::load_png(&diff).unwrap();
    let shown = [5, 20 + 6, 40 + 5, 40 + 6].map(|x| picture.pixel(x, 0));
    assert_eq!(shown, [WHITE, WHITE, [0, 255, 0], [255, 0, 0]]);

    assert_eq!(check("6", "1"), Ok(()));
    assert_eq!(Picture::load_png(&path).unwrap(), dot((6, 0), WHITE));
    assert!(!diff.exists());
}

#[test]
#[cfg(feature = "embedded-graphics")]
fn a_picture_is_an_embedded_graphics_image() {
    use embedded_graphics::{
        image::Image, mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*,
        primitives::Rectangle,
    };
    let picture = dot((3, 4), [255, 0, 0]);
    let mut whole = MockDisplay::new();
    Image::new(&picture, Point::new(10, 20))
        .draw(&mut whole)
        .unwrap();
    assert_eq!(
        whole.affected_area(),
        Rectangle::new(Point::new(10, 20), Size::new(16, 12))
    );
    assert_eq!(whole.get_pixel(Point::new(13, 24)), Some(Rgb888::RED));

    let mut part = MockDisplay::new();
    let corner = picture.sub_image(&Rectangle::new(Point::new(2, 4), Size::new(3, 2)));
    Image::new(&corner, Point::zero()).draw(&mut part).unwrap();
    part.assert_pattern(&["KRK", "KKK"]);
}

fn filming(panel: Panel) -> Sim {
    let sim = lit(panel);
    sim.record_film();
    sim
}

#[test]
fn a_film_has_a_shot_for_each_update_with_its_windows() {
    let sim = filming(Panel::Ssd1306_128x64);
    let mut pictures = vec![sim.picture()];
    for windows in [
        &["21 02 04; 22 01 01", "21 10 10; 22 02 04"][..],
        &["60; 21 00 00; 22 03 05"],
    ] {
        sim.advance(Duration::from_millis(100));
        for window in windows {
            send(&sim, window);
            data(&sim, &[0xFF; 3]);
        }
        pictures.push(sim.picture());
    }
    let film = sim.take_film().unwrap();
    assert_eq!(sim.take_film(), None);
    let shots = film.shots();
    assert!(shots.iter().map(|shot| &shot.picture).eq(&pictures));
    assert_eq!(shots[1].windows, [(2..5, 8..16), (16..17, 16..40)]);
    // The start line wraps this one round the edge.
    assert_eq!(shots[2].windows, [(0..1, 0..16), (0..1, 56..64)]);
    assert_eq!((shots[2].time - shots[1].time).as_millis(), 100);

    let outlined = shots[1].enlarged(3, Windows::Outlined);
    let across: Vec<_> = (5..16).map(|x| outlined.pixel(x, 30)).collect();
    assert_eq!(
        [across[0], across[2], across[8], across[10]],
        [BLACK, WHITE, WHITE, BLACK]
    );
    assert!(across[1] == across[9] && ![BLACK, WHITE].contains(&across[1]));
    assert_eq!(shots[1].enlarged(1, Windows::Hidden), pictures[1]);
}

#[test]
fn frames_with_no_pause_between_them_are_shot_whole() {
    let sim = filming(Panel::Ssd1351_128x128);
    let mut pictures = vec![sim.picture()];
    for level in [0x11, 0x77, 0xFF] {
        send(&sim, "15 10 4F; 75 20 5F; 5C");
        data(&sim, &[level; 64 * 64 * 2]);
        pictures.push(sim.picture());
    }
    let film = sim.take_film().unwrap();
    assert!(film.shots().iter().map(|shot| &shot.picture).eq(&pictures));
    assert_eq!(film.shots()[3].windows, [(16..80, 32..96)]);
}

#[test]
fn pages_that_run_over_do_not_end_an_update_and_a_bare_stream_does() {
    // Page mode, horizontal mode, and horizontal mode with no commands.
    for (mode, page_bytes) in [("20 02", 130), ("20 00", 130), ("20 00", 128)] {
        let sim = filming(Panel::Ssd1306_128x64);
        send(&sim, mode);
        let mut pictures = vec![sim.picture()];
        for pattern in [0x0F, 0x55, 0xFF] {
            for page in 0..8 {
                if page_bytes > 128 {
                    send(&sim, &format!("B{page}; 00; 10"));
                }
                data(&sim, &vec![pattern; page_bytes]);
            }
            pictures.push(sim.picture());
        }
        let film = sim.take_film().unwrap();
        let shots = film.shots().iter().map(|shot| &shot.picture);
        assert!(shots.eq(&pictures), "{mode}, {page_bytes}");
    }
}

#[test]
fn a_film_follows_hardware_scrolling_up_to_its_limit() {
    let sim = lit(Panel::Ssd1306_128x64);
    data(&sim, &[0xFF]);
    send(&sim, "26 00 00 00 07 00 FF; 2F");
    sim.record_film();
    sim.advance(Duration::from_secs(1));
    let film = sim.take_film().unwrap();
    // A step takes five frames of 9.3 ms.
    assert_eq!((film.shots().len(), film.is_cut_short()), (22, false));

    sim.record_film();
    sim.advance(Duration::MAX);
    let film = sim.take_film().unwrap();
    assert_eq!((film.shots().len(), film.is_cut_short()), (2605, true));
}

#[test]
#[cfg(feature = "gif")]
fn a_gif_plays_the_shots_at_their_times() {
    use ssd13xx_sim::{Film, Shot};
    let shots = [(0, (1, 1)), (500, (9, 3)), (501, (9, 3)), (800, (15, 11))]
        .map(|(time, at)| Shot::new(Duration::from_millis(time), dot(at, [200, 30, at.0 as u8])));
    let gif = Film::from_iter(shots.clone())
        .to_gif(2, Windows::Hidden)
        .unwrap();

    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let (mut screen, mut delays) = ([[[9; 3]; 32]; 24], Vec::new());
    for (frame, shot) in options.read_info(&gif[..]).unwrap().into_iter().zip(&shots) {
        let frame = frame.unwrap();
        for (index, pixel) in (0..)
            .zip(frame.buffer.chunks(4))
            .filter(|(_, pixel)| pixel[3] != 0)
        {
            let (x, y) = (
                frame.left + index % frame.width,
                frame.top + index / frame.width,
            );
            screen[usize::from(y)][usize::from(x)].copy_from_slice(&pixel[..3]);
        }
        assert_eq!(
            screen.as_flattened(),
            shot.enlarged(2, Windows::Hidden).pixels()
        );
        delays.push(frame.delay);
    }
    assert_eq!(delays, [50, 2, 30, 100]);

    let small = Shot::new(Duration::ZERO, Picture::from_fn(1, 1, |_, _| BLACK));
    for (shots, scale) in [
        (vec![], 1),
        (vec![small.clone()], 0),
        (vec![small, shots[0].clone()], 1),
    ] {
        assert!(
            Film::from_iter(shots)
                .to_gif(scale, Windows::Hidden)
                .is_err()
        );
    }
}

#[test]
#[cfg(feature = "live")]
fn a_live_view_redraws_in_place_and_makes_delays_real() {
    use embedded_hal::delay::DelayNs;
    use std::io::{BufRead, BufReader, Read, pipe};
    let sim = lit(Panel::Ssd1306_64x32);
    let (reader, writer) = pipe().unwrap();
    let began = std::time::Instant::now();
    let view = sim.show_live(writer);
    let (mut reader, mut first) = (BufReader::new(reader), Vec::new());
    reader.read_until(b'J', &mut first).unwrap();
    assert_eq!(
        String::from_utf8(first).unwrap(),
        sim.picture().to_terminal() + "\x1b[J"
    );

    send(&sim, "A5");
    sim.delay().delay_ms(100);
    assert!(began.elapsed() >= Duration::from_millis(100));
    drop(view);
    let mut rest = String::new();
    reader.read_to_string(&mut rest).unwrap();
    assert_eq!(
        rest,
        format!("\x1b[16F{}\x1b[J", sim.picture().to_terminal())
    );
    // This would never return if time were still real.
    sim.advance(Duration::MAX);
}
