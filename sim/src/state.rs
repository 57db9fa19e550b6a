//! The part of a chip's registers that tests can look at.

/// What the chip makes of its RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DisplayMode {
    /// RAM is shown as it is.
    Normal,
    /// RAM is shown with every level inverted.
    Inverse,
    /// Every pixel is fully lit.
    AllOn,
    /// Every pixel is dark.
    AllOff,
}

/// The setting of one of the chip's general-purpose pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Gpio {
    /// Floating, with the input disabled.
    Disabled,
    /// Floating, with the input enabled.
    Input,
    /// Driven low.
    Low,
    /// Driven high.
    High,
}

impl Gpio {
    pub(crate) fn decode(bits: u8) -> Self {
        [Self::Disabled, Self::Input, Self::Low, Self::High][usize::from(bits & 3)]
    }
}

/// A snapshot of the chip, from [`Sim::state`](crate::Sim::state).
///
/// A register that the chip lacks keeps a neutral value. For registers that are
/// not here, see [`Sim::register`](crate::Sim::register).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// The chip is awake (0xAF, or 0xAC on a chip with a dim mode).
    pub display_on: bool,
    /// The chip is awake in dim mode (SSD1305, SSD1331, SSD1353).
    pub dim: bool,
    /// Normal, inverse, all on or all off.
    pub mode: DisplayMode,
    /// Contrast of the SA, SB and SC pins. A one-colour chip has all three equal.
    pub contrast: [u8; 3],
    /// Master current, 0 to 15.
    pub master_current: u8,
    /// The RAM row that is scanned first.
    pub start_line: u8,
    /// The display offset, in COM lines.
    pub offset: u8,
    /// The number of rows scanned: the MUX argument plus one.
    pub mux: u16,
    /// The charge pump, or the SH1107's converter, runs. On the SH chips 0xAD only arms it, and it
    /// runs while the display is on.
    pub charge_pump: bool,
    /// The internal logic regulator is enabled.
    pub regulator: bool,
    /// Everything but 0xFD is locked.
    pub locked: bool,
    /// 0xA2, 0xB1, 0xB3, 0xBB, 0xBE and 0xC1 are locked (SSD1351).
    pub settings_locked: bool,
    /// Hardware scrolling is running.
    pub scrolling: bool,
    /// The general-purpose pins.
    pub gpio: [Gpio; 2],
    /// The grey table in use as 0xB8 sent it, or `None` for the built-in one.
    pub gamma: Option<Vec<u8>>,
    /// The panel supply's switch is on.
    pub supply_on: bool,
    /// The glass is powered, the display is on and the mode is not all off.
    pub lit: bool,
    /// The glass has stopped being lit since [`Sim::mark`](crate::Sim::mark).
    pub went_dark: bool,
    /// The chip has been reset since [`Sim::mark`](crate::Sim::mark).
    pub was_reset: bool,
}

impl State {
    /// The reset values that the chips share.
    pub(crate) fn new(rows: usize) -> Self {
        Self {
            display_on: false,
            dim: false,
            mode: DisplayMode::Normal,
            contrast: [0x7F; 3],
            master_current: 15,
            start_line: 0,
            offset: 0,
            mux: rows as u16,
            charge_pump: false,
            regulator: true,
            locked: false,
            settings_locked: false,
            scrolling: false,
            gpio: [Gpio::Disabled; 2],
            gamma: None,
            supply_on: false,
            lit: false,
            went_dark: false,
            was_reset: false,
        }
    }
}
