//! Why the glass shows nothing.

use super::{
    log::Event,
    start::{Piece, pieces},
};
use crate::{DisplayMode, Sim, Word, board::Board, finding::Seconds};

/// `when` says which moment the emulator is at.
pub(super) fn why(sim: &Sim, when: &str) -> Option<String> {
    let board = sim.board();
    let core = &board.device.core;
    if !core.state.lit {
        return Some(format!(
            "the display is off or unpowered {when}: {}. --lit shows what it was told to draw",
            why_off(&board)
        ));
    }
    let is_dark = || core.picture().pixels().iter().all(|&pixel| pixel == [0; 3]);
    if board.device.ram_words == 0 || !is_dark() {
        return None;
    }
    // A long log has lost its oldest words.
    let events = latched(&board);
    let pieces = pieces(&events, core.spec).zip(&events);
    let pixels = pieces.filter(|(piece, _)| *piece == Piece::Pixel);
    let dark = pixels.take_while(|(_, event)| **event == Event::Data(0));
    Some(match dark.count() >= board.device.ram_words {
        true => "the display is on, but every pixel that was sent is dark".into(),
        false => format!(
            "the display is on, but its picture is all dark {when}. --gif shows the earlier ones"
        ),
    })
}

fn why_off(board: &Board) -> String {
    let (core, commands) = (&board.device.core, &board.device.commands);
    let state = &core.state;
    let latest = |opcode| {
        commands
            .iter()
            .rposition(|command| command.opcode == opcode)
    };
    if core.power.in_reset {
        return "RES# is low".into();
    }
    if !state.display_on {
        return match (latest(0xAF), latest(0xAE)) {
            (None, _) => "no 0xAF (display on) is sent".into(),
            _ if state.locked => "0xFD has locked the chip, so it ignores 0xAF (display on)".into(),
            (Some(on), Some(off)) if off > on => {
                format!("0xAE turned it off at {}", Seconds(commands[off].time))
            }
            _ => "no 0xAF (display on) is sent after the last reset".into(),
        };
    }
    match () {
        () if state.mode == DisplayMode::AllOff => "its display mode is all off",
        () if !state.supply_on => "its supply is switched off",
        () if core.power.wrong_supply => "no 0xAD 0x8E selects its supply",
        () if !state.regulator => "its regulator is off, and needs 0xAB 0x01",
        () if core.spec.entry(0x8D).is_some() => "no 0x8D 0x14 turns its charge pump on",
        () => "its charge pump is off, and needs 0xAD 0x8B",
    }
    .into()
}

/// The words that the chip latched, by their low bytes.
fn latched(board: &Board) -> Vec<Event> {
    let event = |word: &Word| match *word {
        Word::Command(word) => Event::Command(word as u8),
        Word::Data(word) => Event::Data(word as u8),
    };
    board.words.iter().map(event).collect()
}
