//! The cases of one board. The board is chosen at build time, and the case by the emulator.

#![no_std]
#![no_main]

mod bitmap;
mod board;
mod mailbox;
mod modes;
mod peers;
mod plain;

use bitmap::Bitmaps;
use board::Pico;
use defmt_rtt as _;
use modes::{banded, direct, framed, framed_async, run_async};
use scenes::EmbeddedGraphics;
use ssd13xx::{Frame, ShadowedFrame, panel};

const BOARD_INDEX: usize = match option_env!("TIMING_BOARD") {
    None => 0,
    Some(text) => match usize::from_str_radix(text, 10) {
        Ok(index) => index,
        Err(_) => panic!("TIMING_BOARD is not a number"),
    },
};

macro_rules! cases {
    (|$pico:ident| $($board:literal, $panel:ident, $bus:literal {
        $($name:literal, $inks:ident, $rules:tt => $run:expr;)*
    })*) => {
        /// Only these are linked.
        const CASES: &[fn(Pico)] = [$({
            const PANEL: panel::$panel = panel::$panel;
            &[$((|$pico: Pico| $run) as fn(Pico)),*] as &[fn(Pico)]
        }),*][BOARD_INDEX];
    };
}

include!("../../cases.rs");

#[cortex_m_rt::entry]
fn main() -> ! {
    CASES[mailbox::case()](Pico::new());
    mailbox::finish(mailbox::Ending::Finished)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    mailbox::finish(mailbox::Ending::Panicked)
}
