//! Which controllers, formats, modes and buses are checked.
//!
//! Drawing and planning depend on the panel, and sending on the bus. So each format meets every
//! mode, and each bus meets every layout of its words.

use core::hint::black_box;

use embedded_graphics_core::pixelcolor::Rgb666;
use no_panic_check::{Hal, any, check};
use ssd13xx::{
    Frame, MonoImage, ShadowedFrame,
    bus::{self, DisplayInterface, Parallel6800, Parallel8080, parallel::DataLines},
    chip::{Brightness, Gamma},
    format::{Rgb332, Rgb666Paired},
    mode::Mode,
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
    every_mode(|| Display::new(spi(), Ssd1322_128x64));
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
    calls::read(&mut Display::new(intel::<8>(), Ssd1322_128x64));
    calls::read(&mut Display::new(motorola::<16>(), Ssd1351_128x128));
    calls::read(&mut Display::new(
        intel::<16>(),
        Ssd1351_128x36.with_format::<Rgb666Paired>(),
    ));
    calls::read(&mut Display::new(motorola::<9>(), deep()));
}

/// Every controller's commands, and the calls that its `Has…` traits allow.
fn controls() {
    macro_rules! check_trait {
        (accelerator $panel:ident) => { calls::accelerated(Display::new(spi(), $panel)) };
        (dim_mode $panel:ident) => { check_trait!($panel.turn_on_dim(Brightness::new(any()))) };
        (gamma $panel:ident) => { check_trait!($panel.set_gamma(black_box(Gamma::Linear))) };
        (gpio $panel:ident) => { calls::gpio(Display::new(spi(), $panel)) };
        (lock $panel:ident) => {
            check_trait!($panel.lock());
            check_trait!($panel.unlock())
        };
        (pump $panel:ident) => {
            check(&mut Hal, |_| Display::new(spi(), $panel).with_external_supply())
        };
        (status $panel:ident) => {
            check(&mut Display::new(intel::<8>(), $panel), |display| finish(display.read_status()))
        };
        ($panel:ident.$($call:tt)+) => {
            check(&mut Display::new(spi(), $panel), |display| finish(display.$($call)+))
        };
    }
    macro_rules! check_chips {
        ($($chip:ident [$panel:ident $(, $other:ident)*] {
            i2c: $i2c:tt, distinct: $distinct:tt, has: [$($has:ident),+], $($rest:tt)*
        })+) => {$(
            control(Display::new(spi(), $panel));
            $(check_trait!($has $panel);)+
        )+};
    }
    with_chips!(check_chips);

    // Some of these calls also send a frame, and some depend on the place of the glass.
    control(Display::new(i2c(), Ssd1306_128x64).buffered());
    control(Display::new(i2c(), Ssd1327_96x96).buffered());
    control(Display::new(spi(), Ssd1351_128x128).buffered());
    control(Display::new(i2c(), Sh1107_64x128));
    control(Display::new(i2c(), Ssd1309_128x56));
}

fn control<B: Bus, P: Panel, M: Mode>(display: Display<B, P, M>) {
    if let Some(command) = any() {
        calls::control(display.with_column_offset(any()), command);
    }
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
