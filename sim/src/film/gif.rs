//! Films as animated GIFs.

use std::{fs, io, path::Path};

use gif::{DisposalMethod, Encoder, Frame, Repeat};

use super::{Film, Windows};
use crate::{Picture, picture::in_file};

/// In hundredths of a second. Browsers slow down anything faster.
const SHORTEST: u16 = 2;
const LAST: u16 = 100;

impl Film {
    /// Encodes the film as a GIF that repeats, with each shot
    /// [enlarged](super::Shot::enlarged).
    ///
    /// Each shot shows for as long as it did on the glass, but for at least
    /// 20 ms. The last shows for a second. If an update changes pixels to more
    /// than 255 colours, near ones stand in.
    ///
    /// # Errors
    ///
    /// If the film is empty, its shots differ in size, or a side is not 1 to 65535 pixels.
    pub fn to_gif(&self, scale: u8, windows: Windows) -> io::Result<Vec<u8>> {
        let refuse = |cause| io::Error::new(io::ErrorKind::InvalidInput, cause);
        let first = self.shots.first().ok_or(refuse("the film has no shots"))?;
        let (width, height) = first.picture.sides();
        if self
            .shots
            .iter()
            .any(|shot| shot.picture.sides() != (width, height))
        {
            return Err(refuse("the shots of the film differ in size"));
        }
        let side = |pixels: u32| {
            let side = u16::try_from(u64::from(pixels) * u64::from(scale)).ok();
            let side = side.filter(|&side| side > 0);
            side.ok_or(refuse("each side of a GIF has 1 to 65535 pixels"))
        };
        let encoder = Encoder::new(Vec::new(), side(width)?, side(height)?, &[]);
        let mut encoder = encoder.map_err(io::Error::other)?;
        encoder
            .set_repeat(Repeat::Infinite)
            .map_err(io::Error::other)?;

        let mut shown = None;
        for (index, shot) in self.shots.iter().enumerate() {
            let picture = shot.enlarged(scale, windows);
            let mut frame = changes(shown.as_ref(), &picture);
            frame.delay = self.shots.get(index + 1).map_or(LAST, |next| {
                // Rounding the times, and not their difference, keeps a long film in step.
                let ticks = (next.time.as_millis() / 10).saturating_sub(shot.time.as_millis() / 10);
                ticks.clamp(SHORTEST.into(), u16::MAX.into()) as u16
            });
            encoder.write_frame(&frame).map_err(io::Error::other)?;
            shown = Some(picture);
        }
        encoder.into_inner().map_err(io::Error::other)
    }

    /// Writes a GIF file.
    ///
    /// # Errors
    ///
    /// As [`to_gif`](Self::to_gif), or if the file cannot be written. The
    /// message names the file.
    pub fn save_gif(&self, path: impl AsRef<Path>, scale: u8, windows: Windows) -> io::Result<()> {
        let path = path.as_ref();
        let written = self
            .to_gif(scale, windows)
            .and_then(|gif| fs::write(path, gif));
        written.map_err(|error| in_file(path, &error))
    }
}

/// A frame that covers only the pixels that change, and is clear over the rest.
fn changes(before: Option<&Picture>, after: &Picture) -> Frame<'static> {
    /// The quantiser learns from every tenth pixel.
    const SAMPLING: i32 = 10;
    let differs = |x, y| before.is_none_or(|before| before.pixel(x, y) != after.pixel(x, y));
    let (width, height) = after.sides();
    let (mut left, mut top, mut right, mut bottom) = (width - 1, height - 1, 0, 0);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        if differs(x, y) {
            (left, top, right, bottom) = (left.min(x), top.min(y), right.max(x), bottom.max(y));
        }
    }
    // With no change, one clear pixel carries the delay.
    let (columns, rows) = (left..right.max(left) + 1, top..bottom.max(top) + 1);
    let mut rgba = Vec::new();
    for (x, y) in rows
        .clone()
        .flat_map(|y| columns.clone().map(move |x| (x, y)))
    {
        let [red, green, blue] = after.pixel(x, y);
        rgba.extend(if differs(x, y) {
            [red, green, blue, 255]
        } else {
            [0; 4]
        });
    }
    let (width, height) = (columns.len() as u16, rows.len() as u16);
    Frame {
        left: left as u16,
        top: top as u16,
        dispose: DisposalMethod::Keep,
        ..Frame::from_rgba_speed(width, height, &mut rgba, SAMPLING)
    }
}
