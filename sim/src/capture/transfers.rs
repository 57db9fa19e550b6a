//! Picks the display's traffic out of everything on an I2C bus.

use std::collections::BTreeMap;

use embedded_hal::digital::PinState;

use super::{
    Options, Parsed, Remark,
    log::{Event, Log, Timebase},
};
use crate::{Bus, bus::ControlBytes, trace::ADDRESSES};

/// One step of I2C traffic, from the decoder or from an analyser's export.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Start,
    WriteTo(u8),
    ReadFrom(u8),
    Byte(u8),
    Ack,
    Nack,
    Stop,
}

/// Some exports show an address with its direction bit, so 0x3C is 0x78.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum AddressBits {
    Seven,
    SevenOrEight,
}

/// Who a transfer is for. An export with no acknowledges counts as answered.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Target {
    address: u8,
    answered: bool,
}

struct Transfer {
    target: Target,
    is_read: bool,
    has_bytes: bool,
    control: ControlBytes,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    writes: usize,
    reads: usize,
    bytes: usize,
    refused_bytes: usize,
}

pub(super) struct Transfers {
    /// Holds the traffic of every address that may be the display's.
    log: Log,
    /// Whose each event is. RES# is everybody's.
    owners: Vec<Option<Target>>,
    addresses: Vec<u8>,
    transfer: Option<Transfer>,
    counts: BTreeMap<Target, Counts>,
    /// The level of D/C in the latest write, which a read goes on with.
    dc: PinState,
}

/// The addresses at which the display may be.
pub(super) fn addresses(options: &Options) -> Vec<u8> {
    options.address.map_or(ADDRESSES.into(), |own| vec![own])
}

impl Transfers {
    pub fn new(timebase: Timebase, options: &Options) -> Self {
        Self {
            log: Log::new(Bus::I2c, timebase),
            owners: Vec::new(),
            addresses: addresses(options),
            transfer: None,
            counts: BTreeMap::new(),
            dc: PinState::Low,
        }
    }

    pub fn reset(&mut self, time: u64, level: PinState) -> Parsed<()> {
        self.owners.push(None);
        self.log.push(time, Event::Reset(level))
    }

    pub fn token(&mut self, time: u64, token: Token) -> Parsed<()> {
        match (token, &mut self.transfer) {
            (Token::Start | Token::Stop, _) => self.end_transfer(),
            (Token::WriteTo(address) | Token::ReadFrom(address), _) => {
                self.end_transfer();
                self.transfer = Some(Transfer {
                    target: Target {
                        address,
                        answered: true,
                    },
                    is_read: token == Token::ReadFrom(address),
                    has_bytes: false,
                    control: ControlBytes::default(),
                });
            }
            (Token::Byte(byte), _) => return self.byte(time, byte),
            (Token::Nack, Some(transfer)) if !transfer.has_bytes => {
                transfer.target.answered = false;
            }
            (Token::Nack, Some(transfer)) if !transfer.is_read => {
                self.counts
                    .entry(transfer.target)
                    .or_default()
                    .refused_bytes += 1;
            }
            (Token::Ack | Token::Nack, _) => {}
        }
        Ok(())
    }

    fn end_transfer(&mut self) {
        if let Some(transfer) = self.transfer.take() {
            let counts = self.counts.entry(transfer.target).or_default();
            counts.reads += usize::from(transfer.is_read);
            counts.writes += usize::from(!transfer.is_read);
        }
    }

    fn byte(&mut self, time: u64, byte: u8) -> Parsed<()> {
        // With no transfer, the file started inside one.
        let Some(transfer) = &mut self.transfer else {
            return Ok(());
        };
        let target = transfer.target;
        transfer.has_bytes = true;
        if !transfer.is_read {
            self.counts.entry(target).or_default().bytes += 1;
        }
        let is_ours = |&own: &u8| own == target.address || own == target.address >> 1;
        if !self.addresses.iter().any(is_ours) {
            return Ok(());
        }
        let event = if transfer.is_read {
            Event::Read(self.dc)
        } else if let Some(dc) = transfer.control.take(byte) {
            Event::word(dc == PinState::High, byte)
        } else {
            self.dc = ControlBytes::dc(byte);
            if ControlBytes::is_valid(byte) {
                return Ok(());
            }
            Event::BadControlByte(byte)
        };
        self.owners.push(Some(target));
        self.log.push(time, event)
    }

    pub fn finish(mut self, bits: AddressBits) -> Parsed<Log> {
        self.end_transfer();
        let display = self.display(bits)?;
        self.log.remarks = self.remarks(display);
        self.log.cause = self
            .log
            .remarks
            .first()
            .filter(|_| !display.answered)
            .cloned();
        let is_kept = |owner: &Option<Target>| match owner {
            // In 8 bits, a read has the next address.
            Some(owner) if !self.addresses.contains(&display.address) => {
                (owner.address & !1, owner.answered) == (display.address, display.answered)
            }
            Some(owner) => *owner == display,
            None => true,
        };
        let mut kept = self.owners.iter().map(is_kept);
        let mut kept_again = kept.clone();
        self.log.events.retain(|_| kept.next() == Some(true));
        self.log.times.retain(|_| kept_again.next() == Some(true));
        Ok(self.log)
    }

