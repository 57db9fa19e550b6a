//! Rendering one area, and the first render after `init`.
