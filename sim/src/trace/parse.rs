//! Reads the trace format.

use std::{fmt, str::FromStr};

use embedded_hal::digital::PinState;

use super::{
    ADDRESSES, Step, Trace,
    names::Named,
    steps::{self, Steps},
    text::{self, Splitter, Token, quote},
};
use crate::{
    Bus, BusWidth, Chip, Glass, Panel, Switch,
    device::{MS, US},
};

/// Why a trace could not be read. Its message starts with the line number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceError {
    line: usize,
    message: String,
}

impl TraceError {
    /// The line at fault, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for TraceError {}

impl Trace {
    /// Reads the contents of a file in UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// At the first line that is not in the trace format.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, TraceError> {
        text::decode(bytes).parse()
    }
}

impl FromStr for Trace {
    type Err = TraceError;

    fn from_str(text: &str) -> Result<Self, TraceError> {
        let mut reader = Reader::default();
        reader.read(text)?;
        reader.finish()
    }
}

/// Reads a trace from pieces of its text, and keeps none of the text.
#[derive(Default)]
pub(crate) struct Reader {
    splitter: Splitter,
    parser: Parser,
}

impl Reader {
    pub fn read(&mut self, text: &str) -> Result<(), TraceError> {
        let parser = &mut self.parser;
        let read = self.splitter.split(text, &mut |token| match token {
            Token::Word(word) => parser.word(word),
            Token::LineEnd => parser.end_line(),
        });
        let line = parser.lines + 1;
        read.map_err(|message| TraceError { line, message })
    }

    pub fn finish(mut self) -> Result<Trace, TraceError> {
        self.read("\n")?;
        self.parser.finish()
    }
}

type Parsed<T> = Result<T, String>;

const NO_PANEL: &str = "a trace must name its panel first, as in `panel ssd1306-128x64`";

#[derive(Default)]
struct Parser {
    glass: Option<Glass>,
    address: Option<u8>,
    bus: Option<Bus>,
    steps: Steps,
    /// Each I2C address in use, with the line where it first appears.
    addressed: Vec<(u8, usize)>,
    /// How many lines have ended.
    lines: usize,
    /// The words of this line, until it turns out to be traffic.
    words: Vec<String>,
    /// The traffic of this line, which may have any length.
    traffic: Option<Step>,
}

impl Parser {
    /// Far more than a line has that is not traffic.
    const MOST_WORDS: usize = 4096;

    fn word(&mut self, word: &str) -> Parsed<()> {
        match (&mut self.traffic, &self.words[..], word) {
            (Some(Step::I2c(_, bytes)), ..) => bytes.push(byte(word)?),
            (Some(Step::Words(_, bytes)), ..) => {
                let width = self.bus.map_or(BusWidth::Bits8, Bus::width);
                steps::pack(bytes, hex(word, width)?.into());
            }
            (_, [], "cmd" | "data") => {
                self.traffic = Some(Step::Words((word == "data").into(), Vec::new()));
            }
            (_, [keyword], _) if keyword == "i2c" => {
                let address = byte(word)?;
                if self.addressed.iter().all(|&(seen, _)| seen != address) {
                    self.addressed.push((address, self.lines + 1));
                }
                self.traffic = Some(Step::I2c(address, Vec::new()));
            }
            (_, words, _) if words.len() < Self::MOST_WORDS => self.words.push(word.to_owned()),
            (_, words, _) => return Err(usage(&words[0])),
        }
        Ok(())
    }

    fn end_line(&mut self) -> Parsed<()> {
        let words = std::mem::take(&mut self.words);
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        match (self.traffic.take(), &words[..]) {
            (Some(step), _) => self.push(&step)?,
            (None, [keyword, values @ ..]) => self.line(keyword, values)?,
            (None, []) => {}
        }
        self.lines += 1;
        Ok(())
    }

