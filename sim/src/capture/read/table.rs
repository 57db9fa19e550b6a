//! The data table of Saleae's Logic 2, with the rows of all its analysers.

use super::{
    cells::{Cells, Header, Times},
    lines::Lines,
};
use crate::{
    capture::{
        Options, Parsed,
        decoded::{Analysers, Item},
        log::{Log, Timebase},
        transfers::Token,
    },
    trace::text::quote,
};

const USE_HEX: &str = "set the analyser's radix to hexadecimal, and export the table again";

pub(super) fn header(head: &[&str]) -> Option<Header> {
    Header::find(head, &["type", "starttime"])
}

pub(super) fn read(lines: &mut Lines<'_>, mut header: Header, options: &Options) -> Parsed<Log> {
    let columns = Columns::of(&header);
    let mut analysers = Analysers::default();
    let mut times = Times::new(1e9);
    lines.each(|index, line| {
        let row = header.cells.split(line);
        if index <= header.index || row.is_blank() {
            return Ok(());
        }
        let name = row.get(columns.name);
        let items = columns.items(row, analysers.is_i2c(name))?;
        for item in items.into_iter().flatten() {
            analysers.push(name, Some(times.parse(row.get(columns.time))?), item)?;
        }
        Ok(())
    })?;
    let hint = "add D/C to the SPI analyser as MISO, or choose File > Export Raw Data, then CSV";
    let mut log = analysers.finish(Timebase::NANOSECONDS, hint, options)?;
    log.note_lead(times.lead());
    Ok(log)
}

/// Where each column is. One that is missing is past the end of every row.
struct Columns {
    name: usize,
    kind: usize,
    time: usize,
    ack: usize,
    address: usize,
    read: usize,
    data: usize,
    mosi: usize,
    miso: usize,
}

const MISSING: usize = usize::MAX;

impl Columns {
    fn of(header: &Header) -> Self {
        let column = |name| header.column(name).unwrap_or(MISSING);
        Self {
            name: column("name"),
            kind: column("type"),
            time: column("starttime"),
            ack: column("ack"),
            address: column("address"),
            read: column("read"),
            data: column("data"),
            mosi: column("mosi"),
            miso: column("miso"),
        }
    }

    /// `on_i2c` tells I2C data from that of a serial port, whose rows look alike.
    fn items(&self, row: &Cells, on_i2c: bool) -> Parsed<[Option<Item>; 2]> {
        let is = |column, text: &str| row.get(column).eq_ignore_ascii_case(text);
        let answer = match is(self.ack, "false") {
            true => Some(Item::I2c(Token::Nack)),
            false => Some(Item::I2c(Token::Ack)),
        };
        let byte = |column, name| {
            let value = u8::try_from(word(row.get(column), name)?);
            value.map_err(|_| format!("{} is more than a byte", quote(row.get(column))))
        };
        let only = |token| [Some(Item::I2c(token)), None];
        Ok(match &*row.get(self.kind).to_ascii_lowercase() {
            "start" => only(Token::Start),
            "stop" => only(Token::Stop),
            "address" => {
                let address = byte(self.address, "address")?;
                let token = match is(self.read, "true") {
                    true => Token::ReadFrom(address),
                    false => Token::WriteTo(address),
                };
                [Some(Item::I2c(token)), answer]
            }
            "data" if on_i2c => [
                Some(Item::I2c(Token::Byte(byte(self.data, "data")?))),
                answer,
            ],
            "result" if self.mosi != MISSING => {
                let miso = Some(row.get(self.miso)).filter(|cell| !cell.is_empty());
                let miso = miso.map(|cell| word(cell, "miso")).transpose()?;
                let mosi = word(row.get(self.mosi), "mosi")?;
                [miso.map(Item::Miso), Some(Item::Mosi(mosi))]
            }
            "enable" | "disable" | "error" | "data" => [None; 2],
            kind if on_i2c || !row.get(self.mosi).is_empty() => {
                return Err(format!("{} is not a type of I2C or SPI row", quote(kind)));
            }
            _ => [None; 2],
        })
    }
}

/// In the decimal and ASCII radixes, `4` can mean 0x04 or 0x34, so they are refused.
fn word(cell: &str, column: &str) -> Parsed<u16> {
    let value = match cell.split_at_checked(2) {
        // One digit is what is left of a row that was cut off.
        Some(("0x" | "0X", digits)) if digits.len() >= 2 => u16::from_str_radix(digits, 16).ok(),
        Some(("0b", digits)) => u16::from_str_radix(&digits.replace(' ', ""), 2).ok(),
        _ => None,
    };
    value.ok_or_else(|| match cell {
        "" => format!("the row has no value for `{column}`; export every column"),
        _ => format!(
            "{} is not in hexadecimal, as 0xAE is; {USE_HEX}",
            quote(cell)
        ),
    })
}
