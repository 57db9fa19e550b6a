//! Mono images in the layouts that Arduino tools make.

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use super::colors::ImageColors;
use crate::{
    Refusal,
    bitmap::strips::{Bitmap, PagePair, transpose},
    panic_free::{OrBug, copy, div_ceil},
};

/// An image with one bit for each pixel, in a layout that Arduino tools make.
///
/// | The bytes come from | Use |
/// |---|---|
/// | image2cpp in vertical mode, LCD Assistant with vertical bytes | [`from_pages`](Self::from_pages) |
/// | An XBM file, or a program that calls `drawXBM` or `drawXBitmap` | [`from_xbm`](Self::from_xbm) |
/// | image2cpp in horizontal mode, or a program that calls Adafruit's `drawBitmap` | [`from_rows`](Self::from_rows) |
///
/// A set bit is [`BinaryColor::On`], and a clear bit is drawn as `Off`. The width and the height
/// do not have to be multiples of 8. Draw it like any image of embedded-graphics, at any place and
/// in any rotation of the display. [`draw_bitmap`](crate::bitmap::BitmapTarget::draw_bitmap) is
/// quicker, takes any colours, and can leave the clear bits transparent.
///
/// ```
/// use embedded_graphics::{image::Image, prelude::*};
/// use ssd13xx::MonoImage;
/// # let mut display = ssd13xx::Frame::<ssd13xx::panel::Ssd1306_128x64>::new();
///
/// // In a `const`, a wrong length is a compile error.
/// const ARROW: MonoImage = match MonoImage::from_pages(&[0x04, 0x02, 0x7F, 0x02, 0x04], Size::new(5, 7)) {
///     Ok(image) => image,
///     Err(_) => panic!("the arrow's bytes do not fit its size"),
/// };
///
/// Image::new(&ARROW, Point::new(10, 3)).draw(&mut display)?;
/// # Ok::<(), core::convert::Infallible>(())
/// ```
///
/// # On a grey or colour panel
///
/// `color_converted` draws the image in white on black. For other colours, map
/// [`colors`](Self::colors).
///
/// ```
/// use embedded_graphics::{image::Image, pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
/// # let mut display = ssd13xx::Frame::<ssd13xx::panel::Ssd1351_128x128>::new();
///
/// let icon = ssd13xx::MonoImage::from_xbm(&[0b010, 0b111, 0b010], Size::new(3, 3))?;
/// Image::new(&icon, Point::new(10, 3)).draw(&mut display.color_converted())?;
///
/// let red_on_blue = icon.colors().map(|bit| if bit.is_on() { Rgb565::RED } else { Rgb565::BLUE });
/// display.fill_contiguous(&Rectangle::new(Point::new(20, 3), icon.size()), red_on_blue)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias("bitmap", "image2cpp", "XBM"))]
pub struct MonoImage<'a> {
    bytes: &'a [u8],
    width: u16,
    height: u16,
    order: ByteOrder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum ByteOrder {
    Pages,
    Xbm,
    Rows,
}

impl<'a> MonoImage<'a> {
    /// Makes an image from bytes in page order, which is the layout of a mono controller's RAM.
    ///
    /// A *page* is a strip of 8 rows. It has one byte for each column, from left to right, with the
    /// top pixel in bit 0. The pages go from top to bottom. Unused bits of the last page are ignored.
    ///
    /// # Errors
    ///
    /// - [`Refusal::WrongLength`] unless there are exactly `width * height.div_ceil(8)` bytes.
    /// - [`Refusal::OutOfRange`] if a side is longer than 65535 pixels.
    pub const fn from_pages(bytes: &'a [u8], size: Size) -> Result<Self, Refusal> {
        Self::new(bytes, size, ByteOrder::Pages)
    }

    /// Makes an image from the array of bytes in an XBM file.
    ///
    /// The rows go from top to bottom, and each starts with a new byte. A byte holds 8 pixels, with
    /// the left pixel in bit 0. Unused bits at the end of a row are ignored.
    ///
    /// # Errors
    ///
    /// - [`Refusal::WrongLength`] unless there are exactly `width.div_ceil(8) * height` bytes.
    /// - [`Refusal::OutOfRange`] if a side is longer than 65535 pixels.
    pub const fn from_xbm(bytes: &'a [u8], size: Size) -> Result<Self, Refusal> {
        Self::new(bytes, size, ByteOrder::Xbm)
    }

