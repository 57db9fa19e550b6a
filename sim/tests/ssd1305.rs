//! Where the SSD1305 differs from its family.

mod common;

use common::*;
use ssd13xx_sim::{Bus, Chip, Glass, Panel, Sim, Trace, Violation};

/// Glass on all 132 SEGs.
fn widest() -> Sim {
    lit(Glass::new(Chip::Ssd1305, 132, 64))
}

#[test]
fn it_takes_its_own_commands_and_values() {
    let sim = widest();
    send(
        &sim,
        "AD 8E; D8 05; 91 3F 3F 3F 1F; 82 80; 92 1 2 3 4; DB 34",
    );
    let refused = "AD 8B; D8 01; 91 3F 3F 3F 1E; AB 01 00 00; DB 40; 21 00 84; \
                   26 05 00 00 07; 26 01 00 07 07";
    send(&sim, refused);
    let expected: Vec<_> = refused.split(';').map(forbidden).collect();
    assert_eq!(sim.take_violations(), expected);

    let lacks = bytes("23 2C 8D AA D6 FD");
    command(&sim, &lacks);
    let unknown = |&opcode| Violation::UnknownOpcode { opcode };
    assert_eq!(sim.violations(), Vec::from_iter(lacks.iter().map(unknown)));

    let trace: Trace = "panel ssd1305-128x32\nbus spi-3wire\ncmd ae"
        .parse()
        .unwrap();
    let bus = Bus::Spi3Wire;
    assert_eq!(
        trace.replay().violations(),
        [Violation::UnsupportedBus { bus }]
    );
}

#[test]
fn every_addressing_mode_reaches_column_131() {
    for (script, expected) in [
        ("21 83 83", [(131, 0), (131, 9)]),
        ("20 01; 21 82 83; 22 00 00", [(130, 0), (131, 1)]),
        ("20 02; B0; 02; 18", [(130, 0), (131, 1)]),
    ] {
        let sim = widest();
        send(&sim, script);
        data(&sim, &[0x01, 0x02]);
        assert_eq!((points(&sim), sim.violations()), (expected.into(), vec![]));
    }
    let sim = widest();
    send(&sim, "20 02; 04; 18");
    data(&sim, &[0xFF]);
    assert_eq!(points(&sim), []);
    assert_eq!(sim.violations(), [Violation::BeyondLastColumn]);
}

#[test]
fn it_scrolls_up_to_four_columns_a_step_round_all_132() {
    for (script, frames, expected) in [
        ("26 04 00 00 07; 2F", 12, (8, 0)),
        ("27 01 00 06 07; 2F", 2, (131, 0)),
        ("29 00 00 04 07 01; 2F", 3, (0, 63)),
    ] {
        let sim = widest();
        data(&sim, &[0x01]);
        send(&sim, script);
        sim.run_frames(frames);
        assert_eq!((points(&sim), sim.violations()), (vec![expected], vec![]));
    }
}

#[test]
fn dim_mode_lights_a_sleeping_panel() {
    let sim = lit(Panel::Ssd1305_128x32);
    send(&sim, "AE; AB 00 10 80; AC");
    assert!(sim.state().lit && sim.state().dim);
    send(&sim, "AF");
    assert!(sim.state().lit && !sim.state().dim);
    assert_eq!(sim.violations(), []);
}

#[test]
fn read_modify_write_holds_the_pointer_and_puts_it_back() {
    let trace = "glass ssd1305 132x64\ncmd a1 c8 e0\nread data 3\ndata 01 00\ncmd ee af";
    let corner = |more: &str| {
        let trace: Trace = format!("{trace}\n{more}").parse().unwrap();
        let picture = trace.replay().picture();
        [0, 1].map(|y| picture.pixel(0, y))
    };
    assert_eq!(corner(""), [WHITE, BLACK]);
    assert_eq!(corner("data 02"), [BLACK, WHITE]);
}
