//! Adding checksums to a mode.

use super::Display;
use crate::{
    driver::{
        Driver,
        mode::{self, FrameMode},
    },
    frame::checksums::WithChecksums,
    frameless::render::Bands,
    panel::Panel,
};

/// # Checksums
///
/// A *tile* is a small rectangle of the picture. The display keeps one checksum for each tile, and
/// does not send a tile whose checksum is the same as before.
impl<B, P: Panel, R, S> Display<B, P, mode::Buffered, R, S> {
    /// Makes a flush skip the tiles that were drawn on, but are the same as before.
    ///
    /// Clearing and redrawing then sends little more than it does with a shadow. `checksums` is an
    /// array of `u32`, or a `&mut` to one. Use 64 checksums on a 128 x 64 mono panel, and 256 on a
    /// 128 x 128 grey or colour panel.
    ///
    /// A change to one byte of a tile is always found. A larger change is missed about once in 2^32
    /// times, and the tile then stays wrong until it changes again. After
    /// [`invalidate`](Self::invalidate), the next flush sends everything.
    pub fn with_checksums<K: AsMut<[u32]>>(
        self,
        checksums: K,
    ) -> Display<B, P, mode::Checksummed<mode::Buffered, K>, R, S> {
        self.add_checksums(checksums)
    }
}

impl<'a, B, P: Panel, R, S> Display<B, P, mode::BufferedIn<'a>, R, S> {
    /// Makes a flush skip the tiles that were drawn on, but are the same as before.
    ///
    /// It works as it does after [`buffered`](Self::buffered), with the same small chance of a
    /// miss.
    pub fn with_checksums<K: AsMut<[u32]>>(
        self,
        checksums: K,
    ) -> Display<B, P, mode::Checksummed<mode::BufferedIn<'a>, K>, R, S> {
        self.add_checksums(checksums)
    }
}

impl<B, P: Panel, T, R, S> Display<B, P, mode::Banded<T>, R, S> {
    /// Makes [`render`](Self::render) skip the tiles that are the same as before.
    ///
    /// `checksums` is an array of `u32`, or a `&mut` to one. Each band gets an equal share of it,
    /// and has one tile for each of its checksums. Use four checksums for each band on a 128 x 64
    /// mono panel, and ten on a 160 x 128 colour panel.
    ///
    /// A change to one byte of a tile is always found. A larger change is missed about once in 2^32
    /// times, and the tile then stays wrong until it changes again. After
    /// [`invalidate`](Self::invalidate), the next render sends everything.
    pub fn with_checksums<K: AsMut<[u32]>>(
        self,
        checksums: K,
    ) -> Display<B, P, mode::Banded<T, K>, R, S> {
        let Driver { mut state, mode } = self.driver;
        state.lose_picture();
        let mode = Bands {
            buffer: mode.buffer,
            checksums: Some(checksums),
        };
        Display {
            io: self.io,
            driver: Driver { state, mode },
        }
    }
}

impl<B, P: Panel, M: FrameMode, R, S> Display<B, P, M, R, S> {
    fn add_checksums<K: AsMut<[u32]>>(
        self,
        checksums: K,
    ) -> Display<B, P, mode::Checksummed<M, K>, R, S> {
        let Driver {
            mut state,
            mode: store,
        } = self.driver;
        state.lose_picture();
        let mode = WithChecksums { store, checksums };
        Display {
            io: self.io,
            driver: Driver { state, mode },
        }
    }
}
