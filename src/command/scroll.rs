//! Scrolling that the controller keeps up by itself.

use embedded_graphics_core::primitives::Rectangle;

use super::window::Window;
use crate::Refusal;

/// Which way the picture moves, in its own coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ScrollDirection {
    /// Towards lower x.
    Left,
    /// Towards higher x.
    Right,
    /// Towards lower y.
    Up,
    /// Towards higher y.
    Down,
    /// Towards lower x and y.
    UpLeft,
    /// Towards higher x and lower y.
    UpRight,
    /// Towards lower x and higher y.
    DownLeft,
    /// Towards higher x and y.
    DownRight,
}

impl ScrollDirection {
    /// The change of x and y in one step.
    pub(crate) const fn step(self) -> (i8, i8) {
        match self {
            Self::Left => (-1, 0),
            Self::Right => (1, 0),
            Self::Up => (0, -1),
            Self::Down => (0, 1),
            Self::UpLeft => (-1, -1),
            Self::UpRight => (1, -1),
            Self::DownLeft => (-1, 1),
            Self::DownRight => (1, 1),
        }
    }
}

/// How often the picture moves by a step. The frames between steps differ between controllers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ScrollSpeed {
    /// About every 2 or 3 frames, or 6 on the SSD1331.
    #[default]
    Fast,
    /// About every 5 frames, or 10 on the SSD1331.
    Medium,
    /// Every few dozen frames.
    Slow,
}

impl ScrollSpeed {
    /// This speed's entry of `codes`, which go from fast to slow.
    pub(crate) const fn pick(self, [fast, medium, slow]: [u8; 3]) -> u8 {
        match self {
            Self::Fast => fast,
            Self::Medium => medium,
            Self::Slow => slow,
        }
    }
}

/// Scrolling that the controller keeps up by itself, with no traffic.
///
/// Each controller's page in [`chip`](crate::chip) says which directions and areas it has. They are
/// the glass's own directions, and turn with a [`Rotation`](crate::Rotation). Anything else is
/// refused.
///
/// The picture goes round all the columns of RAM, so on a narrow panel a gap follows it. The
/// SSD1327 takes it round within the area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Scroll {
    pub(crate) direction: ScrollDirection,
    pub(crate) speed: ScrollSpeed,
    pub(crate) area: Option<Rectangle>,
}

impl Scroll {
    /// Moves the whole picture, fast.
    pub const fn new(direction: ScrollDirection) -> Self {
        Self {
            direction,
            speed: ScrollSpeed::Fast,
            area: None,
        }
    }

    /// Moves at `speed`.
    pub const fn with_speed(self, speed: ScrollSpeed) -> Self {
        Self { speed, ..self }
    }

    /// Moves only `area`.
    pub const fn with_area(self, area: Rectangle) -> Self {
        Self {
            area: Some(area),
            ..self
        }
    }
}

// By hand, because `Rectangle` has the trait only with a feature of its own crate.
#[cfg(feature = "defmt")]
impl defmt::Format for Scroll {
    fn format(&self, f: defmt::Formatter<'_>) {
        let area = self
            .area
            .map(|Rectangle { top_left, size }| (top_left.x, top_left.y, size.width, size.height));
        defmt::write!(
            f,
            "Scroll {{ direction: {}, speed: {}, area: {} }}",
            self.direction,
            self.speed,
            area
        );
    }
}

/// A [`Scroll`] in the controller's terms.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    /// The change of column address in one step, and the change of segment that it makes.
    pub column_step: i8,
    pub segment_step: i8,
    /// The change of RAM row in one step.
    pub row_step: i8,
    pub speed: ScrollSpeed,
    /// The area, in addresses of RAM.
    pub ram: Window,
    /// The area's rows of pixels.
    pub rows: u8,
    pub spans_width: bool,
}

impl Motion {
    /// The vertical offset that the controllers take.
    pub const fn row_offset(&self) -> u8 {
        match self.row_step {
            0 => 0,
            ..0 => 1,
            _ => self.rows - 1,
        }
    }

    pub const fn require_whole_rows(&self) -> Result<(), Refusal> {
        if self.spans_width {
            return Ok(());
        }
        Err(Refusal::Unsupported(
            "this controller scrolls only whole rows of the glass",
        ))
    }

    pub const fn require_only_sideways(&self) -> Result<(), Refusal> {
        if self.row_step == 0 {
            return Ok(());
        }
        Err(Refusal::Unsupported(
            "this controller scrolls only along the rows of the glass",
        ))
    }
}
