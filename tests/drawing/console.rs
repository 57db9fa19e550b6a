//! Text with no frame, compared with embedded-graphics' own.

#![cfg(feature = "console")]

use embedded_graphics::{
    mono_font::{
        MonoFont, MonoTextStyle,
        ascii::{FONT_5X7, FONT_5X8, FONT_6X10, FONT_7X13, FONT_10X20},
        iso_8859_1,
    },
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx::{
    Display, Error, Mirror, Refusal, Rotation, bus,
    mode::Console,
    panel::{self, Color},
};
use ssd13xx_sim::Sim;

use crate::support::{
    Facts, MIRRORS, OnSpi, ROTATIONS, Reference, Shade, SpiBus, UPRIGHT, at_every_write, is_turned,
    refusal, spi,
};

/// A started console, and what is needed to say what it should show.
struct Terminal<P: OnSpi> {
    sim: Sim,
    console: Display<SpiBus, P, Console<'static>>,
    font: &'static MonoFont<'static>,
    colors: (Color<P>, Color<P>),
}

impl<P: OnSpi> Terminal<P> {
    fn new(panel: P, orientation: (Rotation, Mirror), font: &'static MonoFont<'static>) -> Self {
        let sim = P::sim();
        let mut console = Display::new(spi(&sim), panel)
            .with_rotation(orientation.0)
            .with_mirror(orientation.1)
            .console(font);
        console.init(&mut sim.delay()).unwrap();
        let colors = (Shade::from_bits(u32::MAX), Shade::from_bits(0));
        Self {
            sim,
            console,
            font,
            colors,
        }
    }

    /// A character's size, rounded up to whole bytes of RAM.
    fn pitch(&self) -> Size {
        let (mut x, mut y) = self.sim.glass().chip().address_pixels();
        if is_turned(self.console.rotation()) {
            (x, y) = (y, x);
        }
        let glyph = self.font.character_size;
        let width = glyph.width + self.font.character_spacing;
        Size::new(width.next_multiple_of(x), glyph.height.next_multiple_of(y))
    }

    fn expected(&self, lines: &[impl AsRef<str>]) -> Reference<Color<P>> {
        let mut reference =
            Reference::new(&self.sim, self.console.rotation(), self.console.mirror());
        reference.clear(self.colors.1).unwrap();
        let style = MonoTextStyle::new(self.font, self.colors.0);
        for (y, line) in (0..).zip(lines) {
            for (x, character) in (0..).zip(line.as_ref().chars()) {
                let corner = Point::zero() + self.pitch().component_mul(Size::new(x, y));
                Text::with_baseline(&character.to_string(), corner, style, Baseline::Top)
                    .draw(&mut reference)
                    .unwrap();
            }
        }
        reference
    }

    #[track_caller]
    fn assert_shows(&self, lines: &[impl AsRef<str>]) {
        self.expected(lines).assert_shown_cleanly(&self.sim);
    }
}

fn mono() -> Terminal<panel::Ssd1306_128x64> {
    Terminal::new(panel::Ssd1306_128x64, UPRIGHT, &iso_8859_1::FONT_6X10)
}

fn letters(seed: usize, count: usize) -> String {
    let letter = |index: usize| char::from(b'!' + ((seed * 7 + index * 5) % 94) as u8);
    (0..count).map(letter).collect()
}

const SPACED: MonoFont<'static> = MonoFont {
    character_spacing: 2,
    ..FONT_5X7
};

