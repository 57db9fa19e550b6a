//! embassy-rp's blocking buses, set up as a user would.

use embassy_rp::{
    Peripherals,
    gpio::{Level, Output},
    i2c,
    peripherals::{I2C0, SPI0},
    spi,
};
use embassy_time::Delay;
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx::{
    Display,
    bus::{self, interface},
    chip::HasInterface,
    format::FitsInterface,
    mode::Direct,
    panel::Panel,
};

pub type Pin = Output<'static>;
pub type I2c = i2c::I2c<'static, I2C0, i2c::Blocking>;
type Device = ExclusiveDevice<spi::Spi<'static, SPI0, spi::Blocking>, Pin, Delay>;

pub struct Spi {
    pub device: Device,
    pub dc: Pin,
    pub reset: Pin,
}

pub struct Pico(Peripherals);

impl Pico {
    pub fn new() -> Self {
        Self(embassy_rp::init(Default::default()))
    }

    pub fn i2c(self) -> I2c {
        let mut config = i2c::Config::default();
        config.frequency = 400_000;
        I2c::new_blocking(self.0.I2C0, self.0.PIN_5, self.0.PIN_4, config)
    }

    pub fn spi(self) -> Spi {
        let Self(pico) = self;
        let mut config = spi::Config::default();
        config.frequency = 4_000_000;
        let bus = spi::Spi::new_blocking_txonly(pico.SPI0, pico.PIN_18, pico.PIN_19, config);
        let Ok(device) = ExclusiveDevice::new(bus, Output::new(pico.PIN_17, Level::High), Delay);
        Spi {
            device,
            dc: Output::new(pico.PIN_20, Level::Low),
            reset: Output::new(pico.PIN_21, Level::High),
        }
    }

    pub fn on_i2c<P: Panel>(self, panel: P) -> Display<bus::I2c<I2c>, P>
    where
        P::Chip: HasInterface<interface::I2c>,
        P::Format: FitsInterface<interface::I2c>,
    {
        Display::new(bus::I2c::new(self.i2c()), panel)
    }

    pub fn on_spi<P: Panel>(self, panel: P) -> Display<bus::Spi<Device, Pin>, P, Direct, Pin>
    where
        P::Chip: HasInterface<interface::Spi>,
        P::Format: FitsInterface<interface::Spi>,
    {
        let Spi { device, dc, reset } = self.spi();
        Display::new(bus::Spi::new(device, dc), panel).with_reset_pin(reset)
    }
}
