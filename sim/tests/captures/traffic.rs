//! What real buses carry besides clean writes to the display.

use std::time::Duration;

use embedded_hal::{digital::OutputPin, i2c::I2c, spi::SpiDevice};
use ssd13xx_sim::{Panel, Timing, Violation};

use crate::{
    INIT, WINDOW, Wire, assert_has, assert_refused, assert_shows, cause_of,
    common::{bytes, powered},
    export::Wave,
    frame, options, remarks, replay, write,
};

const MS: u64 = 1_000_000;

#[test]
fn a_scan_and_other_devices_are_left_out() {
    let sim = Wire::I2c.module();
    for address in 0..0x80 {
        sim.set_i2c_address(if address == 0x3D { 0x3D } else { 0x3C });
        let answer = sim.i2c().write(address, &[]);
        assert_eq!(answer.is_ok(), matches!(address, 0x3C | 0x3D));
    }
    Wire::I2c.start(&sim);
    let picture = sim.picture();
    sim.set_i2c_address(0x1E);
    sim.i2c()
        .write_read(0x1E, &[0x00, 0xAE], &mut [0; 2])
        .unwrap();
    let wave = Wave::of(&sim);
    for file in [wave.vcd(), wave.i2c_table(), wave.i2c_annotations()] {
        assert_has(
            &remarks(&assert_shows(file, "", &picture)),
            "writes to 0x1E are left out",
        );
    }
}

#[test]
fn with_two_displays_the_address_chooses() {
    let sim = Wire::I2c.module();
    Wire::I2c.start(&sim);
    sim.set_i2c_address(0x3D);
    sim.i2c().write(0x3D, &[0x00, 0xA5]).unwrap();
    let file = Wave::of(&sim).vcd();
    assert_refused(&file, "", "--address 3d");
    let mut options = options("");
    options.address = Some(0x3D);
    assert_eq!(replay(&file, &options).sim.commands().len(), 1);
}

#[test]
fn a_display_that_does_not_answer_is_explained() {
    for (address, cause) in [
        (0x3D, "Nothing answered at 0x3D"),
        (0x78, "8-bit form of 0x3C"),
        (0x27, "The firmware writes to 0x27, and nothing answers"),
    ] {
        let sim = Wire::I2c.module();
        sim.i2c().write(address, &[0x00, 0xAF]).unwrap_err();
        assert_refused(Wave::of(&sim).vcd(), "", cause);
    }
    let (wave, picture) = Wire::I2c.session();
    let deaf = replay(
        wave.i2c_annotations().replace(": ACK", ": NACK"),
        &options(""),
    );
    assert_eq!(deaf.sim.picture(), picture);
    assert_has(&remarks(&deaf), "replayed as if the display had");

    let late = replay(
        wave.i2c_annotations().replacen(": ACK", ": NACK", 1),
        &options(""),
    );
    assert_has(&remarks(&late), "did not answer 1 of 6 writes");
}

#[test]
fn glitches_at_start_lose_no_write() {
    let (wave, picture) = Wire::I2c.session();
    let (scl, sda) = (wave.mask("SCL"), wave.mask("SDA"));
    // Before, with and after the fall of SDA; and too short for the chip to see.
    for (early, length) in [(600, 300), (250, 500), (0, 500), (-250, 300), (-3000, 20)] {
        let mut glitched = wave.clone();
        for start in wave.edges(scl | sda, scl | sda, scl) {
            glitched.glitch("SCL", start.saturating_add_signed(-early), length);
        }
        println!("{early} ns early");
        // The first START has no STOP before it to prove that the bus is idle.
        let first_write = wave.edges(scl | sda, scl, scl | sda)[0];
        if early == 250 {
            glitched.changes.retain(|&(time, _)| time > first_write);
            glitched
                .changes
                .splice(..0, wave.cut(0, first_write).changes);
        }
        assert_shows(glitched.vcd(), "", &picture);
    }
}

#[test]
fn a_false_clock_inside_a_write_gets_a_warning() {
    let (mut wave, _) = Wire::I2c.session();
    let scl = wave.mask("SCL");
    wave.glitch("SCL", wave.edges(scl, 0, scl)[500] + 300, 300);
    assert_has(
        &remarks(&replay(wave.vcd(), &options(""))),
        "end inside a byte: 1",
    );
}

#[test]
fn a_start_that_is_shorter_than_a_sample_keeps_its_first_bit() {
    let (mut wave, picture) = Wire::I2c.session();
    let (scl, sda) = (wave.mask("SCL"), wave.mask("SDA"));
    let starts = wave.edges(scl | sda, scl | sda, scl);
    wave.changes.retain(|(time, _)| !starts.contains(time));
    assert_shows(wave.vcd(), "", &picture);
}

