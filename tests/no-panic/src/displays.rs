//! Which controllers, formats, modes and buses are checked.
//!
//! Drawing and planning depend on the panel, and sending on the bus. So each format meets every
//! mode, and each bus meets every layout of its words.

use embedded_graphics_core::pixelcolor::Rgb666;
use no_panic_check::{Hal, any, check};
use ssd13xx::{
    Frame, MonoImage, ShadowedFrame,
    bus::{self, DisplayInterface, Parallel6800, Parallel8080, parallel::DataLines},
    chip::{
        sh1106, sh1107, ssd1306, ssd1309, ssd1315, ssd1322, ssd1327, ssd1331, ssd1351, ssd1353,
    },
    format::{Rgb332, Rgb666Paired},
    panel::*,
};

use crate::{Bus, Display, calls, finish};

pub fn check_all() {
    modes();
    buses();
    controls();
    images();
}

pub fn spi() -> bus::Spi<Hal, Hal> {
    bus::Spi::new(Hal, Hal)
}

pub fn intel<const LINES: usize>() -> Parallel8080<[Hal; LINES], Hal, Hal>
where
    [Hal; LINES]: DataLines,
{
    Parallel8080::new([Hal; LINES], Hal, Hal)
}

fn motorola<const LINES: usize>() -> Parallel6800<[Hal; LINES], Hal, Hal, Hal>
where
    [Hal; LINES]: DataLines,
{
    Parallel6800::new([Hal; LINES], Hal, Hal).paced(Hal)
}

fn i2c() -> bus::I2c<Hal> {
    bus::I2c::new(Hal)
}

fn every_mode<B: Bus, P: Panel>(display: impl Fn() -> Display<B, P>) {
    calls::direct(&mut display());
    calls::banded(display());
    calls::frame(&mut Frame::<P>::new());
    calls::framed(&mut display().buffered());
    calls::framed(&mut display().shadowed_in(&mut ShadowedFrame::new()));
}

/// Among the panels are short, narrow and off-centre ones.
fn modes() {
    every_mode(|| Display::new(i2c(), Ssd1306_128x64));
    every_mode(|| Display::new(spi(), Ssd1306_72x40));
    every_mode(|| Display::new(i2c(), Ssd1327_96x96));
    every_mode(|| Display::new(spi(), Ssd1351_128x128));
    every_mode(|| Display::new(intel::<16>(), Ssd1351_128x36.with_format::<Rgb666Paired>()));
    every_mode(|| Display::new(spi(), Ssd1353_160x128.with_format::<Rgb666>()));
    every_mode(|| Display::new(spi(), Ssd1353_160x128.with_format::<Rgb332>()));
    every_mode(|| Display::new(i2c(), Sh1107_64x128));
    every_mode(|| Display::new(spi(), Ssd1322_256x64));
    every_mode(|| Display::new(spi(), Ssd1351_128x36).with_palette(any()));
    calls::framed(
        &mut Display::new(i2c(), Ssd1309_128x56)
            .buffered()
            .with_checksums(any::<&mut [u32]>()),
    );
    calls::framed(&mut Display::new(i2c(), Ssd1306_128x64).shadowed());
    calls::framed(&mut Display::new(spi(), Ssd1353_160x128).buffered_in(&mut Frame::new()));
}

fn buses() {
    fn flush<B: Bus, P: Panel>(display: Display<B, P>) {
        calls::flush(&mut display.buffered());
    }
    let deep = || Ssd1353_160x128.with_format::<Rgb666>();
    flush(Display::new(i2c().with_write_limit::<2>(), Ssd1306_128x64));
    flush(Display::new(spi().with_write_limit::<1>(), Ssd1351_128x128));
    flush(Display::new(bus::Spi3Wire::new(Hal), Ssd1351_128x128));
    flush(Display::new(bus::Spi9Bit::new(Hal), Ssd1306_128x64));
    flush(Display::new(intel::<8>(), Ssd1306_128x64));
    flush(Display::new(motorola::<9>(), deep()));
    flush(Display::new(motorola::<16>(), Ssd1351_128x128));
    flush(Display::new(intel::<16>(), deep()));
    flush(Display::new(intel::<18>(), deep()));
    flush(Display::new(DisplayInterface::i2c(Hal), Ssd1327_96x96));
    flush(Display::new(
        DisplayInterface::parallel16(Hal),
        Ssd1351_128x128,
    ));

    calls::read(&mut Display::new(intel::<8>(), Ssd1306_128x64));
    calls::read(&mut Display::new(motorola::<8>(), Ssd1327_96x96));
    calls::read(&mut Display::new(motorola::<16>(), Ssd1351_128x128));
    calls::read(&mut Display::new(
        intel::<16>(),
        Ssd1351_128x36.with_format::<Rgb666Paired>(),
    ));
    calls::read(&mut Display::new(motorola::<9>(), deep()));
    check(&mut Display::new(intel::<8>(), Ssd1306_128x64), |display| {
        finish(display.read_status())
    });
}

fn controls() {
    let mono = || Display::new(i2c(), Ssd1306_128x64);
    calls::control(
        mono().with_external_supply().buffered(),
        ssd1306::Command::Nop,
    );

    let grey = || Display::new(i2c(), Ssd1327_96x96);
    calls::control(grey().buffered(), ssd1327::Command::Nop);
    calls::gamma_and_lock(&mut grey());
    calls::gpio(grey());

    let square = || Display::new(spi(), Ssd1351_128x128);
    calls::control(square().buffered(), ssd1351::Command::Nop);
    calls::gamma_and_lock(&mut square());
    calls::gpio(square());

    let wide = || Display::new(spi(), Ssd1353_160x128);
    calls::control(wide(), ssd1353::Command::Nop);
    calls::gamma_and_lock(&mut wide());
    calls::accelerated(wide());

    calls::control(Display::new(i2c(), Sh1106_128x64), sh1106::Command::Nop);
    calls::control(Display::new(i2c(), Sh1107_64x128), sh1107::Command::Nop);
    calls::control(Display::new(i2c(), Ssd1309_128x56), ssd1309::Command::Nop);
    calls::control(Display::new(i2c(), Ssd1315_128x64), ssd1315::Command::Nop);
    calls::control(
        Display::new(spi(), Ssd1322_256x64),
        ssd1322::Command::LinearGamma,
    );
    calls::gamma_and_lock(&mut Display::new(spi(), Ssd1322_256x64));
    calls::control(Display::new(spi(), Ssd1331_96x64), ssd1331::Command::Nop);
    calls::gamma_and_lock(&mut Display::new(spi(), Ssd1331_96x64));
    calls::accelerated(Display::new(spi(), Ssd1331_96x64));
}

fn images() {
    let target = &mut Frame::<Ssd1306_72x40>::new();
    calls::image(&mut Frame::<Ssd1306_128x64>::new(), target);
    let images = [
        MonoImage::from_pages(any(), any()),
        MonoImage::from_xbm(any(), any()),
    ];
    for mut image in images.into_iter().flatten() {
        calls::image(&mut image, target);
    }
}