    /// Takes a whole line that is not traffic.
    fn line(&mut self, keyword: &str, values: &[&str]) -> Parsed<()> {
        let step = match (keyword, values) {
            ("panel", [name]) => {
                let panel = name.parse::<Panel>().map_err(|error| error.to_string())?;
                return self.set_glass(panel.into());
            }
            ("glass", [chip, size, settings @ ..]) => {
                return self.set_glass(glass(chip, size, settings)?);
            }
            ("address", [word]) => {
                self.address = Some(byte(word)?);
                return Ok(());
            }
            ("bus", [name]) => Step::Bus(*self.bus.insert(bus(name)?)),
            ("i2c-read", [first, count]) => Step::I2cRead(byte(first)?, decimal(count)?),
            ("read", ["data", count]) => Step::Read(PinState::High, decimal(count)?),
            ("read", ["status", count]) => Step::Read(PinState::Low, decimal(count)?),
            ("reset", [level]) => Step::Reset(named(level)?),
            ("supply", _)
                if self
                    .glass
                    .is_some_and(|glass| glass.switch == Switch::AlwaysOn) =>
            {
                return Err(
                    "this panel has no supply pin; use a `glass` line with `switch=`".into(),
                );
            }
            ("supply", [level]) => Step::Supply(named(level)?),
            ("wait", _) => Step::Wait(time(keyword, values)?),
            ("hold-reset", _) => Step::HoldReset(time(keyword, values)?),
            ("unplug", []) => Step::Unplug,
            ("plug-in", []) => Step::PlugIn,
            ("scramble", [seed]) => Step::Scramble(decimal(seed)?),
            _ => return Err(usage(keyword)),
        };
        self.push(&step)
    }

    fn push(&mut self, step: &Step) -> Parsed<()> {
        self.glass.ok_or(NO_PANEL)?;
        self.steps.push(step);
        Ok(())
    }

    /// Joined files repeat their first line, which does no harm.
    fn set_glass(&mut self, glass: Glass) -> Parsed<()> {
        if *self.glass.get_or_insert(glass) == glass {
            Ok(())
        } else {
            Err("a trace has one panel, and an earlier line named another".into())
        }
    }

    fn finish(self) -> Result<Trace, TraceError> {
        let fail = |line, message: &str| TraceError {
            line,
            message: message.to_owned(),
        };
        let glass = self.glass.ok_or_else(|| fail(1, NO_PANEL))?;
        let ours = |address| {
            self.address
                .map_or(ADDRESSES.contains(&address), |own| own == address)
        };
        let mut displays = self.addressed.iter().filter(|&&(address, _)| ours(address));
        match (self.addressed.first(), displays.next(), displays.next()) {
            (Some(&(address, line)), None, _) => {
                let hint =
                    "no write goes to the display; its 7-bit address is 3c (78 in 8 bits) or 3d";
                Err(fail(
                    line,
                    &format!("this goes to {address:02x} and {hint}, unless set by `address`"),
                ))
            }
            (_, _, Some(&(_, line))) => Err(fail(
                line,
                "both 3c and 3d are written to; choose one, as in `address 3c`",
            )),
            _ => Ok(Trace {
                glass,
                address: self.address,
                steps: self.steps,
            }),
        }
    }
}

const EXAMPLES: [&str; 16] = [
    "panel ssd1306-128x64",
    "glass ssd1306 88x48 first-seg=20",
    "address 3d",
    "bus 8080-16",
    "i2c 3c 00 af",
    "i2c-read 3c 2",
    "cmd af",
    "data 00 ff",
    "read data 3",
    "reset low",
    "supply high",
    "wait 100ms",
    "scramble 7",
    "unplug",
    "plug-in",
    "hold-reset 280ms",
];

fn usage(keyword: &str) -> String {
    let keywords = EXAMPLES.map(|example| example.split(' ').next().unwrap_or_default());
    match keywords.iter().position(|&known| known == keyword) {
        Some(index) => format!("expected a line like `{}`", EXAMPLES[index]),
        None => format!(
            "{} is not one of {}; a comment starts with #",
            quote(keyword),
            keywords.join(", ")
        ),
    }
}

