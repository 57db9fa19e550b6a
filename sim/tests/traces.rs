//! Recording, reading and replaying traces, and the command line.

mod common;

use std::{fs, path::Path, process::Command, time::Duration};

use common::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c, spi::SpiDevice};
use ssd13xx_sim::{
    Chip, ComWiring, Error, Glass, Panel, Picture, Sim, Supply, Switch, Trace, Violation,
};

const ALL_ON: &str = "# café\npanel ssd1306-64x32\ni2c 3c 00 8d 14 a5\ncmd af\n";

fn assert_replays(sim: &Sim) {
    let trace = sim.trace().unwrap();
    let text = trace.to_string();
    assert_eq!(text.parse(), Ok(trace.clone()));
    let replayed = trace.replay();
    assert_eq!(
        (replayed.state(), replayed.picture()),
        (sim.state(), sim.picture()),
        "{text}"
    );
    assert_eq!((replayed.words(), replayed.now()), (sim.words(), sim.now()));
    assert_eq!(replayed.violations(), sim.violations());
}

#[test]
fn a_recording_keeps_glass_pins_waits_and_broken_writes() {
    let glass = Glass::new(Chip::Ssd1306, 88, 48)
        .with_first_seg(20)
        .with_com_wiring(ComWiring::SequentialSwapped);
    let sim = Sim::new(
        glass
            .with_supply(Supply::External)
            .with_switch(Switch::PinActiveLow),
    );
    sim.record_trace();
    sim.set_i2c_address(0x3D);
    sim.scramble(5);
    sim.reset().set_low().unwrap();
    sim.reset().set_high().unwrap();
    sim.supply().set_low().unwrap();
    sim.delay().delay_ms(100);
    sim.fail_write(0, 2, Error::NackData);
    sim.i2c().write(0x3D, &[0x40, 1, 2]).unwrap_err();
    sim.i2c()
        .write(0x3D, &bytes("00 AF 26 00 00 07 07 00 FF 2F"))
        .unwrap();
    sim.run_frames(7);
    assert!(sim.state().lit);
    assert_replays(&sim);
}

#[test]
fn a_recording_keeps_pixels_of_two_segments() {
    let sim = powered(Glass::new(Chip::Ssd1322, 100, 64).with_segs_per_pixel(2));
    sim.record_trace();
    send(&sim, "5C FF F0; AF");
    assert_replays(&sim);
}

#[test]
fn spi_recordings_replay() {
    let sim = powered(Panel::Ssd1351_128x96);
    sim.record_trace();
    send(&sim, "A0 74; 5C F8 00; AF");
    assert_replays(&sim);
    sim.spi_3wire().write(&[0x05Cu16, 0x107, 0x1E0]).unwrap();
    assert_replays(&sim);
}

#[test]
fn a_recording_keeps_the_time_between_drawing_commands() {
    // The line takes 48 us, and a byte at the slowest clock takes longer.
    for (panel, hz, pause, is_busy) in [
        (Panel::Ssd1331_96x64, 6_000_000, 50, false),
        (Panel::Ssd1331_96x64, 6_000_000, 45, true),
        (Panel::Ssd1331_96x64, 125_000, 0, false),
        (Panel::Ssd1353_160x128, 4_000_000, 50, false),
        (Panel::Ssd1353_160x128, 4_000_000, 40, true),
    ] {
        let sim = powered(panel);
        sim.record_trace();
        sim.set_clock_hz(hz);
        for _ in 0..2 {
            send(&sim, "21 00 00 5F 3F 3E 00 00");
            sim.delay().delay_us(pause);
        }
        let busy = Vec::from_iter(is_busy.then_some(Violation::AcceleratorBusy));
        assert_eq!(sim.violations(), busy, "{panel} {pause}");
        assert_replays(&sim);
    }
}

#[test]
fn a_recording_keeps_plugging_and_silent_faults() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    sim.hold_reset(Duration::from_millis(280));
    sim.record_trace();
    send(&sim, "A7");
    sim.unplug();
    send(&sim, "A5");
    sim.plug_in();
    sim.delay().delay_ms(280);
    sim.double_byte(5);
    sim.i2c().write(0x3C, &bytes("00 8D 14 AF")).unwrap();
    sim.i2c().write(0x3C, &bytes("40 01 02")).unwrap();
    sim.stray_data(3);
    assert!(sim.state().lit);
    assert_replays(&sim);
}

#[test]
fn traces_open_however_they_were_saved() {
    let expected: Trace = ALL_ON.parse().unwrap();
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{FEFF}{ALL_ON}");
    let files: [Vec<u8>; 9] = [
        ALL_ON.replace("cmd", "\x1b[0;32mcmd\x1b[0m").into(),
        ALL_ON.replace('\n', "\r\n\r\n").into(),
        ALL_ON.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(ALL_ON, u16::to_le_bytes),
        marked.into(),
        ALL_ON.chars().map(|latin1| latin1 as u8).collect(),
        "PANEL SSD1306_64X32\n I2C 0x3C: 0X00,8Dh,\t14;A5, // on\ncmd\u{A0}AF".into(),
    ];
    for file in files {
        assert_eq!(Trace::from_bytes(&file), Ok(expected.clone()));
    }
}

