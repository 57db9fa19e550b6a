//! Likely mistakes do not compile, and the compiler's message says what to do.
//!
//! Each is built as a user's program. Only the telling phrases of its errors are checked, so the
//! compiler is free to change the rest.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
    sync::LazyLock,
};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Peripherals with one trait each, as a HAL's have.
const PRELUDE: &str = r#"
#![allow(unused)]
use core::convert::Infallible;
use embedded_graphics_core::{pixelcolor::*, prelude::*};
use embedded_hal::{delay::DelayNs, i2c, spi};
use ssd13xx::{bus, chip::*, format::*, panel::{self, *}, Display, Frame, NoPin};

struct I2c;
struct AsyncI2c;
struct SpiDevice;
struct SpiBus;
struct Delay;
type Done = Result<(), Infallible>;

impl i2c::ErrorType for I2c { type Error = Infallible; }
impl i2c::ErrorType for AsyncI2c { type Error = Infallible; }
impl spi::ErrorType for SpiDevice { type Error = Infallible; }
impl spi::ErrorType for SpiBus { type Error = Infallible; }
impl i2c::I2c for I2c {
    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation]) -> Done { Ok(()) }
}
impl embedded_hal_async::i2c::I2c for AsyncI2c {
    async fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Done { Ok(()) }
}
impl spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, _: &mut [spi::Operation<u8>]) -> Done { Ok(()) }
}
impl spi::SpiBus for SpiBus {
    fn read(&mut self, _: &mut [u8]) -> Done { Ok(()) }
    fn write(&mut self, _: &[u8]) -> Done { Ok(()) }
    fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Done { Ok(()) }
    fn transfer_in_place(&mut self, _: &mut [u8]) -> Done { Ok(()) }
    fn flush(&mut self) -> Done { Ok(()) }
}
impl DelayNs for Delay { fn delay_ns(&mut self, _: u32) {} }
"#;

static PROJECT: LazyLock<PathBuf> = LazyLock::new(|| {
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes");
    fs::create_dir_all(project.join("src/bin")).unwrap();
    let manifest = format!(
        r#"
        [workspace]
        [package]
        name = "mistakes"
        edition = "2024"
        [dependencies]
        embedded-graphics-core = "0.4"
        embedded-hal = "1"
        embedded-hal-async = "1"
        ssd13xx = {{ path = {ROOT:?}, features = ["async"] }}
        [profile.dev]
        debug = false
        "#
    );
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    // These versions are on the machine already.
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        project.join("Cargo.lock"),
    )
    .unwrap();
    project
});

/// Builds `body` as a `main`. A mere check would miss the errors that come from constants.
fn build(name: &str, body: &str) -> Result<(), String> {
    let source = format!("{PRELUDE}\nfn main() {{\n{body}\n}}\n");
    fs::write(PROJECT.join(format!("src/bin/{name}.rs")), source).unwrap();
    let output = Command::new(env!("CARGO"))
        .args([
            "build",
            "--offline",
            "--quiet",
            "--color=never",
            "--target-dir=target",
            "--bin",
            name,
        ])
        .current_dir(&*PROJECT)
        .output()
        .unwrap();
    if output.status.success() {
        return Ok(());
    }
    Err(String::from_utf8_lossy(&output.stderr).into_owned())
}

#[track_caller]
fn assert_refused(name: &str, body: &str, phrases: &[&str]) {
    let errors = build(name, body).expect_err("the mistake compiles");
    println!("{errors}");
    // Quoted source does not count: it may hold the text of any assertion.
    let is_source = |line: &&str| {
        line.split_once('|')
            .is_some_and(|(number, _)| number.trim().parse::<u32>().is_ok())
    };
    let said: Vec<_> = errors.lines().filter(|line| !is_source(line)).collect();
    for phrase in phrases {
        assert!(
            said.iter().any(|line| line.contains(phrase)),
            "the errors do not say: {phrase}"
        );
    }
}

macro_rules! mistakes {
    ($($name:ident: $body:expr => $phrases:expr;)*) => {$(
        #[test]
        fn $name() {
            assert_refused(stringify!($name), &$body, &$phrases);
        }
    )*};
}

