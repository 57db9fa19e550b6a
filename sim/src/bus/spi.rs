//! SPI as a peripheral sends it, in mode 0.

use embedded_hal::{
    digital::PinState,
    spi::{ErrorType, Operation},
};

use super::complete;
use crate::{Bus, ChipSelect, Error, Line, Sim, Violation, board::Board};

/// A blocking and async `SpiDevice` for 4-wire SPI, with [`Sim::dc`].
///
/// Each operation of a transaction that moves bytes counts as one write.
#[derive(Clone, Debug)]
pub struct Spi(Sim);

/// A blocking and async `SpiDevice` for 3-wire SPI.
///
/// As `SpiDevice<u8>` it takes 9-bit words packed into bytes, D/C bit first. As
/// `SpiDevice<u16>` it takes one word in the low nine bits of each item.
#[derive(Clone, Debug)]
pub struct Spi3Wire(Sim);

impl Sim {
    /// The 4-wire SPI device.
    pub fn spi(&self) -> Spi {
        self.board().wire_spi(Bus::Spi);
        Spi(self.clone())
    }

    /// The 3-wire SPI device.
    pub fn spi_3wire(&self) -> Spi3Wire {
        self.board().wire_spi(Bus::Spi3Wire);
        Spi3Wire(self.clone())
    }
}

impl ErrorType for Spi {
    type Error = Error;
}

impl ErrorType for Spi3Wire {
    type Error = Error;
}

macro_rules! spi_device {
    ($handle:ty, $item:ty, $bus:expr, $bits:expr) => {
        impl embedded_hal::spi::SpiDevice<$item> for $handle {
            fn transaction(
                &mut self,
                operations: &mut [Operation<'_, $item>],
            ) -> Result<(), Error> {
                self.0.board().spi_transaction($bus, $bits, operations)
            }
        }

        impl embedded_hal_async::spi::SpiDevice<$item> for $handle {
            async fn transaction(
                &mut self,
                operations: &mut [Operation<'_, $item>],
            ) -> Result<(), Error> {
                let result = self.0.board().spi_transaction($bus, $bits, operations);
                complete(result).await
            }
        }
    };
}

spi_device!(Spi, u8, Bus::Spi, 8);
spi_device!(Spi3Wire, u8, Bus::Spi3Wire, 8);
spi_device!(Spi3Wire, u16, Bus::Spi3Wire, 9);

/// What a write costs besides its bytes, in byte times.
const OVERHEAD: usize = 4;

impl Board {
    fn wire_spi(&mut self, bus: Bus) {
        self.wires.bus = bus;
        // A new handle does not raise a CS that a dropped write left low.
        if self.chip_select != ChipSelect::LeftLowOnDrop {
            self.release_spi();
        }
    }

    /// Returns CS to its level between transactions.
    pub(crate) fn release_spi(&mut self) {
        let driven = self.chip_select != ChipSelect::TiedLow;
        self.wires.set(Line::Cs, driven.into(), self.now());
        if driven {
            self.shifter.clear();
        }
    }

    fn spi_transaction<T: Copy + Default + Into<u32>>(
        &mut self,
        bus: Bus,
        bits: u32,
        operations: &mut [Operation<'_, T>],
    ) -> Result<(), Error> {
        self.use_bus(bus);
        let period = self.checked_clock(self.device.core.spec.serial.cycle_on(bus));
        self.advance(period / 2);
        self.wires.set(Line::Cs, PinState::Low, self.now());
        self.run_fifo(u64::MAX);
        let result = operations
            .iter_mut()
            .try_for_each(|operation| self.spi_operation(bits, period, operation));
        self.advance(period / 2);
        if (self.chip_select, result) != (ChipSelect::LeftLowOnDrop, Err(Error::Stalled)) {
            self.release_spi();
        }
        result
    }

    /// The chip has no data output, so reads give zeros, and they send zeros.
    fn spi_operation<T: Copy + Default + Into<u32>>(
        &mut self,
        bits: u32,
        period: u64,
        operation: &mut Operation<'_, T>,
    ) -> Result<(), Error> {
        let zero = T::default();
        match operation {
            Operation::Write(items) => self.spi_write(bits, period, items),
            Operation::Transfer(read, write) => {
                read.fill(zero);
                let mut items = write.to_vec();
                items.resize(write.len().max(read.len()), zero);
                self.spi_write(bits, period, &items)
            }
            Operation::TransferInPlace(items) => {
                let result = self.spi_write(bits, period, items);
                items.fill(zero);
                result
            }
            Operation::Read(items) => {
                self.flag(Violation::UndefinedRead);
                items.fill(zero);
                self.spi_write(bits, period, items)
            }
            Operation::DelayNs(ns) => {
                self.advance((*ns).into());
                Ok(())
            }
        }
    }

    fn spi_write<T: Copy + Into<u32>>(
        &mut self,
        bits: u32,
        period: u64,
        items: &[T],
    ) -> Result<(), Error> {
        self.count_write(items.len(), OVERHEAD);
        let (sent, result) = self.write_outcome(items.len());
        self.count_bytes(sent);
        let mut values = items.iter().map(|&item| item.into() & ((1 << bits) - 1));
        for value in values.by_ref().take(sent) {
            if self.wires.waveform.is_some() {
                self.draw_bits(value, bits, period);
            }
            self.advance(bits as u64 * period);
            for _ in 0..self.faults.next_byte() {
                self.shift_in(value, bits);
            }
        }
        if result == Err(Error::Stalled) {
            self.fill_fifo(values, bits, period);
        }
        result
    }

    fn draw_bits(&mut self, value: u32, bits: u32, period: u64) {
        let mut time = self.now();
        for bit in (0..bits).rev() {
            self.wires
                .set(Line::Sdin, (value >> bit & 1 != 0).into(), time);
            self.wires
                .set(Line::Sclk, PinState::High, time.saturating_add(period / 2));
            time = time.saturating_add(period);
            self.wires.set(Line::Sclk, PinState::Low, time);
        }
    }
}
