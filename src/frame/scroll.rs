//! Moving a frame's picture by whole rows.

use embedded_graphics_core::{Pixel, geometry::Point, image::GetPixel, primitives::Rectangle};

use super::{
    pixels::{Frame, GroupOf},
    store::FrameStore,
};
use crate::{
    command::{model::Setup, state::State},
    format::{flat_mut, sealed::Packing},
    panel::{Color, Panel},
    panic_free::rotate_left,
    raster::{canvas::Canvas, shape::exposed},
};

/// Moves the picture up by `rows`: through the start line where that works, else by redrawing.
pub fn scroll<P: Panel>(
    store: &mut impl FrameStore<P>,
    state: &mut State<P>,
    rows: i32,
    background: Color<P>,
) {
    let shape = store.frame().shape;
    let exposed = exposed(shape.size(), rows);
    if exposed.size.height < shape.size().height && rows != 0 {
        let by_cells = rows % P::Format::CELL_HEIGHT as i32 == 0 || Frame::<P>::ROLLS;
        let by_groups = shape.columns().is_multiple_of(8);
        // A running hardware scroll was set up for the start line as it is.
        if P::ROWS_ARE_COMS && !shape.turned && by_cells && by_groups && !state.is_scrolling() {
            move_start_line(store, state, rows, &exposed);
        } else {
            redraw_moved(store.frame_mut(), rows);
        }
    }
    store.canvas().fill_area(&exposed, background);
}

/// Rolls the cells, and all that is known about them, as the start line rolls the panel.
fn move_start_line<P: Panel>(
    store: &mut impl FrameStore<P>,
    state: &mut State<P>,
    rows: i32,
    exposed: &Rectangle,
) {
    let frame = store.frame_mut();
    let cell_rows = (rows + i32::from(state.roll()))
        .div_euclid(P::Format::CELL_HEIGHT as i32)
        .rem_euclid(const { P::HEIGHT.div_ceil(P::Format::CELL_HEIGHT) as i32 });
    let cells = cell_rows as usize * frame.shape.columns();
    state.advance_start_line(rows);
    frame.roll = state.roll();

    rotate_left(flat_mut::<_, GroupOf<P>>(&mut frame.cells), cells / 8);
    rotate_left(flat_mut::<_, u8>(&mut frame.marks), cells / 8);
    let resume_at = usize::from(frame.resume_at);
    frame.resume_at = resume_at
        .checked_sub(cells)
        .unwrap_or(resume_at + (P::CELLS - cells)) as u16;
    state.rotate_unknown_cells(cells);
    // If RAM has more rows than the glass, the rows that come into view were hidden, and may hold
    // anything.
    if P::HEIGHT < P::MODEL.rows.into() {
        state.forget_rows(frame.shape.cover_visible(exposed));
    }
    store.rotate_left(cells / 8);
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
