//! Text with no frame behind it: where each character goes, and what must be blanked first.

use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyle},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, renderer::TextRenderer},
};

use super::{
    Driver,
    mode::{Console, sealed},
    pixel_task,
};
use crate::{
    Band, Refusal,
    command::{
        job::{Job, jobs, record},
        light::finish_picture,
        model::Setup,
        restore::Waiting,
        state::State,
        task::Task,
    },
    format::{black, sealed::Packing, white},
    frameless::{
        paint::Paint,
        stream::{STAGE_BYTES, Stage, as_band},
    },
    panel::{Color, Panel},
    panic_free::OrBug,
    raster::shape::{Shape, exposed},
};

const TAB_COLUMNS: u32 = 4;

/// Formatted text on its way to be printed.
pub type Piece = heapless::String<64>;

pub struct Cursor<'a, P: Panel> {
    font: &'a MonoFont<'a>,
    text: Color<P>,
    background: Color<P>,
    /// Either may be just past the end: wrapping and scrolling wait for the next character, so
    /// that the last column and line can hold text.
    column: u32,
    line: u32,
    /// Whether the text has gone round to the top, where old lines must be blanked.
    wrapped: bool,
    /// Stays until it has been painted, so that a failure leaves no broken character behind.
    to_blank: Option<Rectangle>,
}

/// An area to fill with the background, and characters to draw on that from the cursor on.
struct Patch<'t> {
    area: Rectangle,
    run: &'t str,
}

impl<'a, P: Panel> Cursor<'a, P> {
    pub fn new(font: &'a MonoFont<'a>, shape: Shape<P>) -> Self {
        Self {
            font,
            text: white::<P::Format>(),
            background: black::<P::Format>(),
            column: 0,
            line: 0,
            wrapped: false,
            to_blank: Some(shape.picture().rectangle()),
        }
    }

    /// A character's space: whole cells, since its neighbours cannot be read back.
    fn pitch(&self, shape: Shape<P>) -> Size {
        let (glyph, (x, y)) = (self.font.character_size, shape.smallest_window());
        let width = glyph.width.saturating_add(self.font.character_spacing);
        let round =
            |len: u32, step: usize| (len.clamp(1, 255) + step as u32 - 1) & !(step as u32 - 1);
        Size::new(round(width, x), round(glyph.height, y))
    }

    fn grid(&self, shape: Shape<P>) -> Size {
        let (size, pitch) = (shape.size(), self.pitch(shape));
        let count = |len: u32, pitch: u32| len.checked_div(pitch).or_bug(1).max(1);
        Size::new(
            count(size.width, pitch.width),
            count(size.height, pitch.height),
        )
    }

    fn area(&self, shape: Shape<P>, column: u32, width: u32) -> Rectangle {
        let pitch = self.pitch(shape);
        let corner = Point::new(
            (column * pitch.width) as i32,
            (self.line * pitch.height) as i32,
        );
        Rectangle::new(corner, Size::new(width, pitch.height))
    }

    pub fn clear(&mut self, shape: Shape<P>) {
        (self.column, self.line, self.wrapped) = (0, 0, false);
        self.to_blank = Some(shape.picture().rectangle());
    }

    fn start_line(&mut self, shape: Shape<P>, line: u32) {
        (self.column, self.line) = (0, line);
        if self.wrapped && line < self.grid(shape).height {
            self.to_blank = Some(self.area(shape, 0, shape.size().width));
        }
    }

    /// Frees a line for a cursor that is past the last.
    fn make_room(&mut self, state: &mut State<P>) {
        let shape = Shape::of(state);
        let (lines, rows) = (self.grid(shape).height, self.pitch(shape).height as i32);
        if !state.start_line_moves_rows() || lines == 1 {
            self.wrapped = true;
            return self.start_line(shape, 0);
        }
        state.advance_start_line(rows);
        (self.line, self.to_blank) = (lines - 1, Some(exposed(shape.size(), rows)));
    }

