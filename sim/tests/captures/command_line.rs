//! The flags of `replay` that are about captures.

use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
};

use ssd13xx_sim::Picture;

use crate::{Wire, assert_has, common::command, export::Wave};

#[test]
fn the_command_replays_a_capture() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("captures");
    fs::create_dir_all(&folder).unwrap();
    let sim = Wire::Spi.module();
    Wire::Spi.start(&sim);
    let first = sim.picture();
    Wire::Spi.commands(&sim, "DB 40");
    Wire::Spi.draw(&sim, 2);
    let wave = Wave::of(&sim).probe(&[("SCLK", "D0"), ("SDIN", "D1"), ("DC", "D2"), ("CS", "D3")]);
    // The content tells the format, whatever the name.
    fs::write(folder.join("in.sr"), wave.vcd()).unwrap();
    fs::write(folder.join("in.txt"), wave.sr()).unwrap();
    let run = |file: &str, flags: &str| {
        let output = Command::new(env!("CARGO_BIN_EXE_ssd13xx-sim"))
            .current_dir(&folder)
            .args([
                "replay",
                file,
                "--panel",
                "ssd1306-96x16",
                "--out",
                "out.png",
            ])
            .args(["--pins", "clk=0,mosi=1,dc=2,cs=3"])
            .args(flags.split_whitespace())
            .stdin(Stdio::from(fs::File::open(folder.join("in.txt")).unwrap()))
            .output()
            .unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        (output.status.code().unwrap(), text)
    };
    let saved = || Picture::load_png(folder.join("out.png")).unwrap();

    for file in ["in.sr", "in.txt", "-"] {
        let (status, text) = run(file, "--commands");
        assert_eq!((status, saved()), (0, sim.picture()), "{text}");
        assert!(text.starts_with("bus: SPI, with clk=D0,mosi=D1,dc=D2,cs=D3\n"));
        assert_has(&text, " s  A8 0F (multiplex ratio)\n");
        assert_has(
            &text,
            "Nothing harms the picture or the panel. These are harmless:\nviolation: 0xDB",
        );
    }
    for flags in ["--until 80ms", "--until 0.03s --lit"] {
        assert_eq!(
            (run("in.sr", flags).0, saved()),
            (0, first.clone()),
            "{flags}"
        );
    }

    assert_eq!(run("in.sr", "--gif out.gif --windows").0, 0);
    let gif = gif::Decoder::new(fs::File::open(folder.join("out.gif")).unwrap()).unwrap();
    // Dark, written while dark, lit, and the second frame.
    assert_eq!((gif.width(), gif.into_iter().count()), (288, 4));

    for (flags, cause) in [
        ("--until 5", "a time with its unit"),
        ("--until -1s", "a time with its unit"),
        ("--rate 0Hz", "a rate with its unit"),
        ("--address 100", "7-bit address"),
        ("--panel ssd1306", "use one of ssd1306-128x64"),
        ("--windows", "needs --gif"),
        ("--gif missing/out.gif", "missing/out.gif"),
    ] {
        let (status, text) = run("in.sr", flags);
        assert_eq!(status, 2, "{flags}");
        assert_has(&text, cause);
    }
}

#[test]
fn the_report_opens_with_the_cause_and_fits_one_screen() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("one-screen.vcd");
    let run = |wave: &Wave, flags: &[&str]| {
        fs::write(&path, wave.vcd()).unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_ssd13xx-sim"))
            .args(["replay", "--panel", "ssd1306-96x16"])
            .arg(&path)
            .args(flags)
            .output()
            .unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap()
    };
    let rows = |text: &str| {
        text.lines()
            .map(|line| line.len().div_ceil(80))
            .sum::<usize>()
    };

    let inverted = Wire::Spi.session().0.inverted("DC");
    let text = run(&inverted, &[]);
    assert_has(
        text.lines().nth(1).unwrap(),
        "likeliest cause: D/C is inverted",
    );
    assert_eq!(text.lines().count(), 3, "{text}");
    assert!(rows(&run(&inverted, &["--all"])) > 24);

    let sim = Wire::Spi.module();
    Wire::Spi.start(&sim);
    command(&sim, &Vec::from_iter(0xE4..=0xFF));
    let text = run(&Wave::of(&sim), &[]);
    assert_has(&text, "These can spoil the picture:\nviolation: ");
    assert_has(&text, "--all lists them");
    assert!((20..24).contains(&rows(&text)), "{text}");

    let sim = Wire::Spi.module();
    Wire::Spi.commands(&sim, "AE D5 80 A8 0F DB 40");
    let text = run(&Wave::of(&sim), &[]);
    assert_has(text.lines().nth(1).unwrap(), "no 0xAF");
    assert!(!text.contains("Nothing harms"), "{text}");
}