#[test]
fn a_bad_trace_names_its_line_and_cause() {
    for (line, cause) in [
        ("cmd 1af", "wider than 8 bits"),
        ("cmd 00af", "wider than 8 bits"),
        ("data +1", "not a hexadecimal"),
        ("dta 00", "not one of panel"),
        ("wait 100", "needs a unit"),
        ("wait 1,5ms", "wait 100ms"),
        ("wait 99999999999999s", "too long"),
        ("i2c 78 00 af", "7-bit address"),
        ("bus 8080-12", "8080-16"),
        ("supply high", "no supply pin"),
        ("panel ssd1306-128x65", "ssd1306-128x64"),
        ("panel ssd1306-128x32", "one panel"),
        ("glass ssd1306 129x64", "cannot drive"),
    ] {
        let error = format!("panel ssd1306-128x64\r\n\r\n{line}")
            .parse::<Trace>()
            .unwrap_err();
        assert!(
            error.line() == 3 && error.to_string().contains(cause),
            "{line}: {error}"
        );
    }
    for text in ["", "cmd af"] {
        assert!(
            text.parse::<Trace>()
                .unwrap_err()
                .to_string()
                .contains("name its panel")
        );
    }
}

#[test]
fn two_displays_on_one_bus_need_a_choice() {
    let text = "panel ssd1306-128x64\ni2c 48 01\ni2c 3c 00 81 01\ni2c 3d 00 81 02\n";
    assert_eq!(text.parse::<Trace>().unwrap_err().line(), 4);
    let sim = format!("{text}address 3d")
        .parse::<Trace>()
        .unwrap()
        .replay();
    assert_eq!(sim.state().contrast, [2; 3]);
}

#[test]
fn waits_are_checked_only_in_a_trace_that_has_some() {
    let violations = |body| {
        format!("panel ssd1351-128x128\n{body}")
            .parse::<Trace>()
            .unwrap()
            .replay()
            .violations()
    };
    assert_eq!(violations("cmd ae"), []);
    let early = Violation::CommandTooEarly {
        opcode: 0xAE,
        wait: Duration::from_millis(300),
    };
    assert_eq!(violations("wait 10 ms\ncmd ae"), [early]);
}

#[test]
fn arbitrary_traffic_replays_to_the_same_picture() {
    let mut state = 1u32;
    let mut random = move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state >> 12
    };
    for &panel in Panel::ALL {
        let opcodes = Glass::from(panel).chip().opcodes();
        for (bus, limit) in [
            ("spi", 1 << 8),
            ("8080-9", 1 << 9),
            ("6800-16", 1 << 16),
            ("8080-18", 1 << 18),
        ] {
            let mut text = format!("panel {panel}\nbus {bus}\n");
            for _ in 0..600 {
                let opcode = opcodes[random() as usize % opcodes.len()];
                let words: String = (0..opcode.arguments + random() as usize % 4)
                    .map(|_| format!(" {:x}", random() % limit))
                    .collect();
                text += &match random() % 100 {
                    0 => format!("scramble {}\n", random()),
                    1..=4 => "reset low\nreset high\n".to_owned(),
                    5..=9 => format!("wait {}us\nread data {}\n", random(), random() % 5),
                    10..=49 => format!("cmd {:x}{words}\n", opcode.code),
                    _ => format!("cmd {:x}\ndata{words}\n", opcode.code),
                };
            }
            let trace: Trace = (text + "cmd af").parse().unwrap();
            let again: Trace = trace.to_string().parse().unwrap();
            assert_eq!(trace.replay().picture(), again.replay().picture());
        }
    }
}

#[test]
#[cfg_attr(
    not(all(feature = "capture", feature = "gif")),
    ignore = "needs the command"
)]
fn the_command_line_saves_and_checks_pictures() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command-line");
    fs::create_dir_all(&folder).unwrap();
    let run = |trace: &str, arguments: &[&str]| {
        fs::write(folder.join("in.trace"), trace).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_ssd13xx-sim"));
        let output = command
            .current_dir(&folder)
            .args(["replay", "in.trace"])
            .args(arguments)
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        )
    };
    assert_eq!(run(ALL_ON, &["--out", "on.png"]), (0, String::new()));
    assert_eq!(
        Picture::load_png(folder.join("on.png")).unwrap(),
        Picture::from_fn(64, 32, |_, _| WHITE)
    );
    for (extra, expect, status, message) in [
        ("cmd db 40", "on.png", 0, "violation: 0xDB"),
        ("cmd ae", "on.png", 1, "2048 of 2048 pixels differ"),
        ("cmd zz", "on.png", 2, "in.trace: line 5"),
        ("", "in.trace", 2, "in.trace: not a usable PNG"),
    ] {
        let (code, output) = run(&format!("{ALL_ON}{extra}"), &["--expect", expect]);
        assert!(
            code == status && output.contains(message),
            "{extra}: {code} {output}"
        );
    }
}
