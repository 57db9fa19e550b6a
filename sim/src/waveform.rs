//! Pin activity as a Value Change Dump.

use std::io;

use crate::{Bus, Line, Sim, bus::Wires};

/// The levels of all wires, at each time that any changed.
#[derive(Clone)]
pub(crate) struct Waveform(Vec<(u64, u32)>);

impl Waveform {
    pub fn sample(&mut self, time: u64, levels: u32) {
        match self.0.last_mut() {
            Some(last) if last.0 >= time => last.1 = levels,
            _ => self.0.push((time, levels)),
        }
    }

    fn write(&self, lines: &[Line], end: u64, output: &mut dyn io::Write) -> io::Result<()> {
        let mut vcd = vcd::Writer::new(io::BufWriter::new(output));
        vcd.timescale(1, vcd::TimescaleUnit::NS)?;
        vcd.add_module("display")?;
        let mut wires = Vec::new();
        for &line in lines {
            wires.push((vcd.add_wire(1, &line.to_string())?, Wires::mask(line)));
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;

        let Some(&(start, first)) = self.0.first() else {
            return vcd.flush();
        };
        let mut previous = !first;
        for &(time, levels) in &self.0 {
            vcd.timestamp(time - start)?;
            for &(id, mask) in &wires {
                if (levels ^ previous) & mask != 0 {
                    vcd.change_scalar(id, levels & mask != 0)?;
                }
            }
            previous = levels;
        }
        // Readers only see an edge that has some time after it.
        vcd.timestamp((end - start).saturating_add(1000))?;
        vcd.flush()
    }
}

fn lines(bus: Bus) -> Vec<Line> {
    let data = (0..bus.width().bits()).map(Line::Data);
    let mut lines: Vec<_> = match bus {
        Bus::Parallel8080(_) => data.chain([Line::Wr, Line::Rd, Line::Dc]).collect(),
        Bus::Parallel6800(_) => data.chain([Line::E, Line::Rw, Line::Dc]).collect(),
        Bus::Spi3Wire => vec![Line::Sclk, Line::Sdin],
        Bus::Spi | Bus::I2c => vec![Line::Sclk, Line::Sdin, Line::Dc],
    };
    lines.extend([Line::Cs, Line::Reset, Line::Supply]);
    lines
}

/// # Waveforms
impl Sim {
    /// Starts recording parallel and SPI activity afresh. I2C is not drawn.
    pub fn record_vcd(&self) {
        let mut board = self.board();
        board.wires.waveform = Some(Waveform(vec![(board.now(), board.wires.levels)]));
    }

    /// Writes the recording so far as a VCD file, for PulseView, sigrok-cli or
    /// GTKWave. Wires are named as [`Line`] displays them.
    ///
    /// # Errors
    ///
    /// If `output` fails, or [`record_vcd`](Self::record_vcd) was not called.
    pub fn write_vcd(&self, mut output: impl io::Write) -> io::Result<()> {
        let (waveform, bus, now) = {
            let board = self.board();
            (board.wires.waveform.clone(), board.wires.bus, board.now())
        };
        let waveform =
            waveform.ok_or_else(|| io::Error::other("call record_vcd before write_vcd"))?;
        waveform.write(&lines(bus), now, &mut output)
    }
}
