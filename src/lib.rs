//! A `no_std` driver for the SSD1305, SSD1306, SSD1309, SSD1315, SSD1322, SSD1327, SSD1331,
//! SSD1351, SSD1353, SH1106 and SH1107 OLED controllers.
//!
//! Put a [`bus`] and a [`panel`] together in a [`Display`], choose a [`mode`], and draw on it with
//! embedded-graphics. The [`manual`] teaches this step by step: start at [`manual::drawing`].
//!
//! ```
//! use embedded_graphics::{
//!     mono_font::{ascii::FONT_6X10, MonoTextStyle},
//!     pixelcolor::BinaryColor,
//!     prelude::*,
//!     text::Text,
//! };
//! use ssd13xx::{bus, panel, Display};
//! # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
//! # let (i2c, mut delay) = (sim.i2c(), sim.delay());
//!
//! let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64).shadowed();
//! display.init(&mut delay)?;
//!
//! let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
//! Text::new("Hello", Point::new(4, 12), style).draw(&mut display)?;
//! display.flush()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! It has run on the emulated controllers of the crate `ssd13xx-sim`, not on hardware. On a new
//! panel, draw the [`TestCard`] first.
//!
//! | To | See |
//! |---|---|
//! | Connect a module | [`bus`], [`panel`] |
//! | Find out which mono module is on an I2C bus | [`probe`] |
//! | Use less RAM, or send fewer bytes | [`mode`] |
//! | Draw text quickly, or a transparent or inverted image | [`bitmap`] |
//! | Draw an image from image2cpp, LCD Assistant or an XBM file | [`MonoImage`] |
//! | Write a function for any display | [`Flush`], [`DisplayError`] |
//! | Turn or mirror the picture | [`Rotation`], [`Mirror`] |
//! | Dim or sleep | [`Display::set_brightness`], [`Display::sleep`] |
//! | Repair the picture after a fault | [`Display::invalidate`], [`Display::recover`] |
//! | Scroll | [`Scroll`], [`Display::scroll_rows`] |
//! | Send any command of a datasheet | [`chip`], [`Display::send`] |
//! | Reach the packed pixels | [`Frame`], [`mod@format`] |
//!
//! # Terms
//!
//! | Term | Meaning |
//! |---|---|
//! | Controller | The chip on the module. Its RAM holds the picture |
//! | Glass | The part of the module that lights up |
//! | Panel | A glass and its controller |
//! | Frame | The whole picture, in the microcontroller's memory |
//! | Band | A few rows of the picture, which are drawn and sent together |
//! | Page | 8 rows of a mono picture. One byte holds one column of a page |
//! | Window | A rectangle of the controller's RAM that is written in one run |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `async` | `asynch::Display` and `probe::asynch`, on embedded-hal-async |
//! | `console` | Text through `core::fmt::Write` with no frame: `Display::console`. Also `bitmap::Font::from_mono_font` |
//! | `defmt` | `defmt::Format` on errors and options |
//! | `display-interface` | `bus::DisplayInterface`, for any display-interface 0.5 bus |
//! | `display-interface-parallel-gpio` | `bus::parallel::OutputBusLines`, for its `OutputBus` |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![warn(missing_docs)]
mod panic_free;

pub mod bitmap;
pub mod bus;
pub mod chip;
mod command;
mod display;
mod driver;
mod error;
pub mod format;
mod frame;
mod frameless;
mod image;
mod orientation;
#[doc(alias(
    "DisplaySize",
    "DisplaySize128x64",
    "DisplaySize128x32",
    "DisplaySize96x16"
))]
#[doc(alias("DisplaySize72x40", "DisplaySize64x48", "DisplaySize64x32"))]
pub mod panel;
mod pixel_shift;
pub mod probe;
mod raster;
mod test_card;

#[doc(inline)]
pub use bus::I2cAddress;
#[doc(inline)]
pub use chip::{Brightness, Gamma, Output};
pub use command::scroll::{Scroll, ScrollDirection, ScrollSpeed};
#[cfg(feature = "async")]
pub use display::asynch;
pub use display::{Display, DisplayError, Flush, NoPin};
pub use driver::mode;
pub use error::{Error, Refusal};
pub use frame::{Frame, Progress, ShadowedFrame};
pub use frameless::band::Band;
pub use image::MonoImage;
pub use orientation::{Mirror, Rotation};
pub use pixel_shift::PixelShift;
pub use test_card::TestCard;

/// The manual. This module exists only in the documentation.
///
/// Start with [`drawing`](manual::drawing).
///
/// # Files of the repository
///
/// The pages name examples, firmware projects and pictures that rustdoc cannot show. They are in
/// the repository, under `examples`, `firmware`, `tests` and `docs`. The emulator has its own
/// manual, in the folder `sim` and in the documentation of the crate `ssd13xx-sim`.
// Some examples need features, so they run as doctests only with those.
#[cfg(any(
    all(doc, not(doctest)),
    all(doctest, feature = "async", feature = "console")
))]
pub mod manual {
    /// Makes a module of each page.
    ///
    /// A page defines its links at its end, as paths for a git host. The first definition of a link
    /// wins, so the ones here replace those in rustdoc.
    macro_rules! pages {
        ($($name:ident: $path:literal,)+) => {$(
            #[doc = "
[buses]: crate::manual::buses
[drawing]: crate::manual::drawing
[failure]: crate::manual::control#after-a-failure
[font-in-flash]: crate::manual::recipes#a-font-in-flash
[look-alikes]: crate::manual::troubleshooting#a-module-with-another-controller
[own-panel]: crate::manual::panels#defining-one
[panels]: crate::manual::panels
[panic]: crate::manual::recipes#a-panic-message-on-the-display
[performance]: crate::manual::performance
[scrolling]: crate::manual::control#scrolling
[test-card]: crate::manual::troubleshooting#the-test-card
[unconfirmed]: crate::manual::unconfirmed
[unoptimised]: crate::manual::performance#unoptimised-builds
[unplugged]: crate::manual::recipes#a-module-that-is-unplugged
[wiring]: crate::manual::panels#changing-one
[benches]: crate::manual#files-of-the-repository
[captures]: crate::manual#files-of-the-repository
[card-picture]: crate::manual#files-of-the-repository
[check]: crate::manual#files-of-the-repository
[either-module]: crate::manual#files-of-the-repository
[emulator]: crate::manual#files-of-the-repository
[guesses]: crate::manual#files-of-the-repository
[mock-test]: crate::manual#files-of-the-repository
[rp2040]: crate::manual#files-of-the-repository
[screen-test]: crate::manual#files-of-the-repository
[sh1106-picture]: crate::manual#files-of-the-repository
[slint]: crate::manual#files-of-the-repository
[toolkit-tests]: crate::manual#files-of-the-repository
"]
            #[doc = include_str!($path)]
            pub mod $name {}
        )+};
    }

    pages! {
        drawing: "../docs/drawing.md",
        recipes: "../docs/recipes.md",
        panels: "../docs/panels.md",
        buses: "../docs/buses.md",
        control: "../docs/control.md",
        performance: "../docs/performance.md",
        toolkits: "../docs/toolkits.md",
        troubleshooting: "../docs/troubleshooting.md",
        from_ssd1306: "../docs/from-ssd1306.md",
        compatibility: "../docs/compatibility.md",
        unconfirmed: "../docs/unconfirmed.md",
    }

    #[cfg(doctest)]
    #[doc = include_str!("../README.md")]
    struct Readme;
}
