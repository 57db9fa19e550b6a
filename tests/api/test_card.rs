//! The test card shows each kind of wrong wiring, in the way that the manual says.

use std::{collections::HashSet, convert::Infallible};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use ssd13xx::{
    Display, Mirror, TestCard,
    bus::interface::Spi,
    chip::HasInterface,
    format::{FitsInterface, Format, Rgb332},
    panel::{self, Panel},
};
use ssd13xx_sim::{Chip, ColorOrder, ComWiring, Depth, Glass, Order, Picture, Sim};

use crate::support::{Emulated, ROTATIONS, Reference, rectangle, spi};

const WHITE: [u8; 3] = [255; 3];

type Rewire = fn(Glass) -> Glass;

trait Carded:
    Emulated<Chip: HasInterface<Spi>, Format: FitsInterface<Spi> + Format<Color: From<Rgb888>>>
{
    /// The card on glass that `rewire` has changed, after `commands` behind the driver's back.
    fn card_after(self, rewire: Rewire, commands: &[u8]) -> Picture {
        let sim = Sim::new(rewire(Self::GLASS.into()));
        let mut display = Display::new(spi(&sim), self).buffered();
        display.init(&mut sim.delay()).unwrap();
        if !commands.is_empty() {
            sim.dc().set_low().unwrap();
            sim.spi().write(commands).unwrap();
        }
        TestCard::new().draw(&mut display).unwrap();
        display.flush().unwrap();
        sim.picture()
    }

    fn card_on(self, rewire: Rewire) -> Picture {
        self.card_after(rewire, &[])
    }

    fn card(self) -> Picture {
        self.card_on(|glass| glass)
    }
}

impl<P> Carded for P where
    P: Emulated<Chip: HasInterface<Spi>, Format: FitsInterface<Spi> + Format<Color: From<Rgb888>>>
{
}

/// The SSD1327's upright re-map, with the nibble swap turned on.
const SWAP_NIBBLES: &[u8] = &[0xA0, 0x53];

fn has_whole_border(card: &Picture) -> bool {
    let (right, bottom) = (card.width() - 1, card.height() - 1);
    let across = (0..=right).flat_map(|x| [(x, 0), (x, bottom)]);
    let down = (0..=bottom).flat_map(|y| [(0, y), (right, y)]);
    let is_white = |(x, y)| card.pixel(x, y).iter().all(|&level| level >= 0xC0);
    across.chain(down).all(is_white)
}

/// Whether at least one pixel in twenty differs.
fn plainly_differ(one: &Picture, other: &Picture) -> bool {
    let difference = one.difference(other, Depth::Exact);
    difference.is_some_and(|difference| 20 * difference.points().len() >= one.pixels().len())
}

#[test]
fn every_wiring_fault_gives_its_own_plainly_different_card() {
    fn check(panel: impl Carded) {
        let right = panel.card();
        assert!(has_whole_border(&right), "{right:?}");
        for shifted in [
            panel.card_on(|glass| match glass.chip() {
                Chip::Sh1106 => glass.with_first_seg(0),
                _ => glass.with_first_seg(2),
            }),
            panel.card_on(|glass| glass.with_first_com(1)),
        ] {
            assert!(!has_whole_border(&shifted), "{shifted:?}");
        }

        let choices: [&[Rewire]; 3] = [
            &[
                |glass| glass.with_seg_order(Order::Ascending),
                |glass| glass.with_seg_order(Order::Descending),
            ],
            &[
                |glass| glass.with_com_order(Order::Ascending),
                |glass| glass.with_com_order(Order::Descending),
            ],
            &[
                |glass| glass.with_com_wiring(ComWiring::Sequential),
                |glass| glass.with_com_wiring(ComWiring::Alternating),
            ],
        ];
        let mut faults = HashSet::new();
        for wirings in choices {
            let cards = wirings.iter().map(|&rewire| panel.card_on(rewire));
            faults.extend(cards.filter(|card| plainly_differ(card, &right)));
        }
        assert_eq!(faults.len(), 3, "{right:?}");
    }
    for_each_distinct_chip!(check);
    for_panels!(check: Ssd1306_96x16, Ssd1306_64x32, Ssd1351_128x36);
}

#[test]
fn the_wrong_nibble_order_frays_the_wedge() {
    // The middle row of the wedge, from inside it to the margin.
    let edges = |card: &Picture, y| {
        let lit = |x| card.pixel(x, y) == WHITE;
        (56..124).filter(|&x| lit(x) != lit(x + 1)).count()
    };
    let right = panel::Ssd1327_128x128.card();
    let wrong = panel::Ssd1327_128x128.card_after(|glass| glass, SWAP_NIBBLES);
    let frayed = |card| (20..60).filter(|&y| edges(card, y) > 1).count();
    assert_eq!((frayed(&right), frayed(&wrong)), (0, 20));
}

