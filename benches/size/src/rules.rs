//! The limits that the figures must keep. They are there to catch regressions.

use Rule::*;

use crate::cases::Case::{self, *};

#[derive(Clone, Copy)]
pub enum Rule {
    /// No limit. The case's own share is the instructions that it adds to this one, which has only
    /// embedded-graphics' share of the same work.
    AddsTo(Case),
    /// The own share is at most this many times that of the other case.
    OwnShare(f64, Case),
    /// One of the single draws takes at most this many times the other case's instructions.
    Draw(&'static str, f64, Case),
    /// One of the single draws takes at most this many instructions.
    DrawInstructions(&'static str, u32),
    /// No call takes more bytes of stack.
    Stack(u32),
    StaticRam(u32),
    /// The firmware is at most this many bytes larger than the other case's.
    FlashBeyond(Case, u32),
}

pub const STACK: Rule = Stack(1100);
/// With no buffer, pixels are put together on the stack.
pub const STACK_WITH_NO_BUFFER: Rule = Stack(1400);

pub const MONO: [Rule; 3] = [AddsTo(MonoNull), OwnShare(0.5, MonoPeer), STACK];
pub const MONO_TURNED: [Rule; 3] = [AddsTo(MonoNullTurned), OwnShare(0.5, MonoPeer), STACK];
pub const COLOR: [Rule; 3] = [AddsTo(ColorNull), OwnShare(0.5, ColorPeer), STACK];

pub const MONO_SHADOWED: [Rule; 6] = [
    AddsTo(MonoNull),
    OwnShare(1.0 / 3.0, MonoPeer),
    STACK,
    Draw("fill", 1.0 / 20.0, MonoPeer),
    Draw("text", 1.1, MonoPeer),
    DrawInstructions("image", 65_000),
];

pub const COLOR_SHADOWED: [Rule; 7] = [
    AddsTo(ColorNull),
    OwnShare(1.0 / 3.0, ColorPeer),
    STACK,
    Draw("clear", 1.0 / 15.0, ColorPeer),
    Draw("fill", 1.0 / 8.0, ColorPeer),
    Draw("text", 1.1, ColorPeer),
    DrawInstructions("image", 65_000),
];
