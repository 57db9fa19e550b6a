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
    pub rotation: Rotation,
    pub mirror: Mirror,
}

impl Orientation {
    pub const UPRIGHT: Self = Self {
        rotation: Rotation::Deg0,
        mirror: Mirror::None,
    };

    /// Whether the picture's x runs along the glass's y.
    pub fn is_turned(self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    pub fn flips_columns(self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg180)
            ^ self.mirrors(Mirror::Horizontal)
    }

    pub fn flips_rows(self) -> bool {
        matches!(self.rotation, Rotation::Deg180 | Rotation::Deg270)
            ^ self.mirrors(Mirror::Vertical)
    }

    /// Whether the mirror amounts to `on_glass`.
    fn mirrors(self, on_glass: Mirror) -> bool {
        self.mirror != Mirror::None && (self.mirror == on_glass) != self.is_turned()
    }
}
