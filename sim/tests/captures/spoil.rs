//! What wires, firmware and analysers do to a waveform.

use crate::export::Wave;

impl Wave {
    /// Inverts a line for a while.
    pub fn glitch(&mut self, name: &str, start: u64, length: u64) {
        let mask = self.mask(name);
        for edge in [start, start + length] {
            let at = self.changes.partition_point(|&(time, _)| time <= edge);
            if self.changes[at - 1].0 != edge {
                self.changes.insert(at, (edge, self.changes[at - 1].1));
            }
        }
        for (time, levels) in &mut self.changes {
            if (start..start + length).contains(time) {
                *levels ^= mask;
            }
        }
    }

    fn map(&self, change: impl Fn(u32) -> u32) -> Self {
        let mut wave = self.clone();
        for (_, levels) in &mut wave.changes {
            *levels = change(*levels);
        }
        wave
    }

    pub fn inverted(&self, name: &str) -> Self {
        let mask = self.mask(name);
        self.map(|levels| levels ^ mask)
    }

    pub fn stuck_low(&self, name: &str) -> Self {
        let mask = self.mask(name);
        self.map(|levels| levels & !mask)
    }

    pub fn stuck_high(&self, name: &str) -> Self {
        self.stuck_low(name).inverted(name)
    }

    pub fn swapped(&self, a: &str, b: &str) -> Self {
        let mut wave = self.clone();
        let [a, b] = [a, b].map(|name| self.mask(name).trailing_zeros() as usize);
        wave.names.swap(a, b);
        wave
    }

    /// As an analyser sees it that takes a sample every `period` ns.
    pub fn sampled(&self, period: u64) -> Self {
        let mut wave = self.clone();
        for (time, _) in &mut wave.changes {
            *time = time.next_multiple_of(period);
        }
        wave.changes.reverse();
        wave.changes.dedup_by_key(|(time, _)| *time);
        wave.changes.reverse();
        wave
    }

    /// The same SPI traffic with a clock that idles high.
    pub fn in_mode_3(&self) -> Self {
        let (clock, select) = (self.mask("SCLK"), self.mask("CS"));
        let mut wave = self.clone();
        let next = self.changes.iter().skip(1).map(|change| change.1);
        for ((_, levels), next) in wave.changes.iter_mut().zip(next.chain([select])) {
            if (*levels | next) & select != 0 {
                *levels |= clock;
            }
        }
        wave
    }
}
