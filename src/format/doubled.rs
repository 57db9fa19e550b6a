//! Grey glass that has each pixel on two segments.

use embedded_graphics_core::pixelcolor::Gray4;

use super::{Format, indexed::packed_as_gray4, sealed::Packing};

/// [`Gray4`] on SSD1322 glass that has each pixel on two neighbouring segments.
///
/// The colour and the frame are those of `Gray4`. Each pixel becomes a whole byte as it is sent, so
/// the bus carries twice as much. The panel's size counts pixels, but its column offset counts
/// segments. Its width must be even.
///
/// ```
/// use ssd13xx::chip::{Drive, Ssd1322};
/// use ssd13xx::format::Gray4Doubled;
/// use ssd13xx::panel::{Dots, Panel, Wiring};
///
/// struct Strip;
///
/// impl Panel for Strip {
///     type Chip = Ssd1322;
///     type Format = Gray4Doubled;
///     type Size = Dots<100, 32>; // on 200 segments
///     const WIRING: Wiring = Ssd1322::WIRING.with_column_offset(140);
///     const DRIVE: Drive<Ssd1322> = Ssd1322::drive(&[]);
/// }
/// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1322_128x64);
/// # let bus = ssd13xx::bus::Spi::new(sim.spi(), sim.dc());
/// let display = ssd13xx::Display::new(bus, Strip);
/// ```
///
/// The format belongs to the glass, so [`with_format`](crate::panel::Panel::with_format) cannot
/// change it:
///
/// ```compile_fail,E0080
/// # use embedded_graphics::pixelcolor::Gray4;
/// # use ssd13xx::panel::{Panel, Ssd1322_128x64};
/// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1322_128x64);
/// # let bus = ssd13xx::bus::Spi::new(sim.spi(), sim.dc());
/// let display = ssd13xx::Display::new(bus, Ssd1322_128x64.with_format::<Gray4>());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gray4Doubled {}

impl Format for Gray4Doubled {
    type Color = Gray4;
}

impl Packing<Gray4> for Gray4Doubled {
    const WIRE_BYTES: usize = 2;
    const PIXEL_SEGMENTS: usize = 2;
    type Palette = ();

    packed_as_gray4!();

    fn expand(cells: &[u8], (): &(), expanded: &mut Self::Expanded, at: usize) {
        let pairs = super::flat_mut::<_, [u8; 2]>(expanded);
        for (pair, &cell) in pairs.iter_mut().skip(at).zip(cells) {
            *pair = [(cell >> 4) * 0x11, (cell & 0x0F) * 0x11];
        }
    }
}
