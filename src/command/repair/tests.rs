//! The promises of the repair, against a panel that is only a list of what it has been sent.

use proptest::{
    prelude::*,
    test_runner::{RngAlgorithm, TestRng, TestRunner},
};

use super::*;

const COLUMNS: usize = 20;
const CELLS: usize = 6 * COLUMNS;
const COMMANDS: usize = 12;
/// The least work that a call gets through. A command, a cell and the light each count as one.
const LEAST_WORK: usize = 3;
/// The least work between two failures: the registers, the light and a small window.
const LEAST_PERIOD: usize = COMMANDS + 1 + 16;

#[derive(Clone, Copy, Debug)]
enum Event {
    Nothing,
    Invalidate,
    /// A call that sends the stale registers, and no cell.
    Setting,
    Palette,
    Scroll(usize),
    Wake,
}

/// A panel that has just lost its power, and the driver's record of it.
struct Bench {
    repair: Repair,
    /// How many commands have arrived in order, from the first.
    commands: usize,
    /// Which cells have arrived after all the commands.
    cells: [bool; CELLS],
    lit: bool,
    work: usize,
    period: usize,
}

struct BrokeOff;

impl Bench {
    fn send(&mut self, work: usize) -> Result<(), BrokeOff> {
        self.repair.begin_step();
        let next_failure = (self.work / self.period + 1) * self.period;
        if self.work + work > next_failure - 1 {
            self.work = next_failure;
            return Err(BrokeOff);
        }
        self.work += work;
        self.repair.end_step(CELLS);
        Ok(())
    }

    fn restore(&mut self, first: usize, budget: &mut usize) -> Result<(), BrokeOff> {
        if self.repair.stale() == Stale::Nothing {
            return Ok(());
        }
        let count = (COMMANDS - first).min(*budget);
        *budget -= count;
        self.repair.restore_some(count as u8);
        self.send(count)?;
        if first <= self.commands {
            self.commands = self.commands.max(first + count);
        }
        if first + count == COMMANDS {
            self.repair.finish_restoring();
        }
        Ok(())
    }

    fn flush(&mut self, mut budget: usize) -> Result<(), BrokeOff> {
        self.repair.begin_call_with_budget(CELLS);
        self.restore(self.repair.restored_commands(), &mut budget)?;
        while budget > 0 {
            let is_set_up = self.commands == COMMANDS;
            let has_picture = self.repair.lost_cells() == 0 || self.repair.light_is_overdue();
            if self.repair.is_under_way() && has_picture {
                self.repair.begin_light();
                self.send(1)?;
                (self.lit, budget) = (is_set_up, budget - 1);
            } else if let Some(window) = self.repair.next_lost(budget, COLUMNS, CELLS) {
                self.repair.begin_resend(window);
                self.send(window.cells())?;
                let first = usize::from(window.top) * COLUMNS + usize::from(window.left);
                self.cells[first..][..window.cells()].fill(is_set_up);
                budget -= window.cells();
            } else {
                break;
            }
        }
        Ok(())
    }

    fn meet(&mut self, event: Event) {
        match event {
            Event::Nothing => {}
            Event::Invalidate => self.repair.invalidate(),
            Event::Palette => self.repair.lose_picture(CELLS),
            Event::Scroll(rows) => {
                self.repair.rotate_picture(rows * COLUMNS, CELLS);
                self.cells.rotate_left(rows * COLUMNS);
            }
            Event::Setting | Event::Wake => {
                if let Event::Wake = event {
                    self.repair.doubt_registers(CELLS);
                }
                // Only the work of the flushes is counted, and only they fail.
                let (work, period) = (self.work, core::mem::replace(&mut self.period, 1 << 30));
                self.repair.begin_call(CELLS);
                assert!(self.restore(0, &mut { COMMANDS }).is_ok());
                (self.work, self.period) = (work, period);
            }
        }
    }

    fn is_right(&self) -> bool {
        self.lit && self.cells == [true; CELLS]
    }
}

/// Loses the power after `before`, and checks the work that it takes to get right during `after`.
fn check(periods: impl Strategy<Value = usize>, most_work: fn(usize) -> usize) {
    let event = prop_oneof![
        Just(Event::Nothing),
        Just(Event::Invalidate),
        Just(Event::Setting),
        Just(Event::Palette),
        Just(Event::Wake),
        (0..6usize).prop_map(Event::Scroll),
    ];
    let calls = |len| prop::collection::vec((event.clone(), LEAST_WORK..60), len);
    let config = ProptestConfig {
        cases: 2000,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]);
    let cases = (calls(0..20), calls(1..5), periods);
    let result = TestRunner::new_with_rng(config, rng).run(&cases, |(before, after, period)| {
        let mut bench = Bench {
            repair: Repair::new(),
            commands: 0,
            cells: [false; CELLS],
            lit: false,
            work: 0,
            period,
        };
        for (event, budget) in before {
            bench.meet(event);
            _ = bench.flush(budget);
        }
        (bench.commands, bench.cells, bench.lit) = (0, [false; CELLS], false);
        bench.repair.invalidate();
        let start = bench.work;
        for &(event, budget) in after.iter().cycle().take(2000) {
            bench.meet(event);
            _ = bench.flush(budget);
            if bench.is_right() {
                break;
            }
        }
        prop_assert!(bench.is_right());
        // Each pass may end early in a call, which goes on to the end of its budget.
        prop_assert!(bench.work - start <= most_work(period) + 2 * 60);
        Ok(())
    });
    result.unwrap();
}

#[test]
fn whatever_events_keep_coming_the_panel_is_right_within_two_passes() {
    check(Just(1 << 30), |_| 2 * (COMMANDS + CELLS + 1));
}

#[test]
fn at_every_period_of_failures_each_period_brings_the_end_nearer() {
    // The window that ends a row may have only one cell, so a row may take three periods.
    check(LEAST_PERIOD + 1..400, |period| {
        (3 * CELLS / COLUMNS + 2) * period
    });
}

#[test]
fn a_light_that_fails_is_still_owed_and_waits_for_no_cell() {
    let mut repair = Repair::new();
    repair.invalidate();
    repair.begin_call(CELLS);
    repair.finish_restoring();
    repair.begin_resend(repair.next_lost(CELLS, COLUMNS, CELLS).unwrap());
    repair.end_step(CELLS);
    repair.begin_light();

    repair.begin_call(CELLS);
    assert!(repair.light_is_overdue() && repair.lost_cells() == CELLS);
}
