//! Commands to the controller: start-up, power, settings and scrolling.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod column_offset;
mod command_tables;
mod commands;
mod doubled_pixels;
mod hardware_scrolling;
mod init_bytes;
mod power;
mod row_scrolling;
mod settings;
