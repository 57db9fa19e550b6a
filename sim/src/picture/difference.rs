//! Comparing pictures, and showing where they differ.

use std::fmt;

use super::Picture;

/// How many top bits of red, green and blue a comparison looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Depth {
    /// All of them: for mono and grey, and for pictures saved by this crate.
    Exact,
    /// 262k colours.
    Rgb666,
    /// 65k colours.
    Rgb565,
    /// 256 colours.
    Rgb332,
}

impl Depth {
    fn masks(self) -> [u8; 3] {
        match self {
            Self::Exact => [0xFF; 3],
            Self::Rgb666 => [0xFC; 3],
            Self::Rgb565 => [0xF8, 0xFC, 0xF8],
            Self::Rgb332 => [0xE0, 0xE0, 0xC0],
        }
    }
}

/// How two pictures differ. It prints as a count, examples and a map.
#[derive(Clone, PartialEq, Eq)]
pub struct Difference {
    actual: Picture,
    expected: Picture,
    points: Vec<(u32, u32)>,
}

impl Picture {
    /// Compares the picture with `expected`, and gives `None` if they match.
    pub fn difference(&self, expected: &Picture, depth: Depth) -> Option<Difference> {
        let [red, green, blue] = depth.masks();
        let same_size = self.sides() == expected.sides();
        let mut points = Vec::new();
        if same_size && self.pixels != expected.pixels {
            let width = self.width as usize;
            for (index, (a, b)) in self.pixels.iter().zip(&expected.pixels).enumerate() {
                if (a[0] ^ b[0]) & red | (a[1] ^ b[1]) & green | (a[2] ^ b[2]) & blue != 0 {
                    points.push(((index % width) as u32, (index / width) as u32));
                }
            }
        }
        (!same_size || !points.is_empty()).then(|| Difference {
            actual: self.clone(),
            expected: expected.clone(),
            points,
        })
    }

    /// Asserts that the picture matches `expected`.
    ///
    /// # Panics
    ///
    /// With the [`Difference`], if it does not.
    #[track_caller]
    pub fn assert_matches(&self, expected: &Picture, depth: Depth) {
        if let Some(difference) = self.difference(expected, depth) {
            panic!("{difference}");
        }
    }
}

impl Difference {
    /// The (x, y) of each pixel that differs, row by row. It is empty if the
    /// sizes differ.
    pub fn points(&self) -> &[(u32, u32)] {
        &self.points
    }

    /// The expected picture, the actual one and their differences, side by side.
    /// A pixel that should be dark is red, one that should be lit is green, and
    /// one of the wrong colour is yellow.
    pub(super) fn to_picture(&self) -> Picture {
        const GAP: u32 = 4;
        const GROUND: [u8; 3] = [60, 64, 80];
        let (width, height) = self.actual.sides();
        let marked = Picture::from_fn(width, height, |x, y| {
            if self.expected.sides() != (width, height) {
                return GROUND;
            }
            match self.symbol(x, y) {
                '+' => [255, 0, 0],
                '-' => [0, 255, 0],
                'X' => [255, 255, 0],
                _ => self.actual.pixel(x, y).map(|level| level / 4),
            }
        });
        let parts = [&self.expected, &self.actual, &marked];
        let step = width.max(self.expected.width) + GAP;
        Picture::from_fn(3 * step - GAP, height.max(self.expected.height), |x, y| {
            let (part, x) = (parts[(x / step) as usize], x % step);
            if x < part.width && y < part.height {
                part.pixel(x, y)
            } else {
                GROUND
            }
        })
    }

    fn symbol(&self, x: u32, y: u32) -> char {
        let differs = self
            .points
            .binary_search_by_key(&(y, x), |&(x, y)| (y, x))
            .is_ok();
        let lit = |picture: &Picture| picture.pixel(x, y) != [0; 3];
        match (differs, lit(&self.actual), lit(&self.expected)) {
            (false, false, _) => '.',
            (false, true, _) => 'o',
            (true, true, false) => '+',
            (true, false, _) => '-',
            (true, true, true) => 'X',
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const EXAMPLES: usize = 5;
        const MARGIN: u32 = 3;
        let (width, height) = self.actual.sides();
        let (Some(&(_, top)), Some(&(_, bottom))) = (self.points.first(), self.points.last())
        else {
            let (wanted_width, wanted_height) = self.expected.sides();
            return write!(
                f,
                "the picture is {width}x{height}, expected {wanted_width}x{wanted_height}"
            );
        };
        let span = |(left, right): (u32, u32), &(x, _): &(u32, u32)| (left.min(x), right.max(x));
        let (left, right) = self.points.iter().fold((width, 0), span);
        let (count, total) = (self.points.len(), self.actual.pixels.len());
        writeln!(
            f,
            "{count} of {total} pixels differ, from ({left}, {top}) to ({right}, {bottom})"
        )?;
        for &(x, y) in self.points.iter().take(EXAMPLES) {
            let (actual, expected) = (self.actual.pixel(x, y), self.expected.pixel(x, y));
            writeln!(f, "  ({x}, {y}) is {actual:?}, expected {expected:?}")?;
        }
        let around = |first: u32, last: u32, size: u32| {
            first.saturating_sub(MARGIN)..size.min(last + MARGIN + 1)
        };
        let columns = around(left, right, width);
        writeln!(
            f,
            "+ should be dark, - should be lit, X wrong colour, o and . match"
        )?;
        write!(f, "     x = {}", columns.start)?;
        for y in around(top, bottom, height) {
            let row: String = columns.clone().map(|x| self.symbol(x, y)).collect();
            write!(f, "\n{y:4} {row}")?;
        }
        Ok(())
    }
}

/// The same as `Display`, so that `unwrap` and `assert_eq!` show the map.
impl fmt::Debug for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Difference {}
