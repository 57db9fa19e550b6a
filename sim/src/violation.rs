//! The ways in which traffic can break the datasheets' rules.

use std::{collections::HashSet, fmt, time::Duration};

use crate::{Bus, BusWidth, finding::Tallies};

/// Something that the datasheet forbids or leaves undefined. The chip carries
/// on in the way that each variant describes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Violation {
    /// An opcode that is not in the chip's table. It is ignored.
    UnknownOpcode {
        /// The opcode.
        opcode: u8,
    },
    /// Arguments that the datasheet forbids or does not list. The command is
    /// carried out with the bits that its register has.
    ForbiddenValue {
        /// The opcode.
        opcode: u8,
        /// Its arguments.
        arguments: Vec<u8>,
    },
    /// An opcode came before the last command had all its arguments, on a chip
    /// that sends those with D/C high. The unfinished command is discarded.
    CommandCutShort {
        /// The unfinished command.
        opcode: u8,
    },
    /// RAM data came while a command waited for arguments, on a chip that sends
    /// those with D/C low. The data is stored and the command goes on waiting.
    DataInsideCommand {
        /// The unfinished command.
        opcode: u8,
    },
    /// A command came in the middle of a pixel, or of an SSD1322's column of
    /// four, which is discarded.
    HalfPixel,
    /// A run in 16-bit format 2 ended after the first pixel of a pair. That
    /// pixel is stored.
    OddPixelCount,
    /// Data that is no argument and does not follow 0x5C. It is ignored.
    DataWithoutCommand,
    /// A command that 0xFD has locked. It is ignored.
    LockedCommand {
        /// The opcode.
        opcode: u8,
    },
    /// RAM access on a locked chip. It is ignored.
    LockedRam,
    /// RAM access while scrolling runs. It is carried out.
    RamAccessWhileScrolling,
    /// RAM access with the logic regulator off. It is ignored.
    RamAccessWithRegulatorOff,
    /// A scroll was set up without stopping the last one. It is carried out.
    ScrollSetupWhileScrolling,
    /// Traffic came before the accelerator had finished. It is carried out.
    AcceleratorBusy,
    /// The SSD1353's irreversible 0xC0.
    OtpWrite,
    /// An SSD1306 page command outside page mode, or a window command in it. It
    /// is carried out.
    WrongAddressingMode {
        /// The opcode.
        opcode: u8,
    },
    /// The charge pump was enabled on glass with an external supply.
    PumpOnExternalSupply,
    /// The display was turned on before the supply, pump or regulator, or before
    /// an SSD1331's 0xAD 0x8E.
    DisplayOnWithoutSupply,
    /// The supply, pump or regulator was turned off before the display.
    SupplyOffWhileDisplayOn,
    /// The supply was turned on too soon after RES# fell.
    SupplyTooEarly,
    /// RES# fell before logic power had settled.
    ResetTooEarly,
    /// The reset pulse was too short. The chip is reset all the same.
    ResetTooShort {
        /// How long RES# was low.
        actual: Duration,
        /// The datasheet's minimum.
        minimum: Duration,
    },
    /// Traffic came while RES# was low. It is ignored.
    TrafficDuringReset,
    /// A command came before a wait was over: after logic power, reset, the
    /// supply, the pump, the regulator or a one-column scroll. It is carried out.
    CommandTooEarly {
        /// The opcode.
        opcode: u8,
        /// The whole wait that the datasheet asks for.
        wait: Duration,
    },
    /// A bus signal was too fast. The word is latched all the same.
    Timing {
        /// The row of the timing table.
        timing: Timing,
        /// The time taken.
        actual: Duration,
        /// The datasheet's minimum.
        minimum: Duration,
    },
    /// A write of no bytes, on which some HALs fail or hang.
    EmptyWrite,
    /// An I2C control byte with any of its low six bits set. They are ignored.
    BadControlByte {
        /// The control byte.
        byte: u8,
    },
    /// Traffic on a bus that the chip lacks. It is carried out.
    UnsupportedBus {
        /// The bus.
        bus: Bus,
    },
    /// Pixels on a parallel bus of another width than the SSD1351's 0xAB
    /// selects. They are decoded as 0xAB says.
    BusWidthMismatch {
        /// The width of the bus.
        wired: BusWidth,
        /// The width that 0xAB selects.
        selected: BusWidth,
    },
    /// Pixels in a colour depth that has no layout at this bus width. They are
    /// decoded in the nearest layout.
    UnsupportedFormat,
    /// A read that the datasheet does not define: on a serial bus, without 0x5D,
    /// or of an undocumented status.
    UndefinedRead,
    /// The port drove the data lines during a read, or did not during a write.
    BusDirection,
    /// The glass lit up on RAM that nothing has written, which shows as snow.
    UnwrittenRamShown,
    /// RAM access past column 131 of an SH1106 or SSD1305. It is ignored.
    BeyondLastColumn,
    /// An SH1106's or SH1107's 0xAD switched the converter while the display was
    /// on. It is carried out.
    CommandWhileDisplayOn {
        /// The opcode.
        opcode: u8,
    },
    /// The SSD1331's 0x8A, 0x8B and 0x8C did not come together and in that order, or an SH
    /// chip got 0xEE without 0xE0 before it. The command is carried out.
    OutOfSequence {
        /// The opcode that broke the sequence.
        opcode: u8,
    },
    /// A start line that is not less than the rows of the scroll area, which 0xA3 sets. It is
    /// carried out.
    StartLineOutsideScrollArea,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownOpcode { opcode } => {
                write!(f, "{opcode:#04X} is not a command of this chip")
            }
            Self::ForbiddenValue { opcode, arguments } => write!(
                f,
                "{opcode:#04X} has a forbidden or undocumented value: {arguments:02X?}"
            ),
            Self::CommandCutShort { opcode } => {
                write!(f, "{opcode:#04X} was cut short by another opcode")
            }
            Self::DataInsideCommand { opcode } => {
                write!(f, "RAM data came while {opcode:#04X} waited for arguments")
            }
            Self::HalfPixel => write!(f, "a command came in the middle of a pixel"),
            Self::OddPixelCount => {
                write!(f, "a run in 16-bit format 2 had an odd number of pixels")
            }
            Self::DataWithoutCommand => {
                write!(f, "data came that is no argument and does not follow 0x5C")
            }
            Self::LockedCommand { opcode } => write!(f, "{opcode:#04X} is locked by 0xFD"),
            Self::LockedRam => write!(f, "RAM is locked by 0xFD"),
            Self::RamAccessWhileScrolling => write!(f, "RAM was accessed while scrolling runs"),
            Self::RamAccessWithRegulatorOff => write!(f, "RAM was accessed with the regulator off"),
            Self::ScrollSetupWhileScrolling => {
                write!(f, "a scroll was set up while scrolling runs")
            }
            Self::AcceleratorBusy => write!(f, "traffic came while the accelerator was busy"),
            Self::OtpWrite => write!(f, "0xC0 writes the one-time memory"),
            Self::WrongAddressingMode { opcode } => write!(
                f,
                "{opcode:#04X} does not belong to the addressing mode in use"
            ),
            Self::PumpOnExternalSupply => {
                write!(f, "the charge pump was enabled on an external supply")
            }
            Self::DisplayOnWithoutSupply => write!(
                f,
                "the display was turned on before its supply, pump or regulator"
            ),
            Self::SupplyOffWhileDisplayOn => write!(
                f,
                "the supply, pump or regulator was turned off before the display"
            ),
            Self::SupplyTooEarly => write!(f, "the supply was turned on too soon after RES# fell"),
            Self::ResetTooEarly => write!(f, "RES# fell before logic power had settled"),
            Self::ResetTooShort { actual, minimum } => {
                write!(f, "RES# was low for {actual:?}; the minimum is {minimum:?}")
            }
            Self::TrafficDuringReset => write!(f, "traffic came while RES# was low"),
            Self::CommandTooEarly { opcode, wait } => {
                write!(f, "{opcode:#04X} came before a wait of {wait:?} was over")
            }
            Self::Timing {
                timing,
                actual,
                minimum,
            } => write!(f, "{timing} was {actual:?}; the minimum is {minimum:?}"),
            Self::EmptyWrite => write!(f, "an empty write was sent"),
            Self::BadControlByte { byte } => write!(f, "{byte:#04X} is not an I2C control byte"),
            Self::UnsupportedBus { bus } => write!(f, "the chip has no {bus} bus"),
            Self::BusWidthMismatch { wired, selected } => {
                write!(f, "the bus has {wired} bits but 0xAB selects {selected}")
            }
            Self::UnsupportedFormat => {
                write!(f, "the colour depth has no layout at this bus width")
            }
            Self::UndefinedRead => write!(f, "the datasheet does not define this read"),
            Self::BusDirection => write!(f, "the data lines were turned the wrong way"),
            Self::UnwrittenRamShown => write!(f, "the glass lit up on RAM that was never written"),
            Self::BeyondLastColumn => write!(f, "RAM was accessed past its last column"),
            Self::CommandWhileDisplayOn { opcode } => {
                write!(f, "{opcode:#04X} needs the display to be off")
            }
            Self::OutOfSequence { opcode } => write!(
                f,
                "{opcode:#04X} broke a sequence of commands that belong together"
            ),
            Self::StartLineOutsideScrollArea => {
                write!(f, "the start line is outside the vertical scroll area")
            }
        }
    }
}