#[test]
fn text_wraps_and_scrolls_in_any_font_and_rotation() {
    fn check<P: OnSpi>(panel: P) {
        let fonts = [&FONT_5X7, &FONT_7X13, &FONT_10X20, &SPACED];
        for (turn, rotation) in ROTATIONS.into_iter().enumerate() {
            for (index, font) in fonts.into_iter().enumerate() {
                let mirror = MIRRORS[(turn + index) % 3];
                let mut terminal = Terminal::new(panel, (rotation, mirror), font);
                let fitting = terminal.console.size().component_div(terminal.pitch());
                let grid = fitting.component_max(Size::new(1, 1));
                assert_eq!(terminal.console.text_size(), grid);
                let (columns, lines) = (grid.width as usize, grid.height as usize);

                let scrolls = terminal.sim.glass().chip().moves_rows(rotation);
                let (mut screen, mut printed) = (vec![String::new(); lines], 0);
                for step in 0.. {
                    // Short, exactly full, wrapping and empty lines.
                    let text = letters(step, [3, columns, columns + 2, 0, 1][step % 5]);
                    if printed > 0 {
                        terminal.console.print("\n").unwrap();
                    }
                    terminal.console.print(&text).unwrap();
                    for start in (0..text.len().max(1)).step_by(columns) {
                        if printed >= lines && scrolls {
                            screen.rotate_left(1);
                        }
                        let line = match scrolls {
                            true => printed.min(lines - 1),
                            false => printed % lines,
                        };
                        screen[line] = text.chars().skip(start).take(columns).collect();
                        printed += 1;
                    }
                    let is_last = printed > lines + 6 && !text.is_empty();
                    if step == 2 || is_last {
                        terminal.assert_shows(&screen);
                    }
                    if is_last {
                        break;
                    }
                }
            }
        }
    }
    for_each_distinct_chip!(check);
    for_panels!(check: Ssd1306_96x16, Ssd1306_72x40, Ssd1309_128x56, Ssd1351_128x36);
}

#[test]
fn carriage_returns_overwrite_and_tabs_go_to_every_fourth_column() {
    let mut terminal = mono();
    terminal
        .console
        .print("12345\rab\r\n\ta\tbcde\tf\n")
        .unwrap();
    terminal.console.print("\t\t\t\t\t\t\tg").unwrap();
    terminal.assert_shows(&["ab345", "    a   bcde    f", "", "    g"]);
    assert_eq!(terminal.console.cursor(), (5, 3));
}

#[test]
fn a_character_that_the_font_lacks_takes_one_column_as_its_replacement() {
    let mut terminal = mono();
    terminal.console.print("é€\u{1F600}\0\u{1B}ü").unwrap();
    terminal.assert_shows(&["é????ü"]);
}

#[test]
fn the_last_line_stays_until_more_text_needs_its_place() {
    let mut terminal = mono();
    terminal.console.print("1\n2\n3\n4\n").unwrap();
    terminal.assert_shows(&["1", "2", "3", "4"]);
    terminal.console.print("5").unwrap();
    terminal.assert_shows(&["2", "3", "4", "5"]);
}

#[test]
fn colours_the_cursor_and_clear_work_after_scrolling() {
    fn check<P: OnSpi>(panel: P) {
        let mut terminal = Terminal::new(panel, UPRIGHT, &FONT_6X10);
        terminal.console.print(&"line\n".repeat(19)).unwrap();
        terminal.colors = (Shade::from_bits(0x08_1A0C), Shade::from_bits(0x10_0203));
        let console = &mut terminal.console;
        console.set_colors(terminal.colors.0, terminal.colors.1);
        console.clear().unwrap();
        console.print("a").unwrap();
        console.set_cursor(3, 2).unwrap();
        let grid = console.text_size();
        for (column, line) in [(grid.width, 0), (0, grid.height), (u32::MAX, u32::MAX)] {
            let refused = console.set_cursor(column, line);
            assert!(matches!(refused, Err(Refusal::OutOfRange { .. })));
        }
        console.print("b").unwrap();
        terminal.assert_shows(&["a", "", "   b"]);

        terminal.console.set_rotation(Rotation::Deg90).unwrap();
        terminal.console.print("c").unwrap();
        terminal.assert_shows(&["c"]);
        terminal.console.init(&mut terminal.sim.delay()).unwrap();
        terminal.console.print("d").unwrap();
        terminal.assert_shows(&["d"]);
    }
    for_each_distinct_chip!(check);
}

#[test]
fn formatting_works_through_the_trait_and_keeps_the_error_without_it() {
    fn log(target: &mut dyn std::fmt::Write) -> std::fmt::Result {
        writeln!(target, "{:>5} mV", 3300)
    }
    let mut terminal = mono();
    log(&mut terminal.console).unwrap();
    write!(terminal.console, "{:04X}", 0xBE).unwrap();
    terminal.assert_shows(&[" 3300 mV", "00BE"]);

    let fault = ssd13xx_sim::Error::Overrun;
    for count in [1, 200] {
        terminal.sim.fail_write(0, 0, fault);
        let failure = write!(terminal.console, "{}", letters(0, count));
        assert_eq!(failure, Err(Error::Bus(bus::SpiError::Spi(fault))));
    }
    terminal.sim.fail_write(0, 0, fault);
    assert_eq!(log(&mut terminal.console), Err(std::fmt::Error));
}

