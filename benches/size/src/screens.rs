//! Each driver behind one trait.

use core::{convert::Infallible, hint::black_box, marker::PhantomData};

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::raw::RawData, prelude::*, primitives::Rectangle};
use scenes::Ink;
use ssd13xx::{Display, bus::Bus, format::Format, mode::FrameMode, panel::Panel};
use ssd1306::{mode::BufferedGraphicsMode, prelude::*};

use crate::sink::Sink;

/// A colour that scenes and images can be drawn in.
pub trait Paint: Ink + From<Self::Raw> + Into<Self::Raw> {}

impl<C: Ink + From<C::Raw> + Into<C::Raw>> Paint for C {}

pub trait Screen: DrawTarget<Color: Paint> {
    fn present(&mut self);
}

impl<B: Bus, P: Panel<Format: Format<Color: Paint>>, M: FrameMode> Screen for Display<B, P, M> {
    fn present(&mut self) {
        black_box(self.flush().is_ok());
    }
}

pub type MonoPeer = ssd1306::Ssd1306<
    I2CInterface<Sink>,
    DisplaySize128x64,
    BufferedGraphicsMode<DisplaySize128x64>,
>;

impl Screen for MonoPeer {
    fn present(&mut self) {
        black_box(self.flush().is_ok());
    }
}

impl Screen for ssd1351::mode::GraphicsMode<SPIInterface<Sink, Sink>> {
    fn present(&mut self) {
        self.flush();
    }
}

/// Consumes pixels and stores nothing, which leaves embedded-graphics' own share.
pub struct Null<C>(pub Size, pub PhantomData<C>);

impl<C> OriginDimensions for Null<C> {
    fn size(&self) -> Size {
        self.0
    }
}

impl<C: Paint> DrawTarget for Null<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for pixel in pixels {
            black_box(pixel);
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        for color in colors
            .into_iter()
            .take((area.size.width * area.size.height) as usize)
        {
            black_box(Into::<C::Raw>::into(color).into_inner());
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        black_box((area, color));
        Ok(())
    }
}

impl<C: Paint> Screen for Null<C> {
    fn present(&mut self) {}
}