/// A row of a bus timing table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Timing {
    /// The clock or strobe period.
    Cycle,
    /// How long a strobe is active, or SCLK high.
    PulseWidth,
    /// How long a strobe is idle, or SCLK low.
    PulseGap,
    /// From D/C or R/W changing to the start of a strobe, or to the last SCLK
    /// edge of a byte.
    AddressSetup,
    /// From the latching edge to D/C changing.
    AddressHold,
    /// From data changing to the latching edge.
    DataSetup,
    /// From the latching edge to data changing.
    DataHold,
    /// From CS falling to the first SCLK edge.
    ChipSelectSetup,
    /// From the latching edge to CS rising.
    ChipSelectHold,
    /// From the start of a read strobe to sampling the data.
    Access,
}

impl fmt::Display for Timing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Cycle => "the cycle time",
            Self::PulseWidth => "the pulse width",
            Self::PulseGap => "the gap between pulses",
            Self::AddressSetup => "the D/C set-up time",
            Self::AddressHold => "the D/C hold time",
            Self::DataSetup => "the data set-up time",
            Self::DataHold => "the data hold time",
            Self::ChipSelectSetup => "the CS set-up time",
            Self::ChipSelectHold => "the CS hold time",
            Self::Access => "the read access time",
        })
    }
}

/// Distinct violations in order of appearance: one mistake can repeat for
/// every byte of a frame.
#[derive(Default)]
pub(crate) struct Violations {
    pub list: Vec<Violation>,
    seen: HashSet<Violation>,
    pub tallies: Tallies,
    /// A replay stopped among pixels, so noise that is left may have been drawn over.
    pub is_cut_off: bool,
}

impl Violations {
    const LIMIT: usize = 4096;

    pub fn add(&mut self, violation: Violation, now: u64) {
        self.tallies.add(&violation, now);
        let wanted = self.list.len() < Self::LIMIT && self.list.last() != Some(&violation);
        if wanted && self.seen.insert(violation.clone()) {
            self.list.push(violation);
        }
    }

    /// Forgets those that only a record of time can prove.
    pub fn forget_timed(&mut self) {
        let is_untimed = |violation: &Violation| {
            !matches!(
                violation,
                Violation::AcceleratorBusy
                    | Violation::SupplyTooEarly
                    | Violation::ResetTooEarly
                    | Violation::ResetTooShort { .. }
                    | Violation::CommandTooEarly { .. }
            )
        };
        self.list.retain(is_untimed);
        self.tallies.retain(is_untimed);
        self.seen = self.list.iter().cloned().collect();
    }
}
