//! The picture ends right after broken writes, dropped futures and restarts.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod async_modes;
mod boards;
mod earlier_runs;
mod frames;
mod fuse;
mod on_the_way;
mod progress;
mod random_drawing;
mod recovery;
mod rigs;
mod sequences;
mod trust;

use ssd13xx_sim::{Chip, Sim};

/// How many times to repeat the random tests with other seeds. Set `EXTRA_ROUNDS` for a long hunt.
fn extra_rounds() -> u8 {
    std::env::var("EXTRA_ROUNDS").map_or(0, |rounds| rounds.parse().unwrap())
}

/// A stray 0x9F leaves an SSD1351 in a scroll that was never set up, and that moves nothing. Only
/// `recover` stops that, since it takes a wait.
fn scrolls_idly(sim: &Sim) -> bool {
    sim.glass().chip() == Chip::Ssd1351 && sim.state().scrolling && sim.register(0x96).is_none()
}

/// Checks that a repair has set the chip of `sim` up as that of `healthy`.
#[track_caller]
fn assert_repaired(sim: &Sim, healthy: &Sim) {
    if !scrolls_idly(sim) {
        support::assert_same_settings(sim, healthy);
    }
}
