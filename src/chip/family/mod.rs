//! What related controllers share, so that each chip's module states only what differs.
//!
//! A family has rows of the opcode table, a `Model` to start from, and a group of commands. A chip
//! takes from families only, never from another chip. No family knows how many columns RAM has.

pub mod accelerated;
pub mod charge_pump;
pub mod mono;
pub mod ranged_scroll;
pub mod read_modify_write;
pub mod sh110x;
pub mod ssd130x;
pub mod write_ram;

/// Declares a chip's `Command` and its `encoded`. So each chip has one flat enum, and a command
/// that it lacks does not compile.
///
/// `groups` names the macros of the families, with their arguments. Each adds its `variants` and
/// `bytes`, and calls this macro again. The arms may use all of [`crate::command::encoded`].
macro_rules! commands {
    (
        $(#[$doc:meta])*
        groups [$family:ident::$group:ident($($arguments:tt)*) $(, $($later:tt)*)?]
        $($lists:tt)*
    ) => {
        $crate::chip::family::$family::$group! {
            ($($arguments)*) $(#[$doc])* groups [$($($later)*)?] $($lists)*
        }
    };
    ($(#[$doc:meta])* groups [] $(variants { $($variants:tt)* } bytes { $($arms:tt)* })+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Command {
            $($($variants)*)+
        }

        impl Command {
            pub(super) const fn encoded(&self) -> $crate::command::encoded::Encoded {
                use $crate::command::encoded::*;
                match *self {
                    $($($arms)*)+
                }
            }
        }
    };
}

pub(super) use commands;
