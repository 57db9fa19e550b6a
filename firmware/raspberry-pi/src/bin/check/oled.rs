//! The driver behind a `dyn` trait. This is the only code that is built once for each panel.

use std::fmt::Debug;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ssd13xx::{
    Brightness, Display, Rotation, Scroll, TestCard,
    bus::{self, Bus, interface},
    chip::{HasAccelerator, HasInterface},
    format::{FitsInterface, Format},
    mode::Shadowed,
    panel::Panel,
};

use crate::{
    Result,
    canvas::{Canvas, Shade},
    wires::{Line, Pin, Wires},
};

/// The kernel refuses a longer transfer, unless `spidev.bufsiz` is raised.
const SPIDEV_BYTES: usize = 4096;

/// The calls of `Display` that the steps make.
pub trait Oled {
    fn init(&mut self) -> Result;
    /// Draws and flushes.
    fn show(&mut self, canvas: &Canvas) -> Result;
    fn set_rotation(&mut self, rotation: Rotation) -> Result;
    fn set_brightness(&mut self, brightness: Brightness) -> Result;
    fn sleep(&mut self) -> Result;
    fn wake(&mut self) -> Result;
    fn start_scroll(&mut self, scroll: Scroll) -> Result;
    fn stop_scroll(&mut self) -> Result;
    fn invalidate(&mut self);
    fn power_off(&mut self) -> Result;
}

pub type Open = fn(Wires) -> Box<dyn Oled>;

/// Starts the panel again, and has its controller draw the test card.
pub type Accelerate = fn(Wires, Rotation) -> Result;

pub fn on_i2c<P>(wires: Wires) -> Box<dyn Oled>
where
    P: Panel<Chip: HasInterface<interface::I2c>> + Default,
    P::Format: FitsInterface<interface::I2c> + Format<Color: Shade>,
{
    let bus = bus::I2c::new(wires.clone()).with_address(wires.address);
    open(Display::new(bus, P::default()), wires)
}

pub fn on_spi<P>(wires: Wires) -> Box<dyn Oled>
where
    P: Panel<Chip: HasInterface<interface::Spi>> + Default,
    P::Format: FitsInterface<interface::Spi> + Format<Color: Shade>,
{
    open(Display::new(spi(&wires), P::default()), wires)
}

pub fn accelerate<P>(mut wires: Wires, rotation: Rotation) -> Result
where
    P: Panel<Chip: HasInterface<interface::Spi> + HasAccelerator, Format = Rgb565> + Default,
{
    let mut display = Display::new(spi(&wires), P::default())
        .with_reset_pin(wires.pin(Line::Reset))
        .with_rotation(rotation)
        .accelerated(wires.clone());
    display.init(&mut wires)?;
    Ok(TestCard::new().draw(&mut display)?)
}

fn spi(wires: &Wires) -> bus::Spi<Wires, Pin, SPIDEV_BYTES> {
    bus::Spi::new(wires.clone(), wires.pin(Line::Dc)).with_write_limit()
}

fn open<B, P>(display: Display<B, P>, delay: Wires) -> Box<dyn Oled>
where
    B: Bus<Error: Debug> + 'static,
    P: Panel<Format: Format<Color: Shade>>,
{
    let display = display.with_reset_pin(delay.pin(Line::Reset)).shadowed();
    Box::new(WithDelay { display, delay })
}

struct WithDelay<B, P: Panel> {
    display: Display<B, P, Shadowed, Pin>,
    delay: Wires,
}

impl<B, P> Oled for WithDelay<B, P>
where
    B: Bus<Error: Debug> + 'static,
    P: Panel<Format: Format<Color: Shade>>,
{
    fn init(&mut self) -> Result {
        Ok(self.display.init(&mut self.delay)?)
    }

    fn show(&mut self, canvas: &Canvas) -> Result {
        let Ok(()) = self.display.draw_iter(canvas.pixels());
        Ok(self.display.flush()?)
    }

    fn set_rotation(&mut self, rotation: Rotation) -> Result {
        Ok(self.display.set_rotation(rotation)?)
    }

    fn set_brightness(&mut self, brightness: Brightness) -> Result {
        Ok(self.display.set_brightness(brightness)?)
    }

    fn sleep(&mut self) -> Result {
        Ok(self.display.sleep(&mut self.delay)?)
    }

    fn wake(&mut self) -> Result {
        Ok(self.display.wake(&mut self.delay)?)
    }

    fn start_scroll(&mut self, scroll: Scroll) -> Result {
        Ok(self.display.start_scroll(scroll, &mut self.delay)?)
    }

    fn stop_scroll(&mut self) -> Result {
        Ok(self.display.stop_scroll(&mut self.delay)?)
    }

    fn invalidate(&mut self) {
        self.display.invalidate();
    }

    fn power_off(&mut self) -> Result {
        Ok(self.display.power_off(&mut self.delay)?)
    }
}
