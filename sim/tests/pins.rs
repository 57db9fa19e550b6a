//! Buses that are driven pin by pin: edges, timing, pixel layouts and waveforms.

mod common;

use std::time::Duration;

use common::*;
use embedded_hal::{
    digital::{InputPin, OutputPin},
    spi::SpiDevice,
};
use ssd13xx_sim::{
    BusWidth::{self, Bits8, Bits9, Bits16, Bits18},
    Direction, Panel, Sim, Timing, Trace, Violation,
    Word::{self, Command, Data},
    bus::Parallel8080,
};

fn write(bus: &Parallel8080, words: &[Word]) {
    for &word in words {
        let (Command(value) | Data(value)) = word;
        bus.dc().set_state(matches!(word, Data(_)).into()).unwrap();
        bus.port().write(value).unwrap();
        bus.wr().set_low().unwrap();
        bus.wr().set_high().unwrap();
    }
}

fn read(bus: &Parallel8080, count: usize) -> Vec<u32> {
    bus.dc().set_high().unwrap();
    bus.port().set_direction(Direction::Input).unwrap();
    let strobe = |_| {
        bus.rd().set_low().unwrap();
        let word = bus.port().read().unwrap();
        bus.rd().set_high().unwrap();
        word
    };
    let words = (0..count).map(strobe).collect();
    bus.port().set_direction(Direction::Output).unwrap();
    words
}

fn timings(sim: &Sim) -> Vec<Timing> {
    let timing = |violation| match violation {
        Violation::Timing { timing, .. } => timing,
        other => panic!("{other}"),
    };
    sim.take_violations().into_iter().map(timing).collect()
}

/// Writes two pixels, checks how they show, and reads them back.
fn check_layout(panel: Panel, width: BusWidth, set_up: &str, words: &[u32], shown: [[u8; 3]; 2]) {
    let sim = lit(panel);
    send(&sim, set_up);
    let bus = sim.parallel_8080(width);
    write(&bus, &[Command(0x5C)]);
    write(&bus, &words.iter().copied().map(Data).collect::<Vec<_>>());
    assert_eq!(
        [levels(&sim, 0, 0), levels(&sim, 1, 0)],
        shown,
        "{panel} {width} {set_up}"
    );
    write(&bus, &[Command(0x15), Data(0), Data(9), Command(0x5D)]);
    assert_eq!(read(&bus, words.len() + 1)[1..], *words);
    assert_eq!(sim.violations(), []);
}

#[test]
fn each_pixel_layout_is_written_and_read_back() {
    let (ssd1351, ssd1353) = (Panel::Ssd1351_128x128, Panel::Ssd1353_160x128);
    let deep = [[0x21, 0x12, 0x0C], [0x01, 0x3F, 0x20]];
    let shallow = [[0x22, 0x12, 0x0C], [0x02, 0x3F, 0x20]];
    check_layout(ssd1351, Bits8, "A0 74", &[0x8A, 0x46, 0x0F, 0xF0], shallow);
    check_layout(
        ssd1351,
        Bits8,
        "A0 B4",
        &[0x21, 0x12, 0x0C, 0x01, 0x3F, 0x20],
        deep,
    );
    check_layout(ssd1351, Bits16, "AB 41; A0 34", &[0x8A46, 0x0FF0], shallow);
    check_layout(
        ssd1351,
        Bits16,
        "AB 41; A0 B4",
        &[0x21, 0x120C, 0x01, 0x3F20],
        deep,
    );
    check_layout(
        ssd1351,
        Bits16,
        "AB 41; A0 F4",
        &[0x2112, 0x0C01, 0x3F20],
        deep,
    );
    check_layout(ssd1351, Bits18, "AB C1; A0 B4", &[0x2148C, 0x01FE0], deep);
    check_layout(ssd1353, Bits9, "A0 74", &[0x10A, 0x08C, 0x00F, 0x1E0], deep);
    check_layout(ssd1353, Bits18, "A0 34", &[0x2148C, 0x01FE0], deep);
    check_layout(
        ssd1353,
        Bits8,
        "A0 34",
        &[0xE9, 0x32],
        [[63, 16, 16], [8, 39, 47]],
    );
}

