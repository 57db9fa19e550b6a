//! How a piece of glass is wired to its controller.

use crate::Chip;

/// The lines that count along the width of a chip's glass.
#[derive(Clone, Copy)]
pub(crate) enum Across {
    Segs,
    Coms,
}

/// Which way line numbers run across the upright picture.
///
/// On the SH1107 the two are exchanged: COM lines run from left to right, and
/// SEGs from top to bottom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// The lowest SEG is at the left, or the lowest COM at the top.
    Ascending,
    /// The highest SEG is at the left, or the highest COM at the top.
    Descending,
}

/// How the rows of the glass are spread over the chip's COM pads.
///
/// If the chip is set to another layout, rows go missing or interleave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ComWiring {
    /// Neighbouring rows are on neighbouring pads (SSD1306: 0xDA 0x02).
    Sequential,
    /// Even and odd rows leave from opposite sides of the die (SSD1306: 0xDA
    /// 0x12; the others: "COM split").
    Alternating,
    /// `Sequential` with the two sides exchanged (SSD1306: 0xDA 0x22).
    SequentialSwapped,
    /// `Alternating` with the two sides exchanged (SSD1306: 0xDA 0x32).
    AlternatingSwapped,
}

impl ComWiring {
    /// Reads the layout from the two flags of a register.
    pub(crate) fn decode(register: u8, alternating: u8, swapped: u8) -> Self {
        match (register & alternating != 0, register & swapped != 0) {
            (false, false) => Self::Sequential,
            (true, false) => Self::Alternating,
            (false, true) => Self::SequentialSwapped,
            (true, true) => Self::AlternatingSwapped,
        }
    }

    /// The pad that carries `line`, on a chip with `lines` of them.
    pub(crate) fn pad(self, line: usize, lines: usize) -> usize {
        let half = lines / 2;
        let alternate = line / 2 + half * (line % 2);
        match self {
            Self::Sequential => line,
            Self::Alternating => alternate,
            Self::SequentialSwapped => (line + half) % lines,
            Self::AlternatingSwapped => (alternate + half) % lines,
        }
    }
}

/// The colours on a chip's SA, SB and SC pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColorOrder {
    /// Red is on SA, so RGB565 needs bit 2 of 0xA0 set.
    Rgb,
    /// Blue is on SA, so RGB565 needs bit 2 of 0xA0 clear.
    Bgr,
}

/// Where the panel voltage comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Supply {
    /// The chip's charge pump: the glass is dark until that runs.
    ChargePump,
    /// The board: enabling the pump is a violation.
    External,
}

/// What switches the panel supply (or the input of the charge pump).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Switch {
    /// Nothing: it comes up with logic power.
    AlwaysOn,
    /// [`Sim::supply`](crate::Sim::supply), on while high.
    PinActiveHigh,
    /// [`Sim::supply`](crate::Sim::supply), on while low.
    PinActiveLow,
    /// The chip's first GPIO, on while driven high.
    Gpio0,
    /// The chip's second GPIO, on while driven high.
    Gpio1,
}

/// A panel of your own, or a [`Panel`](crate::Panel) with something changed.
///
/// ```
/// use ssd13xx_sim::{Chip, Glass, Panel, Sim, Supply, Switch};
///
/// let narrow = Sim::new(Glass::new(Chip::Ssd1306, 88, 48).with_first_seg(20));
/// assert_eq!(narrow.picture().width(), 88);
///
/// let switched = Glass::from(Panel::Ssd1306_128x64)
///     .with_supply(Supply::External)
///     .with_switch(Switch::PinActiveLow);
/// assert_eq!(switched.height(), 64);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Glass {
    pub(crate) chip: Chip,
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) first_seg: u32,
    pub(crate) first_com: u32,
    pub(crate) segs_per_pixel: u32,
    pub(crate) seg_order: Order,
    pub(crate) com_order: Order,
    pub(crate) com_wiring: ComWiring,
    pub(crate) color_order: ColorOrder,
    pub(crate) supply: Supply,
    pub(crate) switch: Switch,
}

