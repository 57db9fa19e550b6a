//! Choices that several controllers share.

/// A feature's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Toggle {
    /// Off, or disabled.
    Off = 0,
    /// On, or enabled.
    On = 1,
}

/// Which way the RAM pointer moves first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Increment {
    /// Along the row.
    Horizontal = 0,
    /// Down the column.
    Vertical = 1,
}

/// A scroll direction, as the datasheets name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Sideways {
    /// Towards higher column addresses.
    Right = 0,
    /// Towards lower column addresses.
    Left = 1,
}

/// One of the controller's own pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Gpio {
    /// GPIO0, or the pin of a controller that has only one.
    Gpio0 = 0,
    /// GPIO1, on a controller that has two pins.
    Gpio1 = 1,
}

/// What one of the controller's own pins does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GpioMode {
    /// High impedance, with its input disabled.
    Floating = 0,
    /// High impedance, with its input enabled.
    Input = 1,
    /// Driven low, as after reset.
    Low = 2,
    /// Driven high.
    High = 3,
}

/// Brightness on one scale for all controllers, from barely lit to the panel's rated drive.
///
/// Drive current follows the level in a straight line. Colour panels keep their white balance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Brightness(u8);

impl Brightness {
    /// The least that still shows the picture.
    pub const DIMMEST: Self = Self(0);
    /// A quarter of the rated current.
    pub const DIM: Self = Self(63);
    /// Half of the rated current.
    pub const HALF: Self = Self(127);
    /// The panel's rated drive, which it starts with.
    pub const FULL: Self = Self(255);

    /// From 0, [`DIMMEST`](Self::DIMMEST), to 255, [`FULL`](Self::FULL).
    pub const fn new(level: u8) -> Self {
        Self(level)
    }

    /// The level, from 0 to 255.
    pub const fn level(self) -> u8 {
        self.0
    }
}

/// `contrast`, scaled by `share` 256ths. Never 0, which turns some panels off.
pub(super) fn scale(contrast: u8, share: u32) -> u8 {
    (((u32::from(contrast) * share + 128) / 256) as u8).max(contrast.min(1))
}
