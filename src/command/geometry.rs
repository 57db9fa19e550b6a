//! Where the picture lies on the controller's segments and COM lines.

use super::{
    model::{Scanning, Setup},
    start_line::StartLine,
    state::State,
    wiring::Scan,
};
use crate::{Refusal, format::sealed::Packing, orientation::Orientation};

/// Whether the last column offset that was asked for could be used.
#[derive(Clone, Copy, Debug)]
enum Fit {
    Fits,
    TooLarge,
    SplitsAnAddress,
}

#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    orientation: Orientation,
    fit: Fit,
    column_offset: u16,
}

impl Geometry {
    pub const fn upright(column_offset: u16) -> Self {
        Self {
            orientation: Orientation::UPRIGHT,
            fit: Fit::Fits,
            column_offset,
        }
    }
}

impl<P: Setup> State<P> {
    /// How many COM lines the glass is on, and how many are scanned.
    const GLASS_COMS: u8 = if P::ROWS_ARE_COMS {
        P::HEIGHT
    } else {
        P::WIDTH
    } as u8;
    pub(super) const SCANNED_COMS: u8 = if P::GLASS.scans_every_com {
        P::MODEL.rows
    } else {
        Self::GLASS_COMS
    };
    /// Whether the start line can bring RAM into view that the glass did not show.
    pub const HAS_HIDDEN_LINES: bool = Self::GLASS_COMS < P::MODEL.rows;
    /// The pixels of RAM along the segments that the glass does not show.
    const SPARE_SEGMENTS: usize = P::MODEL.columns
        - if P::ROWS_ARE_COMS {
            P::GLASS_COLUMNS
        } else {
            P::HEIGHT
        };
    /// The pixels along the segments that share an address.
    const ADDRESS_SEGMENTS: usize = if P::ROWS_ARE_COMS {
        P::MODEL.column_pixels
    } else {
        P::Format::CELL_HEIGHT
    };

    pub fn orientation(&self) -> Orientation {
        self.geometry.orientation
    }

    /// Turns or mirrors the picture. What the panel holds no longer counts.
    pub fn set_orientation(&mut self, orientation: Orientation) {
        let keeps_axes = orientation.is_turned() == self.orientation().is_turned();
        // The start line goes with the geometry, since there is no picture to wait for.
        self.start_line = StartLine::at(if keeps_axes {
            self.start_line.line()
        } else {
            0
        });
        self.geometry.orientation = orientation;
        self.repair.doubt_geometry();
        self.lose_picture();
    }

    /// Replaces the panel's column offset, or notes why `offset` does not fit.
    pub fn set_column_offset(&mut self, offset: u16) {
        self.geometry.fit = if usize::from(offset) > Self::SPARE_SEGMENTS {
            Fit::TooLarge
        } else if usize::from(offset) % Self::ADDRESS_SEGMENTS != 0 {
            Fit::SplitsAnAddress
        } else {
            self.geometry.column_offset = offset;
            self.lose_picture();
            Fit::Fits
        };
    }

    pub(super) fn require_column_offset_fits(&self) -> Result<(), Refusal> {
        match self.geometry.fit {
            Fit::SplitsAnAddress if Self::ADDRESS_SEGMENTS > 1 => {
                Err(Refusal::Unsupported(match Self::ADDRESS_SEGMENTS {
                    2 => "the column offset must be even",
                    4 => "the column offset must be a multiple of 4",
                    _ => "the column offset must be a multiple of 8",
                }))
            }
            Fit::TooLarge => Err(Refusal::OutOfRange {
                name: "the column offset",
                min: 0,
                max: Self::SPARE_SEGMENTS as u16,
            }),
            _ => Ok(()),
        }
    }

    /// Whether the picture's rows, as it is turned now, are COM lines. The start line moves those.
    pub fn start_line_moves_rows(&self) -> bool {
        P::ROWS_ARE_COMS != self.orientation().is_turned()
    }

    /// Sets the start line, which is sent with the next pixels.
    pub fn set_start_line(&mut self, line: u8) {
        if line != self.start_line.line() {
            self.start_line.move_to(line);
            // The line must lie within the scroll area, so that becomes all of RAM again.
            if self.auto_scroll.forget_area() {
                self.repair.doubt_geometry();
            }
        }
    }

    /// Moves the picture up by `rows`, fewer than RAM has, through the start line.
    pub fn advance_start_line(&mut self, rows: i32) {
        let (line, lines) = (
            i32::from(self.start_line.line()) + rows,
            P::MODEL.rows.into(),
        );
        self.set_start_line(line.rem_euclid(lines) as u8);
    }

    /// How many rows the start line lies below the top of its page. It is 0 unless the COM lines
    /// are packed into pages.
    pub fn roll(&self) -> u8 {
        match P::ROWS_ARE_COMS {
            true => self.start_line.line() % P::Format::CELL_HEIGHT as u8,
            false => 0,
        }
    }

    /// Whether the controller exchanges x and y.
    pub(super) fn is_column_major(&self) -> bool {
        P::TURNS && self.orientation().is_turned()
    }

    /// Whether the orientation flips the picture along the segments, and along the COM lines.
    fn flips(&self) -> (bool, bool) {
        let (columns, rows) = (
            self.orientation().flips_columns(),
            self.orientation().flips_rows(),
        );
        if P::ROWS_ARE_COMS {
            (columns, rows)
        } else {
            (rows, columns)
        }
    }

    pub fn scanning(&self) -> Scanning {
        let (glass, (flips_segments, flips_coms)) = (P::GLASS, self.flips());
        let coms_reversed = (glass.rows == Scan::Reversed) ^ flips_coms;
        Scanning {
            segments_reversed: (glass.columns == Scan::Reversed) ^ flips_segments,
            coms_reversed,
            column_major: self.is_column_major(),
            coms: Self::SCANNED_COMS,
            // Reversing mirrors about the multiplex ratio, so the offset changes sign.
            com_offset: match (glass.scans_every_com, coms_reversed) {
                (true, _) => 0,
                (false, true) => glass.first_com,
                (false, false) => const { (P::MODEL.rows - P::GLASS.first_com) % P::MODEL.rows },
            },
            com_layout: glass.com_layout,
            dual_com: glass.dual_com,
            color_order: glass.color_order,
            depth: P::Format::DEPTH,
        }
    }

    /// The pixels of RAM that lie left of the picture, and above it.
    pub(super) fn margins(&self) -> (usize, usize) {
        let (glass, (flips_segments, flips_coms)) = (P::GLASS, self.flips());
        let upright = usize::from(self.geometry.column_offset);
        let segments = if flips_segments {
            Self::SPARE_SEGMENTS - upright
        } else {
            upright
        };
        let coms = match (
            glass.scans_every_com,
            (glass.rows == Scan::Reversed) ^ flips_coms,
        ) {
            (false, _) => 0,
            (true, false) => glass.first_com,
            (true, true) => P::MODEL.rows - Self::GLASS_COMS - glass.first_com,
        };
        if P::ROWS_ARE_COMS {
            (segments, coms.into())
        } else {
            (coms.into(), segments)
        }
    }
}
