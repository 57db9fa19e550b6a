//! Slint draws straight into the bytes of an `Rgb565` frame.

use bytemuck::{Pod, Zeroable};
use embedded_graphics_core::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use slint::platform::software_renderer::{
    PremultipliedRgbaColor, Rgb565Pixel, SoftwareRenderer, TargetPixel,
};
use ssd13xx::{Frame, panel::Panel};

/// A frame's pixel has its high byte first. Slint's `Rgb565Pixel` has the processor's byte order.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
struct BigEndian([u8; 2]);

impl TargetPixel for BigEndian {
    fn blend(&mut self, color: PremultipliedRgbaColor) {
        let mut pixel = Rgb565Pixel(u16::from_be_bytes(self.0));
        pixel.blend(color);
        self.0 = pixel.0.to_be_bytes();
    }

    fn from_rgb(red: u8, green: u8, blue: u8) -> Self {
        Self(Rgb565Pixel::from_rgb(red, green, blue).0.to_be_bytes())
    }
}

/// Draws what has changed, and marks it for the next flush.
pub fn render<P: Panel<Format = Rgb565>>(renderer: &SoftwareRenderer, frame: &mut Frame<P>) {
    let width = frame.size().width as usize;
    let pixels: &mut [BigEndian] = bytemuck::cast_slice_mut(frame.bytes_mut());
    for (corner, size) in renderer.render(pixels, width).iter() {
        let (corner, size) = (
            Point::new(corner.x, corner.y),
            Size::new(size.width, size.height),
        );
        frame.mark_dirty(&Rectangle::new(corner, size));
    }
}
