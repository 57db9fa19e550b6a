//! After a failure or `invalidate`, the next call that sends pixels repairs everything.

use std::time::Duration;

use ssd13xx::Progress;
use ssd13xx_sim::{ChipSelect, Sim};

use crate::{
    assert_repaired,
    rigs::{Broken, Plan, Rig, Source, Wires, plans},
};

const BUDGET: usize = 100;

fn breakable() -> impl Iterator<Item = Plan> {
    plans().filter(|plan| plan.wires != Wires::Parallel)
}

fn with_frame() -> impl Iterator<Item = Plan> {
    breakable().filter(|plan| plan.source == Source::Frame)
}

/// Places in a call: close together among its commands, and then among its pixels.
fn places() -> impl Iterator<Item = usize> {
    let more = 40 * crate::extra_rounds() as usize;
    [0, 1, 2, 4, 5, 7, 30, 101, 258].into_iter().chain(3..more)
}

fn power_cycle(sim: &Sim) {
    sim.unplug();
    sim.plug_in();
    sim.advance(Duration::from_secs(1));
}

fn break_after(rig: &mut Rig, bytes: usize) {
    rig.fuse.blow_after(bytes);
    assert_eq!(rig.send(), Err(Broken));
}

fn finish_within_budget(rig: &mut Rig) {
    let done = (0..2000).any(|_| rig.send_at_most(BUDGET) == Ok(Progress::Done));
    assert!(done && rig.is_right());
}

#[test]
fn a_stray_data_byte_does_not_shift_the_next_frame() {
    for plan in plans() {
        let mut rig = plan.start();
        rig.sim.stray_data(0x5A);
        rig.next_scene();
        rig.send().unwrap();
        assert!(rig.is_right());

        rig.sim.stray_data(0xA5);
        rig.invalidate();
        rig.send().unwrap();
        assert!(rig.is_right());
    }
}

#[test]
fn invalidate_heals_a_byte_that_was_lost_or_doubled() {
    for plan in plans() {
        let (mut rig, healthy) = (plan.start(), plan.start());
        for (round, nth) in places().enumerate() {
            [Sim::lose_byte, Sim::double_byte][round % 2](&rig.sim, nth);
            // The fault strikes a repair, whose commands can do the most harm.
            for _ in 0..2 {
                rig.invalidate();
                rig.send().unwrap();
            }
            assert!(rig.is_right(), "byte {nth}");
            assert_repaired(&rig.sim, &healthy.sim);
        }
    }
}

#[test]
fn a_replugged_module_gets_its_settings_and_picture_and_shows_no_noise() {
    for plan in plans() {
        let (mut rig, healthy) = (plan.start(), plan.start());
        rig.sim.unplug();
        rig.next_scene();
        // Only I2C can tell that nothing is there.
        if plan.wires == Wires::I2c {
            assert_eq!([rig.send(), rig.send()], [Err(Broken), Err(Broken)]);
        } else {
            rig.send().unwrap();
            rig.invalidate();
        }
        power_cycle(&rig.sim);
        rig.sim.take_violations();
        rig.sim.watch_glass();
        rig.send().unwrap();
        assert!(rig.is_right());
        assert_eq!(rig.sim.pictures_shown().len(), 2, "dark, then the picture");
        assert_eq!(rig.sim.violations(), []);
        assert_repaired(&rig.sim, &healthy.sim);
    }
}

#[test]
fn a_module_that_loses_power_during_a_repair_shows_no_noise_either() {
    for plan in breakable() {
        let mut rig = plan.start();
        rig.next_scene();
        for bytes in [200, 400] {
            break_after(&mut rig, bytes);
            power_cycle(&rig.sim);
        }
        rig.sim.watch_glass();
        rig.send().unwrap();
        assert!(rig.is_right() && !rig.sim.showed_noise());
    }
}

#[test]
fn a_healthy_panel_does_not_blink_during_a_repair() {
    for plan in plans() {
        let mut rig = plan.start();
        rig.sim.mark();
        rig.sim.watch_glass();
        rig.invalidate();
        rig.send().unwrap();
        assert_eq!(rig.sim.pictures_shown().len(), 1);
        assert!(rig.is_right() && !rig.sim.state().went_dark);
        assert_eq!(rig.sim.violations(), []);
    }
}

