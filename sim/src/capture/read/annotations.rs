//! The output of sigrok's decoders, from sigrok-cli or PulseView.

use super::{
    cells::{Header, number},
    lines::Lines,
};
use crate::{
    capture::{
        Options, Parsed, Remark,
        decoded::{Analysers, Item},
        log::{Log, Timebase},
        transfers::Token,
    },
    trace::text::quote,
};

const DC_HINT: &str = "replay the .sr file, or decode D/C as MISO: \
    sigrok-cli -i FILE -P spi:clk=CLK:mosi=MOSI:miso=DC:cs=CS -A spi=mosi-data:miso-data";

/// `[START-END] DECODER: [ROW:] TEXT`
struct Annotation<'a> {
    start: Option<u64>,
    decoder: &'a str,
    /// The row and the text, or only the text.
    label: &'a str,
    /// What follows the last colon.
    value: &'a str,
}

impl<'a> Annotation<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (source, text) = line.split_once(':')?;
        let numbered = source.split_once(' ').and_then(|(range, decoder)| {
            let (start, _) = range.split_once('-')?;
            Some((Some(start.parse().ok()?), decoder))
        });
        let (start, decoder) = numbered.unwrap_or((None, source));
        Some(Self::new(start, decoder, "", text))
    }

    fn new(start: Option<u64>, decoder: &'a str, row: &'a str, text: &'a str) -> Self {
        let (label, value) = text.rsplit_once(':').unwrap_or((row, text));
        Self {
            start,
            decoder: decoder.trim(),
            label: label.trim(),
            value: value.trim(),
        }
    }

    /// `None` for what says nothing new, and for the text of other decoders.
    fn item(&self) -> Parsed<Option<Item>> {
        let is = |text: &str| self.value.eq_ignore_ascii_case(text);
        let labelled = |text: &str| ends_with(self.label, text);
        let byte = || {
            let byte = hex(self.value).and_then(|word| u8::try_from(word).ok());
            byte.ok_or_else(|| not_hex(self.value))
        };
        let word = || hex(self.value).ok_or_else(|| not_hex(self.value));
        let is_cli_spi = self.label.is_empty() && is_named(self.decoder, "spi-");
        Ok(Some(match () {
            () if labelled("data write") || labelled("data read") => {
                Item::I2c(Token::Byte(byte()?))
            }
            () if labelled("address write") => Item::I2c(Token::WriteTo(byte()?)),
            () if labelled("address read") => Item::I2c(Token::ReadFrom(byte()?)),
            () if is("ack") => Item::I2c(Token::Ack),
            () if is("nack") => Item::I2c(Token::Nack),
            () if is("start") || is("start repeat") => Item::I2c(Token::Start),
            () if is("stop") => Item::I2c(Token::Stop),
            () if labelled("mosi data") => Item::Mosi(word()?),
            () if labelled("miso data") => Item::Miso(word()?),
            () if is_cli_spi && (is("0") || is("1")) => Item::SpiBit,
            // A whole transfer repeats its words, and may have none.
            () if is_cli_spi && !is("") && !self.value.contains(' ') => Item::SpiWord(word()?),
            () => return Ok(None),
        }))
    }

    fn add_to(&self, analysers: &mut Analysers) -> Parsed<()> {
        match self.item()? {
            Some(item) => analysers.push(self.decoder, self.start, item),
            None => Ok(()),
        }
    }
}

fn ends_with(text: &str, end: &str) -> bool {
    let tail = text.get(text.len().saturating_sub(end.len())..);
    tail.is_some_and(|tail| tail.eq_ignore_ascii_case(end))
}

fn is_named(decoder: &str, start: &str) -> bool {
    let head = decoder.get(..start.len());
    head.is_some_and(|head| head.eq_ignore_ascii_case(start))
}

/// One digit is what is left of a line that was cut off.
fn hex(text: &str) -> Option<u16> {
    let word = u16::from_str_radix(text, 16).ok();
    word.filter(|_| text.len() >= 2)
}

fn not_hex(text: &str) -> String {
    format!("{} is not a hexadecimal byte", quote(text))
}

pub(super) fn are_in(head: &[&str]) -> bool {
    let mut annotations = head.iter().filter_map(|line| Annotation::parse(line));
    annotations.any(|annotation| {
        // PulseView may write every bit before the first byte.
        let is_bit = annotation.start.is_some() && ends_with(annotation.label, "bits");
        let is_numbered_or_named = annotation.start.is_some() || annotation.decoder.contains('-');
        is_bit || is_numbered_or_named && matches!(annotation.item(), Ok(Some(_)))
    })
}

pub(super) fn read(lines: &mut Lines<'_>, options: &Options) -> Parsed<Log> {
    let mut analysers = Analysers::default();
    let (mut skipped, mut first_skipped) = (0, None);
    lines.each(|index, line| {
        if let Some(annotation) = Annotation::parse(line) {
            return annotation.add_to(&mut analysers);
        }
        skipped += 1;
        first_skipped.get_or_insert(index + 1);
        Ok(())
    })?;
    let mut log = finish(analysers, options)?;
    if let Some(first) = first_skipped {
        log.remarks.push(Remark::Note(format!(
            "lines that are no annotations were skipped: {skipped}, from line {first}"
        )));
    }
    Ok(log)
}

/// The columns of what PulseView's table view saves.
pub(super) fn table_header(head: &[&str]) -> Option<Header> {
    Header::find(head, &["sample", "decoder", "annrow", "value"])
}

pub(super) fn read_table(
    lines: &mut Lines<'_>,
    mut header: Header,
    options: &Options,
) -> Parsed<Log> {
    let columns = ["sample", "decoder", "annrow", "value"].map(|name| header.column(name));
    let mut analysers = Analysers::default();
    lines.each(|index, line| {
        let row = header.cells.split(line);
        if index <= header.index || row.is_blank() {
            return Ok(());
        }
        let [sample, decoder, name, text] = columns.map(|at| at.map_or("", |at| row.get(at)));
        let start = number(sample).filter(|&sample| sample >= 0.0);
        let start = start.ok_or_else(|| format!("{} is not a sample number", quote(sample)))?;
        Annotation::new(Some(start as u64), decoder, name, text).add_to(&mut analysers)
    })?;
    finish(analysers, options)
}

fn finish(analysers: Analysers, options: &Options) -> Parsed<Log> {
    analysers.finish(Timebase::of_samples(options.sample_rate), DC_HINT, options)
}
