//! The channels of a capture, and which pin of the display each is on.

use std::{io, str::FromStr};

use super::{Parsed, invalid};
use crate::trace::text::quote;

/// The levels of all channels fit in one `u64`.
pub(super) const CHANNEL_LIMIT: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Clk,
    Mosi,
    Dc,
    Cs,
    Res,
    Scl,
    Sda,
}

impl Role {
    pub const ALL: [Self; 7] = [
        Self::Clk,
        Self::Mosi,
        Self::Dc,
        Self::Cs,
        Self::Res,
        Self::Scl,
        Self::Sda,
    ];

    /// The usual names, without punctuation. The first is the key in `--pins`.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Clk => &["clk", "sck", "sclk", "clock"],
            Self::Mosi => &["mosi", "din", "sdin", "sdi", "si", "copi", "pico", "data"],
            Self::Dc => &["dc", "dcx", "dnc", "cd", "a0", "rs", "datacommand"],
            Self::Cs => &[
                "cs",
                "ncs",
                "csn",
                "csb",
                "csx",
                "ss",
                "nss",
                "ssel",
                "ce",
                "ce0",
                "enable",
                "chipselect",
            ],
            Self::Scl => &["scl"],
            Self::Sda => &["sda"],
            Self::Res => &[
                "res", "rst", "reset", "nres", "nrst", "nreset", "resn", "rstn", "resx",
            ],
        }
    }

    pub fn key(self) -> &'static str {
        self.names()[0]
    }

    /// What a message calls the line.
    pub fn title(self) -> &'static str {
        match self {
            Self::Clk => "clock",
            Self::Mosi => "data",
            Self::Dc => "D/C",
            Self::Cs => "CS",
            Self::Res => "RES#",
            Self::Scl => "SCL",
            Self::Sda => "SDA",
        }
    }

    /// The role of a name such as `D/C#`, `OLED_CS` or `SPI1 SCK`.
    fn of(name: &str) -> Option<Self> {
        let name = name.to_lowercase().replace('/', "");
        let words: Vec<_> = name.split(|c: char| !c.is_alphanumeric()).collect();
        let named = |word: &str| {
            Self::ALL
                .into_iter()
                .find(|role| role.names().contains(&word))
        };
        named(&words.concat()).or_else(|| words.iter().rev().find_map(|word| named(word)))
    }
}

pub(super) struct Channel {
    pub name: String,
    /// Its place in a sample.
    pub bit: usize,
    /// Its place among the file's channels, which is its number unless its name has one.
    pub place: usize,
    /// Its name in each scope of a simulation, such as `top.oled.sclk`.
    pub paths: Vec<String>,
}

impl Channel {
    pub fn new(name: &str, place: usize) -> Self {
        Self {
            name: name.to_owned(),
            bit: place,
            place,
            paths: Vec::new(),
        }
    }

    pub fn mask(&self) -> u64 {
        1 << self.bit
    }

    /// The number in a name that an analyser gave, such as `D3` or `Channel 3`.
    pub fn own_number(&self) -> Option<usize> {
        let name = self.name.to_lowercase();
        let mut prefixes = ["channel", "ch", "d", ""].into_iter();
        prefixes.find_map(|prefix| name.strip_prefix(prefix)?.trim().parse().ok())
    }

    pub fn number(&self) -> usize {
        self.own_number().unwrap_or(self.place)
    }
}

/// Which channel of a capture is on which pin, for those that their names do not tell.
///
/// It parses from text such as `clk=0,mosi=1,dc=2,cs=3`. The other keys are
/// `scl`, `sda` and `res`. A channel is given by its name, its number or a
/// scoped name such as `top.oled.sclk`. `none` says that the pin has no channel.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pins(Vec<(Role, String)>);

impl FromStr for Pins {
    type Err = io::Error;

    fn from_str(text: &str) -> io::Result<Self> {
        let mut pins = Self::default();
        for pair in text.split(',').filter(|pair| !pair.trim().is_empty()) {
            let parsed = pair.split_once('=').and_then(|(key, channel)| {
                Some((Role::of(key)?, channel.trim())).filter(|_| !channel.trim().is_empty())
            });
            let (role, channel) = parsed.ok_or_else(|| {
                let keys = Role::ALL.map(Role::key).join(", ");
                invalid(format!(
                    "{} is not a pin and its channel, as in clk=0; the pins are {keys}",
                    quote(pair)
                ))
            })?;
            if pins.gives(role) {
                return Err(invalid(format!("{} is given twice", role.key())));
            }
            pins.0.push((role, channel.to_owned()));
        }
        Ok(pins)
    }
}

/// What `--pins` and the names say.
#[derive(Default)]
pub(super) struct Assignment {
    /// The mask of the channel in each role, by `Role as usize`, or 0 for none.
    pub masks: [u64; Role::ALL.len()],
    /// The first role that has none because several names fit it.
    pub unclear: Option<Role>,
}

impl Pins {
    pub(super) fn gives(&self, role: Role) -> bool {
        self.0.iter().any(|(given, _)| *given == role)
    }

