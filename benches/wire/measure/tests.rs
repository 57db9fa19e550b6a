//! The yardsticks against costs that are worked out in the comments.

#![allow(unused_imports, reason = "the benchmark leaves the test functions out")]

use embedded_graphics::prelude::*;
use scenes::{Scene, Shape};
use ssd13xx::panel::{Ssd1306_128x64, Ssd1327_128x128, Ssd1351_128x128};

use super::{
    best_cut,
    geometry::{Geometry, Protocol},
    plain,
};

const SH1106: Geometry = Geometry {
    size: Size::new(128, 64),
    cell: Size::new(1, 8),
    cell_bytes: 1,
    protocol: Protocol::PAGES_ON_I2C,
};

const SSD1322: Geometry = Geometry {
    size: Size::new(256, 64),
    cell: Size::new(4, 1),
    cell_bytes: 2,
    protocol: Protocol::WINDOWS_ON_SPI,
};

/// Plain and the best cut, where `changed` tells of each column and row of cells.
fn costs(geometry: Geometry, changed: impl Fn(usize, usize) -> bool) -> [usize; 2] {
    let columns = geometry.columns();
    let cells = 0..columns * (geometry.size.height / geometry.cell.height) as usize;
    let cells: Vec<bool> = cells
        .map(|at| changed(at % columns, at / columns))
        .collect();
    [plain::cost, best_cut::cost].map(|cost| cost(geometry, &cells))
}

#[test]
fn a_chip_with_no_windows_pays_for_each_page() {
    // A write of three commands costs 5, and starting the write of pixels costs 2.
    assert_eq!(costs(SH1106, |_, _| false), [0; 2]);
    assert_eq!(costs(SH1106, |_, _| true), [8 * (7 + 128); 2]);
    assert_eq!(costs(SH1106, |x, y| x < 10 && y < 3), [3 * (7 + 10); 2]);
    assert_eq!(costs(SH1106, |x, y| x <= y && y < 2), [8 + 9; 2]);
    // A short gap is sent, and a long one is skipped.
    assert_eq!(costs(SH1106, |x, y| y == 0 && [0, 4].contains(&x)), [12; 2]);
    assert_eq!(
        costs(SH1106, |x, y| y == 0 && [0, 40].contains(&x)),
        [16; 2]
    );
}

#[test]
fn a_cell_of_four_pixels_costs_two_bytes() {
    // A window is 7 bytes in five writes, and each write costs 4.
    assert_eq!(costs(SSD1322, |x, y| x < 3 && y < 5), [27 + 4 + 30; 2]);
    assert_eq!(costs(SSD1322, |_, _| true), [27 + 4 + 8192; 2]);
}

#[test]
fn the_best_cut_leaves_out_the_inside_of_a_shape() {
    // The two arms of an L have 20 and 19 cells.
    let [_, cut] = costs(SSD1322, |x, y| x < 20 && y < 20 && (x == 0 || y == 19));
    assert_eq!(cut, 2 * 31 + 2 * 39);
    // Trying every cut gives the same.
    assert_eq!(super::best_cut::<Ssd1351_128x128>(Shape::Ball), 672.0);
}

#[test]
fn tiles_lie_between_a_shadow_and_marks_alone() {
    let plain = super::yardsticks::<Ssd1306_128x64>(Scene::Clock);
    let tiles = super::tiles::<Ssd1306_128x64>(Scene::Clock);
    assert!(plain.plain_shadowed < tiles && tiles < plain.plain_buffered / 5.0);
    assert_eq!(super::tiles::<Ssd1327_128x128>(Scene::Idle), 0.0);
}
