//! A picture that shows wrong wiring at a glance.

use core::marker::PhantomData;

use embedded_graphics_core::{
    Drawable,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::{PixelColor, Rgb888, RgbColor, raw::RawData},
    primitives::Rectangle,
};

/// A picture to draw first on a new panel. It fills its target, in any colour type.
///
/// | Part | If it looks wrong, check |
/// |---|---|
/// | A border on all four edges, with a tick every 8 pixels | The size, column offset or first COM line |
/// | An upright F at the top left | The scan directions, rotation or mirror |
/// | One solid wedge | The COM layout if it is striped or doubled. The nibble order if its slope is ragged |
/// | On a grey panel, a ramp from black to white | The gamma table |
/// | On a colour panel, a red R, a green G and a blue B | The colour order |
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ssd13xx::{bus, panel, Display, TestCard};
/// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
/// # let (i2c, mut delay) = (sim.i2c(), sim.delay());
///
/// let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64).buffered();
/// display.init(&mut delay)?;
/// TestCard::new().draw(&mut display)?;
/// display.flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TestCard<C>(PhantomData<C>);

impl<C> TestCard<C> {
    /// Makes a card. It takes the colour type of the target that you draw it on.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<C> Default for TestCard<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: PixelColor + From<Rgb888>> Drawable for TestCard<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Rectangle { top_left, size } = target.bounding_box();
        let [width, height] = [size.width, size.height].map(|side| side.min(LONGEST) as i32);
        let mut pen = Pen { target, top_left };
        pen.fill([0, 0, width, height], Rgb888::WHITE)?;
        if width.min(height) <= 2 * MARGIN {
            return Ok(());
        }
        pen.leave_border(width, height)?;

        let (width, height) = (width - 2 * MARGIN, height - 2 * MARGIN);
        let bits = C::Raw::BITS_PER_PIXEL;
        let is_strip = width >= 3 * height;
        let shapes_height = if bits == 1 || is_strip {
            height
        } else {
            height / 2
        };
        let side = shapes_height.min(width / 2);
        let scale = side / 5;
        pen.letter(LETTER_F, [MARGIN, MARGIN], scale, Rgb888::WHITE)?;
        let wedge = MARGIN + 4 * scale;
        // A mono card has no swatches, so its wedge takes their room.
        let base = if bits == 1 { width - 4 * scale } else { side };
        let is_tall_mono = bits == 1 && height >= width;
        let rows = if is_tall_mono { height } else { side };
        for row in 0..rows {
            pen.fill(
                [wedge, MARGIN + row, base * (row + 1) / rows, 1],
                Rgb888::WHITE,
            )?;
        }

        let swatches = if is_strip {
            let left = wedge + side + GAP;
            [left, MARGIN, MARGIN + width - left, height]
        } else {
            [MARGIN, MARGIN + side + GAP, width, height - side - GAP]
        };
        match bits {
            1 => Ok(()),
            2..=4 => pen.ramp(swatches),
            _ => pen.primaries(swatches),
        }
    }
}

/// Keeps the arithmetic in range on a target of any size.
const LONGEST: u32 = 4096;
/// The border, its ticks and a black line.
const MARGIN: i32 = 3;
const GAP: i32 = 2;

/// Left, top, width and height. One with no width or height, or less, is empty.
type Area = [i32; 4];

/// Five rows of three dots.
type Letter = [u8; 5];

const LETTER_F: Letter = [0b111, 0b100, 0b110, 0b100, 0b100];
const PRIMARIES: [(Letter, Rgb888); 3] = [
    ([0b110, 0b101, 0b110, 0b101, 0b101], Rgb888::RED),
    ([0b011, 0b100, 0b101, 0b101, 0b011], Rgb888::GREEN),
    ([0b110, 0b101, 0b110, 0b101, 0b110], Rgb888::BLUE),
];

/// Part `index` of `count`, cut across the longer side of `area`.
fn part([left, top, width, height]: Area, index: i32, count: i32) -> Area {
    let length = width.max(height);
    let (start, end) = (length * index / count, length * (index + 1) / count);
    if width >= height {
        [left + start, top, end - start, height]
    } else {
        [left, top + start, width, end - start]
    }
}

struct Pen<'a, D> {
    target: &'a mut D,
    top_left: Point,
}

impl<D: DrawTarget<Color: From<Rgb888>>> Pen<'_, D> {
    fn fill(&mut self, [left, top, width, height]: Area, color: Rgb888) -> Result<(), D::Error> {
        if width <= 0 || height <= 0 {
            return Ok(());
        }
        let corner = Point::new(
            self.top_left.x.saturating_add(left),
            self.top_left.y.saturating_add(top),
        );
        let area = Rectangle::new(corner, Size::new(width as u32, height as u32));
        self.target.fill_solid(&area, color.into())
    }

    /// Blackens a white target, but for the border and its ticks.
    fn leave_border(&mut self, width: i32, height: i32) -> Result<(), D::Error> {
        self.fill([1, 1, width - 2, height - 2], Rgb888::BLACK)?;
        for x in (1..(width + 7) / 8).map(|tick| 8 * tick) {
            self.fill([x, 1, 1, 1], Rgb888::WHITE)?;
            self.fill([x, height - 2, 1, 1], Rgb888::WHITE)?;
        }
        for y in (1..(height + 7) / 8).map(|tick| 8 * tick) {
            self.fill([1, y, 1, 1], Rgb888::WHITE)?;
            self.fill([width - 2, y, 1, 1], Rgb888::WHITE)?;
        }
        Ok(())
    }

    fn letter(
        &mut self,
        letter: Letter,
        [left, top]: [i32; 2],
        scale: i32,
        color: Rgb888,
    ) -> Result<(), D::Error> {
        for (row, dots) in (0..5).zip(letter) {
            for column in (0..3).filter(|column| dots << column & 0b100 != 0) {
                let dot = [left + column * scale, top + row * scale, scale, scale];
                self.fill(dot, color)?;
            }
        }
        Ok(())
    }

    fn ramp(&mut self, area: Area) -> Result<(), D::Error> {
        (0..16).try_for_each(|level| {
            let luma = 17 * level;
            self.fill(part(area, level.into(), 16), Rgb888::new(luma, luma, luma))
        })
    }

    fn primaries(&mut self, area: Area) -> Result<(), D::Error> {
        for (index, (letter, color)) in (0..3).zip(PRIMARIES) {
            let [left, top, width, height] = part(area, index, 3);
            let scale = (width / 4).min(height / 5);
            let corner = [
                left + (width - 3 * scale) / 2,
                top + (height - 5 * scale) / 2,
            ];
            self.letter(letter, corner, scale, color)?;
        }
        Ok(())
    }
}
