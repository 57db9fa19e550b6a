//! Every call of the async display.

#![no_std]
#![no_main]

mod calls;
mod displays;

use embassy_futures::block_on as finish;
use ssd13xx::{asynch::Display, bus::AsyncBus as Bus};

#[unsafe(no_mangle)]
extern "C" fn _start() {
    displays::check_all();
}
