//! The crate as a user meets it: its names, its messages, other toolkits and stored data.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod builder;
mod everyday;
mod images;
mod look_alikes;
mod mistakes;
mod own_panels;
mod stored;
mod test_card;
mod toolkits;
mod usage;
