//! Each format, the ways in which people save it, and finding its channels.

use std::time::Duration;

use ssd13xx_sim::{
    DisplayMode,
    capture::{Pins, Replay},
};
use zip::CompressionMethod::Stored;

use crate::{
    Wire, assert_has, assert_refused, assert_shows,
    export::{texts, zip},
    options, remarks, replay,
};

#[test]
fn every_format_gives_the_picture_however_it_is_saved() {
    let ((i2c, picture), (spi, _)) = (Wire::I2c.session(), Wire::Spi.session());
    assert_shows(i2c.sr(), "", &picture);
    assert_shows(spi.sr(), "", &picture);
    for (format, text) in texts(&i2c, &spi) {
        let text = text.replace("\r\n", "\n");
        let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes);
        for (how, file) in [
            ("plain", text.clone().into_bytes()),
            ("with a BOM", format!("\u{FEFF}{text}").into()),
            ("UTF-16", [0xFF, 0xFE].into_iter().chain(utf16).collect()),
            ("Latin-1", text.chars().map(|c| c as u8).collect()),
            ("CRLF", text.replace('\n', " \r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("no last line end", text.trim_end().into()),
            ("fenced", format!("```text\n{text}\n\n```\n").into()),
        ] {
            println!("{format}, {how}");
            assert_shows(file, "", &picture);
        }
    }
}

#[test]
fn tables_may_have_been_through_a_spreadsheet() {
    let (wave, picture) = Wire::Spi.session();
    for text in [wave.saleae_csv(), wave.spi_table()] {
        let reversed = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
        for file in [
            text.replace(',', ";").replace('.', ","),
            text.replace(',', "\t"),
            text.replace(',', ", "),
            format!("My capture\n\n{}", text.replace('\n', ",note\n")),
            text.lines().map(reversed).collect::<String>() + ",,,\n",
        ] {
            assert_shows(file, "", &picture);
        }
    }
}

#[test]
fn formats_with_times_agree_on_them() {
    let (wave, _) = Wire::I2c.session();
    let mut options = options("");
    options.sample_rate = Some(4e6);
    let lit_at = |file: String| {
        let commands = replay(file, &options).sim.commands();
        commands
            .iter()
            .find(|command| command.opcode == 0xAF)
            .unwrap()
            .time
    };
    let expected = lit_at(wave.vcd());
    assert_eq!(expected.as_millis(), 55);
    for file in [
        wave.saleae_csv(),
        wave.sigrok_timed_csv(),
        wave.i2c_table(),
        wave.i2c_pulseview(),
    ] {
        assert!(lit_at(file).abs_diff(expected) < Duration::from_micros(25));
    }
    let padded = wave.sigrok_timed_csv().replace('\n', ",\"note\"\n");
    assert!(lit_at(padded).abs_diff(expected) < Duration::from_micros(1));
    let said = remarks(&replay(wave.saleae_csv(), &options));
    assert_has(&said, "0.001000 s before its time 0");
}

#[test]
fn a_simulator_may_add_vectors_scopes_and_undriven_lines() {
    let (wave, picture) = Wire::I2c.session();
    let extra = "$scope module top $end\n$var reg 8 bus data [7:0] $end\n$var wire 1 ! scl_in $end\n\
                 $upscope $end\n$enddefinitions $end\n$dumpvars x! bxx bus $end\n$comment 1! $end\n";
    let text = wave.vcd().replace("$enddefinitions $end\n", extra);
    assert_shows(
        text.replace(" 1\"", "\nb1010 bus\nz\"")
            .replace(" 0!", " b0 !"),
        "",
        &picture,
    );
}

#[test]
fn vhdl_has_weak_and_unknown_levels() {
    let (wave, picture) = Wire::I2c.session();
    let text = wave
        .vcd()
        .replace(" 1!", " H! W!")
        .replace(" 0\"", " L\" -\"");
    assert_shows(text.replace("#0 ", "#0 U! u\" "), "", &picture);
}

#[test]
fn a_simulation_may_have_any_number_of_wires_in_scopes() {
    let (wave, picture) = Wire::Spi.session();
    let others: String = (0..200)
        .map(|n| format!("$scope module u{n} $end $var reg 1 w{n} SCLK $end $upscope $end\n"))
        .collect();
    let inside = |scope: &str| {
        let open = format!("$scope module top $end\n{others}$scope module {scope} $end\n$var");
        wave.vcd().replacen("\n$var", &format!("\n{open}"), 1)
    };
    let bus = assert_shows(inside("oled"), "", &picture).bus.unwrap();
    assert_has(&bus, "clk=top.oled.SCLK,mosi=SDIN");
    let file = inside("panel");
    assert_refused(&file, "", "Some of the channels are");
    for clock in ["top.panel.SCLK", "panel.sclk", "200"] {
        let pins = format!("clk={clock},mosi=SDIN,dc=DC,cs=CS");
        assert_shows(&file, &pins, &picture);
    }
}

#[test]
fn logic_2_may_write_dates_and_cells_with_no_data() {
    let (wave, picture) = Wire::I2c.session();
    let wave = wave.probe(&[("SCL", "SCL"), ("SDA", "SDA")]);
    let lit_at = |file: String| assert_shows(file, "", &picture).sim.commands()[9].time;
    let expected = lit_at(wave.vcd());
    for (separator, zone) in [("T", "+01:00"), ("T", "-0500"), ("T", "Z"), (" ", "")] {
        let mut text = "Time [s],SCL,SDA\n".to_owned();
        // The year ends 10 ms into the capture.
        for &(time, levels) in &wave.changes {
            let (day, second, nanos) = match time.checked_sub(10_000_000) {
                Some(after) => ("2026-01-01", "00:00:00", after),
                None => ("2025-12-31", "23:59:59", 990_000_000 + time),
            };
            let (scl, sda) = (levels & 1, levels >> 1);
            text += &format!("{day}{separator}{second}.{nanos:09}{zone},{scl},{sda}\n");
        }
        text += &format!("2026-01-01{separator}00:00:01{zone},X,X\n");
        assert_eq!(lit_at(text), expected);
    }
}

#[test]
fn sigrok_cli_may_print_bits_and_transfers_too() {
    let (wave, picture) = Wire::Spi.session();
    let word = |(_, dc, byte)| {
        let words = format!("spi-1: {dc:02X}\nspi-1: {byte:02X}\n");
        format!(
            "{}{words}{words}spi-1: \nuart-1: 41\n",
            "spi-1: 1\n".repeat(16)
        )
    };
    assert_shows(
        wave.spi_words().into_iter().map(word).collect::<String>(),
        "",
        &picture,
    );
}

#[test]
fn annotations_may_have_8_bit_addresses_and_no_acknowledges() {
    let (wave, picture) = Wire::I2c.session();
    let text = wave
        .i2c_annotations()
        .replace("Address write: 3C", "Address write: 78");
    let kept: Vec<_> = text.lines().filter(|line| line.contains("write")).collect();
    assert_shows(kept.join("\n"), "", &picture);
}

#[test]
fn decoded_spi_needs_dc() {
    let (wave, _) = Wire::Spi.session();
    let bytes = wave.spi_words().into_iter();
    let mosi_only: String = bytes
        .map(|(_, _, byte)| format!("spi-1: {byte:02X}\n"))
        .collect();
    assert_refused(mosi_only, "", "miso=DC");
    let real_miso = wave.spi_table().replace(",0xFF\n", ",0x00\n");
    assert_refused(real_miso, "", "add D/C to the SPI analyser as MISO");
}

#[test]
fn channels_are_found_by_their_usual_names() {
    let (wave, picture) = Wire::Spi.session();
    for [clk, mosi, dc, cs] in [
        ["SCK", "DIN", "D/C", "CS#"],
        ["SCL", "SDA", "dc", "nCS"],
        ["D0", "D1", "D/C#", "OLED CS"],
        ["spi clock", "SPI1_MOSI", "A0", "SS"],
    ] {
        let probes = [("CS", cs), ("DC", dc), ("SDIN", mosi), ("SCLK", clk)];
        assert_shows(wave.probe(&probes).vcd(), "", &picture);
    }
}

#[test]
fn names_that_fit_twice_matter_only_on_the_bus_in_use() {
    let (spi, picture) = Wire::Spi.session();
    let with_selects = |own, other| {
        let probes = [
            ("SCLK", "SCK"),
            ("SDIN", "DIN"),
            ("DC", "DC"),
            ("RES", other),
            ("CS", own),
        ];
        spi.probe(&probes).vcd()
    };
    assert_shows(with_selects("OLED CS", "flash CS"), "", &picture);
    assert_refused(
        with_selects("CS a", "CS b"),
        "",
        "more than one channel may be cs",
    );
    let probes = [
        ("RES", "CS a"),
        ("SUPPLY", "CS b"),
        ("SCL", "SCL"),
        ("SDA", "SDA"),
    ];
    assert_shows(Wire::I2c.session().0.probe(&probes).vcd(), "", &picture);
}

#[test]
fn unnamed_i2c_lines_are_found_by_their_behaviour() {
    let (wave, picture) = Wire::I2c.session();
    let mut wave = wave.probe(&[
        ("RES", "D0"),
        ("SDA", "D1"),
        ("SUPPLY", "D2"),
        ("SCL", "D3"),
    ]);
    for byte in 0..300 {
        wave.glitch("D0", 10_000 + byte * 26_000, 8_680 * (1 + byte % 2));
    }
    let said = remarks(&assert_shows(wave.saleae_csv(), "", &picture));
    assert_has(&said, "SCL is \"D3\" and SDA is \"D1\"");

    let swapped = replay(
        wave.probe(&[("D1", "SCL"), ("D3", "SDA")]).vcd(),
        &options(""),
    );
    assert_eq!(swapped.sim.picture(), picture);
    assert_has(&remarks(&swapped), "are swapped");
}

#[test]
fn other_unnamed_channels_are_listed_until_pins_names_them() {
    let (wave, picture) = Wire::Spi.session();
    let probes = [
        ("SCLK", "Channel 4"),
        ("SDIN", "Channel 5"),
        ("DC", "blue wire"),
        ("CS", "Channel 7"),
    ];
    let file = wave.probe(&probes).saleae_csv();
    assert_refused(&file, "", "   5  \"Channel 5\"");
    assert_refused(&file, "", "--pins clk=0,mosi=1,dc=2,cs=3");
    assert_refused(&file, "clk=4,mosi=5,cs=7", "no channel is known to be D/C");
    assert_refused(&file, "clk=9", "no channel \"9\"");
    assert_refused(&file, "clk=4,mosi=4", "given for two pins");
    assert_refused(&file, "scl=4", "needs both scl and sda");
    assert_shows(&file, "clk=4,mosi=Channel 5,dc=Blue Wire,cs=7", &picture);
    assert_shows(&file, "clk=4, mosi=5, dc=2", &picture);
    for (pins, cause) in [("clk", "the pins are clk, mosi"), ("dc=1,dc=2", "twice")] {
        assert_has(&pins.parse::<Pins>().unwrap_err().to_string(), cause);
    }
}

#[test]
fn other_formats_name_the_export_to_use() {
    let archive = |name: &str| zip(&[(name.into(), Vec::new())], Stored);
    for (file, advice) in [
        (archive("meta.json"), "Export Raw Data"),
        (archive("header"), "in DSView, choose File > Export"),
        (archive("xl/workbook.xml"), "save it as CSV"),
        (archive("photo.jpg"), "not a sigrok session"),
        (b"<SALEAE>\0\0\0\0".into(), "with CSV as the format"),
        (b"\x7F\x01\x0AData save2".into(), "Logic 1"),
        (
            b"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n".into(),
            "Export Table",
        ),
        (b"Id,Time[ns],1:I2C: Address/Data\n".into(), "DSView"),
        (
            b"write to 0x3C ack data: 0x00 0xAF\n".into(),
            "Export Table",
        ),
        (b"[0x78+0x00+0xAF+]\n".into(), "i2c 3c 00 af"),
        (b"\x89PNG\r\n\x1A\n".into(), "VCD or as raw CSV"),
        (Vec::new(), "empty"),
    ] {
        assert_refused(file, "", advice);
    }
}

#[test]
fn a_bad_value_is_named_with_its_line() {
    let table = "name,type,start_time,data,address\nI2C,start,0,,\nI2C,address,0,,60\n";
    for (file, cause) in [
        (
            "Time [s],SCL,SDA\n0,1,1\n1,1,0\n2,n/a,0\n3,0,0\n",
            "line 4: \"n/a\" in the column of channel \"SCL\"",
        ),
        (
            "Time [s],SCL,SDA\n2,1,1\n1,1,0\n",
            "line 3: the time goes back",
        ),
        (
            "Time [s],SCL,SDA\n01/02/2024 10:00:00,1,1\n",
            "line 2: \"01/02/2024 10:00:00\" is not a time",
        ),
        (
            "$var wire 1 ! SCL $end\n$enddefinitions $end\n#5 1!\n#4\n",
            "line 4: \"#4\" is not a time after #5",
        ),
        (
            "Time [s],SCL,SDA\n0,1,1\n# a note!\n#DIV/0!,1,0\n",
            "line 4: the time \"#DIV/0!\"",
        ),
        ("i2c-1: Start\ni2c-1: Data write: G0\n", "line 2: \"G0\""),
        (table, "line 3: \"60\" is not in hexadecimal"),
        ("Time [s],SCL,SDA\n", "no row has a 0 or a 1"),
        ("cmd af\n", "line 1: a trace must name its panel"),
    ] {
        assert_refused(file, "", cause);
    }
}

#[test]
fn a_capture_needs_a_panel_and_a_trace_does_not() {
    let none = Default::default();
    let error = Replay::read(Wire::I2c.session().0.vcd().as_bytes(), &none).unwrap_err();
    assert_has(&error.to_string(), "--panel with one of ssd1306-128x64");
    let trace = "# i2c-1: Start\n# 1,0\npanel ssd1306-64x32\ncmd 8d 14 a5 af";
    assert_eq!(replay(trace, &none).sim.picture().pixel(63, 31), [255; 3]);
    assert_has(
        &remarks(&replay(trace, &options(""))),
        "the trace names another panel",
    );
}

#[test]
fn a_trace_may_have_lines_of_any_length_and_its_address_last() {
    let pixels = " 00".repeat(400 << 10);
    let text = format!(
        "panel ssd1306-96x16 #{pixels}\ni2c 3c 00 a5\ni2c 3d 00 8d 14 20 00 af\n\
         i2c 3d 40{pixels}\ndata{pixels} ff\naddress 3d"
    );
    let sim = replay(&text, &options("")).sim;
    assert_eq!(sim.traffic().ram_bytes, (800 << 10) + 1);
    assert_eq!(sim.state().mode, DisplayMode::Normal);
    assert_refused(text + "\ncmd 100", "", "line 7: \"100\" is wider");
}

/// A session whose index claims that its samples inflate to `size` bytes.
fn claiming(size: u32) -> Vec<u8> {
    let members = [
        ("metadata".into(), b"probe1=SCL\nprobe2=SDA".into()),
        ("logic-1".into(), vec![3; 200_000]),
    ];
    let mut file = zip(&members, zip::CompressionMethod::Deflated);
    let entry = file.windows(4).rposition(|at| at == b"PK\x01\x02").unwrap();
    file[entry + 24..][..4].copy_from_slice(&size.to_le_bytes());
    file
}

#[test]
fn files_past_a_limit_are_refused() {
    assert_refused(
        claiming(3 << 30),
        "",
        "inflate to 3072 MiB, and the limit is 2048 MiB",
    );
    assert_refused(claiming(1000), "", "the archive is damaged");
    let mut members = Wire::I2c.session().0.session_members();
    members.retain(|(name, _)| name != "logic-1-3");
    assert_refused(zip(&members, Stored), "", "samples are missing");

    let scopes = "$scope module deep $end\n".repeat(9000);
    let wires = "$var wire 1 ! SCL $end\n".repeat(2000);
    assert_refused(scopes + &wires, "", "too many wires");
    assert_refused(
        format!("i2c-1: Start\n{}", " ".repeat(3 << 20)),
        "",
        "longer than 1 MiB",
    );
}
