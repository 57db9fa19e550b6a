//! Wiring faults and dark panels, on every chip. Each capture is a good waveform, spoiled.

use std::{io, time::Duration};

use embedded_hal::{digital::OutputPin, i2c::I2c, spi::SpiDevice};
use ssd13xx_sim::{Chip, Glass, Panel, capture::Replay};

use crate::{
    INIT, WINDOW, Wire, assert_has, assert_refused, assert_shows, cause_of,
    common::{bytes, powered},
    export::Wave,
    frame, options, replay, write,
};

/// One panel of each chip.
fn panels() -> impl Iterator<Item = Panel> {
    Chip::ALL.iter().map(|&chip| {
        let mut panels = Panel::ALL.iter().copied();
        let panel = panels.find(|&panel| Glass::from(panel).chip() == chip);
        panel.unwrap()
    })
}

/// A driver's traffic, as runs of bytes with the level of D/C.
#[derive(Clone)]
struct Traffic {
    panel: Panel,
    runs: Vec<(bool, Vec<u8>)>,
}

impl Traffic {
    /// Two updates, with no init.
    fn updates(panel: Panel, pixels: &[u8]) -> Self {
        let mut traffic = Self {
            panel,
            runs: Vec::new(),
        };
        for row in 0..2 {
            let window = match traffic.knows(0x75) {
                true => format!("15 20 2F; 75 0{row} 0F; 5C"),
                false => format!("B{row}; 02; 10"),
            };
            traffic.runs.extend(traffic.commands(&window));
            traffic.runs.push((true, pixels.to_vec()));
        }
        traffic
    }

    fn with_init(mut self) -> Self {
        let init = match self.knows(0x75) {
            true => "AE; B3 F1; A1 00; A2 00; B1 32; BE 05; A4; AF",
            false => "AE; D5 80; A8 3F; D3 00; A1; C8; 81 7F; A6; AF",
        };
        self.runs.splice(..0, self.commands(init));
        self
    }

    fn knows(&self, code: u8) -> bool {
        let opcodes = Glass::from(self.panel).chip().opcodes();
        let mut opcodes = opcodes.iter();
        opcodes.any(|opcode| opcode.code == code && opcode.name != "start line")
    }

    fn commands(&self, script: &str) -> Vec<(bool, Vec<u8>)> {
        let dc = self.knows(0x5C);
        let commands = script
            .split(';')
            .map(bytes)
            .filter(|bytes| self.knows(bytes[0]));
        let runs = commands.flat_map(|bytes| [(false, vec![bytes[0]]), (dc, bytes[1..].to_vec())]);
        runs.filter(|(_, bytes)| !bytes.is_empty()).collect()
    }

    fn lsb_first(mut self) -> Self {
        for byte in self.runs.iter_mut().flat_map(|(_, bytes)| bytes) {
            *byte = byte.reverse_bits();
        }
        self
    }

    fn spi(&self, hz: u32) -> Wave {
        let sim = powered(self.panel);
        sim.set_clock_hz(hz);
        let mut spi = sim.spi();
        sim.record_vcd();
        for (dc, bytes) in &self.runs {
            sim.advance(Duration::from_nanos(3_210));
            sim.dc().set_state((*dc).into()).unwrap();
            spi.write(bytes).unwrap();
        }
        Wave::of(&sim)
    }

    /// `spoil` changes each word on its way.
    fn three_wire(&self, spoil: fn(u16) -> u16) -> Wave {
        let sim = powered(self.panel);
        let mut spi = sim.spi_3wire();
        sim.record_vcd();
        for (dc, bytes) in &self.runs {
            let word = |&byte| spoil(u16::from(*dc) << 8 | u16::from(byte));
            spi.write(&Vec::from_iter(bytes.iter().map(word))).unwrap();
        }
        Wave::of(&sim)
    }
}

fn replay_on(panel: Panel, file: String) -> io::Result<Replay> {
    let mut options = options("");
    options.panel = Some(panel);
    Replay::read(file.as_bytes(), &options)
}

/// The fault that garbles `file`, or why it is refused. It is empty if there is neither.
fn fault(panel: Panel, file: String) -> String {
    match replay_on(panel, file) {
        Ok(replay) if replay.is_garbled => cause_of(&replay),
        Ok(_) => String::new(),
        Err(error) => error.to_string(),
    }
}

/// Noise, a blank screen, and letters, whose bytes are all opcodes of the mono chips.
fn pictures() -> [Vec<u8>; 3] {
    let letters = bytes("7F 08 08 08 7F 00 7F 49 49 49 41 00").repeat(8);
    [frame(1)[..96].to_vec(), vec![0; 96], letters]
}

