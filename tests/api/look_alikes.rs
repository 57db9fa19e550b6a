//! What the manual says of the controllers: their table, and what the wrong one looks like.

use std::marker::PhantomData;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb666},
    prelude::*,
};
use ssd13xx::{
    Display, TestCard,
    bus::interface::{I2c, Parallel8, Parallel9, Parallel16, Parallel18, Spi, Spi3Wire},
    chip::{self, HasFormat, HasInterface},
    format::Rgb332,
    panel::{self, Panel, Resolution},
};
use ssd13xx_sim::{Depth, Picture, Sim};

use crate::support::{Emulated, Reached, i2c};

/// Whether a type has a trait. An inherent constant hides a trait's, but only if its bounds hold.
macro_rules! implements {
    ($type:ty: $($bound:tt)+) => {{
        #[allow(dead_code)]
        trait Lacking {
            const HAS: bool = false;
        }
        struct Asked<T>(PhantomData<T>);
        impl<T> Lacking for Asked<T> {}
        #[allow(dead_code)]
        impl<T: $($bound)+> Asked<T> {
            const HAS: bool = true;
        }
        Asked::<$type>::HAS
    }};
}

/// The names whose trait the controller has.
macro_rules! list {
    ($chip:ident: $($name:literal => $bound:path),+ $(,)?) => {{
        let all = [$(($name, implements!(chip::$chip: $bound))),+];
        let had: Vec<_> = all.iter().filter(|(_, has)| *has).map(|(name, _)| *name).collect();
        had.join(", ")
    }};
}

macro_rules! row {
    ($chip:ident, $sizes:expr) => {
        [
            stringify!($chip).to_uppercase(),
            $sizes(ssd13xx_sim::Chip::$chip),
            list!($chip:
                "Mono" => HasFormat<BinaryColor>, "16 greys" => HasFormat<Gray4>,
                "RGB332" => HasFormat<Rgb332>, "RGB565" => HasFormat<Rgb565>, "RGB666" => HasFormat<Rgb666>,
            ),
            list!($chip:
                "I2C" => HasInterface<I2c>, "SPI" => HasInterface<Spi>, "3-wire SPI" => HasInterface<Spi3Wire>,
            ),
            list!($chip:
                "8" => HasInterface<Parallel8>, "9" => HasInterface<Parallel9>,
                "16" => HasInterface<Parallel16>, "18" => HasInterface<Parallel18>,
            ),
        ]
    };
}

#[test]
fn the_table_of_controllers_is_what_the_types_allow() {
    fn describe<P: Emulated>(_: P) -> (ssd13xx_sim::Chip, String) {
        let size = format!("{}x{}", P::Size::WIDTH, P::Size::HEIGHT);
        (ssd13xx_sim::Glass::from(P::GLASS).chip(), size)
    }
    let panels = map_panels!(describe);
    let sizes = |chip| {
        let own = panels.iter().filter(|(other, _)| *other == chip);
        own.map(|(_, size)| size.as_str())
            .collect::<Vec<_>>()
            .join(", ")
    };
    macro_rules! rows {
        ($($chip:ident $panels:tt $facts:tt)+) => { [$(row!($chip, sizes)),+] };
    }
    let rows = with_chips!(rows);
    assert_eq!(rows.len(), ssd13xx_sim::Chip::ALL.len());
    let table = rows
        .map(|cells| format!("| {} |\n", cells.join(" | ")))
        .concat();
    let readme = include_str!("../../README.md");
    assert!(
        readme.contains(&table),
        "the README's table should be:\n{table}"
    );
}

#[test]
fn each_controller_has_just_the_calls_that_its_datasheet_allows() {
    macro_rules! assert_features {
        ($($chip:ident $panels:tt {
            i2c: $i2c:ident, distinct: $distinct:tt, has: [$($has:ident),+], $($rest:tt)*
        })+) => {$(
            let features = list!($chip:
                "accelerator" => chip::HasAccelerator, "dim_mode" => chip::HasDimMode, "gamma" => chip::HasGamma,
                "gpio" => chip::HasGpio, "lock" => chip::HasLock, "pump" => chip::HasPump, "status" => chip::HasStatus,
            );
            assert_eq!(features, [$(stringify!($has)),+].join(", "), stringify!($chip));
            assert_eq!(implements!(chip::$chip: HasInterface<I2c>), stringify!($i2c) == "yes");
        )+};
    }
    with_chips!(assert_features);
}

/// The test card on an SH1106 module that is driven as `panel`.
fn card_on_an_sh1106(panel: impl Reached<I2c> + Panel<Format = BinaryColor>) -> Picture {
    let sim = Sim::new(ssd13xx_sim::Panel::Sh1106_128x64);
    let mut display = Display::new(i2c(&sim), panel).buffered();
    display.init(&mut sim.delay()).unwrap();
    TestCard::new().draw(&mut display).unwrap();
    display.flush().unwrap();
    sim.picture()
}

#[test]
fn the_manual_pictures_an_sh1106_driven_as_an_ssd1306_and_as_itself() {
    const MARGIN: u32 = 6;
    const PITCH: u32 = 128 + MARGIN;
    let cards = [
        card_on_an_sh1106(panel::Ssd1306_128x64),
        card_on_an_sh1106(panel::Sh1106_128x64),
    ];
    // All but one page is the noise that RAM started with, which matches half of the time.
    let wrong = cards[0].difference(&cards[1], Depth::Exact).unwrap();
    assert!(wrong.points().len() > 128 * 56 / 3);

    let sheet = Picture::from_fn(2 * (2 * PITCH + MARGIN), 2 * (64 + 2 * MARGIN), |x, y| {
        let (x, y) = (x / 2, y / 2);
        match ((x % PITCH).checked_sub(MARGIN), y.checked_sub(MARGIN)) {
            (Some(across), Some(down @ ..64)) => cards[(x / PITCH) as usize].pixel(across, down),
            _ => [70, 78, 96],
        }
    });
    sheet.assert_snapshot("docs/sh1106-as-ssd1306.png");
}
