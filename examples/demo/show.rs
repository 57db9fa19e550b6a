//! Pictures for the terminal and for the README.

use std::{
    convert::Infallible,
    io::{IsTerminal, stdout},
};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_sim::{Picture, Windows};
use terminal_size::terminal_size;
use u8g2_fonts::{
    fonts::{u8g2_font_helvB12_tr as Caption, u8g2_font_helvB14_tr as Title},
    types::HorizontalAlignment::{Left, Right},
};

use crate::{
    Run,
    paint::{WHITE, write},
};

/// In colour and as large as the terminal allows, or as plain characters for a file or a pipe.
pub fn as_text(picture: &Picture) -> String {
    if !stdout().is_terminal() {
        return sketch(picture);
    }
    let columns = terminal_size().map_or(80, |(width, _)| u32::from(width.0));
    let mut text = picture.to_terminal_within(columns, u32::MAX);
    if columns < picture.width() {
        text += &format!(
            "(shrunk to fit: the full size needs {} columns)\n",
            picture.width()
        );
    }
    text
}

/// One character for each two pixels, one above the other.
fn sketch(picture: &Picture) -> String {
    const INKS: &[u8; 8] = b" .:-+*#@";
    let light = |x, y| usize::from(picture.pixel(x, y).into_iter().max().unwrap_or(0));
    let ink = |x, y| char::from(INKS[(light(x, y) + light(x, y + 1)) / 64]);
    let rows = (0..picture.height() - 1).step_by(2);
    rows.flat_map(|y| (0..picture.width()).map(move |x| ink(x, y)).chain(['\n']))
        .collect()
}

/// The `nth` update of each run, twice its size, with its chip and its bytes below it.
pub fn side_by_side(runs: &[Run], nth: usize, windows: Windows) -> Picture {
    const BEZEL: u32 = 10;
    const GAP: u32 = 14;
    const CAPTION: u32 = 26;
    let enlarged = |run: &Run| run.updates[nth].shot.enlarged(2, windows);
    let pictures: Vec<_> = runs.iter().map(enlarged).collect();
    let step = |picture: &Picture| picture.width() + 2 * BEZEL + GAP;
    let tallest = pictures.iter().map(Picture::height).max().unwrap_or(0);
    let mut board = Board::new(Size::new(
        GAP + pictures.iter().map(step).sum::<u32>(),
        tallest + 2 * (BEZEL + GAP) + CAPTION,
    ));
    let baseline = (board.size.height - GAP) as i32;
    let mut left = (GAP + BEZEL) as i32;
    for (run, picture) in runs.iter().zip(&pictures) {
        let top = GAP + BEZEL + (tallest - picture.height()) / 2;
        let size = Size::new(picture.width(), picture.height());
        let glass = Rectangle::new(Point::new(left, top as i32), size);
        let colors = picture
            .pixels()
            .iter()
            .map(|&[r, g, b]| Rgb888::new(r, g, b));
        let Ok(()) = board.fill_solid(&glass.offset(BEZEL as i32), Rgb888::BLACK);
        let Ok(()) = board.fill_contiguous(&glass, colors);

        let bytes = format!("{} of {} bytes", run.updates[nth].bytes, run.frame_bytes);
        let right = left + size.width as i32;
        write(&mut board, Title, &run.chip, (left, baseline), Left, WHITE);
        write(
            &mut board,
            Caption,
            &bytes,
            (right, baseline),
            Right,
            [0.0, 180.0, 255.0],
        );
        left += step(picture) as i32;
    }
    let Size { width, height } = board.size;
    Picture::from_fn(width, height, |x, y| board.pixels[(y * width + x) as usize])
}

/// What the modules are laid out on.
struct Board {
    size: Size,
    pixels: Vec<[u8; 3]>,
}

impl Board {
    fn new(size: Size) -> Self {
        let pixels = vec![[38, 42, 52]; (size.width * size.height) as usize];
        Self { size, pixels }
    }
}

impl OriginDimensions for Board {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Board {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let area = self.bounding_box();
        for Pixel(at, color) in pixels.into_iter().filter(|pixel| area.contains(pixel.0)) {
            let index = at.y as usize * self.size.width as usize + at.x as usize;
            self.pixels[index] = [color.r(), color.g(), color.b()];
        }
        Ok(())
    }
}
