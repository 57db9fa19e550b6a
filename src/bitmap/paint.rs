//! Putting bitmaps on a canvas, one strip at a time.

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    primitives::Rectangle,
};

use super::{
    Font, Ink,
    font::{Line, lines},
    strips::{Bitmap, Solid, transpose},
};
use crate::{
    MonoImage,
    format::{Cell, Format, inverted, sealed::Packing},
    panic_free::{OrBug, copy},
    raster::{canvas::Canvas, clip::Bounds},
};

/// The most columns that are read at a time. Each takes a byte of stack.
const STRIP_COLUMNS: usize = 128;

type Color<C> = <<C as Canvas>::Format as Format>::Color;
/// An ink whose colours are solid cells.
type CellInk<C> = Ink<Cell<<C as Canvas>::Format>>;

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
    let mut buffer = [0; STRIP_COLUMNS];
    let mut top = part.top;
    while top < part.bottom {
        // On pages, a strip starts where its page does. The rows above `top` are masked out.
        let rolled = top + canvas.roll();
        let above = if on_pages { rolled % 8 } else { 0 };
        let rows = (8 - above).min(part.bottom - top);
        let row = (top as i32).wrapping_sub(area.top_left.y);
        let mut left = part.left;
        while left < part.right {
            let room = (part.right - left).min(STRIP_COLUMNS);
            let column = (left as i32).wrapping_sub(area.top_left.x) as u32;
            let bits = buffer.get_mut(..room).or_bug_default();
            let filled = bitmap.read(column, row.wrapping_sub(above as i32), bits);
            let strip = Strip {
                bits: bits.get(..filled).or_bug_default(),
                left,
                top,
                rows,
            };
            if on_pages {
                let start = canvas.index(left, rolled / 8);
                paint_run(canvas, start, strip.bits, low_bits(rows) << above, ink);
            } else if has_pages {
                paint_turned_pages(canvas, &strip, ink);
            } else if C::Format::SHARES_BYTES {
                paint_pixels(canvas, &strip, ink);
            } else {
                for row in 0..rows {
                    let start = canvas.index(left, top + row);
                    paint_run(canvas, start, strip.bits, 1 << row, ink);
                }
            }
            left += STRIP_COLUMNS;
        }
        top += rows;
    }
}

/// A byte with its lowest `count` bits set.
fn low_bits(count: usize) -> u8 {
    ((1u16 << count) - 1) as u8
}

/// Paints the cells from `start` on, each with the bits in `mask` of one byte of `bits`.
///
/// A mono cell takes up to 8 bits. For a colour cell, `mask` has one.
#[inline(never)]
fn paint_run<C: Canvas>(canvas: &mut C, start: usize, bits: &[u8], mask: u8, ink: CellInk<C>) {
    let choose = |clear, set, bits: u8| match bits {
        0 if !C::Format::SHARES_BYTES => clear,
        _ => C::Format::blend(clear, set, bits),
    };
    let (end, bits) = (start + bits.len(), bits.iter());
    match ink {
        Ink::Over(color) => canvas.update_run(start, end, bits, |old, bits| {
            choose(old, color, bits & mask)
        }),
        Ink::Opaque(color, background) => canvas.update_run(start, end, bits, |old, bits| {
            C::Format::blend(old, choose(background, color, bits & mask), mask)
        }),
        Ink::Invert => canvas.update_run(start, end, bits, |old, bits| {
            choose(old, inverted::<C::Format>(old), bits & mask)
        }),
    };
}

/// On a turned mono picture, each 8 columns of a strip are 8 cells of one page.
fn paint_turned_pages<C: Canvas>(canvas: &mut C, strip: &Strip<'_>, ink: CellInk<C>) {
    let (mut x, mut rest) = (strip.left, strip.bits);
    while !rest.is_empty() {
        let (mut block, count) = ([0; 8], (8 - x % 8).min(rest.len()));
        copy(block.get_mut(x % 8..).or_bug_default(), rest);
        let block = transpose(block);
        let bits = block.get(..strip.rows).or_bug_default();
        let start = canvas.index(strip.top, x / 8);
        paint_run(canvas, start, bits, low_bits(count) << (x % 8), ink);
        (x, rest) = (x + count, rest.get(count..).or_bug_default());
    }
}

/// Paints one pixel at a time, where two pixels share a cell.
fn paint_pixels<C: Canvas>(canvas: &mut C, strip: &Strip<'_>, ink: CellInk<C>) {
    let transposes = canvas.transposes();
    for (column, &bits) in strip.bits.iter().enumerate() {
        for row in 0..strip.rows {
            // `None` stands for the opposite of what is there.
            let color = match (ink, bits >> row & 1 == 1) {
                (Ink::Over(color) | Ink::Opaque(color, _), true) => Some(color),
                (Ink::Opaque(_, background), false) => Some(background),
                (Ink::Invert, true) => None,
                (Ink::Over(_) | Ink::Invert, false) => continue,
            };
            let (x, y) = (strip.left + column, strip.top + row);
            let (x, y) = if transposes { (y, x) } else { (x, y) };
            canvas.update(canvas.index(x / C::Format::CELL_WIDTH, y), |old| {
                let new = color.unwrap_or(inverted::<C::Format>(old));
                C::Format::blend(old, new, C::Format::mask(x, y))
            });
        }
    }
}
