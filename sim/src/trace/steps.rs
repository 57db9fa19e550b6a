//! The lines of a trace, packed so that they take less memory than their text.

use embedded_hal::digital::PinState;

use crate::{Bus, BusWidth};

/// One line of a trace. It owns its bytes while it is built, and borrows them from [`Steps`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Step<Bytes = Vec<u8>> {
    Bus(Bus),
    I2c(u8, Bytes),
    /// An I2C read of a number of bytes.
    I2cRead(u8, u16),
    /// Words sent at one level of D/C, each packed by [`pack`].
    Words(PinState, Bytes),
    /// A number of read strobes at one level of D/C.
    Read(PinState, u16),
    Reset(PinState),
    Supply(PinState),
    Wait(u64),
    Scramble(u64),
    Unplug,
    PlugIn,
    HoldReset(u64),
}

/// The buses that a `bus` line can name.
pub(super) fn buses() -> impl Iterator<Item = Bus> {
    let parallel = [Bus::Parallel8080, Bus::Parallel6800].map(|kind| BusWidth::ALL.map(kind));
    [Bus::Spi, Bus::Spi3Wire]
        .into_iter()
        .chain(parallel.into_iter().flatten())
}

/// Each step is a byte for its kind, a byte for its level or address, a packed number,
/// and then its bytes if it has any.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Steps(Vec<u8>);

impl Steps {
    pub fn push(&mut self, step: &Step) {
        let level = |level: &PinState| u8::from(*level == PinState::High);
        let (kind, detail, number) = match step {
            Step::Bus(bus) => (
                0,
                0,
                buses().take_while(|other| other != bus).count() as u64,
            ),
            Step::I2c(address, bytes) => (1, *address, bytes.len() as u64),
            Step::I2cRead(address, count) => (2, *address, (*count).into()),
            Step::Words(dc, bytes) => (3, level(dc), bytes.len() as u64),
            Step::Read(dc, count) => (4, level(dc), (*count).into()),
            Step::Reset(pin) => (5, level(pin), 0),
            Step::Supply(pin) => (6, level(pin), 0),
            Step::Wait(time) => (7, 0, *time),
            Step::Scramble(seed) => (8, 0, *seed),
            Step::Unplug => (9, 0, 0),
            Step::PlugIn => (10, 0, 0),
            Step::HoldReset(time) => (11, 0, *time),
        };
        self.0.extend([kind, detail]);
        pack(&mut self.0, number);
        if let Step::I2c(_, bytes) | Step::Words(_, bytes) = step {
            self.0.extend(bytes);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Step<&[u8]>> {
        let mut rest = &self.0[..];
        std::iter::from_fn(move || {
            let (kind, detail) = (*rest.split_off_first()?, *rest.split_off_first()?);
            let (level, number) = (PinState::from(detail != 0), unpack(&mut rest)?);
            Some(match kind {
                0 => Step::Bus(buses().nth(number as usize)?),
                1 => Step::I2c(detail, rest.split_off(..number as usize)?),
                2 => Step::I2cRead(detail, number as u16),
                3 => Step::Words(level, rest.split_off(..number as usize)?),
                4 => Step::Read(level, number as u16),
                5 => Step::Reset(level),
                6 => Step::Supply(level),
                7 => Step::Wait(number),
                8 => Step::Scramble(number),
                9 => Step::Unplug,
                10 => Step::PlugIn,
                _ => Step::HoldReset(number),
            })
        })
    }
}

/// The top bit of a byte says that more of the number follows.
const MORE: u8 = 0x80;

/// Appends a number, seven bits at a time and the lowest first.
pub(super) fn pack(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= MORE.into() {
        bytes.push(number as u8 | MORE);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn unpack(bytes: &mut &[u8]) -> Option<u64> {
    let last = bytes.iter().position(|byte| byte & MORE == 0)?;
    let digits = bytes.split_off(..=last)?.iter().rev();
    Some(digits.fold(0, |number, digit| number << 7 | u64::from(digit & !MORE)))
}

/// The words of a [`Step::Words`].
pub(super) fn words(mut bytes: &[u8]) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || unpack(&mut bytes).map(|word| word as u32))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_come_back() {
        let numbers = (0..64).flat_map(|bit| [(1 << bit) - 1, 1 << bit, u64::MAX >> bit]);
        let mut bytes = Vec::new();
        numbers.clone().for_each(|number| pack(&mut bytes, number));
        let mut rest = &bytes[..];
        assert!(std::iter::from_fn(|| unpack(&mut rest)).eq(numbers));
    }
}
