//! The drivers and modes. Each is a firmware of its own, as it would be in a product.

use core::{hint::black_box, marker::PhantomData, mem::MaybeUninit};

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    mono_font::ascii::FONT_6X10,
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
};
use scenes::Scene;
use ssd13xx::{
    Display, Frame, Rotation, ShadowedFrame, bus,
    panel::{
        Panel, Ssd1306_128x64, Ssd1327_128x128, Ssd1351_128x128, Ssd1353_160x128, WithPalette,
    },
};
use ssd1306::prelude::*;

use crate::{
    probe::Probe,
    rules::{
        Rule::{self, *},
        *,
    },
    screens::{MonoPeer, Null, Screen},
    sink::Sink,
    work,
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

fn i2c() -> I2c {
    I2c::new(Sink)
}

fn spi() -> Spi {
    Spi::new(Sink, Sink)
}

fn mono() -> Display<I2c, Ssd1306_128x64> {
    Display::new(i2c(), Ssd1306_128x64)
}

fn grey() -> Display<I2c, Ssd1327_128x128> {
    Display::new(i2c(), Ssd1327_128x128)
}

fn color() -> Display<Spi, Ssd1351_128x128> {
    Display::new(spi(), Ssd1351_128x128)
}

type Paletted = WithPalette<Ssd1351_128x128>;

fn palette() -> Display<Spi, Paletted> {
    color().with_palette(scenes::PALETTE)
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
    (
        |$probe:ident|
        scenes { $($scenes:ident: $scenes_rules:expr => $screen:expr;)* }
        calls { $($calls:ident: $calls_rules:expr => $make_calls:expr;)* }
        clocks { $($clock:ident: $clock_rules:expr => $run_clock:expr;)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Case {
            $($scenes,)*
            $($calls,)*
            $($clock,)*
        }

        impl Case {
            /// Those that run every scene.
            pub const SCENES: &[Self] = &[$(Self::$scenes),*];
            /// Those that make every call of a mode.
            pub const CALLS: &[Self] = &[$(Self::$calls),*];
            /// Those that only draw the clock, and are built but not run.
            pub const CLOCKS: &[Self] = &[$(Self::$clock),*];
            pub const ALL: &[Self] = &[$(Self::$scenes,)* $(Self::$calls,)* $(Self::$clock),*];

            pub fn rules(self) -> &'static [Rule] {
                match self {
                    $(Self::$scenes => &$scenes_rules,)*
                    $(Self::$calls => &$calls_rules,)*
                    $(Self::$clock => &$clock_rules,)*
                }
            }

            /// Given a constant, it leaves only that case in the firmware.
            #[inline(always)]
            pub fn run(self, $probe: &mut impl Probe) {
                match self {
                    $(Self::$scenes => work::everything(&mut $screen, $probe),)*
                    $(Self::$calls => $make_calls,)*
                    $(Self::$clock => $run_clock,)*
                }
            }
        }
    };
}

// Each line is a case: its name, its rules and its code.
cases! {
    |probe|
    scenes {
        MonoNull: [] => Null::<BinaryColor>(Size::new(128, 64), PhantomData);
        MonoNullTurned: [] => Null::<BinaryColor>(Size::new(64, 128), PhantomData);
        MonoPeer: [AddsTo(Case::MonoNull)] => *keep!(MonoPeer = mono_peer());
        MonoShadowed: MONO_SHADOWED => ours!(mono(), Deg0, shadowed_in(ShadowedFrame<Ssd1306_128x64>));
        MonoBuffered: MONO => ours!(mono(), Deg0, buffered_in(Frame<Ssd1306_128x64>));
        MonoChecksums: [AddsTo(Case::MonoNull), OwnShare(1.0, Case::MonoPeer), STACK] => started!(mono().buffered_in(keep!(Frame<Ssd1306_128x64> = Frame::new())).with_checksums(keep!([u32; 64] = [0; 64])));
        MonoShadowedTurned: MONO_TURNED => ours!(mono(), Deg90, shadowed_in(ShadowedFrame<Ssd1306_128x64>));
        MonoBufferedTurned: MONO_TURNED => ours!(mono(), Deg90, buffered_in(Frame<Ssd1306_128x64>));
        GreyShadowed: [STACK] => ours!(grey(), Deg0, shadowed_in(ShadowedFrame<Ssd1327_128x128>));
        ColorNull: [] => Null::<Rgb565>(Size::new(128, 128), PhantomData);
        ColorPeer: [AddsTo(Case::ColorNull)] => color_peer();
        ColorShadowed: COLOR_SHADOWED => ours!(color(), Deg0, shadowed_in(ShadowedFrame<Ssd1351_128x128>));
        ColorBuffered: COLOR => ours!(color(), Deg0, buffered_in(Frame<Ssd1351_128x128>));
        ColorChecksums: [AddsTo(Case::ColorNull), OwnShare(1.0, Case::ColorPeer), STACK] => started!(color().buffered_in(keep!(Frame<Ssd1351_128x128> = Frame::new())).with_checksums(keep!([u32; 256] = [0; 256])));
        PaletteNull: [] => Null::<Gray4>(Size::new(128, 128), PhantomData);
        PaletteShadowed: [AddsTo(Case::PaletteNull), OwnShare(0.5, Case::ColorPeer), STACK] => ours!(palette(), Deg0, shadowed_in(ShadowedFrame<Paletted>));
        ColorShadowedTurned: COLOR => ours!(color(), Deg90, shadowed_in(ShadowedFrame<Ssd1351_128x128>));
        ColorBufferedTurned: COLOR => ours!(color(), Deg90, buffered_in(Frame<Ssd1351_128x128>));
    }
    calls {
        CallsMonoDirect: [STACK_WITH_NO_BUFFER] => calls!(probe, i2c(), Ssd1306_128x64, [windows, rows, scrolling]);
        CallsMonoConsole: [STACK_WITH_NO_BUFFER] => calls!(probe, i2c(), Ssd1306_128x64, [console, scrolling].console(&FONT_6X10));
        CallsMonoBanded: [STACK] => calls!(probe, i2c(), Ssd1306_128x64, [bands, scrolling].banded([0; 128]).with_checksums([0; 32]));
        CallsMonoBuffered: [STACK] => calls!(probe, i2c(), Ssd1306_128x64, [frame, scrolling].buffered());
        CallsMonoShadowed: [STACK] => calls!(probe, i2c(), Ssd1306_128x64, [frame, scrolling].shadowed());
        CallsGreyDirect: [STACK_WITH_NO_BUFFER] => calls!(probe, i2c(), Ssd1327_128x128, [windows, rows, scrolling, gamma]);
        CallsGreyShadowed: [STACK] => calls!(probe, i2c(), Ssd1327_128x128, [frame, scrolling, gamma].shadowed());
        CallsColorDirect: [STACK_WITH_NO_BUFFER] => calls!(probe, spi(), Ssd1351_128x128, [draws, windows, rows, scrolling, gamma]);
        CallsColorAccelerated: [STACK_WITH_NO_BUFFER] => calls!(probe, spi(), Ssd1353_160x128, [draws, windows, accelerator, scrolling, gamma].accelerated(Sink));
        CallsColorBanded: [STACK] => calls!(probe, spi(), Ssd1353_160x128, [bands, scrolling, gamma].banded([0; 2560]).with_checksums([0; 160]));
        CallsColorBuffered: [STACK] => calls!(probe, spi(), Ssd1351_128x128, [frame, scrolling, gamma].buffered());
        CallsColorShadowed: [STACK] => calls!(probe, spi(), Ssd1351_128x128, [frame, scrolling, gamma].shadowed());
        CallsColorChecksums: [STACK] => calls!(probe, spi(), Ssd1351_128x128, [frame, scrolling, gamma].buffered().with_checksums([0; 256]));
        CallsPaletteShadowed: [STACK] => calls!(probe, spi(), Ssd1351_128x128, [frame, scrolling, gamma].with_palette(scenes::PALETTE).shadowed());
        CallsPaletteDirect: [STACK_WITH_NO_BUFFER] => calls!(probe, spi(), Ssd1351_128x128, [windows, rows, scrolling, gamma].with_palette(scenes::PALETTE));
        Calls3WireDirect: [STACK_WITH_NO_BUFFER] => calls!(probe, bus::Spi3Wire::new(Sink), Ssd1351_128x128.with_format::<Rgb666>(), [draws, windows, rows, scrolling, gamma]);
        Calls3WireShadowed: [STACK] => calls!(probe, bus::Spi3Wire::new(Sink), Ssd1351_128x128.with_format::<Rgb666>(), [frame, scrolling, gamma].shadowed());
    }
    clocks {
        ClockPeer: [] => framed_clock(keep!(MonoPeer = mono_peer()));
        ClockShadowed: [FlashBeyond(Case::ClockPeer, 3000)] => framed_clock(keep!(Display<I2c, Ssd1306_128x64, ssd13xx::mode::Shadowed> = started!(mono().shadowed())));
        ClockBuffered: [] => framed_clock(keep!(Display<I2c, Ssd1306_128x64, ssd13xx::mode::Buffered> = started!(mono().buffered())));
        ClockPaletteBuffered: [StaticRam(9728)] => framed_clock(keep!(Display<Spi, Paletted, ssd13xx::mode::Buffered> = started!(palette().buffered())));
        ClockPaletteShadowed: [StaticRam(17920)] => framed_clock(keep!(Display<Spi, Paletted, ssd13xx::mode::Shadowed> = started!(palette().shadowed())));
        ClockBanded: [StaticRam(512)] => banded_clock!(mono(), I2c, Ssd1306_128x64, 128, 32);
        ClockBandedColor: [StaticRam(4096)] => banded_clock!(Display::new(spi(), Ssd1353_160x128), Spi, Ssd1353_160x128, 2560, 160);
    }
}
