//! The steps of the probe's test, and what its answers mean. Nothing here does I/O.

use super::Kind;

/// The control byte for commands. A read after it gives the status.
const STATUS: &[u8] = &[0x00];

const DISPLAY_OFF: &[u8] = &[0x00, 0xAE];
const DISPLAY_ON: &[u8] = &[0x00, 0xAF];

/// Enough NOPs to end a command that an earlier run of the firmware left half sent.
const END_ANY_COMMAND: &[u8] = &[0x00, 0xE3, 0xE3, 0xE3, 0xE3, 0xE3, 0xE3, 0xE3];

/// Page 0 and column 0, each behind its own control byte, and then the control byte for one byte
/// of RAM. That is 0xC0 and not 0x40, as in the readers that are known to work on hardware.
const AT_FIRST_BYTE: &[u8; 7] = &[0x80, 0xB0, 0x80, 0x00, 0x80, 0x10, 0xC0];

/// Each has [`BUSY`] set, so none can be the status byte of a chip that is being tested.
const PATTERNS: [u8; 3] = [0xA5, 0xDA, 0x96];

/// An SH chip that is still in reset sets this status bit. So does a bus that nothing drives.
const BUSY: u8 = 0x80;

/// The status bit of a display that is off.
const OFF: u8 = 0x40;

#[derive(Clone, Copy)]
enum Step {
    ReadStatus,
    EndAnyCommand,
    /// A device with plain registers now gives a NOP, which has [`BUSY`] set.
    ReadStatusAgain,
    /// Reads the first byte of RAM, after this many patterns have been written.
    ReadRam(usize),
    WritePattern(usize),
    PutBack,
    /// Tells a status of zero from a bus that only gives zeros.
    ReadStatusWhileOff,
    TurnOn,
    Done,
}

pub struct Test {
    next: Step,
    unreadable: bool,
    status: [u8; 1],
    /// A dummy byte and the first byte of RAM: at the start, and after each pattern.
    reads: [[u8; 2]; 1 + PATTERNS.len()],
    packet: [u8; AT_FIRST_BYTE.len() + 1],
}

impl Test {
    pub const fn new() -> Self {
        let mut packet = [0; AT_FIRST_BYTE.len() + 1];
        crate::panic_free::copy(&mut packet, AT_FIRST_BYTE);
        Self {
            next: Step::ReadStatus,
            unreadable: false,
            status: [0],
            reads: [[0; 2]; 1 + PATTERNS.len()],
            packet,
        }
    }

    /// What to write next, and the buffer to read into after that, which may be empty.
    pub fn next_exchange(&mut self) -> Option<(&[u8], &mut [u8])> {
        match self.next {
            Step::ReadStatus => {
                self.next = Step::EndAnyCommand;
                Some((STATUS, &mut self.status))
            }
            Step::EndAnyCommand | Step::ReadRam(0) if self.status[0] & BUSY != 0 => None,
            Step::EndAnyCommand => {
                self.next = Step::ReadStatusAgain;
                Some((END_ANY_COMMAND, &mut []))
            }
            Step::ReadStatusAgain => {
                self.next = Step::ReadRam(0);
                Some((STATUS, &mut self.status))
            }
            Step::ReadRam(written) => {
                self.next = match written < PATTERNS.len() {
                    true => Step::WritePattern(written),
                    false => Step::PutBack,
                };
                Some((AT_FIRST_BYTE, self.reads.get_mut(written)?))
            }
            Step::WritePattern(index) => {
                self.next = Step::ReadRam(index + 1);
                Some(self.write(*PATTERNS.get(index)?))
            }
            Step::PutBack => {
                let (original, later) = self.ram();
                let is_in_doubt = self.status == [0] && later == [original; PATTERNS.len()];
                self.next = match is_in_doubt && !self.unreadable {
                    true => Step::ReadStatusWhileOff,
                    false => Step::Done,
                };
                // Where RAM cannot be read, black is the likeliest.
                let reads_ram = later[0] == PATTERNS[0];
                Some(self.write(if reads_ram { original } else { 0 }))
            }
            Step::ReadStatusWhileOff => {
                self.next = Step::TurnOn;
                Some((DISPLAY_OFF, &mut self.status))
            }
            // Without that bit, nothing says that the display was on.
            Step::TurnOn if self.status[0] & OFF == 0 && !self.unreadable => None,
            Step::TurnOn => {
                self.next = Step::Done;
                Some((DISPLAY_ON, &mut []))
            }
            Step::Done => None,
        }
    }

    /// Ends the test, because the last read was not acknowledged.
    pub fn give_up(&mut self) {
        self.unreadable = true;
        self.next = match self.next {
            Step::EndAnyCommand | Step::ReadRam(0) | Step::WritePattern(0) => Step::Done,
            Step::TurnOn => Step::TurnOn,
            _ => Step::PutBack,
        };
    }

    pub fn verdict(&self) -> Kind {
        let ([status], (original, later)) = (self.status, self.ram());
        if self.unreadable || status & BUSY != 0 {
            Kind::Unknown
        } else if later == PATTERNS {
            kind_with_readable_ram(status)
        } else if later == [original; PATTERNS.len()] {
            kind_without_readable_ram(status)
        } else {
            Kind::Unknown
        }
    }

    /// The first byte of RAM at the start, and after each pattern.
    fn ram(&self) -> (u8, [u8; PATTERNS.len()]) {
        let [[_, original], [_, first], [_, second], [_, third]] = self.reads;
        (original, [first, second, third])
    }

    fn write(&mut self, byte: u8) -> (&[u8], &mut [u8]) {
        let [.., last] = &mut self.packet;
        *last = byte;
        (&self.packet, &mut [])
    }
}

/// The datasheets give 0x07 for the SH1107, and three low zeros for the SH1106. Users also
/// report 0x0F from the one, and 0x06 and 0x16 from the other.
fn kind_with_readable_ram(status: u8) -> Kind {
    match (status & 0x3F, status & 0x07) {
        (0x07 | 0x0F, _) => Kind::Sh1107,
        (_, 0 | 6) => Kind::Sh1106,
        _ => Kind::Unknown,
    }
}

/// A read that fails unnoticed gives 0x00, and only SH1106s are known to give a low nibble of 8.
fn kind_without_readable_ram(status: u8) -> Kind {
    if status == 0 || status & 0x0F == 8 {
        return Kind::Unknown;
    }
    Kind::Ssd1306Like
}