/// A program that starts a panel of the user's own, with `with` after the chip's usual wiring.
fn own_panel_on(chip: &str, format: &str, size: &str, with: &str, drive: &str) -> String {
    format!(
        "struct Badge;
        impl Panel for Badge {{
            type Chip = {chip};
            type Format = {format};
            type Size = Dots<{size}>;
            const WIRING: Wiring = {chip}::WIRING{with};
            const DRIVE: Drive<{chip}> = {chip}::drive(&[{drive}]);
        }}
        Display::new(bus::Spi::new(SpiDevice, NoPin), Badge).buffered().init(&mut Delay);"
    )
}

/// The same on an SSD1306.
fn own_panel(size: &str, column_offset: u8, drive: &str) -> String {
    let with = format!(".with_column_offset({column_offset})");
    let drive = format!("ssd1306::Command::{drive}");
    own_panel_on("Ssd1306", "BinaryColor", size, &with, &drive)
}

/// Two programs that make `call` in `mode`: one on a blocking display, and one on an async display.
fn on_both_displays(mode: &str, call: &str) -> [String; 2] {
    [("Display", "I2c"), ("ssd13xx::asynch::Display", "AsyncI2c")].map(|(display, i2c)| {
        format!(
            "let mut display = {display}::new(bus::I2c::new({i2c}), Ssd1306_128x64){mode};
            let _ = {call};"
        )
    })
}

#[test]
fn a_call_in_the_wrong_mode_is_pointed_to_the_right_call() {
    const BANDED: &str = ".banded([0u8; 128])";
    const DRAW: &str = "Pixel(Point::zero(), BinaryColor::On).draw(&mut display)";
    const WRITE_BYTES: &str = "display.write_window_bytes(&display.bounding_box(), &[0; 1024])";
    for (mode, call, advice) in [
        (BANDED, DRAW, "inside `render`"),
        ("", DRAW, "call `.buffered()`"),
        ("", "display.clear(BinaryColor::Off)", "ChooseAMode"),
        (".shadowed()", WRITE_BYTES, "`frame_mut().bytes_mut()`"),
        (BANDED, WRITE_BYTES, "`render_area`"),
    ] {
        for body in on_both_displays(mode, call) {
            assert_refused("wrong_mode", &body, &[advice]);
        }
    }
}

#[test]
fn the_same_parts_used_rightly_compile() {
    let body = own_panel("88, 48", 40, "Phases { phase1: 1, phase2: 2 }")
        + "Display::new(bus::Spi::new(SpiDevice, NoPin), Ssd1351_128x128).clear(Rgb565::RED);
        ssd13xx::asynch::Display::new(bus::I2c::new(AsyncI2c), Ssd1306_128x64);";
    build("no_mistake", &body).unwrap_or_else(|errors| panic!("{errors}"));
}

