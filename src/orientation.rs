//! How the picture lies on the glass.

/// How far the picture is turned, clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// The origin is at the glass's top left.
    #[default]
    Deg0,
    /// The origin is at the glass's top right. Width and height change places.
    Deg90,
    /// The origin is at the glass's bottom right.
    Deg180,
    /// The origin is at the glass's bottom left. Width and height change places.
    Deg270,
}

/// Whether the picture is mirrored, along its own axes whatever the rotation.
///
/// Mirroring both ways is a [`Rotation`] by 180 degrees.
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
