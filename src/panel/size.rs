//! A panel's size as a type, so that a frame can be an array of just that size.

use bytemuck::Pod;

use crate::format::sealed::Grids;

/// A panel `WIDTH` pixels across and `HEIGHT` down, when upright.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dots<const WIDTH: usize, const HEIGHT: usize> {}

/// A panel's size: one of [`Dots`]. Sealed.
pub trait Resolution: Grids {
    /// Pixels across.
    const WIDTH: usize;
    /// Pixels down.
    const HEIGHT: usize;
}

/// Stable Rust cannot compute an array's length from a const parameter, so each length that a
/// panel can have lists its fractions.
#[diagnostic::on_unimplemented(message = "a panel's width and height must be at most 480")]
pub trait Fractions {
    type Whole<T: Pod>: Pod;
    type Eighth<T: Pod>: Pod;
    type Sixteenth<T: Pod>: Pod;
}

pub enum Length<const N: usize> {}

macro_rules! fractions {
    ($($high:literal)*) => {
        $(fractions!(@ $high: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);)*
    };
    (@ $high:literal: $($low:literal)*) => {
        $(fractions!(= { length($high, $low) });)*
    };
    (= $length:block) => {
        #[diagnostic::do_not_recommend]
        impl Fractions for Length<$length> {
            type Whole<T: Pod> = [T; $length];
            type Eighth<T: Pod> = [T; usize::div_ceil($length, 8)];
            type Sixteenth<T: Pod> = [T; usize::div_ceil($length, 16)];
        }
    };
}

const fn length(high: usize, low: usize) -> usize {
    high * 16 + low
}

fractions!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29);
fractions!(= { length(30, 0) });

type Whole<const N: usize, T> = <Length<N> as Fractions>::Whole<T>;
type Eighth<const N: usize, T> = <Length<N> as Fractions>::Eighth<T>;
type Sixteenth<const N: usize, T> = <Length<N> as Fractions>::Sixteenth<T>;

impl<const WIDTH: usize, const HEIGHT: usize> Grids for Dots<WIDTH, HEIGHT>
where
    Length<WIDTH>: Fractions,
    Length<HEIGHT>: Fractions,
{
    type Pages<T: Pod> = Eighth<HEIGHT, Eighth<WIDTH, T>>;
    type Pairs<T: Pod> = Whole<HEIGHT, Sixteenth<WIDTH, T>>;
    type Pixels<T: Pod> = Whole<HEIGHT, Eighth<WIDTH, T>>;
}

impl<const WIDTH: usize, const HEIGHT: usize> Resolution for Dots<WIDTH, HEIGHT>
where
    Self: Grids,
{
    const WIDTH: usize = WIDTH;
    const HEIGHT: usize = HEIGHT;
}
