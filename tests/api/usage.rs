//! What users rely on beyond the picture: names, traits and messages.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    text::Text,
};
use embedded_hal::i2c::ErrorKind;
use ssd13xx::{Display, Error, Refusal, Rotation, bus, panel};
use ssd13xx_sim::{Panel, Sim};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn the_short_program_needs_no_annotation_and_no_trait_of_this_crate() -> Outcome {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    let (i2c, mut delay) = (sim.i2c(), sim.delay());
    let (point, style) = (
        Point::new(0, 7),
        MonoTextStyle::new(&FONT_6X10, BinaryColor::On),
    );

    let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64)
        .with_rotation(Rotation::Deg90)
        .buffered();
    display.init(&mut delay)?;
    Text::new("Hello", point, style).draw(&mut display)?;
    display.flush()?;

    // The H's left stem lies along the top of the glass, from its right.
    let picture = sim.picture();
    assert!(
        (120..127).all(|x| picture.pixel(x, 0) == [255; 3]),
        "{picture:?}"
    );
    Ok(())
}

#[test]
fn every_error_is_a_standard_error_that_names_its_cause() {
    use bus::{SpiError, parallel::ParallelError};

    #[cfg(feature = "defmt")]
    use defmt::Format as Logged;
    #[cfg(not(feature = "defmt"))]
    use std::any::Any as Logged;

    #[track_caller]
    fn check(error: impl core::error::Error + Logged + Send + Sync + Copy + Eq, cause: &str) {
        assert!(error.to_string().contains(cause), "{error}");
    }

    check(Error::<_>::Bus(7_u8), "the bus failed: 7");
    check(Error::<u8, _>::Reset(7_u8), "the reset pin failed: 7");
    check(Error::<u8, u8, _>::Supply(7_u8), "the supply pin failed: 7");
    check(Error::<u8>::Refused(Refusal::Asleep), "call `wake`");
    check(Refusal::Locked, "call `unlock`");
    check(SpiError::<u8, _>::Dc(7_u8), "the D/C pin failed: 7");
    check(ParallelError::<u8, u8, u8>::NoReadPin, "call `with_rd`");
}

#[test]
fn a_flush_before_init_says_to_call_it_and_loses_nothing() -> Outcome {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    let mut display = Display::new(bus::I2c::new(sim.i2c()), panel::Ssd1306_128x64).buffered();
    display.clear(BinaryColor::On)?;

    let error = display.flush().unwrap_err();
    assert!(error.to_string().contains("call `init` first"), "{error}");
    assert_eq!(sim.traffic().writes, 0);

    display.init(&mut sim.delay())?;
    display.flush()?;
    assert!(
        sim.picture()
            .pixels()
            .iter()
            .all(|&pixel| pixel == [255; 3])
    );
    Ok(())
}

#[test]
fn too_small_a_band_buffer_says_how_large_it_must_be() -> Outcome {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    let mut display =
        Display::new(bus::I2c::new(sim.i2c()), panel::Ssd1306_128x64).banded([0; 127]);
    display.init(&mut sim.delay())?;
    sim.reset_traffic();

    let error = display
        .render(|band| band.clear(BinaryColor::On))
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the band buffer must have at least 128 bytes"
    );
    assert_eq!(sim.traffic().writes, 0);
    Ok(())
}

#[test]
fn the_wrong_address_reaches_the_caller_as_the_hals_own_error() {
    use embedded_hal::i2c::Error as _;

    let sim = Sim::new(Panel::Ssd1306_128x64);
    sim.set_i2c_address(0x3D);
    let mut display = Display::new(bus::I2c::new(sim.i2c()), panel::Ssd1306_128x64);
    let result = display.init(&mut sim.delay());
    let is_nack = |error: ssd13xx_sim::Error| matches!(error.kind(), ErrorKind::NoAcknowledge(_));
    assert!(
        matches!(result, Err(Error::Bus(error)) if is_nack(error)),
        "{result:?}"
    );
}

#[test]
fn a_display_in_any_mode_moves_to_another_thread() {
    fn start_elsewhere<B, M>(sim: &Sim, mut display: Display<B, panel::Ssd1327_96x96, M>)
    where
        B: bus::Bus<Error: Send + std::fmt::Debug>,
        M: ssd13xx::mode::Mode,
        Display<B, panel::Ssd1327_96x96, M>: Send,
    {
        sim.reset_traffic();
        std::thread::scope(|scope| {
            scope
                .spawn(move || display.init(&mut sim.delay()))
                .join()
                .unwrap()
        })
        .unwrap();
        assert_eq!(sim.commands().last().unwrap().opcode, 0xAF);
    }

    let sim = Sim::new(Panel::Ssd1327_96x96);
    let new = || Display::new(bus::I2c::new(sim.i2c()), panel::Ssd1327_96x96);
    start_elsewhere(&sim, new());
    start_elsewhere(&sim, new().buffered());
    start_elsewhere(&sim, new().shadowed_in(&mut ssd13xx::ShadowedFrame::new()));
    start_elsewhere(&sim, new().banded([0; 96]).with_checksums([0; 48]));
    #[cfg(feature = "console")]
    start_elsewhere(&sim, new().console(&FONT_6X10));
}

/// Executors that move tasks between threads need this.
#[cfg(feature = "async")]
#[test]
fn async_futures_move_to_another_thread() {
    use embedded_graphics::pixelcolor::Rgb565;
    use ssd13xx::{asynch::Display, chip::Brightness};

    let sim = Sim::new(Panel::Ssd1351_96x96);
    let new = || Display::new(bus::Spi::new(sim.spi(), sim.dc()), panel::Ssd1351_96x96);
    let (mut direct, mut banded, mut display) = (new(), new().banded([0; 192]), new().shadowed());
    let mut delay = sim.delay();
    let task = async move {
        direct.init(&mut delay).await?;
        let area = direct.bounding_box();
        direct.write_window(&area, [Rgb565::RED]).await?;
        banded.attach(&mut delay).await?;
        banded.render(|band| band.clear(Rgb565::BLUE)).await?;
        display.attach(&mut delay).await?;
        display.set_brightness(Brightness::DIM).await?;
        display.clear(Rgb565::GREEN)?;
        let _ = display.flush_at_most(500).await?;
        display.sleep(&mut delay).await?;
        display.wake(&mut delay).await?;
        display.recover(&mut delay).await?;
        display.flush().await
    };
    let task = Box::pin(task);
    std::thread::spawn(|| embassy_futures::block_on(task))
        .join()
        .unwrap()
        .unwrap();
    assert!(
        sim.picture()
            .pixels()
            .iter()
            .all(|&pixel| pixel == [0, 255, 0])
    );
}

#[test]
fn every_page_with_rust_code_is_compiled_as_a_doctest() -> Outcome {
    for entry in std::fs::read_dir("docs")? {
        let path = entry?.path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.ends_with(".md") && std::fs::read_to_string(&path)?.contains("```rust") {
            let is_listed = include_str!("../../src/lib.rs").contains(&format!("docs/{name}"));
            assert!(is_listed, "add {name} to `manual` in src/lib.rs");
        }
    }
    Ok(())
}