    /// Makes an image from bytes in row order, as Adafruit's `drawBitmap` and embedded-graphics'
    /// `ImageRaw` take them.
    ///
    /// The rows go from top to bottom, and each starts with a new byte. A byte holds 8 pixels, with
    /// the left pixel in bit 7. Unused bits at the end of a row are ignored.
    ///
    /// # Errors
    ///
    /// The same as for [`from_xbm`](Self::from_xbm).
    pub const fn from_rows(bytes: &'a [u8], size: Size) -> Result<Self, Refusal> {
        Self::new(bytes, size, ByteOrder::Rows)
    }

    /// The colour of each pixel, row by row from the top left.
    ///
    /// Give it to [`write_window`](crate::Display::write_window) on a display that you cannot draw
    /// on: a mono, grey or async one in direct mode.
    pub fn colors(&self) -> impl Iterator<Item = BinaryColor> + Clone {
        ImageColors::whole(self)
    }

    /// Where bytes lie along rows, the 8 columns in the byte `across` of the 8 rows from `top` on.
    /// Each column is a byte of the result, the left one lowest.
    fn block(&self, across: usize, top: i32) -> u64 {
        let stride = div_ceil(self.width.into(), 8);
        // For a row above the image, the index wraps round.
        let mut index = (top as usize).wrapping_mul(stride).wrapping_add(across);
        let mut rows = [0; 8];
        for row in &mut rows {
            *row = self.bytes.get(index).copied().unwrap_or(0);
            index = index.wrapping_add(stride);
        }
        match (self.order, transpose(u64::from_le_bytes(rows))) {
            (ByteOrder::Rows, columns) => columns.swap_bytes(),
            (_, columns) => columns,
        }
    }

    const fn new(bytes: &'a [u8], size: Size, order: ByteOrder) -> Result<Self, Refusal> {
        if size.width > u16::MAX as u32 || size.height > u16::MAX as u32 {
            return Err(Refusal::OutOfRange {
                name: "each side of an image",
                min: 0,
                max: u16::MAX,
            });
        }
        let (width, height) = (size.width as usize, size.height as usize);
        let expected = match order {
            ByteOrder::Pages => width.saturating_mul(div_ceil(height, 8)),
            ByteOrder::Xbm | ByteOrder::Rows => div_ceil(width, 8).saturating_mul(height),
        };
        if bytes.len() != expected {
            return Err(Refusal::WrongLength { expected });
        }
        Ok(Self {
            bytes,
            width: width as u16,
            height: height as u16,
            order,
        })
    }
}

impl OriginDimensions for MonoImage<'_> {
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }
}

impl GetPixel for MonoImage<'_> {
    type Color = BinaryColor;

    #[inline]
    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (width, height) = (usize::from(self.width), usize::from(self.height));
        let x = usize::try_from(point.x).ok().filter(|&x| x < width)?;
        let y = usize::try_from(point.y).ok().filter(|&y| y < height)?;
        let (index, bit) = match self.order {
            ByteOrder::Pages => (y / 8 * width + x, y % 8),
            ByteOrder::Xbm => (y * div_ceil(width, 8) + x / 8, x % 8),
            ByteOrder::Rows => (y * div_ceil(width, 8) + x / 8, 7 - x % 8),
        };
        let byte = self.bytes.get(index).none_is_bug()?;
        Some((byte >> bit & 1 == 1).into())
    }
}

impl Bitmap for MonoImage<'_> {
    fn read(&self, left: u32, top: i32, strip: &mut [u8]) -> usize {
        let (width, left) = (usize::from(self.width), left as usize);
        match self.order {
            ByteOrder::Pages if top % 8 == 0 => {
                let start = top as usize / 8 * width + left;
                copy(strip, self.bytes.get(start..).or_bug_default());
            }
            ByteOrder::Pages => {
                PagePair::new(self.bytes, self.width, self.height, top).read(left, strip);
            }
            ByteOrder::Xbm | ByteOrder::Rows => {
                let (mut x, mut rest) = (left, &mut *strip);
                while !rest.is_empty() {
                    let columns = self.block(x / 8, top).to_le_bytes();
                    let columns = columns.get(x % 8..).or_bug_default();
                    copy(rest, columns);
                    rest = rest.get_mut(columns.len()..).unwrap_or_default();
                    x += columns.len();
                }
            }
        }
        strip.len()
    }
}

impl ImageDrawable for MonoImage<'_> {
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        ImageColors::whole(self).draw(target)
    }

    fn draw_sub_image<D: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        ImageColors::part(self, area).map_or(Ok(()), |part| part.draw(target))
    }
}
