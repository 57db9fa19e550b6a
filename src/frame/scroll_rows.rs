//! Moving a frame's picture by whole rows.

use embedded_graphics_core::{Pixel, geometry::Point, image::GetPixel, primitives::Rectangle};

use super::{
    pixels::{Frame, GroupOf},
    store::FrameStore,
};
use crate::{
    command::{model::Setup, state::State, window::Window},
    format::{flat_mut, sealed::Packing},
    panel::{Color, Panel},
    panic_free::rotate_left,
    raster::{canvas::Canvas, shape::exposed},
};

/// Moves the picture up by `rows`: through the start line where that works, else by redrawing.
pub fn scroll_rows<P: Panel>(
    store: &mut impl FrameStore<P>,
    state: &mut State<P>,
    rows: i32,
    background: Color<P>,
) {
    let shape = store.frame().shape;
    let exposed = exposed(shape.size(), rows);
    if exposed.size.height < shape.size().height && rows != 0 {
        let by_cells = shape.turned || rows % P::Format::CELL_HEIGHT as i32 == 0;
        if state.start_line_moves_rows()
            && (by_cells || Frame::<P>::ROLLS)
            && shape.columns().is_multiple_of(8)
            // A running hardware scroll was set up for the start line as it is.
            && !state.auto_scroll.is_running()
        {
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
    let shape = store.frame().shape;
    let lines = if P::ROWS_ARE_COMS {
        let cell_rows = (rows + i32::from(state.roll())).div_euclid(P::Format::CELL_HEIGHT as i32);
        roll_rows(store, state, cell_rows);
        cell_rows
    } else {
        roll_columns(store, state, rows);
        rows
    };
    state.advance_start_line(rows);
    store.frame_mut().roll = state.roll();
    if State::<P>::HAS_HIDDEN_LINES {
        let along_coms = |window: Window| match P::ROWS_ARE_COMS {
            true => window,
            false => window.transposed(),
        };
        let end = along_coms(shape.whole()).bottom.into();
        let moved = |edge: u8| (i32::from(edge) - lines).max(0).min(end) as u8;
        state
            .start_line
            .expose(shape.cover_visible(exposed), |old| {
                let mut old = along_coms(old);
                (old.top, old.bottom) = (moved(old.top), moved(old.bottom));
                along_coms(old)
            });
    }
}

/// Moves the first `count` rows of cells to the end.
fn roll_rows<P: Panel>(store: &mut impl FrameStore<P>, state: &mut State<P>, count: i32) {
    let count = count.rem_euclid(const { P::HEIGHT.div_ceil(P::Format::CELL_HEIGHT) as i32 });
    let frame = store.frame_mut();
    let cells = count as usize * frame.shape.columns();
    let roll = |grid: &mut _| rotate_left(flat_mut::<_, GroupOf<P>>(grid), cells / 8);
    roll(&mut frame.cells);
    rotate_left(flat_mut::<_, u8>(&mut frame.marks), cells / 8);
    let resume_at = usize::from(frame.resume_at);
    frame.resume_at = resume_at
        .checked_sub(cells)
        .unwrap_or(resume_at + (P::CELLS - cells)) as u16;
    state.repair.rotate_picture(cells, P::CELLS);
    store.follow_scroll(roll);
}

/// Moves the first `count` bytes of each page to its end.
fn roll_columns<P: Panel>(store: &mut impl FrameStore<P>, state: &mut State<P>, count: i32) {
    let count = count.rem_euclid(P::WIDTH as i32) as usize;
    let frame = store.frame_mut();
    let roll = |grid: &mut _| {
        for page in flat_mut::<_, u8>(grid).chunks_mut(P::WIDTH) {
            rotate_left(page, count);
        }
    };
    roll(&mut frame.cells);
    for marks in flat_mut::<_, u8>(&mut frame.marks).chunks_mut(const { P::WIDTH.div_ceil(8) }) {
        rotate_left(marks, count / 8);
        let mut next = marks.first().copied().unwrap_or(0);
        for byte in marks.iter_mut().rev() {
            (*byte, next) = (
                (u16::from_le_bytes([*byte, next]) >> (count % 8)) as u8,
                *byte,
            );
        }
    }
    // Lost cells may have moved to before their cursor.
    if state.repair.lost_cells() > 0 {
        state.lose_picture();
    }
    store.follow_scroll(roll);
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
