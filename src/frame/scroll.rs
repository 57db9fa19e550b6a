//! Moving a frame's picture by whole rows.

use embedded_graphics_core::{
    Pixel,
    geometry::{Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use super::{
    canvas::Canvas,
    pixels::{Frame, Group, flat_mut},
    shape::Shape,
    store::Store,
};
use crate::{
    command::{controller::Chip, state::State},
    format::sealed::Packing,
    panel::{Color, Panel, Resolution},
};

/// The rows that come into view when a picture of `size` moves up by `rows`.
pub fn exposed(size: Size, rows: i32) -> Rectangle {
    let count = rows.unsigned_abs().min(size.height);
    let top = if rows > 0 { size.height - count } else { 0 };
    Rectangle::new(Point::new(0, top as i32), Size::new(size.width, count))
}

/// Moves the picture up by `rows`: through the start line where that works, else by redrawing.
pub fn scroll<P: Panel>(
    store: &mut impl Store<P>,
    state: &mut State<P>,
    rows: i32,
    background: Color<P>,
) {
    let shape = store.frame().shape;
    let exposed = exposed(shape.size(), rows);
    if exposed.size.height < shape.size().height && rows != 0 {
        let by_cells = rows % P::Format::CELL_HEIGHT as i32 == 0 || Frame::<P>::ROLLS;
        // A running hardware scroll was set up for the start line as it is.
        if !shape.turned && shape.columns().is_multiple_of(8) && by_cells && !state.scrolling {
            follow_start_line(store, rows, &exposed);
            state.advance_start_line(rows);
        } else {
            redraw_moved(store.frame_mut(), rows);
        }
    }
    store.canvas().fill_area(&exposed, background);
}

/// Rolls the cells, their marks and their shadow as the start line rolls the panel.
fn follow_start_line<P: Panel>(store: &mut impl Store<P>, rows: i32, exposed: &Rectangle) {
    let (frame, shadow) = store.parts();
    frame.note_failure();
    let (whole, cell_height) = (Shape::<P>::UPRIGHT.whole(), P::Format::CELL_HEIGHT as i32);
    let rows = rows + i32::from(frame.roll);
    frame.roll = rows.rem_euclid(cell_height) as u8;
    let cell_rows = rows
        .div_euclid(cell_height)
        .rem_euclid(whole.height() as i32);
    let groups = cell_rows as usize * whole.width() / 8;
    rotate_left(flat_mut::<_, Group<P>>(&mut frame.cells), groups);
    rotate_left(flat_mut::<_, u8>(&mut frame.marks), groups);
    if let Some(shadow) = shadow {
        rotate_left(flat_mut::<_, Group<P>>(shadow), groups);
    }
    if frame.unknown.1 > 0 {
        frame.unknown = (0, (whole.cells() / 8) as u16);
    }
    // With RAM to spare, what comes into view is not what left it.
    if P::Size::HEIGHT < P::Chip::ROWS.into() {
        frame.damage(frame.shape.cover_visible(exposed));
    }
}

/// Unlike the standard one, this needs no buffer and cannot panic.
fn rotate_left<T>(items: &mut [T], count: usize) {
    if let Some((front, back)) = items.split_at_mut_checked(count) {
        reverse(front);
        reverse(back);
        reverse(items);
    }
}

fn reverse<T>(mut items: &mut [T]) {
    while let [first, middle @ .., last] = items {
        core::mem::swap(first, last);
        items = middle;
    }
}

fn redraw_moved<P: Panel>(frame: &mut Frame<P>, rows: i32) {
    let picture = frame.shape.picture();
    let (width, height) = (picture.right as i32, picture.bottom as i32);
    for step in 0..height {
        let y = if rows > 0 { step } else { height - 1 - step };
        for x in 0..width {
            let moved = frame.pixel(Point::new(x, y + rows));
            let pixel = moved.map(|color| Pixel(Point::new(x, y), color));
            frame.canvas::<true>().draw_pixels(pixel.into_iter());
        }
    }
}