#[test]
fn each_spi_fault_is_named_on_every_chip_in_both_modes() {
    let clocks = [100_000, 1_000_000, 2_500_000, 4_000_000, 8_000_000]
        .into_iter()
        .cycle();
    let cases = panels().flat_map(|panel| pictures().map(|pixels| (panel, pixels)));
    for (case, ((panel, pixels), hz)) in cases.zip(clocks).enumerate() {
        let traffic = Traffic::updates(panel, &pixels).with_init();
        let in_mode = |wave: Wave| {
            if case % 2 == 0 {
                wave
            } else {
                wave.in_mode_3()
            }
        };
        let wave = in_mode(traffic.spi(hz));
        assert_eq!(fault(panel, wave.vcd()), "", "{panel}");
        let other_mode = replay_on(panel, wave.inverted("SCLK").vcd()).unwrap();
        assert_has(&cause_of(&other_mode), "needs SPI mode 0 or 3");
        for (spoiled, name) in [
            (wave.inverted("DC"), "D/C is inverted"),
            (wave.stuck_low("DC"), "D/C never goes high"),
            (wave.stuck_high("DC"), "D/C never goes low"),
            (
                in_mode(traffic.clone().lsb_first().spi(hz)),
                "the bit order is wrong",
            ),
            (wave.inverted("SDIN"), "the data line is inverted"),
            (wave.stuck_low("SDIN"), "the data line never changes"),
            (wave.inverted("CS"), "CS is inverted"),
            (wave.stuck_high("CS"), "--pins cs=none"),
            (wave.stuck_low("RES"), "--pins res=none"),
            (wave.swapped("SCLK", "SDIN"), "clock and data look swapped"),
            (wave.swapped("DC", "CS"), "D/C and CS look swapped"),
            (wave.swapped("DC", "RES"), "D/C and RES# look swapped"),
            (wave.swapped("SDIN", "DC"), "data and D/C look swapped"),
            (wave.inverted("SCLK").inverted("DC"), "D/C is inverted"),
        ] {
            let said = fault(panel, spoiled.vcd());
            assert!(said.contains(name), "case {case}, {panel}, {name}: {said}");
        }
    }
}

#[test]
fn faults_are_named_with_no_init_and_in_decoded_bytes() {
    for panel in panels() {
        let traffic = Traffic::updates(panel, &frame(1));
        let wave = traffic.spi(1_000_000);
        for (file, name) in [
            (wave.inverted("DC").spi_table(), "D/C is inverted"),
            (
                traffic.clone().lsb_first().spi(1_000_000).spi_annotations(),
                "bit order",
            ),
            (wave.stuck_low("DC").vcd(), "D/C never goes high"),
            (
                wave.swapped("DC", "CS").vcd(),
                "--pins clk=SCLK,mosi=SDIN,dc=CS,cs=DC",
            ),
        ] {
            let said = fault(panel, file);
            assert!(said.contains(name), "{panel}, {name}: {said}");
        }
    }
}

#[test]
fn faults_are_named_on_three_wires() {
    let panel = Panel::Ssd1351_128x128;
    let traffic = Traffic::updates(panel, &frame(1)).with_init();
    let good = traffic.three_wire(|word| word);
    assert_eq!(fault(panel, good.vcd()), "");
    for (wave, name) in [
        (
            traffic.three_wire(|word| word ^ 0x100),
            "nine bits) is inverted",
        ),
        (
            traffic.three_wire(|word| word.reverse_bits() >> 7),
            "bit order",
        ),
        (good.inverted("SDIN"), "the data line is inverted"),
        (good.swapped("SCLK", "SDIN"), "clock and data look swapped"),
    ] {
        assert_has(&fault(panel, wave.vcd()), name);
    }
}

#[test]
fn no_part_of_a_working_capture_raises_the_alarm() {
    for (panel, pixels) in panels().zip(pictures().into_iter().cycle()) {
        let wave = Traffic::updates(panel, &pixels).with_init().spi(1_000_000);
        let dc = wave.mask("DC");
        let end = wave.changes.last().unwrap().0;
        let first_pixels = wave.edges(dc, dc, 0).last().unwrap() - 600_000;
        let parts = [
            (0, 100_000),
            (0, 300_000),
            (50_000, end),
            (first_pixels, first_pixels + 500_000),
            (first_pixels, end),
        ];
        for (start, end) in parts {
            let said = fault(panel, wave.cut(start, end).vcd());
            assert_eq!(said, "", "{panel} from {start} to {end}");
        }
    }
}

#[test]
fn traffic_for_another_chip_is_no_wiring_fault() {
    for (right, wrong) in panels().zip(panels().skip(1)) {
        let mut traffic = Traffic::updates(right, &frame(1)).with_init();
        assert_eq!(
            fault(wrong, traffic.spi(1_000_000).vcd()),
            "",
            "{right} on {wrong}"
        );
        traffic.runs.truncate(8);
        assert_eq!(
            fault(wrong, traffic.spi(1_000_000).vcd()),
            "",
            "{right} on {wrong}"
        );
    }
}