fn choose<T: Copy>(word: &str, options: &[T], name: impl Fn(T) -> String) -> Parsed<T> {
    let names: Vec<_> = options.iter().map(|&option| name(option)).collect();
    let found = names
        .iter()
        .position(|name| name == word)
        .map(|index| options[index]);
    found.ok_or_else(|| format!("{} is not one of {}", quote(word), names.join(", ")))
}

fn named<T: Named>(word: &str) -> Parsed<T> {
    choose(word, T::ALL, |option| option.name().to_owned())
}

fn bus(word: &str) -> Parsed<Bus> {
    let buses: Vec<_> = steps::buses().collect();
    choose(word, &buses, |bus| bus.to_string())
}

fn hex(word: &str, width: BusWidth) -> Parsed<u32> {
    let digits = word
        .strip_prefix("0x")
        .or(word.strip_suffix('h'))
        .unwrap_or(word);
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return Err(format!("{} is not a hexadecimal number", quote(word)));
    }
    // Counting digits catches two bytes that have run together, such as 00af.
    let fits =
        |&value: &u32| value <= width.mask() && digits.len() <= width.bits().div_ceil(4).into();
    let value = u32::from_str_radix(digits, 16).ok().filter(fits);
    value.ok_or_else(|| {
        format!(
            "{} is wider than {width} bits; write hexadecimal with a space between words",
            quote(word)
        )
    })
}

fn byte(word: &str) -> Parsed<u8> {
    Ok(hex(word, BusWidth::Bits8)? as u8)
}

fn decimal<T: FromStr>(word: &str) -> Parsed<T> {
    word.parse()
        .map_err(|_| format!("{} is not a whole decimal number in range", quote(word)))
}

/// The value of a line that takes a time, with or without a space before its unit.
fn time(keyword: &str, values: &[&str]) -> Parsed<u64> {
    match values {
        [_] | [_, "s" | "ms" | "us" | "µs" | "μs" | "ns"] => duration(&values.concat()),
        _ => Err(usage(keyword)),
    }
}

fn duration(word: &str) -> Parsed<u64> {
    let units = [
        ("ns", 1),
        ("us", US),
        ("µs", US),
        ("μs", US),
        ("ms", MS),
        ("s", 1000 * MS),
    ];
    let split = units
        .iter()
        .find_map(|&(unit, scale)| Some((word.strip_suffix(unit)?, scale)));
    let (count, scale) =
        split.ok_or_else(|| format!("{} needs a unit: s, ms, us or ns", quote(word)))?;
    let time = decimal::<u64>(count)?.checked_mul(scale);
    time.ok_or_else(|| format!("{} is too long", quote(word)))
}

fn glass(chip: &str, size: &str, settings: &[&str]) -> Parsed<Glass> {
    let chip = choose(chip, Chip::ALL, |chip| chip.to_string())?;
    let (width, height) = size.split_once(['x', '×']).ok_or_else(|| usage("glass"))?;
    let (width, height) = (decimal(width)?, decimal(height)?);
    let mut glass = Glass::new(chip, width, height);
    if (glass.width, glass.height) != (width, height) {
        return Err(format!("the {chip} cannot drive {width}x{height} pixels"));
    }
    for setting in settings.chunks(2) {
        match *setting {
            ["first-seg", value] => glass.first_seg = decimal(value)?,
            ["first-com", value] => glass.first_com = decimal(value)?,
            ["segs-per-pixel", value] => glass = glass.with_segs_per_pixel(decimal(value)?),
            ["seg-order", value] => glass.seg_order = named(value)?,
            ["com-order", value] => glass.com_order = named(value)?,
            ["com-wiring", value] => glass.com_wiring = named(value)?,
            ["color-order", value] => glass.color_order = named(value)?,
            ["supply", value] => glass.supply = named(value)?,
            ["switch", value] => glass.switch = named(value)?,
            _ => {
                return Err(format!(
                    "{} is not a glass setting with a value",
                    quote(&setting.join("="))
                ));
            }
        }
    }
    Ok(glass)
}