#[test]
fn budgets_are_kept_after_invalidate_and_heal_a_loss_of_power() {
    for plan in with_frame() {
        let (mut rig, healthy) = (plan.start(), plan.start());
        rig.sim.mark();
        rig.invalidate();
        finish_within_budget(&mut rig);
        assert!(!rig.sim.state().went_dark);
        assert_eq!(rig.sim.violations(), []);

        power_cycle(&rig.sim);
        rig.invalidate();
        while rig.send_at_most(BUDGET) == Ok(Progress::More) {
            assert!(!rig.sim.state().lit || rig.is_right());
        }
        assert!(rig.is_right());
        assert_repaired(&rig.sim, &healthy.sim);
    }
}

#[test]
fn invalidating_before_every_flush_with_a_budget_still_gets_through() {
    for plan in with_frame() {
        let mut rig = plan.start();
        rig.next_scene();
        power_cycle(&rig.sim);
        let healed = (0..2000).any(|_| {
            rig.invalidate();
            _ = rig.send_at_most(BUDGET).unwrap();
            rig.sim.state().lit
        });
        assert!(healed && rig.is_right());
    }
}

/// Sends again and again, and breaks each call off. No call gets through a whole picture.
#[track_caller]
fn assert_heals_on_a_bad_bus(rig: &mut Rig, send: fn(&mut Rig) -> bool) {
    let healed = (0..60).any(|_| {
        for bytes in [260, 300, 333, 411].repeat(5) {
            rig.fuse.blow_after(bytes);
            while send(rig) {}
        }
        rig.is_right()
    });
    rig.fuse.disarm();
    assert!(healed);
}

#[test]
fn every_area_gets_its_turn_when_each_call_breaks_off_after_a_few_hundred_bytes() {
    for plan in breakable().filter(|plan| plan.source != Source::Nothing) {
        let mut rig = plan.start();
        rig.next_scene();
        assert_heals_on_a_bad_bus(&mut rig, |rig| rig.send().is_ok());
    }
}

#[test]
fn the_start_line_and_the_light_get_their_turn_too() {
    let whole: fn(&mut Rig) -> bool = |rig| rig.send().is_ok();
    let with_budget: fn(&mut Rig) -> bool = |rig| rig.send_at_most(BUDGET) == Ok(Progress::More);
    for (plan, send) in with_frame().zip([whole, with_budget].into_iter().cycle()) {
        let mut rig = plan.start();
        rig.scroll(8);
        break_after(&mut rig, 20);
        power_cycle(&rig.sim);
        assert_heals_on_a_bad_bus(&mut rig, send);
    }
}

#[test]
fn a_fifo_that_empties_late_and_a_cs_left_low_leave_the_picture_right() {
    for plan in breakable().filter(|plan| plan.wires != Wires::I2c) {
        let healthy = plan.start();
        for (fifo, chip_select) in [
            (8, ChipSelect::Driven),
            (0, ChipSelect::LeftLowOnDrop),
            (8, ChipSelect::LeftLowOnDrop),
        ] {
            let mut rig = plan.start_on(|sim| {
                sim.set_spi_fifo(fifo);
                sim.set_chip_select(chip_select);
            });
            for bytes in places().skip(4) {
                rig.next_scene();
                break_after(&mut rig, bytes);
                rig.send().unwrap();
                assert!(rig.is_right(), "{fifo}, {chip_select:?}, byte {bytes}");
                rig.sim.run_frames(50);
                assert!(rig.is_right());
                assert_repaired(&rig.sim, &healthy.sim);
            }
        }
    }
}

#[test]
fn init_outlasts_a_reset_that_the_board_holds() {
    for plan in plans() {
        let rig = plan.start_on(|sim| sim.hold_reset(Duration::from_millis(280)));
        assert!(rig.is_right());
        assert_eq!(rig.sim.violations(), []);
    }
}
