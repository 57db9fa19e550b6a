//! I2C: addressing and control bytes.

use std::{iter::repeat_n, mem::discriminant};

use embedded_hal::{
    digital::PinState,
    i2c::{ErrorType, Operation},
};

use super::{complete, timing::I2C_CYCLE};
use crate::{Bus, Error, Line, Sim, Violation, Word, board::Board, trace::Step};

/// A blocking and async I2C bus with the chip on it.
///
/// Adjacent writes of a transaction are joined into one, as the trait demands,
/// and so are adjacent reads.
#[derive(Clone, Debug)]
pub struct I2c(Sim);

/// What a board does with I2C reads. Not every board lets the chip drive SDA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum I2cReads {
    /// The chip answers. An SH1106 or SH1107 gives its status after a control
    /// byte for commands, and a dummy byte and then RAM after one for data. The
    /// other chips always give their status.
    Answered,
    /// The address of a read is not acknowledged.
    Refused,
    /// A read succeeds, but each byte has this value.
    Stuck(u8),
}

impl Sim {
    /// Says what the board does with I2C reads. By default they are answered.
    pub fn set_i2c_reads(&self, reads: I2cReads) {
        self.board().i2c_reads = reads;
    }

    /// The I2C bus. Other addresses than the chip's are not acknowledged, unless
    /// [`I2c::with_device`] puts a device there.
    pub fn i2c(&self) -> I2c {
        self.board().wire_i2c();
        I2c(self.clone())
    }
}

impl ErrorType for I2c {
    type Error = Error;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        self.0.board().i2c_transaction(address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        let result = self.0.board().i2c_transaction(address, operations);
        complete(result).await
    }
}

impl Board {
    fn i2c_transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        // Eight bits and the acknowledge.
        let byte_time = 9 * self.checked_clock(I2C_CYCLE);
        let same_kind = |a: &Operation<'_>, b: &Operation<'_>| discriminant(a) == discriminant(b);
        let result = operations.chunk_by_mut(same_kind).try_for_each(|run| {
            self.draw_i2c_start(byte_time / 9);
            self.advance(byte_time);
            match run {
                [Operation::Read(_), ..] => self.i2c_read(address, run, byte_time),
                _ => self.i2c_write(address, run, byte_time),
            }
        });
        self.draw_i2c_stop();
        result
    }

    /// The pull-ups hold both lines high.
    fn wire_i2c(&mut self) {
        self.wires.bus = Bus::I2c;
        for line in [Line::Sclk, Line::Sdin] {
            self.wires.set(line, PinState::High, self.now());
        }
    }

    fn acknowledge(&self, address: u8) -> Result<(), Error> {
        let core = &self.device.core;
        let late = self
            .faults
            .nack_until
            .is_some_and(|until| core.uptime() < until);
        let sagging = core.woke_within(self.faults.nack_after_display_on);
        let is_absent = address != self.i2c_address || core.power.unplugged;
        if is_absent || late || sagging || core.is_reset_held() {
            return Err(self.nack_error);
        }
        Ok(())
    }

    fn i2c_read(
        &mut self,
        address: u8,
        run: &mut [Operation<'_>],
        byte_time: u64,
    ) -> Result<(), Error> {
        let answer = match self.i2c_reads {
            I2cReads::Refused => Err(self.nack_error),
            _ => self.acknowledge(address),
        };
        self.draw_i2c_byte(address << 1 | 1, answer.is_ok());
        answer?;
        let buffers = run.iter_mut().filter_map(|operation| match operation {
            Operation::Read(buffer) => Some(&mut **buffer),
            Operation::Write(_) => None,
        });
        let places: Vec<&mut u8> = buffers.flatten().collect();
        let bytes = match self.i2c_reads {
            I2cReads::Stuck(byte) => vec![byte; places.len()],
            _ => self.answer_i2c(places.len()),
        };
        for (count, &byte) in (1..).zip(&bytes) {
            self.draw_i2c_byte(byte, count < bytes.len());
        }
        self.advance(byte_time.saturating_mul(bytes.len() as u64));
        for (place, byte) in places.into_iter().zip(bytes) {
            *place = byte;
        }
        Ok(())
    }

    /// Gives the bytes of a read that the chip has acknowledged.
    pub(crate) fn answer_i2c(&mut self, count: usize) -> Vec<u8> {
        self.use_bus(Bus::I2c);
        let address = self.i2c_address;
        self.record(|| Step::I2cRead(address, count.try_into().unwrap_or(u16::MAX)));
        self.device.read_i2c(count)
    }

    fn i2c_write(
        &mut self,
        address: u8,
        run: &[Operation<'_>],
        byte_time: u64,
    ) -> Result<(), Error> {
        let mut bytes = Vec::new();
        for operation in run {
            if let Operation::Write(part) = operation {
                bytes.extend_from_slice(part);
            }
        }
        self.count_write(bytes.len(), 1);
        self.draw_i2c_byte(address << 1, self.acknowledge(address).is_ok());
        if address != self.i2c_address {
            return Err(self.nack_error);
        }
        let (sent, result) = self.write_outcome(bytes.len());
        self.acknowledge(address)?;
        self.count_bytes(sent);
        let arriving = |&byte| repeat_n(byte, self.faults.next_byte());
        let arrived: Vec<u8> = bytes[..sent].iter().flat_map(arriving).collect();
        arrived
            .iter()
            .for_each(|&byte| self.draw_i2c_byte(byte, true));
        self.decode_i2c(&arrived, byte_time);
        result
    }

    /// Takes the bytes between the address and the stop condition.
    pub(crate) fn receive_i2c(&mut self, bytes: &[u8], byte_time: u64) {
        self.count_bytes(bytes.len());
        self.decode_i2c(bytes, byte_time);
    }

    pub(crate) fn decode_i2c(&mut self, bytes: &[u8], byte_time: u64) {
        self.use_bus(Bus::I2c);
        let address = self.i2c_address;
        self.record(|| Step::I2c(address, bytes.to_vec()));
        let mut control = ControlBytes::default();
        for &byte in bytes {
            self.advance(byte_time);
            match control.take(byte) {
                Some(PinState::Low) => self.latch(Word::Command(byte.into())),
                Some(PinState::High) => self.latch(Word::Data(byte.into())),
                None => {
                    if !ControlBytes::is_valid(byte) {
                        self.flag(Violation::BadControlByte { byte });
                    }
                    self.device.i2c_dc = ControlBytes::dc(byte);
                }
            }
        }
    }
}

/// Tells the control bytes of one write from its words.
#[derive(Default)]
pub(crate) struct ControlBytes(Option<u8>);

impl ControlBytes {
    const CONTINUE: u8 = 0x80;
    const DATA: u8 = 0x40;

    /// The level of D/C for the next byte, or `None` if it is a control byte.
    pub fn take(&mut self, byte: u8) -> Option<PinState> {
        let control = self.0;
        self.0 = match control {
            None => Some(byte),
            Some(control) => Some(control).filter(|control| control & Self::CONTINUE == 0),
        };
        control.map(Self::dc)
    }

    pub fn dc(control: u8) -> PinState {
        (control & Self::DATA != 0).into()
    }

    pub fn is_valid(control: u8) -> bool {
        control & !(Self::CONTINUE | Self::DATA) == 0
    }
}
