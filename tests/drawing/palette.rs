//! Colour panels that are drawn on through a palette.
