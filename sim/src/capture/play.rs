//! Sends a log to the emulator.

use embedded_hal::digital::PinState;

use super::{
    log::{Event, Log},
    start::{Piece, Start, pieces},
};
use crate::{
    Bus, Timing, Violation, Word,
    board::Board,
    bus::I2C_CYCLE,
    device::{Device, MS},
};

/// Sends up to `count` events, and none after the time `until`.
pub(super) fn play(log: &Log, start: &Start, board: &mut Board, count: usize, until: u64) {
    let spec = board.device.core.spec;
    let (rated_period, word_bits) = match log.bus {
        Bus::I2c => (I2C_CYCLE, 9),
        Bus::Spi3Wire => (spec.serial.cycle_3wire, 9),
        _ => (spec.serial.cycle, 8),
    };
    let is_timed = log.timebase.is_real();
    let mut end = if is_timed { log.end.min(until) } else { 0 };
    let mut latest = None;
    for (index, piece) in pieces(&log.events, spec).enumerate().take(count) {
        let time = match is_timed {
            true => log.times[index],
            false => board.now() + word_bits * rated_period,
        };
        if time > until {
            end = until;
            break;
        }
        board.advance(time.saturating_sub(board.now()));
        if piece == Piece::Pixel && index < start.first_placed || index < start.first_event {
            continue;
        }
        if piece != Piece::Reset && latest.replace(piece).is_none() {
            check_bus(log, board, rated_period);
        }
        send(log, index, board);
    }
    let quiet = end.saturating_sub(board.now());
    board.advance(quiet);
    let violations = &mut board.device.core.violations;
    if is_timed {
        violations.is_cut_off = latest == Some(Piece::Pixel) && quiet < MS;
    } else {
        violations.forget_timed();
    }
}

fn check_bus(log: &Log, board: &mut Board, rated_period: u64) {
    board.use_bus(log.bus);
    // An analyser's own clock, and its sampling, are good to a few percent.
    let is_fast = |period: &u64| *period < rated_period - rated_period / 20;
    if let Some(period) = log.clock_period.filter(is_fast)
        && log.timebase.is_real()
    {
        board.check(Timing::Cycle, period, rated_period);
    }
}

fn send(log: &Log, index: usize, board: &mut Board) {
    let is_read = |event: &Event| matches!(event, Event::Read(_));
    let mut latch = |word| {
        board.count_bytes(1);
        board.latch(word);
    };
    match log.events[index] {
        Event::Command(byte) => latch(Word::Command(byte.into())),
        Event::Data(byte) => latch(Word::Data(byte.into())),
        Event::BadControlByte(byte) => board.flag(Violation::BadControlByte { byte }),
        // The first byte of a read stands for all of it.
        Event::Read(_) if log.events[..index].last().is_some_and(is_read) => {}
        Event::Read(dc) => {
            board.device.i2c_dc = dc;
            board.answer_i2c(
                log.events[index..]
                    .iter()
                    .take_while(|e| is_read(e))
                    .count(),
            );
        }
        // A pulse that began before the capture has no known length.
        Event::Reset(PinState::High) if index == 1 && log.times[0] == 0 => {
            let rise = |device: &mut Device| device.set_reset_pin(PinState::High);
            board.device.quietly(rise);
        }
        Event::Reset(level) => board.set_reset(level),
    }
}
