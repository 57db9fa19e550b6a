//! Moving pictures.

mod camera;
#[cfg(feature = "gif")]
mod gif;

use std::{ops::Range, time::Duration};

pub(crate) use camera::Camera;

use crate::Picture;

/// The pictures that a panel showed, one for each update.
///
/// [`Sim::record_film`](crate::Sim::record_film) makes one. To make your own,
/// collect [`Shot`]s of one size.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Film {
    shots: Vec<Shot>,
    is_cut_short: bool,
}

impl Film {
    /// The shots, in order of time.
    pub fn shots(&self) -> &[Shot] {
        &self.shots
    }

    /// Whether the recording stopped early, at 64 MB of pictures.
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }
}

impl FromIterator<Shot> for Film {
    fn from_iter<I: IntoIterator<Item = Shot>>(shots: I) -> Self {
        Self {
            shots: shots.into_iter().collect(),
            is_cut_short: false,
        }
    }
}

/// The glass after one update.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shot {
    /// When the update ended.
    pub time: Duration,
    /// What the glass showed.
    pub picture: Picture,
    /// The x and y ranges of each window that the update wrote, on the upright glass.
    pub windows: Vec<(Range<u32>, Range<u32>)>,
}

/// Whether the windows that an update wrote are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Windows {
    /// Only the picture is drawn.
    Hidden,
    /// Each window has a thin line inside its edge.
    Outlined,
}

/// A blue that shows on black and on white.
const OUTLINE: [u8; 3] = [0, 180, 255];

impl Shot {
    /// A shot with no windows.
    pub fn new(time: Duration, picture: Picture) -> Self {
        Self {
            time,
            picture,
            windows: Vec::new(),
        }
    }

    /// The picture, with `scale` by `scale` pixels for each of the panel's.
    pub fn enlarged(&self, scale: u8, windows: Windows) -> Picture {
        let scale = u32::from(scale);
        let (width, height) = (self.picture.width() * scale, self.picture.height() * scale);
        let mut picture = Picture::from_fn(width, height, |x, y| {
            self.picture.pixel(x / scale, y / scale)
        });
        if windows == Windows::Outlined {
            let scaled = |range: &Range<u32>, size: u32| {
                range.start.saturating_mul(scale)..range.end.saturating_mul(scale).min(size)
            };
            for (columns, rows) in &self.windows {
                picture.outline(scaled(columns, width), scaled(rows, height), OUTLINE);
            }
        }
        picture
    }
}
