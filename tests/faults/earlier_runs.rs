//! What an earlier run or the user's own commands leave in the controller.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::{
    Display, Scroll, ScrollDirection,
    chip::{
        Toggle,
        ssd1306::{Command, Fade},
    },
    panel,
};

use crate::support::{OnSpi, Shade, UPRIGHT, commands, draw_sample, showing, spi, started};

#[test]
fn attach_and_init_undo_an_earlier_runs_zoom_fade_and_scroll_area() {
    fn check<P: OnSpi<Chip = ssd13xx::chip::Ssd1306>>(panel: P) {
        for attaches in [true, false] {
            let (sim, mut earlier, reference) = showing(panel, UPRIGHT);
            let (delay, whole) = (&mut sim.delay(), sim.register(0xA3));
            let (fixed_rows, rows) = (0, 16);
            for command in [
                Command::Zoom(Toggle::On),
                Command::Fade(Fade::Blink(3)),
                Command::ScrollArea { fixed_rows, rows },
            ] {
                earlier.send(command, delay).unwrap();
            }

            let mut display = Display::new(spi(&sim), panel).buffered();
            match attaches {
                true => display.attach(delay).unwrap(),
                false => display.init(delay).unwrap(),
            }
            draw_sample(&mut display);
            display.flush().unwrap();
            assert_eq!(
                [0x23, 0xD6].map(|opcode| sim.register(opcode).unwrap()),
                [[0]; 2]
            );
            assert_eq!(sim.register(0xA3), whole);
            reference.assert_shown(&sim);
        }
    }
    for_panels!(check: Ssd1306_128x64, Ssd1306_128x32);
}

#[test]
fn attach_undoes_an_earlier_runs_diagonal_scroll() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut earlier, reference) = showing(panel, UPRIGHT);
        let (delay, whole) = (&mut sim.delay(), sim.register(0xA3));
        let area = crate::support::rectangle(0, 8, earlier.size().width, 16);
        let scroll = Scroll::new(ScrollDirection::UpRight).with_area(area);
        earlier.start_scroll(scroll, delay).unwrap();
        sim.run_frames(20);

        let mut display = Display::new(spi(&sim), panel).buffered();
        display.attach(delay).unwrap();
        draw_sample(&mut display);
        display.flush().unwrap();
        assert_eq!(sim.register(0xA3), whole);
        reference.assert_shown_cleanly(&sim);
    }
    for_panels!(check: Ssd1306_128x32, Ssd1309_128x64, Ssd1315_128x64, Ssd1353_160x128);
}

#[test]
fn scrolling_by_rows_never_takes_the_start_line_out_of_the_scroll_area() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut display, mut reference) = showing(panel, UPRIGHT);
        let delay = &mut sim.delay();
        display.send_raw(0xA3, &[0, 16], delay).unwrap();
        display.scroll_rows(40, Shade::from_bits(0));
        reference.scroll_rows(40, Shade::from_bits(0));
        display.flush().unwrap();
        assert!(sim.state().start_line < sim.register(0xA3).unwrap()[1]);
        reference.assert_shown_cleanly(&sim);
    }
    for_panels!(check: Ssd1306_128x64, Ssd1309_128x56, Ssd1315_128x64, Ssd1353_160x128);

    let (sim, mut direct, _) = started(panel::Ssd1306_128x64, UPRIGHT);
    direct.send_raw(0xA3, &[0, 16], &mut sim.delay()).unwrap();
    direct.scroll_rows(40, BinaryColor::Off).unwrap();
    assert_eq!(
        (sim.state().start_line, sim.register(0xA3)),
        (40, Some(vec![0, 64]))
    );
}

#[test]
fn attach_leaves_a_lit_sh_chips_pump_alone_and_no_call_ends_a_mode_that_it_did_not_begin() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, _, reference) = showing(panel, UPRIGHT);
        let mut display = Display::new(spi(&sim), panel).buffered();
        display.attach(&mut sim.delay()).unwrap();
        assert!(commands(&sim).iter().all(|command| command[0] != 0xAD));
        assert!(sim.traffic().delay_time.is_zero());

        draw_sample(&mut display);
        display.invalidate();
        display.flush().unwrap();
        for pair in commands(&sim).windows(2) {
            assert_eq!(pair[0] == [0xE0], pair[1] == [0xEE]);
        }
        reference.assert_shown_cleanly(&sim);
    }
    for_panels!(check: Sh1106_128x64, Sh1107_128x128);
}

#[test]
fn attach_lights_a_panel_that_an_earlier_run_put_to_sleep() {
    fn check<P: OnSpi>(panel: P) {
        let (sim, mut earlier, reference) = showing(panel, UPRIGHT);
        let runs_pump = sim.state().charge_pump;
        earlier.sleep(&mut sim.delay()).unwrap();
        assert!(!sim.state().lit && !sim.state().charge_pump);

        let mut display = Display::new(spi(&sim), panel).buffered();
        display.attach(&mut sim.delay()).unwrap();
        draw_sample(&mut display);
        display.flush().unwrap();
        assert!(sim.state().lit, "{:?}", P::GLASS);
        assert_eq!(sim.state().charge_pump, runs_pump);
        reference.assert_shown(&sim);
    }
    for_each_chip!(check);
}
