//! Text with no frame behind it: where each character goes, and what must be blanked first.

use embedded_graphics::{
    image::GetPixel, mono_font::MonoFont, pixelcolor::BinaryColor, prelude::*,
    primitives::Rectangle,
};

use super::{
    Driver,
    mode::{Console, sealed},
};
use crate::{
    Band, Refusal,
    command::{
        job::{Job, jobs, record},
        light::finish_picture,
        restore::{Restore, Waiting},
        state::State,
        task::Task,
        window::Window,
    },
    format::{black, flat_mut, sealed::Packing, white},
    frameless::{band::BandBuffer, paint::Paint},
    panel::{Color, Panel},
    panic_free::{OrBug, split_rows},
    raster::{clip::Bounds, shape::Shape},
};

const TAB_COLUMNS: usize = 4;

/// Formatted text on its way to be printed.
pub type Piece = heapless::String<64>;

/// Room for 136 cells, which is a page of any mono panel.
pub type TextStage<P> = [<<P as Panel>::Format as Packing<Color<P>>>::Group; 17];

/// A font and its colours.
struct Style<'a, P: Panel> {
    font: &'a MonoFont<'a>,
    text: Color<P>,
    background: Color<P>,
}

impl<P: Panel> Style<'_, P> {
    /// Draws the part of a glyph that lies in `band`. The glyph's top left is at `corner`.
    fn draw_glyph(&self, character: char, corner: Point, band: &mut Band<'_, P>) {
        let (image, glyph) = (&self.font.image, self.font.character_size);
        let Some(part) = band.bounds().clip(&Rectangle::new(corner, glyph)) else {
            return;
        };
        let (per_row @ 1.., _) = split_rows(image.size().width as usize, glyph.width as usize)
        else {
            return;
        };
        let (row, column) = split_rows(self.font.glyph_mapping.index(character), per_row);
        let start = |index: usize, len: u32| (index as u32).wrapping_mul(len) as i32;
        let (left, top) = (start(column, glyph.width), start(row, glyph.height));
        for y in part.top as i32..part.bottom as i32 {
            for x in part.left as i32..part.right as i32 {
                let in_image = Point::new(
                    left.wrapping_add(x - corner.x),
                    top.wrapping_add(y - corner.y),
                );
                if image.pixel(in_image) == Some(BinaryColor::On) {
                    let Ok(()) = band.draw_iter([Pixel(Point::new(x, y), self.text)]);
                }
            }
        }
    }
}

pub struct Cursor<'a, P: Panel> {
    style: Style<'a, P>,
    shape: Shape<P>,
    /// A character's space in pixels: whole cells, since its neighbours cannot be read back.
    pitch: (usize, usize),
    columns: usize,
    lines: usize,
    /// Either may be just past the end: wrapping and scrolling wait for the next character, so
    /// that the last column and line can hold text.
    column: usize,
    line: usize,
    /// Whether the text has gone round to the top, where old lines must be blanked.
    wrapped: bool,
    /// Stays until it has been painted, so that a failure leaves no broken character behind.
    to_blank: Window,
}

/// Cells to fill with the background, and characters to draw on them from the cursor on.
struct Patch<'t> {
    window: Window,
    run: &'t str,
    characters: usize,
}

impl<'a, P: Panel> Cursor<'a, P> {
    pub fn new(font: &'a MonoFont<'a>, shape: Shape<P>) -> Self {
        let (text, background) = (white::<P::Format>(), black::<P::Format>());
        Self::at_top_left(
            Style {
                font,
                text,
                background,
            },
            shape,
        )
    }

    fn at_top_left(style: Style<'a, P>, shape: Shape<P>) -> Self {
        let (glyph, (x, y)) = (style.font.character_size, shape.smallest_window());
        let width = glyph.width.saturating_add(style.font.character_spacing);
        let round = |len: u32, step: usize| (len.clamp(1, 255) as usize + step - 1) & !(step - 1);
        let (pitch, picture) = ((round(width, x), round(glyph.height, y)), shape.picture());
        Self {
            style,
            shape,
            pitch,
            columns: split_rows(picture.right, pitch.0).0.max(1),
            lines: split_rows(picture.bottom, pitch.1).0.max(1),
            column: 0,
            line: 0,
            wrapped: false,
            to_blank: shape.whole(),
        }
    }

    fn clear(&mut self) {
        (self.column, self.line, self.wrapped) = (0, 0, false);
        self.to_blank = self.shape.whole();
    }

    /// The cells of one line of text, from the pixels `left` and `top` up to `right`.
    #[inline(never)]
    fn cells(&self, left: usize, top: usize, right: usize) -> Window {
        let picture = self.shape.picture();
        self.shape.cover(Bounds {
            left,
            top,
            right: right.min(picture.right),
            bottom: (top + self.pitch.1).min(picture.bottom),
        })
    }

    fn start_line(&mut self, line: usize) {
        (self.column, self.line) = (0, line);
        if self.wrapped && line < self.lines {
            self.to_blank = self.cells(0, line * self.pitch.1, usize::MAX);
        }
    }

