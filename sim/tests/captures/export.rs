//! Lays a waveform out as the analysers' programs do.

use std::{
    fmt::Write as _,
    io::{Cursor, Write},
};

use ssd13xx_sim::Sim;
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

/// The period of sampled exports in ns: 4 MHz.
pub const PERIOD: u64 = 250;

#[derive(Clone)]
pub struct Wave {
    pub names: Vec<String>,
    /// The time in ns, and one bit for each name.
    pub changes: Vec<(u64, u32)>,
}

impl Wave {
    pub fn of(sim: &Sim) -> Self {
        let mut file = Vec::new();
        sim.write_vcd(&mut file).unwrap();
        let (mut codes, mut names, mut changes) = (Vec::new(), Vec::new(), Vec::new());
        for command in vcd::Parser::new(&file[..]) {
            match command.unwrap() {
                vcd::Command::VarDef(_, _, code, name, _) => {
                    codes.push(code);
                    names.push(name);
                }
                vcd::Command::Timestamp(time) => {
                    changes.push((time, changes.last().map_or(0, |&(_, levels)| levels)));
                }
                vcd::Command::ChangeScalar(code, value) => {
                    let bit = codes.iter().position(|&known| known == code).unwrap();
                    let (_, levels) = changes.last_mut().unwrap();
                    *levels = *levels & !(1 << bit) | u32::from(value == vcd::Value::V1) << bit;
                }
                _ => {}
            }
        }
        Self { names, changes }
    }

    pub fn mask(&self, name: &str) -> u32 {
        1 << self.names.iter().position(|known| known == name).unwrap()
    }

    /// Keeps the lines on the left of each pair, under the names on the right.
    pub fn probe(&self, probes: &[(&str, &str)]) -> Self {
        let pick = |levels: u32| {
            let bits = probes
                .iter()
                .rev()
                .map(|(line, _)| levels & self.mask(line) != 0);
            bits.fold(0, |picked, bit| picked << 1 | u32::from(bit))
        };
        Self {
            names: probes.iter().map(|&(_, name)| name.into()).collect(),
            changes: self
                .changes
                .iter()
                .map(|&(time, levels)| (time, pick(levels)))
                .collect(),
        }
    }

    /// The part from `start` to `end`, counted from 0.
    pub fn cut(&self, start: u64, end: u64) -> Self {
        let first = self.changes.partition_point(|&(time, _)| time <= start) - 1;
        let kept = self.changes[first..]
            .iter()
            .take_while(|&&(time, _)| time <= end);
        Self {
            names: self.names.clone(),
            changes: kept
                .map(|&(time, levels)| (time.saturating_sub(start), levels))
                .collect(),
        }
    }

    /// The times at which the lines in `mask` go from `before` to `after`.
    pub fn edges(&self, mask: u32, before: u32, after: u32) -> Vec<u64> {
        let pairs = self.changes.windows(2);
        let edges = pairs.filter(|pair| (pair[0].1 & mask, pair[1].1 & mask) == (before, after));
        edges.map(|pair| pair[1].0).collect()
    }

    /// Pauses are shortened to 100 us, to keep the files small.
    fn samples(&self) -> Vec<u32> {
        let pairs = self.changes.windows(2);
        let runs = pairs.map(|pair| {
            let count = pair[1].0.div_ceil(PERIOD) - pair[0].0.div_ceil(PERIOD);
            std::iter::repeat_n(pair[0].1, count.min(400) as usize)
        });
        runs.flatten().collect()
    }

    fn row(&self, levels: u32) -> String {
        let cells: Vec<_> = (0..self.names.len())
            .map(|bit| (levels >> bit & 1).to_string())
            .collect();
        cells.join(",")
    }

    /// As sigrok writes it: a time and all its changes on one line.
    pub fn vcd(&self) -> String {
        let code = |bit: usize| char::from(b'!' + bit as u8);
        let mut text = "$comment\n  a $var in a comment\n$end\n$timescale 1 ns $end\n".to_owned();
        for (bit, name) in self.names.iter().enumerate() {
            writeln!(text, "$var wire 1 {} {name} $end", code(bit)).unwrap();
        }
        text += "$enddefinitions $end\n";
        let mut before = !self.changes[0].1;
        for &(time, levels) in &self.changes {
            write!(text, "#{time}").unwrap();
            for bit in (0..self.names.len()).filter(|bit| (levels ^ before) >> bit & 1 != 0) {
                write!(text, " {}{}", levels >> bit & 1, code(bit)).unwrap();
            }
            text += "\n";
            before = levels;
        }
        text
    }

