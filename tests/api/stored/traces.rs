//! Trace formats 1 and 2. Beside each trace is the picture that its release replayed it to.

use std::time::Duration;

use embedded_hal::i2c::I2c;
use ssd13xx_sim::{
    Chip, ColorOrder, ComWiring, Depth, Glass, Order, Panel, Picture, Sim, Supply, Switch, Trace,
};

use super::read;

/// The traces that a release wrote itself.
const RECORDED: [&str; 7] = [
    "i2c", "3wire", "8080", "6800", "status", "scramble", "plugged",
];

fn text(name: &str) -> String {
    String::from_utf8(read(&format!("traces/{name}.trace"))).unwrap()
}

fn parse(text: &str) -> Trace {
    text.parse()
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

#[test]
fn each_trace_replays_to_its_picture() {
    for name in RECORDED.into_iter().chain(["typed"]) {
        let trace = Trace::from_bytes(&read(&format!("traces/{name}.trace"))).unwrap();
        let stored = Picture::from_png(&read(&format!("traces/{name}.png"))).unwrap();
        if let Some(difference) = trace.replay().picture().difference(&stored, Depth::Exact) {
            panic!("{name}: {difference}");
        }
    }
}

/// Waits and reads leave no mark on the picture, so this looks at what a trace writes back.
#[test]
fn no_line_of_a_recording_is_lost() {
    for name in RECORDED {
        let stored = text(name);
        let written = parse(&stored).to_string();
        // The glass may gain settings.
        let (glass, events) = stored.split_once('\n').unwrap();
        assert!(written.starts_with(glass), "{name}: {written}");
        assert_eq!(written.split_once('\n').unwrap().1, events, "{name}");
    }
}

#[test]
fn the_recordings_have_every_keyword() {
    let all = RECORDED.map(text).concat();
    for keyword in [
        "panel",
        "glass",
        "address",
        "bus",
        "i2c",
        "cmd",
        "data",
        "read data",
        "read status",
        "reset low",
        "reset high",
        "supply low",
        "supply high",
        "wait",
        "scramble",
        "i2c-read",
        "unplug",
        "plug-in",
        "hold-reset",
    ] {
        assert!(
            all.lines().any(|line| line.starts_with(keyword)),
            "{keyword}"
        );
    }
}

/// In the recording, a module that holds its reset for 280 ms is probed, replaced and started.
#[test]
fn the_keywords_of_plugging_mean_the_same() {
    let stored = text("plugged");
    let replay_before = |line: &str| parse(stored.split_once(line).unwrap().0).replay();
    let answers = |sim: &Sim| sim.i2c().write(0x3C, &[0x00, 0xE3]).is_ok();

    assert!(answers(&replay_before("unplug\n")));
    assert!(!answers(&replay_before("plug-in\n")));

    let (until_plugged_in, _) = stored.split_once("plug-in\n").unwrap();
    let sim = parse(&format!("{until_plugged_in}plug-in")).replay();
    sim.advance(Duration::from_millis(279));
    assert!(!answers(&sim));
    sim.advance(Duration::from_millis(1));
    assert!(answers(&sim));

    // The driver of that release sent 0xEE alone, which the datasheet does not allow.
    let lone_end = ssd13xx_sim::Violation::OutOfSequence { opcode: 0xEE };
    assert_eq!(parse(&stored).replay().violations(), [lone_end]);
}

#[test]
fn each_panel_name_means_the_same_glass() {
    for (name, panel) in [
        ("ssd1306-128x64", Panel::Ssd1306_128x64),
        ("ssd1306-128x32", Panel::Ssd1306_128x32),
        ("ssd1306-96x16", Panel::Ssd1306_96x16),
        ("ssd1306-72x40", Panel::Ssd1306_72x40),
        ("ssd1306-64x48", Panel::Ssd1306_64x48),
        ("ssd1306-64x32", Panel::Ssd1306_64x32),
        ("ssd1327-128x128", Panel::Ssd1327_128x128),
        ("ssd1327-128x96", Panel::Ssd1327_128x96),
        ("ssd1327-96x96", Panel::Ssd1327_96x96),
        ("ssd1351-128x128", Panel::Ssd1351_128x128),
        ("ssd1351-128x96", Panel::Ssd1351_128x96),
        ("ssd1351-96x96", Panel::Ssd1351_96x96),
        ("ssd1351-128x36", Panel::Ssd1351_128x36),
        ("ssd1353-160x128", Panel::Ssd1353_160x128),
    ] {
        assert_eq!(parse(&format!("panel {name}")).glass(), panel.into());
    }
}

#[test]
fn each_setting_means_the_same_glass() {
    let glass = Glass::new(Chip::Ssd1306, 40, 24);
    for (setting, expected) in [
        ("first-seg=20", glass.with_first_seg(20)),
        ("first-com=10", glass.with_first_com(10)),
        (
            "seg-order=ascending",
            glass.with_seg_order(Order::Ascending),
        ),
        ("seg-order=descending", glass),
        (
            "com-order=ascending",
            glass.with_com_order(Order::Ascending),
        ),
        ("com-order=descending", glass),
        ("com-wiring=alternating", glass),
        (
            "com-wiring=sequential",
            glass.with_com_wiring(ComWiring::Sequential),
        ),
        (
            "com-wiring=alternating-swapped",
            glass.with_com_wiring(ComWiring::AlternatingSwapped),
        ),
        (
            "com-wiring=sequential-swapped",
            glass.with_com_wiring(ComWiring::SequentialSwapped),
        ),
        ("color-order=rgb", glass),
        ("color-order=bgr", glass.with_color_order(ColorOrder::Bgr)),
        ("supply=pump", glass),
        ("supply=external", glass.with_supply(Supply::External)),
        ("switch=always-on", glass),
        (
            "switch=pin-active-high",
            glass.with_switch(Switch::PinActiveHigh),
        ),
        (
            "switch=pin-active-low",
            glass.with_switch(Switch::PinActiveLow),
        ),
        ("switch=gpio0", glass.with_switch(Switch::Gpio0)),
        ("switch=gpio1", glass.with_switch(Switch::Gpio1)),
    ] {
        let trace = parse(&format!("glass ssd1306 40x24 {setting}"));
        assert_eq!(trace.glass(), expected, "{setting}");
    }
}

#[test]
fn each_bus_name_is_still_read() {
    for bus in [
        "spi",
        "spi-3wire",
        "8080-8",
        "8080-9",
        "8080-16",
        "8080-18",
        "6800-8",
        "6800-9",
        "6800-16",
        "6800-18",
    ] {
        let stored = format!("panel ssd1353-160x128\nbus {bus}\n");
        assert_eq!(parse(&stored).to_string(), stored);
    }
}
