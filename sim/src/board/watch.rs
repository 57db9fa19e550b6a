//! What the glass showed on the way to its present picture.

use super::Board;
use crate::{Picture, Sim, Word};

#[derive(Default)]
pub(crate) struct Watch {
    pictures: Vec<Picture>,
    showed_noise: bool,
    /// The latest word had D/C high.
    in_data: bool,
}

/// # Watching the glass
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use ssd13xx_sim::{Panel, Sim};
///
/// let sim = Sim::new(Panel::Ssd1306_128x64);
/// sim.watch_glass();
/// sim.i2c().write(0x3C, &[0x00, 0x8D, 0x14, 0xA5, 0xAF, 0xAE])?;
/// let corner: Vec<_> = sim.pictures_shown().iter().map(|p| p.pixel(0, 0)[0]).collect();
/// assert_eq!(corner, [0, 255, 0]); // a white flash
/// # Ok::<(), ssd13xx_sim::Error>(())
/// ```
impl Sim {
    /// Starts afresh to keep each picture that the glass shows, however briefly.
    ///
    /// The glass is looked at between commands, runs of pixels and changes of
    /// power. Each new picture takes memory until this is called again.
    pub fn watch_glass(&self) {
        let mut board = self.board();
        board.watch = Some(Watch::default());
        board.look();
    }

    /// The pictures since [`watch_glass`](Self::watch_glass), from the one at
    /// that call to the present one. Neighbours in the list differ.
    ///
    /// # Panics
    ///
    /// If `watch_glass` was not called, so that no test passes on an empty list.
    #[track_caller]
    pub fn pictures_shown(&self) -> Vec<Picture> {
        self.watched(|watch| watch.pictures.clone())
    }

    /// Whether any of the [`pictures_shown`](Self::pictures_shown) came from RAM
    /// that nothing had written since power-up or [`scramble`](Self::scramble).
    ///
    /// # Panics
    ///
    /// If [`watch_glass`](Self::watch_glass) was not called.
    #[track_caller]
    pub fn showed_noise(&self) -> bool {
        self.watched(|watch| watch.showed_noise)
    }

    #[track_caller]
    fn watched<T>(&self, read: impl FnOnce(&Watch) -> T) -> T {
        let mut board = self.board();
        board.look();
        read(board.watch.as_ref().expect("call watch_glass first"))
    }
}

impl Board {
    /// Keeps the present picture. Call it before anything that may change that.
    pub(super) fn look(&mut self) {
        let Some(watch) = &mut self.watch else { return };
        let core = &self.device.core;
        let picture = core.picture();
        watch.showed_noise = watch.showed_noise || core.shows_noise();
        if watch.pictures.last() != Some(&picture) {
            watch.pictures.push(picture);
        }
    }

    /// Looks at the glass, unless `word` only continues a run of data.
    pub(super) fn look_before(&mut self, word: Word) {
        let Some(watch) = &mut self.watch else { return };
        let is_data = matches!(word, Word::Data(_));
        if !(std::mem::replace(&mut watch.in_data, is_data) && is_data) {
            self.look();
        }
    }
}