    /// Logic 2's raw CSV, with the trigger 1 ms in.
    pub fn saleae_csv(&self) -> String {
        let mut text = format!("Time [s],{}\n", self.names.join(","));
        for &(time, levels) in &self.changes {
            writeln!(
                text,
                "{:.9},{}",
                time as f64 / 1e9 - 0.001,
                self.row(levels)
            )
            .unwrap();
        }
        text
    }

    fn sigrok_comments(&self) -> String {
        let (count, names) = (self.names.len(), self.names.join(", "));
        format!(
            "; CSV generated by libsigrok\n; Channels ({count}/8): {names}\n; Samplerate: 4 MHz\n"
        )
    }

    /// sigrok's default: a row for each sample, and the names only in a comment.
    pub fn sigrok_csv(&self) -> String {
        let header = vec!["logic"; self.names.len()].join(",");
        let rows: String = self
            .samples()
            .iter()
            .map(|&levels| self.row(levels) + "\n")
            .collect();
        format!("{}{header}\n{rows}", self.sigrok_comments())
    }

    /// With `label=channel:time=true:dedup=true`.
    pub fn sigrok_timed_csv(&self) -> String {
        let mut text = format!("{}Time,{}\n", self.sigrok_comments(), self.names.join(","));
        for &(time, levels) in &self.changes {
            writeln!(text, "{},{}", time + PERIOD, self.row(levels)).unwrap();
        }
        text
    }

    /// The members of a session with samples of two bytes, which are split over twelve members.
    pub fn session_members(&self) -> Vec<(String, Vec<u8>)> {
        let mut metadata =
            "[device 1]\ncapturefile = logic-1\nsamplerate = 4 MHz\nunitsize = 2\n".to_owned();
        for (bit, name) in self.names.iter().enumerate() {
            writeln!(metadata, "probe{} = {name}", bit + 7).unwrap();
        }
        let samples = self.samples().into_iter();
        let bytes: Vec<_> = samples
            .flat_map(|levels| ((levels << 6) as u16).to_le_bytes())
            .collect();
        let chunks = (1..).zip(bytes.chunks((bytes.len() / 12 + 1) | 1));
        let mut members: Vec<_> = chunks
            .map(|(n, chunk)| (format!("logic-1-{n}"), chunk.to_vec()))
            .collect();
        members.push(("metadata".into(), metadata.into()));
        members.sort();
        members
    }

    pub fn sr(&self) -> Vec<u8> {
        zip(&self.session_members(), CompressionMethod::Deflated)
    }

    /// The start time and sigrok's text of each step of I2C traffic.
    pub fn i2c_steps(&self) -> Vec<(u64, String)> {
        let (scl, sda) = (self.mask("SCL"), self.mask("SDA"));
        let (mut steps, mut bits) = (Vec::new(), Vec::new());
        for pair in self.changes.windows(2) {
            let ((_, before), (time, now)) = (pair[0], pair[1]);
            if before & now & scl != 0 && (before ^ now) & sda != 0 {
                steps.push((
                    time,
                    if now & sda == 0 { "Start" } else { "Stop" }.to_owned(),
                ));
                bits.clear();
            } else if !before & now & scl != 0 {
                bits.push((time, now & sda != 0));
                if bits.len() % 9 == 0 {
                    let word = &bits[bits.len() - 9..];
                    let byte = word[..8]
                        .iter()
                        .fold(0, |byte, bit| byte << 1 | u8::from(bit.1));
                    steps.push(match bits.len() {
                        9 => (word[0].0, format!("Address write: {:02X}", byte >> 1)),
                        _ => (word[0].0, format!("Data write: {byte:02X}")),
                    });
                    steps.push((time, if word[8].1 { "NACK" } else { "ACK" }.into()));
                }
            }
        }
        steps
    }

    /// The start time, D/C as if it were MISO, and the byte of each SPI word.
    pub fn spi_words(&self) -> Vec<(u64, u8, u8)> {
        let clock = self.mask("SCLK");
        let rises = self
            .changes
            .windows(2)
            .filter(|pair| !pair[0].1 & pair[1].1 & clock != 0);
        let bits: Vec<_> = rises.map(|pair| pair[1]).collect();
        let byte = |word: &[(u64, u32)], line| {
            let mask = self.mask(line);
            word.iter()
                .fold(0, |byte, bit| byte << 1 | u8::from(bit.1 & mask != 0))
        };
        bits.chunks_exact(8)
            .map(|word| (word[0].0, byte(word, "DC"), byte(word, "SDIN")))
            .collect()
    }

