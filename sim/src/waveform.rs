//! Pin activity as a Value Change Dump.

use std::io;

use crate::{Bus, Line, Sim, board::Board, bus::Wires};

/// The levels of all wires, at each time that any changed.
#[derive(Clone)]
pub(crate) struct Waveform {
    samples: Vec<(u64, u32)>,
    /// How far the drawing is ahead of the clock, on which I2C conditions take no time.
    lead: u64,
    pen: Option<Pen>,
}

/// How far an I2C transaction has been drawn.
#[derive(Clone, Copy)]
struct Pen {
    time: u64,
    period: u64,
    levels: u32,
}

impl Waveform {
    pub fn sample(&mut self, time: u64, levels: u32) {
        self.push(time.saturating_add(self.lead), levels);
    }

    fn push(&mut self, time: u64, levels: u32) {
        match self.samples.last_mut() {
            Some(last) if last.0 >= time => last.1 = levels,
            _ => self.samples.push((time, levels)),
        }
    }

    /// Draws one period of the I2C clock from the (SCL, SDA) of each quarter.
    fn draw_period(&mut self, quarters: [(bool, bool); 4]) {
        let Some(mut pen) = self.pen else { return };
        let [scl_mask, sda_mask] = [Line::Sclk, Line::Sdin].map(Wires::mask);
        for (quarter, (scl, sda)) in (0..).zip(quarters) {
            let lines = u32::from(scl) * scl_mask + u32::from(sda) * sda_mask;
            let levels = pen.levels & !(scl_mask | sda_mask) | lines;
            if std::mem::replace(&mut pen.levels, levels) != levels {
                self.push(pen.time.saturating_add(pen.period * quarter / 4), levels);
            }
        }
        pen.time = pen.time.saturating_add(pen.period);
        self.pen = Some(pen);
    }

    fn draw_bit(&mut self, bit: bool) {
        let before = self
            .pen
            .is_some_and(|pen| pen.levels & Wires::mask(Line::Sdin) != 0);
        self.draw_period([(false, before), (false, bit), (true, bit), (true, bit)]);
    }

    fn write(&self, bus: Bus, end: u64, output: &mut dyn io::Write) -> io::Result<()> {
        let mut vcd = vcd::Writer::new(io::BufWriter::new(output));
        vcd.timescale(1, vcd::TimescaleUnit::NS)?;
        vcd.add_module("display")?;
        let mut wires = Vec::new();
        for line in lines(bus) {
            let name = match (bus, line) {
                (Bus::I2c, Line::Sclk) => "SCL".to_owned(),
                (Bus::I2c, Line::Sdin) => "SDA".to_owned(),
                _ => line.to_string(),
            };
            wires.push((vcd.add_wire(1, &name)?, Wires::mask(line)));
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;

        let Some(&(start, first)) = self.samples.first() else {
            return vcd.flush();
        };
        let mut previous = !first;
        for &(time, levels) in &self.samples {
            vcd.timestamp(time - start)?;
            for &(id, mask) in &wires {
                if (levels ^ previous) & mask != 0 {
                    vcd.change_scalar(id, levels & mask != 0)?;
                }
            }
            previous = levels;
        }
        // Readers only see an edge that has some time after it.
        vcd.timestamp((end - start).saturating_add(self.lead).saturating_add(1000))?;
        vcd.flush()
    }
}

fn lines(bus: Bus) -> Vec<Line> {
    let data = (0..bus.width().bits()).map(Line::Data);
    let mut lines: Vec<_> = match bus {
        Bus::Parallel8080(_) => data.chain([Line::Wr, Line::Rd, Line::Dc]).collect(),
        Bus::Parallel6800(_) => data.chain([Line::E, Line::Rw, Line::Dc]).collect(),
        Bus::Spi3Wire => vec![Line::Sclk, Line::Sdin],
        Bus::Spi => vec![Line::Sclk, Line::Sdin, Line::Dc],
        Bus::I2c => return vec![Line::Sclk, Line::Sdin, Line::Reset, Line::Supply],
    };
    lines.extend([Line::Cs, Line::Reset, Line::Supply]);
    lines
}

/// These do nothing unless a waveform is being recorded.
impl Board {
    pub(crate) fn draw_i2c_start(&mut self, period: u64) {
        let (now, levels) = (self.now(), self.wires.levels);
        let Some(waveform) = &mut self.wires.waveform else {
            return;
        };
        match waveform.pen {
            // A repeated START first lets both lines rise.
            Some(_) => waveform.draw_bit(true),
            None => {
                let time = now.saturating_add(waveform.lead);
                waveform.pen = Some(Pen {
                    time,
                    period,
                    levels,
                });
            }
        }
        waveform.draw_period([(true, true), (true, true), (true, false), (true, false)]);
    }

    pub(crate) fn draw_i2c_byte(&mut self, byte: u8, acknowledged: bool) {
        if let Some(waveform) = &mut self.wires.waveform {
            (0..8)
                .rev()
                .for_each(|bit| waveform.draw_bit(byte >> bit & 1 != 0));
            waveform.draw_bit(!acknowledged);
        }
    }

    pub(crate) fn draw_i2c_stop(&mut self) {
        let now = self.now();
        if let Some(waveform) = &mut self.wires.waveform {
            waveform.draw_bit(false);
            waveform.draw_period([(true, true); 4]);
            if let Some(pen) = waveform.pen.take() {
                waveform.lead = pen.time.saturating_sub(now);
            }
        }
    }
}

/// # Waveforms
impl Sim {
    /// Starts recording the activity of the pins afresh.
    ///
    /// I2C's START and STOP take no time on the emulator's clock, so each
    /// transaction is three clock periods longer in the waveform.
    pub fn record_vcd(&self) {
        let mut board = self.board();
        board.wires.waveform = Some(Waveform {
            samples: vec![(board.now(), board.wires.levels)],
            lead: 0,
            pen: None,
        });
    }

    /// Writes the recording so far as a VCD file, for PulseView, sigrok-cli or
    /// GTKWave. Wires are named as [`Line`] displays them, and I2C's are `SCL` and `SDA`.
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
        waveform.write(bus, now, &mut output)
    }
}
