//! Image, font and interface toolkits draw the same on a display as on a plain reference.

use std::{cell::Cell, fmt::Debug};

use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{BinaryColor, Gray4, Rgb555, Rgb565, Rgb888},
    prelude::*,
};
use embedded_text::{TextBox, alignment::HorizontalAlignment};
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ratatui::{
    Terminal,
    layout::{Constraint, Layout},
    style::{Color as Hue, Style},
    widgets::{Block, Gauge, Paragraph, Sparkline},
};
use ssd13xx::{
    Display, Mirror, Rotation,
    format::Format,
    mode::{Buffered, Direct, Shadowed},
    panel,
};
use tinybmp::Bmp;
use u8g2_fonts::{
    FontRenderer,
    fonts::u8g2_font_9x15B_mf,
    types::{FontColor, VerticalPosition},
};

use crate::support::{OnSpi, ROTATIONS, Shade, SpiBus, UPRIGHT, noise, rectangle, started};

type Oled<P, M = Direct> = Display<SpiBus, P, M>;

trait Stock: Shade + From<Rgb555> + From<Rgb565> + From<Rgb888> {}

impl<C: Shade + From<Rgb555> + From<Rgb565> + From<Rgb888>> Stock for C {}

/// A panel whose colour the toolkits can convert to.
trait StockPanel: OnSpi<Format: Format<Color: Stock>> {}

impl<P: OnSpi<Format: Format<Color: Stock>>> StockPanel for P {}

trait Drawing {
    fn draw<D: DrawTarget<Color: Stock, Error: Debug>>(&self, target: &mut D);
}

/// Draws buffered on each kind of pixel, banded, and with no buffer, upright and turned.
fn assert_drawn_right(drawing: &impl Drawing) {
    fn buffered(panel: impl StockPanel, rotation: Rotation, drawing: &impl Drawing) {
        let (sim, display, mut reference) = started(panel, (rotation, Mirror::None));
        let mut display = display.buffered();
        drawing.draw(&mut display);
        drawing.draw(&mut reference);
        display.flush().unwrap();
        reference.assert_shown_cleanly(&sim);
        assert!(sim.picture().pixels().iter().any(|&pixel| pixel != [0; 3]));
    }

    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        buffered(panel::Ssd1306_128x64, rotation, drawing);
        buffered(panel::Ssd1327_128x128, rotation, drawing);
        buffered(panel::Ssd1353_160x128, rotation, drawing);

        let (sim, mut direct, mut reference) =
            started(panel::Ssd1351_128x128, (rotation, Mirror::None));
        drawing.draw(&mut direct);
        drawing.draw(&mut reference);
        reference.assert_shown_cleanly(&sim);

        let (sim, display, mut reference) =
            started(panel::Ssd1306_128x64, (rotation, Mirror::None));
        let rendered = display.banded([0; 128]).render(|band| {
            drawing.draw(band);
            Ok(())
        });
        rendered.unwrap();
        drawing.draw(&mut reference);
        reference.assert_shown_cleanly(&sim);
    }
}

const WIDTH: u32 = 24;
const HEIGHT: u32 = 20;
const PALETTE: [Rgb888; 4] = [Rgb888::BLACK, Rgb888::WHITE, Rgb888::GREEN, Rgb888::MAGENTA];

/// Runs of three pixels, which start at another place in each row.
fn palette_index(x: u32, y: u32) -> u8 {
    (((x + y) / 3 + y / 2) % 4) as u8
}

#[derive(Clone, Copy)]
enum Compression {
    None = 0,
    Rle8 = 1,
}

/// An 8-bit BMP file of [`palette_index`].
fn bmp_file(compression: Compression) -> Vec<u8> {
    let mut pixels = Vec::new();
    for y in (0..HEIGHT).rev() {
        let row: Vec<_> = (0..WIDTH).map(|x| palette_index(x, y)).collect();
        match compression {
            Compression::None => pixels.extend(row),
            Compression::Rle8 => {
                pixels.extend(
                    row.chunk_by(u8::eq)
                        .flat_map(|run| [run.len() as u8, run[0]]),
                );
                // The end of the row, or of the picture.
                pixels.extend([0, u8::from(y == 0)]);
            }
        }
    }
    let (start, length) = (14 + 40 + 4 * 4, pixels.len() as u32);
    let file_header = [start + length, 0, start];
    let one_plane_of_8_bits = 8 << 16 | 1;
    let info = [
        40,
        WIDTH,
        HEIGHT,
        one_plane_of_8_bits,
        compression as u32,
        length,
        0,
        0,
        4,
        0,
    ];
    let palette = PALETTE.map(Rgb888::into_storage);
    let words = [&file_header[..], &info, &palette].concat();
    let header = words.into_iter().flat_map(u32::to_le_bytes);
    (*b"BM").into_iter().chain(header).chain(pixels).collect()
}

