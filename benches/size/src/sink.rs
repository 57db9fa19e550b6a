//! A bus that swallows its input, and on request takes its checksum.

use core::{
    convert::Infallible,
    hint::black_box,
    sync::atomic::{AtomicU32, Ordering::Relaxed},
};

use embedded_hal::{delay::DelayNs, digital, i2c, spi};

/// The running FNV-1a hash, or 0 while none is wanted.
static HASH: AtomicU32 = AtomicU32::new(0);

/// The checksum of every write and pin level during `work`.
pub fn checksum(work: impl FnOnce()) -> u32 {
    HASH.store(0x811C_9DC5, Relaxed);
    work();
    let hash = HASH.load(Relaxed);
    HASH.store(0, Relaxed);
    hash
}

#[inline(always)]
fn swallow(bytes: &[u8]) {
    let bytes = black_box(bytes);
    if HASH.load(Relaxed) != 0 {
        absorb(bytes);
    }
}

#[cold]
#[inline(never)]
fn absorb(bytes: &[u8]) {
    let mix = |hash: u32, byte: u32| (hash ^ byte).wrapping_mul(0x0100_0193);
    let hash = mix(HASH.load(Relaxed), bytes.len() as u32);
    let hash = bytes
        .iter()
        .fold(hash, |hash, &byte| mix(hash, byte.into()));
    HASH.store(hash.max(1), Relaxed);
}

pub struct Sink;

impl i2c::ErrorType for Sink {
    type Error = Infallible;
}

impl i2c::I2c for Sink {
    fn write(&mut self, _: u8, bytes: &[u8]) -> Result<(), Infallible> {
        swallow(bytes);
        Ok(())
    }

    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        operations.iter().try_for_each(|operation| match operation {
            i2c::Operation::Write(bytes) => i2c::I2c::write(self, address, bytes),
            i2c::Operation::Read(_) => Ok(()),
        })
    }
}

impl spi::ErrorType for Sink {
    type Error = Infallible;
}

impl spi::SpiDevice for Sink {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        swallow(bytes);
        Ok(())
    }

    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        operations.iter().try_for_each(|operation| match operation {
            spi::Operation::Write(bytes) => spi::SpiDevice::write(self, bytes),
            _ => Ok(()),
        })
    }
}

impl digital::ErrorType for Sink {
    type Error = Infallible;
}

impl digital::OutputPin for Sink {
    fn set_low(&mut self) -> Result<(), Infallible> {
        swallow(&[0]);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        swallow(&[1]);
        Ok(())
    }
}

impl DelayNs for Sink {
    fn delay_ns(&mut self, _: u32) {}
}

// The async futures are only measured for their size, to which these add next to nothing.

impl embedded_hal_async::i2c::I2c for Sink {
    async fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Result<(), Infallible> {
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for Sink {
    async fn transaction(&mut self, _: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        Ok(())
    }
}

impl embedded_hal_async::delay::DelayNs for Sink {
    async fn delay_ns(&mut self, _: u32) {}
}