    fn counts(&self, address: u8, answered: bool) -> Counts {
        let counts = self.counts.get(&Target { address, answered });
        counts.copied().unwrap_or_default()
    }

    /// Empty writes do not count, as a scan sends one to every address.
    fn display(&self, bits: AddressBits) -> Parsed<Target> {
        let shifts: &[u8] = match bits {
            AddressBits::Seven => &[0],
            AddressBits::SevenOrEight => &[0, 1],
        };
        for answered in [true, false] {
            for shift in shifts {
                let addresses = self.addresses.iter().map(|address| address << shift);
                let mut written = addresses.filter(|&at| self.counts(at, answered).bytes > 0);
                match (written.next(), written.next()) {
                    (Some(address), None) => return Ok(Target { address, answered }),
                    (Some(_), Some(_)) => {
                        return Err("both 0x3C and 0x3D are written to; \
                                    choose one, as in --address 3d"
                            .into());
                    }
                    (None, _) => {}
                }
            }
        }
        Err(self.why_no_display())
    }

    /// The addresses whose transfers pass `test`.
    fn targets(&self, test: impl Fn(&Target, &Counts) -> bool) -> Vec<u8> {
        let found = self.counts.iter().filter(|(at, counts)| test(at, counts));
        let mut addresses: Vec<_> = found.map(|(target, _)| target.address).collect();
        addresses.dedup();
        addresses
    }

    fn why_no_display(&self) -> String {
        if self.counts.is_empty() {
            return "no I2C write starts in the capture. An export of decoded bytes must include \
                    the addresses"
                .into();
        }
        let own = list(&self.addresses, " or ");
        if self.counts.values().all(|counts| counts.writes == 0) {
            let read = list(&self.targets(|_, _| true), ", ");
            return format!("there are only reads, from {read}. No display is written to at {own}");
        }
        let refused = self.targets(|target, counts| !target.answered && counts.writes > 0);
        let (mut unanswered, mut doubled) = (refused.clone(), refused.iter());
        unanswered.retain(|address| self.addresses.contains(address));
        let is_doubled = |at: &&u8| self.addresses.iter().any(|own| own << 1 == **at);
        let mut message = format!("no bytes are written to a display at {own}");
        if !unanswered.is_empty() {
            let unanswered = list(&unanswered, " and ");
            message += &format!(". Nothing answered at {unanswered}: check power, RES# and SA0");
        } else if let Some(address) = doubled.find(is_doubled) {
            message += &format!(
                ". The firmware sends to {address:#04X}, which is the 8-bit form of {:#04X}",
                address >> 1
            );
        } else if !refused.is_empty() {
            let refused = list(&refused, ", ");
            message += &format!(". The firmware writes to {refused}, and nothing answers");
        }
        let answering = self.targets(|target, counts| target.answered && counts.writes > 0);
        let writes = answering.iter().map(|&at| self.counts(at, true).writes);
        let (writes, at) = (writes.sum(), list(&answering, ", "));
        match writes {
            0usize => return message,
            1 => message += &format!(". One write to {at} is answered"),
            _ => message += &format!(". {writes} writes to {at} are answered"),
        }
        message + "; --address chooses another address"
    }

    fn remarks(&self, display: Target) -> Vec<Remark> {
        let address = display.address;
        let (answered, refused) = (self.counts(address, true), self.counts(address, false));
        let mut remarks = Vec::new();
        if !display.answered {
            remarks.push(Remark::Warning(format!(
                "nothing answered the writes to {address:#04X}, and they are replayed as if the \
                 display had. Check its power, RES# and address; some modules cannot answer"
            )));
        } else if refused.writes > 0 {
            remarks.push(Remark::Warning(format!(
                "the display did not answer {} of {} writes, which are left out",
                refused.writes,
                refused.writes + answered.writes
            )));
        }
        if answered.refused_bytes > 0 {
            remarks.push(Remark::Warning(format!(
                "the display did not acknowledge {} of {} bytes, which are replayed all the same",
                answered.refused_bytes, answered.bytes
            )));
        }
        let others = self.targets(|target, counts| target.address != address && counts.bytes > 0);
        if !others.is_empty() {
            let others = list(&others, ", ");
            remarks.push(Remark::Note(format!(
                "the display is at {address:#04X}; writes to {others} are left out"
            )));
        }
        remarks
    }
}

fn list(addresses: &[u8], separator: &str) -> String {
    const LISTED: usize = 6;
    let listed = addresses.iter().take(LISTED);
    let texts: Vec<_> = listed.map(|address| format!("{address:#04X}")).collect();
    match addresses.len() - texts.len() {
        0 => texts.join(separator),
        more => format!("{} and {more} more", texts.join(separator)),
    }
}
