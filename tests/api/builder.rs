//! Settings that are chosen before `init`, the `Flush` traits and `bus_mut`.