/// The picture inside the target, over each of its corners, and wholly beyond each side.
struct Bitmaps(Vec<u8>);

impl Drawing for Bitmaps {
    fn draw<D: DrawTarget<Color: Stock, Error: Debug>>(&self, target: &mut D) {
        let bmp = Bmp::from_slice(&self.0).unwrap();
        let far = target.bounding_box().bottom_right().unwrap();
        for x in [-40, -7, 21, far.x - 9, far.x + 1] {
            for y in [-30, -5, 19, far.y - 6, far.y + 1] {
                Image::new(&bmp, Point::new(x, y)).draw(target).unwrap();
            }
        }
    }
}

#[test]
fn tinybmp_draws_plain_images_on_and_off_the_screen() {
    assert_drawn_right(&Bitmaps(bmp_file(Compression::None)));
}

#[test]
fn tinybmp_draws_rle_images_on_and_off_the_screen() {
    assert_drawn_right(&Bitmaps(bmp_file(Compression::Rle8)));
}

#[test]
fn an_rle_image_hanging_off_the_bottom_keeps_its_rows_in_step() {
    // The hidden bottom rows are decoded first.
    let (file, at) = (bmp_file(Compression::Rle8), Point::new(-7, 120));
    let (sim, mut display, mut reference) = started(panel::Ssd1351_128x128, UPRIGHT);
    let bmp = Bmp::from_slice(&file).unwrap();
    Image::new(&bmp, at).draw(&mut display).unwrap();

    let color = |dot: Point| PALETTE[usize::from(palette_index(dot.x as u32, dot.y as u32))];
    let dots = rectangle(0, 0, WIDTH, HEIGHT).points();
    reference
        .draw_iter(dots.map(|dot| Pixel(at + dot, color(dot).into())))
        .unwrap();
    reference.assert_shown_cleanly(&sim);

    sim.reset_traffic();
    Image::new(&bmp, Point::new(5, 128))
        .draw(&mut display)
        .unwrap();
    assert_eq!(sim.traffic().bytes, 0);
}

#[test]
fn a_fill_reads_one_colour_for_each_pixel_whether_hidden_or_not() {
    struct Counted;

    impl Drawing for Counted {
        fn draw<D: DrawTarget<Color: Stock, Error: Debug>>(&self, target: &mut D) {
            for (x, y) in [(3, 5), (-4, -3), (60, 60), (124, 124), (-50, 9), (9, 300)] {
                let read = Cell::new(0);
                let endless = noise(7).inspect(|_| read.set(read.get() + 1));
                target
                    .fill_contiguous(&rectangle(x, y, 11, 9), endless)
                    .unwrap();
                assert_eq!(read.get(), 11 * 9, "at {x}, {y}");
            }
        }
    }

    assert_drawn_right(&Counted);
}

#[test]
fn u8g2_fonts_draw_with_and_without_a_background() {
    struct Headlines;

    impl Drawing for Headlines {
        fn draw<D: DrawTarget<Color: Stock, Error: Debug>>(&self, target: &mut D) {
            let (fg, bg) = (Rgb888::YELLOW.into(), Rgb888::BLUE.into());
            let font = FontRenderer::new::<u8g2_font_9x15B_mf>();
            let opaque = FontColor::WithBackground { fg, bg };
            for (x, y, color) in [
                (-5, -4, opaque),
                (3, 21, FontColor::Transparent(fg)),
                (40, 55, opaque),
            ] {
                let at = Point::new(x, y);
                font.render("Größe 21° jQ", at, VerticalPosition::Top, color, target)
                    .unwrap();
            }
        }
    }

    assert_drawn_right(&Headlines);
}

#[test]
fn embedded_text_wraps_a_paragraph() {
    struct Prose;

    impl Drawing for Prose {
        fn draw<D: DrawTarget<Color: Stock, Error: Debug>>(&self, target: &mut D) {
            let mut style = MonoTextStyle::new(&FONT_6X10, Rgb888::WHITE.into());
            style.background_color = Some(Rgb888::BLUE.into());
            let text = "Water the tomatoes at dusk, and open the roof vents above 26 degrees.";
            let bounds = rectangle(3, -2, 90, 55);
            TextBox::with_alignment(text, bounds, style, HorizontalAlignment::Justified)
                .draw(target)
                .unwrap();
        }
    }

    assert_drawn_right(&Prose);
}

