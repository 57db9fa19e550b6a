//! The drivers and modes. Each is a firmware of its own, as it would be in a product.

use core::{hint::black_box, marker::PhantomData, mem::MaybeUninit};

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb565},
    prelude::*,
};
use scenes::Scene;
use ssd13xx::{
    Display, Frame, Rotation, ShadowedFrame, bus,
    panel::{Ssd1306_128x64, Ssd1327_128x128, Ssd1351_128x128, Ssd1353_160x128},
};
use ssd1306::prelude::*;

use crate::{
    screens::{MonoPeer, Null, Screen},
    sink::Sink,
    work::{self, Probe},
};

/// Moves `$value` into a `static`, where it counts as static RAM.
macro_rules! keep {
    ($type:ty = $value:expr) => {{
        static mut PLACE: MaybeUninit<$type> = MaybeUninit::uninit();
        let place = &raw mut PLACE;
        // SAFETY: one thread runs each case once, so nothing else refers to this static.
        unsafe { &mut *place }.write($value)
    }};
}

type I2c = bus::I2c<Sink>;
type Spi = bus::Spi<Sink, Sink>;

fn mono() -> Display<I2c, Ssd1306_128x64> {
    Display::new(I2c::new(Sink), Ssd1306_128x64)
}

fn grey() -> Display<I2c, Ssd1327_128x128> {
    Display::new(I2c::new(Sink), Ssd1327_128x128)
}

fn color() -> Display<Spi, Ssd1351_128x128> {
    Display::new(Spi::new(Sink, Sink), Ssd1351_128x128)
}

fn mono_peer() -> MonoPeer {
    let interface = ssd1306::I2CDisplayInterface::new(Sink);
    let mut display = ssd1306::Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    black_box(display.init().is_ok());
    display
}

fn color_peer() -> impl Screen<Color = Rgb565> {
    let interface = SPIInterface::new(Sink, Sink);
    let buffer = keep!([u8; 32768] = [0; 32768]);
    let display = ssd1351::builder::Builder::new().connect_interface(interface, buffer);
    let mut display: ssd1351::mode::GraphicsMode<_> = display.into();
    black_box(display.init().is_ok());
    display
}

macro_rules! started {
    ($display:expr) => {{
        let mut display = $display;
        black_box(display.init(&mut Sink).is_ok());
        display
    }};
}

macro_rules! ours {
    ($display:expr, $rotation:ident, $mode:ident($storage:ty)) => {
        started!(
            $display
                .with_rotation(Rotation::$rotation)
                .$mode(keep!($storage = <$storage>::new()))
        )
    };
}

fn framed_clock(screen: &mut impl Screen) -> ! {
    work::clock(|n| {
        black_box(Scene::Clock.draw(screen, n).is_ok());
        screen.present();
    })
}

macro_rules! banded_clock {
    ($display:expr, $bus:ty, $panel:ty, $bytes:literal, $checksums:literal) => {{
        type Mode = ssd13xx::mode::Banded<[u8; $bytes], [u32; $checksums]>;
        let display = $display.banded([0; $bytes]).with_checksums([0; $checksums]);
        let display = keep!(Display<$bus, $panel, Mode> = started!(display));
        work::clock(|n| _ = black_box(display.render(|band| Scene::Clock.draw(band, n)).is_ok()))
    }};
}

macro_rules! cases {
    (measured { $($name:ident = $screen:expr,)* } sized { $($sized:ident = $clock:expr,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Case {
            $($name,)*
            $($sized,)*
        }

        impl Case {
            /// Those that run every scene.
            pub const MEASURED: &[Self] = &[$(Self::$name),*];
            /// Those that only draw the clock, and are built but not run.
            pub const SIZED: &[Self] = &[$(Self::$sized),*];
            pub const ALL: &[Self] = &[$(Self::$name,)* $(Self::$sized),*];

            /// Given a constant, it leaves only that case in the firmware.
            #[inline(always)]
            pub fn run(self, probe: &mut impl Probe) {
                match self {
                    $(Self::$name => work::everything(&mut $screen, probe),)*
                    $(Self::$sized => $clock,)*
                }
            }
        }
    };
}

cases! {
    measured {
        MonoNull = Null::<BinaryColor>(Size::new(128, 64), PhantomData),
        MonoNullTurned = Null::<BinaryColor>(Size::new(64, 128), PhantomData),
        MonoPeer = *keep!(MonoPeer = mono_peer()),
        MonoShadowed = ours!(mono(), Deg0, shadowed_in(ShadowedFrame<Ssd1306_128x64>)),
        MonoBuffered = ours!(mono(), Deg0, buffered_in(Frame<Ssd1306_128x64>)),
        MonoShadowedTurned = ours!(mono(), Deg90, shadowed_in(ShadowedFrame<Ssd1306_128x64>)),
        MonoBufferedTurned = ours!(mono(), Deg90, buffered_in(Frame<Ssd1306_128x64>)),
        GreyShadowed = ours!(grey(), Deg0, shadowed_in(ShadowedFrame<Ssd1327_128x128>)),
        ColorNull = Null::<Rgb565>(Size::new(128, 128), PhantomData),
        ColorPeer = color_peer(),
        ColorShadowed = ours!(color(), Deg0, shadowed_in(ShadowedFrame<Ssd1351_128x128>)),
        ColorBuffered = ours!(color(), Deg0, buffered_in(Frame<Ssd1351_128x128>)),
        ColorShadowedTurned = ours!(color(), Deg90, shadowed_in(ShadowedFrame<Ssd1351_128x128>)),
        ColorBufferedTurned = ours!(color(), Deg90, buffered_in(Frame<Ssd1351_128x128>)),
    }
    sized {
        ClockPeer = framed_clock(keep!(MonoPeer = mono_peer())),
        ClockShadowed = framed_clock(keep!(Display<I2c, Ssd1306_128x64, ssd13xx::mode::Shadowed> = started!(mono().shadowed()))),
        ClockBuffered = framed_clock(keep!(Display<I2c, Ssd1306_128x64, ssd13xx::mode::Buffered> = started!(mono().buffered()))),
        ClockBanded = banded_clock!(mono(), I2c, Ssd1306_128x64, 128, 32),
        ClockBandedColor = banded_clock!(Display::new(Spi::new(Sink, Sink), Ssd1353_160x128), Spi, Ssd1353_160x128, 2560, 160),
    }
}