#[test]
fn the_wrong_colour_order_turns_the_red_letter_blue() {
    fn check(panel: impl Carded) {
        let letters = |card: Picture| {
            let columns = (0..card.width()).flat_map(|x| (0..card.height()).map(move |y| (x, y)));
            let mut inks: Vec<_> = columns
                .map(|(x, y)| card.pixel(x, y).map(|level| level >= 0x80))
                .filter(|lit| lit.iter().filter(|&&lit| lit).count() == 1)
                .map(|lit| b"RGB"[lit.iter().position(|&lit| lit).unwrap()])
                .collect();
            inks.dedup();
            String::from_utf8(inks).unwrap()
        };
        assert_eq!(letters(panel.card()), "RGB");
        let wrong = panel.card_on(|glass| glass.with_color_order(ColorOrder::Bgr));
        assert_eq!(letters(wrong), "BGR");
    }
    check(panel::Ssd1351_128x128);
    check(panel::Ssd1351_128x128.with_format::<Rgb666>());
    check(panel::Ssd1353_160x128.with_format::<Rgb332>());
}

#[test]
fn a_grey_card_has_all_sixteen_levels() {
    let card = panel::Ssd1327_96x96.card();
    assert_eq!(card.pixels().iter().collect::<HashSet<_>>().len(), 16);
}

#[test]
fn the_card_needs_no_buffer_and_follows_the_rotation() {
    for rotation in ROTATIONS {
        let sim = panel::Ssd1351_128x36::sim();
        let mut display = Display::new(spi(&sim), panel::Ssd1351_128x36).with_rotation(rotation);
        let mut reference = Reference::<Rgb565>::new(&sim, rotation, Mirror::None);
        display.init(&mut sim.delay()).unwrap();
        TestCard::new().draw(&mut display).unwrap();
        TestCard::new().draw(&mut reference).unwrap();
        reference.assert_shown_cleanly(&sim);
    }
}

/// Keeps the areas that are filled, and no pixels.
struct Fills<C>(Rectangle, Vec<(Rectangle, C)>);

impl<C> Dimensions for Fills<C> {
    fn bounding_box(&self) -> Rectangle {
        self.0
    }
}

impl<C: PixelColor> DrawTarget for Fills<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let dot = |Pixel(at, color)| (Rectangle::new(at, Size::new(1, 1)), color);
        self.1.extend(pixels.into_iter().map(dot));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        self.1.push((*area, color));
        Ok(())
    }
}

#[test]
fn the_card_stays_within_a_target_of_any_size() {
    fn check<C: PixelColor + From<Rgb888>>() {
        let sides = || (0..40).chain([64, 96, 160, 1 << 30]);
        for (width, height) in sides().flat_map(|width| sides().map(move |height| (width, height)))
        {
            let mut target = Fills::<C>(rectangle(-7, 5, width, height), Vec::new());
            TestCard::new().draw(&mut target).unwrap();
            assert_eq!(target.1.is_empty(), width == 0 || height == 0);
            for (area, _) in target.1 {
                assert_eq!(area.intersection(&target.0), area, "{width}x{height}");
            }
        }
    }
    check::<BinaryColor>();
    check::<Gray4>();
    check::<Rgb565>();
}

#[test]
fn the_manual_pictures_the_cards_as_they_are() {
    const PITCH: u32 = 96 + 6;
    let (grey, colour) = (panel::Ssd1327_96x96, panel::Ssd1351_96x96);
    let cards = [
        colour.card(),
        colour.card_on(|glass| glass.with_first_seg(0)),
        colour.card_on(|glass| glass.with_seg_order(Order::Ascending)),
        colour.card_on(|glass| glass.with_com_wiring(ComWiring::Sequential)),
        colour.card_on(|glass| glass.with_color_order(ColorOrder::Rgb)),
        grey.card_after(|glass| glass, SWAP_NIBBLES),
    ];
    let sheet = Picture::from_fn(2 * (3 * PITCH + 6), 2 * (2 * PITCH + 6), |x, y| {
        let (x, y) = (x / 2, y / 2);
        match ((x % PITCH).checked_sub(6), (y % PITCH).checked_sub(6)) {
            (Some(across), Some(down)) => {
                cards[(y / PITCH * 3 + x / PITCH) as usize].pixel(across, down)
            }
            _ => [70, 78, 96],
        }
    });
    let fresh = concat!(env!("CARGO_TARGET_TMPDIR"), "/test-card.png");
    sheet.save_png(fresh).unwrap();
    let stored = Picture::load_png("docs/test-card.png").unwrap();
    assert!(sheet == stored, "docs/test-card.png differs from {fresh}");
}
