//! Panel sizes and wiring, and the drive values that each glass is rated for.

mod presets;
mod size;

use core::marker::PhantomData;

pub use crate::command::wiring::{ColorOrder, ComLayout, Scan, Wiring};
pub use presets::*;
pub use size::{Dots, Resolution};

use crate::{
    chip::{Controller, Drive, HasFormat},
    command::model::{Axes, Chip, Model, Setup},
    format::{Format, Indexed, RgbFormat, sealed::Packing},
    panic_free::copy,
};

/// The colour that the panel `P` is drawn with.
pub type Color<P> = <<P as Panel>::Format as Format>::Color;

/// A glass on its controller.
///
/// # A panel of your own
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use ssd13xx::chip::{ssd1306::Command, Drive, Ssd1306};
/// use ssd13xx::panel::{ComLayout, Dots, Panel, Wiring};
///
/// struct Badge;
///
/// impl Panel for Badge {
///     type Chip = Ssd1306;
///     type Format = BinaryColor;
///     type Size = Dots<88, 48>;
///     const WIRING: Wiring = Ssd1306::WIRING
///         .with_column_offset(20)
///         .with_com_layout(ComLayout::Sequential);
///     const DRIVE: Drive<Ssd1306> = Ssd1306::drive(&[Command::Contrast(0x9F)]);
/// }
/// # let i2c = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64).i2c();
/// let display = ssd13xx::Display::new(ssd13xx::bus::I2c::new(i2c), Badge);
/// ```
///
/// Glass that does not fit its controller is a compile error where the panel is used.
pub trait Panel: Sized + 'static {
    /// The controller.
    type Chip: Controller + HasFormat<Self::Format>;
    /// How pixels are packed.
    type Format: Format;
    /// The upright size, as [`Dots`].
    type Size: Resolution;
    /// How the glass is connected.
    const WIRING: Wiring;
    /// What the glass is rated for.
    const DRIVE: Drive<Self::Chip>;

    /// The same glass with another pixel [`format`](crate::format).
    ///
    /// ```
    /// use embedded_graphics::pixelcolor::Rgb666;
    /// use ssd13xx::panel::{Panel, Ssd1351_128x128};
    ///
    /// let panel = Ssd1351_128x128.with_format::<Rgb666>();
    /// ```
    fn with_format<F: Format>(self) -> WithFormat<Self, F>
    where
        Self::Chip: HasFormat<F>,
    {
        WithFormat(PhantomData)
    }
}

/// The panel `P` with the pixel format `F`, from [`Panel::with_format`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WithFormat<P, F>(PhantomData<fn() -> (P, F)>);

impl<P: Panel<Chip: HasFormat<F>>, F: Format> Panel for WithFormat<P, F> {
    type Chip = P::Chip;
    type Format = F;
    type Size = P::Size;
    const WIRING: Wiring = {
        assert!(
            F::PIXEL_SEGMENTS == P::Format::PIXEL_SEGMENTS,
            "`Gray4Doubled` says how the glass is wired, so `with_format` cannot add or remove it"
        );
        P::WIRING
    };
    const DRIVE: Drive<P::Chip> = P::DRIVE;
}

/// The colour panel `P` with a palette, from [`Display::with_palette`](crate::Display::with_palette).
#[derive(Debug)]
pub struct WithPalette<P>(PhantomData<fn() -> P>);

impl<P: Panel<Format: RgbFormat>> Panel for WithPalette<P> {
    type Chip = P::Chip;
    type Format = Indexed<P::Format>;
    type Size = P::Size;
    const WIRING: Wiring = P::WIRING;
    const DRIVE: Drive<P::Chip> = P::DRIVE;
}

impl<P: Panel> Setup for P {
    type Format = P::Format;
    type Registers = <P::Chip as Chip>::Registers;
    const MODEL: &'static Model = P::Chip::MODEL;
    const WIDTH: usize = P::Size::WIDTH;
    const HEIGHT: usize = P::Size::HEIGHT;
    const GLASS: Wiring = P::WIRING;
    const RATED: <P::Chip as Chip>::Registers = {
        check::<P>();
        P::DRIVE.registers
    };
}