mistakes! {
    the_blocking_error_type_on_an_async_bus_is_pointed_to_the_async_one:
        "fn show() -> Result<(), ssd13xx::DisplayError<bus::I2c<AsyncI2c>>> { Ok(()) }"
        => ["`ssd13xx::asynch::DisplayError`"];
    an_ssd1351_on_i2c_is_told_which_chips_have_it:
        "Display::new(bus::I2c::new(I2c), Ssd1351_128x128);"
        => ["Ssd1351` cannot be reached over", "I2C: the mono controllers and the SSD1327"];

    an_ssd1353_on_three_wires_is_told_which_chips_have_them:
        "Display::new(bus::Spi3Wire::new(SpiDevice), Ssd1353_160x128);"
        => ["Ssd1353` cannot be reached over", "3-wire SPI: all but the SSD1331 and SSD1353"];

    an_external_supply_is_told_that_the_ssd1309_has_no_pump:
        "Display::new(bus::I2c::new(I2c), Ssd1309_128x64).with_external_supply();"
        => ["Ssd1309: HasPump"];

    a_command_that_only_a_sibling_has_is_not_found:
        "sh1106::Command::Columns(0, 9);"
        => ["named `Columns` found"];

    three_bytes_a_pixel_on_the_ssd1331s_widest_bus_are_told_to_be_two:
        "let panel = Ssd1331_96x64.with_format::<Rgb666>();
        Display::new(bus::Parallel8080::new([NoPin; 16], NoPin, NoPin), panel);"
        => ["use `Rgb565`"];

    an_ssd1322_panel_that_splits_a_column_is_told_so:
        own_panel_on("Ssd1322", "Gray4", "254, 64", "", "")
        => ["multiples of 4"];

    a_tall_panel_with_dual_com_is_told_the_limit:
        own_panel_on("Ssd1322", "Gray4", "256, 128", ".with_dual_com()", "")
        => ["only 64 rows"];

    dual_com_on_another_chip_is_told_which_has_it:
        own_panel_on("Ssd1327", "Gray4", "128, 64", ".with_dual_com()", "")
        => ["only the SSD1322 has dual COM"];

    an_sh1107_panel_that_splits_a_page_is_told_so:
        own_panel_on("Sh1107", "BinaryColor", "64, 100", "", "")
        => ["multiples of 8"];

    the_transparent_modules_wiring_on_glass_that_splits_a_page_is_told_so:
        own_panel_on("Ssd1309", "BinaryColor", "128, 52", "", "")
            .replace("Ssd1309::WIRING", "Ssd1309_128x56::WIRING")
        => ["start from the controller's `WIRING`"];

    a_com_layout_that_the_chip_lacks_is_named:
        own_panel_on("Sh1107", "BinaryColor", "128, 64", ".with_com_layout(ComLayout::Alternating)", "")
        => ["lacks the panel's `ComLayout`"];

    a_format_that_the_chip_lacks_is_told_its_formats:
        "Ssd1351_128x128.with_format::<Rgb332>();"
        => ["Ssd1351` has no pixel format", "SSD1351 and SSD1353: `Rgb565` and `Rgb666`"];

    a_format_that_the_bus_width_lacks_is_told_to_choose_another:
        "Display::new(bus::Parallel8080::new([NoPin; 18], NoPin, NoPin), Ssd1351_128x128);"
        => ["Rgb565` cannot travel over", "with_format::<Rgb666>()"];

    a_bare_peripheral_is_told_to_wrap_itself:
        "Display::new(I2c, Ssd1306_128x64);"
        => ["bus::I2c::new(i2c)"];

    an_spi_bus_is_told_how_to_become_a_device:
        "Display::new(bus::Spi::new(SpiBus, NoPin), Ssd1351_128x128);"
        => ["ExclusiveDevice"];

    an_async_peripheral_is_pointed_to_the_async_display:
        "Display::new(bus::I2c::new(AsyncI2c), Ssd1306_128x64);"
        => ["use `ssd13xx::asynch::Display`"];

    a_blocking_peripheral_is_pointed_to_the_blocking_display:
        "ssd13xx::asynch::Display::new(bus::I2c::new(I2c), Ssd1306_128x64);"
        => ["use `ssd13xx::Display`"];

    the_wrong_colour_type_is_told_the_right_one:
        "let mut display = Display::new(bus::I2c::new(I2c), Ssd1327_128x128).buffered();
        Pixel(Point::zero(), BinaryColor::On).draw(&mut display);"
        => ["expected `BinaryColor`, found `Gray4`"];

    flushing_an_unbuffered_display_is_told_to_add_a_buffer:
        "Display::new(bus::I2c::new(I2c), Ssd1306_128x64).flush();"
        => ["call `.buffered()`"];

    a_frame_of_another_panel_is_told_the_right_one:
        "let mut frame = Frame::<Ssd1306_128x32>::new();
        Display::new(bus::I2c::new(I2c), Ssd1306_128x64).buffered_in(&mut frame);"
        => ["expected `&mut Frame<Ssd1306_128x64>`"];

    another_chips_command_is_told_the_right_type:
        "let mut display = Display::new(bus::I2c::new(I2c), Ssd1327_128x128);
        display.send(ssd1306::Command::Contrast(9), &mut Delay);"
        => ["ssd1327::Command`, found `"];

    an_eight_bit_address_is_told_the_address_type:
        "bus::I2c::new(I2c).with_address(0x78);"
        => ["expected `I2cAddress`"];

    a_panel_beyond_the_last_column_is_told_so:
        own_panel("88, 48", 41, "Contrast(9)")
        => ["width and column offset must fit the controller's columns", "Badge"];

    a_panel_with_too_many_rows_is_told_so:
        own_panel("128, 128", 0, "Contrast(9)")
        => ["rows", "must fit the controller's", "Badge"];

    a_forbidden_drive_value_is_named:
        own_panel("88, 48", 0, "Phases { phase1: 0, phase2: 2 }")
        => ["`DRIVE` has a value that is not allowed: phase 1", "Badge"];

    geometry_among_the_drive_values_is_pointed_to_the_wiring:
        own_panel("88, 48", 0, "Multiplex(48)")
        => ["geometry belongs in `WIRING`"];
}
