//! What related controllers share, so that each chip's module states only what differs.
//!
//! A family has rows of the opcode table, a `Model` to start from, and a macro that declares a
//! chip's `Command` enum. The macro adds the family's variants and their bytes to the chip's own.
//! So each chip has one flat enum, and a command that it lacks does not compile.

pub mod accelerated;
pub mod mono;
pub mod sh110x;
pub mod ssd130x;

/// Declares `Command` and its `encoded`. The arms may use all of [`crate::command::encoded`].
macro_rules! commands {
    ($(#[$doc:meta])* variants { $($variants:tt)* } bytes { $($arms:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Command {
            $($variants)*
        }

        impl Command {
            pub(super) const fn encoded(&self) -> $crate::command::encoded::Encoded {
                use $crate::command::encoded::*;
                match *self {
                    $($arms)*
                }
            }
        }
    };
}

pub(super) use commands;
