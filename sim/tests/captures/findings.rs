//! Violations in groups, and their order.

use std::time::Duration;

use ssd13xx_sim::{Harm, Panel, Trace, Violation};

use crate::common::{command, data, lit, powered, send};

#[test]
fn findings_are_counted_and_the_harmful_come_first() {
    let trace = "panel ssd1306-128x64\ncmd db 40\nwait 2ms\ncmd db 10 8d 14 a5 af\n\
                 wait 1ms\ncmd ff ff ff 8d 10";
    let findings = trace.parse::<Trace>().unwrap().replay().findings();
    let summary: Vec<_> = findings
        .iter()
        .map(|f| (f.harm, f.count, f.first.as_millis()))
        .collect();
    assert_eq!(
        summary,
        [
            (Harm::Panel, 1, 3),
            (Harm::Picture, 3, 3),
            (Harm::None, 2, 0)
        ]
    );
    assert_eq!(
        findings[1].to_string(),
        "0xFF is not a command of this chip (3 times, first at 0.003000 s)"
    );
}

#[test]
fn a_working_arduino_init_is_harmless() {
    // An SSD1306's init, which u8g2 sends to its siblings too, with the display on before any pixels.
    let init = "AE; D5 80; A8 3F; D3 00; 40; 8D 14; 20 00; A1; C8; DA 12; 81 CF; D9 F1; DB 40; 2E; A4; A6; AF";
    for (panel, left) in [
        (Panel::Ssd1306_128x64, 0),
        (Panel::Ssd1309_128x64, 0),
        (Panel::Ssd1315_128x64, 0),
        (Panel::Sh1106_128x64, 2),
    ] {
        let sim = powered(panel);
        sim.set_clock_hz(8_000_000);
        send(&sim, init);
        assert_eq!(sim.findings()[0].violation, Violation::UnwrittenRamShown);
        assert_eq!(sim.findings()[0].harm, Harm::Picture);
        for page in 0..8 {
            command(&sim, &[0x10, left, 0xB0 | page]);
            data(&sim, &[0; 128]);
        }
        let findings = sim.findings();
        assert!(
            findings.len() > 1 && findings.iter().all(|f| f.harm == Harm::None),
            "{findings:?}"
        );
    }
}

#[test]
fn a_window_on_a_chip_that_has_none_harms_the_picture() {
    let sim = powered(Panel::Sh1106_128x64);
    send(&sim, "8D 14; 21 00 7F");
    let harms: Vec<_> = sim
        .findings()
        .into_iter()
        .map(|f| (f.violation, f.harm))
        .collect();
    let unknown = |opcode| Violation::UnknownOpcode { opcode };
    assert_eq!(
        harms,
        [(unknown(0x21), Harm::Picture), (unknown(0x8D), Harm::None)]
    );
    sim.take_violations();
    assert_eq!(sim.findings(), []);
}

#[test]
fn commands_print_in_hexadecimal_with_their_names() {
    let sim = lit(Panel::Ssd1306_128x64);
    sim.advance(Duration::from_secs(1));
    send(&sim, "81 CF; FF");
    let commands = sim.commands();
    assert_eq!(commands[0].to_string(), "81 CF (contrast)");
    assert!(format!("{:?}", commands[1]).starts_with("FF (unknown) at 2."));
    assert_eq!(
        format!("{:?}", &sim.words()[..2]),
        "[Command(0x81), Command(0xCF)]"
    );
}