#[test]
fn wide_bus_mistakes_are_reported() {
    let sim = lit(Panel::Ssd1351_128x128);
    let bus = sim.parallel_8080(Bits16);
    write(
        &bus,
        &[Command(0x5C), Data(0), Data(0), Command(0xAB), Data(0x41)],
    );
    write(
        &bus,
        &[
            Command(0xA0),
            Data(0xF4),
            Command(0x5C),
            Data(0),
            Data(0),
            Command(0xE3),
        ],
    );
    send(&sim, "5C 00 00 00");
    let mismatch = Violation::BusWidthMismatch {
        wired: Bits16,
        selected: Bits8,
    };
    assert_eq!(
        sim.violations(),
        [
            mismatch,
            Violation::OddPixelCount,
            Violation::UnsupportedFormat
        ]
    );
}

#[test]
fn the_6800_bus_latches_on_e_falling_and_reads_status() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    let bus = sim.parallel_6800(Bits8);
    let (mut data, mut e, mut cs) = (bus.data::<8>(), bus.e(), bus.cs());
    e.set_high().unwrap();
    e.set_low().unwrap();
    cs.set_low().unwrap();
    e.set_high().unwrap();
    data[1].set_high().unwrap();
    assert_eq!(sim.words(), []);
    e.set_low().unwrap();
    assert_eq!(sim.words(), [Command(0x02)]);
    bus.rw().set_high().unwrap();
    e.set_high().unwrap();
    assert_eq!(
        data.map(|mut pin| u8::from(pin.is_high().unwrap())),
        [0, 0, 0, 0, 0, 0, 1, 0]
    );
    assert_eq!(sim.violations(), []);
}

#[test]
fn mono_and_grey_ram_read_back_after_a_dummy_read() {
    for (panel, column) in [
        (Panel::Ssd1306_128x64, 0x21),
        (Panel::Ssd1327_128x128, 0x15),
    ] {
        let sim = lit(panel);
        let bus = sim.parallel_8080(Bits8);
        write(
            &bus,
            &[
                Data(0x5A),
                Data(0xC3),
                Command(column),
                Command(0),
                Command(9),
            ],
        );
        assert_eq!(read(&bus, 3), [0, 0x5A, 0xC3]);
        bus.rd().set_low().unwrap();
        assert_eq!(sim.violations(), [Violation::BusDirection]);
    }
}

#[test]
fn a_fast_strobe_is_reported_and_a_paced_one_is_not() {
    let sim = lit(Panel::Ssd1306_128x64);
    sim.set_pin_time(Duration::from_nanos(2));
    let bus = sim.parallel_8080(Bits8);
    let pause = |nanos| sim.advance(Duration::from_nanos(nanos));
    for value in [1, 2] {
        bus.dc().set_high().unwrap();
        bus.port().write(value).unwrap();
        pause(10);
        bus.wr().set_low().unwrap();
        pause(60);
        bus.wr().set_high().unwrap();
        pause(230);
    }
    assert_eq!(timings(&sim), []);
    write(&bus, &[Data(3), Command(0xE3)]);
    read(&bus, 1);
    let found = timings(&sim);
    use Timing::*;
    for timing in [
        Cycle,
        PulseWidth,
        PulseGap,
        AddressSetup,
        DataSetup,
        DataHold,
        Access,
    ] {
        assert!(found.contains(&timing), "{timing}");
    }
}

#[test]
fn bit_banged_spi_latches_on_the_rising_edge() {
    for (three_wire, pin_time, legal) in [(false, 200, true), (true, 200, true), (false, 20, false)]
    {
        let sim = lit(Panel::Ssd1351_128x128);
        sim.set_pin_time(Duration::from_nanos(pin_time));
        let pins = if three_wire {
            sim.spi_3wire_pins()
        } else {
            sim.spi_pins()
        };
        let mut cs = pins.cs();
        cs.set_low().unwrap();
        for bit in (0..8 + u8::from(three_wire)).rev() {
            pins.sclk().set_low().unwrap();
            pins.sdin()
                .set_state((0xE3 >> bit & 1 == 1).into())
                .unwrap();
            assert_eq!(sim.words(), []);
            pins.sclk().set_high().unwrap();
        }
        cs.set_high().unwrap();
        assert_eq!(sim.words(), [Command(0xE3)]);
        assert_eq!(timings(&sim).is_empty(), legal);
    }
}

