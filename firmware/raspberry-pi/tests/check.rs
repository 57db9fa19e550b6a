//! The check as a user runs it, on the emulator.

use std::{fs, path::Path, process::Command};

/// Returns the output of a run, as `Err` if it failed.
fn check(arguments: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_check"))
        .args(arguments.split_whitespace())
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    if output.status.success() {
        Ok(stdout)
    } else {
        Err(stdout + &String::from_utf8(output.stderr).unwrap())
    }
}

#[track_caller]
fn assert_fails_with(arguments: &str, message: &str) {
    let output = check(arguments).expect_err(arguments);
    assert!(output.contains(message), "{arguments}:\n{output}");
}

/// The report names a row as `section: "words"`.
fn assert_rows_exist(report: &str) {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/unconfirmed.md");
    let page = fs::read_to_string(page).unwrap();
    let cells = report
        .lines()
        .skip(4)
        .filter_map(|row| row.split('|').nth(3));
    let names = cells.flat_map(|cell| cell.split(';')).map(str::trim);
    let names: Vec<_> = names.filter(|name| !name.is_empty()).collect();
    assert!(!names.is_empty(), "{report}");
    for name in names {
        let (section, words) = name.split_once(": ").unwrap();
        let mut sections = page.split("\n## ");
        let section = sections.find(|text| text.lines().next() == Some(section));
        let is_there = section.is_some_and(|text| text.contains(words.trim_matches('"')));
        assert!(is_there, "docs/unconfirmed.md has no row {name}");
    }
}

#[test]
fn every_panel_passes_on_each_of_its_buses() {
    let list = check("--list").unwrap();
    assert!(list.contains("Ssd1306_128x64"), "{list}");
    for row in list.lines() {
        let (panel, buses) = row.split_once(' ').unwrap();
        for bus in buses.split_whitespace() {
            // Modules for SPI have a reset pin, and most for I2C have none.
            let reset = if bus == "spi" { "--reset 25" } else { "" };
            let folder = format!("check/{panel}-{bus}");
            let report = check(&format!("{panel} {bus} {reset} --emulate {folder}"))
                .unwrap_or_else(|output| panic!("{output}"));
            assert!(report.contains("| 11. Repair after stray commands | Yes |"));
            assert_rows_exist(&report);
            let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
            assert!(folder.join("01a.png").exists());
        }
    }
}

#[test]
fn the_probe_and_the_driver_use_the_address() {
    let report = check("sh1106_128x64 i2c --address 0x3D --emulate check/address").unwrap();
    assert!(report.contains("I2C at 0x3D"), "{report}");
    assert!(report.contains("| Probe | `Sh1106` |"), "{report}");
}

#[test]
fn a_wrong_picture_fails() {
    assert_fails_with(
        "Ssd1306_128x64 i2c --glass sh1106-128x64 --emulate check/wrong-glass",
        "| 1. Test card | **Failed**: 01a.png: the picture is wrong",
    );
}

#[test]
fn a_broken_rule_fails() {
    assert_fails_with(
        "Ssd1306_128x32 spi --hz 20000000 --emulate check/too-fast",
        "| 1. Test card | **Failed**: a datasheet rule is broken",
    );
}

#[test]
fn a_wrong_command_line_names_the_cause() {
    for (arguments, message) in [
        ("", "name a panel and a bus"),
        ("Ssd1307 spi", "there is no panel \"ssd1307\""),
        ("Oel9m1002 i2c", "Oel9m1002 has no I2C"),
        ("Gmd09601 uart", "the bus must be i2c or spi"),
        ("Gmd09601 i2c", "either --device or --emulate"),
        ("Gmd09601 i2c --device absent --emulate x", "either"),
        ("Gmd09601 i2c --address 0x78", "must be 0x3C or 0x3D"),
        ("Gmd09601 spi --device absent", "SPI needs --dc"),
        ("Gmd09601 spi --device absent --dc 24", "need --gpio"),
        ("Gmd09601 i2c --device absent", "absent: No such file"),
    ] {
        assert_fails_with(arguments, message);
    }
}