    /// The first characters of `text` that can share a window, and their area.
    fn run<'t>(&self, shape: Shape<P>, text: &'t str) -> Patch<'t> {
        let (pitch, (x, y)) = (self.pitch(shape), shape.smallest_window());
        // One large glyph can have more pixels than a 16-bit `usize` counts.
        let stage_pixels = (STAGE_BYTES / (P::Format::CELL_BYTES * P::COLUMN_CELLS) * x * y) as u32;
        // With more than one band, each glyph would be drawn several times.
        let in_band = stage_pixels.checked_div(pitch.width * pitch.height);
        let in_line = self.grid(shape).width.saturating_sub(self.column);
        let most = in_band.or_bug(1).max(1).min(in_line) as usize;
        let (mut count, mut len) = (0, 0);
        for character in text.chars().take(most) {
            if matches!(character, '\n' | '\r' | '\t') {
                break;
            }
            (count, len) = (count + 1, len + character.len_utf8());
        }
        Patch {
            area: self.area(shape, self.column, count * pitch.width),
            run: text.get(..len).or_bug_default(),
        }
    }

    /// Consumes `text` up to the next thing to paint, but not that.
    fn next_patch<'t>(&mut self, state: &mut State<P>, text: &mut &'t str) -> Option<Patch<'t>> {
        let shape = Shape::of(state);
        let grid = self.grid(shape);
        loop {
            if let Some(area) = self.to_blank {
                // If the next characters lie in the area, they are painted with it. That sends
                // those bytes only once.
                let next = self.run(shape, text);
                let joins = self.line < grid.height && area.intersection(&next.area) == next.area;
                let run = if joins { next.run } else { "" };
                return Some(Patch { area, run });
            }
            let mut rest = text.chars();
            match rest.next()? {
                '\r' => self.column = 0,
                _ if self.line >= grid.height => {
                    self.make_room(state);
                    continue;
                }
                '\n' => self.start_line(shape, self.line + 1),
                _ if self.column >= grid.width => {
                    self.start_line(shape, self.line + 1);
                    continue;
                }
                '\t' => {
                    self.column = ((self.column / TAB_COLUMNS + 1) * TAB_COLUMNS).min(grid.width)
                }
                _ => return Some(self.run(shape, text)),
            }
            *text = rest.as_str();
        }
    }
}

impl<'a> sealed::Mode for Console<'a> {
    type Data<P: Panel> = Cursor<'a, P>;

    fn expect_black<P: Panel>(cursor: &mut Cursor<'a, P>) {
        (cursor.column, cursor.line, cursor.wrapped) = (0, 0, false);
        // Wide and high enough for any rotation.
        let everything = Rectangle::new(Point::zero(), Size::new_equal(512));
        let is_black = cursor.background == black::<P::Format>() && !P::Format::INDEXED;
        cursor.to_blank = (!is_black).then_some(everything);
    }

    fn reshape<P: Panel>(cursor: &mut Cursor<'a, P>, state: &mut State<P>) {
        cursor.clear(Shape::of(state));
    }
}

impl<'a, P: Panel> Driver<P, Console<'a>> {
    pub fn text_size(&self) -> Size {
        self.mode.grid(Shape::of(&self.state))
    }

    pub fn cursor(&self) -> (u32, u32) {
        (self.mode.column, self.mode.line)
    }

    pub fn set_cursor(&mut self, column: u32, line: u32) -> Result<(), Refusal> {
        let grid = self.text_size();
        for (name, value, count) in [
            ("the column", column, grid.width),
            ("the line", line, grid.height),
        ] {
            if value >= count {
                return Err(Refusal::OutOfRange {
                    name,
                    min: 0,
                    max: count as u16 - 1,
                });
            }
        }
        (self.mode.column, self.mode.line) = (column, line);
        Ok(())
    }

    pub fn set_colors(&mut self, text: Color<P>, background: Color<P>) {
        (self.mode.text, self.mode.background) = (text, background);
    }

    pub fn clear_text(&mut self) -> Result<(), Refusal> {
        self.state.require_still()?;
        self.mode.clear(Shape::of(&self.state));
        Ok(())
    }

    /// The next task of printing `text`, which it shortens.
    #[inline(never)]
    pub fn print<'s, 't>(
        &'s mut self,
        stage: &'s mut Stage,
        text: &mut &'t str,
    ) -> Result<Option<Task<'s, P, impl Job<P> + use<'s, 't, 'a, P>>>, Refusal> {
        self.state.require_still()?;
        let (cursor, shape) = (&mut self.mode, Shape::of(&self.state));
        let Some(Patch { area, run }) = cursor.next_patch(&mut self.state, text) else {
            return Ok(None);
        };
        *text = text.get(run.len()..).or_bug_default();
        cursor.to_blank = Some(area);
        let (font, color, background) = (cursor.font, cursor.text, cursor.background);
        let first_cell = cursor.area(shape, cursor.column, cursor.pitch(shape).width);
        let draw = move |band: &mut Band<'_, P>| {
            let Ok(()) = band.clear(background);
            let (style, mut cell) = (MonoTextStyle::new(font, color), first_cell);
            for character in run.chars() {
                if !cell.intersection(&band.area()).is_zero_sized() {
                    let mut utf8 = [0; 4];
                    let text = character.encode_utf8(&mut utf8);
                    let Ok(_) = style.draw_string(text, cell.top_left, Baseline::Top, band);
                }
                cell.top_left.x += cell.size.width as i32;
            }
        };
        let window = shape.cover_visible(&area);
        let paint = Paint::new(as_band(stage, shape), window, draw)?;
        let count = run.chars().count() as u32;
        let advance = record(move |_: &mut State<P>| {
            cursor.to_blank = None;
            cursor.column += count;
        });
        Ok(Some(pixel_task(
            &mut self.state,
            Waiting::Impossible,
            jobs![paint, finish_picture(), advance],
        )))
    }
}
