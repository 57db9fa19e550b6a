//! How the colour chips spread pixels over bus words.

use super::{Core, Increment};
use crate::{BusWidth, Violation};

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum ColorDepth {
    Colors256,
    #[default]
    Colors65k,
    Colors262k,
    Colors262kPaired,
}

/// A row of the bus mapping tables.
#[derive(Clone, Copy, Default)]
enum Layout {
    OneByte,
    #[default]
    TwoBytes,
    ThreeBytes,
    TwoNines,
    OneWord,
    TwoWords,
    /// Two pixels in three words.
    Paired,
    Eighteen,
}

/// 6-bit levels in wire order: C, B, A.
type Color = [u8; 3];

/// How a five-bit level becomes a six-bit one.
#[derive(Clone, Copy, Default)]
pub(crate) enum Widening {
    #[default]
    Doubled,
    TopBitCopied,
}

impl Widening {
    /// Gives bit 0 to a level whose top five bits are known.
    fn apply(self, level: u8) -> u8 {
        match self {
            Self::Doubled => level & !1,
            Self::TopBitCopied => level & !1 | level >> 5,
        }
    }
}

#[derive(Default)]
pub(crate) struct ColorPort {
    pub depth: ColorDepth,
    widening: Widening,
    /// RAM has no bit 0 for C and A.
    ram_is_565: bool,
    /// C drives the SA pins.
    swapped: bool,
    layout: Layout,
    /// The words of an unfinished pixel or pair, and how many have passed.
    words: [u32; 3],
    count: usize,
}

impl ColorPort {
    pub fn new(widening: Widening) -> Self {
        Self {
            widening,
            ..Self::default()
        }
    }

    /// The picture shows five bits with the top one copied, so that white is white.
    pub fn with_565_ram() -> Self {
        Self {
            ram_is_565: true,
            ..Self::new(Widening::TopBitCopied)
        }
    }

    /// Applies the bits of 0xA0 that the chips share. `lowest` is depth 00b.
    pub fn remap(&mut self, core: &mut Core, remap: u8, lowest: ColorDepth) {
        core.window.increment = Increment::decode(remap, 0x01);
        core.mirrored = remap & 0x02 != 0;
        self.swapped = remap & 0x04 != 0;
        core.scan.reversed = remap & 0x10 != 0;
        self.depth = match remap >> 6 {
            0 => lowest,
            1 => ColorDepth::Colors65k,
            2 => ColorDepth::Colors262k,
            _ => ColorDepth::Colors262kPaired,
        };
    }

    pub fn set(&self, core: &mut Core, column: usize, row: usize, [c, b, a]: Color) {
        let [c, a] = match self.ram_is_565 {
            true => [c, a].map(|level| self.widening.apply(level & 0x3F)),
            false => [c, a],
        };
        let pins = if self.swapped { [c, b, a] } else { [a, b, c] };
        core.ram.set_color(core.seg(column), row, pins);
    }

    pub fn get(&self, core: &Core, column: usize, row: usize) -> Color {
        let [sa, sb, sc] = core.ram.color(core.seg(column), row);
        if self.swapped {
            [sa, sb, sc]
        } else {
            [sc, sb, sa]
        }
    }

    pub fn write(&mut self, core: &mut Core, width: BusWidth, word: u32) {
        if self.count == 0 {
            self.layout = self.choose_layout(core, width);
        }
        self.words[self.count] = word;
        self.count += 1;
        let [first, second, third] = self.words;
        let color = match (self.layout, self.count) {
            (Layout::OneByte, _) => from_332(first),
            (Layout::TwoBytes, 2) => from_565(first << 8 | second & 0xFF, self.widening),
            (Layout::ThreeBytes, 3) => [six(first), six(second), six(third)],
            (Layout::TwoNines, 2) => from_666(first << 9 | second),
            (Layout::OneWord, _) => from_565(first, self.widening),
            (Layout::TwoWords, 2) => [six(first), six(second >> 8), six(second)],
            (Layout::Paired, 2) => [six(first >> 8), six(first), six(second >> 8)],
            (Layout::Paired, 3) => [six(second), six(third >> 8), six(third)],
            (Layout::Eighteen, _) => from_666(first),
            _ => return,
        };
        if !matches!((self.layout, self.count), (Layout::Paired, 2)) {
            self.count = 0;
        }
        let (column, row) = (core.window.column.at, core.window.row.at);
        self.set(core, column, row, color);
        core.window.step();
    }

