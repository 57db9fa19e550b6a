//! Captures on every panel, and on the wrong one.

use ssd13xx_sim::{Chip, Glass, Panel, Sim, capture::Replay};

use crate::{
    assert_has,
    common::{bytes, command, data, points, powered},
    export::Wave,
    options, remarks, replay,
};

fn recording(panel: Panel) -> Sim {
    let sim = powered(panel);
    sim.spi();
    sim.record_vcd();
    sim
}

fn replay_on(panel: Panel, sim: &Sim) -> Replay {
    let mut options = options("");
    options.panel = Some(panel);
    replay(Wave::of(sim).spi_annotations(), &options)
}

/// A white or red pixel in row 0, at the column address `left`, with no init.
fn lone_pixel(panel: Panel, left: u8) -> Replay {
    let chip = Glass::from(panel).chip();
    let sim = recording(panel);
    let window = [[0x15, left, left + 1], [0x75, 0, 1]];
    match chip {
        Chip::Ssd1327 | Chip::Ssd1331 => command(&sim, window.as_flattened()),
        Chip::Ssd1322 | Chip::Ssd1351 | Chip::Ssd1353 => {
            for range in window {
                command(&sim, &range[..1]);
                data(&sim, &range[1..]);
            }
            command(&sim, &[0x5C]);
        }
        _ => command(&sim, &[0xB0, left & 15, 0x10 | left >> 4]),
    }
    let pixel = match chip {
        // Two SEGs drive each pixel of this glass.
        Chip::Ssd1322 if panel.to_string().ends_with("-128x64") => "FF 00",
        Chip::Ssd1322 | Chip::Ssd1327 => "F0 00",
        Chip::Ssd1331 | Chip::Ssd1351 | Chip::Ssd1353 => "F8 00",
        _ => "01",
    };
    data(&sim, &bytes(pixel));
    replay_on(panel, &sim)
}

#[test]
fn with_no_init_every_panel_is_lit_and_upright() {
    for &panel in Panel::ALL {
        // The first column address that is on the glass must be at its top left.
        let mut replays = (0..64).map(|left| lone_pixel(panel, left));
        let replay = replays.find(|replay| !points(&replay.sim).is_empty());
        let replay = replay.unwrap_or_else(|| panic!("{panel} stays dark"));
        assert_eq!(points(&replay.sim), [(0, 0)], "{panel}");
        let color = match Glass::from(panel).chip() {
            Chip::Ssd1331 | Chip::Ssd1351 | Chip::Ssd1353 => [31, 0, 0],
            _ => [31, 31, 31],
        };
        let pixel = replay.sim.picture().pixel(0, 0);
        assert_eq!(pixel.map(|level| level >> 3), color, "{panel}");
        assert_eq!(replay.sim.violations(), [], "{panel}");
        assert!(
            !remarks(&replay).contains("warning"),
            "{panel}: {}",
            remarks(&replay)
        );
    }
}

/// An init, and `pages` of 128 columns from column `left`.
fn paged(init: &str, pages: u8, left: u8) -> Sim {
    let sim = recording(Panel::Ssd1306_128x64);
    command(&sim, &bytes(init));
    for page in 0..pages {
        command(&sim, &[0xB0 | page, left, 0x10]);
        data(&sim, &[0x55; 128]);
    }
    command(&sim, &[0xAF]);
    sim
}

#[test]
fn traffic_for_another_panel_gets_a_warning_that_names_it() {
    let tall = paged("A8 3F DA 12 8D 14 A1 C8", 8, 0);
    let short = paged("A8 1F DA 02 8D 14 A1 C8", 4, 0);
    let sh1106 = paged("A8 3F A1 C8", 8, 2);
    for (sim, right, wrong, sign) in [
        (
            &tall,
            Panel::Ssd1306_128x64,
            Panel::Ssd1306_128x32,
            "another COM layout",
        ),
        (
            &tall,
            Panel::Ssd1306_128x64,
            Panel::Ssd1306_64x48,
            "lit pixels are outside the glass",
        ),
        (
            &tall,
            Panel::Ssd1306_128x64,
            Panel::Sh1106_128x64,
            "2 columns of the glass are never written",
        ),
        (
            &tall,
            Panel::Ssd1306_128x64,
            Panel::Ssd1351_128x128,
            "not those of the ssd1351",
        ),
        (
            &short,
            Panel::Ssd1306_128x32,
            Panel::Ssd1306_128x64,
            "scans 32 COM lines",
        ),
        (
            &sh1106,
            Panel::Sh1106_128x64,
            Panel::Ssd1306_128x64,
            "run to column 129",
        ),
    ] {
        let said = remarks(&replay_on(wrong, sim));
        assert_has(&said, &format!("does not fit {wrong}"));
        assert_has(&said, sign);
        assert_has(said.split("It fits").nth(1).unwrap(), &right.to_string());
        assert!(
            !remarks(&replay_on(right, sim)).contains("warning"),
            "{right}"
        );
    }
}
