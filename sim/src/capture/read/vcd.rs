//! Value Change Dumps. The `vcd` crate refuses sigrok's names with spaces, and
//! files that are cut off, so the few words that matter are read here.

use std::collections::HashMap;

use super::{cells::number, lines::Lines};
use crate::{
    capture::{
        Options, Parsed,
        decode::Decoder,
        log::{Log, Timebase},
        pins::Channel,
    },
    trace::text::quote,
};

pub(super) fn is_in(head: &[&str]) -> bool {
    let keywords = ["$var", "$timescale", "$scope", "$date", "$version"];
    let first_words = head.iter().map(|line| line.split_whitespace().next());
    first_words.flatten().any(|word| keywords.contains(&word))
}

pub(super) fn read(lines: &mut Lines<'_>, options: &Options) -> Parsed<Log> {
    let mut header = Header::default();
    let mut body: Option<Body<'_>> = None;
    lines.each(|_, line| {
        for word in line.split_ascii_whitespace() {
            if let Some(body) = &mut body {
                body.word(word)?;
            } else if header.word(word)? == Progress::Complete {
                body = Some(Body::new(std::mem::take(&mut header), options));
            }
        }
        Ok(())
    })?;
    let mut body = body.ok_or("the VCD file ends before its first change")?;
    body.end_step()?;
    body.decoder.finish(body.timebase.time(body.step))
}

#[derive(PartialEq)]
enum Progress {
    Incomplete,
    Complete,
}

#[derive(Default)]
struct Header {
    /// The declaration so far.
    words: Vec<String>,
    steps_per_second: Option<f64>,
    channels: Vec<Channel>,
    /// The place among the channels of each code.
    places: HashMap<String, usize>,
    /// The scopes that are open, each with a dot after it.
    scopes: Vec<String>,
    /// About how much memory the wires take.
    size: usize,
}

impl Header {
    fn word(&mut self, word: &str) -> Parsed<Progress> {
        /// Only comments are longer, and their text is not needed.
        const KEPT_WORDS: usize = 32;
        if word != "$end" {
            let is_declaration = word.starts_with('$') || !self.words.is_empty();
            if is_declaration && self.words.len() < KEPT_WORDS {
                self.words.push(word.to_owned());
            }
            return Ok(Progress::Incomplete);
        }
        let words = std::mem::take(&mut self.words);
        match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["$enddefinitions", ..] => return Ok(Progress::Complete),
            ["$timescale", step @ ..] => self.steps_per_second = Some(timescale(&step.concat())?),
            ["$scope", _, name @ ..] => self.scopes.push(name.join(" ") + "."),
            ["$upscope", ..] => drop(self.scopes.pop()),
            ["$var", _, "1", code, name @ ..] => self.wire(code, &name.join(" "))?,
            _ => {}
        }
        Ok(Progress::Incomplete)
    }

    /// A simulator lists a wire again in each scope that it passes through.
    fn wire(&mut self, code: &str, name: &str) -> Parsed<()> {
        const WIRE_SIZE: usize = 256;
        const SIZE_LIMIT: usize = 64 << 20;
        let path = self.scopes.concat() + name;
        self.size += WIRE_SIZE + path.len();
        if self.size > SIZE_LIMIT {
            return Err("the file declares too many wires; dump only the display's scope".into());
        }
        let count = self.channels.len();
        let place = *self.places.entry(code.to_owned()).or_insert(count);
        if place == count {
            self.channels.push(Channel::new(name, place));
        }
        self.channels[place].paths.push(path);
        Ok(())
    }
}

fn timescale(step: &str) -> Parsed<f64> {
    let units = ["fs", "ps", "ns", "us", "ms", "s"].into_iter();
    let mut units = units.zip([1e15, 1e12, 1e9, 1e6, 1e3, 1.0]);
    let rate = units.find_map(|(unit, rate)| Some(rate / number(step.strip_suffix(unit)?)?));
    let rate = rate.filter(|rate| rate.is_normal() && *rate > 0.0);
    rate.ok_or_else(|| format!("{} is not a time step such as 100 ns", quote(step)))
}

/// Verilog's four levels, and VHDL's nine.
fn is_level(byte: u8) -> bool {
    matches!(
        byte.to_ascii_uppercase(),
        b'0' | b'1' | b'X' | b'Z' | b'L' | b'H' | b'U' | b'W' | b'-'
    )
}

/// What the next word is.
enum Expected {
    Change,
    CommentText,
    /// The code that follows a vector, with the level of its last bit.
    Code(u8),
}

struct Body<'a> {
    decoder: Decoder<'a>,
    timebase: Timebase,
    /// The code of each bit of a sample.
    codes: Vec<String>,
    expected: Expected,
    step: u64,
    /// `None` before the first change.
    levels: Option<u64>,
}

impl<'a> Body<'a> {
    fn new(header: Header, options: &'a Options) -> Self {
        let timebase = Timebase::of_samples(header.steps_per_second.or(options.sample_rate));
        let channels = options.pins.narrow(header.channels);
        let mut codes = vec![String::new(); channels.len()];
        for (code, place) in header.places {
            if let Some(channel) = channels.iter().find(|channel| channel.place == place) {
                codes[channel.bit] = code;
            }
        }
        Self {
            decoder: Decoder::new(channels, timebase, options),
            timebase,
            codes,
            expected: Expected::Change,
            step: 0,
            levels: None,
        }
    }

    fn word(&mut self, word: &str) -> Parsed<()> {
        match (&self.expected, word.as_bytes()) {
            (Expected::CommentText, b"$end") => self.expected = Expected::Change,
            (Expected::CommentText, _) => {}
            (&Expected::Code(level), _) => {
                self.change(word, level);
                self.expected = Expected::Change;
            }
            (_, b"$comment") => self.expected = Expected::CommentText,
            (_, b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" | b"$end") => {}
            (_, [b'#', ..]) => self.move_to(word)?,
            (_, &[b'b' | b'B' | b'r' | b'R' | b's' | b'S', .., last]) => {
                self.expected = Expected::Code(last);
            }
            (_, &[level, _, ..]) if is_level(level) => self.change(&word[1..], level),
            _ => return Err(format!("{} is not a time or a change", quote(word))),
        }
        Ok(())
    }

    /// A line that nothing drives is pulled up, as on I2C. An unknown level
    /// stays as it was.
    fn change(&mut self, code: &str, level: u8) {
        let Some(bit) = self.codes.iter().position(|known| known == code) else {
            return;
        };
        let levels = self.levels.get_or_insert(u64::MAX);
        match level {
            b'0' | b'l' | b'L' => *levels &= !(1 << bit),
            b'1' | b'h' | b'H' | b'z' | b'Z' => *levels |= 1 << bit,
            _ => {}
        }
    }

    fn move_to(&mut self, word: &str) -> Parsed<()> {
        let step = word[1..].parse().ok().filter(|&step| step >= self.step);
        let step =
            step.ok_or_else(|| format!("{} is not a time after #{}", quote(word), self.step))?;
        if step > self.step {
            self.end_step()?;
            self.step = step;
        }
        Ok(())
    }

    /// Every change of one time counts before any edge does.
    fn end_step(&mut self) -> Parsed<()> {
        match self.levels {
            Some(levels) => self.decoder.sample(self.timebase.time(self.step), levels),
            None => Ok(()),
        }
    }
}