    /// Frees a line for a cursor that is past the last.
    fn make_room(&mut self, state: &mut State<P>) {
        if !state.start_line_moves_rows() || self.lines == 1 {
            self.wrapped = true;
            return self.start_line(0);
        }
        state.advance_start_line(self.pitch.1 as i32);
        let top = self.shape.picture().bottom - self.pitch.1;
        (self.line, self.to_blank) = (self.lines - 1, self.cells(0, top, usize::MAX));
    }

    /// The first characters of `text` that fit in the cursor's line.
    fn run<'t>(&self, text: &'t str) -> Option<Patch<'t>> {
        let (mut characters, mut len) = (0, 0);
        for byte in text.bytes() {
            let starts_character = byte & 0xC0 != 0x80;
            let is_full = starts_character && self.column + characters >= self.columns;
            if is_full || matches!(byte, b'\n' | b'\r' | b'\t') {
                break;
            }
            (characters, len) = (characters + usize::from(starts_character), len + 1);
        }
        let (left, top) = (self.column * self.pitch.0, self.line * self.pitch.1);
        (characters > 0 && self.line < self.lines).then(|| Patch {
            window: self.cells(left, top, left + characters * self.pitch.0),
            run: text.get(..len).or_bug_default(),
            characters,
        })
    }

    /// Consumes `text` up to the next thing to paint, but not that.
    fn next_patch<'t>(&mut self, state: &mut State<P>, text: &mut &'t str) -> Option<Patch<'t>> {
        loop {
            let (run, window) = (self.run(text), self.to_blank);
            match run {
                Some(run) if window.is_done() => return Some(run),
                // Characters that lie in the blank are painted with it, to send those bytes once.
                Some(run) if window.union(run.window) == window => {
                    return Some(Patch { window, ..run });
                }
                _ if !window.is_done() => {
                    return Some(Patch {
                        window,
                        run: "",
                        characters: 0,
                    });
                }
                _ => {}
            }
            match text.bytes().next()? {
                b'\r' => self.column = 0,
                _ if self.line >= self.lines => {
                    self.make_room(state);
                    continue;
                }
                b'\t' if self.column < self.columns => {
                    self.column = (self.column / TAB_COLUMNS + 1) * TAB_COLUMNS;
                    self.column = self.column.min(self.columns);
                }
                byte => {
                    self.start_line(self.line + 1);
                    if byte != b'\n' {
                        continue;
                    }
                }
            }
            *text = text.get(1..).or_bug_default();
        }
    }
}

impl<'a> sealed::Mode for Console<'a> {
    type Data<P: Panel> = Cursor<'a, P>;

    fn expect_black<P: Panel>(cursor: &mut Cursor<'a, P>) {
        cursor.clear();
        if cursor.style.background == black::<P::Format>() && !P::Format::INDEXED {
            cursor.to_blank = Window::EMPTY;
        }
    }

    fn reshape<P: Panel>(cursor: &mut Cursor<'a, P>, shape: Shape<P>) {
        *cursor = Cursor::at_top_left(Style { ..cursor.style }, shape);
    }
}

impl<'a, P: Panel> Driver<P, Console<'a>> {
    pub fn text_size(&self) -> Size {
        Size::new(self.mode.columns as u32, self.mode.lines as u32)
    }

    pub fn cursor(&self) -> (u32, u32) {
        (self.mode.column as u32, self.mode.line as u32)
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
        (self.mode.column, self.mode.line) = (column as usize, line as usize);
        Ok(())
    }

    pub fn set_colors(&mut self, text: Color<P>, background: Color<P>) {
        (self.mode.style.text, self.mode.style.background) = (text, background);
    }

    pub fn clear_text(&mut self) -> Result<(), Refusal> {
        self.state.require_still()?;
        self.mode.clear();
        Ok(())
    }

    /// The next task of printing `text`, which it shortens.
    #[inline(never)]
    pub fn print<'s, 't>(
        &'s mut self,
        stage: &'s mut TextStage<P>,
        text: &mut &'t str,
    ) -> Result<Option<Task<'s, P, impl Job<P> + use<'s, 't, 'a, P>>>, Refusal> {
        self.state.require_still()?;
        let cursor = &mut self.mode;
        let Some(Patch {
            window,
            run,
            characters,
        }) = cursor.next_patch(&mut self.state, text)
        else {
            return Ok(None);
        };
        *text = text.get(run.len()..).or_bug_default();
        cursor.to_blank = window;
        let (style, (width, height)) = (&cursor.style, cursor.pitch);
        let first = Point::new(
            (cursor.column * width) as i32,
            (cursor.line * height) as i32,
        );
        let draw = move |band: &mut Band<'_, P>| {
            let Ok(()) = band.clear(style.background);
            let mut corner = first;
            for character in run.chars() {
                style.draw_glyph(character, corner, band);
                corner.x += width as i32;
            }
        };
        let paint = Paint::new(BandBuffer::new(flat_mut(stage), cursor.shape), window, draw);
        let (to_blank, column) = (&mut cursor.to_blank, &mut cursor.column);
        let advance = record(move |_: &mut State<P>| {
            (*to_blank, *column) = (Window::EMPTY, *column + characters);
        });
        let job = jobs![
            Restore::before_pixels(Waiting::Impossible),
            paint,
            finish_picture(),
            advance
        ];
        Ok(Some(Task::new(&mut self.state, job)))
    }
}