/// The levels of `wires`, highest bit first, at each rising edge of `clock`.
fn sample(sim: &Sim, clock: &str, wires: &[&str]) -> Vec<u32> {
    let mut file = Vec::new();
    sim.write_vcd(&mut file).unwrap();
    let mut parser = vcd::Parser::new(&file[..]);
    let header = parser.parse_header().unwrap();
    let code = |name| header.find_var(&["display", name]).unwrap().code;
    let mut levels = std::collections::HashMap::new();
    let mut samples = Vec::new();
    for command in parser {
        if let vcd::Command::ChangeScalar(id, value) = command.unwrap() {
            let level = u32::from(value == vcd::Value::V1);
            if levels.insert(id, level) == Some(0) && id == code(clock) {
                samples.push(
                    wires
                        .iter()
                        .fold(0, |word, wire| word << 1 | levels[&code(wire)]),
                );
            }
        }
    }
    samples
}

#[test]
fn waveforms_hold_the_words_that_were_sent() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    assert!(sim.write_vcd(Vec::new()).is_err());
    sim.record_vcd();
    write(&sim.parallel_8080(Bits8), &[Command(0xAE), Data(0x35)]);
    let wires = ["DC", "D7", "D6", "D5", "D4", "D3", "D2", "D1", "D0"];
    assert_eq!(sample(&sim, "WR", &wires), [0x0AE, 0x135]);
    sim.record_vcd();
    sim.spi_3wire().write(&[0x135u16]).unwrap();
    assert_eq!(
        sample(&sim, "SCLK", &["CS", "SDIN"]),
        [1, 0, 0, 1, 1, 0, 1, 0, 1]
    );
}

#[test]
fn a_trace_of_wide_words_and_reads_replays() {
    let sim = powered(Panel::Ssd1353_160x128);
    sim.record_trace();
    let bus = sim.parallel_8080(Bits18);
    write(&bus, &[Command(0x5D)]);
    read(&bus, 4);
    write(&bus, &[Command(0x5C), Data(0x3F001), Command(0xAF)]);
    let replayed = sim
        .trace()
        .unwrap()
        .to_string()
        .parse::<Trace>()
        .unwrap()
        .replay();
    assert_eq!(
        (replayed.picture(), replayed.words()),
        (sim.picture(), sim.words())
    );
}

#[test]
fn the_ssd1322_reads_back_whole_columns() {
    let sim = lit(Panel::Ssd1322_256x64);
    send(&sim, "A0 12 11; 5C 12 34 56 78; 15 00 77; 5D");
    let bus = sim.parallel_8080(Bits8);
    assert_eq!(read(&bus, 5)[1..], [0x12, 0x34, 0x56, 0x78]);
    assert_eq!(sim.violations(), []);
}

#[test]
fn the_ssd1331_takes_wide_pixels_on_a_faster_bus() {
    for (width, words) in [(Bits16, &[0x8A46][..]), (Bits9, &[0x112, 0x08C])] {
        let sim = lit(Panel::Ssd1331_96x64);
        sim.set_pin_time(Duration::from_nanos(65));
        let bus = sim.parallel_8080(width);
        write(&bus, &words.iter().copied().map(Data).collect::<Vec<_>>());
        assert_eq!(
            (levels(&sim, 0, 0), sim.violations()),
            ([0x23, 0x12, 0x0C], vec![])
        );
    }
}

#[test]
fn the_ssd1327_needs_longer_set_up_and_hold_on_8080() {
    let too_short = vec![Timing::AddressSetup, Timing::DataHold];
    for (panel, expected) in [
        (Panel::Ssd1306_128x64, vec![]),
        (Panel::Ssd1327_128x128, too_short),
    ] {
        let sim = powered(panel);
        sim.set_pin_time(Duration::from_nanos(15));
        let bus = sim.parallel_8080(Bits8);
        bus.dc().set_high().unwrap();
        bus.wr().set_low().unwrap();
        sim.advance(Duration::from_nanos(60));
        bus.wr().set_high().unwrap();
        bus.port().write(1).unwrap();
        assert_eq!(timings(&sim), expected, "{panel}");
    }
}
