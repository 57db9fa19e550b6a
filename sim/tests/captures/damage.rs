//! Damaged files give a picture or a message, and never a panic.

use std::time::Duration;

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::{Config, RngSeed, TestRunner},
};
use ssd13xx_sim::{Panel, capture::Replay};
use zip::CompressionMethod::Stored;

use crate::{
    PANEL, Wire,
    export::{Wave, texts, zip},
    options, write,
};

#[derive(Clone, Debug)]
enum Damage {
    CutEnd,
    Delete(usize),
    Repeat(usize),
    Flip(u8),
    Insert(&'static str),
    /// Replaces the next number.
    Number(&'static str),
}

fn damage() -> impl Strategy<Value = (Index, bool, Damage)> {
    let texts = vec![
        "\n", "\r", "\"", ",", ";", ":", " ", "\0", "#", "$end", "$var", "b", "é", "-", "0x",
    ];
    let numbers = vec![
        "0",
        "1",
        "9",
        "65",
        "-1",
        "1e308",
        "-1e308",
        "1e-300",
        "NaN",
        "",
        "FFFF",
        "18446744073709551615",
    ];
    let damage = prop_oneof![
        Just(Damage::CutEnd),
        (1..300usize).prop_map(Damage::Delete),
        (1..300usize).prop_map(Damage::Repeat),
        any::<u8>().prop_map(Damage::Flip),
        select(texts).prop_map(Damage::Insert),
        select(numbers).prop_map(Damage::Number),
    ];
    (any::<Index>(), any::<bool>(), damage)
}

fn damaged(file: &[u8], damages: &[(Index, bool, Damage)]) -> Vec<u8> {
    let mut file = file.to_vec();
    for (place, in_header, damage) in damages {
        if file.is_empty() {
            break;
        }
        let at = place.index(if *in_header {
            file.len().min(300)
        } else {
            file.len()
        });
        let span = |length: usize| at..file.len().min(at + length);
        let (range, bytes) = match *damage {
            Damage::CutEnd => (at..file.len(), Vec::new()),
            Damage::Delete(length) => (span(length), Vec::new()),
            Damage::Repeat(length) => (at..at, file[span(length)].to_vec()),
            Damage::Flip(bits) => (span(1), vec![file[at] ^ bits]),
            Damage::Insert(text) => (at..at, text.into()),
            Damage::Number(text) => {
                let start = at
                    + file[at..]
                        .iter()
                        .take_while(|byte| !byte.is_ascii_digit())
                        .count();
                let digits = file[start..]
                    .iter()
                    .take_while(|byte| byte.is_ascii_digit());
                (start..start + digits.count(), text.into())
            }
        };
        file.splice(range, bytes);
    }
    file
}

fn short_session(wire: Wire) -> Wave {
    let sim = wire.module();
    wire.commands(&sim, "A8 0F DA 02 8D 14 A1 AF");
    match wire {
        Wire::I2c => write(&sim, 0x40, &[1, 2, 3]),
        Wire::Spi => crate::common::data(&sim, &[1, 2, 3]),
    }
    wire.commands(&sim, "26 00 00 07 01 00 FF 2F");
    Wave::of(&sim)
}

/// Damages `file`, and replays what `pack` makes of it.
fn check(format: &str, file: &[u8], pack: impl Fn(Vec<u8>) -> Vec<u8>) {
    let config = Config {
        rng_seed: RngSeed::Fixed(1306),
        failure_persistence: None,
        ..Config::default()
    };
    // A wrong panel is slower, since every other one is then tried.
    let panel = prop_oneof![7 => Just(PANEL), 1 => select(Panel::ALL)];
    let cases = (vec(damage(), 1..4), panel, any::<bool>());
    let result = TestRunner::new(config).run(&cases, |(damages, panel, stops)| {
        let mut options = options("");
        options.panel = Some(panel);
        options.film = stops;
        options.until = stops.then_some(Duration::from_secs(1));
        match Replay::read(&pack(damaged(file, &damages))[..], &options) {
            Ok(replay) => prop_assert!(replay.sim.words().len() <= 1000),
            Err(error) => prop_assert!((10..5000).contains(&error.to_string().len()), "{error}"),
        }
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{format}: {failure}"));
}

#[test]
fn damaged_text_never_panics() {
    for (format, text) in texts(&short_session(Wire::I2c), &short_session(Wire::Spi)) {
        check(format, text.as_bytes(), |file| file);
    }
}

/// The archive's checksums catch most damage, so its members are also damaged before packing.
#[test]
fn damaged_sessions_never_panic() {
    for wave in [Wire::I2c, Wire::Spi].map(short_session) {
        check("archive", &wave.sr(), |file| file);
        let members = wave.session_members();
        for (index, (name, bytes)) in members.iter().enumerate() {
            if matches!(&**name, "metadata" | "logic-1-6") {
                check(name, bytes, |bytes| {
                    let mut members = members.clone();
                    members[index].1 = bytes;
                    zip(&members, Stored)
                });
            }
        }
    }
}