impl Glass {
    /// Glass that starts at SEG0 and COM0 and is otherwise wired like the
    /// chip's largest [`Panel`](crate::Panel).
    ///
    /// The size is clamped to what the chip can drive.
    pub fn new(chip: Chip, width: u32, height: u32) -> Self {
        let spec = chip.spec();
        let usual = &spec.usual_wiring;
        Self {
            chip,
            width: width.clamp(1, spec.columns as u32),
            height: height.clamp(1, spec.rows as u32),
            first_seg: 0,
            first_com: 0,
            segs_per_pixel: 1,
            seg_order: usual.seg_order,
            com_order: usual.com_order,
            com_wiring: usual.com_wiring,
            color_order: usual.color_order,
            supply: usual.supply,
            switch: Switch::AlwaysOn,
        }
    }

    /// The controller.
    pub fn chip(&self) -> Chip {
        self.chip
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Sets the lowest SEG in use. Columns past the chip's last stay dark.
    ///
    /// Most one-bit glass is upright with mirrored columns. So SH1106 glass that is 128 pixels
    /// wide and needs a column offset of 0, 2 or 4 has its first SEG at 4, 2 or 0.
    #[must_use]
    pub fn with_first_seg(self, first_seg: u32) -> Self {
        Self { first_seg, ..self }
    }

    /// Sets the lowest COM line in use. Rows past the chip's last stay dark.
    #[must_use]
    pub fn with_first_com(self, first_com: u32) -> Self {
        Self { first_com, ..self }
    }

    /// Sets how many neighbouring SEGs drive each pixel. The default, and the least, is 1.
    ///
    /// They must all have the same level. Where they differ, the picture takes red from the
    /// first, blue from the last and green from their mean, so that the fault shows as colour.
    #[must_use]
    pub fn with_segs_per_pixel(self, count: u32) -> Self {
        Self {
            segs_per_pixel: count.clamp(1, self.chip.spec().columns as u32),
            ..self
        }
    }

    /// Sets which way SEG numbers run from left to right.
    #[must_use]
    pub fn with_seg_order(self, seg_order: Order) -> Self {
        Self { seg_order, ..self }
    }

    /// Sets which way COM numbers run from top to bottom.
    #[must_use]
    pub fn with_com_order(self, com_order: Order) -> Self {
        Self { com_order, ..self }
    }

    /// Sets the COM pad layout.
    #[must_use]
    pub fn with_com_wiring(self, com_wiring: ComWiring) -> Self {
        Self { com_wiring, ..self }
    }

    /// Sets the colour order, which only matters on a colour chip.
    #[must_use]
    pub fn with_color_order(self, color_order: ColorOrder) -> Self {
        Self {
            color_order,
            ..self
        }
    }

    /// Sets where the panel voltage comes from.
    #[must_use]
    pub fn with_supply(self, supply: Supply) -> Self {
        Self { supply, ..self }
    }

    /// Sets what switches the panel supply. A switched supply starts off.
    #[must_use]
    pub fn with_switch(self, switch: Switch) -> Self {
        Self { switch, ..self }
    }

    /// The number of pixels along the SEGs and along the COM lines.
    fn line_counts(&self) -> (u32, u32) {
        match self.chip.spec().across {
            Across::Segs => (self.width, self.height),
            Across::Coms => (self.height, self.width),
        }
    }

    /// The SEGs in use, from the top left corner.
    pub(crate) fn segs(&self) -> impl Iterator<Item = usize> {
        let count = self.line_counts().0 * self.segs_per_pixel;
        lines(self.first_seg, count, self.seg_order)
    }

    /// The COM lines in use, from the top left corner.
    pub(crate) fn coms(&self) -> impl Iterator<Item = usize> {
        lines(self.first_com, self.line_counts().1, self.com_order)
    }
}

fn lines(first: u32, count: u32, order: Order) -> impl Iterator<Item = usize> {
    (0..count).map(move |n| {
        let n = match order {
            Order::Ascending => n,
            Order::Descending => count - 1 - n,
        };
        first.saturating_add(n) as usize
    })
}