#[test]
fn printing_is_refused_before_init_and_asleep_and_moves_nothing() {
    let sim = Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
    let mut console = Display::new(spi(&sim), panel::Ssd1306_128x64).console(&FONT_5X8);
    assert_eq!(
        refusal(&sim, || console.print("a\n")),
        Refusal::NotInitialized
    );
    console.init(&mut sim.delay()).unwrap();
    console.print("ab").unwrap();
    console.sleep(&mut sim.delay()).unwrap();
    assert_eq!(refusal(&sim, || writeln!(console, "c")), Refusal::Asleep);
    assert_eq!(refusal(&sim, || console.clear()), Refusal::Asleep);
    assert_eq!(console.cursor(), (2, 0));
}

#[test]
fn a_failure_at_any_write_leaves_no_broken_character_and_loses_no_line() {
    fn check<P: OnSpi>(panel: P) {
        at_every_write(|arm| {
            let mut terminal = Terminal::new(panel, UPRIGHT, &FONT_10X20);
            let lines = terminal.console.text_size().height as usize;
            terminal.console.print(&"old\n".repeat(lines)).unwrap();
            arm(&terminal.sim);
            let failed = terminal.console.print("#####").is_err();
            terminal.sim.clear_faults();
            let printed = terminal.console.cursor().0 as usize;
            terminal.console.print("\n").unwrap();
            let mut screen = vec!["old"; lines - 1];
            screen.push(&"#####"[..printed]);
            terminal.expected(&screen).assert_shown(&terminal.sim);
            failed
        });
    }
    for_panels!(check: Ssd1306_128x64, Sh1106_128x64, Ssd1322_256x64, Ssd1327_96x96, Ssd1351_96x96);
}

#[test]
fn a_log_line_costs_at_most_a_quarter_of_a_frame() {
    fn check<P: OnSpi>(panel: P) {
        let mut terminal = Terminal::new(panel, UPRIGHT, &FONT_5X8);
        terminal.sim.reset_traffic();
        terminal.console.clear().unwrap();
        let frame_bytes = terminal.sim.traffic().ram_bytes;
        let columns = terminal.console.text_size().width as usize;
        for line in 0..40 {
            terminal.sim.reset_traffic();
            writeln!(terminal.console, "{line:3} {}", letters(line, columns - 4)).unwrap();
            let cost = terminal.sim.traffic().wire_cost;
            assert!(cost * 4 <= frame_bytes, "{cost} of {frame_bytes}");
        }
    }
    for_each_distinct_chip!(check);
}

#[test]
#[cfg(feature = "async")]
fn the_async_console_sends_the_same_even_after_a_dropped_future() {
    use crate::support::run_or_drop;

    fn check<P: OnSpi>(panel: P) {
        for rotation in ROTATIONS {
            let sims = [(); 2].map(|()| P::sim());
            let font = &iso_8859_1::FONT_7X13;
            let blocking = Display::new(spi(&sims[0]), panel);
            let mut blocking = blocking.with_rotation(rotation).console(font);
            let asynch = ssd13xx::asynch::Display::new(spi(&sims[1]), panel);
            let mut asynch = asynch.with_rotation(rotation).console(font);
            blocking.init(&mut sims[0].delay()).unwrap();
            run_or_drop(asynch.init(&mut sims[1].delay()))
                .unwrap()
                .unwrap();
            for line in 0..14 {
                // Its wide characters straddle the places where formatted text is cut.
                let text = letters(line, line) + &"é€".repeat(2 * line);
                if line % 4 == 3 {
                    sims.iter().for_each(|sim| sim.stall_write(line / 4, 1));
                }
                let result = writeln!(blocking, "{line}\t{text}");
                let twin = run_or_drop(writeln!(asynch, "{line}\t{text}"));
                assert_eq!(twin, result.is_ok().then_some(Ok(())));
            }
            blocking.clear().unwrap();
            run_or_drop(asynch.clear()).unwrap().unwrap();
            assert!(sims[0].words() == sims[1].words());
        }
    }
    for_each_distinct_chip!(check);
}