    pub fn read(&mut self, core: &mut Core, width: BusWidth) -> u32 {
        if self.count == 0 {
            self.layout = self.choose_layout(core, width);
            self.words = self.fetch(core);
        }
        let word = self.words[self.count];
        let length = match self.layout {
            Layout::OneByte | Layout::OneWord | Layout::Eighteen => 1,
            Layout::TwoBytes | Layout::TwoNines | Layout::TwoWords => 2,
            Layout::ThreeBytes | Layout::Paired => 3,
        };
        self.count = (self.count + 1) % length;
        word
    }

    pub fn end_run(&mut self, core: &mut Core) {
        match (self.layout, std::mem::take(&mut self.count)) {
            (_, 0) => {}
            (Layout::Paired, 2) => core.flag(Violation::OddPixelCount),
            _ => core.flag(Violation::HalfPixel),
        }
    }

    fn choose_layout(&self, core: &mut Core, width: BusWidth) -> Layout {
        let nearest = match (width, self.depth) {
            (BusWidth::Bits9, _) => return Layout::TwoNines,
            (BusWidth::Bits18, _) => return Layout::Eighteen,
            (BusWidth::Bits8, ColorDepth::Colors256) => return Layout::OneByte,
            (BusWidth::Bits8, ColorDepth::Colors65k) => return Layout::TwoBytes,
            (BusWidth::Bits8, ColorDepth::Colors262k) => return Layout::ThreeBytes,
            (BusWidth::Bits16, ColorDepth::Colors65k) => return Layout::OneWord,
            (BusWidth::Bits16, ColorDepth::Colors262k) => return Layout::TwoWords,
            (BusWidth::Bits16, ColorDepth::Colors262kPaired) => return Layout::Paired,
            (BusWidth::Bits8, ColorDepth::Colors262kPaired) => Layout::ThreeBytes,
            (BusWidth::Bits16, ColorDepth::Colors256) => Layout::OneByte,
        };
        core.flag(Violation::UnsupportedFormat);
        nearest
    }

    /// The words of the pixel or pair under the pointer, which moves on.
    fn fetch(&self, core: &mut Core) -> [u32; 3] {
        let mut next = || {
            let color = self.get(core, core.window.column.at, core.window.row.at);
            core.window.step();
            color.map(u32::from)
        };
        let [c, b, a] = next();
        let sixteen = (c >> 1) << 11 | b << 5 | a >> 1;
        let eighteen = c << 12 | b << 6 | a;
        match self.layout {
            Layout::OneByte => [(c >> 3) << 5 | (b >> 3) << 2 | a >> 4, 0, 0],
            Layout::TwoBytes => [sixteen >> 8, sixteen & 0xFF, 0],
            Layout::ThreeBytes => [c, b, a],
            Layout::TwoNines => [eighteen >> 9, eighteen & 0x1FF, 0],
            Layout::OneWord => [sixteen, 0, 0],
            Layout::TwoWords => [c, b << 8 | a, 0],
            Layout::Paired => {
                let [c2, b2, a2] = next();
                [c << 8 | b, a << 8 | c2, b2 << 8 | a2]
            }
            Layout::Eighteen => [eighteen, 0, 0],
        }
    }
}

fn six(bits: u32) -> u8 {
    bits as u8 & 0x3F
}

fn from_666(word: u32) -> Color {
    [six(word >> 12), six(word >> 6), six(word)]
}

fn from_565(word: u32, widening: Widening) -> Color {
    let [c, a] = [word >> 10, word << 1].map(|bits| widening.apply(six(bits)));
    [c, six(word >> 5), a]
}

/// The missing low bits copy the top bit.
fn from_332(word: u32) -> Color {
    let fill = |top: u8, low_bits: u8| if top & 0x20 == 0 { top } else { top | low_bits };
    [
        fill(six(word >> 2) & 0x38, 0x07),
        fill(six(word << 1) & 0x38, 0x07),
        fill(six(word << 4), 0x0F),
    ]
}