#[test]
fn spi_modes_0_and_3_are_read_and_the_others_get_a_warning() {
    let (wave, picture) = Wire::Spi.session();
    let three = wave.in_mode_3();
    assert_shows(three.vcd(), "", &picture);
    assert_shows(three.vcd(), "cs=none", &picture);
    let unnamed = three.probe(&[("SCLK", "D0"), ("SDIN", "D1"), ("DC", "D2"), ("CS", "D3")]);
    assert_refused(unnamed.vcd(), "", "--pins");

    assert_has(
        &remarks(&replay(wave.inverted("SCLK").vcd(), &options(""))),
        "needs SPI mode 0 or 3",
    );
}

#[test]
fn stray_spi_clocks_shift_nothing() {
    let (mut wave, picture) = Wire::Spi.session();
    wave.glitch("SCLK", 10_000, 500);
    assert_shows(wave.vcd(), "", &picture);
    assert_shows(wave.vcd(), "cs=none", &picture);
    wave.glitch("SCLK", 80 * MS, 500);
    assert_shows(wave.vcd(), "", &picture);
    let without_cs = replay(wave.vcd(), &options("cs=none"));
    assert_eq!(without_cs.sim.picture(), picture);
    assert_has(
        &remarks(&without_cs),
        "unfinished SPI bytes are left out: 1",
    );
}

#[test]
fn a_pause_inside_a_bit_banged_byte_is_no_boundary() {
    let (mut wave, picture) = Wire::Spi.session();
    let clock = wave.mask("SCLK");
    for &pause in wave.edges(clock, 0, clock).iter().skip(3).step_by(37).rev() {
        let later = wave.changes.iter_mut().filter(|(time, _)| *time > pause);
        later.for_each(|(time, _)| *time += 20_000);
    }
    assert_shows(wave.vcd(), "cs=none", &picture);
}

#[test]
fn dc_that_changes_inside_a_byte_is_reported() {
    let (mut wave, picture) = Wire::Spi.session();
    let dc = wave.mask("DC");
    for rise in wave.edges(dc, 0, dc) {
        wave.glitch("DC", rise - 4_000, 4_000);
    }
    let early = replay(wave.vcd(), &options(""));
    assert_ne!(early.sim.picture(), picture);
    assert_has(&remarks(&early), "change of D/C inside them: 2");
}

#[test]
fn three_wire_spi_is_told_by_its_nine_bit_words() {
    let sim = Wire::Spi.module();
    let mut spi = sim.spi_3wire();
    for (dc, bytes) in [
        (0, bytes(INIT)),
        (0, bytes(WINDOW)),
        (0x100, frame(1)),
        (0, vec![0xAF]),
    ] {
        let words: Vec<u16> = bytes.into_iter().map(|byte| dc | u16::from(byte)).collect();
        spi.write(&words).unwrap();
    }
    let file = Wave::of(&sim).vcd();
    assert_has(&remarks(&assert_shows(&file, "", &sim.picture())), "3-wire");
    assert_shows(&file, "dc=none,cs=none", &sim.picture());
}

#[test]
fn a_capture_may_start_anywhere() {
    for (wire, pins) in [(Wire::I2c, ""), (Wire::Spi, ""), (Wire::Spi, "cs=none")] {
        let sim = wire.module();
        wire.start(&sim);
        sim.record_vcd();
        wire.draw(&sim, 2);
        wire.draw(&sim, 3);
        let wave = Wave::of(&sim);
        let times = wave.changes.iter().map(|&(time, _)| time);
        let first_frame = times.take_while(|&time| time < 40 * MS).enumerate();
        // Every place in the window's commands, and some among the pixels.
        for (_, start) in first_frame.filter(|(index, _)| *index < 200 || index % 97 == 0) {
            println!("{wire:?} {pins} from {start} ns");
            let replay = assert_shows(wave.cut(start, u64::MAX).vcd(), pins, &sim.picture());
            assert_has(&remarks(&replay), "taken to be lit and upright");
        }
    }
}

#[test]
fn a_file_that_ends_inside_a_write_keeps_its_whole_bytes() {
    for wire in [Wire::I2c, Wire::Spi] {
        let (wave, _) = wire.session();
        let end = wave.changes[wave.changes.len() - 1000].0;
        let text = wave.cut(0, end).saleae_csv();
        let cut = replay(&text[..text.len() - 9], &options(""));
        assert_has(&remarks(&cut), "may be unfinished");
        assert_has(&remarks(&cut), "the last line is cut off");

        let count = cut.sim.traffic().ram_bytes - 192;
        assert!((120..170).contains(&count), "{count}");
        let sim = wire.module();
        wire.start(&sim);
        write(&sim, 0x40, &frame(2)[..count]);
        assert_eq!(cut.sim.picture(), sim.picture());
    }
}

