//! The wire cost of a drawing, for each driver and mode.

#![allow(dead_code, reason = "the benchmark and the tests each use a part")]

mod best_cut;
mod geometry;
mod meter;
mod plain;
#[cfg(test)]
mod tests;
mod tracker;

use std::fmt::Debug;

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
};
use geometry::{Geometry, Protocol};
use meter::Meter;
use scenes::{Ink, Scene, Shape};
use ssd13xx::{
    Display, Frame, NoPin,
    bus::{self, Bus},
    format::{Format, RgbFormat},
    panel::{self, Color, Panel},
};
use tracker::{Changes, Tracker};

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
    /// The pixels that the controller addresses as one.
    const CELL: Size;
    const PROTOCOL: Protocol;
    /// The band buffer's bytes, and the checksums beside it.
    const BAND: (usize, usize);
    type Bus: Bus<Error: Debug>;

    fn display(meter: &Meter) -> Display<Self::Bus, Self>;
}

macro_rules! rigs {
    ($($panel:ident: $name:literal, $cell:expr, $protocol:ident, $band:expr, $bus:ty = |$meter:ident| $make:expr;)*) => {$(
        impl Rig for panel::$panel {
            const NAME: &str = $name;
            const CELL: Size = Size::new($cell.0, $cell.1);
            const PROTOCOL: Protocol = Protocol::$protocol;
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
    Ssd1306_128x64: "SSD1306 128x64, I2C", (1, 8), WINDOWS_ON_I2C, (128, 32), bus::I2c<Meter> = |i2c| bus::I2c::new(i2c);
    Sh1106_128x64: "SH1106 128x64, I2C", (1, 8), PAGES_ON_I2C, (128, 32), bus::I2c<Meter> = |i2c| bus::I2c::new(i2c);
    Ssd1322_256x64: "SSD1322 256x64, SPI", (4, 1), WINDOWS_ON_SPI, (1024, 128), bus::Spi<Meter, NoPin> = |spi| bus::Spi::new(spi, NoPin);
    Ssd1327_128x128: "SSD1327 128x128, I2C", (2, 1), WINDOWS_ON_I2C, (512, 128), bus::I2c<Meter> = |i2c| bus::I2c::new(i2c);
    Ssd1351_128x128: "SSD1351 128x128, SPI", (1, 1), WINDOWS_ON_SPI, (2048, 128), bus::Spi<Meter, NoPin> = |spi| bus::Spi::new(spi, NoPin);
    Ssd1353_160x128: "SSD1353 160x128, SPI", (1, 1), WINDOWS_ON_SPI, (2560, 160), bus::Spi<Meter, NoPin> = |spi| bus::Spi::new(spi, NoPin);
}

/// The mean cost of `$frame` on a started display in a mode.
macro_rules! mean {
    (|$display:ident, $n:ident| $mode:expr, $frame:expr) => {{
        let mut meter = Meter::default();
        let $display = P::display(&meter);
        let mut $display = $mode;
        $display.init(&mut meter).unwrap();
        meter.mean(|$n| $frame)
    }};
}

pub fn buffered<P: Rig>(drawing: impl Drawing) -> f64 {
    mean!(|display, n| display.buffered(), {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

pub fn shadowed<P: Rig>(drawing: impl Drawing) -> f64 {
    mean!(|display, n| display.shadowed(), {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

/// Buffered, with a checksum for each tile of [`tiles`].
pub fn checksummed<P: Rig>(drawing: impl Drawing) -> f64 {
    let tiles = Frame::<P>::new().size().component_div(tile_size::<P>());
    let checksums = vec![0; (tiles.width * tiles.height) as usize];
    mean!(|display, n| display.buffered().with_checksums(checksums), {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

/// Shadowed, with a palette.
pub fn palette<P: Rig<Format = Rgb565>>(drawing: impl Drawing) -> f64 {
    mean!(
        |display, n| display.with_palette(scenes::PALETTE).shadowed(),
        {
            drawing.frame(&mut display, n);
            display.flush().unwrap();
        }
    )
}

/// With checksums. It suits only drawings that repaint everything in each frame.
pub fn banded<P: Rig>(drawing: impl Drawing) -> f64 {
    let (buffer, checksums) = (vec![0; P::BAND.0], vec![0; P::BAND.1]);
    mean!(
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

pub fn direct<P: Rig<Format: RgbFormat>>(drawing: impl Drawing) -> f64 {
    mean!(|display, n| display, drawing.frame(&mut display, n))
}

pub fn accelerated(drawing: impl Drawing) -> f64 {
    type P = panel::Ssd1353_160x128;
    mean!(
        |display, n| display.accelerated(Meter::default()),
        drawing.frame(&mut display, n)
    )
}

/// The mean of each yardstick.
pub struct Yardsticks {
    pub plain_buffered: f64,
    pub plain_shadowed: f64,
    /// The bytes of the cells that changed.
    pub floor: f64,
}

pub fn yardsticks<P: Rig>(drawing: impl Drawing) -> Yardsticks {
    let geometry = geometry_of::<P>();
    let frames = changes::<Color<P>>(geometry, drawing);
    Yardsticks {
        plain_buffered: mean_of(&frames, |frame| plain::cost(geometry, &frame.touched)),
        plain_shadowed: mean_of(&frames, |frame| plain::cost(geometry, &frame.different)),
        floor: mean_of(&frames, |frame| {
            frame.different.iter().filter(|&&cell| cell).count() * geometry.cell_bytes
        }),
    }
}

/// The yardstick for a shadow: the cheapest cover found by cutting the changed area.
pub fn best_cut<P: Rig>(drawing: impl Drawing) -> f64 {
    let geometry = geometry_of::<P>();
    mean_of(&changes::<Color<P>>(geometry, drawing), |frame| {
        best_cut::cost(geometry, &frame.different)
    })
}

/// The yardstick for a frame with checksums: plain, on the marked cells of the tiles that changed.
pub fn tiles<P: Rig>(drawing: impl Drawing) -> f64 {
    let geometry = geometry_of::<P>();
    let tile = tile_size::<P>();
    mean_of(&changes::<Color<P>>(geometry, drawing), |frame| {
        plain::cost(geometry, &frame.touched_in_changed_tiles(geometry, tile))
    })
}

/// The yardstick for a shadowed palette, which is drawn on in `Gray4`: plain, on cells of two pixels.
pub fn plain_on_pairs<P: Rig<Format: RgbFormat>>(drawing: impl Drawing) -> f64 {
    let pixels = geometry_of::<P>();
    let pairs = Geometry {
        cell: Size::new(2, 1),
        cell_bytes: 2 * pixels.cell_bytes,
        ..pixels
    };
    mean_of(&changes::<Gray4>(pairs, drawing), |frame| {
        plain::cost(pairs, &frame.different)
    })
}

fn tile_size<P: Rig>() -> Size {
    let mono = P::CELL.height > 1;
    Size::new(if mono { 16 } else { 8 }, 8)
}

fn geometry_of<P: Rig>() -> Geometry {
    let frame = Frame::<P>::new();
    let cells = frame.size().component_div(P::CELL);
    Geometry {
        size: frame.size(),
        cell: P::CELL,
        cell_bytes: frame.bytes().len() / (cells.width * cells.height) as usize,
        protocol: P::PROTOCOL,
    }
}

/// What each counted frame changes.
fn changes<C: Ink>(geometry: Geometry, drawing: impl Drawing) -> Vec<Changes> {
    let mut tracker = Tracker::new(geometry, C::PAPER);
    let frames = (0..=scenes::FRAMES).map(|n| {
        drawing.frame(&mut tracker, n);
        tracker.end_frame()
    });
    frames.collect::<Vec<_>>().split_off(1)
}

fn mean_of(frames: &[Changes], cost: impl Fn(&Changes) -> usize) -> f64 {
    frames.iter().map(cost).sum::<usize>() as f64 / frames.len() as f64
}

pub fn ssd1306_crate(drawing: impl Drawing) -> f64 {
    use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};
    let meter = Meter::default();
    let interface = I2CDisplayInterface::new(meter.clone());
    let display = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0);
    let mut display = display.into_buffered_graphics_mode();
    display.init().unwrap();
    meter.mean(|n| {
        drawing.frame(&mut display, n);
        display.flush().unwrap();
    })
}

pub fn sh1106_crate(drawing: impl Drawing) -> f64 {
    let meter = Meter::default();
    let display = sh1106::Builder::new().connect_i2c(meter.clone());
    let mut display: sh1106::mode::GraphicsMode<_> = display.into();
    display.init().unwrap();
    meter.mean(|n| {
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

pub fn ssd1351_crate_unbuffered(drawing: impl Drawing) -> f64 {
    let meter = Meter::default();
    let mut display = ssd1351_display(&meter);
    meter.mean(|n| drawing.frame(&mut display, n))
}

/// That crate's `buffered` feature replaces its unbuffered mode, so this makes the two calls
/// that its `flush` consists of, whatever was drawn.
pub fn ssd1351_crate_buffered() -> f64 {
    use ssd1351::mode::displaymode::DisplayModeTrait;
    let meter = Meter::default();
    let mut display = ssd1351_display(&meter).release();
    meter.mean(|_| {
        display.set_draw_area((0, 0), (128, 128)).unwrap();
        display.draw(&[0; 128 * 128 * 2]).unwrap();
    })
}

/// An ST7789 window of the same size, with the 512-byte buffer of that crate's examples.
pub fn mipidsi_crate<P: Rig>(drawing: impl Drawing) -> f64 {
    let (mut meter, mut buffer) = (Meter::default(), [0; 512]);
    let size = Frame::<P>::new().size();
    let interface = mipidsi::interface::SpiInterface::new(meter.clone(), NoPin, &mut buffer);
    let builder = mipidsi::Builder::new(mipidsi::models::ST7789, interface);
    let builder = builder.display_size(size.width as u16, size.height as u16);
    let mut display = builder.init(&mut meter).unwrap();
    meter.mean(|n| drawing.frame(&mut display, n))
}
