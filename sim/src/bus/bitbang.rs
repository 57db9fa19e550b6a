//! The serial shift register, and SPI driven pin by pin.

use super::Pin;
use crate::{Bus, Line, Sim, Timing, Word, board::Board};

/// The pins of a bit-banged SPI bus. The chip samples on SCLK rising.
#[derive(Clone, Debug)]
pub struct SpiPins(Sim);

impl Sim {
    /// Pins for 4-wire SPI, with [`dc`](Self::dc).
    pub fn spi_pins(&self) -> SpiPins {
        self.board().wire_pins(Bus::Spi);
        SpiPins(self.clone())
    }

    /// Pins for 3-wire SPI.
    pub fn spi_3wire_pins(&self) -> SpiPins {
        self.board().wire_pins(Bus::Spi3Wire);
        SpiPins(self.clone())
    }
}

impl SpiPins {
    /// The clock, which starts low.
    pub fn sclk(&self) -> Pin {
        self.0.pin(Line::Sclk)
    }

    /// The data line.
    pub fn sdin(&self) -> Pin {
        self.0.pin(Line::Sdin)
    }

    /// CS#, which starts high. Until this is called it is tied low.
    pub fn cs(&self) -> Pin {
        self.0.cs()
    }
}

#[derive(Default)]
pub(crate) struct Shifter {
    value: u32,
    bits: u32,
    last_rise: Option<u64>,
    last_word: Option<u64>,
}

impl Shifter {
    /// Drops a partial word.
    pub fn clear(&mut self) {
        self.value = 0;
        self.bits = 0;
    }
}

impl Board {
    /// Shifts in bits from a peripheral, and latches the word that they complete.
    pub(super) fn shift_in(&mut self, value: u32, bits: u32) {
        if let Some(word) = self.shift(value, bits) {
            self.latch(word);
        }
    }

    /// Shifts bits in, and returns the word that they complete.
    fn shift(&mut self, value: u32, bits: u32) -> Option<Word> {
        let three_wire = matches!(self.device.core.bus, Bus::Spi3Wire);
        let length = if three_wire { 9 } else { 8 };
        let shifter = &mut self.shifter;
        shifter.value = shifter.value << bits | value;
        shifter.bits += bits;
        shifter.bits = shifter.bits.checked_sub(length)?;
        let word = shifter.value >> shifter.bits;
        shifter.value &= (1 << shifter.bits) - 1;
        Some(match (three_wire, word & 0x100) {
            (false, _) => self.wires.word(word),
            (true, 0) => Word::Command(word),
            (true, _) => Word::Data(word & 0xFF),
        })
    }

    /// Reacts to an edge on `line`, whose previous edge was at `before`.
    pub(super) fn serial_edge(&mut self, line: Line, before: Option<u64>) {
        let table = &self.device.core.spec.serial;
        let four_wire = self.wires.bus == Bus::Spi;
        let last_rise = self.shifter.last_rise;
        if self.wires.is_high(Line::Cs) {
            if line == Line::Cs {
                let hold = if four_wire {
                    table.select_hold
                } else {
                    table.select_hold_3wire
                };
                self.check_since(Timing::ChipSelectHold, last_rise, hold);
                self.shifter.clear();
            }
            return;
        }
        match line {
            Line::Sclk if self.wires.is_high(line) => self.serial_clock(before),
            Line::Sclk => self.check_since(Timing::PulseWidth, last_rise, table.pulse),
            Line::Sdin => self.check_since(Timing::DataHold, last_rise, table.data_hold),
            Line::Dc if four_wire => {
                self.check_since(
                    Timing::AddressHold,
                    self.shifter.last_word,
                    table.address_hold,
                );
            }
            _ => {}
        }
    }

    fn serial_clock(&mut self, fell: Option<u64>) {
        let table = &self.device.core.spec.serial;
        let now = self.now();
        let last_rise = self.shifter.last_rise.replace(now);
        self.check_since(Timing::Cycle, last_rise, table.cycle_on(self.wires.bus));
        self.check_since(Timing::PulseGap, fell, table.pulse);
        self.check_since(
            Timing::DataSetup,
            self.wires.changed(Line::Sdin),
            table.data_setup,
        );
        self.check_since(
            Timing::ChipSelectSetup,
            self.wires.changed(Line::Cs),
            table.select_setup,
        );
        self.use_bus(self.wires.bus);
        if let Some(word) = self.shift(self.wires.is_high(Line::Sdin).into(), 1) {
            self.latch_from_pins(word);
            self.shifter.last_word = Some(now);
            if self.wires.bus == Bus::Spi {
                self.check_since(
                    Timing::AddressSetup,
                    self.wires.changed(Line::Dc),
                    table.address_setup,
                );
            }
        }
    }
}
