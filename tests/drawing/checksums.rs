//! A frame with a checksum for each tile.
