//! The level of each wire, and when it last changed.

use embedded_hal::digital::PinState;

use crate::{Bus, Line, Switch, Word, waveform::Waveform};

const DATA_LINES: u8 = 18;

pub(crate) struct Wires {
    /// The bus whose handle was made last, which gives the pins their meaning.
    pub bus: Bus,
    /// One bit per wire, with the data lines lowest.
    pub levels: u32,
    changed: [Option<u64>; 32],
    data_changed: Option<u64>,
    pub waveform: Option<Waveform>,
}

impl Wires {
    pub fn new(switch: Switch) -> Self {
        let supply = u32::from(bool::from(Self::supply_off_level(switch)));
        let idle_high = [Line::Reset, Line::Wr, Line::Rd].map(Self::mask);
        Self {
            bus: Bus::Spi,
            levels: idle_high.iter().sum::<u32>() + supply * Self::mask(Line::Supply),
            changed: [None; 32],
            data_changed: None,
            waveform: None,
        }
    }

    pub fn supply_off_level(switch: Switch) -> PinState {
        PinState::from(switch == Switch::PinActiveLow)
    }

    /// The line's bit in `levels`, or 0 if it is not a single real wire.
    pub fn mask(line: Line) -> u32 {
        let control = match line {
            Line::Data(bit) if bit < DATA_LINES => return 1 << bit,
            Line::Data(_) | Line::Port => return 0,
            Line::Dc => 0,
            Line::Reset => 1,
            Line::Supply => 2,
            Line::Cs => 3,
            Line::Wr => 4,
            Line::Rd => 5,
            Line::E => 6,
            Line::Rw => 7,
            Line::Sclk => 8,
            Line::Sdin => 9,
        };
        1 << (DATA_LINES + control)
    }

    pub fn is_high(&self, line: Line) -> bool {
        self.levels & Self::mask(line) != 0
    }

    pub fn level(&self, line: Line) -> PinState {
        self.is_high(line).into()
    }

    /// Tags `value` with the level of D/C.
    pub fn word(&self, value: u32) -> Word {
        if self.is_high(Line::Dc) {
            Word::Data(value)
        } else {
            Word::Command(value)
        }
    }

    /// When a control line last changed.
    pub fn changed(&self, line: Line) -> Option<u64> {
        *self
            .changed
            .get(Self::mask(line).trailing_zeros() as usize)?
    }

    pub fn data_changed(&self) -> Option<u64> {
        self.data_changed
    }

    /// Sets one line, and returns whether that made an edge.
    pub fn set(&mut self, line: Line, level: PinState, now: u64) -> bool {
        let value = if bool::from(level) { u32::MAX } else { 0 };
        self.set_bits(Self::mask(line), value, now)
    }

    /// Sets one control line or any data lines, and returns whether any changed.
    pub fn set_bits(&mut self, mask: u32, value: u32, now: u64) -> bool {
        let flipped = (self.levels ^ value) & mask;
        if flipped == 0 {
            return false;
        }
        self.levels ^= flipped;
        if flipped < 1 << DATA_LINES {
            self.data_changed = Some(now);
        } else {
            self.changed[flipped.trailing_zeros() as usize] = Some(now);
        }
        self.show(self.levels, now);
        true
    }

    /// Puts levels in the waveform, if one is being recorded.
    pub fn show(&mut self, levels: u32, time: u64) {
        if let Some(waveform) = &mut self.waveform {
            waveform.sample(time, levels);
        }
    }
}
