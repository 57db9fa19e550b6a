//! The wire cost of a drawing, for each driver and mode.

#![allow(dead_code, reason = "the benchmark and the tests each use a part")]

mod meter;

use std::fmt::Debug;

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
pub use meter::Cost;
use meter::Meter;
use scenes::{Ink, Scene, Shape};
use ssd13xx::{
    Display, Frame, NoPin,
    bus::{self, Bus},
    format::{Format, RgbFormat},
    panel::{self, Panel},
};

/// Anything that draws frame `n` over frame `n - 1`.
pub trait Drawing: Copy {
    fn frame<D: DrawTarget<Color: Ink, Error: Debug>>(self, target: &mut D, n: u32);
}

impl Drawing for Scene {
    fn frame<D: DrawTarget<Color: Ink, Error: Debug>>(self, target: &mut D, n: u32) {
        self.draw(target, n).unwrap();
    }
}

impl Drawing for Shape {
    fn frame<D: DrawTarget<Color: Ink, Error: Debug>>(self, target: &mut D, n: u32) {
        self.draw(target, n).unwrap();
    }
}

/// A panel on the bus that it is measured on.
pub trait Rig: Panel<Format: Format<Color: Ink>> {
    const NAME: &str;
    /// The checksums beside a frame.
    const CHECKSUMS: usize;
    /// The band buffer's bytes, and the checksums beside it.
    const BAND: (usize, usize);
    type Bus: Bus<Error: Debug>;

    fn display(meter: &Meter) -> Display<Self::Bus, Self>;
}

macro_rules! rigs {
    ($($panel:ident: $name:literal, $checksums:expr, $band:expr, $bus:ty = |$meter:ident| $make:expr;)*) => {$(
        impl Rig for panel::$panel {
            const NAME: &str = $name;
            const CHECKSUMS: usize = $checksums;
            const BAND: (usize, usize) = $band;
            type Bus = $bus;

            fn display(meter: &Meter) -> Display<$bus, Self> {
                let $meter = meter.clone();
                Display::new($make, Self)
            }
        }
    )*};
}

rigs! {
    Ssd1306_128x64: "SSD1306 128x64, I2C", 64, (128, 32), bus::I2c<Meter> = |i2c| bus::I2c::new(i2c);
    Sh1106_128x64: "SH1106 128x64, I2C", 64, (128, 32), bus::I2c<Meter> = |i2c| bus::I2c::new(i2c);
    Ssd1322_256x64: "SSD1322 256x64, SPI", 256, (1024, 128), bus::Spi<Meter, NoPin> = |spi| bus::Spi::new(spi, NoPin);
    Ssd1327_128x128: "SSD1327 128x128, I2C", 256, (512, 128), bus::I2c<Meter> = |i2c| bus::I2c::new(i2c);
    Ssd1351_128x128: "SSD1351 128x128, SPI", 256, (2048, 128), bus::Spi<Meter, NoPin> = |spi| bus::Spi::new(spi, NoPin);
    Ssd1353_160x128: "SSD1353 160x128, SPI", 320, (2560, 160), bus::Spi<Meter, NoPin> = |spi| bus::Spi::new(spi, NoPin);
}

/// The cost of `$frame` on a started display in a mode.
macro_rules! cost {
    (|$display:ident, $n:ident| $mode:expr, $frame:expr) => {{
        let mut meter = Meter::default();
        let $display = P::display(&meter);
        let mut $display = $mode;
        $display.init(&mut meter).unwrap();
        meter.measure(|$n| $frame)
    }};
}

pub fn buffered<P: Rig>(drawing: impl Drawing) -> Cost {
    cost!(|display, n| display.buffered(), {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

pub fn shadowed<P: Rig>(drawing: impl Drawing) -> Cost {
    cost!(|display, n| display.shadowed(), {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

pub fn checksummed<P: Rig>(drawing: impl Drawing) -> Cost {
    let checksums = vec![0; P::CHECKSUMS];
    cost!(|display, n| display.buffered().with_checksums(checksums), {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

/// Shadowed, with a palette.
pub fn palette<P: Rig<Format = Rgb565>>(drawing: impl Drawing) -> Cost {
    cost!(
        |display, n| display.with_palette(scenes::PALETTE).shadowed(),
        {
            drawing.frame(&mut display, n);
            display.flush().unwrap();
        }
    )
}

/// With checksums. It suits only drawings that repaint everything in each frame.
pub fn banded<P: Rig>(drawing: impl Drawing) -> Cost {
    let (buffer, checksums) = (vec![0; P::BAND.0], vec![0; P::BAND.1]);
    cost!(
        |display, n| display.banded(buffer).with_checksums(checksums),
        {
            let draw = display.render(|band| {
                drawing.frame(band, n);
                Ok(())
            });
            draw.unwrap();
        }
    )
}

pub fn direct<P: Rig<Format: RgbFormat>>(drawing: impl Drawing) -> Cost {
    cost!(|display, n| display, drawing.frame(&mut display, n))
}

pub fn accelerated(drawing: impl Drawing) -> Cost {
    type P = panel::Ssd1353_160x128;
    cost!(
        |display, n| display.accelerated(Meter::default()),
        drawing.frame(&mut display, n)
    )
}

pub fn ssd1306_crate(drawing: impl Drawing) -> Cost {
    use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};
    let meter = Meter::default();
    let interface = I2CDisplayInterface::new(meter.clone());
    let display = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0);
    let mut display = display.into_buffered_graphics_mode();
    display.init().unwrap();
    meter.measure(|n| {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

pub fn sh1106_crate(drawing: impl Drawing) -> Cost {
    let meter = Meter::default();
    let display = sh1106::Builder::new().connect_i2c(meter.clone());
    let mut display: sh1106::mode::GraphicsMode<_> = display.into();
    display.init().unwrap();
    meter.measure(|n| {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

fn ssd1351_display(meter: &Meter) -> ssd1351::mode::GraphicsMode<SPIInterface<Meter, NoPin>> {
    let interface = SPIInterface::new(meter.clone(), NoPin);
    ssd1351::builder::Builder::new()
        .connect_interface(interface)
        .into()
}

pub fn ssd1351_crate_unbuffered(drawing: impl Drawing) -> Cost {
    let meter = Meter::default();
    let mut display = ssd1351_display(&meter);
    meter.measure(|n| drawing.frame(&mut display, n))
}

/// That crate's `buffered` feature replaces its unbuffered mode, so this makes the two calls
/// that its `flush` consists of, whatever was drawn.
pub fn ssd1351_crate_buffered() -> Cost {
    use ssd1351::mode::displaymode::DisplayModeTrait;
    let meter = Meter::default();
    let mut display = ssd1351_display(&meter).release();
    meter.measure(|_| {
        display.set_draw_area((0, 0), (128, 128)).unwrap();
        display.draw(&[0; 128 * 128 * 2]).unwrap();
    })
}

/// An ST7789 window of the same size, with the 512-byte buffer of that crate's examples.
pub fn mipidsi_crate<P: Rig>(drawing: impl Drawing) -> Cost {
    let (mut meter, mut buffer) = (Meter::default(), [0; 512]);
    let size = Frame::<P>::new().size();
    let interface = mipidsi::interface::SpiInterface::new(meter.clone(), NoPin, &mut buffer);
    let builder = mipidsi::Builder::new(mipidsi::models::ST7789, interface);
    let builder = builder.display_size(size.width as u16, size.height as u16);
    let mut display = builder.init(&mut meter).unwrap();
    meter.measure(|n| drawing.frame(&mut display, n))
}
