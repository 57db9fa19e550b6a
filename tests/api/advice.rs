//! A call in the wrong mode does not compile, and the compiler's message names the right call.

use std::{fs, path::Path, process::Command};

const BANDED: &str = "Banded<[u8; 128]>";
const DRAW: &str = "Pixel(Point::zero(), BinaryColor::On).draw(display)";
const WRITE_BYTES: &str = "display.write_window_bytes(&display.bounding_box(), &[0; 1024])";

/// The compiler's errors for a user's library, which is called `name` and has the code `source`.
fn errors(name: &str, source: &str) -> String {
    let driver = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("advice");
    let library = scratch.join(name);
    let manifest = format!(
        r#"package = {{ name = "{name}", edition = "2024" }}
        lib.path = "lib.rs"
        workspace = {{}}
        dependencies.embedded-graphics-core = "0.4"
        dependencies.ssd13xx = {{ path = {driver:?}, features = ["async"] }}"#
    );
    fs::create_dir_all(&library).unwrap();
    fs::write(library.join("Cargo.toml"), manifest).unwrap();
    fs::write(library.join("lib.rs"), source).unwrap();
    fs::copy(driver.join("Cargo.lock"), library.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "check",
        "--offline",
        "--color=never",
        "--target-dir=../target",
    ]);
    String::from_utf8(cargo.current_dir(library).output().unwrap().stderr).unwrap()
}

/// Checks that `call` is refused with `advice` on a blocking and an async display in `mode`.
#[track_caller]
fn assert_advised(name: &str, mode: &str, call: &str, advice: &str) {
    for (display, bus) in [("Display", "Bus"), ("asynch::Display", "AsyncBus")] {
        let source = format!(
            "use embedded_graphics_core::{{pixelcolor::BinaryColor, prelude::*}};
            use ssd13xx::{{bus::{bus}, mode, panel::Ssd1306_128x64}};
            pub fn call(display: &mut ssd13xx::{display}<impl {bus}, Ssd1306_128x64, mode::{mode}>) {{
                let _ = {call};
            }}"
        );
        let errors = errors(name, &source);
        let mut notes = errors.lines().filter(|line| line.contains("= note:"));
        assert!(notes.any(|note| note.contains(advice)), "{errors}");
    }
}

#[test]
fn drawing_on_a_banded_display_is_pointed_to_render() {
    assert_advised("draw_on_bands", BANDED, DRAW, "inside `render`");
}

#[test]
fn drawing_with_no_buffer_is_pointed_to_a_frame() {
    assert_advised("draw_directly", "Direct", DRAW, "call `.buffered()`");
}

#[test]
fn writing_bytes_past_a_frame_is_pointed_to_the_frames_bytes() {
    assert_advised(
        "bytes_on_frame",
        "Shadowed",
        WRITE_BYTES,
        "`frame_mut().bytes_mut()`",
    );
}

#[test]
fn writing_bytes_on_a_banded_display_is_pointed_to_render_area() {
    assert_advised("bytes_on_bands", BANDED, WRITE_BYTES, "`render_area`");
}
