//! What a user could write in minutes: an array, and one DMA write of all of it.

use core::convert::Infallible;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb565},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal_async::spi::SpiDevice;
use scenes::Ink;
use ssd13xx::panel;

use crate::{
    board::Dma,
    mailbox::{Wait, frames},
    modes::draw,
};

struct MonoArray([u8; 128 * 64 / 8]);

impl OriginDimensions for MonoArray {
    fn size(&self) -> Size {
        Size::new(128, 64)
    }
}

impl DrawTarget for MonoArray {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(at, color) in pixels {
            if let (x @ 0..128, y @ 0..64) = (at.x as usize, at.y as usize) {
                let byte = &mut self.0[y / 8 * 128 + x];
                *byte = *byte & !(1 << (y % 8)) | u8::from(color.is_on()) << (y % 8);
            }
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.0.fill(if color.is_on() { 0xFF } else { 0 });
        Ok(())
    }
}

#[repr(align(4))]
struct ColorArray([[u8; 2]; 128 * 128]);

impl OriginDimensions for ColorArray {
    fn size(&self) -> Size {
        Size::new(128, 128)
    }
}

impl DrawTarget for ColorArray {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb565>>,
    {
        for Pixel(at, color) in pixels {
            if let (x @ 0..128, y @ 0..128) = (at.x as usize, at.y as usize) {
                self.0[y * 128 + x] = color.into_storage().to_be_bytes();
            }
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Rgb565>,
    {
        if *area != self.bounding_box() {
            return self.draw_iter(
                area.points()
                    .zip(colors)
                    .map(|(at, color)| Pixel(at, color)),
            );
        }
        for (bytes, color) in self.0.iter_mut().zip(colors) {
            *bytes = color.into_storage().to_be_bytes();
        }
        Ok(())
    }

    fn clear(&mut self, color: Rgb565) -> Result<(), Infallible> {
        match color.into_storage().to_be_bytes() {
            [high, low] if high == low => self.0.as_flattened_mut().fill(high),
            bytes => self.0.fill(bytes),
        }
        Ok(())
    }
}

/// Our driver starts the panel, which is not timed.
macro_rules! started {
    ($dma:ident, $panel:expr) => {{
        let Dma { device, dc, reset } = &mut $dma;
        let bus = ssd13xx::bus::Spi::new(device, dc);
        let mut display = ssd13xx::asynch::Display::new(bus, $panel).with_reset_pin(reset);
        assert!(display.init(&mut Wait).await.is_ok());
    }};
}

pub async fn mono(mut dma: Dma) {
    started!(dma, panel::Ssd1306_128x64);
    dma.dc.set_low();
    assert!(dma.device.write(&[0x21, 0, 127, 0x22, 0, 7]).await.is_ok());
    show(dma, &mut MonoArray([0; 1024]), |array| &array.0).await;
}

pub async fn color(mut dma: Dma) {
    started!(dma, panel::Ssd1351_128x128);
    for command in [&[0x15, 0, 127][..], &[0x75, 0, 127], &[0x5C]] {
        for (level, bytes) in [(false, &command[..1]), (true, &command[1..])] {
            dma.dc.set_level(level.into());
            assert!(bytes.is_empty() || dma.device.write(bytes).await.is_ok());
        }
    }
    show(dma, &mut ColorArray([[0; 2]; 128 * 128]), |array| {
        array.0.as_flattened()
    })
    .await;
}

/// The controller's pointer wraps after each picture, so a frame needs no command.
async fn show<A: DrawTarget<Color: Ink>>(mut dma: Dma, array: &mut A, bytes: fn(&A) -> &[u8]) {
    dma.dc.set_high();
    for (scene, n) in frames() {
        draw(array, scene, n);
        assert!(dma.device.write(bytes(array)).await.is_ok());
    }
}