#[test]
fn too_few_samples_are_named_at_any_ratio() {
    let (i2c, picture) = Wire::I2c.session();
    let (spi, _) = Wire::Spi.session();
    for (wave, clock) in [(i2c, 2500), (spi, 1000)] {
        for percent in [55, 63, 80, 93, 110, 170, 240] {
            let said = fault(crate::PANEL, wave.sampled(clock * percent / 100).vcd());
            assert!(
                said.contains("the sample rate is too low"),
                "{clock} {percent}: {said}"
            );
        }
        assert_shows(wave.sampled(clock * 23 / 100).vcd(), "", &picture);
    }
}

#[test]
fn too_few_samples_are_named_on_channels_with_no_names() {
    let wave = Wire::I2c.session().0.probe(&[("SDA", "D0"), ("SCL", "D1")]);
    assert_refused(wave.sampled(2000).vcd(), "", "the sample rate is too low");
}

#[test]
fn faults_of_i2c_lines_are_named() {
    let (wave, _) = Wire::I2c.session();
    for (wave, pins, name) in [
        (
            wave.stuck_low("SCL").stuck_low("SDA"),
            "",
            "both lines stay low: the bus has no pull-ups",
        ),
        (
            wave.stuck_high("SCL").stuck_high("SDA"),
            "",
            "both lines stay high",
        ),
        (wave.stuck_low("SDA"), "", "SDA stays low"),
        (wave.stuck_high("SCL"), "", "SCL stays high"),
        (wave.clone(), "scl=SDA,sda=SCL", "SCL and SDA look swapped"),
    ] {
        assert_refused(wave.vcd(), pins, name);
    }
}

#[test]
fn a_bus_with_no_display_says_what_it_carries() {
    let sim = Wire::I2c.module();
    sim.set_i2c_address(0x20);
    sim.i2c().read(0x20, &mut [0; 2]).unwrap();
    assert_refused(Wave::of(&sim).vcd(), "", "only reads, from 0x20");
    for byte in 0..5 {
        sim.i2c().write(0x20, &[byte]).unwrap();
    }
    let mut wave = Wave::of(&sim).probe(&[("SCL", "SCL"), ("SDA", "SDA"), ("RES", "A0")]);
    wave.glitch("A0", 200_000, 100_000);
    assert_refused(wave.vcd(), "", "the bus is I2C, with scl=SCL,sda=SDA\n");
    assert_refused(wave.vcd(), "", "5 writes to 0x20");
}

#[test]
fn a_channel_called_a0_does_not_make_i2c_into_spi() {
    let (wave, picture) = Wire::I2c.session();
    let mut wave = wave.probe(&[("SCL", "SCK"), ("SDA", "SDA"), ("RES", "A0")]);
    wave.glitch("A0", 200_000, 1_000_000);
    let bus = assert_shows(wave.vcd(), "", &picture).bus;
    assert_eq!(bus.unwrap(), "I2C, with scl=SCK,sda=SDA");
}

#[test]
fn nine_bit_spi_in_mode_3_is_not_i2c() {
    // Between words the data rises and falls under a high clock, as at a STOP and a START.
    let mut wave = Wave {
        names: ["CLK", "MOSI", "CS"].map(String::from).into(),
        changes: Vec::new(),
    };
    let mut draw = |levels| wave.changes.push((wave.changes.len() as u64 * 500, levels));
    for word in [0x0AE, 0x0A6, 0x081, 0x040, 0x0AF, 0x0AF] {
        [0b11, 0b11, 0b01].into_iter().for_each(&mut draw);
        for bit in (0..9).rev().map(|bit| word >> bit & 1) {
            [bit << 1, bit << 1 | 1].into_iter().for_each(&mut draw);
        }
    }
    let replay = replay(wave.vcd(), &options(""));
    assert_has(&replay.bus.unwrap(), "3-wire SPI");
    assert_eq!(replay.sim.state().contrast, [0x40; 3]);
}

#[test]
fn a_lit_panel_that_shows_nothing_says_why() {
    let sim = Wire::I2c.module();
    let cause = || cause_of(&replay(Wave::of(&sim).vcd(), &options("")));
    Wire::I2c.commands(&sim, &format!("{INIT} {WINDOW} AF"));
    assert_has(&cause(), "no pixels reached the display");
    write(&sim, 0x40, &[0; 192]);
    assert_has(&cause(), "every pixel that was sent is dark");
    Wire::I2c.draw(&sim, 1);
    assert_eq!(cause(), "");
    write(&sim, 0x40, &[0; 192]);
    assert_has(&cause(), "its picture is all dark at the end");
}
