//! How a glass is connected to its controller.

/// Which way one of the controller's axes runs when the picture is upright.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Scan {
    /// From SEG0 or COM0.
    Forward = 0,
    /// Towards SEG0 or COM0.
    Reversed = 1,
}

/// How rows are shared between the COM pads on the two sides of the controller.
///
/// The wrong one shows as missing or interleaved rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ComLayout {
    /// One side, then the other. 0xDA 0x02 on the SSD1306.
    Sequential = 0b00,
    /// Even rows on one side and odd rows on the other. 0xDA 0x12 on the SSD1306.
    Alternating = 0b01,
    /// Sequential, with the sides exchanged. 0xDA 0x22. Not every controller has it.
    SequentialSwapped = 0b10,
    /// Alternating, with the sides exchanged. 0xDA 0x32. Not every controller has it.
    AlternatingSwapped = 0b11,
}

impl ComLayout {
    /// The layouts of a controller that cannot exchange its sides, and of one that can.
    pub(crate) const FIXED_SIDES: &[Self] = &[Self::Sequential, Self::Alternating];
    pub(crate) const EITHER_SIDE_FIRST: &[Self] = &[
        Self::Sequential,
        Self::Alternating,
        Self::SequentialSwapped,
        Self::AlternatingSwapped,
    ];

    pub(crate) const fn is_among(self, mut layouts: &[Self]) -> bool {
        while let [layout, rest @ ..] = layouts {
            if *layout as u8 == self as u8 {
                return true;
            }
            layouts = rest;
        }
        false
    }

    pub(crate) const fn alternates(self) -> bool {
        self as u8 & 0b01 != 0
    }

    pub(crate) const fn swaps_sides(self) -> bool {
        self as u8 & 0b10 != 0
    }
}

/// The colours on the controller's segment pins SA, SB and SC.
///
/// The wrong one exchanges red and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ColorOrder {
    /// Red on SA.
    Rgb,
    /// Blue on SA.
    Bgr,
}

/// How a glass is connected to its controller.
///
/// Start from the controller's usual wiring, such as
/// [`Ssd1306::WIRING`](crate::chip::Ssd1306::WIRING). The values for other rotations follow.
///
/// "Columns" here are the controller's segments, and "rows" its COM lines. On the SH1107 the
/// segments run down the upright glass and the COM lines across it. So there the column scan and
/// the column offset act from top to bottom, and the row scan and the first COM line from left to
/// right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Wiring {
    pub(crate) columns: Scan,
    pub(crate) rows: Scan,
    pub(crate) column_offset: u16,
    pub(crate) first_com: u8,
    pub(crate) com_layout: ComLayout,
    pub(crate) dual_com: bool,
    pub(crate) color_order: ColorOrder,
    /// Whether the COM lines without glass are scanned too, so that no display offset is needed.
    pub(crate) scans_every_com: bool,
}

impl Wiring {
    pub(crate) const fn new(columns: Scan, rows: Scan) -> Self {
        Self {
            columns,
            rows,
            column_offset: 0,
            first_com: 0,
            com_layout: ComLayout::Alternating,
            dual_com: false,
            color_order: ColorOrder::Rgb,
            scans_every_com: false,
        }
    }

    /// Sets which way the segments run. The wrong one mirrors the picture left to right.
    pub const fn with_column_scan(self, columns: Scan) -> Self {
        Self { columns, ..self }
    }

    /// Sets which way the COM lines run. The wrong one mirrors the picture top to bottom.
    pub const fn with_row_scan(self, rows: Scan) -> Self {
        Self { rows, ..self }
    }

    /// Sets how many pixel columns of RAM lie left of the upright glass.
    ///
    /// With [`Gray4Doubled`](crate::format::Gray4Doubled), a pixel of the glass is two such
    /// columns.
    pub const fn with_column_offset(self, column_offset: u16) -> Self {
        Self {
            column_offset,
            ..self
        }
    }

    /// Sets the lowest COM line that the glass is on.
    ///
    /// A module's init code gives it through the display offset: 0xD3 on a mono controller, and
    /// 0xA2 on the others. With [`Scan::Reversed`] rows, the offset is the first COM line. With
    /// [`Scan::Forward`] rows, as on the SH1107, subtract the offset from the controller's number
    /// of COM lines: 0x68 gives 128 - 104 = 24. An offset of 0 always gives 0.
    pub const fn with_first_com(self, first_com: u8) -> Self {
        Self { first_com, ..self }
    }

    /// Scans the COM lines that have no glass too.
    pub(crate) const fn scanning_every_com(self) -> Self {
        Self {
            scans_every_com: true,
            ..self
        }
    }

    /// Sets how the rows reach the COM pads.
    pub const fn with_com_layout(self, com_layout: ComLayout) -> Self {
        Self { com_layout, ..self }
    }

    /// Drives each row from both sides of the controller, as most SSD1322 glass of up to 64 rows
    /// is wired. It needs [`ComLayout::Sequential`]. The other controllers lack it.
    pub const fn with_dual_com(self) -> Self {
        Self {
            dual_com: true,
            ..self
        }
    }

    /// Sets the order of the colours. Mono and grey controllers ignore it.
    pub const fn with_color_order(self, color_order: ColorOrder) -> Self {
        Self {
            color_order,
            ..self
        }
    }
}
