//! How the picture lies on the glass.

/// How far the picture is turned, clockwise.
///
/// The *glass* is the part of the module that lights up. The corners below are those of the glass
/// when you hold it upright.
#[doc(alias("DisplayRotation"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// The origin is at the glass's top left.
    #[default]
    #[doc(alias = "Rotate0")]
    Deg0,
    /// The origin is at the glass's top right. Width and height change places.
    #[doc(alias = "Rotate90")]
    Deg90,
    /// The origin is at the glass's bottom right.
    #[doc(alias = "Rotate180")]
    Deg180,
    /// The origin is at the glass's bottom left. Width and height change places.
    #[doc(alias = "Rotate270")]
    Deg270,
}

impl Rotation {
    /// Whether the picture's x runs along the glass's y.
    pub(crate) const fn is_turned(self) -> bool {
        matches!(self, Self::Deg90 | Self::Deg270)
    }
}

/// Whether the picture is mirrored.
///
/// Left, right, top and bottom are those of the picture, in any rotation. To mirror both ways, use
/// a [`Rotation`] by 180 degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mirror {
    /// Not mirrored.
    #[default]
    None,
    /// Left and right change places.
    Horizontal,
    /// Top and bottom change places.
    Vertical,
}

/// A rotation and a mirror, seen as an exchange of x and y followed by flips of the glass's axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orientation {
    rotation: Rotation,
    mirror: Mirror,
    /// Whether the picture's x runs along the glass's y.
    turned: bool,
    flips_columns: bool,
    flips_rows: bool,
}

impl Orientation {
    pub const UPRIGHT: Self = Self::new(Rotation::Deg0, Mirror::None);

    pub const fn new(rotation: Rotation, mirror: Mirror) -> Self {
        let turned = rotation.is_turned();
        let (mirrors_columns, mirrors_rows) = match mirror {
            Mirror::None => (false, false),
            Mirror::Horizontal => (!turned, turned),
            Mirror::Vertical => (turned, !turned),
        };
        Self {
            rotation,
            mirror,
            turned,
            flips_columns: matches!(rotation, Rotation::Deg90 | Rotation::Deg180) ^ mirrors_columns,
            flips_rows: matches!(rotation, Rotation::Deg180 | Rotation::Deg270) ^ mirrors_rows,
        }
    }

    pub const fn rotation(self) -> Rotation {
        self.rotation
    }

    pub const fn mirror(self) -> Mirror {
        self.mirror
    }

    pub const fn is_turned(self) -> bool {
        self.turned
    }

    pub const fn flips_columns(self) -> bool {
        self.flips_columns
    }

    pub const fn flips_rows(self) -> bool {
        self.flips_rows
    }
}
