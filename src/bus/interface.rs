//! The interfaces of the controllers, as types. A module selects one with jumpers or fixed wiring.
//!
//! Each [`Bus`](super::Bus) names the interface that it drives. It is a compile error if the
//! controller does not have that interface ([`HasInterface`](crate::chip::HasInterface)), or if the
//! pixel format does not fit it ([`FitsInterface`](crate::format::FitsInterface)).
//!
//! ```
//! # use embedded_graphics::pixelcolor::Rgb666;
//! # use ssd13xx::{bus::{self, parallel::Port, Parallel8080}, panel::*, Display, NoPin};
//! # use ssd13xx::bus::interface::Parallel18;
//! let bus = Parallel8080::new(Port::<Parallel18, _>::new(|_| ()), NoPin, NoPin);
//! Display::new(bus, Ssd1351_128x128.with_format::<Rgb666>());
//! ```
//!
//! The panel's usual format, `Rgb565`, does not fit 18 lines:
//!
//! ```compile_fail,E0277
//! # use ssd13xx::{bus::{self, parallel::Port, Parallel8080}, panel::*, Display, NoPin};
//! # use ssd13xx::bus::interface::Parallel18;
//! let bus = Parallel8080::new(Port::<Parallel18, _>::new(|_| ()), NoPin, NoPin);
//! Display::new(bus, Ssd1351_128x128);
//! ```
//!
//! The SSD1351 has no I2C:
//!
//! ```compile_fail,E0277
//! # use ssd13xx::{bus, panel::*, Display};
//! # let i2c = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1351_128x128).i2c();
//! Display::new(bus::I2c::new(i2c), Ssd1351_128x128);
//! ```

/// One of the controllers' interfaces. Sealed.
pub trait Interface: sealed::Interface {
    /// What one bus cycle carries, in its low bits.
    type Word: Copy + Default + Into<u32> + sealed::Word;
}

/// One of the parallel interfaces. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parallel interface",
    note = "use `Parallel8`, `Parallel9`, `Parallel16` or `Parallel18`"
)]
pub trait ParallelInterface: Interface {}

impl ParallelInterface for Parallel8 {}
impl ParallelInterface for Parallel9 {}
impl ParallelInterface for Parallel16 {}
impl ParallelInterface for Parallel18 {}

pub(crate) mod sealed {
    pub trait Interface {
        /// Data bits in a cycle.
        const LINES: u8;
        /// What starting a write costs, in words.
        const WRITE_COST: u32;
        /// How long starting a write takes, in words, with the processor's work for it. Windows are
        /// planned by this, and budgets are counted by `WRITE_COST`.
        const WRITE_TIME: u32 = Self::WRITE_COST;
        /// The time that a word takes at the controllers' rated clock.
        const WORD_NS: u32;
        /// Whether each word carries its own D/C bit, so that eight words take nine bytes.
        const NINE_BIT: bool = false;
        /// How many words display-interface's bus for this interface puts in one write.
        const DISPLAY_INTERFACE_WORDS: usize = usize::MAX;
    }

    pub trait Word {
        fn from_low_bits(bits: u32) -> Self;
    }

    impl Word for u8 {
        fn from_low_bits(bits: u32) -> Self {
            bits as Self
        }
    }

    impl Word for u16 {
        fn from_low_bits(bits: u32) -> Self {
            bits as Self
        }
    }

    impl Word for u32 {
        fn from_low_bits(bits: u32) -> Self {
            bits
        }
    }
}

macro_rules! interfaces {
    ($($(#[$doc:meta])* $name:ident: $word:ty { $($fact:ident: $kind:ty = $value:expr),* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {}

        impl Interface for $name {
            type Word = $word;
        }

        impl sealed::Interface for $name {
            $(const $fact: $kind = $value;)*
        }
    )*};
}

/// On an RP2040 a write takes from 3 words, blocking at 4 MHz, to 20, with DMA at 16 MHz. This one
/// figure plans within a few percent of the best for each, and both shells send the same bytes.
const SPI_WRITE_TIME: u32 = 9;

interfaces! {
    /// I2C. The bus adds the address and the control byte.
    I2c: u8 { LINES: u8 = 8, WRITE_COST: u32 = 2, WORD_NS: u32 = 22_500, DISPLAY_INTERFACE_WORDS: usize = 16 }
    /// 4-wire SPI.
    Spi: u8 { LINES: u8 = 8, WRITE_COST: u32 = 4, WRITE_TIME: u32 = SPI_WRITE_TIME, WORD_NS: u32 = 2_000 }
    /// 3-wire SPI. The bus puts the D/C bit before each word.
    Spi3Wire: u8 { LINES: u8 = 8, WRITE_COST: u32 = 4, WRITE_TIME: u32 = SPI_WRITE_TIME, WORD_NS: u32 = 2_250, NINE_BIT: bool = true }
    /// 8080 or 6800 with 8 data lines.
    Parallel8: u8 { LINES: u8 = 8, WRITE_COST: u32 = 1, WORD_NS: u32 = 300 }
    /// 8080 or 6800 with 9 data lines.
    Parallel9: u16 { LINES: u8 = 9, WRITE_COST: u32 = 1, WORD_NS: u32 = 300 }
    /// 8080 or 6800 with 16 data lines.
    Parallel16: u16 { LINES: u8 = 16, WRITE_COST: u32 = 1, WORD_NS: u32 = 300 }
    /// 8080 or 6800 with 18 data lines.
    Parallel18: u32 { LINES: u8 = 18, WRITE_COST: u32 = 1, WORD_NS: u32 = 300 }
}
