//! embassy-rp's buses, set up as a user would.

use embassy_rp::{
    Peri, Peripherals, bind_interrupts, dma,
    gpio::{Level, Output},
    i2c,
    peripherals::{DMA_CH0, I2C0, PIN_17, PIN_20, PIN_21, SPI0},
    spi,
};
use embassy_time::Delay;
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx::{
    Display, asynch,
    bus::{self, interface},
    chip::HasInterface,
    format::FitsInterface,
    mode::Direct,
    panel::Panel,
};

pub type Pin = Output<'static>;
pub type I2c = i2c::I2c<'static, I2C0, i2c::Blocking>;
pub type Device<M> = ExclusiveDevice<spi::Spi<'static, SPI0, M>, Pin, Delay>;
pub type Dma = Spi<spi::Async>;

bind_interrupts!(struct Interrupts {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

pub struct Spi<M: spi::Mode = spi::Blocking> {
    pub device: Device<M>,
    pub dc: Pin,
    pub reset: Pin,
}

impl<M: spi::Mode> Spi<M> {
    fn new(
        bus: spi::Spi<'static, SPI0, M>,
        cs: Peri<'static, PIN_17>,
        dc: Peri<'static, PIN_20>,
        reset: Peri<'static, PIN_21>,
    ) -> Self {
        let Ok(device) = ExclusiveDevice::new(bus, Output::new(cs, Level::High), Delay);
        Self {
            device,
            dc: Output::new(dc, Level::Low),
            reset: Output::new(reset, Level::High),
        }
    }
}

/// A panel that can be on SPI.
pub trait OnSpi:
    Panel<Chip: HasInterface<interface::Spi>, Format: FitsInterface<interface::Spi>>
{
}

impl<P> OnSpi for P where
    P: Panel<Chip: HasInterface<interface::Spi>, Format: FitsInterface<interface::Spi>>
{
}

impl Spi {
    pub fn display<P: OnSpi>(
        self,
        panel: P,
    ) -> Display<bus::Spi<Device<spi::Blocking>, Pin>, P, Direct, Pin> {
        Display::new(bus::Spi::new(self.device, self.dc), panel).with_reset_pin(self.reset)
    }
}

impl Dma {
    pub fn async_display<P: OnSpi>(
        self,
        panel: P,
    ) -> asynch::Display<bus::Spi<Device<spi::Async>, Pin>, P, Direct, Pin> {
        asynch::Display::new(bus::Spi::new(self.device, self.dc), panel).with_reset_pin(self.reset)
    }
}

fn clocked_at(megahertz: u32) -> spi::Config {
    let mut config = spi::Config::default();
    config.frequency = megahertz * 1_000_000;
    config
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

    pub fn spi(self, megahertz: u32) -> Spi {
        let (Self(pico), config) = (self, clocked_at(megahertz));
        let bus = spi::Spi::new_blocking_txonly(pico.SPI0, pico.PIN_18, pico.PIN_19, config);
        Spi::new(bus, pico.PIN_17, pico.PIN_20, pico.PIN_21)
    }

    pub fn dma(self, megahertz: u32) -> Dma {
        let (Self(pico), config) = (self, clocked_at(megahertz));
        let (clock, data) = (pico.PIN_18, pico.PIN_19);
        let bus = spi::Spi::new_txonly(pico.SPI0, clock, data, pico.DMA_CH0, Interrupts, config);
        Spi::new(bus, pico.PIN_17, pico.PIN_20, pico.PIN_21)
    }

    pub fn on_i2c<P: Panel>(self, panel: P) -> Display<bus::I2c<I2c>, P>
    where
        P::Chip: HasInterface<interface::I2c>,
        P::Format: FitsInterface<interface::I2c>,
    {
        Display::new(bus::I2c::new(self.i2c()), panel)
    }
}
