//! Putting bitmaps on a canvas, one strip at a time.

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    primitives::Rectangle,
};

use super::{
    Font, Ink,
    font::{Line, lines},
    pages,
    strips::{Bitmap, Solid, transpose},
};
use crate::{
    MonoImage,
    format::{Cell, Format, flat_mut, sealed::Packing},
    panic_free::OrBug,
    raster::{canvas::Canvas, clip::Bounds},
};

/// The most columns that are read at a time. Each takes a byte of stack.
const STRIP_COLUMNS: usize = 128;

type Color<C> = <<C as Canvas>::Format as Format>::Color;
/// An ink whose colours are solid cells.
pub(super) type CellInk<C> = Ink<Cell<<C as Canvas>::Format>>;

pub fn image<C: Canvas>(canvas: &mut C, image: &MonoImage<'_>, at: Point, ink: Ink<Color<C>>) {
    let area = Rectangle::new(at, image.size());
    paint(canvas, image, &area, in_cells::<C>(ink));
}

pub fn text<C: Canvas>(canvas: &mut C, text: &str, at: Point, font: &Font<'_>, ink: Ink<Color<C>>) {
    let bottom = visible(canvas).bottom as i32;
    // Each line is read until it ends, so nothing has to count its characters first.
    let mut area = Rectangle::new(at, Size::new(u32::MAX, font.height()));
    let mut lines = lines(text);
    while area.top_left.y < bottom
        && let Some(text) = lines.next()
    {
        paint(canvas, &Line { text, font }, &area, in_cells::<C>(ink));
        area.top_left.y += font.height() as i32;
    }
}

pub fn invert<C: Canvas>(canvas: &mut C, area: &Rectangle) {
    paint(canvas, &Solid, area, Ink::Invert);
}

fn in_cells<C: Canvas>(ink: Ink<Color<C>>) -> CellInk<C> {
    let solid = C::Format::solid;
    match ink {
        Ink::Over(color) => Ink::Over(solid(color)),
        Ink::Opaque(color, background) => Ink::Opaque(solid(color), solid(background)),
        Ink::Invert => Ink::Invert,
    }
}

/// The part of the picture that `canvas` holds.
fn visible(canvas: &impl Canvas) -> Bounds {
    canvas.bounds().transposed_if(canvas.transposes())
}

/// A strip, and where it goes in the picture.
struct Strip<'a> {
    bits: &'a [u8],
    left: usize,
    top: usize,
    rows: usize,
}

/// Paints what is visible of `bitmap`, which lies at `area`.
fn paint<C: Canvas>(canvas: &mut C, bitmap: &dyn Bitmap, area: &Rectangle, ink: CellInk<C>) {
    let Some(part) = visible(canvas).clip(area) else {
        return;
    };
    let has_pages = C::Format::CELL_HEIGHT > 1;
    let on_pages = has_pages && !canvas.transposes();
    let mut words = [0u32; STRIP_COLUMNS / 4];
    let buffer = flat_mut::<_, u8>(&mut words);
    let mut top = part.top;
    while top < part.bottom {
        // On pages, a strip starts where its page does. The rows above `top` are masked out.
        let rolled = top + canvas.roll();
        let above = if on_pages { rolled % 8 } else { 0 };
        let rows = (8 - above).min(part.bottom - top);
        let row = (top as i32).wrapping_sub(area.top_left.y);
        let mut left = part.left;
        while left < part.right {
            // A strip lies in its words as the cells usually do in theirs.
            let room = (part.right - left).min(STRIP_COLUMNS - left % 4);
            let bits = buffer.get_mut(left % 4..left % 4 + room).or_bug_default();
            let column = (left as i32).wrapping_sub(area.top_left.x) as u32;
            let filled = bitmap.read(column, row - above as i32, bits);
            let strip = Strip {
                bits: bits.get(..filled).or_bug_default(),
                left,
                top,
                rows,
            };
            if on_pages {
                let start = canvas.index(left, rolled / 8);
                pages::paint(canvas, start, strip.bits, low_bits(rows) << above, ink);
            } else if has_pages {
                paint_turned_pages(canvas, &strip, ink);
            } else if let (Ink::Opaque(color, background), false) = (ink, C::Format::SHARES_BYTES) {
                for row in 0..rows {
                    let start = canvas.index(left, top + row);
                    paint_row(canvas, start, strip.bits, 1 << row, [background, color]);
                }
            } else {
                paint_pixels(canvas, &strip, ink);
            }
            left += room;
        }
        top += rows;
    }
}

/// A byte with its lowest `count` bits set.
fn low_bits(count: usize) -> u8 {
    ((1u16 << count) - 1) as u8
}

/// On a turned mono picture, each 8 columns of a strip are 8 cells of one page.
fn paint_turned_pages<C: Canvas>(canvas: &mut C, strip: &Strip<'_>, ink: CellInk<C>) {
    let (mut x, mut rest) = (strip.left, strip.bits);
    while let count @ 1.. = (8 - x % 8).min(rest.len())
        && let Some((columns, later)) = rest.split_at_checked(count)
    {
        let block = columns
            .iter()
            .rfold(0, |block, &column| block << 8 | u64::from(column));
        // Each byte moves to its place in the page. The mask hides what spills into the next.
        let rows = (transpose(block) << (x % 8)).to_le_bytes();
        let (start, mask) = (canvas.index(strip.top, x / 8), low_bits(count) << (x % 8));
        pages::paint(
            canvas,
            start,
            rows.get(..strip.rows).or_bug_default(),
            mask,
            ink,
        );
        (x, rest) = (x + count, later);
    }
}

/// Paints one pixel at a time, and only those that the ink changes.
fn paint_pixels<C: Canvas>(canvas: &mut C, strip: &Strip<'_>, ink: CellInk<C>) {
    match ink {
        Ink::Over(color) => change_pixels(canvas, strip, 0, |_| color),
        Ink::Invert => change_pixels(canvas, strip, 0, C::Format::inverted),
        Ink::Opaque(color, background) => {
            change_pixels(canvas, strip, 0, |_| color);
            change_pixels(canvas, strip, 0xFF, |_| background);
        }
    }
}

/// Changes the pixels whose bit in the strip differs from that in `paper`.
#[inline(never)]
fn change_pixels<C: Canvas>(
    canvas: &mut C,
    strip: &Strip<'_>,
    paper: u8,
    change: impl Fn(Cell<C::Format>) -> Cell<C::Format>,
) {
    let (transposes, rows) = (canvas.transposes(), low_bits(strip.rows));
    for (x, &bits) in (strip.left..).zip(strip.bits) {
        let (mut y, mut bits) = (strip.top, u32::from((bits ^ paper) & rows));
        while bits != 0 {
            if bits & 1 == 1 {
                let (x, y) = if transposes { (y, x) } else { (x, y) };
                canvas.update(canvas.index(x / C::Format::CELL_WIDTH, y), |old| {
                    C::Format::blend(old, change(old), C::Format::mask(x, y))
                });
            }
            (y, bits) = (y + 1, bits >> 1);
        }
    }
}

/// Paints the colour pixels from `start` on, each with the bit `row` of one of `columns`.
#[inline(never)]
fn paint_row<C: Canvas>(
    canvas: &mut C,
    start: usize,
    columns: &[u8],
    row: u8,
    [clear, set]: [Cell<C::Format>; 2],
) {
    canvas.update_run(start, start + columns.len(), columns.iter(), |_, column| {
        if column & row != 0 { set } else { clear }
    });
}