/// Runs only in the compiler, where a panic is a compile error.
const fn check<P: Panel>() {
    let (width, height, wiring) = (P::GLASS_COLUMNS, P::Size::HEIGHT, P::WIRING);
    let (model, offset) = (P::Chip::MODEL, wiring.column_offset as usize);
    let exchanged = matches!(model.axes, Axes::Exchanged);
    let (segments, coms) = if exchanged {
        (height, width)
    } else {
        (width, height)
    };
    assert!(
        P::Format::PIXEL_SEGMENTS == 1
            || (width.is_multiple_of(4) && width + offset <= model.columns),
        "with `Gray4Doubled` the width must be even, and twice the width plus the column offset must \
         fit the controller's columns"
    );
    assert!(
        !exchanged || (segments > 0 && segments + offset <= model.columns),
        "the panel's height and column offset must fit this controller's segments"
    );
    assert!(
        !exchanged || (coms >= 16 && coms + wiring.first_com as usize <= model.rows as usize),
        "the panel's width must be at least 16, and must fit this controller's COM lines from its first. \
         `with_first_com` does not take a sheet's display offset (0xD3): give it 128 minus that offset"
    );
    assert!(
        segments > 0 && segments + offset <= model.columns,
        "the panel's width and column offset must fit the controller's columns"
    );
    assert!(
        coms >= 16 && coms + wiring.first_com as usize <= model.rows as usize,
        "the panel needs at least 16 rows, and they must fit the controller's from its first COM line. \
         If a sheet gives a display offset, see the docs of `with_first_com`"
    );
    assert!(
        model.column_pixels != 2 || (width.is_multiple_of(2) && offset.is_multiple_of(2)),
        "the panel's width and column offset must be even on this controller"
    );
    assert!(
        model.column_pixels != 4 || (width.is_multiple_of(4) && offset.is_multiple_of(4)),
        "the panel's width and column offset must be multiples of 4 on this controller"
    );
    assert!(
        !exchanged || (height.is_multiple_of(8) && offset.is_multiple_of(8)),
        "the panel's height and column offset must be multiples of 8 on this controller"
    );
    assert!(
        !P::Format::INDEXED || (width.is_multiple_of(2) && height.is_multiple_of(2)),
        "a palette needs a panel whose width and height are even"
    );
    assert!(
        !wiring.com_layout.swaps_sides() || wiring.com_layout.is_among(model.com_layouts),
        "this controller cannot exchange its COM sides: choose another `ComLayout`"
    );
    assert!(
        wiring.com_layout.is_among(model.com_layouts),
        "this controller lacks the panel's `ComLayout`: start from the controller's `WIRING`"
    );
    assert!(
        !wiring.dual_com || model.has_dual_com,
        "only the SSD1322 has dual COM"
    );
    assert!(
        !wiring.dual_com
            || (coms + wiring.first_com as usize <= 64 && !wiring.com_layout.alternates()),
        "dual COM reaches only 64 rows, and needs `ComLayout::Sequential`"
    );
    // Such a wiring comes only from a preset. It moves the picture by whole pages of RAM.
    assert!(
        !wiring.scans_every_com
            || (P::Format::CELL_HEIGHT == 8
                && coms.is_multiple_of(8)
                && wiring.first_com.is_multiple_of(8)),
        "this preset's `WIRING` does not suit the panel: start from the controller's `WIRING`"
    );
    if let Some(fault) = P::DRIVE.fault {
        reject_drive(fault);
    }
}

/// Names `fault` in the compile error, which can format one string and nothing else.
const fn reject_drive(fault: &str) {
    const PREFIX: &[u8] = b"the panel's `DRIVE` has a value that is not allowed: ";
    let mut text = [b' '; 128];
    let (start, rest) = text.split_at_mut(PREFIX.len());
    copy(start, PREFIX);
    copy(rest, fault.as_bytes());
    match core::str::from_utf8(text.trim_ascii_end()) {
        Ok(text) => panic!("{}", text),
        Err(_) => panic!("{}", fault),
    }
}
