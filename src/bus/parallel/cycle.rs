//! Read and write cycles on a parallel bus.

use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin, PinState},
};

use super::{DataLines, Direction, Intel8080, Motorola6800, Parallel, ParallelError, ReadLines};
use crate::bus::{
    Bus, Dc, ReadBus, Transfer,
    interface::{
        Interface,
        sealed::{Interface as _, Word as _},
    },
};

/// Half of the 300 ns cycle. It covers every pulse width, set-up and access time.
const HALF_CYCLE_NS: u32 = 150;
/// From D/C to the strobe. The SSD1327 at a low logic voltage needs the longest.
const ADDRESS_SETUP_NS: u32 = 30;

type Word<L> = <<L as DataLines>::Interface as Interface>::Word;
type Failure<L, P, S> =
    ParallelError<<L as DataLines>::Error, <P as ErrorType>::Error, <S as ErrorType>::Error>;

pub trait Protocol {
    /// Where the strobe and RD or R/W rest.
    const IDLE: PinState;
    /// Whether the strobe clocks reads too, while R/W only selects them.
    const STROBES_READS: bool;
}

impl Protocol for Intel8080 {
    const IDLE: PinState = PinState::High;
    const STROBES_READS: bool = false;
}

impl Protocol for Motorola6800 {
    const IDLE: PinState = PinState::Low;
    const STROBES_READS: bool = true;
}

impl<K: Protocol, L: DataLines, P: OutputPin, S: OutputPin, D: DelayNs> Parallel<K, L, P, S, D> {
    #[inline]
    fn set_strobe(&mut self, level: PinState) -> Result<(), Failure<L, P, S>> {
        let strobe = &mut self.parts.strobe;
        strobe.set_state(level).map_err(ParallelError::Strobe)
    }

    fn set_read(&mut self, level: PinState) -> Result<(), Failure<L, P, S>> {
        let mut read = self.parts.read.iter_mut();
        read.try_for_each(|pin| pin.set_state(level).map_err(ParallelError::Read))
    }

    fn set_cs(&mut self, level: PinState) -> Result<(), Failure<L, P, S>> {
        let mut cs = self.parts.cs.iter_mut();
        cs.try_for_each(|pin| pin.set_state(level).map_err(ParallelError::Cs))
    }

    /// Ends whatever a failure or a read left going.
    ///
    /// The strobe goes first, so that an open cycle ends with its own word and D/C, and the
    /// controller has let go of the data lines before they turn back.
    #[cold]
    fn come_to_rest(&mut self) -> Result<(), Failure<L, P, S>> {
        self.driven = None;
        self.set_strobe(K::IDLE)?;
        self.set_read(K::IDLE)?;
        self.parts.delay.delay_ns(HALF_CYCLE_NS);
        if let Some(turn_back) = self.turn_back {
            turn_back(&mut self.parts.lines).map_err(ParallelError::Lines)?;
            self.turn_back = None;
        }
        Ok(())
    }

    /// Runs `cycles` with the controller selected, and deselects it even if they fail.
    fn selected(
        &mut self,
        dc: Dc,
        cycles: impl FnOnce(&mut Self) -> Result<(), Failure<L, P, S>>,
    ) -> Result<(), Failure<L, P, S>> {
        let pin = &mut self.parts.dc;
        pin.set_state(dc.into()).map_err(ParallelError::Dc)?;
        self.set_cs(PinState::Low)?;
        self.parts.delay.delay_ns(ADDRESS_SETUP_NS);
        let outcome = cycles(self);
        outcome.and(self.set_cs(PinState::High))
    }

    #[inline]
    fn write_cycle(&mut self, word: Word<L>) -> Result<(), Failure<L, P, S>> {
        let bits = word.into();
        let every_line = (1 << L::Interface::LINES) - 1;
        let changed = self.driven.take().map_or(every_line, |old| old ^ bits);
        if changed != 0 {
            let changed = Word::<L>::from_low_bits(changed);
            let lines = &mut self.parts.lines;
            lines.write(word, changed).map_err(ParallelError::Lines)?;
        }
        for level in [!K::IDLE, K::IDLE] {
            self.set_strobe(level)?;
            self.parts.delay.delay_ns(HALF_CYCLE_NS);
        }
        self.driven = Some(bits);
        Ok(())
    }
}

impl<K: Protocol, L: ReadLines, P: OutputPin, S: OutputPin, D: DelayNs> Parallel<K, L, P, S, D> {
    fn set_read_clock(&mut self, level: PinState) -> Result<(), Failure<L, P, S>> {
        if K::STROBES_READS {
            self.set_strobe(level)?;
        } else {
            self.set_read(level)?;
        }
        self.parts.delay.delay_ns(HALF_CYCLE_NS);
        Ok(())
    }

    fn read_cycles(&mut self, words: &mut [Word<L>]) -> Result<(), Failure<L, P, S>> {
        if K::STROBES_READS {
            self.set_read(!K::IDLE)?;
            self.parts.delay.delay_ns(ADDRESS_SETUP_NS);
        }
        for word in words {
            self.set_read_clock(!K::IDLE)?;
            let read = self.parts.lines.read();
            self.set_read_clock(K::IDLE)?;
            *word = read.map_err(ParallelError::Lines)?;
        }
        Ok(())
    }
}

impl<K: Protocol, L: DataLines, P: OutputPin, S: OutputPin, D: DelayNs> Bus
    for Parallel<K, L, P, S, D>
{
    type Interface = L::Interface;
    type Error = Failure<L, P, S>;

    fn write(&mut self, transfer: &mut Transfer<'_, L::Interface>) -> Result<(), Self::Error> {
        if self.driven.is_none() {
            self.come_to_rest()?;
        }
        self.selected(transfer.dc(), |bus| {
            transfer.try_for_each(|word| bus.write_cycle(word))
        })
    }
}

#[cfg(feature = "async")]
impl<K: Protocol, L: DataLines, P: OutputPin, S: OutputPin, D: DelayNs> crate::bus::AsyncBus
    for Parallel<K, L, P, S, D>
{
    type Interface = L::Interface;
    type Error = Failure<L, P, S>;

    async fn write(
        &mut self,
        transfer: &mut Transfer<'_, L::Interface>,
    ) -> Result<(), Self::Error> {
        Bus::write(self, transfer)
    }
}

#[diagnostic::do_not_recommend]
impl<K: Protocol, L: ReadLines, P: OutputPin, S: OutputPin, D: DelayNs> ReadBus
    for Parallel<K, L, P, S, D>
{
    fn read(&mut self, dc: Dc, words: &mut [Word<L>]) -> Result<(), Self::Error> {
        if self.parts.read.is_none() {
            return Err(ParallelError::NoReadPin);
        }
        if words.is_empty() {
            return Ok(());
        }
        self.come_to_rest()?;
        self.turn_back = Some(|lines| lines.set_direction(Direction::Output));
        let turned = self.parts.lines.set_direction(Direction::Input);
        let outcome = turned
            .map_err(ParallelError::Lines)
            .and_then(|()| self.selected(dc, |bus| bus.read_cycles(words)));
        outcome.and(self.come_to_rest())
    }
}