#[test]
fn a_later_init_tells_how_the_panel_was_set_up() {
    let sim = Wire::I2c.module();
    Wire::I2c.draw(&sim, 1);
    // No re-map, so the picture is upside down.
    Wire::I2c.commands(&sim, "AE D5 80 A8 0F DA 02 8D 14 20 00");
    Wire::I2c.commands(&sim, "21 20 7F 22 00 01");
    write(&sim, 0x40, &frame(2));
    Wire::I2c.commands(&sim, "AF");
    let replay = replay(Wave::of(&sim).vcd(), &options(""));
    assert_eq!(replay.sim.picture(), sim.picture());
    assert_has(&remarks(&replay), "starts before its init");
}

#[test]
fn a_faulty_init_leaves_the_panel_dark_and_says_why() {
    let good = Wire::I2c.module();
    Wire::I2c.start(&good);
    for (init, cause) in [
        (INIT.to_owned(), "no 0xAF (display on) is sent"),
        (INIT.to_owned() + " AF AE", "0xAE turned it off at 0.000"),
        (
            INIT.replace("8D 14", "") + " AF",
            "no 0x8D 0x14 turns its charge pump on",
        ),
    ] {
        let sim = Wire::I2c.module();
        Wire::I2c.commands(&sim, &init);
        Wire::I2c.draw(&sim, 1);
        let replay = replay(Wave::of(&sim).vcd(), &options(""));
        assert!(
            replay
                .sim
                .picture()
                .pixels()
                .iter()
                .all(|&pixel| pixel == [0; 3])
        );
        assert_eq!(replay.sim.picture_if_lit(), good.picture());
        assert_has(&cause_of(&replay), cause);
    }
}

#[test]
fn time_0_is_not_power_up_but_later_waits_count() {
    let sim = powered(Panel::Ssd1351_128x128);
    let (mut spi, mut reset) = (sim.spi(), sim.reset());
    sim.record_vcd();
    for pulse in [10, 1] {
        reset.set_low().unwrap();
        sim.advance(Duration::from_micros(pulse));
        reset.set_high().unwrap();
        spi.write(&[0xAE]).unwrap();
    }
    let mut options = options("");
    options.panel = Some(Panel::Ssd1351_128x128);
    let wave = Wave::of(&sim);
    // The second capture starts as the first pulse is about to end.
    for start in [0, 9_900] {
        let violations = replay(wave.cut(start, u64::MAX).vcd(), &options)
            .sim
            .violations();
        assert_eq!(violations, sim.violations());
        assert!(matches!(violations[..], [Violation::ResetTooShort { .. }]));
    }
}

#[test]
fn a_clock_above_the_rated_one_is_measured() {
    let sim = Wire::I2c.module();
    sim.set_clock_hz(1_000_000);
    Wire::I2c.start(&sim);
    let expected = Violation::Timing {
        timing: Timing::Cycle,
        actual: Duration::from_nanos(1000),
        minimum: Duration::from_nanos(2500),
    };
    assert_eq!(
        replay(Wave::of(&sim).vcd(), &options("")).sim.violations(),
        [expected]
    );
}

#[test]
fn reads_move_the_pointer_of_an_sh1106() {
    let sim = powered(Panel::Sh1106_128x64);
    let mut i2c = sim.i2c();
    sim.record_vcd();
    write(&sim, 0x00, &bytes("A8 3F A1 C8 B0 02 10"));
    i2c.write_read(0x3C, &[0x40], &mut [0; 4]).unwrap();
    i2c.write(0x3C, &bytes("C0 FF C0 81 80 AF")).unwrap();
    let mut options = options("");
    options.panel = Some(Panel::Sh1106_128x64);
    assert_eq!(
        replay(Wave::of(&sim).vcd(), &options).sim.picture(),
        sim.picture()
    );
}

#[test]
fn a_replay_stops_at_a_given_time() {
    let sim = Wire::I2c.module();
    sim.record_trace();
    Wire::I2c.start(&sim);
    let first = sim.picture();
    Wire::I2c.draw(&sim, 2);
    let trace = sim.trace().unwrap().to_string();
    // A trace counts from power-up, a second before the capture starts.
    for (file, start) in [(Wave::of(&sim).vcd(), 0), (trace, 1000)] {
        let at = |time: u64| {
            let mut options = options("");
            options.until = Some(Duration::from_millis(start + time));
            replay(&file, &options)
        };
        assert_has(&remarks(&at(30)), "off or unpowered at that time");
        assert_eq!(at(80).sim.picture(), first);
        assert_eq!(at(80).sim.now().as_millis(), u128::from(start) + 80);
        assert_eq!(at(900).sim.picture(), sim.picture());
        assert_has(&remarks(&at(900)), "ends at");
    }
}
