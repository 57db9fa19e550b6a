//! Small whole programs. Each makes its display in a local variable, starts it, and shows the scene.

#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

pub mod board;
mod hal;
mod null;
mod scene;

use core::{
    fmt::Write,
    hint::black_box,
    pin::pin,
    task::{Context, Poll, Waker},
};

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    mono_font::ascii::FONT_4X6,
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
};
use ssd13xx::{
    Brightness, Display, Frame, Progress, Rotation, ShadowedFrame, asynch, bus,
    panel::{Ssd1306_128x64, Ssd1327_128x128, Ssd1351_128x128, WithPalette},
};
use ssd1306::{
    I2CDisplayInterface, Ssd1306, Ssd1306Async,
    mode::{DisplayConfig, DisplayConfigAsync},
    rotation::DisplayRotation::Rotate0,
    size::DisplaySize128x64,
};
use ssd1351::{builder::Builder, mode::GraphicsMode};

use crate::{hal::Delay, null::Null};

/// It gives `None` if a call fails.
pub type Program = fn() -> Option<()>;

/// The colours that the scene is drawn in.
trait Ink: PixelColor {
    const INK: Self;
    const PAPER: Self;
}

impl Ink for BinaryColor {
    const INK: Self = Self::On;
    const PAPER: Self = Self::Off;
}

impl Ink for Gray4 {
    const INK: Self = Self::WHITE;
    const PAPER: Self = Self::BLACK;
}

impl Ink for Rgb565 {
    const INK: Self = Self::YELLOW;
    const PAPER: Self = Self::BLUE;
}

const PALETTE: [Rgb565; 16] = {
    let mut colors = [Rgb565::PAPER; 16];
    colors[15] = Rgb565::INK;
    colors
};

fn draw<D: DrawTarget<Color: Ink>>(target: &mut D) -> Result<(), D::Error> {
    scene::draw(target, Ink::INK, Ink::PAPER)
}

type SpiBus = bus::Spi<hal::Spi, hal::Pin<b'D'>>;

#[inline]
fn mono() -> Display<bus::I2c<hal::I2c>, Ssd1306_128x64> {
    Display::new(bus::I2c::new(hal::I2c), Ssd1306_128x64)
}

#[inline]
fn grey() -> Display<SpiBus, Ssd1327_128x128> {
    Display::new(bus::Spi::new(hal::Spi, hal::DC), Ssd1327_128x128)
}

#[inline]
fn color() -> Display<SpiBus, Ssd1351_128x128> {
    Display::new(bus::Spi::new(hal::Spi, hal::DC), Ssd1351_128x128)
}

// These are macros because a function would move the display, and a user's program does not.

/// Makes a display, starts it, and shows the scene in one of four ways.
macro_rules! show {
    ($way:ident, $display:expr) => {{
        let mut display = $display;
        display.init(&mut Delay).ok()?;
        show!(@$way display)
    }};
    (@direct $display:ident) => {
        draw(&mut $display).ok()
    };
    (@render $display:ident) => {
        $display.render(|band| draw(band)).ok()
    };
    (@flush $display:ident) => {{
        draw(&mut $display).ok()?;
        $display.flush().ok()
    }};
    (@flush_at_most $display:ident) => {{
        draw(&mut $display).ok()?;
        while $display.flush_at_most(100).ok()? != Progress::Done {}
        Some(())
    }};
}

/// Lends a frame that is in a `static`.
macro_rules! in_static {
    ($type:ty) => {{
        static mut FRAME: $type = <$type>::new();
        let frame = &raw mut FRAME;
        // SAFETY: a program runs once, so nothing else refers to this static.
        unsafe { &mut *frame }
    }};
}

/// Runs a future that stays where it was made, as the future of a task does.
macro_rules! block_on {
    ($future:expr) => {{
        let mut future = pin!($future);
        let mut context = Context::from_waker(Waker::noop());
        loop {
            if let Poll::Ready(outcome) = future.as_mut().poll(&mut context) {
                break outcome;
            }
        }
    }};
}