    /// Keeps as many channels as a sample has bits: those that are given, those with a usual
    /// name, and then the first.
    pub(super) fn narrow(&self, mut channels: Vec<Channel>) -> Vec<Channel> {
        let given = self.0.iter().filter_map(|(_, name)| find(&channels, name));
        let given: Vec<_> = given.map(|channel| channel.place).collect();
        // Every module of a design may have a clock, which must not crowd the other pins out.
        let mut seen = [0; Role::ALL.len()];
        channels.sort_by_cached_key(|channel| match Role::of(&channel.name) {
            _ if given.contains(&channel.place) => (0, 0),
            Some(_) if is_in_a_display(channel) => (1, 0),
            Some(role) => {
                seen[role as usize] += 1;
                (2, seen[role as usize])
            }
            None => (3, 0),
        });
        channels.truncate(CHANNEL_LIMIT);
        channels.sort_by_key(|channel| channel.place);
        for (bit, channel) in channels.iter_mut().enumerate() {
            channel.bit = bit;
        }
        channels
    }

    pub(super) fn assign(&self, channels: &[Channel]) -> Parsed<Assignment> {
        let mut masks = [0; Role::ALL.len()];
        for (role, wanted) in &self.0 {
            if wanted.eq_ignore_ascii_case("none") {
                continue;
            }
            let channel = find(channels, wanted)
                .ok_or_else(|| format!("the capture has no channel {}", quote(wanted)))?;
            if masks.contains(&channel.mask()) {
                return Err(format!("channel {} is given for two pins", quote(wanted)));
            }
            masks[*role as usize] = channel.mask();
        }
        let mut unclear = None;
        for role in Role::ALL.into_iter().filter(|&role| !self.gives(role)) {
            let is_free = |channel: &&Channel| !masks.contains(&channel.mask());
            let named = channels.iter().filter(is_free);
            let mut named: Vec<_> = named.filter(|c| Role::of(&c.name) == Some(role)).collect();
            if named.len() > 1 {
                let by_name = named.iter().any(|channel| names_a_display(&channel.name));
                named.retain(|channel| match by_name {
                    true => names_a_display(&channel.name),
                    false => is_in_a_display(channel),
                });
                if named.len() != 1 {
                    unclear = unclear.or(Some(role));
                    continue;
                }
            }
            masks[role as usize] = named.first().map_or(0, |channel| channel.mask());
        }
        Ok(Assignment { masks, unclear })
    }
}

fn find<'a>(channels: &'a [Channel], wanted: &str) -> Option<&'a Channel> {
    let number = wanted.parse().ok();
    let by = |test: &dyn Fn(&Channel) -> bool| channels.iter().find(|channel| test(channel));
    by(&|channel| channel.name.to_lowercase() == wanted.to_lowercase())
        .or_else(|| by(&|channel| channel.paths.iter().any(|path| ends_path(path, wanted))))
        .or_else(|| by(&|channel| number.is_some() && channel.own_number() == number))
        .or_else(|| by(&|channel| Some(channel.number()) == number))
}

/// Whether `wanted` is `path`, with or without its outer scopes.
fn ends_path(path: &str, wanted: &str) -> bool {
    let (path, wanted) = (path.to_lowercase(), wanted.to_lowercase());
    let outer = path.strip_suffix(&wanted);
    outer.is_some_and(|outer| outer.is_empty() || outer.ends_with('.'))
}

/// How `--pins` can give the channel at `mask`: by its name if that tells it from the others.
pub(super) fn label(channels: &[Channel], mask: u64) -> Option<String> {
    const LONGEST: usize = 64;
    let channel = channels.iter().find(|channel| channel.mask() == mask)?;
    let is_usable = |name: &&String| {
        (1..LONGEST).contains(&name.len())
            && !name.contains(|c: char| c.is_control() || c == ',')
            && find(channels, name).is_some_and(|found| found.mask() == mask)
    };
    let name = [&channel.name]
        .into_iter()
        .chain(&channel.paths)
        .find(is_usable);
    Some(name.map_or_else(|| channel.number().to_string(), String::clone))
}

fn is_in_a_display(channel: &Channel) -> bool {
    let mut names = [&channel.name].into_iter().chain(&channel.paths);
    names.any(|name| names_a_display(name))
}

fn names_a_display(name: &str) -> bool {
    let name = name.to_lowercase();
    let words = ["oled", "disp", "lcd", "ssd1", "sh11"];
    words.iter().any(|word| name.contains(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_names_have_their_roles() {
        for (role, names) in [
            (Some(Role::Clk), ["SCK", "SPI1_SCLK", "I2C clock"]),
            (Some(Role::Mosi), ["DIN", "oled.sdin", "D1 (MOSI)"]),
            (Some(Role::Dc), ["D/C#", "Data/Command", "D_C"]),
            (Some(Role::Cs), ["CS#", "~CS", "Chip Select"]),
            (Some(Role::Res), ["RES#", "/RST", "OLED_RESET_N"]),
            (None, ["D0", "MISO", "Channel 2"]),
        ] {
            assert_eq!(names.map(Role::of), [role; 3], "{names:?}");
        }
    }

    #[test]
    fn a_number_in_a_name_wins_over_the_place() {
        let names = ["Channel 4", "LED", "Channel 1"].into_iter().enumerate();
        let channels: Vec<_> = names.map(|(bit, name)| Channel::new(name, bit)).collect();
        let bit = |wanted| find(&channels, wanted).map(|channel| channel.bit);
        assert_eq!(
            ["4", "1", "led", "0"].map(bit),
            [Some(0), Some(2), Some(1), None]
        );
    }
}