    pub fn i2c_annotations(&self) -> String {
        self.i2c_steps()
            .iter()
            .map(|(_, text)| format!("i2c-1: {text}\n"))
            .collect()
    }

    pub fn spi_annotations(&self) -> String {
        let pair = |(_, dc, byte)| format!("spi-1: {dc:02X}\nspi-1: {byte:02X}\n");
        self.spi_words().into_iter().map(pair).collect()
    }

    /// PulseView's export, whose order is not that of time.
    pub fn i2c_pulseview(&self) -> String {
        let mut steps = self.i2c_steps();
        steps.sort_by_key(|(_, text)| text.len());
        let line = |(time, text): (u64, String)| {
            format!("{0}-{0} I²C: Address/Data: {text}\r\n", time / PERIOD)
        };
        steps.into_iter().map(line).collect()
    }

    /// One row of annotations after the other.
    pub fn spi_pulseview(&self) -> String {
        let (mut miso, mut mosi) = (String::new(), String::new());
        for (time, dc, byte) in self.spi_words() {
            writeln!(miso, "{0}-{0} SPI: MISO data: {dc:02X}", time / PERIOD).unwrap();
            writeln!(mosi, "{0}-{0} SPI: MOSI data: {byte:02X}", time / PERIOD).unwrap();
        }
        mosi + &miso
    }

    pub fn i2c_pulseview_table(&self) -> String {
        let mut text = "Sample,Time,Decoder,Ann Row,Ann Class,Value\r\n".to_owned();
        for (time, value) in self.i2c_steps() {
            write!(
                text,
                "\"{}\",\"\",\"I²C\",\"Address/data\",\"\",\"{value}\"\r\n",
                time / PERIOD
            )
            .unwrap();
        }
        text
    }

    /// Logic 2's data table, with a serial port's rows among those of the display.
    pub fn i2c_table(&self) -> String {
        let mut text =
            "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n".to_owned();
        let steps = self.i2c_steps();
        for (index, (time, step)) in steps.iter().enumerate() {
            let ack = steps.get(index + 1).is_some_and(|(_, next)| next == "ACK");
            let (kind, cells) = match step.split_once(": ") {
                Some(("Address write", hex)) => ("address", format!("{ack},0x{hex},false,")),
                Some((_, hex)) => ("data", format!("{ack},,,0x{hex}")),
                None if step == "Start" => ("start", ",,,".into()),
                None if step == "Stop" => ("stop", ",,,".into()),
                None => continue,
            };
            let time = *time as f64 / 1e9;
            writeln!(text, "\"OLED\",\"{kind}\",{time:e},5e-07,{cells}").unwrap();
            if kind == "address" {
                writeln!(text, "\"Serial\",\"data\",{time},5e-07,,,,\",\"").unwrap();
            }
        }
        text
    }

    pub fn spi_table(&self) -> String {
        let mut text =
            "name,type,start_time,duration,\"mosi\",\"miso\"\n\"SPI\",\"enable\",0,0,,\n"
                .to_owned();
        for (time, dc, byte) in self.spi_words() {
            let time = time as f64 / 1e9;
            writeln!(
                text,
                "\"SPI\",\"result\",{time},1e-06,0x{byte:02X},0x{dc:02X}"
            )
            .unwrap();
        }
        text
    }
}

pub fn zip(members: &[(String, Vec<u8>)], method: CompressionMethod) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        let options = SimpleFileOptions::default().compression_method(method);
        archive.start_file(name, options).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// One capture in each text format, with the format's name.
pub fn texts(i2c: &Wave, spi: &Wave) -> Vec<(&'static str, String)> {
    vec![
        ("I2C VCD", i2c.vcd()),
        ("SPI VCD", spi.vcd()),
        ("I2C Saleae CSV", i2c.saleae_csv()),
        ("SPI Saleae CSV", spi.saleae_csv()),
        ("sigrok CSV", spi.sigrok_csv()),
        ("sigrok CSV with times", i2c.sigrok_timed_csv()),
        ("I2C table", i2c.i2c_table()),
        ("SPI table", spi.spi_table()),
        ("I2C annotations", i2c.i2c_annotations()),
        ("SPI annotations", spi.spi_annotations()),
        ("I2C PulseView", i2c.i2c_pulseview()),
        ("SPI PulseView", spi.spi_pulseview()),
        ("PulseView table", i2c.i2c_pulseview_table()),
    ]
}