macro_rules! programs {
    ($($(#[$only:meta])? $name:ident => $body:expr;)*) => {
        // With `inline` on these and on `find`, each firmware compiles its program alone. Otherwise
        // the programs share generic code, which is then over 1 KB larger than in a user's firmware.
        $($(#[$only])? #[inline] fn $name() -> Option<()> { $body })*

        /// The program called `name`.
        #[inline]
        pub const fn find(name: &str) -> Program {
            $($(#[$only])? if name.as_bytes().eq_ignore_ascii_case(stringify!($name).as_bytes()) {
                return $name;
            })*
            panic!("no program has this name")
        }
    };
}

programs! {
    empty => Some(());
    null_mono => draw(&mut Null::<BinaryColor>::default()).ok();
    null_grey => draw(&mut Null::<Gray4>::default()).ok();
    null_color => draw(&mut Null::<Rgb565>::default()).ok();
    null_both => null_mono().and(null_color());

    buffered => show!(flush, mono().buffered());
    shadowed => show!(flush, mono().shadowed());
    buffered_in => show!(flush, mono().buffered_in(in_static!(Frame<Ssd1306_128x64>)));
    shadowed_in => show!(flush, mono().shadowed_in(in_static!(ShadowedFrame<Ssd1306_128x64>)));
    checksums => show!(flush, mono().buffered().with_checksums([0; 64]));
    at_most => show!(flush_at_most, mono().shadowed());
    bands => show!(render, mono().banded([0; 128]));
    bands_checksums => show!(render, mono().banded([0; 128]).with_checksums([0; 32]));
    then_rotation => show!(flush, mono().shadowed().with_rotation(Rotation::Deg90));
    then_brightness => show!(flush, mono().shadowed().with_brightness(Brightness::HALF));
    then_reset_pin => show!(flush, mono().shadowed().with_reset_pin(hal::RESET));
    buffered_async => block_on!(async {
        let mut display = asynch::Display::new(bus::I2c::new(hal::I2c), Ssd1306_128x64).buffered();
        display.init(&mut Delay).await.ok()?;
        draw(&mut display).ok()?;
        display.flush().await.ok()
    });
    console => {
        let mut display = mono().console(&FONT_4X6);
        display.init(&mut Delay).ok()?;
        display.clear().ok()?;
        display.print(black_box(scene::LINE)).ok()
    };

    grey_buffered_in => show!(flush, grey().buffered_in(in_static!(Frame<Ssd1327_128x128>)));
    grey_bands => show!(render, grey().banded([0; 256]));
    color_direct => show!(direct, color());
    color_bands => show!(render, color().banded([0; 256]));
    // No type can hold a whole colour frame where `usize` has 16 bits.
    #[cfg(not(target_arch = "avr"))]
    color_shadowed_in => show!(flush, color().shadowed_in(in_static!(ShadowedFrame<Ssd1351_128x128>)));
    color_palette => {
        let frame = in_static!(Frame<WithPalette<Ssd1351_128x128>>);
        show!(flush, color().with_palette(PALETTE).buffered_in(frame))
    };
    color_at_most => {
        let frame = in_static!(Frame<WithPalette<Ssd1351_128x128>>);
        show!(flush_at_most, color().with_palette(PALETTE).buffered_in(frame))
    };
    #[cfg(not(target_arch = "avr"))]
    two_panels => {
        let mut first = mono().buffered_in(in_static!(Frame<Ssd1306_128x64>));
        let mut second = color().buffered_in(in_static!(Frame<Ssd1351_128x128>));
        first.init(&mut Delay).ok()?;
        second.init(&mut Delay).ok()?;
        show!(@flush first)?;
        show!(@flush second)
    };

    peer_buffered => {
        let interface = I2CDisplayInterface::new(hal::I2c);
        let mut display = Ssd1306::new(interface, DisplaySize128x64, Rotate0).into_buffered_graphics_mode();
        display.init().ok()?;
        show!(@flush display)
    };
    peer_async => block_on!(async {
        let interface = I2CDisplayInterface::new(hal::I2c);
        let mut display = Ssd1306Async::new(interface, DisplaySize128x64, Rotate0).into_buffered_graphics_mode();
        display.init().await.ok()?;
        draw(&mut display).ok()?;
        display.flush().await.ok()
    });
    peer_console => {
        let interface = I2CDisplayInterface::new(hal::I2c);
        let mut display = Ssd1306::new(interface, DisplaySize128x64, Rotate0).into_terminal_mode();
        display.init().ok()?;
        display.clear().ok()?;
        display.write_str(black_box(scene::LINE)).ok()
    };
    peer_direct => {
        let interface = SPIInterface::new(hal::Spi, hal::DC);
        let mut display: GraphicsMode<_> = Builder::new().connect_interface(interface).into();
        display.init().ok()?;
        show!(@direct display)
    };
}
