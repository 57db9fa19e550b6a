//! Pictures for the terminal and for the README.

use std::io::{IsTerminal, stdout};

use ssd13xx_sim::Picture;
use terminal_size::terminal_size;

/// In colour and as large as the terminal allows, or as plain characters for a file or a pipe.
pub fn as_text(picture: &Picture) -> String {
    if !stdout().is_terminal() {
        return sketch(&shrink(picture, 1, 2));
    }
    let columns = terminal_size().map_or(80, |(width, _)| u32::from(width.0).max(1));
    let factor = picture.width().div_ceil(columns);
    let mut text = shrink(picture, factor, factor).to_terminal();
    if factor > 1 {
        text += &format!(
            "(shrunk to fit: the full size needs {} columns)\n",
            picture.width()
        );
    }
    text
}

fn sketch(picture: &Picture) -> String {
    const INKS: &[u8; 8] = b" .:-+*#@";
    let ink =
        |pixel: &[u8; 3]| char::from(INKS[usize::from(pixel[0].max(pixel[1]).max(pixel[2]) / 32)]);
    let rows = picture.pixels().chunks(picture.width() as usize);
    rows.flat_map(|row| row.iter().map(ink).chain(['\n']))
        .collect()
}

/// Each pixel is the mean of `across` by `down`.
fn shrink(picture: &Picture, across: u32, down: u32) -> Picture {
    let count = across * down;
    Picture::from_fn(picture.width() / across, picture.height() / down, |x, y| {
        let pixel = |n| picture.pixel(x * across + n % across, y * down + n / across);
        std::array::from_fn(|channel| {
            ((0..count)
                .map(|n| u32::from(pixel(n)[channel]))
                .sum::<u32>()
                / count) as u8
        })
    })
}

/// The pictures in a row, twice their size, each in a black bezel.
pub fn side_by_side(pictures: &[&Picture]) -> Picture {
    const BOARD: [u8; 3] = [38, 42, 52];
    const BEZEL: u32 = 5;
    const GAP: u32 = 7;
    let mut width = GAP;
    let height = pictures
        .iter()
        .map(|picture| picture.height())
        .max()
        .unwrap_or(0)
        + 2 * (BEZEL + GAP);
    let mut placed = Vec::new();
    for picture in pictures {
        placed.push((width + BEZEL, (height - picture.height()) / 2, picture));
        width += picture.width() + 2 * BEZEL + GAP;
    }
    Picture::from_fn(2 * width, 2 * height, |x, y| {
        let (x, y) = (x / 2, y / 2);
        for &(left, top, picture) in &placed {
            let within = |margin| {
                (left - margin..left + picture.width() + margin).contains(&x)
                    && (top - margin..top + picture.height() + margin).contains(&y)
            };
            if within(0) {
                return picture.pixel(x - left, y - top);
            } else if within(BEZEL) {
                return [0; 3];
            }
        }
        BOARD
    })
}
