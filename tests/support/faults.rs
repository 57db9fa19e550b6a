//! Writes that break and futures that are dropped, at each place in turn.

use std::{fmt::Debug, task::Poll};

use embedded_graphics::prelude::*;
use ssd13xx_sim::Sim;

use super::{Shade, draw_with_reference, noise, rectangle};

/// Has `attempt` meet a broken write at each place in turn, until it has none left to meet.
///
/// `attempt` gets a function that arms the fault, and returns whether the fault struck.
pub fn at_every_write(mut attempt: impl FnMut(&dyn Fn(&Sim)) -> bool) {
    for after in [0, 1, 2, usize::MAX] {
        let struck = (0..).take_while(|&nth| {
            attempt(&|sim: &Sim| sim.fail_write(nth, after, ssd13xx_sim::Error::Bus))
        });
        assert!(struck.count() > 0);
    }
}

/// Polls `future` once and drops it. Only a stalled write leaves it unfinished.
pub fn run_or_drop<T>(future: impl Future<Output = T>) -> Option<T> {
    match embassy_futures::poll_once(future) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    }
}

/// Has `inject` plant a fault at each point of a flush in turn. That flush must fail with
/// `expected`, and the next must repair the picture. Returns how many points there were.
pub fn assert_repairs_each_fault<D, E>(
    sim: &Sim,
    display: &mut D,
    patch: Size,
    inject: impl Fn(usize),
    flush: impl Fn(&mut D) -> Result<(), E>,
    expected: E,
) -> usize
where
    D: DrawTarget<Color: Shade, Error: Debug>,
    E: Debug + PartialEq,
{
    let mut reference = draw_with_reference(sim, display);
    flush(display).unwrap();
    let mut nth = 0;
    loop {
        for area in [
            rectangle(1, 1, patch.width, patch.height),
            rectangle(60, 25, 3, 3),
        ] {
            let colors = noise(nth as u32 + 2);
            display.fill_contiguous(&area, colors.clone()).unwrap();
            reference.fill_contiguous(&area, colors).unwrap();
        }
        inject(nth);
        let outcome = flush(display);
        if sim.pending_faults() > 0 {
            sim.clear_faults();
            outcome.unwrap();
            return nth;
        }
        assert_eq!(outcome.as_ref(), Err(&expected), "fault {nth}");
        flush(display).unwrap();
        reference.assert_shown(sim);
        nth += 1;
    }
}

/// As [`assert_repairs_each_fault`], for a flush that is dropped once `after` bytes of a write
/// have left.
#[cfg(feature = "async")]
pub fn assert_repairs_each_dropped_flush<B, P>(
    sim: &Sim,
    display: &mut ssd13xx::asynch::Display<B, P, ssd13xx::mode::Buffered>,
    patch: Size,
    after: usize,
) where
    B: ssd13xx::bus::AsyncBus<Error: Debug>,
    P: super::Emulated,
{
    let writes = assert_repairs_each_fault(
        sim,
        display,
        patch,
        |nth| sim.stall_write(nth, after),
        |display| {
            run_or_drop(display.flush())
                .map(Result::unwrap)
                .ok_or("dropped")
        },
        "dropped",
    );
    assert!(writes >= 3, "the flush had only {writes} writes");
}