fn dashboard(frame: &mut ratatui::Frame<'_>, percent: u16) {
    let block = Block::bordered().title("Tank");
    let rows = [
        Constraint::Length(1),
        Constraint::Length(1),
        Constraint::Fill(1),
    ];
    let [text, gauge, history] = Layout::vertical(rows).areas(block.inner(frame.area()));
    frame.render_widget(block, frame.area());
    frame.render_widget(Paragraph::new("Pump running"), text);
    let green = Style::new().fg(Hue::Green);
    frame.render_widget(Gauge::default().gauge_style(green).percent(percent), gauge);
    frame.render_widget(Sparkline::default().data([1, 4, 2, 8, 5, 7, 3, 6]), history);
}

/// A macro, as mousefood's bounds name a private type.
macro_rules! assert_dashboard_sends_only_changes {
    ($panel:ident, $color:ty, $mode:ident, $into_mode:ident) => {
        let (sim, display, mut reference) = started(panel::$panel, UPRIGHT);
        let mut display = display.$into_mode();
        let config = EmbeddedBackendConfig::<_, $color> {
            flush_callback: Box::new(|display: &mut Oled<panel::$panel, $mode>| {
                display.flush().unwrap()
            }),
            ..Default::default()
        };
        let mut terminal = Terminal::new(EmbeddedBackend::new(&mut display, config)).unwrap();
        let [first, same, changed, same_again] = [40, 40, 45, 45].map(|percent| {
            sim.reset_traffic();
            terminal.draw(|frame| dashboard(frame, percent)).unwrap();
            sim.traffic().bytes
        });
        assert_eq!((same, same_again), (0, 0));
        assert!(
            0 < changed && changed < first / 4,
            "{changed} after {first}"
        );

        let backend = EmbeddedBackend::new(&mut reference, EmbeddedBackendConfig::default());
        Terminal::new(backend)
            .unwrap()
            .draw(|frame| dashboard(frame, 45))
            .unwrap();
        reference.assert_shown_cleanly(&sim);
    };
}

#[test]
fn a_mousefood_dashboard_sends_nothing_for_an_unchanged_frame() {
    assert_dashboard_sends_only_changes!(Ssd1306_128x64, BinaryColor, Buffered, buffered);
    assert_dashboard_sends_only_changes!(Ssd1327_128x128, Gray4, Shadowed, shadowed);
    assert_dashboard_sends_only_changes!(Ssd1353_160x128, Rgb565, Buffered, buffered);
}

#[test]
fn a_mousefood_dashboard_draws_with_no_buffer() {
    fn show<D: DrawTarget<Color = Rgb565> + 'static>(target: &mut D) {
        let backend = EmbeddedBackend::new(target, EmbeddedBackendConfig::default());
        Terminal::new(backend)
            .unwrap()
            .draw(|frame| dashboard(frame, 45))
            .unwrap();
    }
    let (sim, mut display, mut reference) = started(panel::Ssd1351_128x128, UPRIGHT);
    show(&mut display);
    show(&mut reference);
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn a_renderer_writes_windows_from_an_iterator_or_a_slice() {
    fn check<P: StockPanel>(panel: P) {
        for rotation in ROTATIONS {
            let (sim, mut display, mut reference) = started(panel, (rotation, Mirror::None));
            let area = rectangle(8, 16, 24, 8);
            display.write_window(&area, noise(3)).unwrap();
            reference.fill_contiguous(&area, noise(3)).unwrap();
            reference.assert_shown_cleanly(&sim);
        }
    }
    for_each_distinct_chip!(check);

    // Line by line, as Slint's software renderer hands them over.
    let (sim, mut display, mut reference) = started(panel::Ssd1353_160x128, UPRIGHT);
    for y in 0..128 {
        let line = rectangle(y / 4, y, 101, 1);
        let colors: Vec<Rgb565> = noise(y as u32).take(101).collect();
        let bytes: Vec<_> = colors
            .iter()
            .flat_map(|color| color.into_storage().to_be_bytes())
            .collect();
        display.write_window_bytes(&line, &bytes).unwrap();
        reference.fill_contiguous(&line, colors).unwrap();
    }
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn a_renderer_changes_the_frames_bytes_and_marks_them_dirty() {
    let (sim, display, mut reference) = started(panel::Ssd1351_128x128, UPRIGHT);
    let mut display = display.buffered();
    display.flush().unwrap();
    sim.reset_traffic();

    let area = rectangle(30, 40, 10, 6);
    for (at, color) in area.points().zip(noise::<Rgb565>(5)) {
        let start = 2 * (128 * at.y + at.x) as usize;
        display.frame_mut().bytes_mut()[start..start + 2]
            .copy_from_slice(&color.into_storage().to_be_bytes());
    }
    display.frame_mut().mark_dirty(&area);
    display.flush().unwrap();

    reference.fill_contiguous(&area, noise(5)).unwrap();
    reference.assert_shown_cleanly(&sim);
    assert!(
        sim.traffic().ram_bytes <= 2 * 2 * 10 * 6,
        "{:?}",
        sim.traffic()
    );
}
